import datetime
from pathlib import Path

import click

from ontopress.cli import options


def _reason(_context: click.Context, _option: click.Parameter, reason: str | None) -> str | None:
    if reason is not None and (not reason.strip() or reason.startswith("--")):
        raise click.BadParameter("give the reason in words; it is recorded in the manifest")
    return reason and reason.strip()


@click.command("release")
@click.argument("version")
@options.project
@click.option(
    "--date",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="YYYY-MM-DD",
    help="The date of issue. Default: that of the project file if it names this version, else the version if it is a "
    "date, else today.",
)
@options.reasoner
@click.option("--dry-run", is_flag=True, help="Do everything but store the release.")
@click.option(
    "--allow-small-step", metavar="REASON", callback=_reason, help="Release although the change needs a larger step."
)
@click.option(
    "--allow-removal", metavar="REASON", callback=_reason, help="Release although a removed term was not deprecated."
)
def command(
    version: str,
    folder: Path | None,
    date: datetime.datetime | None,
    reasoner: str | None,
    dry_run: bool,
    allow_small_step: str | None,
    allow_removal: str | None,
) -> int:
    """Check and test everything, then stamp and archive a version.

    VERSION is a number such as 1.2.0, 2.1 or 3, a preview such as 2.0.0-rc.1, or a date such as 2025-03-01.
    """
    from ontopress.cli.reports.asking import failure_lines
    from ontopress.cli.reports.check import show_report
    from ontopress.cli.reports.release import release_summary
    from ontopress.cli.reports.report_words import warning_lines
    from ontopress.pipeline.releasing.release import release
    from ontopress.project.project import open_project

    outcome = release(
        open_project(folder, reasoner=reasoner),
        version,
        date=date.date() if date else None,
        dry_run=dry_run,
        allow_small_step=allow_small_step,
        allow_removal=allow_removal,
        progress=options.progress,
    )
    show_report(outcome.report)
    for failed in outcome.tests.failed:
        click.echo("\n".join(failure_lines(failed)))
    for refusal in outcome.refusals:
        click.echo(refusal, err=True)
    for warning in outcome.warnings:
        click.echo("\n".join(warning_lines(warning)), err=True)
    click.echo(release_summary(outcome, dry_run))
    return int(bool(outcome.refusals))
