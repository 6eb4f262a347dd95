"""A read-only RDF graph that keeps literals as written and knows where each triple stood.

An IRI is a plain `str`. Every look-up answers in sorted order, so nothing built on a graph
depends on the order of the statements.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import Any, TypeVar, cast

from msgspec import Struct

from ontopress.errors import Place
from ontopress.formats.graph.names import RDF


# A graph has millions of these. They hold only texts and can be in no cycle, so Python need not keep track of them.
class Blank(Struct, frozen=True, order=True, array_like=True, gc=False):
    label: str


class Literal(Struct, frozen=True, order=True, array_like=True, gc=False):
    """`language` is in lower case. `datatype` is empty for strings, tagged or not."""

    text: str
    language: str = ""
    datatype: str = ""

    @property
    def parts(self) -> tuple[str, str, str]:
        return self.text, self.language, self.datatype

    @property
    def kind(self) -> tuple[str, str]:
        return self.language, self.datatype

    def with_text(self, text: str) -> "Literal":
        return Literal(text, self.language, self.datatype)

    def with_datatype(self, datatype: str) -> "Literal":
        return Literal(self.text, self.language, datatype)


Resource = str | Blank
Node = str | Blank | Literal
Triple = tuple[Resource, str, Node]
Description = Mapping[str, tuple[Node, ...]]
# A `Place`, or the same as a plain tuple, which a reader makes much more quickly.
Spot = tuple[str, int | None, str | None]

_View = TypeVar("_View")
_NOTHING: Description = {}
_PREDICATE = itemgetter(1)
# Past one triple in so many, indexing a graph anew is quicker than mending an older index.
_FEW = 2


def node_order(node: Node) -> tuple[str, ...]:
    if isinstance(node, str):
        return ("0", node)
    if isinstance(node, Literal):
        return ("1", node.language, node.text, node.datatype)
    return ("2", node.label)


def has_blank(triple: Triple) -> bool:
    return type(triple[0]) is Blank or type(triple[2]) is Blank


def _in_order(resources: Collection[Resource]) -> list[Resource]:
    """As by `node_order`, but without a key for each."""
    iris, blanks = (
        [each for each in resources if type(each) is str],
        [each for each in resources if type(each) is not str],
    )
    return [*sorted(iris), *sorted(blanks, key=attrgetter("label"))]


def _sorted(values: Collection[Any]) -> tuple[Node, ...]:
    are_iris = all(type(each) is str for each in values)
    return tuple(sorted(values, key=None if are_iris else node_order))


def _described(triples: Iterable[Triple]) -> dict[Resource, Description]:
    found: defaultdict[Resource, list[Triple]] = defaultdict(list)
    for subject, run in groupby(triples, itemgetter(0)):
        found[subject] += run
    return {subject: _description(found.pop(subject)) for subject in _in_order(found)}


def _description(triples: list[Triple]) -> Description:
    triples.sort(key=_PREDICATE)
    found: dict[str, tuple[Node, ...]] = {predicate: (value,) for _, predicate, value in triples}
    if len(found) < len(triples):
        for predicate, group in groupby(triples, _PREDICATE):
            if len(values := [value for _, _, value in group]) > 1:
                found[predicate] = _sorted(values)
    return found


class Graph:
    # The descriptions of a graph that this one was made from, and the triples that came or went since.
    _earlier: tuple[Mapping[Resource, Description], list[Triple]] | None = None
    # Whether the blank nodes have the names that `canonical` gives them.
    is_canonical = False

    def __init__(self, triples: Mapping[Triple, Spot | None] | Iterable[Triple] = ()) -> None:
        self.places: Mapping[Triple, Spot | None] = triples if isinstance(triples, Mapping) else dict.fromkeys(triples)
        self._views: dict[Callable[[Graph], Any], Any] = {}

    @classmethod
    def union(cls, graphs: Iterable["Graph"]) -> "Graph":
        """A triple that several graphs state keeps its first place."""
        places: dict[Triple, Spot | None] = {}
        for graph in reversed(parts := list(graphs)):
            places.update(graph.places)
        *smaller, largest = sorted(parts, key=len) or [cls()]
        return cls(places)._made_from(largest, [triple for graph in smaller for triple in graph.places])

    def __or__(self, other: "Graph") -> "Graph":
        return Graph.union([self, other])

    def without(self, triples: Iterable[Triple]) -> "Graph":
        places = dict(self.places)
        for triple in (dropped := list(triples)):
            places.pop(triple, None)
        return Graph(places)._made_from(self, dropped)

    def _made_from(self, other: "Graph", changed: list[Triple]) -> "Graph":
        earlier = (other.descriptions, []) if "descriptions" in vars(other) else other._earlier
        if not any(map(has_blank, changed)):
            self.is_canonical = other.is_canonical
            if "leading_to_blanks" in vars(other):
                self.leading_to_blanks = other.leading_to_blanks
        if earlier and len(earlier[1]) + len(changed) < len(other) / _FEW:
            self._earlier = (earlier[0], earlier[1] + changed)
        return self

    def relabelled(self, names: Mapping[Node, Blank]) -> "Graph":
        """`names` has a new one for each blank node."""
        places = {}
        for triple, spot in self.places.items():
            subject, predicate, value = triple
            if type(value) is Blank:
                triple = (names[subject] if type(subject) is Blank else subject, predicate, names[value])
            elif type(subject) is Blank:
                triple = (names[subject], predicate, value)
            places[triple] = spot
        graph = Graph(places)
        if self._earlier or "descriptions" in vars(self):
            found = dict(self.descriptions)
            for subject, predicate in {each[:2] for triples in self.leading_to_blanks.values() for each in triples}:
                values = _sorted([names.get(value, value) for value in found[subject][predicate]])
                found[subject] = {**found[subject], predicate: values}
            found = {names.get(subject, subject): description for subject, description in found.items()}
            graph.descriptions = {subject: found[subject] for subject in _in_order(found)}
        return graph

    def view(self, make: Callable[["Graph"], _View]) -> _View:
        """What `make` gives for this graph. A graph never changes, so that is worked out once."""
        if make not in self._views:
            self._views[make] = make(self)
        return cast(_View, self._views[make])

    def __len__(self) -> int:
        return len(self.places)

    def __contains__(self, triple: object) -> bool:
        return triple in self.places

    def __iter__(self) -> Iterator[Triple]:
        for subject, description in self.descriptions.items():
            for predicate, values in description.items():
                for value in values:
                    yield subject, predicate, value

    @cached_property
    def descriptions(self) -> Mapping[Resource, Description]:
        if self._earlier is None:
            return _described(self.places)
        earlier, changed = self._earlier
        found = dict(earlier)
        for subject, touched in _described(dict.fromkeys(changed)).items():
            now = dict(found.get(subject, _NOTHING))
            for predicate, values in touched.items():
                gone = [value for value in values if (subject, predicate, value) not in self.places]
                now[predicate] = _sorted({*now.get(predicate, ()), *values}.difference(gone))
            found[subject] = {predicate: values for predicate, values in sorted(now.items()) if values}
            if not found[subject]:
                del found[subject]
        return found if found.keys() <= earlier.keys() else {subject: found[subject] for subject in _in_order(found)}

    @cached_property
    def _by_predicate(self) -> Mapping[str, Sequence[Resource]]:
        found: defaultdict[str, list[Resource]] = defaultdict(list)
        for subject, description in self.descriptions.items():
            for predicate in description:
                found[predicate].append(subject)
        return {predicate: tuple(subjects) for predicate, subjects in found.items()}

    @cached_property
    def _by_object(self) -> Mapping[Node, Sequence[Triple]]:
        found: defaultdict[Node, list[Triple]] = defaultdict(list)
        for subject, description in self.descriptions.items():
            for predicate, values in description.items():
                for value in values:
                    if type(value) is not Literal:
                        found[value].append((subject, predicate, value))
        return {value: tuple(triples) for value, triples in found.items()}

    @cached_property
    def instances(self) -> Mapping[Node, Sequence[Resource]]:
        """What is stated to have each type."""
        found: defaultdict[Node, list[Resource]] = defaultdict(list)
        for subject, _, kind in self.using(RDF.type):
            found[kind].append(subject)
        return {kind: tuple(subjects) for kind, subjects in found.items()}

    def typed(self, kind: Node) -> Sequence[Resource]:
        return self.instances.get(kind, ())

    @cached_property
    def iris(self) -> frozenset[str]:
        """Every IRI in any position, datatypes included."""
        found = {subject for subject, _, _ in self.places if type(subject) is str}
        found.update(map(itemgetter(1), self.places))
        values = map(itemgetter(2), self.places)
        found |= {each.datatype if type(each) is Literal else each if type(each) is str else "" for each in values}
        return frozenset(found - {""})

    @cached_property
    def leading_to_blanks(self) -> Mapping[Blank, Sequence[Triple]]:
        """For each blank node that is some triple's object, those triples, in no set order."""
        found: dict[Blank, list[Triple]] = {}
        for triple in self.places:
            if type(triple[2]) is Blank:
                found.setdefault(triple[2], []).append(triple)
        return {node: tuple(triples) for node, triples in found.items()}

    @property
    def predicates(self) -> list[str]:
        return sorted(self._by_predicate)

    def about(self, subject: Node) -> Description:
        return self.descriptions.get(subject, _NOTHING)  # type: ignore[arg-type]  # a literal is no key

    def objects(self, subject: Node, predicate: str) -> Sequence[Node]:
        return list(self.descriptions.get(subject, _NOTHING).get(predicate, ()))  # type: ignore[arg-type]

    def value(self, subject: Node, predicate: str) -> Node | None:
        return values[0] if (values := self.about(subject).get(predicate)) else None

    def linked(self, subject: Node, *predicates: str) -> list[str]:
        """The IRIs among the values."""
        about = self.about(subject)
        return [value for each in predicates if each in about for value in about[each] if isinstance(value, str)]

    def literals(self, subject: Node, *predicates: str) -> list[Literal]:
        about = self.about(subject)
        return [value for each in predicates if each in about for value in about[each] if isinstance(value, Literal)]

    def subjects(self, predicate: str, value: Resource) -> list[Resource]:
        return [triple[0] for triple in self.pointing_to(value) if triple[1] == predicate]

    def pointing_to(self, value: Resource) -> Sequence[Triple]:
        return self._by_object.get(value, ())

    def using(self, *predicates: str) -> Iterator[Triple]:
        descriptions = self.descriptions
        for predicate in predicates:
            for subject in self._by_predicate.get(predicate, ()):
                for value in descriptions[subject][predicate]:
                    yield subject, predicate, value

    def statements(self, subject: Resource) -> list[Triple]:
        return [(subject, predicate, value) for predicate, values in self.about(subject).items() for value in values]

    def members(self, head: Node | None) -> list[Node] | None:
        """The members of an RDF list, or None if it is not a whole list."""
        members: list[Node] = []
        seen = set()
        while head != RDF.nil:
            if head is None or head in seen:
                return None
            seen.add(head)
            cell = self.about(head)
            first, rest = cell.get(RDF.first, ()), cell.get(RDF.rest, ())
            if len(first) != 1 or len(rest) != 1:
                return None
            members.append(first[0])
            head = rest[0]
        return members

    def extract(self, subjects: Iterable[Resource]) -> "Graph":
        """What is said of the subjects, and of the blank nodes that they lead to."""
        places: dict[Triple, Spot | None] = {}
        pending = list(subjects)
        seen = set(pending)
        while pending:
            for triple in self.statements(pending.pop()):
                places[triple] = self.places[triple]
                if isinstance(triple[2], Blank) and triple[2] not in seen:
                    seen.add(triple[2])
                    pending.append(triple[2])
        return Graph(places)

    def place(self, triple: Triple) -> Place | None:
        return Place(*spot) if (spot := self.places.get(triple)) else None

    def placed(self) -> Iterator[tuple[Triple, Place | None]]:
        """In the order of the sources."""
        return ((triple, self.place(triple)) for triple in self.places)

    def place_of(self, resource: Resource) -> Place | None:
        """Where the resource is declared; failing that, first described or first mentioned."""
        statements = self.statements(resource)
        for triples in ([t for t in statements if t[1] == RDF.type], statements, None):
            found = self._mentions(resource) if triples is None else triples
            if places := [place for triple in found if (place := self.place(triple))]:
                return min(places, key=lambda place: (place.file, place.line or 0))
        return None

    def _mentions(self, resource: Resource) -> list[Triple]:
        return [*self.pointing_to(resource), *(self.using(resource) if isinstance(resource, str) else ())]
