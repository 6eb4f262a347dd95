"""Tells which syntax a text is in. What it holds counts before its ending, since a .owl file may hold any of them."""

import re
from enum import Enum
from itertools import islice

from ontopress.errors import OntopressError, Place


class Syntax(Enum):
    TURTLE = "Turtle"
    N_TRIPLES = "N-Triples"
    RDF_XML = "RDF/XML"
    JSON_LD = "JSON-LD"
    OWL_XML = "OWL/XML"
    FUNCTIONAL = "functional syntax"
    MANCHESTER = "Manchester syntax"
    OBO = "OBO"


_COMMENTS = r"\s*+(?:#[^\r\n]*+\s*+)*+"
_OBO_TAGS = "format-version|data-version|ontology|date|saved-by|default-namespace|remark|idspace|subsetdef"
# In Turtle, "Class:" or "ontology:" may be a prefixed name, but none can come before its prefix is declared.
_OPENINGS = {
    Syntax.FUNCTIONAL: re.compile(_COMMENTS + r"(?:Prefix|Ontology)\s*\("),
    Syntax.MANCHESTER: re.compile(_COMMENTS + r"(?:Prefix:\s+\S*:\s*<|Ontology:(?:\s|<|$)|Class:\s)"),
    Syntax.OBO: re.compile(
        rf"\s*+(?:![^\r\n]*+\s*+)*+(?:format-version:|(?:{_OBO_TAGS}): |\[(?:Term|Typedef|Instance)\])"
    ),
}
_BY_ENDING = {
    ".nt": Syntax.N_TRIPLES,
    ".jsonld": Syntax.JSON_LD,
    ".json": Syntax.JSON_LD,
    ".ofn": Syntax.FUNCTIONAL,
    ".omn": Syntax.MANCHESTER,
    ".obo": Syntax.OBO,
}
_TURTLE = re.compile(_COMMENTS + r"(?:@prefix|@base|PREFIX|BASE)\s")
# An IRI in angle brackets may also open a Turtle file, but it has no white space and no "?" or "!" in front.
_XML = re.compile(r"\s*<(?:[?!]|[\w.:-]+\s|(?:rdf:RDF|html)/?>)")
_HTML = re.compile(r"\s*<(?:!doctype\s+)?html", re.IGNORECASE)
_JSON = re.compile(r"\s*(?:\{|\[\s*(?:[{\[]\s*[\"{}\[]|\]\s*$))")
_ELEMENT = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w.-]++:)?([\w.-]++)([^<>]*+)", re.DOTALL)
_RDF_NAME = re.compile(r"[\s:](?:about|ID|nodeID)\s*=")


def syntax_of(text: str, ending: str, place: Place) -> Syntax:
    if _HTML.match(text):
        raise OntopressError("this is a web page, not RDF", place.at(1), "download the raw file, not the page about it")
    if _XML.match(text) or (ending in (".rdf", ".xml", ".owx") and not text.strip()):
        return Syntax.OWL_XML if _is_owl_xml(text) else Syntax.RDF_XML
    for syntax, opening in _OPENINGS.items():
        if opening.match(text):
            return syntax
    if ending not in (".ttl", ".nt") and _JSON.match(text):
        return Syntax.JSON_LD
    if ending in (".ofn", ".omn", ".obo") and _TURTLE.match(text):
        return Syntax.TURTLE
    return _BY_ENDING.get(ending, Syntax.TURTLE)


def _is_owl_xml(text: str) -> bool:
    """RDF/XML may begin with owl:Ontology too, but then names it in RDF's way or goes on with a property."""
    elements = list(islice((match for match in _ELEMENT.finditer(text) if match[1]), 2))
    if not elements or elements[0][1] != "Ontology" or _RDF_NAME.search(elements[0][2]):
        return False
    return "ontologyIRI" in elements[0][2] or elements[-1][1][0].isupper()
