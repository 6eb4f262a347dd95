"""OBO and OBO Graphs, held to published files and to fastobo and pronto."""

import json
import random
from pathlib import Path

import fastobo
import pronto
import pytest

from obo_samples import CLAUSES, EMBOSS, HEADER, PREFIXES
from ontopress.formats.graph import Blank, Graph, Literal
from ontopress.formats.graph.names import OBO, OWL, RDF, RDFS
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.obo.identifiers import OBO_IN_OWL
from ontopress.formats.reading import read_file
from ontopress.formats.writing import OBO_GRAPHS, write_owl
from owl_samples import AXIOMS, graph_in, outline_of, restriction, turtle
from support import EX, run

ONTOLOGY = PREFIXES + "obo:ex.owl a owl:Ontology . X:1 a owl:Class . "


def as_obo(graph):
    return write_owl(graph, Prefixes({"": EX}), "o.obo", ".obo")


def as_json(statements):
    written = write_owl(turtle(ONTOLOGY + statements), Prefixes(), "o.json", OBO_GRAPHS)
    return json.loads(written.content)["graphs"][0], written


def frames(path):
    """As fastobo reads them."""
    return {str(frame.id): {str(clause).partition(" ! ")[0] for clause in frame} for frame in fastobo.load(str(path))}


def lines(written):
    return written.content.decode().splitlines()


@pytest.fixture
def omo(shared):
    return shared / "data/obo/omo"


def test_omo_has_the_stanzas_and_header_that_were_published(omo, tmp_path):
    assert run("convert", omo / "omo.owl", tmp_path / "omo.obo").code == 0
    ours, theirs = frames(tmp_path / "omo.obo"), frames(omo / "omo.obo")

    def comparable(clauses):
        """The published file has only the last part of this property's IRI, and of one of its values."""
        return {each for each in clauses if "seeAlso" not in each}, sum("seeAlso" in each for each in clauses)

    assert {name: comparable(each) for name, each in ours.items()} == {n: comparable(e) for n, e in theirs.items()}
    ours, theirs = ({str(each) for each in fastobo.load(str(folder / "omo.obo")).header} for folder in (tmp_path, omo))
    assert {each.partition(":")[0] for each in ours ^ theirs} == {"format-version", "owl-axioms"}


def test_omo_has_the_nodes_and_edges_that_were_published(omo, tmp_path):
    assert run("convert", omo / "omo.owl", tmp_path / "omo.obographs.json").code == 0
    ours, theirs = (
        json.loads(path.read_bytes())["graphs"][0] for path in (tmp_path / "omo.obographs.json", omo / "omo.json")
    )
    for key in ("nodes", "edges"):
        assert len(ours[key]) == len(theirs[key]) and all(each in theirs[key] for each in ours[key])
    assert ours["meta"]["basicPropertyValues"] == theirs["meta"]["basicPropertyValues"]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", ["pco.obo", "pco.obographs.json"])
def test_pronto_loads_a_product(shared, tmp_path, name):
    assert run("convert", shared / "data/obo/pco/released/pco-base.owl", tmp_path / name).code == 0
    population = pronto.Ontology(str(tmp_path / name), threads=1)["PCO:0000001"]
    assert population.name == "population of organisms"
    assert "PCO:0000000" in population.superclasses().to_set().ids


@pytest.mark.parametrize("ending", [".obo", OBO_GRAPHS, ".omn"])
def test_the_order_of_the_statements_does_not_count(shared, ending):
    document = read_file(shared / "data/obo/pco/released/pco-base.owl")
    shuffled = Graph(random.Random(1).sample(list(document.graph), len(document.graph)))
    one, other = (write_owl(each, Prefixes(document.prefixes), "o", ending) for each in (document.graph, shuffled))
    assert one.content == other.content


def test_a_published_file_comes_back_with_every_stanza(tmp_path):
    if not (path := EMBOSS / "eco.obo").is_file():
        pytest.skip("Debian's emboss-data is not installed")
    assert run("convert", path, tmp_path / "eco.obo").code == 0
    ours = frames(tmp_path / "eco.obo")
    for name, clauses in frames(path).items():
        assert {each for each in clauses if "[" not in each} <= ours[name]
        assert len(ours[name] - {"namespace: eco"}) == len(clauses - {"namespace: eco"})


@pytest.mark.parametrize("clauses", [clauses for clauses, _ in CLAUSES], ids=range(len(CLAUSES)))
def test_each_clause_comes_back_in_its_stanza(clauses):
    source = graph_in(HEADER + clauses)
    written = as_obo(source)
    fastobo.loads(written.content.decode())
    assert outline_of(source) - outline_of(graph_in(written.content)) == {
        (OBO["ex.owl"], OBO_IN_OWL.hasOBOFormatVersion, Literal("1.2"))
    }
    assert clauses.startswith(("owl-axioms", "[Instance]")) == bool(written.changes)


@pytest.mark.parametrize("triples", [triples for _, _, triples in AXIOMS], ids=range(len(AXIOMS)))
def test_every_axiom_comes_back_from_a_stanza_or_from_owl_axioms(triples):
    source = turtle(triples.replace("@sv-fi", "").replace('"x"@fi', '"x"'))
    content = as_obo(source).content
    fastobo.loads(content.decode())
    assert outline_of(source) <= outline_of(graph_in(content, "o.obo"))


