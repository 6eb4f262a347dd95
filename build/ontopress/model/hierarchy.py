"""Parents, ancestors, cycles and the reduction, of any links: stated or inferred, of classes or of properties.

Only the links are kept, since the closure of a long chain is quadratic.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Self, TypeVar

_Node = TypeVar("_Node")


class Hierarchy:
    """`parents` are any links from which the rest follow. A circle makes its names equivalent."""

    def __init__(self, parents: Mapping[str, Collection[str]]) -> None:
        self.parents = parents
        self._above: dict[str, set[str]] = {}

    @classmethod
    def of(cls, links: Iterable[tuple[str, str]]) -> Self:
        """From pairs of a child and its parent."""
        parents: dict[str, list[str]] = {}
        for child, parent in links:
            parents.setdefault(child, []).append(parent)
        return cls(parents)

    @cached_property
    def children(self) -> Mapping[str, Collection[str]]:
        return self.of((parent, child) for child, parents in self.parents.items() for parent in parents).parents

    def above(self, name: str) -> set[str]:
        """The name and all that include it."""
        if name not in self._above:
            self._above[name] = reached([name], self.parents)
        return self._above[name]

    def below(self, name: str) -> set[str]:
        """The name and all that it includes."""
        return reached([name], self.children)

    def ancestors(self, name: str) -> list[str]:
        """All that is above the name: the nearest first, and otherwise in the order of the links."""
        return [each for each in self._reached_through(name) if each != name]

    def generations(self, name: str) -> Iterator[list[str]]:
        """The parents, then the grandparents, and so on. Each name comes once, at its nearest."""
        seen, generation = {name}, [name]
        while generation := sorted({parent for each in generation for parent in self.parents.get(each, ())} - seen):
            seen.update(generation)
            yield generation

    def way_up(self, start: str, goal: str) -> list[tuple[str, str]]:
        """The fewest links of a child and its parent that lead from the start to the goal, or round to itself."""
        came_from = self._reached_through(start)
        way = [(came_from[goal], goal)] if goal in came_from else []
        while way and (name := way[-1][0]) != start:
            way.append((came_from[name], name))
        return way[::-1]

    def _reached_through(self, start: str) -> dict[str, str]:
        """Each name above the start, breadth first, with the child through which it is first reached."""
        came_from: dict[str, str] = {}
        pending = [start]
        for child in pending:
            for parent in self.parents.get(child, ()):
                if parent not in came_from:
                    came_from[parent] = child
                    pending.append(parent)
        return came_from

    def cycles(self) -> Iterator[list[str]]:
        """The sets of names that lead round to themselves, a name that is its own parent among them."""
        return (
            sorted(group) for group in self.groups() if len(group) > 1 or group[0] in self.parents.get(group[0], ())
        )

    def direct_links(self, is_shown: Callable[[str], bool]) -> Iterator[tuple[str, str, bool]]:
        """Each shown name with each nearest shown name above it, and whether the two are equivalent."""
        group_of: dict[str, int] = {}
        shown: list[list[str]] = []
        nearest: dict[int, set[int]] = {}
        for number, group in enumerate(self.groups()):
            group_of |= dict.fromkeys(group, number)
            shown.append(sorted(filter(is_shown, group)))
            linked = {group_of[parent] for name in group for parent in self.parents.get(name, ())} - {number}
            found = {each for parent in linked for each in ([parent] if shown[parent] else nearest[parent])}
            if len(found) > 1:
                found -= reached((higher for each in found for higher in nearest[each]), nearest)
            nearest[number] = found
            for name in shown[number]:
                yield from ((name, other, True) for other in shown[number] if other != name)
                yield from ((name, other, False) for parent in found for other in shown[parent])

    def groups(self) -> Iterator[list[str]]:
        return equivalent_groups(self.parents)


def equivalent_groups(parents: Mapping[_Node, Collection[_Node]]) -> Iterator[list[_Node]]:
    """The sets of equivalent nodes, each after all that are above it (Tarjan, 1972, without recursion)."""
    low: dict[_Node, float] = {}
    open_names: list[_Node] = []
    path: list[tuple[_Node, int, Iterator[_Node]]] = []

    def enter(name: _Node) -> None:
        low[name] = len(open_names)
        path.append((name, len(open_names), iter(parents.get(name, ()))))
        open_names.append(name)

    for start in parents:
        if start not in low:
            enter(start)
        while path:
            name, position, unvisited = path[-1]
            if (parent := next((each for each in unvisited if each not in low), None)) is not None:
                enter(parent)
                continue
            path.pop()
            low[name] = min([position, *(low[each] for each in parents.get(name, ()))])
            if low[name] == position:
                group, open_names[position:] = open_names[position:], []
                low |= dict.fromkeys(group, float("inf"))
                yield group


def reached(start: Iterable[_Node], links: Mapping[_Node, Collection[_Node]]) -> set[_Node]:
    """The start, and all that the links lead to from it."""
    found = set(start)
    pending = list(found)
    while pending:
        for each in links.get(pending.pop(), ()):
            if each not in found:
                found.add(each)
                pending.append(each)
    return found


def depth_first(start: str, links: Mapping[str, Sequence[str]], seen: set[str]) -> Iterator[str]:
    """The start, and after each name all that its links lead to. Skips what is in `seen`, and adds to it."""
    pending = [start]
    while pending:
        if (name := pending.pop()) not in seen:
            seen.add(name)
            yield name
            pending += reversed(links.get(name, ()))
