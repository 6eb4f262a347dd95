import datetime
import hashlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys

import pytest
import rdflib

from ontopress.formats.graph.names import DCT, OWL
from ontopress.saving.files import locked
from releasing import CLASSES, CURRENT, DEPRECATED, FIRST, MAP, SETTINGS, URL, Maintainer, manifest, values
from support import BFFI, EX, run, snapshot, write_ontology

UNCACHED_PIN = f"""
[[upstream]]
name = "Other"
namespaces = ["urn:other:"]
files = [{{ url = "https://example.org/other.ttl", sha256 = "{"0" * 64}" }}]
"""


def test_each_release_is_stamped_and_names_the_one_before(history):
    file = history.archive / "1.2.0/o.ttl"
    stamp = [values(file, EX, each) for each in (OWL.versionInfo, OWL.versionIRI, OWL.priorVersion, DCT.issued)]
    assert stamp == [["1.2.0"], [f"{URL}1-2-0/"], [f"{URL}1-1-0/"], ["2024-03-03"]]
    assert sorted(each.name for each in history.archive.iterdir()) == ["1.0.0", "1.1.0", "1.2.0", "2.0.0"]


def test_the_checksums_cover_every_file(history):
    folder = history.archive / "2.0.0"
    listed = dict(line.split("  ")[::-1] for line in (folder / "SHA256SUMS").read_text().splitlines())
    files = {name: hashlib.sha256(data).hexdigest() for name, data in snapshot(folder).items() if name != "SHA256SUMS"}
    assert listed == files
    assert {"o.ttl", "o.rdf", "o-reasoned.ttl", "o.shapes.ttl", "migrate.ru", "CHANGELOG.md"} <= files.keys()
    described = manifest(folder)
    assert (described["format"], described["skipped"]) == (1, [])
    assert {"inconsistent", "archive-altered"} <= set(described["checked"])
    source = hashlib.sha256((history.root / "modules/o.ttl").read_bytes()).hexdigest()
    assert described["inputs"]["sources"] == [{"path": "modules/o.ttl", "sha256": source}]


def test_change_notes_last_as_long_as_their_terms(history):
    def notes(version, term):
        return values(history.archive / version / "o.ttl", EX + term, DCT.modified)

    assert notes("1.0.0", "Book") == notes("2.0.0", "Book") == []
    assert notes("1.1.0", "Map") == notes("2.0.0", "Map") == ["2024-02-02 (New)"]
    assert notes("1.2.0", "writer") == ["2024-03-03 (Deprecated)"]
    assert notes("2.0.0", "writer") == []


def test_change_notes_tell_the_change_and_yield_to_the_maintainers_own(released):
    released.edit(FIRST + MAP + ':Map dct:modified "2024-06-06 (At last)" . :Work rdfs:label "Work"@en .')
    file = released.released("1.1.0") / "o.ttl"
    assert values(file, EX + "Map", DCT.modified) == ["2024-06-06 (At last)"]
    assert values(file, EX + "Work", DCT.modified) == ['2024-06-06 (Changed: label (en): added "Work")']


def test_change_notes_are_a_setting(released):
    released.write("ontopress.toml", SETTINGS.replace("change-notes = true", ""))
    released.edit(FIRST + MAP)
    assert values(released.released("1.1.0") / "o.ttl", EX + "Map", DCT.modified) == []


def test_the_changelog_has_every_release_with_its_notes(history):
    text = (history.archive / "2.0.0/CHANGELOG.md").read_text(encoding="utf-8")
    parts = ["## 2.0.0 (2024-04-04)", "### Removed (3)", "## 1.2.0", "### Deprecated (3)", "replacement: added author"]
    parts += ["## 1.1.0", "Maps *arrive*.", "Kartat tulevat.", "### Added (1)\n\n- `o:Map`", "## 1.0.0"]
    assert sorted(parts, key=text.index) == parts


def test_migration_moves_the_data_of_every_replaced_term(history):
    data = rdflib.Graph().parse(data=f'<urn:b> <{EX}writer> <urn:w> ; <{EX}latitude> "60" ; <{EX}longitude> "25" .')
    update = (history.archive / "1.2.0/migrate.ru").read_text(encoding="utf-8")
    data.update(update)
    assert sorted(str(each).removeprefix(EX) for each in data.predicates()) == ["author", "coordinates", "coordinates"]


@pytest.mark.parametrize(
    ("version", "body", "code", "message"),
    [
        ("1.0.0", FIRST, 2, "already exists"),
        ("1.0", FIRST, 2, "already exists"),
        ("0.9.0", FIRST, 2, "lower than the last release, 1.0.0"),
        ("1.0.0-rc.1", FIRST, 2, "lower than"),
        ("../2.0.0", FIRST, 2, "not a version"),
        ("1.0.1", FIRST + MAP, 1, "needs a minor step, since a term is added (o:Map)"),
        ("1.1.0", FIRST + ":author rdfs:domain :Book .", 1, "release 2.0.0"),
        ("2.0.0", CLASSES + CURRENT, 1, "removed without having been deprecated"),
        ("2.0.0", FIRST + ":Book rdfs:subClassOf owl:Nothing .", 1, "the checks found errors"),
    ],
)
def test_a_refused_release_changes_nothing(released, version, body, code, message):
    released.edit(body)
    before = snapshot(released.root.parent)
    result = released.run("release", version)
    assert (result.code, snapshot(released.root.parent)) == (code, before)
    assert message in result.err


