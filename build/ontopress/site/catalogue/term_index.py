"""What the site knows of the ontology in any language: which terms have pages, and how they hang together."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar

from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph import Literal, Resource
from ontopress.formats.graph.names import is_built_in
from ontopress.formats.owl.kinds import Kind
from ontopress.model import habits
from ontopress.model.habits import REPLACEMENTS, Relation
from ontopress.model.history import ChangelogEntry
from ontopress.model.ontology import Module, Ontology, TermMapping
from ontopress.profiles.analysis import Analysis, analyse
from ontopress.profiles.constraints import Schema
from ontopress.profiles.crosswalk import CrosswalkRow
from ontopress.profiles.elements import Profile
from ontopress.project.project import Project
from ontopress.records.translating.declarations import ProjectTables
from ontopress.site.addresses import term_path
from ontopress.site.catalogue.shown_hierarchy import ShownHierarchy
from ontopress.site.catalogue.usage import PropertyUse
from ontopress.site.content import PublishedVersion, SiteContent
from ontopress.site.project_files import ProjectFiles

_Derived = TypeVar("_Derived")
FUNDERS = (*habits.schema("funder", "funding", "sponsor"), habits.FOAF.fundedBy)
_AGENTS = (*habits.CREATORS, *habits.CONTRIBUTORS, *habits.PUBLISHERS, *FUNDERS)


class Catalogue:
    """`terms` are all that get a page: the ontology's own, and those that it borrows and describes."""

    def __init__(self, content: SiteContent) -> None:
        self.content = content
        self.ontology = ontology = content.ontology
        self.terms = {iri: ontology.term(iri) for iri in terms_with_pages(content.project, ontology)}
        self.kinds = {iri: term.kind for iri, term in self.terms.items()}
        self.concepts = {iri for iri, term in self.terms.items() if term.is_concept}
        # The keys of the interface's names for the kinds.
        self.kind_keys = {
            iri: "concept" if iri in self.concepts and kind in (Kind.INDIVIDUAL, None) else str(kind or "resource")
            for iri, kind in self.kinds.items()
        }
        self.paths = {iri: term_path(term, ontology) for iri, term in self.terms.items()}
        self.deprecated = {iri for iri, term in self.terms.items() if term.deprecated}
        self.hierarchy = ShownHierarchy(ontology, content.inferred, self.terms)
        self.usage = PropertyUse(ontology, self.hierarchy, self.terms)
        self.files = ProjectFiles(content.project, ontology)
        self._derived: dict[object, Any] = {}

    def derived(self, make: Callable[["Catalogue"], _Derived]) -> _Derived:
        """What several pages need is made once."""
        if make not in self._derived:
            self._derived[make] = make(self)
        found: _Derived = self._derived[make]
        return found

    @cached_property
    def modules(self) -> Mapping[str, Module]:
        return {iri: module for module in self.ontology.modules for iri in module.terms}

    @cached_property
    def mappings(self) -> Mapping[str, Sequence[TermMapping]]:
        """By term, the closest first."""
        found: defaultdict[str, list[TermMapping]] = defaultdict(list)
        for mapping in sorted(self.ontology.mappings, key=lambda each: list(Relation).index(each.relation)):
            found[mapping.term].append(mapping)
        return dict(found)

    @cached_property
    def replaced(self) -> Mapping[str, Sequence[str]]:
        """By term, those that it replaces."""
        found: defaultdict[str, list[str]] = defaultdict(list)
        for iri in {subject for subject, _, _ in self.ontology.graph.using(*REPLACEMENTS)} & self.terms.keys():
            for replacement in self.terms[str(iri)].replacements:
                found[replacement].append(str(iri))
        return dict(found)

    @cached_property
    def prefixes(self) -> Mapping[str, str]:
        """Those that the ontology uses."""
        return self.ontology.prefixes.used_by(self.ontology.graph.iris)

    @cached_property
    def given_names(self) -> Mapping[Resource, list[Literal]]:
        """What the project file calls resources that the ontology only links to."""
        project = self.content.project
        return {
            project.iri(name, self.ontology.prefixes, "site", "names"): [
                Literal(text, language.lower()) for language, text in sorted(texts.items())
            ]
            for name, texts in project.settings.site.names.items()
        }

    @cached_property
    def value_vocabulary_predicates(self) -> list[str]:
        project = self.content.project
        names = project.settings.mappings.value_vocabularies
        return [project.iri(name, self.ontology.prefixes, "mappings", "value-vocabularies") for name in names]

    @cached_property
    def _tables(self) -> ProjectTables:
        return self.content.tables or ProjectTables(self.content.project, self.ontology, self.content.upstream)

    @property
    def profiles(self) -> Sequence[Profile]:
        return self._tables.profiles

    @property
    def crosswalk(self) -> Sequence[CrosswalkRow]:
        return self._tables.crosswalk_rows

    @cached_property
    def analyses(self) -> Sequence[Analysis]:
        core = self.terms_named(self.content.project.settings.site.core, "site", "core")
        return analyse(Schema(self.ontology), self.profiles, core, self.value_vocabulary_predicates)

    def terms_named(self, names: Sequence[str], *key: str) -> list[str]:
        """The terms that the project file lists under `key`. Files given in place of the sources may lack some."""
        project, ontology = self.content.project, self.ontology
        iris = [project.iri(name, ontology.prefixes, *key) for name in names]
        for name, iri in zip(names, iris, strict=True):
            if iri not in self.terms and not project.given:
                meant = nearest(ontology.curie(iri), map(ontology.curie, self.terms))
                mend = f"did you mean {meant}?" if meant else f"take it out of {'.'.join(key)}"
                raise OntopressError(f"{name} is not a term of the ontology", project.place(*key, name), mend)
        return [iri for iri in iris if iri in self.terms]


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
