"""Gives a term a new name, wherever the project uses it."""

from collections.abc import Iterator

from ontopress.editing.deprecating import habit_of, is_characteristic, missing_declaration
from ontopress.editing.draft import Draft
from ontopress.editing.other_uses import OtherUses
from ontopress.editing.statement_edits import StatementEdits, annotations_of
from ontopress.editing.term_names import iri_named, own_term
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
from ontopress.release.archive.releases import archived_releases

# They tell the history of the old name.
_CHANGE_NOTES = (*DCT.all("modified issued created"), *SKOS.all("changeNote historyNote"))
_WHEREABOUTS = (RDFS.isDefinedBy, SKOS.inScheme, *habits.schema("isPartOf"), habits.OBO_IN_OWL.id)


def rename(project: Project, old_name: str, new_name: str, keep_old: bool = False) -> Draft:
    """Nothing is written."""
    ontology = load(project)
    old = own_term(ontology, old_name)
    new = iri_named(ontology, new_name, old.removesuffix(local_name(old)))
    _refuse_new_name(ontology, old, new)
    released = next(
        (each.version for each in reversed(archived_releases(project)) if old in each.record.terms_in_use), ""
    )
    keeps_old = old in ontology.terms and (keep_old or bool(released))
    draft, name, successor = Draft(project, ontology), ontology.curie(old), ontology.curie(new)
    draft.edit_modules(_renaming(ontology, old, new, keeps_old))
    others = OtherUses(draft, old)
    others.project_file(new, waivers_too=True)
    for point_at in (others.tables, others.examples, others.rules, others.pages):
        point_at(new)
    others.texts_in_modules()
    imported = (triple for triple in ontology.graph.places if old in triple and ontology.is_imported(triple))
    draft.decisions += [Detail(f"this imported file uses {name}", ontology.graph.place(each)) for each in imported]
    draft.decisions += _outdated_labels(ontology, old, new)
    draft.done.append(f"{name} is now {successor}.")
    if keeps_old and not _is_former_name(ontology.term(old), new):
        why = f"was released in {released}, so it " if released else ""
        draft.done.append(f"{name} {why}stays as a deprecated term, replaced by {successor}.")
    elif not keeps_old and old in ontology.declared:
        draft.done.append(f"No archived release has {name}, so it is gone; --keep-old would keep it as deprecated.")
    return draft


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


def _renaming(ontology: Ontology, old: str, new: str, keeps_old: bool) -> StatementEdits:
    """With `keeps_old`, the old name stays as a deprecated term."""
    graph, term = ontology.graph, ontology.term(old)
    edits = StatementEdits({old: new})
    for subject, predicate, value in graph.using(habits.OBO_IN_OWL.id, *habits.REPLACEMENTS):
        if isinstance(value, Literal) and habits.term_in(value) == old:
            text = new if habits.iri_in(value) else local_name(new).replace("_", ":" if ":" in value.text else "_", 1)
            edits.replaced[subject, predicate, value] = (
                new if subject == old else subject,
                predicate,
                value._replace(text=text),
            )
    if _is_former_name(term, new):
        staying = graph.statements(old)
    elif keeps_old:
        staying = [triple for triple in graph.statements(old) if triple[1] in _CHANGE_NOTES]
        # The use that showed the kind of an undeclared term now names the new one, and a replacement must be declared.
        edits.added = [*missing_declaration(ontology, old, new), *_former_term(ontology, term, new)]
    else:
        return edits
    if any(kind.is_property for kind in term.kinds):
        # Two properties with one replacement could not be migrated, so an earlier name goes on leading to this one.
        staying += [triple for triple in graph.pointing_to(old) if triple[1] in habits.REPLACEMENTS]
    for triple in staying:
        annotations = graph.extract(annotations_of(graph, triple))
        edits.replaced |= {each: each for each in (triple, *annotations)}
    return edits


def _former_term(ontology: Ontology, term: Term, new: str) -> list[Triple]:
    """Enough for a reader who follows the old name: its kind, its label and its definition."""
    habit, texts = habit_of(ontology, term), {*term.labels, *term.definitions}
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
