import gzip
import hashlib
import json
import shutil

import pytest
import rdflib
from rdflib.compare import isomorphic

from releasing import CLASSES, CURRENT, FIRST, MAP, SETTINGS, URL, manifest
from support import BFFI, EX, run, snapshot, write_ontology


def published(folder, version, date, body, more=""):
    header = (
        f'<{EX}> a owl:Ontology ; owl:versionInfo "{version}" ; dct:issued "{date}"^^xsd:date {more} . # as it was\r\n'
    )
    return write_ontology(folder / f"old {version}.ttl", body, header)


@pytest.fixture
def old_files(tmp_path):
    gone = ':Scroll a owl:Class ; rdfs:label "Scroll"@en ; rdfs:subClassOf owl:Nothing .'
    return [
        published(tmp_path, "0.9", "2022-02-02", CLASSES + CURRENT),
        published(tmp_path, "Version 0.1", "2021-01-01", CLASSES + gone, f"; owl:versionIRI <{URL}first/0.1/>"),
    ]


def adopted(maintainer, *arguments):
    result = maintainer.run("adopt", *arguments)
    assert result.code == 0, result.out + result.err
    return result


def test_releases_are_adopted_beneath_one_that_stays_untouched(released, old_files, tmp_path):
    before = snapshot(released.archive / "1.0.0")
    assert "since 0.1     2 added, 1 removed" in adopted(released, *old_files).out
    assert snapshot(released.archive / "1.0.0") == before
    folder = released.archive / "0.1"
    assert (folder / "o.ttl").read_bytes() == old_files[1].read_bytes()
    for ending in ("rdf", "jsonld", "nt"):
        assert isomorphic(rdflib.Graph().parse(folder / f"o.{ending}"), rdflib.Graph().parse(old_files[1]))
    described = manifest(folder)
    assert (described["date"], described["adopted"], described["findings"]["errors"]) == ("2021-01-01", "o.ttl", 1)
    [error] = [
        each for each in json.loads((folder / "findings.json").read_bytes())["findings"] if each["severity"] == "error"
    ]
    assert (error["rule"], error["term"], error["file"]) == ("unsatisfiable", EX + "Scroll", "releases/0.1/o.ttl")
    assert not any(b"old " in content or str(tmp_path).encode() in content for content in snapshot(folder).values())
    assert released.run("check").code == 0
    assert manifest(released.built(tmp_path / "out"))["version"] == "1.0.0"

    www = tmp_path / "www"
    assert released.run("publish", "--out", www).code == 0
    for version, path in (("0.1", "first/0.1"), ("0.9", "0-9"), ("1.0.0", "1-0-0")):
        assert snapshot(released.archive / version).items() <= snapshot(www / path).items()
    changelog = (www / "CHANGELOG.md").read_text("utf-8")
    parts = ["## 1.0.0", "### Added (3)", "`o:latitude`", "## 0.9 (2022-02-02)", '`o:Scroll` "Scroll"', "## 0.1"]
    assert sorted(parts, key=changelog.index) == parts
    assert all(text in (www / "changelog.html").read_text("utf-8") for text in ("latitude", "Scroll", "2021-01-01"))
    for line in (www / "SHA256SUMS").read_text().splitlines():
        assert hashlib.sha256((www / line[66:]).read_bytes()).hexdigest() == line[:64]


def test_the_next_release_vouches_for_what_was_adopted(released, old_files):
    adopted(released, old_files[0])
    adopted(released, old_files[1])
    released.edit(FIRST + MAP)
    folder = released.released("1.1.0")
    assert sorted(manifest(folder)["earlier_manifests"]) == ["0.1", "0.9"]
    assert "No earlier release" not in (folder / "CHANGELOG.md").read_text("utf-8").partition("## 0.1")[0]
    shutil.rmtree(released.archive / "0.9")
    [finding] = released.run("check", "--format", "json").findings("archive-altered")
    assert "0.9, which 1.1.0 follows, is missing" in finding["message"]


def test_an_adopted_release_is_the_last_one_for_build_diff_and_release(maintainer, tmp_path):
    file = write_ontology(tmp_path / "bare.ttl", FIRST)
    adopted(maintainer, file, "--version", "v1.0.0", "--date", "2020-05-05")
    out = maintainer.built(tmp_path / "out")
    assert (manifest(out)["version"], (out / "o.ttl").read_bytes()) == ("1.0.0", file.read_bytes())
    assert (out / "o.shapes.ttl").is_file()
    maintainer.built(out, "--remake")
    maintainer.edit(FIRST + MAP)
    assert maintainer.run("diff", "--format", "json").json["next_version"] == "1.1.0"
    assert maintainer.run("release", "1.0.1").code == 1
    assert manifest(maintainer.released("1.1.0"))["prior_iri"] == f"{URL}1-0-0/"


