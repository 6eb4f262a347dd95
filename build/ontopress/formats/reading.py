"""Reads a file of any supported kind."""

import re
from collections.abc import Mapping
from pathlib import Path

import pyoxigraph as ox

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_text
from ontopress.formats.graph.blank_nodes import refuse_deep_nesting
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.jsonld.reader import read_jsonld
from ontopress.formats.rdfxml.reader import not_rdf, read_rdfxml
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.formats.turtle.reader import read_turtle

SHEET_ENDINGS = (".csv", ".tsv", ".xlsx", ".xls", ".ods")
ONTOLOGY_ENDINGS = (".ttl", ".nt", ".rdf", ".owl", ".xml", ".jsonld", ".json", ".owx", ".ofn", ".omn", ".obo")
SOURCE_ENDINGS = (*ONTOLOGY_ENDINGS, *SHEET_ENDINGS)

_COMMENTS = r"\s*(?:#[^\r\n]*[\r\n]\s*)*+"
_OTHER_SYNTAXES = {
    "OWL functional syntax": re.compile(_COMMENTS + r"(?:Prefix|Ontology)\s*\("),
    "Manchester syntax": re.compile(_COMMENTS + r"(?:Prefix:\s+\S*:\s*<|Ontology:\s|Class:\s)"),
    "the OBO format": re.compile(r"\s*format-version:"),
}
# An IRI in angle brackets may also open a Turtle file, but it has no white space and no "?" or "!" in front.
_XML = re.compile(r"\s*<(?:[?!]|[\w.:-]+\s|(?:rdf:RDF|html)/?>)")
_HTML = re.compile(r"\s*<(?:!doctype\s+)?html", re.IGNORECASE)
_JSON = re.compile(r"\s*(?:\{|\[\s*(?:[{\[]\s*[\"{}\[]|\]\s*$))")


def plain_name(path: Path) -> Path:
    """The path without its .gz, so that its ending and its stem are those of what it holds."""
    return path.with_suffix("") if path.suffix.lower() == ".gz" else path


def read_file(
    path: Path, base: str | None = None, prefixes: Mapping[str, str] | None = None, columns: ColumnMap | None = None
) -> Document:
    """A sheet is known by its ending, and needs `prefixes` for its CURIEs. RDF is known by what it holds."""
    if base is not None and (not is_absolute(base) or FORBIDDEN_IN_IRI.search(base)):
        raise OntopressError(f'the base "{base}" is not an absolute IRI', mend="write it like https://example.org/o/")
    if plain_name(path).suffix.lower() in SHEET_ENDINGS:
        from ontopress.formats.sheets.reader import read_sheet

        return read_sheet(path, base, prefixes or {}, columns)
    document = _read_rdf(read_text(path), path, base)
    refuse_deep_nesting(document.graph)
    return document


def _read_rdf(text: str, path: Path, base: str | None) -> Document:
    place, ending = Place.of(path), plain_name(path).suffix.lower()
    for syntax, opening in _OTHER_SYNTAXES.items():
        if opening.match(text):
            raise not_rdf(syntax, place.at(1))
    if _HTML.match(text):
        raise OntopressError("this is a web page, not RDF", place.at(1), "download the raw file, not the page about it")
    if _XML.match(text) or (ending in (".rdf", ".xml") and not text.strip()):
        return read_rdfxml(text, place, base)
    if ending in (".jsonld", ".json") or (ending not in (".ttl", ".nt") and _JSON.match(text)):
        return read_jsonld(text, path, base)
    try:
        return read_turtle(text, place, base, ox.RdfFormat.N_TRIPLES if ending == ".nt" else ox.RdfFormat.TURTLE)
    except ValueError as error:
        raise OntopressError(f'the base "{base}" cannot be used: {error}', place) from None
