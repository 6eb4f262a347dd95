import pytest

from ontopress.formats.graph.names import DCT, OWL
from releasing import CLASSES, CURRENT, FIRST, MAP, SETTINGS, URL, manifest, values
from support import EX, run, snapshot, write_ontology

TABLE = "element,requirement,property\nAuthor,required,o:author\n"


def stamp(file):
    return [values(file, EX, each) for each in (OWL.versionInfo, OWL.versionIRI, OWL.priorVersion, DCT.issued)]


def products(folder):
    others = ("manifest.json", "SHA256SUMS", "site-inputs/", ".")
    return {name: content for name, content in snapshot(folder).items() if not name.startswith(others)}


def test_with_no_archive_a_build_is_what_the_project_file_says(maintainer, tmp_path):
    maintainer.write("ontopress.toml", SETTINGS + 'prior-version = "0.9.0"\n')
    out = maintainer.built(tmp_path / "out")
    assert stamp(out / "o.ttl") == [["1.0.0"], [f"{URL}1-0-0/"], [f"{URL}0-9-0/"], ["2024-01-01"]]
    assert stamp(maintainer.built(out, "--version", "1.5.0") / "o.ttl")[::3] == [["1.5.0"], []]
    assert products(maintainer.built(out)) == products(maintainer.released("1.0.0", "2024-01-01"))


def test_unchanged_sources_build_the_last_release_whatever_the_project_file_says(history, tmp_path):
    assert products(history.built(tmp_path / "out")) == products(history.archive / "2.0.0")
    assert manifest(tmp_path / "out")["development"] is False


def test_comments_order_and_prefixes_are_no_difference(released, tmp_path):
    released.edit(
        "# Now backwards.\n@prefix also: <http://www.w3.org/2002/07/owl#> .\n" + "\n".join(FIRST.splitlines()[::-1])
    )
    assert products(released.built(tmp_path / "out")) == products(released.archive / "1.0.0")


@pytest.mark.parametrize(
    ("body", "options", "version"),
    [
        (FIRST + MAP, [], "1.1.0-dev"),
        (FIRST + ':Work rdfs:label "Work"@en .', ["--version", "1.0.0"], "1.0.1-dev"),
        (FIRST + ':Work dct:modified "2024-05-05 (New)" .', [], "1.0.1-dev"),
        (FIRST + MAP, ["--version", "3.0.0"], "3.0.0-dev"),
        (FIRST + MAP + f'<{EX}> owl:versionIRI <{URL}1-0-0/> ; owl:versionInfo "1.0.0" .', [], "1.1.0-dev"),
        (FIRST, ["--version", "nightly"], "nightly-dev"),
    ],
)
def test_anything_else_is_a_development_version(released, tmp_path, body, options, version):
    released.edit(body)
    out = released.built(tmp_path / "out", *options)
    assert stamp(out / "o.ttl") == [[version], [], [f"{URL}1-0-0/"], []]
    assert manifest(out)["development"] is True
    assert "1-0-0" not in (out / "catalog-v001.xml").read_text()
    assert f"## {version} (in development)" in (out / "CHANGELOG.md").read_text()


def test_a_development_version_keeps_earlier_change_notes_and_adds_none(history, tmp_path):
    copy = history.copy(tmp_path / "copy")
    copy.edit(CLASSES + CURRENT + MAP + ":Atlas a owl:Class .")
    file = copy.built(tmp_path / "out") / "o.ttl"
    assert [values(file, EX + term, DCT.modified) for term in ("Map", "Atlas")] == [["2024-02-02 (New)"], []]


def test_an_element_table_is_a_source_but_its_line_ends_are_not(maintainer, tmp_path):
    maintainer.write("profiles/core.csv", TABLE)
    assert manifest(maintainer.released("1.0.0"))["inputs"]["element_tables"][0]["path"] == "profiles/core.csv"
    maintainer.write("profiles/core.csv", TABLE.replace("\n", "\r\n"))
    assert manifest(maintainer.built(tmp_path / "out"))["version"] == "1.0.0"
    maintainer.write("profiles/core.csv", TABLE.replace("Author", "Creator"))
    assert manifest(maintainer.built(tmp_path / "out"))["version"] == "1.0.1-dev"


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ([], [["v 1", "with a remark"], ["urn:x:1"], ["urn:x:0"], ["2020-02-02T10:00:00"]]),
        (["--version", "2.0"], [["2.0"], [], ["urn:x:0"], []]),
    ],
)
def test_loose_files_keep_their_own_version_unless_it_is_overridden(tmp_path, options, expected):
    header = (
        f'<{EX}> owl:versionInfo "v 1", "with a remark" ; owl:versionIRI <urn:x:1> ; owl:priorVersion <urn:x:0> ; '
        'dct:issued "2020-02-02T10:00:00" .'
    )
    file = write_ontology(tmp_path / "o.ttl", FIRST + header)
    assert run("build", file, "--name", "o", "--no-docs", "--out", tmp_path / "out", *options).code == 0
    assert stamp(tmp_path / "out/o.ttl") == expected


def test_a_project_without_a_pattern_still_gets_a_version_iri(maintainer):
    maintainer.write("ontopress.toml", "")
    assert manifest(maintainer.released("1.0.0"))["version_iri"] == f"{EX}1.0.0/"


def test_an_unsafe_version_is_refused(maintainer, tmp_path):
    result = maintainer.run("build", "--out", tmp_path / "out", "--version", "1> a <x")
    assert (result.code, (tmp_path / "out").exists()) == (2, False)
    assert "cannot stand in a folder name and an IRI" in result.err
