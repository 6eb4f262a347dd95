"""Tells the resources that a record describes from those that it only refers to.

A reference often has a class and a title too, so the class cannot tell. The shape of the graph does, in any syntax.
"""

from collections.abc import Iterable, Mapping, Set

from ontopress.formats.graph import Graph, Literal, Resource
from ontopress.formats.graph.names import RDF
from ontopress.model.habits import LABELS

# A reference says what it takes to identify a resource: a title, a creator, an identifier, an access point or two.
_FULL_DESCRIPTION = 6
_NAMING = frozenset({RDF.type, *LABELS})

_Links = Mapping[Resource, list[Resource]]


def described(graph: Graph, kinds: Mapping[Resource, Set[str]]) -> list[Resource]:
    """`kinds` has the resources in question, each with the classes that put it in question."""
    sizes = {resource: len(graph.about(resource).keys() - _NAMING) for resource in kinds}
    outward, inward = _links_from(graph, kinds)
    # A link back does not make a description of a resource that stands beside a far fuller one of its own class.
    slight = {
        resource
        for resource in kinds
        for near in inward[resource]
        if near in kinds and not kinds[near].isdisjoint(kinds[resource]) and 2 * sizes[resource] <= sizes[near]
    }
    found = (_tops(outward, inward) & kinds.keys()) - slight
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


def _tops(outward: _Links, inward: _Links) -> set[Resource]:
    """The nodes that lead back to everything that leads to them, found as in Kosaraju's algorithm."""
    tops: set[Resource] = set()
    below: set[Resource] = set()
    for node in reversed(_finishing_order(outward)):
        if node not in below:
            _spread(node, inward, tops)
            _spread(node, outward, below)
    return tops


def _finishing_order(outward: _Links) -> list[Resource]:
    order: list[Resource] = []
    seen: set[Resource] = set()
    pending = [(node, False) for node in outward]
    while pending:
        node, is_finished = pending.pop()
        if is_finished:
            order.append(node)
        elif node not in seen:
            seen.add(node)
            pending += [(node, True), *((value, False) for value in outward[node] if value not in seen)]
    return order


def _spread(start: Resource, links: _Links, reached: set[Resource]) -> None:
    reached.add(start)
    pending = [start]
    while pending:
        new = set(links[pending.pop()]) - reached
        reached |= new
        pending += new
