import contextlib
from pathlib import Path

import click

from ontopress.cli import options


@click.command("serve")
@click.argument("folder", type=options.PATH, default="out", metavar="[DIR]")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, metavar="N", show_default=True, help="0 takes a free one."
)
def command(folder: Path, port: int) -> None:
    """Preview a build or a web root on this machine, with content negotiation. DIR defaults to out."""
    from ontopress.release.web.preview_server import PreviewServer

    with PreviewServer(folder, port) as server, contextlib.suppress(KeyboardInterrupt):
        click.echo(f"Serving {folder} at {server.address} (Ctrl-C stops it)")
        server.serve_forever()
