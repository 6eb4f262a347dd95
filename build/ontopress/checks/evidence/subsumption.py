"""Whether one class expression falls within another, as far as the stated hierarchy shows. No reasoner."""

from functools import cached_property

from ontopress.formats.graph import Resource
from ontopress.formats.graph.names import OWL, RDFS
from ontopress.model.logic.expressions import Expr, Part, alternatives, conjuncts
from ontopress.model.ontology import Ontology

ANYTHING = (OWL.Thing, RDFS.Resource, RDFS.Literal)
_DEEPEST = 40


class Subsumption:
    """With `doubt`, what only a reasoner or another vocabulary could settle counts as within."""

    def __init__(self, ontology: Ontology, doubt: bool) -> None:
        self._ontology, self._doubt = ontology, doubt
        self._answers: dict[tuple[Part, Part], bool] = {}

    def outside(self, specific: Part, general: Part) -> list[Part]:
        """The alternatives of `specific` that do not fall within `general`."""
        return [
            each
            for each in alternatives(specific)
            if not self._within(each, general, 0)
            if not self._doubt or any(isinstance(part, str) for part in conjuncts(each))
        ]

    def _within(self, specific: Part, general: Part, depth: int) -> bool:
        if general in ANYTHING or specific in (general, OWL.Nothing):
            return True
        if depth > _DEEPEST:
            return self._doubt
        if (specific, general) not in self._answers:
            # Definitions may run in a circle.
            self._answers[specific, general] = False
            self._answers[specific, general] = self._decide(specific, general, depth + 1)
        return self._answers[specific, general]

    def _decide(self, specific: Part, general: Part, depth: int) -> bool:
        if len(options := alternatives(specific)) > 1:
            return all(self._within(each, general, depth) for each in options)
        if len(parts := conjuncts(general)) > 1:
            return all(self._within(specific, each, depth) for each in parts)
        if isinstance(general, str):
            if isinstance(specific, str) and self._is_under(specific, general):
                return True
            narrower = self._definitions_of(general)
        elif len(narrower := alternatives(general)) == 1:
            return self._doubt
        return any(self._within(specific, each, depth) for each in narrower) or any(
            self._within(each, general, depth) for each in self._wider(specific, general)
        )

    def _is_under(self, specific: str, general: str) -> bool:
        ontology = self._ontology
        above = ontology.ancestors(specific)
        if general in above or not self._doubt:
            return general in above
        # Two borrowed classes may be linked in their own vocabulary.
        if ontology.owns(general):
            return not ontology.owns(specific) and not all(map(ontology.owns, ontology.term(general).equivalents))
        return any(not ontology.owns(each) and each not in ANYTHING for each in above)

    @cached_property
    def _composed(self) -> set[Resource]:
        """The classes that are, or stand directly under, a union or an intersection."""
        graph = self._ontology.graph
        nodes = {subject for subject, _, _ in graph.using(*OWL.all("unionOf disjointUnionOf intersectionOf"))}
        return nodes | {subject for node in nodes for subject, _, _ in graph.pointing_to(node)}

    def _wider(self, specific: Part, general: Part) -> list[Part]:
        if not isinstance(specific, str):
            return [each for each in conjuncts(specific) if each != specific]
        ontology = self._ontology
        names = ontology.ancestors(specific)
        # A restriction can only match a definition, and most classes of a large ontology have many restrictions.
        if all(isinstance(each, str) and not self._definitions_of(each) for each in alternatives(general)):
            names = frozenset(filter(self._composed.__contains__, names))
        return [
            expression
            for name in sorted(names)
            for expression in (*ontology.expressions(name, RDFS.subClassOf), *self._definitions(name))
            if not isinstance(expression, str)
        ]

    def _definitions_of(self, general: str) -> list[Part]:
        names = (general, *self._ontology.term(general).equivalents)
        return [each for name in names for each in self._definitions(name)]

    def _definitions(self, name: str) -> list[Part]:
        graph = self._ontology.graph
        stated = self._ontology.expressions(name, OWL.equivalentClass)
        found: list[Part] = [each for each in stated if not isinstance(each, str)]
        for predicate, op in (
            (OWL.unionOf, "ObjectUnionOf"),
            (OWL.disjointUnionOf, "ObjectUnionOf"),
            (OWL.intersectionOf, "ObjectIntersectionOf"),
        ):
            if members := graph.members(graph.value(name, predicate)):
                parts = tuple(filter(None, map(self._ontology.expression, members)))
                found += [Expr(op, parts)] if len(parts) > 1 else parts
        return found
