from pathlib import Path
from typing import TYPE_CHECKING

import click

from ontopress.cli import options
from ontopress.phrases import counted

if TYPE_CHECKING:
    from ontopress.formats.graph import Triple
    from ontopress.pipeline.sources.convert import Conversion

_LISTED = 3


@click.command("convert")
@click.argument("source", type=options.PATH, metavar="IN")
@click.argument("target", type=options.PATH, metavar="OUT")
@click.option("--project", "folder", type=options.PATH, metavar="DIR", help="Use its prefixes and column maps.")
@click.option("--base", metavar="IRI", help="The base for relative IRIs, and for a sheet's bare names.")
@click.option(
    "--with",
    "with_files",
    type=options.PATH,
    multiple=True,
    metavar="FILE",
    help="Let a ROBOT template use the labels of this file and its imports. May be repeated.",
)
@click.option("--all", "everything", is_flag=True, help="List every statement that is left out or changed.")
def command(
    source: Path, target: Path, folder: Path | None, base: str | None, with_files: tuple[Path, ...], everything: bool
) -> None:
    """Convert an ontology to another syntax, or to a sheet.

    IN is a file in any syntax that is read, or a project's folder. The ending of OUT names its format: .ttl, .rdf,
    .owl (RDF/XML), .jsonld, .nt, .owx (OWL/XML), .ofn (functional syntax), .omn (Manchester syntax), .obo,
    .obographs.json, .csv, .tsv or .xlsx.

    An element table becomes DCTAP (.csv or .tsv, with OUT-prefixes beside it), and a DCTAP table becomes SHACL (an
    RDF ending).
    """
    from ontopress.cli.reports.report_words import warning_lines
    from ontopress.pipeline.sources.convert import convert
    from ontopress.profiles.tables import is_profile

    if is_profile(source):
        from ontopress.cli.reports.profile_conversion import show_profile_conversion
        from ontopress.pipeline.records.profile_conversion import convert_profile

        show_profile_conversion(convert_profile(source, target, folder), everything)
        return
    done = convert(source, target, folder, base, with_files)
    for rule, warning in done.warnings:
        click.echo("\n".join(warning_lines(warning, f"warning[{rule}]")), err=True)
    respelt = "this syntax has one way to say what RDF can say in several; statements that keep only their meaning"
    _warn(respelt, done.respelt, done, everything)
    left_out = "a sheet cannot hold restrictions, other blank nodes, or empty or malformed values"
    if done.terms is None:
        left_out = "this format holds only the axioms of OWL 2"
    _warn(f"{left_out}; statements left out", done.left_out, done, everything)
    tidied = "a sheet cannot hold outer or no-break spaces, control characters or decomposed letters"
    _warn(f"{tidied}; texts tidied", done.tidied, done, everything)
    for change in done.changes:
        click.echo(f"warning: {change}", err=True)
    count, noun = (len(done.graph), "statement") if done.terms is None else (done.terms, "term")
    click.echo(f"Wrote {counted(count, noun)} to {target}")


def _warn(what: str, triples: list["Triple"], done: "Conversion", everything: bool) -> None:
    if not triples:
        return
    click.echo(f"warning: {what}: {len(triples):,}", err=True)
    by_predicate: dict[str, list[Triple]] = {}
    for triple in triples:
        by_predicate.setdefault(triple[1], []).append(triple)
    for _, alike in sorted(by_predicate.items()):
        shown = alike if everything else alike[:_LISTED]
        for triple in shown:
            click.echo(f"  {done.graph.place(triple)}: {done.sketch(triple)}", err=True)
        if more := len(alike) - len(shown):
            click.echo(f"    and {more:,} more like these; --all lists them", err=True)
