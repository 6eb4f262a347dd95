"""A record as bytes, which is how it travels to a worker, and from the bytes to its graph."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote
from xml.parsers import expat

import pyoxigraph as ox

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Blank, Graph, Triple
from ontopress.formats.graph.blank_nodes import refuse_deep_nesting
from ontopress.formats.graph.document import Document, triples_of
from ontopress.formats.rdfxml.xml_parser import SEPARATOR
from ontopress.formats.reading import read_document

_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"|?*]|[. ]$')
_DEVICE = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)", re.IGNORECASE)
# Relative IRIs need some base. This one names no folder of the machine.
STAND_IN_BASE = "file:///"

_OPENING = re.compile(rb"""(?:<\?xml version=["']1\.0["'](?: encoding=["'](?i:utf-8)["'])?\?>)?\s*<rdf:RDF\s""")
# Oxigraph reads these otherwise than XML and RDF/XML say, or does not bound them.
_UNUSUAL = (b"<!D", b"<![", b"\r", b"xml:base", b'xml:lang=""', b"xml:lang=''", b"rdf:ID", b"rdf:li", b"rdf:type=")
_OTHER_PARSE_TYPE = re.compile(rb"""parseType(?!=["'](?:Resource|Collection)["'])""")
_LINE_BREAK_IN_ATTRIBUTE = re.compile(rb"""=(?:"[^"<\n\t]*+[\n\t]|'[^'<\n\t]*+[\n\t])""")
_ABOUT = re.compile(rb"""rdf:about\s*=\s*["']([^"']*)""")


class RawRecord(NamedTuple):
    """`place` has a line only for a record of JSON Lines. `name` is a relative path with forward slashes, which stays
    inside any folder that it is joined to. A record that could not be fetched has `problems` and no content."""

    place: Place
    name: str
    content: bytes = b""
    problems: tuple[Problem, ...] = ()

    def refused(self, cause: str, mend: str = "") -> "RawRecord":
        return RawRecord(self.place, self.name, b"", (Problem(cause, self.place, mend),))


def safe_name(member: str) -> str:
    """The name of an archive's member, without what would lead out of a folder or fail on some system."""
    parts = [part for part in re.split(r"[/\\]", member) if part not in ("", ".", "..")]
    parts = [f"_{part}" if _DEVICE.match(part) else part for part in parts]
    return "/".join(_NOT_IN_A_NAME.sub("_", part) for part in parts) or "_"


def read_record(record: RawRecord, base: str | None = None, prefixes: Mapping[str, str] | None = None) -> Document:
    """Blank nodes are numbered within the record, so it reads the same alone, in a batch and on any worker.
    Only a sheet needs `prefixes`."""
    name = record.name.rpartition("/")[2]
    if base is None:
        base = STAND_IN_BASE + quote(name, errors="surrogateescape")
    # A file in a folder that does not exist: a context that the client did not find is not looked for again.
    path = Path(record.place.file, name)
    try:
        document = read_document(record.content, path, base, prefixes)
    except OntopressError as error:
        problems = (problem._replace(place=_within(record.place, problem.place)) for problem in error.problems)
        raise OntopressError.listing(problems) from None
    return replace(document, graph=_renumbered(document.graph, record.place))


def _within(record: Place, place: Place | None) -> Place:
    return record if record.line or place is None else Place(record.file, place.line, place.column)


def _renumbered(graph: Graph, record: Place) -> Graph:
    numbers = count()
    blanks: defaultdict[Blank, Blank] = defaultdict(lambda: Blank(f"b{next(numbers):06}"))
    places: dict[Triple, Place | None] = {}
    for (subject, predicate, value), place in graph.placed():
        if type(subject) is Blank:
            subject = blanks[subject]
        if type(value) is Blank:
            value = blanks[value]
        places[subject, predicate, value] = _within(record, place)
    return Graph(places)


def read_plain(record: RawRecord) -> Document | None:
    """Reads with Oxigraph's parser, which gives no lines but takes a third of the time.

    None for a record that has anything to look into, such as a relative or malformed IRI. That is left to
    `read_record`, so that only that one ever warns or refuses. A test holds the two to the same statements.
    """
    try:
        if record.name.endswith((".rdf", ".xml")):
            document = _read_xml(record.content.replace(b"\r\n", b"\n"))
        elif record.name.endswith((".ttl", ".nt")):
            parser = ox.parse(record.content, ox.RdfFormat.from_extension(record.name.rpartition(".")[2]))
            document = Document(Graph(triples_of(parser)), dict(parser.prefixes))
        else:
            return None
        if document:
            refuse_deep_nesting(document.graph)
    except (SyntaxError, ValueError, expat.ExpatError, OntopressError):
        return None
    return document


def _read_xml(content: bytes) -> Document | None:
    if not _OPENING.match(content) or any(each in content for each in _UNUSUAL):
        return None
    if _OTHER_PARSE_TYPE.search(content) or _LINE_BREAK_IN_ATTRIBUTE.search(content):
        return None
    # Oxigraph takes a file that is cut off for a whole one, and forgets its prefixes.
    prefixes: dict[str, str] = {}
    checker = expat.ParserCreate("utf-8", SEPARATOR)
    checker.StartNamespaceDeclHandler = lambda prefix, iri: prefixes.setdefault(prefix or "", iri or "")
    checker.Parse(content, True)
    graph = Graph(triples_of(ox.parse(content, ox.RdfFormat.RDF_XML)))
    # It also passes over an rdf:about that stands on a property by mistake.
    named = set(map(bytes.decode, _ABOUT.findall(content))) - {subject for subject, _, _ in graph.places}
    return None if named and not named <= {value for _, _, value in graph.places} else Document(graph, prefixes)
