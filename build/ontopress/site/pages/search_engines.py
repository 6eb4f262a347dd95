"""What the site tells search engines: schema.org data in its pages, and a sitemap (https://www.sitemaps.org/)."""

from collections.abc import Iterator, Sequence

from ontopress.model import habits
from ontopress.site.frame import Frame
from ontopress.site.language_view import View
from ontopress.site.page_model import Page
from ontopress.site.text.prose import plain, plain_definition

_MEDIA_TYPES = {
    "ttl": "text/turtle",
    "rdf": "application/rdf+xml",
    "jsonld": "application/ld+json",
    "nt": "application/n-triples",
}
# The protocol's limit for one file.
_MOST_ADDRESSES = 50_000


def ontology_data(view: View, notice: str) -> dict[str, object]:
    ontology, content, header = view.ontology, view.content, view.ontology.header
    description = view.pick(ontology.descriptions)
    files = {f"{ontology.name}.{ending}": media_type for ending, media_type in _MEDIA_TYPES.items()}
    folder = content.address or ("../" if view.folder else "")
    return _stated(
        {
            "@type": ["DefinedTermSet", "Dataset"],
            "@id": ontology.iri,
            "name": view.ontology_title.text,
            "description": description and plain(view, description),
            "disambiguatingDescription": notice,
            "url": content.address and content.address + view.folder,
            "identifier": content.edition.version_iri,
            "version": content.edition.version,
            "datePublished": content.edition.date,
            "inLanguage": list(ontology.languages),
            "license": [each for each in ontology.licences if isinstance(each, str)],
            "creator": [{"name": name} for name in header.names(*habits.CREATORS)],
            "distribution": [
                {"@type": "DataDownload", "contentUrl": folder + name, "encodingFormat": media_type}
                for name, media_type in files.items()
                if name in content.downloads
            ],
        }
    )


def term_data(view: View, iri: str) -> dict[str, object]:
    definition = plain_definition(view, iri)
    return _stated(
        {
            "@type": "DefinedTerm",
            "@id": iri,
            "name": view.name(iri),
            "termCode": view.curie(iri),
            "description": definition and definition.text,
            "inDefinedTermSet": view.ontology.owns(iri) and view.ontology.iri,
        }
    )


def _stated(data: dict[str, object]) -> dict[str, object]:
    return {"@context": "https://schema.org"} | {key: value for key, value in data.items() if value}


def sitemaps(frames: Sequence[Frame]) -> Iterator[Page]:
    """In a web root only the top has one: a reader should arrive at the latest version."""
    view = frames[0].view
    root, address = view.content.web_root, view.content.address
    if not address or (root and root.folder):
        return
    addresses = [
        frame.canonical(path)
        for frame in frames
        for path in (*(page.path for page in frame.pages), *view.catalogue.paths.values())
        if path.endswith(".html")
    ]
    parts = [addresses[at : at + _MOST_ADDRESSES] for at in range(0, len(addresses), _MOST_ADDRESSES)]
    names = [f"sitemap-{number}.xml" for number in range(1, len(parts) + 1)] if len(parts) > 1 else ["sitemap.xml"]
    for name, part in zip(names, parts, strict=True):
        yield Page(name, "sitemap.xml", "", {"addresses": part, "is_index": False})
    if len(parts) > 1:
        yield Page(
            "sitemap.xml", "sitemap.xml", "", {"addresses": [address + each for each in names], "is_index": True}
        )
