"""`validate` and plain pySHACL on the shapes each judge the same records, and must find the same."""

import re

import pyshacl
import pytest
import rdflib
from rdflib.namespace import SH

from library import validate, write_library, write_record
from ontopress.profiles.shapes import shapes_file
from ontopress.profiles.tables import read_tables
from ontopress.project.merge import load
from ontopress.project.project import open_project
from support import BFFI, EX, ROOT, write_project

RULES_OF_SHAPES = {
    "domain": "wrong-domain",
    "range": "wrong-range",
    "disjoint": "disjoint-types",
    "deprecated": "deprecated-in-use",
}
RECORDS = [
    ('r:a a :Novel ; :title [ a :VariantTitle ; :mainTitle "x"@en ] .', []),
    ("r:a a :Work ; :creator r:elsewhere .", []),
    ("r:a a :Work ; :creator [ a ext:Robot ], [ a :Person ], [ a ext:Agent ], [ rdfs:label 'x' ] .", []),
    ("r:a :pages 5 ; ext:anything 'x' .", []),
    ("r:a a :Print ; :related r:b . r:b a :Title .", []),
    ("r:a a :Person ; :wrote r:b .", []),
    ("r:a a :Print ; :pages '5'^^xsd:int ; :issued '2024-02-29'^^xsd:date ; :code 'x' .", []),
    ("r:a a :Family, ext:Agent .", []),
    ("r:a a :Work ; :pages 5 .", ["wrong-domain"]),
    ("r:a a :Work, ext:Thing ; :pages 5 .", ["wrong-domain"]),
    ("r:a a :Resource ; :pages 5 .", ["wrong-domain"]),
    ("r:a a :Person ; :coverTitle r:t .", ["wrong-domain"]),
    ("r:a a :Print ; :hasEdition r:b .", ["wrong-domain"]),
    ("r:a a :Body ; :wrote r:b .", ["wrong-domain"]),
    ("r:a a :Work ; :title 'x' .", ["wrong-range"]),
    ("r:a a :Work ; :related 'x' .", ["wrong-range"]),
    ("r:a a :Work ; :title r:b . r:b a :Person .", ["wrong-range"]),
    ("r:a a :Work ; :creator [ a :Title ] .", ["wrong-range"]),
    ("r:a :mainTitle r:b .", ["wrong-range"]),
    ("r:a :code [] .", ["wrong-range"]),
    ("r:a :code 'x'@en .", ["wrong-range"]),
    ("r:a :pages '5' .", ["wrong-range"]),
    ("r:a :pages 0 .", ["wrong-range"]),
    ("r:a :issued '2023-02-29'^^xsd:date .", ["wrong-range"]),
    ("r:a a :Novel, :Print .", ["disjoint-types"]),
    ("r:a a :Author, :Body, :Family .", ["disjoint-types"]),
    ("r:a a :Book ; :pages 5 .", ["deprecated-in-use"]),
    ("r:a :name 'x' .", ["deprecated-in-use"]),
]
PROFILE_RECORDS = [
    ("r:a a :Edition ; :title [ a :Title ; :mainTitle 'x' ] .", []),
    ("r:a a :Edition ; :title [ :mainTitle 'x' ] .", []),
    ("r:a a :Edition ; :title r:elsewhere .", []),
    ("r:a a :Edition ; :title r:t . r:t a :Title .", [("Title proper", "warning")]),
    ("r:a a :Edition ; :title [ a :Title ; :mainTitle ' ' ] .", [("Title proper", "warning")]),
    ("r:a a :Edition ; :title [ a :VariantTitle ; :mainTitle 'x' ] .", [("Title proper", "warning")]),
    ("r:a a :Print .", [("Extent", "note"), ("Title proper", "warning")]),
    ("r:a a :Work ; :creator [ a :Body ] .", []),
    ("r:a a :Novel ; :related [ a :Person ] .", []),
    ("r:a a :Novel ; :related [ a :Body ] .", [("Creator", "warning")]),
    ("r:a a :Work ; :related [ a :Person ] .", [("Creator", "warning")]),
]


def made_shapes(project):
    ontology = load(project)
    return shapes_file(project, ontology, read_tables(project, ontology.prefixes))


def shapes_of(folder, addition=""):
    project = open_project(folder)
    (content,) = made_shapes(project).values()
    return rdflib.Graph().parse(data=content.decode() + addition, format="turtle")


def results(shapes, record, **options):
    _, report, text = pyshacl.validate(rdflib.Graph().parse(record), shacl_graph=shapes, inference="none", **options)
    assert isinstance(report, rdflib.Graph), text
    return [dict(report.predicate_objects(result)) for result in report.objects(None, SH.result)]