def test_a_skipped_check_refuses_the_release(maintainer):
    maintainer.write("ontopress.toml", SETTINGS + UNCACHED_PIN)
    result = maintainer.run("release", "1.0.0")
    assert (result.code, maintainer.archive.exists()) == (1, False)
    assert "ontopress fetch" in result.err


def test_a_lowered_severity_does_not_allow_a_removal(released):
    released.write("ontopress.toml", SETTINGS + '[checks.severity]\nremoved-without-deprecation = "note"\n')
    released.edit(CLASSES + CURRENT)
    assert released.run("release", "2.0.0").code == 1


def test_overrides_are_recorded_with_their_reasons(released):
    released.edit(FIRST.replace(":author a owl:ObjectProperty .", ""))
    assert released.run("release", "1.0.1", "--allow-removal", "A slip.").code == 1
    assert released.run("release", "1.0.1", "--allow-removal", "A slip.", "--allow-small-step", " ").code == 2
    folder = released.released("1.0.1", "2024-01-02", "--allow-removal", "A slip.", "--allow-small-step", "Unused.")
    assert manifest(folder)["overrides"] == [
        {"rule": "removed-without-deprecation", "reason": "A slip.", "terms": [EX + "author"]},
        {"rule": "version-step", "reason": "Unused.", "terms": []},
    ]


def test_below_one_a_major_change_needs_a_minor_step(maintainer):
    maintainer.released("0.1.0")
    maintainer.edit(FIRST + ":author rdfs:domain :Book .")
    assert [maintainer.run("release", version).code for version in ("0.1.1", "0.2.0")] == [1, 0]


def test_a_dry_run_changes_nothing(maintainer):
    before = sorted(maintainer.root.rglob("*"))
    result = maintainer.run("release", "1.0.0", "--dry-run")
    assert (result.code, sorted(maintainer.root.rglob("*"))) == (0, before)
    assert "can be released" in result.out


def test_the_date_is_the_project_files_only_for_its_own_version(maintainer):
    first_day = datetime.date.today().isoformat()
    assert "tag -a v1.0.0" in maintainer.run("release", "1.0.0").out
    maintainer.run("release", "1.0.1")
    assert manifest(maintainer.archive / "1.0.0")["date"] == "2024-01-01"
    assert first_day <= manifest(maintainer.archive / "1.0.1")["date"] <= datetime.date.today().isoformat()


def test_a_release_has_the_same_bytes_in_any_folder(released, tmp_path):
    other = Maintainer(tmp_path / "elsewhere")
    assert snapshot(other.released("1.0.0", "2024-01-01")) == snapshot(released.archive / "1.0.0")


def test_a_pattern_without_the_version_is_refused(maintainer):
    maintainer.write("ontopress.toml", SETTINGS.replace("{dashed}", "latest"))
    result = maintainer.run("release", "1.0.0")
    assert result.code == 2
    assert "ontopress.toml:11: error: release.version-iri" in result.err


def test_a_release_whose_site_would_fail_is_not_archived(maintainer):
    maintainer.write("ontopress.toml", SETTINGS + '[site]\ncore = ["o:Boook"]\n')
    result = maintainer.run("release", "1.0.0")
    assert (result.code, maintainer.archive.exists()) == (2, False)
    assert "ontopress.toml:15: error: o:Boook" in result.err


def test_a_wide_sources_pattern_does_not_see_the_archive(maintainer, tmp_path):
    maintainer.write("ontopress.toml", SETTINGS.replace("[ontology]", '[ontology]\nsources = ["**/*"]'))
    maintainer.released("1.0.0")
    described = manifest(maintainer.built(tmp_path / "out"))
    assert (described["version"], len(described["inputs"]["sources"])) == ("1.0.0", 1)


# Runs a release once for each change that it makes to the project, killing it just before that change.
KILLER = """
import os, signal, sys
from ontopress.cli.app import run
from ontopress.pipeline.releasing import release

root, store = sys.argv[1], release.store

def store_and_die(folder, files):
    if not folder.is_relative_to(root):
        return store(folder, files)
    for fatal in range(1000):
        if not os.fork():
            events = iter(range(1000))
            def hook(event, arguments):
                if event in ("open", "os.mkdir", "os.rename", "shutil.rmtree") and next(events) == fatal:
                    os.kill(os.getpid(), signal.SIGKILL)
            sys.addaudithook(hook)
            store(folder, files)
            os._exit(0)
        os.wait()
        print(sorted(os.listdir(folder.parent)), flush=True)
        if folder.exists():
            os.kill(os.getpid(), signal.SIGKILL)

release.store = store_and_die
run(["release", "1.1.0", "--date", "2024-02-02", "--project", root])
"""


