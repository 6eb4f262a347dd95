"""What `serve --watch` tells after a save, in the terminal and in the page."""

from dataclasses import replace
from pathlib import Path

import click

from ontopress.cli.reports.check import as_text
from ontopress.cli.reports.report_words import skipped_line, tally
from ontopress.model.findings import Report
from ontopress.pipeline.building.watch import Checked, Failed, FolderWritten
from ontopress.releases.web.preview_server import LiveServer


def show_event(event: Checked | Failed | FolderWritten, server: LiveServer, out: Path, fail_on: str) -> None:
    if isinstance(event, FolderWritten):
        server.written()
        click.echo(f"Wrote {out}")
    elif isinstance(event, Checked) and event.make_page:
        server.show(event.make_page)
        click.echo("\n".join([f"Checked: {tally(event.report)}", *map(skipped_line, event.report.skipped)]))
    else:
        text = event.message if isinstance(event, Failed) else _what_fails(event.report, fail_on)
        server.fail(click.unstyle(text))
        click.echo(f"\n{text}\nThe build failed, and {out} is as it was.\n")


def _what_fails(report: Report, fail_on: str) -> str:
    """The notes of every save would bury it."""
    failing = tuple(each for each in report.findings if Report((each,)).fails(fail_on))
    return as_text(replace(report, findings=failing, remarks=()))
