"""Names for blank nodes that depend on what the graph says, and not on how it was written.

Each connected group of blank nodes is named on its own, so an edit elsewhere renames nothing. Most groups are trees,
which one pass up and one down settle. The rest have *anchors*, nodes that are shared or lie on a cycle, and those are
told apart by colour refinement.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from hashlib import blake2b

from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple, has_blank
from ontopress.formats.graph.names import RDF
from ontopress.formats.limits import MAX_BLANK_NODE_STEPS, MAX_NESTING


class BlankLinks:
    """The triples that leave and reach each blank node."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self.leaving: defaultdict[Blank, list[Triple]] = defaultdict(list)
        self.reaching: defaultdict[Blank, list[Triple]] = defaultdict(list)
        self._neighbours: defaultdict[Blank, list[Blank]] = defaultdict(list)
        for triple in triples:
            subject, _, value = triple
            if type(subject) is Blank:
                self.leaving[subject].append(triple)
            if type(value) is Blank:
                self.reaching[value].append(triple)
                if type(subject) is Blank:
                    self._neighbours[subject].append(value)
                    self._neighbours[value].append(subject)

    def groups(self) -> Iterator[list[Blank]]:
        seen: set[Blank] = set()
        for start in {**self.leaving, **self.reaching}:
            if start not in self._neighbours:
                yield [start]
            elif start not in seen:
                seen.add(start)
                group = [start]
                for node in group:
                    for neighbour in self._neighbours[node]:
                        if neighbour not in seen:
                            seen.add(neighbour)
                            group.append(neighbour)
                yield group


def anchors_of(graph: Graph) -> set[Blank]:
    """The blank nodes that are shared or lie on a cycle."""
    reaching = graph.leading_to_blanks
    anchors = {node for node, triples in reaching.items() if len(triples) > 1}
    visited = set(anchors)
    for start in reaching:
        trail: list[Blank] = []
        node: Node = start
        while type(node) is Blank and node in reaching and node not in visited:
            visited.add(node)
            trail.append(node)
            node = reaching[node][0][0]
        if type(node) is Blank and node in trail:
            anchors.update(trail[trail.index(node) :])
    return anchors


def links_between_blanks(graph: Graph) -> dict[Blank, list[tuple[str, Blank]]]:
    """For each blank node that leads to others, the predicates and those nodes."""
    links: dict[Blank, list[tuple[str, Blank]]] = {}
    for child, triples in graph.leading_to_blanks.items():
        for parent, predicate, _ in triples:
            if type(parent) is Blank:
                links.setdefault(parent, []).append((predicate, child))
    return links


def refuse_deep_nesting(graph: Graph) -> None:
    """The members of a list all count as one level, however long it is."""
    links = graph.view(links_between_blanks)
    waiting = Counter(child for children in links.values() for _, child in children)
    ready = [node for node in links if node not in waiting]
    depths = dict.fromkeys(ready, 1)
    for node in ready:
        for predicate, child in links.get(node, ()):
            depths[child] = max(depths.get(child, 1), depths[node] + (predicate != RDF.rest))
            if depths[child] > MAX_NESTING:
                raise OntopressError(
                    f"blank nodes nest deeper than the limit of {MAX_NESTING} levels",
                    graph.place((node, predicate, child)),
                    "give some of the inner nodes names",
                )
            waiting[child] -= 1
            if not waiting[child]:
                ready.append(child)


def canonical(graph: Graph) -> Graph:
    """The same graph, renamed so that two graphs that say the same have equal triples."""
    if graph.is_canonical or not (triples := list(filter(has_blank, graph.places))):
        return graph
    links = BlankLinks(triples)
    named = graph.relabelled(canonical_names(graph, links, links.groups()))
    named.is_canonical = True
    return named


def same_graph(one: Graph, other: Graph) -> bool:
    return len(one) == len(other) and canonical(one).places.keys() == canonical(other).places.keys()


