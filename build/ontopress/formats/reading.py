"""Reads a file of any supported kind. What it holds counts before its ending, since a .owl file may hold any syntax."""

import re
from collections.abc import Callable, Mapping
from enum import Enum
from functools import partial
from itertools import islice
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.formats import decoding
from ontopress.formats.graph.blank_nodes import refuse_deep_nesting
from ontopress.formats.graph.document import Document, read_with_base
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.json_ld import read_jsonld
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl.functional_syntax import read_functional
from ontopress.formats.owl.manchester_reader import read_manchester
from ontopress.formats.owl.obo.reader import read_obo
from ontopress.formats.owl.owl_xml import read_owlxml
from ontopress.formats.rdfxml.reader import read_rdfxml
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.formats.sheets.reader import read_rows
from ontopress.formats.sheets.rows import fold
from ontopress.formats.sheets.sssom import ENDS, is_mapping_set, read_mapping_set
from ontopress.formats.sheets.table import SHEET_ENDINGS, TableFile, is_sheet, open_table
from ontopress.formats.sheets.template_columns import is_template
from ontopress.formats.sheets.template_names import ROBOT_PREFIXES, TemplateNames
from ontopress.formats.sheets.template_reader import read_template, template_terms
from ontopress.formats.sheets.worksheets import id_headers
from ontopress.formats.turtle.reader import read_ntriples, read_turtle

ONTOLOGY_ENDINGS = (".ttl", ".nt", ".rdf", ".owl", ".xml", ".jsonld", ".json", ".owx", ".ofn", ".omn", ".obo")
SOURCE_ENDINGS = (*ONTOLOGY_ENDINGS, *SHEET_ENDINGS)
_COMMENTS = r"\s*+(?:#[^\r\n]*+\s*+)*+"
_OBO_TAGS = "format-version|data-version|ontology|date|saved-by|default-namespace|remark|idspace|subsetdef"
_TURTLE = re.compile(_COMMENTS + r"(?:@prefix|@base|PREFIX|BASE)\s")
# An IRI in angle brackets may also open a Turtle file, but it has no white space and no "?" or "!" in front.
_XML = re.compile(r"\s*<(?:[?!]|[\w.:-]+\s|(?:rdf:RDF|html)/?>)")
_HTML = re.compile(r"\s*<(?:!doctype\s+)?html", re.IGNORECASE)
_JSON = re.compile(r"\s*(?:\{|\[\s*(?:[{\[]\s*[\"{}\[]|\]\s*$))")
_ELEMENT = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w.-]++:)?([\w.-]++)([^<>]*+)", re.DOTALL)
_RDF_NAME = re.compile(r"[\s:](?:about|ID|nodeID)\s*=")


class Syntax(Enum):
    TURTLE = "Turtle"
    N_TRIPLES = "N-Triples"
    RDF_XML = "RDF/XML"
    JSON_LD = "JSON-LD"
    OWL_XML = "OWL/XML"
    FUNCTIONAL = "functional syntax"
    MANCHESTER = "Manchester syntax"
    OBO = "OBO"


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
_READERS: Mapping[Syntax, Callable[[str, Place, str | None], Document]] = {
    Syntax.TURTLE: read_turtle,
    Syntax.N_TRIPLES: read_ntriples,
    Syntax.RDF_XML: read_rdfxml,
    Syntax.JSON_LD: lambda text, place, base: read_jsonld(text, Path(place.file), base),
    Syntax.OWL_XML: read_owlxml,
    Syntax.FUNCTIONAL: read_functional,
    Syntax.MANCHESTER: read_manchester,
    Syntax.OBO: lambda text, place, _: read_obo(text, place),
}


def plain_name(path: Path) -> Path:
    """The path without its .gz, so that its ending and its stem are those of what it holds."""
    return path.with_suffix("") if path.suffix.lower() == ".gz" else path


def read_file(
    path: Path, base: str | None = None, prefixes: Mapping[str, str] | None = None, columns: ColumnMap | None = None
) -> Document:
    """A file is known by what it holds, and failing that by its ending. A sheet needs `prefixes` for its CURIEs."""
    return read_document(decoding.read_content(path), path, base, prefixes, columns)


def read_document(
    content: bytes,
    path: Path,
    base: str | None = None,
    prefixes: Mapping[str, str] | None = None,
    columns: ColumnMap | None = None,
) -> Document:
    """As `read_file`, for the unpacked content that the file has or is about to have."""
    refuse_bad_base(base)
    if is_sheet(path, content):
        return read_sheet(open_sheet(content, Place.of(path), columns), path, base, prefixes or {}, columns)
    text = decoding.decode(content, Place.of(path))
    del content  # a large ontology is not held twice while it is read
    return _read_text(text, path, base)


def open_sheet(content: bytes, place: Place, columns: ColumnMap | None = None) -> TableFile:
    return open_table(content, place, (*id_headers(columns or ColumnMap()), *ENDS, "label"))


def read_sheet(
    table: TableFile,
    path: Path,
    base: str | None,
    prefixes: Mapping[str, str],
    columns: ColumnMap | None,
    predicates: Mapping[str, str] | None = None,
) -> Document:
    """A ROBOT template on its own, an SSSOM set with its `predicates` replaced, or a sheet of terms."""
    if is_template(table.rows):
        names = TemplateNames({**prefixes, **ROBOT_PREFIXES})
        names.add(template_terms(table.rows, names))
        return read_template(table.rows, Place.of(path), names)
    if is_mapping_set(table.rows) and not (columns and fold(columns.id or "") == ENDS[0]):
        return read_mapping_set(table, path, prefixes, predicates or {})
    return read_rows(table.rows, Place.of(path), base, prefixes, columns or ColumnMap())


def refuse_bad_base(base: str | None) -> None:
    if base is not None and (not is_absolute(base) or FORBIDDEN_IN_IRI.search(base)):
        raise OntopressError(f'the base "{base}" is not an absolute IRI', mend="write it like https://example.org/o/")


def _read_text(text: str, path: Path, base: str | None) -> Document:
    syntax = syntax_of(text, plain_name(path).suffix.lower(), Place.of(path))
    try:
        document = read_with_base(partial(_READERS[syntax], text, Place.of(path)), base)
    except RecursionError:
        raise OntopressError(
            f"expressions nest deeper than the limit of {MAX_NESTING} levels", Place.of(path)
        ) from None
    refuse_deep_nesting(document.graph)
    return document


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
