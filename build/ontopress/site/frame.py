"""What surrounds every page of one language: the bar, the navigation, the notices and the footer."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from types import SimpleNamespace

from markupsafe import Markup, escape

from ontopress.formats.graph import Literal
from ontopress.site.language_view import HERE, UP, View, clipped
from ontopress.site.page import Menu, Page
from ontopress.site.pages.front.credits import credit_lines
from ontopress.site.pages.front.feed import FEED, dated_releases
from ontopress.site.templates import ENVIRONMENT
from ontopress.site.text.interface import language_name
from ontopress.site.text.prose import plain, prose
from ontopress.site.version_links import VersionLinks

_DESCRIPTION_LENGTH = 200


class Frame:
    """`logo` is its path from the site's root, if there is one. `pages` are all but those of the terms."""

    def __init__(self, view: View, pages: Sequence[Page], logo: str) -> None:
        self.view, self.logo, self.pages = view, logo, pages
        self.entries = {page.path: page for page in pages if page.menu}
        self.groups = {menu: [page for page in pages if page.menu is menu] for menu in Menu}
        self.languages = [
            (language, language_name(language), view.file(view.folder_of(language)) + Markup(HERE))
            for language in view.ontology.languages
        ]
        self.credits = credit_lines(view)
        self.feed = FEED if dated_releases(view.content) else ""
        self._versions = VersionLinks(view)
        self._shared = {"view": view, "t": SimpleNamespace(**view.words), "frame": self, "part": self._part}
        self._parts: dict[tuple[str, Hashable], Markup] = {}

    @cached_property
    def notice(self) -> Markup:
        view, stated = self.view, self.view.content.project_today.settings.site.notice or {}
        texts = {view.ontology.languages[0]: stated} if isinstance(stated, str) else stated
        notice = view.pick([Literal(text, language.lower()) for language, text in texts.items()])
        return prose(view, notice) if notice else Markup()

    @cached_property
    def mentions(self) -> Mapping[str, list[Markup]]:
        """By term, the links to the pages that mention it."""
        found: defaultdict[str, list[Markup]] = defaultdict(list)
        for page in self.pages:
            link = Markup('<a href="{}">{}</a>').format(self.view.href(page.path), page.title)
            for iri in dict.fromkeys(page.mentions):
                found[iri].append(link)
        return dict(found)

    def context(self, page: Page) -> dict[str, object]:
        values = page.values() if callable(page.values) else page.values
        return {**values, **self._shared, "page": page, "versions": self._versions.of(page), "meta": self._meta(page)}

    def render(self, page: Page) -> str:
        return finished(ENVIRONMENT.get_template(page.template).render(self.context(page)), page)

    def _meta(self, page: Page) -> Markup:
        """Where the site's address is not known, a page can still name itself, without query or anchor."""
        description = clipped(page.description or f"{page.title}. {self._description}", _DESCRIPTION_LENGTH)
        address, path = self.view.content.address, page.path
        own = (
            address + self.view.folder + ("" if path == "index.html" else path) if address else path.rpartition("/")[2]
        )
        return Markup(
            f'<meta name="description" content="{escape(description)}">\n<link rel="canonical" href="{escape(own)}">'
        )

    @cached_property
    def _description(self) -> str:
        view = self.view
        text = view.pick(view.ontology.descriptions) or view.ontology_title
        return clipped(plain(view, text), _DESCRIPTION_LENGTH)

    def _part(self, template: str, current: Hashable = "") -> Markup:
        """A template that many pages share is rendered once for each value of `current`."""
        if (html := self._parts.get((template, current))) is None:
            html = Markup(ENVIRONMENT.get_template(template).render(self._shared, current=current))
            self._parts[template, current] = html
        return html


def finished(html: str, page: Page) -> str:
    if not page.path.endswith(".html"):
        return html
    # Most links lead to the page's own folder.
    if folder := page.path.rpartition("/")[0]:
        html = html.replace(f'href="{UP}{folder}/', 'href="')
    return html.replace(UP, "../" * page.path.count("/")).replace(HERE, page.path)
