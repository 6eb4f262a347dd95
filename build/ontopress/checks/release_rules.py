"""The Release rules. They read the archive's records and checksums, and no RDF unless a term is gone."""

from collections.abc import Iterator

from ontopress.errors import Place
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family, Judged
from ontopress.project.project import Project
from ontopress.releases.archive.manifest import UnreadableError
from ontopress.releases.archive.releases import archive_faults, archived_releases, releases_in_line

FAMILY = Family("Release", 9, Judged.PROJECT)

ARCHIVE_ALTERED = "archive-altered"
REMOVED_WITHOUT_DEPRECATION = "removed-without-deprecation"


@FAMILY.rule(REMOVED_WITHOUT_DEPRECATION, Severity.ERROR)
def removed_without_deprecation(project: Project, ontology: Ontology) -> Iterator[Finding]:
    """A term of the last release is gone, although that release did not deprecate it. Data that uses the term would
    lose its meaning without warning. Keep it with `owl:deprecated true` for one release, and remove it in a later one.
    """
    for last in releases_in_line(project)[-1:]:
        try:
            gone = [iri for iri in last.record.terms_in_use if not _is_still_there(iri, ontology)]
            graph = last.ontology.graph if gone else ontology.graph
        except UnreadableError:
            # archive-altered reports it.
            return
        for iri in gone:
            yield Finding(
                iri,
                f"{last.ontology.curie(iri)} is gone, but the release {last.version} did not deprecate it",
                "put it back with owl:deprecated true, and remove it in a later release",
                graph.place_of(iri) or Place.of(last.folder),
            )


def _is_still_there(iri: str, ontology: Ontology) -> bool:
    """An earlier ontopress counted the variables of rules among the terms."""
    return iri in ontology.declared or iri in ontology.terms or iri in ontology.swrl_variables


@FAMILY.rule(ARCHIVE_ALTERED, Severity.ERROR)
def archive_altered(project: Project) -> Iterator[Finding]:
    """An archived release never changes, since others rely on its version IRI. A file differs from its checksum, is
    missing or has been added, or a whole release is missing. Restore the folder from version control.
    """
    for fault in archive_faults(archived_releases(project)):
        yield Finding(None, fault.cause, fault.mend, fault.place)
