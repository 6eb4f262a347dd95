"""What the files themselves tell, where the project file is silent or absent."""

import itertools
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.names import OWL, RDF, RDFS, STANDARD_PREFIXES, VANN
from ontopress.formats.graph.prefixes import Prefixes, local_name, namespace_of
from ontopress.model.habits import TITLES, habits_of
from ontopress.model.header import main_scheme
from ontopress.model.kinds import Kind
from ontopress.model.mappings import STANDARD_MAPPING_PREDICATES
from ontopress.model.terms import primary
from ontopress.project.source_file import SourceFile
from ontopress.project.xml_catalogs import import_key

# A language gets its own pages if it has at least text on this share of the terms that the best covered one has.
_LANGUAGE_SHARE = 0.25
# English needs less, since the names of terms are mostly English words.
_ENGLISH_DISCOUNT = 0.4
_MAX_LANGUAGES = 3
_STANDARD = frozenset(STANDARD_PREFIXES.values())
_ALIGNING = frozenset({*STANDARD_MAPPING_PREDICATES, *OWL.all("disjointWith propertyDisjointWith inverseOf")})
# Two steps below the host. One step is often a registry, like www.w3.org/ns/.
_PUBLISHER = re.compile(r"\w+://[^/]+/[^/]+/[^/#]+/")


def own_namespaces(
    modules: Sequence[SourceFile], main: SourceFile | None, imports: Sequence[SourceFile]
) -> tuple[str, ...]:
    """The namespace that each module is chiefly about, that of the file with the release's header first."""
    modules = sorted(modules, key=lambda file: file is not main)
    met = {name for file in modules for name in file.names}
    imported = {import_key(iri) for file in modules for iri in file.imports} - met
    imported.update(import_key(each) for file in imports for each in own_namespaces([file], file, []))

    def commonest(counts: Counter[str]) -> str | None:
        return next((each for each, _ in counts.most_common() if import_key(each) not in imported), None)

    claimed = [_claimed_namespace(file) for file in modules]
    speaking = [(file, own) for file, own in zip(modules, claimed, strict=True) if own or not _only_aligns(file)]
    found = [own or commonest(_classes_and_properties(file)) for file, own in speaking]
    if not any(found):
        # An extension may add its terms to the namespace of what it imports.
        theirs = {iri for file in imports for iri in file.kinds}
        new = (iri for file, _ in speaking for iri in _labelled(file) - theirs if file.kinds[iri] != {Kind.INDIVIDUAL})
        found = [each for each, _ in Counter(map(namespace_of, sorted(new))).most_common(1)]
    if not any(found):
        # Individuals alone show less: a module may list another body's media types or languages.
        found = [commonest(file.described) for file, _ in speaking]
    if not (namespaces := list(dict.fromkeys(filter(None, found)))):
        return (main.iri if main.iri.endswith(("/", "#", ":")) else f"{main.iri}#",) if main and main.iri else ()
    # An extract of a standard vocabulary beside other files is a copy, and not the ontology's own.
    namespaces = [each for each in namespaces if each not in _STANDARD] or namespaces
    further = (each for file in modules for each in _further_namespaces(file, namespaces, met))
    return (*namespaces, *sorted({each for each in further if import_key(each) not in imported}))


def _classes_and_properties(file: SourceFile) -> Counter[str]:
    found = Counter(namespace_of(iri) for iri in file.terms if file.kinds[iri] != {Kind.INDIVIDUAL})
    # Editors declare the outside annotation properties that a file uses, and say no more of them.
    is_bare = not any(len(file.graph.about(iri)) > 1 for iri in file.terms)
    return Counter({each: count for each, count in found.items() if not is_bare or each not in _STANDARD})


def _labelled(file: SourceFile) -> set[str]:
    labels = habits_of(file.graph).labels
    return {iri for iri in file.terms if any(each in file.graph.about(iri) for each in labels)}


def _only_aligns(file: SourceFile) -> bool:
    """Whether it does no more than link terms of different vocabularies."""
    links = 0
    for subject, predicate, value in file.graph.places if file.iri else ():
        if isinstance(subject, str) and subject not in file.headers and predicate != RDF.type:
            if predicate not in _ALIGNING or (isinstance(value, str) and namespace_of(value) == namespace_of(subject)):
                return False
            links += isinstance(value, str) and not value.startswith(OWL.iri)
    return links > 0 and not any(each.startswith(_site(file.iri)) for each in file.described)


