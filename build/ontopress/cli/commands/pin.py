from pathlib import Path

import click

from ontopress.cli import options


@click.command("pin")
@click.argument("targets", nargs=-1, metavar="[IRI|URL|FILE]...")
@options.project
@click.option("--imports", is_flag=True, help="Pin every import that has no copy, and all that those import.")
@click.option("--extract", is_flag=True, help="Keep only the terms in use and the axioms that bear on them.")
@click.option("--name", metavar="NAME", help="What to call the vocabulary. Default: its prefix.")
@click.option("--dry-run", is_flag=True, help="Print the edit as a diff, and change nothing.")
@options.timeout
def command(
    targets: tuple[str, ...],
    folder: Path | None,
    imports: bool,
    extract: bool,
    name: str | None,
    dry_run: bool,
    timeout: float,
) -> None:
    """Pin a vocabulary at the version that it has now.

    A download is kept in the cache. A local file or an extract is kept in the project's imports/. To take new terms
    into an extract, give the name of its pin with --extract.
    """
    from ontopress.cli.reports.pinning import pin_summary
    from ontopress.pipeline.pinning.pin import pin
    from ontopress.project.project import open_project

    if not targets and not imports:
        raise click.UsageError("name an address or a file, or give --imports")
    outcome = pin(
        open_project(folder),
        targets,
        imports=imports,
        extract=extract,
        name=name,
        dry_run=dry_run,
        timeout=timeout,
        progress=options.progress,
    )
    click.echo(pin_summary(outcome, dry_run))
