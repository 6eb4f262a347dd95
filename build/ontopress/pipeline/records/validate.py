"""Instance data against the ontology, and against the profiles that are named."""

from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from ontopress.checks.record_rules import MissingElement
from ontopress.checks.runner import grading
from ontopress.errors import OntopressError
from ontopress.formats.graph import Graph
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import Finding, Report, Severity, Skipped
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.pipeline.records.record_judge import NEEDING_AN_ONTOLOGY, RecordJudge, Verdict
from ontopress.profiles.tables import chosen_profiles
from ontopress.profiles.term_authority import Vocabularies
from ontopress.project.merge import load
from ontopress.project.project import PROJECT_FILE, Project, open_project
from ontopress.records.bulk.parsing import refuse_bad_base
from ontopress.records.bulk.record_files import raw_records
from ontopress.records.bulk.workers import Counting, Workers, outcomes
from ontopress.upstream.vocabularies import Upstream, cached_upstream

# Names of the project's profiles, or files.
Profiles = str | Path | Sequence[str | Path] | None

_IN_THIS_PROCESS = Workers(jobs=1)


@dataclass(frozen=True)
class Validation:
    """`unreadable` counts the records in which nothing was checked."""

    report: Report
    unreadable: int


def validate(
    project: Project | None,
    paths: Sequence[Path],
    profile: Profiles = None,
    base: str | None = None,
    workers: Workers = _IN_THIS_PROCESS,
) -> Validation:
    """Holds all the findings in memory, the gravest first."""
    validator = Validator(project, profile, base)
    found = [finding for findings in validator.findings(paths, workers) for finding in findings]
    found.sort(key=lambda finding: (finding.severity or Severity.ERROR).rank)
    return Validation(replace(validator.report(), findings=tuple(found)), validator.unreadable)


def project_for(folder: Path | None, profile: Profiles) -> Project | None:
    """None where no project is at hand, and the profiles are files that can judge by themselves."""
    has_project = folder is not None or any(Path(each, PROJECT_FILE).is_file() for each in (".", "ontology"))
    is_file = [Path(choice).is_file() for choice in _choices(profile)]
    return None if any(is_file) and not has_project else open_project(folder)


def _choices(profile: Profiles) -> Sequence[str | Path]:
    return [profile] if isinstance(profile, str | Path) else profile or ()


class Validator:
    """Gives the findings record by record, and keeps only counts."""

    def __init__(self, project: Project | None, profile: Profiles = None, base: str | None = None) -> None:
        refuse_bad_base(base)
        ontology = load(project) if project else Ontology(Graph(), prefixes=Prefixes())
        self.prefixes = ontology.prefixes
        upstream = cached_upstream(project, self.prefixes) if project else Upstream()
        profiles = chosen_profiles(project, self.prefixes, choices) if (choices := _choices(profile)) else []
        self._judge = RecordJudge(Vocabularies(ontology, upstream), profiles, base)
        asks = any(each.start_classes or each.replacing for each in self._judge.element_tables)
        if not (project or asks or self._judge.dctap_tables):
            cause = "there is no project here, and the profile asks for nothing"
            raise OntopressError(cause, mend="give --project DIR, or a table with required elements and their paths")
        self._graded = grading(project, self.prefixes) if project else tuple
        self._has_project = project is not None
        self._judged: Counter[str] = Counter()
        self._unchecked: set[str] = set()
        self.files = self.lines = self.unreadable = self._only_linked = 0

    def findings(
        self, paths: Sequence[Path], workers: Workers, counting: Counting | None = None
    ) -> Generator[list[Finding], None, None]:
        """A list for each record that has any."""
        with closing(outcomes(self._judge, raw_records(paths), workers, counting)) as each:
            for outcome in each:
                found: Iterable[Finding]
                if outcome.result is None:
                    self.unreadable += 1
                    found = self._judge.findings({"problems": outcome.problems})
                else:
                    found = self._counted(outcome.result, is_line=outcome.place.line is not None)
                if found:
                    yield list(map(_kept_a_note, self._graded(found)))

    def report(self) -> Report:
        """All but the findings, once they have been given."""
        skipped = (*self._for_lack_of_copies(), *self._for_loose_ends())
        rules = {rule for each in skipped for rule in each.rules}
        checked = tuple(rule.id for rule in self._judge.rules if rule.id not in rules)
        alone = ["there is no project here, so only the profile was applied"] * (not self._has_project)
        return Report((), skipped, checked, (self._summary(), *alone))

    def _counted(self, verdict: Verdict, is_line: bool) -> list[Finding]:
        self.files += not is_line
        self.lines += is_line
        self._judged.update(verdict.judged)
        self._only_linked += verdict.only_linked
        self._unchecked |= verdict.unchecked
        return verdict.findings

    def _for_lack_of_copies(self) -> list[Skipped]:
        vocabularies = self._judge.vocabularies
        if not (names := listed(pin.name for pin in vocabularies.upstream.missing if pin.name in self._unchecked)):
            return []
        skipped = [Skipped(NEEDING_AN_ONTOLOGY, f"the terms of {names} went unchecked: no copy; run `ontopress fetch`")]
        if any(vocabularies.is_missing(iri) for each in self._judge.element_tables for iri in each.start_classes):
            reason = f"judged without the sub-classes of {names}, so it is approximate; run `ontopress fetch`"
            skipped.append(Skipped(("missing-element",), reason))
        return skipped

    def _for_loose_ends(self) -> list[Skipped]:
        ends = [end for table in self._judge.dctap_tables for end in table.loose_ends]
        reason = "; ".join(f"{end.place and end.place.at(end.place.line)}: {end.cause}" for end in ends)
        return [Skipped(("wrong-value",), reason)] if ends else []

    def _summary(self) -> str:
        parts = [f"files read: {self.files:,}"] * bool(self.files or not self.lines)
        parts += [f"lines read as records: {self.lines:,}"] * bool(self.lines)
        parts += [f"unreadable: {self.unreadable:,}"] * bool(self.unreadable)
        asking = [each.profile for each in self._judge.element_tables if each.start_classes]
        for profile in (*asking, *self._judge.dctap_tables):
            parts.append(f"resources judged by {profile.name}: {self._judged[profile.name]:,}")
        return "; ".join(parts + [f"only linked to: {self._only_linked:,}"] * bool(asking))


def _kept_a_note(finding: Finding) -> Finding:
    """A project that raises missing-element means the required ones: no program knows whether a condition holds."""
    is_raised = isinstance(finding, MissingElement) and finding.is_conditional and finding.severity is not Severity.NOTE
    return replace(finding, severity=Severity.NOTE) if is_raised else finding
