"""Spreads a list of thousands over several pages."""

from collections.abc import Callable, Iterator, Mapping, Sequence, Sized
from dataclasses import replace
from functools import partial
from typing import TypeVar

from ontopress.site.page import Page

_ROWS_ON_A_PAGE = 2000
_Item = TypeVar("_Item")


def is_long(items: Sized) -> bool:
    return len(items) > _ROWS_ON_A_PAGE


def paged(
    first: Page,
    items: Sequence[_Item],
    values: Callable[[Sequence[_Item]], Mapping[str, object]],
    name: Callable[[_Item], str] | None = None,
) -> Iterator[Page]:
    """Each page gets the `values` of its items, and `parts`: the path of each page, with its span by name or number."""
    starts = range(0, len(items) or 1, _ROWS_ON_A_PAGE)
    paths = [first.path, *(f"{first.path.removesuffix('.html')}/{at}.html" for at in range(2, len(starts) + 1))]
    ends = [(at, min(at + _ROWS_ON_A_PAGE, len(items)) - 1) for at in starts if is_long(items)]
    spans = [" – ".join(name(items[at]) if name else str(at + 1) for at in pair) for pair in ends]
    parts = list(zip(paths, spans, strict=False))

    def values_from(start: int) -> Mapping[str, object]:
        return {**values(items[start : start + _ROWS_ON_A_PAGE]), "parts": parts}

    yield replace(first, values=partial(values_from, 0))
    for path, start in zip(paths[1:], starts[1:], strict=True):
        yield Page(path, first.template, first.title, partial(values_from, start), parent=first.parent or first.path)
