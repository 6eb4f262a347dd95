"""A list that lives on the disk once it is long, so that a report on millions of records takes no more memory."""

import pickle
import zlib
from collections.abc import Iterator
from tempfile import TemporaryFile
from typing import IO, Generic, TypeVar

_Item = TypeVar("_Item")
_CHUNK = 500


class Spool(Generic[_Item]):
    """Close it when done; `contextlib.closing` does."""

    def __init__(self) -> None:
        self._last: list[_Item] = []
        self._file: IO[bytes] | None = None
        self._chunks = 0

    def append(self, item: _Item) -> None:
        self._last.append(item)
        if len(self._last) == _CHUNK:
            self._file = self._file or TemporaryFile()  # noqa: SIM115
            self._file.seek(0, 2)
            pickle.dump(zlib.compress(pickle.dumps(self._last), 1), self._file)
            self._last, self._chunks = [], self._chunks + 1

    def __len__(self) -> int:
        return self._chunks * _CHUNK + len(self._last)

    def __iter__(self) -> Iterator[_Item]:
        return (item for chunk in self.chunks() for item in chunk)

    def chunks(self) -> Iterator[list[_Item]]:
        """The items in their order, some hundreds at a time. No chunk is empty."""
        position = 0
        for _ in range(self._chunks):
            assert self._file is not None  # a chunk was written
            self._file.seek(position)
            packed, position = pickle.load(self._file), self._file.tell()
            yield pickle.loads(zlib.decompress(packed))
        if self._last:
            yield self._last

    def close(self) -> None:
        if self._file:
            self._file.close()
