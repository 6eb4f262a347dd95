"""A few random ontologies go before the judges; `nox -s judges` tries 20,000."""

import ast
import shutil
from collections import Counter
from pathlib import Path

import pytest

import judges
from judges.el_saturation import Saturation
from judges.panel import CONTRADICTION, Panel
from judges.random_ontologies import Generator
from judges.small_models import Models
from reasoning.against_judges import LINKS, doubts

ONE_OF_TWO = [
    ("ClassAssertion", ("ObjectOneOf", "a0", "a1"), "a2"),
    ("ClassAssertion", ("ObjectIntersectionOf", "C0", "C2"), "a0"),
    ("ClassAssertion", ("ObjectIntersectionOf", "C1", "C2"), "a1"),
]
# Every model is an endless line, in which the first of them has nothing before it.
ENDLESS = [
    ("SubClassOf", "owl:Thing", ("ObjectSomeValuesFrom", "p0", "owl:Thing")),
    ("InverseFunctionalObjectProperty", "p0"),
    ("ClassAssertion", ("ObjectAllValuesFrom", ("ObjectInverseOf", "p0"), "owl:Nothing"), "a0"),
]


@pytest.fixture(autouse=True)
def _konclude():
    if not shutil.which("Konclude"):
        pytest.skip("Konclude is not installed")


def test_no_answer_is_wrong(reasoner_process, tmp_path):
    tally = Counter()
    found = [
        (seed, engine, doubt)
        for seed in range(80)
        for engine, doubt in doubts(seed, reasoner_process, tmp_path, tally, asks=seed % 7 == 0)
        if doubt.is_wrong
    ]
    assert found == []
    outcomes = ("auto: complete", "auto: inconsistent", "fast: complete", "fast: said to be incomplete", "asked about")
    assert all(tally[each] > 5 for each in outcomes)
    assert all(tally[f"decided by {judge}"] > 100 for judge in ("EL saturation", "a model", "Konclude"))


@pytest.mark.parametrize(
    ("ontology", "question", "follows"),
    [
        ([("SubClassOf", "C0", "C1"), ("SubClassOf", "C1", "C2")], ("SubClassOf", "C0", "C2"), True),
        (ONE_OF_TWO, ("ClassAssertion", "C0", "a2"), False),
        (ONE_OF_TWO, ("ClassAssertion", "C2", "a2"), True),
    ],
)
def test_the_panel_catches_a_wrong_answer(ontology, question, follows):
    panel = Panel(ontology, [question])
    assert panel.doubt(question, follows) is None
    assert panel.doubt(question, not follows).is_wrong


def test_konclude_decides_where_no_model_is_finite():
    panel = Panel(ENDLESS, [CONTRADICTION])
    assert (panel.doubt(CONTRADICTION, False), panel.decided) == (None, {"Konclude": 1})
    assert panel.doubt(CONTRADICTION, True)


def test_no_model_refutes_what_saturation_proves():
    proved = 0
    for ontology in (Generator(seed).ontology() for seed in range(0, 400, 8)):
        saturation, models = Saturation(ontology), Models(ontology, 3)
        for link in filter(saturation.follows, LINKS):
            proved += 1
            assert not models.refutes(link)
    assert proved > 100


def test_the_judges_import_nothing_of_the_package():
    for path in Path(judges.__file__).parent.glob("*.py"):
        imports = [
            each for each in ast.walk(ast.parse(path.read_bytes())) if isinstance(each, ast.Import | ast.ImportFrom)
        ]
        assert not any("ontopress" in ast.unparse(each) for each in imports)
