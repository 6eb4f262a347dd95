"""A review as one page of Markdown that fits in a comment on GitHub, or whole as JSON."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontopress.cli.reports import diff as diff_report
from ontopress.cli.reports.report_words import json_text, printable, skipped_line
from ontopress.errors import Place
from ontopress.model.findings import Detail, Finding, Severity
from ontopress.phrases import counted, listed
from ontopress.pipeline.releasing.review import Retranslated, Review
from ontopress.releases.changelog import code, escaped, heading

# GitHub takes 65,536 characters. These are bytes, which are never fewer.
_ROOM = 64_000
_ROOM_TO_TELL_THE_CUT = 200
_LONGEST_TEXT = 500
_MOST_DETAILS = 12
_FIRST_OF_A_RULE = 3
# What GitHub would make a link, a mention or a picture of, however it is escaped.
_ACTIVE_WORD = re.compile(r"((?<![^\s`])[^\s`]*?(?:@\w|#\d|://|www\.|GH-\d|(?<!\w):\w+:)[^\s`]*?)(?=[,;.]?(?:[\s`]|$))")
_COMMAND = re.compile(r"`(ontopress [^`]*)`")


class _Section(NamedTuple):
    """Each item is Markdown: one point of a list, with the points under it."""

    heading: str
    items: Sequence[str]


def review_report(review: Review, form: str) -> str:
    return json_text(_values(review)) if form == "json" else _page(review)


def _page(review: Review) -> str:
    comparison, base = review.comparison, _text(review.comparison.old.title)
    sections = [each for each in _sections(review) if each.items]
    gaps = [*map(skipped_line, review.skipped), *review.tests.remarks]
    if comparison.diff.unproved:
        gaps.append(comparison.diff.unproved)
    if review.untranslated:
        gaps.append(f"the translations were not compared: {review.untranslated}")
    if not sections and not comparison.diff.step:
        but = f", but not everything was checked ({_advice('; '.join(gaps))})" if gaps else ""
        return f"Nothing has changed in meaning since {base}, and there is no new finding and no failed test{but}."
    opening = [f"## Changes since {base}", f"**{_verdict(review)}**{_state(review)}"]
    why = [f"- {each}" for each in diff_report.reasons(comparison, _code, _text)]
    sections = [_Section("", why), *sections, _Section("Not checked", [f"- {_advice(each)}" for each in gaps])]
    room = _ROOM - _size("\n\n".join(opening))
    return "\n\n".join([*opening, *_fitted([each for each in sections if each.items], room)])


def _verdict(review: Review) -> str:
    return diff_report.verdict(review.comparison) if review.comparison.diff.step else "No term has changed."


def _state(review: Review) -> str:
    counts = [(sum(each.severity is severity for each in review.new), severity) for severity in Severity]
    faults = [counted(count, f"new {severity}") for count, severity in counts if count]
    if review.tests.failed:
        faults.insert(0, counted(len(review.tests.failed), "failed test"))
    passed = " Every test passes." if review.tests.outcomes and not review.tests.failed else ""
    return f" It comes with {listed(faults)}.{passed}" if faults else f" It brings no new finding.{passed}"


def _sections(review: Review) -> Iterator[_Section]:
    """The faults come first, and the notes after all that has changed."""
    failed = [
        _item(f"{_code(str(each.place or each.file))}: {_text(each.reason)}", list(map(_detail, each.details)))
        for each in review.tests.failed
    ]
    yield _Section(f"Failed tests ({len(failed):,})", failed)
    yield _findings("New findings", [each for each in review.new if each.severity is not Severity.NOTE])
    for section, terms in diff_report.as_entry(review.comparison).sections.items():
        yield _Section(heading(section, terms), [_term(review, section, *each) for each in terms.items()])
    translations = list(map(_translation, review.retranslated))
    yield _Section(f"Example records that are translated otherwise ({len(translations):,})", translations)
    yield _findings("New notes", [each for each in review.new if each.severity is Severity.NOTE])
    yield _findings("Mended findings", review.mended)


def _term(review: Review, section: str, iri: str, texts: Sequence[str]) -> str:
    comparison = review.comparison
    places = {each.text: each.place for each in comparison.diff.changed.get(iri, ())}
    side = comparison.old if section == "removed" else comparison.new
    place = None if section == "inputs" else side.shown(side.ontology.term(iri).place)
    details = [_detail(Detail(text, places.get(text) if places.get(text) != place else None)) for text in texts]
    return _item(diff_report.described(comparison, iri, _code, _text) + _at(place), details)


def _findings(title: str, findings: Sequence[Finding]) -> _Section:
    """The first few of each rule come before the rest, and in full, so that many of one kind bury no others."""
    first: list[str] = []
    rest: list[str] = []
    seen: Counter[str] = Counter()
    for each in sorted(findings, key=lambda finding: (finding.severity or Severity.ERROR).rank):
        seen[each.rule] += 1
        where = f"{_code(str(each.place))}: " if each.place else ""
        line = f"{where}{each.severity} {_code(each.rule)}: {_text(each.message)}"
        if seen[each.rule] <= _FIRST_OF_A_RULE:
            first.append(
                _item(line, [*map(_detail, each.details), *([f"mend: {_advice(each.mend)}"] if each.mend else [])])
            )
        else:
            rest.append(_item(line, []))
    return _Section(f"{title} ({len(findings):,})", first + rest)


def _translation(each: Retranslated) -> str:
    left = f"; {counted(each.left, 'statement')} left untranslated, was {each.left_before:,}"
    details = [
        *(f"no longer has {_code(text)}" for text in each.lost),
        *(f"now has {_code(text)}" for text in each.gained),
    ]
    return _item(f"{_code(each.record)}, to {_text(each.to)}{left if each.left != each.left_before else ''}", details)


def _item(line: str, details: Sequence[str]) -> str:
    if len(details) > _MOST_DETAILS + 1:
        details = [*details[:_MOST_DETAILS], f"… and {len(details) - _MOST_DETAILS:,} more, which are cut"]
    return "\n".join([f"- {line}", *(f"    - {each}" for each in details)])


def _detail(detail: Detail) -> str:
    return _text(detail.text) + _at(detail.place)


def _at(place: Place | None) -> str:
    return f" at {_code(str(place))}" if place else ""


def _advice(text: str) -> str:
    """Words of our own, in which a command is code."""
    return "".join(_code(part) if index % 2 else _text(part) for index, part in enumerate(_COMMAND.split(text)))


def _text(text: str) -> str:
    parts = _ACTIVE_WORD.split(_cut(text))
    return "".join(code(part) if index % 2 else escaped(part) for index, part in enumerate(parts))


def _code(text: str) -> str:
    return _text(text) if "`" in text else code(_cut(text))


def _cut(text: str) -> str:
    return printable(text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]} … (cut)")


def _fitted(sections: Sequence[_Section], room: int) -> Iterator[str]:
    """The sections share the room evenly, and what a short one does not need goes to the longer ones."""
    room -= len(sections) * _ROOM_TO_TELL_THE_CUT + sum(_size(each.heading) for each in sections)
    shown = [0] * len(sections)
    by_size = sorted(range(len(sections)), key=lambda index: sum(map(_size, sections[index].items)))
    for done, index in enumerate(by_size):
        share = room // (len(sections) - done)
        for size in map(_size, sections[index].items):
            if size > share:
                break
            share, room, shown[index] = share - size, room - size, shown[index] + 1
    for (title, items), count in zip(sections, shown, strict=True):
        if title:
            yield f"### {title}"
        cut = (
            f"- … and {len(items) - count:,} more, which are cut to fit. `ontopress review --format json` has them all."
        )
        yield "\n".join([*items[:count], cut] if count < len(items) else items)


def _size(text: str) -> int:
    return len(text.encode()) + 1


def _values(review: Review) -> dict[str, object]:
    def finding(each: Finding) -> dict[str, object]:
        about = {"rule": each.rule, "severity": each.severity, "term": each.term, "message": each.message}
        return about | {"file": each.place and each.place.file, "line": each.place and each.place.line}

    return {
        "base": review.comparison.old.title,
        **diff_report.as_values(review.comparison),
        "findings": {"new": list(map(finding, review.new)), "mended": list(map(finding, review.mended))},
        "skipped": {rule: each.reason for each in review.skipped for rule in each.rules},
        "tests": [{"file": each.file, "passed": each.passed, "reason": each.reason} for each in review.tests.outcomes],
        "translations": [each._asdict() for each in review.retranslated],
        "translations_not_compared": review.untranslated or None,
    }
