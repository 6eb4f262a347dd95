import random

import pytest
import rdflib
from rdflib.compare import isomorphic

from ontopress.errors import OntopressError
from ontopress.formats import writing
from ontopress.formats.graph import Blank, Graph, Literal
from ontopress.formats.graph.blank_nodes import canonical, same_graph
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import read_file
from ontopress.formats.turtle.writer import write_turtle
from ontopress.formats.writing import serialize
from support import EX, write_ontology

NAMES = ["o.ttl", "o.rdf", "o.jsonld", "o.nt"]
PREFIXES = Prefixes({"": EX, "urn": "urn:x:", "other": "https://example.org/other#"})
IRIS = [EX + name for name in ("", "A", "b", "1001", "ä-ö", "a.", "a/b", "x%20y", "q?a=1&b='2'")]
IRIS += ["urn:x:y", "urn:nbn:z", "https://example.org/other#C", RDF.nil, OWL.Class, RDF.Description]
PREDICATES = [EX + "p", EX + "äq", EX + "9z", "urn:x:p", RDF.type, RDF.first, RDF.rest, RDFS.label, RDF["_1"]]
PIECES = [
    "a",
    " ",
    "\n",
    "\r",
    "\r\n",
    "\t",
    '"',
    '"""',
    "'",
    "\\",
    "<b>",
    "&amp;",
    "]]>",
    "é",
    "e\u0301",
    "𝄞",
    "\u2028",
]
TYPED = [
    ("007", XSD.integer),
    ("1", XSD.boolean),
    ("true", XSD.boolean),
    ("1.50E0", XSD.double),
    ("<a", RDF.XMLLiteral),
]


def random_graph(dice):
    blanks = [Blank(f"x{number}") for number in range(dice.randint(1, 7))]

    def value():
        text = "".join(dice.choices(PIECES, k=dice.randint(0, 4)))
        typed = dice.choice(TYPED)
        literals = [Literal(text), Literal(text, dice.choice(["en", "sv-fi"])), Literal(typed[0], "", typed[1])]
        return dice.choice(dice.choice([IRIS, blanks, blanks, literals]))

    triples = [
        (dice.choice(dice.choice([IRIS, blanks])), dice.choice(PREDICATES), value()) for _ in range(dice.randint(1, 16))
    ]
    for number in range(dice.randint(0, 2)):
        head = RDF.nil
        for position in range(dice.randint(1, 4)):
            cell = Blank(f"list{number}-{position}")
            triples += [(cell, RDF.first, value()), (cell, RDF.rest, head)]
            head = cell
        triples += [(dice.choice([*IRIS, *blanks]), EX + "p", head) for _ in range(dice.choice([0, 1, 1, 1, 2]))]
    return triples


def renamed_and_shuffled(triples, dice):
    labels = {node: Blank(f"y{dice.random()}") for triple in triples for node in triple if isinstance(node, Blank)}
    return [tuple(labels.get(node, node) for node in triple) for triple in dice.sample(triples, len(triples))]


@pytest.mark.parametrize("seed", range(10))
def test_random_graphs_come_back_and_give_the_same_bytes_in_any_order(seed, tmp_path):
    dice = random.Random(seed)
    for _ in range(40):
        triples = random_graph(dice)
        files = serialize(Graph(triples), PREFIXES, NAMES)
        assert files == serialize(Graph(renamed_and_shuffled(triples, dice)), PREFIXES, NAMES)
        for name, content in files.items():
            (tmp_path / name).write_bytes(content)
            assert same_graph(read_file(tmp_path / name).graph, Graph(triples)), content.decode()


def test_rdflib_reads_the_same_graph_from_each_syntax():
    dice = random.Random(1)
    for _ in range(40):
        triples = [each for each in random_graph(dice) if not (isinstance(each[2], Literal) and each[2].datatype)]
        files = serialize(Graph(triples), PREFIXES, ["o.ttl", "o.rdf"])
        turtle, xml = (
            rdflib.Graph().parse(data=files[f"o.{a}"], format=b) for a, b in (("ttl", "ttl"), ("rdf", "xml"))
        )
        assert len(turtle) == len(set(triples))
        assert isomorphic(turtle, xml)


