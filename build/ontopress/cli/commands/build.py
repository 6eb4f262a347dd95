from pathlib import Path

import click

from ontopress.cli import options


@click.command("build")
@options.examining
@click.option("--out", type=options.PATH, default="out", metavar="DIR", show_default=True, help="The output folder.")
@click.option("--no-docs", is_flag=True, help="Leave out the documentation site.")
@click.option(
    "--remake",
    is_flag=True,
    help="Make the products from the sources even if this version is archived, and say which differ from the "
    "archive's. A difference in triples is an error.",
)
def command(
    files: tuple[Path, ...],
    folder: Path | None,
    out: Path,
    no_docs: bool,
    remake: bool,
    name: str | None,
    version: str | None,
    base: str | None,
    fail_on: str,
    strict: bool,
    reasoner: str | None,
) -> int:
    """Check, reason, stamp, and write the release with its site."""
    from ontopress.cli.reports.build import summary
    from ontopress.cli.reports.check import show_report
    from ontopress.pipeline.building.build import build
    from ontopress.project.project import open_project

    project = open_project(folder, files, name=name, version=version, base=base, reasoner=reasoner)
    built = build(
        project, out, docs=not no_docs, fail_on=fail_on, strict=strict, remake=remake, progress=options.progress
    )
    show_report(built.examination.report)
    click.echo(summary(built, out, remake))
    return int(built.release is None)
