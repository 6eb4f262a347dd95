"""Findings for people: like a compiler's, and grouped so that many of one kind do not bury the rest."""

from collections.abc import Iterator, Sequence

import click

from ontopress.cli.reports.report_words import explanation, printable, skipped_line, tally
from ontopress.model.findings import Finding, Report, Severity
from ontopress.phrases import counted

SHOWN_PER_RULE = {Severity.ERROR: 50, Severity.WARNING: 5, Severity.NOTE: 2}
_SHOWN_IF_NEW = 10
_COLOURS = {Severity.ERROR: "red", Severity.WARNING: "yellow", Severity.NOTE: "cyan"}


def as_text(report: Report, everything: bool = False) -> str:
    new = [finding for finding in report.findings if finding.new and not finding.waived]
    old = [finding for finding in report.findings if not finding.new and not finding.waived]
    waived = [finding for finding in report.findings if finding.waived and everything]
    blocks: list[str] = []
    for heading, findings in ((f"New since {report.since}:", new), (f"Already in {report.since}:", old), ("", waived)):
        if heading and findings and new and old:
            blocks.append(click.style(printable(heading), bold=True))
        blocks += _blocks(findings, everything)
    return "\n\n".join([*blocks, ending(report)])


def _blocks(findings: Sequence[Finding], everything: bool) -> Iterator[str]:
    for severity in Severity:
        groups: dict[str, list[Finding]] = {}
        for finding in findings:
            if finding.severity is severity:
                groups.setdefault(finding.rule, []).append(finding)
        yield from ("\n".join(_group(group, severity, everything)) for group in groups.values())


def _group(findings: Sequence[Finding], severity: Severity, everything: bool) -> Iterator[str]:
    limit = max(SHOWN_PER_RULE[severity], _SHOWN_IF_NEW * findings[0].new)
    # A line that says "1 more" might as well show it.
    shown = findings if everything or len(findings) <= limit + 1 else findings[:limit]
    for finding in shown:
        yield from finding_lines(finding)
    if rest := len(findings) - len(shown):
        yield more_line(rest, findings[0].rule, severity)


def finding_lines(finding: Finding) -> Iterator[str]:
    severity = finding.severity or Severity.ERROR
    label = f"{'waived ' * finding.waived}{severity}[{printable(finding.rule)}]"
    where = f"{printable(str(finding.place))}: " if finding.place else ""
    yield f"{where}{click.style(label, fg=_COLOURS[severity], bold=True)} {printable(finding.message)}"
    yield from (f"  {line}".rstrip() for line in explanation(finding))
    if finding.waived:
        yield f"  waived: {printable(finding.waiver_reason)}"


def more_line(rest: int, rule: str, severity: Severity) -> str:
    more = counted(rest, f"more {printable(rule)} {severity}")
    return click.style(f"... and {more}; `{_command()} --all` lists them", dim=True)


def ending(report: Report) -> str:
    lines = [*map(printable, report.remarks), *map(skipped_line, report.skipped)]
    return "\n".join([*lines, click.style(tally(report), bold=True)])


def _command() -> str:
    """The running command if it can list everything; `build` and `release` leave that to `check`."""
    context = click.get_current_context(silent=True)
    has_all = context and any("--all" in option.opts for option in context.command.params)
    return context.command_path if context and has_all else "ontopress check"
