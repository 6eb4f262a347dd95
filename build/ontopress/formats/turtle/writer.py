"""Sorted Turtle with one statement a line, and N-Triples."""

import re

from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.graph.statement_order import Layout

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


def _quoted(literal: Literal) -> str:
    text = _NEEDS_ESCAPE.sub(_escape, literal.text)
    return f'"{text}"@{literal.language}' if literal.language else f'"{text}"'


def write_turtle(graph: Graph, prefixes: Prefixes, declare_prefixes: bool = True) -> str:
    writer = TurtleWriter(graph, prefixes)
    blocks = [writer.block(subject) for subject in writer.layout.named_subjects()]
    blocks += sorted(writer.block(subject) for subject in writer.layout.unreferenced)
    if declare_prefixes and writer.used_prefixes:
        blocks.insert(0, writer.declarations())
    return "\n".join(blocks)


def write_ntriples(graph: Graph) -> str:
    iris = {iri: _bracketed(iri) for iri in graph.iris}

    def term(node: Node) -> str:
        if isinstance(node, str):
            return iris[node]
        if isinstance(node, Blank):
            return f"_:{node.label}"
        return f"{_quoted(node)}^^{iris[node.datatype]}" if node.datatype else _quoted(node)

    return "".join(f"{term(subject)} {iris[predicate]} {term(value)} .\n" for subject, predicate, value in graph)


class TurtleWriter:
    def __init__(self, graph: Graph, prefixes: Prefixes) -> None:
        self.layout = Layout(graph)
        self.prefixes = prefixes
        self.used_prefixes: set[str] = set()
        self._names: dict[str, str] = {}

    def declarations(self) -> str:
        """The @prefix lines for all that has been written so far."""
        namespaces = self.prefixes.namespaces
        return "".join(f"@prefix {name}: {_bracketed(namespaces[name])} .\n" for name in sorted(self.used_prefixes))

    def block(self, subject: Resource) -> str:
        return self.opening(subject) + f" ;\n{INDENT}".join(text for _, text in self.statements(subject)) + " .\n"

    def opening(self, subject: Resource) -> str:
        """The subject, and the space up to its first statement."""
        name = "[]" if subject in self.layout.unreferenced else self.term(subject)
        return f"{name} " if RDF.type in self.layout.graph.about(subject) else f"{name}\n{INDENT}"

    def statements(self, subject: Resource, depth: int = 1) -> list[tuple[Triple, str]]:
        """Each triple of the subject with its predicate and object as text, in the standard order."""
        statements: list[tuple[Triple, str]] = []
        for predicate, values in self.layout.predicates(subject):
            verb = "a" if predicate == RDF.type else self.term(predicate)
            nested = []
            for value in values:
                if isinstance(value, Blank):
                    nested.append(((subject, predicate, value), f"{verb} {self._blank(value, depth)}"))
                else:
                    statements.append(((subject, predicate, value), f"{verb} {self.term(value)}"))
            statements += sorted(nested, key=lambda statement: statement[1])
        return statements

    def term(self, node: Node) -> str:
        if isinstance(node, str):
            return self._names.get(node) or self._name(node)
        if isinstance(node, Blank):
            return f"_:{node.label}"
        if not node.datatype:
            return _quoted(node)
        if node.datatype == XSD.boolean and node.text in ("true", "false"):
            return node.text
        return f"{_quoted(node)}^^{self.term(node.datatype)}"

    def _name(self, iri: str) -> str:
        if parts := self.prefixes.split(iri):
            self.used_prefixes.add(parts[0])
        self._names[iri] = name = ":".join(parts) if parts else _bracketed(iri)
        return name

    def _blank(self, node: Blank, depth: int) -> str:
        if node not in self.layout.inline:
            return self.term(node)
        if (members := self.layout.members(node)) is not None:
            items = [self._blank(each, depth + 1) if isinstance(each, Blank) else self.term(each) for each in members]
            return _enclosed("(", items, "", ")", depth)
        return _enclosed("[", [text for _, text in self.statements(node, depth + 1)], " ;", "]", depth)


def _enclosed(opening: str, items: list[str], separator: str, closing: str, depth: int) -> str:
    if not items:
        return opening + closing
    line = f"{opening} {f'{separator} '.join(items)} {closing}"
    if len(line) + len(INDENT) * depth <= _INLINE_WIDTH and "\n" not in line:
        return line
    inner = "\n" + INDENT * (depth + 1)
    return f"{opening}{inner}{(separator + inner).join(items)}\n{INDENT * depth}{closing}"
