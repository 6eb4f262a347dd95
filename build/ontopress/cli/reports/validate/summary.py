"""`validate --summary`: the findings counted by rule and term, the gravest and then the commonest first."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ontopress.cli.reports.findings.json_report import as_json
from ontopress.cli.reports.findings.text import ending
from ontopress.cli.reports.report_words import json_text, printable
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import Finding, Report, Severity

_HEADINGS = ("findings", "records", "severity", "rule", "term", "first in")
_NUMBERS = 2


@dataclass
class _Row:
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
        self._rows: dict[object, _Row] = {}

    def add(self, findings: list[Finding]) -> None:
        seen = set()
        for finding in findings:
            key = (finding.rule, finding.term, finding.severity, finding.waived)
            row = self._rows.get(key) or self._rows.setdefault(key, _Row(finding))
            row.count += 1
            row.records += key not in seen
            seen.add(key)

    def lines(self, report: Report) -> Iterator[str]:
        rows = sorted(self._rows.values(), key=lambda row: row.order)
        if self._form == "json":
            firsts = json.loads(as_json(replace(report, findings=tuple(row.first for row in rows))))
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

    def _cells(self, row: _Row) -> tuple[str, ...]:
        first = row.first
        severity = "waived" if first.waived else str(first.severity)
        term = self._prefixes.curie(first.term) if first.term else "-"
        return f"{row.count:,}", f"{row.records:,}", severity, first.rule, printable(term), printable(str(first.place))


def _entry(row: _Row) -> dict[str, object]:
    first = row.first
    kind = {"rule": first.rule, "term": first.term, "severity": first.severity, "waived": first.waived}
    return {**kind, "count": row.count, "records": row.records}
