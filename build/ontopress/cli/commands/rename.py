from pathlib import Path

import click

from ontopress.cli import options


@click.command("rename")
@click.argument("old")
@click.argument("new")
@options.files
@options.project
@options.base
@options.dry_run
@click.option("--keep-old", is_flag=True, help="Keep OLD as a deprecated term although no archived release has it.")
def command(
    old: str, new: str, files: tuple[Path, ...], folder: Path | None, base: str | None, dry_run: bool, keep_old: bool
) -> int:
    """Give a term a new name, wherever the project uses it.

    OLD and NEW are prefixed names or IRIs. If OLD has been released, it stays as a deprecated term, replaced by NEW.
    """
    from ontopress.cli.reports.editing import carry_out
    from ontopress.pipeline.sources.rename import rename
    from ontopress.project.project import open_project

    return carry_out(rename(open_project(folder, files, base=base), old, new, keep_old), dry_run)
