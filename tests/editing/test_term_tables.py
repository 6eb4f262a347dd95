"""`rename --from` and `deprecate --from`."""

import pytest

from ontopress.formats.graph.blank_nodes import same_graph
from ontopress.formats.reading import read_file
from ontopress.project.merge import load
from ontopress.project.project import open_project
from sheet_samples import workbook
from support import EX, run, snapshot, unreleased_bffi, write_ontology, write_project

BODY = """:A a owl:Class ; rdfs:label "a" . :B a owl:Class ; rdfs:subClassOf :A . :C a owl:Class ; rdfs:subClassOf :B .
:p a owl:ObjectProperty ; rdfs:domain :A ; rdfs:range :B . :x a :B ; :p :x . :N a owl:Class .
"""


def from_table(tmp_path, command, text, *options):
    project = write_project(tmp_path / "p", BODY)
    (tmp_path / "t.csv").write_bytes(text.encode())
    return run(command, "--from", tmp_path / "t.csv", *options, "--project", project)


@pytest.mark.parametrize(
    "text",
    [
        "old,new\n:A,:A2\n:p,:p2\n:x,:x2\n",
        ":A,A2\np,:p2\nx,x2",
        f"\ufeffOld IRI\tNew IRI\r\n{EX}A\t{EX}A2\r\n<{EX}p>\t:p2\r\n\r\n:x\t:x2\r\n:x\t:x2\r\n",
        "Renamed in 2.0;;\nwhy;To;From\nshorter; :A2 ;:A\n;:p2;:p\n;:x2;:x\n",
    ],
)
@pytest.mark.parametrize("options", [(), ("--keep-old",)])
def test_a_table_renames_as_one_command_after_another_does(tmp_path, text, options):
    result = from_table(tmp_path, "rename", text, *options)
    assert result.code == 0, result.err
    assert ('The column "why" of the table was not used.' in result.out) == ("why" in text)
    singly = write_project(tmp_path / "q", BODY)
    for name in (":x", ":p", ":A"):
        assert run("rename", name, name + "2", *options, "--project", singly).code == 0
    assert same_graph(*(read_file(tmp_path / each / "modules/o.ttl").graph for each in "pq"))


@pytest.mark.parametrize(
    ("command", "text", "problems"),
    [
        ("rename", "old,new\n:A,:A2\n:Bb,:B2\n:C,:N\n:p,", ["t.csv:3: ", "t.csv:4: ", "t.csv:5: "]),
        ("rename", "old,new\n:A,:Z\n:B,:Z", ["t.csv:3: error: an earlier row gives the name :Z to :A"]),
        ("rename", "old,new\n:A,:Y\n:A,:Z", ["t.csv:3: error: an earlier row says otherwise"]),
        ("rename", "old,new\n:A,:B\n:B,:A", [":B is a term already"]),
        ("rename", "old,new\n", ["names no term"]),
        ("rename", "was,is\n:A,:Z", ["t.csv:1: "]),
        ("deprecate", "term,replaced-by\n:A,:B\n:B,:N", ["t.csv:2: error: another row deprecates :B"]),
        ("deprecate", "term,use instead\n:A,:N", ["no column for the terms that take over"]),
        ("deprecate", "term,replaced-by\n:Z,\n:A,:Y", ["t.csv:2: ", "t.csv:3: "]),
    ],
)
def test_a_wrong_row_stops_them_all(tmp_path, command, text, problems):
    result = from_table(tmp_path, command, text)
    assert (result.code, snapshot(tmp_path / "p")) == (2, snapshot(write_project(tmp_path / "q", BODY)))
    assert all(each in result.err for each in problems), result.err


def test_a_child_stays_under_what_is_left(tmp_path):
    body = ":A a owl:Class . :B a owl:Class ; rdfs:subClassOf :A . :C a owl:Class ; rdfs:subClassOf :B . "
    project = write_project(tmp_path, body + ":D a owl:Class ; rdfs:subClassOf :C .")
    workbook(terms=[["term"], [":C"], [":B"]]).save(tmp_path / "t.xlsx")
    assert ":D stays under :A." in run("deprecate", "--from", tmp_path / "t.xlsx", "--project", project).out
    after = ":B owl:deprecated true . :C owl:deprecated true . :D a owl:Class ; rdfs:subClassOf :A ."
    assert same_graph(
        *(
            read_file(each).graph
            for each in (project / "modules/o.ttl", write_ontology(tmp_path / "a.ttl", body + after))
        )
    )


def test_38_terms_of_bffi_retire_and_the_rest_keep_their_ancestors(tmp_path):
    project = unreleased_bffi(tmp_path / "o")
    before = load(open_project(project))
    live = [term for term in before.terms.values() if not term.deprecated]
    retired = [term.iri for term in sorted(live, key=lambda term: not term.children) if term.parents][:38]
    (tmp_path / "t.csv").write_text("\n".join(["term", *retired]))
    result = run("deprecate", "--from", tmp_path / "t.csv", "--project", project)
    assert (result.code, len(retired)) == (0, 38), result.err
    after = load(open_project(project))
    assert [iri for iri in retired if after.terms[iri].deprecated] == retired
    for term in (each for each in live if each.iri not in retired):
        assert after.ancestors(term.iri) - set(retired) == before.ancestors(term.iri) - set(retired), term.iri
    assert run("fmt", "--check", "--project", project).code == 0
