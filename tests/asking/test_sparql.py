"""SPARQL on a graph. The expected answers are those of the SPARQL 1.1 specification."""

import socket

import pytest

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal
from ontopress.formats.graph.names import XSD
from ontopress.formats.sparql import SparqlQuery, SparqlStore
from support import EX

SEVEN, ONE = Literal("007", "", XSD.integer), Literal("1", "", XSD.nonNegativeInteger)
GRAPH = Graph([(EX + "a", EX + "n", SEVEN), (EX + "b", EX + "n", ONE), (Blank("r"), EX + "p", EX + "no good")])


def answer(text, graph=GRAPH, exact=False):
    prefixes = {"": EX, "service": EX, "broken": "no good"}
    return SparqlStore(graph).answer(SparqlQuery(text, Place("q.rq"), prefixes), exact)


def test_literals_come_back_as_written_and_compare_by_value():
    assert answer("SELECT ?n (STR(?n) AS ?text) (DATATYPE(?n) AS ?type) { ?s :n ?n } ORDER BY DESC(?n)").rows == (
        (SEVEN, Literal("007"), XSD.integer),
        (ONE, Literal("1"), XSD.nonNegativeInteger),
    )


def test_a_count_is_not_taken_for_a_written_value():
    assert answer("SELECT (COUNT(*) AS ?count) { :a ?p ?o }").rows == ((Literal("1", "", XSD.integer),),)


def test_one_value_in_two_spellings_has_no_exact_answer():
    both = GRAPH | Graph([(EX + "c", EX + "n", Literal("7", "", XSD.integer))])
    assert len(answer("SELECT ?s { ?s :n 7 }", both, exact=True).rows) == 2
    with pytest.raises(OntopressError, match="several ways"):
        answer('SELECT ?s { ?s :n ?n FILTER (STR(?n) = "007") }', both, exact=True)


def test_variables_keep_their_order_and_odd_names_survive():
    assert answer("SELECT * { ?z :p ?a }") == (("z", "a"), ((Blank("r"), EX + "no good"),))


def test_the_refused_words_may_stand_in_names_and_texts():
    assert answer('# from the SERVICE desk\nASK { ?from service:n ?o FILTER (?o != "SERVICE <x> { }") }') is True


@pytest.mark.parametrize(
    "pattern",
    ["SERVICE <{}> { ?s ?p ?o }", "?s ?p 1.service silent<{}>{ }", "FILTER EXISTS { SERVICE:x { } }"],
)
def test_a_service_is_refused_before_it_is_called(pattern):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/"
        with pytest.raises(OntopressError, match="SERVICE"):
            answer(f"PREFIX : <{address}> SELECT * {{ {pattern.replace('{}', address)} }}")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("SELECT * FROM :g { ?s ?p ?o }", "q.rq:1: error: a query may not use FROM"),
        ("PREFIX x: <x:>\nDELETE WHERE { ?s ?p ?o }", "q.rq:2: error: DELETE is an update"),
        ("SELECT * {\n?s servise:n ?o }", 'q.rq:2: error: the prefix "servise:" is not known\n.*service:'),
        ("SELECT * {\n\n?s ?p }", "q.rq:3: error: SPARQL syntax: .* column 8"),
        ("SELECT ?s (COUNT(?o) AS ?n) { ?s ?p ?o }", "neither grouped"),
        ("SELECT (:f(1) AS ?x) { }", "cannot run"),
        ('ASK { FILTER REGEX("a", "a(?!b)") }', "regular expression cannot use"),
        ("ASK " + "{" * 5000 + "}" * 5000, "nests deeper"),
        ("ASK { FILTER " + "SUBSTR(" * 30 + "'a'" + ", 1)" * 30 + " }", "nests deeper"),
        ("ASK { FILTER (" + "1 + " * 20_000 + "1) }", "limit of 2,000 operators"),
    ],
    ids=lambda each: each[:30],
)
def test_a_query_that_cannot_run_is_refused_with_its_place(text, said):
    with pytest.raises(OntopressError, match=said):
        answer(text)
