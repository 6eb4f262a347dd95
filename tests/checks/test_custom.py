import socket

import pytest

from ontopress.checks.custom import custom_rules
from ontopress.errors import OntopressError
from ontopress.formats.sparql import SparqlStore
from ontopress.project.merge import load
from ontopress.project.project import open_project
from support import EX, PREFIXES, run, write_project

BODY = """:Work a owl:Class ; dct:modified "2024" .
:Item a owl:Class ;
    dct:modified "soon"^^xsd:date , "007"^^xsd:integer .
:Map a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty dct:hasPart ; owl:minCardinality 0 ] ."""
UNDATED = "SELECT ?term { ?term a owl:Class FILTER NOT EXISTS { ?term dct:modified ?date } }"
SHAPE = "[] a sh:NodeShape ; sh:targetClass owl:Class ; "


@pytest.fixture
def server():
    """The address of a server that no rule may call."""
    with socket.create_server(("127.0.0.1", 0)) as listening:
        yield f"127.0.0.1:{listening.getsockname()[1]}"
        listening.setblocking(False)
        with pytest.raises(BlockingIOError):
            listening.accept()


def project_with(folder, files, settings=""):
    keys = {".rq": "sparql", ".ttl": "shacl"}
    lines = [f'{key} = ["*{ending}"]' for ending, key in keys.items() if any(name.endswith(ending) for name in files)]
    write_project(folder, BODY, "\n".join(["[checks]", *lines, settings]))
    for name, text in files.items():
        opening = PREFIXES.strip() + " @prefix sh: <http://www.w3.org/ns/shacl#> .\n"
        (folder / name).write_text(opening * name.endswith(".ttl") + text, encoding="utf-8")
    return folder


def found(folder, files):
    project = open_project(project_with(folder, files))
    evidence = {"ontology": load(project)}
    return [finding for rule in custom_rules(project, {"naming-case"}) for finding in rule.run(evidence)]


def test_a_row_is_a_finding_at_its_term(tmp_path):
    [finding] = found(tmp_path, {"undated.rq": UNDATED})
    assert (finding.rule, finding.severity, finding.term, finding.place.line) == ("undated", "error", EX + "Map", 6)
    assert (finding.message, finding.mend) == (":Map breaks this rule", "see the rule in undated.rq")


def test_comments_word_the_finding_and_the_row_names_the_statement(tmp_path, capfd):
    query = """# severity: note
        # message: {?entity} has the date {?value}
        # mend: write a year
        SELECT * { ?entity ?property ?value FILTER (STR(?value) = "007") }"""
    [finding] = found(tmp_path, {"odd.rq": query})
    assert (finding.severity, finding.message, finding.mend) == ("note", ":Item has the date 007", "write a year")
    assert finding.place.line == 5
    assert capfd.readouterr().err == ""


def test_a_blank_node_is_reported_on_its_term(tmp_path):
    [finding] = found(tmp_path, {"zero.rq": 'SELECT ?r ("says nothing" AS ?message) { ?r owl:minCardinality 0 }'})
    assert (finding.term, finding.message) == (EX + "Map", "says nothing")


def test_the_forbidden_words_may_stand_in_text_and_names(tmp_path):
    query = '# from the SERVICE desk\nSELECT ?from { ?from :service "SERVICE <x> { }" }'
    assert found(tmp_path, {"words.rq": query}) == []


def test_shapes_give_severities_messages_and_lines(tmp_path):
    shapes = f"""{SHAPE} sh:property [ sh:path dct:modified ; sh:minCount 1 ] ,
        [ sh:path dct:modified ; sh:maxCount 1 ; sh:severity sh:Warning ; sh:message "one date"@en , "yksi"@fi ;
          sh:description "keep the last" ] ."""
    assert [
        (each.severity, each.message, each.mend, each.place.line) for each in found(tmp_path, {"s.ttl": shapes})
    ] == [
        ("warning", ":Item dct:modified: one date", "keep the last", 5),
        ("error", ":Map dct:modified: does not meet sh:minCount 1", "see the shape in s.ttl", 6),
    ]


def test_a_sparql_constraint(tmp_path):
    shapes = SHAPE + 'sh:sparql [ sh:message "has a parent" ; sh:select "SELECT $this { $this rdfs:subClassOf ?x }" ] .'
    assert [each.message for each in found(tmp_path, {"s.ttl": shapes})] == [":Map: has a parent"]


