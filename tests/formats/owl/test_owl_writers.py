import random

import pytest

from ontopress.errors import OntopressError
from ontopress.formats import writing
from ontopress.formats.graph import Graph
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import read_file
from ontopress.formats.writing import write_owl
from owl_samples import AXIOMS, SOME, graph_in, reified, restriction, shown, turtle
from support import EX, run

PREFIXES = Prefixes({"": EX, "spare": "urn:spare:"})
ENDINGS = [".ofn", ".owx"]


def written(statements, ending=".ofn"):
    return write_owl(turtle(statements), PREFIXES, "o" + ending, ending)


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("triples", [triples for _, _, triples in AXIOMS], ids=range(len(AXIOMS)))
def test_each_construct_comes_back_as_the_same_triples(triples, ending):
    content, respelt, *_ = written(triples, ending)
    assert (shown(graph_in(content)), respelt) == (shown(turtle(triples)), [])


def test_the_layout_of_functional_syntax():
    text = written(
        f':B rdfs:label "b"@en . :A rdfs:subClassOf {SOME} ; a owl:Class . : a owl:Ontology .'
    ).content.decode()
    assert text.startswith(f"Prefix(:=<{EX}>)\n")
    assert text.endswith(
        f"Prefix(spare:=<urn:spare:>)\n\nOntology(<{EX}>\n\nDeclaration(Class(:A))\n"
        'SubClassOf(:A ObjectSomeValuesFrom(:r :B))\nAnnotationAssertion(rdfs:label :B "b"@en)\n)\n'
    )


@pytest.mark.parametrize(
    ("statements", "axiom"),
    [
        (":r a owl:ObjectProperty . :i :r :j .", "ObjectPropertyAssertion(:r :i :j)"),
        (":i :r :j .", "AnnotationAssertion(:r :i :j)"),
        (":r rdfs:subPropertyOf :s . :s a owl:DatatypeProperty .", "SubDataPropertyOf(:r :s)"),
        (":r rdfs:domain :A ; owl:inverseOf :s .", "ObjectPropertyDomain(:r :A)"),
        (":r a owl:FunctionalProperty ; rdfs:range xsd:date .", "FunctionalDataProperty(:r)"),
    ],
)
def test_a_property_is_written_as_the_kind_that_it_is(statements, axiom):
    assert axiom in written(statements).content.decode().splitlines()


@pytest.mark.parametrize(
    ("statements", "standard"),
    [
        (":A owl:unionOf ( :B :C ) .", ":A owl:equivalentClass [ a owl:Class ; owl:unionOf ( :B :C ) ] ."),
        ("[] a owl:AllDifferent ; owl:members ( :i :j ) .", ":i owl:differentFrom :j ."),
        (
            ":A rdfs:subClassOf _:r . :C rdfs:subClassOf _:r . _:r owl:onProperty :r ; owl:someValuesFrom :B .",
            f":A rdfs:subClassOf {SOME} . :C rdfs:subClassOf {SOME} .",
        ),
    ],
)
def test_another_spelling_of_the_same_axiom_is_reported(statements, standard):
    content, respelt, *_ = written(statements)
    assert shown(graph_in(content)) == shown(turtle(standard))
    assert respelt


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize(
    "statements",
    [
        ":A :authors ( :i :j ) .",
        ":A rdfs:subClassOf " + restriction(":r", 'owl:someValuesFrom :B ; rdfs:comment "why"') + " .",
        ":A rdfs:subClassOf " + restriction(":r", "owl:someValuesFrom :B ; owl:allValuesFrom :B") + " .",
        ":A rdfs:subClassOf " + restriction(":r", "owl:minCardinality -1") + " .",
        ":A rdfs:subClassOf _:c . _:c owl:complementOf _:c .",
        ':A rdfs:subClassOf "B" .',
        f'[] {reified("Axiom", ":A", "rdfs:subClassOf", ":B")} ; rdfs:comment "of no statement" .',
        ':A rdfs:label "x@en"^^rdf:PlainLiteral .',
    ],
)
def test_what_owl_cannot_hold_is_an_error_at_its_line(statements, ending):
    with pytest.raises(OntopressError) as raised:
        written(statements, ending)
    assert raised.value.problems[0].place.line == 2


def test_an_expression_that_doubles_at_each_level_is_refused():
    levels = "".join(f"_:n{n} owl:unionOf ( _:n{n + 1} _:n{n + 1} ) . " for n in range(25))
    with pytest.raises(OntopressError, match="repeated too often"):
        written(f":A rdfs:subClassOf _:n0 . {levels} _:n25 owl:complementOf :B .")


def test_a_writer_that_alters_a_statement_is_caught(monkeypatch):
    name, write, read = writing.OWL_SYNTAXES[".ofn"]
    monkeypatch.setitem(writing.OWL_SYNTAXES, ".ofn", (name, lambda *given: write(*given).replace("Some", "All"), read))
    with pytest.raises(OntopressError, match="would not give back"):
        written(f":A rdfs:subClassOf {SOME} .")


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("name", ["pco/pco-full.owl", "pizza/pizza.owl"])
def test_a_real_ontology_comes_back_the_same_in_any_order(shared, tmp_path, name, ending):
    source, target = shared / "data/ontologies" / name, tmp_path / f"o{ending}"
    done = run("convert", source, target)
    assert (done.code, done.err) == (0, "")
    document = read_file(source)
    assert canonical(read_file(target).graph).places.keys() == canonical(document.graph).places.keys()
    shuffled = Graph(random.Random(1).sample(list(document.graph), len(document.graph)))
    assert write_owl(canonical(shuffled), Prefixes(document.prefixes), "o", ending).content == target.read_bytes()
