import csv

import openpyxl
import pytest

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OBO, RDFS, SKOS
from ontopress.project.merge import load
from ontopress.project.project import open_project
from releasing import Maintainer
from support import EX, PREFIXES, run, snapshot, unreleased_bffi, write_project

BODY = """:Book a owl:Class ;
    rdfs:label "Book"@en, "Bok"@sv ;
    skos:definition "A long text."@en .
:Map a owl:Class ;
    skos:prefLabel "=Map"@en ;
    rdfs:comment "A picture of land."@en, "En bild."@sv .
:Old a owl:Class ; owl:deprecated true ; rdfs:label "Old"@en .
"""


def rows_of(path, delimiter=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def difference(project, table):
    before = set(load(open_project(project)).graph)
    result = run("localize", "sv", "--from", table, "--project", project)
    assert result.code == 0, result.out + result.err
    after = set(load(open_project(project)).graph)
    return after - before, before - after


def test_a_swedish_sheet_of_bffi_comes_back_as_only_its_labels(tmp_path):
    project, sheet = unreleased_bffi(tmp_path / "o"), tmp_path / "sv.xlsx"
    assert run("localize", "sv", "--out", sheet, "--project", project).code == 0
    ontology, book = load(open_project(project)), openpyxl.load_workbook(sheet)
    header, *rows = book.active.rows
    assert [cell.value for cell in header][::2] == ["id", "label@sv", "definition@sv"]
    assert len(rows) == sum(not term.deprecated for term in ontology.terms.values())
    filled = set()
    for number, row in enumerate(rows[::40]):
        row[2].value = f'Å "{number}"'
        filled.add((ontology.prefixes.expand(row[0].value), RDFS.label, Literal(row[2].value, "sv")))
    book.save(sheet)
    assert difference(project, sheet) == (filled, set())
    assert run("fmt", "--check", "--project", project).code == 0
    assert "Nothing to change" in run("localize", "sv", "--from", sheet, "--project", project).out


def test_only_what_is_missing_or_stale_goes_out(tmp_path):
    maintainer, sheet = Maintainer(tmp_path / "o"), tmp_path / "sv.csv"
    maintainer.edit(BODY)
    maintainer.released("1.0.0")
    maintainer.edit(BODY.replace("of land", "of the earth"))
    assert "2 texts missing in sv, and 1 stale" in maintainer.run("localize", "sv", "--out", sheet).out
    stale = 'The definition is "En bild.", but in 1.0.0 its original was "A picture of land.".'
    assert [list(row.values()) for row in rows_of(sheet)] == [
        ["o:Book", "", "", "A long text.", "", 'The label is "Bok".'],
        ["o:Map", "'=Map", "", "A picture of the earth.", "", stale],
    ]
    sheet.write_text(
        sheet.read_text("utf-8").replace('Map","","A', 'Map","Karta","A').replace('h.",""', 'h.","Jorden."'), "utf-8"
    )
    refused = maintainer.run("localize", "sv", "--out", sheet)
    assert (refused.code, "would be lost" in refused.err) == (2, True)
    assert difference(maintainer.root, sheet) == (
        {(EX + "Map", SKOS.prefLabel, Literal("Karta", "sv")), (EX + "Map", RDFS.comment, Literal("Jorden.", "sv"))},
        {(EX + "Map", RDFS.comment, Literal("En bild.", "sv"))},
    )
    assert "1 text missing in sv, and 0 stale" in maintainer.run("localize", "sv", "--out", sheet).out


def test_babelon(tmp_path):
    body = f'<{OBO.X_1}> a owl:Class ; rdfs:label "cell" ; <{OBO.IAO_0000115}> "A unit." .'
    project, table = (
        write_project(tmp_path / "p", body, f'[ontology]\nnamespaces = ["{OBO.X_}"]'),
        tmp_path / "x-sv.babelon.tsv",
    )
    assert run("localize", "sv", "--out", table, "--project", project).code == 0
    columns = (
        "source_language",
        "source_value",
        "subject_id",
        "predicate_id",
        "translation_language",
        "translation_status",
    )
    assert [[row[each] for each in columns] for row in rows_of(table, "\t")] == [
        ["en", "cell", "X:1", "rdfs:label", "sv", "NOT_TRANSLATED"],
        ["en", "A unit.", "X:1", "IAO:0000115", "sv", "NOT_TRANSLATED"],
    ]
    text = table.read_text("utf-8").replace("cell\t", "cell\tcell").replace("A unit.\t", "A unit.\tEn enhet.")
    more = "en\tsv\tX:1\tskos:altLabel\t\tkammare\tOFFICIAL\nen\tfi\tX:1\trdfs:label\tcell\tsolu\tOFFICIAL\n"
    table.write_text(text.replace("subject_id\tpredicate_id", "Subject Id\tPredicate Id") + more, "utf-8")
    added = {(OBO.X_1, OBO.IAO_0000115, Literal("En enhet.", "sv")), (OBO.X_1, SKOS.altLabel, Literal("kammare", "sv"))}
    assert difference(project, table) == (added, set())


def test_a_module_of_the_language_takes_its_texts(tmp_path):
    project = write_project(tmp_path / "p", BODY)
    (project / "modules/sv.ttl").write_text(PREFIXES)
    (tmp_path / "t.csv").write_text("id,label@en,label@sv\nMap,Chart,Karta")
    before = (project / "modules/o.ttl").read_bytes()
    out = run("localize", "sv", "--from", tmp_path / "t.csv", "--project", project).out
    assert 'the label that this translates is now "=Map"' in out
    assert ':Map skos:prefLabel "Karta"@sv .' in (project / "modules/sv.ttl").read_text()
    assert (project / "modules/o.ttl").read_bytes() == before


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,label@sv\n:Map,Karta\n:Bok,Bok", 't.csv:3 (row 3, column "label@sv"): error: o has no term :Bok'),
        ("id,label@sv\n:Map,Karta\n:Map,Atlas", "row 2 has another translation"),
        ("id,label@sv\n:Map,#NAME?", "spreadsheet error"),
        ("id,label@sv\n,Karta", "name is missing"),
        ("id,label@en,label@fi\n:Map,Map,kartta", "nothing in sv, but in en and fi"),
        ("id,label_sv\n:Map,Karta", 'did you mean "label@sv"?'),
        ("id,svenska\n:Map,Karta", "nothing in sv"),
        ("term,label@sv\n:Map,Karta", 'no column "id"'),
    ],
)
def test_a_wrong_sheet_changes_nothing(tmp_path, text, message):
    before = snapshot(write_project(tmp_path / "p", BODY))
    (tmp_path / "t.csv").write_text(text)
    result = run("localize", "sv", "--from", tmp_path / "t.csv", "--project", tmp_path / "p")
    assert (result.code, snapshot(tmp_path / "p")) == (2, before)
    assert message in result.err
