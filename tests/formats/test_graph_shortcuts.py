"""The quick ways of naming, indexing and verifying give what the plain ways give."""

import random

import pyoxigraph as ox
import pytest

from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Literal, blank_nodes
from ontopress.formats.graph.blank_nodes import Group, canonical, name_of_lone_node
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.verifying import Verifier
from ontopress.formats.writing import SYNTAXES, serialize, serialized
from owl_samples import turtle
from support import EX

VALUES = [EX, "HTTP://a.example/", "urn:ä'", Literal(""), Literal('ä"\\\n\x7f _:b> _:c', "fi"), Literal("1", "", EX)]


@pytest.mark.parametrize("seed", range(30))
def test_a_lone_blank_node_is_named_as_in_any_group(seed):
    dice, node = random.Random(seed), Blank("x")
    leaving = list({(node, dice.choice(VALUES[:3]), dice.choice(VALUES)) for _ in range(seed % 5)})
    reaching = [(dice.choice(VALUES[:3]), EX, node)] * (seed % 2 or not leaving)
    group = Group([node], {node: leaving}, set(), Graph([*leaving, *reaching]))
    assert name_of_lone_node(leaving, reaching) == (group.names()[node], group.signature(group.names()))


def test_the_names_of_blank_nodes_are_those_that_archives_hold():
    graph = turtle(':a :p [ :q "ä"@fi ] , ( 1 [] ) , _:s . :b :p _:s . _:s :p _:s . [] :p :a .')
    assert sorted({node.label for triple in graph for node in triple if isinstance(node, Blank)}) == [
        "b03f3ca6e556627fc",
        "b09afdee9161ceca5",
        "b2c8f0b63ea89bb69",
        "b3ad60782648bc2eb",
        "b8bfe381490f57f2a",
        "b8c018438dc4d4189",
    ]


def test_a_named_graph_is_named_again_only_if_its_blank_nodes_changed():
    named = canonical(Graph((Blank(f"x{n}"), EX, Literal(str(n))) for n in range(1000)))
    stamped = named | Graph([(EX, EX, EX)])
    assert canonical(stamped) is stamped
    first = next(iter(named))
    changed = named.without([first]) | Graph([(first[0], EX, EX)])
    assert not canonical(changed).about(first[0])


@pytest.mark.parametrize("seed", range(10))
def test_a_mended_index_is_like_a_new_one(seed):
    dice = random.Random(seed)
    nodes = [*(EX + str(n) for n in range(90)), *(Blank(str(n)) for n in range(90))]
    triples = [(dice.choice(nodes), dice.choice(VALUES[:3]), dice.choice(VALUES)) for _ in range(200)]
    old = Graph(triples[:195])
    new = Graph(triples[195:]) | old.without(dice.sample(list(old), 5))
    assert new._earlier
    for graph in (new, canonical(new)):
        assert list(graph) == list(Graph(list(graph.places)))
        assert graph.descriptions == Graph(list(graph.places)).descriptions


@pytest.mark.parametrize("size", [300, 3000])
def test_a_ring_of_like_blank_nodes_is_refused_early(monkeypatch, size):
    digests = []
    monkeypatch.setattr(blank_nodes, "digest_of", lambda *parts: digests.append(1) or str(hash(str(parts))))
    with pytest.raises(OntopressError, match="too alike"):
        canonical(Graph((Blank(str(n)), EX, Blank(str((n + 1) % size))) for n in range(size)))
    assert len(digests) < 20_000


def marked_ring(size, marks=(0,)):
    ring = [(Blank(str(n)), EX, Blank(str((n + 1) % size))) for n in range(size)]
    return [*ring, *((Blank(str(n)), EX + "mark", Literal("here")) for n in marks)]


def test_a_ring_that_would_take_too_many_rounds_is_refused_after_a_few(monkeypatch):
    digests, digest_of = [], blank_nodes.digest_of
    monkeypatch.setattr(blank_nodes, "digest_of", lambda *parts: digests.append(0) or digest_of(*parts))
    with pytest.raises(OntopressError, match="too alike"):
        canonical(Graph(marked_ring(3000)))
    assert len(digests) < 30_000


@pytest.mark.parametrize("seed", range(30))
def test_the_forecast_refuses_no_graph_that_fits_the_limit(monkeypatch, seed):
    chance, size = random.Random(seed), 40
    triples = marked_ring(size, chance.sample(range(size), chance.randint(1, 2)))
    for number in range(chance.randint(0, 2)):
        triples += [(Blank(f"t{number}"), EX, Blank(str(n))) for n in chance.sample(range(size), 2)]
    graph, groups, names = Graph(triples), [], blank_nodes.Group.names
    monkeypatch.setattr(blank_nodes.Group, "names", lambda self: groups.append(self) or names(self))
    expected = canonical(graph)
    monkeypatch.setattr(blank_nodes, "MAX_BLANK_NODE_STEPS", groups[0].steps)
    assert canonical(graph).places.keys() == expected.places.keys()


@pytest.mark.parametrize("ending", [".ttl", ".rdf", ".jsonld", ".nt"])
def test_the_sums_agree_on_a_sound_file(ending):
    graph = turtle(":a :p ( 1 [ :q [] , [] ] ) , _:s . [] :p _:s . _:s :p _:s .")
    graph = canonical(graph | Graph((EX, EX + "p", value) for value in VALUES))
    (content,) = serialize(graph, Prefixes(), ["o" + ending]).values()
    assert Verifier(graph).sums_agree(content, SYNTAXES[ending][1])


@pytest.mark.parametrize(
    "other",
    [
        ":a :p [ :q 1 ; :r 4 ] , [ :q 3 ; :r 2 ] . :b :p [] , [] .",
        ":b :p [ :q 1 ; :r 2 ] , [ :q 3 ; :r 4 ] . :a :p [] , [] .",
        ":a :p [ :q 1 ; :r 2 ] , [ :q 3 ; :r 4 ] . :b :p [] .",
        ":a :p [ :q 1 ; :r 2 ] , _:x . _:x :q 3 ; :r 4 . :b :p [] , _:x .",
        ":a :p [ :q 1 ; :r 2 ] , [ :q 3 ; :r 4 ] . :b :p [] , [] . _:x :p _:x .",
    ],
)
def test_a_file_whose_blank_nodes_say_otherwise_is_refused(other):
    verifier = Verifier(turtle(":a :p [ :q 1 ; :r 2 ] , [ :q 3 ; :r 4 ] . :b :p [] , [] ."))
    with pytest.raises(OntopressError, match="would not give back"):
        verifier.verify(f"@prefix : <{EX}> . {other}".encode(), ox.RdfFormat.TURTLE, "o.ttl")


@pytest.mark.parametrize("added", [":a :p 1 , 2 .", ":a :p [ :q 1 ] , 2 ."])
def test_a_file_with_additions_is_that_of_the_union(added):
    graph, more = turtle(":a :p 1 , [ :q 3 ] ."), turtle(added)
    files = dict(serialized(graph, Prefixes(), ["o.ttl", "more.ttl"], {"more.ttl": more}))
    assert files == serialize(graph, Prefixes(), ["o.ttl"]) | serialize(graph | more, Prefixes(), ["more.ttl"])
    verifier = Verifier(graph).extended(canonical(graph | more), more)
    assert [verifier.sums_agree(content, ox.RdfFormat.TURTLE) for content in files.values()] == [False, True]
