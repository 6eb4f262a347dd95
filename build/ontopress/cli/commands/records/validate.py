from pathlib import Path

import click

from ontopress.cli import options

_UNREADABLE = 2


@click.command("validate")
@click.argument(
    "records", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False), metavar="RECORD..."
)
@options.project
@click.option("--profile", metavar="NAME", help="Also ask for the elements of the project's profiles/NAME.csv.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json"]),
    default="text",
    show_default=True,
    help="The form of the report.",
)
@click.option("--all", "everything", is_flag=True, help="List every finding by itself, the waived ones too.")
@options.base
@options.fail_on
@options.strict
def command(
    records: tuple[Path, ...],
    folder: Path | None,
    profile: str | None,
    form: str,
    everything: bool,
    base: str | None,
    fail_on: str,
    strict: bool,
) -> int:
    """Check records against the ontology. A RECORD is an RDF file, or a folder of them."""
    from ontopress.cli.reports.validate import show_record_report
    from ontopress.pipeline.records.validate import validate
    from ontopress.project.project import open_project

    validation = validate(open_project(folder), records, profile, base)
    show_record_report(validation.report, form, everything)
    return _UNREADABLE if validation.unreadable else int(validation.report.fails(fail_on, strict))
