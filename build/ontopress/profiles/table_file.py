"""One file of a profile, read as sheets are, with its parts told apart by their headers."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from ontopress.errors import OntopressError, Place, nearest
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.sheets.files.blocks import Block, read_blocks
from ontopress.formats.sheets.files.rows import Row, fold
from ontopress.formats.sheets.files.table import read_table
from ontopress.formats.sheets.recognition import SHEET_ENDINGS
from ontopress.profiles.dctap.statement_templates import TapColumn
from ontopress.profiles.elements import Column
from ontopress.profiles.reading.element_table import COLUMNS
from ontopress.profiles.reading.row_cells import letters_of

_KEYS = (str(Column.ELEMENT), "propertyid", "property id", "property_id", "property-id", "prefix")
_MOST_TITLE_ROWS = 10
_NAMESPACE = ("namespace", "namespaceuri", "namespaceiri", "uri", "iri", "url")
_HEADERS = frozenset({*COLUMNS, *_NAMESPACE, *(column.lower() for column in TapColumn)})
_ONLY_OF_ELEMENTS = frozenset(map(letters_of, (Column.PATH, Column.UPSTREAM_PATH, Column.REQUIREMENT)))


class NoProfileError(OntopressError):
    """The file is a table, but of something else."""


@dataclass(frozen=True, eq=False)
class ProfileFile:
    """A workbook may have prefixes on one worksheet and rows on others. `cells` are all of them, without titles."""

    path: Path
    elements: Sequence[Block]
    dctap: Sequence[Block]
    prefixes: Mapping[str, str]
    cells: list[tuple[str, ...]]

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def has_rows(self) -> bool:
        return bool(self.elements or self.dctap)


def is_profile(path: Path) -> bool:
    """Whether the file is an element table or DCTAP, and not a sheet of terms."""
    try:
        rows = read_table(path, _HEADERS)[:_MOST_TITLE_ROWS] if path.suffix.lower() in SHEET_ENDINGS else []
    except OntopressError:
        return False
    for headers in (set(map(letters_of, row.cells)) for row in rows):
        if not headers.isdisjoint(("id", "iri", "uri", "curie")):
            return False
        if "propertyid" in headers or (Column.ELEMENT in headers and not _ONLY_OF_ELEMENTS.isdisjoint(headers)):
            return True
    return False


def read_profile_file(path: Path) -> ProfileFile:
    place = Place.of(path)
    try:
        blocks = read_blocks(path, _KEYS, _HEADERS)
    except OntopressError:
        # If the rows can be read, what is lacking is the header.
        raise _without_key(read_table(path, _HEADERS)[:_MOST_TITLE_ROWS], place) from None
    elements, dctap = [], []
    prefixes: dict[str, str] = {}
    for block in blocks:
        headers = list(map(letters_of, block.header.cells))
        if "propertyid" in headers and (Column.ELEMENT not in headers or _ONLY_OF_ELEMENTS.isdisjoint(headers)):
            dctap.append(block)
        elif Column.ELEMENT in headers:
            elements.append(block)
        elif namespace := next((each for each in _NAMESPACE if each in headers), None):
            prefixes |= dict(_prefixes(block, headers.index(namespace), place))
        else:
            raise _without_key([block.header], place)
    if elements and dctap:
        second = max(elements[0], dctap[0], key=blocks.index).header.number
        raise OntopressError("the file has both an element table and DCTAP", place.at(second), "give each a file")
    cells = [row.cells for block in blocks for row in (block.header, *block.rows)]
    return ProfileFile(path, elements, dctap, prefixes, cells)


def _without_key(rows: Sequence[Row], table: Place) -> OntopressError:
    header = next((row for row in rows if sum(fold(cell) in _HEADERS for cell in row.cells) > 1), None)
    cells = [cell for row in ([header] if header else rows) for cell in row.cells]
    guess = nearest("propertyID" if "shapeid" in map(letters_of, cells) else Column.ELEMENT, cells)
    mend = (f'is it "{guess}"? ' if guess else "") + "put the names of the columns in a row above the others"
    place = table.at(next((row.number for row in (header, *rows) if row), 1))
    kind = OntopressError if header else NoProfileError
    return kind('the table has no column "element", nor DCTAP\'s "propertyID"', place, mend)


def _prefixes(block: Block, namespace_index: int, table: Place) -> Iterator[tuple[str, str]]:
    found: dict[str, str] = {}
    for row in block.rows:
        written, namespace = row.cell(block.key_index), re.sub(r"^<(.*)>$", r"\1", row.cell(namespace_index))
        if not (written or namespace):
            continue
        prefix, place = written.removesuffix(":"), Place(table.file, row.number, block.header.cell(namespace_index))
        if not is_absolute(namespace) or FORBIDDEN_IN_IRI.search(namespace):
            raise OntopressError(f'"{namespace}" is not a namespace', place, "write it like https://example.org/o/")
        if found.setdefault(prefix, namespace) != namespace:
            raise OntopressError(f'the prefix "{prefix}" has two namespaces', place, "remove one of the rows")
        yield prefix, namespace
