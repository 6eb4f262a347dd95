"""The output and the rest as two Turtle texts that agree on the labels of their blank nodes.

The writer of releases lays out one graph by itself, and takes three times as long.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import chain

from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.blank_nodes import BlankLinks, canonical
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.turtle.writer import INDENT, TurtleWriter

_TYPE, _FIRST, _REST, _NIL = RDF.type, RDF.first, RDF.rest, RDF.nil
# Common parsers recurse.
_DEEPEST = 20
_NAMES_REMEMBERED = 20_000

_Descriptions = dict[Resource, list[tuple[str, Node]]]


class _NoTreeError(Exception):
    """The blank nodes without labels go round in a circle, or nest too deeply."""


class Spelling:
    """Writes terms. Only classes, properties and datatypes are shortened, so what it remembers stays small."""

    def __init__(self, *tables: Mapping[str, str]) -> None:
        self._tables = tables
        self._forget()

    def _forget(self) -> None:
        self.prefixes = Prefixes(*self._tables)
        self._writer = TurtleWriter(Graph(), self.prefixes)
        self.names: dict[str, str] = {}

    def name(self, iri: str) -> str:
        if len(self.names) > _NAMES_REMEMBERED:
            self._forget()
        self.names[iri] = name = self._writer.term(iri)
        return name

    def text(self, literal: Literal) -> str:
        return self._writer.term(literal)


def turtle_pair(
    output: Collection[Triple], rest: Collection[Triple], spelling: Spelling, kept: Mapping[Blank, str]
) -> tuple[str, str]:
    """The bytes do not depend on the order of the statements. `kept` are labels that the record came with."""
    blanks = [
        {node for subject, _, value in triples for node in (subject, value) if type(node) is Blank}
        for triples in (output, rest)
    ]
    uses = Counter(value for _, _, value in chain(output, rest) if type(value) is Blank)
    shared = (blanks[0] & blanks[1]) | {node for node, count in uses.items() if count > 1}

    def written(labelled: set[Blank]) -> tuple[str, str]:
        labels = _labels([*output, *rest], labelled - kept.keys()) | dict(kept)
        return _Text(output, spelling, labels).whole(), _Text(rest, spelling, labels).whole()

    try:
        return written(shared)
    except _NoTreeError:
        return written(blanks[0] | blanks[1])


def _labels(triples: list[Triple], wanted: set[Blank]) -> dict[Blank, str]:
    """They depend on what is said, so those of different records differ. Only the groups that need any are named."""
    if not wanted:
        return {}
    links = BlankLinks(triples)
    nodes = [node for group in links.groups() if not wanted.isdisjoint(group) for node in group]
    before = Graph(triple for node in nodes for triple in (*links.leaving[node], *links.reaching[node]))
    return {
        node: "r" + named.label[1:]
        for old, new in zip(before.places, canonical(before).places, strict=True)
        for node, named in ((old[0], new[0]), (old[2], new[2]))
        if isinstance(node, Blank) and isinstance(named, Blank) and node in wanted
    }


class _Text:
    def __init__(self, triples: Collection[Triple], spelling: Spelling, labels: Mapping[Blank, str]) -> None:
        self._spelling, self._labels = spelling, labels
        self._terms: set[str] = set()
        self._values = {value for _, _, value in triples if type(value) is Blank}
        # A description is taken out when it is written.
        self._unwritten: _Descriptions = {}
        for subject, predicate, value in triples:
            self._unwritten.setdefault(subject, []).append((predicate, value))

    def whole(self) -> str:
        blocks = []
        for subject in [each for each in self._unwritten if each not in self._values or each in self._labels]:
            name = "[]" if isinstance(subject, Blank) and subject not in self._labels else self._node(subject, 0)
            blocks.append(f"{name}\n{INDENT}" + f" ;\n{INDENT}".join(self._statements(subject, 1)) + " .\n")
        if self._unwritten:
            raise _NoTreeError
        prefixes = self._spelling.prefixes.used_by(self._terms)
        declarations = "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in prefixes.items())
        return "\n".join(filter(None, [declarations, *sorted(blocks)]))

    def _statements(self, subject: Resource, depth: int) -> list[str]:
        names, terms, name = self._spelling.names, self._terms, self._spelling.name
        types, others = [], []
        for predicate, value in self._unwritten.pop(subject, ()):
            if predicate == _TYPE and isinstance(value, str):
                terms.add(value)
                types.append(f"a {names.get(value) or name(value)}")
            else:
                terms.add(predicate)
                others.append(f"{names.get(predicate) or name(predicate)} {self._node(value, depth)}")
        return sorted(types) + sorted(others)

    def _node(self, node: Node, depth: int) -> str:
        if isinstance(node, str):
            return f"<{node}>"
        if isinstance(node, Literal):
            if node.datatype:
                self._terms.add(node.datatype)
            return self._spelling.text(node)
        if node in self._labels:
            return f"_:{self._labels[node]}"
        if depth > _DEEPEST:
            raise _NoTreeError
        if members := self._members(node):
            opening, lines, separator, closing = "(", [self._node(each, depth + 1) for each in members], "", ")"
        else:
            opening, lines, separator, closing = "[", self._statements(node, depth + 1), " ;", "]"
        inner = "\n" + INDENT * (depth + 1)
        return f"{opening}{inner}{(separator + inner).join(lines)}\n{INDENT * depth}{closing}" if lines else "[]"

    def _members(self, head: Blank) -> list[Node]:
        """Empty unless the node begins a list that says nothing but its members."""
        cells: dict[Blank, Node] = {}
        cell: Node = head
        while cell != _NIL:
            if not isinstance(cell, Blank) or cell in self._labels or len(self._unwritten.get(cell, ())) != 2:
                return []
            if (description := dict(self._unwritten[cell])).keys() != {_FIRST, _REST}:
                return []
            cells[cell], cell = description[_FIRST], description[_REST]
        for each in cells:
            del self._unwritten[each]
        return list(cells.values())
