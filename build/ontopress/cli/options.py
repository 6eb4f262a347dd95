"""Options and output that several commands share."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

import click

from ontopress.pipeline import Waiting

_Command = TypeVar("_Command", bound=Callable[..., object])

_WAITING_WIDTH = 60

PATH = click.Path(path_type=Path)


def report_forms(*forms: str, of: str = "report") -> Callable[[_Command], _Command]:
    """The option --format. The first form is the default."""
    return click.option(
        "--format",
        "form",
        type=click.Choice(forms),
        default=forms[0],
        show_default=True,
        help=f"The form of the {of}.",
    )


files = click.argument("files", nargs=-1, type=PATH, metavar="[FILE]...")
project = click.option(
    "--project", "folder", type=PATH, metavar="DIR", help="The project. Default: the working folder or its ontology/."
)
base = click.option("--base", metavar="IRI", help="The base for relative IRIs.")
name = click.option("--name", metavar="NAME", help="The name of the output files.")
version = click.option("--version", metavar="VERSION", help="The version to stamp.")
fail_on = click.option(
    "--fail-on",
    type=click.Choice(["error", "warning", "none"]),
    default="error",
    show_default=True,
    help="The least severity that fails the run.",
)
findings_format = report_forms("text", "json", "github", "sarif")
report_format = report_forms("text", "json")
dry_run = click.option("--dry-run", is_flag=True, help="Change nothing, and print the edits as a unified diff.")
strict = click.option("--strict", is_flag=True, help="Also fail where a check was skipped.")
reasoner = click.option(
    "--reasoner",
    type=click.Choice(["auto", "hermit", "fast", "none"]),
    help="The engine that classifies; none skips reasoning. Default: that of the project file, else auto.",
)


def examining(command: _Command) -> _Command:
    """The options of a command that loads and checks an ontology."""
    for option in (reasoner, strict, fail_on, base, version, name, project, files):
        command = option(command)
    return command


def progress(step: str) -> None:
    if not isinstance(step, Waiting):
        click.secho(f"{step} ...", dim=True, err=True)
    elif sys.stderr.isatty():
        # The cursor goes back, so that whatever comes next is written over it.
        click.secho(f"{step:<{_WAITING_WIDTH}}\r", dim=True, err=True, nl=False)


timeout = click.option(
    "--timeout",
    type=click.FloatRange(0, 3600, min_open=True),
    default=30,
    metavar="SECONDS",
    show_default=True,
    help="How long a server may stay silent.",
)


_SECONDS_BETWEEN_LINES = 0.25

records = click.argument(
    "records", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False), metavar="RECORD..."
)
jobs = click.option(
    "--jobs", type=click.IntRange(min=1), metavar="N", help="The number of processes. Default: one for each core."
)
scheduler = click.option(
    "--scheduler", metavar="ADDRESS", help="Work on the Dask cluster at this address. Needs ontopress[cluster]."
)


@contextmanager
def counting_records() -> Iterator[Callable[[int], None]]:
    """On a terminal, one line that counts the records and is wiped at the end. Elsewhere, nothing."""
    began = shown_at = time.monotonic()
    width = 0

    def count(done: int) -> None:
        nonlocal shown_at, width
        if (now := time.monotonic()) - shown_at >= _SECONDS_BETWEEN_LINES and sys.stderr.isatty():
            line = f"{done:,} records, {done / (now - began):,.0f} a second"
            shown_at, width = now, max(width, len(line))
            click.echo(f"\r{line:{width}}", nl=False, err=True)

    try:
        yield count
    finally:
        if width:
            click.echo(f"\r{'':{width}}\r", nl=False, err=True)
