from pathlib import Path

import click

from ontopress.cli import options


@click.command("diff")
@click.argument("old", required=False)
@click.argument("new", required=False)
@options.project
@options.base
@options.reasoner
@options.report_forms("text", "markdown", "json")
def command(
    old: str | None, new: str | None, folder: Path | None, base: str | None, reasoner: str | None, form: str
) -> None:
    """Say what changed in meaning, and which version step that needs.

    OLD and NEW are files, archived versions, folders or git revisions. Without NEW, OLD is compared with the sources;
    with neither, the last release is.
    """
    from ontopress.cli.reports.diff import diff_report
    from ontopress.pipeline.releasing.diff import diff

    click.echo(
        diff_report(diff(old, new, folder=folder, base=base, reasoner=reasoner, progress=options.progress), form)
    )
