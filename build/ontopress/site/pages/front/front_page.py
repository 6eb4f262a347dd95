"""The front page, which is also where the address of every term arrives."""

from collections.abc import Mapping
from functools import partial

from markupsafe import Markup

from ontopress.formats.graph import Graph, Node
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.turtle.writer import write_turtle
from ontopress.site.diagrams.connections import Connections
from ontopress.site.diagrams.core_model import core_model
from ontopress.site.language_view import View
from ontopress.site.page import Menu, Page
from ontopress.site.pages.front.edition_facts import version_address
from ontopress.site.pages.front.header_facts import HeaderFacts
from ontopress.site.pages.front.structured_data import ontology_data
from ontopress.site.pages.front.term_anchors import SOURCE, anchor_parts, anchors
from ontopress.site.pages.terms.turtle_excerpt import highlighted
from ontopress.site.text import interface
from ontopress.site.text.prose import plain

_CATALOG = "catalog-v001.xml"
# No more than fit in a row.
_COUNTED = ("classes.html", "properties.html", "individuals.html", "modules.html", "crosswalk.html")


def front_page(view: View, connections: Connections, pictures: Mapping[Node, str]) -> Page:
    description = plain(view, view.pick(view.ontology.descriptions) or view.ontology_title)
    values = partial(_values, view, connections, pictures)
    return Page("index.html", "front.html", view.words["overview"], values, Menu.START, description=description)


def _values(view: View, connections: Connections, pictures: Mapping[Node, str]) -> dict[str, object]:
    ontology, catalogue = view.ontology, view.catalogue
    parts = anchor_parts(catalogue)
    named = {} if parts else anchors(catalogue)
    address = ontology.iri if view.content.edition.development else version_address(view) or ontology.iri
    return {
        "header": HeaderFacts(view, pictures),
        "structured_data": partial(ontology_data, view),
        "counted": _COUNTED,
        "diagram": core_model(view, connections),
        "downloads": _downloads(view),
        "importing": _importing(address),
        "catalog": Markup("<code>{}</code>").format(_CATALOG) if _CATALOG in view.content.downloads else "",
        "prefixes": catalogue.prefixes,
        "anchors": [(name, view.href(catalogue.paths[iri]), view.title(iri)) for name, iri in sorted(named.items())],
        "anchor_data": (view.file(SOURCE), parts) if parts else None,
    }


def _downloads(view: View) -> list[tuple[str, str, str]]:
    """Each file's name, contents and size."""
    described, sizes = view.translate(interface.table("downloads")), view.content.downloads
    contents = {(view.ontology.name + key if key[0] in ".-" else key): text for key, text in described.items()}
    contents |= {name: view.words["translation_file"] for name in sizes if name.startswith("translate-to-")}
    names = [*(name for name in contents if name in sizes), *sorted(sizes.keys() - contents.keys())]
    return [(name, contents.get(name, ""), _size(view, sizes[name])) for name in names]


def _size(view: View, size: int) -> str:
    if size < 999_500:
        return f"{max(round(size / 1000), 1)} {view.words['kilobytes']}"
    number = f"{size / 1e6:.1f}"
    return f"{number if view.interface_language == 'en' else number.replace('.', ',')} {view.words['megabytes']}"


def _importing(address: str) -> Markup:
    yours = "https://example.org/your-ontology"
    graph = Graph([(yours, RDF.type, OWL.Ontology), (yours, OWL.imports, address)])
    return highlighted(write_turtle(graph, Prefixes()))
