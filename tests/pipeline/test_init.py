import tomllib

import pytest
import yaml

from support import EX, run, snapshot, write_ontology


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def settings(folder):
    return tomllib.loads((folder / "ontopress.toml").read_text("utf-8"))


def test_a_newcomer_starts_adds_a_term_and_builds(tmp_path, monkeypatch):
    assert run("init", "books").code == 0
    monkeypatch.chdir("books")
    assert run("check", "--strict", "--format", "json").json["findings"] == []
    assert run("fmt", "--check").code == run("fetch").code == 0
    with (tmp_path / "books/modules/core.ttl").open("a") as module:
        module.write('books:Atlas a owl:Class ; rdfs:label "Atlas"@en ; rdfs:subClassOf books:Book .\n')
    (tmp_path / "books/modules/more.csv").write_text("id,type,label@en\nNovel,class,Novel\n")
    assert run("build", "--fail-on", "warning").code == 0
    built = snapshot(tmp_path / "books/out")
    for expected in (b"books:Atlas a", b"books:Novel a", b"<https://example.org/books/0.1.0/>"):
        assert expected in built["books.ttl"]
    assert "index.html" in built
    assert any(b"Atlas" in content for name, content in built.items() if name.endswith(".html"))


@pytest.mark.parametrize("name", ["Äänet 2", "2024", "owl"])
def test_any_folder_name_gives_a_readable_project(name):
    assert run("init", name).code == 0
    assert run("convert", name, "all.nt").code == 0


def test_the_workflow_checks_and_installs_from_a_source_to_set(tmp_path):
    run("init")
    workflow = yaml.safe_load((tmp_path / ".github/workflows/ontopress.yml").read_text())
    install, _, check = (step["run"] for step in workflow["jobs"]["check"]["steps"] if "run" in step)
    assert install.startswith('pip install "${ONTOPRESS_SOURCE:?')
    assert check == "ontopress check --format github"
    assert (tmp_path / ".gitignore").read_text() == "/out/\n"
    assert (tmp_path / ".gitattributes").read_text() == "releases/** -text\n"


def test_from_wraps_files_where_they_are(tmp_path):
    header = f'<{EX}> a owl:Ontology ; owl:versionInfo "2.1.0" ; owl:versionIRI <{EX}v/2-1-0> .\n'
    write_ontology(tmp_path / "p/src/a [1].ttl", ':A a owl:Class ; rdfs:label "a"@fi .', header)
    write_ontology(tmp_path / "b.ttl", ":B a owl:Class .", header="")
    before = snapshot(tmp_path)
    result = run("init", "p", "--from", "p/src/a [1].ttl", "b.ttl", "--name", "mine")
    assert "../b.ttl is outside" in result.out
    assert before.items() <= snapshot(tmp_path).items()
    assert settings(tmp_path / "p")["ontology"] == {
        "name": "mine",
        "iri": EX,
        "namespaces": [EX],
        "languages": ["fi"],
        "sources": ["src/a [1].ttl", "../b.ttl"],
    }
    assert settings(tmp_path / "p")["release"] == {"version": "2.1.0", "version-iri": EX + "v/{dashed}"}
    assert run("convert", "p", "all.nt").out.startswith("Wrote 6 statements")


def test_from_wraps_a_sheet_with_its_base(tmp_path):
    (tmp_path / "terms.csv").write_text("id,type\nA,class\n")
    assert run("init", "--from", "terms.csv", "--base", EX).code == 0
    assert run("convert", ".", "all.nt").code == 0
    assert f"<{EX}A>" in (tmp_path / "all.nt").read_text()


@pytest.mark.parametrize("existing", ["ontopress.toml", "ontology/ontopress.toml", "modules/core.ttl", ".github"])
def test_a_refusal_leaves_the_folder_as_it_was(tmp_path, existing):
    (tmp_path / existing).parent.mkdir(exist_ok=True)
    (tmp_path / existing).write_text("mine")
    before = sorted(tmp_path.rglob("*"))
    assert run("init").code == 2
    assert (sorted(tmp_path.rglob("*")), (tmp_path / existing).read_text()) == (before, "mine")


def test_an_existing_gitignore_is_kept(tmp_path):
    (tmp_path / ".gitignore").write_text("mine")
    assert "left as it is" in run("init").out
    assert (tmp_path / ".gitignore").read_text() == "mine"


def test_an_unreadable_source_writes_nothing(tmp_path):
    assert run("init", "p", "--from", "missing.ttl").code == 2
    assert not list(tmp_path.iterdir())
