from pathlib import Path

import click

from ontopress.cli import options

_UNREADABLE = 2


@click.command("translate")
@options.records
@click.option(
    "--from",
    "source",
    metavar="NAME",
    help="The vocabulary that the records are in. With it, --to may name another pinned vocabulary.",
)
@click.option("--to", required=True, metavar="NAME", help="The name of the project, or of a vocabulary that it pins.")
@click.option(
    "--out",
    required=True,
    type=options.PATH,
    metavar="DIR",
    help="The folder to write to. x.rdf becomes x.ttl and, if anything is left over, x.rest.ttl.",
)
@options.project
@options.report_format
@click.option("--all", "everything", is_flag=True, help="List every term that is left over or not translated exactly.")
@options.base
@options.jobs
@options.scheduler
def command(
    records: tuple[Path, ...],
    source: str | None,
    to: str,
    out: Path,
    folder: Path | None,
    form: str,
    everything: bool,
    base: str | None,
    jobs: int | None,
    scheduler: str | None,
) -> int:
    """Translate records by the ontology's mappings and crosswalk.

    A RECORD is an RDF file, or a folder or archive of them.
    """
    from ontopress.cli.reports.translate import show_translation
    from ontopress.pipeline.records.translate import translate
    from ontopress.project.project import open_project
    from ontopress.records.bulk.workers import Workers

    with options.counting_records() as counting:
        translation = translate(
            open_project(folder), records, to, out, base, Workers(jobs, scheduler), counting, source
        )
    show_translation(translation, out, form, everything)
    return _UNREADABLE if translation.unreadable else 0
