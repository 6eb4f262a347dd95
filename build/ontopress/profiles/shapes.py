"""The ontology and its profiles as SHACL Core, for validators that have neither the ontology nor inference."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from urllib.parse import quote

from ontopress.formats.graph import Graph, Literal, Resource
from ontopress.formats.graph.names import RDF, SH, XSD
from ontopress.formats.graph.prefixes import Prefixes, local_name
from ontopress.formats.owl.kinds import Kind
from ontopress.formats.writing import serialize
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term
from ontopress.phrases import listed
from ontopress.profiles.constraints import SIGNS, Choice, Schema, Takes, Usage, any_of, family_of, is_judged
from ontopress.profiles.dctap.reader import with_sub_classes
from ontopress.profiles.dctap.shacl_writer import TemplateShapes
from ontopress.profiles.elements import Element, PathStep, Profile, Requirement
from ontopress.profiles.shape_graph import ONE, TRUE, ZERO, ShapeGraph, escaped
from ontopress.profiles.vocabularies import namespaces_of
from ontopress.project.project import Project

_NODE_KINDS = {Takes.LITERAL: (SH.Literal, "text"), Takes.RESOURCE: (SH.BlankNodeOrIRI, "a resource")}
# pySHACL walks an sh:in list anew for each value, so more classes than this are written as a pattern.
_LONGEST_LIST = 12


def shapes_file(project: Project, ontology: Ontology, profiles: Iterable[Profile]) -> dict[str, bytes]:
    pinned = namespaces_of(project.settings.upstream)
    schema = Schema(ontology)
    shapes = _Shapes(schema)
    for iri, usage in schema.usages.items():
        if ontology.owns(iri) or not iri.startswith(pinned):
            shapes.add_usage(iri, usage)
    for group in schema.disjoint_groups:
        shapes.add_disjointness(group)
    for term in ontology.terms.values():
        if term.deprecated:
            shapes.add_deprecation(term)
    for profile in profiles:
        shapes.add_profile(profile)
    prefixes = Prefixes(ontology.prefixes.namespaces, {"shape": _namespace(ontology)})
    return serialize(Graph(shapes.triples), prefixes, [f"{ontology.name}.shapes.ttl"])


def profile_shape(ontology: Ontology, profile: Profile) -> str:
    """The IRI of the shape that a user gives a target, to turn the profile on."""
    return f"{_namespace(ontology)}profile.{quote(profile.name)}"


def _namespace(ontology: Ontology) -> str:
    return ontology.iri.partition("#")[0].rstrip("/:") + "/shapes#"


def _pattern_of(iris: Iterable[str]) -> str:
    """Matches just these IRIs, in XPath's dialect as in Python's."""
    names: dict[str, list[str]] = {}
    for iri in sorted(iris):
        names.setdefault(iri.removesuffix(name := local_name(iri)), []).append(escaped(name))
    return "^(" + "|".join(f"{escaped(namespace)}({'|'.join(each)})" for namespace, each in names.items()) + ")$"


class _Shapes(ShapeGraph):
    def __init__(self, schema: Schema) -> None:
        self.schema, self.ontology = schema, schema.ontology
        super().__init__(_namespace(self.ontology))
        self._by_classes: dict[frozenset[str], str] = {}
        self._by_choice: dict[Choice, str] = {}
        self._routes: dict[tuple[tuple[PathStep, ...], Choice], str] = {}

    def add_usage(self, iri: str, usage: Usage) -> None:
        name, prefixes = self.ontology.curie(iri), self.ontology.prefixes
        if usage.domains:
            self.shape(
                self.name("domain", [iri]),
                targetSubjectsOf=iri,
                node=list(map(self._fitting, usage.domains)),
                message=Literal(f"{name} belongs on {any_of(usage.domains, prefixes)}"),
            )
        if usage.takes is not Takes.EITHER or usage.ranges:
            kind, words = _NODE_KINDS.get(usage.takes, (None, ""))
            fitting = self._of_datatype if usage.takes is Takes.LITERAL else self._fitting
            self.shape(
                self.name("range", [iri]),
                targetSubjectsOf=iri,
                path=iri,
                nodeKind=kind,
                node=[shape for choice in usage.ranges if (shape := fitting(choice))],
                message=Literal(f"{name} takes {any_of(usage.ranges, prefixes) or words}"),
            )

    def add_disjointness(self, group: Choice) -> None:
        members = [self.schema.own_below(each) for each in group]
        self.shape(
            self.name("disjoint", group),
            targetClass=sorted(frozenset().union(*members)),
            xone=self.list_of(
                [self._typed(classes, [name], "own") for name, classes in zip(group, members, strict=True)]
            ),
            message=Literal(f"{listed(map(self.ontology.curie, group), 'and', whole=True)} exclude each other"),
        )

    def add_deprecation(self, term: Term) -> None:
        instead = listed(map(self.ontology.curie, term.replacements), "or", whole=True)
        message = Literal(f"{self.ontology.curie(term.iri)} is deprecated" + (f"; use {instead}" if instead else ""))
        if term.kind is Kind.CLASS:
            shape = self.shape(self.name("deprecated", [term.iri]), targetClass=term.iri, path=RDF.type)
            self.say(shape, not_=self.shape(hasValue=term.iri), severity=SH.Warning, message=message)
        elif term.kind and term.kind.is_property:
            shape = self.shape(self.name("deprecated", [term.iri]), targetSubjectsOf=term.iri, path=term.iri)
            self.say(shape, maxCount=ZERO, severity=SH.Warning, message=message)

    def add_profile(self, profile: Profile) -> None:
        """The shape has no target, so it judges nothing until it is given one."""
        if profile.shapes:
            rows = TemplateShapes(self, with_sub_classes(profile, self.schema)).untargeted()
        else:
            rows = [self._element(profile, each) for each in profile.elements if each.is_asked_for and each.paths]
        self.shape(profile_shape(self.ontology, profile), property=rows)

    def _element(self, profile: Profile, element: Element) -> Resource:
        starts = {
            path.start: self._typed(self.schema.own_below(path.start), [path.start], "own") for path in element.paths
        }
        elsewhere = self.shape(not_=list(starts.values()))
        routes: list[Resource] = [self._route(path.steps, element.excepted) for path in element.paths]
        if len(starts) > 1:
            pairs = zip(element.paths, routes, strict=True)
            routes = [self.shape(property=[starts[path.start], route]) for path, route in pairs]
        return self.shape(
            path=self.itself(),
            or_=self.list_of([elsewhere, *routes]),
            severity=SH.Warning if element.requirement is Requirement.REQUIRED else SH.Info,
            message=Literal(profile.lack_in_words(element, "the resource")),
        )

    def _route(self, steps: tuple[PathStep, ...], excepted: Choice) -> str:
        """As `Conformance`. Elements and profiles share most of their paths, so each is written once."""
        if (steps, excepted) not in self._routes:
            step, rest = steps[0], steps[1:]
            value = self.shape(not_=self._typed(self.schema.below(excepted), excepted) if excepted else None)
            if step.value_class is None:
                self.say(value, node=self._filled)
            else:
                self.say(value, nodeKind=SH.BlankNodeOrIRI, node=self._fitting((step.value_class,)))
            if rest:
                self.say(value, or_=self.list_of([self._undescribed, self._route(rest, excepted)]))
            name = self.name("has", [term for each in steps for term in each if term])
            self.shape(name, path=step.property, qualifiedValueShape=value, qualifiedMinCount=ONE)
            self._routes[steps, excepted] = name
        return self._routes[steps, excepted]

    @cached_property
    def _filled(self) -> Resource:
        options = [self.shape(nodeKind=SH.BlankNodeOrIRI), self.shape(pattern=Literal(r"\S"))]
        return self.shape(self.name("filled", []), or_=self.list_of(options))

    @cached_property
    def _undescribed(self) -> Resource:
        return self.shape(self.name("undescribed", []), nodeKind=SH.IRI, closed=TRUE)

    def _fitting(self, choice: Choice) -> str:
        """As `Schema.fits`."""
        if choice not in self._by_choice:
            accepted = self._typed(self.schema.accepted(choice), choice)
            unknown = self.shape(not_=self._typed(self.schema.classes, [], "known"))
            self._by_choice[choice] = name = self.name("fits", choice)
            self.shape(name, or_=self.list_of([accepted, unknown]))
        return self._by_choice[choice]

    def _of_datatype(self, choice: Choice) -> str | None:
        if choice not in self._by_choice and is_judged(choice):
            options = []
            for datatype in choice:
                least, greatest = (
                    each and Literal(each, "", XSD.integer) for each in SIGNS.get(datatype, (None, None))
                )
                options += [
                    self.shape(datatype=each, minInclusive=least, maxInclusive=greatest) for each in family_of(datatype)
                ]
            self._by_choice[choice] = name = self.name("fits", choice)
            self.shape(name, or_=self.list_of(options))
        return self._by_choice.get(choice)

    def _typed(self, classes: frozenset[str], named_after: Sequence[str], role: str = "typed") -> str:
        """The shape of a resource that has one of the classes. Each list of classes is written once."""
        if classes not in self._by_classes:
            self._by_classes[classes] = name = self.name(role, named_after)
            if len(classes) > _LONGEST_LIST:
                one_of = self.shape(nodeKind=SH.IRI, pattern=Literal(_pattern_of(classes)))
            else:
                one_of = self.shape(in_=self.list_of(sorted(classes)))
            self.shape(name, path=RDF.type, qualifiedValueShape=one_of, qualifiedMinCount=ONE)
        return self._by_classes[classes]
