"""An edit changes what it was asked to, and nothing that only looks like it or that has to stay."""

import io
import os
import subprocess
import sys

import openpyxl
import pytest
import rdflib
from openpyxl.worksheet.table import Table

from releasing import SETTINGS, Maintainer
from sheet_samples import workbook
from support import EX, PREFIXES, load_files, run, snapshot, write_ontology, write_project

BOOK = ":Book a owl:Class ."
# In each text, BOOK is a name of the term, and Book is not.
QUERIES = [
    f"SELECT * {{ ?x a <{EX}BOOK>, <{EX}Book%20Club>, <{EX}Book/1>, <{EX}Book(s)>, <urn:x:{EX}Book> }}",
    f"BASE <{EX}> SELECT * {{ ?x a <BOOK>, <./BOOK>, <../o/BOOK>, <#Book>, <../Book> }}",
    f"base <{EX}> prefix b: <> prefix c: <Book> SELECT * {{ ?x a b:BOOK, b:Book%20Club, b:Book\\(s\\), c:s }}",
    "PREFIX o: <urn:other:> SELECT * { ?Book a o:Book }",
    f"PREFIX : <{EX}> SELECT * {{ ?x a :BOOK. ?x :a/:BOOK|^:BOOK _:Book; :p :Book.s, :Book-s FILTER(?x<:BOOK) }}",
    f"PREFIX : <{EX}> # on :BOOK\nSELECT * {{ ?x :p ':Book', '''\n:Book #''', '1'^^:BOOK }}",
]
PAGES = [
    f"See [o:BOOK]({EX}BOOK), <{EX}BOOK> and {EX}BOOK. Or `o:BOOK`, o:BOOK's; {EX}BOOK,{EX}BOOK!",
    f"{EX}Book%20Club {EX}Book?x=1 {EX}Book#a {EX}Book,Club {EX}Book(s) https://cache.example/{EX}Book",
    "o:Book%20Club no:Book o:Book_2 o:Book.ttl https://a.example/?q=o:Book",
]


@pytest.mark.parametrize(("name", "text"), [*(("q.rq", q) for q in QUERIES), *(("p.md", p) for p in PAGES)])
def test_only_whole_names_are_renamed(tmp_path, name, text):
    setting = '[checks]\nsparql = ["q.rq"]' if name == "q.rq" else '[site]\npages = ["p.md"]'
    write_project(tmp_path, BOOK, f'[prefixes]\no = "{EX}"\n{setting}')
    (tmp_path / name).write_text(text.replace("BOOK", "Book"))
    result = run("rename", "o:Book", "o:Text", "--project", tmp_path)
    assert (result.code, (tmp_path / name).read_text()) == (0, text.replace("BOOK", "Text"))
    assert ("q.rq:2: this names o:Book" in result.out) == ("':Book'" in text)


def test_a_query_gets_no_prefix_that_it_lacks(tmp_path):
    settings = f'[ontology]\nnamespaces = ["{EX}", "urn:n:"]\n[prefixes]\nn = "urn:n:"\n[checks]\nsparql = ["q.rq"]'
    write_project(tmp_path, BOOK, settings)
    (tmp_path / "q.rq").write_text(f"PREFIX o: <{EX}> ASK {{ ?x a o:Book }}")
    assert run("rename", ":Book", "n:Text", "--project", tmp_path).code == 0
    assert (tmp_path / "q.rq").read_text() == f"PREFIX o: <{EX}> ASK {{ ?x a <urn:n:Text> }}"


@pytest.fixture
def released(tmp_path):
    maintainer = Maintainer(tmp_path / "o")
    maintainer.released("1.0.0")
    return maintainer.root


def test_a_released_term_stays_when_its_file_is_named(released):
    write_ontology(released / "modules/p.ttl", ":Map rdfs:subClassOf :Book .", "")
    result = run("rename", ":Book", ":Text", released / "modules/o.ttl")
    assert "p.ttl:2: this file was not named, and still uses :Book" in result.out
    assert "was released in 1.0.0" in result.out
    assert load_files(released / "modules/o.ttl").term(EX + "Book").replacements == [EX + "Text"]


def test_the_archive_is_never_edited(released, tmp_path):
    archived = released / "releases/1.0.0/o.ttl"
    archived.chmod(0o644)
    archived.write_bytes(archived.read_bytes() + f'<{EX}Book>  <{rdflib.RDFS.comment}> " a" .\n'.encode())
    before = snapshot(released)
    commands = [("rename", "Book", "Text"), ("deprecate", "Book"), ("fix",), ("fmt",)]
    for command in commands:
        for project in ((), ("--project", released)):
            result = run(*command, archived, *project)
            assert (result.code, "is in the archive" in result.err) == (2, True), command
    assert snapshot(released) == before


