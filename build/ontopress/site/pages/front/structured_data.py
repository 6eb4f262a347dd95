"""What a page tells search engines, as schema.org in JSON-LD."""

import json

from markupsafe import Markup

from ontopress.model import habits
from ontopress.site.language_view import View
from ontopress.site.text.prose import plain, plain_definition

_MEDIA_TYPES = {
    "ttl": "text/turtle",
    "rdf": "application/rdf+xml",
    "jsonld": "application/ld+json",
    "nt": "application/n-triples",
}
# Nothing in the text may end the script, or pass for one of the frame's placeholders.
_ESCAPES = str.maketrans({"<": "\\u003c", ">": "\\u003e", "&": "\\u0026"})


def ontology_data(view: View, notice: str) -> Markup:
    ontology, content, header = view.ontology, view.content, view.ontology.header
    description = view.pick(ontology.descriptions)
    files = {f"{ontology.name}.{ending}": media_type for ending, media_type in _MEDIA_TYPES.items()}
    folder = content.address or ("../" if view.folder else "")
    return _script(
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


def term_data(view: View, iri: str) -> Markup:
    definition = plain_definition(view, iri)
    return _script(
        {
            "@type": "DefinedTerm",
            "@id": iri,
            "name": view.name(iri),
            "termCode": view.curie(iri),
            "description": definition and definition.text,
            "inDefinedTermSet": view.ontology.owns(iri) and view.ontology.iri,
        }
    )


def _script(data: dict[str, object]) -> Markup:
    stated = {"@context": "https://schema.org"} | {key: value for key, value in data.items() if value}
    text = json.dumps(stated, ensure_ascii=False)
    safe = text.translate(_ESCAPES) if "<" in text or ">" in text or "&" in text else text
    return Markup(f'<script type="application/ld+json">{safe}</script>')
