"""The members of zip and tar archives, one at a time. Nothing is unpacked onto the disk."""

import struct
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO, Any, NamedTuple, cast

# APPNOTE.TXT (https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT), sections 4.3.7 to 4.3.16.
_LOCAL_HEADER = struct.Struct("<4s22xHH")
_ENTRY = struct.Struct("<4s4xHH4xLLLHHH8xL")
_END = struct.Struct("<4s8xLL2x")
_END_64 = struct.Struct("<4s36xQQ")
_LOCATOR_BYTES = 20
_LONGEST_COMMENT = 0xFFFF
_SEE_ZIP_64 = 0xFFFFFFFF
_ENCRYPTED, _UTF_8 = 0x1, 0x800
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


class Member(NamedTuple):
    """`refusal` says why a member cannot be opened."""

    name: str
    open: Callable[[], IO[bytes]]
    refusal: str = ""


def tar_members(stream: IO[bytes]) -> Iterator[Member]:
    with tarfile.open(fileobj=stream, mode="r|", tarinfo=_WholeHeader, encoding="utf-8") as archive:
        while entry := archive.next():
            # The library would remember every member.
            cast(Any, archive).members.clear()
            if not entry.isdir():
                opener = cast(Callable[[], IO[bytes]], partial(archive.extractfile, entry))
                yield Member(entry.name, opener, "" if entry.isfile() else "this is a link, not a file")


class _WholeHeader(tarfile.TarInfo):
    """The library takes a header that is damaged or missing for the end of the archive."""

    @classmethod
    def frombuf(cls, buf: bytes | bytearray, encoding: str, errors: str) -> Any:
        return _checked(lambda: super(_WholeHeader, cls).frombuf(buf, encoding, errors), buf)

    @classmethod
    def _frombuf(cls, buf: bytes, *more: Any, **named: Any) -> Any:
        return _checked(lambda: cast(Any, super(_WholeHeader, cls))._frombuf(buf, *more, **named), buf)


def _checked(read: Callable[[], Any], block: bytes | bytearray) -> Any:
    if len(block) < tarfile.BLOCKSIZE:
        raise EOFError
    try:
        return read()
    except tarfile.HeaderError:
        if any(block):
            raise tarfile.ReadError("a header of the tar archive is damaged") from None
        raise


def zip_members(file: IO[bytes]) -> Iterator[Member]:
    """zipfile holds the whole list of members in memory, half a gigabyte for a million; so it only unpacks here."""
    position, end = _list_of_members(file)
    while position < end:
        file.seek(position)
        flags, method, checksum, packed, size, name_bytes, extra_bytes, comment_bytes, start = _read(
            file, _ENTRY, b"PK\1\2"
        )
        name, extra = _name(file.read(name_bytes), flags), file.read(extra_bytes)
        position += _ENTRY.size + name_bytes + extra_bytes + comment_bytes
        entry = zipfile.ZipInfo(name)
        entry.compress_type, entry.CRC, entry.flag_bits = method, checksum, flags
        entry.file_size, entry.compress_size, entry.header_offset = _widened([size, packed, start], extra)
        # The library unpacks the other methods without a bound on what one read gives.
        refusal = "" if method in _METHODS else "it is packed by another method than deflate"
        if not name.endswith("/"):
            yield Member(name, partial(_open, file, entry), "it is encrypted" if flags & _ENCRYPTED else refusal)


def zip_member(file: IO[bytes], name: str, limit: int) -> bytes | None:
    """Leaves the file where it was, since another member may be half read."""
    position = file.tell()
    try:
        found = next((each for each in zip_members(file) if each.name == name and not each.refusal), None)
        return found.open().read(limit) if found else None
    finally:
        file.seek(position)


def _list_of_members(file: IO[bytes]) -> tuple[int, int]:
    tail_start = file.seek(max(0, file.seek(0, 2) - _END.size - _LONGEST_COMMENT))
    if (found := file.read().rfind(b"PK\5\6")) < 0:
        raise EOFError
    file.seek(end := tail_start + found)
    size, start = _read(file, _END, b"PK\5\6")
    if _SEE_ZIP_64 in (size, start):
        file.seek(max(0, end - _LOCATOR_BYTES - _END_64.size))
        size, start = _read(file, _END_64, b"PK\6\6")
    return start, start + size


def _read(file: IO[bytes], layout: struct.Struct, mark: bytes) -> tuple[int, ...]:
    block = file.read(layout.size)
    if len(block) < layout.size or not block.startswith(mark):
        raise zipfile.BadZipFile("the zip archive is damaged")
    return layout.unpack(block)[1:]


def _name(written: bytes, flags: int) -> str:
    """macOS writes UTF-8 without saying so."""
    try:
        return written.decode()
    except UnicodeDecodeError:
        return written.decode("utf-8" if flags & _UTF_8 else "cp437", "replace")


def _widened(numbers: list[int], extra: bytes) -> list[int]:
    """Those that do not fit four bytes stand in the extra field number 1."""
    while _SEE_ZIP_64 in numbers and len(extra) >= 4:
        kind, length = struct.unpack_from("<HH", extra)
        if kind == 1:
            wide = (int.from_bytes(extra[start : start + 8], "little") for start in range(4, 28, 8))
            return [next(wide) if number == _SEE_ZIP_64 else number for number in numbers]
        extra = extra[4 + length :]
    return numbers


def _open(file: IO[bytes], entry: zipfile.ZipInfo) -> IO[bytes]:
    file.seek(entry.header_offset)
    file.seek(sum(_read(file, _LOCAL_HEADER, b"PK\3\4")), 1)
    return cast(IO[bytes], zipfile.ZipExtFile(file, "r", entry))
