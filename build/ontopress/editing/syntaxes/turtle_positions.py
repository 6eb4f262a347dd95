"""Reads well-formed Turtle for where each part of each statement stands (https://www.w3.org/TR/turtle/, 6.5)."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ontopress.editing.source_text import Span, UneditableError
from ontopress.editing.syntaxes.located import Stated, Token
from ontopress.formats.graph import Blank, Literal, Node, Resource
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.iris import is_absolute, resolve
from ontopress.formats.graph.names import RDF, XSD

_NAME_CHARACTER = r"""(?:[^ \t\r\n;,.()\[\]<>"'#^\\]|\\.)"""
_TOKEN = re.compile(
    r"(?:[ \t\r\n]+|#[^\r\n]*)*+(?:(?P<iri><[^<>]*>)"
    r'''|(?P<string>"""(?:"{0,2}(?:[^"\\]|\\.))*+"""|"(?:[^"\\]|\\.)*+"'''
    r"""|'''(?:'{0,2}(?:[^'\\]|\\.))*+'''|'(?:[^'\\]|\\.)*+')"""
    r"|(?P<tag>@[A-Za-z0-9-]+)|(?P<number>[+-]?(?:(?:\d+\.?\d*|\.\d+)[eE][+-]?\d+|\d*\.\d+|\d+))"
    rf"|(?P<mark>\^\^|[;,.()\[\]])|(?P<name>{_NAME_CHARACTER}(?:\.*{_NAME_CHARACTER})*+)|(?P<end>\Z))",
    re.DOTALL,
)
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))", re.DOTALL)
_CONTROLS = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f"}


@dataclass(eq=False)
class TurtleToken(Token):
    """`prefixes` are those in force. `quoted` is where a literal's quotation ends, and `datatype` the name after it."""

    prefixes: Mapping[str, str]
    quoted: int = 0
    datatype: "TurtleToken | None" = None


@dataclass(eq=False)
class Item:
    """A predicate with one of its values, and the commas and semicolons that follow."""

    stated: Stated[TurtleToken]
    predicate: TurtleToken
    value: Span
    separators: list[int] = field(default_factory=list)


@dataclass(eq=False)
class Sentence:
    """From a subject to its full stop. `inner` are the statements within a subject in brackets."""

    subject: Resource
    opening: Span
    items: list[Item]
    stop: int
    prefixes: Mapping[str, str]
    inner: list[Stated[TurtleToken]]


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda m: _CONTROLS.get(m[3], m[3]) if m[3] else chr(int(m[1] or m[2], 16)), text)


