from pathlib import Path

import click

from ontopress.cli import options


@click.command("upgrade")
@click.argument("name")
@click.argument("targets", nargs=-1, required=True, metavar="URL|FILE...")
@options.project
@click.option("--dry-run", is_flag=True, help="Say what would change, with the edit as a diff, and change nothing.")
@options.report_format
@options.timeout
def command(name: str, targets: tuple[str, ...], folder: Path | None, dry_run: bool, form: str, timeout: float) -> None:
    """Move a pin to another version, and say what that does to this project."""
    from ontopress.cli.reports.pinning import upgrade_as_json, upgrade_as_text
    from ontopress.pipeline.pinning.upgrade import upgrade
    from ontopress.project.project import open_project

    found = upgrade(open_project(folder), name, targets, dry_run=dry_run, timeout=timeout, progress=options.progress)
    click.echo(upgrade_as_json(found) if form == "json" else upgrade_as_text(found, dry_run))
