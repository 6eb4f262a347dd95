"""Real RDA records through bffi's crosswalk and back, and the Library of Congress's records as RDA."""

import shutil
from collections import Counter
from types import SimpleNamespace

import pyoxigraph as ox
import pytest

from consistency import are_consistent
from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.document import triples_of
from ontopress.formats.graph.names import RDF, RDFS
from ontopress.project.merge import load
from ontopress.project.project import open_project
from support import BFFI, run
from translating import assert_update_agrees, graph_of, literals, store_with, term_of, turtle, updates_of, written

RDA = "http://rdaregistry.info/Elements/"
OWN, BF, BFLC = (
    "http://urn.fi/URN:NBN:fi:schema:bffi:",
    "http://id.loc.gov/ontologies/bibframe/",
    "http://id.loc.gov/ontologies/bflc/",
)
PREFIXES = "".join(f"@prefix rda{letter}: <{RDA}{letter}/> ." for letter in "acemnuw")
PREFIXES += f"@prefix bffi: <{OWN}> . @prefix bf: <{BF}> . @prefix role: <http://id.loc.gov/vocabulary/relators/> ."
pytestmark = pytest.mark.usefixtures("with_upstream")


def translate(records, out, *options):
    result = run("translate", *records, "--project", BFFI, "--out", out, "--format", "json", "--jobs", 1, *options)
    assert result.code == 0, result.err
    return result.json


def read(path):
    return Graph(triples_of(ox.parse(path=path, format=ox.RdfFormat.RDF_XML, lenient=True)))


def in_rda(graph):
    return {triple for triple in graph.places if term_of(triple).startswith(RDA)}


@pytest.fixture(scope="module")
def rda(shared, upstream_cache, tmp_path_factory):
    """`there` has both sets of records in bffi. `back` has them in RDA again, and `bare` the same without the rests."""
    folder = tmp_path_factory.mktemp("rda")
    for name in ("rda-uw", "rda-marc"):
        shutil.copytree(shared / "data/records" / name, folder / "records" / name)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ONTOPRESS_CACHE", str(upstream_cache))
        report = translate([folder / "records"], folder / "there", "--to", "bffi")
        shutil.copytree(folder / "there", folder / "outputs", ignore=shutil.ignore_patterns("*.rest.ttl"))
        translate([folder / "there"], folder / "back", "--to", "RDA")
        translate([folder / "outputs"], folder / "bare", "--to", "RDA")
    paths = {
        path.relative_to(folder / "records").with_suffix("").as_posix(): path
        for path in sorted(folder.glob("records/**/*.*"))
    }
    return SimpleNamespace(
        folder=folder, report=report, paths=paths, graphs={name: read(paths[name]) for name in paths}
    )


@pytest.mark.parametrize(
    ("records", "count", "share", "of_texts"), [("rda-uw", 6253, 0.9, 0.95), ("rda-marc", 1828, 0.9, 0.9)]
)
def test_most_statements_reach_bffi_and_no_text_is_lost(rda, records, count, share, of_texts):
    counts = Counter()
    for name, graph in rda.graphs.items():
        if name.startswith(records):
            output, rest = map(graph_of, written(rda.folder / "there" / name))
            assert not in_rda(output)
            assert not any(output.using(OWN + "relatedTo"))
            assert literals(output) | literals(rest) == literals(graph)
            texts = [value for _, _, value in in_rda(graph) if isinstance(value, Literal)]
            counts.update(all=len(in_rda(graph)), left=len(in_rda(rest)), texts=len(texts))
            counts.update(kept=sum(map(literals(output).__contains__, texts)))
    assert counts["all"] == count
    assert counts["left"] <= (1 - share) * count
    assert counts["kept"] >= of_texts * counts["texts"]


def test_the_outputs_are_valid_and_consistent_with_bffi_even_all_together(rda):
    assert run("validate", rda.folder / "outputs", "--project", BFFI, "--jobs", 1, "--fail-on", "warning").code == 0
    # Four manifestations name as their expression what another file describes as a work. No one record shows that.
    records = Graph.union(rda.graphs.values())
    slips = [
        (one, other)
        for one, _, other in records.using(RDA + "m/P30139")
        if (other, RDF.type, RDA + "c/C10001") in records
    ]
    assert len(slips) == 4
    outputs = Graph.union(graph_of(written(rda.folder / "there" / name)[0]) for name in rda.graphs)
    sound = outputs.without((one, OWN + "expressionManifested", other) for one, other in slips)
    assert are_consistent(load(open_project(BFFI)).graph, sound, outputs) == [True, False]


@pytest.mark.parametrize(("folder", "share"), [("bare", 0.9), ("back", 0.95)])
def test_most_statements_return_as_they_were_and_the_report_has_the_others(rda, folder, share):
    lost = Counter()
    for name, graph in rda.graphs.items():
        if name.startswith("rda-uw"):
            lost.update(map(term_of, in_rda(graph) - in_rda(graph_of(written(rda.folder / folder / name)[0]))))
    assert lost.total() <= (1 - share) * 6253
    reported = {each["term"] for each in (*rda.report["left"], *rda.report["inexact"])}
    assert {term for term in lost if "/datatype/" not in term} <= reported


