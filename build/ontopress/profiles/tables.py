"""Reads the project's element tables. docs/guides/element-tables.md describes their format."""

import re
from collections.abc import Iterator, Sequence
from enum import StrEnum
from pathlib import Path
from typing import TypeVar

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Literal
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.files.rows import Row, column_letters, fold
from ontopress.formats.sheets.files.table import read_table
from ontopress.profiles.element_phrases import joined
from ontopress.profiles.elements import AttributeType, Column, Coverage, Element, ElementPath, Profile, Requirement
from ontopress.project.project import Project
from ontopress.project.settings import NAME_PATTERN

FOLDER = "profiles"

_COLUMNS = frozenset(map(str, Column))
# A whole IRI in angle brackets, or anything up to the next separator.
_STEP = re.compile(r"\s*(<[^<>]*>|[^>]*?)\s*(?:>|\Z)")
_Keyword = TypeVar("_Keyword", bound=StrEnum)


def read_tables(project: Project, prefixes: Prefixes) -> list[Profile]:
    """Every table, by name. One error lists the bad cells of them all."""
    profiles: list[Profile] = []
    problems: list[Problem] = []
    for path in _table_files(project):
        try:
            profiles.append(_read_profile(path, prefixes))
        except OntopressError as error:
            problems += error.problems
    if problems:
        raise OntopressError.listing(problems)
    return profiles


def read_profile(project: Project, prefixes: Prefixes, name: str) -> Profile:
    files = {path.stem: path for path in _table_files(project)}
    if name in files:
        return _read_profile(files[name], prefixes)
    if guess := nearest(name, files):
        mend = f'did you mean "{guess}"? The project has {joined(files, "and")}'
    else:
        mend = f"use {joined(files, 'or')}" if files else f"write its element table as {FOLDER}/{name}.csv"
    raise OntopressError(f'the project has no profile "{name}"', mend=mend)


def _table_files(project: Project) -> list[Path]:
    folder = project.root / FOLDER
    if project.file is None or not folder.is_dir():
        return []
    # Spreadsheet programs leave hidden and ~$ files beside an open one.
    files = (path for path in folder.iterdir() if path.suffix.lower() == ".csv" and path.name[0] not in ".~")
    return sorted(files, key=lambda path: (path.stem, path.name))


def _read_profile(path: Path, prefixes: Prefixes) -> Profile:
    place = Place.of(path)
    if not re.match(NAME_PATTERN, path.stem):
        raise OntopressError(f'"{path.stem}" cannot name a profile', place, "use letters, digits, dots and hyphens")
    header, *rows = read_table(path, _COLUMNS) or [Row(1, ())]
    columns = [fold(cell) if fold(cell).partition("@")[0] in _COLUMNS else cell for cell in header.cells]
    if problems := list(_header_problems(columns, place.at(header.number))):
        raise OntopressError.listing(problems)
    elements: dict[tuple[str, str], Element] = {}
    for row in rows:
        reader = _RowReader(columns, row, place.at(row.number), prefixes)
        element = reader.element()
        first = elements.setdefault((element.name, element.cell(Column.REFERENCE)), element)
        if first is not element and element.name:
            cause = f'"{element.title}" already stands in row {first.place.line}'
            reader.refuse(Column.ELEMENT, cause, "merge the rows, or give each its own reference")
        problems += reader.problems
    if problems:
        raise OntopressError.listing(problems)
    return Profile(path.stem, tuple(filter(None, columns)), tuple(elements.values()), _introductions(path))


def introduction_files(table: Path) -> list[Path]:
    """NAME.en.txt, NAME.fi.txt ... beside the table."""
    return sorted(path for path in table.parent.glob("*.*.txt") if Path(path.stem).stem == table.stem)


def _introductions(table: Path) -> tuple[Literal, ...]:
    files = introduction_files(table)
    return tuple(Literal(" ".join(read_text(path).split()), path.suffixes[-2][1:].lower()) for path in files)


def _header_problems(columns: Sequence[str], place: Place) -> Iterator[Problem]:
    if Column.ELEMENT not in columns:
        yield Problem('the table has no column "element"', place, "put the names of the columns in the first row")
    for index, column in enumerate(columns):
        if column and column in columns[:index]:
            yield Problem(f'two columns are named "{column}"', place, "merge them, or rename one")
        elif (meant := _slip_for(column)) and meant not in columns:
            # As a further column it would only be shown, and its rows would silently go unchecked.
            yield Problem(f'the column "{column}" is nearly "{meant}"', place, f'name it "{meant}", or something else')


def _slip_for(column: str) -> str | None:
    """The column that is meant, if the name only drops, adds or swaps a letter or a separator."""
    letters = re.sub(r"[\W_]", "", column.casefold())
    for known in (Column.PROPERTY, Column.REPLACES, Column.REQUIREMENT, Column.PATH, Column.UPSTREAM_PATH):
        meant = known.replace(" ", "")
        if letters in _shortenings(meant) or meant in _shortenings(letters) or sorted(letters) == sorted(meant):
            return known
    return None


