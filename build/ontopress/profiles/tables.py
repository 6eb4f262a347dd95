"""Finds and reads the tables of profiles: element tables, DCTAP tables, and the prefix tables that go with them."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ontopress.errors import OntopressError, Place, for_each, nearest
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.rows import Block, Row, fold
from ontopress.formats.sheets.table import SHEET_ENDINGS, read_blocks, read_table
from ontopress.phrases import listed
from ontopress.profiles.dctap.reader import kinship, linked, read_dctap
from ontopress.profiles.dctap.statement_templates import TapColumn
from ontopress.profiles.element_table import COLUMNS, letters_of, read_element_table
from ontopress.profiles.elements import Column, Profile
from ontopress.profiles.vocabularies import namespaces_of
from ontopress.project.project import Project
from ontopress.project.settings import NAME_PATTERN

FOLDER = "profiles"

_OF_PREFIXES = re.compile("prefix|namespace", re.IGNORECASE)
_KEYS = (str(Column.ELEMENT), "propertyid", "property id", "property_id", "property-id", "prefix")
_MOST_TITLE_ROWS = 10
NAMESPACE_HEADERS = ("namespace", "namespaceuri", "namespaceiri", "uri", "iri", "url")
_HEADERS = frozenset({*COLUMNS, *NAMESPACE_HEADERS, *(column.lower() for column in TapColumn)})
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


def read_tables(project: Project, prefixes: Prefixes) -> list[Profile]:
    """Every profile of the project, by name. One error lists the bad cells of them all."""
    files = _project_files(project)
    return _profiles(files, files, prefixes, project)


def table_files(project: Project) -> list[Path]:
    """The files that the project's profiles are read from."""
    return [file.path for file in _project_files(project)]


def table_cells(project: Project) -> dict[str, list[tuple[str, ...]]]:
    """What those files hold, however they are saved."""
    return {file.name: file.cells for file in _project_files(project)}


def chosen_profiles(project: Project | None, prefixes: Prefixes, choices: Sequence[str | Path]) -> list[Profile]:
    """A choice is the name of one of the project's profiles, or else a file."""
    own = {path.stem: path for path in _project_paths(project)}
    paths = list(dict.fromkeys(_chosen_path(choice, own) for choice in choices))
    chosen = for_each(read_profile_file, paths)
    if not any(file.has_rows for file in chosen):
        mend = "also give the table that has the column propertyID or element"
        raise OntopressError("this table has only prefixes", Place.of(paths[0]), mend)
    others = [*own.values()] if any(path in own.values() for path in paths) else []
    others += [each for path in paths for each in tables_in(path.parent) if _OF_PREFIXES.search(each.stem)]
    beside = [file for path in dict.fromkeys(others) if path not in paths and (file := _if_readable(path))]
    return _profiles(chosen, [*chosen, *beside], prefixes, project)


def introduction_files(table: Path) -> list[Path]:
    """NAME.en.txt, NAME.fi.txt ... beside the table."""
    files = (path for path in table.parent.glob("*.*.txt") if Path(path.stem).stem == table.stem)
    return sorted(files, key=lambda path: path.name)


def _chosen_path(choice: str | Path, own: dict[str, Path]) -> Path:
    name = str(choice)
    if isinstance(choice, str) and name in own:
        return own[name]
    path = Path(os.path.normpath(Path(choice).absolute()))
    if os.path.isfile(path) or path.suffix.lower() in SHEET_ENDINGS or Path(choice).name != name:  # noqa: PTH113
        return path
    if guess := nearest(name, own):
        mend = f'did you mean "{guess}"? The project has {listed(own)}'
    else:
        mend = f"use {listed(own, 'or')}" if own else f"write its table as {FOLDER}/{name}.csv, or give a file"
    raise OntopressError(f'the project has no profile "{name}"', mend=mend)


def tables_in(folder: Path) -> list[Path]:
    """Of the files of one name the CSV counts, since the others are likely to be working copies."""
    try:
        # Spreadsheet programs leave hidden and ~$ files beside an open one.
        paths = [path for path in folder.iterdir() if path.suffix.lower() in SHEET_ENDINGS and path.name[0] not in ".~"]
    except OSError:
        return []
    found: dict[str, Path] = {}
    for path in sorted(paths, key=lambda path: (path.stem, SHEET_ENDINGS.index(path.suffix.lower()), path.name)):
        found.setdefault(path.stem, path)
    return list(found.values())


def _project_paths(project: Project | None) -> list[Path]:
    return [] if project is None or project.file is None else tables_in(project.root / FOLDER)


def _project_files(project: Project) -> list[ProfileFile]:
    return [file for file in for_each(_project_file, _project_paths(project)) if file]


def _project_file(path: Path) -> ProfileFile | None:
    try:
        file = read_profile_file(path)
    except NoProfileError:
        # A workbook of notes may lie beside the tables.
        if path.suffix.lower() == ".csv":
            raise
        return None
    if file.has_rows and not re.match(NAME_PATTERN, file.name):
        cause = f'"{file.name}" cannot name a profile'
        raise OntopressError(cause, Place.of(path), "use letters, digits, dots and hyphens")
    return file


def _if_readable(path: Path) -> ProfileFile | None:
    """A table that was not asked for stops nothing. If a prefix or a shape of it is missed, that is reported."""
    try:
        return read_profile_file(path)
    except OntopressError:
        return None


def _profiles(
    wanted: Sequence[ProfileFile], at_hand: Sequence[ProfileFile], prefixes: Prefixes, project: Project | None
) -> list[Profile]:
    def read(file: ProfileFile) -> Profile:
        tables = [each.prefixes for each in sorted(at_hand, key=lambda each: -kinship(str(file.path), str(each.path)))]
        place = Place.of(file.path)
        if file.dctap:
            pinned = namespaces_of(project.settings.upstream if project else ())
            return read_dctap(file.name, file.dctap, place, Prefixes(*tables, prefixes.namespaces), pinned)
        return read_element_table(file.name, file.elements, place, Prefixes(prefixes.namespaces, *tables))

    wanted = [file for file in wanted if file.has_rows]
    profiles = dict(zip(wanted, for_each(read, wanted), strict=True))
    lenders = dict(profiles)
    for file in at_hand if any(file.dctap for file in wanted) else ():
        if file.dctap and file not in lenders:
            with suppress(OntopressError):
                lenders[file] = read(file)
    return [linked(each, list(lenders.values())) if each.shapes else each for each in profiles.values()]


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
        elif not set(NAMESPACE_HEADERS).isdisjoint(headers):
            prefixes |= dict(prefixes_in(block, place))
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
    if {Column.PROPERTY, Column.PATH} <= set(map(fold, cells)):
        mend += "; a crosswalk table belongs in the folder crosswalks"
    place = table.at(next((row.number for row in (header, *rows) if row), 1))
    kind = OntopressError if header else NoProfileError
    return kind('the table has no column "element", nor DCTAP\'s "propertyID"', place, mend)


def prefixes_in(block: Block, table: Place) -> Iterator[tuple[str, str]]:
    headers = list(map(letters_of, block.header.cells))
    if (namespace_index := next((headers.index(each) for each in NAMESPACE_HEADERS if each in headers), None)) is None:
        raise OntopressError('the table of prefixes has no column "namespace"', table.at(block.header.number))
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
