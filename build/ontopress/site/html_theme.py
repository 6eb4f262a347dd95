"""Draws pages as HTML, with the templates in theme/. A template sees the page's values, `page`, `site` and `t`."""

import html
import json
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from types import SimpleNamespace

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template, pass_context
from jinja2.runtime import Context
from markupsafe import Markup, escape

from ontopress.site.addresses import is_linkable
from ontopress.site.frame import Frame
from ontopress.site.page_model import UP, Content, Page, PageValue, Phrase

THEME = Path(__file__).with_name("theme")
# A template goes by its name alone, whichever of these holds it.
_FOLDERS = ("frame", "terms", "lists", "profiles", "about")
# UP stands for the way from a page up to its language's folder, and this for the page's path from there.
# Both are filled in last, so that one drawing of a link or of the bar serves every page.
_HERE = "<here>"
_REMEMBERED = 50_000
_PAGE_LINK = re.compile(f'href="{UP}([^"#]*)"')
# An IRI is matched only so that nothing inside it is taken for more.
_TOKEN = re.compile(r'(?P<quiet>(?:^@prefix .*\n)+)|<[^>]*>|(?P<string>"(?:[^"\\]|\\.)*"(?:@[\w-]+)?)', re.MULTILINE)


class ValueMacros:
    """Draws each value of the page model with the macro of its name, and text with `escape`."""

    def __init__(
        self, templates: Iterable[Template], escape: Callable[[str], str], shared: Mapping[str, object]
    ) -> None:
        self._escape = escape
        self._macros: dict[str, Callable[[PageValue], str]] = {}
        for template in templates:
            self._macros |= vars(template.make_module({**shared, "draw": self.draw}))
        self._remembered = lru_cache(_REMEMBERED)(self._drawn)

    def draw(self, content: object) -> str:
        """A `Markup` is drawn already."""
        if type(content) is str or isinstance(content, Phrase):
            return self._remembered(content)
        if isinstance(content, tuple):
            return "".join(map(self.draw, content))
        return content if isinstance(content, Markup) else self._drawn(content)

    def _drawn(self, value: object) -> str:
        return self._macros[type(value).__name__](value) if isinstance(value, PageValue) else self._escape(str(value))


class HtmlTheme:
    def __init__(self) -> None:
        macros = map(VALUE_ENVIRONMENT.get_template, ("values.html", "diagram-values.html"))
        self.draw = ValueMacros(macros, lambda text: str(escape(text)), {}).draw
        self._shared: dict[Frame, dict[str, object]] = {}

    def render(self, frame: Frame, page: Page) -> str:
        return finished(ENVIRONMENT.get_template(page.template).render(self.context(frame, page)), page)

    def context(self, frame: Frame, page: Page) -> dict[str, object]:
        if frame not in self._shared:
            self._shared[frame] = self._shared_by_pages(frame)
        return {**page.all_values(), **self._shared[frame], "page": page, "versions": frame.versions(page)}

    def _shared_by_pages(self, frame: Frame) -> dict[str, object]:
        @lru_cache(_REMEMBERED)
        def part(template: str, current: Hashable = "") -> Markup:
            """A template that many pages share is drawn once for each value of `current`."""
            return Markup(ENVIRONMENT.get_template(template).render(shared, current=current))

        shared = {"site": frame, "t": SimpleNamespace(**frame.view.words), "draw": self.draw, "part": part}
        return shared


def finished(text: str, page: Page) -> str:
    if page.path.endswith(".csv"):
        return text
    # Most links lead to the page's own folder.
    if folder := page.path.rpartition("/")[0]:
        text = text.replace(f'href="{UP}{folder}/', 'href="')
    return text.replace(UP, "../" * page.path.count("/")).replace(_HERE, page.path)


@pass_context
def _in_page(context: Context, value: object) -> object:
    return Markup(context["draw"](value)) if isinstance(value, (PageValue, tuple)) else value


@pass_context
def _in_value(context: Context, value: object) -> object:
    return value if type(value) is int else context.parent["draw"](value)


@pass_context
def _each(context: Context, values: Iterable[Content], between: str) -> Markup:
    """The values, with this markup between them."""
    return Markup(between.join(map(context["draw"], values)))


def _href(target: str) -> Markup:
    return escape(target) if target.startswith("#") or is_linkable(target) else Markup(f"{UP}{escape(target)}")


def _inward(drawn: str, anchors: Mapping[str, str]) -> Markup:
    """Turns the links to these pages into links to anchors of this one."""
    return Markup(
        _PAGE_LINK.sub(lambda link: f'href="#{escape(anchors[link[1]])}"' if link[1] in anchors else link[0], drawn)
    )


def _json_ld(data: Mapping[str, object]) -> Markup:
    """Nothing in it may end the script."""
    text = json.dumps(data, ensure_ascii=False)
    return Markup(text.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026"))


def _turtle_pieces(turtle: str) -> Iterator[tuple[Markup, str, Markup]]:
    """Plain text, and then the style and the text of what is highlighted after it."""
    end = 0
    for token in _TOKEN.finditer(turtle):
        if token.lastgroup:
            yield _code(turtle[end : token.start()]), token.lastgroup, _code(token[0])
            end = token.end()
    yield _code(turtle[end:].rstrip()), "", Markup()


def _code(text: str) -> Markup:
    return Markup(html.escape(text, quote=False))


ENVIRONMENT = Environment(
    loader=FileSystemLoader([THEME / folder for folder in _FOLDERS]),
    autoescape=True,
    auto_reload=False,
    finalize=_in_page,
    optimized=False,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=StrictUndefined,
)
ENVIRONMENT.filters |= {
    "each": _each,
    "href": _href,
    "inward": _inward,
    "json_ld": _json_ld,
    "turtle_pieces": _turtle_pieces,
}
ENVIRONMENT.globals["here"] = Markup(_HERE)
# Here `draw` escapes all that is written, and knows most of it by heart.
VALUE_ENVIRONMENT = ENVIRONMENT.overlay(autoescape=False, finalize=_in_value)
