import pytest

from asking.kennel import BODY, CONTRADICTION
from support import run, write_project


@pytest.fixture
def explain(tmp_path):
    def explain(axiom, *options, body=BODY):
        return run("explain", axiom, "--project", write_project(tmp_path, body), *options)

    return explain


def test_the_lines_lead_from_the_subject_to_the_conclusion(explain):
    result = explain("rex Type not Person", "--format", "json")
    assert result.code == 0
    assert [each["line"] for each in result.json["because"]] in ([9, 6, 5, 3], [9, 7, 8, 3])
    assert result.json["because"][0]["text"] == ':rex is of the type :K_0042 ("guide dog")'


@pytest.mark.parametrize(
    ("axiom", "code", "said"),
    [
        ("'guide dog' SubClassOf: Pet", 0, 'It follows that :K_0042 ("guide dog") is a sub-class of :Pet, because:\n'),
        ("Dog DisjointWith Person", 0, ":Dog is a sub-class of :Animal  ("),
        ("owner Domain not Person", 0, ":owner has the domain :Animal"),
        ("rex age 3", 0, "o.ttl:9)"),
        ("Dog SubClassOf Thing", 0, "whatever the ontology says"),
        (
            "Dog SubClassOf Pet",
            1,
            "It does not follow that :Dog is a sub-class of :Pet.\n  :Dog has the nearest parent :Animal\n",
        ),
        ("rex Type Person", 1, ':rex has the nearest type :K_0042 ("guide dog")'),
    ],
)
def test_an_axiom_follows_or_does_not(explain, axiom, code, said):
    result = explain(axiom)
    assert result.code == code
    assert said in result.out


@pytest.mark.parametrize(
    ("axiom", "said"),
    [("Dog SubClassOf Pett", "did you mean :Pet?"), ("Dog", "<axiom>"), ('Dog rdfs:label "dog"', "an annotation")],
)
def test_a_malformed_axiom_is_refused(explain, axiom, said):
    result = explain(axiom)
    assert result.code == 2
    assert said in result.err


def test_a_statement_that_was_not_used_is_named_beside_what_does_not_follow(explain):
    result = explain(
        "age SubPropertyOf years", body=BODY + "\n:years a owl:DatatypeProperty . :age rdfs:range xsd:date ."
    )
    assert result.code == 1
    assert "the reasoner could not use :age rdfs:range xsd:date  (" in result.out


def test_nothing_is_explained_by_a_contradiction(explain):
    result = explain("Dog SubClassOf Pet", body=BODY + CONTRADICTION)
    assert (result.code, result.out) == (2, "")
    assert "inconsistent" in result.err


def test_why_a_margherita_is_vegetarian(shared):
    pizza = shared / "data/ontologies/pizza/pizza.owl"
    because = run("explain", "Margherita SubClassOf VegetarianPizza", pizza, "--format", "json").json["because"]
    texts, lines = [each["text"] for each in because], pizza.read_text("utf-8").splitlines()
    assert any("Margherita is a sub-class of" in text and "hasTopping only" in text for text in texts)
    assert any("VegetarianPizza is equivalent to" in text for text in texts)
    for each in because:
        assert any(
            word in lines[each["line"] - 1] for word in ("subClassOf", "equivalent", "isjoint", "members", "domain")
        )
