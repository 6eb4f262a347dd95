"""What surrounds every page of one language: the bar, the navigation and the footer."""

from collections.abc import Hashable, Sequence
from types import SimpleNamespace

from markupsafe import Markup

from ontopress.site.language_view import UP, View
from ontopress.site.page import Menu, Page
from ontopress.site.pages.lists.crosswalk import credit
from ontopress.site.templates import ENVIRONMENT
from ontopress.site.text.interface import language_name


class Frame:
    """`logo` is its path from the site's root, if there is one."""

    def __init__(self, view: View, pages: Sequence[Page], logo: str) -> None:
        self.view, self.logo = view, logo
        self.entries = {page.path: page for page in pages if page.menu}
        self.groups = {menu: [page for page in pages if page.menu is menu] for menu in Menu}
        self.languages = [
            (language, language_name(language), view.file(view.folder_of(language)))
            for language in view.ontology.languages
        ]
        self.credits = [credit(each.pin) for each in view.content.upstream.vocabularies]
        self._shared = {"view": view, "t": SimpleNamespace(**view.words), "frame": self, "part": self._part}
        self._parts: dict[tuple[str, Hashable], Markup] = {}

    def context(self, page: Page) -> dict[str, object]:
        return {**page.values, **self._shared, "page": page}

    def render(self, page: Page) -> str:
        return finished(ENVIRONMENT.get_template(page.template).render(self.context(page)), page)

    def _part(self, template: str, current: Hashable = "") -> Markup:
        """A template that many pages share is rendered once for each value of `current`."""
        if (template, current) not in self._parts:
            html = ENVIRONMENT.get_template(template).render(self._shared, current=current)
            self._parts[template, current] = Markup(html)
        return self._parts[template, current]


def finished(html: str, page: Page) -> str:
    return html.replace(UP, "../" * page.path.count("/")) if page.path.endswith(".html") else html
