"""The Mappings rules, on a profile of an invented vocabulary of gardens and on bffi."""

import shutil

import pytest

from ontopress.checks.mapping_rules import FAMILY
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.upstream.vocabularies import cached_upstream
from pinning import UP, pinned_project
from single_rule import findings_in
from support import BFFI, EX, run, write_ontology, write_project

GARDENS = """
up:Thing a owl:Class . up:Plant a owl:Class ; rdfs:subClassOf up:Thing . up:Bed a owl:Class ; rdfs:subClassOf up:Thing .
up:Tree a owl:Class ; rdfs:subClassOf up:Plant . up:Herb a owl:Class ; rdfs:subClassOf up:Plant .
up:name a owl:DatatypeProperty ; rdfs:domain up:Thing . up:height a owl:DatatypeProperty ; rdfs:domain up:Plant .
up:girth a owl:DatatypeProperty ; rdfs:domain up:Tree . up:area a owl:DatatypeProperty ; rdfs:domain up:Bed .
up:netArea a owl:DatatypeProperty ; rdfs:subPropertyOf up:area . up:near a owl:ObjectProperty .
up:age a owl:DatatypeProperty ; rdfs:domain [ owl:unionOf ( up:Plant up:Bed ) ] . up:P101 a rdf:Property .
up:size a owl:DatatypeProperty ; owl:deprecated true ; dct:isReplacedBy up:area . up:rose a skos:Concept .
up:Soil a owl:Class . up:acidity a owl:DatatypeProperty ; rdfs:domain up:Soil .
"""
PROFILE = """\
:Crop a owl:Class ; skos:exactMatch up:Plant . :Spice a owl:Class ; rdfs:subClassOf :Crop ; skos:broadMatch up:Herb .
:Plot a owl:Class ; owl:equivalentClass up:Bed . :Tag a owl:Class . :Tool a owl:Class ; owl:disjointWith :Plot .
:Grain a owl:Class ; rdfs:subClassOf :Crop . :p a owl:DatatypeProperty . :C a owl:Class .
"""


def findings(folder, *rules):
    project = open_project(folder)
    ontology = load(project)
    evidence = {"project": project, "ontology": ontology, "upstream": cached_upstream(project, ontology.prefixes)}
    chosen = [rule for rule in FAMILY.rules if rule.id in rules or (not rules and rule.id != "unmapped")]
    return [finding for rule in chosen for finding in rule.run(evidence)]


@pytest.fixture
def judge(tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))
    return lambda body, *rules, settings="": findings(
        pinned_project(tmp_path, PROFILE + body, {"gardens.ttl": GARDENS}, settings), *rules
    )


