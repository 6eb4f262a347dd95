"""Reads an element table, as docs/reference/table-format.md describes it, and the cells that other tables share."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from typing import TypeVar

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.rows import Block, Row, column_letters, fold
from ontopress.phrases import listed
from ontopress.profiles.elements import AttributeType, Column, Coverage, Element, ElementPath, Profile, Requirement

COLUMNS = frozenset(map(str, Column))

_NEVER_FURTHER = (Column.PROPERTY, Column.REPLACES, Column.REQUIREMENT, Column.PATH, Column.UPSTREAM_PATH)
# A whole IRI in angle brackets, or anything up to the next separator.
_STEP = re.compile(r"\s*(<[^<>]*>|[^>]*?)\s*(?:>|\Z)")
_Keyword = TypeVar("_Keyword", bound=StrEnum)


def read_element_table(name: str, blocks: Sequence[Block], place: Place, prefixes: Prefixes) -> Profile:
    elements: dict[tuple[str, str], Element] = {}
    named: dict[str, None] = {}
    problems: list[Problem] = []
    for block in blocks:
        columns = [fold(cell) if fold(cell).partition("@")[0] in COLUMNS else cell for cell in block.header.cells]
        named |= dict.fromkeys(filter(None, columns))
        if faults := list(header_problems(columns, place.at(block.header.number), _NEVER_FURTHER)):
            raise OntopressError.listing(faults)
        for row in block.rows:
            reader = _ElementRow(columns, row, place, prefixes)
            element = reader.element()
            first = elements.setdefault((element.name, element.cell(Column.REFERENCE)), element)
            if first is not element and element.name:
                cause = f'"{element.title}" already stands in row {first.place.line}'
                reader.refuse(Column.ELEMENT, cause, "merge the rows, or give each its own reference")
            problems += reader.problems
    if problems:
        raise OntopressError.listing(problems)
    return Profile(name, tuple(named), tuple(elements.values()), prefixes.namespaces)


def header_problems(columns: Sequence[str], place: Place, never_further: Sequence[str]) -> Iterator[Problem]:
    yield from repeated_columns(columns, place)
    for column in columns:
        if (meant := slip_for(column, never_further)) and meant not in columns:
            # As a further column it would only be shown, and its rows would silently go unchecked.
            yield Problem(f'the column "{column}" is nearly "{meant}"', place, f'name it "{meant}", or something else')


class RowCells:
    """Collects the problems of a row, so that one run can list them all."""

    def __init__(self, columns: Sequence[str], row: Row, table: Place, prefixes: Prefixes) -> None:
        self.place, self.prefixes = table.at(row.number), prefixes
        self.worksheet = row.worksheet
        self.cells = {column: row.cell(index) for index, column in enumerate(columns) if column}
        self.problems: list[Problem] = []
        for index, text in enumerate(row.cells):
            if text and not (index < len(columns) and columns[index]):
                mend = "name the column, or put a cell that has a comma in quotation marks"
                self.refuse(column_letters(index), "this cell stands in a column that has no name", mend)

    def refuse(self, column: str, cause: str, mend: str) -> None:
        self.problems.append(
            Problem(on_worksheet(cause, self.worksheet), self.place._replace(column=str(column)), mend)
        )

    def term(self, column: str, name: str) -> str:
        iri = self.prefixes.expand(name)
        prefix, colon, _ = name.partition(":")
        if not colon or FORBIDDEN_IN_IRI.search(iri or name):
            self.refuse(column, f'"{name}" is not one term', "write prefix:name, with | between alternatives")
        elif iri is None:
            guess = nearest(prefix, self.prefixes.namespaces)
            mend = "declare it under [prefixes], or in a table prefixes.csv with the columns prefix and namespace"
            mend = f'did you mean "{guess}:"? If not, {mend}' if guess else mend
            self.refuse(column, f'the prefix of "{name}" is unknown', mend)
        return iri or name


class PathCells(RowCells):
    """The cells that element tables and crosswalk tables both have."""

    def parts(self, column: Column, separator: str = "|") -> list[str]:
        parts = (part.strip() for part in self.cells.get(column, "").split(separator))
        return list(dict.fromkeys(filter(None, parts)))

    def terms(self, column: Column) -> tuple[str, ...]:
        return tuple(self.term(column, name) for name in self.parts(column))

    def paths(self, column: Column) -> tuple[ElementPath, ...]:
        paths = []
        for text in self.parts(column):
            # The pattern ends with an empty match at the end of the text.
            names = _STEP.findall(text)[:-1]
            if len(names) < 2 or not all(names) or (text.endswith(">") and not text.endswith(names[-1])):
                self.refuse(column, f'"{text}" is not a whole path', "write it like ex:Class > ex:property > ex:Class")
            else:
                paths.append(ElementPath(tuple(self.term(column, name) for name in names)))
        return tuple(paths)

    def keyword(self, column: Column, keywords: type[_Keyword]) -> _Keyword | None:
        text = self.cells.get(column, "")
        found = next((each for each in keywords if letters_of(each) == letters_of(text)), None)
        if text and found is None:
            self.refuse(column, f'"{text}" is not a known {column}', f"write {listed(keywords, 'or')}")
        return found

    def model_labelled(self) -> tuple[str, ...]:
        columns = {fold(column): column for column in self.cells}
        names = self.parts(Column.MODEL_LABELLED, ";")
        for name in names:
            if fold(name) not in columns:
                self.refuse(Column.MODEL_LABELLED, f'there is no column "{name}"', "list columns, with ; between them")
        return tuple(columns.get(fold(name), name) for name in names)


class _ElementRow(PathCells):
    def element(self) -> Element:
        if not self.cells[Column.ELEMENT]:
            self.refuse(Column.ELEMENT, "the element has no name", "name it, or remove the row")
        return Element(
            self.cells,
            self.place,
            properties=self.terms(Column.PROPERTY),
            parents=self.terms(Column.PARENT),
            replaces=self._replaced(),
            paths=self.paths(Column.PATH),
            upstream_paths=self.paths(Column.UPSTREAM_PATH),
            excepted=self.terms(Column.EXCEPT),
            requirement=self.keyword(Column.REQUIREMENT, Requirement) or Requirement.OPTIONAL,
            coverage=self._coverage(),
            attribute_type=self.keyword(Column.ATTRIBUTE_TYPE, AttributeType),
            model_labelled=self.model_labelled(),
        )

    def _replaced(self) -> tuple[str, ...]:
        if self.parts(Column.REPLACES) and not self.parts(Column.PROPERTY):
            self.refuse(Column.REPLACES, "the row has no property to use in their place", 'fill in "property"')
        return self.terms(Column.REPLACES)

    def _coverage(self) -> Coverage:
        stated, has_path = self.keyword(Column.COVERAGE, Coverage), bool(self.parts(Column.PATH))
        if stated is Coverage.NONE and has_path:
            self.refuse(Column.COVERAGE, 'the coverage is "none", but the row has a path', "write exact or broader")
        elif stated not in (None, Coverage.NONE) and not has_path:
            self.refuse(Column.COVERAGE, f'the coverage is "{stated}", but the row has no path', "write none")
        return stated or (Coverage.EXACT if has_path else Coverage.NONE)


def on_worksheet(cause: str, worksheet: str) -> str:
    return f"{cause} (worksheet {worksheet})" if worksheet else cause


def repeated_columns(columns: Sequence[str], place: Place) -> Iterator[Problem]:
    for index, column in enumerate(columns):
        if column and column in columns[:index]:
            yield Problem(f'two columns are named "{column}"', place, "merge them, or rename one")


def letters_of(text: str) -> str:
    """A header or a keyword without its case, accents, spaces and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text.casefold()))


def slip_for(column: str, known: Iterable[str]) -> str | None:
    """The column that is meant, if the name only drops, adds or swaps a letter or a separator."""
    letters = letters_of(column)
    for each in known:
        meant = letters_of(each)
        if letters in _shortenings(meant) or meant in _shortenings(letters) or sorted(letters) == sorted(meant):
            return each
    return None


def _shortenings(word: str) -> set[str]:
    return {word[:index] + word[index + 1 :] for index in range(1, len(word))}
