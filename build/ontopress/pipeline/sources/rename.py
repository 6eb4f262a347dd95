"""Gives a term a new name, wherever the project uses it."""

from collections.abc import Iterator

from ontopress.editing.draft import Draft
from ontopress.editing.other_uses import OtherUses
from ontopress.editing.renaming import is_former_name, refuse_new_name, renaming
from ontopress.editing.term_names import iri_named, own_term
from ontopress.formats.graph import Literal
from ontopress.formats.graph.prefixes import local_name
from ontopress.model.findings import Detail
from ontopress.model.ontology import Ontology
from ontopress.phrases import quoted
from ontopress.project.merge import load
from ontopress.project.project import Project
from ontopress.release.archive.releases import archived_releases


def rename(project: Project, old_name: str, new_name: str, keep_old: bool = False) -> Draft:
    """Nothing is written."""
    ontology = load(project)
    old = own_term(ontology, old_name)
    new = iri_named(ontology, new_name, old.removesuffix(local_name(old)))
    refuse_new_name(ontology, old, new)
    released = next(
        (each.version for each in reversed(archived_releases(project)) if old in each.record.terms_in_use), ""
    )
    keeps_old = old in ontology.terms and (keep_old or bool(released))
    draft, name, successor = Draft(project, ontology), ontology.curie(old), ontology.curie(new)
    draft.edit_modules(renaming(ontology, old, new, keeps_old))
    others = OtherUses(draft, old)
    others.project_file(new, waivers_too=True)
    for point_at in (others.tables, others.examples, others.rules, others.pages):
        point_at(new)
    others.texts_in_modules()
    imported = (triple for triple in ontology.graph.places if old in triple and ontology.is_imported(triple))
    draft.decisions += [Detail(f"this imported file uses {name}", ontology.graph.place(each)) for each in imported]
    draft.decisions += _outdated_labels(ontology, old, new)
    draft.done.append(f"{name} is now {successor}.")
    if keeps_old and not is_former_name(ontology.term(old), new):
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
