"""The front page, which is also where the address of every term arrives."""

from collections.abc import Iterator
from functools import partial

from ontopress.formats.graph import Graph
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.graph.prefixes import Prefixes, local_name
from ontopress.formats.turtle.writer import write_turtle
from ontopress.site.addresses import LISTED_WHOLE, anchor
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.diagrams.connections import Connections
from ontopress.site.diagrams.core_model import core_model
from ontopress.site.frame import notice
from ontopress.site.language_view import View
from ontopress.site.page_model import (
    Code,
    DataTable,
    Link,
    Menu,
    Page,
    TurtleText,
    table_row,
    words_of,
)
from ontopress.site.pages.header_facts import HeaderFacts, version_address
from ontopress.site.pages.search_engines import ontology_data
from ontopress.site.text.prose import plain

_CATALOG = "catalog-v001.xml"
_IMPORTER = "https://example.org/your-ontology"
# No more than fit in a row.
_COUNTED = ("classes.html", "properties.html", "individuals.html", "modules.html", "crosswalk.html")


def pages(view: View) -> Iterator[Page]:
    description = plain(view, view.pick(view.ontology.descriptions) or view.ontology_title)
    yield Page(
        "index.html", "front.html", view.words["overview"], partial(_values, view), Menu.START, description=description
    )


def _values(view: View) -> dict[str, object]:
    ontology, catalogue = view.ontology, view.catalogue
    named = anchors(catalogue)
    address = ontology.iri if view.content.edition.development else version_address(view) or ontology.iri
    importing = Graph([(_IMPORTER, RDF.type, OWL.Ontology), (_IMPORTER, OWL.imports, address)])
    return {
        "header": HeaderFacts(view),
        "structured_data": ontology_data(view, words_of(notice(view))),
        "counted": _COUNTED,
        "diagram": core_model(view),
        "is_core_named": view.catalogue.derived(Connections).is_core_named,
        "downloads": _downloads(view),
        "importing": TurtleText(write_turtle(importing, Prefixes())),
        "offline": view.say("import_offline", Code(_CATALOG)) if _CATALOG in view.content.downloads else "",
        "prefixes": catalogue.prefixes,
        "anchors": [(name, catalogue.paths[iri], view.title(iri)) for name, iri in sorted(named.items())],
    }


def _downloads(view: View) -> DataTable:
    described, sizes = view.translated("downloads"), view.content.downloads
    contents = {key.format(view.ontology.name): text for key, text in described.items()}
    contents |= {name: view.words["translation_file"] for name in sizes if name.startswith("translate-to-")}
    names = [*(name for name in contents if name in sizes), *sorted(sizes.keys() - contents.keys())]
    rows = [
        table_row(Link(name, view.file(name), "iri"), contents.get(name, ""), _size(view, sizes[name]))
        for name in names
    ]
    return DataTable([view.words[key] for key in ("file", "contents", "size")], rows, "downloads")


def _size(view: View, size: int) -> str:
    if size < 999_500:
        return f"{max(round(size / 1000), 1)} {view.words['kilobytes']}"
    number = f"{size / 1e6:.1f}"
    return f"{number if view.interface_language == 'en' else number.replace('.', ',')} {view.words['megabytes']}"


def anchors(catalogue: Catalogue) -> dict[str, str]:
    """The term of each name after `#`. Each has its local name too, unless a term with a better right has that.

    page.js looks up the other forms of an id, and all those of a large ontology, in the search index.
    """
    ontology, terms = catalogue.ontology, list(catalogue.terms) if len(catalogue.terms) <= LISTED_WHOLE else []
    return {
        name: iri
        for is_own in (False, True)
        for name_of in (local_name, partial(anchor, ontology=ontology))
        for iri in reversed(terms)
        if ontology.owns(iri) == is_own and (name := name_of(iri))
    }
