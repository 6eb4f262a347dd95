"""The options and the progress line of the commands that work on many records."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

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
