from pathlib import Path

import click

from ontopress.cli import options


@click.command("explain")
@click.argument("axiom")
@options.files
@options.project
@options.base
@options.report_format
def command(axiom: str, files: tuple[Path, ...], folder: Path | None, base: str | None, form: str) -> int:
    """Say why an axiom follows, with the source lines, or that it does not.

    AXIOM is in Manchester syntax, like "A SubClassOf B" or "x Type A". Exits with 1 if it does not follow.
    """
    from ontopress.cli.reports.asking import show_explanation
    from ontopress.pipeline.asking.explain import explain
    from ontopress.project.project import open_project

    explanation = explain(open_project(folder, files, base=base), axiom, options.progress)
    show_explanation(explanation, form)
    return 0 if explanation.follows else 1