@pytest.mark.needs("fork")
def test_a_run_killed_at_any_step_leaves_the_archive_whole(released):
    released.edit(FIRST + MAP)
    first = snapshot(released.archive / "1.0.0")
    killer = subprocess.run([sys.executable, "-c", KILLER, released.root], capture_output=True, text=True, check=False)
    assert killer.returncode == -signal.SIGKILL, killer.stderr
    *killed, last = killer.stdout.splitlines()
    assert len(killed) > len(first)
    assert (set(killed), last) == ({"['1.0.0']"}, "['1.0.0', '1.1.0']")
    assert snapshot(released.archive / "1.0.0") == first
    # The checks find both releases whole, the dead run's lock is gone, and its draft is cleared away.
    # An empty draft that is less than a minute old could be that of a run which is just starting.
    for draft in released.root.glob(".releases.draft-*"):
        os.utime(draft, (0, 0))
    released.released("1.1.1")
    assert sorted(each.name for each in released.root.iterdir()) == ["modules", "ontopress.toml", "releases"]


def test_a_release_is_refused_while_another_is_under_way(released):
    with locked(released.root):
        result = released.run("release", "1.0.1")
    assert result.code == 2
    assert "another release" in result.err


def test_of_two_releases_started_at_once_one_is_refused(released):
    command = [sys.executable, "-m", "ontopress", "release", "1.0.1", "--project", released.root]
    runs = [subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for _ in range(2)]
    assert sorted(each.wait() for each in runs) == [0, 2]
    assert released.run("check").code == 0


@pytest.mark.usefixtures("with_upstream")
def test_bffi_builds_as_it_was_released_also_without_upstream(tmp_path, monkeypatch):
    root = shutil.copytree(BFFI, tmp_path / "ontology", ignore=shutil.ignore_patterns("releases"))
    result = run("release", "0.7.0", "--date", "2024-09-16", "--project", root)
    assert result.code == 0, result.out + result.err
    archived = snapshot(root / "releases/0.7.0")
    products = {name for name in archived if "/" not in name} - {"manifest.json", "SHA256SUMS"}
    assert not any("-full" in name for name in archived)
    assert json.loads(archived["manifest.json"])["prior_iri"] == "http://schema.finto.fi/bffi/0-6-0/"
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "empty"))
    assert run("build", "--no-docs", "--project", root, "--out", tmp_path / "out").code == 0
    assert {name: (tmp_path / "out" / name).read_bytes() for name in products} == {n: archived[n] for n in products}


def test_a_date_before_the_last_release_is_refused(released):
    result = released.run("release", "1.0.1", "--date", "2023-12-31")
    assert (result.code, (released.archive / "1.0.1").exists()) == (2, False)
    assert "before that of the last release, 1.0.0 of 2024-01-01" in result.err


def test_the_starters_address_gets_a_warning(maintainer):
    assert "is at example.org, a placeholder" in maintainer.run("release", "1.0.0", "--dry-run").err
    for file in (maintainer.root / "ontopress.toml", maintainer.root / "modules/o.ttl"):
        file.write_bytes(file.read_bytes().replace(b"example.org", b"w3id.org"))
    result = maintainer.run("release", "1.0.0", "--dry-run")
    assert (result.code, "placeholder" in result.err) == (0, False)


def test_release_and_diff_count_changes_alike(released):
    released.edit(CLASSES + CURRENT + DEPRECATED + MAP + ':Work rdfs:label "Work"@en .')
    headings = re.findall(r"^(\w+) \((\d+)\)$", released.run("diff").out, re.MULTILINE)
    assert headings == [("Added", "1"), ("Deprecated", "3"), ("Reworded", "1")]
    assert "a minor change: 1 added, 3 deprecated, 1 reworded\n" in released.run("release", "1.1.0").out
    assert '- `o:Work` "Work"' in (released.archive / "1.1.0/CHANGELOG.md").read_text("utf-8")


def test_the_manifest_names_the_engines_or_says_why_nothing_is_reasoned(released, tmp_path):
    assert {each["task"] for each in manifest(released.archive / "1.0.0")["engines"]} == {
        "consistency",
        "classification",
    }
    released.edit(FIRST + MAP)
    result = released.run("build", "--no-docs", "--reasoner", "none", "--out", tmp_path / "out")
    assert "o-reasoned is left out" in result.out
    assert "switched off" in manifest(tmp_path / "out")["not_reasoned"]
    assert not list((tmp_path / "out").glob("*reasoned*"))
    assert "a release needs every check" in released.run("release", "1.1.0", "--reasoner", "none").err


def test_a_failed_build_of_loose_files_names_the_way_round(tmp_path):
    file = write_ontology(tmp_path / "o.ttl", ":Empty a owl:Class ; rdfs:subClassOf owl:Nothing .")
    assert "--fail-on none" in run("build", file, "--out", tmp_path / "out").out
