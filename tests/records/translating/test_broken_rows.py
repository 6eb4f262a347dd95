"""What `check` and `translate` say of a crosswalk that is wrong."""

import csv

import pytest

from crosswalking import ELEMENTS, HEADER, ROWS, SETTINGS, theatre
from ontopress.checks.profile_rules import FAMILY
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.upstream.vocabularies import cached_upstream
from sheet_samples import workbook
from support import run
from translating import OPENING, turtle, updates_of, written

CREDIT = "ex:Play > ex:credit > ex:Credit > ex:agent > ex:Agent"
GOOD = "up:remark,ex:Play > ex:note > ex:Note,,,\n"


def findings(folder):
    project = open_project(folder)
    ontology = load(project)
    upstream = cached_upstream(project, ontology.prefixes)
    evidence = {"project": project, "ontology": ontology, "upstream": upstream, "pins": upstream}
    return [finding for rule in FAMILY.rules for finding in rule.run(evidence)]


def translated(project, text="r:p a up:Play .", to="ex"):
    (project / "x.ttl").write_text(OPENING + text, encoding="utf-8")
    return run("translate", project / "x.ttl", "--project", project, "--to", to, "--out", project / "out")


def test_a_sound_crosswalk_has_no_finding(tmp_path):
    assert findings(theatre(tmp_path)) == []


@pytest.mark.parametrize(
    ("row", "rule", "column", "words"),
    [
        ("up:autor,ex:Play > ex:acts,,,", "term", "property", "did you mean up:author?"),
        ("up:id,ex:Play > ex:code > ex:Cod,,,", "term", "path", "did you mean ex:Code?"),
        (f"up:author,{CREDIT},,ex:rol = ex:Writer,", "term", "fixed", "did you mean ex:role?"),
        (f"up:author,{CREDIT},,a = ex:title,", "term", "fixed", "stands where a class belongs"),
        ("up:id,ex:Play > ex:text,,,", "path", "path", "ex:text belongs on ex:Title"),
        ("up:id,ex:Play > ex:title > ex:Note,,,", "path", "path", "ex:title takes ex:Title"),
        ("up:id,up:Play > ex:note,,,", "path", "path", "up:Play is no class of ex"),
        ("ex:acts,ex:Play > ex:acts,,,", "path", "property", "the project's own term"),
        ("up:run,ex:Play > ex:acts,,,", "path", "path", "takes a resource, but its path does not"),
        ("up:id,ex:Play > ex:acts,shared,,", "path", "node", "none to share"),
        (f'up:author,{CREDIT},,"ex:kind = ""k""",', "path", "fixed", "ex:kind belongs on ex:Title"),
        (f'up:author,{CREDIT},,"ex:role = ""k""",', "path", "fixed", "takes a resource"),
        (f"up:author,{CREDIT},,ex:Note > ex:role = ex:Writer,", "path", "fixed", "the path has no ex:Note"),
        (f"up:author,{CREDIT},,ex:role = ex:Writr,", "path", "fixed", "has no ex:Writr"),
        ("up:born,ex:Play > ex:acts,,,broader", "domain", "path", "applies to up:Person"),
        ("up:id,ex:Play > ex:old,,,", "deprecated", "path", "ex:old is deprecated"),
        ("up:warning,ex:Play > ex:note > ex:Note,,,", "ambiguous", "path", "up:warning and up:remark (row 2)"),
    ],
)
def test_a_row_that_does_not_hold_is_a_finding_at_its_cell(tmp_path, row, rule, column, words):
    project = theatre(tmp_path, GOOD + row)
    (found,) = findings(project)
    assert (found.rule, found.place.file[-9:], *found.place[1:]) == (f"crosswalk-{rule}", "plays.csv", 3, column)
    assert words in found.message
    result = translated(project)
    if rule in ("term", "path"):
        assert (result.code, f'plays.csv:3 (row 3, column "{column}"): error: {found.message}' in result.err) == (
            2,
            True,
        )
    else:
        assert result.code == 0