@pytest.mark.parametrize(
    ("body", "rule", "words"),
    [
        (":p skos:exactMatch up:heigth .", "mapping-target-missing", "not in Up 2; did you mean up:height?"),
        (":p skos:exactMatch up:P102 .", "mapping-target-missing", "pin a version of Up that has it"),
        (":p rdfs:domain [ owl:unionOf ( up:Bed up:plant ) ] .", "mapping-target-missing", "refers to up:plant"),
        ("up:Shrub rdfs:subClassOf :C .", "mapping-target-missing", "ex:C is mapped to up:Shrub"),
        (":C skos:closeMatch up:height .", "mapping-kind", "ex:C is a class, but"),
        (":p skos:broadMatch up:Plant .", "mapping-kind", "up:Plant, which is a class"),
        (":p owl:equivalentProperty up:near .", "mapping-kind", "use a match annotation"),
        (":C rdfs:subClassOf up:rose .", "mapping-kind", "which is an individual"),
        (':C skos:exactMatch "up:Tree" .', "mapping-kind", "without quotes"),
        (":p skos:exactMatch up:size .", "mapping-target-deprecated", "use up:area instead"),
        (":p rdfs:domain :Crop ; skos:exactMatch up:area .", "mapping-domain", "add ex:Plot to the domain of ex:p"),
        (":p rdfs:domain :Grain ; skos:narrowMatch up:netArea .", "mapping-domain", "which applies to up:Bed"),
        (":p rdfs:domain :Spice ; skos:broadMatch up:girth .", "mapping-domain", "applies to ex:Spice"),
        (":p rdfs:domain up:Bed ; rdfs:subPropertyOf up:height .", "mapping-domain", "applies to up:Bed, but"),
        (":p rdfs:domain :Crop ; skos:closeMatch up:area .", "mapping-domain", "applies to ex:Crop"),
        (":p rdfs:domain :Crop ; skos:exactMatch up:acidity .", "mapping-domain", "or widen the domain"),
        (":p rdfs:domain :Tool ; skos:closeMatch up:area .", "mapping-domain", "applies to ex:Tool"),
        (":q rdfs:domain :Plot . :p rdfs:subPropertyOf :q ; skos:exactMatch up:girth .", "mapping-domain", "ex:Plot"),
        (":C skos:exactMatch up:Tree ; skos:broadMatch up:Tree .", "mapping-conflict", "says that it is broader"),
        (":C skos:narrowMatch up:Tree ; rdfs:subClassOf up:Tree .", "mapping-conflict", "says that it is narrower"),
        (":C skos:broadMatch up:Tree . up:Tree skos:broadMatch :C .", "mapping-conflict", "in two ways"),
        (":C owl:equivalentClass dct:Agent ; skos:relatedMatch dct:Agent .", "mapping-conflict", "only related"),
    ],
)
def test_a_fault_is_found_once_on_its_line(judge, body, rule, words):
    [finding] = judge(body)
    assert finding.rule == rule
    assert words in f"{finding.message}; {finding.mend}"
    assert finding.term in (EX + "p", EX + "C")
    assert finding.place.line == 6


@pytest.mark.parametrize(
    "body",
    [
        ":p skos:exactMatch <https://elsewhere.example/unknown> .",
        ":p rdfs:seeAlso up:manual .",
        ":p skos:exactMatch up:near .",
        ":p rdfs:subPropertyOf up:P101 .",
        ":C skos:closeMatch up:rose ; skos:relatedMatch up:height .",
        ":p owl:deprecated true ; skos:exactMatch up:size .",
        ":p rdfs:domain :Spice ; skos:exactMatch up:name, up:height, up:age .",
        ":p rdfs:domain :Crop ; skos:narrowMatch up:girth .",
        ":p rdfs:domain [ owl:unionOf ( :Crop :Plot ) ] ; skos:narrowMatch up:area, up:height .",
        ":p rdfs:domain :Tag ; skos:exactMatch up:area .",
        ":p rdfs:domain :Crop ; skos:closeMatch up:acidity .",
        ":p rdfs:domain owl:Thing ; skos:exactMatch up:area .",
        ":C skos:broadMatch up:Bed ; owl:disjointWith :Plot . :p rdfs:domain :C ; skos:exactMatch up:area .",
        ":C owl:equivalentClass up:Tree ; skos:exactMatch up:Tree ; rdfs:subClassOf up:Tree .",
        ":C skos:exactMatch up:Tree ; skos:closeMatch up:Tree .",
        ":C rdfs:subClassOf up:Tree ; skos:broadMatch up:Tree .",
        ":C rdfs:subClassOf up:Tree . up:Tree rdfs:subClassOf :C .",
    ],
)
def test_a_sound_mapping_is_left_in_peace(judge, body):
    assert judge(body) == []


def test_a_predicate_is_a_mapping_only_by_setting(judge):
    body = ":like a owl:AnnotationProperty . :C :like up:Trea ."
    assert judge(body) == []
    [finding] = judge(body, settings='[mappings.predicates]\n"ex:like" = "close"')
    assert finding.related == (UP + "Trea",)


def test_unmapped_terms_of_a_profile_are_noted(judge):
    body = ":note a owl:AnnotationProperty . :Old a owl:Class ; owl:deprecated true ."
    assert [each.term.removeprefix(EX) for each in judge(body, "unmapped")] == ["C", "Grain", "Tag", "Tool", "p"]


@pytest.mark.parametrize(("mapped", "noted"), [("", 0), ("A", 0), ("AB", 2), ("ABCD", 0)])
def test_an_ontology_that_maps_little_is_not_flooded(tmp_path, mapped, noted):
    body = "".join(f":{name} a owl:Class {'; skos:broadMatch dct:Agent' * (name in mapped)} ." for name in "ABCD")
    assert len(findings(write_project(tmp_path, body), "unmapped")) == noted


