"""What the files themselves tell, where the project file is silent or absent."""

import re
from collections import Counter
from collections.abc import Sequence

from ontopress.formats.graph import Graph, Literal
from ontopress.formats.names import RDF, VANN, is_built_in
from ontopress.formats.prefixes import namespace_of
from ontopress.model.terms import LABELS
from ontopress.project.imports import SourceFile, import_key

# A language gets its own pages if it has at least this share of the labels of the best covered one.
_LANGUAGE_SHARE = 0.25
_MAX_LANGUAGES = 4


def own_namespaces(files: Sequence[SourceFile]) -> tuple[str, ...]:
    """Each given file's main namespace, in the order of the files."""
    found = [_main_namespace(file) for file in files if file.imported_as is None]
    return tuple(dict.fromkeys(filter(None, found)))


def _main_namespace(file: SourceFile) -> str | None:
    graph = file.document.graph
    described = [s for s in graph.descriptions if isinstance(s, str) and s not in file.headers and not is_built_in(s)]
    declared = [subject for subject in described if RDF.type in graph.about(subject)]
    counts = Counter(namespace_of(subject) for subject in declared or described)
    by_size = [namespace for namespace, _ in counts.most_common()]
    for header in file.headers[:1]:
        for stated in graph.objects(header, VANN.preferredNamespaceUri):
            namespace = stated.text.strip() if isinstance(stated, Literal) else str(stated)
            if any(each.startswith(namespace) for each in by_size) and namespace.endswith(("/", "#", ":", "_")):
                return namespace
        if isinstance(header, str):
            # An OBO ontology at .../obo/abc.owl has its terms at .../obo/ABC_1.
            stem = re.sub(r"(/obo/[^/.]+).*", r"\1", import_key(header)).removesuffix(".owl").lower()
            exact = [each for each in by_size if each.rstrip("#/:_").lower().removesuffix(".owl") == stem]
            if near := exact or [each for each in by_size if each.lower().startswith(stem)]:
                return near[0]
    return next(iter(by_size), None)


def label_languages(graph: Graph, namespaces: tuple[str, ...]) -> tuple[str, ...]:
    labelled = {
        (subject, label.language.partition("-")[0])
        for subject, _, label in graph.using(*LABELS)
        if isinstance(label, Literal) and label.language and isinstance(subject, str) and subject.startswith(namespaces)
    }
    counts = Counter(language for _, language in labelled)
    enough = _LANGUAGE_SHARE * max(counts.values(), default=0)
    languages = [each for each in counts if counts[each] >= enough]
    languages.sort(key=lambda language: (language != "en", -counts[language], language))
    return tuple(languages[:_MAX_LANGUAGES]) or ("en",)


def preferred_prefix(graph: Graph, header: str) -> str | None:
    stated = graph.literals(header, VANN.preferredNamespacePrefix)
    return stated[0].text.strip().rstrip(":") if stated else None


def file_name(text: str) -> str:
    return re.sub(r"[^\w.-]+", "-", text).strip(".-") or "ontology"
