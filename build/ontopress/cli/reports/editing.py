"""What `rename`, `deprecate`, `fix` and `localize` print, and the writing of their edits."""

import click

from ontopress.cli.reports.report_words import printable
from ontopress.editing.draft import Draft
from ontopress.errors import Place
from ontopress.model.findings import Detail
from ontopress.model.naming import with_labels
from ontopress.phrases import counted
from ontopress.pipeline.sources.localize import TranslatorSheet


def carry_out(draft: Draft, dry_run: bool) -> int:
    """With `dry_run`, the standard output is the diff alone, so that it can be applied as a patch."""
    paths = draft.changes.paths
    if draft.by_hand:
        _show_hand_edits(draft)
        if dry_run:
            click.echo(draft.changes.unified_diff(), nl=False)
        return 1
    if dry_run:
        click.echo(draft.changes.unified_diff(), nl=False)
    else:
        draft.changes.apply(draft.project.root)
    lines = [f"{Place.of(path)}: changed" for path in paths if not dry_run]
    told: set[str] = set()
    lines += [with_labels(each, told, draft.ontology) for each in draft.done]
    if decisions := sorted(set(draft.decisions), key=_position):
        lines += ["", "Left for you to decide:", *map(_line, decisions), ""]
    files = counted(len(paths), "file")
    ending = f"{files} would change; nothing was written" if dry_run else f"{files} changed"
    for line in (*lines, ending if paths else "Nothing to change"):
        click.echo(printable(line), err=dry_run)
    return 0


def show_translator_sheet(sheet: TranslatorSheet, language: str) -> None:
    texts = f"{counted(sheet.missing, 'text')} missing in {language}, and {sheet.stale:,} stale"
    click.echo(printable(f"Wrote {counted(sheet.terms, 'term')} to {Place.of(sheet.path)}: {texts}"))


def _show_hand_edits(draft: Draft) -> None:
    for place, reason, steps in draft.by_hand:
        click.echo(printable(f"{place}: edit this file by hand, since {reason}:"))
        for step in steps:
            click.echo(printable(f"  {_line(step)}"))
    others = counted(len(draft.changes.paths), "other file")
    again = f" After those edits, run the command again for the {others}." if draft.changes.paths else ""
    click.echo(f"Nothing was changed.{again}")


def _position(detail: Detail) -> tuple[str, int, str]:
    return (detail.place.file, detail.place.line or 0, detail.text) if detail.place else ("", 0, detail.text)


def _line(detail: Detail) -> str:
    return f"{detail.place}: {detail.text}" if detail.place else detail.text