def canonical_names(graph: Graph, links: BlankLinks, groups: Iterable[list[Blank]]) -> dict[Node, Blank]:
    """For the nodes of these connected groups."""
    anchors = graph.view(anchors_of)
    renamed: dict[Node, Blank] = {}
    twins: dict[str, int] = {}
    for nodes in groups:
        if len(nodes) == 1 and (node := nodes[0]) not in anchors:
            name, signature = name_of_lone_node(links.leaving.get(node, ()), links.reaching.get(node, ()))
            names = {node: name}
        else:
            group = Group(nodes, links.leaving, anchors, graph)
            signature = group.signature(names := group.names())
        twins[signature] = twin = twins.get(signature, 0) + 1
        for node, name in names.items():
            renamed[node] = Blank("b" + digest_of(signature, twin, name)[:16])
    return renamed


_Names = dict[Blank, str]
# The rounds still needed are forecast after this one and then ever more seldom. Real ontologies need fewer.
_FIRST_FORECAST = 4


def digest_of(*parts: object) -> str:
    # ascii() and not repr(), whose escapes follow the Unicode version of the Python at hand.
    return _digest(ascii(parts))


def _digest(text: str) -> str:
    return blake2b(text.encode(), digest_size=16).hexdigest()


def _token(node: Node, names: Mapping[Blank, str]) -> tuple[str, ...]:
    if isinstance(node, str):
        return (node,)
    return ("_", names[node]) if isinstance(node, Blank) else node.parts


def name_of_lone_node(leaving: Sequence[Triple], reaching: Sequence[Triple]) -> tuple[str, str]:
    """The name and the signature that `Group` gives a node with no blank neighbour and at most one triple to it.

    Nearly all blank nodes of a large ontology are such, so the same texts are put together here with less work.
    """
    pairs = sorted([(verb, value.parts if type(value) is Literal else (value,)) for _, verb, value in leaving])
    said = [ascii(pair)[1:] for pair in pairs]
    shape = _digest(f"([({', ('.join(said)}],)" if said else "([],)")
    ways = [((subject,), predicate) for subject, predicate, _ in reaching]
    name = _digest(f"({ways!a}, '{shape}')") + ".1"
    triples = [f"(('_', '{name}'), {each}" for each in said]
    for subject, predicate, _ in reaching:
        triples.insert(len(said) if str(subject) > "_" else 0, f"(({subject!a},), {predicate!a}, ('_', '{name}'))")
    return name, _digest(f"([{', '.join(triples)}],)")


