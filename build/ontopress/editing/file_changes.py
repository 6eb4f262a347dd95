"""Changes to files: splices that leave the rest of a text as it is, and contents that are written all together."""

import difflib
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import decode, decode_with_encoding, read_bytes
from ontopress.formats.owl.tokens import with_line_feeds
from ontopress.formats.spans import Span
from ontopress.saving.files import replace_files

_LINE_END = re.compile(r"\r\n?|\n")
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_REST_OF_LINE = re.compile(r"[ \t]*(?:\r\n?|\n|\Z)")
# Past this size, the diff of a new file only says how big it is.
_MOST_BYTES_SHOWN = 20_000


class UneditableError(Exception):
    """Why a file has to be edited by hand."""


class Splice(NamedTuple):
    """The text that takes the place of the characters from `start` up to `end`."""

    start: int
    end: int
    text: str


class SourceText:
    """With `line_feeds`, a text whose lines all end in CRLF or in CR has LF while it is edited."""

    def __init__(self, content: bytes, place: Place, line_feeds: bool = False) -> None:
        text, self._encoding = decode_with_encoding(content, place)
        self.text = with_line_feeds(text) if line_feeds else text
        self._newline = "\n" if self.text == text else newline_of(text)
        self._content, self.place = content, place

    def encode(self, text: str) -> bytes:
        """The new text, saved as the old one was."""
        try:
            return self._content if text == self.text else self._encoding.encode(text.replace("\n", self._newline))
        except UnicodeEncodeError as error:
            cause = f'the file is saved as {self._encoding.name}, which has no "{error.object[error.start]}"'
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


class FileChanges:
    """Nothing is written before `apply`."""

    def __init__(self) -> None:
        self._before: dict[Path, bytes | None] = {}
        self._after: dict[Path, bytes | None] = {}
        self._as_text: dict[Path, tuple[str, str]] = {}

    def read(self, path: Path) -> bytes:
        """The file as it will be."""
        if path not in self._before:
            self._before[path] = read_bytes(path)
        content = self._after.get(path, self._before[path])
        return read_bytes(path) if content is None else content

    def put(self, path: Path, content: bytes | None, as_text: tuple[str, str] | None = None) -> None:
        """None removes the file. `as_text` stands in the diff for a file that is not text, before and after."""
        if path not in self._before:
            self._before[path] = _on_disk(path)
        self._after[path] = content
        if as_text:
            self._as_text[path] = (self._as_text.get(path, as_text)[0], as_text[1])

    @property
    def paths(self) -> list[Path]:
        """The files that would differ."""
        return [path for path, content in self._after.items() if content != self._before[path]]

    def unified_diff(self) -> str:
        """As `git apply` and `patch -p1` read it."""
        return "".join(line for path in self.paths for line in self._diff(path))

    def _diff(self, path: Path) -> Iterator[str]:
        place, before, after = Place.of(path), self._before[path], self._after[path]
        if before is None and len(after or b"") > _MOST_BYTES_SHOWN:
            yield f"New file {place}, {len(after or b''):,} bytes\n"
            return
        old, new = self._as_text.get(path) or (_text(before, place), _text(after, place))
        name = place.file.lstrip("/")
        names = ("/dev/null" if before is None else f"a/{name}", "/dev/null" if after is None else f"b/{name}")
        for line in difflib.unified_diff(lines_of(old), lines_of(new), *names):
            yield line if line.endswith("\n") else f"{line}\n"
            if not line.endswith(("\n", "\r")):
                yield "\\ No newline at end of file\n"

    def apply(self, root: Path) -> None:
        """`root` is the project's folder, where the next run looks for a change that was stopped."""
        for path in self.paths:
            if _on_disk(path) != self._before[path]:
                cause = "the file was saved by another program meanwhile, so nothing was changed"
                raise OntopressError(cause, Place.of(path), "run the command again")
        replace_files({path: self._after[path] for path in self.paths}, root)


def _on_disk(path: Path) -> bytes | None:
    return read_bytes(path) if path.exists() else None


def _text(content: bytes | None, place: Place) -> str:
    try:
        # A byte order mark stays, so that the diff of a UTF-8 file applies to it.
        text = (content or b"").decode()
    except UnicodeDecodeError:
        return decode(content or b"", place)
    return decode(content or b"", place) if "\0" in text[:4] else text
