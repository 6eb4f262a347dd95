"""Builds the site. page.py says how to add pages to it."""

from collections.abc import Iterator
from pathlib import Path

from ontopress.site.catalogue import Catalogue
from ontopress.site.content import SiteContent
from ontopress.site.frame import Frame
from ontopress.site.page import Menu, Page
from ontopress.site.press import press
from ontopress.site.view import View


def render_site(content: SiteContent, folder: Path) -> None:
    """Fills the empty folder."""
    press(_pages(Catalogue(content)), {}, folder)


def _pages(catalogue: Catalogue) -> Iterator[tuple[Frame, Page]]:
    for language in catalogue.ontology.languages:
        view = View(catalogue, language)
        pages = [Page("index.html", "base.html", view.words["overview"], menu=Menu.START)]
        frame = Frame(view, pages, "")
        yield from ((frame, page) for page in pages)
