"""Keeps pages short: a list of hundreds leaves a term's page, and one of thousands is spread over several."""

from collections.abc import Callable, Iterator, Mapping, Sequence, Sized
from dataclasses import replace
from functools import partial
from typing import TypeVar

from ontopress.site.addresses import safe_name
from ontopress.site.language_view import View
from ontopress.site.page_model import Content, DataTable, Fact, Link, Page, Paragraph, TableRow, table_row, words_of

LONGEST = 150
_PREVIEW = 12
_FILTERED_FROM = 25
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


def list_path(view: View, iri: str, key: str) -> str:
    name = key.replace("_", "-") if key.isidentifier() else key
    return f"{view.catalogue.paths[iri].removesuffix('.html')}/{safe_name(name)}.html"


def link_to_all(view: View, path: str, count: int) -> Content:
    return Link(view.words["show_all"].format(count), path, "more")


class LongLists:
    """The lists of one term. `pages` gathers those that had to move. A `key` names a list in every language."""

    def __init__(self, view: View, iri: str, parent: str) -> None:
        self._view, self._iri, self._parent = view, iri, parent
        self.pages: list[Page] = []
        self.filtered: set[str] = set()

    def fact(self, key: str, fact: Fact) -> Fact:
        if len(fact.values) <= LONGEST:
            return fact
        more = self._move(key, words_of(fact.heading), DataTable((), [table_row(value) for value in fact.values]))
        return fact._replace(values=[*fact.values[:_PREVIEW], more])

    def table(self, key: str, headings: Sequence[str], rows: Sequence[TableRow], longest: int = LONGEST) -> Content:
        """filters.js gives a table that is marked as long a filter."""
        if len(rows) <= longest:
            is_filtered = len(rows) >= _FILTERED_FROM
            if is_filtered:
                self.filtered.add(key)
            return DataTable(headings, rows, f"{key} long" if is_filtered else key)
        more = self._move(key, self._view.words[key], DataTable(headings, rows, key))
        preview = rows[: min(_PREVIEW, longest // 4)]
        return DataTable(headings, preview, key) if preview else "", Paragraph(more)

    def _move(self, key: str, title: str, table: DataTable) -> Content:
        view, iri, path = self._view, self._iri, list_path(self._view, self._iri, key)
        page = Page(path, "list.html", f"{view.name(iri)}: {title}", parent=self._parent, term=iri)
        self.pages += paged(
            page,
            table.rows,
            lambda rows: {"term": view.link(iri), "table": DataTable(table.headings, rows, table.style)},
        )
        return link_to_all(view, path, len(table.rows))
