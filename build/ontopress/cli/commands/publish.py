from pathlib import Path

import click

from ontopress.cli import options


@click.command("publish")
@options.project
@click.option("--out", type=options.PATH, default="out", metavar="DIR", show_default=True, help="The web root.")
def command(folder: Path | None, out: Path) -> None:
    """Write the web root: the latest release on top, and each in its version folder."""
    from ontopress.pipeline.releasing.publish import publish
    from ontopress.project.project import open_project
    from ontopress.releases.web.negotiation import APACHE_FILE, NGINX_FILE

    published = publish(open_project(folder), out, options.progress)
    click.echo(f"\nWrote the web root {out}, with {published.latest} on top")
    for version, path in published.folders.items():
        click.echo(f"  {version:<11} {out / path}")
    click.echo(f"  {'Apache':<11} {out / APACHE_FILE}\n  {'nginx':<11} {out / NGINX_FILE}")
