"""The axioms that concern a term but are not among its own statements."""

from collections import defaultdict

from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL
from ontopress.model.logic.expressions import Expr, Part, iris_in
from ontopress.model.ontology import Ontology
from ontopress.model.swrl import SwrlRule

_APART = frozenset({"DisjointClasses", "DisjointObjectProperties", "DisjointDataProperties", "DifferentIndividuals"})
_DESCRIBING = frozenset({"SubClassOf", "EquivalentClasses", "SubPropertyChainOf", "HasKey", "DisjointUnion"})
_OF_UNNAMED = frozenset({"ClassAssertion", "ObjectPropertyAssertion", "DataPropertyAssertion"})


class Logic:
    """By term: the groups that it is disjoint within, the terms whose axioms use it, general axioms and rules."""

    def __init__(self, ontology: Ontology) -> None:
        self.by_triple: dict[Triple, Expr] = {}
        self.apart: defaultdict[str, list[tuple[Part, ...]]] = defaultdict(list)
        self.users: defaultdict[str, set[str]] = defaultdict(set)
        self.general: defaultdict[str, list[Expr]] = defaultdict(list)
        self.rules: defaultdict[str, list[SwrlRule]] = defaultdict(list)
        for rule in ontology.swrl_rules:
            for iri in {*rule.terms, str(rule.node)}:
                self.rules[iri].append(rule)
        for expr, triple in ontology.axioms:
            subject, predicate, value = triple
            self.by_triple[triple] = expr
            if expr.op in _APART:
                self._add_group(expr.args)
            elif not isinstance(subject, str):
                for iri in iris_in(expr) if expr.op not in _OF_UNNAMED else ():
                    self.general[iri].append(expr)
            elif expr.op in _DESCRIBING and not isinstance(value, str):
                for iri in iris_in(expr):
                    self.users[iri].add(subject)
                if predicate == OWL.disjointUnionOf:
                    self._add_group(expr.args[1:])

    def _add_group(self, group: tuple[Part, ...]) -> None:
        group = tuple(dict.fromkeys(group))
        for member in group:
            if isinstance(member, str):
                self.apart[member].append(group)
