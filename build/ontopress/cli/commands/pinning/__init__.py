"""Use other vocabularies."""

import click

timeout = click.option(
    "--timeout",
    type=click.FloatRange(0, 3600, min_open=True),
    default=30,
    metavar="SECONDS",
    show_default=True,
    help="How long a server may stay silent.",
)
