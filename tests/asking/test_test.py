from xml.etree import ElementTree

import pytest

from asking.kennel import BODY, CONTRADICTION
from support import BFFI, EX, PREFIXES, run, write_project

MANCHESTER = f"Prefix: : <{EX}>\nOntology: <https://example.org/question>\nImport: <{EX}>\n"
PETS = "SELECT ?pet ?age { ?pet a :Pet ; :age ?age }"
PASSING = {
    "parent.ttl": ":K_0042 rdfs:subClassOf :Pet , [ owl:onProperty :owner ; owl:someValuesFrom owl:Thing ] .",
    "someone.ttl": ":rex :owner [ a :Person ] .",
    "anything.ttl": ":anyone a [ owl:unionOf ( :Animal [ owl:complementOf :Dog ] ) ] .",
    "deep/question.omn": MANCHESTER + "Class: owl:Nothing\n  EquivalentTo: Person and (owner some Person)",
    "value.omn": MANCHESTER + "Individual: rex\n  Types: age some xsd:integer[< 5]",
    "helper.omn": MANCHESTER + "Class: <urn:q:Kept>\n  EquivalentTo: Dog and (owner some Person)\n  SubClassOf: Pet",
    "question.ofn": f"Prefix(:=<{EX}>) Ontology(SubClassOf(ObjectIntersectionOf(:Dog :Person) :Copy))",
    "stray.not.ttl": ":Dog rdfs:subClassOf :Pet . :rex a :Person .",
    "record.consistent.ttl": ':fido a :Dog ; :owner :ann ; dct:title "Fido" .',
    "record.inconsistent.ttl": ":ann a :Person ; :owner :bo .",
    "pets.rq": PETS,
    "none.rq": "SELECT ?x { ?x a :Person }",
    "yes.sparql": "ASK { :rex a :Animal }",
    "inferred.stated.not.rq": "ASK { :rex a :Animal }",
}
FAILING = {
    "parent.ttl": (":Dog rdfs:subClassOf :Animal ,\n:Pet .", "it does not follow that :Dog is a sub-class of :Pet"),
    "someone.ttl": (":rex :owner [ a :Dog ] .", "it does not follow"),
    "helper.omn": (
        MANCHESTER + "Class: <urn:q:K>\n  EquivalentTo: Dog and Pet\n  SubClassOf: K_0042",
        ":Dog and :Pet is",
    ),
    "slip.omn": (MANCHESTER + "Class: Pett\n  EquivalentTo: Dog and Pet\n  SubClassOf: Animal", ":Pett"),
    "standard.ttl": (":Dog rdfs:subClassOf :Animal ; rdfs:subclassOf :Pet .", "did you mean rdfs:subClassOf?"),
    "slip.ttl": (":Dog rdfs:subClassOf :Animal . :rex :onwer :ann .", ":onwer"),
    "pet.not.ttl": (":Dog rdfs:subClassOf :Pet . :rex a :Pet .", "must not follow that :rex is of the type :Pet"),
    "slip.not.ttl": (":Dgo rdfs:subClassOf :Animal .", "no term :Dgo"),
    "elsewhere.not.ttl": ("<https://example.org/p/Dog> rdfs:subClassOf :Animal .", "did you mean :Dog?"),
    "record.consistent.ttl": (":ann a :Person ; :owner :bo .", "the record contradicts the ontology"),
    "slip.consistent.ttl": (":ann a :Person ; :onwer :bo .", "did you mean :owner?"),
    "record.inconsistent.ttl": (":ann a :Dog ; :owner :bo .", "nothing rules it out"),
    "broken.ttl": (":Dog rdfs:subClassOf :Animal , [ owl:onProperty :owner ] .", "cannot use"),
    "rows.rq": (PETS, 'a row was not expected: ?pet = :rex, ?age = "3"'),
    "slip.rq": ("SELECT ?x { ?x a :Persn }", "did you mean :Person?"),
    "no.rq": ("ASK { :rex a :Person }", "must be yes"),
}


def with_tests(folder, files, body=BODY, settings=""):
    write_project(folder, body, settings)
    for name, text in files.items():
        (folder / "tests" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "tests" / name).write_text((PREFIXES if name.endswith(".ttl") else "") + text, "utf-8")
    return folder


def outcomes(project, *arguments):
    result = run("test", *arguments, "--project", project, "--format", "json")
    return result.code, {each["file"].partition("/tests/")[2]: each for each in result.json["tests"]}


def test_each_kind_of_test_passes(tmp_path):
    others = {"pets.csv": "\ufeffAge;pet;# why\r\n3.0;:rex;born in May\r\n", "README.md": "Notes.", ".hidden.ttl": "?"}
    code, found = outcomes(with_tests(tmp_path, PASSING | others))
    assert {name: each["reason"] for name, each in found.items()} == dict.fromkeys(PASSING, "")
    assert code == 0


