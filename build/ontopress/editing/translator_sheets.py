"""The tables that go to a translator and come back: a sheet with a row for each term, or a Babelon table.

Babelon (https://github.com/monarch-initiative/babelon) has a row for each text.
"""

import csv
import io
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Literal
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.cells import Field, is_for_notes, parse_header
from ontopress.formats.sheets.rows import UNWRITABLE, Block, column_letters, fold
from ontopress.formats.sheets.table import formula_safe, read_blocks, write_delimited
from ontopress.formats.sheets.term_names import TermNames
from ontopress.model.habits import obo_id
from ontopress.model.translations import DEFINITION, LABEL, Wording, wordings_of
from ontopress.phrases import listed

_ENDINGS = (".xlsx", ".csv", ".tsv")
_KEYS = ("id", "subject_id", "subject id", "iri", "uri", "curie")
_BABELON = (
    "source_language",
    "translation_language",
    "subject_id",
    "predicate_id",
    "source_value",
    "translation_value",
    "translation_status",
    "comment",
)
_NOT_TRANSLATED = "NOT_TRANSLATED"


class WantedText(NamedTuple):
    """A text to translate. For a stale one, `note` has the present translation and what it was made from."""

    wording: Wording
    predicate: str
    original: Literal
    note: str = ""


class FilledCell(NamedTuple):
    """`name` is the term as the table has it. `original` is empty if the table does not show it."""

    name: str
    predicate: str
    text: str
    original: str
    place: Place


def translator_table(wanted: Sequence[WantedText], language: str, prefixes: Prefixes, path: Path) -> bytes:
    """A name with "babelon" in it asks for a Babelon table."""
    if (ending := path.suffix.lower()) not in _ENDINGS:
        mend = f"end the name with {listed(_ENDINGS, 'or')}, or with .babelon.tsv for a Babelon table"
        raise OntopressError("the ending names no kind of sheet that can be written", Place.of(path), mend)
    is_babelon = "babelon" in path.name.lower()
    rows = list((_babelon_rows if is_babelon else _sheet_rows)(wanted, language, prefixes))
    if ending == ".xlsx":
        # Importing openpyxl takes longer than reading most ontologies.
        from ontopress.formats.sheets.workbooks import write_workbook

        return write_workbook([[UNWRITABLE.sub(" ", cell) for cell in row] for row in rows])
    delimiter = "\t" if ending == ".tsv" else ","
    if not is_babelon:
        return write_delimited(rows, delimiter)
    # Programs read it, and they expect no byte order mark.
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(map(formula_safe, row) for row in rows)
    return text.getvalue().encode()


def _sheet_rows(wanted: Sequence[WantedText], language: str, prefixes: Prefixes) -> Iterator[Sequence[str]]:
    """The translator's cells are all empty, so that whatever comes back in them is new work."""
    source = next(iter(Counter(each.original.language for each in wanted).most_common(1)), ("", 0))[0]
    tags = (source and f"@{source}", f"@{language}")
    yield ["id", *(field + tag for field in (LABEL, DEFINITION) for tag in tags), "# notes"]
    for term, texts in groupby(wanted, lambda each: each.wording.term):
        by_field = {each.wording.field: each for each in texts}
        label, definition = (by_field[each].original.text if each in by_field else "" for each in (LABEL, DEFINITION))
        notes = [each.note for each in by_field.values() if each.note]
        if not label:
            notes += [f'The label is "{each.text}".' for each in wordings_of(term)[0].written_in(language)[:1]]
        yield [prefixes.curie(term.iri), label, "", definition, "", "\n".join(notes)]


def _babelon_rows(wanted: Sequence[WantedText], language: str, prefixes: Prefixes) -> Iterator[Sequence[str]]:
    yield _BABELON
    for wording, predicate, original, note in wanted:
        names = (_babelon_name(each, prefixes) for each in (wording.term.iri, predicate))
        yield [original.language or "en", language, *names, original.text, "", _NOT_TRANSLATED, note]


def _babelon_name(iri: str, prefixes: Prefixes) -> str:
    """OBO's terms go by their ids, such as IAO:0000115."""
    return obo_id(iri) or prefixes.curie(iri).strip("<>")


class ReturnedTable:
    """The cells that are filled in one language. `remarks` say what else the table holds."""

    def __init__(self, path: Path, language: str, prefixes: Prefixes) -> None:
        self._path, self._language, self._names = path, language, TermNames(None, prefixes.namespaces)
        self._languages: set[str] = set()
        self.remarks: list[str] = []
        self.cells: list[FilledCell] = []
        for block in read_blocks(path, _KEYS, (*_BABELON, LABEL, DEFINITION)):
            is_babelon = fold(block.header.cell(block.key_index)).startswith("subject")
            self.cells += self._babelon_cells(block) if is_babelon else self._sheet_cells(block)
        if self._languages and language not in self._languages:
            others = sorted(self._languages - {""})
            cause = f"the table has nothing in {language}" + (f", but in {listed(others)}" if others else "")
            mend = f"name its language, or head the translator's columns like label@{language}"
            raise OntopressError(cause, Place.of(path), mend)

    def _sheet_cells(self, block: Block) -> Iterator[FilledCell]:
        header, fields = block.header, dict[int, Field]()
        for index in sorted({at for row in (header, *block.rows) for at, cell in enumerate(row.cells) if cell}):
            name = header.cell(index)
            if index == block.key_index or name.startswith("#"):
                continue
            if not name or is_for_notes(name):
                self.remarks.append(f'The column "{name or column_letters(index)}" of the table was not used.')
                continue
            try:
                fields[index] = parse_header(name, self._names)
            except OntopressError as error:
                cause, _, mend = error.problems[0]
                raise OntopressError(cause, Place.of(self._path, header.number, name), mend) from None
        self._languages |= {field.language for field in fields.values()} or {""}
        for index, field in ((at, each) for at, each in fields.items() if each.language == self._language):
            sources = [at for at, each in fields.items() if each.predicate == field.predicate and each != field]
            for row in (row for row in block.rows if row.cell(index)):
                original = row.cell(sources[0]) if len(sources) == 1 else ""
                place = Place.of(self._path, row.number, header.cell(index))
                yield FilledCell(row.cell(block.key_index), field.predicate, row.cell(index), original, place)

    def _babelon_cells(self, block: Block) -> Iterator[FilledCell]:
        headers = [fold(cell).replace(" ", "_") for cell in block.header.cells]
        for missing in (each for each in ("predicate_id", "translation_value") if each not in headers):
            place = Place.of(self._path, block.header.number)
            raise OntopressError(f'the table has no column "{missing}"', place, "keep the headers of Babelon")
        for row in block.rows:
            cell = {header: row.cell(index) for index, header in enumerate(headers)}.get
            language = (cell("translation_language") or self._language).lower().replace("_", "-")
            self._languages.add(language)
            text, original = cell("translation_value", ""), cell("source_value", "")
            # Some tools copy the original into a row that waits for its translation.
            is_copy = text == original and cell("translation_status", "").upper() == _NOT_TRANSLATED
            if text and language == self._language and not is_copy:
                place = Place.of(self._path, row.number, "translation_value")
                yield FilledCell(cell("subject_id", ""), cell("predicate_id", ""), text, original, place)
