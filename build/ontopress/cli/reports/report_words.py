"""The words and escapes that the formats share."""

import json
import re
from collections.abc import Iterable

from ontopress.errors import Place, Problem
from ontopress.model.findings import Detail, Finding, Report, Severity, Skipped
from ontopress.phrases import counted

# Control characters, line separators, and the marks that reorder text on a screen.
_UNSAFE = "\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff"
_UNSAFE_IN_LINE = re.compile(f"[\x00-\x1f{_UNSAFE}]")
_UNSAFE_IN_JSON = re.compile(f"[{_UNSAFE}]")


def printable(text: str) -> str:
    """One line that cannot steer a terminal."""
    return _UNSAFE_IN_LINE.sub(_escape, text)


def json_text(content: object) -> str:
    return _UNSAFE_IN_JSON.sub(_escape, json.dumps(content, indent=2, ensure_ascii=False))


def _escape(match: re.Match[str]) -> str:
    return json.dumps(match[0])[1:-1].replace("\x7f", "\\u007f")


def shown_of(count: int, limit: int, everything: bool = False) -> int:
    """How many of a long list to show. A line that says "1 more" might as well show it."""
    return count if everything or count <= limit + 1 else limit


def warning_lines(warning: Problem, label: str = "warning:") -> list[str]:
    cause, place, mend = warning
    where = f"{place}: " if place else ""
    return [f"{where}{label} {cause}", *([f"  mend: {mend}"] if mend else [])]


def explanation(finding: Finding) -> list[str]:
    """The lines under a finding's message."""
    lines = [f"  {detail_line(detail)}" for detail in finding.details]
    if finding.witness.strip():
        lines += ["example:", *(f"  {line}".rstrip() for line in finding.witness.strip("\n").split("\n"))]
    if finding.mend:
        lines.append(f"mend: {finding.mend}")
    if command := fix_command(finding):
        has_choice = re.search("[;,] or ", finding.mend)
        lines.append(f"fix: `{command}` {'can mend it' if has_choice else 'does this'} for you")
    return [printable(line) for line in lines]


def fix_command(finding: Finding) -> str | None:
    """The command that mends the finding, if one does."""
    if finding.fix is None:
        return None
    return "ontopress fix" if finding.fix.safe and not finding.waived else f"ontopress fix {finding.rule}"


def detail_line(detail: Detail) -> str:
    return f"{detail.text}  ({detail.place})" if detail.place else detail.text


def place_keys(place: Place | None) -> dict[str, object]:
    return place._asdict() if place else dict.fromkeys(Place._fields)


def details_json(details: Iterable[Detail]) -> list[dict[str, object]]:
    return [{"text": each.text, **place_keys(each.place)} for each in details]


def skipped_line(skipped: Skipped) -> str:
    return printable(f"skipped {', '.join(skipped.rules)}: {skipped.reason}")


def tally(report: Report) -> str:
    counts = [counted(count, severity) for severity in Severity if (count := report.count(severity))]
    waived = report.count_waived()
    new = sum(finding.new and not finding.waived for finding in report.findings)
    asides = [f"{count:,} {what}" for count, what in ((new, f"new since {report.since}"), (waived, "waived")) if count]
    if report.checked:
        asides.append(f"{counted(len(report.checked), 'rule')} checked")
    if skipped := sum(len(each.rules) for each in report.skipped):
        asides.append(f"{skipped} skipped")
    return (", ".join(counts) or "No findings") + (f" ({', '.join(asides)})" if asides else "")
