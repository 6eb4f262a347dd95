"""Every finding as JSON, SARIF or GitHub annotations, written some hundreds at a time by the writers of `check`."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from ontopress.cli.reports.findings.github import as_annotations
from ontopress.cli.reports.findings.json_report import as_json
from ontopress.cli.reports.findings.sarif import as_sarif
from ontopress.model.findings import Finding, Report, Severity
from ontopress.records.bulk.spool import Spool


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
