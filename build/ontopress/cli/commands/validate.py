from pathlib import Path

import click

from ontopress.cli import options

_UNREADABLE = 2


@click.command("validate")
@options.records
@options.project
@click.option(
    "--profile",
    "profiles",
    multiple=True,
    metavar="NAME|FILE",
    help="Also judge by an element table or a DCTAP table: one in the project's profiles/, or a file. May be repeated.",
)
@options.findings_format
@click.option("--all", "everything", is_flag=True, help="List every finding by itself, the waived ones too.")
@click.option("--summary", is_flag=True, help="Count the findings by rule and term, as text or JSON.")
@options.base
@options.fail_on
@options.strict
@options.jobs
@options.scheduler
def command(
    records: tuple[Path, ...],
    folder: Path | None,
    profiles: tuple[str, ...],
    form: str,
    everything: bool,
    summary: bool,
    base: str | None,
    fail_on: str,
    strict: bool,
    jobs: int | None,
    scheduler: str | None,
) -> int:
    """Check records against the ontology and a profile.

    A RECORD is an RDF file, JSON Lines with a record a line, or a folder, zip or tar archive of those. Files may be
    gzipped. With a profile in a file, no project is needed.
    """
    from ontopress.cli.reports.validate import show_record_report
    from ontopress.pipeline.records.validate import Validator, project_for
    from ontopress.records.bulk.workers import Workers

    if summary and form not in ("text", "json"):
        raise click.UsageError(f"--summary is written as text or JSON, not as {form}")
    validator = Validator(project_for(folder, profiles), profiles, base)
    report = show_record_report(validator, records, Workers(jobs, scheduler), form, everything, summary)
    return _UNREADABLE if validator.unreadable else int(report.fails(fail_on, strict))
