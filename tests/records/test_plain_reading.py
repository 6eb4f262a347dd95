"""The quick reader of `translate` gives what the one with lines gives, or nothing."""

import pytest

from ontopress.errors import Place
from ontopress.formats.graph.blank_nodes import same_graph
from ontopress.records.bulk.raw_record import RawRecord, read_plain, read_record

XML = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="urn:e:">'
XML += '<e:A rdf:about="urn:a">{}</e:A></rdf:RDF>'


def is_read_plainly(name, content):
    record = RawRecord(Place(name), name, content)
    if (plain := read_plain(record)) is None:
        return False
    whole = read_record(record)
    assert same_graph(plain.graph, whole.graph), name
    assert (plain.prefixes, whole.warnings) == (whole.prefixes, ()), name
    return True


@pytest.mark.parametrize(
    ("folder", "least"),
    [
        ("records/lc", 84),
        ("records/rda-uw/work", 148),
        ("records/rda-marc", 1),
        ("w3c/rdf-xml", 100),
        ("w3c/rdf-turtle", 300),
    ],
)
def test_published_files_are_read_alike(shared, folder, least):
    paths = [path for path in (shared / "data" / folder).rglob("*") if path.is_file()]
    assert sum(is_read_plainly(path.name, path.read_bytes()) for path in paths) >= least


@pytest.mark.parametrize(
    "body",
    [
        "<e:p> </e:p><e:q/><e:r>\r\n&#32;\u00a0</e:r>",
        '<e:p xml:lang="EN-gb"> a &amp; c </e:p><!-- b --><e:q><!-- b -->a</e:q><e:r>a<!-- b --></e:r>',
        '<e:p rdf:datatype="http://www.w3.org/2001/XMLSchema#integer"> 007</e:p>',
        '<e:p xmlns:e="urn:f:" e:q="a&#10;b  c"/><p xmlns="urn:g:" rdf:resource="http://a/b/../c"> </p>',
        '<e:p rdf:nodeID="a"/><e:q rdf:nodeID="a"/><e:r rdf:parseType="Collection"/>',
    ],
)
def test_odd_but_plain_xml_is_read_alike(body):
    assert is_read_plainly("x.rdf", XML.format(body).encode())


@pytest.mark.parametrize(
    "text",
    [
        XML.format("<e:p>x</e:p>")[:-16],
        XML.format('<e:p rdf:about="urn:b">x</e:p>'),
        XML.format("<e:p>a<!-- b -->c</e:p>"),
        XML.format('<e:p rdf:type="urn:T"/>'),
        XML.format('<e:p e:q="a\nb"/>'),
        XML.format('<e:p rdf:resource="b"/>'),
        XML.format('<e:p rdf:resource="urn:b c"/>'),
        XML.format('<e:p rdf:parseType="Literal"><b/></e:p>'),
        XML.format("<e:p><e:B>" * 200 + "</e:B></e:p>" * 200),
        '<!DOCTYPE rdf:RDF [<!ENTITY a "b">]>' + XML.format("<e:p>&a;</e:p>"),
        '<?xml version="1.0" encoding="ISO-8859-1"?>' + XML.format("<e:p>x</e:p>"),
    ],
    ids=lambda text: text[105:135],
)
def test_anything_else_is_left_to_the_reader_with_lines(text):
    assert not is_read_plainly("x.rdf", text.encode())
