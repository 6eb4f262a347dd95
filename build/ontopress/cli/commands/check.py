from pathlib import Path

import click

from ontopress.cli import options


@click.command("check")
@options.examining
@options.findings_format
@click.option("--all", "everything", is_flag=True, help="List every finding, the waived ones too.")
@click.option(
    "--new",
    "new_since",
    is_flag=False,
    flag_value="",
    metavar="[BASE]",
    help="Show, and fail on, only the findings that this version, git revision or folder did not have. "
    "Default: the last release.",
)
def command(
    files: tuple[Path, ...],
    folder: Path | None,
    form: str,
    everything: bool,
    new_since: str | None,
    name: str | None,
    version: str | None,
    base: str | None,
    fail_on: str,
    strict: bool,
    reasoner: str | None,
) -> int:
    """Run every rule and the reasoner. Writes nothing.

    The findings that the last release did not have come first.
    """
    from ontopress.cli.reports.check import show_report
    from ontopress.pipeline.building.check import check
    from ontopress.project.project import open_project

    project = open_project(folder, files, name=name, version=version, base=base, reasoner=reasoner)
    examination = check(project, new_since, options.progress)
    report = examination.report
    if form == "sarif":
        from ontopress.cli.reports.sarif import as_sarif
        from ontopress.editing.draft import Draft, line_edits

        fixes = (each.fix for each in report.findings if each.fix and (everything or not each.waived))
        click.echo(as_sarif(report, everything, line_edits(Draft(project, examination.ontology), fixes)))
    else:
        show_report(report, form, everything)
    return int(report.fails(fail_on, strict))
