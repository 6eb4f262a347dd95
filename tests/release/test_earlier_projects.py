"""Projects and archives that released versions of ontopress wrote. They must never be made anew.

first-project/ is from the commit e6ea980, and second-project/ from cdc3ad6, with the settings that this added.
"""

import shutil
from pathlib import Path

import pytest

from releasing import Maintainer, manifest
from support import snapshot

FIRST_PROJECT = Path(__file__).with_name("first-project")
SECOND_PROJECT = Path(__file__).with_name("second-project")
LOOM = "https://example.org/loom#"
KILN = "https://example.org/kiln#"


@pytest.fixture
def old(tmp_path):
    return Maintainer(shutil.copytree(FIRST_PROJECT, tmp_path / "project"))


def append(path, text):
    path.write_bytes(path.read_bytes() + text.encode())


def test_it_goes_through_build_diff_release_and_publish(old, tmp_path):
    assert manifest(old.built(tmp_path / "out"))["name"] == "kiln"
    append(old.root / "modules/kiln.ttl", ':Jug a owl:Class ; rdfs:label "jug"@en .\n')
    changes = old.run("diff", "--format", "json").json
    assert (changes["bump"], changes["added"], changes["removed"]) == ("minor", [KILN + "Jug"], [])
    assert manifest(old.released("1.1.0"))["prior_version"] == "1.0.0"
    assert old.run("publish", "--out", tmp_path / "www").code == 0
    assert snapshot(old.archive / "1.0.0") == snapshot(FIRST_PROJECT / "releases/1.0.0")
    published = snapshot(tmp_path / "www/1.0.0")
    assert published["kiln.ttl"] == (old.archive / "1.0.0/kiln.ttl").read_bytes()
    pages = b"".join(content for name, content in published.items() if name.endswith(".html"))
    assert all(text in pages for text in (b"Pots are fired twice.", b"Glaze", b"Definitions come later."))
    # Old or new, an archived table reaches no reader with a formula in it.
    tables = [content for name, content in snapshot(tmp_path / "www").items() if name.endswith("shelf.csv")]
    assert len(tables) >= 3
    assert all(b'"\'=3+3"' in content for content in tables)
    assert snapshot(old.archive / "1.1.0").items() <= snapshot(tmp_path / "www/1.1.0").items()


def test_its_unmarked_import_has_no_part_in_the_step(old):
    append(
        old.root / "imports/stuff.ttl",
        "<https://example.org/stuff#Tool> rdfs:subClassOf <https://example.org/stuff#Thing> .",
    )
    changes = old.run("diff", "--format", "json").json
    assert changes["bump"] in ("none", "patch")
    assert {each["term"] for each in changes["changed"]} <= {KILN.rstrip("#")}


@pytest.fixture
def second(tmp_path):
    return Maintainer(shutil.copytree(SECOND_PROJECT, tmp_path / "project"))


def test_the_second_project_builds_as_its_release_and_can_be_made_again(second, tmp_path):
    archived = snapshot(SECOND_PROJECT / "releases/1.0.0")
    built = snapshot(second.built(tmp_path / "out"))
    for name in ("loom.ttl", "loom-reasoned.rdf", "translate-to-goods.ru", "CHANGELOG.md"):
        assert built[name] == archived[name]
    assert manifest(second.built(tmp_path / "remade", "--remake"))["version"] == "1.0.0"
    assert second.run("diff", "--format", "json").json["bump"] == "none"
    assert second.run("translate", second.root / "examples", "--to", "goods", "--out", tmp_path / "goods").code == 0


def test_the_second_project_goes_through_release_and_publish(second, tmp_path):
    append(second.root / "modules/loom.ttl", ':Runner a owl:Class ; rdfs:label "runner"@en ; rdfs:subClassOf :Rug .\n')
    findings = second.run("check", "--new", "--format", "json").json["findings"]
    assert {each["term"] for each in findings} == {LOOM + "Runner"}
    assert second.run("diff", "0.9.0", "--format", "json").json["deprecated"] == [LOOM + "Mat"]
    assert manifest(second.released("1.1.0"))["prior_version"] == "1.0.0"
    assert second.run("publish", "--out", tmp_path / "www").code == 0
    for version in ("0.9.0", "1.0.0"):
        assert snapshot(second.archive / version) == snapshot(SECOND_PROJECT / "releases" / version)
        assert (
            snapshot(second.archive / version).items() <= snapshot(tmp_path / "www" / version.replace(".", "-")).items()
        )
    pages = b"".join(content for name, content in snapshot(tmp_path / "www/1-0-0").items() if name.endswith(".html"))
    texts = ("Koeajo.", "<em>arrived</em>", "<em>woven</em>", "tree of life", "The Goods Board", "tulevat myöhemmin")
    assert [text for text in texts if text.encode() not in pages] == []
