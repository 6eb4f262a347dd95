"""Merges the source files into one ontology, and gives it the name, languages and prefixes that the files suggest."""

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import RDF, VANN
from ontopress.formats.graph.prefixes import Prefixes, local_name
from ontopress.model.habits import DESCRIPTIONS, STANDARD_MAPPING_PREDICATES, TITLES, habits_of
from ontopress.model.header import main_scheme
from ontopress.model.ontology import Module, Ontology, Source, Translation
from ontopress.model.terms import in_language, primary
from ontopress.project.mapping_sets import with_mapping_sets
from ontopress.project.one_header import import_credit, licence_warnings, under_one_header
from ontopress.project.ownership import Ownership, find_ownership
from ontopress.project.project import Project, file_name
from ontopress.project.sources import SourceFile, read_sources
from ontopress.project.xml_catalogs import import_key

_TRANSLATION_MARK = re.compile(r"\n@([A-Za-z]{2,3}(?:-[A-Za-z0-9]+)*) +")
_NAMELESS = "urn:ontopress:ontology"
# A language gets its own pages if it has at least text on this share of the terms that the best covered one has.
_LANGUAGE_SHARE = 0.25
# English needs less, since the names of terms are mostly English words.
_ENGLISH_DISCOUNT = 0.4
_MAX_LANGUAGES = 3


def load(project: Project) -> Ontology:
    sources, settings = read_sources(project), project.settings.ontology
    if not any(len(file.graph) for file in sources.files):
        place = Place.of(sources.files[0].path)
        raise OntopressError("the sources hold no statement", place, "check that this is the right file")
    owned = find_ownership(sources, settings)
    header_file, stated = _header(owned)
    iri = settings.iri or stated or next(iter(owned.namespaces), _NAMELESS)
    graph = canonical(under_one_header(sources, owned, iri))
    short, prefixes = _prefixes(project, owned, graph, iri)
    predicates = {
        project.iri(predicate, prefixes, "mappings", "predicates"): relation
        for predicate, relation in project.settings.mappings.predicates.items()
    }
    ontology = Ontology(
        graph,
        iri,
        settings.name or file_name(short or (header_file or owned.modules[0]).stem),
        owned.namespaces,
        tuple(dict.fromkeys(map(str.lower, settings.languages))) or _label_languages(graph, owned.namespaces),
        prefixes,
        sources=tuple(Source(project.relative(file.path), checksum(file.path.read_bytes())) for file in sources.files),
        mapping_predicates=STANDARD_MAPPING_PREDICATES | predicates,
        imported_files=frozenset(Place.of(file.path).file for file in owned.imports),
        imports=tuple(import_credit(file, sources, owned) for file in owned.imports),
        foreign_terms=_foreign_terms(owned),
        merged_ontologies=frozenset(sources.resolved),
        header_file=project.relative(header_file.path) if header_file else "",
        warnings=(
            *(warning for file in sources.files for warning in file.document.warnings),
            *licence_warnings(owned, graph, iri),
        ),
    )
    # An extension that shares its namespace with an import leaves it to the import to declare what it uses.
    imported = {import_key(each) for each, _ in ontology.unresolved_imports}
    imported.update(import_key(each) for pin in project.settings.upstream for each in pin.namespaces)
    if shared := tuple(each for each in owned.namespaces if import_key(each) in imported):
        theirs = {each for each in graph.iris if each.startswith(shared) and each not in ontology.declared}
        ontology = replace(ontology, foreign_terms=ontology.foreign_terms | theirs)
    ontology = with_mapping_sets(ontology, owned.modules, project.settings.upstream)
    return replace(ontology, modules=_modules(owned.modules, ontology))


def _header(owned: Ownership) -> tuple[SourceFile | None, str]:
    """The file that gives the header, and its IRI. A thesaurus has its concept scheme for a header."""
    if owned.main:
        return owned.main, owned.main.iri
    schemes = [(file, scheme) for file in owned.modules if (scheme := main_scheme(file.graph))]
    if schemes and len(owned.modules) > 1:
        chosen = main_scheme(Graph.union(file.graph for file in owned.modules))
        schemes = [(file, scheme) for file, scheme in schemes if scheme == chosen]
    return schemes[0] if schemes else (None, "")


