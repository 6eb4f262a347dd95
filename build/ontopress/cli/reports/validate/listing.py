"""The findings as text. The elements that depend on the case are listed under their resource."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ontopress.checks.record_rules import MissingElement
from ontopress.cli.reports.findings.text import SHOWN_PER_RULE, ending, finding_lines, more_line
from ontopress.model.findings import Detail, Finding, Report, Severity
from ontopress.phrases import counted
from ontopress.records.bulk.spool import Spool

_LINE_WIDTH = 100
# A report on a record or a few is listed whole; one on a catalogue is cut short like that of `check`.
_LISTED_WHOLE = 40
_MOST_SHOWN = max(_LISTED_WHOLE, *SHOWN_PER_RULE.values()) + 1

# Whether they are waived, their severity and their rule.
_Group = tuple[bool, Severity, str]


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
            # A line that says "1 more" might as well show it.
            shown = count if is_whole or count <= SHOWN_PER_RULE[severity] + 1 else SHOWN_PER_RULE[severity]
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
