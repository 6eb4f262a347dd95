"""Sends the labels and definitions that a language lacks to a translator, and takes the translations in.

They travel in a sheet with a row for each term, or in a table with a row for each text, as Babelon
(https://github.com/monarch-initiative/babelon) has it.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ontopress.checks.translation_rules import stale_since_release
from ontopress.editing.draft import Draft
from ontopress.editing.protection import refuse_protected
from ontopress.editing.statement_edits import StatementEdits
from ontopress.editing.term_names import iri_named, no_such_term, own_term
from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Literal, Triple
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.cells import Field, is_for_notes, parse_header, refuse_spreadsheet_error
from ontopress.formats.sheets.rows import UNWRITABLE, Block, clean, column_letters, fold
from ontopress.formats.sheets.table import formula_safe, read_blocks, write_delimited
from ontopress.formats.sheets.term_names import TermNames
from ontopress.model.findings import Detail
from ontopress.model.habits import obo_id
from ontopress.model.ontology import Ontology
from ontopress.model.translations import DEFINITION, LABEL, Wording, predicates_of, wordings_of
from ontopress.phrases import counted, listed, quoted
from ontopress.project.merge import load
from ontopress.project.project import Project
from ontopress.saving.files import replace_file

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


@dataclass(frozen=True)
class TranslatorSheet:
    """How many terms the written file has, and how many of their texts are missing and stale."""

    path: Path
    terms: int
    missing: int
    stale: int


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


def localize_out(project: Project, language: str, path: Path) -> TranslatorSheet:
    """Writes a sheet, or a Babelon table, of what is missing or stale in the language."""
    language, ontology = _tag(language), load(project)
    wanted = list(_wanted(project, ontology, language))
    content = _translator_table(wanted, language, ontology.prefixes, path)
    _refuse_to_overwrite(project, ontology, language, path)
    replace_file(path, content)
    stale = sum(bool(each.note) for each in wanted)
    return TranslatorSheet(path, len({each.wording.term.iri for each in wanted}), len(wanted) - stale, stale)


def localize_from(project: Project, language: str, path: Path) -> Draft:
    """Puts the filled cells into the sources: all of them, or none if one is wrong. Nothing is written."""
    language, ontology = _tag(language), load(project)
    table, draft = ReturnedTable(path, language, ontology.prefixes), Draft(project, ontology)
    edits = _edits(draft, table.cells, language)
    added, replaced = (counted(len(each), "text") for each in (edits.added, edits.replaced))
    edits.carry_dependants(ontology.graph)
    draft.edit_modules(edits, _module_of_language(draft, language))
    draft.done += [f"Added {added} in {language}, and replaced {replaced}.", *dict.fromkeys(table.remarks)]
    if project.settings.ontology.languages and language not in ontology.languages:
        draft.done.append(f'For pages in that language, add "{language}" to `languages` in the project file.')
    return draft


def _tag(language: str) -> str:
    tag = language.lower().replace("_", "-")
    if not re.fullmatch(r"[a-z]{2,3}(?:-[a-z0-9]{1,8})*", tag):
        raise OntopressError(f'"{language}" is not the tag of a language', mend='write it like "sv" or "sv-FI"')
    return tag


def _wanted(project: Project, ontology: Ontology, language: str) -> Iterator[WantedText]:
    version, stale = stale_since_release(project, ontology)
    notes = {
        (wording.term.iri, wording.field): f'The {wording.field} is "{translation.text}", '
        f'but in {version} its original was "{was.text}".'
        for wording, translation, was, _ in stale
        if translation in wording.written_in(language)
    }
    for term in (each for each in ontology.terms.values() if not each.deprecated):
        for wording in wordings_of(term):
            note, original = notes.get((term.iri, wording.field), ""), wording.original(language, ontology.languages)
            if original and (note or not wording.written_in(language)):
                _, predicate, _ = wording.statement(original, predicates_of(ontology, wording.field))
                yield WantedText(wording, predicate, original, note)


def _refuse_to_overwrite(project: Project, ontology: Ontology, language: str, path: Path) -> None:
    refuse_protected(project, path)
    if not path.exists():
        return
    if any(map(path.samefile, project.sources)):
        raise OntopressError("the sheet would replace one of the sources", Place.of(path), "give it another name")
    cells: list[FilledCell] = []
    # Any other file is replaced as it would be by another command.
    with suppress(OntopressError):
        cells = ReturnedTable(path, language, ontology.prefixes).cells
    known = (
        {clean(value.text) for _, _, value in ontology.graph.places if isinstance(value, Literal)} if cells else set()
    )
    for cell in (each for each in cells if each.text not in known):
        mend = f"take it in with `ontopress localize {language} --from {Place.of(path)}`, or write to another file"
        raise OntopressError("this translation is not in the sources, and would be lost", cell.place, mend)


def _edits(draft: Draft, cells: list[FilledCell], language: str) -> StatementEdits:
    edits, problems = StatementEdits(), list[Problem]()
    given: dict[object, FilledCell] = {}
    for cell in cells:
        try:
            triple, old, is_single = _translation(draft, cell, language)
            if (first := given.setdefault(triple[:2] if is_single else triple, cell)).text != cell.text:
                raise OntopressError(f"row {first.place.line} has another translation of this", mend="keep one of them")
        except OntopressError as error:
            problems += [each._replace(place=cell.place) for each in error.problems]
            continue
        if first is not cell or any(isinstance(text, Literal) and clean(text.text) == cell.text for _, _, text in old):
            continue
        if len(old) > 1 and is_single:
            text = f"{cell.name} has several such texts, so {quoted(cell.text)} was not put in"
            draft.decisions.append(Detail(text, cell.place))
        elif old and is_single and not draft.ontology.is_imported(old[0]):
            edits.replaced[old[0]] = triple
        else:
            edits.added.append(triple)
    if problems:
        raise OntopressError.listing(problems)
    return edits


def _translation(draft: Draft, cell: FilledCell, language: str) -> tuple[Triple, list[Triple], bool]:
    """The cell's statement, the term's present ones of its kind, and whether it takes their place."""
    ontology = draft.ontology
    refuse_spreadsheet_error(cell.text)
    if UNWRITABLE.search(cell.text):
        raise OntopressError("the text holds a control character", mend="delete it")
    if (iri := own_term(ontology, cell.name)) not in ontology.terms:
        raise no_such_term(ontology, iri)
    predicate, text = iri_named(ontology, cell.predicate), Literal(cell.text, language)
    for wording in wordings_of(ontology.terms[iri]):
        if predicate in (predicates := predicates_of(ontology, wording.field)):
            original = wording.original(language, ontology.languages)
            if cell.original and cell.original not in (clean(each.text) for each in wording.texts):
                now = f"is now {quoted(original.text)}" if original else "is gone"
                draft.decisions.append(Detail(f"the {wording.field} that this translates {now}", cell.place))
            # The translation is said as the one before it was, or as its original is.
            old = [wording.statement(each, predicates) for each in wording.written_in(language)]
            for each in wording.written_in(language)[:1]:
                return (iri, old[0][1], each.with_text(cell.text)), old, True
            return (iri, wording.statement(original, predicates)[1] if original else predicate, text), [], True
    present = [(iri, predicate, each) for each in ontology.graph.literals(iri, predicate) if each.language == language]
    return (iri, predicate, text), [*present], False


def _module_of_language(draft: Draft, language: str) -> Path | None:
    """A module that declares no term, and is named for the language or has texts in it alone."""
    for path, module in draft.modules.items():
        values = (value for term, _, value in module.graph.places if draft.ontology.owns(term))
        languages = {value.language if isinstance(value, Literal) else "" for value in values}
        is_named = re.search(rf"(?:^|[._-]){re.escape(language)}$", path.stem.lower())
        declares = any(draft.ontology.owns(term) for term, _, _ in module.graph.using(RDF.type))
        if not declares and (is_named or languages == {language}):
            return path
    return None


def _translator_table(wanted: Sequence[WantedText], language: str, prefixes: Prefixes, path: Path) -> bytes:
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
