"""The report of `translate`: the terms that are left over, the commonest first, and the counts."""

from collections.abc import Iterator
from pathlib import Path

import click

from ontopress.cli.reports.check import report_values, show_report
from ontopress.cli.reports.report_words import json_text, printable, shown_of
from ontopress.errors import Place
from ontopress.phrases import counted
from ontopress.pipeline.records.translate import Left, TranslationSummary

_TERMS_LISTED = 10
_INEXACT_NAMED = 3


def show_translation(translation: TranslationSummary, out: Path, form: str, everything: bool) -> None:
    if form == "json":
        click.echo(json_text(_as_data(translation)))
        return
    if translation.report.findings or translation.report.skipped:
        show_report(translation.report, form, everything)
        click.echo()
    for line in (*_left_over(translation, everything), *_counts(translation, out, everything)):
        click.echo(printable(line))


def _left_over(translation: TranslationSummary, everything: bool) -> Iterator[str]:
    if not (left := translation.left):
        return
    shown = left[: shown_of(len(left), _TERMS_LISTED, everything)]
    width = len(f"{left[0].statements:,}")
    yield "Left over:"
    for each in shown:
        several = len(each.reasons) > 1
        reasons = [f"{reason} ({count:,})" if several else reason for reason, count in each.reasons.items()]
        yield f"  {each.statements:>{width},} {each.name}: {reasons[0]}"
        yield f"  {'':{width}}   {each.place}: {each.example}"
        yield from (f"  {'':{width}}   also: {reason}" for reason in reasons[1:] if everything)
    if more := len(left) - len(shown):
        yield f"  ... and {counted(more, 'more term')}; --all lists them"
    yield ""


def _counts(translation: TranslationSummary, out: Path, everything: bool) -> Iterator[str]:
    statements, translated = translation.statements, translation.translated
    unreadable = f"; {translation.unreadable:,} could not be read" if translation.unreadable else ""
    yield f"Wrote {counted(translation.records, 'record')} in {translation.to} to {Place.of(out)}{unreadable}"
    # Rounded down, so that 100% means all.
    share = f" ({1000 * translated // statements / 10:g}%)" if statements else ""
    yield f"  translated: {translated:,} of {counted(statements, 'statement')}{share}"
    for how, terms in translation.inexact.items():
        named = [f"{translation.prefixes.curie(term)} {count:,}" for term, count in terms.items()]
        if not everything and len(named) > _INEXACT_NAMED:
            named[_INEXACT_NAMED:] = ["..."]
        if terms:
            yield f"    {how}: {sum(terms.values()):,} ({', '.join(named)})"
    if statements > translated:
        also = f" ({translation.to_parent:,} also translated by the parent term)" if translation.to_parent else ""
        yield f"  left in .rest.ttl: {statements - translated:,}{also}"
    if translation.passed:
        yield f"  passed through: {translation.passed:,}"


def _as_data(translation: TranslationSummary) -> dict[str, object]:
    report = report_values(translation.report)
    return {
        "to": translation.to,
        "records": translation.records,
        "unreadable": translation.unreadable,
        "statements": translation.statements,
        "translated": translation.translated,
        **{str(how): sum(terms.values()) for how, terms in translation.inexact.items()},
        "to_parent": translation.to_parent,
        "passed": translation.passed,
        "left": [_left(each) for each in translation.left],
        "inexact": [
            {"term": term, "count": count, "how": how}
            for how, terms in translation.inexact.items()
            for term, count in terms.items()
        ],
        **{key: report[key] for key in ("findings", "skipped", "skipped_reasons", "remarks")},
    }


def _left(left: Left) -> dict[str, object]:
    return {
        "term": left.term,
        "count": left.statements,
        "reason": left.reason,
        "file": left.place.file,
        "line": left.place.line,
        "example": left.example,
        "reasons": [{"reason": reason, "count": count} for reason, count in left.reasons.items()],
    }
