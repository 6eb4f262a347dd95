"""The Profiles rules: the element tables, the crosswalk and `[translate]`, against the terms that they name."""

from collections.abc import Callable, Iterable, Iterator

from ontopress.errors import Place
from ontopress.formats.graph.names import is_built_in
from ontopress.formats.graph.prefixes import namespace_of
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family, Judged
from ontopress.profiles.routes import RowFault
from ontopress.profiles.vocabularies import Fault, Mention, Verification
from ontopress.project.project import Project
from ontopress.records.translating.declarations import Declarations, ProjectTables
from ontopress.upstream.vocabularies import Upstream

FAMILY = Family("Profiles", 10, Judged.PROJECT)

_Look = Callable[[Verification, bool], Iterator[tuple[str, Fault, Place]]]


@FAMILY.shared
def tables(project: Project, ontology: Ontology, pins: Upstream) -> ProjectTables:
    return ProjectTables(project, ontology, pins)


@FAMILY.shared
def verification(tables: ProjectTables) -> Verification:
    return Verification(tables.profiles, tables.vocabularies)


@FAMILY.shared
def declarations(tables: ProjectTables) -> Declarations:
    return tables.declarations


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


@FAMILY.rule("crosswalk-term", Severity.ERROR)
def crosswalk_term(project: Project, declarations: Declarations) -> Iterator[Finding]:
    """A row of a crosswalk table names a term that the ontology or a pinned vocabulary does not have, or a class where
    a property belongs, or the reverse. The row translates nothing. Correct the cell."""
    return _of_rows(project, declarations.crosswalk.unknown())


@FAMILY.rule("crosswalk-path", Severity.ERROR)
def crosswalk_path(project: Project, declarations: Declarations) -> Iterator[Finding]:
    """A step or a fixed value in a row of a crosswalk table does not fit its domain or range, or the path cannot hold
    the kind of value that the property has. The row translates nothing. Correct the row, or the ontology."""
    return _of_rows(project, declarations.crosswalk.misfits())


@FAMILY.rule("crosswalk-domain", Severity.WARNING)
def crosswalk_domain(project: Project, declarations: Declarations, upstream: Upstream) -> Iterator[Finding]:
    """A row's property describes another kind of thing than its paths start from, so no record will meet the row. The
    classes are compared as in `mapping-domain`. Start the path from the right class."""
    return _of_rows(project, declarations.crosswalk.of_other_things())


@FAMILY.rule("crosswalk-ambiguous", Severity.WARNING)
def crosswalk_ambiguous(project: Project, declarations: Declarations) -> Iterator[Finding]:
    """Two rows give the same path to different properties, so the way back cannot tell them apart and uses neither.
    Give one a fixed value, or the coverage `broader`, which is never read back. Between two rows of element tables it
    is a note."""
    return _of_rows(project, declarations.crosswalk.lookalikes())


@FAMILY.rule("crosswalk-deprecated", Severity.WARNING)
def crosswalk_deprecated(project: Project, declarations: Declarations) -> Iterator[Finding]:
    """A path of a crosswalk table has a deprecated term, which the translation would write. Use its replacement."""
    return _of_rows(project, declarations.crosswalk.deprecated())


@FAMILY.rule("translate-entry", Severity.ERROR)
def translate_entry(project: Project, declarations: Declarations) -> Iterator[Finding]:
    """An entry of `[translate]` names a term, a mapping or a vocabulary that is not there, or a split that cannot be
    made. `translate` refuses to run, and a build leaves the entry out of the SPARQL updates. Correct or remove it."""
    for cause, place, mend in declarations.problems:
        yield Finding(None, cause, mend, place, severity=Severity.WARNING if project.given else None, aspect=cause)


def _of_rows(project: Project, faults: Iterable[RowFault]) -> Iterator[Finding]:
    for each in dict.fromkeys(faults):
        cause, place, mend = each.problem
        severity = Severity.NOTE if each.row.is_from_element_table else Severity.WARNING if project.given else None
        yield Finding(each.term, cause, mend, place, each.fault.related, severity=severity)


def _findings(project: Project, verified: Verification, look: _Look, pinned: bool) -> Iterator[Finding]:
    for term, fault, place in dict.fromkeys(look(verified, pinned)):
        # A DCTAP table may be a community's, for another version of its vocabulary; and a target only selects
        # resources, which may have further classes.
        is_doubtful = place.file in verified.dctap_files and (pinned or look is Verification.misfits)
        # The tables were written for the project's own sources, and need not fit files that stand in for them.
        severity = Severity.WARNING if project.given or is_doubtful else None
        yield Finding(term, fault.message, fault.mend, place, fault.related, severity=severity)
