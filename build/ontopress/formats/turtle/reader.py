"""Turtle and N-Triples, with the line of every triple."""

import re
from collections import deque
from itertools import pairwise
from typing import IO, cast

import pyoxigraph as ox

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Spot, Triple
from ontopress.formats.graph.document import Document, NotRdf11Error, triples_of
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, base_needed, is_absolute
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.turtle.spans import TOKEN

_POSITION = re.compile(r"^Parser error (?:at|between) [^:]*: ")
_LINE_END = re.compile(r"\r\n?|\n")
_IRI = re.compile(r"<([^<>]*)>")
_BAD_IRI = re.compile(r"Invalid (?:IRI|character)")
_NO_END = re.compile(r"dot is expected|followed by a '?(?:dot|\.)|should end with a '\]'", re.IGNORECASE)
_SLIPS = (
    (re.compile("[“”„‘’«»]"), 'use straight quotes, "like this"; a word processor makes curly ones'),
    (_NO_END, "put , between two values and ; between two properties, and end the statement with a full stop"),
    (re.compile(r"^\w+ is not a valid"), "write a name with its prefix and without spaces, and put text in quotes"),
)
_ANY_SLIP = "look here and at the end of the line before for a missing or extra ; . or quote"


class _LineFeed:
    """Hands the parser one line at a time: the line last taken is where a new triple ended."""

    def __init__(self, content: bytes) -> None:
        self.lines = content.splitlines(keepends=True)
        self.taken = 0
        self._offset = 0

    def read(self, size: int) -> bytes:
        if not self._offset:
            if self.taken == len(self.lines):
                return b""
            self.taken += 1
        line = self.lines[self.taken - 1]
        piece = line[self._offset : self._offset + size]
        self._offset = (self._offset + len(piece)) % len(line)
        return piece

    def line_of(self, literal: Literal) -> int:
        number = self.taken
        # Whether a tag follows a string is known only at the next token, which may be on a later line.
        if not (literal.language or literal.datatype) and self.lines[number - 1].lstrip().startswith(
            (b";", b",", b".", b"]")
        ):
            number = self._before(number)
        if "\n" in literal.text and (self.lines[number - 1].count(b'"""') + self.lines[number - 1].count(b"'''")) % 2:
            number -= literal.text.count("\n")
        return max(number, 1)

    def opening_of(self, number: int) -> int:
        """The line of the bracket that opens a blank node whose first statement is on the given line."""
        before = self._before(number)
        return (
            before
            if b"[" not in self.lines[number - 1] and self.lines[before - 1].rstrip().endswith((b"[", b"("))
            else number
        )

    def _before(self, number: int) -> int:
        number -= 1
        while number > 1 and self.lines[number - 1].strip()[:1] in (b"", b"#"):
            number -= 1
        return max(number, 1)


def read_turtle(text: str, place: Place, base: str | None, syntax: ox.RdfFormat = ox.RdfFormat.TURTLE) -> Document:
    # The library recurses into nested quoted triples until the process crashes.
    if text.count("<<") > MAX_NESTING:
        for token in (each for each in TOKEN.finditer(text) if each["other"] == "<<"):
            raise _not_rdf_11("a quoted triple", _place_of(token.end(), text, place))
    try:
        try:
            return _parse(text, place, base, syntax, lenient=False)
        except SyntaxError as error:
            # An IRI that Turtle allows but RFC 3987 does not is a finding, not a reason to stop.
            if not _BAD_IRI.search(error.msg):
                raise
            document = _parse(text, place, base, syntax, lenient=True)
            if any(FORBIDDEN_IN_IRI.search(iri) or not is_absolute(iri) for iri in document.graph.iris):
                raise
            return document
    except SyntaxError as error:
        raise _syntax_error(error, place, text) from None
    except ValueError as error:
        raise OntopressError(f'the base "{base}" cannot be used: {error}', place) from None


def read_ntriples(text: str, place: Place, base: str | None) -> Document:
    return read_turtle(text, place, base, ox.RdfFormat.N_TRIPLES)


