"""Names for blank nodes that depend on what the graph says, and not on how it was written.

Each connected group of blank nodes is named on its own, so an edit elsewhere renames nothing.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping

from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Node, Triple, has_blank
from ontopress.formats.graph.blank_groups import Group, name_of_lone_node
from ontopress.formats.graph.blank_groups import digest_of as digest_of
from ontopress.formats.graph.names import RDF
from ontopress.formats.limits import MAX_NESTING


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
    links = links_between_blanks(graph)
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
    renamed: dict[Node, Blank] = {}
    twins: dict[str, int] = {}
    for names, signature in _named_groups(graph, BlankLinks(triples)):
        twins[signature] = twin = twins.get(signature, 0) + 1
        for node, name in names.items():
            renamed[node] = Blank("b" + digest_of(signature, twin, name)[:16])
    places = {}
    for triple, place in graph.places.items():
        subject, predicate, value = triple
        if type(value) is Blank:
            triple = (renamed[subject] if type(subject) is Blank else subject, predicate, renamed[value])
        elif type(subject) is Blank:
            triple = (renamed[subject], predicate, value)
        places[triple] = place
    named = Graph(places)
    named.is_canonical = True
    return named


def same_graph(one: Graph, other: Graph) -> bool:
    return len(one) == len(other) and canonical(one).places.keys() == canonical(other).places.keys()


def _named_groups(graph: Graph, links: BlankLinks) -> Iterator[tuple[Mapping[Blank, str], str]]:
    """The names within each connected group, and a digest of all that the group says."""
    anchors = anchors_of(graph)
    for nodes in links.groups():
        if len(nodes) == 1 and (node := nodes[0]) not in anchors:
            name, signature = name_of_lone_node(links.leaving.get(node, ()), links.reaching.get(node, ()))
            yield {node: name}, signature
        else:
            group = Group(nodes, links.leaving, anchors, graph)
            yield (names := group.names()), group.signature(names)
