"""DCTAP tables: `validate` and pySHACL on our shapes judge the same records, and must find the same."""

import csv
import shutil
from collections import Counter
from pathlib import Path

import openpyxl
import pyshacl
import pytest
import rdflib
from rdflib.namespace import SH

from library import validate, write_library, write_record
from support import BFFI, EX, ROOT, run

PREFIXES = f"prefix,namespace\nt:,{EX}\next,https://ext.example/\n"
BOOKS = """\
shapeID,shapeLabel,propertyID,propertyLabel,mandatory,repeatable,valueNodeType,valueDataType,valueShape,\
valueConstraint,valueConstraintType,note
book,Book,,,,,,,,,,
,,rdf:type,Class,TRUE,,IRI,,,t:Print,,
,,t:title,Title,yes,no,IRI bnode,,title,,,
,,t:pages,Pages,,,literal,xsd:integer,,1,minInclusive,
,,t:pages,Most pages,,,,,,999.5,maxInclusive,
,,t:issued,Date,,,,xsd:date,,1450-01-01,minInclusive,
,,t:code,Code,,,,,,/^[A-Z]{2}$/,pattern,
,,ext:binding,Binding,,,literal,,,"hard cover, paperback",picklist,
,,ext:medium,Medium,,,IRI,,,ext:paper ext:silk,picklist,
,,ext:subject,Subject,,,,,,"ext:s/, https://s.example/",IRIstem,
,,ext:status,Status,,,,,,épuisé,,
,,ext:sequel | ext:prequel,Series,,0,,,book,,,
title,Title,t:mainTitle,Main title,1,,,,,@en @fi,languageTag,
,,t:mainTitle,Long,,,,,,2,minLength,
,,t:mainTitle,Short,,,,,,5,maxLength,
,,rdf:type,Kind,,,,,,t:Title | t:VariantTitle,picklist,
"""
GOOD = "r:a a :Print, ext:Other ; :title [ :mainTitle 'Yö'@fi ] "
TITLED = "r:a a :Print ; :title [ {} ] ."
CASES = [
    (GOOD + ".", []),
    (GOOD + "; :pages 999 ; :issued '1450-01-01'^^xsd:date ; :code 'FI' ; ext:binding 'hard cover'@en .", []),
    (GOOD + "; ext:medium ext:silk ; ext:subject <https://s.example/1> ; ext:status 'épuisé' ; ext:sequel r:a .", []),
    (GOOD + "; ext:status 'e\\u0301puise\\u0301' .", []),
    (TITLED.format("a :Title, ext:Other ; :mainTitle 'Night'@en-GB"), []),
    ("r:a a :Print .", [("missing-element", "title")]),
    (GOOD + ", [ :mainTitle 'Day'@en ] .", [("repeated-element", "title")]),
    (GOOD + "; :pages 0 .", [("wrong-value", "pages")]),
    (GOOD + "; :pages 1000 .", [("wrong-value", "pages")]),
    (GOOD + "; :pages 5.5 .", [("wrong-value", "pages")]),
    (GOOD + "; :issued '1449-12-31'^^xsd:date .", [("wrong-value", "issued")]),
    (GOOD + "; :issued '2023-02-29'^^xsd:date .", [("wrong-value", "issued")]),
    (GOOD + "; :code 'FIN' .", [("wrong-value", "code")]),
    (GOOD + "; :code [] .", [("wrong-value", "code")]),
    (GOOD + "; ext:binding 'hard' .", [("wrong-value", "binding")]),
    (GOOD + "; ext:binding ext:paperback .", [("wrong-value", "binding")]),
    (GOOD + "; ext:medium ext:clay .", [("wrong-value", "medium")]),
    (GOOD + "; ext:subject 'https://s.example/1' .", [("wrong-value", "subject")]),
    (GOOD + "; ext:subject ext:t .", [("wrong-value", "subject")]),
    (GOOD + "; ext:status 'é' .", [("wrong-value", "status")]),
    (GOOD + "; ext:prequel r:unknown .", [("wrong-value", "sequel")]),
    (TITLED.format(""), [("wrong-value", "title")]),
    (TITLED.format(":mainTitle 'Natt'@sv"), [("wrong-value", "title")]),
    (TITLED.format(":mainTitle 'Natt'"), [("wrong-value", "title")]),
    (TITLED.format(":mainTitle 'A'@en"), [("wrong-value", "title")]),
    (TITLED.format(":mainTitle 'Evening'@en"), [("wrong-value", "title")]),
    (TITLED.format("a :Work ; :mainTitle 'Day'@en"), [("wrong-value", "title")]),
    ("ext:Folio rdfs:subClassOf :Print . r:a a ext:Folio .", [("missing-element", "title"), ("wrong-value", "type")]),
]
OF_PROFILES = ("missing-element", "repeated-element", "wrong-value")
SEVERITIES = {SH.Violation: "error", SH.Warning: "warning", SH.Info: "note"}
MONOGRAPH = {
    "Monograph_AdminMetadata": "monograph_admin_metadata.csv",
    "Monograph_Instance_Print": "monograph_print_instances.csv",
    "Monograph_Work_Text": "monograph_text_works.csv",
}


