"""An OASIS XML catalog, with which Protégé, ROBOT and ontopress resolve an import without the network."""

from html import escape
from urllib.parse import quote

from ontopress.formats.graph.names import OWL
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology


def import_catalog(ontology: Ontology, edition: Edition, url: str | None) -> str:
    # A development build must not answer for the release that its sources still name.
    stated = [] if edition.development else ontology.graph.linked(ontology.iri, OWL.versionIRI)
    versions = [edition.version_iri] if edition.version_iri else stated
    file = quote(f"{ontology.name}.ttl")
    entries = [
        f'  <uri name="{escape(iri)}" uri="{file}"/>\n' for iri in dict.fromkeys([*versions, ontology.iri, url]) if iri
    ]
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">\n'
        f"{''.join(entries)}</catalog>\n"
    )
