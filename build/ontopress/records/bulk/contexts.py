"""Pastes into a JSON-LD record the contexts that it names, since a worker may not have the files."""

import json
import posixpath
import re
from collections.abc import Callable
from functools import lru_cache

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import decode
from ontopress.formats.graph.iris import is_absolute
from ontopress.formats.limits import MAX_FILE_BYTES
from ontopress.records.bulk.raw_record import RawRecord

_CONTEXT = re.compile(r'"@context"\s*:\s*(?=["\[])')
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"|[\[\]{}]')
_MAX_CHAIN = 8
_MAX_CHARACTERS = 4_000_000


class Contexts:
    """`read` gives the content of a file by its path from the records' folder, or None."""

    def __init__(self, read: Callable[[str], bytes | None]) -> None:
        self.read = read
        self._context = lru_cache(32)(self._load)

    def pasted_into(self, record: RawRecord, folder: str = "") -> RawRecord:
        """Lines keep their numbers. A context that is not at hand stays as it is, for the reader to report."""
        if b"@context" not in record.content and b"@\0c\0o\0n" not in record.content:
            return record
        try:
            text = decode(record.content, record.place)
        except OntopressError:
            return record
        try:
            pasted = self._pasted(text, folder, 0)
        except OntopressError as error:
            return record.refused(error.problems[0].cause, error.problems[0].mend)
        return record if pasted == text else record._replace(content=pasted.encode())

    def _pasted(self, text: str, folder: str, depth: int) -> str:
        pieces, done = [], 0
        for key in _CONTEXT.finditer(text):
            for reference in _references(text, key.end()) if key.start() >= done else ():
                name = reference[0][1:-1].replace("\\/", "/")
                path = posixpath.normpath(posixpath.join(folder, name))
                if not is_absolute(name) and (context := self._context(path, depth)):
                    # A list of contexts inside another is no JSON-LD, so its members join the outer list.
                    is_listed = reference.start() > key.end() and context.startswith("[")
                    pieces += [text[done : reference.start()], (context[1:-1] or "{}") if is_listed else context]
                    done = reference.end()
        if sum(map(len, pieces)) > MAX_FILE_BYTES:
            raise OntopressError(f"with its contexts the record is past the limit of {MAX_FILE_BYTES >> 20} MiB")
        return "".join([*pieces, text[done:]])

    def _load(self, name: str, depth: int) -> str | None:
        if depth > _MAX_CHAIN:
            raise OntopressError(f"the context {name} refers to itself, or through more than {_MAX_CHAIN} files")
        if (content := self.read(name)) is None:
            return None
        try:
            document = json.loads(self._pasted(decode(content, Place(name)), posixpath.dirname(name), depth + 1))
        except (ValueError, RecursionError) as error:
            raise OntopressError(f"the context {name} is not JSON: {error}") from None
        if not isinstance(document, dict) or "@context" not in document:
            raise OntopressError(f"the file {name} has no @context")
        if len(context := json.dumps(document["@context"])) > _MAX_CHARACTERS:
            raise OntopressError(f"the context {name} is larger than the limit of {_MAX_CHARACTERS:,} characters")
        return context


def _references(text: str, start: int) -> list[re.Match[str]]:
    """The string that begins here, or the strings among the members of the list that does."""
    found, depth = [], 0
    for token in _TOKEN.finditer(text, start):
        if token[0] in "[{":
            depth += 1
        elif token[0] in "]}":
            depth -= 1
        elif depth <= 1:
            found.append(token)
        if not depth:
            break
    return found
