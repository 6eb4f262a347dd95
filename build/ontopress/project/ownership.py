"""Whose statements a file holds: which files are modules, which are imports, which gives the header, and which
namespaces are the project's own."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, RDF, RDFS, VANN
from ontopress.formats.graph.prefixes import namespace_of
from ontopress.formats.owl.kinds import Kind
from ontopress.model.habits import STANDARD_MAPPING_PREDICATES, habits_of
from ontopress.model.header import main_scheme
from ontopress.model.hierarchy import reached
from ontopress.project.settings import OntologySettings
from ontopress.project.sources import STANDARD_NAMESPACES, SourceFile, SourceFiles, lies_under, publisher_of
from ontopress.project.xml_catalogs import import_key

# A folder that is one body's own: two steps below the host. One step is often a registry, like purl.org/net/.
_OWN_FOLDER = re.compile(r"\w+://[^/]+/[^/]+/.+(?=/)")
_NAMED_AS_A_COPY = re.compile(
    r"/(?:imports?|extracts?|externals?|mirror)/|[_-](?:imports?|extract)(?:\.\w+)?$", re.IGNORECASE
)
_ALIGNING = frozenset({*STANDARD_MAPPING_PREDICATES, *OWL.all("disjointWith propertyDisjointWith inverseOf")})
# Two steps below the host. One step is often a registry, like www.w3.org/ns/.
_PUBLISHER = re.compile(r"\w+://[^/]+/[^/]+/[^/#]+/")


class Ownership(NamedTuple):
    """`main` gives the header, and is None if no source has one."""

    modules: list[SourceFile]
    imports: list[SourceFile]
    main: SourceFile | None
    namespaces: tuple[str, ...]


def find_ownership(sources: SourceFiles, settings: OntologySettings) -> Ownership:
    modules = [file for file in sources.files if file.imported_as is None]
    others = [file for file in sources.files if file.imported_as is not None]
    main = _main_file(sources, modules, settings.iri)
    copied = extracts_among(sources)
    homes = [home for file in modules for home in _homes(file)]
    gathered = reached(modules, {file: _gathered_by(file, sources) for file in sources.files})
    below = [file for file in others if file in gathered or any(lies_under(file.iri, home) for home in homes)]
    below = [file for file in below if file not in copied]
    if namespaces := settings.namespaces:
        below = [file for file in below if not file.terms]
    else:
        own = [file for file in (*modules, *below) if file not in copied]
        namespaces = own_namespaces(own, main, [file for file in sources.files if file not in own])
    modules += [file for file in others if file in below or _is_chiefly_in(file, namespaces, bool(settings.namespaces))]
    return Ownership(modules, [file for file in others if file not in modules], main, namespaces)


def extracts_among(sources: SourceFiles) -> list[SourceFile]:
    """The imported files that hold other people's terms, even if their own IRI lies under the importer's."""
    return [file for each in sources.files for file in sources.imported_by(each) if _is_extract(file, each)]


def _is_extract(file: SourceFile, importer: SourceFile) -> bool:
    theirs, homes = _chief_namespace(file), tuple(import_key(home) for home in _homes(importer) if home)
    if (
        theirs is None
        or theirs.startswith(homes)
        or theirs in (_claimed_namespace(importer), _chief_namespace(importer))
    ):
        return False
    names = (f"/{file.path.parent.name}/{file.stem}", file.iri, file.imported_as or "")
    is_foreign = publisher_of(theirs) not in map(publisher_of, (file.iri, importer.iri)) and not _claimed_namespace(
        file
    )
    return any(map(_NAMED_AS_A_COPY.search, names)) or (is_foreign and bool(importer.described))


def _chief_namespace(file: SourceFile) -> str | None:
    return next((namespace for namespace, _ in file.vocabularies.most_common(1)), None)


def _gathered_by(file: SourceFile, sources: SourceFiles) -> list[SourceFile]:
    """A file that has no terms owns what its modules own. Those are the imports that come from its own publisher."""
    if file.described:
        return []
    stated = _stated_namespaces(file)
    return [
        each
        for each in sources.imported_by(file)
        if (
            _is_chiefly_in(each, stated, or_below=True)
            if stated and each.terms
            else publisher_of(each.iri) == publisher_of(file.iri)
        )
    ]


def _stated_namespaces(file: SourceFile) -> tuple[str, ...]:
    headers = file.headers[:1] or filter(None, [main_scheme(file.graph)])
    values = (each for header in headers for each in file.graph.objects(header, VANN.preferredNamespaceUri))
    texts = (each.text.strip() if isinstance(each, Literal) else str(each) for each in values)
    return tuple(each for each in texts if each.endswith(("/", "#", ":", "_")))


def _homes(file: SourceFile) -> list[str]:
    """The IRIs under which its parts lie. A file that only gathers others, like .../FND/AllFND, has them beside it."""
    is_gathering = not file.described
    folder = _OWN_FOLDER.match(import_key(file.iri)) if is_gathering else None
    return [file.iri, *([folder[0]] if folder else [])]


def _is_chiefly_in(file: SourceFile, namespaces: tuple[str, ...], or_below: bool) -> bool:
    inside = sum(iri.startswith(namespaces) if or_below else namespace_of(iri) in namespaces for iri in file.terms)
    return 2 * inside > len(file.terms)


def _main_file(sources: SourceFiles, given: Sequence[SourceFile], iri: str | None) -> SourceFile | None:
    """The file with the project's header; else the source that no other imports, unless it is a small extension."""
    headed = [file for file in given if file.headers]
    for file in headed:
        if len(headed) == 1 or (iri is not None and import_key(iri) in file.names):
            return file
    if not headed:
        return None
    imports = {file: sources.imported_by(file) for file in sources.files}
    imported = {each for file in given for each in imports[file] if each is not file}
    roots = [file for file in headed if file not in imported] or headed
    size = {file: _size(file) for file in sources.files}
    reach = {file: reached([file], imports) for file in headed}
    weight = {
        file: sum(size[each] for each in given if each in reach[file] or lies_under(each.iri, file.iri))
        for file in headed
    }
    total = sum(size[file] for file in given)
    root = max(roots, key=lambda file: (weight[file], size[file]))
    parts = [file for file in headed if file in reach[root] and file is not root and not lies_under(file.iri, root.iri)]
    if size[root] and any(lies_under(root.iri, file.iri) for file in parts):
        return max(parts, key=size.__getitem__)
    for file in sorted(parts, key=weight.__getitem__):
        # A file with no terms gathers others, and gives way only to another such file.
        holds = size[file] if size[file] and size[root] else 0 if size[file] else weight[file]
        if 2 * holds > total and 3 * holds >= 2 * weight[root]:
            return file
    return root


