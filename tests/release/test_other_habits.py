"""Versions, comparisons and releases of ontologies that are kept in other communities' ways."""

import hashlib
import json
import shutil

import pytest
import rdflib

from ontopress.formats.graph.names import OWL
from releasing import FIRST, MAP, SETTINGS, Maintainer, manifest, values
from support import EX, run, write_ontology

KILN = "https://example.org/kiln#"


def changes(shared, tmp_path, case, *replacements):
    text = (shared / f"cases/{case}.ttl").read_text("utf-8")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    (tmp_path / "new.ttl").write_text(text, "utf-8")
    found = run("diff", shared / f"cases/{case}.ttl", tmp_path / "new.ttl", "--format", "json").json
    texts = [change["text"] for each in found["changed"] for change in each["changes"]]
    return found["bump"], [*found["added"], *found["removed"], *texts]


@pytest.mark.parametrize(
    ("case", "replacements", "bump", "told"),
    [
        ("skos-scheme", [("broader :ware", "broader :raku")], "minor", ["broader concept: raku, was ware"]),
        (
            "skos-scheme",
            [(" ; skos:narrower :raku", ""), ("skos:altLabel", "skos:broader :ware ; skos:altLabel")],
            "none",
            [],
        ),
        ("skos-scheme", [('"1.0.0"', '"1.1.0"')], "none", []),
        ("skos-scheme", [("raku ware", "rakuyaki")], "patch", ['synonym (en): "rakuyaki", was "raku ware"']),
        ("own-label-properties", [('"pot"', '"jar"')], "patch", ['label (en): "jar", was "pot"']),
        ("own-label-properties", [("A vessel.", "A jar.")], "patch", ['definition (en): "A jar.", was "A vessel."']),
        ("swrl-rule", [(":p ", ":thing "), (":k ", ":kiln ")], "none", []),
        (
            "swrl-rule",
            [("FiredPot ; swrl:argument1 :p", "FiredPot ; swrl:argument1 :k")],
            "major",
            [
                "rule: If ?p is of the type Pot and ?p firedIn ?k, then ?k is of the type FiredPot, was "
                "If ?p is of the type Pot and ?p firedIn ?k, then ?p is of the type FiredPot",
            ],
        ),
        ("obo-style", [('"KILN:0000001" .', "obo:KILN_0000001 .")], "none", []),
        (
            "obo-style",
            [("subClassOf obo:KILN_0000001", "subClassOf obo:BFO_0000040")],
            "major",
            ['superclass: obo:BFO_0000040 "material entity", was kiln:0000001 "pot"'],
        ),
        ("obo-style", [('"crock"', '"jar"')], "patch", ['exact synonym: "jar", was "crock"']),
        ("obo-style", [("WARE:12", "WARE:13")], "minor", ['cross-reference: "WARE:13", was "WARE:12"']),
        ("obo-style", [("2025-03-01", "2025-06-01")], "none", []),
    ],
)
def test_the_diff_follows_the_habit(shared, tmp_path, case, replacements, bump, told):
    assert changes(shared, tmp_path, case, *replacements) == (bump, told)


def test_a_label_of_several_lines_is_told_on_one(tmp_path):
    old = write_ontology(tmp_path / "old.ttl", FIRST)
    new = write_ontology(tmp_path / "new.ttl", FIRST + ':Map a owl:Class ; rdfs:label """A\r\n   map\n""" .')
    assert '  :Map "A map" (class)\n' in run("diff", old, new).out
    assert '`:Map` "A map" (class)\n' in run("diff", old, new, "--format", "markdown").out


def wrapped(tmp_path, source):
    assert run("init", tmp_path / "project", "--from", source).code == 0
    return Maintainer(tmp_path / "project")


def test_an_obo_ontology_is_released_by_date(shared, tmp_path):
    source = shutil.copy(shared / "cases/obo-style.ttl", tmp_path / "kiln.ttl")
    project, stem = wrapped(tmp_path, source), "http://purl.obolibrary.org/obo/kiln/releases"
    assert project.run("release", "2025-03-01").code == 0
    first = manifest(project.archive / "2025-03-01")
    assert (first["date"], first["version_iri"]) == ("2025-03-01", f"{stem}/2025-03-01/kiln.owl")
    assert "KILN_0000003>" in (project.archive / "2025-03-01/migrate.ru").read_text("utf-8")
    assert manifest(project.built(tmp_path / "out"))["version"] == "2025-03-01"
    source.write_bytes(source.read_bytes() + b"obo:KILN_0000004 rdfs:subClassOf obo:BFO_0000002 .")
    assert manifest(project.built(tmp_path / "out"))["version"] == "after-2025-03-01-dev"
    found = project.run("diff", "2025-03-01", "--format", "json").json
    assert (found["bump"], found["next_version"]) == ("major", None)
    assert "lower than the last release" in project.run("release", "2025-02-28").err
    assert project.run("release", "2025-03-01.2").code == 0
    assert project.run("publish", "--out", tmp_path / "www").code == 0
    assert (tmp_path / "www/2025-03-01.2/kiln.owl").is_file()


