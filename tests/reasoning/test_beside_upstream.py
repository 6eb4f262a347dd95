"""The Upstream rules and NAME-full, on small profiles of an invented vocabulary."""

import hashlib

import pytest

from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.reading import read_file
from ontopress.pipeline.building.examine import examine
from ontopress.project.project import open_project
from support import EX, run, write_ontology, write_project

ZOO = "https://zoo.example/"
PREFIX = f"@prefix zoo: <{ZOO}> . "
VOCABULARY = """
    zoo:Animal a owl:Class ; rdfs:label "Animal"@en . zoo:Keeper a owl:Class ; owl:disjointWith zoo:Animal .
    zoo:Parrot a owl:Class ; rdfs:subClassOf zoo:Animal . zoo:Unused a owl:Class .
    zoo:wingspan a owl:DatatypeProperty ; rdfs:domain zoo:Animal ; rdfs:range xsd:integer .
    zoo:leftWing a owl:DatatypeProperty ; rdfs:subPropertyOf zoo:wingspan .
    zoo:swimsIn a owl:ObjectProperty ; rdfs:domain zoo:Animal .
    zoo:holds a owl:ObjectProperty . zoo:salary a owl:DatatypeProperty ; rdfs:domain zoo:Keeper ."""
SPLIT = """
    :Bird a owl:Class ; rdfs:subClassOf zoo:Animal ; owl:disjointWith :Fish .
    :Fish a owl:Class ; rdfs:subClassOf zoo:Animal .
    :wingspan a owl:DatatypeProperty ; rdfs:domain :Bird ; {0} zoo:wingspan .
    :swimsIn a owl:ObjectProperty ; rdfs:domain :Fish ; {0} zoo:swimsIn ."""


@pytest.fixture
def profile(tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))
    copy = write_ontology(tmp_path / "copies/zoo.ttl", PREFIX + VOCABULARY, header="")
    pin = (
        f'[[upstream]]\nname = "Zoo"\nnamespaces = ["{ZOO}"]\n[[upstream.files]]\nurl = "https://zoo.invalid/zoo.ttl"\n'
    )
    pin += f'sha256 = "{hashlib.sha256(copy.read_bytes()).hexdigest()}"\n'

    def check(body):
        write_project(tmp_path, PREFIX + body, pin)
        assert run("fetch", "--project", tmp_path, "--from", copy.parent).code == 0
        return run("check", "--project", tmp_path, "--format", "json")

    return check


def caught(result):
    return [[iri.removeprefix(ZOO) for iri in finding["related"]] for finding in result.findings("upstream-conflict")]


def narrowed(result):
    return {finding["term"].removeprefix(ZOO): finding["message"] for finding in result.findings("upstream-narrowed")}


def test_equivalences_under_disjoint_domains_are_one_conflict_with_a_witness(profile, tmp_path):
    result = profile(SPLIT.format("owl:equivalentProperty"))
    assert caught(result) == [["leftWing", "swimsIn", "wingspan"]]
    (finding,) = result.findings("upstream-conflict")
    assert (finding["line"], finding["severity"]) == (4, "error")
    assert ":wingspan rdfs:subPropertyOf zoo:wingspan" in finding["mend"]
    assert narrowed(result)["swimsIn"] == "zoo:swimsIn gains the domain :Fish"
    (tmp_path / "witness.ttl").write_text(finding["witness"])
    files = [tmp_path / "witness.ttl", tmp_path / "copies/zoo.ttl"]
    assert not run("check", *files, "--format", "json").findings("inconsistent")
    assert run("check", *files, tmp_path / "modules/o.ttl", "--format", "json").findings("inconsistent")
    assert run("check", "--project", tmp_path, "--format", "json").json == result.json


def test_much_else_in_the_ontology_changes_no_finding_about_upstream(profile):
    body = SPLIT.format("owl:equivalentProperty") + " :Odd a owl:Class ; rdfs:subClassOf :Bird, zoo:Keeper ."
    padding = " ".join(f":K{number} a owl:Class ; rdfs:subClassOf :Bird ." for number in range(150))
    small, large = (
        (caught(result), narrowed(result), [each["term"] for each in result.findings("unsatisfiable")])
        for result in (profile(body), profile(body + padding))
    )
    assert all(small)
    assert large == small


def test_upstream_terms_under_many_limits_are_not_compared_and_that_is_said(profile):
    limits = (f"[ owl:onProperty :p{number} ; owl:allValuesFrom :K{number} ]" for number in range(40))
    result = profile(f":Polly a owl:Class ; owl:equivalentClass zoo:Parrot ; rdfs:subClassOf {', '.join(limits)} .")
    (finding,) = result.findings("reasoning-incomplete")
    assert ("with upstream" in finding["message"], result.findings("no-verdict"), narrowed(result)) == (True, [], {})


def test_sub_properties_leave_upstream_as_it_was(profile):
    result = profile(SPLIT.format("rdfs:subPropertyOf"))
    assert (result.code, caught(result), narrowed(result), result.json["skipped"]) == (0, [], {}, [])


def test_another_name_for_a_term_narrows_nothing(profile):
    body = """:Beast a owl:Class ; owl:equivalentClass zoo:Animal .
        :swimsIn a owl:ObjectProperty ; rdfs:domain :Beast ; owl:equivalentProperty zoo:swimsIn ."""
    assert narrowed(profile(body)) == {}


