"""A report as text, JSON, GitHub annotations or SARIF."""

import json

import click

from ontopress.model.findings import Report


def show_report(report: Report, form: str = "text", everything: bool = False) -> None:
    if form == "json":
        findings = [
            {
                "rule": each.rule,
                "severity": each.severity,
                "term": each.term,
                "related": each.related,
                "message": each.message,
                "mend": each.mend,
                "file": each.place and each.place.file,
                "line": each.place and each.place.line,
                "waived": each.waived,
            }
            for each in report.findings
        ]
        click.echo(
            json.dumps({"findings": findings, "skipped": [rule for each in report.skipped for rule in each.rules]})
        )
        return
    for each in report.findings:
        click.echo(f"{each.place}: {each.severity}[{each.rule}] {each.message}")
        for detail in each.details:
            click.echo(f"    {detail.text} ({detail.place})")
        click.echo(f"{each.witness}  mend: {each.mend}")
