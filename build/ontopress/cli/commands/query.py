from pathlib import Path

import click

from ontopress.cli import options


@click.command("query")
@click.argument("question", metavar="QUERY")
@options.files
@options.project
@options.base
@options.reasoner
@click.option("--stated", is_flag=True, help="Run SPARQL on the sources alone, without imports or inferences.")
@options.report_forms("text", "csv", "json", of="answer")
def command(
    question: str,
    files: tuple[Path, ...],
    folder: Path | None,
    base: str | None,
    reasoner: str | None,
    stated: bool,
    form: str,
) -> None:
    """Answer a SPARQL query or a class expression.

    QUERY is the text, or a file that holds it. SPARQL sees the ontology with its imports and every inferred parent and
    type. A class expression in Manchester syntax gets its equivalents, superclasses, subclasses and instances.
    """
    from ontopress.cli.reports.asking import show_answer
    from ontopress.pipeline.asking.query import query
    from ontopress.project.project import open_project

    project = open_project(folder, files, base=base, reasoner=reasoner)
    show_answer(query(project, question, stated, options.progress), form)
