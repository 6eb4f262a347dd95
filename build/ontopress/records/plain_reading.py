"""Reads a plain record with Oxigraph's parser, which gives no lines but takes a third of the time.

Whatever is unusual is left to `read_record`, so that only that one ever warns or refuses. A test holds the two to the
same statements.
"""

import re
from xml.parsers import expat

import pyoxigraph as ox

from ontopress.errors import OntopressError
from ontopress.formats.graph import Graph
from ontopress.formats.graph.blank_nodes import refuse_deep_nesting
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.oxigraph import triples_of
from ontopress.formats.rdfxml.xml_parser import SEPARATOR
from ontopress.records.bulk.raw_record import RawRecord

_OPENING = re.compile(rb"""(?:<\?xml version=["']1\.0["'](?: encoding=["'](?i:utf-8)["'])?\?>)?\s*<rdf:RDF\s""")
# Oxigraph reads these otherwise than XML and RDF/XML say, or does not bound them.
_UNUSUAL = (b"<!D", b"<![", b"\r", b"xml:base", b'xml:lang=""', b"xml:lang=''", b"rdf:ID", b"rdf:li", b"rdf:type=")
_OTHER_PARSE_TYPE = re.compile(rb"""parseType(?!=["'](?:Resource|Collection)["'])""")
_LINE_BREAK_IN_ATTRIBUTE = re.compile(rb"""=(?:"[^"<\n\t]*+[\n\t]|'[^'<\n\t]*+[\n\t])""")
_ABOUT = re.compile(rb"""rdf:about\s*=\s*["']([^"']*)""")


def read_plain(record: RawRecord) -> Document | None:
    """None for a record that has anything to look into, such as a relative or malformed IRI."""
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
