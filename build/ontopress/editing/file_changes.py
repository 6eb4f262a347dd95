"""New contents for several files, written all together or not at all."""

import difflib
from collections.abc import Iterator
from pathlib import Path

from ontopress.editing.source_text import lines_of
from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import decode, read_bytes
from ontopress.saving.files import replace_files

# Past this size, the diff of a new file only says how big it is.
_MOST_BYTES_SHOWN = 20_000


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
