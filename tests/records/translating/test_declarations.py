"""Mistakes in `[translate]` and in --to."""

import pytest

from support import run, write_project
from translating import OPENING, TABLE, small_profile, updates_of


def refusal(project, tmp_path, to="ex"):
    (tmp_path / "x.ttl").write_text(OPENING + "r:b a up:Document .", encoding="utf-8")
    result = run("translate", tmp_path / "x.ttl", "--project", project, "--to", to, "--out", tmp_path / "out")
    assert result.code == 2
    assert not (tmp_path / "out").exists()
    return result.err


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ('"up:gist"', '"up:gists"', "did you mean up:gist?"),
        ('"ex:summary"', '"ex:sumary"', "did you mean ex:summary?"),
        ('"ex:summary"', '"summary"', "neither an IRI nor a name with a known prefix"),
        ('"ex:language"', '"ex:title"', "no mapping links up:language with ex:title"),
        ('"up:Song"', '"up:Songs"', "did you mean up:Song?"),
        ('keeps = "ex:Tune"', 'keeps = "ex:title"', "stands where a class belongs"),
        ('keeps = "ex:Tune"', 'keeps = "up:Hymn"', "on the same side"),
        ('default = "ex:Take"', 'default = "ex:Book"', "no part has the class ex:Book"),
        ('class = "ex:Take"', 'class = "ex:Taek"', "did you mean ex:Take?"),
        ("{iri}#take", "{id} take", "is no pattern of an IRI"),
        ("{iri}#take", "{iri}", "is no pattern of an IRI"),
        ('"ex:takeOf"', '"ex:author"', "cannot link ex:Take with ex:Tune"),
        ("[translate.terms]", '[translate]\ntogether = [["Up", "Upp"]]\n[translate.terms]', 'did you mean "Up"?'),
    ],
)
def test_a_wrong_entry_is_refused_at_its_line(tmp_path, right, wrong, words):
    project = small_profile(tmp_path / "p", TABLE.replace(right, wrong))
    lines = (project / "ontopress.toml").read_text("utf-8").splitlines()
    marked = max(wrong.splitlines(), key=len)
    number = next(number for number, line in enumerate(lines, 1) if marked in line)
    error = refusal(project, tmp_path)
    assert any(
        f"ontopress.toml:{number}: error" in each and words in each for each in error.replace("\n  ", " ").splitlines()
    ), error


def test_an_unknown_name_is_refused_with_the_known_ones(profile, tmp_path):
    assert "give --to ex or Up" in refusal(profile, tmp_path, "MARC")


def test_a_project_without_mappings_has_nothing_to_translate_by(tmp_path):
    project = write_project(tmp_path / "p", ":A a owl:Class .")
    assert "has no mappings" in refusal(project, tmp_path)
    assert updates_of(project) == {}


def test_without_the_pinned_copy_the_mappings_serve_and_the_report_says_so(profile, translate, tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "empty"))
    output, rest, report = translate('r:b up:title "T" ; up:subtitle "S" .')
    assert ('"T"' in output, '"S"' in output, '"S"' in rest) == (True, False, True)
    assert "ontopress fetch" in report["skipped_reasons"]["upstream"]
    assert all("made with no copy of Up" in text for text in updates_of(profile).values())
