"""Findings as SARIF 2.1.0 (https://docs.oasis-open.org/sarif/sarif/v2.1.0/), for code scanning and editors."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote

from ontopress import __version__
from ontopress.checks.runner import RULES
from ontopress.cli.reports.report_words import explanation, fix_command, json_text, printable, skipped_line
from ontopress.errors import Place
from ontopress.model.findings import Finding, Fix, Report

if TYPE_CHECKING:
    from ontopress.editing.draft import LineEdit

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"


def as_sarif(report: Report, everything: bool = False, fixes: "Mapping[Fix, Sequence[LineEdit]] | None" = None) -> str:
    """Waived findings are left out unless `everything` is asked for, since GitHub would show them as open alerts."""
    findings = [finding for finding in report.findings if everything or not finding.waived]
    rules = list(dict.fromkeys([*report.checked, *(finding.rule for finding in report.findings)]))
    notes = [
        *({"level": "warning", "message": _message(skipped_line(each))} for each in report.skipped),
        *({"level": "note", "message": _message(remark)} for remark in report.remarks),
    ]
    run = {
        "tool": {"driver": {"name": "ontopress", "version": __version__, "rules": [_rule(each) for each in rules]}},
        "columnKind": "unicodeCodePoints",
        "invocations": [{"executionSuccessful": True, "toolExecutionNotifications": notes}],
        "results": [
            _result(finding, rules.index(finding.rule))
            | ({"baselineState": "new" if finding.new else "unchanged"} if report.since else {})
            | ({"fixes": [_fix(finding, fixes[finding.fix])]} if fixes and finding.fix and finding.fix in fixes else {})
            for finding in findings
        ],
    }
    return json_text({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]})


def _message(text: str) -> dict[str, str]:
    """Braces would be read as placeholders (section 3.11.5), and [a](b) as a link (section 3.11.6)."""
    return {"text": text.replace("{", "{{").replace("}", "}}").replace("](", "\\](")}


def _rule(rule_id: str) -> dict[str, object]:
    if rule_id not in RULES:
        return {"id": rule_id, "shortDescription": _message("A rule of the project's own.")}
    rule = RULES[rule_id]
    return {
        "id": rule_id,
        "shortDescription": _message(rule.description.partition(". ")[0].rstrip(".") + "."),
        "fullDescription": _message(rule.description),
        "help": _message(rule.description),
        "defaultConfiguration": {"level": rule.severity},
    }


def _result(finding: Finding, rule_index: int) -> dict[str, object]:
    location = _location(finding.place) if finding.place else {}
    if finding.term:
        location["logicalLocations"] = [{"fullyQualifiedName": finding.term}]
    reasons = [(detail.text, detail.place) for detail in finding.details if detail.place]
    return {
        "ruleId": finding.rule,
        "ruleIndex": rule_index,
        "level": finding.severity,
        "message": _message("\n".join([printable(finding.message), *explanation(finding)])),
        "locations": [location] if location else [],
        "relatedLocations": [
            {"id": number, "message": _message(text), **_location(place)}
            for number, (text, place) in enumerate(reasons, 1)
        ],
        "suppressions": [{"kind": "external", "justification": finding.waiver_reason}] if finding.waived else [],
        **({"properties": {"fix": fix_command(finding)}} if finding.fix else {}),
    }


def _fix(finding: Finding, edits: "Sequence[LineEdit]") -> dict[str, object]:
    replacements: dict[str, list[object]] = {}
    for file, first, end, text in edits:
        region = {"startLine": first, "startColumn": 1, "endLine": end, "endColumn": 1}
        replacements.setdefault(file, []).append({"deletedRegion": region, "insertedContent": {"text": text}})
    changes = [{"artifactLocation": _artifact(file), "replacements": each} for file, each in replacements.items()]
    return {"description": _message(printable(finding.mend)), "artifactChanges": changes}


def _artifact(file: str) -> dict[str, str]:
    return {"uri": Path(file).as_uri() if Path(file).is_absolute() else quote(os.fsencode(file))}


def _location(place: Place) -> dict[str, object]:
    region = {"region": {"startLine": place.line}} if place.line else {}
    return {"physicalLocation": {"artifactLocation": _artifact(place.file), **region}}
