"""The front page, which is also where the address of every term arrives."""

from collections.abc import Iterator
from urllib.parse import quote

from markupsafe import Markup, escape

from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.names import DCT, OWL, RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.turtle.writer import write_turtle
from ontopress.model.habits import DESCRIPTIONS, TITLES
from ontopress.site.addresses import anchor
from ontopress.site.diagrams.connections import Connections
from ontopress.site.diagrams.core_model import core_model
from ontopress.site.language_view import View
from ontopress.site.page import Fact, Menu, Page
from ontopress.site.pages.terms.turtle_excerpt import highlighted
from ontopress.site.statement_rows import Statements, fact, prose, value_of
from ontopress.site.text import interface

_CATALOG = "catalog-v001.xml"
# No more than fit in a row.
_COUNTED = ("classes.html", "properties.html", "individuals.html", "modules.html", "crosswalk.html")


def front_page(view: View, connections: Connections) -> Page:
    ontology = view.ontology
    header = Statements(view, ontology.iri)
    title, description = view.pick(ontology.titles), view.pick(ontology.descriptions)
    paragraphs = [each for each in ontology.descriptions if description and each.language == description.language]
    header.take(*TITLES, *DESCRIPTIONS, only=[title, *paragraphs].__contains__)
    header.take(RDF.type, only=lambda each: each == OWL.Ontology)
    stated = ontology.graph.linked(ontology.iri, OWL.versionIRI)
    address = view.content.edition.version_iri or next(iter(stated), "")
    own = {anchor(iri, ontology): iri for iri in reversed(list(view.catalogue.terms)) if ontology.owns(iri)}
    values = {
        "title": title or Literal(ontology.name),
        "description": [prose(view, each) for each in paragraphs],
        "counted": _COUNTED,
        "edition": [each for each in _edition(view, header, address) if each.values],
        "diagram": core_model(view, connections),
        "downloads": _downloads(view),
        "importing": _importing(ontology.iri if view.content.edition.development else address or ontology.iri),
        "catalog": Markup("<code>{}</code>").format(_CATALOG) if _CATALOG in view.content.downloads else "",
        "prefixes": ontology.prefixes.used_by(ontology.graph.iris),
        "anchors": [(name, view.href(view.catalogue.paths[iri]), view.title(iri)) for name, iri in sorted(own.items())],
    }
    return Page("index.html", "front.html", view.words["overview"], values, Menu.START)


def _edition(view: View, header: Statements, address: str) -> Iterator[Fact]:
    edition, words = view.content.edition, view.words

    def links(*iris: str | None) -> list[Markup]:
        return [view.outward(iri, iri) for iri in iris if iri]

    def stamped(predicate: str, text: str) -> list[Markup]:
        """The header's values, which the edition's are among if it was stamped."""
        return [value_of(view, each) for each in header.take(predicate)] or ([escape(text)] if text else [])

    header.take(OWL.versionIRI, only=lambda each: each == address)
    header.take(OWL.priorVersion, only=lambda each: each == edition.prior_iri)
    latest = view.content.project.settings.release.url or ""
    # Only an archived release is known to have its files under these names.
    is_archived = any(entry.edition.version_iri == edition.prior_iri for entry in view.content.changelog)
    yield Fact(words["version"], stamped(OWL.versionInfo, edition.version))
    yield Fact(words["issued"], stamped(DCT.issued, edition.date))
    yield Fact(words["this_version"], [link + _files(view, view.file("")) for link in links(address)])
    yield Fact(words["latest_version"], [link + _files(view, _as_folder(latest)) for link in links(latest)])
    files = _files(view, _as_folder(edition.prior_iri) if is_archived else None)
    prior = [link + files for link in links(edition.prior_iri)]
    yield Fact(words["previous_version"], prior or stamped(OWL.priorVersion, edition.prior_version))
    yield Fact(words["ontology_iri"], links(view.ontology.iri))
    pins = view.content.project.settings.upstream
    yield Fact(words["aligned_with"], [escape(f"{pin.name} {pin.version}".strip()) for pin in pins], names=True)
    for predicate, values in header.rest():
        # A prefix tells a reader nothing of who the publisher is, and an address tells at least where to look.
        shown = [
            view.outward(each, each)
            if isinstance(each, str) and view.link(each) == view.outward(each)
            else value_of(view, each)
            for each in values
        ]
        yield fact(view, predicate, values)._replace(values=shown)


def _as_folder(address: str | None) -> Markup | None:
    return escape(address) if address and address.startswith(("http://", "https://")) and address[-1] == "/" else None


def _files(view: View, folder: Markup | None) -> Markup:
    """Links to a version's two main files."""
    syntaxes = {f"{view.ontology.name}.ttl": "Turtle", f"{view.ontology.name}.rdf": "RDF/XML"}
    links = (
        f' <a class="tag" href="{folder}{quote(file)}">{syntaxes[file]}</a>'
        for file in syntaxes
        if file in view.content.downloads
    )
    return Markup("".join(links) if folder else "")


def _downloads(view: View) -> list[tuple[str, str, str]]:
    """Each file's name, contents and size."""
    described, sizes = view.translate(interface.table("downloads")), view.content.downloads
    contents = {(view.ontology.name + key if key[0] in ".-" else key): text for key, text in described.items()}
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
