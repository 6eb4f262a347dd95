"""Stamp and write: the machine-readable files of a release, in memory."""

from dataclasses import dataclass

from ontopress.formats.writing import serialize
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.pipeline.examine import Examination
from ontopress.release.manifest import manifest_files
from ontopress.release.stamp import stamp


@dataclass(frozen=True)
class Release:
    """`ontology` is stamped. `files` has each file's content by name, the manifest and the checksums included."""

    ontology: Ontology
    edition: Edition
    files: dict[str, bytes]


def assemble(examination: Examination, edition: Edition, with_full: bool = True) -> Release:
    ontology = stamp(examination.project, examination.ontology, edition)
    name, prefixes = ontology.name, ontology.prefixes
    files = serialize(ontology.graph, prefixes, [f"{name}.{ending}" for ending in ("ttl", "rdf", "jsonld", "nt")])
    reasoned = ontology.graph | examination.verdict.inferred
    files |= serialize(reasoned, prefixes, [f"{name}-reasoned.ttl", f"{name}-reasoned.rdf"])
    files |= manifest_files(ontology, edition, examination.report, examination.upstream, files)
    return Release(ontology, edition, files)
