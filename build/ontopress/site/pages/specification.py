"""The whole specification on one page, for print, with the anchor `#LocalName` at each term."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ontopress.site.addresses import LISTED_WHOLE
from ontopress.site.language_view import View
from ontopress.site.page_model import Content, Link, Menu, Page
from ontopress.site.pages.front_page import anchors
from ontopress.site.pages.header_facts import HeaderFacts
from ontopress.site.pages.term_lists import INDEX_PATHS, index_of
from ontopress.site.pages.term_page import TermPages

PATH = "specification.html"


class PrintedTerm(NamedTuple):
    """The last of the `anchors` is its own, and the others are aliases."""

    anchors: list[str]
    iri: str
    curie: str
    kind: str
    link: Link
    content: Content


def pages(view: View) -> Iterator[Page]:
    yield Page(PATH, "specification.html", view.words["specification"], partial(_values, view), Menu.START)


def _values(view: View) -> dict[str, object]:
    catalogue, term_pages = view.catalogue, view.catalogue.derived(TermPages)
    names: defaultdict[str, list[str]] = defaultdict(list)
    for name, iri in anchors(catalogue).items():
        names[iri].append(name)
    chapters: dict[str, list[PrintedTerm]] = {path: [] for path in INDEX_PATHS.values()}
    for iri in view.sorted(names):
        term = PrintedTerm(
            names[iri], iri, view.curie(iri), view.kind(iri), view.page_link(iri), term_pages.in_print(view, iri)
        )
        chapters[index_of(catalogue, iri)].append(term)
    return {
        "header": HeaderFacts(view),
        "prefixes": catalogue.prefixes,
        "limit": 0 if term_pages.is_printable else LISTED_WHOLE,
        "chapters": {path: terms for path, terms in chapters.items() if terms},
        "anchors": {catalogue.paths[iri]: each[-1] for iri, each in names.items()},
    }
