"""A file of instance data, or a line of one, and which of its resources it describes."""

from collections.abc import Iterable, Mapping, Set
from functools import cached_property

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.iris import is_well_formed
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.habits import LABELS
from ontopress.model.hierarchy import equivalent_groups
from ontopress.records.bulk.raw_record import STAND_IN_BASE

_LINKS_NAMED = 3
_PREFIX_TABLES_KEPT = 50
# A reference says what it takes to identify a resource: a title, a creator, an identifier, an access point or two.
_FULL_DESCRIPTION = 6
_NAMING = frozenset({RDF.type, *LABELS})

_Links = Mapping[Resource, list[Resource]]


class RecordPrefixes:
    """The project's prefixes and then a record's own. The records of one catalogue declare the same few."""

    def __init__(self, project: Mapping[str, str]) -> None:
        self._project = project
        self._known: dict[tuple[tuple[str, str], ...], Prefixes] = {}

    def with_own(self, own: Mapping[str, str]) -> Prefixes:
        if (key := tuple(own.items())) not in self._known:
            if len(self._known) > _PREFIX_TABLES_KEPT:
                self._known.clear()
            self._known[key] = Prefixes(self._project, {name: iri for name, iri in key if is_well_formed(iri)})
        return self._known[key]


class Record:
    def __init__(self, graph: Graph, file: Place, prefixes: Prefixes) -> None:
        self.graph, self.file, self.prefixes = graph, file, prefixes
        self._types: dict[Node, tuple[str, ...]] = {}
        self.class_uses: list[tuple[str, Triple]] = []
        for triple in self.graph.using(RDF.type):
            if isinstance(triple[2], str):
                self._types[triple[0]] = (*self.types(triple[0]), triple[2])
                self.class_uses.append((triple[2], triple))

    @cached_property
    def terms(self) -> set[str]:
        """The classes and properties that the record uses."""
        return {*self.graph.predicates, *(iri for iri, _ in self.class_uses)}

    def types(self, node: Node) -> tuple[str, ...]:
        return self._types.get(node, ())

    def place(self, triple: Triple) -> Place:
        return self.graph.place(triple) or self.file

    def name(self, resource: Resource) -> str:
        """An unnamed resource is told by the way to it: "the ex:agent of the ex:contribution of ex:book"."""
        way = ""
        for _ in range(_LINKS_NAMED):
            if isinstance(resource, Blank) and (links := self.graph.pointing_to(resource)):
                resource, predicate, _value = min(links, key=lambda link: (isinstance(link[0], Blank), link[1]))
                way += f"the {self.prefixes.curie(predicate)} of "
        if isinstance(resource, str):
            return way + self.prefixes.curie(resource).replace(f"<{STAND_IN_BASE}", "<")
        return f"{way}an unnamed {next(map(self.prefixes.curie, self.types(resource)), 'resource')}"


def described(graph: Graph, kinds: Mapping[Resource, Set[str]]) -> list[Resource]:
    """The resources that a record describes, and does not only refer to.

    A reference often has a class and a title too, so the class cannot tell. The shape of the graph does, in any syntax.
    `kinds` has the resources in question, each with the classes that put it in question.
    """
    sizes = {resource: len(graph.about(resource).keys() - _NAMING) for resource in kinds}
    outward, inward = _links_from(graph, kinds)
    # A link back does not make a description of a resource that stands beside a far fuller one of its own class.
    slight = {
        resource
        for resource in kinds
        for near in inward[resource]
        if near in kinds and not kinds[near].isdisjoint(kinds[resource]) and 2 * sizes[resource] <= sizes[near]
    }
    found = (_tops(inward) & kinds.keys()) - slight
    found |= {resource for resource in kinds if isinstance(resource, str) and sizes[resource] >= _FULL_DESCRIPTION}
    pending = list(found)
    while pending:
        resource = pending.pop()
        linking = set(inward[resource])
        fullest: dict[str, int] = {}
        for near in (resource, *outward[resource], *linking):
            # Beside a named resource, an unnamed one is seldom the record's own, however full.
            for kind in kinds.get(near, ()) if isinstance(near, str) or not isinstance(resource, str) else ():
                fullest[kind] = max(fullest.get(kind, 0), sizes[near])
        for value in outward[resource]:
            if value in kinds and value not in found:
                rival = max(fullest.get(kind, 0) for kind in kinds[value])
                if (value in linking and value not in slight) or 2 * sizes[value] > rival:
                    found.add(value)
                    pending.append(value)
    return [resource for resource in kinds if resource in found]


def _links_from(graph: Graph, starts: Iterable[Resource]) -> tuple[_Links, _Links]:
    """The links in each direction among all that the starts lead to."""
    outward: dict[Resource, list[Resource]] = {}
    inward: dict[Resource, list[Resource]] = {start: [] for start in starts}
    pending = list(inward)
    while pending:
        subject = pending.pop()
        values = (value for values in graph.about(subject).values() for value in values)
        outward[subject] = [value for value in values if not isinstance(value, Literal) and graph.about(value)]
        for value in outward[subject]:
            if value not in inward:
                pending.append(value)
            inward.setdefault(value, []).append(subject)
    return outward, inward


def _tops(inward: _Links) -> set[Resource]:
    """The nodes that lead back to everything that leads to them."""
    groups = map(set, equivalent_groups(inward))
    return {node for group in groups if all(group.issuperset(inward[each]) for each in group) for node in group}
