"""Instance data against the ontology, and against a profile if one is named."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ontopress.checks.record_rules import FAMILY, MissingElement
from ontopress.checks.runner import apply_settings
from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.model.findings import Finding, Report, Severity, Skipped
from ontopress.model.phrases import listed as joined
from ontopress.profiles.tables import chosen_profiles
from ontopress.profiles.term_authority import Vocabularies
from ontopress.project.merge import load
from ontopress.project.project import Project
from ontopress.records.conformance import Conformance
from ontopress.records.record import Record, record_files
from ontopress.upstream.vocabularies import cached_upstream

_NEEDING_UPSTREAM = ("unknown-term", "wrong-domain", "wrong-range", "disjoint-types", "deprecated-in-use")
_NEEDING_A_PROFILE = ("missing-element", "replaced-property")


@dataclass(frozen=True)
class Validation:
    """`unreadable` counts the files in which nothing was checked."""

    report: Report
    unreadable: int


def validate(
    project: Project, paths: Sequence[Path], profile: str | None = None, base: str | None = None
) -> Validation:
    if base is not None and (not is_absolute(base) or FORBIDDEN_IN_IRI.search(base)):
        raise OntopressError(f'the base "{base}" is not an absolute IRI', mend="write it like https://example.org/r/")
    ontology = load(project)
    vocabularies = Vocabularies(ontology, cached_upstream(project, ontology.prefixes))
    chosen = None if profile is None else chosen_profiles(project, ontology.prefixes, [profile])[0]
    run = _Run(vocabularies, Conformance(chosen, vocabularies) if chosen else None)
    for path in dict.fromkeys(run.files(paths)):
        run.judge(path, base)
    graded = map(_kept_a_note, apply_settings(project, ontology.prefixes, run.findings))
    findings = tuple(sorted(graded, key=lambda finding: finding.severity is Severity.NOTE))
    return Validation(Report(findings, run.skipped(), run.checked(), (run.summary(),)), run.unreadable)


def _kept_a_note(finding: Finding) -> Finding:
    """A project that raises missing-element means the required ones: no program knows whether a condition holds."""
    is_conditional = isinstance(finding, MissingElement) and finding.is_conditional
    return replace(finding, severity=Severity.NOTE) if is_conditional else finding


class _Run:
    def __init__(self, vocabularies: Vocabularies, conformance: Conformance | None) -> None:
        self.vocabularies, self.conformance = vocabularies, conformance
        self.rules = [rule for rule in FAMILY.rules if conformance or rule.id not in _NEEDING_A_PROFILE]
        self.findings: list[Finding] = []
        self.terms: set[str] = set()
        self.read = self.unreadable = self.described = self.only_linked = 0

    def files(self, paths: Iterable[Path]) -> Iterator[Path]:
        for path in paths:
            try:
                yield from record_files(path)
            except OntopressError as error:
                self._refuse(error.problems)

    def judge(self, path: Path, base: str | None) -> None:
        try:
            record = Record(path, self.vocabularies.ontology.prefixes, base)
        except OntopressError as error:
            self._refuse([problem._replace(place=problem.place or Place.of(path)) for problem in error.problems])
            return
        scope = self.conformance.scope(record) if self.conformance else None
        self._apply(record=record, vocabularies=self.vocabularies, conformance=self.conformance, scope=scope)
        self.read += 1
        self.terms |= record.terms
        if scope:
            self.described += len(scope.described)
            self.only_linked += scope.only_linked

    def _refuse(self, problems: Sequence[Problem]) -> None:
        self.unreadable += 1
        self._apply(problems=problems)

    def _apply(self, **evidence: object) -> None:
        rules = [rule for rule in self.rules if evidence.keys() >= set(rule.needs)]
        found = [finding for rule in rules for finding in rule.run(evidence)]
        self.findings += sorted(found, key=lambda finding: (finding.place and finding.place.line) or 0)

    def checked(self) -> tuple[str, ...]:
        skipped = {rule for each in self.skipped() for rule in each.rules}
        return tuple(rule.id for rule in self.rules if rule.id not in skipped)

    def skipped(self) -> tuple[Skipped, ...]:
        upstream = self.vocabularies.upstream
        pins = {upstream.pin_for(term) for term in self.terms if self.vocabularies.is_missing(term)}
        if not (names := joined((pin.name for pin in upstream.missing if pin in pins), "and")):
            return ()
        skipped = [Skipped(_NEEDING_UPSTREAM, f"the terms of {names} went unchecked: no copy; run `ontopress fetch`")]
        if self.conformance and any(map(self.vocabularies.is_missing, self.conformance.start_classes)):
            reason = f"judged without the sub-classes of {names}, so it is approximate; run `ontopress fetch`"
            skipped.append(Skipped(("missing-element",), reason))
        return tuple(skipped)

    def summary(self) -> str:
        parts = [f"files read: {self.read:,}", *[f"unreadable: {self.unreadable:,}"] * bool(self.unreadable)]
        if self.conformance and self.conformance.start_classes:
            parts.append(f"resources judged by {self.conformance.profile.name}: {self.described:,}")
            parts.append(f"only linked to: {self.only_linked:,}")
        return "; ".join(parts)
