"""Reads the crosswalk: the rows that relate a property of another vocabulary to a path in the project's own.

They stand in the tables of crosswalks/ and in the element tables. docs/reference/translation.md has the format.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place, Problem, for_each
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.rows import Block, fold
from ontopress.formats.sheets.table import read_blocks
from ontopress.profiles.element_table import PathCells, header_problems
from ontopress.profiles.elements import Column, Element, ElementPath, Profile
from ontopress.profiles.tables import NAMESPACE_HEADERS, prefixes_in, tables_in
from ontopress.profiles.vocabularies import namespaces_of
from ontopress.project.project import Project

CROSSWALK_FOLDER = "crosswalks"
NODE, FIXED = "node", "fixed"
# The columns whose cells name terms.
TERM_COLUMNS = (str(Column.PROPERTY), str(Column.PATH), FIXED, str(Column.EXCEPT))

_THE_PROPERTY = "{property}"
_TRANSLATES = "translates"
_MEANINGFUL = (*TERM_COLUMNS, NODE, str(Column.COVERAGE))
_HEADERS = frozenset({*_MEANINGFUL, *map(str, (Column.ELEMENT, Column.NOTE, Column.MODEL_LABELLED))})
_NAME = r"<[^<>\s]*>|[^\s<>=;|]+"
# Spreadsheet programs turn quotation marks into curly ones.
_FIXED = re.compile(
    rf"\s*(?:(?P<class>{_NAME})\s*>\s*)?(?P<property>{_NAME})\s*=\s*"
    rf'(?:["“”](?P<text>[^"“”]*)["“”](?:@(?P<language>[A-Za-z]+(?:-[A-Za-z0-9]+)*)|\^\^(?P<datatype>{_NAME}))?'
    rf"|(?P<name>{_NAME}))\s*(?:[;|]\s*|\Z)"
)


class RowCoverage(StrEnum):
    """How a row's paths stand to its property. A broader path is only written, and a narrower one only read."""

    EXACT = "exact"
    BROADER = "broader"
    NARROWER = "narrower"
    NONE = "none"


class FixedValue(NamedTuple):
    """A `value` of None stands for the property that is translated. `class_` says which node has it, if not empty."""

    property: str
    value: str | Literal | None
    class_: str = ""

    def written(self, prefixes: Prefixes) -> str:
        if isinstance(self.value, Literal):
            text, language, datatype = self.value.parts
            value = f'"{text}"' + (f"@{language}" if language else datatype and f"^^{prefixes.curie(datatype)}")
        else:
            value = prefixes.curie(self.value) if self.value else _THE_PROPERTY
        return " > ".join(map(prefixes.curie, filter(None, (self.class_, self.property)))) + f" = {value}"


@dataclass(frozen=True, eq=False)
class CrosswalkRow:
    """All the `properties` are translated by the row, and the first that fits is written on the way back."""

    properties: tuple[str, ...]
    paths: tuple[ElementPath, ...]
    coverage: RowCoverage
    place: Place
    prefixes: Prefixes
    node: str = ""
    fixed: tuple[FixedValue, ...] = ()
    excepted: tuple[str, ...] = ()
    name: str = ""
    note: str = ""
    is_model_labelled: bool = False
    is_from_element_table: bool = False
    worksheet: str = ""

    @property
    def terms(self) -> list[str]:
        return list(dict.fromkeys(term for term, _, _ in self.mentions()))

    def mentions(self) -> Iterator[tuple[str, bool, str]]:
        """Each class and property that the row names, whether it stands as a class, and its column."""
        yield from ((iri, False, Column.PROPERTY) for iri in self.properties)
        for path in self.paths:
            yield from ((iri, at % 2 == 0, Column.PATH) for at, iri in enumerate(path.terms))
        for property_, value, _ in self.fixed:
            yield property_, False, FIXED
            if property_ == RDF.type and isinstance(value, str):
                yield value, True, FIXED
        yield from ((iri, True, Column.EXCEPT) for iri in self.excepted)


def crosswalk_files(project: Project) -> list[Path]:
    return [] if project.file is None else tables_in(project.root / CROSSWALK_FOLDER)


def crosswalk_cells(project: Project) -> dict[str, list[tuple[str, ...]]]:
    """What those files hold, however they are saved."""
    tables = _tables(project).items()
    return {path.stem: [row.cells for each in blocks for row in (each.header, *each.rows)] for path, blocks in tables}


def read_crosswalk(project: Project, prefixes: Prefixes, profiles: Sequence[Profile]) -> list[CrosswalkRow]:
    """The rows of the crosswalk tables, and then those of the element tables for the other pinned properties.

    One error lists the bad cells of all the tables.
    """
    blocks = [(Place.of(path), block) for path, each in _tables(project).items() for block in each]
    declared = [dict(prefixes_in(block, place)) for place, block in blocks if _is_of_prefixes(block)]
    pinned = namespaces_of(project.settings.upstream)
    elements = _element_rows(profiles, pinned)
    read = partial(_rows_of, Prefixes(prefixes.namespaces, *declared), elements)
    rows = [row for each in for_each(read, (each for each in blocks if not _is_of_prefixes(each[1]))) for row in each]
    # A row that is only read leaves the way in to the element table.
    taken = {iri for row in rows if row.coverage is not RowCoverage.NARROWER for iri in row.properties}
    for row in dict.fromkeys(row for each in elements.values() for row in each):
        if properties := tuple(iri for iri in row.properties if iri not in taken and row in elements.get(iri, ())):
            rows.append(replace(row, properties=properties))
    return rows


def _tables(project: Project) -> dict[Path, list[Block]]:
    paths = crosswalk_files(project)
    read = partial(read_blocks, keys=(str(Column.PROPERTY), "prefix"), headers={*_HEADERS, *NAMESPACE_HEADERS})
    return dict(zip(paths, for_each(read, paths), strict=True))


