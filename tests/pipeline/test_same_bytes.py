"""Same sources, same bytes."""

import os
import random
import shutil
import subprocess
import sys

from ontopress.formats.reading import read_file
from ontopress.formats.turtle.writer import ntriples_pieces
from support import BFFI, run, snapshot, unreleased_bffi


def build(project, out, **environment):
    command = [sys.executable, "-m", "ontopress", "build", "--out", out]
    done = subprocess.run(command, cwd=project, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return snapshot(out)


def differing(one, other):
    return sorted(name for name in one.keys() | other.keys() if one.get(name) != other.get(name))


def test_across_folders_time_zones_locales_and_hash_seeds(tmp_path):
    elsewhere = unreleased_bffi(tmp_path / "jossain muualla ä/ontology")
    here = {"TZ": "UTC", "LC_ALL": "C.UTF-8", "PYTHONHASHSEED": "1", "ONTOPRESS_CACHE": str(tmp_path / "one")}
    there = {"TZ": "Pacific/Kiritimati", "LC_ALL": "C", "PYTHONHASHSEED": "2", "ONTOPRESS_CACHE": str(tmp_path / "two")}
    first = build(unreleased_bffi(tmp_path / "here"), tmp_path / "a", **here)
    assert len(first) > 700
    assert differing(first, build(elsewhere.parent, tmp_path / "b", **there)) == []


def test_a_cached_run_and_a_cold_run(shared, tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))
    project = unreleased_bffi(tmp_path / "bffi")
    bare = build(project, tmp_path / "bare")
    shutil.rmtree(tmp_path / "cache")
    assert run("fetch", "--project", BFFI, "--from", shared / "data/upstream").code == 0
    cold = build(project, tmp_path / "cold", PYTHONHASHSEED="3")
    with_upstream = [
        name for name in differing(bare, cold) if "/" not in name and not name.endswith((".html", ".csv", "-files"))
    ]
    others = [name for name in with_upstream if not name.startswith("translate-to-")]
    assert others == ["SHA256SUMS", "bffi-full.rdf", "bffi-full.ttl", "manifest.json"]
    assert differing(cold, build(project, tmp_path / "cached", PYTHONHASHSEED="4")) == []
    shutil.rmtree(tmp_path / "cache/results")
    elsewhere = unreleased_bffi(tmp_path / "elsewhere")
    assert differing(cold, build(elsewhere, tmp_path / "again", PYTHONHASHSEED="5")) == []


def test_with_the_statements_shuffled(tmp_path):
    shuffled = unreleased_bffi(tmp_path / "shuffled")
    for module in (shuffled / "modules").glob("*.ttl"):
        lines = "".join(ntriples_pieces(read_file(module).graph)).splitlines(keepends=True)
        random.Random(7).shuffle(lines)
        module.write_text("".join(lines), "utf-8")
    for project, out in ((unreleased_bffi(tmp_path / "bffi"), "a"), (shuffled, "b")):
        assert run("build", "--project", project, "--out", tmp_path / out, "--no-docs").code == 0
    # The manifest has the checksums of the sources.
    assert differing(snapshot(tmp_path / "a"), snapshot(tmp_path / "b")) == ["SHA256SUMS", "manifest.json"]