def test_a_pinned_file_is_never_edited(tmp_path):
    project = write_project(tmp_path / "p", BOOK)
    theirs = write_ontology(tmp_path / "t.ttl", "<urn:t:A> a owl:Class .", "<urn:t:> a owl:Ontology .")
    assert run("pin", theirs, "--name", "t", "--project", project).code == 0
    before = snapshot(project)
    result = run("fmt", *(project / "imports").iterdir())
    assert (result.code, "pinned copy" in result.err, snapshot(project)) == (2, True, before)


@pytest.mark.parametrize("command", [("fmt",), ("rename", ":Book", ":Text")])
def test_a_read_only_file_stops_the_whole_edit(tmp_path, command):
    write_project(tmp_path, BOOK)
    write_ontology(tmp_path / "modules/z.ttl", ":Map rdfs:subClassOf :Book .", "").chmod(0o444)
    before = snapshot(tmp_path)
    result = run(*command, "--project", tmp_path)
    assert (result.code, "z.ttl: error: the file is read-only" in result.err) == (2, True)
    assert snapshot(tmp_path) == before


@pytest.mark.skipif("ONTOPRESS_WITHOUT_POSIX" in os.environ or os.name == "nt", reason="needs symbolic links")
@pytest.mark.parametrize("command", [("fmt",), ("rename", ":Book", ":Text"), ("deprecate", ":Book")])
def test_a_module_that_is_a_link_is_edited_through_it(tmp_path, command):
    link = write_project(tmp_path / "p", BOOK) / "modules/o.ttl"
    before = (target := link.rename(tmp_path / "elsewhere.ttl")).read_bytes()
    link.symlink_to("../../elsewhere.ttl")
    assert run(*command, "--project", tmp_path / "p").code == 0
    assert link.is_symlink()
    assert target.read_bytes() != before


def test_a_workbooks_table_grows_with_its_cells(tmp_path):
    book = workbook(terms=[["id", "type", ":note@en"], ["Book", "class", "a"], ["note", "annotation property", ""]])
    book["terms"].add_table(Table(displayName="Terms", ref="A1:C3"))
    book.save(content := io.BytesIO())
    (tmp_path / "modules").mkdir()
    (sheet := tmp_path / "modules/t.xlsx").write_bytes(content.getvalue())
    (tmp_path / "ontopress.toml").write_text(f'[ontology]\nnamespaces = ["{EX}"]')
    assert run("rename", "note", "remark", "--keep-old", "--project", tmp_path).code == 0
    terms = openpyxl.load_workbook(sheet)["terms"]
    table, headers = terms.tables["Terms"], ["id", "type", ":remark@en", "deprecated", "replacedBy"]
    assert table.ref == table.autoFilter.ref == terms.dimensions == "A1:E4"
    assert [cell.value for cell in terms[1]] == table.column_names == headers
    assert len({column.id for column in table.tableColumns}) == 5


KILLED = """
import os, pathlib, sys
from ontopress.cli import app
left, replace = [int(sys.argv[1])], pathlib.Path.replace
def dying(path, target):
    left[0] -= 1
    return replace(path, target) if left[0] >= 0 else os._exit(137)
pathlib.Path.replace = dying
sys.exit(app.run(sys.argv[2:]))
"""


@pytest.mark.parametrize(("moves", "outcome"), [(0, "undone"), (2, "finished"), (3, "finished")])
def test_the_next_command_settles_a_killed_rename(tmp_path, moves, outcome):
    for name in ("killed", "finished", "undone"):
        write_project(tmp_path / name, BOOK, SETTINGS + '[site]\ncore = ["o:Book"]\n')
        (tmp_path / name / "modules/p.ttl").write_text(f"{PREFIXES}:Map a owl:Class ; rdfs:subClassOf :Book .")
    rename = ["rename", ":Book", ":Text", "--project"]
    assert run(*rename, tmp_path / "finished").code == 0
    killed = subprocess.run([sys.executable, "-c", KILLED, str(moves), *rename, tmp_path / "killed"], check=False)
    assert killed.returncode == 137
    assert any(name.endswith(".part") for name in snapshot(tmp_path / "killed"))
    assert "stopped" in run("check", "--reasoner", "none", "--project", tmp_path / "killed").err
    assert snapshot(tmp_path / "killed") == snapshot(tmp_path / outcome)