@pytest.mark.parametrize(
    ("row", "column", "words"),
    [
        ("up:id,ex:Play,,,", "path", "not a whole path"),
        ("up:id,,,,", "path", "no element table has one"),
        (",ex:Play > ex:acts,,,", "property", "has no property"),
        ("upp:id,ex:Play > ex:acts,,,", "property", 'did you mean "up:"?'),
        (f"up:id,{CREDIT},,ex:role Writer,", "fixed", "not a property with a value"),
        (f"up:id,{CREDIT},,ex:role = Writer,", "fixed", "not one term"),
        (f"up:id,{CREDIT},,ex:role = {{property}}; ex:note = {{property}},", "fixed", "stands twice"),
        ("up:id,ex:Play > ex:acts,,,wider", "coverage", "exact, broader, narrower or none"),
        ("up:id,ex:Play > ex:acts,,,none", "coverage", "but the row has a path"),
    ],
)
def test_a_cell_that_cannot_be_read_is_refused_at_its_place(tmp_path, row, column, words):
    result = translated(theatre(tmp_path, GOOD + row))
    assert (result.code, f'plays.csv:3 (row 3, column "{column}")' in result.err, words in result.err) == (
        2,
        True,
        True,
    )


def test_a_finding_in_a_workbook_names_its_worksheet(tmp_path):
    project = theatre(tmp_path, GOOD)
    rows = list(csv.reader([HEADER, "up:id,ex:Play > ex:text,,,"]))
    workbook(Codes=rows).save(project / "crosswalks/more.xlsx")
    (found,) = findings(project)
    assert (found.place.file[-9:], found.place.line, found.message[-17:]) == ("more.xlsx", 2, "(worksheet Codes)")


def test_a_misspelt_header_is_refused(tmp_path):
    assert 'is nearly "fixed"' in translated(theatre(tmp_path, header=HEADER.replace("fixed", "fixd"))).err


def test_a_crosswalk_among_the_profiles_is_shown_its_folder(tmp_path):
    assert "belongs in the folder crosswalks" in translated(theatre(tmp_path, GOOD, elements=HEADER + ROWS)).err


def test_rows_that_cannot_be_told_apart_are_not_guessed_at_but_a_broader_one_gives_way(tmp_path):
    record = 'r:p a :Play ; :title [ a :Title ; :text "T" ] .'
    row = "up:otherTitle,ex:Play > ex:title > ex:Title > ex:text,,,"
    for coverage, expected in (("", "r:p a up:Play ."), ("broader", 'r:p a up:Play ; up:title "T" .')):
        project = theatre(tmp_path / f"p{coverage}", row + coverage)
        assert [each.rule for each in findings(project)] == ([] if coverage else ["crosswalk-ambiguous"])
        translated(project, record, "Up")
        assert turtle(written(project / "out/x")[0]) == turtle(expected)


def test_element_rows_that_cannot_be_told_apart_are_only_noted(tmp_path):
    (found,) = findings(theatre(tmp_path, GOOD, elements=ELEMENTS + "Scenes,up:setting,ex:Play > ex:acts,\n"))
    assert (found.rule, found.severity, found.place.file[-8:]) == ("crosswalk-ambiguous", "note", "core.csv")


def test_a_stale_entry_of_translate_is_a_finding_and_the_updates_do_without_it(tmp_path):
    project = theatre(tmp_path / "stale", settings=SETTINGS + 'terms = { "up:scheme" = "ex:gone" }')
    result = run("check", "--project", project, "--format", "json")
    (found,) = result.findings("translate-entry")
    assert (result.code, found["file"][-14:], "ex:gone" in found["message"]) == (1, "ontopress.toml", True)
    assert "ex:gone" in (project / "ontopress.toml").read_text("utf-8").splitlines()[found["line"] - 1]
    assert updates_of(project) == updates_of(theatre(tmp_path / "sound"))
