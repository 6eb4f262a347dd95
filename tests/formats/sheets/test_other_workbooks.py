"""An .ods or .xls workbook reads as an xlsx one does, and a sheet is known under any name."""

import datetime
import io
import zipfile

import pytest
import xlwt

from ontopress.errors import OntopressError, Place
from ontopress.formats.sheets.rows import NOT_CALCULATED, Row
from ontopress.formats.sheets.table import is_sheet, open_table
from sheet_samples import read, triples, turtle, workbook


def ods(*tables):
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"'
        for each in ("office", "style", "table", "text")
    )
    hidden = '<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>'
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        body = f"<office:body><office:spreadsheet>{''.join(tables)}</office:spreadsheet></office:body>"
        archive.writestr("content.xml", f"<office:document-content {spaces}>{hidden}{body}</office:document-content>")
    return open_table(packed.getvalue(), Place("t.ods")).rows


def table(*rows, attributes=""):
    return f'<table:table table:name="t" {attributes}>{"".join(rows)}</table:table>'


def row(*cells, times=1):
    return f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'


def cell(shown="", attributes=""):
    return f"<table:table-cell {attributes}>{shown and f'<text:p>{shown}</text:p>'}</table:table-cell>"


@pytest.mark.parametrize(
    ("shown", "attributes", "text"),
    [
        ('a<text:s text:c="2"/><text:span>b</text:span></text:p><text:p>c', "", "a  b\nc"),
        ("a</text:p><office:annotation><text:p>ask</text:p></office:annotation><text:p>", "", "a"),
        ("007", 'office:value-type="float" office:value="7"', "007"),
        ("1,10", 'office:value-type="float" office:value="1.1"', "1.10"),
        ("1,000", 'office:value-type="float" office:value="1000"', "1000"),
        ("0.13", 'office:value-type="float" office:value="0.125"', "0.125"),
        ("16.09.24", 'office:value-type="date" office:date-value="2024-09-16"', "2024-09-16"),
        ("TOSI", 'office:value-type="boolean" office:boolean-value="true"', "true"),
        ("#REF!", 'table:formula="of:=#REF!" office:value-type="string" office:string-value=""', "#REF!"),
        ("", 'table:formula="of:=1+1"', NOT_CALCULATED),
    ],
)
def test_an_ods_cell(shown, attributes, text):
    assert ods(table(row(cell(shown, attributes)))) == [Row(1, (text,), "t")]


def test_repeated_merged_and_hidden_parts_of_an_ods():
    empty = cell("", 'table:number-columns-repeated="16000"')
    first = row(cell("a", 'table:number-columns-repeated="2"'), cell("m", 'table:number-rows-spanned="2"'), empty)
    second = row(cell("b"), cell(), "<table:covered-table-cell/>")
    hidden = table(row(cell("old")), attributes='table:style-name="hidden"')
    found = ods(table(row(empty, times=2), first, second, row(empty, times=10**6)), hidden)
    assert found == [Row(3, ("a", "a", "m"), "t"), Row(4, ("b", "", "m"), "t")]


def test_an_ods_that_repeats_a_cell_past_the_limit_is_refused():
    with pytest.raises(OntopressError, match="spans more than"):
        ods(table(row(cell("a", 'table:number-columns-repeated="16000"'), times=10**6)))


def test_the_cells_of_an_xls():
    book, saved = xlwt.Workbook(), io.BytesIO()
    sheet, old = book.add_sheet("t"), book.add_sheet("old")
    for column, (value, form) in enumerate([("Ääni", "@"), (7, "000"), (datetime.date(2024, 9, 16), "d.m.yy")]):
        sheet.write(1, column, value, xlwt.easyxf(num_format_str=form))
    sheet.write_merge(1, 2, 3, 3, True)
    sheet.row(2).set_cell_error(0, "#REF!")
    old.write(0, 0, "old")
    old.visibility = 1
    book.save(saved)
    assert open_table(saved.getvalue(), Place("t.xls")).rows == [
        Row(2, ("Ääni", "007", "2024-09-16", "true"), "t"),
        Row(3, ("#REF!", "", "", "true"), "t"),
    ]


@pytest.mark.parametrize("name", ["t.xlsm", "t.xls", "t.ods", "t.xlsx", "t.txt", "t.csv.txt", "t.ttl", "t"])
@pytest.mark.parametrize("form", ["workbook", "CSV", "Unicode text"])
def test_a_sheet_is_read_whatever_its_ending(tmp_path, name, form):
    forms = {"CSV": 'Base terms\n"id";"type"\nA;class\n', "Unicode text": "type\tID\r\nclass\tA\r\n".encode("utf-16")}
    content = forms.get(form) or workbook(terms=[["id", "type"], ["A", "class"]])
    assert triples(read(tmp_path / name, content)) == turtle(":A a owl:Class .")


@pytest.mark.parametrize(
    "text",
    [
        '@prefix : <a:> .\n:A :p """\nid,type\n""" .',
        "# Columns: name, id, type\n:A\ta\t:B .",
        "_:a\t<a:p>\t<a:o>\t.\n",
        "format-version: 1.2\n[Term]\nid: A:1\n",
        "Prefix(:=<a:>)\nOntology(\n\tDeclaration(Class(:id))\t)",
        "Prefix: : <a:>\nClass: A\n\tSubClassOf:\tB,\n\tid, uri\n",
        '{"@context": [\n"id",\n"uri"]}',
        "",
    ],
)
def test_an_ontology_in_a_text_file_is_no_sheet(tmp_path, text):
    assert not is_sheet(tmp_path / "o.txt", text.encode())
