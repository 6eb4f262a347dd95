"""A read-only RDF graph that keeps literals as written and knows where each triple stood.

An IRI is a plain `str`. Every look-up answers in sorted order, so nothing built on a graph
depends on the order of the statements.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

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


def node_order(node: Node) -> tuple[str, ...]:
    if isinstance(node, str):
        return ("0", node)
    if isinstance(node, Literal):
        return ("1", node.language, node.text, node.datatype)
    return ("2", node.label)


class Graph:
    def __init__(self, triples: Mapping[Triple, Place | None] | Iterable[Triple] = ()) -> None:
        self.places: Mapping[Triple, Place | None] = triples if isinstance(triples, Mapping) else dict.fromkeys(triples)

    @classmethod
    def union(cls, graphs: Iterable["Graph"]) -> "Graph":
        """A triple that several graphs state keeps its first place."""
        places: dict[Triple, Place | None] = {}
        for graph in reversed(list(graphs)):
            places.update(graph.places)
        return cls(places)

    def __or__(self, other: "Graph") -> "Graph":
        return Graph.union([self, other])

    def without(self, triples: Iterable[Triple]) -> "Graph":
        places = dict(self.places)
        for triple in triples:
            places.pop(triple, None)
        return Graph(places)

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
        found: dict[Resource, dict[str, list[Node]]] = {}
        for subject, predicate, value in self.places:
            if subject not in found:
                found[subject] = {predicate: [value]}
            elif predicate not in found[subject]:
                found[subject][predicate] = [value]
            else:
                found[subject][predicate].append(value)
        for description in found.values():
            for values in description.values():
                if len(values) > 1:
                    values.sort(key=node_order)
        return {subject: dict(sorted(found[subject].items())) for subject in sorted(found, key=node_order)}

    @cached_property
    def _by_predicate(self) -> Mapping[str, Sequence[Resource]]:
        found: dict[str, list[Resource]] = {}
        for subject, description in self.descriptions.items():
            for predicate in description:
                found.setdefault(predicate, []).append(subject)
        return found

    @cached_property
    def _by_object(self) -> Mapping[Node, Sequence[Triple]]:
        found: dict[Node, list[Triple]] = {}
        for triple in self:
            if not isinstance(triple[2], Literal):
                found.setdefault(triple[2], []).append(triple)
        return found

    @cached_property
    def iris(self) -> frozenset[str]:
        """Every IRI in any position, datatypes included."""
        found = {node for triple in self.places for node in triple if isinstance(node, str)}
        found.update(value.datatype for _, _, value in self.places if isinstance(value, Literal))
        return frozenset(found - {""})

    @property
    def predicates(self) -> list[str]:
        return sorted(self._by_predicate)

    def about(self, subject: Node) -> Description:
        return {} if isinstance(subject, Literal) else self.descriptions.get(subject, {})

    def objects(self, subject: Node, predicate: str) -> Sequence[Node]:
        return self.about(subject).get(predicate, ())

    def value(self, subject: Node, predicate: str) -> Node | None:
        return next(iter(self.objects(subject, predicate)), None)

    def linked(self, subject: Node, *predicates: str) -> list[str]:
        """The IRIs among the values."""
        return [value for each in predicates for value in self.objects(subject, each) if isinstance(value, str)]

    def literals(self, subject: Node, *predicates: str) -> list[Literal]:
        return [value for each in predicates for value in self.objects(subject, each) if isinstance(value, Literal)]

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
