"""migrate.ru, run on sample data by two SPARQL engines."""

import pyoxigraph as ox
import pytest
import rdflib

from support import PREFIXES

BFFI_PREFIX = "@prefix bffi: <http://urn.fi/URN:NBN:fi:schema:bffi:> .\n"
OLD = "owl:deprecated true ; dct:isReplacedBy"


def statements(turtle):
    return set(rdflib.Graph().parse(data=PREFIXES + BFFI_PREFIX + turtle, format="turtle"))


def migrated(update, turtle):
    graph = rdflib.Graph().parse(data=PREFIXES + BFFI_PREFIX + turtle, format="turtle")
    graph.update(update)
    store = ox.Store()
    store.load(PREFIXES + BFFI_PREFIX + turtle, ox.RdfFormat.TURTLE)
    for _ in range(2):
        store.update(update)
        assert statements(store.dump(format=ox.RdfFormat.N_QUADS).decode()) == set(graph)
    return set(graph)


def test_bffi_data_moves_off_projection_and_keeps_its_coordinates(bffi_products):
    update = bffi_products["migrate.ru"]
    kept = ':map bffi:latitude "N 60" ; bffi:longitude "E 25" ; bffi:colorContentOfRepresentativeExpression :colour .'
    after = migrated(update, f"{kept} :map bffi:projection :mercator .")
    assert after == statements(f"{kept} :map bffi:cartographicProjection :mercator .")
    assert "# Left alone: bffi:latitude, because bffi:coordinates also replaces bffi:longitude" in update


@pytest.mark.parametrize(
    ("body", "before", "after"),
    [
        (f":A a owl:Class ; {OLD} :C . :B a owl:Class ; {OLD} :C . :C a owl:Class .", ":x a :A, :B .", ":x a :C ."),
        (":A a owl:Class ; owl:deprecated true . :C a owl:Class ; owl:equivalentClass :A .", ":x a :A .", ":x a :C ."),
        (":A a owl:Class ; owl:deprecated true ; owl:equivalentClass dct:Agent .", ":x a :A .", ":x a :A ."),
        (f":A a owl:Class ; {OLD} dct:Agent .", ":x a :A .", ":x a dct:Agent ."),
        (
            f":p a rdf:Property ; {OLD} :q . :q a rdf:Property ; {OLD} :r . :r a rdf:Property .",
            ':x :p "a"@fi ; :q :y .',
            ':x :r "a"@fi, :y .',
        ),
        (
            f":p a rdf:Property ; {OLD} :r . :q a rdf:Property ; {OLD} :r . :r a rdf:Property .",
            ':x :p "a" ; :q "b" . :y :q :z .',
            ':x :r "a", "b" . :y :r :z .',
        ),
        (f":i a owl:NamedIndividual ; {OLD} :j . :j a owl:NamedIndividual .", ":x :p :i .", ":x :p :j ."),
        (
            f":p a owl:DeprecatedProperty ; {OLD} :q . :q a owl:ObjectProperty .",
            ':x :p :y, "text" .',
            ':x :q :y ; :p "text" .',
        ),
        (
            f":p a owl:ObjectProperty ; {OLD} :q . :q a owl:ObjectProperty, owl:FunctionalProperty .",
            ":x :p :a . :y :p :a ; :q :b .",
            ":x :q :a . :y :p :a ; :q :b .",
        ),
        (
            f":A rdfs:subClassOf :B . :p a rdf:Property ; rdfs:domain :A ; {OLD} :q . "
            ":q a rdf:Property ; rdfs:domain :B .",
            ":x :p :y .",
            ":x :q :y .",
        ),
    ],
)
def test_what_is_safe_is_moved(make, body, before, after):
    assert migrated(make(body)["migrate.ru"], before) == statements(after)


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        (":a a owl:Class ; owl:deprecated true .", "it has no replacement"),
        (f":a a owl:Class ; {OLD} :B, :C . :B a owl:Class . :C a owl:Class .", "several replacements (:B, :C)"),
        (f":a a owl:Class ; {OLD} :b . :b a owl:Class ; {OLD} :a .", "in a circle"),
        (f":a a owl:Class ; {OLD} :b . :b a owl:DeprecatedClass .", ":b is deprecated too"),
        (f":a a owl:Class ; {OLD} :b .", ":b is not declared"),
        (f":a a owl:Class ; {OLD} :b . :b a rdf:Property .", "it is a class and its replacement :b is a property"),
        (f":a a owl:DatatypeProperty ; {OLD} :b . :b a owl:ObjectProperty .", "is an object property"),
        (f":a a rdf:Property ; rdfs:range xsd:string ; {OLD} :b . :b a rdf:Property ; rdfs:range xsd:date .", "range"),
        (f":a a rdfs:Datatype ; {OLD} xsd:date .", "may have to be rewritten"),
    ],
)
def test_what_is_not_safe_is_left_with_a_reason(make, body, reason):
    update, data = make(body)["migrate.ru"], ':x a :a ; :a "1"^^:a .'
    assert migrated(update, data) == statements(data)
    assert any(line.startswith("# Left alone: :a,") and reason in line for line in update.splitlines())


def test_a_term_that_is_migrated_by_hand_is_left(make):
    body = f":A a owl:Class ; {OLD} :C . :B a owl:Class ; {OLD} :C . :C a owl:Class ."
    update = make(body, '[release]\nmigrate-by-hand = [":A"]')["migrate.ru"]
    assert migrated(update, ":x a :A . :y a :B .") == statements(":x a :A . :y a :C .")
    assert "# Left alone: :A, because the data of :A is to be moved to :C by hand." in update


def test_without_deprecations_it_is_a_valid_update_that_does_nothing(make):
    update = make(":A a owl:Class .", version="1\nCLEAR ALL \\u000ACLEAR ALL")["migrate.ru"]
    assert migrated(update, ":x a :A .") == statements(":x a :A .")
    assert "No term is deprecated" in update
