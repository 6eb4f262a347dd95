import pytest

from ontopress.model.findings import Finding
from ontopress.pipeline.building import new_findings
from ontopress.pipeline.building.new_findings import only_in
from releasing import FIRST, Maintainer

LABELLED = ':Map a owl:Class ; rdfs:label "map"@en, "kartta"@fi ; skos:definition "A map."@en, "Kartta."@fi .\n'


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    maintainer = Maintainer(tmp_path_factory.mktemp("new") / "o")
    maintainer.released("1.0.0")
    maintainer.edit(FIRST + LABELLED + ":atlas a owl:Class .")
    maintainer.released("1.1.0", "2024-07-07")
    return maintainer


def new(maintainer, *version):
    result = maintainer.run("check", "--format", "json", "--fail-on", "warning", "--new", *version)
    return result.code, {(each["rule"], each["term"].rpartition("/")[2]) for each in result.json["findings"]}


def test_only_what_the_release_did_not_have_fails(released, tmp_path):
    maintainer = released.copy(tmp_path / "o")
    # Lines move, and a fault that has shrunk is not new.
    maintainer.edit('\n\n:atlas a owl:Class ; rdfs:label "atlas"@en .\n' + LABELLED + FIRST)
    assert new(maintainer) == (0, set())
    assert new(maintainer, "1.0.0") == (
        1,
        {(rule, "atlas") for rule in ("missing-label", "missing-definition", "naming-case")},
    )
    maintainer.edit(FIRST + LABELLED.replace(', "Kartta."@fi', "") + ":atlas a owl:Class .")
    assert new(maintainer) == (0, {("missing-definition", "Map")})
    lines = maintainer.run("check").out.splitlines()
    assert lines[0] == "New since 1.1.0:"
    assert "o:Map has no definition in fi" in lines[2]
    assert "Already in 1.1.0:" in lines
    assert "1 new since 1.1.0" in lines[-1]
    results = maintainer.run("check", "--format", "sarif").json["runs"][0]["results"]
    assert [each["baselineState"] for each in results[:2]] == ["new", "unchanged"]


def test_a_release_is_checked_once_and_never_by_a_build(released, tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))
    examined, real = [], new_findings.examine_loaded
    monkeypatch.setattr(new_findings, "examine_loaded", lambda *given, **_: examined.append(given) or real(*given))
    released.built(tmp_path / "out")
    assert not examined
    assert new(released) == new(released) == (0, set())
    assert len(examined) == 1


def test_an_unknown_version_and_no_archive(released, tmp_path):
    result = released.run("check", "--new", "0.9.0")
    assert (result.code, "use one of 1.0.0, 1.1.0" in result.err) == (2, True)
    assert new(Maintainer(tmp_path / "o"))[0] == 1


def test_a_damaged_archive_is_a_finding_and_hides_no_other(released, tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))
    maintainer = released.copy(tmp_path / "o")
    maintainer.write("releases/1.1.0/o.ttl", "")
    result = maintainer.run("check", "--format", "json")
    assert result.findings("archive-altered") and result.findings("missing-label")


@pytest.mark.parametrize(
    ("rule", "before", "after", "is_new"),
    [
        ("duplicate-label", "abc", "cb", False),
        ("duplicate-label", "ab", "abc", True),
        ("upstream-conflict", "abc", "ab", False),
        ("mapping-domain", "ab", "ac", True),
        ("unsatisfiable", "ab", "ac", False),
    ],
)
def test_findings_are_matched_by_their_terms(rule, before, after, is_new):
    old, now = (Finding(terms[0], terms, "", None, tuple(terms[1:]), rule=rule) for terms in (before, after))
    assert only_in([now], [old]) == [now] * is_new
    assert len(only_in([old, old], [old])) == 1


def test_a_warning_from_reading_the_sources_is_new_only_once(tmp_path):
    maintainer = Maintainer(tmp_path / "o")
    maintainer.write("modules/t.csv", "id,type,Notes\no:Atlas,class,ask\n")
    maintainer.released("1.0.0")
    (finding,) = maintainer.run("check", "--format", "json").findings("column-not-read")
    assert finding["new"] is False
