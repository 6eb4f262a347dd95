"""Class expressions, data ranges and rule atoms from their blank nodes, with a note of each triple that is taken."""

import re

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl import rdf_spelling as rdf
from ontopress.formats.owl.constructs import Construct, Part, checked
from ontopress.formats.owl.from_triples.property_kinds import is_data, property_kinds
from ontopress.formats.owl.rdf_spelling import SWRL

OPERATORS = {predicate: name.removeprefix("Object") for name, (_, predicate) in rdf.BOOLEANS.items() if name[0] == "O"}

_MARKS = frozenset([*OPERATORS, *OWL.all("datatypeComplementOf onProperty onProperties onDatatype inverseOf")])
# They say only what the other triples of an expression already do.
_EVIDENT_TYPES = (*OWL.all("Class Restriction DataRange ObjectProperty"), RDFS.Class, RDFS.Datatype)
_COUNT = re.compile(r"\s*\+?[0-9]{1,50}\s*")
# An expression that is shared is written out at each use, which a hostile file could make endless.
_MAX_REPEATS = 100
_NOWHERE = Place("")


class NotOwlError(Exception):
    """These triples spell no construct of OWL."""


def made(name: str, *parts: Part) -> Construct:
    try:
        return checked(name, parts, _NOWHERE)
    except OntopressError:
        raise NotOwlError from None


class Expressions:
    """`taken` are the triples read since it was last emptied."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.kinds = graph, property_kinds(graph)
        self.taken: list[Triple] = []
        self._steps_left = _MAX_REPEATS * (len(graph) + _MAX_REPEATS)

    def is_expression(self, node: Node) -> bool:
        return isinstance(node, Blank) and not _MARKS.isdisjoint(self.graph.about(node))

    def kind(self, *properties: Node) -> str:
        """Object or Data, for an axiom that annotation properties cannot have."""
        return "Data" if any(self.kinds.get(each) == "Data" for each in properties) else "Object"

    def is_data(self, part: Part) -> bool:
        if isinstance(part, Construct):
            return part.name.startswith("Data") and part.name.endswith(("Of", "Restriction"))
        return not isinstance(part, int) and is_data(self.graph, part)

    def one(self, node: Resource, predicate: str) -> Node:
        if len(values := self.graph.objects(node, predicate)) != 1:
            raise NotOwlError
        self.taken.append((node, predicate, values[0]))
        self._steps_left -= 1
        if self._steps_left < 0:
            raise OntopressError(
                "shared expressions are repeated too often to be written out", self.graph.place_of(node)
            )
        return values[0]

    def members(self, head: Node) -> list[Node]:
        if self.graph.members(head) is None:
            raise NotOwlError
        members = []
        while isinstance(head, Blank):
            self._take_types(head, RDF.List, SWRL.AtomList)
            members.append(self.one(head, RDF.first))
            head = self.one(head, RDF.rest)
        if head != RDF.nil:
            raise NotOwlError
        return members

    def parts(self, head: Node, depth: int = 0) -> list[Part]:
        return [self.part(member, depth) for member in self.members(head)]

    def part(self, node: Node, depth: int = 0) -> Part:
        """A blank node that is no expression is an anonymous individual."""
        if not isinstance(node, Blank):
            return node
        about = self.graph.about(node)
        if depth > MAX_NESTING or RDF.first in about:
            raise NotOwlError
        if not self.is_expression(node):
            return node
        self._take_types(node, *_EVIDENT_TYPES)
        if OWL.onProperty in about or OWL.onProperties in about:
            return self._restriction(node, depth + 1)
        if OWL.inverseOf in about:
            return made("ObjectInverseOf", self.part(self.one(node, OWL.inverseOf), depth + 1))
        if OWL.onDatatype in about:
            facets = [self._facet(each) for each in self.members(self.one(node, OWL.withRestrictions))]
            return made("DatatypeRestriction", self.one(node, OWL.onDatatype), *facets)
        predicate = next(each for each in about if each in _MARKS)
        return self.boolean(node, predicate, self.one(node, predicate), depth + 1)

    def boolean(self, node: Resource, predicate: str, value: Node, depth: int = 0) -> Construct:
        name = OPERATORS.get(predicate, "ComplementOf")
        operands = [self.part(value, depth)] if name == "ComplementOf" else self.parts(value, depth)
        return made(("Data" if any(map(self.is_data, [node, *operands])) else "Object") + name, *operands)

    def atoms(self, side: str, head: Node) -> Construct:
        return made(side, *map(self._atom, self.members(head)))

    def _take_types(self, node: Resource, *kinds: str) -> None:
        self.taken += [(node, RDF.type, kind) for kind in self.graph.objects(node, RDF.type) if kind in kinds]

    def _restriction(self, node: Blank, depth: int) -> Construct:
        about = self.graph.about(node)
        on = (
            [self.one(node, OWL.onProperty)]
            if OWL.onProperty in about
            else self.members(self.one(node, OWL.onProperties))
        )
        kind, properties = self.kind(*on), [self.part(each, depth) for each in on]
        if OWL.hasSelf in about:
            if not isinstance(truth := self.one(node, OWL.hasSelf), Literal) or truth.text not in ("true", "1"):
                raise NotOwlError
            return made("ObjectHasSelf", *properties)
        for name, predicate in rdf.FILLERS.items():
            if predicate in about:
                filler = self.part(self.one(node, predicate), depth)
                if name == "HasValue":
                    return made(
                        "DataHasValue" if isinstance(filler, Literal) else "ObjectHasValue", *properties, filler
                    )
                is_data_range = self.is_data(filler) or (kind == "Data" and isinstance(filler, str))
                return made(("Data" if is_data_range else "Object") + name, *properties, filler)
        for name, (plain, qualified) in rdf.COUNTS.items():
            if plain in about:
                return made(kind + name, self._count(node, plain), *properties)
            if qualified in about:
                kind, qualifier = ("Object", OWL.onClass) if OWL.onClass in about else ("Data", OWL.onDataRange)
                filler = self.part(self.one(node, qualifier), depth)
                return made(kind + name, self._count(node, qualified), *properties, filler)
        raise NotOwlError

    def _count(self, node: Blank, predicate: str) -> int:
        if not isinstance(count := self.one(node, predicate), Literal) or not _COUNT.fullmatch(count.text):
            raise NotOwlError
        return int(count.text)

    def _facet(self, node: Node) -> Construct:
        if not isinstance(node, Blank) or len(facets := list(self.graph.about(node))) != 1:
            raise NotOwlError
        return made("FacetRestriction", facets[0], self.one(node, facets[0]))

    def _atom(self, node: Node) -> Construct:
        if not isinstance(node, Blank):
            raise NotOwlError
        kind = self.one(node, RDF.type)
        if kind == SWRL.BuiltinAtom:
            arguments = map(self._argument, self.members(self.one(node, SWRL.arguments)))
            if isinstance(built_in := self.one(node, SWRL.builtin), str):
                self._take_types(built_in, SWRL.Builtin)
            return made("BuiltInAtom", built_in, *arguments)
        for name, (its_type, predicates) in rdf.ATOMS.items():
            if kind == its_type:
                return made(name, *(self._argument(self.one(node, predicate)) for predicate in predicates))
        raise NotOwlError

    def _argument(self, node: Node) -> Part:
        if isinstance(node, Literal) or SWRL.Variable not in self.graph.objects(node, RDF.type):
            return self.part(node)
        self._take_types(node, SWRL.Variable)
        return made("Variable", node)
