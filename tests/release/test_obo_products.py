"""`[release] style = "obo"` and `formats`. What is written is read by fastobo and rdflib, and held against ODK's."""

import json
import shutil

import fastobo
import pytest
import rdflib
from rdflib.namespace import OWL, RDF, RDFS

from support import run, snapshot

OBO = "http://purl.obolibrary.org/obo/"
HEAD = f"""@prefix : <{OBO}POT_> . @prefix x: <{OBO}CLAY_> . @prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> .
"""
IMPORT = f"""<{OBO}pot/imports/clay.owl> a owl:Ontology .
x:1 a owl:Class ; rdfs:label "thing" .  x:2 a owl:Class ; rdfs:label "clay" ; rdfs:subClassOf x:1 .
x:3 a owl:Class ; rdfs:label "container" ; rdfs:subClassOf :1 .
x:8 a owl:ObjectProperty ; rdfs:label "made of" .
x:9 a owl:ObjectProperty, owl:TransitiveProperty ; rdfs:label "part of" .
"""
SOME = "[ a owl:Restriction ; owl:onProperty {} ; owl:someValuesFrom {} ]".format
EDIT = f"""<{OBO}pot.owl> a owl:Ontology ; owl:imports <{OBO}pot/imports/clay.owl> .
:1 a owl:Class ; rdfs:label "artefact" ; rdfs:subClassOf x:1 .
:2 a owl:Class ; rdfs:label "vessel" ; rdfs:subClassOf x:3 , x:1 .
:3 a owl:Class ; rdfs:label "pot" ;
    owl:equivalentClass [ a owl:Class ; owl:intersectionOf ( :2 {SOME("x:8", "x:2")} ) ] .
:4 a owl:Class ; rdfs:label "jug" ; rdfs:subClassOf :2 , {SOME("x:8", "x:2")} , {SOME("x:8", "x:1")} .
[] a owl:Axiom ; owl:annotatedSource :4 ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :2 ;
    rdfs:comment "of a redundant parent" .
:5 a owl:Class ; rdfs:label "handle" ; rdfs:subClassOf :1 , {SOME("x:9", ":4")} .
:6 a owl:Class ; rdfs:label "grip" ; rdfs:subClassOf :1 , {SOME("x:9", ":5")} , {SOME("x:9", ":2")} .
x:2 rdfs:comment "our remark on their term" .
"""
CATALOG = f"""<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
<uri name="{OBO}pot/imports/clay.owl" uri="clay.ttl"/></catalog>"""
SETTINGS = """[ontology]
name = "{name}"
sources = ["{source}"]
namespaces = ["{namespace}"]
[release]
version = "2021-05-03"
style = "obo"
"""
LINKS = ("is_a", "relationship")


def stanzas(path, tags=LINKS):
    """Each term that is more than a mention, with the clauses of these tags."""
    frames = [frame for frame in fastobo.load(str(path)) if isinstance(frame, fastobo.term.TermFrame) and len(frame)]
    return {str(frame.id): {str(each).split(" ! ")[0] for each in frame if each.raw_tag() in tags} for frame in frames}


def published_stanzas(path, tags):
    """fastobo refuses ODK's files of PCO, for a cross-reference with spaces in it."""
    found = {}
    for stanza in path.read_text("utf-8").split("\n\n[Term]\n")[1:]:
        first, *lines = [line.split(" ! ")[0].split(" {")[0] for line in stanza.split("\n\n")[0].splitlines()]
        found[first.removeprefix("id: ")] = {line for line in lines if line.partition(":")[0] in tags}
    return found


