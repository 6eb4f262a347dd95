"""Reads a file of any supported kind."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.formats import decoding
from ontopress.formats.graph.blank_nodes import refuse_deep_nesting
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.own_base import read_with_base
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.formats.sheets.recognition import SHEET_ENDINGS as SHEET_ENDINGS
from ontopress.formats.sheets.recognition import is_sheet
from ontopress.formats.syntax import Syntax, syntax_of

ONTOLOGY_ENDINGS = (".ttl", ".nt", ".rdf", ".owl", ".xml", ".jsonld", ".json", ".owx", ".ofn", ".omn", ".obo")
SOURCE_ENDINGS = (*ONTOLOGY_ENDINGS, *SHEET_ENDINGS)


def plain_name(path: Path) -> Path:
    """The path without its .gz, so that its ending and its stem are those of what it holds."""
    return path.with_suffix("") if path.suffix.lower() == ".gz" else path


def read_file(
    path: Path, base: str | None = None, prefixes: Mapping[str, str] | None = None, columns: ColumnMap | None = None
) -> Document:
    """A file is known by what it holds, and failing that by its ending. A sheet needs `prefixes` for its CURIEs."""
    _check_base(base)
    content = decoding.read_content(path)
    if is_sheet(path, content):
        from ontopress.formats.sheets.reader import read_sheet

        return read_sheet(path, base, prefixes or {}, columns, content)
    text = decoding.decode(content, Place.of(path))
    del content  # a large ontology is not held twice while it is read
    return _read_text(text, path, base)


def read_content(content: bytes, path: Path, base: str | None = None) -> Document:
    """As `read_file`, for what is not on disk and is no sheet. `path` gives the name and the ending."""
    _check_base(base)
    place = Place.of(path)
    return _read_text(decoding.decode(decoding.unpacked(content, place), place), path, base)


def _check_base(base: str | None) -> None:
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
    """Each reader is imported when it is needed, to keep the start of a command quick."""
    place = Place.of(path)
    match syntax:
        case Syntax.TURTLE | Syntax.N_TRIPLES:
            from ontopress.formats.turtle.reader import read_ntriples, read_turtle

            return (read_turtle if syntax is Syntax.TURTLE else read_ntriples)(text, place, base)
        case Syntax.RDF_XML:
            from ontopress.formats.rdfxml.reader import read_rdfxml

            return read_rdfxml(text, place, base)
        case Syntax.JSON_LD:
            from ontopress.formats.jsonld.reader import read_jsonld

            return read_jsonld(text, path, base)
        case Syntax.OWL_XML:
            from ontopress.formats.owl.owlxml.reader import read_owlxml

            return read_owlxml(text, place, base)
        case Syntax.FUNCTIONAL:
            from ontopress.formats.owl.functional.reader import read_functional

            return read_functional(text, place, base)
        case Syntax.MANCHESTER:
            from ontopress.formats.owl.manchester.reader import read_manchester

            return read_manchester(text, place, base)
        case Syntax.OBO:
            from ontopress.formats.owl.obo.reader import read_obo

            return read_obo(text, place)
