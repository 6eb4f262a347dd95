"""Records into the project's vocabulary, from it into a pinned one, or from one pinned vocabulary to another."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from itertools import tee
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Graph
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.prefixes import Prefixes, local_name
from ontopress.formats.reading import refuse_bad_base
from ontopress.model.findings import Finding, Report, Severity, Skipped
from ontopress.model.naming import named
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.pipeline.records.translated_files import join_leftovers, output_folder
from ontopress.project.merge import load
from ontopress.project.project import Project
from ontopress.records.bulk.raw_record import read_record
from ontopress.records.bulk.record_files import raw_records
from ontopress.records.bulk.workers import Counting, Workers, outcomes
from ontopress.records.translating.compiled_rules import How
from ontopress.records.translating.compiling import compile_rules
from ontopress.records.translating.decisions import Fate, unmapped
from ontopress.records.translating.declarations import ProjectTables
from ontopress.records.translating.directions import Direction, directions, steps_between
from ontopress.records.translating.job import MARK, Example, RecordResult, TranslateJob
from ontopress.records.translating.translator import Translator
from ontopress.upstream.vocabularies import Upstream, cached_upstream

# A warning may hold for every record of a million.
_WARNINGS_KEPT = 100
# The nearest name is slow to find.
_SLIPS_EXPLAINED = 200


class Left(NamedTuple):
    """A term with statements in the rest. The example is of the commonest reason, and `reasons` counts them all.
    `name` has the term's label if it is known by a number."""

    term: str
    statements: int
    reason: str
    place: Place
    example: str
    reasons: dict[str, int]
    name: str


@dataclass(frozen=True)
class TranslationSummary:
    """`statements` are those in the source vocabularies: each is `translated` or `left`. The others have `passed`.

    `inexact` counts by term the translated statements that were broadened, narrowed or approximated. `to_parent` counts
    those that are left, but that the output has under the translation of their term's parent.
    """

    to: str
    records: int
    unreadable: int
    statements: int
    translated: int
    passed: int
    to_parent: int
    inexact: dict[How, dict[str, int]]
    left: tuple[Left, ...]
    report: Report
    prefixes: Prefixes


def translate(
    project: Project,
    paths: Sequence[Path],
    to: str,
    out: Path,
    base: str | None = None,
    workers: Workers | None = None,
    counting: Counting | None = None,
    source: str | None = None,
) -> TranslationSummary:
    """`source` names the records' vocabulary. It is needed to go from one pinned vocabulary to another."""
    refuse_bad_base(base)
    ontology = load(project)
    tables = ProjectTables(project, ontology, cached_upstream(project, ontology.prefixes))
    vocabularies, declarations = tables.vocabularies, tables.declarations
    faults = (*declarations.crosswalk.unknown(), *declarations.crosswalk.misfits())
    if problems := [*declarations.problems, *dict.fromkeys(each.problem for each in faults)]:
        raise OntopressError.listing(problems)
    steps = steps_between(source, to, vocabularies, declarations)
    job, tally = TranslateJob(list(map(compile_rules, steps)), base), _Tally(steps)
    with output_folder(out, paths) as folder:
        records = join_leftovers((each for each in raw_records(paths) if not folder.is_earlier_output(each)), MARK)
        records, again = tee(records)
        with closing(outcomes(job, records, workers, counting)) as results:
            for outcome, record in zip(results, again, strict=True):
                if (result := outcome.result) is None:
                    tally.refuse(outcome.problems)
                    continue
                tally.add(outcome.place, result, partial(job.examples, record))
                if name := folder.write(outcome.name, result.output, result.rest):
                    cause = f"the record's own name is taken or too long, so it is written to {name}"
                    mend = "give the records different names, or name a folder that holds them all"
                    tally.warn("name-taken", Problem(cause, outcome.place, mend))
    return tally.translation()


def trial_translations(
    project: Project, ontology: Ontology, upstream: Upstream, paths: Sequence[Path]
) -> dict[str, dict[str, tuple[Graph, Graph]]]:
    """For each vocabulary and each record that has something to translate into it, the output and the rest.

    Nothing is written. Blank nodes are named by what is said, and a record that cannot be read is passed by.
    """
    tables = ProjectTables(project, ontology, upstream)
    graphs = {}
    for record in (each for each in raw_records(paths) if not each.problems):
        with suppress(OntopressError):
            graphs[record.name] = read_record(record, None, ontology.prefixes.namespaces).graph.places
    found: dict[str, dict[str, tuple[Graph, Graph]]] = {}
    known = directions(tables.vocabularies, tables.declarations) if graphs else []
    for direction in {each.key: each for each in known}.values():
        translator = Translator(compile_rules(direction))
        for name, graph in graphs.items():
            if (done := translator.translate(graph)).fates:
                found.setdefault(direction.name, {})[name] = (
                    canonical(Graph(done.output)),
                    canonical(Graph(done.rest)),
                )
    return found


