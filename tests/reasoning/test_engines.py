"""Which engine classifies, what it finds, and what is said when it may have missed something."""

import pytest

from benchmarks.hard_ontologies import big_disjointness, big_union, heritage, long_chain, tangle, units
from ontopress.checks.reasoning_rules import contradictions, incomplete, unsatisfiable_terms
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.axioms import Expr
from ontopress.formats.reading import read_file
from ontopress.model.hierarchy import Hierarchy
from ontopress.reasoning.engines import saturation
from ontopress.reasoning.engines.el_part import ElPart
from ontopress.reasoning.signature import assumed
from support import EX, run, write_project

HARD = "https://example.org/hard/"
OBO = "http://purl.obolibrary.org/obo/"
FND = "https://spec.edmcouncil.org/fibo/ontology/FND/"
# Files, sub-class pairs as Konclude finds them, and two classes that cannot share a member.
PUBLIC = {
    "ro": ("ro/ro.owl", 158, f"{OBO}BFO_0000040", f"{OBO}BFO_0000015"),
    "pco": ("pco/pco-full.owl", 1556, f"{OBO}PCO_0000001", f"{OBO}BFO_0000015"),
    "fnd": (
        "fibo-fnd/FND/**/*.rdf",
        1027,
        f"{FND}Agreements/Contracts/WrittenContract",
        f"{FND}Agreements/Contracts/VerbalContract",
    ),
}
BY_CASES = """:Jug rdfs:subClassOf [ owl:unionOf ( :Pot :Vase ) ] ; owl:disjointWith :Vase .
    :Pot rdfs:subClassOf :Vessel . :Vessel rdfs:subClassOf :Thing . :x a :Pot ."""


def classifiers(verdict):
    return [name for task, name, _ in verdict.engines if task == "classification"]


def class_pairs(verdict):
    graph = verdict.ontology.graph | verdict.inferred
    links = graph.using(RDFS.subClassOf, OWL.equivalentClass)
    return {(a, b) for a, _, b in links if isinstance(a, str) and isinstance(b, str) and a != b and b not in OWL}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_ontology_is_classified_in_full(shared, verdict_on, name):
    pattern, pairs, _, _ = PUBLIC[name]
    files = sorted((shared / "data/ontologies").glob(pattern))
    verdict, fast = verdict_on(files=files), verdict_on(files=files, reasoner="fast")
    assert (len(class_pairs(verdict)), classifiers(verdict), verdict.answer.obstacles) == (pairs, ["HermiT"], ())
    assert set(fast.inferred) <= set(verdict.inferred)


@pytest.mark.parametrize("name", PUBLIC)
def test_faults_planted_in_a_public_ontology_are_explained(shared, verdict_on, name):
    pattern, _, one, other = PUBLIC[name]
    files = sorted((shared / "data/ontologies").glob(pattern))
    planted = f":Planted a owl:Class ; rdfs:subClassOf <{one}>, <{other}> ."
    (empty,) = unsatisfiable_terms(verdict_on(planted, files))
    (contradiction,) = contradictions(verdict_on(planted + " :x a :Planted .", files))
    assert empty.term == EX + "Planted"
    assert any("disjoint" in detail.text for detail in empty.details)
    assert len(contradiction.details) > 3


def test_the_fast_engine_says_what_it_could_not_use(verdict_on):
    whole, fast = verdict_on(BY_CASES), verdict_on(BY_CASES, reasoner="fast")
    assert set(whole.inferred) - set(fast.inferred) == {
        (EX + "Jug", RDFS.subClassOf, EX + name) for name in ("Pot", "Vessel", "Thing")
    }
    assert (EX + "x", RDF.type, EX + "Thing") in fast.inferred
    assert (classifiers(whole), classifiers(fast), list(incomplete(whole))) == (["HermiT"], ["rustdl"], [])
    (finding,) = incomplete(fast)
    assert [(each.text, each.place.line) for each in finding.details] == [(":Jug is a sub-class of :Pot or :Vase", 3)]


def test_the_fast_engine_never_decides_consistency(verdict_on):
    body = BY_CASES + ":y a :Jug, [ owl:complementOf :Vessel ] ."
    assert verdict_on(body, reasoner="fast").answer.consistent is False


def test_many_classes_go_to_the_fast_engine_only_within_el(verdict_on):
    many = "".join(f":K{number} rdfs:subClassOf :K{number // 2} .\n" for number in range(1, 1100))
    within = verdict_on(
        many + ":K2 owl:disjointWith :K3 . :Odd rdfs:subClassOf :K4, :K6 . :Odder rdfs:subClassOf :Odd ."
    )
    assert (classifiers(within), within.answer.obstacles) == (["rustdl"], ())
    assert [(each.term, each.related) for each in unsatisfiable_terms(within)] == [(EX + "Odd", (EX + "Odder",))]
    assert classifiers(verdict_on(many + BY_CASES)) == ["HermiT"]


