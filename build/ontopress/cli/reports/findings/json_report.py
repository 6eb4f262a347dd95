"""Every finding, for programs. Terms are whole IRIs."""

from ontopress.cli.reports.report_words import fix_command, json_text
from ontopress.errors import Place
from ontopress.model.findings import Finding, Report


def as_json(report: Report) -> str:
    reasons = {rule: each.reason for each in report.skipped for rule in each.rules}
    return json_text(
        {
            "findings": [_finding(finding, bool(report.since)) for finding in report.findings],
            "skipped": list(reasons),
            "skipped_reasons": reasons,
            "remarks": report.remarks,
            "checked": report.checked,
            **({} if report.profiles is None else {"profiles": report.profiles}),
            **({"since": report.since} if report.since else {}),
        }
    )


def _finding(finding: Finding, is_compared: bool) -> dict[str, object]:
    return {
        "rule": finding.rule,
        "severity": finding.severity,
        "term": finding.term,
        "related": finding.related,
        "message": finding.message,
        "mend": finding.mend,
        **_place(finding.place),
        "details": [{"text": detail.text, **_place(detail.place)} for detail in finding.details],
        "witness": finding.witness or None,
        "waived": finding.waived,
        "waiver_reason": finding.waiver_reason or None,
        **({"fix": fix_command(finding)} if finding.fix else {}),
        **({"new": finding.new} if is_compared else {}),
    }


def _place(place: Place | None) -> dict[str, object]:
    return place._asdict() if place else dict.fromkeys(Place._fields)
