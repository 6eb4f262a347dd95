import shlex
import subprocess
import sys
from pathlib import Path

import click

from ontopress.cli import options


class _Init(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Lets --from take several files, as a shell's wildcard gives them; click's options take one."""
        spread: list[str] = []
        for argument in args:
            if spread[-2:-1] == ["--from"] and not argument.startswith("-"):
                spread.append("--from")
            spread.append(argument)
        return super().parse_args(ctx, spread)


@click.command("init", cls=_Init)
@click.argument("folder", type=options.PATH, default=".", metavar="[DIR]")
@click.option(
    "--from",
    "files",
    type=options.PATH,
    multiple=True,
    metavar="FILE...",
    help="Existing sources to wrap, or the folder of an OBO project.",
)
@options.name
@click.option("--base", metavar="IRI", help="The namespace of a new ontology; with --from, the base of relative names.")
def command(folder: Path, files: tuple[Path, ...], name: str | None, base: str | None) -> None:
    """Start a project, or make one around existing files. Overwrites nothing."""
    from ontopress.pipeline.sources.init import init

    started = init(folder, files, name, base)
    click.echo("\n".join(f"Wrote {path}" for path in started.written))
    for note in started.notes:
        click.echo(f"note: {note}")
    # The command prompt of Windows knows no single quotation marks.
    quoted = subprocess.list2cmdline([folder]) if sys.platform == "win32" else shlex.quote(str(folder))
    steps = started.commands if folder.samefile(".") else [f"cd {quoted}", *started.commands]
    click.echo("\nNext:\n" + "\n".join(f"  {step}" for step in steps))
