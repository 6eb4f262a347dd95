"""Which terms get a page."""

from ontopress.formats.graph.names import is_built_in
from ontopress.model import habits
from ontopress.model.history import ChangelogEntry
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.site.addresses import term_path
from ontopress.site.content import PublishedVersion

FUNDERS = (*habits.schema("funder", "funding", "sponsor"), habits.FOAF.fundedBy)
_AGENTS = (*habits.CREATORS, *habits.CONTRIBUTORS, *habits.PUBLISHERS, *FUNDERS)


def terms_with_pages(project: Project, ontology: Ontology) -> list[str]:
    """The own terms, and those that the modules borrow and describe. An import or a pin has a site of its own."""
    graph, base = ontology.graph, ontology.base_graph
    pinned = tuple(namespace for pin in project.settings.upstream for namespace in pin.namespaces)
    agents = ontology.header.values(*_AGENTS)
    credited = {*agents, *(body for each in agents for body in graph.linked(each, *habits.AFFILIATIONS))}
    names = frozenset(habits.NAMES)

    def has_page(iri: str) -> bool:
        if iri in ontology.swrl_variables:
            return False
        if ontology.owns(iri):
            return True
        if iri == ontology.iri or iri in credited or iri.startswith(pinned) or is_built_in(iri):
            return False
        if base is not None and (iri.startswith(imported) or iri not in base.descriptions):
            return False
        # A link by its name says all there is of a resource that has nothing else.
        return not names.issuperset(graph.about(iri))

    imported = tuple(namespace for each in ontology.imports for namespace in each.namespaces)
    described = (iri for iri in graph.descriptions if isinstance(iri, str))
    return sorted(filter(has_page, {*described, *ontology.terms}))


def published_version(project: Project, ontology: Ontology, entry: ChangelogEntry, folder: str) -> PublishedVersion:
    """What the sites of the other releases must know to link into this one. `project` is the archived one."""
    pages = {iri: term_path(ontology.term(iri), ontology) for iri in terms_with_pages(project, ontology)}
    return PublishedVersion(entry, folder, ontology.languages, pages)
