"""Readings that the specifications of OBO, functional and Manchester syntax settle."""

import pytest

from ontopress.errors import OntopressError
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OBO, OWL, RDF, RDFS, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl.axiom_reader import read_axioms
from ontopress.formats.owl.kinds import Roles
from ontopress.formats.reading import read_file
from ontopress.formats.writing import write_owl
from owl_samples import FUNCTIONAL, MANCHESTER, graph_in, turtle
from support import EX, run

KILN = "https://example.org/kiln#"
ONE, TWO, THREE = (OBO[f"KILN_00000{number}"] for number in (11, 12, 13))


@pytest.fixture
def cases(shared):
    return shared / "cases/syntaxes"


@pytest.mark.parametrize(
    ("name", "triple"),
    [
        ("comment-after-name.ofn", (KILN + "Jug", RDFS.subClassOf, KILN + "Vessel")),
        ("short-datatype.omn", (KILN + "jug", KILN + "firings", Literal("5", "", XSD.integer))),
        ("bare-axioms.obo", (OBO.KILN_0000001, OWL.disjointWith, OBO.KILN_0000002)),
        ("xrefs-as-parents.obo", (OBO.KILN_0000001, RDFS.subClassOf, OBO.CLAY_0000007)),
        ("relation-of-two.obo", (THREE, RDFS.subPropertyOf, ONE)),
        ("relation-of-two.obo", (THREE, RDFS.subPropertyOf, TWO)),
    ],
)
def test_a_case_states_its_triple(cases, name, triple):
    assert triple in read_file(cases / name).graph


def test_an_annotated_restriction_is_one_node(cases):
    graph = read_file(cases / "annotated-restriction.ofn").graph
    (restriction,) = graph.subjects(RDF.type, OWL.Restriction)
    assert [target for _, _, target in graph.using(RDFS.subClassOf, OWL.annotatedTarget)] == [restriction] * 2


@pytest.mark.parametrize(
    ("name", "axiom"),
    [
        ("plain-property.ttl", "ObjectPropertyDomain(:firedIn :Jug)"),
        ("plain-property.ttl", "ObjectPropertyAssertion(:firedIn :big :small)"),
        ("union-of-one.ttl", "ObjectPropertyDomain(:holds :Jug)"),
    ],
)
def test_a_case_is_written_as_the_reasoner_reads_it(cases, tmp_path, name, axiom):
    assert run("convert", cases / name, tmp_path / "o.ofn").code == 0
    assert axiom in (tmp_path / "o.ofn").read_text().splitlines()


def test_an_iri_that_turtle_cannot_hold_is_named(cases, tmp_path):
    done = run("convert", cases / "brackets-in-iri.rdf", tmp_path / "o.ttl")
    assert (done.code, "is not a valid IRI" in done.err, (tmp_path / "o.ttl").exists()) == (2, True, False)


@pytest.mark.parametrize(
    ("macro", "axiom"),
    [
        ("has-subclass: B", "SubClassOf(B:2 A:1)"),
        ("equivalent: B", "EquivalentClasses(A:1 B:2)"),
        ("relationship: B R:1", "SubClassOf(A:1 ObjectSomeValuesFrom(R:1 B:2))"),
        (
            "genus-differentia: B R:1 C:3",
            "EquivalentClasses(A:1 ObjectIntersectionOf(B:2 ObjectSomeValuesFrom(R:1 C:3)))",
        ),
        (
            "reverse-genus-differentia: B R:1 C:3",
            "EquivalentClasses(B:2 ObjectIntersectionOf(A:1 ObjectSomeValuesFrom(R:1 C:3)))",
        ),
    ],
)
def test_each_way_to_treat_xrefs(macro, axiom):
    graph = graph_in(f"format-version: 1.4\ntreat-xrefs-as-{macro}\n[Term]\nid: A:1\nxref: B:2\nxref: D:4")
    text = write_owl(graph, Prefixes({each: OBO[f"{each}_"] for each in "ABCR"}), "o", ".ofn").content.decode()
    assert [line for line in text.splitlines() if line.startswith(("SubClassOf", "Equivalent"))] == [axiom]
    assert b"A:1" in write_owl(graph, Prefixes(), "o", ".obo").content


@pytest.mark.parametrize(
    "axiom",
    [
        "DataPropertyRange(:d xsd:integer)",
        "DataPropertyDomain(:d :A)",
        "FunctionalDataProperty(:d)",
        "SubClassOf(:A DataMaxCardinality(1 :d))",
        "SubClassOf(:A DataSomeValuesFrom(:d :Grade))",
    ],
)
def test_an_undeclared_data_property_stays_one(axiom):
    text = write_owl(graph_in(FUNCTIONAL.format(axiom)), Prefixes({"": EX}), "o", ".ofn").content.decode()
    assert axiom in text.splitlines()


def test_disjoint_properties_are_all_of_the_kind_of_one():
    graph = turtle(":d a owl:DatatypeProperty . [] a owl:AllDisjointProperties ; owl:members ( :e :f :d ) .")
    axioms, unread = read_axioms(graph, Roles(graph))
    assert ([each.expr.op for each in axioms], unread) == (["DisjointDataProperties"], [])


def test_a_comment_may_follow_a_name_in_manchester_syntax():
    assert (EX + "A", RDFS.subClassOf, EX + "B") in graph_in(MANCHESTER.format("Class: A SubClassOf: B# why\n"))


@pytest.mark.parametrize("level", ["r some (", "not ("])
def test_manchester_counts_each_level_once(level):
    def nested(depth):
        return graph_in(MANCHESTER.format(f"Class: A SubClassOf: {level * depth}B{')' * depth}"))

    assert len(nested(MAX_NESTING)) > MAX_NESTING
    with pytest.raises(OntopressError, match="deeper than the limit"):
        nested(MAX_NESTING + 1)
