"""The questions that HermiT is asked."""

import itertools
import re
from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from functools import cache
from typing import Any

import jpype

from ontopress.formats.graph.names import OWL
from ontopress.model.logic.expressions import Axiom, Expr, Expression
from ontopress.reasoning.engines.effort import limited_effort, step_counter
from ontopress.reasoning.engines.messages import ClassLinks
from ontopress.reasoning.engines.owlapi import OwlApi
from ontopress.reasoning.input.restating.chain_unfolding import without_composition
from ontopress.reasoning.input.restating.wide_axioms import slimmed
from ontopress.reasoning.input.signature import CLASS, DATA_PROPERTY, INDIVIDUAL, UNNAMED, entities

_api = cache(OwlApi)
_WRITTEN_ENTITY = re.compile(r"<([^>]*)>|owl:(\w+)")
_DUMPED_AXIOM = re.compile(r"^(SubClassOf|EquivalentClasses)\( <(.*?)> \)\r?$", re.MULTILINE | re.DOTALL)


class RefusedError(Exception):
    """HermiT will not take the axioms."""

    def __init__(self, reason: str, axioms: Sequence[Axiom]) -> None:
        super().__init__(reason)
        self.axioms = axioms


class Hermit:
    def __init__(self, axioms: Sequence[Axiom], *extra: Expr, as_written: bool = False, limited: bool = False) -> None:
        """`as_written` leaves the chains to HermiT's own, slower, method. If `limited`, `classify` may give up."""
        configuration = jpype.JClass("org.semanticweb.HermiT.Configuration")()
        configuration.throwInconsistentOntologyException = False
        self._counter = configuration.monitor = step_counter() if limited else None
        self._axiom_count = len(axioms) + len(extra)
        expressions = slimmed([*(axiom.expr for axiom in axioms), *extra])
        try:
            ontology = _api().ontology(expressions if as_written else without_composition(expressions))
            self._reasoner = jpype.JClass("org.semanticweb.HermiT.Reasoner")(configuration, ontology)
        except jpype.JClass("java.lang.RuntimeException") as error:
            raise RefusedError(str(error.getMessage() or ""), axioms) from None
        if any(each.op == "HasKey" for each in expressions):
            self._hide_from_keys({iri for each in expressions for _, iri in entities(each) if iri.startswith(UNNAMED)})

    def is_consistent(self) -> bool:
        return bool(self._reasoner.isConsistent())

    def is_satisfiable(self, expression: Expression) -> bool:
        """Unless the axioms were taken as written, the expression may have no restriction in it."""
        return self.is_consistent() and bool(self._reasoner.isSatisfiable(_api().of(CLASS, expression)))

    def classify(self) -> ClassLinks:
        """For consistent axioms."""
        # As one text: each crossing into Java costs more than the look-up itself.
        text = jpype.JClass("java.io.StringWriter")()
        is_limited = self._counter is not None
        with limited_effort(self._reasoner, self._counter, self._axiom_count) if is_limited else nullcontext():
            self._reasoner.dumpHierarchies(jpype.JClass("java.io.PrintWriter")(text), True, False, False)
        found = ClassLinks({}, set())
        universal: list[str] = []
        for op, listed in _DUMPED_AXIOM.findall(str(text.toString())):
            names = listed.split("> <")
            if op == "SubClassOf":
                found.parents.setdefault(names[0], []).append(names[1])
            elif OWL.Nothing in names:
                found.empty.update(names)
            else:
                universal += names if OWL.Thing in names else ()
                for one, other in itertools.pairwise([*names, names[0]]):
                    found.parents.setdefault(one, []).append(other)
        for name in self._classes() - found.empty if universal else ():
            found.parents.setdefault(name, []).append(universal[0])
        return found

    def _classes(self) -> set[str]:
        return _names(self._reasoner.getRootOntology().getClassesInSignature())

    def data_properties_above(self, iri: str) -> set[str]:
        """Its equivalents too."""
        entity = _api().of(DATA_PROPERTY, iri)
        strictly = self._reasoner.getSuperDataProperties(entity, False).getFlattened()
        return _names(strictly) | _names(self._reasoner.getEquivalentDataProperties(entity).getEntities())

    def types(self, individual: str) -> set[str]:
        return _names(self._reasoner.getTypes(_api().of(INDIVIDUAL, individual), False).getFlattened())

    def _hide_from_keys(self, individuals: Iterable[str]) -> None:
        """A key joins named individuals only. HermiT notes a fact for each that it was given by an IRI."""
        atom, concept, individual = (
            jpype.JClass(f"org.semanticweb.HermiT.model.{name}") for name in ("Atom", "AtomicConcept", "Individual")
        )
        facts = self._reasoner.getDLOntology().getPositiveFacts()
        for iri in individuals:
            facts.remove(atom.create(concept.INTERNAL_NAMED, individual.create(iri)))


def _names(entities: Any) -> set[str]:
    return {iri or OWL[built_in] for iri, built_in in _WRITTEN_ENTITY.findall(str(entities.toString()))}
