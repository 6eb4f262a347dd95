"""The options for a source term: what the mappings and `[translate]` offer, and what each asks of a statement."""

from collections.abc import Container, Iterable, Mapping
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.axioms import Expr, Part
from ontopress.formats.owl.kinds import Kind
from ontopress.model.habits import SAME, Relation
from ontopress.model.hierarchy import reached
from ontopress.phrases import listed
from ontopress.profiles.constraints import Choice, Schema, Takes, is_judged
from ontopress.profiles.routes import Route
from ontopress.records.translating.compiled_rules import End, How, Option, Typing
from ontopress.records.translating.directions import Direction

_HOWS = {**dict.fromkeys(SAME, How.SAME), Relation.BROAD: How.BROADENED, Relation.NARROW: How.NARROWED}
_CLASS_LINKS, _PROPERTY_LINKS = (RDFS.subClassOf, OWL.equivalentClass), (RDFS.subPropertyOf, OWL.equivalentProperty)


class Offer(NamedTuple):
    """`sure` are the targets that need no evidence from the record, the best first. `reason` is for a term that has
    neither these nor `narrower` ones."""

    sure: tuple[tuple[str, How], ...] = ()
    is_named: bool = False
    narrower: tuple[str, ...] = ()
    reason: str = ""


class Candidates:
    """What is offered for the classes, or for the properties, before any record is seen."""

    def __init__(self, direction: Direction, of_classes: bool) -> None:
        self._direction, self._of_classes = direction, of_classes
        self._curie = direction.vocabularies.ontology.curie

    @cached_property
    def offers(self) -> Mapping[str, Offer]:
        """For the terms that have a mapping, or that `[translate]` names."""
        direction = self._direction
        terms = sorted(filter(direction.sources.has, {*direction.links, *direction.declarations.terms}))
        return {iri: self._offer(iri) for iri in terms if self._is_of_kind(iri)}

    @cached_property
    def terms(self) -> list[str]:
        """The source terms that have a mapping or a parent."""
        links = self._direction.source.ontology.graph.using(*(_CLASS_LINKS if self._of_classes else _PROPERTY_LINKS))
        linked = {end for one, _, other in links for end in (one, other) if isinstance(end, str)}
        return sorted({*self.offers, *filter(self._direction.sources.has, linked)})

    def parents(self, iri: str, others: Container[str]) -> list[str]:
        """The nearest terms above that have a sure translation, or are among the `others`."""
        for generation in self._direction.source.ontology.hierarchy.generations(iri):
            if found := [each for each in generation if each in self._sure or each in others]:
                return found
        return []

    @cached_property
    def _sure(self) -> set[str]:
        return {iri for iri, offer in self.offers.items() if offer.sure}

    def _kinds(self, iri: str) -> frozenset[Kind]:
        vocabularies = self._direction.vocabularies
        return vocabularies.term(iri).kinds or vocabularies.ontology.term(iri).kinds

    def _is_of_kind(self, iri: str) -> bool:
        """A term that nothing at hand declares is of its counterparts' kind."""
        kinds = self._kinds(iri) or {kind for each in self._direction.links.get(iri, ()) for kind in self._kinds(each)}
        return not kinds or any(kind is Kind.CLASS if self._of_classes else kind.is_property for kind in kinds)

    def _offer(self, iri: str) -> Offer:
        links = self._direction.links.get(iri, {})
        named = self._direction.declarations.terms.get(iri)
        if named == ():
            return Offer(is_named=True, reason="[translate] leaves it untranslated")
        if chosen := [each for each in named or () if each in links]:
            return self._named(chosen, links)
        faults = {target: fault for target in links if (fault := self._fault(target))}
        hows = {target: _HOWS.get(relation) for target, relation in links.items() if target not in faults}
        sure = [(each, how) for how in (How.SAME, How.BROADENED) for each in self._lowest(hows, how)]
        if sure:
            return Offer(tuple(sure))
        # A close match that is named for one direction serves the way back too.
        terms = self._direction.declarations.terms
        if len(back := [each for each, how in hows.items() if not how and iri in terms.get(each, ())]) == 1:
            return self._named(back, links)
        if narrower := tuple(each for each, how in hows.items() if how):
            return Offer(narrower=narrower)
        if hows:
            kind = listed(sorted({links[each] for each in hows}), "or")
            return Offer(reason=f"it is only a {kind} match of {self.names(hows)}, which [translate] does not name")
        return Offer(reason=next(iter(faults.values()), ""))

    @staticmethod
    def _named(targets: list[str], links: Mapping[str, Relation]) -> Offer:
        return Offer(tuple((each, _HOWS.get(links[each], How.APPROXIMATED)) for each in targets), is_named=True)

    def _lowest(self, hows: Mapping[str, How | None], how: How) -> list[str]:
        """A broader term says nothing more where one under it is written too."""
        targets = [each for each in hows if hows[each] is how]
        return targets if how is How.SAME or not self._of_classes else lowest(targets, self._direction.target)

    def _fault(self, target: str) -> str:
        vocabularies = self._direction.vocabularies
        if vocabularies.deprecation(target):
            return f"it is mapped to {self._curie(target)}, which is deprecated"
        if not vocabularies.is_missing(target) and not (self._kinds(target) and self._is_of_kind(target)):
            kind = "class" if self._of_classes else "property"
            return f"it is mapped to {self._curie(target)}, which is no {kind} of {self._direction.name}"
        return ""

    def names(self, iris: Iterable[str]) -> str:
        return listed(map(self._curie, iris))


def lowest(terms: list[str], schema: Schema) -> list[str]:
    above = schema.ontology.ancestors
    return [up for up in terms if not any(up in above(low) and low not in above(up) for low in terms)]


class OptionMaker:
    """What a term or a path of the target asks: its domain, its range, and the classes that it excludes."""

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
        mirrors += [(each, each) for each in graph.typed(OWL.SymmetricProperty)]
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