def test_a_gained_super_class_range_and_inverse(profile):
    body = """:Pet a owl:Class . :Polly a owl:Class ; rdfs:subClassOf :Pet ; owl:equivalentClass zoo:Parrot .
        :Pond a owl:Class .
        :in a owl:ObjectProperty ; rdfs:range :Pond ; owl:equivalentProperty zoo:swimsIn ; owl:inverseOf zoo:holds ."""
    found = narrowed(profile(body))
    assert found["Parrot"] == "zoo:Parrot gains the super-class :Pet"
    assert found["swimsIn"] == "zoo:swimsIn gains the range :Pond, and the inverse zoo:holds"


def test_a_conflict_that_no_single_disjointness_shows(profile):
    body = """[] a owl:AllDisjointClasses ; owl:members ( :A :B :C ) .
        :wingspan a owl:DatatypeProperty ; rdfs:domain [ owl:unionOf ( :A :B ) ] ; owl:equivalentProperty zoo:wingspan .
        :Polly a owl:Class ; rdfs:subClassOf :C ; owl:equivalentClass zoo:Parrot ."""
    assert caught(profile(body)) == [["Parrot", "leftWing", "wingspan"]]


def test_a_conflict_from_a_restriction(profile):
    body = """:Polly a owl:Class ; owl:equivalentClass zoo:Parrot ;
        rdfs:subClassOf [ owl:onProperty zoo:swimsIn ; owl:maxCardinality 0 ] ."""
    assert caught(profile(body)) == [["Parrot", "swimsIn"]]


def test_upstreams_own_disjointness_can_be_the_cause(profile):
    result = profile(":holds a owl:ObjectProperty ; rdfs:domain zoo:Keeper ; owl:equivalentProperty zoo:holds .")
    assert caught(result) == [["Animal", "Parrot", "holds", "leftWing", "swimsIn", "wingspan"]]
    assert "zoo.ttl" in str(result.findings("upstream-conflict")[0]["details"])


def test_an_upstream_class_that_is_left_empty(profile):
    result = profile(":Polly a owl:Class ; rdfs:subClassOf zoo:Keeper ; owl:equivalentClass zoo:Parrot .")
    assert caught(result) == [["Parrot"]]


def test_an_own_class_that_fails_only_beside_upstream(profile):
    result = profile(":Both a owl:Class ; rdfs:subClassOf zoo:Parrot, zoo:Keeper .")
    assert [(each["term"], "upstream" in each["message"]) for each in result.findings("unsatisfiable")] == [
        (EX + "Both", True)
    ]


def test_an_inconsistent_ontology_skips_the_upstream_rules(profile):
    result = profile(":x a owl:Nothing .")
    assert result.json["skipped"] == ["upstream-conflict", "upstream-narrowed"]


def test_a_shared_process_keeps_no_task_of_an_inconsistent_ontology(profile, tmp_path, reasoner_process, verdict_on):
    profile("")
    project = open_project(write_project(tmp_path, ":y a owl:Nothing .", (tmp_path / "ontopress.toml").read_text()))
    assert examine(project, process=reasoner_process).upstream_verdict is None
    assert verdict_on(":y a :Thing .").answer.consistent


def test_the_full_file_stands_alone_and_holds_only_what_is_used(profile, tmp_path):
    profile(":Polly a owl:Class ; rdfs:subClassOf zoo:Parrot .")
    assert run("build", "--project", tmp_path, "--out", tmp_path / "out", "--no-docs").code == 0
    full, reasoned = (read_file(tmp_path / f"out/o-{name}.ttl").graph for name in ("full", "reasoned"))
    inferred = (EX + "Polly", RDFS.subClassOf, ZOO + "Animal")
    assert inferred in full
    assert inferred not in reasoned
    assert full.objects(ZOO + "Animal", RDFS.label)
    assert ZOO + "Unused" not in full.iris
    assert full.subjects(RDF.type, OWL.Ontology) == [EX]


def test_a_changed_fact_that_only_upstream_gives_meaning_is_not_answered_from_the_cache(profile):
    facts = ":ann a zoo:Keeper . :polly a zoo:Parrot . {} zoo:swimsIn :pond ."
    assert not profile(facts.format(":polly")).findings("inconsistent")
    assert profile(facts.format(":ann")).findings("inconsistent")


def test_a_pinned_import_is_reasoned_with_though_nothing_maps_to_it(tmp_path):
    header = f"<{ZOO}> a owl:Ontology .\n"
    copy = write_ontology(tmp_path / "zoo.ttl", f"{PREFIX}zoo:Animal a owl:Class . zoo:rex a owl:Nothing .", header)
    project = write_project(tmp_path / "own", f"<{EX}> owl:imports <{ZOO}> . :Pot a owl:Class .")
    assert run("pin", copy, "--project", project).code == 0
    assert len(run("check", "--project", project, "--format", "json").findings("inconsistent")) == 1


def test_an_ontology_that_builds_on_the_whole_relation_ontology(shared, tmp_path):
    body = """@prefix obo: <http://purl.obolibrary.org/obo/> . :Pot rdfs:subClassOf obo:BFO_0000040 .
        :Part owl:equivalentClass [ owl:onProperty obo:BFO_0000050 ; owl:someValuesFrom obo:BFO_0000040 ] .
        :Odd rdfs:subClassOf obo:BFO_0000015, [ owl:onProperty obo:BFO_0000050 ; owl:someValuesFrom :Pot ] ."""
    write_project(tmp_path, f"{body} <{EX}> owl:imports obo:ro.owl .")
    assert run("pin", shared / "data/ontologies/ro/ro.owl", "--project", tmp_path).code == 0
    result = run("check", "--project", tmp_path, "--format", "json")
    assert [finding["term"] for finding in result.findings("unsatisfiable")] == [EX + "Odd"]
    assert not result.findings("no-verdict") + result.findings("reasoning-incomplete")
