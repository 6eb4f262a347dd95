import pytest

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Literal
from ontopress.formats.graph.blank_nodes import same_graph
from ontopress.formats.graph.names import RDFS, SKOS
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.upstream import vocabularies
from ontopress.upstream.vocabularies import cached_upstream
from pinning import UP, pinned_project
from support import BFFI, run

TURTLE = """\
up:A a owl:Class ; rdfs:label "\\n  an  A "@en ; skos:definition "Shown."@en ; rdfs:comment "Not shown."@en ;
    skos:note "A note." ; dct:modified "2020" ; up:sortKey "18s" ;
    rdfs:subClassOf [ a owl:Restriction ; owl:onProperty up:p ; owl:minCardinality "01"^^xsd:integer ] .
up:p a owl:ObjectProperty ; owl:deprecated true ; dct:isReplacedBy up:q .
"""
SHEET = "term,kind,name\nup:B,owl:Class,a B\n"
COLUMNS = '[columns.plain]\nid = "term"\n[columns.plain.headers]\nkind = "rdf:type"\nname = "rdfs:label@en"\n'


@pytest.fixture(autouse=True)
def _own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))


def upstream_of(folder):
    project = open_project(folder)
    return cached_upstream(project, load(project).prefixes)


def test_logic_and_shown_texts_stay_and_notes_go(tmp_path):
    ontology = upstream_of(pinned_project(tmp_path, "", {"v.ttl": TURTLE})).ontology
    assert ontology.term(UP + "A").labels == [Literal("an A", "en")]
    assert [predicate.rpartition("#")[2] for predicate in ontology.graph.about(UP + "A")] == [
        "type",
        "label",
        "subClassOf",
        "definition",
    ]
    assert [axiom.expr.op for axiom in ontology.axioms] == ["SubClassOf"]
    assert ontology.term(UP + "p").deprecated
    assert ontology.term(UP + "p").replacements == [UP + "q"]
    assert ontology.term(UP + "p").place == Place("v.ttl", 6)


def test_the_graph_is_parsed_once_and_only_when_asked_for(tmp_path, monkeypatch):
    project = pinned_project(tmp_path, "", {"v.ttl": TURTLE})
    read, real = [], vocabularies.read_file
    monkeypatch.setattr(vocabularies, "read_file", lambda *arguments: read.append(arguments) or real(*arguments))
    first = upstream_of(project)
    assert first.digest
    assert (first.missing, read) == ((), [])
    assert first.ontology.graph.places == upstream_of(project).ontology.graph.places
    assert len(read) == 1
    for result in (tmp_path / "cache/results").iterdir():
        result.write_bytes(result.read_bytes()[:-9])
    assert same_graph(first.ontology.graph, upstream_of(project).ontology.graph)


def test_a_changed_column_map_or_prefix_is_read_anew(tmp_path):
    project = pinned_project(tmp_path, "", {"v.csv": SHEET}, COLUMNS, 'columns = "plain"')
    before = upstream_of(project)
    assert before.ontology.graph.place((UP + "B", RDFS.label, Literal("a B", "en"))) == Place("v.csv", 2)
    file = project / "ontopress.toml"
    file.write_text(file.read_text().replace("rdfs:label", "skos:definition"))
    after = upstream_of(project)
    assert after.digest != before.digest
    assert after.ontology.graph.literals(UP + "B", SKOS.definition) == [Literal("a B", "en")]
    file.write_text(file.read_text().replace(f'up = "{UP}"', f'up = "{UP}new/"'))
    assert list(upstream_of(project).ontology.terms) == [UP + "new/B"]


def test_a_sheet_may_have_an_address_without_an_ending(tmp_path):
    project = pinned_project(tmp_path, "", {"export": SHEET}, COLUMNS, 'columns = "plain"')
    assert list(upstream_of(project).ontology.terms) == [UP + "B"]


@pytest.mark.parametrize("command", ["fetch", "check"])
def test_an_unknown_column_map_is_an_error_with_its_line(tmp_path, command):
    file = pinned_project(tmp_path, "", {"v.csv": SHEET}, COLUMNS, 'columns = "plain"') / "ontopress.toml"
    file.write_text(file.read_text().replace('columns = "plain"', 'columns = "plane"'))
    line = file.read_text().splitlines().index('columns = "plane"') + 1
    result = run(command, "--project", tmp_path, *(["--from", tmp_path / "copies"] if command == "fetch" else []))
    assert result.code == 2
    assert f"ontopress.toml:{line}: error" in result.err
    assert 'did you mean "plain"?' in result.err


def test_a_pinned_file_that_does_not_parse_is_named_plainly(tmp_path):
    upstream = upstream_of(pinned_project(tmp_path, "", {"v.ttl": "up:A a ."}))
    with pytest.raises(OntopressError, match=r"^v\.ttl:3: .*pinned copy of Up"):
        len(upstream.ontology.graph)


def test_targets_outside_the_pins_are_counted(tmp_path):
    body = ":C a owl:Class ; skos:closeMatch up:A, dct:Agent, dct:Location ."
    project = pinned_project(tmp_path, body, {"v.ttl": TURTLE})
    [remark] = upstream_of(project).remarks(load(open_project(project)))
    assert remark.startswith("2 of 3 mapping targets unverified")
    assert remark.endswith("2 in dct:")


def test_bffi_pins_bibframe_bflc_and_rda(with_upstream):
    upstream = upstream_of(BFFI)
    assert [each.pin.name for each in upstream.vocabularies] == ["BIBFRAME", "BFLC", "RDA"]
    rda = [term for iri, term in upstream.ontology.terms.items() if upstream.pin_for(iri).name == "RDA"]
    assert (len(rda), sum(term.deprecated for term in rda)) == (4505, 344)


def test_findings_with_upstream_follow_the_edits(tmp_path):
    body = ':A a owl:Class ; rdfs:label "a"@en ; skos:exactMatch up:Wrok .'
    project = pinned_project(tmp_path, body, {"v.ttl": "up:Work a owl:Class ."})
    module = project / "modules/o.ttl"

    def missing_after(old, new):
        module.write_text(module.read_text("utf-8").replace(old, new), "utf-8")
        return run("check", "--project", project, "--format", "json").findings("mapping-target-missing")

    (first,) = missing_after("", "")
    assert missing_after('"a"@en', '"b"@en') == [first]
    assert [each["line"] for each in missing_after(":A a", "\n:A a")] == [first["line"] + 1]
    assert missing_after("Wrok", "Work") == []
