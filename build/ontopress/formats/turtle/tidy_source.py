"""A Turtle file as it was typed: its triples, and the statement, term or prefix that each comment belongs to.

The text must be valid Turtle. pyoxigraph gives each term its value; only the punctuation is followed here.
"""

import itertools
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field

import pyoxigraph as ox

from ontopress.formats.graph import Blank, Node, Resource, Triple
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.oxigraph import triples_of

_GAP = r"(?:[ \t\r\n]|#[^\r\n]*+)*+"
_IRI = r"<[^>]*>"
_LETTER = r"[A-Za-z0-9_\x80-\U0010ffff]"
_WORD = rf"{_LETTER}(?:\.*+(?:{_LETTER}|-)++)*+"
_LOCAL_PART = rf"(?:{_LETTER}|[:%]|\\.)"
# A label ends at a colon, and a local name at a sign: _:a:r+1 is a whole statement.
_NAME = rf"_:{_WORD}|(?:{_WORD})?:(?:{_LOCAL_PART}(?:\.*+(?:{_LOCAL_PART}|-)++)*+)?|[A-Za-z]+"
_STRING = "|".join(
    [rf"{q * 3}(?:[^{q}\\]++|\\.|{q}(?!{q * 2}))*+{q * 3}" for q in "\"'"]
    + [rf"{q}(?:[^{q}\\]++|\\.)*+{q}" for q in "\"'"]
)
_NUMBER = r"[+-]?(?:(?:\d+\.?\d*|\.\d+)[eE][+-]?\d+|\d*\.\d+|\d+)"
_TOKEN = re.compile(
    rf"(?P<gap>{_GAP})(?P<token>{_STRING}|{_IRI}|{_NUMBER}|@[A-Za-z0-9-]+|\^\^|[()\[\],;.]|{_NAME}|\Z)", re.DOTALL
)
_LINE_END = re.compile(r"\r\n?|\n")
_DIRECTIVES = ("@prefix", "@base", "@version", "prefix", "base", "version")
_PUNCTUATION = ("(", ")", "[", "]", ",", ";", ".", "")


@dataclass(slots=True)
class Notes:
    """Comments on lines of their own before and after something, and at the end of its line."""

    above: list[str] = field(default_factory=list)
    beside: list[str] = field(default_factory=list)
    below: list[str] = field(default_factory=list)


@dataclass
class Section:
    """What follows a comment that stands alone. In `heading`, an empty string is an empty line."""

    heading: list[str] = field(default_factory=list)
    directives: list[str] = field(default_factory=list)
    subjects: list[Resource] = field(default_factory=list)


@dataclass(slots=True)
class _Token:
    """`beside` is a comment on the line of the token before. `above` are the lines between the two."""

    text: str
    beside: tuple[str, ...] = ()
    above: tuple[str, ...] = ()


def _tokens(text: str) -> list[_Token]:
    """A literal with its tag or datatype is one token. The last is empty."""
    tokens: list[_Token] = []
    before = last = ""
    for gap, word in _TOKEN.findall(f"\n{text}\n"):
        token = _Token(word)
        if "#" in gap:
            first, *lines = (line.strip(" \t") for line in _LINE_END.split(gap))
            token.beside, token.above = (first,) if first else (), tuple(lines[:-1])
        is_text = last.endswith(("'", '"')) and last[0] in "'\"" and before.lower() != "version"
        if last.endswith("^^") or (is_text and word.startswith(("@", "^^"))):
            last = tokens[-1].text = last + word
            tokens[-1].above += token.beside + token.above
        else:
            tokens.append(token)
            before, last = last, word
        if not word:
            break
    return tokens


def _paragraphs(lines: list[str]) -> list[str]:
    """With one empty line between paragraphs, and none around them."""
    kept = [line for before, line in itertools.pairwise(["", *lines]) if line or before]
    return kept[:-1] if kept and not kept[-1] else kept


