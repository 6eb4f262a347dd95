import pytest

from library import write_record
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.reading import read_file
from ontopress.records.record import described
from support import EX

FULL = ":p1 1 ; :p2 2 ; :p3 3 ; :p4 4 ; :p5 5 ; :p6 6"
PAIR = "r:w a :Work ; :title 'w' ; :hasEdition r:e . r:e a :Edition ; :title 'e' ; :editionOf r:w ."


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        pytest.param("r:w a :Work .", "w", id="alone"),
        pytest.param(PAIR, "e w", id="linked both ways"),
        pytest.param("r:e a :Edition ; :editionOf r:w . r:w a :Work ; :title 'w' .", "e w", id="linked upward"),
        pytest.param("r:w a :Work ; :hasEdition r:e . r:e a :Edition ; :title 'e' .", "e w", id="linked downward"),
        pytest.param("r:e a :Edition ; :editionOf r:w . r:w a :Work ; rdfs:label 'w' .", "e", id="only named"),
        pytest.param(PAIR + "r:w :related r:x . r:x a :Work ; :title 'x' .", "e w", id="reference"),
        pytest.param(PAIR + "r:e :related r:x . r:x a :Work ; :title 'x' .", "e w", id="reference across levels"),
        pytest.param(PAIR + "r:w :hasEdition r:x . r:x a :Edition ; :title 'x' .", "e w", id="another edition"),
        pytest.param(PAIR + "r:w :relation [ :with r:x ] . r:x a :Work ; :title 'x' ; :by 'y' .", "e w", id="relation"),
        pytest.param(
            PAIR + "r:w :relation [ :with r:x ] . r:x a :Work ; :hasEdition r:y . r:y a :Edition ; :editionOf r:x .",
            "e w",
            id="reference with its own edition",
        ),
        pytest.param(PAIR + "r:w :relation [ :with r:e ] . r:e :relation [ :with r:w ] .", "e w", id="self-reference"),
        pytest.param(PAIR + "r:x a :Edition ; :editionOf r:w .", "e w x", id="second edition pointing in"),
        pytest.param(PAIR + f"r:w :relation [ :with r:x ] . r:x a :Work ; {FULL} .", "e w x", id="cited and described"),
        pytest.param(
            PAIR + "r:w :by 'y' ; :after r:x . r:x a :Work ; :title 'x' ; :before r:w .", "e w", id="reference back"
        ),
        pytest.param(
            PAIR + "r:w :related r:x . r:y a :Edition ; :editionOf r:x . r:x a :Work ; :title 'x' .",
            "e w x y",
            id="short record cited by a fuller one",
        ),
        pytest.param("r:w a :Work ; :after r:x . r:x a :Work ; :before r:w .", "w x", id="equals"),
        pytest.param(PAIR + "r:file :about r:w .", "e w", id="wrapped"),
        pytest.param(PAIR + PAIR.replace("r:w", "r:x").replace("r:e", "r:y"), "e w x y", id="two records"),
    ],
)
def test_what_a_record_describes(tmp_path, body, expected):
    graph = read_file(write_record(tmp_path / "r.ttl", body)).graph
    kinds = {subject: {kind} for subject, _, kind in graph.using(RDF.type) if kind.startswith(EX)}
    assert " ".join(sorted(map(local_name, described(graph, kinds)))) == expected


def test_a_record_of_blank_nodes_has_references_too(tmp_path):
    body = """[] a :Edition ; :title 'e' ; :also [ a :Edition ; :title 'x' ] ;
        :editionOf [ a :Work ; :title 'w' ; :related [ a :Work ; :title 'y' ] ] ."""
    graph = read_file(write_record(tmp_path / "r.ttl", body)).graph
    found = described(graph, {subject: {kind} for subject, _, kind in graph.using(RDF.type)})
    assert sorted(title.text for each in found for title in graph.objects(each, EX + "title")) == ["e", "w"]


def test_a_long_chain_needs_no_recursion(tmp_path):
    body = "\n".join(f"r:w{number} a :Work ; :next r:w{number + 1} ." for number in range(3000))
    graph = read_file(write_record(tmp_path / "r.ttl", body)).graph
    assert len(described(graph, {subject: {"Work"} for subject in graph.descriptions})) == 3000