class TurtlePositions:
    def __init__(self, text: str, base: str | None) -> None:
        self.statements: list[Stated[TurtleToken]] = []
        self.sentences: list[Sentence] = []
        # Each prefix with where its declaration begins and ends, and the token of its namespace.
        self.declarations: list[tuple[str, Span, TurtleToken]] = []
        # The first statement of each list, and where its members stand.
        self.lists: list[tuple[Stated[TurtleToken], list[Span], Mapping[str, str]]] = []
        self.names: list[TurtleToken] = []
        self.prefixes: Mapping[str, str] = {}
        self._text, self._base = text, base
        self._blanks: dict[str, Blank] = {}
        self._kind, self._word, self._start, self._end, self._last_end = "", "", 0, 0, 0
        self._advance()
        while self._kind != "end":
            if self._word.lower().lstrip("@") in ("prefix", "base", "version"):
                self._directive()
            else:
                self._sentence()

    def _advance(self) -> None:
        match = _TOKEN.match(self._text, self._end)
        if match is None or self._kind == "end":
            raise UneditableError("its Turtle is of a kind that ontopress cannot edit")
        self._last_end, self._kind = self._end, str(match.lastgroup)
        self._word, (self._start, self._end) = match[self._kind], match.span(self._kind)

    def _directive(self) -> None:
        keyword, start = self._word.lower(), self._start
        self._advance()
        prefix = self._word[:-1]
        if keyword.endswith("prefix"):
            self._advance()
        value = self._term()
        if keyword.startswith("@"):
            self._advance()
        if keyword.endswith("prefix"):
            self.prefixes = {**self.prefixes, prefix: str(value.node)}
            self.declarations.append((prefix, (start, self._last_end), value))
        elif keyword.endswith("base"):
            self._base = str(value.node)

    def _sentence(self) -> None:
        start, first = self._start, len(self.statements)
        subject, token = self._node()
        if isinstance(subject, Literal):
            raise UneditableError("its Turtle is of a kind that ontopress cannot edit")
        opening, inner = (start, self._last_end), self.statements[first:]
        items = self._items(subject, token)
        self.sentences.append(Sentence(subject, opening, items, self._start, self.prefixes, inner))
        self._advance()

    def _items(self, subject: Resource, token: TurtleToken | None) -> list[Item]:
        items: list[Item] = []
        while self._word not in (".", "]"):
            goes_on = bool(items) and [self._text[at] for at in items[-1].separators] == [","]
            predicate = items[-1].predicate if goes_on else self._term()
            start = self._start
            value, value_token = self._node()
            stated = Stated((subject, str(predicate.node), value), (token, predicate, value_token))
            self.statements.append(stated)
            items.append(Item(stated, predicate, (start, self._last_end)))
            while self._word in (",", ";"):
                items[-1].separators.append(self._start)
                self._advance()
        return items

    def _node(self) -> tuple[Node, TurtleToken | None]:
        if self._word == "(":
            return self._list(), None
        if self._word == "[":
            self._advance()
            self._items(node := fresh_blank(), None)
        elif self._word.startswith("_:"):
            node = self._blanks.setdefault(self._word, fresh_blank())
        else:
            token = self._term()
            return token.node, token
        self._advance()
        return node, None

    def _list(self) -> Resource:
        self._advance()
        members = []
        while self._word != ")":
            start = self._start
            members.append((*self._node(), (start, self._last_end)))
        self._advance()
        head: Resource = RDF.nil
        for value, token, _ in reversed(members):
            cell = fresh_blank()
            self.statements.append(Stated((cell, RDF.rest, head), (None, None, None)))
            self.statements.append(Stated((cell, RDF.first, value), (None, None, token)))
            head = cell
        if members:
            self.lists.append((self.statements[-1], [span for _, _, span in members], self.prefixes))
        return head

    def _term(self) -> TurtleToken:
        kind, word = self._kind, self._word
        token = TurtleToken(self._start, self._end, RDF.type, self.prefixes)
        self._advance()
        if kind == "string":
            return self._literal(token, _unescaped(word[3:-3] if word[:3] in ('"""', "'''") else word[1:-1]))
        if kind == "iri":
            iri = _unescaped(word[1:-1])
            token.node = iri if is_absolute(iri) else resolve(iri, self._base or "")
        elif kind == "number":
            token.node = Literal(
                word, "", XSD.double if "e" in word.lower() else XSD["decimal" if "." in word else "integer"]
            )
        elif word in ("true", "false"):
            token.node = Literal(word, "", XSD.boolean)
        elif word != "a":
            prefix, _, local = word.partition(":")
            if prefix not in self.prefixes:
                raise UneditableError("its Turtle is of a kind that ontopress cannot edit")
            token.node = self.prefixes[prefix] + re.sub(r"\\(.)", r"\1", local)
            self.names.append(token)
        return token

    def _literal(self, token: TurtleToken, text: str) -> TurtleToken:
        token.quoted, language, datatype = token.end, "", ""
        if self._kind == "tag":
            language = self._word[1:].lower()
            self._advance()
        elif self._word == "^^":
            self._advance()
            token.datatype = self._term()
            datatype = "" if token.datatype.node == XSD.string else str(token.datatype.node)
        token.node, token.end = Literal(text, language, datatype), self._last_end
        return token
