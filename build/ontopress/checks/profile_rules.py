"""The Profiles rules: every row of the element tables, against the ontology and the pinned vocabularies."""

from collections.abc import Callable, Iterator

from ontopress.errors import Place
from ontopress.formats.graph.names import is_built_in
from ontopress.formats.graph.prefixes import namespace_of
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family, Judged
from ontopress.profiles.tables import read_tables
from ontopress.profiles.verification import Mention, Verification
from ontopress.profiles.vocabularies import Fault, Vocabularies
from ontopress.project.project import Project
from ontopress.upstream.vocabularies import Upstream

FAMILY = Family("Profiles", 10, Judged.PROJECT)

_Look = Callable[[Verification, bool], Iterator[tuple[str, Fault, Place]]]


@FAMILY.shared
def verification(project: Project, ontology: Ontology, pins: Upstream) -> Verification:
    return Verification(read_tables(project, ontology.prefixes), Vocabularies(ontology, pins))


@FAMILY.rule("profile-term", Severity.ERROR)
def profile_term(project: Project, verification: Verification) -> Iterator[Finding]:
    """An element table names a term that the ontology does not have, or a class where a property belongs, or the
    reverse. No record could meet the row. Correct the cell."""
    return _findings(project, verification, Verification.unknown, pinned=False)


@FAMILY.rule("profile-path", Severity.ERROR)
def profile_path(project: Project, verification: Verification) -> Iterator[Finding]:
    """A class in a path does not fit the range before it or the domain after it, so a record that followed the path
    would be wrong; or a property is not under the parent that its row names. Correct the row, or the ontology."""
    return _findings(project, verification, Verification.misfits, pinned=False)


@FAMILY.rule("profile-deprecated", Severity.WARNING)
def profile_deprecated(project: Project, verification: Verification) -> Iterator[Finding]:
    """An element table asks for a term that the ontology has deprecated. Use its replacement."""
    return _findings(project, verification, Verification.deprecated, pinned=False)


@FAMILY.rule("profile-upstream-term", Severity.ERROR)
def profile_upstream_term(project: Project, verification: Verification, upstream: Upstream) -> Iterator[Finding]:
    """As `profile-term`, for the terms of the pinned vocabularies. Correct the cell, and say so in the row's note if
    the profile's own document has the error."""
    return _findings(project, verification, Verification.unknown, pinned=True)


@FAMILY.rule("profile-upstream-path", Severity.ERROR)
def profile_upstream_path(project: Project, verification: Verification, upstream: Upstream) -> Iterator[Finding]:
    """As `profile-path`, for the properties of the pinned vocabularies, by their own domains, ranges and parents.
    Correct the row."""
    return _findings(project, verification, Verification.misfits, pinned=True)


@FAMILY.rule("profile-upstream-deprecated", Severity.WARNING)
def profile_upstream_deprecated(project: Project, verification: Verification, upstream: Upstream) -> Iterator[Finding]:
    """An element table asks for a term that a pinned vocabulary has deprecated. Use its replacement, and keep the old
    term in the row's note."""
    return _findings(project, verification, Verification.deprecated, pinned=True)


@FAMILY.rule("profile-unverified", Severity.NOTE)
def profile_unverified(verification: Verification, ontology: Ontology, pins: Upstream) -> Iterator[Finding]:
    """An element table uses a vocabulary that is neither the project's nor pinned, so its terms could not be
    verified. Pin it under `[[upstream]]`."""
    first: dict[tuple[str, str], Mention] = {}
    for mention in verification.mentions:
        iri = mention.term
        if not (ontology.owns(iri) or pins.pin_for(iri) or is_built_in(iri) or iri in ontology.declared):
            first.setdefault((mention.place.file, namespace_of(iri)), mention)
    for (_, namespace), (iri, _, place, _) in first.items():
        message = f"the terms of <{namespace}>, such as {ontology.curie(iri)}, cannot be verified"
        yield Finding(iri, message, "pin the vocabulary under [[upstream]], or correct the prefix", place)


@FAMILY.rule("profile-shape", Severity.WARNING)
def profile_shape(verification: Verification) -> Iterator[Finding]:
    """A DCTAP table names a `valueShape` that no table has, or has a shape that applies to nothing, so a part of it
    judges no record. Correct the name, add the shape, or give it a target."""
    for cause, place, mend in verification.loose_ends:
        yield Finding(None, cause, mend, place)


def _findings(project: Project, verified: Verification, look: _Look, pinned: bool) -> Iterator[Finding]:
    for term, fault, place in dict.fromkeys(look(verified, pinned)):
        # A DCTAP table may be a community's, for another version of its vocabulary; and a target only selects
        # resources, which may have further classes.
        is_doubtful = place.file in verified.dctap_files and (pinned or look is Verification.misfits)
        # The tables were written for the project's own sources, and need not fit files that stand in for them.
        severity = Severity.WARNING if project.given or is_doubtful else None
        yield Finding(term, fault.message, fault.mend, place, fault.related, severity=severity)
