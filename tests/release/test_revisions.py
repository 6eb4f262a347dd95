"""`diff` and `check --new` against a git revision or a folder."""

import shutil

import pytest

from git_repository import commit, git
from releasing import FIRST, MAP, SETTINGS, Maintainer
from support import EX, run, snapshot, write_ontology

UNREASONED = ("--reasoner", "none", "--format", "json")


@pytest.fixture
def branch(tmp_path):
    """The project lies deep in its repository. Since main, one term is committed, one staged and one only saved."""
    maintainer = Maintainer(tmp_path / "repository/src/ontology")
    commit(top := tmp_path / "repository")
    git(top, "checkout", "-b", "maps")
    maintainer.edit(FIRST + MAP)
    commit(top)
    maintainer.edit(FIRST + MAP + ":Atlas a owl:Class .")
    git(top, "add", "--all")
    maintainer.edit(FIRST + MAP + ":Atlas a owl:Class . :Globe a owl:Class .")
    return maintainer


def added(maintainer, *sides):
    result = maintainer.run("diff", *sides, *UNREASONED)
    assert result.code == 0, result.err
    return [each.removeprefix(EX) for each in result.json["added"]]


def with_new_findings(maintainer, base):
    result = maintainer.run("check", "--new", base, *UNREASONED)
    return {each["term"].removeprefix(EX) for each in result.json["findings"]}


def test_a_revision_is_read_without_touching_the_repository(branch, tmp_path):
    before = snapshot(tmp_path / "repository")
    assert added(branch, "main") == ["Atlas", "Globe", "Map"]
    assert added(branch, "HEAD") == ["Atlas", "Globe"]
    assert added(branch, "HEAD~1", "maps") == ["Map"]
    # The second time it is remembered.
    assert [with_new_findings(branch, "HEAD") for _ in range(2)] == [{"Atlas", "Globe"}] * 2
    assert snapshot(tmp_path / "repository") == before


def test_a_folder_is_a_project_a_build_a_release_or_bare_sources(released, tmp_path):
    folders = [
        shutil.copytree(released.root, tmp_path / "copy"),
        shutil.copytree(released.root / "modules", tmp_path / "bare"),
        released.built(tmp_path / "out"),
        released.archive / "1.0.0",
    ]
    released.edit(FIRST + MAP)
    for folder in folders:
        assert released.run("diff", folder, *UNREASONED).json["changed"] == []
        assert (added(released, folder), with_new_findings(released, folder)) == (["Map"], {"Map"})
    assert run("diff", folders[0], released.root, *UNREASONED).json["added"] == [EX + "Map"]


def test_a_file_with_no_project_is_compared_with_itself_as_it_was(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_ontology(tmp_path / "my terms/ö.ttl", FIRST)
    commit(tmp_path)
    write_ontology(tmp_path / "my terms/ö.ttl", FIRST + MAP)
    assert run("diff", "HEAD", "my terms/ö.ttl", *UNREASONED).json["added"] == [EX + "Map"]
    assert "there is no ontopress.toml" in run("diff", "my terms/ö.ttl").err
    assert "`ontopress diff REVISION FILE`" in run("diff", "HEAD:my terms/ö.ttl", "my terms/ö.ttl").err
    assert "a.ttl: error: there is no such file\n" in run("diff", "a.ttl", "b.ttl").err
    findings = run("check", "my terms/ö.ttl", "--new", "HEAD", *UNREASONED).json["findings"]
    assert {each["term"] for each in findings} == {EX + "Map"}


def test_a_revision_has_its_own_settings_and_the_sources_outside_its_folder(branch, tmp_path):
    write_ontology(tmp_path / "repository/shared/more.ttl", ":Chart a owl:Class .", "")
    branch.write(
        "ontopress.toml", SETTINGS.replace("[ontology]", '[ontology]\nsources = ["modules/*", "../../shared/*"]')
    )
    commit(tmp_path / "repository")
    assert added(branch, "HEAD~1", "HEAD") == ["Atlas", "Chart", "Globe"]


@pytest.mark.needs("symlinks")
def test_a_module_that_is_a_link_is_read_as_it_was(branch, tmp_path):
    real = write_ontology(tmp_path / "repository/shared/more.ttl", ":Chart a owl:Class .", "")
    (branch.root / "modules/more.ttl").symlink_to("../../../shared/more.ttl")
    commit(tmp_path / "repository")
    write_ontology(real, ":Chart a owl:Class . :Plan a owl:Class .", "")
    assert added(branch, "HEAD") == ["Plan"]


def test_a_revision_from_before_the_project_file_is_read_by_todays(tmp_path):
    write_ontology(tmp_path / "modules/o.ttl", FIRST)
    commit(tmp_path)
    maintainer = Maintainer(tmp_path)
    maintainer.write("ontopress.toml", SETTINGS)
    maintainer.edit(FIRST + MAP)
    assert (added(maintainer, "main"), with_new_findings(maintainer, "main")) == (["Map"], {"Map"})


def test_a_removal_that_the_revision_already_had_is_not_new(released):
    released.edit(FIRST.replace(":author a owl:ObjectProperty .", ""))
    commit(released.root)
    assert (with_new_findings(released, "1.0.0"), with_new_findings(released, "main")) == ({"author"}, set())


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("mian", 'did you mean "main"?'),
        ("HEAD~9", "HEAD~9: error: there is no such file, folder or git revision"),
        ("main..maps", "no such file, folder or git revision"),
        ("HEAD:src", "no such file, folder or git revision"),
        ("--output=x", "no such file, folder or git revision"),
    ],
)
def test_a_malformed_revision(branch, name, message):
    result = run("diff", "--project", branch.root, "--", name)
    assert result.code == 2
    assert message in result.err


def test_a_fault_in_a_revision_is_told_with_the_files_own_name(branch, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path / "repository")
    branch.write("modules/o.ttl", "\nnot Turtle")
    commit(tmp_path / "repository")
    branch.edit(FIRST)
    assert branch.run("diff", "HEAD").err.startswith("src/ontology/modules/o.ttl:2: error: in HEAD: ")


def test_outside_a_repository_the_error_says_so(maintainer, monkeypatch):
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(maintainer.root.parent))
    assert "is not in a git repository" in maintainer.run("diff", "main").err
    monkeypatch.setenv("PATH", "")
    assert "git is not installed" in maintainer.run("diff", "main").err
