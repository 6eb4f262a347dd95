from pathlib import Path

import click

from ontopress.cli import options


@click.command("deprecate")
@click.argument("term", required=False)
@options.files
@click.option("--replaced-by", metavar="TERM", help="The term to use instead, of this or another vocabulary.")
@click.option(
    "--from",
    "table",
    type=options.PATH,
    metavar="TABLE",
    help='Retire all the terms of a table with the columns "term" and "replaced-by", in place of TERM.',
)
@options.project
@options.base
@options.dry_run
def command(
    term: str | None,
    files: tuple[Path, ...],
    replaced_by: str | None,
    table: Path | None,
    folder: Path | None,
    base: str | None,
    dry_run: bool,
) -> int:
    """Retire a term, as the project has retired others.

    Its uses are pointed at the replacement, and those that need a decision are listed. Its children stay under its
    parents.
    """
    from ontopress.cli.reports.editing import carry_out
    from ontopress.pipeline.sources.deprecate import deprecate, deprecate_from
    from ontopress.project.project import open_project

    if table and replaced_by:
        raise click.UsageError('With --from, the replacements belong in the table\'s column "replaced-by".')
    if table:
        project = open_project(folder, [Path(term), *files] if term else [], base=base)
        return carry_out(deprecate_from(project, table), dry_run)
    if term is None:
        raise click.UsageError("Give TERM, or --from TABLE.")
    return carry_out(deprecate(open_project(folder, files, base=base), term, replaced_by), dry_run)
