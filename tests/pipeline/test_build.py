"""The main job on other people's ontologies and on the awkward cases."""

import hashlib
import json

import pyoxigraph as ox
import pytest

from ontopress.formats.graph.names import OWL, RDF
from support import EX, run, write_ontology, write_project

SYNTAXES = {
    "ttl": ox.RdfFormat.TURTLE,
    "rdf": ox.RdfFormat.RDF_XML,
    "nt": ox.RdfFormat.N_TRIPLES,
    "jsonld": ox.RdfFormat.JSON_LD,
}


def parsed(path):
    """By parsers other than the one that the build read the source with."""
    if path.suffix in (".owl", ".xml", ".rdf"):
        import rdflib

        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(rdflib, "NORMALIZE_LITERALS", False)
            content = rdflib.Graph().parse(path, format="xml").serialize(format="nt")
        return list(ox.parse(content, ox.RdfFormat.N_TRIPLES, rename_blank_nodes=True))
    return list(ox.parse(path=path, format=SYNTAXES[path.suffix[1:]], rename_blank_nodes=True))


def outside_headers(quads, also=None):
    headers = {
        quad.subject for quad in quads if (quad.predicate.value, quad.object) == (RDF.type, ox.NamedNode(OWL.Ontology))
    }
    dataset = ox.Dataset(quad for quad in quads if quad.subject not in headers and quad.subject != also)
    dataset.canonicalize(ox.CanonicalizationAlgorithm.UNSTABLE)
    return set(dataset)


def built(tmp_path, *sources):
    result = run("build", *sources, "--out", tmp_path / "out", "--name", "o", "--no-docs", "--fail-on", "none")
    assert result.code == 0, result.out + result.err
    return tmp_path / "out"


@pytest.mark.parametrize(
    "pattern",
    [
        *(
            f"ontologies/{name}/*"
            for name in ("bibliotek-o", "gist", "pco", "pizza", "rda-3.4.1", "schemaorg", "sosa-ssn")
        ),
        "upstream/bibframe-2-4-0.rdf",
    ],
)
def test_no_triple_outside_the_headers_is_lost_or_altered(shared, tmp_path, pattern):
    sources = sorted(
        path for path in (shared / "data").glob(pattern) if path.name not in ("LICENSE.txt", "catalog-v001.xml")
    )
    released = parsed(built(tmp_path, *sources) / "o.ttl")
    (header,) = (
        quad.subject for quad in released if quad[2] == ox.NamedNode(OWL.Ontology) and quad[1].value == RDF.type
    )
    assert outside_headers(released) == outside_headers([quad for source in sources for quad in parsed(source)], header)


@pytest.mark.parametrize(
    "case", ["awkward-lists", "cycle", "literals-as-written", "numeric-class", "shared-blank-nodes"]
)
def test_every_format_gives_back_the_case(shared, tmp_path, case):
    source = shared / f"cases/{case}.ttl"
    out = built(tmp_path, source)
    for ending in SYNTAXES:
        assert outside_headers(parsed(out / f"o.{ending}")) == outside_headers(parsed(source))
    named = {quad for quad in parsed(source) if "_:" not in str(quad)}
    assert named <= set(parsed(out / "o-reasoned.ttl"))


@pytest.mark.parametrize(("case", "cause"), [("numeric-predicate", f"<{EX}245>"), ("relative-iris", "--base")])
def test_a_case_that_cannot_be_released_writes_nothing(shared, tmp_path, case, cause):
    result = run("build", shared / f"cases/{case}.ttl", "--out", tmp_path / "out", "--fail-on", "none")
    assert result.code == 2
    assert cause in result.err
    assert list(tmp_path.iterdir()) == []


def test_an_unsatisfiable_class_fails_the_build_and_is_named(tmp_path):
    source = write_ontology(tmp_path / "o.ttl", ":Empty a owl:Class ; rdfs:subClassOf owl:Nothing .")
    result = run("build", source, "--out", tmp_path / "out")
    assert result.code == 1
    assert "error[unsatisfiable] :Empty" in result.out
    assert not (tmp_path / "out").exists()


def test_the_stamp_the_summary_and_the_checksums(tmp_path):
    settings = (
        '[release]\nversion = "1.2.0"\nprior-version = "1.1.0"\ndate = 2024-01-31\nversion-iri = "urn:o:{dashed}"'
    )
    write_project(
        tmp_path, ":A a owl:Class ; rdfs:subClassOf :B . :B a owl:Class ; rdfs:subClassOf <urn:x:C> .", settings
    )
    result = run("build", "--project", tmp_path, "--out", tmp_path / "out", "--no-docs")
    summary = " ".join(result.out.split())
    assert (
        "Built o 1.2.0 header from modules/o.ttl terms 2: 2 classes mappings 1 inferences 1 findings 0 errors"
        in summary
    )
    turtle = (tmp_path / "out/o.ttl").read_text()
    for stamp in (
        "versionIRI <urn:o:1-2-0>",
        'versionInfo "1.2.0"',
        "priorVersion <urn:o:1-1-0>",
        '"2024-01-31"^^xsd:date',
    ):
        assert stamp in turtle
    sums = dict(line.split()[::-1] for line in (tmp_path / "out/SHA256SUMS").read_text().splitlines())
    assert {"o.ttl", "o-reasoned.rdf", "manifest.json"} <= sums.keys()
    assert sums == {name: hashlib.sha256((tmp_path / "out" / name).read_bytes()).hexdigest() for name in sums}
    assert json.loads((tmp_path / "out/manifest.json").read_text())["version"] == "1.2.0"