@pytest.fixture(autouse=True)
def _with_no_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write_table(folder, table=BOOKS, name="books.csv"):
    (folder / "prefixes.csv").write_text(PREFIXES, encoding="utf-8")
    (folder / name).write_text(table, encoding="utf-8")
    return folder / name


def judged(table, *records):
    return run("validate", "--format", "json", "--profile", table, *records)


def kinds(result):
    return sorted((each["rule"], each["term"].replace("#", "/").split("/")[-1]) for each in result.json["findings"])


def shacl_of(table, folder):
    assert run("convert", table, folder / "shapes.ttl").code == 0
    return rdflib.Graph().parse(folder / "shapes.ttl")


def shacl_results(shapes, record, **options):
    _, report, text = pyshacl.validate(rdflib.Graph().parse(record), shacl_graph=shapes, **options)
    assert isinstance(report, rdflib.Graph), text
    keys = (SH.resultSeverity, SH.focusNode, SH.resultPath, SH.resultMessage)
    return [tuple(report.value(result, key) for key in keys) for result in report.objects(None, SH.result)]


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    folder = tmp_path_factory.mktemp("books")
    return write_table(folder), shacl_of(folder / "books.csv", folder)


@pytest.mark.filterwarnings("ignore::pyshacl.errors.ShapeRecursionWarning")
@pytest.mark.parametrize(("body", "expected"), CASES)
def test_every_column_and_constraint(books, tmp_path, body, expected):
    record = write_record(tmp_path / "r.ttl", body)
    result = judged(books[0], record)
    assert (kinds(result), result.code, result.json["skipped"]) == (expected, int(bool(expected)), [])
    assert bool(shacl_results(books[1], record)) == bool(expected)


def test_the_shapes_are_valid_shacl(books, tmp_path):
    assert shacl_results(books[1], write_record(tmp_path / "r.ttl", GOOD + "."), meta_shacl=True) == []


def test_a_finding_has_its_line_and_says_why_a_value_does_not_fit(books, tmp_path):
    record = write_record(tmp_path / "r.ttl", "r:a a :Print ;\n:title r:t .\nr:t :mainTitle 'Natt'@sv .")
    (finding,) = judged(books[0], record).json["findings"]
    assert (finding["line"], finding["related"]) == (3, ["https://example.org/r/a"])
    reason = 'Main title of r:t takes text with the language tag @en or @fi in books, but "Natt" is not that'
    assert [(each["line"], each["text"]) for each in finding["details"]] == [(4, reason)]


