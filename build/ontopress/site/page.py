"""What a page is, and how another file adds some.

A maker of pages is a function `pages(view: View) -> Iterable[Page]`, which `render.py` calls once for each
language. It must give the same paths in every language, so that the language switch stays on the page:

    _STRINGS = {"tables": ("Element tables", "Elementtitaulukot", "Elementtabeller")}

    def pages(view: View) -> Iterator[Page]:
        words = view.translate(_STRINGS)
        yield Page("tables.html", "tables.html", words["tables"], {"words": words}, menu=Menu.USE)
        for name, terms in ...:
            path = f"table/{safe_name(name)}.html"
            yield Page(path, "table.html", name, {"terms": terms}, parent="tables.html", mentions=terms)

`values` may be a function that gives them, so that the work waits for the core that makes the page.

A template lives in a folder of theme/, begins with `{% extends "base.html" %}` and fills `{% block content %}`; the
base writes the breadcrumbs and, unless `{% block heading %}` is replaced, the title. It sees the page's `values`, and
`page`, `view` (language_view.py: links, labels, marked text) and `t` (interface.toml). Autoescaping is on.
theme/frame/parts.html has a macro for filters, and lists the classes of the style sheet.
"""

import json
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple


class Menu(StrEnum):
    """The groups of the navigation, in order."""

    START = "start"
    TERMS = "terms"
    USE = "use"
    ABOUT = "about"


@dataclass(frozen=True)
class Page:
    """`path` starts from the language's folder, and `title` is plain text.

    With `menu`, the page is an entry of the navigation; `count` shows beside it. `parent` is the path of the entry
    that a page without one belongs under. The page of each term in `mentions` links back to this one.
    `term` is the term that the page is about, and `description` is plain text for search engines.
    """

    path: str
    template: str
    title: str
    values: Mapping[str, object] | Callable[[], Mapping[str, object]] = field(default_factory=dict)
    menu: Menu | None = None
    count: int | None = None
    parent: str = ""
    mentions: Collection[str] = ()
    term: str = ""
    description: str = ""


class DataFile(NamedTuple):
    """A generated file that is no page. `path` starts from the site's root."""

    path: str
    make: Callable[[], str]


def data_script(data: object) -> str:
    """Data as a script, since a page opened from disk may not fetch any. `loadData` in page.js awaits it."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return f'document.currentScript.dispatchEvent(new CustomEvent("data", {{detail: {text}}}));\n'


class Fact(NamedTuple):
    """A heading with its values, which are HTML. Values that are `names` run on in a line; others get a line each."""

    heading: str
    values: Sequence[str]
    names: bool = False
