"""The overview diagram, as a page and as a file. diagram.js lets a reader walk in it from class to class."""

from collections.abc import Iterator
from functools import partial

from ontopress.site.addresses import anchor
from ontopress.site.diagrams.connections import IN_OVERVIEW, Connections
from ontopress.site.diagrams.overview import Overview
from ontopress.site.language_view import UP, View
from ontopress.site.page import DataFile, Menu, Page

_PAGE, _FILE = "diagram.html", "diagram.svg"


def pages(view: View, connections: Connections) -> Iterator[Page]:
    if connections.has_overview:
        yield Page(_PAGE, "diagram.html", view.words["diagram"], partial(_values, view, connections), Menu.TERMS)


def files(view: View, connections: Connections) -> Iterator[DataFile]:
    if connections.has_overview:
        yield DataFile(view.folder + _FILE, lambda: str(Overview(view, connections).svg()).replace(UP, ""))


def _values(view: View, connections: Connections) -> dict[str, object]:
    overview, paths = Overview(view, connections), view.catalogue.paths
    numbers = {iri: at for at, iri in enumerate(overview.classes)}
    data = {
        "classes": [(anchor(iri, view.ontology), view.name(iri), paths[iri]) for iri in overview.classes],
        "steps": [(numbers[child], numbers[parent]) for child, parent in overview.steps],
        "links": [
            (numbers[source], numbers[target], [(view.name(iri), paths.get(iri, "")) for iri in properties])
            for (source, target), properties in overview.links.items()
        ],
        "words": {key: view.words[key] for key in ("superclass", "subclass")},
    }
    total = len(connections.classes)
    return {
        "svg": overview.svg(),
        "file": _FILE,
        "data": data,
        "classes": [(anchor(iri, view.ontology), view.name(iri)) for iri in view.sorted(overview.classes)],
        "limit": view.say("diagram_limit", IN_OVERVIEW, total) if total > IN_OVERVIEW else "",
    }