def test_a_long_chain_of_value_shapes_needs_no_recursion(tmp_path):
    table = write_table(tmp_path, "shapeID,target,propertyID,mandatory,valueShape\ns,t:Work,t:related,true,s\n")
    links = " ".join(f"r:n{number} :related r:n{number + 1} ." for number in range(3000))
    for last, expected in (("r:n3000 :related r:n0 .", []), ("", [("wrong-value", "related")])):
        assert kinds(judged(table, write_record(tmp_path / "r.ttl", f"r:n0 a :Work . {links} {last}"))) == expected


def test_a_table_without_classes_judges_what_is_no_value(tmp_path):
    table = write_table(tmp_path, "propertyID,mandatory,severity\nt:code,true,sh:Info\nt:related,,\n")
    record = write_record(tmp_path / "r.ttl", "r:a :related r:b . r:b :related r:c . r:d :pages 1 .")
    (finding,) = judged(table, record).json["findings"]
    assert (finding["severity"], finding["message"]) == ("note", "r:a has no t:code, which books requires")
    assert [each[:2] for each in shacl_results(shacl_of(table, tmp_path), record)] == [
        (SH.Info, rdflib.URIRef("https://example.org/r/a"))
    ]
    assert judged(table, write_record(tmp_path / "r.ttl", "r:d :pages 1 .")).findings("nothing-to-check")


def test_a_value_shape_may_be_in_another_table_and_is_never_missed_in_silence(tmp_path):
    table = write_table(tmp_path, "shapeID,target,propertyID,valueShape\nwork,t:Work,t:title,title\n", "works.csv")
    record = write_record(tmp_path / "r.ttl", "r:a a :Work ; :title [] .")
    alone = judged(table, record, "--strict")
    assert (alone.code, kinds(alone)) == (1, [])
    assert "works.csv:2: there is no shape title" in alone.json["skipped_reasons"]["wrong-value"]
    assert kinds(judged(table, record, "--profile", write_table(tmp_path))) == [("wrong-value", "title")]


def test_every_bad_cell_is_reported_in_one_run(tmp_path):
    rows = ["x:a,,,,,", "t:a,maybe,,,,", "t:a,,fatal,,,", "t:a,,,thing,,", "t:a,,,,(,pattern", "t:a,,,,x,minLength"]
    rows += ['t:a,,,,"1,5",minInclusive', "t:a,,,,x,list", "t:a,,,,,picklist", ",true,,,,", "t:a,,,IRI,paper,"]
    header = "propertyID,mandatory,severity,valueNodeType,valueConstraint,valueConstraintType"
    result = judged(write_table(tmp_path, "\n".join([header, *rows])), "r.ttl")
    places = [line.split(":")[1].split()[0] for line in result.err.splitlines() if ": error: " in line]
    assert (result.code, places) == (2, [str(number) for number in range(2, 13)])


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("propertyID,manditory,mandatry\nt:a,,\n", 'nearly "mandatory"'),
        ("shapeID,proprtyID,note\n", 'is it "proprtyID"?'),
        ("propertyID,note\n", "no row with a propertyID"),
        (PREFIXES, "only prefixes"),
    ],
)
def test_a_bad_header_is_refused(tmp_path, table, cause):
    assert cause in judged(write_table(tmp_path, table), "r.ttl").err


def test_a_workbook_with_a_title_and_a_worksheet_of_prefixes(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Our books"],
        [],
        ["Shape ID", "Target", "Property ID", "Mandatory"],
        ["b", "u:Print", "u:code", True],
    ):
        book.active.append(row)
    prefixes = book.create_sheet("prefixes")
    for row in (["Prefix", "Namespace"], ["u", EX]):
        prefixes.append(row)
    book.save(tmp_path / "books.xlsx")
    record = write_record(tmp_path / "r.ttl", "r:a a :Print .")
    assert kinds(judged(tmp_path / "books.xlsx", record)) == [("missing-element", "code")]