def _is_of_prefixes(block: Block) -> bool:
    return fold(block.header.cell(block.key_index)) == "prefix"


def _element_rows(profiles: Sequence[Profile], pinned: tuple[str, ...]) -> dict[str, list[CrosswalkRow]]:
    """For each pinned property, the rows that are marked to translate it; failing those, the first that is exact."""
    elements = [(profile, element) for profile in profiles for element in profile.elements if element.paths]
    marks = for_each(_translates, (element for _, element in elements))
    starts = {path.start for _, element in elements for path in element.paths}
    prefixes = {profile: Prefixes(profile.prefixes) for profile in profiles}
    found: dict[str, list[tuple[bool, CrosswalkRow]]] = {}
    for (profile, element), mark in zip(elements, marks, strict=True):
        # A path may reach an element through another described resource, which a translation must not make up.
        paths = tuple(path for path in element.paths if starts.isdisjoint(path.classes[1 : len(path.properties)]))
        row = CrosswalkRow(
            element.properties,
            paths,
            RowCoverage(element.coverage),
            element.place,
            prefixes[profile],
            excepted=element.excepted,
            name=element.name,
            is_model_labelled=Column.PATH in element.model_labelled,
            is_from_element_table=True,
        )
        for iri in element.properties if paths and mark is not False else ():
            if iri.startswith(pinned) and not any(iri in path.properties for path in paths):
                found.setdefault(iri, []).append((bool(mark), row))
    return {
        iri: [row for is_marked, row in rows if is_marked]
        or [min((row for _, row in rows), key=lambda row: row.coverage is not RowCoverage.EXACT)]
        for iri, rows in found.items()
    }


def _translates(element: Element) -> bool | None:
    column, text = next(((name, text) for name, text in element.cells.items() if fold(name) == _TRANSLATES), ("", ""))
    if fold(text) not in ("", "yes", "no"):
        place = element.place._replace(column=column)
        raise OntopressError(f'"{text}" does not say whether the row translates', place, "write yes or no")
    return fold(text) == "yes" if text else None


def _rows_of(
    prefixes: Prefixes, elements: Mapping[str, Sequence[CrosswalkRow]], table: tuple[Place, Block]
) -> list[CrosswalkRow]:
    place, block = table
    columns = [fold(cell) if fold(cell) in _HEADERS else cell for cell in block.header.cells]
    if faults := list(header_problems(columns, place.at(block.header.number), (*TERM_COLUMNS, Column.COVERAGE))):
        raise OntopressError.listing(faults)
    rows: list[CrosswalkRow] = []
    problems: list[Problem] = []
    for cells in (_CrosswalkCells(columns, each, place, prefixes) for each in block.rows):
        # A row with only a name or a note is a heading or a remark.
        if any(map(cells.cells.get, _MEANINGFUL)):
            rows += cells.rows(elements)
        problems += cells.problems
    if problems:
        raise OntopressError.listing(problems)
    return rows


class _CrosswalkCells(PathCells):
    def rows(self, elements: Mapping[str, Sequence[CrosswalkRow]]) -> list[CrosswalkRow]:
        """A row without a path adds to the element tables' rows for its first property."""
        coverage = self.keyword(Column.COVERAGE, RowCoverage)
        row = CrosswalkRow(
            self.terms(Column.PROPERTY),
            self.paths(Column.PATH),
            coverage or RowCoverage.EXACT,
            self.place,
            self.prefixes,
            fold(self.cells.get(NODE, "")),
            tuple(self._fixed()),
            self.terms(Column.EXCEPT),
            self.cells.get(Column.ELEMENT, ""),
            self.cells.get(Column.NOTE, ""),
            bool(self.model_labelled()),
            worksheet=self.worksheet,
        )
        if sum(each.value is None for each in row.fixed) > 1:
            self.refuse(FIXED, f"{_THE_PROPERTY} stands twice", "keep one")
        elif not row.properties:
            self.refuse(Column.PROPERTY, "the row has no property", "name the property that the path stands for")
        elif coverage is RowCoverage.NONE and row.paths:
            self.refuse(Column.COVERAGE, 'the coverage is "none", but the row has a path', "empty one of the cells")
        elif coverage is RowCoverage.NONE or self.parts(Column.PATH):
            return [row]
        elif row.properties[0] in elements:
            return [
                replace(
                    row, paths=each.paths, coverage=coverage or each.coverage, excepted=row.excepted + each.excepted
                )
                for each in elements[row.properties[0]]
            ]
        elif not self.problems:
            mend = 'write the path, or the coverage "none" to leave the property untranslated'
            self.refuse(Column.PATH, "the row has no path, and no element table has one for its property", mend)
        return []

    def _fixed(self) -> Iterator[FixedValue]:
        text, at = self.cells.get(FIXED, ""), 0
        while at < len(text):
            if (match := _FIXED.match(text, at)) is None:
                mend = 'write it like ex:role = ex:author or ex:kind = "text", with ; between several'
                self.refuse(FIXED, f'"{text[at:]}" is not a property with a value', mend)
                return
            at = match.end()
            value: str | Literal | None
            if match["name"] is None:
                datatype = self.term(FIXED, match["datatype"]) if match["datatype"] else ""
                value = Literal(match["text"], (match["language"] or "").lower(), datatype)
            else:
                value = None if match["name"] == _THE_PROPERTY else self.term(FIXED, match["name"])
            property_ = RDF.type if match["property"] == "a" else self.term(FIXED, match["property"])
            yield FixedValue(property_, value, self.term(FIXED, match["class"]) if match["class"] else "")
