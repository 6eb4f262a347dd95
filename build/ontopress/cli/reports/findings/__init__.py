"""A report as text, JSON, GitHub annotations or SARIF."""

import os

import click

from ontopress.cli.reports.findings.github import as_annotations
from ontopress.cli.reports.findings.json_report import as_json
from ontopress.cli.reports.findings.sarif import as_sarif
from ontopress.cli.reports.findings.text import as_text
from ontopress.model.findings import Report

_FOR_MACHINES = {"json": as_json, "github": as_annotations, "sarif": as_sarif}


def show_report(report: Report, form: str = "text", everything: bool = False) -> None:
    """`everything` makes the text list each finding, the waived ones too."""
    shown = as_text(report, everything) if form == "text" else _FOR_MACHINES[form](report)
    click.echo(shown, color=False if os.environ.get("NO_COLOR") else None)