def _parse(text: str, place: Place, base: str | None, syntax: ox.RdfFormat, lenient: bool) -> Document:
    feed = _LineFeed(text.encode())
    parser = ox.parse(cast(IO[bytes], feed), syntax, base_iri=base, lenient=lenient)
    places: dict[Triple, Spot | None] = {}
    opened: dict[Blank, int] = {}
    referred: set[Blank] = set()
    try:
        for triple in triples_of(parser):
            subject, _, value = triple
            line = feed.line_of(value) if isinstance(value, Literal) else feed.taken
            if isinstance(value, Blank) and value not in referred:
                referred.add(value)
                # The triple that leads to [ ... ] arrives only at the closing bracket.
                line = opened.get(value, line)
            if isinstance(subject, Blank) and subject not in opened:
                opened[subject] = feed.opening_of(line)
            if triple not in places:
                places[triple] = (place.file, line, None)
    except NotRdf11Error as error:
        raise _not_rdf_11(str(error), place.at(feed.taken)) from None
    return Document(Graph(places), dict(parser.prefixes), _opening_comment(feed.lines))


def _opening_comment(lines: list[bytes]) -> str:
    comment = []
    for line in lines:
        if not line.startswith(b"#"):
            break
        comment.append(line.decode().lstrip("#").strip())
    return "\n".join(comment).strip()


def _not_rdf_11(what: str, place: Place) -> OntopressError:
    return OntopressError(f"{what} is RDF 1.2, which OWL tools do not read", place, "write it in RDF 1.1")


def _place_of(position: int, text: str, place: Place) -> Place:
    return place.at(len(_LINE_END.findall(text, 0, position)) + 1)


def _missing_stop(error: SyntaxError, text: str, place: Place) -> OntopressError | None:
    """The library notices that a statement has not ended only in the next one, which may be many lines further on."""
    starts = [0, *(each.end() for each in _LINE_END.finditer(text))]
    is_cut_off = "Unexpected end" in error.msg
    position = len(text) if is_cut_off else starts[min(error.lineno or 1, len(starts)) - 1] + (error.offset or 1) - 1
    # The token that the library stopped at, and the few before it, the nearest first.
    near = deque[re.Match[str]](maxlen=4)
    for token in TOKEN.finditer(text):
        near.appendleft(token)
        if token.end() > position or token.lastgroup == "end":
            break
    if is_cut_off:
        return OntopressError(
            "the file ends in the middle of a statement: it is cut off, or a closing mark is missing",
            _place_of(near[0].start(), text, place),
            "end the statement with a full stop, and close every quote and bracket",
        )
    for token, before in pairwise(near):
        here, word = _place_of(before.end(), text, place), before[str(before.lastgroup)]
        # A name at the margin, with a predicate after it, begins a statement.
        is_subject = token["gap"].endswith(("\n", "\r")) and token is not near[0]
        if word in (";", ",") and is_subject and (word == "," or near[0]["name"] == "a" or token is near[2]):
            cause = f"Turtle syntax: this line ends with {word} but a new statement follows"
            return OntopressError(cause, here, f"write a full stop in place of the {word}")
        # After a text, @prefix passes for its language.
        is_directive = before["string"] and token["tag"] == "@prefix"
        is_next = is_directive or (token is near[0] and _NO_END.search(error.msg))
        if is_next and before["mark"] in (None, "]", ")") and _LINE_END.search(token["gap"]):
            shown = word if len(word) <= 40 and word.isprintable() else "the text"
            mend = "end this line with ; if the same term goes on, or with . if it ends here"
            return OntopressError(f"Turtle syntax: a full stop or a semicolon is missing after {shown}", here, mend)
    return None


def _relative_iri(text: str, error: SyntaxError) -> str:
    line = text.encode().splitlines()[(error.lineno or 1) - 1].decode()
    references = _IRI.findall(line, (error.offset or 1) - 1) + _IRI.findall(line)
    return next((reference for reference in references if not is_absolute(reference)), "")


def _syntax_error(error: SyntaxError, place: Place, text: str) -> OntopressError:
    cause = _POSITION.sub("", error.msg)
    place = place.at(min(error.lineno or 1, len(text.rstrip().encode().splitlines()) or 1))
    if "No scheme found" in cause:
        return base_needed(place, _relative_iri(text, error))
    if missing := _missing_stop(error, text, place):
        return missing
    if prefix := re.match(r"The prefix (\S*) has not been declared", cause):
        return OntopressError(
            f"the prefix {prefix[1]} is not declared", place, f"add a line like @prefix {prefix[1]} <https://...> ."
        )
    slip = next((mend for pattern, mend in _SLIPS if pattern.search(cause)), _ANY_SLIP)
    return OntopressError(f"Turtle syntax, column {error.offset}: {cause[:200]}", place, slip)
