"""What `convert` wrote of a profile, and what the result cannot hold."""

import click

from ontopress.cli.reports.report_words import printable, shown_of, warning_lines
from ontopress.phrases import counted
from ontopress.pipeline.records.profile_conversion import ProfileConversion

_LISTED = 3


def show_profile_conversion(done: ProfileConversion, everything: bool) -> None:
    lines = []
    for reason, elements in done.losses.items():
        shown = elements[: shown_of(len(elements), _LISTED, everything)]
        lines += [f"warning: {reason}: {len(elements):,}", *(f"  {each.place}: {each.title}" for each in shown)]
        if more := len(elements) - len(shown):
            lines.append(f"    and {more:,} more; --all lists them")
    for remark in done.remarks:
        lines += warning_lines(remark)
    for line in lines:
        click.echo(printable(line), err=True)
    table, *beside = done.files
    click.echo(
        f"Wrote {counted(done.rows, 'row')} to {table}" + "".join(f", and the prefixes to {each}" for each in beside)
    )
