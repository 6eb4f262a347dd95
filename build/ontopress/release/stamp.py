"""Puts a version on the ontology's header."""

import re
from dataclasses import replace
from urllib.parse import urlsplit

from ontopress.errors import OntopressError
from ontopress.formats.graph import Graph, Literal, Node
from ontopress.formats.graph.names import DC, DCT, OWL, XSD
from ontopress.model import habits
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.release import versions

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


def _statements(edition: Edition) -> dict[str, Node | None]:
    return {
        OWL.versionIRI: edition.version_iri or None,
        OWL.versionInfo: Literal(edition.version) if edition.version else None,
        OWL.priorVersion: edition.prior_iri or None,
        DCT.issued: Literal(edition.date, "", XSD.date) if edition.date else None,
    }