def test_where_the_models_explode_the_fast_engine_takes_over(verdict_on):
    verdict = verdict_on(tangle())
    assert "rustdl" in classifiers(verdict)
    assert len(list(incomplete(verdict))) == 1
    assert not verdict.why_no_hierarchy


def test_many_nominals_go_to_the_fast_engine_which_follows_lists_and_values(verdict_on):
    verdict = verdict_on(units())
    assert (verdict.answer.consistent, "rustdl" in classifiers(verdict), len(list(incomplete(verdict)))) == (
        True,
        True,
        1,
    )
    assert (HARD + "Unit7", RDFS.subClassOf, HARD + "Unit") in verdict.inferred
    assert verdict.inferred.objects(HARD + "v157", RDF.type) == [HARD + "Unit", HARD + "Unit7"]


@pytest.mark.parametrize(
    "way",
    [
        ":Subject rdfs:subClassOf [ owl:onProperty :obeys ; owl:hasValue :king ] .",
        """:Subject rdfs:subClassOf [ owl:onProperty :livesIn ; owl:hasValue :realm ] . :realm :ruledBy :king .
        :ruledBy a owl:ObjectProperty . :obeys owl:propertyChainAxiom ( :livesIn :ruledBy ) .""",
    ],
)
def test_a_property_that_the_facts_use_still_gets_the_parent_that_a_nominal_gives_it(verdict_on, way):
    body = """:serves a owl:ObjectProperty ; rdfs:domain :Subject ; rdfs:range [ owl:oneOf ( :king ) ] .
        :obeys a owl:ObjectProperty . :likes a owl:ObjectProperty . :livesIn a owl:ObjectProperty .
        :ann :serves :king ; :likes :king ."""
    assert verdict_on(body + way).inferred.objects(EX + "serves", RDFS.subPropertyOf) == [EX + "obeys"]


def test_a_union_is_settled_on_a_small_part_and_the_whole_is_classified_once(monkeypatch):
    def part_of(whole):
        return Expr("ObjectSomeValuesFrom", ("urn:partOf", whole))

    pairs = [("urn:Hand", part_of("urn:Body")), ("urn:Foot", part_of("urn:Body")), (part_of("urn:Body"), "urn:Organ")]
    pairs += [("urn:Limb", Expr("ObjectUnionOf", ("urn:Hand", "urn:Foot")))]
    pairs += [(f"urn:Other{number}", part_of("urn:Machine")) for number in range(100)]
    sizes, run = [], saturation._run
    monkeypatch.setattr(saturation, "_run", lambda text: sizes.append(len(text.classes)) or run(text))
    found = saturation.saturate(ElPart([assumed(Expr("SubClassOf", each)) for each in pairs]))
    assert "urn:Organ" in Hierarchy(found.parents).above("urn:Limb")
    assert [size > 100 for size in sizes] == [False, True]


def test_the_fast_engine_sees_a_clash_with_what_values_may_be(verdict_on):
    body = """:Object owl:disjointWith :Process ;
        rdfs:subClassOf [ owl:onProperty :partOf ; owl:allValuesFrom :Object ] .
        :Odd rdfs:subClassOf :Object, [ owl:onProperty :partOf ; owl:someValuesFrom :Process ] ."""
    assert verdict_on(body, reasoner="fast").answer.unsatisfiable == (EX + "Odd",)


def test_the_heritage_shape_is_classified_in_full(verdict_on):
    verdict = verdict_on(heritage())
    assert (len(verdict.inferred), verdict.answer.obstacles) == (925, ())
    # Only counting shows it.
    assert (HARD + "p42", OWL.equivalentProperty, HARD + "p101") in verdict.inferred


def test_what_chains_imply_of_properties(verdict_on):
    verdict = verdict_on(
        """:Sale rdfs:subClassOf [ owl:onProperty :asSale ; owl:hasSelf true ] .
        :buyer a owl:ObjectProperty ; rdfs:domain :Sale . :customer owl:propertyChainAxiom ( :asSale :buyer ) .
        :partOf a owl:TransitiveProperty . :in owl:propertyChainAxiom ( :in :partOf ) ; rdfs:range :Place .
        :lidOf rdfs:range [ owl:onProperty :partOf ; owl:someValuesFrom :Pot ] ; rdfs:subPropertyOf :in .
        :Pot owl:disjointWith :Place ."""
    )
    assert (EX + "buyer", RDFS.subPropertyOf, EX + "customer") in verdict.inferred
    assert verdict.answer.unsatisfiable == (EX + "lidOf",)


