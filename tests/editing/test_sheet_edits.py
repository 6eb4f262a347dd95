import csv
import io
import shutil
import zipfile

import openpyxl
import pytest

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import DCT, OWL, RDF, RDFS
from ontopress.project.merge import load
from ontopress.project.project import open_project
from sheet_samples import workbook
from support import EX, ROOT, run

BFFI = "http://urn.fi/URN:NBN:fi:schema:bffi:"
SETTINGS = f'[ontology]\nnamespaces = ["{EX}"]\n[prefixes]\nex = "{EX}"\n'
ROWS = [
    ["id", "type", "label@fi", "subClassOf", "domain", "# notes"],
    ["Book", "class", "Book", "Work", "", "Book; ask"],
    ["Work", "class", "teos  tänään", "", "", ""],
    ["ex:Map", "class", "kartta", "ex:Book | Work", "", ""],
    ["title", "datatype property", "nimeke", "", "[Book, Map]", ""],
]


def project(folder, name, content):
    (folder / "modules").mkdir()
    (folder / "modules" / name).write_bytes(content)
    (folder / "ontopress.toml").write_text(SETTINGS)
    return folder / "modules" / name


def saved(rows, delimiter, newline, encoding, quoting):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=newline, quoting=quoting).writerows(rows)
    return text.getvalue().encode(encoding)


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("t.csv", (",", "\n", "utf-8", csv.QUOTE_MINIMAL)),
        ("t.csv", (";", "\r\n", "cp1252", csv.QUOTE_MINIMAL)),
        ("t.csv", (",", "\r\n", "utf-8-sig", csv.QUOTE_ALL)),
        ("t.tsv", ("\t", "\r\n", "utf-16", csv.QUOTE_MINIMAL)),
    ],
)
def test_only_the_cells_that_must_change_do(tmp_path, name, form):
    sheet = project(tmp_path, name, saved(ROWS, *form))
    for command in (["rename", "ex:Book", "ex:Text"], ["fix"], ["deprecate", "Map", "--replaced-by", "Work"]):
        result = run(*command, "--project", tmp_path)
        assert result.code == 0, result.out + result.err
    assert sheet.read_bytes() == saved(
        [
            [*ROWS[0], "deprecated", "replacedBy"],
            ["Text", "class", "Book", "Work", "", "Book; ask", "", ""],
            ["Work", "class", "teos tänään", "", "", "", "", ""],
            ["ex:Map", "class", "kartta", "ex:Text | Work", "", "", "true", "Work"],
            ["title", "datatype property", "nimeke", "", "[Text, Work]", "", "", ""],
        ],
        *form,
    )


def test_a_workbook_keeps_all_but_the_changed_cells(tmp_path):
    book = workbook(terms=ROWS, **{"# sums": [["=1+1"]]})
    book["terms"]["A2"].font = openpyxl.styles.Font(bold=True)
    book.save(content := io.BytesIO())
    sheet = project(tmp_path, "t.xlsx", content.getvalue())
    preview = run("rename", "Book", "Text", "--keep-old", "--dry-run", "--project", tmp_path)
    assert "+terms!2: Text | class | Book | Work |  | Book; ask" in preview.out.splitlines()
    assert run("rename", "Book", "Text", "--keep-old", "--project", tmp_path).code == 0
    terms = openpyxl.load_workbook(sheet)["terms"]
    assert (terms["A2"].value, terms["A2"].font.bold) == ("Text", True)
    assert [cell.value for cell in terms[6]] == ["Book", "class", "Book", None, None, None, "true", "Text"]
    with zipfile.ZipFile(content) as old, zipfile.ZipFile(sheet) as new:
        assert [name for name in old.namelist() if old.read(name) != new.read(name)] == ["xl/worksheets/sheet1.xml"]


@pytest.fixture
def mapped(shared, tmp_path):
    for file in (ROOT / "docs/examples/lkd-sheet/ontopress.toml", *(shared / "data/bffi/sheet-0.7.0").iterdir()):
        shutil.copyfile(file, tmp_path / file.name)
    return tmp_path


def changed_lines(result):
    assert result.code == 0, result.out + result.err
    return sum(line[:1] == "+" for line in result.out.split("\n")[2:])


def test_a_column_map_deprecates_in_its_own_way(mapped):
    command = ("rename", "bffi:awards", "bffi:award", "--keep-old", "--project", mapped)
    assert changed_lines(run(*command, "--dry-run")) == 3
    run(*command)
    graph = load(open_project(mapped)).graph
    assert graph.linked(BFFI + "award", RDFS.domain) == [BFFI + "Expression"]
    assert {predicate: list(values) for predicate, values in graph.about(BFFI + "awards").items()} == {
        DCT.isReplacedBy: [BFFI + "award"],
        RDF.type: [OWL.DeprecatedProperty],
        RDFS.label: [Literal("award", "en"), Literal("palkinto", "fi")],
        OWL.deprecated: [Literal("true", "", "http://www.w3.org/2001/XMLSchema#boolean")],
    }


def test_unions_and_statuses_under_a_column_map(mapped):
    assert changed_lines(run("fix", "inverse-mismatch", "--dry-run", "--project", mapped)) in range(2, 12)
    assert run("fix", "inverse-mismatch", "--project", mapped).code == 0
    assert run("deprecate", "bffi:Text", "--replaced-by", "bffi:Expression", "--project", mapped).code == 0
    assert load(open_project(mapped)).term(BFFI + "Text").replacements == [BFFI + "Expression"]
    assert not run("check", "--project", mapped, "--format", "json", "--reasoner", "none").findings("inverse-mismatch")
