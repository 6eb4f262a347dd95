"""What surrounds every page of one language: the bar, the navigation and the footer."""

from collections.abc import Sequence
from types import SimpleNamespace

from jinja2 import Environment
from markupsafe import Markup

from ontopress.site.crosswalk import credit
from ontopress.site.interface import language_name
from ontopress.site.page import Menu, Page
from ontopress.site.view import UP, View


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
        self._words = SimpleNamespace(**view.words)
        self._parts: dict[tuple[str, str], Markup] = {}

    def context(self, page: Page, environment: Environment) -> dict[str, object]:
        shared = {"view": self.view, "t": self._words, "frame": self}

        def part(template: str, current: str = "") -> Markup:
            """A template that many pages share is rendered once."""
            if (template, current) not in self._parts:
                html = environment.get_template(template).render(shared, current=current)
                self._parts[template, current] = Markup(html)
            return self._parts[template, current]

        return {**page.values, **shared, "page": page, "part": part}

    def render(self, page: Page, environment: Environment) -> str:
        return finished(environment.get_template(page.template).render(self.context(page, environment)), page)


def finished(html: str, page: Page) -> str:
    return html.replace(UP, "../" * page.path.count("/")) if page.path.endswith(".html") else html
