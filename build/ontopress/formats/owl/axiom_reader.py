"""Logical axioms from RDF (https://www.w3.org/TR/owl2-mapping-to-rdf/, table 16). The rest is kept as unread."""

from collections.abc import Callable, Iterable, Mapping

from ontopress.formats.graph import Blank, Graph, Node, Resource, Triple
from ontopress.formats.graph.names import FACETS, OWL, RDF, RDFS, is_built_in
from ontopress.formats.owl.axioms import SWRL, Axiom, Expr, Expression, Part, Unread
from ontopress.formats.owl.expression_reader import (
    CONSTRUCTORS,
    QUALIFIED_COUNTS,
    RESTRICTING,
    ExpressionReader,
    NotOwlError,
)
from ontopress.formats.owl.grammar import CHARACTERISTICS
from ontopress.formats.owl.kinds import Kind, Roles

_OBJECT_CHARACTERISTICS: Mapping[Node, str] = {OWL[f"{name}Property"]: name for name in CHARACTERISTICS[1:]}
# Most types in a large ontology are these.
_NO_AXIOM_TYPES = frozenset(OWL.all("Class Restriction Axiom"))
_NOT_INDIVIDUALS = frozenset(OWL.all("Ontology Axiom Annotation"))
_COUNTS = (*QUALIFIED_COUNTS, *QUALIFIED_COUNTS.values())
# What else the subject must have: one of some predicates, and how a message names them.
_COMPANIONS = {
    **dict.fromkeys(RESTRICTING, ((OWL.onProperty,), "owl:onProperty")),
    **dict.fromkeys(OWL.all("onClass onDataRange"), (_COUNTS, "a qualified cardinality")),
    OWL.withRestrictions: ((OWL.onDatatype,), "owl:onDatatype"),
}
# Or one of some types.
_TYPES = {
    **dict.fromkeys(
        OWL.all("members distinctMembers"), OWL.all("AllDisjointClasses AllDisjointProperties AllDifferent")
    ),
    **dict.fromkeys(
        OWL.all("sourceIndividual assertionProperty targetIndividual targetValue"), (OWL.NegativePropertyAssertion,)
    ),
}
AXIOM_PREDICATES = frozenset(
    {
        *RDFS.all("subClassOf subPropertyOf domain range"),
        *OWL.all("equivalentClass disjointWith disjointUnionOf hasKey equivalentProperty propertyDisjointWith"),
        *OWL.all("inverseOf propertyChainAxiom sameAs differentFrom"),
        RDF.type,
    }
)
LOOSE_PARTS = frozenset({*_COMPANIONS, *_TYPES, *FACETS, OWL.onProperties, OWL.annotatedProperty})


def read_axioms(
    graph: Graph, roles: Roles, triples: Iterable[Triple] | None = None, known: Iterable[Axiom] = ()
) -> tuple[list[Axiom], list[Unread]]:
    """Of the given triples, or of all. `known` are axioms that have been read already."""
    reader, read = AxiomReader(graph, roles), {axiom.triple: axiom for axiom in known}
    axioms, unread = [], []
    for triple in graph.using(*filter(reader.is_logical, graph.predicates)) if triples is None else triples:
        if triple[1] == RDF.type and triple[2] in _NO_AXIOM_TYPES:
            continue
        try:
            if axiom := read.get(triple):
                axioms.append(axiom)
            elif expr := reader.axiom(triple):
                axioms.append(Axiom(expr, triple))
        except NotOwlError as fault:
            unread.append(Unread(triple, fault.reason, fault.mend))
    return axioms, unread


def class_statements(graph: Graph) -> list[Triple]:
    """The triples that relate classes to each other."""
    lists = [(each, RDF.type, OWL.AllDisjointClasses) for each in graph.typed(OWL.AllDisjointClasses)]
    relations = (RDFS.subClassOf, *OWL.all("equivalentClass disjointWith disjointUnionOf"), *CONSTRUCTORS)
    return [*lists, *graph.using(*relations)]


def _axiom(op: str, *args: Part) -> Expr:
    return Expr(op, args)


