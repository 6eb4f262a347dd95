"""The files `translate-to-NAME.ru`, for records that live in a triple store."""

from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.profiles.term_authority import Vocabularies
from ontopress.project.project import Project
from ontopress.records.translating.compiling import compile_rules
from ontopress.records.translating.declarations import declarations_for
from ontopress.records.translating.directions import directions
from ontopress.records.translating.sparql.update_text import update_text
from ontopress.upstream.vocabularies import Upstream


def translation_updates(project: Project, ontology: Ontology, upstream: Upstream) -> dict[str, bytes]:
    """One to the ontology, and one to each pinned vocabulary that it maps to. None if nothing can be translated."""
    vocabularies = Vocabularies(ontology, upstream)
    files: dict[str, bytes] = {}
    for direction in directions(vocabularies, declarations_for(project, vocabularies)):
        if not (direction.sources.namespaces or direction.sources.extra):
            continue
        opening = [f"Translates records to {direction.name}, as `ontopress translate` does (SPARQL 1.1 Update)."]
        if missing := listed(direction.missing):
            opening.append(
                f"It was made with no copy of {missing}, so their parents, domains and ranges are not in it."
            )
        text = update_text(compile_rules(direction), opening)
        files.setdefault(f"translate-to-{direction.file_name}.ru", text.encode())
    return files
