"""The Reasoning rules, with the real HermiT."""

import re

import pytest

from ontopress.formats.graph import Blank, Graph
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.writing import serialize
from ontopress.pipeline.building.examine import examine
from ontopress.project.project import open_project
from support import EX, run, write_ontology

APART = ":A a owl:Class ; owl:disjointWith :B . :B a owl:Class .\n"


def examined(tmp_path, body):
    return examine(open_project(files=[write_ontology(tmp_path / "o.ttl", body)]))


def found(examination, rule):
    return [finding for finding in examination.report.findings if finding.rule == rule]


def names(iris):
    return sorted(iri.removeprefix(EX) for iri in iris)


def test_a_sound_ontology_raises_no_reasoning_rule_and_gets_its_inferences(tmp_path):
    examination = examined(
        tmp_path,
        APART
        + """
        :C owl:equivalentClass :D . :D rdfs:subClassOf :E . :E rdfs:subClassOf :A .
        :p a owl:ObjectProperty ; rdfs:domain :E ; owl:inverseOf :q ; rdfs:subPropertyOf :r .
        :q a owl:ObjectProperty ; rdfs:subPropertyOf :s . :s owl:inverseOf :t . :x :p :y .
        :when a owl:DatatypeProperty ; rdfs:range xsd:dateTime ; rdfs:domain rdfs:Resource .""",
    )
    rules = {finding.rule for finding in examination.report.findings}
    assert not rules & {"inconsistent", "unsatisfiable", "inferred-equivalence", "axiom-not-reasoned", "no-verdict"}
    inferred = {(s.removeprefix(EX), p, o.removeprefix(EX)) for s, p, o in examination.verdict.inferred}
    assert inferred == {
        *(("C", RDFS.subClassOf, parent) for parent in "EA"),
        ("D", RDFS.subClassOf, "A"),
        ("D", OWL.equivalentClass, "C"),
        ("p", RDFS.subPropertyOf, "t"),
        ("q", OWL.inverseOf, "p"),
        ("t", OWL.inverseOf, "s"),
        *(("x", RDF.type, kind) for kind in "EA"),
    }


def test_a_sub_property_that_only_counting_reveals_is_found(tmp_path):
    body = """:f a owl:ObjectProperty, owl:FunctionalProperty . :q rdfs:subPropertyOf :f .
        :p rdfs:subPropertyOf :f ; rdfs:domain [ owl:onProperty :q ; owl:someValuesFrom owl:Thing ] ."""
    assert (EX + "p", RDFS.subPropertyOf, EX + "q") in examined(tmp_path, body).verdict.inferred


def test_each_inconsistency_is_explained_with_lines(tmp_path):
    body = APART + ":x a :A .\n:x a :B .\n:y a :A .\n:z a :A ;\n :p :z .\n:p a owl:ObjectProperty ; rdfs:range :B ."
    findings = found(examined(tmp_path, body), "inconsistent")
    explained = {finding.term: sorted(detail.place.line for detail in finding.details) for finding in findings}
    assert explained == {EX + "x": [3, 4, 5], EX + "z": [3, 7, 8, 9]}


def test_root_causes_are_findings_and_their_followers_stand_under_them(tmp_path):
    body = """
        :Root rdfs:subClassOf :A, :B . :Child rdfs:subClassOf :Root .
        :Holder rdfs:subClassOf [ owl:onProperty :has ; owl:someValuesFrom :Child ] .
        :into a owl:ObjectProperty ; rdfs:range :Root .
        :text a owl:DatatypeProperty ; rdfs:range xsd:integer, xsd:string ."""
    findings = found(examined(tmp_path, APART + body), "unsatisfiable")
    assert {finding.term: names(finding.related) for finding in findings} == {
        EX + "Root": ["Child", "Holder", "into"],
        EX + "text": [],
    }


@pytest.mark.parametrize("kind", ["owl:ObjectProperty", "owl:ObjectProperty, owl:FunctionalProperty"])
def test_an_unsatisfiable_object_property(tmp_path, kind):
    body = f":p a {kind} ; rdfs:domain :A, :B . :q owl:inverseOf :p . :sound a {kind} ; rdfs:domain :A ."
    (finding,) = found(examined(tmp_path, APART + body), "unsatisfiable")
    assert (finding.term, names(finding.related), len(finding.details)) == (EX + "p", ["q"], 4)


def test_a_follower_with_a_fault_of_its_own_is_a_root_too(tmp_path):
    body = ":Root rdfs:subClassOf :A, :B . :Also rdfs:subClassOf :Root, :C, :D . :C owl:disjointWith :D ."
    assert names(finding.term for finding in found(examined(tmp_path, APART + body), "unsatisfiable")) == [
        "Also",
        "Root",
    ]


