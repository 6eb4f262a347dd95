"""The readers that give spans must read what the quicker ones do, and every span must hold its own term."""

import re

import pytest

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.blank_nodes import same_graph
from ontopress.formats.rdfxml.reader import read_rdfxml
from ontopress.formats.rdfxml.spans import RdfXmlSpans, XmlPart
from ontopress.formats.turtle.reader import read_turtle
from ontopress.formats.turtle.spans import TurtleSpans

BASE, HERE = "https://example.org/base/file", Place("file")
LARGEST = 700_000


def readable(shared, patterns, read):
    for path in sorted(path for pattern in patterns for path in (shared / "data").glob(pattern)):
        try:
            if path.stat().st_size < LARGEST:
                yield path, (text := read_text(path)), read(text, HERE, BASE)
        except OntopressError:
            assert "w3c" in path.parts


def test_turtle(shared):
    files = list(readable(shared, ["w3c/rdf-turtle/*.ttl", "ontologies/*/*.ttl", "bffi/*/*.ttl"], read_turtle))
    assert len(files) > 220
    for path, text, document in files:
        spans = TurtleSpans(text, BASE)
        assert same_graph(Graph(each.triple for each in spans.statements), document.graph), path
        assert spans.prefixes == document.prefixes, path


def test_turtle_lines(shared):
    for path, text, document in readable(shared, ["ontologies/gist/*.ttl", "ontologies/dcat/*.ttl"], read_turtle):
        lines, line, done = {}, 1, 0
        for (start, _), stated in sorted(TurtleSpans(text, BASE).values, key=lambda each: each[0]):
            line, done = line + text.count("\n", done, start), start
            lines.setdefault(stated.triple, line)
        named = {triple: line for triple, line in lines.items() if triple in document.graph}
        assert named
        assert {triple: document.graph.place(triple).line for triple in named} == named, path


@pytest.mark.parametrize("iri", ["http://a.example/b/../c", "../../../c", "", "#c", "?c", "//c/d", r"\u00e4"])
def test_both_readers_of_turtle_resolve_alike(iri):
    text = f"<{iri}> <urn:p> <urn:o> ."
    assert [each.triple for each in TurtleSpans(text, BASE).statements] == list(read_turtle(text, HERE, BASE).graph)


def test_rdfxml(shared):
    patterns = ["w3c/rdf-xml/*/*.rdf", "ontologies/pizza/*.owl", "ontologies/bibliotek-o/*.owl", "records/bibframe/*"]
    files = list(readable(shared, patterns, read_rdfxml))
    assert len(files) > 130
    for path, text, document in files:
        statements = RdfXmlSpans(text, HERE, BASE).statements
        assert same_graph(Graph(each.triple for each in statements), document.graph), path
        for token in {token for each in statements for token in each.tokens if token}:
            written = text[token.start : token.end]
            if isinstance(token.node, Literal):
                assert re.search("[&<\r\n\t]", written) or written == token.node.text, path
            elif token.how is not XmlPart.ELEMENT_NAME or not written.endswith("li"):
                assert token.node.endswith(re.search(r"\w*$", written)[0]), path