def _size(file: SourceFile) -> int:
    """A list of countries or media types does not make a file the heart of an ontology."""
    vocabulary = sum(file.kinds[iri] != {Kind.INDIVIDUAL} for iri in file.terms)
    return vocabulary * 10 + len(file.terms) - vocabulary


def own_namespaces(
    modules: Sequence[SourceFile], main: SourceFile | None, imports: Sequence[SourceFile]
) -> tuple[str, ...]:
    """The namespace that each module is chiefly about, that of the file with the release's header first."""
    modules = sorted(modules, key=lambda file: file is not main)
    met = {name for file in modules for name in file.names}
    imported = {import_key(iri) for file in modules for iri in file.imports} - met
    imported.update(import_key(each) for file in imports for each in own_namespaces([file], file, []))
    claimed = [_claimed_namespace(file) for file in modules]
    # An import may hold a few of the project's own terms, as the extracts of an OBO project do.
    imported -= {import_key(each) for each in claimed if each}

    def commonest(counts: Counter[str]) -> str | None:
        return next((each for each, _ in counts.most_common() if import_key(each) not in imported), None)

    speaking = [(file, own) for file, own in zip(modules, claimed, strict=True) if own or not _only_aligns(file)]
    found = [own or commonest(file.vocabularies) for file, own in speaking]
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
    namespaces = [each for each in namespaces if each not in STANDARD_NAMESPACES] or namespaces
    further = _further_namespaces(modules, namespaces, met)
    return (*namespaces, *sorted({each for each in further if import_key(each) not in imported}))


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


def _further_namespaces(modules: Sequence[SourceFile], namespaces: Sequence[str], headers: set[str]) -> set[str]:
    """Those that stand beside an own one, like `o-meta`, and those most of whose terms name a module as definer."""
    publishers = tuple(match[0] for each in namespaces if (match := _PUBLISHER.match(each)))
    publishers += tuple(f"{each[:-1]}-" for each in namespaces)
    found, defined_here = set(), set()
    for file in modules:
        outside = {iri for iri in file.terms if not iri.startswith(tuple(namespaces))}
        for iri in outside & _labelled(file) if outside else ():
            if iri.startswith(publishers):
                found.add(namespace_of(iri))
            elif headers.intersection(map(import_key, file.graph.linked(iri, RDFS.isDefinedBy))):
                defined_here.add(iri)
    if claims := Counter(map(namespace_of, defined_here)):
        in_use = Counter(map(namespace_of, set().union(*(file.graph.iris for file in modules)) - headers))
        found.update(each for each, count in claims.items() if count > 1 and 2 * count > in_use[each])
    return found - STANDARD_NAMESPACES


def _claimed_namespace(file: SourceFile) -> str | None:
    """The namespace that the file's header prefers, or that its IRI points to."""
    in_use = [namespace for namespace, _ in file.described.most_common()]
    for namespace in _stated_namespaces(file):
        if any(each.startswith(namespace) for each in in_use):
            return namespace
    for header in file.headers[:1] or filter(None, [main_scheme(file.graph)]):
        if isinstance(header, str):
            # An OBO ontology at .../obo/abc.owl or .../obo/abc-basic.owl has its terms at .../obo/ABC_1.
            if obo := re.match(r".*/obo/[^/.#-]+", header.lower()):
                return next((each for each in in_use if each.lower() == f"{obo[0]}_"), None)
            stem = import_key(header).removesuffix(".owl").lower()
            exact = [each for each in in_use if each.rstrip("#/:_").lower().removesuffix(".owl") == stem]
            return next(iter(exact or [each for each in in_use if each.lower().startswith(stem)]), None)
    return None
