"""first-project/ was written by ontopress 0.1.0, with its project file and its archive. It must never be made anew."""

import shutil
from pathlib import Path

import pytest

from releasing import Maintainer, manifest
from support import snapshot

FIRST_PROJECT = Path(__file__).with_name("first-project")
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
