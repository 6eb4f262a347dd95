"""What `--to NAME` and `--from NAME` stand for: the vocabulary to write, and those to read."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph.names import RDFS
from ontopress.formats.owl.axioms import iris_in
from ontopress.model.habits import CONVERSES, SAME, Relation
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.profiles.constraints import Schema
from ontopress.profiles.crosswalk import RowCoverage
from ontopress.profiles.vocabularies import Vocabularies, namespaces_of
from ontopress.project.settings import UpstreamSettings
from ontopress.records.translating.compiled_rules import Sources
from ontopress.records.translating.declarations import Declarations


@dataclass(frozen=True, eq=False)
class Direction:
    """`pins` are the vocabularies on the far side: the sources if `is_inward`, else the targets."""

    name: str
    is_inward: bool
    pins: tuple[UpstreamSettings, ...]
    vocabularies: Vocabularies
    declarations: Declarations

    @property
    def file_name(self) -> str:
        return re.sub(r"[^\w.-]+", "-", self.name)

    @property
    def key(self) -> tuple[object, ...]:
        """The same for vocabularies that are used together, which have one translation."""
        return self.is_inward, *(pin.name for pin in self.pins)

    @property
    def missing(self) -> list[str]:
        return [pin.name for pin in self.pins if pin in self.vocabularies.upstream.missing]

    @property
    def source(self) -> Schema:
        return self.vocabularies.upstream_schema if self.is_inward else self.vocabularies.own_schema

    @property
    def target(self) -> Schema:
        return self.vocabularies.own_schema if self.is_inward else self.vocabularies.upstream_schema

    @property
    def _own(self) -> Ontology:
        return self.vocabularies.ontology

    def is_target(self, iri: str) -> bool:
        return self._own.owns(iri) if self.is_inward else self._is_far(iri)

    def _is_far(self, iri: str) -> bool:
        return not self._own.owns(iri) and self.vocabularies.upstream.pin_for(iri) in self.pins

    @cached_property
    def links(self) -> dict[str, dict[str, Relation]]:
        """For each source term, how each of its counterparts stands to it. Of two mappings the stronger counts."""
        found: dict[str, dict[str, Relation]] = {}
        strength = [*SAME, Relation.BROAD, Relation.NARROW, Relation.CLOSE, Relation.RELATED].index
        for source, target, relation in sorted(self._links(), key=lambda link: (*link[:2], strength(link[2]))):
            found.setdefault(source, {}).setdefault(target, relation)
        return found

    def _links(self) -> Iterator[tuple[str, str, Relation]]:
        rows = self.declarations.crosswalk.routes
        refused = {iri for row in rows if row.coverage is RowCoverage.NONE for iri in row.properties}
        for link in (each for each in self._own.mappings if each.target not in refused):
            if self.is_inward:
                yield link.target, link.term, CONVERSES.get(link.relation, link.relation)
            elif self._is_far(link.target):
                yield link.term, link.target, link.relation

    @cached_property
    def sources(self) -> Sources:
        far = namespaces_of(self.pins)
        namespaces = far if self.is_inward else self._own.namespaces
        every = {*self._own.namespaces, *namespaces_of(self.vocabularies.upstream.pins)}
        nested = tuple(sorted(each for each in every - set(namespaces) if each.startswith(namespaces)))
        if not self.is_inward:
            return Sources(namespaces, nested, frozenset(), frozenset())
        declared = {*self.declarations.terms, *(split.whole for split in self.declarations.splits)}
        declared |= {*self.declarations.stand_ins, *_in_rows(self.declarations)}
        # A vocabulary that is not pinned passes through, but for the terms that certainly have a translation.
        safe = {iri for iri, links in self.links.items() if {*SAME, Relation.BROAD} & set(links.values())}
        extra = {iri for iri in safe | declared if not (self._own.owns(iri) or self.vocabularies.upstream.pin_for(iri))}
        borrowed = {iri for iri in self._borrowed() if iri.startswith(far)} - self.links.keys() - declared
        variants = tuple((each + text, each) for each in far for text in self.declarations.variants)
        links = self.source.ontology.graph.using(*self.declarations.aliases)
        aliases = {alias: term for term, _, alias in links if isinstance(term, str) and isinstance(alias, str)}
        return Sources(namespaces, nested, frozenset(borrowed), frozenset(extra), variants, aliases)

    def _borrowed(self) -> Iterator[str]:
        """The terms that the ontology uses as they are, so that its records have them too."""
        own = self._own
        for iri in own.declared:
            if not own.owns(iri) and not all(map(own.is_imported, own.graph.statements(iri))):
                yield iri
        for subject, _, node in own.graph.using(RDFS.domain, RDFS.range):
            if own.owns(subject) and (expression := own.expression(node)):
                yield from iris_in(expression)


def _in_rows(declarations: Declarations) -> set[str]:
    return {iri for row, routes in declarations.crosswalk.routes.items() if routes for iri in row.properties}


def directions(vocabularies: Vocabularies, declarations: Declarations) -> list[Direction]:
    """To the ontology, and to each pinned vocabulary that it has a mapping to or a row for."""
    ontology, upstream = vocabularies.ontology, vocabularies.upstream
    outside = {link.target for link in ontology.mappings} | _in_rows(declarations)
    if not outside:
        return []
    outside |= {iri for split in declarations.splits for iri in (split.whole, split.parts[0].class_)}
    mapped = {pin.name for iri in outside if (pin := upstream.pin_for(iri))}
    pins = sorted(upstream.pins, key=lambda pin: pin.name)
    found = [Direction(ontology.name, True, tuple(p for p in pins if p.name in mapped), vocabularies, declarations)]
    for name in sorted(mapped):
        group = {name}.union(*(group for group in declarations.together if name in group))
        found.append(Direction(name, False, tuple(p for p in pins if p.name in group), vocabularies, declarations))
    return found


def steps_between(
    source: str | None, to: str, vocabularies: Vocabularies, declarations: Declarations
) -> list[Direction]:
    """One direction; or two, from a pinned vocabulary to another."""
    known = directions(vocabularies, declarations)
    target = _named(to, "--to", known, vocabularies)
    if source is None:
        return [target]
    origin = _named(source, "--from", known, vocabularies)
    if origin is target or not (
        origin.is_inward or target.is_inward or all(pin not in target.pins for pin in origin.pins)
    ):
        raise OntopressError(f"records in {origin.name} are in {target.name} already", mend="name two vocabularies")
    if origin.is_inward:
        return [target]
    inward = replace(known[0], pins=origin.pins)
    return [inward] if target.is_inward else [inward, target]


def _named(name: str, option: str, known: list[Direction], vocabularies: Vocabularies) -> Direction:
    own = vocabularies.ontology.name
    for spelling in (str, str.casefold):
        for direction in known:
            if spelling(name) in (spelling(direction.name), spelling(direction.file_name)):
                return direction
    how_to_map = "link terms to their counterparts with owl:equivalentClass, skos:exactMatch and the like"
    if not known:
        raise OntopressError(f"{own} has no mappings, so there is nothing to translate by", mend=how_to_map)
    if any(pin.name.casefold() == name.casefold() for pin in vocabularies.upstream.pins):
        raise OntopressError(f"{own} has no mapping to {name}", mend=how_to_map)
    names = [direction.name for direction in known]
    guess = nearest(name, names)
    raise OntopressError(
        f'"{name}" is neither this project nor a vocabulary that it pins',
        mend=f'did you mean "{guess}"?' if guess else f"give {option} {listed(names, 'or')}",
    )
