"""Every form of "OWL 2 Mapping to RDF Graphs" is used or reported, and patterns and keys mean what OWL says."""

import json

import pytest

from ontopress.checks.reasoning_rules import left_out, partly_used_keys
from single_rule import messages
from support import load_files, write_ontology

DECLARED = """:p a owl:ObjectProperty . :q a owl:ObjectProperty . :d a owl:DatatypeProperty .
    :e a owl:DatatypeProperty . :A a owl:Class . :B a owl:Class . :C a owl:Class .
"""
DENIAL = "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :x ; owl:assertionProperty"
NOT_Q = f"{DENIAL} :q ; owl:targetIndividual :y ."
ABOVE_ONE = "owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minExclusive 1 ] )"
# Each is inconsistent only if its form is used.
USED = [
    f":x :p :y . [ owl:inverseOf :p ] owl:inverseOf :q . {NOT_Q}",
    f":x :p :y . :p owl:inverseOf [ owl:inverseOf :q ] . {NOT_Q}",
    f":x :p :y . :p rdfs:subPropertyOf [ owl:inverseOf [ owl:inverseOf :q ] ] . {NOT_Q}",
    f":y :p :x . [ owl:inverseOf :p ] rdfs:subPropertyOf :q . {NOT_Q}",
    f":y :p :x . :q owl:equivalentProperty [ owl:inverseOf :p ] . {NOT_Q}",
    f":x :p :z . :y :p :z . :q owl:propertyChainAxiom ( :p [ owl:inverseOf :p ] ) . {NOT_Q}",
    f":x :q :z . :z :q :y . [ owl:inverseOf :q ] a owl:TransitiveProperty . {NOT_Q}",
    f":y :q :x . :q a owl:SymmetricProperty . {NOT_Q}",
    f":x owl:sameAs :y . :q a owl:ReflexiveProperty . {NOT_Q}",
    f":x a [ owl:onProperty :q ; owl:hasValue :y ] . {NOT_Q}",
    ":x :p :y . :y :p :x . :p a owl:AsymmetricProperty .",
    ":x a [ owl:onProperty :p ; owl:hasSelf true ] . :p a owl:IrreflexiveProperty .",
    ":x :p :y . :y a [ owl:complementOf :A ] . [ owl:inverseOf :p ] rdfs:domain :A .",
    ":x :p :y, :z . :y owl:differentFrom :z . [ owl:inverseOf :p ] a owl:InverseFunctionalProperty .",
    ":x :p :y ; :q :y . [] a owl:AllDisjointProperties ; owl:members ( :p :q ) .",
    ":x :d 1 ; :e 1 . :d owl:propertyDisjointWith :e .",
    ":x :d 1, 2 . :d a owl:FunctionalProperty .",
    ":x owl:sameAs :y . [] a owl:AllDifferent ; owl:distinctMembers ( :x :y ) .",
    ":x a :B, :C . :A owl:disjointUnionOf ( :B :C ) .",
    ":x a :A . :A owl:complementOf [ owl:unionOf ( :A :B ) ] .",
    ":x a :A . :A owl:onProperty :p ; owl:someValuesFrom owl:Nothing .",
    ":x a :A ; owl:differentFrom :y . :A owl:oneOf ( :y ) .",
    ":x :p :y . :y a :A . :x a [ owl:onProperty :p ; owl:maxQualifiedCardinality 0 ; owl:onClass :A ] .",
    ":x a [ owl:onProperty :d ; owl:minQualifiedCardinality 3 ; owl:onDataRange xsd:boolean ] .",
    f":x :d 1 . :d rdfs:range :T . :T a rdfs:Datatype ; owl:equivalentClass [ {ABOVE_ONE} ] .",
    f":x :d 1 . :d rdfs:range [ owl:oneOf ( 1 2 ) ; {ABOVE_ONE} ] .",
    ":x :d 1 . :d rdfs:range [ owl:datatypeComplementOf xsd:integer ] .",
    f":x :d 1 . {DENIAL} :d ; owl:targetValue 1 .",
    ":A owl:hasKey ( :d ) . :x a :A ; :d 1 ; owl:differentFrom :y . :y a :A ; :d 1 .",
    ":x owl:bottomObjectProperty :y .",
]
REPORTED = [
    ":A owl:someValuesFrom :B .",
    ":A rdfs:subClassOf [ owl:someValuesFrom :B ] .",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ; owl:onClass :C ] .",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:qualifiedCardinality 1 ; owl:onClass :B, :C ] .",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ; owl:hasSelf false ] .",
    ":A rdfs:subClassOf [ owl:onProperties ( :d :e ) ; owl:someValuesFrom xsd:integer ] .",
    ":A owl:onProperties ( :d :e ) .",
    "[] owl:members ( :A :B ) .",
    "[] a owl:AllDisjointClasses ; owl:members ( :A :B ), ( :B :C ) .",
    "[] owl:targetValue 1 .",
    NOT_Q.replace(":y", ":y, :z"),
    ":T a rdfs:Datatype ; owl:withRestrictions ( [ xsd:minInclusive 1 ] ) .",
    f":d rdfs:range [ {ABOVE_ONE} ; xsd:maxInclusive 5 ] .",
    ":d rdfs:range [ owl:onDatatype xsd:integer ; owl:withRestrictions ( 1 ) ] .",
    "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B .",
    "rdfs:label owl:propertyDisjointWith rdfs:comment .",
]
# A pattern, a text that it matches, and one that it does not.
PATTERNS = [
    (r"\d{4}", "1234", "dddd"),
    (r"\W\s\S+", "_\txy", "ä S"),
    (r'a&b~#@<"', 'a&b~#@<"', "a"),
    (r"^a$|", "^a$", "a"),
    (r"[a-z-[aeiou]]+\.[^\d\-]", "xyz.a", "xaz.a"),
    (r"\p{Sc}\P{IsBasicLatin}*(-\i\c)?", "€åä-a1", "€a"),
    (r"a.c[+-]", "a c-", "a\nc-"),
]


