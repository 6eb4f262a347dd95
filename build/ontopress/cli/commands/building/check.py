from pathlib import Path

import click

from ontopress.cli import options


@click.command("check")
@options.examining
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "github", "sarif"]),
    default="text",
    show_default=True,
    help="The form of the report.",
)
@click.option("--all", "everything", is_flag=True, help="List every finding, the waived ones too.")
def command(
    files: tuple[Path, ...],
    folder: Path | None,
    form: str,
    everything: bool,
    name: str | None,
    version: str | None,
    base: str | None,
    fail_on: str,
    strict: bool,
    reasoner: str | None,
) -> int:
    """Run every rule and the reasoner. Writes nothing."""
    from ontopress.cli.reports.findings import show_report
    from ontopress.pipeline.building.examine import examine
    from ontopress.project.project import open_project

    report = examine(
        open_project(folder, files, name=name, version=version, base=base, reasoner=reasoner), options.progress
    ).report
    show_report(report, form, everything)
    return int(report.fails(fail_on, strict))
