"""Other communities' ways to say label, definition, parent and replaced by."""

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OBO
from ontopress.formats.owl.kinds import Kind
from ontopress.model.habits import CONTRIBUTORS, CREATORS
from support import EX, load_files, write_ontology

KILN = "https://example.org/kiln#"


def test_own_label_properties(shared):
    term = load_files(shared / "cases/own-label-properties.ttl").terms[KILN + "K001"]
    assert (term.labels, term.definitions) == ([Literal("pot", "en")], [Literal("A vessel.", "en")])


def test_a_synonym_is_no_label_and_a_note_no_definition(tmp_path):
    body = """skos:altLabel rdfs:subPropertyOf rdfs:label . :todo rdfs:subPropertyOf rdfs:comment .
        :A a owl:Class ; skos:altLabel "crock" ; :todo "Define this." ."""
    term = load_files(write_ontology(tmp_path / "o.ttl", body)).terms[EX + "A"]
    assert (term.labels, term.definitions, term.synonyms) == ([], [], [Literal("crock")])


def test_obo(shared):
    ontology = load_files(shared / "cases/obo-style.ttl")
    pot, *obsolete, _ = ontology.terms.values()
    assert (pot.synonyms, pot.cross_references) == ([Literal("crock")], ["WARE:12"])
    assert [(each.deprecated, each.replacements, each.parents) for each in obsolete] == [(True, [pot.iri], [])] * 2
    assert [each.target for each in ontology.mappings] == [OBO.BFO_0000040]


def test_a_concept_scheme_is_the_header_and_its_concepts_have_a_hierarchy(shared):
    ontology = load_files(shared / "cases/skos-scheme.ttl")
    assert (ontology.iri, ontology.version, ontology.titles[0].text) == (KILN[:-1], "1.0.0", "Kinds of pottery")
    assert all(term.is_concept for term in ontology.terms.values())
    assert sorted(ontology.terms[KILN + "ware"].children) == [KILN + "bisque", KILN + "raku"]
    assert ontology.terms[KILN + "raku"].parents == [KILN + "ware"]


def test_a_code_list_is_not_the_header_of_an_ontology(tmp_path):
    body = """:A a owl:Class ; rdfs:label "a" . :B a owl:Class ; rdfs:label "b" .
        :codes a skos:ConceptScheme ; dct:title "Codes" . :c a skos:Concept ; skos:inScheme :codes ."""
    ontology = load_files(write_ontology(tmp_path / "o.ttl", body, header=""))
    assert (ontology.iri, ontology.titles) == (EX, [])


def test_a_header_in_schema_org_and_foaf(shared):
    header = load_files(shared / "cases/schema-header.ttl").header
    assert (header.titles[0].text, header.descriptions[0].text) == ("Kiln words", "Pottery.")
    assert header.names(*CREATORS, *CONTRIBUTORS) == ["Potter One", "Potter Two", "Potter Three"]


def test_a_swrl_rule_reads_in_words_and_its_variables_are_no_terms(shared):
    ontology = load_files(shared / "cases/swrl-rule.ttl")
    (rule,) = ontology.swrl_rules
    assert set(rule.terms) == set(ontology.terms) == {KILN + name for name in ("Pot", "FiredPot", "firedIn")}
    words = rule.words(lambda iri: iri.removeprefix(KILN))
    assert words == "If ?p is of the type Pot and ?p firedIn ?k, then ?p is of the type FiredPot."
    # "fil" is Filipino and "sva" Svan, for which there are no words but the English ones.
    assert [rule.words(str, language).split()[0] for language in ("fi-fi", "fil", "sva")] == ["Jos", "If", "If"]


def test_a_term_known_only_by_its_use_has_the_kind_that_the_use_shows(shared):
    assert load_files(shared / "cases/inverse-only.ttl").terms[KILN + "inPottery"].kind is Kind.OBJECT_PROPERTY