@pytest.mark.parametrize("body", USED)
def test_a_form_is_used(verdict_on, body):
    answer = verdict_on(DECLARED + body).answer
    assert (answer.consistent, answer.left_out) == (False, ())


@pytest.mark.parametrize("body", REPORTED)
def test_a_form_is_reported_once(tmp_path, body):
    ontology = load_files(write_ontology(tmp_path / "o.ttl", DECLARED + body))
    assert [ontology.graph.place(each.triple).line for each in ontology.unread] == [5]


def patterned(pattern, text):
    facet = f"[ owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern {json.dumps(pattern)} ] ) ]"
    return f"{DECLARED} :d rdfs:range {facet} . :x :d {json.dumps(text, ensure_ascii=False)} ."


@pytest.mark.parametrize(("pattern", "matching", "other"), PATTERNS)
def test_a_pattern_is_read_as_xsd(verdict_on, pattern, matching, other):
    answers = [verdict_on(patterned(pattern, text)).answer for text in (matching, other)]
    assert [(each.consistent, each.left_out) for each in answers] == [(True, ()), (False, ())]


@pytest.mark.parametrize(
    ("pattern", "text", "reason"),
    [(r"\bx", "x", r"no escape \b"), ("(?:x)", "x", "a ? stands"), ("[x", "x", "too early"), (".", "🏺", "U+1F3FA")],
)
def test_what_a_pattern_cannot_judge_is_reported(verdict_on, pattern, text, reason):
    verdict = verdict_on(patterned(pattern, text))
    (finding,) = left_out(verdict)
    assert verdict.answer.consistent
    assert reason in finding.message


@pytest.mark.parametrize(
    "body",
    [
        ":A owl:hasKey ( :d ) . :x a :A ; :d 1 ; owl:differentFrom [ a :A ; :d 1 ] .",
        ":A owl:hasKey ( :p ) . :x a :A ; :p _:v ; owl:differentFrom :y . :y a :A ; :p _:v .",
    ],
)
def test_a_key_passes_unnamed_individuals_by(verdict_on, body):
    assert verdict_on(DECLARED + body).answer.consistent


@pytest.mark.parametrize(
    ("case", "is_consistent"), [("digit-pattern", True), ("key-on-blank-node", True), ("inverse-of-inverse", False)]
)
def test_cases(shared, verdict_on, case, is_consistent):
    answer = verdict_on(files=[shared / f"cases/{case}.ttl"]).answer
    assert (answer.consistent, answer.left_out) == (is_consistent, ())


def test_a_rule_is_reported_once_and_adds_no_individuals(shared, verdict_on):
    verdict = verdict_on(files=[shared / "cases/swrl-rule.ttl"])
    (finding,) = left_out(verdict)
    assert (finding.term, verdict.ontology.axioms) == ("https://example.org/kiln#FiredPot", [])
    assert 'the rule "Baking rule"' in finding.message


@pytest.mark.parametrize(
    ("counting", "mend"),
    [
        ("owl:maxCardinality 1 ; owl:onClass :B", "write owl:maxQualifiedCardinality"),
        ("owl:qualifiedCardinality 1", "write owl:cardinality"),
        ("owl:maxQualifiedCardinality 1 ; owl:onClass :B", ""),
        ("owl:maxCardinality 1", ""),
    ],
)
def test_a_cardinality_and_its_qualifier_go_together(tmp_path, counting, mend):
    found = messages("cardinality-qualifier", tmp_path, f":A rdfs:subClassOf [ owl:onProperty :p ; {counting} ] .")
    assert mend in found if mend else not found


@pytest.mark.parametrize(
    ("composed", "keyed"),
    [
        (":p a owl:TransitiveProperty .", ":p"),
        (":q owl:propertyChainAxiom ( :p :p ) .", ":q"),
        (":p a owl:TransitiveProperty ; rdfs:subPropertyOf :q .", ":q"),
    ],
)
def test_a_key_on_a_composed_property_is_used_on_stated_values_and_reported(verdict_on, composed, keyed):
    two = f":x a :A ; {keyed} :z ; owl:differentFrom :y . :y a :A ; {keyed} :z ."
    verdict = verdict_on(f"{DECLARED} {composed} :A owl:hasKey ( {keyed} ) . :B owl:hasKey ( :d ) . {two}")
    (finding,) = partly_used_keys(verdict)
    assert not verdict.answer.consistent
    assert f"does not compare the values of {keyed} that follow" in finding.message
