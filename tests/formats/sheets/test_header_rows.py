"""Each row is read by the header over it, and what is not read is said."""

import pytest

from ontopress.formats.reading import read_file
from ontopress.formats.sheets.table import read_blocks
from sheet_samples import as_csv, problems, read, triples, turtle, workbook
from support import EX, run

FIRST = "id,type,label@en,definition@en\nA,class,a,An a.\n"
A = ':A a owl:Class ; rdfs:label "a"@en ; skos:definition "An a."@en . '


def warnings(path):
    return [(rule, *problem.place[1:], problem.cause) for rule, problem in read_file(path, EX).warnings]


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ("id,type,definition@en,label@en\nB,class,A b.,b", 'a owl:Class; rdfs:label "b"@en; skos:definition "A b."@en'),
        ("id,type,label@fi\nB,class,b", 'a owl:Class ; rdfs:label "b"@fi'),
        ("\nProperties\n\nType,IRI,Domain\nproperty,B,A", "a rdf:Property ; rdfs:domain :A"),
        ("ID,TYPE,LABEL@EN,DEFINITION@EN\nB,class", "a owl:Class"),
        ("id,dct:source,# notes\nB,A book,ask", 'dct:source "A book"'),
        (",id,label@sv\n,B,b", 'rdfs:label "b"@sv'),
    ],
)
def test_a_second_header_row_rules_the_rows_under_it(tmp_path, more, expected):
    assert triples(read(tmp_path / "t.csv", FIRST + more)) == turtle(f"{A} :B {expected} .")


@pytest.mark.parametrize("header", ["Term,type,label@fi", ",,label@fi"])
def test_a_second_header_row_without_an_id_column_is_refused(tmp_path, header):
    (problem,) = problems(tmp_path / "t.csv", f"{FIRST}{header}\nB,class,b\n")
    assert (problem.place.line, "another header row" in problem.cause) == (3, True)


@pytest.mark.parametrize(("name", "label"), [("id", "id"), ("uri", "label"), ("code", "ID"), ("title", "id")])
def test_a_term_may_have_a_headers_name(tmp_path, name, label):
    graph = read(tmp_path / "t.csv", f"{FIRST}{name},property,{label},A thing.\n")
    body = f':{name} a rdf:Property ; rdfs:label "{label}"@en ; skos:definition "A thing."@en .'
    assert triples(graph) == turtle(A + body)


def test_a_title_may_have_a_cell_like_an_id_header(tmp_path):
    assert triples(read(tmp_path / "t.csv", f"URI,{EX}\nVersion,1.0\n{FIRST}")) == turtle(A)


def test_a_column_map_follows_a_second_header_row(tmp_path):
    columns = 'id = "Term"\nheaders = { Name = "label@en", Meaning = "definition@en", Kind = "type" }'
    text = "Term,Name,Meaning,Kind\nB,b\nKind,Meaning,Name,Term\nclass,An a.,a,A\n"
    assert triples(read(tmp_path / "t.csv", text, columns)) == turtle(A + ':B rdfs:label "b"@en .')


@pytest.mark.parametrize("header", ["Notes", "Status", "Notes: internal", "Checked by", "Huomautukset", "To do?"])
def test_a_column_of_notes_is_left_unread_with_a_warning(tmp_path, header):
    graph = read(tmp_path / "t.csv", as_csv([["id", "type", header], ["A", "class", "ask"]]))
    assert triples(graph) == turtle(":A a owl:Class .")
    assert warnings(tmp_path / "t.csv") == [("column-not-read", 1, header, f'the column "{header}" is not read')]


def test_only_a_table_among_the_unread_worksheets_gets_a_warning(tmp_path):
    table = [["Term", "label@en", "Used on"], ["scale", "the scale", "A"]]
    sheets = {"about": [["Read me"], ["first"]], "terms": [["id", "type"], ["A", "class"]], "# old": table}
    workbook(**sheets, more=[["Properties"], *table]).save(tmp_path / "t.xlsx")
    cause = 'the worksheet "more" is not read: it has no "id" column, though "Term" may be it'
    assert warnings(tmp_path / "t.xlsx") == [("worksheet-not-read", 2, None, cause)]


def test_another_kind_of_table_has_titles_and_totals_too(tmp_path):
    (tmp_path / "t.csv").write_text("Core, 2024\n\nPath;Element\nex:a;Title, proper\nex:b;Element\n;Total;2\n")
    (block,) = read_blocks(tmp_path / "t.csv", ["element"], ["path"])
    assert [(row.number, row.cell(block.key_index)) for row in block.rows] == [(4, "Title, proper"), (5, "Element")]


@pytest.mark.parametrize(
    ("name", "statements"),
    [
        (
            "second-header.csv",
            [':Plan> <http://www.w3.org/2000/01/rdf-schema#label> "Plan"@en', '"A drawing of a house.'],
        ),
        ("second-header-language.csv", ['"Kartta"@fi']),
        ("windows-1252.csv", ['"„Fuß“"@de', '"« ÉTÉ »"@fr']),
        ("mac-roman.csv", ['"Yö"@fi', '"Kesä"@fi', '"café"@fr']),
        *((name, ['"Map"@en']) for name in ("unicode-text.txt", "old-excel.xls", "text-named.xls", "libreoffice.ods")),
    ],
)
def test_the_public_cases(shared, tmp_path, name, statements):
    assert run("convert", shared / "cases/files" / name, tmp_path / "t.nt", "--base", "urn:o:").code == 0
    assert [each for each in statements if each not in (tmp_path / "t.nt").read_text("utf-8")] == []


@pytest.mark.parametrize(
    ("name", "rule", "words"),
    [("notes-column.csv", "column-not-read", '"Notes"'), ("other-id-header.xlsx", "worksheet-not-read", '"Term" may')],
)
def test_check_reports_what_was_not_read(shared, name, rule, words):
    (finding,) = run("check", shared / "cases/files" / name, "--base", EX, "--format", "json").findings(rule)
    assert (finding["severity"], words in finding["message"]) == ("warning", True)
