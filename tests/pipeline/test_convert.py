import csv
import random
import zipfile

import openpyxl
import pytest

from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import read_file
from ontopress.formats.sheets.rows import UNWRITABLE, clean
from ontopress.formats.sheets.writer import export_sheet
from ontopress.project.merge import load
from ontopress.project.project import open_project
from sheet_samples import triples, turtle
from support import BFFI, EX, run, snapshot, write_ontology, write_project

SHEETS = [".csv", ".tsv", ".xlsx"]
BODY = """
:A a owl:Class ; rdfs:label "Ä"@fi, "a"@en, "b | c"@en ; :code "007", 1.50, "ex:B" ; rdfs:comment :B, "two\\nlines" .
:p a owl:ObjectProperty ; rdfs:domain [ a owl:Class ; owl:unionOf (:B :A) ] ; owl:propertyChainAxiom (:q :p :q) ;
    rdfs:seeAlso <http://a.example/x,>, <doi:10.1/a>, "not a link" ; owl:deprecated false .
"""


def read_back(path):
    return triples(read_file(path).graph)


@pytest.mark.parametrize("ending", [".ttl", ".rdf", ".owl", ".jsonld", ".nt", *SHEETS])
def test_every_format_reads_back_alone(tmp_path, ending):
    source = write_ontology(tmp_path / "in.ttl", BODY)
    result = run("convert", source, tmp_path / f"new/out{ending}")
    assert (result.code, result.err) == (0, "")
    assert read_back(tmp_path / f"new/out{ending}") == read_back(source)


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_all_of_bffi_reads_back(tmp_path, ending):
    assert run("convert", BFFI, tmp_path / f"bffi{ending}").err == ""
    assert read_back(tmp_path / f"bffi{ending}") == triples(load(open_project(BFFI)).graph)


def test_a_loose_sheet_takes_its_namespace_from_base(tmp_path):
    (tmp_path / "t.csv").write_text("id,type\nA,class\n")
    assert run("convert", tmp_path / "t.csv", tmp_path / "t.ttl", "--base", EX).code == 0
    assert ":A a owl:Class ." in (tmp_path / "t.ttl").read_text()
    assert read_back(tmp_path / "t.ttl") == turtle(":A a owl:Class .")


def test_a_project_lends_its_prefixes_and_column_map(tmp_path):
    project = write_project(
        tmp_path / "p", "", '[columns.m]\nfiles = ["x.csv"]\nid = "term"\nheaders.nimi = "label@fi"'
    )
    (tmp_path / "t.csv").write_text("term,nimi\n:A,a\n")
    assert run("convert", tmp_path / "t.csv", tmp_path / "t.nt", "--project", project).code == 0
    assert read_back(tmp_path / "t.nt") == turtle(':A rdfs:label "a"@fi .')


def test_it_says_what_a_sheet_cannot_hold(tmp_path):
    body = ':A rdfs:subClassOf :B, [ owl:onProperty :p ] ;\n rdfs:label " a " .\n[] a owl:AllDisjointClasses .'
    result = run("convert", write_ontology(tmp_path / "in.ttl", body, header="\n"), tmp_path / "out.csv")
    assert result.code == 0
    assert "statements left out: 2" in result.err
    assert "in.ttl:3: :A rdfs:subClassOf [...]" in result.err
    assert "in.ttl:4: :A rdfs:label ' a '" in result.err
    assert read_back(tmp_path / "out.csv") == turtle(':A rdfs:subClassOf :B ; rdfs:label "a" .')


@pytest.mark.parametrize("label", ["=1+1", "+1", "-x", "@SUM(A1)", "'=1"])
def test_a_label_like_a_formula_stays_text(tmp_path, label):
    source = write_ontology(tmp_path / "in.ttl", f':A rdfs:label "{label}" .', header="")
    for name in ("out.csv", "out.xlsx"):
        run("convert", source, tmp_path / name)
        assert read_back(tmp_path / name) == read_back(source)
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx").active["C2"]
    assert (cell.value, cell.data_type) == (label, "s")
    assert list(csv.reader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))[1][2] == "'" + label


