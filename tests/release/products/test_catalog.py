from xml.etree import ElementTree

from support import EX, load_files, run, write_ontology, write_project

VERSION_IRI = "https://example.org/o/1.0.0?a&b"


def entries(catalog):
    return {entry.get("name"): entry.get("uri") for entry in ElementTree.fromstring(catalog)}


def test_a_downstream_ontology_imports_the_version_iri_through_the_catalog(tmp_path):
    pattern = VERSION_IRI.replace("1.0.0", "{version}")
    settings = f'[ontology]\nname = "työ"\n[release]\nversion = "1.0.0"\nversion-iri = "{pattern}"\n'
    project = write_project(tmp_path / "project", ":A a owl:Class ; rdfs:subClassOf :B . :B a owl:Class .", settings)
    assert run("build", "--project", project, "--out", tmp_path / "out", "--no-docs").code == 0
    header = f"<https://down.example/> a owl:Ontology ; owl:imports <{VERSION_IRI}> .\n"
    body = "<https://down.example/C> a owl:Class ; rdfs:subClassOf :A ."
    downstream = load_files(write_ontology(tmp_path / "out/down.ttl", body, header))
    assert downstream.unresolved_imports == []
    assert EX + "B" in downstream.ancestors("https://down.example/C")
    assert load_files(write_ontology(tmp_path / "alone/down.ttl", body, header)).unresolved_imports


def test_bffi_answers_to_its_version_its_urn_and_its_address(bffi_products):
    assert entries(bffi_products["catalog-v001.xml"]) == {
        "http://schema.finto.fi/bffi/0-7-0/": "bffi.ttl",
        "http://urn.fi/URN:NBN:fi:schema:bffi:": "bffi.ttl",
        "http://schema.finto.fi/bffi/": "bffi.ttl",
    }


def test_a_development_build_does_not_answer_for_the_release(make):
    body = f"<{EX}> owl:versionIRI <{VERSION_IRI}> . :A a owl:Class ."
    assert list(entries(make(body)["catalog-v001.xml"])) == [VERSION_IRI, EX]
    assert list(entries(make(body, development=True)["catalog-v001.xml"])) == [EX]