def _site(iri: str) -> str:
    return "/".join(iri.split("/")[:3]) if "//" in iri else iri.partition(":")[0]


def _further_namespaces(file: SourceFile, namespaces: Sequence[str], headers: set[str]) -> set[str]:
    """Those of labelled terms that name a module as their definer, or that stand beside an own one, like `o-meta`."""
    publishers = tuple(match[0] for each in namespaces if (match := _PUBLISHER.match(each)))
    outside = [iri for iri in file.terms if not iri.startswith(tuple(namespaces))]
    labelled = _labelled(file) if outside else set()
    publishers += tuple(f"{each[:-1]}-" for each in namespaces)
    return {
        namespace_of(iri)
        for iri in outside
        if iri in labelled and namespace_of(iri) not in _STANDARD
        if iri.startswith(publishers) or headers.intersection(map(import_key, file.graph.linked(iri, RDFS.isDefinedBy)))
    }


def _claimed_namespace(file: SourceFile) -> str | None:
    """The namespace that the file's header prefers, or that its IRI points to."""
    in_use = [namespace for namespace, _ in file.described.most_common()]
    for header in file.headers[:1] or filter(None, [main_scheme(file.graph)]):
        for stated in file.graph.objects(header, VANN.preferredNamespaceUri):
            namespace = stated.text.strip() if isinstance(stated, Literal) else str(stated)
            if any(each.startswith(namespace) for each in in_use) and namespace.endswith(("/", "#", ":", "_")):
                return namespace
        if isinstance(header, str):
            # An OBO ontology at .../obo/abc.owl or .../obo/abc-basic.owl has its terms at .../obo/ABC_1.
            if obo := re.match(r".*/obo/[^/.#-]+", header.lower()):
                return next((each for each in in_use if each.lower() == f"{obo[0]}_"), None)
            stem = import_key(header).removesuffix(".owl").lower()
            exact = [each for each in in_use if each.rstrip("#/:_").lower().removesuffix(".owl") == stem]
            return next(iter(exact or [each for each in in_use if each.lower().startswith(stem)]), None)
    return None


def label_languages(graph: Graph, namespaces: tuple[str, ...]) -> tuple[str, ...]:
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


def preferred_prefix(graph: Graph, header: str, namespaces: tuple[str, ...]) -> str | None:
    stated = graph.literals(header, VANN.preferredNamespacePrefix)
    if stated:
        return stated[0].text.strip().rstrip(":")
    obo = re.search(r"/obo/([A-Za-z]+)_$", namespaces[0]) if namespaces else None
    return obo[1].lower() if obo else None


def shared_prefix(prefixes: Prefixes, namespaces: Sequence[str]) -> str | None:
    """What the prefixes of sibling namespaces begin with: `abc` for `abc-people` and `abc-places`."""
    names = [prefix.split("-") for each in namespaces if (prefix := prefixes.prefix_of(each))]
    steps = itertools.takewhile(lambda step: len(set(step)) == 1, zip(*names, strict=False))
    return "-".join(step[0] for step in steps) if len(names) > 1 else None


def family_name(graph: Graph, namespaces: tuple[str, ...]) -> str | None:
    """For sibling namespaces: the word that opens the title of each, if their IRIs have it too."""
    openings = [
        {word.lower() for title in graph.literals(namespace, *TITLES) for word in title.text.split()[:1]}
        for namespace in namespaces
    ]
    shared = set.intersection(*openings) if len(openings) > 1 else set()
    words = (word for word in sorted(shared) if re.fullmatch("[a-z]{2,}", word))
    return next((word for word in words if all(word in each.lower() for each in namespaces)), None)


def family_prefixes(family: str, namespaces: Sequence[str]) -> dict[str, str]:
    """The family's name and the namespace's last part: `abcw` for `http://abc.example/w/`."""
    return {family + local_name(namespace.rstrip("#/:_")).lower(): namespace for namespace in namespaces}


def file_name(text: str) -> str:
    return re.sub(r"[^\w.-]+", "-", unicodedata.normalize("NFC", text)).strip(".-") or "ontology"
