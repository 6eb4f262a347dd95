from pathlib import Path

import click

from ontopress.cli import options


@click.command("deprecate")
@click.argument("term")
@options.files
@click.option("--replaced-by", metavar="TERM", help="The term to use instead, of this or another vocabulary.")
@options.project
@options.base
@options.dry_run
def command(
    term: str, files: tuple[Path, ...], replaced_by: str | None, folder: Path | None, base: str | None, dry_run: bool
) -> int:
    """Retire a term, as the project has retired others.

    Its uses are pointed at the replacement, and those that need a decision are listed.
    """
    from ontopress.cli.reports.editing import carry_out
    from ontopress.pipeline.sources.deprecate import deprecate
    from ontopress.project.project import open_project

    return carry_out(deprecate(open_project(folder, files, base=base), term, replaced_by), dry_run)
