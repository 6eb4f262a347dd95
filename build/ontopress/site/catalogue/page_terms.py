"""Which terms get a page."""

from ontopress.formats.graph.names import is_built_in
from ontopress.model.habits import LABELS
from ontopress.model.history import ChangelogEntry
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.site.addresses import term_path
from ontopress.site.content import PublishedVersion

# What people and organisations have in place of a label.
PROPER_NAMES = (
    "http://xmlns.com/foaf/0.1/name",
    "http://schema.org/name",
    "https://schema.org/name",
    "http://www.w3.org/2006/vcard/ns#fn",
)


def terms_with_pages(project: Project, ontology: Ontology) -> list[str]:
    def has_page(iri: str) -> bool:
        if ontology.owns(iri):
            return True
        if iri == ontology.iri or is_built_in(iri):
            return False
        return not set(ontology.graph.about(iri)).issubset((*LABELS, *PROPER_NAMES))

    return [iri for iri in ontology.graph.descriptions if isinstance(iri, str) and has_page(iri)]


def published_version(project: Project, ontology: Ontology, entry: ChangelogEntry, folder: str) -> PublishedVersion:
    """What the sites of the other releases must know to link into this one. `project` is the archived one."""
    pages = {iri: term_path(ontology.term(iri), ontology) for iri in terms_with_pages(project, ontology)}
    return PublishedVersion(entry, folder, ontology.languages, pages)
