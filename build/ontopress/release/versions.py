"""Version numbers, their order, and the steps between them (https://semver.org/)."""

import re
from enum import IntEnum

from packaging.version import Version

_NUMBER = r"(?:0|[1-9][0-9]{0,8})"
_RELEASABLE = re.compile(rf"{_NUMBER}\.{_NUMBER}(?:\.{_NUMBER})?(?:-(?:alpha|beta|rc)(?:\.?{_NUMBER})?)?")
_SAFE = re.compile(r"(?=.{1,64}\Z)[0-9A-Za-z]+(?:[._+-][0-9A-Za-z]+)*")


class Step(IntEnum):
    NONE = 0
    PATCH = 1
    MINOR = 2
    MAJOR = 3

    def __str__(self) -> str:
        return self.name.lower()


def is_safe(version: str) -> bool:
    """Whether the version can stand as it is in a folder name and in an IRI."""
    return _SAFE.fullmatch(version) is not None


def is_releasable(version: str) -> bool:
    """Only these versions have an order and steps. The functions below take no others."""
    return _RELEASABLE.fullmatch(version) is not None


def order(version: str) -> Version:
    return Version(version)


def is_preview(version: str) -> bool:
    return Version(version).is_prerelease


def step_needed(change: Step, last: str) -> Step:
    return min(change, Step.MINOR) if Version(last).major == 0 else change


def step_taken(last: str, version: str) -> Step:
    """A preview has promised nothing yet, so what follows it may still take the whole step that it announced."""
    pairs = zip(_numbers(last), _numbers(version), (Step.MAJOR, Step.MINOR, Step.PATCH), strict=True)
    taken = next((step for before, after, step in pairs if before != after), Step.NONE)
    return max(taken, _announced(last))


def next_version(last: str, change: Step) -> str:
    """The lowest version that can carry the change."""
    major, minor, patch = _numbers(last)
    step = max(step_needed(change, last), Step.PATCH)
    if step <= _announced(last):
        return f"{major}.{minor}.{patch}"
    if step is Step.MAJOR:
        return f"{major + 1}.0.0"
    return f"{major}.{minor + 1}.0" if step is Step.MINOR else f"{major}.{minor}.{patch + 1}"


def _numbers(version: str) -> tuple[int, int, int]:
    parsed = Version(version)
    return parsed.major, parsed.minor, parsed.micro


def _announced(version: str) -> Step:
    if not is_preview(version):
        return Step.NONE
    _, minor, patch = _numbers(version)
    return Step.PATCH if patch else Step.MINOR if minor else Step.MAJOR
