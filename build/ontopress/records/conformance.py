"""Which elements of an element table a record lacks."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ontopress.formats.graph import Literal, Node, Resource
from ontopress.profiles.constraints import Schema
from ontopress.profiles.elements import Element, ElementPath, Profile, Step
from ontopress.profiles.term_authority import Vocabularies
from ontopress.records.described import described
from ontopress.records.record import Record


class Gap(NamedTuple):
    """`paths` are those of the element that apply to the resource."""

    resource: Resource
    element: Element
    paths: tuple[ElementPath, ...]


class Scope(NamedTuple):
    """The resources of a record that a profile has elements for."""

    conformance: "Conformance"
    described: Sequence[Resource]
    only_linked: int


class _Route(NamedTuple):
    path: ElementPath
    steps: tuple[Step, ...]
    is_upstream: bool


class Conformance:
    def __init__(self, profile: Profile, vocabularies: Vocabularies) -> None:
        self.profile, self._vocabularies = profile, vocabularies
        self._routes = {
            element: [
                *(_Route(path, path.steps, False) for path in element.paths),
                *(_Route(path, path.steps, True) for path in element.upstream_paths),
            ]
            for element in profile.elements
            if element.is_asked_for
        }
        self._starts = {(route.path.start, route.is_upstream) for each in self._routes.values() for route in each}
        self._starts_by_class: dict[str, frozenset[tuple[str, bool]]] = {}

    @cached_property
    def start_classes(self) -> list[str]:
        """The classes that the profile asks elements of, the most asked of first."""
        starts = Counter(route.path.start for routes in self._routes.values() for route in routes)
        return [start for start, _ in starts.most_common()]

    @cached_property
    def replacing(self) -> dict[str, list[Element]]:
        """For each property that the profile does not use, the elements to use in its place."""
        found: dict[str, list[Element]] = {}
        for element in self.profile.elements:
            for replaced in element.replaces:
                found.setdefault(replaced, []).append(element)
        return found

    def scope(self, record: Record) -> Scope:
        kinds: dict[Resource, set[str]] = {}
        for iri, (resource, _, _) in record.class_uses:
            if starts := self._starts_of(iri):
                kinds.setdefault(resource, set()).update(start for start, _ in starts)
        own = described(record.graph, kinds)
        return Scope(self, own, len(kinds) - len(own))

    def gaps(self, record: Record, resource: Resource) -> Iterator[Gap]:
        starts = {start for iri in record.types(resource) for start in self._starts_of(iri)}
        for element, routes in self._routes.items():
            applying = [route for route in routes if (route.path.start, route.is_upstream) in starts]
            if applying and not any(self._leads(record, resource, element, route) for route in applying):
                yield Gap(resource, element, tuple(route.path for route in applying))

    def _schema(self, is_upstream: bool) -> Schema:
        return self._vocabularies.upstream_schema if is_upstream else self._vocabularies.own_schema

    def _starts_of(self, iri: str) -> frozenset[tuple[str, bool]]:
        """An own class never selects an upstream path, nor an upstream class an own one, however they are mapped."""
        if iri not in self._starts_by_class:
            is_own, is_pinned = self._vocabularies.ontology.owns(iri), self._vocabularies.is_pinned(iri)
            self._starts_by_class[iri] = frozenset(
                (start, is_upstream)
                for start, is_upstream in self._starts
                if iri == start
                or ((is_pinned if is_upstream else is_own) and iri in self._schema(is_upstream).below((start,)))
            )
        return self._starts_by_class[iri]

    def _leads(self, record: Record, resource: Resource, element: Element, route: _Route) -> bool:
        reached: set[Node] = {resource}
        for step in route.steps:
            values = {value for node in reached for value in record.graph.objects(node, step.property)}
            reached = {value for value in values if self._meets(record, value, step, element, route.is_upstream)}
            if not reached:
                return False
            if any(isinstance(value, str) and not record.graph.about(value) for value in reached):
                return True
        return True

    def _meets(self, record: Record, value: Node, step: Step, element: Element, is_upstream: bool) -> bool:
        if isinstance(value, Literal):
            return step.value_class is None and bool(value.text.strip())
        schema = self._schema(is_upstream)
        types = self._vocabularies.types_for(schema, record.types(value))
        if not schema.below(element.excepted).isdisjoint(types):
            return False
        if step.value_class is None or step.value_class in types:
            return True
        if is_upstream and step.value_class not in schema.classes:
            # With no hierarchy at hand, the classes that the table itself tells apart are all that is known.
            return self._named_upstream.isdisjoint(record.types(value))
        return schema.fits(types, (step.value_class,))

    @cached_property
    def _named_upstream(self) -> frozenset[str]:
        paths = (path for element in self.profile.elements for path in element.upstream_paths)
        return frozenset(iri for path in paths for iri in path.classes)
