"""A report of findings as text, JSON or GitHub annotations.

The text reads like a compiler's, and is grouped so that many findings of one kind do not bury the rest.
"""

import os
from collections.abc import Iterator, Sequence

import click

from ontopress.cli.reports.report_words import (
    details_json,
    explanation,
    fix_command,
    json_text,
    place_keys,
    printable,
    shown_of,
    skipped_line,
    tally,
)
from ontopress.cli.reports.sarif import as_sarif
from ontopress.model.findings import Finding, Report, Severity
from ontopress.phrases import counted

SHOWN_PER_RULE = {Severity.ERROR: 50, Severity.WARNING: 5, Severity.NOTE: 2}
_SHOWN_IF_NEW = 10
_COLOURS = {Severity.ERROR: "red", Severity.WARNING: "yellow", Severity.NOTE: "cyan"}
_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def show_report(report: Report, form: str = "text", everything: bool = False) -> None:
    """`everything` makes the text and SARIF list each finding, the waived ones too."""
    if form in ("text", "sarif"):
        shown = (as_text if form == "text" else as_sarif)(report, everything)
    else:
        shown = (as_json if form == "json" else as_annotations)(report)
    show_coloured(shown)


def show_coloured(text: str) -> None:
    click.echo(text, color=False if os.environ.get("NO_COLOR") else None)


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
    limit = max(SHOWN_PER_RULE[severity], _SHOWN_IF_NEW if findings[0].new else 0)
    shown = findings[: shown_of(len(findings), limit, everything)]
    for finding in shown:
        yield from finding_lines(finding)
    if rest := len(findings) - len(shown):
        yield more_line(rest, findings[0].rule, severity)


def finding_lines(finding: Finding) -> Iterator[str]:
    severity = finding.severity or Severity.ERROR
    label = f"{'waived ' if finding.waived else ''}{severity}[{printable(finding.rule)}]"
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


def as_json(report: Report) -> str:
    return json_text(report_values(report))


def report_values(report: Report) -> dict[str, object]:
    """Every finding, for programs. Terms are whole IRIs."""
    reasons = {rule: each.reason for each in report.skipped for rule in each.rules}
    return {
        "findings": [_finding(finding, bool(report.since)) for finding in report.findings],
        "skipped": list(reasons),
        "skipped_reasons": reasons,
        "remarks": report.remarks,
        "checked": report.checked,
        **({} if report.profiles is None else {"profiles": report.profiles}),
        **({"since": report.since} if report.since else {}),
    }


def _finding(finding: Finding, is_compared: bool) -> dict[str, object]:
    return {
        "rule": finding.rule,
        "severity": finding.severity,
        "term": finding.term,
        "related": finding.related,
        "message": finding.message,
        "mend": finding.mend,
        **place_keys(finding.place),
        "details": details_json(finding.details),
        "witness": finding.witness or None,
        "waived": finding.waived,
        "waiver_reason": finding.waiver_reason or None,
        **({"fix": fix_command(finding)} if finding.fix else {}),
        **({"new": finding.new} if is_compared else {}),
    }


def as_annotations(report: Report) -> str:
    """GitHub Actions workflow commands, which show as annotations on a pull request."""
    return "\n".join(
        [
            *(_annotation(finding) for finding in report.findings if not finding.waived),
            *(_workflow_command("notice", skipped_line(each), title="skipped") for each in report.skipped),
            *(_workflow_command("notice", printable(remark), title="remark") for remark in report.remarks),
            tally(report),
        ]
    )


def _annotation(finding: Finding) -> str:
    file, line, column = finding.place or (None, None, None)
    message = finding.message + (f' (column "{column}")' if column else "")
    level = "notice" if finding.severity is Severity.NOTE else str(finding.severity)
    text = "\n".join([printable(message), *explanation(finding)])
    return _workflow_command(level, text, file=file, line=line, title=finding.rule)


def _workflow_command(level: str, message: str, **properties: str | int | None) -> str:
    listed = [f"{key}={printable(str(value)).translate(_IN_PROPERTY)}" for key, value in properties.items() if value]
    return f"::{level} {','.join(listed)}::{message.translate(_IN_MESSAGE)}"