def test_what_one_file_infers_does_not_reach_the_next(tmp_path):
    infer = SHAPE + 'sh:rule [ a sh:TripleRule ; sh:subject sh:this ; sh:predicate dct:modified ; sh:object "x" ] .'
    require = SHAPE + "sh:property [ sh:path dct:modified ; sh:minCount 1 ] ."
    assert [each.term for each in found(tmp_path, {"a.ttl": infer, "b.ttl": require})] == [EX + "Map"]


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("r.rq", "SELECT ?s { SERVICE <http://SERVER/> { ?s ?p ?o } }", "may not use SERVICE"),
        ("r.rq", "SELECT ?s { ?s ?p ?o FILTER EXISTS { service silent ?o { ?s ?p 1 } } }", "may not use SERVICE"),
        ("r.rq", r"SELECT ?s { { SELECT ?s { \u0053ERVICE <http://SERVER/> { ?s ?p ?o } } } }", "SERVICE|syntax"),
        ("r.rq", "SELECT ?s FROM <http://SERVER/> { ?s ?p ?o }", "may not use FROM"),
        ("r.rq", "SELECT ?s FROM NAMED <http://SERVER/> { ?s ?p ?o }", "may not use FROM"),
        ("r.rq", "LOAD <http://SERVER/>", "SPARQL syntax"),
        ("r.rq", "ASK { ?s ?p ?o }", "must be a SELECT"),
        ("r.rq", "\n\nSELECT ?s WHERE ?s", r"r\.rq:3: error: SPARQL syntax"),
        ("r.rq", "SELECT ?s { ?s nope:p ?o }", "cannot run: .*nope"),
        ("r.rq", "# severity: fatal\n" + UNDATED, 'cannot be "fatal"'),
        ("naming-case.rq", UNDATED, "a second rule"),
        ("s.ttl", SHAPE + "owl:imports <http://SERVER/> .", "may not use owl:imports"),
        ("s.ttl", SHAPE + 'sh:js [ sh:jsFunctionName "f" ] .', "SHACL-JS"),
        ("s.ttl", SHAPE + 'sh:sparql [ sh:select "SELECT $this FROM <http://SERVER/> { }" ] .', "may not use FROM"),
        (
            "s.ttl",
            '[] sh:target [ sh:select "SELECT ?this { SERVICE <http://SERVER/> { ?this ?p ?o } }" ] .',
            "SERV",
        ),
        ("s.ttl", SHAPE + 'sh:declare [ sh:prefix "x" ; sh:namespace "a> b" ] .', "forbidden character"),
        ("s.ttl", SHAPE + 'sh:property [ sh:path dct:modified ; sh:minCount "many" ] .', "cannot run"),
        ("s.ttl", "[] sh:property [ sh:path dct:modified ; sh:minCount 1 ] .", "would check nothing"),
    ],
)
def test_a_rule_that_cannot_run_is_refused(tmp_path, server, name, text, said):
    with pytest.raises(OntopressError, match=said):
        found(tmp_path, {name: text.replace("SERVER", server)})


def test_a_projects_rule_fails_the_check_until_it_is_waived(tmp_path):
    def findings(settings):
        result = run(
            "check", "--project", project_with(tmp_path, {"undated.rq": UNDATED}, settings), "--format", "json"
        )
        return result.code, [each["waived"] for each in result.findings("undated")]

    assert findings("") == (1, [False])
    assert findings('[[waiver]]\nrule = "undated"\nreason = "New."') == (0, [True])


@pytest.mark.parametrize(
    "query",
    [
        'SELECT ?term { ?term dct:modified ?date FILTER REGEX(?date, "^(?!soon)2") }',
        'SELECT ?term (COUNT(?date) AS ?dates) { ?term dct:modified ?date , "2024" }',
    ],
    ids=["a pattern that looks ahead", "a count without a group"],
)
def test_a_rule_that_only_rdflib_takes_still_runs(tmp_path, query):
    assert [each.term for each in found(tmp_path, {"r.rq": query})] == [EX + "Work"]


def test_rules_share_one_load_and_need_no_rdflib(tmp_path, monkeypatch):
    loads = []
    monkeypatch.setattr("ontopress.checks.custom.SparqlStore", lambda graph: loads.append(graph) or SparqlStore(graph))
    monkeypatch.setattr("ontopress.checks.custom_in_rdflib.rows_of", lambda *_: pytest.fail("rdflib was asked"))
    assert len(found(tmp_path, {f"r{number}.rq": UNDATED for number in range(3)})) == 3
    assert len(loads) == 1
