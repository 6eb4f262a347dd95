"""Where a triple stood, and where a file is wrong."""

import pytest

from ontopress.errors import OntopressError
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.reading import read_file
from support import EX, PREFIXES, write_ontology

XML = (
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#"\n'
    '  xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">\n'
)


def lines_by_predicate(path):
    graph = read_file(path).graph
    return {predicate: graph.place((subject, predicate, value)).line for subject, predicate, value in graph}


def test_turtle_lines(tmp_path):
    body = '''\
:A :name :B ;
    :plain "late semicolon"
    ;
    :long """one
two""" ;
    rdfs:subClassOf [
        owl:onProperty :p ;
        owl:someValuesFrom :B
    ] .'''
    lines = lines_by_predicate(write_ontology(tmp_path / "o.ttl", body))
    wanted = [EX + "name", EX + "plain", EX + "long", RDFS.subClassOf, OWL.onProperty, OWL.someValuesFrom]
    assert [lines[each] for each in wanted] == [3, 4, 6, 8, 9, 10]


def test_rdfxml_lines(tmp_path):
    body = (
        f'<owl:Class rdf:about="{EX}A">\n<rdfs:label>one\ntwo</rdfs:label>\n<rdfs:subClassOf rdf:resource="{EX}B"/>\n'
    )
    (tmp_path / "o.rdf").write_text(XML + body + "</owl:Class></rdf:RDF>")
    lines = lines_by_predicate(tmp_path / "o.rdf")
    assert (lines[RDFS.label], lines[RDFS.subClassOf]) == (4, 6)


@pytest.mark.parametrize(
    ("name", "text", "line", "cause"),
    [
        ("o.ttl", PREFIXES + ":A a owl:Class\n\n# B\n:B a owl:Class .", 2, "missing after owl:Class"),
        ("o.ttl", PREFIXES + ':A :p "ä"\r\n\r\n@prefix b: <urn:b:> .', 2, 'missing after "ä"'),
        ("o.ttl", PREFIXES + "@prefix b: <urn:b:>\n\n:A a :B .", 2, "missing after <urn:b:>"),
        ("o.ttl", PREFIXES + ":A :p [ :q :r\n\n  :s :t ] .", 2, "missing after :r"),
        ("o.ttl", PREFIXES + ":A a :C ;\n\n:B a :C .", 2, "a full stop in place of the ;"),
        ("o.ttl", PREFIXES + ':A a :C ;\n\n:B\n  :p "b" .', 2, "a full stop in place of the ;"),
        ("o.ttl", PREFIXES + ":A a :C ,\n\n:B a :C .", 2, "a full stop in place of the ,"),
        ("o.ttl", PREFIXES + ":A a :C ;\n  :p :b :c .", 3, "between two values"),
        ("o.ttl", PREFIXES + ":A a :C\n\n# the end\n", 2, "end the statement with a full stop"),
        ("o.ttl", PREFIXES + ":A a owl:Class ;\n  rdfs:label", 3, "cut off"),
        ("o.ttl", PREFIXES + ':A rdfs:label "cut', 2, "cut off"),
        ("o.ttl", PREFIXES + "\n:A a bf:Work .", 3, "prefix bf: is not declared"),
        ("o.ttl", PREFIXES + ':A a owl:Class\n  rdfs:label "A" .', 2, "with ; if the same term goes on"),
        ("o.ttl", PREFIXES + ":A rdfs:label “A” .", 2, "straight quotes"),
        ("o.ttl", PREFIXES + ":Sheet map a owl:Class .", 2, "without spaces"),
        ("o.ttl", PREFIXES + "<#A> a owl:Class .", 2, "no base"),
        ("o.ttl", PREFIXES + ":A :p <<( :a :b :c )>> .", 2, "RDF 1.2"),
        ("o.nt", f"<{EX}a> <{EX}p> <{EX}b> .\n<{EX}a> <{EX}p>", 2, "cut off"),
        ("o.rdf", XML + f'<owl:Class rdf:about="{EX}A"/>\n', 4, "cut off"),
        ("o.rdf", XML + f'<owl:Class rdf:about="{EX}A">\n</rdf:RDF>', 4, "mismatched tag"),
        ("o.rdf", XML + '<owl:Class rdf:about="#A"/></rdf:RDF>', 3, "no base"),
        ("o.jsonld", '{"@id": "urn:a",\n "urn:p": ', 2, "cut off"),
        ("o.jsonld", '{"urn:p": 1,\n "@id": "a"}', 2, "no base"),
        ("o.jsonld", '{"@id": "urn:a",\n "@context": "https://context.invalid/"}', 2, "never downloaded"),
    ],
)
def test_an_error_has_file_line_and_cause(tmp_path, name, text, line, cause):
    (tmp_path / name).write_text(text)
    with pytest.raises(OntopressError, match=cause) as caught:
        read_file(tmp_path / name)
    assert f"{name}:{line}: error: " in str(caught.value)


@pytest.mark.parametrize("name", ["o.ttl", "o.nt"])
def test_deeply_nested_quoted_triples_crash_nothing(tmp_path, name):
    (tmp_path / name).write_text('<urn:a> <urn:p> "<<" .\n<urn:a> <urn:p> ' + "<<( <urn:a> <urn:p> " * 200_000)
    with pytest.raises(OntopressError, match=f"{name}:2: error: a quoted triple"):
        read_file(tmp_path / name)
    (tmp_path / name).write_text(f'<urn:a> <urn:p> "{"<<" * 200}" .')
    assert len(read_file(tmp_path / name).graph) == 1


def test_a_jsonld_context_beside_the_file_is_used(tmp_path):
    (tmp_path / "context.jsonld").write_text(f'{{"@context": {{"name": "{RDFS.label}"}}}}')
    (tmp_path / "o.jsonld").write_text('{"@context": "context.jsonld", "@id": "urn:a", "name": "A"}')
    assert list(read_file(tmp_path / "o.jsonld").graph) == [("urn:a", RDFS.label, Literal("A"))]


def test_an_iri_that_only_the_rfc_forbids_is_left_to_the_checks(tmp_path):
    path = write_ontology(tmp_path / "o.ttl", ":A rdfs:seeAlso <https://example.org/100%#a#b> .")
    assert "https://example.org/100%#a#b" in read_file(path).graph.iris


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_json_ld_lines_with_any_line_ending(tmp_path, ending):
    path = tmp_path / "o.jsonld"
    lines = ["[", "", f'{{"@id": "{EX}A", "{RDFS.label}": "a"}}', "]"]
    path.write_bytes(ending.join(lines).encode())
    assert lines_by_predicate(path) == {RDFS.label: 3}
    path.write_bytes(ending.join([*lines[:3], "oops", "]"]).encode())
    with pytest.raises(OntopressError, match=r"o\.jsonld:4"):
        read_file(path)
