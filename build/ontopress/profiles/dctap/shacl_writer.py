"""A DCTAP table as SHACL Core. It finds what `validate` finds."""

from collections.abc import Iterator, Sequence

from ontopress.formats.graph import Graph, Literal, Resource
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.names import RDF, RDFS, SH
from ontopress.model.findings import Severity
from ontopress.profiles.dctap.statement_templates import NodeType, Shape, Template
from ontopress.profiles.elements import Profile
from ontopress.profiles.shape_graph import ONE, ZERO, ShapeGraph

_SEVERITIES = {Severity.ERROR: SH.Violation, Severity.WARNING: SH.Warning, Severity.NOTE: SH.Info}
_NODE_KINDS = {NodeType.BNODE: "BlankNode", NodeType.IRI: "IRI", NodeType.LITERAL: "Literal"}


def targeted_shapes(profile: Profile, namespace: str) -> Graph:
    """The table by itself, with its targets, ready for any validator."""
    graph = ShapeGraph(namespace)
    TemplateShapes(graph, profile).add_targets()
    return Graph(graph.triples)


class TemplateShapes:
    def __init__(self, graph: ShapeGraph, profile: Profile) -> None:
        self._graph, self._profile = graph, profile
        shapes = (*profile.shapes, *profile.borrowed)
        self._iris = {
            shape.name: graph.name("dctap", [profile.name, shape.name.id.replace(":", "_")]) for shape in shapes
        }
        self._rows = {each: self._row(shape, each) for shape in shapes for each in shape.templates}
        for shape in shapes:
            rows = [part for each in shape.templates for part in self._rows[each]]
            iri = graph.shape(self._iris[shape.name], property=rows)
            graph.triples.append((iri, RDFS.label, Literal(shape.label)))

    def add_targets(self) -> None:
        for shape in self._profile.shapes:
            self._graph.say(self._iris[shape.name], targetClass=shape.targets)
            if shape.is_start:
                name = self._graph.name("start", [self._profile.name])
                self._graph.shape(name, targetSubjectsOf=shape.properties, property=list(self._guarded(shape)))

    def untargeted(self) -> list[Resource]:
        """Property shapes that may be given any resource, and pass by those that their row is not for."""
        return [
            row for shape in self._profile.shapes if shape.targets or shape.is_start for row in self._guarded(shape)
        ]

    def _guarded(self, shape: Shape) -> Iterator[Resource]:
        graph = self._graph
        elsewhere = graph.shape(graph.name("not", [self._iris[shape.name]]), not_=self._judged_by(shape))
        for template in shape.templates:
            row, *more = self._rows[template]
            yield graph.shape(
                path=graph.itself(),
                or_=graph.list_of([elsewhere, graph.shape(property=[row, *more]) if more else row]),
                severity=_SEVERITIES[template.severity],
                message=Literal(f"{template.name} of {shape.label} is not as {self._profile.name} asks"),
            )

    def _judged_by(self, shape: Shape) -> list[Resource]:
        """A resource that fits any of these is for the shape."""
        graph = self._graph
        if not shape.is_start:
            return [graph.shape(class_=target) for target in shape.targets]
        linking = {each for any_shape in self._profile.shapes for each in any_shape.properties}
        backwards = graph.say(fresh_blank(), inversePath=self._path(sorted(linking)))
        has_one = graph.shape(path=self._path(shape.properties), minCount=ONE)
        return [graph.shape(property=[has_one, graph.shape(path=backwards, maxCount=ZERO)])]

    def _row(self, shape: Shape, template: Template) -> list[Resource]:
        graph = self._graph
        kinds = [word for each, word in _NODE_KINDS.items() if each in template.node_types]
        row = graph.shape(
            graph.name("row", [self._profile.name, shape.name.id.replace(":", "_"), *template.properties]),
            path=self._path(template.properties),
            name=Literal(template.name),
            minCount=ONE if template.is_mandatory else None,
            maxCount=None if template.is_repeatable else ONE,
            nodeKind=SH["Or".join(kinds)] if kinds else None,
            severity=_SEVERITIES[template.severity],
        )
        if len(template.datatypes) == 1:
            graph.say(row, datatype=template.datatypes)
        else:
            graph.any_of(row, [graph.shape(datatype=each) for each in template.datatypes])
        graph.any_of(row, [self._iris[each] for each in template.value_shapes])
        if template.constraint and template.for_classes:
            template.constraint.state(graph, fitting := graph.shape())
            has_none = graph.shape(path=RDF.type, maxCount=ZERO)
            options = graph.list_of(
                [has_none, graph.shape(path=RDF.type, qualifiedValueShape=fitting, qualifiedMinCount=ONE)]
            )
            return [row, graph.shape(path=graph.itself(), or_=options, severity=_SEVERITIES[template.severity])]
        if template.constraint:
            template.constraint.state(graph, row)
        return [row]

    def _path(self, properties: Sequence[str]) -> Resource:
        if len(properties) == 1:
            return properties[0]
        return self._graph.say(fresh_blank(), alternativePath=self._graph.list_of(properties))