def test_inferred_equivalences(tmp_path):
    body = """
        :A owl:equivalentClass <urn:x:C> . :B owl:equivalentClass <urn:x:C> .
        :Stated owl:equivalentClass :Twin, <urn:x:D> .
        :p a owl:ObjectProperty ; owl:inverseOf :q . :r owl:inverseOf :q ."""
    findings = found(examined(tmp_path, body), "inferred-equivalence")
    assert [(names([each.term, *each.related]), len(each.details)) for each in findings] == [
        (["A", "B"], 2),
        (["p", "r"], 2),
    ]


def test_what_hermit_cannot_use_is_reported_and_the_rest_is_judged(tmp_path):
    body = """:Empty rdfs:subClassOf :A, :B .
        :day a owl:DatatypeProperty ; rdfs:range xsd:date .
        :count a owl:DatatypeProperty . :x :count "many"^^xsd:integer .
        :Vague rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ] .
        :t a owl:TransitiveProperty . :One rdfs:subClassOf [ owl:onProperty :t ; owl:maxCardinality 1 ] .
        :r owl:propertyChainAxiom ( :s :r :s ) .
        :size a owl:DatatypeProperty ; rdfs:range [ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ :odd 1 ] ) ] .
        :Loop rdfs:subClassOf _:self . _:self owl:complementOf _:self ."""
    examination = examined(tmp_path, APART + body)
    assert names(each.term for each in found(examination, "unsatisfiable")) == ["Empty"]
    left_out = found(examination, "axiom-not-reasoned")
    assert sorted(finding.place.line for finding in left_out) == [5, 6, 7, 8, 9, 10, 11]
    assert not any(re.search("Exception|java|semanticweb", finding.message) for finding in left_out)


@pytest.mark.parametrize(
    ("case", "empty", "left_out"),
    [("dates-and-resources", "Leaflet", ["issued"]), ("undeclared-superproperty", "Anonymous", [])],
)
def test_cases(shared, case, empty, left_out):
    result = run("check", shared / f"cases/{case}.ttl", "--format", "json")
    assert (result.code, names(each["term"] for each in result.findings("unsatisfiable"))) == (1, [empty])
    assert names(each["term"] for each in result.findings("axiom-not-reasoned")) == left_out


def test_pizza_has_its_two_classes_and_every_axiom_of_their_explanations_is_needed(shared, tmp_path):
    verdict = examine(open_project(files=[shared / "data/ontologies/pizza/pizza.owl"])).verdict
    assert sorted(iri.partition("#")[2] for iri in verdict.answer.unsatisfiable) == [
        "CheeseyVegetableTopping",
        "IceCream",
    ]
    assert len(verdict.answer.causes) == 2
    graph = verdict.ontology.graph
    # Each trial gets a namespace of its own, so that one run of the reasoner judges them all.
    trials, expected = [], []
    for (term,), axioms, _ in verdict.answer.causes:
        for removed in (None, *axioms):
            kept = [axiom.triple for axiom in axioms if axiom != removed]
            nested = graph.extract(value for _, _, value in kept if not isinstance(value, str))
            mark = f"trial{len(trials)}"

            def renamed(node, mark=mark):
                if isinstance(node, str):
                    return node.replace("pizza.owl", mark)
                return Blank(mark + node.label) if isinstance(node, Blank) else node.with_text(mark + node.text)

            trials.append(Graph(tuple(map(renamed, triple)) for triple in (*kept, *nested)))
            expected += [renamed(term)] if removed is None else []
    (tmp_path / "trials.nt").write_bytes(serialize(Graph.union(trials), verdict.ontology.prefixes, ["t.nt"])["t.nt"])
    assert sorted(examine(open_project(files=[tmp_path / "trials.nt"])).verdict.answer.unsatisfiable) == sorted(
        expected
    )


def test_a_contradiction_among_many_facts_is_explained(tmp_path):
    facts = "".join(f":i{number} a :A ; :next :i{number + 1} .\n" for number in range(300))
    body = f"{APART}:next a owl:ObjectProperty . :rival a owl:ObjectProperty ; rdfs:range :B .\n{facts}"
    (finding,) = found(examined(tmp_path, body + ":i7 :rival :i250 ."), "inconsistent")
    assert names([finding.term, *finding.related]) == ["A", "B", "i250", "i7", "rival"]
    assert len(finding.details) == 4


def test_a_statement_of_an_import_is_to_be_waived_and_is_named_as_the_reason_for_no_profile(tmp_path):
    header = "<https://lib.example/> a owl:Ontology .\n"
    write_ontology(
        tmp_path / "lib.ttl", "<https://lib.example/day> a owl:DatatypeProperty ; rdfs:range xsd:date .", header
    )
    (tmp_path / "catalog-v001.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<uri name="https://lib.example/" uri="lib.ttl"/></catalog>'
    )
    examination = examined(tmp_path, f"<{EX}> owl:imports <https://lib.example/> . :A a owl:Class .")
    (finding,) = found(examination, "axiom-not-reasoned")
    assert "[[waiver]]" in finding.mend
    assert re.search(r"within none .*lib.ttl:3 \(xsd:date is not among", examination.report.remarks[-1])
