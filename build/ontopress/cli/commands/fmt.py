from pathlib import Path

import click

from ontopress.cli import options


@click.command("fmt")
@options.files
@options.project
@options.base
@click.option("--check", is_flag=True, help="Change nothing, and exit with 1 if a file is not in the layout.")
def command(files: tuple[Path, ...], folder: Path | None, base: str | None, check: bool) -> int:
    """Put Turtle modules in the standard layout, with their comments."""
    from ontopress.errors import Place
    from ontopress.phrases import counted
    from ontopress.pipeline.sources.fmt import fmt
    from ontopress.project.project import open_project

    sources, changed = fmt(open_project(folder, files, base=base), check)
    for path in changed:
        click.echo(f"{Place.of(path)}: {'is not in the standard layout' if check else 'formatted'}")
    total = counted(len(sources), "Turtle file")
    if not sources:
        click.echo("There is no Turtle file to format")
    elif not changed:
        click.echo(f"{total} in the standard layout")
    else:
        click.echo(f"{len(changed)} of {total} " + ("to format: run `ontopress fmt`" if check else "formatted"))
    return int(check and bool(changed))
