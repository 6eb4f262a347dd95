from pathlib import Path

import click

from ontopress.cli import options


@click.command("review")
@click.argument("base", required=False)
@options.project
@options.reasoner
@options.report_forms("markdown", "json")
def command(base: str | None, folder: Path | None, reasoner: str | None, form: str) -> None:
    """Write one page on a change, for a pull request.

    It has the version step, the changed terms and what follows from them, new and mended findings, failed tests, and
    what happens to the translation of the example records. BASE is a git revision, an archived version or a folder;
    by default the last release. The exit code is 0 whenever the page could be written.
    """
    from ontopress.cli.reports.review import review_report
    from ontopress.pipeline.releasing.review import review
    from ontopress.project.project import open_project

    click.echo(review_report(review(open_project(folder, reasoner=reasoner), base, options.progress), form))
