import contextlib
from pathlib import Path

import click

from ontopress.cli import options


@click.command("serve")
@click.argument("out", type=options.PATH, default="out", metavar="[DIR]")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, metavar="N", show_default=True, help="0 takes a free one."
)
@click.option(
    "--watch",
    is_flag=True,
    help="Build the project into DIR on every save, reload the page, and show a failed build's findings in it.",
)
@options.project
@options.fail_on
def command(out: Path, port: int, watch: bool, folder: Path | None, fail_on: str) -> None:
    """Preview a build or a web root on this machine, with content negotiation. DIR defaults to out.

    --project and --fail-on are for --watch.
    """
    from ontopress.releases.web.preview_server import PreviewServer

    with contextlib.suppress(KeyboardInterrupt):
        if watch:
            _serve_watching(out, port, folder, fail_on)
        else:
            with PreviewServer(out, port) as server:
                click.echo(f"Serving {out} at {server.address} (Ctrl-C stops it)")
                server.serve_forever()


def _serve_watching(out: Path, port: int, folder: Path | None, fail_on: str) -> None:
    import threading

    from ontopress.cli.reports.serve import show_event
    from ontopress.pipeline.building.watch import prepare_folder, watch
    from ontopress.project.project import open_project
    from ontopress.releases.web.preview_server import LiveServer

    project = open_project(folder)
    prepare_folder(out)
    with LiveServer(out, port) as server, contextlib.closing(watch(project, out, fail_on)) as events:
        threading.Thread(target=server.serve_forever, args=[0.1], daemon=True).start()
        try:
            click.echo(f"Serving {out} at {server.address} and building it on every save (Ctrl-C stops it)")
            for event in events:
                show_event(event, server, out, fail_on)
        finally:
            server.shutdown()
