"""Draws pages as Markdown for the MkDocs plugin, with the templates in theme/markdown/.

A page whose template has no counterpart there is left out, and a link to it becomes plain text.
"""

import html
import json
import posixpath
import re
from collections.abc import Iterator
from types import SimpleNamespace
from urllib.parse import quote

from jinja2 import FileSystemLoader
from markupsafe import Markup

from ontopress.site.addresses import is_linkable
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.frame import Frame
from ontopress.site.html_theme import THEME, VALUE_ENVIRONMENT, HtmlTheme, ValueMacros
from ontopress.site.language_view import View
from ontopress.site.page_model import UP, Content, Page
from ontopress.site.pages.all_pages import generated_pages
from ontopress.site.pages.term_page import TermPages

_FOLDER = THEME / "markdown"
STYLE_SHEET = _FOLDER / "ontopress.css"
# What the templates are written in, besides MkDocs' own tables and fences.
EXTENSIONS = ("admonition", "attr_list", "def_list", "md_in_html")

_SIGNS = {ord(sign): f"\\{sign}" for sign in "\\`*_{}[]#|!"} | str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
# These mean something only at the start of a line, where any text may come to stand.
_OPENING = re.compile(r"^( ?\d+(?=[.)])| ?)([-+=:~.)])")
_SIGNS_IN_HTML = {ord(sign): f"&#{ord(sign)};" for sign in "\\`*_{}[]|\n"}
_UNFIT_FOR_A_LINK = re.compile(r"""[<>`\\\[\]"']""")
_PLAIN_CODE = re.compile(r"[\w:/#.=-]+")
# Stands for the way up to the pages' folder. Unlike UP, it is no text that a block of code could hold.
_UP = "\x02"
_MARKDOWN_LINK = re.compile(rf"\]\({_UP}([^)]*)\)")
_HTML_LINK = re.compile(rf' href="{_UP}([^"]*)"')


class MarkdownSite:
    """The pages of one language. With `directory_urls`, MkDocs will write `a.md` as `a/index.html`."""

    def __init__(self, catalogue: Catalogue, language: str, directory_urls: bool) -> None:
        self._catalogue, self._directory_urls = catalogue, directory_urls
        self.view = view = View(catalogue, language)
        pages = generated_pages(view)
        self._frame = Frame(view, [page for page in pages if (_FOLDER / _template(page)).is_file()])
        self._left_out = {page.path for page in pages} - {page.path for page in self._frame.pages}
        self._html = HtmlTheme().draw
        shared = {"leads_anywhere": self._leads_anywhere, "as_html": self._as_html}
        draw = ValueMacros([_ENVIRONMENT.get_template("values.md")], _escaped, shared).draw
        self._shared = {"draw": draw, "site": self._frame, "t": SimpleNamespace(**view.words)}

    @property
    def menu(self) -> list[tuple[str, str]]:
        """The title and the file of each page for the navigation."""
        return [(page.title, markdown_path(page.path)) for group in self._frame.groups.values() for page in group]

    def files(self) -> Iterator[tuple[str, str]]:
        """The path and the text of each."""
        term_pages = self._catalogue.derived(TermPages)
        of_terms = (page for iri in self._catalogue.terms for page in term_pages.pages([self._frame], iri)[0].pages)
        for pages in (self._frame.pages, of_terms):
            yield from ((markdown_path(page.path), self._render(page)) for page in pages)

    def _render(self, page: Page) -> str:
        text = _ENVIRONMENT.get_template(_template(page)).render({**page.all_values(), **self._shared, "page": page})
        folder = posixpath.dirname(page.path) or "."
        text = _MARKDOWN_LINK.sub(lambda link: f"]({posixpath.relpath(markdown_path(link[1]), folder)})", text)
        return _HTML_LINK.sub(lambda link: f' href="{self._url(link[1], page)}"', text)

    def _url(self, path: str, page: Page) -> str:
        """MkDocs does not look into HTML."""
        if not self._directory_urls:
            return "../" * page.path.count("/") + path
        way_up = "" if page.path == "index.html" else "../" * (page.path.count("/") + 1)
        return way_up + path.removesuffix(".html") + "/"

    def _leads_anywhere(self, target: str) -> bool:
        path = re.split("[#?]", target)[0]
        return is_linkable(target) or (path.endswith(".html") and path not in self._left_out)

    def _as_html(self, content: Content) -> Markup:
        """On one line, and with nothing in it that Markdown would read."""
        drawn = re.sub(' href="#[^"]*"', "", self._html(content))
        return Markup(drawn.replace(UP, _UP).translate(_SIGNS_IN_HTML))


def markdown_path(target: str) -> str:
    """A filter's query means nothing there."""
    return re.sub(r"\.html(\?[^#]*)?", ".md", target, count=1)


def _template(page: Page) -> str:
    return f"{page.template.rpartition('.')[0]}.md"


def _escaped(text: str) -> str:
    lines = (re.sub(r"\s+", " ", line).translate(_SIGNS) for line in text.split("\n"))
    return _OPENING.sub(lambda sign: f"{sign[1]}&#{ord(sign[2])};", "<br>".join(lines))


def _destination(target: str) -> Markup:
    if not is_linkable(target):
        return Markup(_UP + target)
    return Markup(f"<{_UNFIT_FOR_A_LINK.sub(lambda sign: quote(sign[0]), target)}>")


def _code(text: str) -> Markup:
    return Markup(f"`{text}`" if _PLAIN_CODE.fullmatch(text) else f"<code>{_escaped(text)}</code>")


def _title(text: str) -> Markup:
    """As YAML. Themes write a page's title as it is, so it must be HTML already."""
    line = "".join(filter(str.isprintable, " ".join(text.split())))
    return Markup(json.dumps(html.escape(line, quote=False), ensure_ascii=False))


def _fenced(text: str, language: str = "") -> Markup:
    """The fence is longer than any in the text."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return Markup(f"{fence}{language}\n{text.rstrip().replace(_UP, '')}\n{fence}")


_ENVIRONMENT = VALUE_ENVIRONMENT.overlay(loader=FileSystemLoader(_FOLDER))
_ENVIRONMENT.filters = _ENVIRONMENT.filters | {
    "code": _code,
    "destination": _destination,
    "fenced": _fenced,
    "title": _title,
}
