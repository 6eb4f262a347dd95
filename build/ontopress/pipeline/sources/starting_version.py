"""The version that a project around existing files begins at, and the pattern of its version IRIs."""

import re

from ontopress.formats.graph.names import OWL
from ontopress.model.ontology import Ontology
from ontopress.project.project import PROJECT_FILE
from ontopress.release import versions
from ontopress.release.stamp import version_spellings

FIRST_VERSION = "0.1.0"
# Sources may leave the place of the version for a release script to fill.
_PLACEHOLDER = re.compile(r"x\.[xy]\.[xz]", re.IGNORECASE)


def own_version(ontology: Ontology, notes: list[str]) -> tuple[str, str | None]:
    """The version and the pattern of its IRI. Without a pattern, the header's version IRI stays as it is."""
    version, stated = ontology.version, ontology.graph.linked(ontology.iri, OWL.versionIRI)
    if not versions.is_safe(version) or not re.search(r"\d", version):
        notes.append(f"the sources state no version number, so {PROJECT_FILE} begins at {FIRST_VERSION}")
        blank = next((_PLACEHOLDER.sub("{version}", each) for each in stated if _PLACEHOLDER.search(each)), None)
        return FIRST_VERSION, blank or usual_pattern(ontology.iri)
    if not versions.is_releasable(version):
        notes.append(f"the version {version} can be built, but `release` takes a number like 2.1.0 or a date")
    if not stated:
        return version, usual_pattern(ontology.iri)
    if (pattern := _pattern_of(stated[0], version)) is None:
        notes.append(f"{stated[0]} does not show the version {version}; set version-iri before the next release")
    return version, pattern


def _pattern_of(version_iri: str, version: str) -> str | None:
    host = re.match(r"(?:[^/]*//[^/]*)?", version_iri)
    start = host.end() if host else 0
    for slot, spelling in version_spellings(version).items():
        alone = re.compile(rf"(?<!\d)(?<!\d[.-]){re.escape(spelling)}(?![.-]?\d)")
        # A version like 3 may stand elsewhere in the IRI by chance, and one like 2025-03-01 does not.
        if found := list(alone.finditer(version_iri, start)):
            start = found[-1 if spelling.isdigit() and len(spelling) < 4 else 0].start()
            return version_iri[:start] + alone.sub(slot, version_iri[start:])
    return None


def usual_pattern(iri: str) -> str:
    stem = iri.partition("#")[0]
    return stem.rstrip("/") + "/{version}/" if "//" in stem else stem.rstrip(":") + ":{version}"
