"""Finds the records in files, folders and archives, one at a time and always in the same order.

A file may be compressed, and holds a single record, a record a line, or an archive of such files.
"""

import bz2
import codecs
import gzip
import io
import lzma
import os
import posixpath
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import IO, Any, cast

from ontopress.errors import Place
from ontopress.formats.decoding import open_for_reading, read_bytes
from ontopress.formats.limits import MAX_FILE_BYTES
from ontopress.formats.sheets.table import SHEET_ENDINGS
from ontopress.records.bulk.archives import Member, tar_members, zip_member, zip_members
from ontopress.records.bulk.contexts import Contexts
from ontopress.records.bulk.raw_record import RawRecord, safe_name

_SINGLE = (".ttl", ".nt", ".rdf", ".xml", ".owl", ".jsonld", ".json")
_LINES = (".jsonl", ".ndjson", ".ndjsonld")
_ARCHIVES = (".zip", ".tar", ".tgz")
_COMPRESSED = (".gz", ".bz2", ".xz")
ENDINGS_IN_WORDS = f"records end in {', '.join((*_SINGLE, _LINES[0]))}, and may be packed as .gz, .zip or .tar"

_OPENERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ\0": lzma.open,
}
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile, UnicodeError)
# One document over many lines, whatever the file's ending says.
_INDENTED = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:\[\s*)?\{[ \t]*[\r\n]+[ \t]*\"")
# Comments, and the brackets of a dump that is also one long list.
_NO_RECORD = re.compile(r"#|//|```|[\[\]]\Z")
_HEAD_BYTES = 1 << 20
_TOO_LARGE = (f"the record is larger than the limit of {MAX_FILE_BYTES >> 20} MiB", "split it into records")


def raw_records(paths: Sequence[Path]) -> Iterator[RawRecord]:
    """What cannot be read comes as a record with problems. A file that is named twice comes once."""
    for path in _distinct(paths):
        if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises where the folder above is closed
            yield from _in_file(path, path.name, is_named=True)
        else:
            empty = RawRecord(Place.of(path), path.name).refused("this folder holds no record", ENDINGS_IN_WORDS)
            yield from _or_else(_in_folder(path, ""), empty)


def _or_else(records: Iterator[RawRecord], refusal: RawRecord) -> Iterator[RawRecord]:
    yield next(records, refusal)
    yield from records


def _distinct(paths: Sequence[Path]) -> Iterator[Path]:
    """Judged by the paths alone, since remembering every file that was read would take memory."""
    named: dict[Path, Path] = {}
    for path in paths:
        named.setdefault(Path(os.path.normpath(path.absolute())), path)
    for whole, path in named.items():
        if not any(_is_found_from(folder, whole) for folder in whole.parents if folder in named):
            yield path


def _is_found_from(folder: Path, path: Path) -> bool:
    way = [each for each in (path, *path.parents) if folder in each.parents]
    if any(each.name.startswith(".") or (each.is_dir() and each.is_symlink()) for each in way):
        return False
    return path.is_dir() or (path.is_file() and holds_records(path.name))


def _in_folder(folder: Path, way: str) -> Iterator[RawRecord]:
    try:
        names = sorted(os.listdir(folder))  # noqa: PTH208 - a million paths take ten times the room of their names
    except OSError as error:
        yield RawRecord(Place.of(folder), way.rstrip("/")).refused(f"cannot read the folder: {error.strerror}")
        return
    contexts = Contexts(partial(_beside, folder))
    for name in names:
        if name.startswith("."):
            continue
        if not (path := folder / name).is_dir():
            if holds_records(name):
                yield from _in_file(path, way + name, False, contexts)
        elif not path.is_symlink():
            yield from _in_folder(path, f"{way}{name}/")


def _in_file(path: Path, name: str, is_named: bool, contexts: Contexts | None = None) -> Iterator[RawRecord]:
    whole = RawRecord(Place.of(path), name)
    try:
        if not is_named and path.exists() and not path.is_file():
            yield whole.refused("this is a pipe or a device, not a file", "to read a pipe, name it on the command line")
            return
        with open_for_reading(path) as file:
            contexts = contexts or Contexts(partial(_beside, path.parent))
            yield from _guarded(_in_stream(file, whole, contexts, is_named), whole)
    except FileNotFoundError:
        yield whole.refused("there is no such file")
    except OSError as error:
        yield whole.refused(f"cannot read the file: {error.strerror}")


def _beside(folder: Path, name: str) -> bytes | None:
    return read_bytes(folder / name) if os.path.isfile(folder / name) else None  # noqa: PTH113 - any text may come


def holds_records(name: str) -> bool:
    return _without(name, _COMPRESSED).lower().endswith((*_SINGLE, *_LINES, *_ARCHIVES))


def _guarded(records: Iterator[RawRecord], whole: RawRecord) -> Iterator[RawRecord]:
    try:
        yield from records
    except _DAMAGE as error:
        cause = "it is cut off" if isinstance(error, EOFError) else getattr(error, "strerror", None) or str(error)
        yield whole.refused(f"the file cannot be read to its end: {cause}", "pack or download it again")