def test_a_target_of_the_project_includes_its_sub_classes(tmp_path):
    library = write_library(tmp_path / "p", "target,propertyID,mandatory\no:Edition ; ext:Agent,o:code,true\n")
    record = write_record(tmp_path / "r.ttl", "r:a a :Print . r:b a :Person .")
    (finding,) = validate(library, record, "--profile", "core").json["findings"]
    ((_, focus, _, _),) = shacl_results(shacl_of(library / "profiles/core.csv", tmp_path), record)
    assert finding["related"] == [str(focus)] == ["https://example.org/r/a"]


def test_check_verifies_a_table_of_the_project(tmp_path):
    table = "shapeID,target,propertyID,valueShape\nw,o:Work,o:titel,\nw,,o:pages,ttle\ntitle,,o:mainTitle,\n"
    result = run("check", "--project", write_library(tmp_path / "p", table), "--reasoner", "none", "--format", "json")
    found = [each for each in result.json["findings"] if each["rule"].startswith("profile")]
    assert [(each["rule"], each["severity"], each["line"], each["column"]) for each in found] == [
        ("profile-term", "error", 2, "propertyID"),
        ("profile-path", "warning", 3, "propertyID"),
        ("profile-shape", "warning", 3, "valueShape"),
        ("profile-shape", "warning", 4, "shapeID"),
    ]


def test_an_element_table_as_dctap_says_what_it_cannot_hold(tmp_path):
    library = write_library(tmp_path / "library")
    result = run("convert", library / "profiles/core.csv", tmp_path / "tap.tsv")
    reasons = [block.splitlines() for block in result.err.split("warning: ")[1:]]
    assert [[line.split(": ")[-1] for line in lines[1:]] for lines in reasons] == [
        ["Frequency (2.14)"],
        ["Title proper (2.3)"],
        ["Creator (19.2)"],
        ["Extent (3.4)"],
        ["Title proper (2.3)"],
        [],
        [],
    ]
    assert (result.code, "attribute type" in reasons[-1][0]) == (0, True)
    record = write_record(tmp_path / "r.ttl", "r:a a :Print . r:b a :Novel ; :related [ a :Person ] .")
    (finding,) = judged(tmp_path / "tap.tsv", record).json["findings"]
    assert (finding["severity"], finding["message"]) == ("warning", "r:a has no Title proper (2.3), which tap requires")


@pytest.mark.parametrize("name", ["conser", "lc-core"])
def test_the_profiles_of_bffi_as_dctap_ask_no_more_of_what_a_record_describes(tmp_path, name):
    assert run("convert", BFFI / f"profiles/{name}.csv", tmp_path / "tap.csv").code == 0
    result = judged(tmp_path / "tap.csv", ROOT / "docs/examples/records/serial.ttl")
    # The record only links to its predecessor, which an element table does not judge.
    assert {each["related"][-1].rpartition("/")[2] for each in result.json["findings"]} == {"beacon-work"}
    assert result.json["skipped"] == []


@pytest.mark.parametrize(("table", "counts"), MONOGRAPH.items())
def test_the_monographs_pass_and_fail_as_the_interoperability_group_says(shared, table, counts):
    with (shared / "data/dctap" / counts).open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["rdf_file_path"].startswith("loc/")]
    assert len(rows) == 5
    for row in rows:
        record = shared / "data/records/lc" / row["rdf_file_path"].removeprefix("loc/")
        result = judged(shared / f"data/dctap/{table}.tsv", record)
        found = Counter()
        for each in result.json["findings"]:
            # They also count each reason why a value does not fit its shape.
            found[each["severity"]] += 1 + len(each["details"])
        assert (found["error"], found["warning"]) == (int(row["violations"]), int(row["warnings"]))
        assert result.code == int(row["violations"] != "0")


@pytest.fixture
def monographs(shared, tmp_path):
    project = write_library(tmp_path / "library")
    for name in (*MONOGRAPH, "Monograph_Prefixes"):
        shutil.copyfile(shared / f"data/dctap/{name}.tsv", project / f"profiles/{name}.tsv")
    return project


