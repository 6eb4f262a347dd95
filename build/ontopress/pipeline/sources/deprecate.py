"""Retires terms in the project's own way, and points their uses at their replacements."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ontopress.editing.deprecating import Retiring, are_alike, refuse_replacement
from ontopress.editing.deprecation_habit import ProjectHabit
from ontopress.editing.draft import Draft
from ontopress.editing.other_uses import OtherUses
from ontopress.editing.term_names import TermRow, existing_term, no_such_term, own_term, read_term_rows, successors_in
from ontopress.errors import OntopressError
from ontopress.formats.graph.names import RDFS
from ontopress.model.findings import Detail
from ontopress.model.habits import OBSOLETE_PARENTS, PARENTS
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term
from ontopress.phrases import listed
from ontopress.project.merge import load
from ontopress.project.project import Project

_PLACING = RDFS.all("subClassOf subPropertyOf domain range")


def deprecate(project: Project, term_name: str, replacement_name: str | None = None) -> Draft:
    """Nothing is written."""
    return _deprecate(project, [TermRow(term_name, replacement_name)])


def deprecate_from(project: Project, table: Path) -> Draft:
    """All the terms of a table, or none if a row is wrong. Nothing is written."""
    rows, remarks = read_term_rows(table)
    draft = _deprecate(project, rows)
    draft.done += remarks
    return draft


def _deprecate(project: Project, rows: Sequence[TermRow]) -> Draft:
    ontology = load(project)
    retired: set[str] = set()
    for row in rows:
        # A wrong row is reported with the others.
        with suppress(OntopressError):
            retired.add(own_term(ontology, row.old))
    replacements = successors_in(rows, lambda row: _replacement(ontology, row, retired))
    draft, curie = Draft(project, ontology), ontology.curie
    retiring = Retiring(ontology, replacements, ProjectHabit(project, ontology))
    draft.edit_modules(retiring.edits)
    for term, triple, owner, reason in retiring.open_uses:
        stated = draft.statement(ontology.graph, *triple)
        use = stated if owner in (triple[0], None) else f"{curie(owner)} is defined with {curie(term)}"
        draft.decisions.append(Detail(f"{use}, and {reason}", ontology.graph.place(triple)))
    _point_other_uses(draft, replacements)
    for old, new in replacements.items():
        draft.done.append(f"{curie(old)} is deprecated" + (f", and replaced by {curie(new)}." if new else "."))
        if lost := sorted({curie(triple[1]) for triple in retiring.edits.removed if triple[0] == old}):
            draft.done.append(f"As is the habit for deprecated terms here, it loses its {listed(lost)}.")
        edits = retiring.edits
        if marked := sorted({curie(triple[1]) for triple in edits.replaced if triple[0] == old}):
            draft.done.append(f"Its {listed(marked)} now {'marks' if len(marked) == 1 else 'mark'} it as deprecated.")
        shelves = (each[2] for each in edits.added if each[0] == old and each[1] in PARENTS)
        draft.done += [f"It goes under {curie(str(each))}." for each in shelves]
    said = (each for old in replacements for each in ontology.graph.statements(old) if not ontology.is_imported(each))
    logical = (each for each in said if each[1] in _PLACING and each[2] not in OBSOLETE_PARENTS)
    if not retiring.edits.removed.issuperset(logical):
        draft.done.append("The axioms stay, as is the habit here; `ontopress fix deprecated-with-axioms` removes them.")
    for child, parents in retiring.new_parents.items():
        draft.done.append(f"{curie(child)} stays under {listed(map(curie, dict.fromkeys(parents)))}.")
    return draft


def _replacement(ontology: Ontology, row: TermRow, retired: set[str]) -> tuple[str, str | None]:
    term = _declared(ontology, own_term(ontology, row.old))
    if row.new is None:
        known = term.replacements if term.deprecated else []
        return term.iri, known[0] if len(known) == 1 and known[0] not in retired else None
    new = _declared(ontology, existing_term(ontology, row.new))
    refuse_replacement(ontology, term, new)
    if new.iri in retired:
        raise OntopressError(f"another row deprecates {ontology.curie(new.iri)}", mend="name a term that stays")
    return term.iri, new.iri


def _point_other_uses(draft: Draft, replacements: dict[str, str | None]) -> None:
    term = draft.ontology.term
    others = OtherUses(
        draft, {old: new if new and are_alike(term(old), term(new)) else None for old, new in replacements.items()}
    )
    others.project_file(waivers_too=False)
    others.tables()
    others.examples()
    # A rule, a test or a page may well be about the deprecated term itself.
    listing = OtherUses(draft, dict.fromkeys(replacements))
    listing.rules()
    listing.tests()
    listing.pages()
    listing.unnamed_sources()


def _declared(ontology: Ontology, iri: str) -> Term:
    if ontology.owns(iri) and iri not in ontology.terms:
        raise no_such_term(ontology, iri)
    return ontology.term(iri)
