"""Reads Turtle with the span of every term and comment, for `fmt` and edits (https://www.w3.org/TR/turtle/, 6.5).

It follows the grammar but does not enforce it: a file has passed the quicker, strict reader.py before it comes here.
"""

import itertools
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Literal, Node, Resource
from ontopress.formats.graph.iris import is_absolute, resolve
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.spans import Span, Stated, Token

_LETTER = r"[A-Za-z0-9_\x80-\U0010ffff]"
_WORD = rf"{_LETTER}(?:\.*+(?:{_LETTER}|-)++)*+"
_LOCAL_PART = rf"(?:{_LETTER}|[:%]|\\.)"
# A local name ends at a sign, and a label at a colon: _:a:r+1 is a whole statement.
PREFIXED_NAME = rf"(?!_)(?:{_WORD})?:(?:{_LOCAL_PART}(?:\.*+(?:{_LOCAL_PART}|-)++)*+)?"
IRI_REFERENCE = r'<[^<>"{}|^`\x00-\x20]*+>'
STRING = "|".join(
    [rf"{q * 3}(?:[^{q}\\]++|\\.|{q}(?!{q * 2}))*+{q * 3}" for q in "\"'"]
    + [rf"{q}(?:[^{q}\\\r\n]++|\\.)*+{q}" for q in "\"'"]
)
_NUMBER = r"[+-]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?[0-9]+|[0-9]*\.[0-9]+|[0-9]+)"
TOKEN = re.compile(
    rf"(?P<gap>(?:[ \t\r\n]++|#[^\r\n]*+)*+)(?:(?P<string>{STRING})|(?P<iri><[^<>]*+>)|(?P<number>{_NUMBER})"
    rf"|(?P<tag>@[A-Za-z0-9-]+)|(?P<mark>\^\^|[()\[\],;.])|(?P<name>_:{_WORD}|{PREFIXED_NAME}|[A-Za-z]+)"
    r"|(?P<end>\Z)|(?P<other><<|.))",
    re.DOTALL,
)
_COMMENT = re.compile(r"([\r\n]?)[ \t]*(#[^\r\n]*)")
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))", re.DOTALL)
_CONTROLS = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f"}


@dataclass(eq=False)
class TurtleToken(Token):
    """`prefixes` are those in force. `quoted` is where a literal's quotation ends, and `datatype` the name after it."""

    prefixes: Mapping[str, str]
    quoted: int = 0
    datatype: "TurtleToken | None" = None


@dataclass(eq=False)
class Pair(Stated[TurtleToken]):
    """A predicate with one of its values, and the commas and semicolons that follow."""

    predicate: TurtleToken
    value: Span
    separators: list[int] = field(default_factory=list)


@dataclass(eq=False)
class Sentence:
    """From a subject to its full stop. `inner` are the statements within a subject in brackets."""

    subject: Resource
    opening: Span
    pairs: list[Pair]
    stop: int
    prefixes: Mapping[str, str]
    inner: list[Stated[TurtleToken]]


class Directive(NamedTuple):
    """`name` is a prefix with its colon, "@base" or "@version"."""

    name: str
    span: Span
    value: TurtleToken


class TurtleComment(NamedTuple):
    """One that is not alone on its line `follows` a term or a bracket, which ends at that position."""

    start: int
    text: str
    follows: int | None