def test_each_kind_of_test_fails_and_says_why(tmp_path):
    code, found = outcomes(with_tests(tmp_path, {name: text for name, (text, _) in FAILING.items()}))
    assert code == 1
    for name, (_, said) in FAILING.items():
        assert not found[name]["passed"]
        assert said in found[name]["reason"], name
    assert found["parent.ttl"]["place"]["line"] == 3
    files = sorted(each["file"].rpartition("/")[2] for each in found["record.consistent.ttl"]["details"])
    assert files == ["o.ttl", "o.ttl", "record.consistent.ttl", "record.consistent.ttl"]


def test_a_missing_row_is_told_at_its_line(tmp_path):
    project = with_tests(tmp_path, {"pets.rq": PETS, "pets.csv": f"pet,age\n{EX}rex,3\n:Dog,4\n"})
    result = run("test", project / "tests/pets.csv", "--project", project)
    assert 'pets.csv:3: failed: an expected row is missing: ?pet = :Dog, ?age = "4"' in result.out


@pytest.mark.parametrize(
    ("body", "settings"),
    [(BODY + CONTRADICTION, ""), (BODY, '[checks]\nreasoner = "none"')],
    ids=["inconsistent", "off"],
)
def test_no_test_passes_without_a_verdict(tmp_path, body, settings):
    _, found = outcomes(with_tests(tmp_path, PASSING | {"pets.csv": "pet,age\n:rex,3"}, body, settings))
    assert [name for name, each in found.items() if "no verdict" not in each["reason"]] == ["inferred.stated.not.rq"]


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"t.ttl": ":Dog rdfs:subClassOf"}, "t.ttl:2: error:"),
        ({"t.ttl": ':Dog a owl:Class ; rdfs:label "dog" .'}, "would test nothing"),
        ({"t.inconsistant.ttl": ":x a :Dog ."}, "marks no test"),
        ({"t.rq": "\nSELECT ?x { ?x }"}, "t.rq:2: error: SPARQL syntax"),
        ({"t.rq": PETS, "t.csv": "pet,years\n:rex,3"}, "t.csv:1: error: the columns"),
    ],
)
def test_a_malformed_test_is_an_error_and_the_others_still_run(tmp_path, files, said):
    result = run("test", "--project", with_tests(tmp_path, files | {"yes.stated.rq": "ASK { }"}))
    assert result.code == 2
    assert said in result.out
    assert result.out.endswith("1 failed, 1 test passed\n")


def test_a_statement_that_the_reasoner_cannot_use_fails_the_tests_that_it_bears_on_until_it_is_waived(tmp_path):
    body = (
        BODY
        + ":born a owl:DatatypeProperty . :Dog rdfs:subClassOf [ owl:onProperty :born ; owl:someValuesFrom xsd:date ] ."
    )
    files = {"a.not.ttl": ":K_0042 rdfs:subClassOf :Copy .", "b.not.ttl": ":Person rdfs:subClassOf :Copy ."}
    _, found = outcomes(with_tests(tmp_path, files, body))
    assert [each["passed"] for each in found.values()] == [False, True]
    assert (
        outcomes(with_tests(tmp_path, files, body, '[[waiver]]\nrule = "axiom-not-reasoned"\nreason = "Dates."'))[0]
        == 0
    )


def test_a_test_cannot_be_its_own_source(tmp_path):
    project = with_tests(
        tmp_path, {"t.ttl": ":Dog rdfs:subClassOf :Pet ."}, settings='[ontology]\nsources = ["**/*.ttl"]'
    )
    assert "would prove itself" in run("test", "--project", project).out


def test_no_tests_are_no_success(tmp_path):
    result = run("test", "--project", write_project(tmp_path, BODY))
    assert result.code == 2
    assert "there are no tests" in result.err


def test_junit(tmp_path):
    files = {"a.stated.rq": "ASK { }", "b.stated.rq": 'SELECT ("<\\u0001&" AS ?x) { }', "c.rq": "?"}
    [suite] = ElementTree.fromstring(run("test", "--project", with_tests(tmp_path, files), "--format", "junit").out)
    assert [suite.get(each) for each in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert [(case.get("name"), [each.tag for each in case]) for case in suite] == [
        ("a.stated.rq", []),
        ("b.stated.rq", ["failure"]),
        ("c.rq", ["error"]),
    ]


def test_bffi_passes_its_own_tests():
    assert run("test", "--project", BFFI).out.endswith("20 tests passed\n")
