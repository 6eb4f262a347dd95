"""A record as bytes, which is how it travels to a worker, and from the bytes to its graph."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Blank, Graph, Triple
from ontopress.formats.graph.document import Document
from ontopress.formats.reading import read_document

_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"|?*]|[. ]$')
_DEVICE = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)", re.IGNORECASE)


class RawRecord(NamedTuple):
    """`place` has a line only for a record of JSON Lines. `name` is a relative path with forward slashes, which stays
    inside any folder that it is joined to. A record that could not be fetched has `problems` and no content."""

    place: Place
    name: str
    content: bytes = b""
    problems: tuple[Problem, ...] = ()

    def refused(self, cause: str, mend: str = "") -> "RawRecord":
        return RawRecord(self.place, self.name, b"", (Problem(cause, self.place, mend),))


def safe_name(member: str) -> str:
    """The name of an archive's member, without what would lead out of a folder or fail on some system."""
    parts = [part for part in re.split(r"[/\\]", member) if part not in ("", ".", "..")]
    parts = [f"_{part}" if _DEVICE.match(part) else part for part in parts]
    return "/".join(_NOT_IN_A_NAME.sub("_", part) for part in parts) or "_"


# Relative IRIs need some base. This one names no folder of the machine.
STAND_IN_BASE = "file:///"


def read_record(record: RawRecord, base: str | None = None, prefixes: Mapping[str, str] | None = None) -> Document:
    """Blank nodes are numbered within the record, so it reads the same alone, in a batch and on any worker.
    Only a sheet needs `prefixes`."""
    name = record.name.rpartition("/")[2]
    if base is None:
        base = STAND_IN_BASE + quote(name, errors="surrogateescape")
    # A file in a folder that does not exist: a context that the client did not find is not looked for again.
    path = Path(record.place.file, name)
    try:
        document = read_document(record.content, path, base, prefixes)
    except OntopressError as error:
        problems = (problem._replace(place=_within(record.place, problem.place)) for problem in error.problems)
        raise OntopressError.listing(problems) from None
    return replace(document, graph=_renumbered(document.graph, record.place))


def _within(record: Place, place: Place | None) -> Place:
    return record if record.line or place is None else Place(record.file, place.line, place.column)


def _renumbered(graph: Graph, record: Place) -> Graph:
    numbers = count()
    blanks: defaultdict[Blank, Blank] = defaultdict(lambda: Blank(f"b{next(numbers):06}"))
    places: dict[Triple, Place | None] = {}
    for (subject, predicate, value), place in graph.places.items():
        if type(subject) is Blank:
            subject = blanks[subject]
        if type(value) is Blank:
            value = blanks[value]
        places[subject, predicate, value] = _within(record, place)
    return Graph(places)
