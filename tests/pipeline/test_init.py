import gzip
import os
import shutil
import subprocess
import tomllib

import pytest
import yaml

from ontopress.formats.graph.names import OWL
from ontopress.project.merge import load
from ontopress.project.project import open_project
from support import EX, ROOT, load_files, run, snapshot, write_ontology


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


@pytest.mark.parametrize("name", ["Äänet 2", "2024", "owl", "x" * 250])
def test_any_folder_name_gives_a_readable_project(name):
    assert run("init", name).code == 0
    assert run("convert", name, "all.nt").code == 0


def test_the_workflow_checks_and_installs_from_a_source_to_set(tmp_path):
    run("init")
    workflow = yaml.safe_load((tmp_path / ".github/workflows/ontopress.yml").read_text())
    install, _, check, test, review = (step["run"] for step in workflow["jobs"]["check"]["steps"] if "run" in step)
    assert install.startswith('pip install "${ONTOPRESS_SOURCE:?')
    assert check == "ontopress check --format github"
    assert ("ontopress test" in test, run("test").code) == (True, 0)
    assert review == 'ontopress review "$BASE" >> "$GITHUB_STEP_SUMMARY"'
    assert (tmp_path / ".gitignore").read_text() == "/out/\n/www/\n"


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
    assert "left as it is; add the lines `/out/`, `/www/`" in run("init").out
    assert (tmp_path / ".gitignore").read_text() == "mine"


def test_an_unreadable_source_writes_nothing(tmp_path):
    assert run("init", "p", "--from", "missing.ttl").code == 2
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["aux", "nul.v2", "n" * 300])
def test_a_name_that_some_system_refuses_is_refused_on_all(name):
    assert "cannot be a file name" in run("init", "--name", name).err


@pytest.mark.parametrize(
    ("stated", "iri", "version", "pattern"),
    [
        ("2025-03-01", "v/2025-03-01/o.owl", "2025-03-01", "v/{version}/o.owl"),
        ("Version 2.1", "2.1/o-2.1.ttl", "2.1", "{version}/o-{version}.ttl"),
        ("3", "3/o3", "3", "3/o{version}"),
        ("1.0", "", "1.0", "{version}/"),
        ("", "20240101/o", "20240101", "{version}/o"),
        ("2.1", "2.1.5", "2.1", None),
        ("2013-04-30", "o-20130430", "2013-04-30", "o-{compact}"),
        ("", "coreX.x.x", "0.1.0", "core{version}"),
        ("This edition corrects 12 faults that readers have reported since the last one.", "", "0.1.0", "{version}/"),
    ],
)
def test_from_keeps_the_version_and_the_pattern_of_its_iri(tmp_path, stated, iri, version, pattern):
    header = f'<{EX}> a owl:Ontology ; owl:versionInfo "{stated}"' + f"; owl:versionIRI <{EX}{iri}>" * bool(iri)
    assert run("init", "--from", write_ontology(tmp_path / "o.ttl", ":A a owl:Class .", header + ".")).code == 0
    release = settings(tmp_path)["release"]
    assert (release["version"], release.get("version-iri")) == (version, pattern and EX + pattern)


@pytest.mark.parametrize("imports", [True, False])
def test_unresolved_imports_make_pinning_the_next_step(tmp_path, imports):
    body = ":A a owl:Class ." + f"<{EX}> owl:imports <https://up.example/v> ." * imports
    assert (
        "  ontopress pin --imports\n" in run("init", "--from", write_ontology(tmp_path / "o.ttl", body)).out
    ) == imports


@pytest.mark.parametrize(
    ("files", "version"),
    [
        ("cases/obo-style.ttl", "2025-03-01"),
        ("cases/skos-scheme.ttl", "1.0.0"),
        ("data/ontologies/dcat/*.ttl", "3"),
        ("data/ontologies/prov/*.ttl", "2013-04-30"),
        ("data/ontologies/sosa-ssn/*", "0.1.0"),
    ],
)
def test_the_project_holds_what_the_loose_files_did(tmp_path, shared, files, version):
    paths = sorted(shared.glob(files))
    assert run("init", "--from", *paths).code == 0
    loose, wrapped = load_files(*paths), load(open_project(tmp_path))
    assert (wrapped.name, wrapped.iri, list(wrapped.terms)) == (loose.name, loose.iri, list(loose.terms))
    assert settings(tmp_path)["release"]["version"] == version


