"""Keeps a term's page short: a list of hundreds goes on a page of its own."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from ontopress.site.addresses import safe_name
from ontopress.site.language_view import View
from ontopress.site.page import Fact, Page
from ontopress.site.pages.lists.paging import paged

LONGEST = 150
_PREVIEW = 12
_FILTERED_FROM = 25


class Table(NamedTuple):
    """`headings` are keys of the interface, and `rows` are whole `tr` elements."""

    headings: Sequence[str]
    rows: Sequence[str]

    def html(self, view: View, style: str) -> Markup:
        headings = "".join(f"<th>{view.words[key]}" for key in self.headings)
        head, rows = f"<thead><tr>{headings}" if headings else "", "\n".join(self.rows)
        return Markup(f'<table class="rows {style}">{head}<tbody>\n{rows}\n</table>\n')


def list_path(view: View, iri: str, key: str) -> str:
    return f"{view.catalogue.paths[iri].removesuffix('.html')}/{safe_name(key)}.html"


def link_to_all(view: View, path: str, count: int) -> Markup:
    return Markup('<a class="more" href="{}">{}</a>').format(view.href(path), view.say("show_all", count))


class LongLists:
    """The lists of one term. `pages` gathers those that had to move. A `key` names a list in every language."""

    def __init__(self, view: View, iri: str, parent: str) -> None:
        self._view, self._iri, self._parent = view, iri, parent
        self.pages: list[Page] = []
        self.has_long_table = False

    def fact(self, key: str, fact: Fact) -> Fact:
        if len(fact.values) <= LONGEST:
            return fact
        table = Table((), [f"<tr><td>{value}" for value in fact.values])
        more = self._move(key, escape(fact.heading).striptags(), table, "")
        return fact._replace(values=[*fact.values[:_PREVIEW], more])

    def table(self, key: str, table: Table) -> str:
        """page.js gives a table that is marked as long a filter."""
        view = self._view
        if len(table.rows) <= LONGEST:
            is_long = len(table.rows) >= _FILTERED_FROM
            self.has_long_table |= is_long
            return table.html(view, f"{key} long" if is_long else key)
        more = self._move(key, view.words[key], table, key)
        return f"{table._replace(rows=table.rows[:_PREVIEW]).html(view, key)}<p>{more}</p>\n"

    def _move(self, key: str, title: str, table: Table, style: str) -> Markup:
        view, path = self._view, list_path(self._view, self._iri, key)
        page = Page(path, "list.html", f"{view.name(self._iri)}: {title}", parent=self._parent, term=self._iri)
        self.pages += paged(
            page, table.rows, lambda rows: {"iri": self._iri, "table": table._replace(rows=rows).html(view, style)}
        )
        return link_to_all(view, path, len(table.rows))