def test_the_updates_agree_with_the_command(rda):
    updates = updates_of(BFFI)
    names = [*list(rda.graphs)[:1], *list(rda.graphs)[1::40]]
    for name in names:
        there, back = (written(rda.folder / each / name) for each in ("there", "back"))
        assert_update_agrees(
            store_with(rda.paths[name].read_bytes(), ox.RdfFormat.RDF_XML), updates["translate-to-bffi.ru"], *there
        )
        assert_update_agrees(store_with("".join(there)), updates["translate-to-RDA.ru"], *back)


def test_the_elements_are_where_a_cataloguer_expects_them_however_they_are_written(tmp_path):
    record = f"""{PREFIXES}
    <urn:w> a rdac:C10001 ; rdaw:P10436 <urn:a> ; rdaw:preferredTitleOfWork.en "W" ; rdaw:P10155 <urn:film> .
    <urn:m> a rdac:C10007 ; rdau:P60515 "T" ; rdam:P30128 "V" ; <{RDA}m/datatype/P30088> "P" ; rdam:P30176 "N" ;
        <{RDA}m/object/P30004> <urn:n> .
    <urn:n> a rdac:C10012 ; rdan:P80068 "978" ; rdan:P80069 <urn:isbn> .
    <urn:a> a rdac:C10004 ; rdaa:P50117 "Kivi" ."""
    expected = f"""{PREFIXES}
    <urn:w> a bffi:Work ; bffi:contribution [ a bffi:Contribution ; bffi:role role:aut ; bffi:agent <urn:a> ] ;
        bffi:title [ a bffi:Title ; bffi:mainTitle "W" ] ;
        bffi:relation [ a bffi:Relation ; bffi:relationship rdaw:P10155 ; bffi:associatedResource <urn:film> ] .
    <urn:m> a bffi:Manifestation ; bffi:manifestationIdentifiedBy <urn:n> ;
        bffi:title [ a bffi:Title ; bffi:mainTitle "T" ] , [ a bffi:Title , bf:VariantTitle ; bffi:mainTitle "V" ] ;
        bffi:provisionActivity [ a bffi:Publication ; bffi:simplePlace "P" ; bffi:simpleAgent "N" ] .
    <urn:n> a bffi:Identifier ; rdf:value "978" ; rdfs:label "978" ; bffi:source <urn:isbn> .
    <urn:a> a bffi:Person ; rdfs:label "Kivi" ."""
    (tmp_path / "x.ttl").write_text(record, encoding="utf-8")
    translate([tmp_path / "x.ttl"], tmp_path / "out", "--to", "bffi")
    output, rest = written(tmp_path / "out/x")
    assert (turtle(output), rest) == (turtle(expected), "")


def values(graph, start, *steps):
    """What a path of properties leads to. A pair of a property and a class asks for the class too."""
    nodes = [start]
    for step in steps:
        property_, class_ = step if isinstance(step, tuple) else (step, None)
        nodes = [each for node in nodes for each in graph.objects(node, property_)]
        nodes = [node for node in nodes if class_ is None or class_ in graph.objects(node, RDF.type)]
    return set(nodes)


def test_bibframe_records_get_their_core_elements_in_rda(shared, tmp_path):
    records = shared / "data/records/lc"
    translate([records], tmp_path, "--from", "BIBFRAME", "--to", "RDA")
    publication, seen = (BF + "provisionActivity", BF + "Publication"), Counter()
    paths = {
        "m/P30156": [(BF + "title", BF + "Title"), BF + "mainTitle"],
        "m/P30176": [publication, BFLC + "simpleAgent"],
        "m/P30011": [publication, BFLC + "simpleDate"],
        "m/P30182": [BF + "extent", RDFS.label],
        "m/P30004": [BF + "identifiedBy", RDF.value],
    }
    for path in sorted(records.rglob("*.rdf")):
        record, (output, rest) = (
            read(path),
            map(graph_of, written(tmp_path / path.relative_to(records).with_suffix(""))),
        )
        assert not any(term_of(triple).startswith((BF, BFLC, OWN)) for triple in output.places)
        assert not any(term_of(triple).startswith((RDA, OWN)) for triple in rest.places)
        assert literals(output) | literals(rest) == literals(record)
        for instance in (each for each in record.subjects(RDF.type, BF + "Instance") if isinstance(each, str)):
            for element, steps in paths.items():
                wanted, found = values(record, instance, *steps), values(output, instance, RDA + element)
                assert wanted == found if element == "m/P30156" else wanted <= found, (path, element)
                seen[element] += len(wanted)
        for work in (each for each in record.subjects(RDF.type, BF + "Work") if isinstance(each, str)):
            variants = values(record, work, (BF + "title", BF + "VariantTitle"), BF + "mainTitle")
            assert variants <= values(output, work, RDA + "w/P10086")
            assert values(output, work, RDA + "w/P10223") == values(record, work, *paths["m/P30156"])
            seen["variant titles"] += len(variants)
            named = {value for _, predicate, value in output.statements(work) if predicate != RDA + "w/P10311"}
            for agent in values(record, work, (BF + "contribution", BF + "PrimaryContribution"), BF + "agent"):
                assert named & {agent, *record.objects(agent, RDFS.label)}, path
                seen["creators"] += 1
    assert min(seen.values()) > 20
    assert run("validate", *(each for each in tmp_path.rglob("*.cbd.ttl")), "--project", BFFI, "--jobs", 1).code == 0
