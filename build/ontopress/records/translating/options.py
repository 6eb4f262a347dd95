"""What a term or a path of the target asks of a statement: its domain, its range, and the classes that it excludes."""

from functools import cache, cached_property
from itertools import product

from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.axioms import Expr, Part
from ontopress.model.hierarchy import reached
from ontopress.phrases import listed
from ontopress.profiles.constraints import Choice, Takes, is_judged
from ontopress.profiles.routes import Route
from ontopress.records.translating.compiled_rules import (
    End,
    How,
    Option,
    Typing,
)
from ontopress.records.translating.directions import Direction


class OptionMaker:
    def __init__(self, direction: Direction) -> None:
        self._direction, self.exclusions = direction, Exclusions(direction)
        self._plain, self._words = cache(self._of_target), cache(self._in_words)

    def of_term(
        self, target: str, how: How, tier: int, subject: Typing = Typing.LOST, value: Typing = Typing.LOST
    ) -> Option:
        """`subject` and `value` are the least that must be known of their classes."""
        option = self._plain(target)
        return option._replace(
            how=how, tier=tier, subject=option.subject._replace(least=subject), value=option.value._replace(least=value)
        )

    def of_route(self, route: Route, how: How, tier: int, types_value: bool, wider: Choice = ()) -> Option:
        """With `wider` classes, it is for a subject that has one of those, and gets the route's first class."""
        first, last = self._plain(route.properties[0]), self._plain(route.properties[-1])
        start, end = route.classes[0], route.classes[-1]
        subject = End(((start,),), Typing.LOST, first.subject.marks, self._words(((start,),)))
        if wider:
            subject = End((wider,), Typing.KNOWN, subject.marks | self.exclusions.of_class(start), subject.words)
        value = last.value._replace(choices=((end,),), words=self._words(((end,),))) if end else last.value
        functional = first.functional if len(route.properties) == 1 else frozenset()
        ends = (subject, value, route.takes, last.datatypes, functional)
        return Option(first.target, how, tier, False, *ends, first.has_domain, route, types_value)

    def types_value(self, route: Route) -> bool:
        """Whether a linked value gets the route's class, so that the way back can tell the route from its rivals.

        A class that excludes others is never given, since another record may say more of the value."""
        crosswalk = self._direction.declarations.crosswalk
        end, disjoint = route.classes[-1], self._direction.vocabularies.own_schema.disjoint_groups
        above = self._direction.vocabularies.ontology.ancestors(end)
        return crosswalk.needs_class(route, len(route.properties)) and all(map(above.isdisjoint, disjoint))

    def _of_target(self, target: str) -> Option:
        usage, marks = self._direction.target.usage(target), self.exclusions.of_end
        datatypes = tuple(filter(is_judged, usage.ranges)) if usage.takes is Takes.LITERAL else ()
        classes = () if usage.takes is Takes.LITERAL else usage.ranges
        subject = End(usage.domains, marks=marks(target, False), words=self._words(usage.domains))
        value = End(classes, marks=marks(target, True), words=self._words(datatypes or classes))
        ontology = self._direction.target.ontology
        functional = (
            up for up in ontology.ancestors(target) if (up, RDF.type, OWL.FunctionalProperty) in ontology.graph
        )
        asked = (subject, value, usage.takes, datatypes, frozenset(functional))
        return Option(target, How.SAME, 0, False, *asked, bool(usage.domains or subject.marks))

    def _in_words(self, choices: tuple[Choice, ...]) -> str:
        curie = self._direction.vocabularies.ontology.curie
        return " and ".join(listed(map(curie, choice), "or") for choice in choices)


class Exclusions:
    """The disjointness of the target, as sets that can be compared without a reasoner.

    A *mark* is a class that is disjoint with some other. No resource may get two marks that are opposed.
    """

    def __init__(self, direction: Direction) -> None:
        self._direction, self._target = direction, direction.target.ontology

    @cached_property
    def opposed(self) -> dict[str, frozenset[str]]:
        """An own class lies under upstream ones, so their disjointness holds for it too; the reverse is not so."""
        direction = self._direction
        found: dict[str, set[str]] = {}
        for schema in (direction.target, direction.source) if direction.is_inward else (direction.target,):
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

    def of_end(self, property_: str, is_value: bool) -> frozenset[str]:
        """The marks that a statement gives its subject or value, also through parents, inverses and symmetry."""
        ends = reached([(property_, is_value)], self._implied_ends) if self.opposed else ()
        stated = (self._target.expressions(iri, RDFS.range if at_value else RDFS.domain) for iri, at_value in ends)
        return frozenset(mark for each in stated for expression in each for mark in self._of_expression(expression))

    @cached_property
    def _implied_ends(self) -> dict[tuple[str, bool], list[tuple[str, bool]]]:
        """For the subject and the value of each property, those of the properties that a statement implies."""
        graph, parents = self._target.graph, self._target.hierarchy.parents
        mirrors = [(one, other) for one, _, other in graph.using(OWL.inverseOf)]
        mirrors += [(each, each) for each in graph.subjects(RDF.type, OWL.SymmetricProperty)]
        found = {(iri, end): [(up, end) for up in parents[iri]] for iri in parents for end in (False, True)}
        for pair, end in product(mirrors, (False, True)):
            for one, other in (pair, pair[::-1]):
                if isinstance(one, str) and isinstance(other, str):
                    found.setdefault((one, end), []).append((other, not end))
        return found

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
