"""Which elements of an element table a record lacks, and which rows of a DCTAP table it breaks."""

from collections import Counter
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from ontopress.formats.graph import Literal, Node, Resource, Triple, node_order
from ontopress.formats.graph.names import RDFS
from ontopress.model.hierarchy import reached
from ontopress.model.lexical_forms import mend_for
from ontopress.profiles.constraints import Schema, datatype_of
from ontopress.profiles.dctap.statement_templates import NodeType, Shape, ShapeName, Template
from ontopress.profiles.elements import Element, ElementPath, PathStep, Profile
from ontopress.profiles.vocabularies import Vocabularies
from ontopress.records.record import Record, described


class Scope(NamedTuple):
    """The resources of a record that a profile has elements for."""

    conformance: "Conformance"
    described: Sequence[Resource]
    only_linked: int


class Conformance:
    def __init__(self, profile: Profile, vocabularies: Vocabularies) -> None:
        self.profile, self._vocabularies = profile, vocabularies
        # Each path, with whether it is in the upstream vocabulary.
        self._routes = {
            element: [*((path, False) for path in element.paths), *((path, True) for path in element.upstream_paths)]
            for element in profile.elements
            if element.is_asked_for
        }
        self._starts = {(path.start, is_upstream) for each in self._routes.values() for path, is_upstream in each}
        self._starts_by_class: dict[str, frozenset[tuple[str, bool]]] = {}

    @cached_property
    def start_classes(self) -> list[str]:
        """The classes that the profile asks elements of, the most asked of first."""
        starts = Counter(path.start for routes in self._routes.values() for path, _ in routes)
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

    def gaps(self, record: Record, resource: Resource) -> Iterator[tuple[Element, list[ElementPath]]]:
        """Each element that the resource lacks, with those of its paths that apply."""
        starts = {start for iri in record.types(resource) for start in self._starts_of(iri)}
        for element, routes in self._routes.items():
            applying = [(path, is_upstream) for path, is_upstream in routes if (path.start, is_upstream) in starts]
            if applying and not any(self._leads(record, resource, element, *route) for route in applying):
                yield element, [path for path, _ in applying]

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

    def _leads(
        self, record: Record, resource: Resource, element: Element, path: ElementPath, is_upstream: bool
    ) -> bool:
        nodes: set[Node] = {resource}
        for step in path.steps:
            values = {value for node in nodes for value in record.graph.objects(node, step.property)}
            nodes = {value for value in values if self._meets(record, value, step, element, is_upstream)}
            if not nodes:
                return False
            if any(isinstance(value, str) and not record.graph.about(value) for value in nodes):
                return True
        return True

    def _meets(self, record: Record, value: Node, step: PathStep, element: Element, is_upstream: bool) -> bool:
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


_Pair = tuple[Node, ShapeName]


class Broken(Enum):
    MANDATORY = auto()
    REPEATABLE = auto()
    NODE_TYPE = auto()
    DATATYPE = auto()
    CONSTRAINT = auto()
    VALUE_SHAPE = auto()


class Breach(NamedTuple):
    """`statements` are those at fault: none where the element is missing, and all where there are too many."""

    broken: Broken
    node: Node
    template: Template
    statements: Sequence[Triple] = ()


