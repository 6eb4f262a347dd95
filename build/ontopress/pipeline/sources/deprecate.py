"""Retires a term in the project's own way, and points its uses at its replacement."""

from ontopress.editing.deprecating import are_alike, deprecating, refuse_replacement
from ontopress.editing.draft import Draft
from ontopress.editing.other_uses import OtherUses
from ontopress.editing.term_names import iri_named, no_such_term, own_term
from ontopress.model.findings import Detail
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term
from ontopress.phrases import listed
from ontopress.project.merge import load
from ontopress.project.project import Project


def deprecate(project: Project, term_name: str, replacement_name: str | None = None) -> Draft:
    """Nothing is written."""
    ontology = load(project)
    term = _declared(ontology, own_term(ontology, term_name))
    new = None if replacement_name is None else _declared(ontology, iri_named(ontology, replacement_name))
    if new is None and term.deprecated and len(term.replacements) == 1:
        new = ontology.term(term.replacements[0])
    elif new:
        refuse_replacement(ontology, term, new)
    draft, name = Draft(project, ontology), ontology.curie(term.iri)
    edits, open_uses = deprecating(ontology, term, new)
    draft.edit_modules(edits)
    for triple, owner, reason in open_uses:
        said = draft.statement(ontology.graph, *triple)
        use = said if owner in (triple[0], None) else f"{ontology.curie(owner)} is defined with {name}"
        draft.decisions.append(Detail(f"{use}, and {reason}", ontology.graph.place(triple)))
    others, successor = OtherUses(draft, term.iri), new.iri if new and are_alike(term, new) else None
    others.project_file(successor, waivers_too=False)
    others.tables(successor)
    others.examples(successor)
    # A rule or a page may well be about the deprecated term itself.
    others.rules(None)
    others.pages(None)
    draft.done.append(f"{name} is deprecated" + (f", and replaced by {ontology.curie(new.iri)}." if new else "."))
    if lost := sorted({ontology.curie(triple[1]) for triple in edits.removed if triple[0] == term.iri}):
        draft.done.append(f"As is the habit for deprecated terms here, it loses its {listed(lost)}.")
    return draft


def _declared(ontology: Ontology, iri: str) -> Term:
    if ontology.owns(iri) and iri not in ontology.terms:
        raise no_such_term(ontology, iri)
    return ontology.term(iri)