@pytest.fixture(scope="module")
def pot(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pot")
    settings = SETTINGS.format(name="pot", source="pot-edit.ttl", namespace=OBO + "POT_")
    files = {"pot-edit.ttl": HEAD + EDIT, "clay.ttl": HEAD + IMPORT, "catalog-v001.xml": CATALOG}
    for name, text in (files | {"ontopress.toml": settings + 'formats = ["ttl", "obo", "obographs", "omn"]\n'}).items():
        (folder / name).write_text(text, "utf-8")
    result = run("build", "--project", folder, "--out", folder / "out", "--no-docs")
    assert result.code == 0, result
    return folder


OWN = {
    "POT:1": {"is_a: CLAY:1"},
    "POT:2": {"is_a: CLAY:3"},
    "POT:3": {"is_a: POT:2", "relationship: CLAY:8 CLAY:2"},
    "POT:4": {"is_a: POT:3"},
    "POT:5": {"is_a: POT:1", "relationship: CLAY:9 POT:4"},
    "POT:6": {"is_a: POT:1", "relationship: CLAY:9 POT:5"},
}


def test_full_is_reasoned_relaxed_and_reduced(pot):
    theirs = {"CLAY:1": set(), "CLAY:2": {"is_a: CLAY:1"}, "CLAY:3": {"is_a: POT:1"}}
    assert stanzas(pot / "out/obo/pot.obo") == OWN | theirs
    assert b"redundant parent" not in (pot / "out/obo/pot.owl").read_bytes()


def test_base_has_only_what_is_said_of_own_terms(pot):
    assert stanzas(pot / "out/obo/pot-base.obo") == OWN
    graph = rdflib.Graph().parse(pot / "out/obo/pot-base.owl", format="xml")
    assert list(graph.predicate_objects(rdflib.URIRef(OBO + "CLAY_2"))) == [(RDF.type, OWL.Class)]
    assert (None, OWL.equivalentClass, None) in graph
    assert (None, OWL.imports, None) not in graph


def test_simple_links_own_terms_to_each_other(pot):
    changed = {"POT:1": set(), "POT:2": {"is_a: POT:1"}, "POT:3": {"is_a: POT:2"}}
    assert stanzas(pot / "out/obo/pot-simple.obo", (*LINKS, "intersection_of")) == OWN | changed


@pytest.mark.parametrize(
    ("stem", "iri"), [("pot", "pot"), ("pot-base", "pot/pot-base"), ("pot-simple", "pot/pot-simple")]
)
def test_each_product_has_its_own_iris(pot, stem, iri):
    graph = rdflib.Graph().parse(pot / f"out/obo/{stem}.owl", format="xml")
    dated = f"{OBO}pot/releases/2021-05-03/{stem}"
    assert [tuple(map(str, each)) for each in graph.subject_objects(OWL.versionIRI)] == [
        (f"{OBO}{iri}.owl", f"{dated}.owl")
    ]
    (as_json,) = json.loads((pot / f"out/obo/{stem}.json").read_bytes())["graphs"]
    assert (as_json["id"], as_json["meta"]["version"]) == (f"{OBO}{iri}.json", f"{dated}.json")


def test_more_formats_hold_what_is_stated(pot):
    assert stanzas(pot / "out/pot.obo")["POT:2"] == {"is_a: CLAY:1", "is_a: CLAY:3"}
    assert "graphs" in json.loads((pot / "out/pot.obographs.json").read_bytes())
    assert "EquivalentTo" in (pot / "out/pot.omn").read_text("utf-8")


def test_a_release_archives_the_same_bytes(pot, tmp_path):
    project = shutil.copytree(pot, tmp_path / "pot", ignore=shutil.ignore_patterns("out"))
    for arguments in (["release", "2021-05-03"], ["build", "--remake", "--no-docs", "--out", tmp_path / "out"]):
        result = run(*arguments, "--project", project)
        assert result.code == 0, result
    assert len(archived := snapshot(project / "releases/2021-05-03/obo")) == 9
    assert snapshot(tmp_path / "out/obo") == archived


def test_pco_agrees_with_what_odk_released(shared, tmp_path):
    project = shutil.copytree(shared / "data/obo/pco/src", tmp_path / "pco", copy_function=shutil.copyfile)
    project.chmod(0o755)
    (project / "ontopress.toml").write_text(SETTINGS.format(name="pco", source="pco-edit.owl", namespace=OBO + "PCO_"))
    assert run("build", "--project", project, "--out", tmp_path / "out", "--no-docs").code == 0
    tags = (*LINKS, "name", "def")
    released = published_stanzas(shared / "data/obo/pco/released/pco-full.obo", tags)
    released = {term: {each.replace(" Obso", " oboInOwl:Obso") for each in released[term]} for term in released}
    # The edit file has slips in the IRIs of these, which the release has not.
    own = {term for term in released if term.startswith("PCO:")} - {f"PCO:00000{n}" for n in (30, *range(40, 47))}
    for name in ("pco.obo", "pco-base.obo"):
        ours = published_stanzas(tmp_path / "out/obo" / name, tags)
        differing = {term: ours[term] ^ released[term] for term in own if ours[term] != released[term]}
        # OBO allows one definition, and ODK wrote both. It also missed a parent that stands in an intersection.
        assert [each[:4] for each in differing.pop("PCO:0000017")] == ["def:"]
        assert (len(own), differing) == (71, {"PCO:0000057": {"is_a: PATO:0001788"}})