class TurtleSpans:
    def __init__(self, text: str, base: str | None) -> None:
        self.statements: list[Stated[TurtleToken]] = []
        self.sentences: list[Sentence] = []
        self.directives: list[Directive] = []
        self.comments: list[TurtleComment] = []
        self.prefixed_names: list[TurtleToken] = []
        # Each value with its statement, and each closing bracket and full stop with the node that it closes.
        self.values: list[tuple[Span, Stated[TurtleToken]]] = []
        self.closings: list[tuple[int, Resource]] = []
        # The first statement of each list, where its last member stands, and the prefixes in force.
        self.lists: list[tuple[Stated[TurtleToken], Span, Mapping[str, str]]] = []
        self.prefixes: Mapping[str, str] = {}
        self.text, self.base = text, base
        longest = max(map(len, re.findall("_:(b*)", text)), default=0)
        self._unlabelled = (Blank(f"{'b' * (longest + 1)}{number}") for number in itertools.count(1))
        self._kind, self._word, self._start, self._end, self._last_end, self._term_end = "", "", 0, 0, 0, 0
        self._advance()
        while self._kind != "end":
            if self._word.lower().lstrip("@") in ("prefix", "base", "version"):
                self._directive()
            else:
                self._sentence()

    def _advance(self) -> None:
        match = TOKEN.match(self.text, self._end)
        if match is None or match["other"] or self._kind == "end":
            raise _not_turtle()
        if self._word not in (",", ";", "."):
            self._term_end = self._end
        for comment in _COMMENT.finditer(self.text, *match.span("gap")) if "#" in match["gap"] else ():
            follows = self._term_end if self._word and not comment[1] else None
            self.comments.append(TurtleComment(comment.start(2), comment[2].rstrip(" \t"), follows))
        self._last_end, self._kind = self._end, str(match.lastgroup)
        self._word, (self._start, self._end) = match[self._kind], match.span(self._kind)

    def _directive(self) -> None:
        keyword, start = self._word.lower(), self._start
        name = "@" + keyword.lstrip("@")
        self._advance()
        if name == "@prefix":
            name = self._word
            self._advance()
        # The @prefix after a version is no language tag.
        value = self._term(may_be_tagged=False)
        if keyword.startswith("@"):
            self._advance()
        self.directives.append(Directive(name, (start, self._last_end), value))
        if name == "@base":
            self.base = str(value.node)
        elif name != "@version":
            self.prefixes = {**self.prefixes, name[:-1]: str(value.node)}

    def _sentence(self) -> None:
        start, first = self._start, len(self.statements)
        subject, token = self._node()
        if isinstance(subject, Literal):
            raise _not_turtle()
        opening, inner = (start, self._last_end), self.statements[first:]
        pairs = self._pairs(subject, token)
        self.sentences.append(Sentence(subject, opening, pairs, self._start, self.prefixes, inner))
        self._advance()

    def _pairs(self, subject: Resource, token: TurtleToken | None) -> list[Pair]:
        pairs: list[Pair] = []
        while self._word not in (".", "]"):
            goes_on = bool(pairs) and self.text[self._last_end - 1] == ","
            predicate = pairs[-1].predicate if goes_on else self._term()
            start = self._start
            value, value_token = self._node()
            triple, span = (subject, str(predicate.node), value), (start, self._last_end)
            pairs.append(pair := Pair(triple, (token, predicate, value_token), predicate, span))
            self.statements.append(pair)
            self.values.append((span, pair))
            while self._word in (",", ";"):
                pair.separators.append(self._start)
                self._advance()
        self.closings.append((self._start, subject))
        return pairs

    def _node(self) -> tuple[Node, TurtleToken | None]:
        node: Resource
        if self._word == "(":
            node = self._list()
        elif self._word == "[":
            self._advance()
            self._pairs(node := next(self._unlabelled), None)
        elif self._word.startswith("_:"):
            node = Blank(self._word[2:])
        else:
            token = self._term()
            return token.node, token
        self._advance()
        return node, None

    def _list(self) -> Resource:
        self._advance()
        members: list[Stated[TurtleToken]] = []
        while self._word != ")":
            cell, start = next(self._unlabelled), self._start
            value, token = self._node()
            members.append(Stated((cell, RDF.first, value), (None, None, token)))
            self.values.append(((start, self._last_end), members[-1]))
        cells = [*(member.triple[0] for member in members), RDF.nil]
        self.statements += members
        self.statements += [Stated((a, RDF.rest, b), (None, None, None)) for a, b in itertools.pairwise(cells)]
        if members:
            self.lists.append((members[0], self.values[-1][0], self.prefixes))
            self.closings.append((self._start, cells[-2]))
        return cells[0]

    def _term(self, may_be_tagged: bool = True) -> TurtleToken:
        kind, word = self._kind, self._word
        token = TurtleToken(self._start, self._end, RDF.type, self.prefixes)
        self._advance()
        if kind == "string" and may_be_tagged:
            self._literal(token, unescaped(word[3:-3] if word[:3] in ('"""', "'''") else word[1:-1]))
        elif kind == "iri":
            iri = unescaped(word[1:-1])
            token.node = iri if is_absolute(iri) else resolve(iri, self.base or "")
        elif kind == "number":
            name = "double" if "e" in word.lower() else "decimal" if "." in word else "integer"
            token.node = Literal(word, "", XSD[name])
        elif word in ("true", "false"):
            token.node = Literal(word, "", XSD.boolean)
        elif word != "a" and kind != "string":
            prefix, _, local = word.partition(":")
            if prefix not in self.prefixes:
                raise _not_turtle()
            token.node = self.prefixes[prefix] + local.replace("\\", "")
            self.prefixed_names.append(token)
        return token

    def _literal(self, token: TurtleToken, text: str) -> None:
        token.quoted, language, datatype = token.end, "", ""
        if self._kind == "tag":
            language = self._word[1:].lower()
            self._advance()
        elif self._word == "^^":
            self._advance()
            token.datatype = self._term()
            datatype = "" if token.datatype.node == XSD.string else str(token.datatype.node)
        token.node, token.end = Literal(text, language, datatype), self._last_end


def unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda m: _CONTROLS.get(m[3], m[3]) if m[3] else chr(int(m[1] or m[2], 16)), text)


def _not_turtle() -> OntopressError:
    return OntopressError("its Turtle is of a kind that ontopress cannot edit")
