"""A minimal subset that still has a fault: QuickXplain (Junker, 2004)."""

from collections.abc import Callable, Sequence
from typing import TypeVar

_Item = TypeVar("_Item")


def minimal_subset(items: Sequence[_Item], has_fault: Callable[[list[_Item]], bool]) -> list[_Item]:
    """All the items together must have the fault. Earlier items are preferred, and the order is kept."""

    def needed(kept: list[_Item], grew: bool, candidates: list[_Item]) -> list[_Item]:
        if not candidates or (grew and has_fault(kept)):
            return []
        if len(candidates) == 1:
            return candidates
        early, late = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
        from_late = needed(kept + early, True, late)
        return needed(kept + from_late, bool(from_late), early) + from_late

    # The culprits usually stand near the front, and a trial with few items is a quick one.
    size = 8
    while size < len(items) and not has_fault(list(items[:size])):
        size *= 4
    return needed([], False, list(items[:size]))