def _in_stream(file: IO[bytes], whole: RawRecord, contexts: Contexts, is_named: bool) -> Iterator[RawRecord]:
    """An archive that the user named is like a folder that they named: its own name is no part of its records'."""
    head, stream, whole = _opened(file, whole)
    name = whole.name.lower()
    if head.startswith((b"PK\3\4", b"PK\5\6")) and not name.endswith(SHEET_ENDINGS):
        if stream is not file or not file.seekable():
            yield whole.refused("a zip archive cannot be read from a pipe or a compressed file", "name the .zip itself")
            return
        members = zip_members(file)
        contexts = Contexts(partial(_zipped_or_beside, file, contexts))
    elif head[257:262] == b"ustar" or name.endswith((".tar", ".tgz")):
        members = tar_members(_rejoined(head, stream))
    elif name.endswith(".zip"):
        raise zipfile.BadZipFile("it is no zip archive")
    else:
        yield from map(contexts.pasted_into, _in_plain_file(head, stream, whole))
        return
    records = _in_archive(members, whole, "" if is_named else _without(whole.name, _ARCHIVES) + "/", contexts)
    yield from _or_else(records, whole.refused("this archive holds no record", ENDINGS_IN_WORDS))


def _in_archive(members: Iterator[Member], whole: RawRecord, way: str, contexts: Contexts) -> Iterator[RawRecord]:
    for member in members:
        name = safe_name(member.name)
        if not holds_records(name) or any(part.startswith((".", "__MACOSX")) for part in name.split("/")):
            continue
        record = RawRecord(Place(f"{whole.place.file}/{name}"), way + name)
        if _without(name, _COMPRESSED).lower().endswith(_ARCHIVES):
            yield record.refused("an archive inside an archive is not opened", "unpack the outer one")
        elif member.refusal:
            yield record.refused(member.refusal, "unpack the archive with the program that made it")
        else:
            for each in _guarded(_in_member(member, record), record):
                yield contexts.pasted_into(each, posixpath.dirname(name))


def _in_member(member: Member, record: RawRecord) -> Iterator[RawRecord]:
    with member.open() as file:
        yield from _in_plain_file(*_opened(file, record))


def _zipped_or_beside(archive: IO[bytes], beside: Contexts, name: str) -> bytes | None:
    return zip_member(archive, name, MAX_FILE_BYTES) or beside.read(name)


def _opened(file: IO[bytes], whole: RawRecord) -> tuple[bytes, IO[bytes], RawRecord]:
    """The beginning of the content, and a stream of the rest. Browsers unpack a file and leave its ending."""
    head = file.read(_HEAD_BYTES)
    if opener := next((opener for mark, opener in _OPENERS.items() if head.startswith(mark)), None):
        file = opener(_rejoined(head, file))
        head = _as_far_as_possible(file)
    return head, file, whole._replace(name=_without(whole.name, _COMPRESSED))


def _as_far_as_possible(file: IO[bytes]) -> bytes:
    """The records before the cut in a file that is cut off are still good. The next read fails again."""
    head = b""
    try:
        while len(head) < _HEAD_BYTES and (piece := cast(io.BufferedIOBase, file).read1(_HEAD_BYTES)):
            head += piece
    except EOFError:
        if not head:
            raise
    return head


def _in_plain_file(head: bytes, rest: IO[bytes], whole: RawRecord) -> Iterator[RawRecord]:
    name = whole.name.lower()
    if name.endswith(_LINES) and _INDENTED.match(head):
        whole = whole._replace(name=f"{posixpath.splitext(whole.name)[0]}.jsonld")
    elif name.endswith(_LINES) or (name.endswith((".json", ".jsonld")) and _has_a_record_a_line(head)):
        yield from _or_else(_in_lines(head, rest, whole), whole.refused("this file holds no record"))
        return
    pieces, size = [head], len(head)
    while size <= MAX_FILE_BYTES and (piece := rest.read(_HEAD_BYTES)):
        pieces.append(piece)
        size += len(piece)
    yield whole.refused(*_TOO_LARGE) if size > MAX_FILE_BYTES else whole._replace(content=b"".join(pieces))


def _has_a_record_a_line(head: bytes) -> bool:
    """Dumps often end in .jsonld too. No single JSON value has a line that ends in } before one that begins with {."""
    first, _, rest = head.removeprefix(codecs.BOM_UTF8).lstrip().partition(b"\n")
    return first.startswith(b"{") and first.rstrip().endswith(b"}") and rest.lstrip().startswith(b"{")


def _in_lines(head: bytes, rest: IO[bytes], whole: RawRecord) -> Iterator[RawRecord]:
    # Latin-1 hands every byte on as it is, so that a line in a wrong encoding spoils no other.
    is_wide = head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    lines = io.TextIOWrapper(_rejoined(head.removeprefix(codecs.BOM_UTF8), rest), "utf-16" if is_wide else "latin-1")
    stem = posixpath.splitext(whole.name)[0]
    for number, line in enumerate(iter(partial(lines.readline, MAX_FILE_BYTES + 1), ""), 1):
        record = RawRecord(whole.place.at(number), f"{stem}/{number:07}.jsonld")
        if len(line) > MAX_FILE_BYTES:
            yield record.refused(_TOO_LARGE[0], "put each record on a line of its own; the later lines were not read")
            return
        if (line := line.strip(" \t\n\x1a\x1e,")) and not _NO_RECORD.match(line):
            yield record._replace(content=line.encode("utf-8" if is_wide else "latin-1"))


def _without(name: str, endings: tuple[str, ...]) -> str:
    stem, ending = posixpath.splitext(name)
    return stem if ending.lower() in endings else name


def _rejoined(head: bytes, rest: IO[bytes]) -> IO[bytes]:
    return io.BufferedReader(_Rejoined(head, rest))


class _Rejoined(io.RawIOBase):
    """A stream with its beginning put back, since a pipe cannot be rewound."""

    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._rest = io.BytesIO(head), cast(io.BufferedIOBase, rest)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        return self._head.readinto(buffer) or self._rest.readinto1(buffer)
