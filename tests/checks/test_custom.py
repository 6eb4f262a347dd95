import socket

import pytest

from ontopress.checks.runner import custom_rules
from ontopress.errors import OntopressError
from ontopress.project.merge import load
from ontopress.project.project import open_project
from support import EX, PREFIXES, run, write_project

BODY = """:Work a owl:Class ; dct:modified "2024" .
:Item a owl:Class ;
    dct:modified "soon"^^xsd:date , "007"^^xsd:integer .
:Map a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty dct:hasPart ; owl:minCardinality 0 ] ."""
UNDATED = "SELECT ?term { ?term a owl:Class FILTER NOT EXISTS { ?term dct:modified ?date } }"
SHAPE = "[] a sh:NodeShape ; sh:targetClass owl:Class ; "


@pytest.fixture(autouse=True)
def _no_connections(monkeypatch):
    def refuse(*arguments):
        pytest.fail(f"a connection was tried: {arguments}")

    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)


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
        ("r.rq", "SELECT ?s { SERVICE <https://x.invalid/> { ?s ?p ?o } }", "may not use SERVICE"),
        ("r.rq", "SELECT ?s { ?s ?p ?o FILTER EXISTS { service silent ?o { ?s ?p 1 } } }", "may not use SERVICE"),
        ("r.rq", r"SELECT ?s { { SELECT ?s { \u0053ERVICE <https://x.invalid/> { ?s ?p ?o } } } }", "SERVICE|syntax"),
        ("r.rq", "SELECT ?s FROM <https://x.invalid/> { ?s ?p ?o }", "may not use FROM"),
        ("r.rq", "SELECT ?s FROM NAMED <https://x.invalid/> { ?s ?p ?o }", "may not use FROM"),
        ("r.rq", "LOAD <https://x.invalid/>", "SPARQL syntax"),
        ("r.rq", "ASK { ?s ?p ?o }", "must be a SELECT"),
        ("r.rq", "\n\nSELECT ?s WHERE ?s", r"r\.rq:3: error: SPARQL syntax"),
        ("r.rq", "SELECT ?s { ?s nope:p ?o }", "cannot run: .*nope"),
        ("r.rq", "# severity: fatal\n" + UNDATED, 'cannot be "fatal"'),
        ("naming-case.rq", UNDATED, "a second rule"),
        ("s.ttl", SHAPE + "owl:imports <https://x.invalid/> .", "may not use owl:imports"),
        ("s.ttl", SHAPE + 'sh:js [ sh:jsFunctionName "f" ] .', "SHACL-JS"),
        ("s.ttl", SHAPE + 'sh:sparql [ sh:select "SELECT $this FROM <https://x.invalid/> { }" ] .', "may not use FROM"),
        (
            "s.ttl",
            '[] sh:target [ sh:select "SELECT ?this { SERVICE <https://x.invalid/> { ?this ?p ?o } }" ] .',
            "SERV",
        ),
        ("s.ttl", SHAPE + 'sh:declare [ sh:prefix "x" ; sh:namespace "a> b" ] .', "forbidden character"),
        ("s.ttl", SHAPE + 'sh:property [ sh:path dct:modified ; sh:minCount "many" ] .', "cannot run"),
        ("s.ttl", "[] sh:property [ sh:path dct:modified ; sh:minCount 1 ] .", "would check nothing"),
    ],
)
def test_a_rule_that_cannot_run_is_refused(tmp_path, name, text, said):
    with pytest.raises(OntopressError, match=said):
        found(tmp_path, {name: text})


def test_a_projects_rule_fails_the_check_until_it_is_waived(tmp_path):
    def findings(settings):
        result = run(
            "check", "--project", project_with(tmp_path, {"undated.rq": UNDATED}, settings), "--format", "json"
        )
        return result.code, [each["waived"] for each in result.findings("undated")]

    assert findings("") == (1, [False])
    assert findings('[[waiver]]\nrule = "undated"\nreason = "New."') == (0, [True])
