"""Which version this is, and where its neighbours are."""

from collections.abc import Iterator
from urllib.parse import quote

from markupsafe import Markup, escape

from ontopress.formats.graph.names import DCT, OWL
from ontopress.site.language_view import View, is_web_address
from ontopress.site.page import Fact
from ontopress.site.statement_rows import Statements, value_of
from ontopress.site.version_links import folder_of, page_in


def version_address(view: View) -> str:
    stated = view.ontology.graph.linked(view.ontology.iri, OWL.versionIRI)
    return view.content.edition.version_iri or next(iter(stated), "")


def edition_facts(view: View, header: Statements) -> Iterator[Fact]:
    edition, words, address = view.content.edition, view.words, version_address(view)

    def stamped(predicate: str, text: str) -> list[Markup]:
        """The header's values, which the edition's are among if it was stamped."""
        return [value_of(view, each) for each in header.take(predicate)] or ([escape(text)] if text else [])

    header.take(OWL.versionIRI, only=lambda each: each == address)
    header.take(OWL.priorVersion, only=lambda each: each == edition.prior_iri)
    version, remarks = [escape(edition.version)] if edition.version else [], stamped(OWL.versionInfo, "")
    yield Fact(words["version"], version or remarks)
    yield Fact(words["version_notes"], [each for each in remarks if version and each not in version])
    yield Fact(words["issued"], stamped(DCT.issued, edition.date))
    yield Fact(words["this_version"], [view.outward(address, address) + _files(view, view.file(""))] if address else [])
    yield Fact(words["latest_version"], _latest(view))
    yield Fact(words["previous_version"], _previous(view) or stamped(OWL.priorVersion, edition.prior_version))
    yield Fact(words["ontology_iri"], [view.outward(view.ontology.iri, view.ontology.iri)] if view.ontology.iri else [])


def _latest(view: View) -> list[Markup]:
    url, root = view.content.project_today.settings.release.url or "", view.content.web_root
    if root is None:
        return [view.outward(url, url) + _files(view, _as_folder(url))] if url else []
    top = next(each for each in root.versions if each.version == root.latest)._replace(folder="")
    return [_link(page_in(view, top, "index.html"), url or top.version) + _files(view, folder_of(view, top))]


def _previous(view: View) -> list[Markup]:
    content, iri = view.content, view.content.edition.prior_iri
    if not iri:
        return []
    for each in content.web_root.versions if content.web_root else ():
        if each.entry.edition.version_iri == iri:
            return [_link(page_in(view, each, "index.html"), iri) + _files(view, folder_of(view, each))]
    # Only an archived release is known to have its files under these names.
    is_archived = any(entry.edition.version_iri == iri for entry in content.changelog)
    return [view.outward(iri, iri) + _files(view, _as_folder(iri) if is_archived else None)]


def _link(href: Markup, text: str) -> Markup:
    return Markup('<a class="iri" href="{}">{}</a>').format(href, text)


def _as_folder(address: str) -> Markup | None:
    return escape(address) if is_web_address(address) and address.endswith("/") else None


def _files(view: View, folder: Markup | None) -> Markup:
    """Links to a version's two main files."""
    syntaxes = {f"{view.ontology.name}.ttl": "Turtle", f"{view.ontology.name}.rdf": "RDF/XML"}
    links = (
        f' <a class="tag" href="{folder}{quote(file)}">{syntaxes[file]}</a>'
        for file in syntaxes
        if file in view.content.downloads
    )
    return Markup("".join(links) if folder else "")