@pytest.mark.parametrize(("first", "archived", "following"), [("Version 2.1", "2.1", "2.2.0"), ("3", "3", "4")])
def test_a_version_in_words_or_a_whole_number(maintainer, first, archived, following):
    assert maintainer.run("release", first).code == 0
    assert values(maintainer.archive / archived / "o.ttl", EX, OWL.versionInfo) == [archived]
    maintainer.edit(FIRST + MAP)
    assert maintainer.run("diff", first, "--format", "json").json["next_version"] == following


def test_a_project_may_go_over_from_dates_to_numbers(maintainer):
    maintainer.released("2024-01-01", "2024-01-01")
    maintainer.released("1.0.0", "2024-01-01")
    assert manifest(maintainer.released("1.0.1"))["prior_version"] == "1.0.0"
    assert "cannot go back" in maintainer.run("release", "2025-01-01").err


def test_a_folder_of_the_projects_own_is_no_release(released):
    released.write("releases/2025-01-01/o.owl", "")
    assert released.run("check").code == 0
    assert "ontopress did not make this" in released.run("release", "2025-01-01").err


@pytest.mark.parametrize(
    ("stated", "version"),
    [("Version 2.1", "2.1"), ("This is a remark on the history of the ontology, in 3 parts.", "")],
)
def test_a_loose_file_keeps_its_words_and_a_remark_is_no_version(tmp_path, stated, version):
    file = write_ontology(tmp_path / "o.ttl", f'{FIRST}<{EX}> owl:versionInfo "{stated}" .')
    assert run("build", file, "--name", "o", "--no-docs", "--out", tmp_path / "out").code == 0
    assert manifest(tmp_path / "out")["version"] == version
    assert values(tmp_path / "out/o.ttl", EX, OWL.versionInfo) == [stated]


def test_a_version_in_another_vocabulary_follows_the_stamp(maintainer):
    maintainer.edit(f'{FIRST}<{EX}> <https://schema.org/version> "0.9" .')
    assert values(maintainer.released("1.0.0") / "o.ttl", EX, "https://schema.org/version") == ["1.0.0"]


def test_an_import_is_credited_and_has_no_part_in_the_step(shared, tmp_path):
    folder = shutil.copytree(shared / "cases/imported-header", tmp_path / "project", copy_function=shutil.copyfile)
    project = wrapped(tmp_path, folder / "kiln.ttl")
    release = project.released("1.0.0")
    [credit] = manifest(release)["inputs"]["imports"]
    assert (credit["iri"], bool(credit["licence"]), bool(credit["creators"])) == (
        "https://example.org/base",
        True,
        True,
    )
    for ending in ("ttl", "rdf"):
        base = release / f"kiln-base.{ending}"
        assert values(base, KILN[:-1], OWL.imports) == [credit["iri"]]
        assert values(base, KILN[:-1], OWL.versionIRI) == [manifest(release)["version_iri"]]
        assert set(map(str, rdflib.Graph().parse(base).subjects())) == {KILN[:-1], KILN + "Pot"}
    table = (release / "kiln.sssom.tsv").read_text("utf-8")
    assert '#license: "https://creativecommons.org/licenses/by/4.0/"\n' in table
    assert '#creator_label:\n#  - "A guild"\nsubject_id' in table
    with (folder / "lib/base.ttl").open("a", encoding="utf-8") as imported:
        imported.write(f"<{credit['iri']}#Thing> <{OWL.disjointWith}> <{credit['iri']}#Void> .")
    assert project.run("diff", "--format", "json").json["bump"] == "none"
    project.released("1.0.1")
    assert project.run("diff", "1.0.0", "1.0.1", "--format", "json").json["bump"] == "none"
    assert project.run("diff", release / "kiln.rdf", "--format", "json").json["bump"] == "none"


def test_there_is_no_base_file_without_an_import(released):
    assert not list(released.archive.glob("*/*-base.*"))


def test_a_pin_in_the_project_is_archived_by_its_path_from_there(maintainer, tmp_path):
    pinned = write_ontology(
        maintainer.root / "imports/up.ttl", '<https://up.example/Tome> a owl:Class ; rdfs:label "A great tome" .', ""
    )
    digest = hashlib.sha256(pinned.read_bytes()).hexdigest()
    pin = 'name = "Up"\ncredit = "Uplanders"\nnamespaces = ["https://up.example/"]\n'
    pin += f'files = [{{ path = "imports/up.ttl", sha256 = "{digest}" }}]'
    maintainer.write("ontopress.toml", f"{SETTINGS}[[upstream]]\n{pin}\n")
    maintainer.edit(FIRST + ":Book skos:closeMatch <https://up.example/Tome> .")
    release = maintainer.released("1.0.0")
    [recorded] = manifest(release)["inputs"]["upstream"]
    assert (recorded["credit"], recorded["files"]) == (
        "Uplanders",
        [{"url": "", "sha256": digest, "path": "imports/up.ttl"}],
    )
    assert json.loads((release / "site-inputs/record.json").read_bytes())["settings"]["upstream"][0]["name"] == "Up"
    assert maintainer.run("publish", "--out", tmp_path / "www").code == 0
    assert any("A great tome" in page.read_text("utf-8") for page in (tmp_path / "www").rglob("book.html"))
    pinned.unlink()
    assert maintainer.run("publish", "--out", tmp_path / "www").code == 0
