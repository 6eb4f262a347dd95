"""The Structure, Text and Modelling rules on published ontologies and on the shared cases."""

import pytest

from ontopress.checks import modelling_rules, reading_rules, skos_rules, structure_rules, text_rules
from ontopress.formats.graph.prefixes import local_name
from ontopress.project.project import open_project
from single_rule import evidence_of
from support import BFFI


def judged(*files, folder=None):
    evidence = evidence_of(open_project(folder, files))
    rules = [
        rule
        for module in (reading_rules, structure_rules, text_rules, modelling_rules, skos_rules)
        for rule in module.FAMILY.rules
    ]
    return [finding for rule in rules for finding in rule.run(evidence)]


def names(findings, rule):
    return sorted([local_name(iri) for iri in (each.term, *each.related)] for each in findings if each.rule == rule)


@pytest.mark.parametrize("folder", [None, BFFI], ids=["alone", "in the project"])
@pytest.mark.parametrize("ending", ["ttl", "rdf"])
def test_the_faults_of_the_published_bffi(shared, folder, ending):
    file = shared / f"data/bffi/published-0.7.0.{ending}"
    found = judged(file, folder=folder)
    assert names(found, "inverse-mismatch") == [
        ["collectionArrangementOf", "collectionArrangement"],
        ["hasPart", "partOf"],
    ]
    assert names(found, "duplicate-label") == [
        ["MovementNotation", "NotatedMovement"],
        ["MusicFormat", "NotatedMusic"],
        ["findingAidOf", "indexOf"],
        ["place", "simplePlace"],
    ]
    assert names(found, "not-owl-dl") == [["label", "label"]]
    links = [each for each in found if each.rule == "near-miss-iri"]
    assert ["//www.rdaregistry.info/" in each.related[0] for each in links] == [True] * 5
    lines = file.read_text("utf-8").split("\n")
    assert all(any(mark in lines[each.place.line - 1] for mark in ("www.rda", "rdami:", "rdacarx:")) for each in links)
    assert [each for each in found if each.severity == "error"] == []


def test_the_mixed_properties_of_an_older_bffi(shared):
    assert names(judged(shared / "data/bffi/published-0.4.0.ttl"), "kind-mismatch") == [
        [f"{end}Issue{part}", "enumerationAndChronology"]
        for end in ("first", "last")
        for part in ("Chronology", "Enumeration")
    ]


@pytest.mark.parametrize(
    ("pattern", "warned_of"),
    [
        ("gist/*.ttl", {"deprecated-with-axioms", "header-metadata", "deprecated-in-use"}),
        ("sosa-ssn/*.ttl", {"text-whitespace"}),
        (
            "schemaorg/*.ttl",
            {"deprecated-with-axioms", "header-metadata", "kind-mismatch", "text-whitespace", "undeclared-term"},
        ),
        ("bibliotek-o/*", {"header-metadata", "not-owl-dl", "text-whitespace"}),
        ("pco/*.owl", {"near-miss-iri", "text-whitespace", "undeclared-term"}),
    ],
)
def test_well_kept_ontologies_raise_no_error(shared, pattern, warned_of):
    found = judged(*sorted((shared / "data/ontologies").glob(pattern)))
    assert {(each.severity, each.rule) for each in found if each.severity != "note"} == {
        ("warning", rule) for rule in warned_of
    }


@pytest.mark.parametrize(
    ("case", "rule", "expected"),
    [
        ("counted-transitive", "not-owl-dl", [["partOf", "Issue"]]),
        ("curie-in-brackets", "malformed-iri", [["author", "P10061"]]),
        ("cycle", "hierarchy-cycle", [["Opus", "Work"]]),
        ("languages", "multiple-labels", []),
        ("languages", "duplicate-label", []),
        ("missing-import", "import-unresolved", [["x"]]),
        ("names-that-collide", "duplicate-label", []),
        ("punning", "kind-mismatch", [["extent", "size"], ["note"]]),
        ("two-headers", "import-unresolved", []),
    ],
)
def test_cases(shared, case, rule, expected):
    assert names(judged(shared / f"cases/{case}.ttl"), rule) == expected


def test_a_near_miss_of_a_namespace_that_only_the_project_knows(shared):
    found = judged(shared / "cases/curie-in-brackets.ttl", folder=BFFI)
    assert [each.mend for each in found if each.rule == "near-miss-iri"] == ["write rdaw:P10061"]
