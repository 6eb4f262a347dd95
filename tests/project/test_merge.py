import socket

import pytest

from ontopress.errors import OntopressError
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import DCT, OWL, RDF
from ontopress.project.merge import load
from ontopress.project.project import open_project
from support import EX, load_files, run, write_ontology, write_project


@pytest.fixture(autouse=True)
def _no_connections(monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("a connection was tried"))


def test_two_headers_become_one_with_both_contributors(shared):
    graph = load_files(shared / "cases/two-headers.ttl").graph
    assert graph.subjects(RDF.type, OWL.Ontology) == [EX]
    assert [value for _, _, value in graph.using(OWL.versionInfo)] == [Literal("1.0.0")]
    assert [each.text for each in graph.literals(EX, DCT.contributor)] == ["Map unit", "Music unit"]
    assert not list(graph.using(OWL.imports))


def test_the_header_is_that_of_the_first_file_that_no_other_imports(tmp_path):
    part = write_ontology(
        tmp_path / "a.ttl",
        ":B a owl:Class .",
        '<urn:part> a owl:Ontology ; owl:versionIRI <urn:part:1> ; dct:title "Part" .',
    )
    top = write_ontology(
        tmp_path / "b.ttl",
        ":A a owl:Class .",
        '<urn:top> a owl:Ontology ; owl:imports <urn:part:1> ; dct:title "Top" .',
    )
    ontology = load_files(part, top)
    assert (ontology.iri, ontology.titles, ontology.unresolved_imports) == ("urn:top", [Literal("Top")], [])
    assert [(module.title, module.terms) for module in ontology.modules] == [
        ("Part", (EX + "B",)),
        ("Top", (EX + "A",)),
    ]


def test_the_projects_iri_wins(tmp_path):
    write_project(tmp_path, f'<{EX}> dct:title "Kept" . :A a owl:Class .', '[ontology]\niri = "urn:chosen"')
    ontology = load(open_project(tmp_path))
    assert ontology.graph.subjects(RDF.type, OWL.Ontology) == ["urn:chosen"]
    assert ontology.titles == [Literal("Kept")]


def test_without_a_header_one_is_made_for_the_main_namespace(tmp_path):
    body = ':A a rdfs:Class ; rdfs:label "a"@fi . :B a rdfs:Class . <urn:x:C> a rdfs:Class .'
    ontology = load_files(write_ontology(tmp_path / "my terms.ttl", body, header=""))
    assert (ontology.iri, ontology.name, ontology.languages) == (EX, "my-terms", ("fi",))
    assert list(ontology.terms) == [EX + "A", EX + "B"]


def test_imports_are_followed_through_the_catalog_and_may_form_a_circle(tmp_path):
    main = write_ontology(tmp_path / "o.ttl", f"<{EX}> owl:imports <https://one.invalid/>, <https://gone.invalid/> .")
    write_ontology(
        tmp_path / "copies/the one.ttl", "<urn:x:C> a owl:Class .", f"<urn:one> a owl:Ontology ; owl:imports <{EX}> ."
    )
    (tmp_path / "catalog-v001.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<uri name="https://one.invalid/" uri="copies/the%20one.ttl"/>'
        '<uri name="https://gone.invalid/" uri="https://elsewhere.invalid/gone.ttl"/></catalog>'
    )
    ontology = load_files(main)
    assert ontology.iri == EX
    assert "urn:x:C" in ontology.declared
    assert [iri for iri, _ in ontology.unresolved_imports] == ["https://gone.invalid/"]
    assert [source.path for source in ontology.sources] == ["o.ttl", "copies/the one.ttl"]


def test_blank_nodes_with_one_label_in_two_files_stay_apart(tmp_path):
    files = [write_ontology(tmp_path / f"{name}.ttl", f':{name} :p _:x . _:x :q "{name}" .') for name in "ab"]
    graph = load_files(*files).graph
    assert graph.value(EX + "a", EX + "p") != graph.value(EX + "b", EX + "p")


def test_every_broken_file_is_reported_in_one_run(tmp_path):
    files = [write_ontology(tmp_path / f"{name}.ttl", ":A a") for name in "ab"]
    with pytest.raises(OntopressError) as caught:
        load_files(*files)
    assert [problem.place.file[-5:] for problem in caught.value.problems] == ["a.ttl", "b.ttl"]


