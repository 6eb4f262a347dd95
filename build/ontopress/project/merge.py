"""Merges the source files into one ontology under one header."""

import re
from dataclasses import replace

from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Graph, Literal, Resource, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import DC, DCT, OWL, RDF, VANN
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.habits import DESCRIPTIONS, TITLES
from ontopress.model.mappings import STANDARD_MAPPING_PREDICATES
from ontopress.model.ontology import Module, Ontology, Source, Translation
from ontopress.model.terms import in_language
from ontopress.project import guesses
from ontopress.project.imports import SourceFile, import_key, read_sources
from ontopress.project.project import Project

_TRANSLATION_MARK = re.compile(r"\n@([A-Za-z]{2,3}(?:-[A-Za-z0-9]+)*) +")
_NAMELESS = "urn:ontopress:ontology"
# What describes a module itself, and would be false of the whole.
_MODULE_ONLY = frozenset(
    {
        RDF.type,
        *OWL.all("versionIRI versionInfo priorVersion backwardCompatibleWith incompatibleWith"),
        *(DCT.issued, DCT.hasVersion, DC.date),
        *VANN.all("preferredNamespacePrefix preferredNamespaceUri"),
        *TITLES,
        *DESCRIPTIONS,
    }
)


def load(project: Project) -> Ontology:
    files, resolved = read_sources(project)
    settings = project.settings.ontology
    main = _main_file(files, settings.iri)
    namespaces = settings.namespaces or guesses.own_namespaces(files, main)
    stated = main.headers[0] if main else None
    if not any(len(file.document.graph) for file in files):
        raise OntopressError(
            "the sources hold no statement", Place.of(files[0].path), "check that this is the right file"
        )
    iri = settings.iri or (stated if isinstance(stated, str) else next(iter(namespaces), _NAMELESS))
    graph = canonical(_under_one_header(files, iri, stated, resolved))
    prefix = guesses.preferred_prefix(graph, iri, namespaces)
    in_files = [file.document.prefixes for file in (*([main] if main else []), *files)]
    preferred = {prefix: namespaces[0]} if prefix and namespaces else {}
    prefixes = Prefixes(project.settings.prefixes, *in_files, preferred)
    short = prefix or (prefixes.prefix_of(namespaces[0]) if namespaces else None)
    if not short and (family := guesses.family_name(graph, namespaces)):
        unnamed = [namespace for namespace in namespaces if prefixes.prefix_of(namespace) is None]
        short, prefixes = family, Prefixes(prefixes.namespaces, guesses.family_prefixes(family, unnamed))
    predicates = {
        project.iri(predicate, prefixes, "mappings", "predicates"): relation
        for predicate, relation in project.settings.mappings.predicates.items()
    }
    ontology = Ontology(
        graph,
        iri,
        settings.name or guesses.file_name(short or (main or files[0]).path.stem),
        namespaces,
        tuple(dict.fromkeys(map(str.lower, settings.languages))) or guesses.label_languages(graph, namespaces),
        prefixes,
        sources=tuple(Source(project.relative(file.path), checksum(file.path.read_bytes())) for file in files),
        imported_files=frozenset(Place.of(file.path).file for file in files if file.imported_as),
        mapping_predicates=STANDARD_MAPPING_PREDICATES | predicates,
    )
    return replace(ontology, modules=_modules(files, ontology))


def _main_file(files: list[SourceFile], iri: str | None) -> SourceFile | None:
    """The file with the project's own header; else the first that no other imports."""
    with_header = [file for file in files if file.headers and file.imported_as is None]
    for file in with_header:
        if iri is not None and import_key(iri) in file.names:
            return file
    for file in with_header:
        if not any(import_key(each) in file.names for other in files if other is not file for each in other.imports):
            return file
    return next(iter(with_header), None)


def _under_one_header(files: list[SourceFile], iri: str, main: Resource | None, resolved: set[str]) -> Graph:
    headers = {header for file in files for header in file.headers} | {iri}
    kept = {iri, main}
    places: dict[Triple, Place | None] = {}
    for file in reversed(files):
        places.update(file.document.graph.places)
    in_headers = [triple for file in files for header in headers for triple in file.document.graph.statements(header)]
    moved: dict[Triple, Place | None] = {}
    for triple in in_headers:
        subject, predicate, value = triple
        if triple in places:
            place = places.pop(triple)
            is_resolved = predicate == OWL.imports and isinstance(value, str) and import_key(value) in resolved
            if not is_resolved and (subject in kept or predicate not in _MODULE_ONLY):
                moved.setdefault((iri, predicate, value), place)
    moved.setdefault((iri, RDF.type, OWL.Ontology), Place.of(files[0].path, 1))
    return Graph(places | moved)


def _modules(files: list[SourceFile], ontology: Ontology) -> tuple[Module, ...]:
    """A term belongs to the first file that declares it."""
    modules: list[Module] = []
    placed: set[str] = set()
    for file in files:
        graph = file.document.graph
        typed = dict.fromkeys(subject for subject, _, _ in graph.using(RDF.type) if isinstance(subject, str))
        terms = tuple(iri for iri in typed if ontology.owns(iri) and iri not in placed and iri not in file.headers)
        if terms:
            placed.update(terms)
            name = guesses.file_name(file.path.stem)
            while name.lower() in (module.name.lower() for module in modules):
                name += "_"
            first, *others = _headings(file, ontology.languages)
            modules.append(Module(name, first.title, first.description, terms, tuple(others)))
    return tuple(modules)


def _headings(file: SourceFile, languages: tuple[str, ...]) -> list[Translation]:
    """The module's title and description in the first language, and in those others that it has."""
    graph = file.document.graph
    if file.headers and (titles := graph.literals(file.headers[0], *TITLES)):
        descriptions = graph.literals(file.headers[0], *DESCRIPTIONS)

        def text(texts: list[Literal], language: str) -> str:
            return found.text if (found := in_language(texts, language)) else ""

        translated = [each for each in languages[1:] if any(title.language == each for title in titles)]
        return [
            Translation(each, " ".join(text(titles, each).split()), text(descriptions, each).strip())
            for each in (languages[0], *translated)
        ]
    own, *tagged = _TRANSLATION_MARK.split(file.document.opening_comment)
    headings = []
    for language, comment in zip([languages[0], *tagged[::2]], [own, *tagged[1::2]], strict=True):
        first, _, rest = comment.partition("\n")
        # Only a short line that stands alone is a title; other opening comments are licences and tool marks.
        if first and len(first) <= 60 and ":" not in first and rest[:1] in ("", "\n"):
            headings.append(Translation(language.lower(), first, " ".join(rest.split())))
        elif not headings:
            return [Translation(language, file.path.stem, "")]
    return headings