def test_a_workbook_holds_no_clock(tmp_path):
    run("convert", write_ontology(tmp_path / "in.ttl", BODY), tmp_path / "out.xlsx")
    with zipfile.ZipFile(tmp_path / "out.xlsx") as archive:
        assert {entry.date_time[0] for entry in archive.infolist()} == {1980}
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").properties.modified.year == 1980


@pytest.mark.parametrize("ending", SHEETS)
def test_random_graphs_come_back_but_for_what_is_reported(tmp_path, ending):
    chance = random.Random(4)
    pieces = [*"ab ,;|\t\n\r\"'=-@#[]<>:\x01\u00a0ä", "a\u0308", "ex:A", "#N/A", "id", "1", "true", "prefix", "_x000D_"]
    iris = [EX + name for name in ("", "A", "a", "a,b", "(x)", "a;", "a b", "a\u0308")] + [
        "urn:x:y",
        "ex:odd",
        OWL.Class,
    ]
    predicates = [RDF.type, RDFS.label, RDFS.domain, OWL.deprecated, OWL.unionOf, RDFS.Label, *iris]

    def value():
        text = "".join(chance.choices(pieces, k=chance.randrange(4)))
        tags = chance.choice([(), ("fi",), ("", XSD.boolean), ("", XSD.date), ("", XSD.integer), ("", EX + "A")])
        return chance.choice([chance.choice(iris), Literal(text, *tags), Literal(text)])

    for _ in range(8):
        graph = Graph([(chance.choice(iris), chance.choice(predicates), value()) for _ in range(300)])
        sheet = export_sheet(graph, Prefixes({"ex": EX}), ending)
        (tmp_path / f"t{ending}").write_bytes(sheet.content)
        tidied = {(s, p, o.with_text(clean(UNWRITABLE.sub(" ", o.text)))) for s, p, o in sheet.tidied}
        assert len(sheet.left_out) < len(graph) * 0.7
        assert read_back(tmp_path / f"t{ending}") == set(graph.without(sheet.left_out + sheet.tidied)) | tidied


def test_many_values_go_on_in_further_cells_and_rows(tmp_path):
    labels, links = ", ".join(f'"{n}"' for n in range(25)), ", ".join(f":Class{n}" for n in range(5000))
    source = write_ontology(tmp_path / "in.ttl", f":A skos:altLabel {labels} ; owl:disjointWith {links} .")
    assert run("convert", source, tmp_path / "out.xlsx").err == ""
    assert read_back(tmp_path / "out.xlsx") == read_back(source)


@pytest.mark.parametrize(
    ("body", "target", "words"),
    [(BODY, "out.pdf", ".xlsx"), (BODY, "in.ttl", "its own source"), (":A a", "old.rdf", "in.ttl:3")],
)
def test_a_failure_changes_nothing(tmp_path, body, target, words):
    write_ontology(tmp_path / "in.ttl", body)
    (tmp_path / "old.rdf").write_text("old")
    before = snapshot(tmp_path)
    result = run("convert", tmp_path / "in.ttl", tmp_path / target)
    assert (result.code, snapshot(tmp_path)) == (2, before)
    assert words in result.err


def test_a_template_takes_its_labels_from_another_file_which_is_never_replaced(shared, tmp_path):
    template, terms = shared / "cases/syntaxes/template.tsv", tmp_path / "terms.ttl"
    terms.write_bytes((shared / "cases/syntaxes/template-terms.ttl").read_bytes())
    assert run("convert", template, tmp_path / "o.ttl").code == 2
    assert run("convert", template, tmp_path / "o.ttl", "--with", terms).code == 0
    kiln = "https://example.org/kiln#"
    assert (kiln + "Jug", RDFS.subClassOf, kiln + "Vessel") in read_file(tmp_path / "o.ttl").graph
    assert "would replace its own source" in run("convert", template, terms, "--with", terms).err
