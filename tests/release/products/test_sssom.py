import csv
import importlib.util
import json
import subprocess
import sys

import pytest
import rdflib
import yaml

from ontopress.formats.graph.names import OWL, RDFS, SKOS
from pinning import UP, pinned_project
from support import EX, run

META = "http://urn.fi/URN:NBN:fi:schema:bffi-meta:"
ODD_TARGETS = [
    "https://other.example/v/",
    "https://other.example/v#",
    "https://other.example/wiki/Work_(art)",
    "https://other.example/find?id=1&kind=a%20b",
    "https://other.example/v/työ",
    "https://other.example/v/1.",
    "https://other.example/v/äänite",
    "https://other.example/v/a#b/c",
    "https://no.example/A",
    "https://semapv.example/A",
    "urn:isbn:951-0",
]
ODD = (
    "@prefix no: <https://no.example/> . @prefix semapv: <https://semapv.example/> .\n"
    f':A a owl:Class ; rdfs:label "=1+1\\t\\"a\\" #b|c\\nd" ;'
    f" skos:closeMatch {', '.join(f'<{t}>' for t in ODD_TARGETS)} ."
)
CREDITED = f"""<{EX}> <http://schema.org/license> "https://licence.example/1" ;
    dct:creator <https://people.example/1>, "A guild" .
    :A a owl:Class ; skos:closeMatch dct:Agent ."""
DETAILED = """\
#mapping_set_id: https://example.org/sets/1
#license: https://licence.example/2
#creator_id: [orcid:0000-0000-0000-0001]
#mapping_date: 2024-09-16
#comment: Two rows
subject_id;predicate_id;predicate_modifier;object_id;mapping_justification;confidence;author_label
:A;skos:exactMatch;;GO:0008150;semapv:LexicalMatching;0.5;One|Two
:A;skos:exactMatch;Not;dct:Agent;semapv:ManualMappingCuration
"""


VALIDATE = """
import json, sys
from sssom.cli import main
from sssom.parsers import parse_sssom_table, to_mapping_set_document
for file in sys.argv[1:]:
    main(["validate", file], standalone_mode=False)
print(json.dumps([len(to_mapping_set_document(parse_sssom_table(f)).mapping_set.mappings) for f in sys.argv[1:]]))
"""


