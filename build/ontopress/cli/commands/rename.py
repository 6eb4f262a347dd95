from pathlib import Path

import click

from ontopress.cli import options


@click.command("rename")
@click.argument("old", required=False)
@click.argument("new", required=False)
@options.files
@click.option(
    "--from",
    "table",
    type=options.PATH,
    metavar="TABLE",
    help='Rename all the terms of a table with the columns "old" and "new", in place of OLD and NEW.',
)
@options.project
@options.base
@options.dry_run
@click.option("--keep-old", is_flag=True, help="Keep OLD as a deprecated term although no archived release has it.")
def command(
    old: str | None,
    new: str | None,
    files: tuple[Path, ...],
    table: Path | None,
    folder: Path | None,
    base: str | None,
    dry_run: bool,
    keep_old: bool,
) -> int:
    """Give a term a new name, wherever the project uses it.

    OLD and NEW are prefixed names or IRIs. If OLD has been released, it stays as a deprecated term, replaced by NEW.
    """
    from ontopress.cli.reports.editing import carry_out
    from ontopress.pipeline.sources.rename import rename, rename_from
    from ontopress.project.project import open_project

    if table:
        project = open_project(folder, [*(Path(each) for each in (old, new) if each), *files], base=base)
        return carry_out(rename_from(project, table, keep_old), dry_run)
    if old is None or new is None:
        raise click.UsageError("Give OLD and NEW, or --from TABLE.")
    return carry_out(rename(open_project(folder, files, base=base), old, new, keep_old), dry_run)
