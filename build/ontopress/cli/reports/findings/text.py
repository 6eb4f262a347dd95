"""Findings for people: like a compiler's, and grouped so that many of one kind do not bury the rest."""

from collections.abc import Iterator, Sequence

import click

from ontopress.cli.reports.report_words import counted, explanation, printable, skipped_line, tally
from ontopress.model.findings import Finding, Report, Severity

_SHOWN_PER_RULE = {Severity.ERROR: 50, Severity.WARNING: 5, Severity.NOTE: 2}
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
    ending = [*map(printable, report.remarks), *map(skipped_line, report.skipped)]
    return "\n\n".join([*blocks, "\n".join([*ending, click.style(tally(report), bold=True)])])


def _blocks(findings: Sequence[Finding], everything: bool) -> Iterator[str]:
    for severity in Severity:
        groups: dict[str, list[Finding]] = {}
        for finding in findings:
            if finding.severity is severity:
                groups.setdefault(finding.rule, []).append(finding)
        yield from ("\n".join(_group(group, severity, everything)) for group in groups.values())


def _group(findings: Sequence[Finding], severity: Severity, everything: bool) -> Iterator[str]:
    limit = max(_SHOWN_PER_RULE[severity], _SHOWN_IF_NEW * findings[0].new)
    # A line that says "1 more" might as well show it.
    shown = findings if everything or len(findings) <= limit + 1 else findings[:limit]
    rule = printable(findings[0].rule)
    for finding in shown:
        label = f"{'waived ' * finding.waived}{severity}[{rule}]"
        where = f"{printable(str(finding.place))}: " if finding.place else ""
        yield f"{where}{click.style(label, fg=_COLOURS[severity], bold=True)} {printable(finding.message)}"
        yield from (f"  {line}".rstrip() for line in explanation(finding))
        if finding.waived:
            yield f"  waived: {printable(finding.waiver_reason)}"
    if rest := len(findings) - len(shown):
        yield click.style(
            f"... and {counted(rest, f'more {rule} {severity}')}; `{_command()} --all` lists them", dim=True
        )


def _command() -> str:
    """The running command if it can list everything; `build` and `release` leave that to `check`."""
    context = click.get_current_context(silent=True)
    has_all = context and any("--all" in option.opts for option in context.command.params)
    return context.command_path if context and has_all else "ontopress check"
