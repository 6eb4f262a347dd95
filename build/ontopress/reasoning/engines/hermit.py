"""The questions that HermiT is asked."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

import jpype

from ontopress.formats.graph.names import OWL
from ontopress.model.logic.expressions import Axiom, Expr, Expression
from ontopress.reasoning.engines.owlapi import OwlApi
from ontopress.reasoning.input.signature import CLASS, DATA_PROPERTY, INDIVIDUAL, OBJECT_PROPERTY

_api = cache(OwlApi)
_WRITTEN_ENTITY = re.compile(r"(InverseOf\()?(?:<([^>]*)>|owl:(\w+))")


class RefusedError(Exception):
    """HermiT will not take the axioms."""


class Hermit:
    def __init__(self, axioms: Iterable[Axiom], *extra: Expr) -> None:
        configuration = jpype.JClass("org.semanticweb.HermiT.Configuration")()
        configuration.throwInconsistentOntologyException = False
        try:
            ontology = _api().ontology([*(axiom.expr for axiom in axioms), *extra])
            self._reasoner = jpype.JClass("org.semanticweb.HermiT.Reasoner")(configuration, ontology)
        except jpype.JClass("java.lang.RuntimeException") as error:
            raise RefusedError(str(error.getMessage() or "")) from None

    def is_consistent(self) -> bool:
        return bool(self._reasoner.isConsistent())

    def is_satisfiable(self, expression: Expression) -> bool:
        return self.is_consistent() and bool(self._reasoner.isSatisfiable(_api().of(CLASS, expression)))

    def unsatisfiable_classes(self) -> set[str]:
        self._reasoner.classifyClasses()
        return _names(self._reasoner.getUnsatisfiableClasses().getEntities())

    def above(self, sort: str, iri: str) -> set[str]:
        """All that includes a class or property, its equivalents too. The inverse of a property p reads "^p"."""
        entity, reasoner = _api().of(sort, iri), self._reasoner
        name = {CLASS: "Classes", OBJECT_PROPERTY: "ObjectProperties", DATA_PROPERTY: "DataProperties"}[sort]
        strictly = getattr(reasoner, f"getSuper{name}")(entity, False).getFlattened()
        return _names(strictly) | _names(getattr(reasoner, f"getEquivalent{name}")(entity).getEntities())

    def types(self, individual: str) -> set[str]:
        return _names(self._reasoner.getTypes(_api().of(INDIVIDUAL, individual), False).getFlattened())


def _names(entities: Any) -> set[str]:
    # One call for the whole set: each crossing into Java costs more than the look-up itself.
    return {
        ("^" if inverse else "") + (iri or OWL[built_in])
        for inverse, iri, built_in in _WRITTEN_ENTITY.findall(str(entities.toString()))
    }
