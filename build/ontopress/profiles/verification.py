"""Whether the terms of the element tables exist, are current, and fit together."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontopress.errors import Place
from ontopress.profiles.elements import Column, Element, ElementPath, Profile
from ontopress.profiles.vocabularies import Fault, Vocabularies

_Found = Iterator[tuple[str, Fault, Place]]


class Mention(NamedTuple):
    term: str
    as_class: bool
    place: Place
    must_be_current: bool = True


class Verification:
    """Each method looks either at the terms of the pinned vocabularies or at all the others."""

    def __init__(self, profiles: Sequence[Profile], vocabularies: Vocabularies) -> None:
        elements = [element for profile in profiles for element in profile.elements]
        self.loose_ends = [problem for profile in profiles for problem in profile.loose_ends]
        self.dctap_files = {shape.name.table for profile in profiles for shape in profile.shapes}
        self._elements, self.profiles, self.vocabularies = elements, profiles, vocabularies
        self._curie = vocabularies.ontology.curie
        self.mentions = [mention for element in elements for mention in _mentions(element)]

    def unknown(self, pinned: bool) -> _Found:
        for term, as_class, place, _ in self._mentions_of(pinned):
            if fault := self.vocabularies.unknown_in_path(term, as_class):
                yield term, fault, place

    def deprecated(self, pinned: bool) -> _Found:
        for term, _, place, must_be_current in self._mentions_of(pinned):
            if must_be_current and (fault := self.vocabularies.deprecation(term)):
                yield term, fault, place

    def misfits(self, pinned: bool) -> _Found:
        is_pinned = self.vocabularies.is_pinned
        for element in self._elements:
            for column, path in _paths(element):
                for before, step in zip(path.classes, path.steps, strict=False):
                    if is_pinned(step.property) == pinned:
                        for fault in self.vocabularies.step_faults(before, step):
                            yield step.property, fault, element.place_of(column)
            for child in (each for each in element.properties if is_pinned(each) == pinned):
                for fault in self._parent_faults(child, element.parents):
                    yield child, fault, element.place_of(Column.PARENT)

    def _mentions_of(self, pinned: bool) -> list[Mention]:
        return [mention for mention in self.mentions if self.vocabularies.is_pinned(mention.term) == pinned]

    def _parent_faults(self, child: str, parents: Sequence[str]) -> Iterator[Fault]:
        vocabularies = self.vocabularies
        ontology = vocabularies.upstream.ontology if vocabularies.is_pinned(child) else vocabularies.ontology
        for parent in parents if child in ontology.terms else ():
            is_unknown = ontology.owns(parent) and parent not in ontology.terms
            if not is_unknown and parent not in ontology.ancestors(child):
                stated = ", ".join(map(self._curie, ontology.term(child).parents))
                mend = f"write {stated}" if stated else "empty the cell: the property has no parent"
                yield Fault(f"{self._curie(child)} is not a sub-property of {self._curie(parent)}", mend, (parent,))


def _paths(element: Element) -> Iterator[tuple[Column, ElementPath]]:
    yield from ((Column.PATH, path) for path in element.paths)
    yield from ((Column.UPSTREAM_PATH, path) for path in element.upstream_paths)


def _mentions(element: Element) -> Iterator[Mention]:
    yield from (Mention(term, False, element.place_of(Column.PROPERTY)) for term in element.properties)
    yield from (Mention(term, False, element.place_of(Column.PARENT)) for term in element.parents)
    yield from (Mention(term, False, element.place_of(Column.REPLACES), False) for term in element.replaces)
    yield from (Mention(term, True, element.place_of(Column.EXCEPT), False) for term in element.excepted)
    for column, path in _paths(element):
        place = element.place_of(column)
        yield from (Mention(term, index % 2 == 0, place) for index, term in enumerate(path.terms))
