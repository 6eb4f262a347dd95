"""Instance data against the ontology, and against the profiles that are named."""

from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ontopress.checks.record_rules import FAMILY, MissingElement
from ontopress.checks.runner import grading
from ontopress.errors import OntopressError
from ontopress.formats.graph import Graph
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import refuse_bad_base
from ontopress.model.findings import Finding, Report, Severity, Skipped
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.profiles.dctap.reader import with_sub_classes
from ontopress.profiles.elements import Profile
from ontopress.profiles.tables import chosen_profiles
from ontopress.profiles.vocabularies import Vocabularies
from ontopress.project.merge import load
from ontopress.project.project import PROJECT_FILE, Project, open_project
from ontopress.records.bulk.raw_record import RawRecord, read_record
from ontopress.records.bulk.record_files import raw_records
from ontopress.records.bulk.workers import Counting, Workers, outcomes
from ontopress.records.conformance import Conformance, TemplateConformance
from ontopress.records.record import Record, RecordPrefixes
from ontopress.upstream.vocabularies import Upstream, cached_upstream

# Names of the project's profiles, or files.
Profiles = str | Path | Sequence[str | Path] | None

_IN_THIS_PROCESS = Workers(jobs=1)


@dataclass(frozen=True)
class Validation:
    """`unreadable` counts the records in which nothing was checked."""

    report: Report
    unreadable: int


class RecordVerdict(NamedTuple):
    """`judged` has the number of resources under each profile. `unchecked` names the pins that were missed."""

    findings: list[Finding]
    judged: dict[str, int]
    only_linked: int
    unchecked: set[str]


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
        alone = [] if self._has_project else ["there is no project here, so only the profile was applied"]
        return Report((), skipped, checked, (self._summary(), *alone))

    def _counted(self, verdict: RecordVerdict, is_line: bool) -> list[Finding]:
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
        rules = tuple(rule.id for rule in FAMILY.rules if "vocabularies" in rule.needs)
        skipped = [Skipped(rules, f"the terms of {names} went unchecked: no copy; run `ontopress fetch`")]
        if any(vocabularies.is_missing(iri) for each in self._judge.element_tables for iri in each.start_classes):
            reason = f"judged without the sub-classes of {names}, so it is approximate; run `ontopress fetch`"
            skipped.append(Skipped(("missing-element",), reason))
        return skipped

    def _for_loose_ends(self) -> list[Skipped]:
        ends = [end for table in self._judge.dctap_tables for end in table.loose_ends]
        reason = "; ".join(f"{end.place and end.place.at(end.place.line)}: {end.cause}" for end in ends)
        return [Skipped(("wrong-value",), reason)] if ends else []

    def _summary(self) -> str:
        counts = {"files read": self.files} if self.files or not self.lines else {}
        others = {"lines read as records": self.lines, "unreadable": self.unreadable}
        counts |= {words: count for words, count in others.items() if count}
        asking = [each.profile for each in self._judge.element_tables if each.start_classes]
        for profile in (*asking, *self._judge.dctap_tables):
            counts[f"resources judged by {profile.name}"] = self._judged[profile.name]
        if asking:
            counts["only linked to"] = self._only_linked
        return "; ".join(f"{words}: {count:,}" for words, count in counts.items())


def _kept_a_note(finding: Finding) -> Finding:
    """A project that raises missing-element means the required ones: no program knows whether a condition holds."""
    is_raised = isinstance(finding, MissingElement) and finding.is_conditional and finding.severity is not Severity.NOTE
    return replace(finding, severity=Severity.NOTE) if is_raised else finding


class RecordJudge:
    """All the rules on one record, in whichever process."""

    def __init__(self, vocabularies: Vocabularies, profiles: Sequence[Profile], base: str | None) -> None:
        self.vocabularies, self._base = vocabularies, base
        self.element_tables = [Conformance(each, vocabularies) for each in profiles if not each.shapes]
        self.dctap_tables = [with_sub_classes(each, vocabularies.own_schema) for each in profiles if each.shapes]
        self._profiles = profiles
        self._prefixes = RecordPrefixes(vocabularies.ontology.prefixes.namespaces)
        # A rule applies if its evidence is there.
        given = {"vocabularies": len(vocabularies.ontology.graph), "profiles": profiles}
        given |= {"scopes": self.element_tables, "dctap": self.dctap_tables}
        self._lacking = {name for name, evidence in given.items() if not evidence}
        self.rules = [rule for rule in FAMILY.rules if self._lacking.isdisjoint(rule.needs)]

    def __call__(self, raw: RawRecord) -> RecordVerdict:
        prefixes, upstream = self.vocabularies.ontology.prefixes, self.vocabularies.upstream
        document = read_record(raw, self._base, prefixes.namespaces)
        record = Record(document.graph, raw.place, self._prefixes.with_own(document.prefixes))
        scopes = [each.scope(record) for each in self.element_tables]
        dctap = [TemplateConformance(each, record) for each in self.dctap_tables]
        judged = {scope.conformance.profile.name: len(scope.described) for scope in scopes}
        judged |= {table.profile.name: len(table.resources) for table in dctap}
        missed = filter(self.vocabularies.is_missing, record.terms) if upstream.missing else ()
        evidence = {"record": record, "vocabularies": self.vocabularies, "profiles": self._profiles}
        evidence |= {"scopes": scopes, "dctap": dctap}
        return RecordVerdict(
            self.findings({name: each for name, each in evidence.items() if name not in self._lacking}),
            judged,
            max((scope.only_linked for scope in scopes), default=0),
            {pin.name for term in missed if (pin := upstream.pin_for(term))},
        )

    def findings(self, evidence: dict[str, object]) -> list[Finding]:
        """Those of the rules that the evidence is enough for, by line."""
        rules = [rule for rule in self.rules if evidence.keys() >= set(rule.needs)]
        found = [finding for rule in rules for finding in rule.run(evidence)]
        return sorted(found, key=lambda finding: (finding.place and finding.place.line) or 0)
