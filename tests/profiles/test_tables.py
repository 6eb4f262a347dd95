import pytest

from library import write_library
from ontopress.errors import OntopressError
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.profiles.elements import Coverage, Requirement
from ontopress.profiles.tables import read_tables, table_cells, table_files
from ontopress.project.project import open_project
from support import BFFI, EX, ROOT


def tables(folder, table):
    return read_tables(open_project(write_library(folder, table)), Prefixes({"o": EX}))


def problems(folder, table):
    with pytest.raises(OntopressError) as caught:
        tables(folder, table)
    return caught.value.problems


def test_a_row_is_read(tmp_path):
    table = (
        f"\ufeffElement;Path;Requirement;MARC\nTitle;o:Work>o:title | <{EX}Edition> > <{EX}title>;Not validated;245\n"
    )
    (profile,) = tables(tmp_path, table)
    (element,) = profile.elements
    assert [path.terms for path in element.paths] == [(EX + "Work", EX + "title"), (EX + "Edition", EX + "title")]
    assert (element.requirement, element.coverage) == (Requirement.NOT_VALIDATED, Coverage.EXACT)
    assert (profile.name, element.cell("MARC"), element.place.line) == ("core", "245", 2)


def test_every_bad_cell_is_reported_in_one_run(tmp_path):
    table = """element,requirement,path,coverage,property,replaces,model-labelled
A,mandatory,o:Work > o:title,,,,
B,,o:Work > > o:Title,,,,
C,,x:Work > o:title,,,,
D,,,exact,,,
E,,o:Work > o:title,none,,,
,,,,,,
,optional,,,,,
A,,,,,,
F,,,,o:a o:b,,
G,,,,,o:title,
H,,,,,,paths
I,,,,,,,stray
J,,o:Work,,,,
K,,o:Work > o:title >,,,,
L,,Work > o:title,,,,
"""
    assert [(each.place.line, each.place.column) for each in problems(tmp_path, table)] == [
        (2, "requirement"),
        (3, "path"),
        (4, "path"),
        (5, "coverage"),
        (6, "coverage"),
        (8, "element"),
        (9, "element"),
        (10, "property"),
        (11, "replaces"),
        (12, "model-labelled"),
        (13, "H"),
        (14, "path"),
        (15, "path"),
        (16, "path"),
    ]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("", 'no column "element"'),
        ("name,path\nA,\n", 'no column "element"'),
        ("element,path,Path\n", 'two columns are named "path"'),
        ("element,requirment\n", 'nearly "requirement"'),
        ("element,upstream_path\n", 'nearly "upstream path"'),
        ('element\n"A\n', "never closed"),
    ],
)
def test_a_bad_header_or_file_is_refused(tmp_path, table, cause):
    (problem,) = problems(tmp_path, table)
    assert cause in problem.cause


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            "core.csv",
            "Core;;\r\n;;\r\nElement;Requirement;Path\r\nYö, päivä;Required.;o:Work > o:title".encode("cp1252"),
        ),
        ("core.tsv", "element\trequirement\tpath\nYö, päivä\trequired\to:Work > o:title\n".encode("utf-16")),
    ],
    ids=["title rows", "Unicode text"],
)
def test_a_table_reads_and_counts_the_same_however_it_is_saved(tmp_path, name, content):
    project = open_project(write_library(tmp_path))
    (tmp_path / "profiles/core.csv").unlink()
    (tmp_path / "profiles" / name).write_bytes(content)
    (tmp_path / "profiles/notes.tsv").write_text("who\twhat\n")
    ((element,),) = (profile.elements for profile in read_tables(project, Prefixes({"o": EX})))
    assert (element.name, element.requirement, len(element.paths)) == ("Yö, päivä", Requirement.REQUIRED, 1)
    assert [path.name for path in table_files(project)] == [name]
    assert [len(row) for row in table_cells(project)["core"]] == [3, 3]


def test_further_columns_are_not_taken_for_slips(tmp_path):
    (profile,) = tables(tmp_path, "element,part,page,MARC,source\nA,,,,\n")
    assert len(profile.columns) == 5


def test_rows_may_share_a_name_under_different_references(tmp_path):
    (profile,) = tables(tmp_path, "element,reference\nDate,6.4\nDate,6.10\n")
    assert [element.title for element in profile.elements] == ["Date (6.4)", "Date (6.10)"]


def test_loose_files_have_no_tables(tmp_path):
    write_library(tmp_path)
    (tmp_path / "o.ttl").touch()
    assert read_tables(open_project(files=[tmp_path / "o.ttl"]), Prefixes()) == []


def test_the_manual_gives_the_coverage_of_bffi():
    project = open_project(BFFI)
    manual = (ROOT / "docs/reference/table-format.md").read_text(encoding="utf-8")
    profiles = read_tables(project, Prefixes(project.settings.prefixes))
    assert [profile.name for profile in profiles] == ["conser", "lc-core", "relations"]
    for profile in profiles:
        counts = [sum(element.coverage is each for element in profile.elements) for each in Coverage]
        assert f"| `{profile.name}` | {len(profile.elements)} | {' | '.join(map(str, counts))} |" in manual
