"""Sorted Turtle with one statement a line, and N-Triples."""

import re
from collections.abc import Iterator
from itertools import starmap

from ontopress.formats.graph import Blank, Description, Graph, Literal, Node, Resource
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.graph.statement_order import Layout
from ontopress.formats.long_texts import Remembered, joined_in_pieces

INDENT = "    "
_INLINE_WIDTH = 120
# Line separators are escaped too, since editors and line-based parsers break at them.
_NEEDS_ESCAPE = re.compile(r'["\\\x00-\x1f\x7f\x85\u2028\u2029\ufeff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def _escape(match: re.Match[str]) -> str:
    return _ESCAPES.get(match[0]) or _code_point(match)


def _code_point(match: re.Match[str]) -> str:
    return f"\\u{ord(match[0]):04X}"


def _bracketed(iri: str) -> str:
    return f"<{FORBIDDEN_IN_IRI.sub(_code_point, iri)}>"


def quoted(text: str) -> str:
    if text.isprintable() and '"' not in text and "\\" not in text:
        return f'"{text}"'
    return f'"{_NEEDS_ESCAPE.sub(_escape, text)}"'


def write_turtle(graph: Graph, prefixes: Prefixes, declare_prefixes: bool = True) -> str:
    return "".join(turtle_pieces(graph, prefixes, declare_prefixes))


def turtle_pieces(graph: Graph, prefixes: Prefixes, declare_prefixes: bool = True) -> Iterator[str]:
    writer = TurtleWriter(graph, prefixes)
    blocks = [writer.block(subject) for subject in writer.layout.named_subjects()]
    blocks += sorted(writer.block(subject) for subject in writer.layout.unreferenced)
    if declare_prefixes and writer.used_prefixes:
        blocks.insert(0, writer.declarations())
    return joined_in_pieces("\n", blocks)


def write_ntriples(graph: Graph) -> str:
    return "".join(ntriples_pieces(graph))


def ntriples_pieces(graph: Graph) -> Iterator[str]:
    names = Remembered(_bracketed)

    def block(subject: Resource, description: Description) -> str:
        name, lines = names[subject] if isinstance(subject, str) else f"_:{subject.label}", []
        for predicate, values in description.items():
            verb = names[predicate]
            for value in values:
                if isinstance(value, str):
                    lines.append(f"{name} {verb} {names[value]} .\n")
                elif isinstance(value, Blank):
                    lines.append(f"{name} {verb} _:{value.label} .\n")
                else:
                    text, language, datatype = value
                    kind = f"@{language}" if language else datatype and f"^^{names[datatype]}"
                    lines.append(f"{name} {verb} {quoted(text)}{kind} .\n")
        return "".join(lines)

    return joined_in_pieces("", starmap(block, graph.descriptions.items()))


class TurtleWriter:
    def __init__(self, graph: Graph, prefixes: Prefixes) -> None:
        self.layout = Layout(graph)
        self.prefixes = prefixes
        self.used_prefixes: set[str] = set()
        self._names = Remembered(self._name)

    def declarations(self) -> str:
        """The @prefix lines for all that has been written so far."""
        namespaces = self.prefixes.namespaces
        return "".join(f"@prefix {name}: {_bracketed(namespaces[name])} .\n" for name in sorted(self.used_prefixes))

    def block(self, subject: Resource) -> str:
        return self.opening(subject) + f" ;\n{INDENT}".join(self._statements(subject, 1)) + " .\n"

    def opening(self, subject: Resource) -> str:
        """The subject, and the space up to its first statement."""
        name = "[]" if subject in self.layout.unreferenced else self.term(subject)
        return f"{name} " if RDF.type in self.layout.graph.about(subject) else f"{name}\n{INDENT}"

    def verb(self, predicate: str) -> str:
        return "a" if predicate == RDF.type else self._names[predicate]

    def term(self, node: Node) -> str:
        if isinstance(node, str):
            return self._names[node]
        return f"_:{node.label}" if isinstance(node, Blank) else self._literal(node)

    def _statements(self, subject: Resource, depth: int) -> list[str]:
        """The predicate and the object of each of the subject's triples, in the standard order."""
        statements: list[str] = []
        description, names = self.layout.graph.about(subject), self._names
        for predicate in self.layout.order(description):
            verb, values = "a" if predicate == RDF.type else names[predicate], description[predicate]
            for value in values:
                if type(value) is str:
                    statements.append(f"{verb} {names[value]}")
                elif type(value) is Literal:
                    statements.append(f"{verb} {self._literal(value)}")
                else:
                    # Blank nodes come last, and are ordered by what is written for them.
                    statements += sorted([f"{verb} {self._blank(v, depth)}" for v in values if type(v) is Blank])
                    break
        return statements

    def _literal(self, literal: Literal) -> str:
        text, language, datatype = literal
        if not datatype:
            return f"{quoted(text)}@{language}" if language else quoted(text)
        if datatype == XSD.boolean and text in ("true", "false"):
            return text
        return f"{quoted(text)}^^{self._names[datatype]}"

    def _name(self, iri: str) -> str:
        if parts := self.prefixes.split(iri):
            self.used_prefixes.add(parts[0])
        return ":".join(parts) if parts else _bracketed(iri)

    def _blank(self, node: Blank, depth: int) -> str:
        if node not in self.layout.inline:
            return self.term(node)
        if (members := self.layout.members(node)) is not None:
            items = [self._blank(each, depth + 1) if isinstance(each, Blank) else self.term(each) for each in members]
            return _enclosed("(", items, "", ")", depth)
        return _enclosed("[", self._statements(node, depth + 1), " ;", "]", depth)


def _enclosed(opening: str, items: list[str], separator: str, closing: str, depth: int) -> str:
    if not items:
        return opening + closing
    line = f"{opening} {f'{separator} '.join(items)} {closing}"
    if len(line) + len(INDENT) * depth <= _INLINE_WIDTH and "\n" not in line:
        return line
    inner = "\n" + INDENT * (depth + 1)
    return f"{opening}{inner}{(separator + inner).join(items)}\n{INDENT * depth}{closing}"
