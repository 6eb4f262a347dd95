"""Names that are one keystroke away from a known name."""

import re
from collections.abc import Collection
from functools import cached_property

from ontopress.errors import nearest

# Shorter names are one letter away from too many real words.
_SHORTEST = 4
_LONGEST = 100
_DIGITS = re.compile(r"\d")


class Slips:
    """A look-up takes the same time however many names are known."""

    def __init__(self, known: Collection[str]) -> None:
        self._known = known

    @cached_property
    def _by_remainder(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name in self._known:
            for remainder in _remainders(name):
                found.setdefault(remainder, []).append(name)
        return found

    def meant_by(self, name: str) -> str | None:
        """The known name that differs by case, or by a letter more, less, changed or moved, but not by a number."""
        alike = {each for remainder in _remainders(name) for each in self._by_remainder.get(remainder, ())}
        return nearest(name, [each for each in alike if _DIGITS.findall(each) == _DIGITS.findall(name)])


def _remainders(name: str) -> set[str]:
    """Two names that are a slip apart have one of these in common."""
    cuts = range(len(name)) if _SHORTEST <= len(name) <= _LONGEST else ()
    return {name, name.casefold(), *(name[:at] + name[at + 1 :] for at in cuts if not name[at].isdigit())}
