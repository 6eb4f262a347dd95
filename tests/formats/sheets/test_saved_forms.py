"""A sheet gives the same statements however a program saved it."""

import datetime
import gzip
import unicodedata
import zipfile

import pytest

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import RDFS
from sheet_samples import as_csv, problems, read, triples, turtle, workbook
from support import EX

ROWS = [
    ["id", "type", "label@fi", "definition@en", "subClassOf"],
    ["Ääni", "class", "Ääni ja šakki", 'Heard; not "seen", ever.\nIt’s so.', "A, B"],
]
EXPECTED = turtle(
    ':Ääni a owl:Class ; rdfs:label "Ääni ja šakki"@fi ; rdfs:subClassOf :A, :B ; '
    'skos:definition "Heard; not \\"seen\\", ever.\\nIt’s so."@en .'
)
CLEAN = as_csv(ROWS)
FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": as_csv(ROWS, delimiter="\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Finnish Excel": as_csv(ROWS, delimiter=";", lineterminator="\r\n").encode("cp1252"),
    "gzipped": gzip.compress(CLEAN.encode()),
    "decomposed": unicodedata.normalize("NFD", CLEAN),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "declared delimiter": "sep=;\r\n" + as_csv(ROWS, delimiter=";"),
    "title and empty rows": as_csv([["Terms, version 2"], [], ROWS[0], [""] * 5, ROWS[1], [" "]], delimiter=";"),
    "no-break spaces": as_csv([[f"\u00a0{cell} ".replace(" ", "\u00a0") for cell in row] for row in ROWS]),
    "upper-case headers": as_csv([[cell.upper() for cell in ROWS[0]], ROWS[1]]),
    "empty columns around": as_csv([["", *row, "", ""] for row in ROWS]),
    "a workbook under the wrong name": workbook(terms=ROWS),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same(tmp_path, form):
    assert triples(read(tmp_path / "t.CSV", FORMS[form])) == EXPECTED


def test_quotation_marks_in_unquoted_tsv_are_text(tmp_path):
    graph = read(tmp_path / "t.tsv", 'id\tlabel\nA\t"Big" one\n')
    assert triples(graph) == turtle(":A rdfs:label '\"Big\" one' .")


@pytest.mark.parametrize(
    ("name", "content", "row", "words"),
    [
        ("t.csv", "", None, "empty"),
        ("t.csv", 'id,label\nA,a\nB,"cut', 3, "never closed"),
        ("t.csv", 'id,label\nA,"a" b\n', 2, "after its closing"),
        ("t.csv", "id,label\nA,säe\n".encode("cp850"), 2, "code page"),
        ("t.csv", "id,label\nA,книга\n".encode("cp1251"), 2, "code page"),
        ("t.xls", b"\xd0\xcf\x11\xe0", None, "damaged"),
        ("t.ods", b"PK\x03\x04", None, "damaged"),
        ("t.xlsx", b"PK\x03\x04 cut", None, "damaged"),
        ("t.xlsx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), None, "password"),
        ("t.xls", "<html><table><tr><td>id", None, "web page"),
        ("t.csv", gzip.compress(b"id,type", mtime=0)[:-9], None, "cut off"),
    ],
)
def test_what_cannot_be_read_gets_its_cause(tmp_path, name, content, row, words):
    (problem,) = problems(tmp_path / name, content)
    assert problem.place.line == row
    assert words in str(problem)


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (245, "General", "245"),
        (245.0, "General", "245"),
        (0.1 + 0.2, "General", "0.3"),
        (1e-7, "General", "0.0000001"),
        (7, "000", "007"),
        (1.1, "0.00", "1.10"),
        (True, "General", "true"),
        (datetime.date(2024, 9, 16), "d.m.yyyy", "2024-09-16"),
        (datetime.datetime(2024, 9, 16, 8, 30), "d.m.yyyy h:mm", "2024-09-16T08:30:00"),
        ("a_x000D_\nb", "General", "a\nb"),
    ],
)
def test_a_workbook_cell_is_read_as_its_text(tmp_path, value, number_format, text):
    book = workbook(terms=[["id", "label"], ["A", value]])
    book["terms"]["B2"].number_format = number_format
    assert read(tmp_path / "t.xlsx", book).objects(EX + "A", RDFS.label) == [Literal(text)]


def test_a_formula_without_a_result_is_an_error_only_where_it_is_read(tmp_path):
    (problem,) = problems(tmp_path / "t.xlsx", workbook(terms=[["id", "label", "# notes"], ["A", "=A2", "=1+1"]]))
    assert problem.place[1:] == (2, "label")
    assert "formula" in problem.cause


def test_a_formula_gives_its_saved_result(tmp_path):
    workbook(terms=[["id", "label", "comment"], ["A", "=A2", "=D2"]]).save(tmp_path / "plain.xlsx")
    cells = (
        '<c r="B2" t="str"><f>A2</f><v>A</v></c><c r="C2" t="str"><f>D2</f><v></v></c></row></sheetData></worksheet>'
    )
    with zipfile.ZipFile(tmp_path / "plain.xlsx") as plain, zipfile.ZipFile(tmp_path / "t.xlsx", "w") as calculated:
        for name in plain.namelist():
            before, found, _ = plain.read(name).partition(b'<c r="B2"')
            calculated.writestr(name, before + cells.encode() * bool(found))
    assert triples(read(tmp_path / "t.xlsx")) == turtle(':A rdfs:label "A" .')


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    book = workbook(terms=[["id", "domain"], ["p", "A"], ["q", None]])
    book["terms"].merge_cells("B2:B3")
    assert triples(read(tmp_path / "t.xlsx", book)) == turtle(":p rdfs:domain :A . :q rdfs:domain :A .")


def test_visible_worksheets_with_an_id_column_are_read(tmp_path):
    book = workbook(
        about=[["Read me"]],
        classes=[["id", "type"], ["A", "class"]],
        properties=[["type", "id"], ["property", "p"]],
        old=[["id", "type"], ["Old", "class"]],
    )
    book["old"].sheet_state = "hidden"
    graph = read(tmp_path / "t.xlsx", book)
    assert triples(graph) == turtle(":A a owl:Class . :p a rdf:Property .")
    assert graph.place_of(EX + "p")[1:] == (2, "properties!type")
    assert triples(read(tmp_path / "t.xlsx", columns='worksheets = ["Classes"]')) == turtle(":A a owl:Class .")
    assert '"classes"' in problems(tmp_path / "t.xlsx", columns='worksheets = ["luokat"]')[0].mend
