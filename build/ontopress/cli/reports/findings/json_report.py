"""Every finding, for programs. Terms are whole IRIs."""

from ontopress.cli.reports.report_words import json_text
from ontopress.errors import Place
from ontopress.model.findings import Finding, Report


def as_json(report: Report) -> str:
    reasons = {rule: each.reason for each in report.skipped for rule in each.rules}
    return json_text(
        {
            "findings": [_finding(finding) for finding in report.findings],
            "skipped": list(reasons),
            "skipped_reasons": reasons,
            "remarks": report.remarks,
            "checked": report.checked,
        }
    )


def _finding(finding: Finding) -> dict[str, object]:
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
    }


def _place(place: Place | None) -> dict[str, object]:
    return place._asdict() if place else dict.fromkeys(Place._fields)