def test_chains_on_which_hermits_own_automata_go_wrong(verdict_on):
    missed = """:Link rdfs:subClassOf [ owl:onProperty :next ; owl:someValuesFrom :Link ] .
        :skips owl:propertyChainAxiom ( :next :next ) ; rdfs:subPropertyOf :reaches .
        :reaches owl:propertyChainAxiom ( :skips :reaches ) .
        [ owl:onProperty :reaches ; owl:someValuesFrom :Link ] rdfs:subClassOf :Start ."""
    assert set(verdict_on(missed).inferred) == {(EX + "Link", RDFS.subClassOf, EX + "Start")}
    invented = """:t a owl:TransitiveProperty ; rdfs:subPropertyOf :p, [ owl:inverseOf :p ] .
        :p owl:propertyChainAxiom ( :q :r ) ."""
    assert set(verdict_on(invented).inferred) == set()


def test_one_slip_is_one_finding_however_many_terms_fail(verdict_on):
    body = """:A owl:disjointWith :B . :Root rdfs:subClassOf :A, :B . :Child rdfs:subClassOf :Root, :A ."""
    (finding,) = unsatisfiable_terms(verdict_on(body))
    assert (finding.term, finding.related) == (EX + "Root", (EX + "Child",))


def test_facts_bear_on_classes_through_a_named_individual(verdict_on):
    verdict = verdict_on(
        """:Local rdfs:subClassOf [ owl:onProperty :from ; owl:hasValue :oulu ] .
        :Urban owl:equivalentClass [ owl:onProperty :from ; owl:someValuesFrom :City ] .
        :Mayor rdfs:subClassOf [ owl:onProperty :leads ; owl:hasValue :oulu ] . :leads rdfs:range :City .
        :someone a :Mayor ."""
    )
    assert (EX + "Local", RDFS.subClassOf, EX + "Urban") in verdict.inferred


@pytest.mark.parametrize("reasoner", ["hermit", "fast"])
def test_long_lists_keep_their_meaning(verdict_on, reasoner):
    assert len(verdict_on(big_union(300), reasoner=reasoner).inferred) == 300
    both = "".join(f":Both{other} rdfs:subClassOf :C17, :C{other} .\n" for other in (17, 18, 30, 299))
    verdict = verdict_on(big_disjointness(300) + both, reasoner=reasoner)
    assert verdict.answer.unsatisfiable == tuple(f"{HARD}Both{other}" for other in (18, 299, 30))
    texts = [detail.text for finding in unsatisfiable_terms(verdict) for detail in finding.details]
    assert any(":C299" in text and "295 others are disjoint" in text for text in texts)


def test_a_long_list_of_different_individuals(verdict_on):
    listed = "[] a owl:AllDifferent ; owl:members (" + " ".join(f":i{number}" for number in range(100)) + ") ."
    pairs = {"": True, ":i1 owl:sameAs :i2 .": False, ":i1 owl:sameAs :i99 .": False}
    assert {same: verdict_on(listed + same).answer.consistent for same in pairs} == pairs


def test_a_vast_closure_is_refused_and_its_mend_works(tmp_path):
    body = long_chain(1500) + ":Pot rdfs:subClassOf :C5 . :x a :Pot . :Alias owl:equivalentClass :Pot ."
    arguments = ("build", "--project", tmp_path, "--no-docs", "--out", tmp_path / "out")
    write_project(tmp_path, body)
    refused = run(*arguments)
    assert (refused.code, 'inferred = "direct"' in refused.err, (tmp_path / "out").exists()) == (2, True, False)
    write_project(tmp_path, body, '[ontology]\nname = "o"\n[release]\ninferred = "direct"')
    assert run(*arguments).code == 0
    plain, reasoned = (set(read_file(tmp_path / f"out/{name}.ttl").graph) for name in ("o", "o-reasoned"))
    assert reasoned - plain == {
        (HARD + "Alias", RDFS.subClassOf, HARD + "C5"),
        (HARD + "Pot", OWL.equivalentClass, HARD + "Alias"),
        (HARD + "x", RDF.type, HARD + "Alias"),
    }


def test_without_a_reasoner_its_rules_are_skipped(tmp_path):
    write_project(tmp_path, ":x a owl:Nothing .")
    result = run("check", "--project", tmp_path, "--reasoner", "none", "--strict")
    assert result.code == 1
    assert "skipped inconsistent" in result.out