class _Tally:
    def __init__(self, steps: Sequence[Direction]) -> None:
        self._steps, self._direction = steps, steps[-1]
        self._fates: Counter[tuple[str, Fate]] = Counter()
        self._examples: dict[tuple[str, str], tuple[Place, Example]] = {}
        self._findings: list[Finding] = []
        self._warnings: Counter[str] = Counter()
        self._records = self._unreadable = self._passed = 0

    def add(
        self, place: Place, result: RecordResult, examples: Callable[[], Mapping[tuple[str, str], Example]]
    ) -> None:
        self._records += 1
        self._passed += result.passed
        if any(fate.reason for _, fate in result.fates.keys() - self._fates.keys()):
            self._examples = {key: (place, example) for key, example in examples().items()} | self._examples
        self._fates.update(result.fates)
        for rule, problem in result.warnings:
            self.warn(rule, problem)
        if not result.fates:
            mend = f"check that it is a record, and that it is not in {self._direction.name} already"
            self.warn("nothing-to-translate", Problem("the record has no term to translate", place, mend))

    def warn(self, rule: str, problem: Problem) -> None:
        self._warnings[rule] += 1
        if self._warnings[rule] <= _WARNINGS_KEPT:
            self._note(rule, Severity.WARNING, problem)

    def refuse(self, problems: Sequence[Problem]) -> None:
        self._unreadable += 1
        for problem in problems:
            self._note("unreadable-record", Severity.ERROR, problem)

    def _note(self, rule: str, severity: Severity, problem: Problem) -> None:
        mend = problem.mend or "mend the file, or leave it out"
        self._findings.append(Finding(None, problem.cause, mend, problem.place, rule=rule, severity=severity))

    def translation(self) -> TranslationSummary:
        inexact: dict[How, dict[str, int]] = {how: {} for how in How if how is not How.SAME}
        ranked = sorted(self._fates.items(), key=lambda each: (-each[1], each[0][0], each[0][1].reason))
        for (term, (how, reason)), count in ranked:
            if not reason and how in inexact:
                inexact[how][term] = count
        left = sorted(self._left(ranked), key=lambda each: (-each.statements, each.term))
        return TranslationSummary(
            to=self._direction.name,
            records=self._records,
            unreadable=self._unreadable,
            statements=self._fates.total(),
            translated=sum(count for (_, fate), count in ranked if not fate.reason),
            passed=self._passed,
            to_parent=sum(count for (_, fate), count in ranked if fate.reason and fate.how),
            inexact=inexact,
            left=tuple(left),
            report=self._report(),
            prefixes=self._direction.vocabularies.ontology.prefixes,
        )

    def _left(self, ranked: list[tuple[tuple[str, Fate], int]]) -> Iterator[Left]:
        vocabularies = self._direction.vocabularies
        by_term: dict[str, Counter[str]] = {}
        for (term, fate), count in ranked:
            if fate.reason:
                by_term.setdefault(term, Counter())[fate.reason] += count
        for number, (term, reasons) in enumerate(by_term.items()):
            reason = reasons.most_common(1)[0][0]
            place, (line, statement) = self._examples[term, reason]
            if reason == unmapped(self._steps[0].name) and number < _SLIPS_EXPLAINED and (slip := self._slip(term)):
                reason, reasons = slip, Counter({slip: reasons.total()})
            name = named(term, vocabularies.ontology, vocabularies.upstream.ontology)
            yield Left(term, reasons.total(), reason, place.at(line or place.line), statement, dict(reasons), name)

    def _slip(self, term: str) -> str:
        """A term that its own vocabulary lacks needs mending in the record, not a mapping."""
        vocabularies = self._direction.vocabularies
        if vocabularies.term(term).kinds:
            return ""
        fault = vocabularies.unknown(term, as_class=local_name(term)[:1].isupper())
        return fault.message if fault else ""

    def _report(self) -> Report:
        unlisted = {rule: count - _WARNINGS_KEPT for rule, count in self._warnings.items() if count > _WARNINGS_KEPT}
        skipped = []
        if names := listed(name for step in self._steps for name in step.missing):
            reason = f"no copy of {names}, so its parents, domains and ranges went unused; run `ontopress fetch`"
            skipped.append(Skipped(("upstream",), reason))
        return Report(
            tuple(sorted(self._findings, key=lambda finding: finding.severity is not Severity.ERROR)),
            tuple(skipped),
            remarks=tuple(f"{count:,} more {rule} warnings are not listed" for rule, count in unlisted.items()),
        )