def ring(*sizes):
    return [
        (Blank(f"{number}-{each}"), EX + "p", Blank(f"{number}-{(each + 1) % size}"))
        for number, size in enumerate(sizes)
        for each in range(size)
    ]


def test_graphs_that_look_alike_from_every_node_are_told_apart():
    def around_hub(triples):
        return [*triples, *((Blank("hub"), EX + "q", subject) for subject, _, _ in triples)]

    assert not same_graph(Graph(ring(6)), Graph(ring(3, 3)))
    assert not same_graph(Graph(around_hub(ring(6, 6))), Graph(around_hub(ring(6, 3, 3))))
    for seed in range(5):
        triples = around_hub(ring(6, 3, 3))
        assert same_graph(Graph(triples), Graph(renamed_and_shuffled(triples, random.Random(seed))))


@pytest.mark.parametrize("member", [":m{}", '"same"'])
def test_a_list_of_ten_thousand_is_ordinary(tmp_path, member):
    members = " ".join(member.format(number) for number in range(10_000))
    graph = read_file(write_ontology(tmp_path / "in.ttl", f":A owl:oneOf ( {members} ) .")).graph
    for name, content in serialize(graph, PREFIXES, NAMES).items():
        (tmp_path / name).write_bytes(content)
        assert len(read_file(tmp_path / name).graph) == 20_002


def test_one_edited_statement_is_one_line_of_diff(tmp_path):
    body = ":A a owl:Class ; rdfs:label {} ; rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ] ."
    old, new = (
        serialize(read_file(write_ontology(tmp_path / "o.ttl", body.format(label))).graph, PREFIXES, NAMES)
        for label in ('"old"', '"new"')
    )
    for name in NAMES:
        assert len(set(new[name].splitlines()) - set(old[name].splitlines())) == 1
    assert b"_:" not in new["o.ttl"]
    assert b"nodeID" not in new["o.rdf"]


def test_a_like_axiom_elsewhere_renames_no_shared_node(shared, tmp_path):
    text = (shared / "cases/shared-blank-nodes.ttl").read_text("utf-8")
    like = text[text.index(":Map a") : text.index(":Scale a")].replace(":Map", ":Globe").replace("_:r", "_:s")
    (tmp_path / "more.ttl").write_text(text + like, "utf-8")
    before, after = (
        write_turtle(canonical(read_file(path).graph), PREFIXES)
        for path in (shared / "cases/shared-blank-nodes.ttl", tmp_path / "more.ttl")
    )
    assert set(before.split("\n\n")) - {before.split("\n\n")[-1]} <= set(after.split("\n\n"))
    assert ":Map a" in before


@pytest.mark.parametrize(
    ("triple", "cause"),
    [
        ((EX + "a", EX + "245", Literal("x")), "cannot express the predicate <https://example.org/o/245>"),
        ((EX + "a", RDF.li, Literal("x")), "cannot express the predicate"),
        ((EX + "a", RDFS.label, Literal("bell\x07")), "control character U\\+0007 in this rdfs:label"),
    ],
)
def test_what_rdfxml_cannot_hold_is_named(triple, cause):
    with pytest.raises(OntopressError, match=cause):
        serialize(Graph([triple]), PREFIXES, ["o.rdf"])


def test_a_writer_that_alters_a_statement_is_caught(monkeypatch):
    write, syntax = writing.SYNTAXES[".ttl"]
    monkeypatch.setitem(writing.SYNTAXES, ".ttl", (lambda *given: ["".join(write(*given)).replace("007", "7")], syntax))
    with pytest.raises(OntopressError, match="would not give back"):
        serialize(Graph([(EX + "a", EX + "p", Literal("007", "", XSD.integer))]), PREFIXES, ["o.ttl"])