class TypedSource:
    """A directive is named by its prefix with the colon, or is "@base" or "@version".

    `several_lines` are the literals that were typed with their line breaks.
    """

    def __init__(self, text: str, base: str | None) -> None:
        self.triples: list[Triple] = []
        self.notes: defaultdict[Triple | Resource, Notes] = defaultdict(Notes)
        self.directive_notes: defaultdict[str, Notes] = defaultdict(Notes)
        self.sections = [Section()]
        self._tokens, self._at = _tokens(text), 0
        self._terms, self.prefixes, self.base = self._values(base)
        self.comments = Counter(each for token in self._tokens for each in (*token.beside, *token.above) if each)
        self.several_lines = {
            term for at, term in self._terms.items() if "\n" in (typed := self._tokens[at].text) or "\r" in typed
        }
        self.version = ""
        self._pending: list[str] = []
        self._finished: Notes | None = None
        self._last_subject: Resource | None = None
        longest = max(map(len, re.findall("_:(b*)", text)), default=0)
        self._blanks = (Blank(f"{'b' * (longest + 1)}{number}") for number in itertools.count(1))
        while self._statement():
            pass

    def _values(self, base: str | None) -> tuple[dict[int, Node], dict[str, str], str | None]:
        """Each different token is parsed once, until a directive may have changed its meaning."""
        lines, at = [], 0
        firsts: dict[str, int] = {}
        first_of: dict[int, int] = {}
        while text := self._tokens[at].text:
            size = 1
            if text.lower() in _DIRECTIVES:
                size = 2 + text.lower().endswith("prefix") + text.startswith("@")
                lines.append(" ".join(token.text for token in self._tokens[at : at + size]))
                firsts.clear()
            elif text not in _PUNCTUATION and text != "a" and not text.startswith("_:"):
                first_of[at] = firsts.setdefault(text, at)
                if first_of[at] == at:
                    lines.append(f"<at:{at}> a {text} .")
            at += size
        parser = ox.parse("\n".join(lines), ox.RdfFormat.TURTLE, base_iri=base, lenient=True)
        values = {int(str(subject).removeprefix("at:")): value for subject, _, value in triples_of(parser)}
        return {at: values[first] for at, first in first_of.items()}, dict(parser.prefixes), parser.base_iri

    @property
    def _next(self) -> str:
        return self._tokens[self._at].text

    def _take(self) -> str:
        token = self._tokens[self._at]
        (self._finished.beside if self._finished else self._pending).extend(token.beside)
        self._pending += filter(None, token.above)
        if token.text not in (",", ";", "."):
            self._finished = None
        self._at += 1
        return token.text

    def _claim(self) -> list[str]:
        claimed, self._pending = self._pending, []
        return claimed

    def _statement(self) -> bool:
        token = self._tokens[self._at]
        is_directive = token.text.lower() in _DIRECTIVES
        lines, token.above = list(token.above), ()
        # Comments that touch the statement before and not the next one are the former's.
        if self._last_subject is not None and "" in (ended := [*lines, ""] if not token.text else lines):
            self.notes[self._last_subject].below += lines[: ended.index("")]
            lines = lines[ended.index("") :]
        leads_a_term = token.text and self._at and not is_directive
        apart = len(lines) - [*reversed(lines), ""].index("") if leads_a_term else len(lines)
        if heading := _paragraphs(lines[:apart]):
            self.sections.append(Section(heading))
        if not token.text:
            self._take()
        elif is_directive:
            self._directive()
        else:
            self._triples(lines[apart:])
        return bool(token.text)

    def _directive(self) -> None:
        keyword = self._take()
        name = self._take() if keyword.lower().endswith("prefix") else f"@{keyword.lower().lstrip('@')}"
        value = self._take()
        if name == "@version":
            self.version = value
        if keyword.startswith("@"):
            self._take()
        if name not in self.directive_notes:
            self.sections[-1].directives.append(name)
        self._finished, self._last_subject = self.directive_notes[name], None
        self._finished.beside += self._claim()

    def _triples(self, above: list[str]) -> None:
        self._last_subject = subject = self._subject()
        self.sections[-1].subjects.append(subject)
        self.notes[subject].above += above
        self._predicates(subject, ".")

    def _subject(self) -> Resource:
        subject = self._node()
        assert isinstance(subject, str | Blank)  # the text is valid Turtle
        return subject

    def _predicates(self, subject: Resource, closing: str) -> None:
        predicate = ""
        while self._next != closing:
            if self._next == ";":
                self._take()
                continue
            position = self._at
            if self._take() != ",":
                predicate = str(self._terms.get(position, RDF.type))
            self._object(subject, predicate)
        self._take()
        if self._pending:
            self.notes[subject].below += self._claim()

    def _object(self, subject: Resource, predicate: str) -> None:
        notes = Notes()
        triple = (subject, predicate, self._node(notes))
        self.triples.append(triple)
        self._finished = self.notes[triple]
        self._finished.above += notes.above + self._claim()

    def _node(self, notes: Notes | None = None) -> Node:
        """Comments in front of the node go to `notes`."""
        position, text = self._at, self._take()
        if notes:
            notes.above += self._claim()
        if text == "[":
            self._predicates(node := next(self._blanks), "]")
            return node
        if text == "(":
            return self._list()
        return Blank(text[2:]) if text.startswith("_:") else self._terms[position]

    def _list(self) -> Resource:
        cells: list[Resource] = []
        while self._next != ")":
            cells.append(next(self._blanks))
            self._object(cells[-1], RDF.first)
        self._take()
        if cells and self._pending:
            self.notes[cells[-1]].below += self._claim()
        self.triples += [(cell, RDF.rest, rest) for cell, rest in itertools.pairwise([*cells, RDF.nil])]
        return cells[0] if cells else RDF.nil
