"""A read-only RDF graph that keeps literals as written and knows where each triple stood.

An IRI is a plain `str`. Every look-up answers in sorted order, so nothing built on a graph
depends on the order of the statements.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar, cast

from ontopress.errors import Place
from ontopress.formats.graph.names import RDF


class Blank(NamedTuple):
    label: str


class Literal(NamedTuple):
    """`language` is in lower case. `datatype` is empty for strings, tagged or not."""

    text: str
    language: str = ""
    datatype: str = ""


Resource = str | Blank
Node = str | Blank | Literal
Triple = tuple[Resource, str, Node]
Description = Mapping[str, Sequence[Node]]

_View = TypeVar("_View")
_NOTHING: Description = {}
# Past one triple in so many, indexing a graph anew is quicker than mending an older index.
_FEW = 10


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
    return [*sorted(iris), *sorted(blanks, key=itemgetter(0))]


def _described(triples: Iterable[Triple]) -> dict[Resource, Description]:
    found: dict[Resource, dict[str, list[Node]]] = {}
    several: list[list[Node]] = []
    last: Resource | None = None
    description: dict[str, list[Node]] = {}
    for subject, predicate, value in triples:
        if subject is not last:
            description = found.setdefault(last := subject, {})
        if predicate not in description:
            description[predicate] = [value]
        else:
            (values := description[predicate]).append(value)
            if len(values) == 2:
                several.append(values)
    for values in several:
        values.sort(key=node_order)
    return {subject: dict(sorted(found.pop(subject).items())) for subject in _in_order(found)}


class Graph:
    # The descriptions of a graph that this one was made from, and the few triples that came or went since.
    _earlier: tuple[Mapping[Resource, Description], list[Triple]] | None = None
    # Whether the blank nodes have the names that `canonical` gives them.
    is_canonical = False

    def __init__(self, triples: Mapping[Triple, Place | None] | Iterable[Triple] = ()) -> None:
        self.places: Mapping[Triple, Place | None] = triples if isinstance(triples, Mapping) else dict.fromkeys(triples)
        self._views: dict[Callable[[Graph], Any], Any] = {}

    @classmethod
    def union(cls, graphs: Iterable["Graph"]) -> "Graph":
        """A triple that several graphs state keeps its first place."""
        places: dict[Triple, Place | None] = {}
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
        self.is_canonical = other.is_canonical and not any(map(has_blank, changed))
        if earlier and len(earlier[1]) + len(changed) < len(other) / _FEW:
            self._earlier = (earlier[0], earlier[1] + changed)
        return self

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
        touched = {triple[0] for triple in changed}
        before = ((s, p, value) for s in touched for p, values in earlier.get(s, {}).items() for value in values)
        fresh = _described(triple for triple in {*before, *changed} if triple in self.places)
        found = {**earlier, **fresh}
        for subject in touched - fresh.keys():
            found.pop(subject, None)
        return found if fresh.keys() <= earlier.keys() else {subject: found[subject] for subject in _in_order(found)}

    @cached_property
    def _by_predicate(self) -> Mapping[str, Sequence[Resource]]:
        found: defaultdict[str, list[Resource]] = defaultdict(list)
        for subject, description in self.descriptions.items():
            for predicate in description:
                found[predicate].append(subject)
        return dict(found)

    @cached_property
    def _by_object(self) -> Mapping[Node, Sequence[Triple]]:
        found: defaultdict[Node, list[Triple]] = defaultdict(list)
        for subject, description in self.descriptions.items():
            for predicate, values in description.items():
                for value in values:
                    if type(value) is not Literal:
                        found[value].append((subject, predicate, value))
        return dict(found)

    @cached_property
    def iris(self) -> frozenset[str]:
        """Every IRI in any position, datatypes included."""
        found = {subject for subject, _, _ in self.places if type(subject) is str}
        found.update(map(itemgetter(1), self.places))
        values = map(itemgetter(2), self.places)
        found |= {each[2] if type(each) is Literal else each if type(each) is str else "" for each in values}
        return frozenset(found - {""})

    @cached_property
    def leading_to_blanks(self) -> Mapping[Blank, Sequence[Triple]]:
        """For each blank node that is some triple's object, those triples, in no set order."""
        found: dict[Blank, list[Triple]] = {}
        for triple in self.places:
            if type(triple[2]) is Blank:
                found.setdefault(triple[2], []).append(triple)
        return found

    @property
    def predicates(self) -> list[str]:
        return sorted(self._by_predicate)

    def about(self, subject: Node) -> Description:
        return self.descriptions.get(subject, _NOTHING)  # type: ignore[arg-type]  # a literal is no key

    def objects(self, subject: Node, predicate: str) -> Sequence[Node]:
        return self.descriptions.get(subject, _NOTHING).get(predicate, ())  # type: ignore[arg-type]

    def value(self, subject: Node, predicate: str) -> Node | None:
        return values[0] if (values := self.objects(subject, predicate)) else None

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
        for predicate in predicates:
            for subject in self._by_predicate.get(predicate, ()):
                for value in self.descriptions[subject][predicate]:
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
            first, rest = self.objects(head, RDF.first), self.objects(head, RDF.rest)
            if len(first) != 1 or len(rest) != 1:
                return None
            members.append(first[0])
            head = rest[0]
        return members

    def extract(self, subjects: Iterable[Resource]) -> "Graph":
        """What is said of the subjects, and of the blank nodes that they lead to."""
        places: dict[Triple, Place | None] = {}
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
        return self.places.get(triple)

    def place_of(self, resource: Resource) -> Place | None:
        """Where the resource is declared; failing that, first described or first mentioned."""
        statements = self.statements(resource)
        for triples in ([t for t in statements if t[1] == RDF.type], statements, None):
            found = self._mentions(resource) if triples is None else triples
            if places := [place for triple in found if (place := self.places[triple])]:
                return min(places, key=lambda place: (place.file, place.line or 0))
        return None

    def _mentions(self, resource: Resource) -> list[Triple]:
        return [*self.pointing_to(resource), *(self.using(resource) if isinstance(resource, str) else ())]