@pytest.mark.parametrize(
    ("folder", "name", "namespaces"),
    [
        ("bibliotek-o", "bib", ["http://bibliotek-o.org/1.1/ontology/"]),
        ("gist", "gist", [f"https://w3id.org/semanticarts/ns/{part}/gist/" for part in ("ontology", "data")]),
        ("pco", "pco", ["http://purl.obolibrary.org/obo/PCO_"]),
        ("schemaorg", "schema", ["https://schema.org/"]),
    ],
)
def test_name_and_namespace_are_read_from_the_files(shared, folder, name, namespaces):
    ontology = load_files(
        *sorted(path for path in (shared / "data/ontologies" / folder).iterdir() if path.suffix != ".txt")
    )
    assert (ontology.name, list(ontology.namespaces)) == (name, namespaces)


def test_only_what_matters_is_reported_of_an_imported_file(tmp_path):
    main = write_ontology(tmp_path / "o.ttl", f"<{EX}> owl:imports <urn:theirs> . :A a owl:Class .")
    body = '<urn:x:p> a owl:DatatypeProperty ; rdfs:range xsd:date ; dct:created "soon"^^xsd:date .'
    write_ontology(tmp_path / "theirs.ttl", body, "<urn:theirs> a owl:Ontology .")
    (tmp_path / "catalog-v001.xml").write_text('<catalog><uri name="urn:theirs" uri="theirs.ttl"/></catalog>')

    def rules_in_theirs(*files):
        findings = run("check", *files, "--format", "json").json["findings"]
        return {finding["rule"] for finding in findings if finding["file"].endswith("theirs.ttl")}

    assert rules_in_theirs(main) == {"axiom-not-reasoned"}
    assert "invalid-literal" in rules_in_theirs(main, tmp_path / "theirs.ttl")


def test_a_mapping_may_be_written_from_either_side(tmp_path):
    ontology = load_files(write_ontology(tmp_path / "o.ttl", ":A a owl:Class . <urn:x:B> skos:broadMatch :A ."))
    assert [mapping[:3] for mapping in ontology.mappings] == [(EX + "A", "urn:x:B", "narrow")]


def test_a_wide_pattern_takes_neither_output_nor_archive(tmp_path):
    write_project(tmp_path, ":A a owl:Class .", '[ontology]\nsources = ["**/*.ttl"]')
    assert run("release", "1.0.0", "--project", tmp_path).code == 0
    assert run("build", "--project", tmp_path, "--out", tmp_path / "public", "--no-docs").code == 0
    assert open_project(tmp_path).sources == [tmp_path / "modules/o.ttl"]


def test_a_modules_opening_comment_is_its_title_in_each_language(tmp_path):
    path = write_ontology(tmp_path / "o.ttl", ":A a owl:Class .", header="")
    path.write_text("# Maps\n#\n# Of land\n# and sea.\n#\n# @fi Kartat\n#\n# Maa.\n\n" + path.read_text())
    (module,) = load_files(path).modules
    assert (module.title, module.description, module.translations) == (
        "Maps",
        "Of land and sea.",
        (("fi", "Kartat", "Maa."),),
    )


@pytest.mark.parametrize(("word", "name", "prefix"), [("ZOO", "zoo", "zoob"), ("The", "a", None)])
def test_sibling_namespaces_without_prefixes_are_named_by_their_titles(tmp_path, word, name, prefix):
    bodies = {
        part: f'<https://zoos.example/{part}/> dct:title "{word} part" . <https://zoos.example/{part}/X> a owl:Class .'
        for part in "ab"
    }
    ontology = load_files(*(write_ontology(tmp_path / f"{part}.ttl", bodies[part], header="") for part in bodies))
    assert (ontology.name, ontology.prefixes.prefix_of("https://zoos.example/b/")) == (name, prefix)


def test_between_equally_covered_languages_that_of_the_header_comes_first(tmp_path):
    body = f'<{EX}> dct:title "Bibliotek"@sv . :A a owl:Class ; rdfs:label "kitab"@ar ; rdfs:comment "En bok."@sv .'
    assert load_files(write_ontology(tmp_path / "o.ttl", body)).languages == ("sv", "ar")
