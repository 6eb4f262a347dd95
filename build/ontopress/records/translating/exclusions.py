"""The disjointness of the target, as sets that can be compared without a reasoner."""

from collections.abc import Iterable
from functools import cached_property

from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.model.logic.expressions import Expr, Part
from ontopress.records.translating.directions import Direction


class Exclusions:
    """A *mark* is a class that is disjoint with some other. No resource may get two marks that are opposed."""

    def __init__(self, direction: Direction) -> None:
        self._direction, self._target = direction, direction.target.ontology

    @cached_property
    def opposed(self) -> dict[str, frozenset[str]]:
        """An own class lies under upstream ones, so their disjointness holds for it too; the reverse is not so."""
        direction = self._direction
        found: dict[str, set[str]] = {}
        for schema in (direction.target, *[direction.source] * direction.is_inward):
            for group in schema.disjoint_groups:
                for member in group:
                    found.setdefault(member, set()).update(set(group) - {member})
        return {mark: frozenset(found[mark]) for mark in sorted(found)}

    def of_class(self, iri: str) -> frozenset[str]:
        direction = self._direction
        if not self.opposed:
            return frozenset()
        above = set() if direction.sources.has(iri) else set(self._target.ancestors(iri))
        if direction.is_inward:
            above = {up for each in above or {iri} for up in direction.source.ontology.ancestors(each)}
        return frozenset(above & self.opposed.keys())

    def against(self, marks: Iterable[str]) -> frozenset[str]:
        return frozenset(each for mark in marks for each in self.opposed[mark])

    def of_end(self, property_: str, is_value: bool) -> frozenset[str]:
        """The marks that a statement gives its subject or value, also through parents, inverses and symmetry."""
        marks: set[str] = set()
        pending, seen = [(property_, is_value)] if self.opposed else [], set()
        while pending:
            if (end := pending.pop()) in seen:
                continue
            seen.add(end)
            iri, at_value = end
            for expression in self._target.expressions(iri, RDFS.range if at_value else RDFS.domain):
                marks |= self._of_expression(expression)
            mirrors = self._target.term(iri).inverses + [iri] * (
                (iri, RDF.type, OWL.SymmetricProperty) in self._target.graph
            )
            pending += [(up, at_value) for up in self._target.ancestors(iri)]
            pending += [(each, not at_value) for each in mirrors]
        return frozenset(marks)

    def _of_expression(self, expression: Part) -> frozenset[str]:
        if isinstance(expression, str):
            # A domain may name an upstream class, which the ontology's own axioms then place.
            above = self._target.ancestors(expression)
            return frozenset(mark for each in above for mark in self.of_class(each)) | (above & self.opposed.keys())
        if isinstance(expression, Expr) and expression.args:
            if expression.op == "ObjectUnionOf":
                return frozenset.intersection(*map(self._of_expression, expression.args))
            if expression.op == "ObjectIntersectionOf":
                return frozenset().union(*map(self._of_expression, expression.args))
        return frozenset()
