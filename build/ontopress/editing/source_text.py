"""A file's text, and changes to it that leave its encoding, its line ends and all other characters as they are."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import decode_with_encoding
from ontopress.formats.spans import Span

_LINE_END = re.compile(r"\r\n?|\n")
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_REST_OF_LINE = re.compile(r"[ \t]*(?:\r\n?|\n|\Z)")


class UneditableError(Exception):
    """Why a file has to be edited by hand."""


class Splice(NamedTuple):
    """The text that takes the place of the characters from `start` up to `end`."""

    start: int
    end: int
    text: str


class SourceText:
    def __init__(self, content: bytes, place: Place) -> None:
        self.text, self._encoding = decode_with_encoding(content, place)
        self._content, self.place = content, place

    def encode(self, text: str) -> bytes:
        """The new text, saved as the old one was."""
        try:
            return self._content if text == self.text else self._encoding.encode(text)
        except UnicodeEncodeError as error:
            cause = f'the file is saved as {self._encoding.name}, which has no "{text[error.start]}"'
            raise OntopressError(f"{cause}, so nothing was changed", self.place, "save it as UTF-8") from None


def lines_of(text: str) -> list[str]:
    """With their ends. Unlike str.splitlines, it takes no other character for one."""
    return _LINE.findall(text)


def newline_of(text: str) -> str:
    found = _LINE_END.search(text)
    return found[0] if found else "\n"


def spliced(text: str, splices: Iterable[Splice]) -> str:
    """A splice inside another is dropped. Those at one position keep their order."""
    pieces, done = [], 0
    for start, end, new in sorted(splices, key=lambda each: (each.start, each.end > each.start, -each.end)):
        if start >= done:
            pieces += [text[done:start], new]
            done = end
    return "".join([*pieces, text[done:]])


def line_start(text: str, at: int) -> int:
    start = text.rfind("\n", 0, at) + 1
    return text.rfind("\r", start, at) + 1 or start


def line_end(text: str, at: int) -> int:
    found = _LINE_END.search(text, at)
    return found.start() if found else len(text)


def indent_before(text: str, at: int) -> str | None:
    """None unless the position is the first thing on its line."""
    before = text[line_start(text, at) : at]
    return None if before.strip() else before


def deletions(text: str, spans: Iterable[Span]) -> list[Splice]:
    """Takes the spans out with the spaces beside them, and with their lines if nothing else is on those."""
    merged: list[list[int]] = []
    for start, end in sorted(spans):
        if merged and not text[merged[-1][1] : start].strip():
            merged[-1][1] = max(merged[-1][1], end)
        else:
            merged.append([start, end])
    return [_deletion(text, start, end) for start, end in merged]


def _deletion(text: str, start: int, end: int) -> Splice:
    indent, rest = indent_before(text, start), _REST_OF_LINE.match(text, end)
    if indent is None:
        before = text[line_start(text, start) : start]
        return Splice(start - len(before) + len(before.rstrip()), end, "")
    if rest is None:
        after = text[end : line_end(text, end)]
        return Splice(start, end + len(after) - len(after.lstrip()), "")
    start, end = start - len(indent), rest.end()
    # A paragraph takes one of the two blank lines around it along.
    if text.endswith(newline_of(text) * 2, 0, start) and (blank := _REST_OF_LINE.match(text, end)):
        return Splice(start - len(newline_of(text)), end, "") if end == len(text) else Splice(start, blank.end(), "")
    return Splice(start, end, "")