def test_a_few_links_to_a_pinned_vocabulary_do_not_make_a_profile(judge):
    assert judge("".join(f":K{number} a owl:Class ." for number in range(40)), "unmapped") == []


def test_a_kind_of_note_is_no_mapping(tmp_path):
    body = ":hint a owl:AnnotationProperty ; rdfs:subPropertyOf skos:scopeNote, dct:audience ."
    (mapping,) = load(open_project(write_project(tmp_path, body))).mappings
    assert mapping.target.endswith("audience")


def test_without_copies_only_the_rules_that_need_them_are_skipped(tmp_path, judge, monkeypatch):
    judge(":C skos:exactMatch up:Trea ; skos:broadMatch up:Trea .")
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "empty"))
    result = run("check", "--project", tmp_path, "--format", "json")
    assert result.code == 0
    assert len(result.findings("mapping-conflict")) == 1
    skipped = [rule.id for rule in FAMILY.rules if rule.id in str(result.json["skipped"])]
    assert skipped == ["mapping-target-missing", "mapping-kind", "mapping-target-deprecated", "mapping-domain"]
    assert run("check", "--project", tmp_path, "--strict").code == 1


def names(found):
    return {(each.rule, each.term.rpartition(":")[2], each.related[0].rpartition("/")[2]) for each in found}


def test_bffi_has_these_faults_and_a_slip_adds_one(with_upstream, tmp_path):
    issues = [f"{end}Issue{what}" for end in ("first", "last") for what in ("Chronology", "Enumeration")]
    known = {
        ("mapping-target-deprecated", "descriptionLanguage", "P20007"),
        *(("mapping-domain", name, "enumerationAndChronology") for name in issues),
        ("mapping-domain", "relief", "relief"),
        ("mapping-domain", "hasEquivalent", "P80113"),
        ("mapping-domain", "variantAccessPoint", "P70046"),
        ("mapping-domain", "variantAccessPoint", "P70048"),
    }
    assert names(findings(BFFI)) == known
    copy = shutil.copytree(BFFI, tmp_path / "bffi")
    # The content type of an expression is mapped to the title of a work.
    (copy / "modules/slip.ttl").write_text(
        "@prefix bffi: <http://urn.fi/URN:NBN:fi:schema:bffi:> .\n"
        "bffi:content <http://urn.fi/URN:NBN:fi:schema:bffi-meta:closeMatch> "
        "<http://rdaregistry.info/Elements/w/P10088> ."
    )
    assert names(findings(copy)) - known == {("mapping-domain", "content", "P10088")}


def test_a_term_of_a_merged_import_is_not_missing_from_a_pin_of_the_same_namespace(tmp_path):
    body = f"<{EX}> owl:imports <{UP}more> . :A a owl:Class ; rdfs:subClassOf up:Shrub , up:Shurb , up:Tree ."
    pinned_project(tmp_path, body, {"v.ttl": GARDENS})
    write_ontology(tmp_path / "imports/more.ttl", f"<{UP}Shrub> a owl:Class .", f"<{UP}more> a owl:Ontology .\n")
    entry = f'<uri name="{UP}more" uri="../imports/more.ttl"/>'
    catalog = f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entry}</catalog>'
    (tmp_path / "modules/catalog-v001.xml").write_text(catalog, "utf-8")
    assert [each.related for each in findings(tmp_path, "mapping-target-missing")] == [(UP + "Shurb",)]
    assert [each.term for each in findings_in("undeclared-term", open_project(tmp_path))] == [UP + "Shurb"]


@pytest.mark.parametrize(("link", "notes"), [("rdfs:subClassOf", 0), ("skos:closeMatch", 4)])
def test_parents_in_an_upper_ontology_alone_do_not_ask_for_mappings(tmp_path, link, notes):
    body = f":A a owl:Class ; {link} up:Plant . " + " ".join(f":{name} a owl:Class ." for name in "BCDE")
    assert len(findings(pinned_project(tmp_path, body, {"v.ttl": GARDENS}), "unmapped")) == notes
