"""The report of `validate`: its findings listed, counted by rule and term, or written for programs.

It is gathered record by record, and takes the same memory for any number of them.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path

from ontopress.checks.record_rules import MissingElement
from ontopress.cli.options import counting_records
from ontopress.cli.reports.check import (
    SHOWN_PER_RULE,
    as_annotations,
    as_json,
    ending,
    finding_lines,
    more_line,
    report_values,
    show_coloured,
)
from ontopress.cli.reports.report_words import json_text, printable, shown_of
from ontopress.cli.reports.sarif import as_sarif
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import Detail, Finding, Report, Severity
from ontopress.phrases import counted
from ontopress.pipeline.records.validate import Validator
from ontopress.records.bulk.spool import Spool
from ontopress.records.bulk.workers import Workers

_LINE_WIDTH = 100
# A report on a record or a few is listed whole; one on a catalogue is cut short like that of `check`.
_LISTED_WHOLE = 40
_MOST_SHOWN = max(_LISTED_WHOLE, *SHOWN_PER_RULE.values()) + 1
_HEADINGS = ("findings", "records", "severity", "rule", "term", "first in")
_NUMBERS = 2

# Whether they are waived, their severity and their rule.
_Group = tuple[bool, Severity, str]


def show_record_report(
    validator: Validator, paths: Sequence[Path], workers: Workers, form: str, everything: bool, summary: bool
) -> Report:
    """The report that is returned has the counts of the findings, and not the findings."""
    gathering: Summary | Listing | ForMachines
    if summary:
        gathering = Summary(form, validator.prefixes)
    else:
        gathering = Listing(everything) if form == "text" else ForMachines(form, everything)
    folds = isinstance(gathering, Listing) and not everything
    counts: Counter[Severity | None] = Counter()
    with closing(gathering):
        with counting_records() as counting, closing(validator.findings(paths, workers, counting)) as by_record:
            for findings in map(folded, by_record) if folds else by_record:
                counts.update(None if finding.waived else finding.severity for finding in findings)
                gathering.add(findings)
        report = CountedReport(**vars(validator.report()), counts=counts)
        for lines in gathering.lines(report):
            show_coloured(lines)
    return report


@dataclass(frozen=True)
class CountedReport(Report):
    """Its findings are elsewhere. The waived ones are counted under None."""

    counts: Counter[Severity | None] = field(default_factory=Counter)

    def count(self, severity: Severity | str) -> int:
        return self.counts[Severity(severity)]

    def count_waived(self) -> int:
        return self.counts[None]


class ForMachines:
    def __init__(self, form: str, everything: bool) -> None:
        self._form, self._everything = form, everything
        self._spools: dict[Severity | None, Spool[Finding]] = {severity: Spool() for severity in Severity}
        self._rules: dict[str, None] = {}

    def add(self, findings: list[Finding]) -> None:
        for finding in findings:
            self._spools[finding.severity].append(finding)
            self._rules[finding.rule] = None

    def lines(self, report: Report) -> Iterator[str]:
        chunks = (tuple(chunk) for spool in self._spools.values() for chunk in spool.chunks())
        if self._form == "github":
            yield from filter(None, (as_annotations(Report(chunk)).rpartition("\n")[0] for chunk in chunks))
            yield as_annotations(report)
        elif self._form == "json":
            yield from _spliced(as_json, "findings", report, chunks)
        else:
            # A result gives its rule by number, so each chunk must list the same rules.
            report = replace(report, checked=tuple(dict.fromkeys([*report.checked, *self._rules])))
            yield from _spliced(lambda each: as_sarif(each, self._everything), "results", report, chunks)

    def close(self) -> None:
        for spool in self._spools.values():
            spool.close()


def _spliced(
    write: Callable[[Report], str], key: str, report: Report, chunks: Iterator[tuple[Finding, ...]]
) -> Iterator[str]:
    """The text that `write` would give for all the findings at once. No JSON string holds a line break."""
    frame = write(report)
    empty = re.search(rf'^( +)"{key}": \[\]', frame, re.MULTILINE)
    assert empty is not None  # the report has no findings of its own
    opening, closing = f'\n{empty[1]}"{key}": [\n', f"\n{empty[1]}]"
    waiting = None
    for chunk in chunks:
        if members := write(replace(report, findings=chunk)).partition(opening)[2].partition(closing)[0]:
            yield frame[: empty.end() - 1] if waiting is None else waiting + ","
            waiting = members
    yield frame if waiting is None else waiting + closing + frame[empty.end() :]


class Listing:
    def __init__(self, everything: bool) -> None:
        self._everything = everything
        self._kept: defaultdict[_Group, Spool[Finding]] = defaultdict(Spool)
        self._counts: Counter[_Group] = Counter()

    def add(self, findings: list[Finding]) -> None:
        for finding in findings:
            group = (finding.waived, finding.severity or Severity.ERROR, finding.rule)
            self._counts[group] += 1
            if self._everything or self._counts[group] <= _MOST_SHOWN:
                self._kept[group].append(finding)

    def lines(self, report: Report) -> Iterator[str]:
        is_whole = self._everything or (self._counts.total() <= _LISTED_WHOLE and not report.count_waived())
        for group in sorted(self._kept, key=lambda group: (group[0], group[1].rank)):
            (is_waived, severity, rule), count = group, self._counts[group]
            if is_waived and not is_whole:
                continue
            shown = shown_of(count, SHOWN_PER_RULE[severity], is_whole)
            for chunk in self._kept[group].chunks():
                yield "\n".join(line for finding in chunk[:shown] for line in finding_lines(finding))
            yield from [more_line(count - shown, rule, severity), ""] if count > shown else [""]
        yield ending(report)

    def close(self) -> None:
        for spool in self._kept.values():
            spool.close()


def folded(findings: list[Finding]) -> list[Finding]:
    others: list[Finding] = []
    by_resource: dict[object, list[MissingElement]] = {}
    for finding in findings:
        if isinstance(finding, MissingElement) and finding.is_conditional and not finding.waived:
            by_resource.setdefault((finding.place, finding.resource), []).append(finding)
        else:
            others.append(finding)
    return [*others, *(notes[0] if len(notes) == 1 else _as_one(notes) for notes in by_resource.values())]


def _as_one(notes: list[MissingElement]) -> Finding:
    names = list(dict.fromkeys(note.element for note in notes))
    lines = [names[0]]
    for name in names[1:]:
        if len(lines[-1]) + len(name) < _LINE_WIDTH:
            lines[-1] += f"; {name}"
        else:
            lines[-1:] = [lines[-1] + ";", name]
    return replace(
        notes[0],
        message=f"{notes[0].resource} lacks {counted(len(names), 'element')} whose need depends on the case",
        details=tuple(map(Detail, lines)),
        mend="add those that apply; --all gives the condition and the path of each",
    )


@dataclass
class _SummaryRow:
    first: Finding
    count: int = 0
    records: int = 0

    @property
    def order(self) -> tuple[bool, int, int, str, str]:
        first = self.first
        return first.waived, (first.severity or Severity.ERROR).rank, -self.count, first.rule, first.term or ""


class Summary:
    def __init__(self, form: str, prefixes: Prefixes) -> None:
        self._form, self._prefixes = form, prefixes
        self._rows: dict[object, _SummaryRow] = {}

    def add(self, findings: list[Finding]) -> None:
        seen = set()
        for finding in findings:
            key = (finding.rule, finding.term, finding.severity, finding.waived)
            row = self._rows.get(key) or self._rows.setdefault(key, _SummaryRow(finding))
            row.count += 1
            row.records += key not in seen
            seen.add(key)

    def lines(self, report: Report) -> Iterator[str]:
        rows = sorted(self._rows.values(), key=lambda row: row.order)
        if self._form == "json":
            firsts = report_values(replace(report, findings=tuple(row.first for row in rows)))
            yield json_text({"summary": [_entry(row) for row in rows], **firsts})
            return
        if rows:
            table = [_HEADINGS, *map(self._cells, rows)]
            widths = [max(map(len, column)) for column in zip(*table, strict=True)]
            for cells in table:
                aligned = (f"{cell:{'>' if at < _NUMBERS else '<'}{widths[at]}}" for at, cell in enumerate(cells))
                yield "  ".join(aligned).rstrip()
            yield ""
        yield ending(report)

    def close(self) -> None:
        """Nothing is on the disk."""

    def _cells(self, row: _SummaryRow) -> tuple[str, ...]:
        first = row.first
        severity = "waived" if first.waived else str(first.severity)
        term = self._prefixes.curie(first.term) if first.term else "-"
        return f"{row.count:,}", f"{row.records:,}", severity, first.rule, printable(term), printable(str(first.place))


def _entry(row: _SummaryRow) -> dict[str, object]:
    first = row.first
    kind = {"rule": first.rule, "term": first.term, "severity": first.severity, "waived": first.waived}
    return {**kind, "count": row.count, "records": row.records}
