"""The report of `validate`. It is gathered record by record, and takes the same memory for any number of them."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import click

from ontopress.cli.options import counting_records
from ontopress.cli.reports.check import as_annotations, as_json
from ontopress.cli.reports.sarif import as_sarif
from ontopress.cli.reports.validate_text import Listing, Summary, folded
from ontopress.model.findings import Finding, Report, Severity
from ontopress.pipeline.records.validate import Validator
from ontopress.records.bulk.spool import Spool
from ontopress.records.bulk.workers import Workers


class Form(NamedTuple):
    name: str
    everything: bool
    summary: bool


def show_record_report(validator: Validator, paths: Sequence[Path], workers: Workers, form: Form) -> Report:
    """The report that is returned has the counts of the findings, and not the findings."""
    gathering: Summary | Listing | ForMachines
    if form.summary:
        gathering = Summary(form.name, validator.prefixes)
    else:
        gathering = Listing(form.everything) if form.name == "text" else ForMachines(form.name, form.everything)
    folds = isinstance(gathering, Listing) and not form.everything
    counts: Counter[Severity | None] = Counter()
    with closing(gathering):
        with counting_records() as counting, closing(validator.findings(paths, workers, counting)) as by_record:
            for findings in map(folded, by_record) if folds else by_record:
                counts.update(None if finding.waived else finding.severity for finding in findings)
                gathering.add(findings)
        report = CountedReport(**vars(validator.report()), counts=counts)
        for lines in gathering.lines(report):
            click.echo(lines, color=False if os.environ.get("NO_COLOR") else None)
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
