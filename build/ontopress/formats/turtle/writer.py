"""Sorted Turtle with one statement a line, for ontologies and for records, and N-Triples."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import starmap
from operator import itemgetter

from ontopress.formats.graph import Blank, Description, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.graph.statement_order import MAX_INLINE_DEPTH, Layout, Remembered, joined_in_pieces

INDENT = "    "
_INLINE_WIDTH = 120
# Line separators are escaped too, since editors and line-based parsers break at them.
_NEEDS_ESCAPE = re.compile(r'["\\\x00-\x1f\x7f\x85\u2028\u2029\ufeff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def _code_point(match: re.Match[str]) -> str:
    return f"\\u{ord(match[0]):04X}"


def _bracketed(iri: str) -> str:
    return f"<{FORBIDDEN_IN_IRI.sub(_code_point, iri)}>"


def _escape(match: re.Match[str]) -> str:
    return _ESCAPES.get(match[0]) or _code_point(match)


def quoted(text: str) -> str:
    return f'"{_NEEDS_ESCAPE.sub(_escape, text)}"'


def write_turtle(graph: Graph, prefixes: Prefixes, declare_prefixes: bool = True) -> str:
    return "".join(TurtleWriter(graph, prefixes).pieces(declare_prefixes))


def turtle_pieces(graph: Graph, prefixes: Prefixes) -> Iterator[str]:
    return TurtleWriter(graph, prefixes).pieces()


def write_record(triples: Collection[Triple], prefixes: Prefixes, labels: Mapping[Blank, str]) -> str:
    """One of many small graphs, in which only classes, properties and datatypes are shortened.

    Blank nodes have the given `labels`, so that two files can share them. The others must form trees.
    """
    return _RecordWriter(triples, prefixes, labels).text()


def ntriples_pieces(graph: Graph) -> Iterator[str]:
    def term(node: Node) -> str:
        if isinstance(node, str):
            return names[node]
        if isinstance(node, Blank):
            return f"_:{node.label}"
        return quoted(node.text) + (
            f"@{node.language}" if node.language else node.datatype and f"^^{names[node.datatype]}"
        )

    def block(subject: Resource, description: Description) -> str:
        name = term(subject)
        return "".join([f"{name} {names[p]} {term(value)} .\n" for p in description for value in description[p]])

    names = Remembered(_bracketed)
    return joined_in_pieces("", starmap(block, graph.descriptions.items()))


class NoTreeError(Exception):
    """The blank nodes without labels go round in a circle, or nest too deeply."""


class _TurtleTerms:
    """Spells names and literals, and declares the prefixes that it has used."""

    def __init__(self, prefixes: Prefixes) -> None:
        self.prefixes = prefixes
        self.used_prefixes: set[str] = set()
        self._names = Remembered(self._name)

    def _name(self, iri: str) -> str:
        if parts := self.prefixes.split(iri):
            self.used_prefixes.add(parts[0])
        return ":".join(parts) if parts else _bracketed(iri)

    def _literal(self, literal: Literal) -> str:
        text, language, datatype = literal.text, literal.language, literal.datatype
        if not datatype:
            return f"{quoted(text)}@{language}" if language else quoted(text)
        if datatype == XSD.boolean and text in ("true", "false"):
            return text
        return f"{quoted(text)}^^{self._names[datatype]}"

    def _after_declarations(self, blocks: list[str]) -> list[str]:
        used = [(name, self.prefixes.namespaces[name]) for name in sorted(self.used_prefixes)]
        declarations = "".join(f"@prefix {name}: {_bracketed(namespace)} .\n" for name, namespace in used)
        return [declarations, *blocks] if used else blocks


class TurtleWriter(_TurtleTerms):
    def __init__(self, graph: Graph, prefixes: Prefixes) -> None:
        super().__init__(prefixes)
        self.layout = Layout(graph)
        self._verbs = Remembered(lambda predicate: "a" if predicate == RDF.type else self._names[predicate])

    def pieces(self, declare_prefixes: bool = True) -> Iterator[str]:
        blocks = [self.block(subject) for subject in self.layout.named_subjects()]
        blocks += sorted(self.block(subject) for subject in self.layout.unreferenced)
        return joined_in_pieces("\n", self._after_declarations(blocks) if declare_prefixes else blocks)

    def block(self, subject: Resource) -> str:
        return self.opening(subject) + f" ;\n{INDENT}".join(self._statements(subject, 1)) + " .\n"

    def opening(self, subject: Resource) -> str:
        """The subject, and the space up to its first statement."""
        name = "[]" if subject in self.layout.unreferenced else self.term(subject)
        return f"{name} " if RDF.type in self.layout.graph.about(subject) else f"{name}\n{INDENT}"

    def term(self, node: Node) -> str:
        if isinstance(node, str):
            return self._names[node]
        return f"_:{node.label}" if isinstance(node, Blank) else self._literal(node)

    def _statements(self, subject: Resource, depth: int) -> list[str]:
        """The predicate and the object of each of the subject's triples, in the standard order."""
        description, names, statements = self.layout.graph.about(subject), self._names, []
        for predicate in self.layout.predicates(description):
            verb = self._verbs[predicate]
            for value in description[predicate]:
                if type(value) is str:
                    statements.append(f"{verb} {names[value]}")
                elif type(value) is Literal:
                    statements.append(f"{verb} {self._literal(value)}")
                else:
                    statements += [f"{verb} {text}" for text, _ in self._blanks(description[predicate], depth)]
                    break
        return statements

    def _blanks(self, values: Iterable[Node], depth: int) -> list[tuple[str, Blank]]:
        """They come after the other values, and are ordered by what is written for them."""
        return sorted([(self._value(each, depth), each) for each in values if type(each) is Blank])

    def _value(self, node: Node, depth: int) -> str:
        if not isinstance(node, Blank) or node not in self.layout.inline:
            return self.term(node)
        if (members := self.layout.members(node)) is not None:
            return _enclosed("(", [self._value(each, depth + 1) for each in members], "", ")", depth)
        return _enclosed("[", self._statements(node, depth + 1), " ;", "]", depth)