class TemplateConformance:
    """One record under one DCTAP table. The verdicts are those of SHACL on the table's shapes."""

    def __init__(self, profile: Profile, record: Record) -> None:
        self.profile, self.record = profile, record
        self.shapes = {shape.name: shape for shape in (*profile.shapes, *profile.borrowed)}
        judged = [(node, shape.name) for shape in profile.shapes for node in self._judged_by(shape)]
        self.resources = {node for node, _ in judged}
        self._own: dict[_Pair, list[Breach]] = {}
        self._unfit = self._find_unfit(judged)
        self.breaches = [breach for pair in judged for breach in self.breaches_of(*pair)]

    def breaches_of(self, node: Node, shape: ShapeName) -> list[Breach]:
        found = list(self._own[node, shape])
        for template, statement in self._with_value_shapes(node, shape) if (node, shape) in self._unfit else ():
            if all((statement[2], each) in self._unfit for each in template.value_shapes):
                found.append(Breach(Broken.VALUE_SHAPE, node, template, [statement]))
        return found

    def _judged_by(self, shape: Shape) -> list[Resource]:
        graph = self.record.graph
        if shape.is_start:
            linking = {each for any_shape in self.profile.shapes for each in any_shape.properties}
            having = dict.fromkeys(subject for subject, _, _ in graph.using(*shape.properties))
            return [each for each in having if linking.isdisjoint(link for _, link, _ in graph.pointing_to(each))]
        # As in SHACL, only the sub-classes that the record itself states count.
        children = {
            parent: graph.subjects(RDFS.subClassOf, parent)
            for _, _, parent in graph.using(RDFS.subClassOf)
            if not isinstance(parent, Literal)
        }
        classes = [*shape.targets, *sorted(reached(shape.targets, children), key=node_order)]
        return list(dict.fromkeys(member for each in classes for member in graph.typed(each)))

    def _find_unfit(self, judged: Sequence[_Pair]) -> set[_Pair]:
        """Without recursion, since shapes may lead round in a ring. A ring with no fault on it fits."""
        leaning: dict[_Pair, list[tuple[_Pair, Template]]] = {}
        pending = list(judged)
        while pending:
            if (pair := pending.pop()) not in self._own:
                node, shape = pair
                self._own[pair] = [fault for each in self.shapes[shape].templates for fault in self._faults(node, each)]
                for template, (_, _, value) in self._with_value_shapes(node, shape):
                    for name in template.value_shapes:
                        leaning.setdefault((value, name), []).append((pair, template))
                        pending.append((value, name))
        pending = [pair for pair, faults in self._own.items() if faults]
        unfit = set(pending)
        for value, name in pending:
            for pair, template in leaning.get((value, name), ()):
                if pair not in unfit and all((value, each) in unfit for each in template.value_shapes):
                    unfit.add(pair)
                    pending.append(pair)
        return unfit

    def _with_value_shapes(self, node: Node, shape: ShapeName) -> Iterator[tuple[Template, Triple]]:
        for template in self.shapes[shape].templates:
            if template.value_shapes:
                yield from ((template, statement) for statement in self._statements(node, template))

    def _statements(self, node: Node, template: Template) -> list[Triple]:
        """A value that two of the row's properties have is one value."""
        if isinstance(node, Literal):
            return []
        said = self.record.graph.about(node)
        return list(
            {value: (node, each, value) for each in template.properties for value in said.get(each, ())}.values()
        )

    def _faults(self, node: Node, template: Template) -> Iterator[Breach]:
        if not (statements := self._statements(node, template)):
            if template.is_mandatory:
                yield Breach(Broken.MANDATORY, node, template)
            return
        if len(statements) > 1 and not template.is_repeatable:
            yield Breach(Broken.REPEATABLE, node, template, statements)
        for statement in statements:
            if broken := self._broken_by(statement[2], template):
                yield Breach(broken, node, template, [statement])
        constraint = template.constraint
        if constraint and template.for_classes and not any(constraint.accepts(value) for _, _, value in statements):
            yield Breach(Broken.CONSTRAINT, node, template, statements[:1])

    def _broken_by(self, value: Node, template: Template) -> Broken | None:
        if template.node_types and NodeType.of(value) not in template.node_types:
            return Broken.NODE_TYPE
        if template.datatypes and not (
            isinstance(value, Literal) and datatype_of(value) in template.datatypes and not mend_for(value)
        ):
            return Broken.DATATYPE
        if template.constraint and not template.for_classes and not template.constraint.accepts(value):
            return Broken.CONSTRAINT
        return None
