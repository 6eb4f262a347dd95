"""Adds up what the rows of a sheet say."""

from collections.abc import Collection, Sequence

from ontopress.errors import Place
from ontopress.formats.graph import Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.sheets.cells import AnyOf, Value
from ontopress.formats.sheets.keywords import LIST_PREDICATES

_TRUE = Literal("true", "", XSD.boolean)
_LITERAL_TYPES = (RDFS.Literal, *RDF.all("langString PlainLiteral XMLLiteral HTML"), *OWL.all("real rational"))

# A plain tuple is an RDF list.
_Object = Value | tuple[Value, ...]


class Statements:
    """A statement that several rows make counts once, at the first of them; so does a union in another order."""

    def __init__(self) -> None:
        self._about: dict[str, dict[str, dict[object, tuple[_Object, Place]]]] = {}

    def __contains__(self, term: str) -> bool:
        return term in self._about

    def add(self, term: str, predicate: str, values: Sequence[Value], place: Place) -> None:
        objects: Sequence[_Object] = [tuple(values)] if values and predicate in LIST_PREDICATES else values
        for each in objects:
            key = frozenset(each.members) if isinstance(each, AnyOf) else each
            self._about.setdefault(term, {}).setdefault(predicate, {}).setdefault(key, (each, place))

    def values(self, term: str, predicate: str) -> Collection[object]:
        return self._about.get(term, {}).get(predicate, {}).keys()

    def deprecate(self, term: str, place: Place, keep: Collection[str] | None, retype: bool) -> None:
        about = self._about.get(term, {})
        if retype:
            types = about.get(RDF.type, {})
            for key, (_, typed_at) in list(types.items()):
                if retired := _retired_type(key):
                    del types[key]
                    types.setdefault(retired, (retired, typed_at))
        if keep is not None:
            self._about[term] = {each: about[each] for each in about if each in keep or each == RDF.type}
        self.add(term, OWL.deprecated, [_TRUE], place)

    def graph(self) -> Graph:
        places: dict[Triple, Place | None] = {}
        for term, about in self._about.items():
            for predicate, objects in about.items():
                for value, place in objects.values():
                    places[term, predicate, _node(value, place, places)] = place
        return Graph(places)


def _retired_type(kind: object) -> str | None:
    if kind in (OWL.Class, RDFS.Class):
        return OWL.DeprecatedClass
    return OWL.DeprecatedProperty if (kind in OWL or kind in RDF) and str(kind).endswith("Property") else None


def union_type(members: Sequence[Node]) -> str:
    return RDFS.Datatype if all(member in XSD or member in _LITERAL_TYPES for member in members) else OWL.Class


def _node(value: _Object, place: Place, places: dict[Triple, Place | None]) -> Node:
    if isinstance(value, str | Literal):
        return value
    if isinstance(value, AnyOf):
        union = fresh_blank()
        places[union, RDF.type, union_type(value.members)] = place
        places[union, OWL.unionOf, _node(value.members, place, places)] = place
        return union
    head: Resource = RDF.nil
    for member in reversed(value):
        cell = fresh_blank()
        places[cell, RDF.first, _node(member, place, places)] = places[cell, RDF.rest, head] = place
        head = cell
    return head
