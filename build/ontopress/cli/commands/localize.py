from pathlib import Path

import click

from ontopress.cli import options


@click.command("localize")
@click.argument("language", metavar="LANG")
@options.files
@click.option(
    "--out",
    type=options.PATH,
    metavar="FILE",
    help="Write what is missing or stale: as .xlsx, .csv or .tsv, or as a Babelon table if named like sv.babelon.tsv.",
)
@click.option("--from", "table", type=options.PATH, metavar="FILE", help="Put the filled cells into the sources.")
@options.project
@options.base
@options.dry_run
def command(
    language: str,
    files: tuple[Path, ...],
    out: Path | None,
    table: Path | None,
    folder: Path | None,
    base: str | None,
    dry_run: bool,
) -> int:
    """Send labels and definitions to a translator, and take them back.

    LANG is a language tag such as sv. A translation is stale if its original has changed since the last release.
    """
    from ontopress.cli.reports.editing import carry_out, show_translator_sheet
    from ontopress.pipeline.sources.localize import localize_from, localize_out
    from ontopress.project.project import open_project

    if table and not out:
        return carry_out(localize_from(open_project(folder, files, base=base), language, table), dry_run)
    if table or not out:
        raise click.UsageError("Give either --out FILE or --from FILE.")
    if dry_run:
        raise click.UsageError("--dry-run goes with --from; --out changes no source.")
    show_translator_sheet(localize_out(open_project(folder, files, base=base), language, out), language)
    return 0
