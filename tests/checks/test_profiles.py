import shutil

import pytest

from library import write_library
from ontopress.checks.profile_rules import FAMILY
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.upstream.vocabularies import cached_upstream
from support import BFFI, run


def findings(project):
    ontology = load(project)
    upstream = cached_upstream(project, ontology.prefixes)
    evidence = {"project": project, "ontology": ontology, "upstream": upstream, "pins": upstream}
    return [finding for rule in FAMILY.rules for finding in rule.run(evidence)]


@pytest.mark.parametrize(
    ("path", "rule", "words"),
    [
        ("o:Novel > o:title > o:VariantTitle > o:mainTitle", None, ""),
        ("o:Work > o:creator > o:Person > rdfs:label", None, ""),
        ("o:Print > o:related > o:Title", None, ""),
        ("o:Work > o:title > o:Title > o:maintTitle", "profile-term", "did you mean o:mainTitle?"),
        ("o:Wrok > o:title", "profile-term", "did you mean o:Work?"),
        ("o:Work > o:Title", "profile-term", "is a class, but stands where a property belongs"),
        ("o:Work > rdfs:lable", "profile-term", "rdfs:lable"),
        ("o:Work > o:pages", "profile-path", "belongs on o:Edition"),
        ("o:Resource > o:pages", "profile-path", "belongs on o:Edition"),
        ("o:Work > o:title > o:Person", "profile-path", "takes o:Title"),
        ("o:Title > o:mainTitle > o:Title", "profile-path", "takes text"),
        ("o:Title > o:name", "profile-deprecated", "replaced by o:mainTitle"),
        ("o:Work > ext:about", "profile-unverified", "ext:about"),
    ],
)
def test_a_path_is_verified(tmp_path, path, rule, words):
    found = findings(open_project(write_library(tmp_path, f"element,path\nA,{path}\n")))
    assert [(each.rule, each.place.line, each.place.column) for each in found] == [(rule, 2, "path")] * bool(rule)
    assert all(words in each.message for each in found)


def test_a_parent_is_verified_and_a_replaced_property_may_be_deprecated(tmp_path):
    table = "element,property,sub-property of,replaces\nA,o:coverTitle,o:title,o:name\nB,o:coverTitle,o:related,\n"
    (finding,) = findings(open_project(write_library(tmp_path, table)))
    assert (finding.rule, finding.place.line, finding.mend) == ("profile-path", 3, "write o:title")


def test_files_that_stand_in_for_the_sources_are_only_warned_of(tmp_path):
    write_library(tmp_path, "element,path\nA,o:Work > o:gone\n")
    assert [each.severity for each in findings(open_project(tmp_path))] == ["error"]
    assert [each.severity for each in findings(open_project(tmp_path, [tmp_path / "modules/o.ttl"]))] == ["warning"]


def test_check_stops_at_a_table_that_cannot_be_read(tmp_path):
    result = run("check", "--project", write_library(tmp_path, "element,requirement\nA,must\n"))
    assert result.code == 2
    assert 'core.csv:2 (row 2, column "requirement")' in result.err


@pytest.mark.usefixtures("with_upstream")
def test_every_row_of_bffi_is_right_and_the_errors_of_the_documents_would_be_caught(tmp_path):
    shutil.copytree(BFFI, tmp_path, dirs_exist_ok=True)
    (tmp_path / "profiles/errors.csv").write_text(
        "element,property,upstream path\nA,rdac:P20006,\nB,rdaw:P1024,\nC,rdau:P40031,\nD,rdam:P30130,\n"
        "E,,bf:Work > bf:dimensions\n"
    )
    found = findings(open_project(tmp_path))
    assert all(each.place.file.endswith("errors.csv") for each in found)
    assert sorted((each.place.line, each.rule) for each in found) == [
        (2, "profile-upstream-term"),
        (3, "profile-upstream-term"),
        (4, "profile-upstream-term"),
        (5, "profile-upstream-deprecated"),
        (6, "profile-upstream-path"),
    ]
    assert "did you mean rdai:P40031?" in next(each.message for each in found if each.place.line == 4)
