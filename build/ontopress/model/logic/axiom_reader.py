"""Axioms from RDF (https://www.w3.org/TR/owl2-mapping-to-rdf/, table 16). What does not fit is kept as unread."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache

from ontopress.formats.graph import Blank, Graph, Node, Resource, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS, is_built_in
from ontopress.model.habits import SWRL
from ontopress.model.kinds import CHARACTERISTICS, Kind, Roles
from ontopress.model.logic.expression_reader import CONSTRUCTORS, ExpressionReader, NotOwlError
from ontopress.model.logic.expressions import Axiom, Expr, Expression, Part, Unread
from ontopress.model.logic.loose_parts import LOOSE_PARTS, check_part

_OBJECT_CHARACTERISTICS: Mapping[Node, str] = {OWL[f"{name}Property"]: name for name in CHARACTERISTICS}
_NOT_INDIVIDUALS = frozenset(OWL.all("Ontology Axiom Annotation"))


def read_axioms(
    graph: Graph, declared: Mapping[str, frozenset[Kind]], roles: Roles, triples: Iterable[Triple] | None = None
) -> tuple[list[Axiom], list[Unread]]:
    """Of the given triples, or of all."""
    reader = _AxiomReader(graph, declared, roles)
    reader_for = cache(reader.for_predicate)
    axioms, unread = [], []
    for triple in graph.using(*filter(reader_for, graph.predicates)) if triples is None else triples:
        try:
            if (read := reader_for(triple[1])) and (expr := read(triple[0], triple[2])):
                axioms.append(Axiom(expr, triple))
        except NotOwlError as fault:
            unread.append(Unread(triple, fault.reason, fault.mend))
    return axioms, unread


def class_statements(graph: Graph) -> list[Triple]:
    """The triples that relate classes to each other."""
    lists = [triple for triple in graph.using(RDF.type) if triple[2] == OWL.AllDisjointClasses]
    relations = (RDFS.subClassOf, *OWL.all("equivalentClass disjointWith disjointUnionOf"), *CONSTRUCTORS)
    return [*lists, *graph.using(*relations)]


def _axiom(op: str, *args: Part) -> Expr:
    return Expr(op, args)


class _AxiomReader(ExpressionReader):
    def __init__(self, graph: Graph, declared: Mapping[str, frozenset[Kind]], roles: Roles) -> None:
        super().__init__(graph, roles)
        self.declared = declared

    def for_predicate(self, predicate: str) -> Callable[[Resource, Node], Expr | None] | None:
        readers: dict[str, Callable[[Resource, Node], Expr | None]] = {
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
        }
        if predicate in readers:
            return readers[predicate]
        if predicate in CONSTRUCTORS:
            return lambda s, o: self._definition(s, predicate, o)
        if predicate in LOOSE_PARTS:
            return lambda s, o: check_part(self.graph, (s, predicate, o))
        if predicate == SWRL.head:
            return lambda s, _: None if (s, RDF.type, SWRL.Imp) in self.graph else self._type(s, SWRL.Imp)
        if predicate not in SWRL and self.roles.of(predicate) - {Kind.ANNOTATION_PROPERTY}:
            return lambda s, o: self._assertion(s, predicate, o)
        return None

    def _is_annotation(self, *properties: Node) -> bool:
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
        if len(members) < 2:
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
            raise NotOwlError("OWL has no hierarchy of datatypes", "define the datatype with owl:equivalentClass")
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
        if self._is_annotation(one, other) and not op.startswith("Disjoint"):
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
        if self._is_annotation(subject):
            return None
        return _axiom(f"{self.family(subject)}PropertyDomain", self.property(subject), self.class_(domain))

    def _range(self, subject: Resource, range_: Node) -> Expr | None:
        if self._is_annotation(subject):
            return None
        family = self.family(subject)
        read = self.class_ if family == "Object" else self.data_range
        return _axiom(f"{family}PropertyRange", self.property(subject), read(range_))

    def _assertion(self, subject: Resource, predicate: str, value: Node) -> Expr | None:
        if not _NOT_INDIVIDUALS.isdisjoint(self.graph.objects(subject, RDF.type)):
            return None
        kinds = self.declared.get(subject, frozenset()) if isinstance(subject, str) else frozenset()
        # RDFS has no annotation properties: a plain property on a class or property is used as one.
        is_owl = bool(self.declared.get(predicate, frozenset()) & {Kind.OBJECT_PROPERTY, Kind.DATATYPE_PROPERTY})
        if kinds and Kind.INDIVIDUAL not in kinds and not is_owl:
            return None
        family = self.family(predicate)
        filler = self.individual(value) if family == "Object" else self.literal(value)
        return _axiom(f"{family}PropertyAssertion", predicate, subject, filler)
