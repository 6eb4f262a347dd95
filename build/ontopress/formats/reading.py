"""Reads a file of any supported kind."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.formats import decoding
from ontopress.formats.graph.blank_nodes import refuse_deep_nesting
from ontopress.formats.graph.document import Document, read_with_base
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.jsonld.reader import read_jsonld
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl.functional.reader import read_functional
from ontopress.formats.owl.manchester.reader import read_manchester
from ontopress.formats.owl.obo.reader import read_obo
from ontopress.formats.owl.owlxml.reader import read_owlxml
from ontopress.formats.rdfxml.reader import read_rdfxml
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.formats.sheets.reader import read_rows
from ontopress.formats.sheets.table import SHEET_ENDINGS as SHEET_ENDINGS  # moved
from ontopress.formats.sheets.table import is_sheet, open_table
from ontopress.formats.sheets.worksheets import id_headers
from ontopress.formats.syntax import Syntax, syntax_of
from ontopress.formats.turtle.reader import read_ntriples, read_turtle

ONTOLOGY_ENDINGS = (".ttl", ".nt", ".rdf", ".owl", ".xml", ".jsonld", ".json", ".owx", ".ofn", ".omn", ".obo")
SOURCE_ENDINGS = (*ONTOLOGY_ENDINGS, *SHEET_ENDINGS)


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
        columns = columns or ColumnMap()
        rows = open_table(content, Place.of(path), id_headers(columns)).rows
        return read_rows(rows, Place.of(path), base, prefixes or {}, columns)
    text = decoding.decode(content, Place.of(path))
    del content  # a large ontology is not held twice while it is read
    return _read_text(text, path, base)


def read_content(content: bytes, path: Path, base: str | None = None) -> Document:
    """As `read_file`, for what is not on disk and is no sheet. `path` gives the name and the ending."""
    refuse_bad_base(base)
    place = Place.of(path)
    return _read_text(decoding.decode(decoding.unpacked(content, place), place), path, base)


def refuse_bad_base(base: str | None) -> None:
    if base is not None and (not is_absolute(base) or FORBIDDEN_IN_IRI.search(base)):
        raise OntopressError(f'the base "{base}" is not an absolute IRI', mend="write it like https://example.org/o/")


def _read_text(text: str, path: Path, base: str | None) -> Document:
    syntax = syntax_of(text, plain_name(path).suffix.lower(), Place.of(path))
    try:
        document = read_with_base(partial(_read_as, syntax, text, path), base)
    except RecursionError:
        raise OntopressError(
            f"expressions nest deeper than the limit of {MAX_NESTING} levels", Place.of(path)
        ) from None
    refuse_deep_nesting(document.graph)
    return document


def _read_as(syntax: Syntax, text: str, path: Path, base: str | None) -> Document:
    place = Place.of(path)
    match syntax:
        case Syntax.TURTLE | Syntax.N_TRIPLES:
            return (read_turtle if syntax is Syntax.TURTLE else read_ntriples)(text, place, base)
        case Syntax.RDF_XML:
            return read_rdfxml(text, place, base)
        case Syntax.JSON_LD:
            return read_jsonld(text, path, base)
        case Syntax.OWL_XML:
            return read_owlxml(text, place, base)
        case Syntax.FUNCTIONAL:
            return read_functional(text, place, base)
        case Syntax.MANCHESTER:
            return read_manchester(text, place, base)
        case Syntax.OBO:
            return read_obo(text, place)
