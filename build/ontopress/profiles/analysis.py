"""Each property in the terms of the RDA Element Analysis (5JSC, 14 June 2007), derived from the ontology."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

from ontopress.formats.owl.kinds import Kind
from ontopress.model.hierarchy import reached
from ontopress.model.terms import Term
from ontopress.profiles.constraints import Choice, Schema, Takes, is_plain
from ontopress.profiles.elements import AttributeType, Column, Coverage, Profile


class Classification(StrEnum):
    ELEMENT = "element"
    SUB_TYPE = "element sub-type"
    SUB_ELEMENT = "sub-element"


class Analysis(NamedTuple):
    """`entities` are the `domain`, or for a sub-element those of its element; none means any resource.

    `datatypes` is empty for a plain string.
    """

    property: str
    classification: Classification
    sub_type_of: Sequence[str]
    sub_element_of: Sequence[str]
    attribute_types: Sequence[AttributeType]
    is_model_labelled: bool
    entities: Sequence[str]
    domain: Sequence[str]
    takes: Takes
    datatypes: Sequence[str]
    vocabularies: Sequence[str]


class _Attribution(NamedTuple):
    """The lower the rank, the more surely the row is about this very property."""

    rank: tuple[bool, bool]
    attribute_type: AttributeType
    is_model_labelled: bool


def analyse(
    schema: Schema, profiles: Sequence[Profile], core: Iterable[str], vocabulary_predicates: Sequence[str]
) -> list[Analysis]:
    """The current properties of records. The entities are the `core` classes and those that the paths start from."""
    # DCTAP has a shape for every nested resource too, so its targets are no entities.
    elements = (element for profile in profiles if not profile.shapes for element in profile.elements)
    starts = (path.start for element in elements for path in element.paths)
    analyst = _Analyst(schema, tuple(sorted({*core, *starts})), profiles, vocabulary_predicates)
    return [analyst.analysis(term) for term in analyst.properties.values()]


def _names(groups: Iterable[Iterable[str]]) -> list[str]:
    return sorted({name for group in groups for name in group})


def _attributions(profiles: Sequence[Profile]) -> Mapping[str, Sequence[_Attribution]]:
    found: defaultdict[str, list[_Attribution]] = defaultdict(list)
    for element in (element for profile in profiles for element in profile.elements):
        is_model_labelled = Column.ATTRIBUTE_TYPE in element.model_labelled
        for path in element.paths:
            for iri in {path.carrier, path.properties[0]}:
                if element.attribute_type:
                    rank = (iri != path.carrier, element.coverage is not Coverage.EXACT)
                    found[iri].append(_Attribution(rank, element.attribute_type, is_model_labelled))
    return found


class _Analyst:
    def __init__(
        self, schema: Schema, entities: Choice, profiles: Sequence[Profile], vocabulary_predicates: Sequence[str]
    ) -> None:
        self.schema, self.entities, self.attributions = schema, entities, _attributions(profiles)
        self.vocabulary_predicates = vocabulary_predicates
        self.properties = {
            iri: term
            for iri, term in schema.ontology.terms.items()
            if term.kind and term.kind.is_property and term.kind is not Kind.ANNOTATION_PROPERTY and not term.deprecated
        }
        self.by_range: defaultdict[str, list[str]] = defaultdict(list)
        for iri in self.properties:
            for name in _names(schema.usage(iri).ranges):
                self.by_range[name].append(iri)
        self.wholes = {iri: self._wholes(iri) for iri in self.properties}

    def analysis(self, term: Term) -> Analysis:
        usage = self.schema.usage(term.iri)
        range_ = _names(usage.ranges)
        parents = [parent for parent in term.parents if parent in self.properties]
        wholes = self.wholes[term.iri]
        attributions = self.attributions.get(term.iri, ())
        surest = [each for each in attributions if each.rank == min(attributions).rank]
        is_literal = usage.takes is Takes.LITERAL
        graph = self.schema.ontology.graph
        return Analysis(
            term.iri,
            Classification.SUB_TYPE if parents else Classification.SUB_ELEMENT if wholes else Classification.ELEMENT,
            parents,
            wholes,
            sorted({each.attribute_type for each in surest}),
            any(each.is_model_labelled for each in surest),
            self._entities(term.iri),
            _names(usage.domains),
            usage.takes,
            [name for name in range_ if is_literal and not is_plain(name)],
            sorted(
                {scheme for each in (term.iri, *range_) for scheme in graph.linked(each, *self.vocabulary_predicates)}
            ),
        )

    def _wholes(self, iri: str) -> list[str]:
        domain = _names(self.schema.usage(iri).domains)
        return [] if any(map(self._is_entity, domain)) else self._leading_to(domain, iri)

    def _entities(self, iri: str) -> list[str]:
        tops = (each for each in reached([iri], self.wholes) if not self.wholes[each])
        domains = [_names(self.schema.usage(each).domains) for each in tops]
        return _names(domains) if all(domains) else []

    def _is_entity(self, name: str) -> bool:
        return name in self.schema.below(self.entities) or not self.schema.below((name,)).isdisjoint(self.entities)

    def _leading_to(self, classes: Sequence[str], but: str) -> list[str]:
        """The properties whose values have the classes, less those that are sub-types of another of them."""
        ontology = self.schema.ontology
        found = {iri for name in classes for above in ontology.ancestors(name) for iri in self.by_range.get(above, ())}
        return sorted(iri for iri in found - {but} if found.isdisjoint(ontology.term(iri).parents))