@pytest.mark.parametrize(
    "name", ["o.rdf", "o.jsonld", "o.nt", "o.owx", "o.ofn", "o.xlsx", "o.omn", "o.obo", "o.ttl.gz"]
)
def test_from_wraps_any_syntax(tmp_path, name):
    source = write_ontology(tmp_path / "a.ttl", ":A a owl:Class .", f'<{EX}> a owl:Ontology ; owl:versionInfo "2.1" .')
    written = {
        "o.omn": f'Prefix: : <{EX}>\nOntology: <{EX}>\nAnnotations: owl:versionInfo "2.1"\nClass: A\n'.encode(),
        "o.ofn": f'Ontology(<{EX}> Annotation(owl:versionInfo "2.1") Declaration(Class(<{EX}A>)))'.encode(),
        "o.owx": f'<Ontology xmlns="{OWL.iri}" ontologyIRI="{EX}" versionIRI="{EX}2.1">'
        f'<Declaration><Class IRI="{EX}A"/></Declaration></Ontology>'.encode(),
        "o.obo": b"format-version: 1.2\ndata-version: 2.1\nontology: kiln\n\n[Term]\nid: KILN:0000001\nname: pot\n",
        "o.ttl.gz": gzip.compress(source.read_bytes()),
    }
    if name in written:
        (tmp_path / name).write_bytes(written[name])
    else:
        assert run("convert", source, name).code == 0
    assert run("init", "--from", name).code == 0
    assert (settings(tmp_path)["release"]["version"], len(load(open_project(tmp_path)).terms)) == ("2.1", 1)


def git(*arguments):
    alone = {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    subprocess.run(["git", *author, *arguments], check=True, capture_output=True, env=os.environ | alone)


@pytest.mark.parametrize("attributes", ["from init", "ours"])
def test_a_clone_on_windows_is_tidy_and_builds_the_same_bytes(tmp_path, attributes):
    run("init", "first/ontology")
    top = tmp_path / ("first/ontology" if attributes == "from init" else "first")
    if attributes == "ours":
        (top / "ontology/.gitattributes").unlink()
        (top / ".gitattributes").write_bytes((ROOT / ".gitattributes").read_bytes())
    (tmp_path / "first/ontology/modules/more.csv").write_bytes(b'id,type,label@en\nNovel,class,"A\nnovel"\n')
    assert run("release", "0.1.0", "--project", top).code == 0
    for command in (["init"], ["add", "."], ["commit", "-m", "Start"]):
        git("-C", top, *command)
    git("clone", "-c", "core.autocrlf=true", top, "second")
    assert run("fmt", "--check", "--project", "second").code == 0
    for project, out in ((top, "a"), ("second", "b")):
        assert run("build", "--project", project, "--out", out, "--no-docs").code == 0
    assert snapshot(tmp_path / "a") == snapshot(tmp_path / "b")


def test_the_workflow_lies_at_the_root_of_the_repository(tmp_path, monkeypatch):
    git("init", tmp_path)
    (tmp_path / "src").mkdir()
    monkeypatch.chdir("src")
    assert run("init", "my: ontology" if os.name != "nt" else "my ontology").code == 0
    (project,) = (path.relative_to(tmp_path).as_posix() for path in (tmp_path / "src").iterdir())
    assert not (tmp_path / project / ".github").exists()
    workflow = yaml.safe_load((tmp_path / ".github/workflows/ontopress.yml").read_text())
    assert workflow["defaults"]["run"]["working-directory"] == project
    assert workflow["jobs"]["publish"]["steps"][-2]["with"]["path"] == f"{project}/www"


def test_an_odk_project_is_found_with_its_templates(tmp_path):
    obo, source = "http://purl.obolibrary.org/obo/", tmp_path / "src/ontology"
    header = f"<{obo}kiln/kiln-edit.owl> a owl:Ontology ; owl:imports <{obo}kiln/components/jugs.owl> ."
    write_ontology(source / "kiln-edit.owl", f'<{obo}KILN_1> a owl:Class ; rdfs:label "pot" .', header)
    (tmp_path / "src/templates").mkdir()
    (tmp_path / "src/templates/jugs.tsv").write_text("Id\tName\tParent\nID\tLABEL\tSC %\nKILN:2\tjug\tpot\n")
    (tmp_path / "src/templates/notes.tsv").write_text("Who\tWhat\nme\tthis\n")
    assert "pin --imports" not in run("init", "--from", ".").out
    found = settings(tmp_path)
    assert found["ontology"]["sources"] == ["src/ontology/kiln-edit.owl", "src/templates/jugs.tsv"]
    assert (found["ontology"]["iri"], found["release"]["style"]) == (f"{obo}kiln.owl", "obo")
    assert found["release"]["version-iri"] == obo + "kiln/releases/{version}/kiln.owl"
    assert load(open_project(tmp_path)).ancestors(f"{obo}KILN_2") == {f"{obo}KILN_1", f"{obo}KILN_2"}


def test_pco_builds_from_its_source_folder_alone(tmp_path, shared):
    shutil.copytree(shared / "data/obo/pco/src", tmp_path / "src")
    assert run("init", "--from", "src").code == 0
    assert settings(tmp_path)["ontology"]["namespaces"] == ["http://purl.obolibrary.org/obo/PCO_"]
    assert len(load(open_project(tmp_path)).imports) == 9
    assert run("build", "--no-docs", "--reasoner", "none").code == 0
    assert (tmp_path / "out/obo/pco-base.obo").is_file()
