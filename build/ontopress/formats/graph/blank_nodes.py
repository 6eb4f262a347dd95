"""Names for blank nodes that depend on what the graph says, and not on how it was written.

Each connected group of blank nodes is named on its own, so an edit elsewhere renames nothing.
Most groups are trees, which one pass up and one down settle. The rest have *anchors*, nodes that
are shared or lie on a cycle, and those are told apart by colour refinement.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from hashlib import blake2b

from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Node, Triple
from ontopress.formats.graph.names import RDF
from ontopress.formats.limits import MAX_BLANK_NODE_STEPS, MAX_NESTING

_Names = dict[Blank, str]


class BlankLinks:
    """The triples that leave and reach each blank node."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self.leaving: defaultdict[Blank, list[Triple]] = defaultdict(list)
        self.reaching: defaultdict[Blank, list[Triple]] = defaultdict(list)
        for triple in triples:
            if type(triple[0]) is Blank:
                self.leaving[triple[0]].append(triple)
            if type(triple[2]) is Blank:
                self.reaching[triple[2]].append(triple)
        self.nodes = list(dict.fromkeys([*self.leaving, *self.reaching]))

    def children(self, node: Blank) -> list[Blank]:
        return [value for _, _, value in self.leaving[node] if isinstance(value, Blank)]

    def parents(self, node: Blank) -> list[Blank]:
        return [subject for subject, _, _ in self.reaching[node] if isinstance(subject, Blank)]

    def anchors(self) -> set[Blank]:
        anchors = {node for node in self.nodes if len(self.reaching[node]) > 1}
        visited = set(anchors)
        for start in self.nodes:
            trail: list[Blank] = []
            node: Blank | None = start
            while node is not None and node not in visited:
                visited.add(node)
                trail.append(node)
                node = next(iter(self.parents(node)), None)
            if node is not None and node in trail:
                anchors.update(trail[trail.index(node) :])
        return anchors

    def groups(self) -> Iterator[list[Blank]]:
        seen: set[Blank] = set()
        for start in self.nodes:
            if start not in seen:
                seen.add(start)
                group = [start]
                for node in group:
                    for neighbour in (*self.children(node), *self.parents(node)):
                        if neighbour not in seen:
                            seen.add(neighbour)
                            group.append(neighbour)
                yield group


def refuse_deep_nesting(graph: Graph) -> None:
    """The members of a list all count as one level, however long it is."""
    links = BlankLinks(graph.places)
    waiting = {node: len(links.parents(node)) for node in links.nodes}
    depths = dict.fromkeys(links.nodes, 1)
    ready = [node for node, count in waiting.items() if not count]
    for node in ready:
        for triple in links.leaving[node]:
            if isinstance(child := triple[2], Blank):
                depths[child] = max(depths[child], depths[node] + (triple[1] != RDF.rest))
                if depths[child] > MAX_NESTING:
                    raise OntopressError(
                        f"blank nodes nest deeper than the limit of {MAX_NESTING} levels",
                        graph.place(triple),
                        "give some of the inner nodes names",
                    )
                waiting[child] -= 1
                if not waiting[child]:
                    ready.append(child)


def canonical(graph: Graph) -> Graph:
    """The same graph, renamed so that two graphs that say the same have equal triples."""
    links = BlankLinks(graph.places)
    if not links.nodes:
        return graph
    anchors = links.anchors()
    renamed: dict[Node, Blank] = {}
    twins: Counter[str] = Counter()
    for nodes in links.groups():
        group = _Group(nodes, links, anchors, graph)
        names = group.names()
        signature = group.signature(names)
        twins[signature] += 1
        for node, name in names.items():
            renamed[node] = Blank("b" + digest_of(signature, twins[signature], name)[:16])
    return Graph(
        {
            (
                renamed[subject] if type(subject) is Blank else subject,
                predicate,
                renamed[value] if type(value) is Blank else value,
            ): place
            for (subject, predicate, value), place in graph.places.items()
        }
    )


def same_graph(one: Graph, other: Graph) -> bool:
    return len(one) == len(other) and canonical(one).places.keys() == canonical(other).places.keys()


def digest_of(*parts: object) -> str:
    # ascii() and not repr(), whose escapes follow the Unicode version of the Python at hand.
    return blake2b(ascii(parts).encode(), digest_size=16).hexdigest()


def _token(node: Node, names: Mapping[Blank, str]) -> tuple[str, ...]:
    if isinstance(node, Blank):
        return ("_", names[node])
    return (node,) if isinstance(node, str) else tuple(node)


class _Group:
    def __init__(self, nodes: list[Blank], links: BlankLinks, anchors: set[Blank], graph: Graph) -> None:
        self.links, self.graph = links, graph
        self.anchors = [node for node in nodes if node in anchors]
        self.top_down = [node for node in nodes if node in anchors or not links.parents(node)]
        for node in self.top_down:
            self.top_down.extend(child for child in links.children(node) if child not in anchors)
        self.steps = 0

    def names(self) -> _Names:
        colours = self._refined(dict.fromkeys(self.anchors, ""))
        while tied := self._first_tie(colours):
            trials = [self._refined(colours | {node: digest_of(colours[node], "chosen")}) for node in tied]
            colours = min(trials, key=lambda trial: sorted(trial.values()))
        return self._paths(colours, self._shapes(colours), number_twins=True)

    def signature(self, names: _Names) -> str:
        triples = {t for node in names for t in (*self.links.leaving[node], *self.links.reaching[node])}
        return digest_of(sorted((_token(s, names), p, _token(o, names)) for s, p, o in triples))

    @staticmethod
    def _first_tie(colours: _Names) -> list[Blank]:
        ties = [colour for colour, count in Counter(colours.values()).items() if count > 1]
        first = min(ties, default=None)
        return [node for node, colour in colours.items() if colour == first]

    def _refined(self, colours: _Names) -> _Names:
        while colours:
            self.steps += len(self.top_down)
            if self.steps > MAX_BLANK_NODE_STEPS:
                raise OntopressError(
                    f"{len(self.anchors):,} interlinked blank nodes are too alike to be ordered within the limit",
                    self.graph.place_of(self.anchors[0]),
                    "give some of them names",
                )
            shapes = self._shapes(colours)
            paths = self._paths(colours, shapes, number_twins=False)
            finer = {
                node: digest_of(
                    colour, shapes[node], sorted((_token(s, paths), p) for s, p, _ in self.links.reaching[node])
                )
                for node, colour in colours.items()
            }
            if len(set(finer.values())) in (len(set(colours.values())), len(colours)):
                return finer
            colours = finer
        return colours

    def _shapes(self, colours: _Names) -> _Names:
        """A digest of all that hangs below each node, down to the next anchors."""
        shapes: _Names = {}
        below = dict(colours)
        for node in reversed(self.top_down):
            shapes[node] = digest_of(sorted((p, _token(o, below)) for _, p, o in self.links.leaving[node]))
            below.setdefault(node, shapes[node])
        return shapes

    def _paths(self, colours: _Names, shapes: _Names, number_twins: bool) -> _Names:
        """A digest of the way down to each node. Twins are interchangeable, so any numbering of them will do."""
        paths = dict(colours)
        twins: Counter[str] = Counter()
        for node in self.top_down:
            if node not in paths:
                path = digest_of([(_token(s, paths), p) for s, p, _ in self.links.reaching[node]], shapes[node])
                twins[path] += number_twins
                paths[node] = f"{path}.{twins[path]}"
        return paths
