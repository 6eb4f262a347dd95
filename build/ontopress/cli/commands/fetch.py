from pathlib import Path

import click

from ontopress.cli import options


@click.command("fetch")
@options.project
@click.option("--from", "source", type=options.PATH, metavar="DIR", help="Copy the files from a folder; no network.")
@options.timeout
def command(folder: Path | None, source: Path | None, timeout: float) -> None:
    """Fill the cache with the pinned upstream files, and verify them."""
    from ontopress.cache import cache_folder
    from ontopress.pipeline.pinning.fetch import fetch
    from ontopress.project.pins import title
    from ontopress.project.project import open_project

    fetched = fetch(open_project(folder), source, timeout, options.progress)
    for pin, added in fetched:
        own = sum(bool(file.path) for file in pin.files)
        counts = {"fetched": added, "already cached": len(pin.files) - added - own, "in the project": own}
        parts = [f"{count} {'file' if count == 1 else 'files'} {state}" for state, count in counts.items() if count]
        click.echo(f"{title(pin)}: {', '.join(parts)}")
    click.echo(f"The cache is {cache_folder()}" if fetched else "Nothing to fetch: the project has no [[upstream]].")
