from pathlib import Path

import click

from ontopress.cli import options


@click.command("test")
@click.argument("named", nargs=-1, type=options.PATH, metavar="[TEST]...")
@options.project
@options.reasoner
@options.report_forms("text", "json", "junit")
def command(named: tuple[Path, ...], folder: Path | None, reasoner: str | None, form: str) -> int:
    """Run the ontology's tests: axioms, example records and queries.

    TEST is a file or a folder. Default: the project's tests/. The axioms in NAME.ttl must follow from the ontology, and
    those in NAME.not.ttl must not. NAME.consistent.ttl and NAME.inconsistent.ttl are example records. Any syntax will
    do. The query NAME.rq must give the rows of NAME.csv. Exits with 1 if a test fails, and 2 if one cannot be read.
    """
    from ontopress.cli.reports.asking import show_tests
    from ontopress.pipeline.asking.test import test
    from ontopress.project.project import open_project

    run = test(open_project(folder, reasoner=reasoner), named, options.progress)
    show_tests(run, form)
    return 2 if any(each.is_unreadable for each in run.outcomes) else 1 if run.failed else 0