def under_the_three(project, records):
    found = {record: [] for record in records}
    for each in validate(project, *records, *(f"--profile={name}" for name in MONOGRAPH)).json["findings"]:
        found[Path(each["file"])] += [each] * (each["rule"] in OF_PROFILES)
    return found


def test_pyshacl_finds_the_same_in_all_the_lc_records(shared, monographs, tmp_path):
    shapes = rdflib.Graph()
    for name in MONOGRAPH:
        shapes += shacl_of(monographs / f"profiles/{name}.tsv", tmp_path)
    found = under_the_three(monographs, sorted((shared / "data/records/lc").rglob("*.rdf")))
    assert len(found) == 85
    for record, findings in found.items():
        theirs = Counter((SEVERITIES[severity], str(path)) for severity, _, path, _ in shacl_results(shapes, record))
        assert Counter((each["severity"], each["term"]) for each in findings) == theirs, record


def test_the_shapes_of_a_build_judge_nothing_until_they_are_given_a_target(shared, monographs, tmp_path):
    assert run("build", "--project", monographs, "--no-docs", "--reasoner", "none", "--out", "out").code == 0
    text = (tmp_path / "out/lib.shapes.ttl").read_text(encoding="utf-8")
    record = shared / "data/records/lc/monograph/12516952.cbd.rdf"
    assert shacl_results(rdflib.Graph().parse(data=text, format="turtle"), record) == []
    text += "".join(f"shape:profile.{name} sh:targetSubjectsOf rdf:type .\n" for name in MONOGRAPH)
    theirs = shacl_results(rdflib.Graph().parse(data=text, format="turtle"), record)
    ours = under_the_three(monographs, [record])[record]
    assert Counter(SEVERITIES[each[0]] for each in theirs) == Counter(each["severity"] for each in ours)


@pytest.mark.parametrize(
    ("datatype", "constraint", "kind", "good", "bad"),
    [
        ("", r"^\p{Lu}\p{Ll}+$", "pattern", "'Äiti'", "'äiti'"),
        ("", "^[a-z-[aeiou]]+$", "pattern", "'psst'", "'past'"),
        ("", r"^[\p{L} .]+\P{L}$", "pattern", "'Öö. a1'", "'Öö. ab'"),
        ("", r"^\i\c*$", "pattern", "'a-1'", "'1-a'"),
        ("", r"(?i)^\\p[a-c]\b", "pattern", r"'\\PB c'", "'PB c'"),
        ("xsd:string", "en fi", "languageTag", "'yö'@fi", "'natt'@sv"),
        ("", "A|B", "", "'A|B'", "'A'"),
        ("", "ext:a|ext:b", "", "'ext:a|ext:b'", "ext:a"),
    ],
)
def test_constraints_as_the_specification_has_them(tmp_path, datatype, constraint, kind, good, bad):
    header = "shapeID,target,propertyID,valueDataType,valueConstraint,valueConstraintType"
    table = write_table(tmp_path, f"{header}\nbook,t:Print,t:code,{datatype},{constraint},{kind}\n")
    shapes = shacl_of(table, tmp_path)
    for value, expected in ((good, []), (bad, [("wrong-value", "code")])):
        record = write_record(tmp_path / "r.ttl", f"r:a a :Print ; :code {value} .")
        assert kinds(judged(table, record)) == expected
        assert bool(shacl_results(shapes, record)) == bool(expected)


def test_a_markdown_fence_is_an_error_and_no_shape(tmp_path):
    table = write_table(tmp_path, "```csv\nshapeID,propertyID\nbook,t:code\n```\n")
    result = judged(table, write_record(tmp_path / "r.ttl", "r:a a :Print ."))
    assert (result.code, "books.csv:4" in result.err, "Markdown fence" in result.err) == (2, True, True)
