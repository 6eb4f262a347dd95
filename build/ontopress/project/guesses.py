"""What the files themselves tell, where the project file is silent or absent."""

import re
from collections import Counter
from collections.abc import Sequence

from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.names import STANDARD_PREFIXES, VANN, is_built_in
from ontopress.formats.graph.prefixes import local_name, namespace_of
from ontopress.model.habits import DEFINITIONS, LABELS, TITLES
from ontopress.model.kinds import Kind, declared_kinds
from ontopress.model.terms import primary
from ontopress.project.imports import SourceFile, import_key

# A language gets its own pages if it has at least text on this share of the terms that the best covered one has.
_LANGUAGE_SHARE = 0.25
# English needs less, since the names of terms are mostly English words.
_ENGLISH_DISCOUNT = 0.4
_MAX_LANGUAGES = 3
_STANDARD = frozenset(STANDARD_PREFIXES.values())


def own_namespaces(files: Sequence[SourceFile], main: SourceFile | None) -> tuple[str, ...]:
    """The namespace that each given file is chiefly about, that of the file with the release's header first."""
    given = sorted((file for file in files if file.imported_as is None), key=lambda file: file is not main)
    found = [_claimed_namespace(file) or _commonest(_classes_and_properties(file)) for file in given]
    # Individuals alone show less: a module may list another body's media types or languages.
    if not any(found):
        found = [_commonest(_described(file)) for file in given]
    namespaces = list(dict.fromkeys(filter(None, found)))
    # An extract of a standard vocabulary beside other files is a copy, and not the ontology's own.
    return tuple([each for each in namespaces if each not in _STANDARD] or namespaces)


def _described(file: SourceFile) -> list[str]:
    subjects = file.document.graph.descriptions
    return [each for each in subjects if isinstance(each, str) and each not in file.headers and not is_built_in(each)]


def _classes_and_properties(file: SourceFile) -> list[str]:
    declared = declared_kinds(file.document.graph)
    terms = [iri for iri in _described(file) if declared.get(iri, frozenset()) - {Kind.INDIVIDUAL}]
    # Editors declare the outside annotation properties that a file uses, and say no more of them.
    return [iri for iri in terms if namespace_of(iri) not in _STANDARD or len(file.document.graph.about(iri)) > 1]


def _commonest(iris: list[str]) -> str | None:
    return next((namespace for namespace, _ in Counter(map(namespace_of, iris)).most_common(1)), None)


def _claimed_namespace(file: SourceFile) -> str | None:
    """The namespace that the file's header prefers, or that its IRI points to."""
    in_use = [namespace for namespace, _ in Counter(map(namespace_of, _described(file))).most_common()]
    for header in file.headers[:1]:
        for stated in file.document.graph.objects(header, VANN.preferredNamespaceUri):
            namespace = stated.text.strip() if isinstance(stated, Literal) else str(stated)
            if any(each.startswith(namespace) for each in in_use) and namespace.endswith(("/", "#", ":", "_")):
                return namespace
        if isinstance(header, str):
            # An OBO ontology at .../obo/abc.owl has its terms at .../obo/ABC_1.
            stem = re.sub(r"(/obo/[^/.]+).*", r"\1", import_key(header)).removesuffix(".owl").lower()
            exact = [each for each in in_use if each.rstrip("#/:_").lower().removesuffix(".owl") == stem]
            return next(iter(exact or [each for each in in_use if each.lower().startswith(stem)]), None)
    return None


def label_languages(graph: Graph, namespaces: tuple[str, ...]) -> tuple[str, ...]:
    labelled = {
        (subject, primary(label.language))
        for subject, _, label in graph.using(*LABELS, *DEFINITIONS)
        if isinstance(label, Literal) and label.language and isinstance(subject, str) and subject.startswith(namespaces)
    }
    counts = Counter(language for _, language in labelled)
    enough = _LANGUAGE_SHARE * max(counts.values(), default=0)
    languages = [each for each in counts if counts[each] >= enough * (_ENGLISH_DISCOUNT if each == "en" else 1)]
    # Between equals, the language in which the rest of the ontology is written, its header included.
    texts = Counter(primary(value.language) for _, _, value in graph.places if isinstance(value, Literal))
    languages.sort(key=lambda language: (language != "en", -counts[language], -texts[language], language))
    return tuple(languages[:_MAX_LANGUAGES]) or ("en",)


def preferred_prefix(graph: Graph, header: str, namespaces: tuple[str, ...]) -> str | None:
    stated = graph.literals(header, VANN.preferredNamespacePrefix)
    if stated:
        return stated[0].text.strip().rstrip(":")
    obo = re.search(r"/obo/([A-Za-z]+)_$", namespaces[0]) if namespaces else None
    return obo[1].lower() if obo else None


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
    return re.sub(r"[^\w.-]+", "-", text).strip(".-") or "ontology"
