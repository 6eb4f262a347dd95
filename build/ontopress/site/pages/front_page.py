"""The front page, which is also where the address of every term arrives."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from ontopress.formats.graph import Graph
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.graph.prefixes import Prefixes, local_name
from ontopress.formats.turtle.writer import write_turtle
from ontopress.site.addresses import LISTED_WHOLE, anchor
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.diagrams.core_model import core_model
from ontopress.site.language_view import View
from ontopress.site.page_model import (
    Code,
    DataFile,
    DataTable,
    Link,
    Menu,
    Page,
    TurtleText,
    data_script,
    table_row,
    words_of,
)
from ontopress.site.pages.header_facts import HeaderFacts, version_address
from ontopress.site.pages.search_engines import ontology_data
from ontopress.site.text.notices import notice
from ontopress.site.text.prose import plain

_CATALOG = "catalog-v001.xml"
_IMPORTER = "https://example.org/your-ontology"
# No more than fit in a row.
_COUNTED = ("classes.html", "properties.html", "individuals.html", "modules.html", "crosswalk.html")
_ANCHOR_FILES = "assets/anchors/"
_ANCHORS_IN_A_PART = 2000


def pages(view: View) -> Iterator[Page]:
    description = plain(view, view.pick(view.ontology.descriptions) or view.ontology_title)
    yield Page(
        "index.html", "front.html", view.words["overview"], partial(_values, view), Menu.START, description=description
    )


def _values(view: View) -> dict[str, object]:
    ontology, catalogue = view.ontology, view.catalogue
    parts = _anchor_parts(catalogue)
    named = {} if parts else anchors(catalogue)
    address = ontology.iri if view.content.edition.development else version_address(view) or ontology.iri
    importing = Graph([(_IMPORTER, RDF.type, OWL.Ontology), (_IMPORTER, OWL.imports, address)])
    return {
        "header": HeaderFacts(view),
        "structured_data": ontology_data(view, words_of(notice(view))),
        "counted": _COUNTED,
        "diagram": core_model(view),
        "downloads": _downloads(view),
        "importing": TurtleText(write_turtle(importing, Prefixes())),
        "offline": view.say("import_offline", Code(_CATALOG)) if _CATALOG in view.content.downloads else "",
        "prefixes": catalogue.prefixes,
        "anchors": [(name, catalogue.paths[iri], view.title(iri)) for name, iri in sorted(named.items())],
        "anchor_data": (view.file(_ANCHOR_FILES), parts) if parts else None,
    }


def _downloads(view: View) -> DataTable:
    described, sizes = view.translated("downloads"), view.content.downloads
    contents = {(view.ontology.name + key if key[0] in ".-" else key): text for key, text in described.items()}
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
    """The term of each name after `#`. One of a further namespace also has its local name, if that is free."""
    ontology = catalogue.ontology
    own = [iri for iri in catalogue.terms if ontology.owns(iri)]
    return {
        name: iri
        for name_of in (local_name, partial(anchor, ontology=ontology))
        for iri in reversed(own)
        if (name := name_of(iri))
    }


def _anchor_parts(catalogue: Catalogue) -> int:
    """0 where the front page can hold all the anchors itself."""
    count = len(catalogue.ontology.terms)
    return count // _ANCHORS_IN_A_PART + 1 if count > LISTED_WHOLE else 0


def anchor_files(catalogue: Catalogue) -> Iterator[DataFile]:
    parts: defaultdict[int, dict[str, str]] = defaultdict(dict)
    count = _anchor_parts(catalogue)
    for name, iri in anchors(catalogue).items() if count else ():
        parts[_part_of(name, count)][name] = catalogue.paths[iri]
    for number in range(count):
        yield DataFile(f"{_ANCHOR_FILES}{number}.js", partial(data_script, parts[number]))


def _part_of(name: str, count: int) -> int:
    """page.js reckons the same."""
    value = 0
    for letter in name:
        value = (value * 31 + ord(letter)) % 1_000_003
    return value % count
