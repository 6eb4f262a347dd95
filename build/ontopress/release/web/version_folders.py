"""Where in the web root a version stands, so that its version IRI leads to it."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from ontopress.errors import OntopressError
from ontopress.model.history import Edition
from ontopress.project.project import Project
from ontopress.release.stamp import version_spellings

_SEGMENT = re.compile(r"\w[\w.+~-]*")
# The archived file that answers for a version IRI with this ending.
_FILE_ENDINGS = {".ttl": "ttl", ".rdf": "rdf", ".owl": "rdf", ".xml": "rdf", ".jsonld": "jsonld", ".nt": "nt"}


class VersionFolder(NamedTuple):
    """If the version IRI names a file in the folder, that is `file`, and it is in the syntax of `ending`."""

    path: str
    file: str = ""
    ending: str = ""


def version_folders(editions: Sequence[Edition], project: Project, ontology_iri: str) -> dict[str, VersionFolder]:
    folders: dict[str, VersionFolder] = {}
    taken: dict[str, str] = {}
    for edition in editions:
        folder = folders[edition.version] = _folder(edition, project.settings.release.url or ontology_iri)
        for address in filter(None, (edition.version_iri, folder.path.lower())):
            if (other := taken.setdefault(address, edition.version)) != edition.version:
                raise OntopressError(
                    f"the versions {other} and {edition.version} would both be published as {address}",
                    project.place("release", "version-iri"),
                    "give each version an IRI of its own",
                )
    return folders


def _folder(edition: Edition, root: str) -> VersionFolder:
    """The version IRI's path from the root's address; failing that, from where the version first stands in it."""
    segments, above = _segments(edition.version_iri), _segments(root)
    *forms, compact = version_spellings(edition.version).values()
    naming = [index for index, segment in enumerate(segments) if any(form in segment for form in forms)]
    naming = naming or [index for index, segment in enumerate(segments) if compact in re.findall(r"\d+", segment)]
    if not naming:
        return VersionFolder(edition.version)
    is_below = segments[: len(above)] == above and len(above) <= naming[-1]
    *path, last = segments[len(above) if is_below else naming[-1] :]
    if not all(map(_SEGMENT.fullmatch, (*path, last))):
        return VersionFolder(edition.version)
    ending = _FILE_ENDINGS.get(PurePosixPath(last).suffix)
    if ending and naming[-1] < len(segments) - 1 and not edition.version_iri.endswith("/"):
        return VersionFolder("/".join(path), last, ending)
    return VersionFolder("/".join([*path, last]))


def _segments(iri: str) -> list[str]:
    return [unquote(segment) for segment in urlsplit(iri).path.split("/") if segment]
