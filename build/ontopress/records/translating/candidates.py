"""What the mappings and `[translate]` offer for each source term, before any record is seen."""

from collections.abc import Container, Iterable, Mapping
from functools import cached_property
from typing import NamedTuple

from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.owl.kinds import Kind
from ontopress.model.mappings import SAME, Relation
from ontopress.phrases import listed
from ontopress.records.translating.compiled_rules import How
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
    """Those of the classes, or those of the properties."""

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
        return vocabularies.schema_of(iri).ontology.term(iri).kinds or vocabularies.ontology.term(iri).kinds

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
        if how is How.SAME or not self._of_classes:
            return targets
        above = self._direction.target.ontology.ancestors
        return [up for up in targets if not any(up in above(low) and low not in above(up) for low in targets)]

    def _fault(self, target: str) -> str:
        vocabularies = self._direction.vocabularies
        if vocabularies.deprecation(target):
            return f"it is mapped to {self._curie(target)}, which is deprecated"
        if not vocabularies.is_missing(target) and not (self._kinds(target) and self._is_of_kind(target)):
            kind = "class" if self._of_classes else "property"
            return f"it is mapped to {self._curie(target)}, which is no {kind} of {self._direction.name}"
        return ""

    def names(self, iris: Iterable[str]) -> str:
        return listed(map(self._curie, iris), "and")