def missing_by_shapes(shapes, record):
    found = [each for each in results(shapes, record) if " has no " in each[SH.resultMessage]]
    return sorted(
        (element_in(each[SH.resultMessage]), "note" if each[SH.resultSeverity] == SH.Info else "warning")
        for each in found
    )


def missing_by_validate(project, record, profile):
    found = validate(project, record, "--profile", profile).findings("missing-element")
    return sorted((element_in(each["message"]), each["severity"]) for each in found)


def element_in(message):
    return re.search(r" has no (.*?)( \([\d., ]+\))?, which", message)[1]


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    return write_library(tmp_path_factory.mktemp("library"))


@pytest.fixture(scope="module")
def shapes(library):
    return shapes_of(library)


@pytest.mark.parametrize(("body", "rules"), RECORDS)
def test_both_find_the_same_faults(library, shapes, tmp_path, body, rules):
    record = write_record(tmp_path / "r.ttl", body)
    assert [finding["rule"] for finding in validate(library, record).json["findings"]] == rules
    failed = {each[SH.sourceShape].fragment for each in results(shapes, record)}
    assert [RULES_OF_SHAPES[name.partition(".")[0]] for name in failed] == rules


@pytest.mark.parametrize(("body", "missing"), PROFILE_RECORDS)
def test_both_miss_the_same_elements_once_the_profile_is_chosen(library, shapes, tmp_path, body, missing):
    record = write_record(tmp_path / "r.ttl", body)
    assert missing_by_validate(library, record, "core") == missing
    assert results(shapes, record) == []
    chosen = shapes_of(library, "shape:profile.core sh:targetNode <https://example.org/r/a> .")
    assert missing_by_shapes(chosen, record) == missing


def test_the_shapes_are_valid_shacl(shapes, tmp_path):
    assert (rdflib.URIRef(f"{EX}shapes#profile.core"), None, None) in shapes
    assert results(shapes, write_record(tmp_path / "r.ttl", "r:a a :Work ."), meta_shacl=True) == []


def test_a_deprecation_is_a_warning(shapes, tmp_path):
    (result,) = results(shapes, write_record(tmp_path / "r.ttl", "r:a :name 'x' ."))
    assert (result[SH.resultSeverity], str(result[SH.resultMessage])) == (
        SH.Warning,
        "o:name is deprecated; use o:mainTitle",
    )


def test_the_examples_conform_to_the_shapes_of_bffi(tmp_path):
    records = tmp_path / "all.ttl"
    records.write_bytes(b"".join(path.read_bytes() for path in (ROOT / "docs/examples/records").iterdir()))
    assert len(rdflib.Graph().parse(records)) > 200
    assert results(shapes_of(BFFI), records) == []


def test_both_agree_on_a_real_record_under_lc_core(shared):
    (record,) = (shared / "data/records/bffi").iterdir()
    targets = ", ".join(f"<http://example.org/melinda/{level}009121455>" for level in "wem")
    shapes = shapes_of(BFFI, f"shape:profile.lc-core sh:targetNode {targets} .")
    missing = missing_by_validate(BFFI, record, "lc-core")
    assert ("Mode of issuance", "warning") in missing
    assert missing_by_shapes(shapes, record) == missing


def test_the_shapes_are_the_same_with_upstream_cached(upstream_cache, monkeypatch):
    project = open_project(BFFI)
    without = made_shapes(project)
    monkeypatch.setenv("ONTOPRESS_CACHE", str(upstream_cache))
    assert made_shapes(project) == without


@pytest.mark.parametrize(("name", "faults"), [("a.b+(c)", 0), ("K7", 0), ("aXb+(c)", 1), ("K", 1), ("K77", 1)])
def test_the_pattern_for_many_classes_matches_just_those(tmp_path, name, faults):
    below = [
        f"<{EX}{each}> a owl:Class ; rdfs:subClassOf :Top ." for each in ("a.b+(c)", *map("K{}".format, range(20)))
    ]
    beside = [f"<{EX}{each}> a owl:Class ." for each in ("Top", "aXb+(c)", "K", "K77")]
    project = write_project(
        tmp_path / "o", "\n".join([*below, *beside, ":p a owl:ObjectProperty ; rdfs:domain :Top ."])
    )
    record = write_record(tmp_path / "r.ttl", f"r:a a <{EX}{name}> ; :p r:b .")
    shapes = shapes_of(project)
    assert (None, SH["in"], None) not in shapes
    assert len(results(shapes, record)) == len(validate(project, record).findings("wrong-domain")) == faults
