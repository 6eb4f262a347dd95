"""Builds the site. page.py says how to add pages to it."""

from itertools import chain
from pathlib import Path

from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.content import SiteContent
from ontopress.site.diagrams.connections import Connections
from ontopress.site.frame import Frame
from ontopress.site.language_view import View
from ontopress.site.mkdocs_run import Site, press
from ontopress.site.pages import changelog, known_issues
from ontopress.site.pages.front.front_page import front_page
from ontopress.site.pages.lists import crosswalk, index_pages
from ontopress.site.pages.own_pages import OwnPages
from ontopress.site.pages.profiles import profile_pages
from ontopress.site.pages.search_index import SEARCH_INDEX, search_index
from ontopress.site.pages.terms.term_page import TermPages

_MAKERS = (index_pages.pages, crosswalk.pages, profile_pages.pages, changelog.pages, known_issues.pages)


def render_site(content: SiteContent, folder: Path) -> None:
    """Fills the empty folder."""
    languages = content.ontology.languages
    catalogue = Catalogue(content)
    connections = Connections(catalogue)
    term_pages, own_pages = TermPages(catalogue, connections), OwnPages(content.project, languages)
    views = [View(catalogue, language) for language in languages]
    terms = list(catalogue.terms)
    generated, written = [], []
    for view in views:
        pages = [front_page(view, connections), *(page for maker in _MAKERS for page in maker(view))]
        own = list(own_pages.pages(view, {*(page.path for page in pages), *catalogue.paths.values()}))
        frame = Frame(view, [*pages, *(each.page for each in own)], own_pages.logo)
        # In halves, so that even one language fills two cores, and each core makes its terms' Turtle once.
        generated += [(frame, chain(pages[at::2], term_pages.pages(view, terms[at::2], pages))) for at in (0, 1)]
        written += [(frame, each) for each in own]
    own_pages.files[SEARCH_INDEX] = search_index(views)
    press(Site(generated, written, own_pages.files), folder)