def _shortenings(word: str) -> set[str]:
    return {word[:index] + word[index + 1 :] for index in range(1, len(word))}


class _RowReader:
    def __init__(self, columns: Sequence[str], row: Row, place: Place, prefixes: Prefixes) -> None:
        self.place, self.prefixes = place, prefixes
        self.cells = {column: row.cell(index) for index, column in enumerate(columns) if column}
        self.problems: list[Problem] = []
        for index, text in enumerate(row.cells):
            if text and not (index < len(columns) and columns[index]):
                mend = "name the column, or put a cell that has a comma in quotation marks"
                self.refuse(column_letters(index), "this cell stands in a column that has no name", mend)

    def refuse(self, column: str, cause: str, mend: str) -> None:
        self.problems.append(Problem(cause, self.place._replace(column=str(column)), mend))

    def element(self) -> Element:
        if not self.cells[Column.ELEMENT]:
            self.refuse(Column.ELEMENT, "the element has no name", "name it, or remove the row")
        return Element(
            self.cells,
            self.place,
            properties=self._terms(Column.PROPERTY),
            parents=self._terms(Column.PARENT),
            replaces=self._replaced(),
            paths=self._paths(Column.PATH),
            upstream_paths=self._paths(Column.UPSTREAM_PATH),
            excepted=self._terms(Column.EXCEPT),
            requirement=self._keyword(Column.REQUIREMENT, Requirement) or Requirement.OPTIONAL,
            coverage=self._coverage(),
            attribute_type=self._keyword(Column.ATTRIBUTE_TYPE, AttributeType),
            model_labelled=self._model_labelled(),
        )

    def _parts(self, column: Column, separator: str = "|") -> list[str]:
        parts = (part.strip() for part in self.cells.get(column, "").split(separator))
        return list(dict.fromkeys(filter(None, parts)))

    def _terms(self, column: Column) -> tuple[str, ...]:
        return tuple(self._term(column, name) for name in self._parts(column))

    def _term(self, column: Column, name: str) -> str:
        iri = self.prefixes.expand(name)
        prefix, colon, _ = name.partition(":")
        if not colon or FORBIDDEN_IN_IRI.search(iri or name):
            self.refuse(column, f'"{name}" is not one term', "write prefix:name, with | between alternatives")
        elif iri is None:
            guess = nearest(prefix, self.prefixes.namespaces)
            mend = (f'did you mean "{guess}:"? If not, ' if guess else "") + "declare it under [prefixes]"
            self.refuse(column, f'the prefix of "{name}" is unknown', mend)
        return iri or name

    def _replaced(self) -> tuple[str, ...]:
        if self._parts(Column.REPLACES) and not self._parts(Column.PROPERTY):
            self.refuse(Column.REPLACES, "the row has no property to use in their place", 'fill in "property"')
        return self._terms(Column.REPLACES)

    def _paths(self, column: Column) -> tuple[ElementPath, ...]:
        paths = []
        for text in self._parts(column):
            # The pattern ends with an empty match at the end of the text.
            names = _STEP.findall(text)[:-1]
            if len(names) < 2 or not all(names) or (text.endswith(">") and not text.endswith(names[-1])):
                self.refuse(column, f'"{text}" is not a whole path', "write it like ex:Class > ex:property > ex:Class")
            else:
                paths.append(ElementPath(tuple(self._term(column, name) for name in names)))
        return tuple(paths)

    def _keyword(self, column: Column, keywords: type[_Keyword]) -> _Keyword | None:
        text = self.cells.get(column, "")
        found = next((each for each in keywords if each == fold(text).replace(" ", "-")), None)
        if text and found is None:
            self.refuse(column, f'"{text}" is not a known {column}', f"write {joined(keywords, 'or')}")
        return found

    def _coverage(self) -> Coverage:
        stated, has_path = self._keyword(Column.COVERAGE, Coverage), bool(self._parts(Column.PATH))
        if stated is Coverage.NONE and has_path:
            self.refuse(Column.COVERAGE, 'the coverage is "none", but the row has a path', "write exact or broader")
        elif stated not in (None, Coverage.NONE) and not has_path:
            self.refuse(Column.COVERAGE, f'the coverage is "{stated}", but the row has no path', "write none")
        return stated or (Coverage.EXACT if has_path else Coverage.NONE)

    def _model_labelled(self) -> tuple[str, ...]:
        columns = {fold(column): column for column in self.cells}
        names = self._parts(Column.MODEL_LABELLED, ";")
        for name in names:
            if fold(name) not in columns:
                self.refuse(Column.MODEL_LABELLED, f'there is no column "{name}"', "list columns, with ; between them")
        return tuple(columns.get(fold(name), name) for name in names)
