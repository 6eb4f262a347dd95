"""The whole specification on one page, for print, with the anchor `#LocalName` at each term."""

import re
from collections import defaultdict
from collections.abc import Mapping
from functools import partial

from markupsafe import Markup, escape

from ontopress.formats.graph import Node
from ontopress.site.addresses import LISTED_WHOLE
from ontopress.site.language_view import UP, View
from ontopress.site.page import Menu, Page
from ontopress.site.pages.front.header_facts import HeaderFacts
from ontopress.site.pages.front.term_anchors import anchors
from ontopress.site.pages.lists.index_pages import INDEX_PATHS, index_of
from ontopress.site.pages.terms.term_page import TermPages

PATH = "specification.html"
_LINK = re.compile(f'href="{UP}([^"#]*)"')


def page(view: View, term_pages: TermPages, pictures: Mapping[Node, str]) -> Page:
    values = partial(_values, view, term_pages, pictures)
    return Page(PATH, "specification.html", view.words["specification"], values, Menu.START)


def _values(view: View, term_pages: TermPages, pictures: Mapping[Node, str]) -> dict[str, object]:
    catalogue = view.catalogue
    names: defaultdict[str, list[str]] = defaultdict(list)
    for name, iri in anchors(catalogue).items() if term_pages.is_printable else ():
        names[iri].append(name)
    chapters: dict[str, list[str]] = {path: [] for path in INDEX_PATHS}
    for iri in view.sorted(names):
        chapters[index_of(catalogue, iri)].append(iri)
    within = {catalogue.paths[iri]: f'href="#{escape(each[-1])}"' for iri, each in names.items()}

    def inward(html: str) -> Markup:
        return Markup(_LINK.sub(lambda match: within.get(match[1], match[0]), html))

    def entry(iri: str) -> str:
        *aliases, name = map(escape, names[iri])
        marks = "".join(f'<span id="{each}"></span>' for each in aliases)
        link = f'<a href="{view.href(catalogue.paths[iri])}">{view.title(iri)}</a>'
        return (
            f'<section class="entry" id="{name}">{marks}<h3>{link} <code>{escape(view.curie(iri))}</code></h3>'
            f'<p class="muted">{view.kind(iri)} · <code>{escape(iri)}</code></p>'
            f"{inward(term_pages.in_print(view, iri))}</section>\n"
        )

    return {
        "header": HeaderFacts(view, pictures),
        "prefixes": catalogue.prefixes,
        "limit": 0 if term_pages.is_printable else LISTED_WHOLE,
        "chapters": [
            (path, inward("".join(f"<li>{view.link(iri)}</li>" for iri in terms)), Markup("".join(map(entry, terms))))
            for path, terms in chapters.items()
            if terms
        ],
    }