def test_a_term_has_one_name_and_the_other_languages_are_kept():
    source = turtle(ONTOLOGY + 'X:1 rdfs:label "kannu"@fi, "jug"@en ; rdfs:comment "a"@en, "b"@en .')
    written = as_obo(source)
    assert lines(written)[-4:] == ["id: EX:1", "name: jug", "comment: a", 'property_value: rdfs:comment "b" xsd:string']
    labels = graph_in(written.content).literals(OBO.EX_1, RDFS.label)
    assert {Literal("kannu", "fi"), Literal("jug", "en")} <= set(labels)
    assert [change.rpartition("; ")[2] for change in written.changes] == [
        "texts written without theirs: 2",
        "those kept in owl-axioms, which many tools skip: 2",
    ]


def test_any_text_comes_back_and_fastobo_reads_it():
    dice = random.Random(1)
    pieces = [*'ab !{}[]",:\\\n\t\r=#%ä', "http://a.example/", "\u2028", "\xa0"]
    predicates = [RDFS.label, RDFS.comment, OBO.IAO_0000115, OBO.EX_8]
    predicates += OBO_IN_OWL.all("hasDbXref hasExactSynonym hasOBONamespace created_by creation_date consider")
    for _ in range(300):
        text, source = (Literal("".join(dice.choices(pieces, k=dice.randrange(6)))) for _ in range(2))
        said, note = (OBO.EX_1, dice.choice(predicates), text), Blank("note")
        reifying = zip(OWL.all("annotatedSource annotatedProperty annotatedTarget"), said, strict=True)
        about = [(RDF.type, OWL.Axiom), *reifying, (dice.choice([OBO_IN_OWL.hasDbXref, RDFS.label]), source)]
        graph = Graph([(OBO.EX_1, RDF.type, OWL.Class), said, *((note, *each) for each in about)])
        content = as_obo(graph).content
        fastobo.loads(content.decode())
        assert outline_of(graph) <= outline_of(graph_in(content))


def test_any_iri_comes_back_and_fastobo_reads_it():
    dice = random.Random(1)
    openings = [
        OBO.iri,
        OBO.EX_,
        OBO["ex#"],
        EX,
        "http://a.example",
        "urn:",
        "tag:",
        "mailto:",
        "file:///",
        "https://ä.",
    ]
    for _ in range(300):
        one, other = (
            dice.choice(openings) + "".join(dice.choices("a1_/#:!,=%?&.-(ä", k=dice.randrange(5))) for _ in "12"
        )
        said = [(one, RDF.type, OWL.Class), (one, RDFS.subClassOf, other), (one, RDFS.seeAlso, other)]
        graph = Graph([(dice.choice([OBO["ex.owl"], EX]), RDF.type, OWL.Ontology), *said])
        content = as_obo(graph).content
        fastobo.loads(content.decode())
        assert set(graph) <= set(graph_in(content))


def test_what_is_not_owl_is_left_out_and_listed(tmp_path):
    source = Path(tmp_path / "o.ttl")
    source.write_text(f"<{EX}A> a <{OWL.Class}> .\n<{EX}A> <{EX}authors> ( <{EX}i> ) .")
    for name in ("o.obo", "o.omn", "o.obographs.json"):
        done = run("convert", source, tmp_path / name)
        assert (done.code, "statements left out: 1" in done.err, "o.ttl:2:" in done.err) == (0, True, True)


def test_the_logic_of_a_graph():
    some, only = (restriction("X:9", f"owl:{each}ValuesFrom X:3") for each in ("some", "all"))
    graph, written = as_json(
        f"X:1 rdfs:subClassOf {some}, {only} ; owl:equivalentClass X:4, [ owl:intersectionOf ( X:2 {some} ) ] ;"
        "owl:disjointWith X:3 . X:9 rdfs:domain X:1 ; rdfs:subPropertyOf X:8 ; owl:propertyChainAxiom ( X:9 X:8 ) ."
    )
    one, two, three, four, eight, nine = (OBO[f"EX_{number}"] for number in "123489")
    edge = {"sub": one, "pred": nine, "obj": three}
    assert graph["edges"] == [edge, {"sub": nine, "pred": "subPropertyOf", "obj": eight}]
    assert graph["equivalentNodesSets"] == [{"nodeIds": [one, four]}]
    assert graph["logicalDefinitionAxioms"] == [
        {"definedClassId": one, "genusIds": [two], "restrictions": [{"propertyId": nine, "fillerId": three}]}
    ]
    assert graph["domainRangeAxioms"] == [{"predicateId": nine, "allValuesFromEdges": [edge], "domainClassIds": [one]}]
    assert graph["propertyChainAxioms"] == [{"predicateId": nine, "chainPredicateIds": [nine, eight]}]
    assert written.changes == ["OBO Graphs holds only simple axioms; left out: 1 DisjointClasses"]


def test_the_annotations_of_a_node():
    source = graph_in(
        f'{HEADER}[Term]\nid: EX:1\nname: jug\ndef: "A jug." [A:1]\nsynonym: "ewer" EXACT UK [A:2]\nxref: A:3\n'
        "subset: slim\nnamespace: ware\nis_obsolete: true"
    )
    nodes = json.loads(write_owl(source, Prefixes(), "o", OBO_GRAPHS).content)["graphs"][0]["nodes"]
    assert nodes[0] == {
        "id": OBO.EX_1,
        "lbl": "jug",
        "type": "CLASS",
        "meta": {
            "definition": {"val": "A jug.", "xrefs": ["A:1"]},
            "synonyms": [{"pred": "hasExactSynonym", "val": "ewer", "xrefs": ["A:2"], "synonymType": OBO["ex#UK"]}],
            "xrefs": [{"val": "A:3"}],
            "subsets": [OBO["ex#slim"]],
            "basicPropertyValues": [{"pred": OBO_IN_OWL.hasOBONamespace, "val": "ware"}],
            "deprecated": True,
        },
    }
