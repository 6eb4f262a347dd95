"""What `convert` wrote of a profile, and what the result cannot hold."""

import click

from ontopress.cli.reports.report_words import printable
from ontopress.phrases import counted
from ontopress.pipeline.records.profile_conversion import ProfileConversion

_LISTED = 3


def show_profile_conversion(done: ProfileConversion, everything: bool) -> None:
    lines = []
    for reason, elements in done.losses.items():
        shown = elements if everything or len(elements) <= _LISTED + 1 else elements[:_LISTED]
        lines += [f"warning: {reason}: {len(elements):,}", *(f"  {each.place}: {each.title}" for each in shown)]
        if more := len(elements) - len(shown):
            lines.append(f"    and {more:,} more; --all lists them")
    for cause, place, mend in done.remarks:
        lines.append(f"{place}: warning: {cause}" if place else f"warning: {cause}")
        if mend:
            lines.append(f"  mend: {mend}")
    for line in lines:
        click.echo(printable(line), err=True)
    table, *beside = done.files
    click.echo(
        f"Wrote {counted(done.rows, 'row')} to {table}" + "".join(f", and the prefixes to {each}" for each in beside)
    )
