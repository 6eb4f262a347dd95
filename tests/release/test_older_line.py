"""A patch to a version that is no longer the latest."""

import pytest

from ontopress.formats.graph.names import DCT, OWL
from releasing import FIRST, LATER, MAP, URL, manifest, values
from support import EX, snapshot

CORRECTED = FIRST + MAP + ':Map rdfs:label "Map"@en .'


@pytest.fixture(scope="module")
def patched(history, tmp_path_factory):
    maintainer = history.copy(tmp_path_factory.mktemp("older") / "project")
    maintainer.edit(CORRECTED)
    maintainer.released("1.1.1", "2024-02-20")
    return maintainer


def test_it_is_compared_with_the_release_before_it_in_its_line(patched):
    folder = patched.archive / "1.1.1"
    assert values(folder / "o.ttl", EX, OWL.priorVersion) == [f"{URL}1-1-0/"]
    changelog = (folder / "CHANGELOG.md").read_text("utf-8")
    assert [line for line in changelog.splitlines() if line.startswith("## ")] == [
        "## 1.1.1 (2024-02-20)",
        "## 1.1.0 (2024-02-02)",
        "## 1.0.0 (2024-01-01)",
    ]
    assert changelog.partition("## 1.1.0")[0].count("###") == 1
    assert "### Reworded (1)" in changelog


def test_the_latest_stays_on_top_with_its_own_changes(patched, tmp_path):
    result = patched.run("publish", "--out", tmp_path / "www")
    assert "with 2.0.0 on top" in result.out
    assert (tmp_path / "www/o.ttl").read_bytes() == (patched.archive / "2.0.0/o.ttl").read_bytes()
    assert snapshot(patched.archive / "1.1.1").items() <= snapshot(tmp_path / "www/1-1-1").items()
    changelog = (tmp_path / "www/CHANGELOG.md").read_text("utf-8")
    assert "removed" not in changelog.partition("## 1.2.0")[2].partition("### Deprecated")[0]
    assert "Map" not in changelog.partition("## 1.2.0")[2].partition("## 1.1.1")[0]


def test_each_line_goes_on_by_itself(patched, tmp_path):
    copy = patched.copy(tmp_path / "project")
    assert manifest(copy.built(tmp_path / "old", "--version", "1.1.1"))["version"] == "1.1.1"
    assert manifest(copy.built(tmp_path / "old", "--version", "1.1.2"))["prior_version"] == "1.1.1"
    copy.edit(LATER[-1][2])
    assert manifest(copy.built(tmp_path / "out"))["version"] == "2.0.0"
    folder = copy.released("2.0.1")
    assert (manifest(folder)["prior_version"], list(manifest(folder)["earlier_manifests"])) == ("2.0.0", ["1.1.1"])
    assert values(folder / "o.ttl", EX + "Map", DCT.modified) == ["2024-02-02 (New)"]


@pytest.mark.parametrize(
    ("version", "date", "code", "message"),
    [
        ("1.0.1", "2024-06-06", 1, "too small a step from 1.0.0"),
        ("1.1.2", "2024-02-10", 2, "before that of the last release, 1.1.1"),
        ("1.1.1-rc.1", "2024-06-06", 2, "lower than the last release"),
        ("1.2.0-rc.1", "2024-06-06", 2, "lower than the last release"),
        ("1.5.1", "2024-06-06", 2, "lower than the last release"),
    ],
)
def test_it_is_refused_as_any_release_is(patched, version, date, code, message):
    result = patched.run("release", version, "--date", date, "--dry-run")
    assert result.code == code
    assert message in result.err
