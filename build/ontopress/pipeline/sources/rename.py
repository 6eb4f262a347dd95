"""Gives terms new names, wherever the project uses them."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from ontopress.editing.deprecation_habit import DeprecationHabit, ProjectHabit, is_characteristic, missing_declaration
from ontopress.editing.draft import Draft
from ontopress.editing.other_uses import OtherUses
from ontopress.editing.protection import released_terms
from ontopress.editing.statement_edits import StatementEdits, annotations_of
from ontopress.editing.term_names import TermRow, iri_named, own_term, read_term_rows, successors_in
from ontopress.errors import OntopressError
from ontopress.formats.graph import Literal, Triple
from ontopress.formats.graph.names import DCT, OWL, RDF, RDFS, SKOS
from ontopress.formats.graph.prefixes import local_name
from ontopress.model import habits
from ontopress.model.findings import Detail
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term
from ontopress.phrases import quoted
from ontopress.project.merge import load
from ontopress.project.project import Project

# They tell the history of the old name.
_CHANGE_NOTES = (*DCT.all("modified issued created"), *SKOS.all("changeNote historyNote"))
_WHEREABOUTS = (
    RDFS.isDefinedBy,
    SKOS.inScheme,
    *habits.schema("isPartOf"),
    *habits.OBO_IN_OWL.all("id hasOBONamespace"),
)


def rename(project: Project, old_name: str, new_name: str, keep_old: bool = False) -> Draft:
    """Nothing is written."""
    return _rename(project, [TermRow(old_name, new_name)], keep_old)


def rename_from(project: Project, table: Path, keep_old: bool = False) -> Draft:
    """All the terms of a table, or none if a row is wrong. Nothing is written."""
    rows, remarks = read_term_rows(table)
    draft = _rename(project, rows, keep_old)
    draft.done += remarks
    return draft


def _rename(project: Project, rows: Sequence[TermRow], keep_old: bool) -> Draft:
    ontology, released = load(project), released_terms(project)
    renamed = _new_names(ontology, rows)
    kept = {old for old in renamed if old in ontology.terms and (keep_old or old in released)}
    draft, curie = Draft(project, ontology), ontology.curie
    draft.edit_modules(_renaming(ontology, renamed, kept, ProjectHabit(project, ontology)))
    others = OtherUses(draft, renamed)
    others.project_file(waivers_too=True)
    for follow in (others.tables, others.examples, others.rules, others.tests, others.pages):
        follow()
    others.texts_in_modules()
    others.unnamed_sources()
    for triple, place in ontology.graph.placed() if ontology.imported_files else ():
        uses = (each for each in triple if isinstance(each, str) and each in renamed and ontology.is_imported(triple))
        draft.decisions += [Detail(f"this imported file uses {curie(old)}", place) for old in uses]
    for old, new in renamed.items():
        draft.decisions += _outdated_labels(ontology, old, new)
        draft.done.append(f"{curie(old)} is now {curie(new)}.")
        if old in kept and not _is_former_name(ontology.term(old), new):
            why = f"was released in {released[old]}, so it " if old in released else ""
            draft.done.append(f"{curie(old)} {why}stays as a deprecated term, replaced by {curie(new)}.")
        elif old not in kept and old in ontology.declared:
            gone = f"No archived release has {curie(old)}, so it is gone"
            draft.done.append(f"{gone}; --keep-old would keep it as deprecated.")
    return draft


def _new_names(ontology: Ontology, rows: Sequence[TermRow]) -> dict[str, str]:
    taken: dict[str, str] = {}

    def resolve(row: TermRow) -> tuple[str, str]:
        old = own_term(ontology, row.old)
        new = iri_named(ontology, row.new or "", old.removesuffix(local_name(old)))
        _refuse_new_name(ontology, old, new)
        if old in ontology.declared and taken.setdefault(new, old) != old:
            cause = f"an earlier row gives the name {ontology.curie(new)} to {ontology.curie(taken[new])}"
            raise OntopressError(cause, mend="to merge two terms, rename one, and then deprecate the other")
        return old, new

    renamed = successors_in(rows, resolve)
    for new in renamed.keys() & renamed.values():
        cause = f"one row gives a term the name {ontology.curie(new)}, and another takes it away"
        raise OntopressError(cause, rows[0].place and rows[0].place.at(None), "give each term its final name")
    return renamed


def _outdated_labels(ontology: Ontology, old: str, new: str) -> Iterator[Detail]:
    def letters(text: str) -> str:
        return "".join(filter(str.isalnum, text.casefold()))

    for triple in ontology.graph.statements(old):
        _, predicate, label = triple
        is_label = predicate in ontology.habits.labels
        if (
            is_label
            and isinstance(label, Literal)
            and letters(label.text) == letters(local_name(old)) != letters(local_name(new))
        ):
            yield Detail(
                f"{ontology.curie(new)} still has the label {quoted(label.text)}", ontology.graph.place(triple)
            )


def _refuse_new_name(ontology: Ontology, old: str, new: str) -> None:
    name, term = ontology.curie(new), ontology.term(old)
    command = f"`ontopress deprecate {ontology.curie(old)} --replaced-by {name}`"
    if new == old:
        raise OntopressError(f"{name} has that name already", mend="give the new name last")
    if not ontology.owns(new):
        mend = f"to hand over to another vocabulary's term, run {command}"
        raise OntopressError(f"{name} is outside the namespaces of {ontology.name}", mend=mend)
    # A name that nothing declares is a slip, and may be corrected to the term that was meant.
    if new in ontology.declared and old in ontology.declared and not _is_former_name(term, new):
        mend = f"choose another name; to merge the two, run {command}"
        raise OntopressError(f"{name} is a term already", ontology.term(new).place, mend)


def _is_former_name(term: Term, new: str) -> bool:
    return term.deprecated and term.replacements == [new]


def _renaming(
    ontology: Ontology, renamed: dict[str, str], kept: Collection[str], habit: ProjectHabit
) -> StatementEdits:
    """The old names that are `kept` stay as deprecated terms."""
    graph, edits = ontology.graph, StatementEdits(renamed)
    for triple in graph.using(habits.OBO_IN_OWL.id, *habits.REPLACEMENTS):
        if isinstance(value := triple[2], Literal) and (new := renamed.get(habits.term_in(value) or "")):
            text = new if habits.iri_in(value) else local_name(new).replace("_", ":" if ":" in value.text else "_", 1)
            edits.replaced[triple] = edits.with_new_names((*triple[:2], value.with_text(text)))
    for old, new in renamed.items():
        term, others = ontology.term(old), StatementEdits({each: renamed[each] for each in renamed if each != old})
        if _is_former_name(term, new):
            staying = graph.statements(old)
        elif old in kept:
            staying = [triple for triple in graph.statements(old) if triple[1] in _CHANGE_NOTES]
            # The use that showed the kind of an undeclared term now names the new one, which must be declared.
            edits.added += missing_declaration(ontology, old, new)
            edits.added += map(others.with_new_names, _former_term(ontology, term, new, habit.of(term)))
        else:
            continue
        for triple in staying:
            annotations = graph.extract(annotations_of(graph, triple))
            edits.replaced |= {each: others.with_new_names(each) for each in (triple, *annotations)}
    return edits


def _former_term(ontology: Ontology, term: Term, new: str, habit: DeprecationHabit) -> list[Triple]:
    """Enough for a reader who follows the old name: its kind, its label and its definition."""
    texts = {*term.labels, *term.definitions}
    text_predicates = (*ontology.habits.labels, *ontology.habits.definitions)
    kept = [
        triple
        for triple in (*missing_declaration(ontology, term.iri, term.iri), *ontology.graph.statements(term.iri))
        if (triple[1] == RDF.type and isinstance(triple[2], str) and not is_characteristic(term, triple[2]))
        or (triple[1] in text_predicates and triple[2] in texts)
        or (triple[1] in _WHEREABOUTS and isinstance(triple[2], str | Literal))
    ]
    retired = [each for triple in kept if (each := habit.retired(ontology, term, triple))]
    if term.kind and not any(triple[1] == RDF.type for triple in retired):
        retired.append((term.iri, RDF.type, RDF.Property if term.kind.is_property else OWL.Class))
    return [*retired, *habit.marks(term, new)]
