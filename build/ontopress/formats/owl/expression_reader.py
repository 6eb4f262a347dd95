"""Class expressions, data ranges and atoms from RDF (https://www.w3.org/TR/owl2-mapping-to-rdf/, tables 11 to 15)."""

from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl.axioms import SWRL, UNQUALIFIED, Atom, Expr, Expression, Variable
from ontopress.formats.owl.kinds import Kind, Roles
from ontopress.formats.owl.to_triples import COUNTS

BOOLEANS = {OWL.unionOf: "UnionOf", OWL.intersectionOf: "IntersectionOf"}
CONSTRUCTORS = (*BOOLEANS, *OWL.all("complementOf oneOf onProperty onDatatype datatypeComplementOf"))

_QUANTIFIERS = {OWL.someValuesFrom: "SomeValuesFrom", OWL.allValuesFrom: "AllValuesFrom"}
QUALIFIED_COUNTS = dict(COUNTS.values())
_COUNTS = {predicate: name for name, pair in COUNTS.items() for predicate in pair}
RESTRICTING = (*_QUANTIFIERS, *_COUNTS, OWL.hasValue, OWL.hasSelf)
_ATOM_PREDICATES = SWRL.all("classPredicate dataRange propertyPredicate builtin")
_NO_CLASS = ("a datatype stands where a class is expected", "name a class, or use a datatype property")
_NO_DATATYPE = ("a class stands where a datatype is expected", "name a datatype, or use an object property")
_LARGEST_COUNT = 2**31 - 2
# Shared blank nodes can stand for an expression that is exponentially larger than the file.
_MAX_PARTS = 200_000


class NotOwlError(Exception):
    def __init__(self, reason: str, mend: str) -> None:
        super().__init__(reason, mend)
        self.reason, self.mend = reason, mend