class AxiomReader(ExpressionReader):
    # A list of things that are all different says nothing if it is shorter.
    fewest_members = 2

    def __init__(self, graph: Graph, roles: Roles) -> None:
        super().__init__(graph, roles)
        self._readers: dict[str, Callable[[Resource, Node], Expr | None]] = {
            RDF.type: self._type,
            RDFS.subClassOf: self._sub_class,
            OWL.equivalentClass: self._equivalent_class,
            OWL.disjointWith: lambda s, o: _axiom("DisjointClasses", self.class_(s), self.class_(o)),
            OWL.disjointUnionOf: self._disjoint_union,
            OWL.hasKey: self._key,
            RDFS.subPropertyOf: lambda s, o: self._between("Sub{}PropertyOf", s, o),
            OWL.equivalentProperty: lambda s, o: self._between("Equivalent{}Properties", s, o),
            OWL.propertyDisjointWith: lambda s, o: self._between("Disjoint{}Properties", s, o),
            OWL.inverseOf: self._inverse,
            OWL.propertyChainAxiom: self._chain,
            RDFS.domain: self._domain,
            RDFS.range: self._range,
            OWL.sameAs: lambda s, o: _axiom("SameIndividual", s, self.individual(o)),
            OWL.differentFrom: lambda s, o: _axiom("DifferentIndividuals", s, self.individual(o)),
            SWRL.head: lambda s, _: None if (s, RDF.type, SWRL.Imp) in graph else self._type(s, SWRL.Imp),
        }

    def is_logical(self, predicate: str) -> bool:
        if predicate in self._readers or predicate in CONSTRUCTORS or predicate in LOOSE_PARTS:
            return True
        return predicate not in SWRL and bool(self.roles.of(predicate) - {Kind.ANNOTATION_PROPERTY})

    def axiom(self, triple: Triple) -> Expr | None:
        """None if the triple says nothing logical by itself. Raises `NotOwlError` if it tries to, and fails."""
        subject, predicate, value = triple
        if predicate in self._readers:
            return self._readers[predicate](subject, value)
        if predicate in CONSTRUCTORS:
            return self._definition(subject, predicate, value)
        if predicate in LOOSE_PARTS:
            check_part(self.graph, triple)
            return None
        return self._assertion(subject, predicate, value) if self.is_logical(predicate) else None

    def is_annotation(self, *properties: Node) -> bool:
        return all(self.roles.of(each) == {Kind.ANNOTATION_PROPERTY} for each in properties)

    def _type(self, subject: Resource, kind: Node) -> Expr | None:
        if kind in _OBJECT_CHARACTERISTICS:
            return _axiom(f"{_OBJECT_CHARACTERISTICS[kind]}ObjectProperty", self.object_property(subject))
        if kind == OWL.FunctionalProperty:
            return _axiom(f"Functional{self.family(subject)}Property", self.property(subject))
        if kind in (OWL.AllDisjointClasses, OWL.AllDisjointProperties, OWL.AllDifferent):
            return self._all_apart(kind, self.members(self.only(subject, OWL.members, OWL.distinctMembers)))
        if kind == OWL.NegativePropertyAssertion:
            return self._negative_assertion(subject)
        if kind == SWRL.Imp:
            raise NotOwlError("it is a SWRL rule, which is outside OWL 2 DL", "state it as an axiom, if it can be")
        # A rule is reported once, as a whole: its atoms and variables are no individuals.
        if (is_built_in(kind) and kind not in (OWL.Thing, OWL.Nothing)) or kind in SWRL:
            return None
        return _axiom("ClassAssertion", self.class_(kind), subject)

    def _all_apart(self, kind: Node, members: list[Node]) -> Expr | None:
        if len(members) < self.fewest_members:
            return None
        if kind == OWL.AllDisjointClasses:
            return _axiom("DisjointClasses", *map(self.class_, members))
        if kind == OWL.AllDifferent:
            return _axiom("DifferentIndividuals", *map(self.individual, members))
        return _axiom(f"Disjoint{self.family(*members)}Properties", *map(self.property, members))

    def _negative_assertion(self, node: Resource) -> Expr:
        source, property_ = self.only(node, OWL.sourceIndividual), self.only(node, OWL.assertionProperty)
        target = self.only(node, OWL.targetIndividual, OWL.targetValue)
        if source is None or property_ is None or target is None:
            raise NotOwlError("the negative assertion is incomplete", "give it a source, a property and a target")
        family = self.family(property_)
        value = self.individual(target) if family == "Object" else self.literal(target)
        return _axiom(f"Negative{family}PropertyAssertion", self.property(property_), self.individual(source), value)

    def _sub_class(self, subject: Resource, parent: Node) -> Expr:
        if self.roles.is_data_range(subject):
            self.clash("OWL has no hierarchy of datatypes", "define the datatype with owl:equivalentClass")
        return _axiom("SubClassOf", self.class_(subject), self.class_(parent))

    def _equivalent_class(self, subject: Resource, other: Node) -> Expr:
        if isinstance(subject, str) and self.roles.is_data_range(subject):
            return _axiom("DatatypeDefinition", subject, self.data_range(other))
        return _axiom("EquivalentClasses", self.class_(subject), self.class_(other))

    def _definition(self, subject: Resource, constructor: str, value: Node) -> Expr | None:
        """OWL 1 puts a constructor on the named class itself."""
        if isinstance(subject, Blank):
            return None
        if self.roles.is_data_range(subject) or constructor in (OWL.onDatatype, OWL.datatypeComplementOf):
            return _axiom("DatatypeDefinition", subject, self.construct_data_range(subject, constructor, value))
        return _axiom("EquivalentClasses", subject, self.construct(subject, constructor, value))

    def _disjoint_union(self, subject: Resource, head: Node) -> Expr:
        members = [self.class_(member) for member in self.members(head)]
        if not isinstance(subject, str) or not members:
            raise NotOwlError("a disjoint union needs a named class and members", "name the class and list its parts")
        return _axiom("DisjointUnion" if len(members) > 1 else "EquivalentClasses", self.class_(subject), *members)

    def _key(self, subject: Resource, head: Node) -> Expr:
        keys = [_axiom(f"{self.family(key)}Key", self.property(key)) for key in self.members(head)]
        return _axiom("HasKey", self.class_(subject), *keys)

    def _between(self, op: str, one: Node, other: Node) -> Expr | None:
        if self.is_annotation(one, other) and not op.startswith("Disjoint"):
            return None
        return _axiom(op.format(self.family(one, other)), self.property(one), self.property(other))

    def _inverse(self, subject: Resource, other: Node) -> Expr | None:
        # The first such statement of a blank node only says which property it is.
        if isinstance(subject, Blank) and other == self.graph.value(subject, OWL.inverseOf):
            return None
        return _axiom("InverseObjectProperties", self.object_property(subject), self.object_property(other))

    def _chain(self, subject: Resource, head: Node) -> Expr:
        links: list[Expression] = [self.object_property(link) for link in self.members(head)]
        if not links:
            raise NotOwlError("the property chain is empty", "list its properties")
        if len(links) == 1:
            return _axiom("SubObjectPropertyOf", links[0], self.object_property(subject))
        return _axiom("SubPropertyChainOf", _axiom("ObjectPropertyChain", *links), self.object_property(subject))

    def _domain(self, subject: Resource, domain: Node) -> Expr | None:
        if self.is_annotation(subject):
            return None
        return _axiom(f"{self.family(subject)}PropertyDomain", self.property(subject), self.class_(domain))

    def _range(self, subject: Resource, range_: Node) -> Expr | None:
        if self.is_annotation(subject):
            return None
        family = self.family(subject)
        read = self.class_ if family == "Object" else self.data_range
        return _axiom(f"{family}PropertyRange", self.property(subject), read(range_))

    def _assertion(self, subject: Resource, predicate: str, value: Node) -> Expr | None:
        if not _NOT_INDIVIDUALS.isdisjoint(self.graph.objects(subject, RDF.type)):
            return None
        kinds = self.roles.declared.get(subject, frozenset()) if isinstance(subject, str) else frozenset()
        # RDFS has no annotation properties: a plain property on a class or property is used as one.
        is_owl = bool(self.roles.declared.get(predicate, frozenset()) & {Kind.OBJECT_PROPERTY, Kind.DATATYPE_PROPERTY})
        if kinds and Kind.INDIVIDUAL not in kinds and not is_owl:
            return None
        family = self.family(predicate)
        filler = self.individual(value) if family == "Object" else self.literal(value)
        return _axiom(f"{family}PropertyAssertion", predicate, subject, filler)


