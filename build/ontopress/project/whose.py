"""Whose statements a file holds: which files are modules, which are imports, and which gives the header."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ontopress.formats.graph.prefixes import namespace_of
from ontopress.model.kinds import Kind
from ontopress.project import guesses
from ontopress.project.settings import OntologySettings
from ontopress.project.source_file import SourceFile, lies_under
from ontopress.project.sources import Sources
from ontopress.project.xml_catalogs import import_key

# A folder that is one body's own: two steps below the host. One step is often a registry, like purl.org/net/.
_OWN_FOLDER = re.compile(r"\w+://[^/]+/[^/]+/.+(?=/)")


class Parts(NamedTuple):
    """`main` gives the header, and is None if no source has one."""

    modules: list[SourceFile]
    imports: list[SourceFile]
    main: SourceFile | None
    namespaces: tuple[str, ...]


def sort_out(sources: Sources, settings: OntologySettings) -> Parts:
    modules = [file for file in sources.files if file.imported_as is None]
    others = [file for file in sources.files if file.imported_as is not None]
    main = _main_file(sources, modules, settings.iri)
    homes = [home for file in modules for home in _homes(file)]
    below = [file for file in others if any(lies_under(file.iri, home) for home in homes)]
    if namespaces := settings.namespaces:
        below = [file for file in below if not file.terms]
    else:
        foreign = [file for file in others if file not in below]
        namespaces = guesses.own_namespaces([*modules, *below], main, foreign)
    modules += [file for file in others if file in below or _is_chiefly_in(file, namespaces, bool(settings.namespaces))]
    return Parts(modules, [file for file in others if file not in modules], main, namespaces)


def _homes(file: SourceFile) -> list[str]:
    """The IRIs under which its parts lie. A file that only gathers others, like .../FND/AllFND, has them beside it."""
    is_gathering = not file.described
    folder = _OWN_FOLDER.match(import_key(file.iri)) if is_gathering else None
    return [file.iri, *([folder[0]] if folder else [])]


def _is_chiefly_in(file: SourceFile, namespaces: tuple[str, ...], or_below: bool) -> bool:
    inside = sum(iri.startswith(namespaces) if or_below else namespace_of(iri) in namespaces for iri in file.terms)
    return 2 * inside > len(file.terms)


def _main_file(sources: Sources, given: Sequence[SourceFile], iri: str | None) -> SourceFile | None:
    """The file with the project's header; else the source that no other imports, unless it is a small extension."""
    headed = [file for file in given if file.headers]
    for file in headed:
        if len(headed) == 1 or (iri is not None and import_key(iri) in file.names):
            return file
    if not headed:
        return None
    imported = {each for file in given for each in sources.imported_by(file) if each is not file}
    roots = [file for file in headed if file not in imported] or headed
    size = {file: _size(file) for file in sources.files}
    reach = {file: sources.closure(file) for file in headed}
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