class ExpressionReader:
    def __init__(self, graph: Graph, roles: Roles) -> None:
        self.graph, self.roles = graph, roles
        self._parts = 0
        self._families: dict[tuple[Node, ...], str] = {}

    def clash(self, reason: str, mend: str) -> None:
        """A term is used as a kind of thing that it is not."""
        raise NotOwlError(reason, mend)

    def expression(self, node: Node) -> Expression | None:
        """The class expression or data range at a node; None if it is malformed. An IRI is itself."""
        if isinstance(node, str):
            return node
        try:
            return self.data_range(node) if self.roles.is_data_range(node) else self.class_(node)
        except NotOwlError:
            return None

    def atoms(self, rule: Resource, side: str) -> tuple[Atom, ...]:
        """Of the body or the head (https://www.w3.org/submissions/SWRL/#5). A malformed one gives what it has."""
        return tuple(map(self._atom, self.graph.members(self.graph.value(rule, side)) or ()))

    def family(self, *properties: Node) -> str:
        """Which constructors suit all the properties: those that begin with "Object" or with "Data"."""
        if properties in self._families:
            return self._families[properties]
        roles = {role for each in properties for role in self.roles.of(each) or {Kind.OBJECT_PROPERTY}}
        if len(roles) > 1:
            self.clash(
                "it mixes " + " and ".join(role.with_article for role in sorted(roles)),
                "declare the properties in it as one and the same kind",
            )
        if roles == {Kind.ANNOTATION_PROPERTY}:
            self.clash(
                "it uses an annotation property, which has no logical meaning",
                "declare the property as an object or a datatype property",
            )
        is_data = self.roles.of(properties[0]) - {Kind.ANNOTATION_PROPERTY} == {Kind.DATATYPE_PROPERTY}
        family = "Data" if is_data else "Object"
        if len(roles) == 1 and Kind.ANNOTATION_PROPERTY not in roles:
            self._families[properties] = family
        return family

    def object_property(self, node: Node) -> Expression:
        if self.family(node) != "Object":
            self.clash("only an object property can be used so", "declare the property as an object property")
        return self.property(node)

    def property(self, node: Node) -> Expression:
        """An inverse of an inverse is the property itself."""
        is_inverse, current = False, node
        for _ in range(MAX_NESTING):
            if not isinstance(current, Blank) or (inverted := self.graph.value(current, OWL.inverseOf)) is None:
                break
            is_inverse, current = not is_inverse, inverted
        if not isinstance(current, str) or (current != node and self.family(current) != "Object"):
            raise NotOwlError("a property is expected, but it has no name", "write the property's IRI")
        return Expr("ObjectInverseOf", (current,)) if is_inverse else current

    def only(self, node: Node, *predicates: str) -> Node | None:
        """The value of whichever of the predicates the node has. A second value would be lost, so it is a fault."""
        values = [value for each in predicates for value in self.graph.objects(node, each)]
        if len(values) > 1:
            names = " or ".join(f"owl:{each.removeprefix(OWL[''])}" for each in predicates)
            raise NotOwlError(f"it has several values of {names}", "give each a statement or restriction of its own")
        return values[0] if values else None

    def individual(self, node: Node) -> Resource:
        if isinstance(node, Literal):
            raise NotOwlError(
                "a literal stands where a resource is expected", "write an IRI, or use a datatype property"
            )
        return node

    def literal(self, node: Node) -> Literal:
        if not isinstance(node, Literal):
            raise NotOwlError(
                "a resource stands where a literal is expected", "write a literal, or use an object property"
            )
        return node

    def members(self, head: Node | None) -> list[Node]:
        members = self.graph.members(head)
        if members is None:
            raise NotOwlError("a list is expected, but is missing or broken", "write the members in ( and )")
        return members

    def class_(self, node: Node, depth: int = 0) -> Expression:
        if isinstance(node, Literal):
            raise NotOwlError("a literal stands where a class is expected", "write the class's IRI without quotes")
        if self.roles.is_data_range(node):
            raise NotOwlError(*_NO_CLASS)
        if isinstance(node, str):
            return OWL.Thing if node == RDFS.Resource else node
        found = [self.construct(node, each, value, depth) for each, value in self._constructors(node, depth)]
        return found[0] if len(found) == 1 else Expr("ObjectIntersectionOf", tuple(found))

    def construct(self, node: Node, constructor: str, value: Node, depth: int = 0) -> Expression:
        """The class expression that one triple of `node` spells."""
        if constructor == OWL.onProperty:
            found = self.restrictions(node, value, self.family(value), depth + 1)
            return found[0] if len(found) == 1 else Expr("ObjectIntersectionOf", tuple(found))
        if constructor in (OWL.onDatatype, OWL.datatypeComplementOf):
            raise NotOwlError(*_NO_CLASS)
        if constructor == OWL.complementOf:
            return Expr("ObjectComplementOf", (self.class_(value, depth + 1),))
        if constructor == OWL.oneOf:
            individuals = tuple(map(self.individual, self.members(value)))
            return Expr("ObjectOneOf", individuals) if individuals else OWL.Nothing
        classes = tuple(self.class_(member, depth + 1) for member in self.members(value))
        if len(classes) > 1:
            return Expr("Object" + BOOLEANS[constructor], classes)
        return classes[0] if classes else OWL.Nothing if constructor == OWL.unionOf else OWL.Thing

    def data_range(self, node: Node, depth: int = 0) -> Expression:
        if node == RDFS.Resource:
            return RDFS.Literal
        if isinstance(node, str):
            if not self.roles.is_data_range(node) and (node == OWL.Thing or RDF.type in self.graph.about(node)):
                raise NotOwlError(*_NO_DATATYPE)
            return node
        found = [self.construct_data_range(node, each, value, depth) for each, value in self._constructors(node, depth)]
        return found[0] if len(found) == 1 else Expr("DataIntersectionOf", tuple(found))

    def construct_data_range(self, node: Node, constructor: str, value: Node, depth: int = 0) -> Expression:
        if constructor in (OWL.datatypeComplementOf, OWL.complementOf):
            return Expr("DataComplementOf", (self.data_range(value, depth + 1),))
        if constructor == OWL.oneOf:
            literals = tuple(map(self.literal, self.members(value)))
            return Expr("DataOneOf", literals) if literals else Expr("DataComplementOf", (RDFS.Literal,))
        if constructor == OWL.onDatatype and isinstance(value, str):
            members = self.members(self.only(node, OWL.withRestrictions))
            facets = [facet for member in members for facet in self._facets(member)]
            return Expr("DatatypeRestriction", (value, *facets)) if facets else value
        if constructor in BOOLEANS and (members := self.members(value)):
            ranges = tuple(self.data_range(member, depth + 1) for member in members)
            return Expr("Data" + BOOLEANS[constructor], ranges) if len(ranges) > 1 else ranges[0]
        raise NotOwlError(*_NO_DATATYPE)

    def restrictions(self, node: Node, on: Node, family: str, depth: int) -> list[Expr]:
        property_ = self.property(on)
        read = self.class_ if family == "Object" else self.data_range
        qualifier = self.only(node, OWL.onClass, OWL.onDataRange) or UNQUALIFIED
        found: list[Expr] = []
        for predicate, values in self.graph.about(node).items():
            for value in values:
                if predicate in _QUANTIFIERS:
                    found.append(Expr(family + _QUANTIFIERS[predicate], (property_, read(value, depth))))
                elif predicate in _COUNTS:
                    found.append(Expr(family + _COUNTS[predicate], (_count(value), property_, read(qualifier, depth))))
                elif predicate == OWL.hasValue:
                    filler = self.individual(value) if family == "Object" else self.literal(value)
                    found.append(Expr(family + "HasValue", (property_, filler)))
                elif predicate == OWL.hasSelf:
                    if self.literal(value).text not in ("true", "1"):
                        raise NotOwlError("owl:hasSelf can only be true", "to deny it, use owl:complementOf")
                    found.append(Expr("ObjectHasSelf", (self.object_property(on),)))
        if not found:
            raise NotOwlError(
                "a restriction names a property but does not restrict it",
                "add owl:someValuesFrom, owl:allValuesFrom, owl:hasValue or a cardinality",
            )
        return found

    def _atom(self, node: Node) -> Atom:
        graph = self.graph
        stated = next((value for each in _ATOM_PREDICATES for value in graph.objects(node, each)), None)
        inverted = graph.linked(stated, OWL.inverseOf) if isinstance(stated, Blank) else []
        predicate = (
            Expr("ObjectInverseOf", (inverted[0],)) if inverted else stated and (self.expression(stated) or stated)
        )
        listed = graph.members(graph.value(node, SWRL.arguments))
        arguments = tuple(
            Variable(str(each)) if (each, RDF.type, SWRL.Variable) in graph else each
            for each in listed or [*graph.objects(node, SWRL.argument1), *graph.objects(node, SWRL.argument2)]
        )
        return Atom(next(iter(graph.linked(node, RDF.type)), ""), predicate, arguments)

    def _facets(self, node: Node) -> list[Expr]:
        stated = self.graph.about(node).items()
        facets = [
            Expr("Facet", (name, self.literal(each))) for name, all_ in stated if name != RDF.type for each in all_
        ]
        if not facets:
            raise NotOwlError("a member of owl:withRestrictions is no facet", "write it like [ xsd:minInclusive 1 ]")
        return facets

    def _constructors(self, node: Node, depth: int) -> list[tuple[str, Node]]:
        self._parts = self._parts + 1 if depth else 0
        if depth > MAX_NESTING or self._parts > _MAX_PARTS:
            raise NotOwlError("the expression contains itself, or is too large", "give the repeated part a name")
        about = self.graph.about(node)
        found = [(each, value) for each in CONSTRUCTORS if each in about for value in about[each]]
        if not found or not isinstance(node, Blank):
            raise NotOwlError(
                "an unnamed class or datatype does not say what it is",
                "give it owl:onProperty, owl:unionOf, owl:intersectionOf, owl:complementOf or owl:oneOf",
            )
        return found


def _count(value: Node) -> int:
    digits = value.text.strip().removeprefix("+") if isinstance(value, Literal) else ""
    if not (digits.isascii() and digits.isdigit() and len(digits) < 20 and int(digits) <= _LARGEST_COUNT):
        raise NotOwlError("a cardinality is not a usable whole number", 'write it like "1"^^xsd:nonNegativeInteger')
    return int(digits)