class _RecordWriter(_TurtleTerms):
    """Sorts what it has written. Indexing a graph first would take longer than translating it."""

    def __init__(self, triples: Collection[Triple], prefixes: Prefixes, labels: Mapping[Blank, str]) -> None:
        super().__init__(prefixes)
        self._labels, self._inline = labels, {value for _, _, value in triples if type(value) is Blank} - labels.keys()
        # A description is taken out when it is written.
        self._unwritten: dict[Node, list[Triple]] = {}
        for triple in triples:
            self._unwritten.setdefault(triple[0], []).append(triple)

    def text(self) -> str:
        blocks = []
        for subject in [each for each in self._unwritten if each not in self._inline]:
            name = "[]" if isinstance(subject, Blank) and subject not in self._labels else self._node(subject, 0)
            blocks.append(f"{name}\n{INDENT}" + f" ;\n{INDENT}".join(self._statements(subject, 1)) + " .\n")
        if self._unwritten:
            raise NoTreeError
        return "\n".join(self._after_declarations(sorted(blocks)))

    def _statements(self, subject: Node, depth: int) -> list[str]:
        names, types, others = self._names, [], []
        for _, predicate, value in self._unwritten.pop(subject, ()):
            if predicate == RDF.type and isinstance(value, str):
                types.append(f"a {names[value]}")
            else:
                others.append(f"{names[predicate]} {self._node(value, depth)}")
        return sorted(types) + sorted(others)

    def _node(self, node: Node, depth: int) -> str:
        if isinstance(node, str):
            return f"<{node}>"
        if isinstance(node, Literal):
            return self._literal(node)
        if node in self._labels:
            return f"_:{self._labels[node]}"
        if depth > MAX_INLINE_DEPTH:
            raise NoTreeError
        if members := self._members(node):
            return _spread("(", [self._node(each, depth + 1) for each in members], "", ")", depth)
        return _spread("[", self._statements(node, depth + 1), " ;", "]", depth)

    def _members(self, cell: Node) -> list[Node]:
        """Empty unless the node begins a list that says nothing but its members."""
        members: dict[Node, Node] = {}
        while cell != RDF.nil:
            said = self._unwritten.get(cell, ())
            if len(said) != 2 or {said[0][1], said[1][1]} != {RDF.first, RDF.rest} or cell not in self._inline:
                return []
            members[cell], cell = (value for _, _, value in sorted(said, key=itemgetter(1)))
        for each in members:
            del self._unwritten[each]
        return list(members.values())


def _enclosed(opening: str, items: list[str], separator: str, closing: str, depth: int) -> str:
    """On one line if it fits."""
    line = f"{opening} {f'{separator} '.join(items)} {closing}"
    fits = items and len(line) + len(INDENT) * depth <= _INLINE_WIDTH and "\n" not in line
    return line if fits else _spread(opening, items, separator, closing, depth)


def _spread(opening: str, items: list[str], separator: str, closing: str, depth: int) -> str:
    inner = "\n" + INDENT * (depth + 1)
    return f"{opening}{inner}{(separator + inner).join(items)}\n{INDENT * depth}{closing}" if items else "[]"
