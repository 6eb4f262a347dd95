import shutil
from pathlib import Path

import pytest

from releasing import CLASSES, CURRENT, DEPRECATED, FIRST, MAP, manifest
from support import EX


def replace(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))


DAMAGE = [
    (lambda folder: replace(folder / "o.ttl", b"Book", b"Boot"), "o.ttl differs from its checksum"),
    (lambda folder: replace(folder / "o.rdf", b"\n", b"\r\n"), "o.rdf has had its line ends changed"),
    (lambda folder: replace(folder / "manifest.json", b"2024-01-01", b"2023-01-01"), "manifest.json no longer agrees"),
    (lambda folder: replace(folder / "SHA256SUMS", b"o.nt", b"p.nt"), "SHA256SUMS no longer agrees"),
    (lambda folder: replace(folder / "manifest.json", b'"o.nt"', b'"../../ontopress.toml"'), "cannot be read"),
    (lambda folder: (folder / "manifest.json").write_bytes(b"\xff{"), "cannot be read"),
    (lambda folder: (folder / "site-inputs/record.json").write_text("{}"), "record.json differs"),
    (lambda folder: (folder / "o.nt").unlink(), "o.nt is missing"),
    (lambda folder: (folder / "manifest.json").unlink(), "manifest.json is missing"),
    (lambda folder: (folder / "SHA256SUMS").unlink(), "SHA256SUMS is missing"),
    (lambda folder: (folder / "site-inputs/.extra").touch(), "site-inputs/.extra was not part of it"),
    (lambda folder: folder.rename(folder.with_name("1.0.5")), "holds the release 1.0.0"),
]


@pytest.mark.parametrize(("damage", "message"), DAMAGE)
def test_an_altered_archive_fails_check_and_stops_release_and_publish(released, tmp_path, damage, message):
    damage(released.archive / "1.0.0")
    result = released.run("check", "--format", "json")
    [finding] = result.findings("archive-altered")
    assert (result.code, finding["severity"]) == (1, "error")
    assert message in finding["message"]
    assert released.run("release", "2.0.0").code == 1
    assert released.run("publish", "--out", tmp_path / "www").code == 2
    assert not (tmp_path / "www").exists()


def test_other_files_may_stand_beside_the_releases(released):
    for name in ("README.md", ".gitattributes", "1.0.0/.DS_Store"):
        (released.archive / name).touch()
    assert released.run("check").code == 0


def test_a_release_cannot_be_dropped_or_made_anew(history, maintainer, tmp_path):
    copy = history.copy(tmp_path / "copy")
    shutil.rmtree(copy.archive / "1.0.0")
    [finding] = copy.run("check", "--format", "json").findings("archive-altered")
    assert "1.0.0, which 1.1.0 follows, is missing" in finding["message"]
    maintainer.released("1.0.0", "2023-12-31").rename(copy.archive / "1.0.0")
    [finding] = copy.run("check", "--format", "json").findings("archive-altered")
    assert "1.0.0 is not the one" in finding["message"]


@pytest.mark.parametrize("command", ["check", "diff"])
def test_a_newer_format_asks_for_an_upgrade(released, command):
    (released.archive / "1.0.0/manifest.json").write_text('{"format": 2, "files": "elsewhere"}')
    result = released.run(command)
    assert result.code == 2
    assert "format 2" in result.err
    assert "upgrade ontopress" in result.err


def test_an_archive_in_format_1_still_opens(maintainer, tmp_path):
    """format-1/ was written by the first ontopress. It must never be made anew."""
    shutil.copytree(Path(__file__).with_name("format-1"), maintainer.archive)
    assert manifest(maintainer.built(tmp_path / "out"))["version"] == "1.0.0"
    maintainer.edit(FIRST + MAP)
    maintainer.released("1.1.0")
    assert maintainer.run("diff", "1.0.0", "--format", "json").json["added"] == [EX + "Map"]
    assert maintainer.run("publish", "--out", tmp_path / "www").code == 0


def test_only_a_released_deprecation_allows_a_removal(released):
    released.edit(CLASSES + CURRENT + MAP)
    findings = released.run("check", "--format", "json").findings("removed-without-deprecation")
    assert [each["term"] for each in findings] == [EX + "latitude", EX + "longitude", EX + "writer"]
    line = (released.archive / "1.0.0/o.ttl").read_text().splitlines()[findings[0]["line"] - 1]
    assert line.startswith("o:latitude")
    released.edit(CLASSES + CURRENT + DEPRECATED + MAP)
    released.released("1.1.0")
    released.edit(CLASSES + CURRENT + MAP)
    assert released.run("check").code == 0
