"""Puts a version on the ontology, and tells where in the web root its version IRI leads."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from ontopress.errors import OntopressError
from ontopress.formats.graph import Graph, Literal, Node, Triple
from ontopress.formats.graph.names import DC, DCT, OWL, XSD
from ontopress.model import habits
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.releases import versions

# What dates an edition in a header, in order of preference.
DATES = (
    DCT.issued,
    *habits.schema("datePublished"),
    DCT.modified,
    *habits.schema("dateModified"),
    DC.date,
    DCT.date,
    habits.OBO_IN_OWL.date,
    habits.PAV.lastUpdateOn,
)
_GENERATED = re.compile(r"\d{4}-\d\d-\d\d \((?:New|Deprecated|Changed: .*)\)")
_SEGMENT = re.compile(r"\w[\w.+~-]*")
# The archived file that answers for a version IRI with this ending.
_FILE_ENDINGS = {".ttl": "ttl", ".rdf": "rdf", ".owl": "rdf", ".xml": "rdf", ".jsonld": "jsonld", ".nt": "nt"}


def version_spellings(version: str) -> dict[str, str]:
    """What each slot in the pattern of version IRIs stands for."""
    return {"{version}": version, "{dashed}": version.replace(".", "-"), "{compact}": re.sub(r"[.-]", "", version)}


def version_iri(project: Project, ontology: Ontology, version: str) -> str:
    """Empty for loose files: nobody has said where their versions are published."""
    settings = project.settings.release
    if project.file is None:
        return ""
    if (pattern := settings.version_iri) is None:
        stem = (settings.url or ontology.iri).partition("#")[0]
        return f"{stem.rstrip('/')}/{version}/" if urlsplit(stem).netloc else f"{stem.rstrip(':')}:{version}"
    iri = pattern
    for slot, spelling in version_spellings(version).items():
        iri = iri.replace(slot, spelling)
    if iri == pattern or re.search(r"[{}|^`\\]", iri):
        raise OntopressError(
            "release.version-iri must be an IRI with {version}, {dashed} or {compact} in it, and no other braces",
            project.place("release", "version-iri"),
            'write it like "https://example.org/o/{version}/", so that each version has an IRI of its own',
        )
    return iri


def stated_edition(ontology: Ontology) -> Edition:
    """What the header itself says."""
    graph, iri = ontology.graph, ontology.iri
    dates = [match[0] for each in graph.literals(iri, DCT.issued) if (match := re.match(r"\d{4}-\d\d-\d\d", each.text))]
    own, prior = (next(iter(graph.linked(iri, each)), "") for each in (OWL.versionIRI, OWL.priorVersion))
    return Edition(ontology.version, own, max(dates, default=""), prior_iri=prior)


def stamp(ontology: Ontology, edition: Edition, notes: Graph | None = None, *, as_worded: bool = False) -> Ontology:
    """What the header says is kept as written where the edition agrees, and replaced or dropped where it does not.

    `as_worded` leaves the header's words for its version alone, where the edition's version was read from them.
    """
    graph, iri = ontology.graph, ontology.iri
    stated, wanted = _statements(stated_edition(ontology)), _statements(edition)
    version = wanted[OWL.versionInfo]
    # A header may have remarks in owl:versionInfo besides the version, which is then the shortest.
    shortest = min((each.text for each in graph.literals(iri, OWL.versionInfo)), key=len, default="")
    stated[OWL.versionInfo] = version if as_worded else Literal(shortest) if shortest else None
    # A version in another vocabulary would contradict the stamp.
    for predicate in () if as_worded else set(habits.VERSIONS) - {OWL.versionInfo}:
        if any(versions.plain(each.text) != edition.version for each in graph.literals(iri, predicate)):
            stated[predicate], wanted[predicate] = None, version
    differing = {predicate for predicate in wanted if wanted[predicate] != stated[predicate]}
    if not differing and not notes:
        return ontology
    outdated = [triple for triple in graph.statements(iri) if triple[1] in differing]
    stamped = Graph((iri, predicate, value) for predicate in differing if (value := wanted[predicate]))
    return replace(ontology, graph=Graph.union([graph.without(outdated), stamped, notes or Graph()]))


def notes_graph(ontology: Ontology, *notes: Mapping[str, str]) -> Graph:
    """The dated notes on terms. Those of terms that have been removed go with them."""
    return Graph(
        (term, DCT.modified, Literal(text)) for each in notes for term, text in each.items() if term in ontology.terms
    )


def is_generated_note(triple: Triple) -> bool:
    """Known by its form, since a file that is compared may come without its archive."""
    _, predicate, value = triple
    return predicate == DCT.modified and isinstance(value, Literal) and _GENERATED.fullmatch(value.text) is not None


def _statements(edition: Edition) -> dict[str, Node | None]:
    return {
        OWL.versionIRI: edition.version_iri or None,
        OWL.versionInfo: Literal(edition.version) if edition.version else None,
        OWL.priorVersion: edition.prior_iri or None,
        DCT.issued: Literal(edition.date, "", XSD.date) if edition.date else None,
    }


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
