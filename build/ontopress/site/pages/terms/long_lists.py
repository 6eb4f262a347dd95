"""Keeps a term's page short: a list of hundreds goes on a page of its own."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from ontopress.site.addresses import safe_name
from ontopress.site.language_view import View
from ontopress.site.page import Fact, Page

LONGEST = 150
_PREVIEW = 12


class Table(NamedTuple):
    """`rows` are whole `tr` elements. `more` links to the rest, if there is any."""

    headings: Sequence[str]
    rows: Sequence[Markup]
    more: Markup = Markup()


def list_path(view: View, iri: str, key: str) -> str:
    return f"{view.catalogue.paths[iri].removesuffix('.html')}/{safe_name(key)}.html"


def link_to_all(view: View, path: str, count: int) -> Markup:
    return Markup('<a class="more" href="{}">{}</a>').format(view.href(path), view.say("show_all", count))


class LongLists:
    """The lists of one term. `pages` gathers those that had to move. A `key` names a list in every language."""

    def __init__(self, view: View, iri: str, parent: str) -> None:
        self._view, self._iri, self._parent = view, iri, parent
        self.pages: list[Page] = []

    def fact(self, key: str, fact: Fact) -> Fact:
        if len(fact.values) <= LONGEST:
            return fact
        more = self._move(key, escape(fact.heading).striptags(), len(fact.values), values=fact.values, table=None)
        return fact._replace(values=[*fact.values[:_PREVIEW], more])

    def table(self, key: str, title: str, table: Table) -> Table:
        if len(table.rows) <= LONGEST:
            return table
        return Table(
            table.headings, table.rows[:_PREVIEW], self._move(key, title, len(table.rows), table=table, style=key)
        )

    def _move(self, key: str, title: str, count: int, **values: object) -> Markup:
        view, path = self._view, list_path(self._view, self._iri, key)
        title = f"{view.name(self._iri)}: {title}"
        self.pages.append(Page(path, "list.html", title, {"iri": self._iri, **values}, parent=self._parent))
        return link_to_all(view, path, count)
