from pathlib import Path

import click

from ontopress.cli import options


@click.command("fix")
@click.argument("arguments", nargs=-1, metavar="[RULE]... [FILE]...")
@options.project
@options.base
@options.dry_run
def command(arguments: tuple[str, ...], folder: Path | None, base: str | None, dry_run: bool) -> int:
    """Mend the findings that ontopress can mend.

    Alone, it makes the mends that cannot change the meaning: stray white space, and a missing declaration. With RULE,
    it mends that rule's findings, waived or not. The list of rules says which have a mend.
    """
    from ontopress.cli.reports.editing import carry_out
    from ontopress.pipeline.sources.fix import fix
    from ontopress.project.project import open_project

    # No rule has a full stop in its id.
    files = [Path(each) for each in arguments if "." in each]
    rules = [each for each in arguments if "." not in each]
    return carry_out(fix(open_project(folder, files, base=base), rules, options.progress), dry_run)
