import gzip
import random
import subprocess
import sys
from pathlib import Path

import pytest

from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Literal
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.reading import read_file
from ontopress.formats.writing import write_owl
from owl_samples import AXIOMS, FUNCTIONAL, MANCHESTER, graph_in, shown, turtle
from sheet_samples import problems
from support import EX

OWL_XML = f'<?xml version="1.0"?>\n<Ontology xmlns="{OWL.iri}" xml:base="{EX}" ontologyIRI="{EX}">\n{{}}\n</Ontology>'
SMALL = {
    "o.ofn": FUNCTIONAL.format('Declaration(Class(:A))\nAnnotationAssertion(rdfs:label :A "ä\nö"@fi)'),
    "o.omn": MANCHESTER.format('Class: A\n  Annotations: rdfs:label "ä\nö"@fi'),
    "o.owx": OWL_XML.format(
        '<Declaration><Class IRI="A"/></Declaration>\n<AnnotationAssertion><AnnotationProperty abbreviatedIRI='
        '"rdfs:label"/><IRI>A</IRI><Literal xml:lang="fi">ä\nö</Literal></AnnotationAssertion>'
    ),
}
SAVED = {
    "as it is": str.encode,
    "crlf": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "gzipped": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize(("functional", "manchester", "triples"), AXIOMS, ids=range(len(AXIOMS)))
def test_each_construct_has_its_triples(functional, manchester, triples):
    expected = shown(turtle(triples))
    assert shown(graph_in(FUNCTIONAL.format(functional))) == expected
    assert shown(graph_in(MANCHESTER.format(manchester))) == expected


@pytest.mark.parametrize("name", SMALL)
@pytest.mark.parametrize("saved", SAVED)
def test_a_file_is_known_by_what_it_holds_and_its_triples_have_their_lines(tmp_path, name, saved):
    (path := tmp_path / "o.owl").write_bytes(SAVED[saved](SMALL[name]))
    graph = read_file(path).graph
    (label,) = graph.using(RDFS.label)
    assert label == (EX + "A", RDFS.label, Literal("ä\nö", "fi", ""))
    assert (graph.place_of(EX + "A").line, graph.place(label).line) == (3, 4)


def test_rdfxml_that_begins_with_the_ontology_is_no_owl_xml():
    text = f'<Ontology xmlns="{OWL.iri}" xmlns:rdfs="{RDFS.iri}"><rdfs:label>x</rdfs:label></Ontology>'
    assert shown(graph_in(text)) == shown(turtle('[] a owl:Ontology ; rdfs:label "x" .'))


def test_an_axiom_in_the_frames_of_both_its_terms_is_one():
    graph = graph_in(MANCHESTER.format("Class: A DisjointWith: B Class: B DisjointWith: A"))
    assert list(graph.using(OWL.disjointWith)) == [(EX + "A", OWL.disjointWith, EX + "B")]


@pytest.mark.parametrize(
    ("name", "body", "cause"),
    [
        ("o.ofn", "SubclassOf(:A :B)", "SubclassOf is not part of OWL 2"),
        ("o.ofn", "SubClassOf(:A :B :C)", "has 3 parts, but takes a class, a class"),
        ("o.ofn", 'SubClassOf(:A "B")', 'part 2 of SubClassOf must be a class, not "B"'),
        ("o.ofn", "SubClassOf(:A ex:B)", "the prefix ex: of ex:B is not declared"),
        ("o.ofn", "ObjectUnionOf(:A :B)", "is no axiom"),
        ("o.ofn", 'AnnotationAssertion(:p :A "x"@en_US)', '"en_US" is not a language tag'),
        ("o.ofn", 'AnnotationAssertion(:p :A "x)', "no closing quote"),
        ("o.omn", "Class: A SubclassOf: B", "but found SubclassOf:"),
        ("o.omn", "Class: A SubClassOf: r some", "cut off"),
        ("o.omn", "Class: A SubClassOf: r min many B", "a whole number after min"),
        ("o.omn", "Class: A Domain: B", "but found Domain:"),
        ("o.owx", '<SubClassOf><Class IRI="A"/><DataProperty IRI="d"/></SubClassOf>', "must be a class"),
        ("o.owx", '<Declaration><Class IRI="A" label="a"/></Declaration>', "has no attribute label"),
        ("o.owx", "<Declaration><Class/></Declaration>", "lacks its attribute IRI"),
        ("o.owx", "<DescriptionGraphRule/>", "not part of OWL 2"),
    ],
)
def test_a_syntax_error_has_its_line(tmp_path, name, body, cause):
    text = {"o.ofn": FUNCTIONAL, "o.omn": MANCHESTER, "o.owx": OWL_XML}[name].format(body)
    (problem,) = problems(tmp_path / name, text)
    assert (problem.place.line, cause in problem.cause) == (3, True), problem.cause


@pytest.mark.parametrize("depth", [MAX_NESTING - 2, 5000])
@pytest.mark.parametrize(
    "nested",
    [
        lambda n: FUNCTIONAL.format(
            "SubClassOf(:A " + "ObjectUnionOf(:B ObjectUnionOf(:B " * n + ":C" + "))" * n + ")"
        ),
        lambda n: MANCHESTER.format("Class: A SubClassOf: " + "B or B and (" * n + "C" + ")" * n),
    ],
)
def test_deep_nesting_is_refused(tmp_path, nested, depth):
    assert "deeper than the limit" in problems(tmp_path / "o.owl", nested(depth))[0].cause


def test_a_damaged_file_is_read_or_refused_with_a_line():
    dice, refused = random.Random(1), 0
    for functional, manchester, triples in AXIOMS:
        xml = write_owl(turtle(triples), Prefixes(), "o", ".owx").content.decode()
        for text, gap in ((FUNCTIONAL.format(functional), " "), (MANCHESTER.format(manchester), " "), (xml, "\n")):
            for _ in range(10):
                words = text.split(gap)
                words[dice.randrange(1, len(words))] = dice.choice(["", *words])
                try:
                    graph_in(gap.join(words))
                except OntopressError as error:
                    assert error.problems[0].place.line
                    refused += 1
    assert refused > 300


WRITE_WITH_THE_OWL_API = """
import sys, jpype
from ontopress.reasoning.engines.owlapi import start_java
start_java()
manager = jpype.JClass("org.semanticweb.owlapi.apibinding.OWLManager").createOWLOntologyManager()
ontology = manager.loadOntologyFromOntologyDocument(jpype.JClass("java.io.File")(sys.argv[1]))
for ending, syntax in {
    "ofn": "org.semanticweb.owlapi.io.OWLFunctionalSyntaxOntologyFormat",
    "owx": "org.semanticweb.owlapi.io.OWLXMLOntologyFormat",
    "omn": "org.coode.owlapi.manchesterowlsyntax.ManchesterOWLSyntaxOntologyFormat",
    "rdf": "org.semanticweb.owlapi.io.RDFXMLOntologyFormat",
}.items():
    manager.saveOntology(ontology, jpype.JClass(syntax)(), jpype.JClass("java.io.FileOutputStream")(f"api.{ending}"))
"""


def test_the_owl_api_reads_what_we_write_and_we_read_what_it_writes(shared, tmp_path):
    source = read_file(shared / "data/ontologies/pco/pco-full.owl")
    graph = canonical(source.graph)
    (tmp_path / "ours.owx").write_bytes(write_owl(graph, Prefixes(source.prefixes), "o", ".owx").content)
    subprocess.run([sys.executable, "-c", WRITE_WITH_THE_OWL_API, "ours.owx"], cwd=tmp_path, check=True)
    theirs = {path.suffix: canonical(read_file(path).graph) for path in Path(tmp_path).glob("api.*")}
    assert theirs[".owx"].places.keys() == theirs[".rdf"].places.keys()
    # The OWL API puts operands in an order of its own, and writes a disjointness in either direction.
    for each in theirs.values():
        for predicate in (RDFS.label, RDFS.subClassOf, OWL.equivalentClass, RDFS.domain, OWL.propertyChainAxiom):
            assert outline(each, predicate) == outline(graph, predicate)


def outline(graph, predicate):
    """What named terms say, and how many statements there are."""
    triples = [triple for triple in graph.using(predicate) if isinstance(triple[0], str)]
    return {triple for triple in triples if not isinstance(triple[2], Blank)}, len(triples)
