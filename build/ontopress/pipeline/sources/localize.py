"""Sends the labels and definitions that a language lacks to a translator, and takes the translations in."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ontopress.checks.translation_rules import stale_since_release
from ontopress.editing.draft import Draft
from ontopress.editing.protection import refuse_protected
from ontopress.editing.statement_edits import StatementEdits
from ontopress.editing.term_names import iri_named, no_such_term, own_term
from ontopress.editing.translator_sheets import FilledCell, ReturnedTable, WantedText, translator_table
from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Literal, Triple
from ontopress.formats.graph.names import RDF
from ontopress.formats.sheets.cells import refuse_spreadsheet_error
from ontopress.formats.sheets.rows import UNWRITABLE, clean
from ontopress.model.findings import Detail
from ontopress.model.ontology import Ontology
from ontopress.model.translations import predicates_of, wordings_of
from ontopress.phrases import counted, quoted
from ontopress.project.merge import load
from ontopress.project.project import Project
from ontopress.saving.files import replace_file


@dataclass(frozen=True)
class TranslatorSheet:
    """How many terms the written file has, and how many of their texts are missing and stale."""

    path: Path
    terms: int
    missing: int
    stale: int


def localize_out(project: Project, language: str, path: Path) -> TranslatorSheet:
    """Writes a sheet, or a Babelon table, of what is missing or stale in the language."""
    language, ontology = _tag(language), load(project)
    wanted = list(_wanted(project, ontology, language))
    content = translator_table(wanted, language, ontology.prefixes, path)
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
