"""Joins each translated record with the file of what its translation left over."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing

from ontopress.records.bulk.raw_record import RawRecord

OUTPUT_ENDING, REST_ENDING = ".ttl", ".rest.ttl"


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
