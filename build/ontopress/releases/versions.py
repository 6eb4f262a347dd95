"""Versions, their order, and the steps between them. A version is a number (https://semver.org/) or a date."""

import datetime
import re
from enum import IntEnum

from packaging.version import Version

_NUMBER = r"(?:0|[1-9][0-9]{0,8})"
_NUMBERED = re.compile(rf"{_NUMBER}(?:\.{_NUMBER}){{0,2}}(?:-(?:alpha|beta|rc)(?:\.?{_NUMBER})?)?")
# A day or a month, and a count for a second release in it. 2025.10.12 reads as a number, and sorts as its date would.
_DATED = re.compile(
    r"(?P<year>(?:19|20)[0-9]{2})(?P<mark>[-.]?)(?P<month>[01][0-9])(?:(?P=mark)(?P<day>[0-3][0-9]))?"
    rf"(?:\.(?P<count>{_NUMBER}))??"
)
_SAFE = re.compile(r"(?=.{1,64}\Z)[0-9A-Za-z]+(?:[._+-][0-9A-Za-z]+)*")
_WORDED = re.compile(r"\s*(?:(?:version|release|revision|rev|ver|v)\.?:?\s*v?)?(\S+?)\.?\s*", re.IGNORECASE)


class Step(IntEnum):
    NONE = 0
    PATCH = 1
    MINOR = 2
    MAJOR = 3

    def __str__(self) -> str:
        return self.name.lower()


def plain(text: str) -> str:
    """2.1 for "Version 2.1" or "v2.1". Text that holds no such version stays as it is."""
    match = _WORDED.fullmatch(text)
    return match[1] if match and is_releasable(match[1]) else text


def is_safe(version: str) -> bool:
    """Whether the version can stand as it is in a folder name and in an IRI."""
    return _SAFE.fullmatch(version) is not None


def is_releasable(version: str) -> bool:
    """Only these versions have an order. The functions below take no others."""
    return _NUMBERED.fullmatch(version) is not None or _calendar(version) is not None


def is_dated(version: str) -> bool:
    """A date promises nothing about what changed, so it has no steps."""
    return _calendar(version) is not None and not ("." in version[:5] and _NUMBERED.fullmatch(version))


def is_on_calendar(version: str) -> bool:
    """Whether it is ordered among dates. Those have no order with other numbers."""
    return order(version).major >= 1900


def day_of(version: str) -> str:
    """The day that the version names, as YYYY-MM-DD, or else nothing."""
    parts = _calendar(version)
    return datetime.date(*parts[:3]).isoformat() if parts and parts[2] else ""


def order(version: str) -> Version:
    parts = _calendar(version)
    return Version(".".join(map(str, parts)) if parts and is_dated(version) else version)


def numbers(version: str) -> tuple[int, ...]:
    return (*order(version).release, 0, 0)[:3]


def is_preview(version: str) -> bool:
    return order(version).is_prerelease


def step_needed(change: Step, last: str) -> Step:
    return min(change, Step.MINOR) if order(last).major == 0 else change


def step_taken(last: str, version: str) -> Step:
    """A preview has promised nothing yet, so what follows it may still take the whole step that it announced."""
    if is_dated(last) or is_dated(version):
        return Step.MAJOR
    pairs = zip(numbers(last), numbers(version), (Step.MAJOR, Step.MINOR, Step.PATCH), strict=True)
    taken = next((step for before, after, step in pairs if before != after), Step.NONE)
    return max(taken, _announced(last))


def next_version(last: str, change: Step) -> str | None:
    """The lowest version that can carry the change. After a date, only the day of the release can tell."""
    if is_dated(last):
        return None
    if last.isdigit():
        return str(int(last) + 1)
    major, minor, patch = numbers(last)
    step = max(step_needed(change, last), Step.PATCH)
    if step <= _announced(last):
        return f"{major}.{minor}.{patch}"
    if step is Step.MAJOR:
        return f"{major + 1}.0.0"
    return f"{major}.{minor + 1}.0" if step is Step.MINOR else f"{major}.{minor}.{patch + 1}"


def next_of_the_day(last: str) -> str:
    """2025-03-01.2 after 2025-03-01, and so on."""
    count = (_calendar(last) or (0,))[-1]
    return f"{last.removesuffix(f'.{count}')}.{count + 1}" if count else f"{last}.2"


def _calendar(version: str) -> tuple[int, int, int, int] | None:
    """Year, month, day and count; the last two are 0 where the version has none."""
    if (match := _DATED.fullmatch(version)) is None:
        return None
    year, month, day, count = (int(match[each] or 0) for each in ("year", "month", "day", "count"))
    try:
        datetime.date(year, month, day if match["day"] else 1)
    except ValueError:
        return None
    return year, month, day, count


def _announced(version: str) -> Step:
    if not is_preview(version):
        return Step.NONE
    _, minor, patch = numbers(version)
    return Step.PATCH if patch else Step.MINOR if minor else Step.MAJOR
