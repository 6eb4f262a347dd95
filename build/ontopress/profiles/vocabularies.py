"""Which vocabulary has the say on a term, the project's own or a pinned one, and what it finds wrong in a table."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import NamedTuple

from ontopress.errors import Place, nearest
from ontopress.formats.graph.names import RDF, RDFS, is_built_in
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.kinds import Kind
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term
from ontopress.phrases import listed
from ontopress.profiles.constraints import Choice, Schema, Takes, Usage, any_of
from ontopress.profiles.elements import Column, Element, ElementPath, PathStep, Profile
from ontopress.project.settings import UpstreamSettings
from ontopress.upstream.vocabularies import Upstream

_STANDARD_PROPERTIES = frozenset({RDF.value, RDF.type, *RDFS.all("label comment seeAlso isDefinedBy member")})
_Found = Iterator[tuple[str, "Fault", Place]]


class Fault(NamedTuple):
    """What is wrong with a term, wherever it is used."""

    message: str
    mend: str
    related: tuple[str, ...] = ()


class Vocabularies:
    """A pinned term is judged by its own vocabulary alone: through the project's equivalences, a record that is
    right by its own standard could come out wrong."""

    def __init__(self, ontology: Ontology, upstream: Upstream) -> None:
        self.ontology, self.upstream = ontology, upstream
        self._pinned, self._missing = namespaces_of(upstream.pins), namespaces_of(upstream.missing)
        self._by_loose_form = {_loose(namespace): namespace for namespace in (*self._pinned, *ontology.namespaces)}
        # Every record of a catalogue asks the same questions.
        self.unknown, self.deprecation = cache(self._unknown), cache(self._deprecation)
        self.types_for, self.clashes = cache(self._types_for), cache(self._clashes)

    def __reduce__(self) -> tuple[type["Vocabularies"], tuple[Ontology, Upstream]]:
        """Takes the pinned graphs along, since another machine has another cache, and leaves what is derived."""
        upstream = replace(self.upstream)
        for vocabulary in upstream.vocabularies:
            _ = vocabulary.graph
        return Vocabularies, (replace(self.ontology), upstream)

    @cached_property
    def own_schema(self) -> Schema:
        return Schema(self.ontology)

    @cached_property
    def upstream_schema(self) -> Schema:
        return Schema(self.upstream.ontology)

    def is_pinned(self, iri: str) -> bool:
        return iri.startswith(self._pinned) and not self.ontology.owns(iri)

    def has_say_on(self, iri: str) -> bool:
        is_borrowed = iri in self.ontology.declared and not is_built_in(iri)
        return self.ontology.owns(iri) or self.is_pinned(iri) or is_borrowed

    def is_missing(self, iri: str) -> bool:
        """Whether the term is from a pinned vocabulary of which the cache has no copy."""
        return iri.startswith(self._missing) and not self.ontology.owns(iri)

    def schema_of(self, iri: str) -> Schema:
        return self.upstream_schema if self.is_pinned(iri) else self.own_schema

    def term(self, iri: str) -> Term:
        return self.schema_of(iri).ontology.term(iri)

    def usage(self, iri: str) -> Usage:
        return self.schema_of(iri).usage(iri)

    def unknown_in_path(self, iri: str, as_class: bool) -> Fault | None:
        if not as_class and (iri in RDF or iri in RDFS) and iri not in _STANDARD_PROPERTIES:
            mend = "correct the name; rdfs:label and rdf:value may end any path"
            return Fault(f"{self.ontology.curie(iri)} is not a property of records", mend)
        return self.unknown(iri, as_class)

    def step_faults(self, before: str, step: PathStep) -> Iterator[Fault]:
        """Where a step of a path does not fit the domain or the range of its property."""
        usage = self.usage(step.property)
        curie, prefixes = self.ontology.curie, self.ontology.prefixes
        name = curie(step.property)
        for choice in self._unmet(step.property, before, usage.domains):
            message = f"{name} belongs on {any_of([choice], prefixes)}, but the path puts it on {curie(before)}"
            yield Fault(message, "correct the class before it, or use another property", (before, *choice))
        if (after := step.value_class) is None:
            return
        if usage.takes is Takes.LITERAL:
            yield Fault(f"{name} takes text, but the path goes on to {curie(after)}", f"end the path at {name}")
            return
        for choice in self._unmet(step.property, after, usage.ranges):
            message = f"{name} takes {any_of([choice], prefixes)}, but the path goes on to {curie(after)}"
            yield Fault(message, "correct the class after it, or use another property", (after, *choice))

    def _unmet(self, property_: str, class_: str, choices: Sequence[Choice]) -> list[Choice]:
        schema = self.schema_of(property_)
        types = self.types_for(schema, (class_,))
        return [choice for choice in choices if not schema.fits(types, choice)]

    def _types_for(self, schema: Schema, types: tuple[str, ...]) -> tuple[str, ...]:
        """A pinned vocabulary knows an own class by what the project puts it under."""
        own = () if schema.ontology is self.ontology else filter(self.ontology.owns, types)
        return (*types, *(above for each in own for above in sorted(self.ontology.ancestors(each))))

    def _clashes(self, types: tuple[str, ...]) -> Sequence[dict[str, str]]:
        """As `Schema.clashes`, by the project and by the vocabulary of each class."""
        schemas = dict.fromkeys([self.own_schema, *map(self.schema_of, types)])
        return [clash for each in schemas for clash in each.clashes(self.types_for(each, types))]

    def _source(self, iri: str) -> tuple[Ontology, str] | None:
        """The vocabulary that declares its terms, and its name."""
        if self.ontology.owns(iri):
            return self.ontology, self.ontology.name
        pin = self.upstream.pin_for(iri)
        if pin is None or self.is_missing(iri):
            return None
        return self.upstream.ontology, f"{pin.name} {pin.version}".strip()

    def _unknown(self, iri: str, as_class: bool) -> Fault | None:
        """None also for a term that no vocabulary at hand has the say on."""
        if (source := self._source(iri)) is None:
            return self._misspelt_namespace(iri, as_class)
        if _serves(term := source[0].term(iri), as_class):
            return None
        name, wanted = self.ontology.curie(iri), "class" if as_class else "property"
        if term.kind:
            message = f"{name} is {term.kind.with_article}, but stands where a {wanted} belongs"
        else:
            message = f"{source[1]} has no {wanted} {name}"
        if guess := _nearest_term(iri, source[0], as_class):
            return Fault(f"{message}; did you mean {self.ontology.curie(guess)}?", "correct the name", (guess,))
        return Fault(message, f"use a {wanted} that {source[1]} has, or one from a namespace of your own")

    def _misspelt_namespace(self, iri: str, as_class: bool) -> Fault | None:
        name = local_name(iri)
        written = iri.removesuffix(name)
        if (namespace := self._by_loose_form.get(_loose(written))) is None or iri in self.ontology.declared:
            return None
        meant = namespace + name
        if (source := self._source(meant)) is None or not _serves(source[0].term(meant), as_class):
            return None
        message = f"<{iri}> is not in the namespace of {source[1]}; did you mean {self.ontology.curie(meant)}?"
        return Fault(message, f"write {namespace} in place of {written}", (meant,))

    def _deprecation(self, iri: str) -> Fault | None:
        if (source := self._source(iri)) is None or not (term := source[0].term(iri)).deprecated:
            return None
        message = f"{self.ontology.curie(iri)} is deprecated in {source[1]}"
        if instead := listed(map(self.ontology.curie, term.replacements), "or", whole=True):
            return Fault(f"{message}, and replaced by {instead}", f"use {instead}", tuple(term.replacements))
        return Fault(message, "no replacement is named: use a current term, or leave it out")


def namespaces_of(pins: Iterable[UpstreamSettings]) -> tuple[str, ...]:
    return tuple(namespace for pin in pins for namespace in pin.namespaces)


def _loose(namespace: str) -> str:
    """Without what is easily got wrong when a namespace is typed, or copied from a browser."""
    return re.sub(r"^https?://(www\.)?|[/#:]$", "", namespace.casefold())


def _serves(term: Term, as_class: bool) -> bool:
    return Kind.CLASS in term.kinds if as_class else any(kind.is_property for kind in term.kinds)


def _nearest_term(iri: str, vocabulary: Ontology, as_class: bool) -> str | None:
    """Among equal names, one in the same namespace wins."""
    name = local_name(iri)
    namespace = iri.removesuffix(name)
    terms = [term for term in vocabulary.terms.values() if _serves(term, as_class)]
    terms.sort(key=lambda term: term.iri.startswith(namespace))
    by_name = {local_name(term.iri): term.iri for term in terms if not term.deprecated}
    guess = nearest(name, by_name)
    # A neighbouring number is no likelier to be meant than any other.
    if guess is None or (guess.casefold() != name.casefold() and sum(map(str.isdigit, name)) > len(name) / 2):
        return None
    return by_name[guess]


class Mention(NamedTuple):
    term: str
    as_class: bool
    place: Place
    must_be_current: bool = True


class Verification:
    """Whether the terms of the element tables exist, are current, and fit together.

    Each method looks either at the terms of the pinned vocabularies or at all the others.
    """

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
        ontology = self.vocabularies.schema_of(child).ontology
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