@pytest.mark.parametrize(("ending", "kept_as"), [("owl", "o.rdf"), ("nt", "o.nt"), ("ttl.gz", "o-original.ttl.gz")])
def test_a_file_is_kept_in_its_own_syntax(maintainer, old_files, tmp_path, ending, kept_as):
    file = tmp_path / f"old.{ending}"
    if ending.endswith(".gz"):
        file.write_bytes(gzip.compress(old_files[0].read_bytes()))
    else:
        assert run("convert", old_files[0], file).code == 0
    adopted(maintainer, file)
    assert (maintainer.archive / "0.9" / kept_as).read_bytes() == file.read_bytes()
    assert isomorphic(rdflib.Graph().parse(maintainer.archive / "0.9/o.ttl"), rdflib.Graph().parse(old_files[0]))


STRANGER = '<urn:other:> a owl:Ontology ; owl:versionInfo "0.5" . <urn:other:Cat> a owl:Class .'


@pytest.mark.parametrize(
    ("header", "body", "message"),
    [
        ('owl:versionInfo "1.0" ; dct:issued "2020-01-01"', FIRST, "the release 1.0.0 already exists"),
        ('owl:versionInfo "2.0" ; dct:issued "2020-01-01"', FIRST, "run `ontopress release 2.0`"),
        ('owl:versionInfo "0.9.0" ; dct:issued "2020-01-01"', FIRST, "give one file for each release"),
        ('dct:issued "2020-01-01"', FIRST, "the header gives no version"),
        ('owl:versionInfo "draft" ; dct:issued "2020-01-01"', FIRST, '"draft" is not a version'),
        ('owl:versionInfo "0.5" ; dct:issued "2020-02-30"', FIRST, "give it with --date"),
        ("", STRANGER, "this is no release of o"),
        ("", "not Turtle", "bad.ttl:2"),
    ],
)
def test_one_bad_file_leaves_the_archive_as_it_was(released, old_files, tmp_path, header, body, message):
    bad = write_ontology(tmp_path / "bad.ttl", body, header and f"<{EX}> a owl:Ontology ; {header} .\n")
    before = snapshot(released.root)
    result = released.run("adopt", old_files[0], bad)
    assert (result.code, snapshot(released.root)) == (2, before)
    assert message in result.err


def test_an_adopted_release_shows_none_of_todays_pins_notice_and_known_issues(maintainer, old_files, tmp_path):
    goods = write_ontology(tmp_path / "goods.ttl", "<urn:goods:> a owl:Ontology . <urn:goods:Ware> a owl:Class .", "")
    waiver = '[[waiver]]\nrule = "missing-definition"\nreason = "Definitions come later."\n'
    maintainer.write("ontopress.toml", SETTINGS + '[site]\nnotice = "Made from new sources."\n' + waiver)
    assert maintainer.run("pin", goods, "--name", "Goodsworth").code == 0
    maintainer.released("1.0.0")
    adopted(maintainer, old_files[0])
    assert maintainer.run("publish", "--out", tmp_path / "www").code == 0
    texts = [b"Goodsworth", b"Made from new sources.", b"Definitions come later."]
    for folder, expected in (("1-0-0", texts), ("0-9", [])):
        pages = b"".join(each for name, each in snapshot(tmp_path / "www" / folder).items() if name.endswith(".html"))
        assert [text for text in texts if text in pages] == expected


def test_a_version_is_given_for_one_file_only(released, old_files):
    assert "hold for one file" in released.run("adopt", *old_files, "--version", "0.3").err


def test_the_published_releases_of_bffi(shared, tmp_path):
    root = shutil.copytree(BFFI, tmp_path / "ontology")
    files = [shared / f"data/bffi/published-{version}.ttl" for version in ("0.6.0", "0.4.0")]
    result = run("adopt", *files, "--project", root)
    assert result.code == 0, result.err
    assert snapshot(root / "releases/0.7.0") == snapshot(BFFI / "releases/0.7.0")
    stamps = [
        [manifest(root / "releases" / each)[key] for key in ("date", "version_iri")] for each in ("0.4.0", "0.6.0")
    ]
    assert stamps == [
        ["2024-02-23", "http://schema.finto.fi/bffi/0-4-0/"],
        ["2024-06-19", "http://schema.finto.fi/bffi/0-6-0/"],
    ]
    assert "102 added, 1 renamed, 3 deprecated" in result.out
