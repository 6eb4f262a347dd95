"""The report of `validate`. As text, it lists the elements that depend on the case under their resource."""

from dataclasses import replace

from ontopress.checks.record_rules import MissingElement
from ontopress.cli.reports.findings import show_report
from ontopress.cli.reports.report_words import counted
from ontopress.model.findings import Detail, Finding, Report

_LINE_WIDTH = 100
# A report on a record or a few is listed whole; one on a catalogue is cut short like that of `check`.
_LISTED_WHOLE = 40


def show_record_report(report: Report, form: str, everything: bool) -> None:
    if form == "text" and not everything:
        report = replace(report, findings=_folded(report.findings))
        everything = len(report.findings) <= _LISTED_WHOLE and not any(each.waived for each in report.findings)
    show_report(report, form, everything)


def _folded(findings: tuple[Finding, ...]) -> tuple[Finding, ...]:
    others: list[Finding] = []
    by_resource: dict[object, list[MissingElement]] = {}
    for finding in findings:
        if isinstance(finding, MissingElement) and finding.is_conditional and not finding.waived:
            by_resource.setdefault((finding.place, finding.resource), []).append(finding)
        else:
            others.append(finding)
    return (*others, *(notes[0] if len(notes) == 1 else _as_one(notes) for notes in by_resource.values()))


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