class Group:
    def __init__(
        self, nodes: list[Blank], leaving: Mapping[Blank, Sequence[Triple]], anchors: set[Blank], graph: Graph
    ) -> None:
        self.graph = graph
        self.leaving = {node: leaving.get(node, ()) for node in nodes}
        self.reaching = {node: graph.leading_to_blanks.get(node, ()) for node in nodes}
        self.anchors = [node for node in nodes if node in anchors]
        self.top_down = [
            node for node in nodes if node in anchors or not any(type(s) is Blank for s, _, _ in self.reaching[node])
        ]
        for node in self.top_down:
            self.top_down += [
                child for _, _, child in self.leaving[node] if type(child) is Blank and child not in anchors
            ]
        self.steps = 0

    def names(self) -> _Names:
        colours = self._refined(dict.fromkeys(self.anchors, ""))
        while colours and (tied := self._first_tie(colours)):
            # Tied nodes look alike, so each trial takes about as long as the first, which may use only its share.
            first = self._refined(colours | {tied[0]: digest_of(colours[tied[0]], "chosen")}, shares=len(tied))
            rest = (self._refined(colours | {node: digest_of(colours[node], "chosen")}) for node in tied[1:])
            colours = min([first, *rest], key=lambda trial: sorted(trial.values()))
        return self._paths(colours, self._shapes(colours), number_twins=True)

    def signature(self, names: _Names) -> str:
        said = [(("_", names[node]), p, _token(o, names)) for node in names for _, p, o in self.leaving[node]]
        ways = [((s,), p, ("_", names[node])) for node in names for s, p, _ in self.reaching[node] if type(s) is str]
        return digest_of(sorted([*said, *ways]))

    @staticmethod
    def _first_tie(colours: _Names) -> list[Blank]:
        ties = [colour for colour, count in Counter(colours.values()).items() if count > 1]
        first = min(ties, default=None)
        return [node for node, colour in colours.items() if colour == first]

    def _refined(self, colours: _Names, shares: int = 1) -> _Names:
        limit = self.steps + (MAX_BLANK_NODE_STEPS - self.steps) // shares
        rounds = foreseen = 0
        while colours:
            rounds += 1
            self.steps += len(self.top_down)
            if self.steps + foreseen * len(self.top_down) > limit:
                raise OntopressError(
                    f"{len(self.anchors):,} interlinked blank nodes are too alike to be ordered within the limit",
                    self.graph.place_of(self.anchors[0]),
                    "give some of them names",
                )
            shapes = self._shapes(colours)
            paths = self._paths(colours, shapes, number_twins=False)
            finer = {
                node: digest_of(colour, shapes[node], sorted((_token(s, paths), p) for s, p, _ in self.reaching[node]))
                for node, colour in colours.items()
            }
            if len(set(finer.values())) in (len(set(colours.values())), len(colours)):
                return finer
            is_due = rounds >= _FIRST_FORECAST and rounds.bit_count() == 1
            foreseen = self._rounds_to_come(colours, finer) if is_due else 0
            colours = finer
        return colours

    def _rounds_to_come(self, colours: _Names, finer: _Names) -> int:
        """At least so many follow the next one. News of a split travels one anchor a round, and two anchors of one
        colour that are not equally far from it must part, but cannot before it reaches the nearer."""
        sizes = Counter(finer.values())
        largest = {colours[node]: finer[node] for node in sorted(finer, key=lambda n: (sizes[finer[n]], finer[n]))}
        distances = self._distances_from([node for node in finer if finer[node] != largest[colours[node]]])
        farthest = {finer[node]: distance for node, distance in distances.items()}
        return max((each - 1 for node, each in distances.items() if each < farthest[finer[node]]), default=0)

    def _distances_from(self, starts: list[Blank]) -> dict[Blank, int]:
        """Of the anchors, nearest first. The nodes between two anchors add nothing."""
        anchors, distances, seen = set(self.anchors), dict.fromkeys(starts, 0), set(starts)
        for anchor in (queue := list(starts)):
            for node in (between := [anchor]):
                for subject, _, value in (*self.leaving[node], *self.reaching[node]):
                    other = value if subject == node else subject
                    if type(other) is Blank and other not in seen:
                        seen.add(other)
                        (queue if other in anchors else between).append(other)
                        if other in anchors:
                            distances[other] = distances[anchor] + 1
        return distances

    def _shapes(self, colours: _Names) -> _Names:
        """A digest of all that hangs below each node, down to the next anchors."""
        shapes: _Names = {}
        below = dict(colours)
        for node in reversed(self.top_down):
            shapes[node] = digest_of(sorted([(p, _token(o, below)) for _, p, o in self.leaving[node]]))
            below.setdefault(node, shapes[node])
        return shapes

    def _paths(self, colours: _Names, shapes: _Names, number_twins: bool) -> _Names:
        """A digest of the way down to each node. Twins are interchangeable, so any numbering of them will do."""
        paths = dict(colours)
        twins: Counter[str] = Counter()
        for node in self.top_down:
            if node not in paths:
                path = digest_of([(_token(s, paths), p) for s, p, _ in self.reaching[node]], shapes[node])
                twins[path] += number_twins
                paths[node] = f"{path}.{twins[path]}"
        return paths
