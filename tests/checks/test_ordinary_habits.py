"""What well-kept ontologies do on purpose is no error, and a slip still is. Also the SKOS rules."""

import pytest

from single_rule import findings, messages
from support import run

TERMS = """:Work a owl:Class . :Manifestation a owl:Class . :Publication a owl:Class .
:hasPart a owl:ObjectProperty . :employer a owl:ObjectProperty . """


@pytest.mark.parametrize(
    ("rule", "body", "severity"),
    [
        ("undeclared-term", ":partOf owl:inverseOf :hasPart .", "warning"),
        ("undeclared-term", ":employee owl:inverseOf :employer .", "warning"),
        ("undeclared-term", ":Map rdfs:subClassOf :Work .", "warning"),
        ("undeclared-term", ':Works rdfs:subClassOf :Work ; rdfs:label "collected works" .', "warning"),
        ("undeclared-term", ":work rdfs:range :Work .", "warning"),
        ("undeclared-term", ":hasPart rdfs:domain :Republication .", "warning"),
        ("undeclared-term", ":Work rdfs:seeAlso :publication .", "warning"),
        ("undeclared-term", ":Work rdfs:seeAlso :Publciation .", "error"),
        ("undeclared-term", ":Word rdfs:subClassOf :Publication .", "warning"),
        ("undeclared-term", ":hasPart rdfs:domain :Fork .", "warning"),
        ("undeclared-term", ":Wrok rdfs:subClassOf :Publication .", "error"),
        ("undeclared-term", ":hasPart rdfs:domain :Wrok .", "error"),
        ("undeclared-term", ":hasPart rdfs:domain :work .", "error"),
        ("undeclared-term", ":hasPart rdfs:domain :Manifstaton .", "error"),
        ("undeclared-term", ':Wrok rdfs:label "teos"@fi .', "error"),
        ("undeclared-term", ':Work :label "work" .', "error"),
        ("undeclared-term", ":Work rdfs:subclassOf :Publication .", "error"),
        ("kind-mismatch", ":hasPart a owl:AnnotationProperty .", "warning"),
        ("kind-mismatch", ":hasPart a owl:DatatypeProperty .", "error"),
        ("kind-mismatch", ':Work :employer "a guild" .', "warning"),
        ("kind-mismatch", ':work1 a :Work ; :employer "a guild" .', "error"),
        ("unwritable-statement", ':Work rdfs:comment "a\\u0001" .', "error"),
        ("unwritable-statement", ":Work <https://other.example/1> :Work .", "error"),
        ("malformed-iri", ":Work rdfs:seeAlso <PMID:123> .", "warning"),
        ("malformed-iri", ":Work skos:exactMatch <other:Work> .", "error"),
    ],
)
def test_the_severity(tmp_path, rule, body, severity):
    assert [each.severity for each in findings(rule, tmp_path, TERMS + body)] == [severity]


@pytest.mark.parametrize(("case", "rule"), [("inverse-only", "undeclared-term"), ("mapping-as-text", "mapping-kind")])
def test_a_case_gets_one_warning_and_no_guess(shared, case, rule):
    (finding,) = run("check", shared / f"cases/{case}.ttl", "--format", "json").json["findings"]
    assert (finding["rule"], finding["severity"], finding["related"]) == (rule, "warning", [])


@pytest.mark.parametrize("case", ["own-label-properties", "swrl-rule", "obo-style"])
def test_a_case_gets_no_finding_on_its_texts_or_names(shared, case):
    found = run("check", shared / f"cases/{case}.ttl", "--format", "json").json["findings"]
    assert {each["rule"] for each in found} <= {"header-metadata", "axiom-not-reasoned", "unmapped"}


def test_a_definition_is_missed_in_each_of_the_projects_languages(tmp_path):
    body = ':A a owl:Class ; skos:definition "A."@en . :B a owl:Class ; skos:definition "B."@en-GB, "B."@fi .'
    found = messages("missing-definition", tmp_path, body, '[ontology]\nlanguages = ["en", "fi"]')
    assert found == 'note: :A has no definition in fi | add skos:definition "..."@fi'


CONCEPTS = ":a a skos:Concept . :b a skos:Concept ; skos:broader :a . :c a skos:Concept . :b skos:narrower :c . "


@pytest.mark.parametrize(
    ("rule", "fault", "near_miss"),
    [
        (
            "skos-label-clash",
            ':a skos:prefLabel "x"@en ; skos:altLabel "x"@en .',
            ':a skos:prefLabel "x"@en ; skos:altLabel "x"@fi .',
        ),
        ("skos-related-broader", ":a skos:related :c . :c skos:related :a .", ":d skos:broader :a ; skos:related :c ."),
        ("skos-disjoint-types", ":a a skos:ConceptScheme .", ":a skos:inScheme :s ."),
        ("skos-disjoint-types", ":k a skos:Collection ; skos:broader :a .", ":k a skos:Collection ; skos:member :a ."),
        (
            "skos-match-clash",
            ":a skos:exactMatch :c . :c skos:broadMatch :a .",
            ":a skos:closeMatch :c ; skos:broadMatch :c .",
        ),
        ("multiple-labels", ':a skos:prefLabel "x"@en, "y"@en .', ':a skos:prefLabel "x"@en, "y"@fi .'),
    ],
)
def test_a_skos_integrity_condition(tmp_path, rule, fault, near_miss):
    assert len(findings(rule, tmp_path, CONCEPTS + fault)) == 1
    assert findings(rule, tmp_path, CONCEPTS + near_miss) == []


def test_a_mend_follows_the_ontologys_own_habit(tmp_path):
    body = ':A a owl:Class ; <http://purl.obolibrary.org/obo/IAO_0000115> "A." . :B a owl:Class .'
    assert messages("missing-definition", tmp_path, body).endswith('add obo:IAO_0000115 "..."')


def test_a_numbered_name_has_no_case(tmp_path):
    assert messages("naming-case", tmp_path, ":RO_HOM0000001 a owl:ObjectProperty .") == ""