def check_part(graph: Graph, triple: Triple) -> None:
    """Some triples mean something only with others. Where those are missing, that must not pass in silence."""
    subject, predicate, value = triple
    if predicate == OWL.annotatedProperty:
        if value in AXIOM_PREDICATES:
            _check_annotated(graph, subject, value)
    elif predicate in _TYPES:
        if not any(each in _TYPES[predicate] for each in graph.objects(subject, RDF.type)):
            names = " or ".join(f"owl:{each.partition('#')[2]}" for each in _TYPES[predicate])
            raise NotOwlError("its subject lacks the type that gives it a meaning", f"give it the type {names}")
    elif predicate in FACETS:
        if not any(link == RDF.first for _, link, _ in graph.pointing_to(subject)):
            raise NotOwlError("a facet counts only in the list of owl:withRestrictions", "move it into that list")
    elif predicate == OWL.onProperties:
        if not _is_reported_where_used(graph, subject):
            raise NotOwlError("OWL 2 has no datatypes for several properties at once", "use owl:onProperty")
    else:
        companions, name = _COMPANIONS[predicate]
        if not any(each in graph.about(subject) for each in companions) and not _is_reported_where_used(graph, subject):
            raise NotOwlError(f"it means nothing without {name}", f"add {name}, or remove it")


def _is_reported_where_used(graph: Graph, node: Resource) -> bool:
    """An axiom that uses an unnamed class without any constructor is left out as a whole."""
    has_constructor = any(each in graph.about(node) for each in CONSTRUCTORS)
    return isinstance(node, Blank) and not has_constructor and bool(graph.pointing_to(node))


def _check_annotated(graph: Graph, note: Resource, predicate: Node) -> None:
    source, target = graph.value(note, OWL.annotatedSource), graph.value(note, OWL.annotatedTarget)
    if not isinstance(source, str) or target is None:
        return
    stated = graph.objects(source, str(predicate))
    # An unnamed target is usually a copy of the stated one.
    if target not in stated and not (isinstance(target, Blank) and any(isinstance(each, Blank) for each in stated)):
        raise NotOwlError("it annotates an axiom that is not stated", "state the axiom too, or remove the annotation")
