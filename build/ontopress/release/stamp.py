"""Puts a version on the ontology's header."""

from dataclasses import replace

from ontopress.formats.graph import Graph, Literal, Node
from ontopress.formats.names import DCT, OWL, XSD
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project


def version_iri(project: Project, version: str) -> str:
    pattern = project.settings.release.version_iri
    return (
        pattern.replace("{version}", version).replace("{dashed}", version.replace(".", "-"))
        if pattern and version
        else ""
    )


def current_edition(project: Project, ontology: Ontology) -> Edition:
    settings = project.settings.release
    stated = ontology.graph.literals(ontology.iri, OWL.versionInfo)
    version = settings.version or (stated[0].text if stated else "")
    prior = settings.prior_version or ""
    date = settings.date.isoformat() if settings.date else ""
    return Edition(version, version_iri(project, version), date, prior, version_iri(project, prior))


def stamp(project: Project, ontology: Ontology, edition: Edition) -> Ontology:
    values: dict[str, Node | None] = {
        OWL.versionIRI: edition.version_iri or None,
        OWL.versionInfo: Literal(edition.version) if edition.version else None,
        OWL.priorVersion: edition.prior_iri or None,
        DCT.issued: Literal(edition.date, "", XSD.date) if edition.date else None,
    }
    outdated = [triple for triple in ontology.graph.statements(ontology.iri) if values.get(triple[1])]
    stamped = Graph((ontology.iri, predicate, value) for predicate, value in values.items() if value)
    return replace(ontology, graph=ontology.graph.without(outdated) | stamped)
