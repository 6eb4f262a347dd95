"""A report as text, JSON, GitHub annotations or SARIF."""

import os

import click

from ontopress.cli.reports.findings.github import as_annotations
from ontopress.cli.reports.findings.json_report import as_json
from ontopress.cli.reports.findings.sarif import as_sarif
from ontopress.cli.reports.findings.text import as_text
from ontopress.model.findings import Report


def show_report(report: Report, form: str = "text", everything: bool = False) -> None:
    """`everything` makes the text and SARIF list each finding, the waived ones too."""
    if form in ("text", "sarif"):
        shown = (as_text if form == "text" else as_sarif)(report, everything)
    else:
        shown = (as_json if form == "json" else as_annotations)(report)
    click.echo(shown, color=False if os.environ.get("NO_COLOR") else None)
