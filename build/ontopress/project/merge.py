"""Merges the source files into one ontology under one header."""

import re
from dataclasses import replace

from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.habits import DESCRIPTIONS, TITLES
from ontopress.model.header import main_scheme
from ontopress.model.mappings import STANDARD_MAPPING_PREDICATES
from ontopress.model.ontology import Module, Ontology, Source, Translation
from ontopress.model.terms import in_language
from ontopress.project import guesses
from ontopress.project.one_header import credited, licence_warnings, under_one_header
from ontopress.project.project import Project
from ontopress.project.source_file import SourceFile
from ontopress.project.sources import read_sources
from ontopress.project.whose import Parts, sort_out
from ontopress.project.xml_catalogs import import_key

_TRANSLATION_MARK = re.compile(r"\n@([A-Za-z]{2,3}(?:-[A-Za-z0-9]+)*) +")
_NAMELESS = "urn:ontopress:ontology"


def load(project: Project) -> Ontology:
    sources, settings = read_sources(project), project.settings.ontology
    if not any(len(file.graph) for file in sources.files):
        place = Place.of(sources.files[0].path)
        raise OntopressError("the sources hold no statement", place, "check that this is the right file")
    parts = sort_out(sources, settings)
    header_file, stated = _header(parts)
    iri = settings.iri or stated or next(iter(parts.namespaces), _NAMELESS)
    graph = canonical(under_one_header(sources, parts, iri))
    short, prefixes = _prefixes(project, parts, graph, iri)
    predicates = {
        project.iri(predicate, prefixes, "mappings", "predicates"): relation
        for predicate, relation in project.settings.mappings.predicates.items()
    }
    ontology = Ontology(
        graph,
        iri,
        settings.name or guesses.file_name(short or (header_file or parts.modules[0]).stem),
        parts.namespaces,
        tuple(dict.fromkeys(map(str.lower, settings.languages))) or guesses.label_languages(graph, parts.namespaces),
        prefixes,
        sources=tuple(Source(project.relative(file.path), checksum(file.path.read_bytes())) for file in sources.files),
        mapping_predicates=STANDARD_MAPPING_PREDICATES | predicates,
        imported_files=frozenset(Place.of(file.path).file for file in parts.imports),
        imports=tuple(credited(file, sources, parts) for file in parts.imports),
        foreign_terms=_foreign_terms(parts),
        merged_ontologies=frozenset(sources.resolved),
        header_file=project.relative(header_file.path) if header_file else "",
        warnings=(
            *(warning for file in sources.files for warning in file.document.warnings),
            *licence_warnings(parts, graph, iri),
        ),
    )
    # An extension that shares its namespace with an import leaves it to the import to declare what it uses.
    imported = {import_key(each) for each, _ in ontology.unresolved_imports}
    imported.update(import_key(each) for pin in project.settings.upstream for each in pin.namespaces)
    if shared := tuple(each for each in parts.namespaces if import_key(each) in imported):
        theirs = {each for each in graph.iris if each.startswith(shared) and each not in ontology.declared}
        ontology = replace(ontology, foreign_terms=ontology.foreign_terms | theirs)
    return replace(ontology, modules=_modules(parts.modules, ontology))


def _header(parts: Parts) -> tuple[SourceFile | None, str]:
    """The file that gives the header, and its IRI. A thesaurus has its concept scheme for a header."""
    if parts.main:
        return parts.main, parts.main.iri
    schemes = [(file, scheme) for file in parts.modules if (scheme := main_scheme(file.graph))]
    if schemes and len(parts.modules) > 1:
        chosen = main_scheme(Graph.union(file.graph for file in parts.modules))
        schemes = [(file, scheme) for file, scheme in schemes if scheme == chosen]
    return schemes[0] if schemes else (None, "")


def _prefixes(project: Project, parts: Parts, graph: Graph, iri: str) -> tuple[str | None, Prefixes]:
    """The ontology's short name, if it has one, and all prefixes."""
    main, namespaces = parts.main, parts.namespaces
    prefix = guesses.preferred_prefix(graph, iri, namespaces)
    in_files = [file.document.prefixes for file in (*([main] if main else []), *parts.modules, *parts.imports)]
    prefixes = Prefixes(project.settings.prefixes, *in_files, {prefix: namespaces[0]} if prefix and namespaces else {})
    if not prefix and main and not main.described:
        prefix = guesses.shared_prefix(prefixes, namespaces)
    short = prefix or (prefixes.prefix_of(namespaces[0]) if namespaces else None)
    if not short and (family := guesses.family_name(graph, namespaces)):
        unnamed = [namespace for namespace in namespaces if prefixes.prefix_of(namespace) is None]
        return family, Prefixes(prefixes.namespaces, guesses.family_prefixes(family, unnamed))
    return short, prefixes


def _foreign_terms(parts: Parts) -> frozenset[str]:
    theirs = {iri for file in parts.imports for iri in file.terms if iri.startswith(parts.namespaces)}
    return frozenset(theirs.difference(*(file.terms for file in parts.modules)) if theirs else ())


def _modules(files: list[SourceFile], ontology: Ontology) -> tuple[Module, ...]:
    """A term belongs to the first file that describes it; failing that, declares it; failing that, uses it."""
    homes: dict[str, SourceFile] = {}
    typed = {
        file: [each for each, _, _ in file.graph.using(RDF.type) if isinstance(each, str) and ontology.owns(each)]
        for file in files
    }
    for file in files:
        homes = dict.fromkeys((iri for iri in typed[file] if len(file.graph.about(iri)) > 1), file) | homes
    for file in files:
        homes = (
            dict.fromkeys([*typed[file], *(iri for iri in ontology.implied if iri in file.graph.iris)], file) | homes
        )
    modules: list[Module] = []
    for file in files:
        terms = tuple(sorted(iri for iri, home in homes.items() if home is file and iri in ontology.terms))
        if not terms and file.iri not in ("", ontology.iri):
            # A module with a header of its own may only describe another body's terms, such as media types.
            terms = tuple(iri for iri in file.terms if not ontology.owns(iri) and len(file.graph.about(iri)) > 1)
        if terms:
            name = guesses.file_name(file.stem)
            while name.lower() in (module.name.lower() for module in modules):
                name += "_"
            first, *others = _headings(file, ontology.languages)
            modules.append(Module(name, first.title, first.description, terms, tuple(others)))
    return tuple(modules)


def _headings(file: SourceFile, languages: tuple[str, ...]) -> list[Translation]:
    """The module's title and description in the first language, and in those others that it has."""
    graph = file.graph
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
            return [Translation(language, file.stem, "")]
    return headings