def _prefixes(project: Project, owned: Ownership, graph: Graph, iri: str) -> tuple[str | None, Prefixes]:
    """The ontology's short name, if it has one, and all prefixes."""
    main, namespaces = owned.main, owned.namespaces
    prefix = _preferred_prefix(graph, iri, namespaces)
    in_files = [file.document.prefixes for file in (*([main] if main else []), *owned.modules, *owned.imports)]
    prefixes = Prefixes(project.settings.prefixes, *in_files, {prefix: namespaces[0]} if prefix and namespaces else {})
    if not prefix and main and not main.described:
        prefix = _shared_prefix(prefixes, namespaces)
    short = prefix or (prefixes.prefix_of(namespaces[0]) if namespaces else None)
    if not short and (family := _family_name(graph, namespaces)):
        unnamed = [namespace for namespace in namespaces if prefixes.prefix_of(namespace) is None]
        # The family's name and the namespace's last part: `abcw` for `http://abc.example/w/`.
        made = {family + local_name(each.rstrip("#/:_")).lower(): each for each in unnamed}
        return family, Prefixes(prefixes.namespaces, made)
    return short, prefixes


def _foreign_terms(owned: Ownership) -> frozenset[str]:
    theirs = {iri for file in owned.imports for iri in file.terms if iri.startswith(owned.namespaces)}
    return frozenset(theirs.difference(*(file.terms for file in owned.modules)) if theirs else ())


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
            name = file_name(file.stem)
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


def _label_languages(graph: Graph, namespaces: tuple[str, ...]) -> tuple[str, ...]:
    labelled = {
        (subject, primary(label.language))
        for subject, _, label in graph.using(*habits_of(graph).labels, *habits_of(graph).definitions)
        if isinstance(label, Literal) and label.language and isinstance(subject, str) and subject.startswith(namespaces)
    }
    counts = Counter(language for _, language in labelled)
    enough = _LANGUAGE_SHARE * max(counts.values(), default=0)
    languages = [each for each in counts if counts[each] >= enough * (_ENGLISH_DISCOUNT if each == "en" else 1)]
    # Between equals, the language in which the rest of the ontology is written, its header included.
    values = (value for _, _, value in graph.places) if len(languages) > 1 else ()
    texts = Counter(primary(value.language) for value in values if isinstance(value, Literal))
    languages.sort(key=lambda language: (language != "en", -counts[language], -texts[language], language))
    return tuple(languages[:_MAX_LANGUAGES]) or ("en",)


def _preferred_prefix(graph: Graph, header: str, namespaces: tuple[str, ...]) -> str | None:
    stated = graph.literals(header, VANN.preferredNamespacePrefix)
    if stated:
        return stated[0].text.strip().rstrip(":")
    obo = re.search(r"/obo/([A-Za-z]+)_$", namespaces[0]) if namespaces else None
    return obo[1].lower() if obo else None


def _shared_prefix(prefixes: Prefixes, namespaces: Sequence[str]) -> str | None:
    """What the prefixes of sibling namespaces begin with: `abc` for `abc-people` and `abc-places`."""
    names = [prefix.split("-") for each in namespaces if (prefix := prefixes.prefix_of(each))]
    steps = itertools.takewhile(lambda step: len(set(step)) == 1, zip(*names, strict=False))
    return "-".join(step[0] for step in steps) if len(names) > 1 else None


def _family_name(graph: Graph, namespaces: tuple[str, ...]) -> str | None:
    """For sibling namespaces: the word that opens the title of each, if their IRIs have it too."""
    openings = [
        {word.lower() for title in graph.literals(namespace, *TITLES) for word in title.text.split()[:1]}
        for namespace in namespaces
    ]
    shared = set.intersection(*openings) if len(openings) > 1 else set()
    words = (word for word in sorted(shared) if re.fullmatch("[a-z]{2,}", word))
    return next((word for word in words if all(word in each.lower() for each in namespaces)), None)
