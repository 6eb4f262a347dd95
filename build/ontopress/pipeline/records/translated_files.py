"""The files that `translate` writes, and reads again in pairs. It adds to a folder, and replaces only its own files."""

import contextlib
import os
import pickle
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import count
from pathlib import Path, PurePosixPath

from ontopress.errors import OntopressError, Place
from ontopress.records.bulk.raw_record import RawRecord
from ontopress.records.translating.job import MARK
from ontopress.saving.files import uninterrupted
from ontopress.saving.folders import merge_into, refuse_unwritable, staging_folder

OUTPUT_ENDING, REST_ENDING = ".ttl", ".rest.ttl"
# In bytes. File systems take 255, and a number and an ending are added.
_LONGEST_NAME = 230


class OutputFolder:
    def __init__(self, out: Path, draft: Path, inputs: Sequence[Path]) -> None:
        self._out, self._draft = out, draft
        self._real, self._inputs = Path(os.path.realpath(out)), {Path(os.path.realpath(path)) for path in inputs}
        self._is_new = not out.exists()
        self._last_taken = ("", 1)

    def is_earlier_output(self, record: RawRecord) -> bool:
        """Where the output folder lies inside one that is read, what it holds from the last run is no input."""
        if self._is_new or not record.content.startswith(MARK):
            return False
        path = Path(os.path.realpath(record.place.file))
        return path.is_relative_to(self._real) and not self._is_input(path)

    def _is_input(self, path: Path) -> bool:
        return any(each in self._inputs and each.is_relative_to(self._real) for each in (path, *path.parents))

    def write(self, name: str, output: bytes, rest: bytes) -> str | None:
        """Gives the file's name if that is not the record's own, since that is taken or too long."""
        path = PurePosixPath(name)
        stem = path.with_suffix("").as_posix() if path.suffix else name
        # The name x.rest.ttl belongs to the rest of x.
        wanted = f"{stem[:-5]}-rest" if stem.lower().endswith(".rest") else stem
        wanted = "/".join(map(_short_enough, wanted.split("/")))
        try:
            free = self._claim(wanted, output)
            if rest:
                (self._draft / (free + REST_ENDING)).write_bytes(rest)
        except OSError as error:
            place = Place.of(self._out / (wanted + OUTPUT_ENDING))
            raise OntopressError(f"cannot write the file: {error.strerror}", place) from None
        if not self._is_new:
            self._refuse_to_replace(free + OUTPUT_ENDING)
            self._refuse_to_replace(free + REST_ENDING)
        return None if free == stem else free + OUTPUT_ENDING

    def _claim(self, stem: str, content: bytes) -> str:
        """The file system tells which names are taken: it knows its own rules of case, and needs no memory."""
        try:
            (self._draft / stem).parent.mkdir(parents=True, exist_ok=True)
        except (FileExistsError, NotADirectoryError):
            # A translation has the name of the record's folder.
            return self._claim(_short_enough(stem.replace("/", "-")), content)
        for number in count(self._last_taken[1] if self._last_taken[0] == stem else 1):
            free = stem if number == 1 else f"{stem}-{number}"
            with contextlib.suppress(FileExistsError), (self._draft / (free + OUTPUT_ENDING)).open("xb") as file:
                file.write(content)
                self._last_taken = (stem, number)
                break
        return free

    def _refuse_to_replace(self, name: str) -> None:
        path = self._out / name
        refuse_unwritable(path.parent)
        if not os.path.lexists(path):
            return
        if self._is_input(self._real / name):
            cause = "this file is one of the records, and a translation would replace it"
        elif not _is_marked(path):
            cause = "ontopress did not write this file, and a translation would take its name"
        else:
            return
        raise OntopressError(cause, Place.of(path), "name another folder with --out")


def _short_enough(step: str) -> str:
    return step if len(os.fsencode(step)) <= _LONGEST_NAME else f"{step[: _LONGEST_NAME // 4]}-"


def _is_marked(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    with contextlib.suppress(OSError), path.open("rb") as file:
        return file.read(len(MARK)) == MARK
    return False


@contextlib.contextmanager
def output_folder(out: Path, inputs: Sequence[Path]) -> Iterator[OutputFolder]:
    """What is written reaches `out` if the block ends well."""
    refuse_unwritable(out)
    with staging_folder(out) as room:
        (draft := room / "new").mkdir()
        yield OutputFolder(out, draft, inputs)
        with uninterrupted():
            _remove_old_rests(draft, out)
            merge_into(draft, out.resolve())


def _remove_old_rests(draft: Path, out: Path) -> None:
    """An earlier run's rest must not stay beside a translation that has none."""
    if not out.exists():
        return
    with os.scandir(draft) as entries:
        for entry in entries:
            if entry.is_dir():
                _remove_old_rests(Path(entry.path), out / entry.name)
            elif not entry.name.endswith(REST_ENDING):
                (out / (entry.name.removesuffix(OUTPUT_ENDING) + REST_ENDING)).unlink(missing_ok=True)


def join_leftovers(records: Iterable[RawRecord], mark: bytes) -> Iterator[RawRecord]:
    """`x.ttl` and `x.rest.ttl` are one record if both begin with the mark. A marked one that stays alone comes last.

    An archive may have the two any distance apart, so the first waits in a temporary database, not in memory.
    """
    with closing(sqlite3.connect("")) as waiting:
        waiting.execute("CREATE TABLE record (file BLOB, pickled BLOB)")
        waiting.execute("CREATE INDEX by_file ON record (file)")
        for record in records:
            file = record.place.file
            if not (file.endswith(OUTPUT_ENDING) and record.content.startswith(mark)):
                yield record
                continue
            is_rest = file.endswith(REST_ENDING)
            stem = file.removesuffix(REST_ENDING if is_rest else OUTPUT_ENDING)
            partner = _key(stem + (OUTPUT_ENDING if is_rest else REST_ENDING))
            if found := waiting.execute("SELECT rowid, pickled FROM record WHERE file = ?", [partner]).fetchone():
                waiting.execute("DELETE FROM record WHERE rowid = ?", [found[0]])
                output, rest = (pickle.loads(found[1]), record) if is_rest else (record, pickle.loads(found[1]))
                yield output._replace(content=output.content + b"\n" + rest.content)
            else:
                waiting.execute("INSERT INTO record VALUES (?, ?)", [_key(file), pickle.dumps(record)])
        yield from (
            pickle.loads(pickled) for (pickled,) in waiting.execute("SELECT pickled FROM record ORDER BY rowid")
        )


def _key(file: str) -> bytes:
    """A file's name need not be Unicode."""
    return file.encode(errors="surrogatepass")
