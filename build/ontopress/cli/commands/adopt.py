import datetime
from pathlib import Path

import click

from ontopress.cli import options


@click.command("adopt")
@click.argument("files", nargs=-1, required=True, type=options.PATH, metavar="FILE...")
@options.project
@click.option("--version", metavar="V", help="The version of a single file. Default: what its header says.")
@click.option(
    "--date",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="YYYY-MM-DD",
    help="The date of issue of a single file. Default: what its header says.",
)
def command(files: tuple[Path, ...], folder: Path | None, version: str | None, date: datetime.datetime | None) -> None:
    """Archive releases that were published before ontopress, a file each.

    Each file is kept byte for byte, and gets its other syntaxes, a changelog entry, pages and a version address. Its
    findings are recorded and refuse nothing. Releases that are already archived stay untouched.
    """
    from ontopress.cli.reports.release import adoption_summary
    from ontopress.pipeline.releasing.adopt import adopt
    from ontopress.project.project import open_project

    day = date.date() if date else None
    click.echo(
        adoption_summary(adopt(open_project(folder), files, version=version, date=day, progress=options.progress))
    )