def parsed(text):
    lines = text.splitlines()
    metadata = yaml.safe_load("\n".join(line[1:] for line in lines if line.startswith("#")))
    return metadata, list(csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t"))


def triples(text):
    metadata, rows = parsed(text)
    curies = [[row[key].split(":", 1) for key in ("subject_id", "predicate_id", "object_id")] for row in rows]
    return [tuple(metadata["curie_map"][prefix] + name for prefix, name in row) for row in curies]


def test_every_mapping_of_the_published_bffi_is_there_in_its_direction(shared, bffi_products):
    predicates = {f"{META}{name}Match": SKOS[f"{name}Match"] for name in ("exact", "close", "broad", "narrow")}
    predicates |= {each: each for each in (*OWL.all("equivalentClass equivalentProperty"), RDFS.subPropertyOf)}
    published = rdflib.Graph().parse(shared / "data/bffi/published-0.7.0.ttl")
    expected = [
        (str(subject), predicates[str(predicate)], str(target))
        for subject, predicate, target in published
        if str(predicate) in predicates and isinstance(target, rdflib.URIRef)
        if ":schema:bffi" not in target and str(target) not in RDFS
    ]
    assert sorted(triples(bffi_products["bffi.sssom.tsv"])) == sorted(expected)
    assert len(expected) == 572


def test_nothing_is_claimed_that_the_sources_do_not_say(bffi_products, make):
    metadata, rows = parsed(bffi_products["bffi.sssom.tsv"])
    assert {row["mapping_justification"] for row in rows} == {"semapv:UnspecifiedMatching"}
    assert {row["object_source_version"] for row in rows if row["object_id"].startswith("rda")} == {"5.1.1"}
    assert metadata["license"] == "http://creativecommons.org/publicdomain/zero/1.0/"
    bare, _ = parsed(make(ODD)["o.sssom.tsv"])
    assert bare["license"].endswith("/unspecified")
    assert not {"mapping_set_version", "publication_date"} & bare.keys()


def test_odd_iris_come_back_whole_and_text_stays_text(make):
    text = make(ODD, version='1: "a"\n#b')["o.sssom.tsv"]
    metadata, rows = parsed(text)
    assert sorted(triples(text)) == [(EX + "A", SKOS.closeMatch, target) for target in sorted(ODD_TARGETS)]
    assert "subject_label" not in rows[0]
    assert metadata["mapping_set_version"] == '1: "a" #b'


def test_own_predicates_become_skos_once_and_inward_mappings_stay_as_written(make):
    body = ":A a owl:Class ; :wider dct:Agent ; skos:broadMatch dct:Agent . dct:Policy rdfs:subClassOf :A ."
    assert triples(make(body, f'[mappings.predicates]\n"{EX}wider" = "broad"')["o.sssom.tsv"]) == [
        ("http://purl.org/dc/terms/Policy", RDFS.subClassOf, EX + "A"),
        (EX + "A", SKOS.broadMatch, "http://purl.org/dc/terms/Agent"),
    ]


@pytest.mark.skipif(not importlib.util.find_spec("sssom"), reason="sssom is not installed")
def test_sssom_validates_each_table_and_drops_no_row(tmp_path, bffi_products, make):
    tables = [bffi_products["bffi.sssom.tsv"], make(ODD)["o.sssom.tsv"], make(":A a owl:Class .")["o.sssom.tsv"]]
    tables.append(make(CREDITED)["o.sssom.tsv"])
    (tmp_path / "project/modules/m.sssom.tsv").write_text(DETAILED, encoding="utf-8")
    tables.append(make(":A a owl:Class .")["o.sssom.tsv"])
    files = [tmp_path / f"{number}.sssom.tsv" for number in range(len(tables))]
    for file, table in zip(files, tables, strict=True):
        file.write_text(table, encoding="utf-8")
    result = subprocess.run([sys.executable, "-c", VALIDATE, *files], capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr
    assert json.loads(result.stdout.splitlines()[-1]) == [572, len(ODD_TARGETS), 0, 1, 2]


def test_the_table_does_not_depend_on_the_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))
    upstream = {"v.ttl": 'up:A a owl:Class ; rdfs:label "an A" .'}
    project = pinned_project(tmp_path / "project", ":A a owl:Class ; skos:exactMatch up:A .", upstream)
    for cache in ("cache", "empty"):
        monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / cache))
        assert run("build", "--project", project, "--out", tmp_path / f"out-{cache}", "--no-docs").code == 0
    table = (tmp_path / "out-cache/ex.sssom.tsv").read_bytes()
    assert table == (tmp_path / "out-empty/ex.sssom.tsv").read_bytes()
    assert triples(table.decode()) == [(EX + "A", SKOS.exactMatch, UP + "A")]


def test_no_column_is_empty_throughout(make):
    _, [row] = parsed(make(":A a owl:Class ; skos:closeMatch dct:Agent .")["o.sssom.tsv"])
    assert list(row) == ["subject_id", "predicate_id", "object_id", "mapping_justification"]


def test_the_licence_and_the_creators_are_the_headers(make):
    metadata, _ = parsed(make(CREDITED)["o.sssom.tsv"])
    [(prefix, name)] = [each.split(":") for each in metadata["creator_id"]]
    assert metadata["curie_map"][prefix] + name == "https://people.example/1"
    assert (metadata["creator_label"], metadata["license"]) == (["A guild"], "https://licence.example/1")


@pytest.mark.parametrize("label", ["-ism", "+ve charge", "@type", "'s-Hertogenbosch", 'a\t"b" #c|d'])
def test_a_label_is_written_as_it_is(make, label):
    text = make(f":A a owl:Class ; rdfs:label {json.dumps(label)} ; skos:closeMatch dct:Agent .")["o.sssom.tsv"]
    assert parsed(text)[1][0]["subject_label"] == " ".join(label.split())
