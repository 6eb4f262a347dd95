"""Findings as GitHub Actions workflow commands, which show as annotations on a pull request."""

from ontopress.cli.reports.report_words import explanation, printable, skipped_line, tally
from ontopress.model.findings import Finding, Report, Severity

_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def as_annotations(report: Report) -> str:
    return "\n".join(
        [
            *(_annotation(finding) for finding in report.findings if not finding.waived),
            *(_command("notice", skipped_line(each), title="skipped") for each in report.skipped),
            *(_command("notice", printable(remark), title="remark") for remark in report.remarks),
            tally(report),
        ]
    )


def _annotation(finding: Finding) -> str:
    file, line, column = finding.place or (None, None, None)
    message = finding.message + (f' (column "{column}")' if column else "")
    level = "notice" if finding.severity is Severity.NOTE else str(finding.severity)
    text = "\n".join([printable(message), *explanation(finding)])
    return _command(level, text, file=file, line=line, title=finding.rule)


def _command(level: str, message: str, **properties: str | int | None) -> str:
    listed = [f"{key}={printable(str(value)).translate(_IN_PROPERTY)}" for key, value in properties.items() if value]
    return f"::{level} {','.join(listed)}::{message.translate(_IN_MESSAGE)}"
