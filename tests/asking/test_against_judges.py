"""`test` and `query` on small random ontologies, held to the judges in tests/judges."""

import os

import pytest

from judges.panel import CONTRADICTION, Panel
from judges.random_ontologies import (
    CLASSES,
    INDIVIDUALS,
    NAMESPACE,
    NOTHING,
    Generator,
    in_functional_syntax,
    written,
)
from ontopress.errors import Place
from ontopress.formats.owl.functional_syntax import parse_functional
from ontopress.formats.owl.manchester_writer import ManchesterWording
from support import run

SEEDS = range(int(os.environ.get("ONTOPRESS_RANDOM_ONTOLOGIES", "16")))


def project_of(folder, axioms):
    (folder / "tests").mkdir()
    (folder / "o.ofn").write_text(in_functional_syntax(axioms), "utf-8")
    (folder / "ontopress.toml").write_text('[ontology]\nsources = ["o.ofn"]\n', "utf-8")
    return folder


def wrong(axioms, said):
    """`said` has pairs of a question and whether it is said to follow."""
    panel = Panel(axioms, dict.fromkeys(question for question, _ in said))
    doubts = (panel.doubt(question, follows) for question, follows in said)
    return [f"{written(each.axiom)} {each.reason}" for each in doubts if each and each.is_wrong]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_test_passes_only_if_the_judges_agree(tmp_path, seed):
    generator = Generator(seed)
    axioms, questions = generator.ontology(), [generator.question() for _ in range(4)]
    project = project_of(tmp_path, axioms)
    for number, question in enumerate(questions):
        for mark in ("", ".not") if number else ("", ".not", ".consistent", ".inconsistent"):
            (project / f"tests/{number}{mark}.ofn").write_text(in_functional_syntax([question]), "utf-8")
    report = run("test", "--project", project, "--format", "json").json
    found = {each["file"].rpartition("/")[2].removesuffix(".ofn"): each for each in report["tests"]}

    def verdicts(name, opposite):
        """Exactly one of two opposite tests passes, unless both say that there is no verdict."""
        one, other = found[name], found[opposite]
        if one["passed"] == other["passed"]:
            assert not one["passed"]
            assert any(word in one["reason"] + other["reason"] for word in ("no verdict", "cannot use"))
        return [one["passed"]] if one["passed"] != other["passed"] else []

    said = [
        (each, follows) for number, each in enumerate(questions) for follows in verdicts(f"{number}", f"{number}.not")
    ]
    assert wrong(axioms, said) == []
    clashes = verdicts("0.inconsistent", "0.consistent")
    assert wrong([*axioms, questions[0]], [(CONTRADICTION, each) for each in clashes]) == []
    if not said and not report["remarks"]:
        assert wrong(axioms, [(CONTRADICTION, True)]) == []


@pytest.mark.parametrize("seed", SEEDS)
def test_a_query_gives_what_the_judges_give(tmp_path, seed):
    generator = Generator(seed)
    axioms, class_ = generator.ontology(), generator.built(generator.draw.choice(generator.forms), 1)
    project = project_of(tmp_path, axioms)
    parsed = parse_functional(in_functional_syntax([("SubClassOf", "C0", class_)]), Place("q.ofn"), None)
    typed = ManchesterWording(lambda iri: f"<{iri}>").of(parsed.axioms[-1].expr.args[1])
    relatives = run("query", typed, "--project", project, "--format", "json")
    links = run("query", "SELECT * { ?a rdfs:subClassOf|a ?b }", "--project", project, "--format", "json")
    if links.code:
        assert "inconsistent" in links.err
        assert wrong(axioms, [(CONTRADICTION, True)]) == []
        return
    pairs = {
        tuple(row[each]["value"].removeprefix(NAMESPACE) for each in "ab") for row in links.json["results"]["bindings"]
    }
    empty = {name for name, above in pairs if above.endswith("#Nothing")}
    said = [(("SubClassOf", name, NOTHING), name in empty) for name in CLASSES]
    said += [(("SubClassOf", a, b), (a, b) in pairs) for a in CLASSES for b in CLASSES if a != b and a not in empty]
    said += [(("ClassAssertion", b, a), (a, b) in pairs) for a in INDIVIDUALS for b in CLASSES]
    if relatives.code:
        assert "there is no answer" in relatives.err
    elif (found := relatives.json)["satisfiable"]:
        for name in set(CLASSES) - empty:
            said.append((("SubClassOf", class_, name), NAMESPACE + name in found["superclasses"] + found["equivalent"]))
            said.append((("SubClassOf", name, class_), NAMESPACE + name in found["subclasses"] + found["equivalent"]))
        said += [(("ClassAssertion", class_, name), NAMESPACE + name in found["instances"]) for name in INDIVIDUALS]
    else:
        said.append((("SubClassOf", class_, NOTHING), True))
    is_whole = "note:" not in links.err + relatives.err
    assert wrong(axioms, [(question, follows) for question, follows in said if follows or is_whole]) == []
