"""SSSOM sets as sources."""

import csv
import shutil

import openpyxl
import pytest
import yaml

from ontopress.formats.graph.names import OBO, SKOS
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import read_file
from ontopress.formats.writing import serialize
from ontopress.project.merge import load
from ontopress.project.project import open_project
from pinning import UP, pinned_project
from support import EX, run, snapshot, unreleased_bffi, write_project

METADATA = f"""\
#curie_map:
#  o: {EX}
#  up: "{UP}"
#  orcid: https://orcid.org/
#mapping_set_id: https://example.org/sets/1
#mapping_set_description: "Pots, jugs; and more"
#license: https://creativecommons.org/licenses/by/4.0/
#mapping_tool_version: 1.10
"""
AUTHORS = "orcid:0000-0000-0000-0001|orcid:0000-0000-0000-0002"
ROWS = f"""\
subject_id;predicate_id;predicate_modifier;object_id;object_label;mapping_justification;author_id;confidence
o:Jug;skos:exactMatch;;up:Pitcher;pitcher;semapv:ManualMappingCuration;{AUTHORS};0.9
o:Jug;skos:exactMatch;;up:Pitcher;;semapv:LexicalMatching;;0,5
o:Jug;skos:exactMatch;Not;up:Mug;;semapv:ManualMappingCuration
o:Pot;skos:closeMatch;;ENVO:01000001;;semapv:ManualMappingCuration
o:Pot;skos:exactMatch;;sssom:NoTermFound;;semapv:ManualMappingCuration
""".replace(";", "\t")
TERMS = ':Jug a owl:Class ; rdfs:label "jug" . :Pot a owl:Class ; rdfs:label "pot" ; skos:broadMatch dct:Agent .'
MAPPINGS = {(EX + "Jug", SKOS.exactMatch, UP + "Pitcher"), (EX + "Pot", SKOS.closeMatch, OBO.ENVO_01000001)}


def project_with(folder, text=METADATA + ROWS, body=TERMS):
    write_project(folder, body, '[ontology]\nname = "o"')
    (folder / "modules/m.sssom.tsv").write_text(text, encoding="utf-8")
    return folder


def released(folder, *options):
    result = run(
        "build", "--project", folder, "--out", folder / "out", "--no-docs", *(options or ["--reasoner", "none"])
    )
    assert result.code == 0, result
    lines = (folder / "out/o.sssom.tsv").read_text("utf-8").splitlines()
    metadata = yaml.safe_load("\n".join(line[1:] for line in lines if line.startswith("#")))
    return metadata, list(csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t"))


def test_what_a_row_says_reaches_the_released_set(tmp_path):
    metadata, rows = released(project_with(tmp_path))
    shown = (
        "subject_label",
        "predicate_modifier",
        "object_label",
        "mapping_justification",
        "confidence",
        "mapping_tool_version",
    )
    assert [tuple(row[slot] for slot in shown) for row in rows if row["subject_label"] == "jug"] == [
        ("jug", "", "", "semapv:LexicalMatching", "0.5", "1.10"),
        ("jug", "", "pitcher", "semapv:ManualMappingCuration", "0.9", "1.10"),
        ("jug", "Not", "", "semapv:ManualMappingCuration", "", "1.10"),
    ]
    assert rows[1]["author_id"] == AUTHORS
    assert [(row["object_id"], row["license"][-7:]) for row in rows[3:]] == [
        ("dct:Agent", ""),
        ("obo:ENVO_01000001", "by/4.0/"),
        ("sssom:NoTermFound", "by/4.0/"),
    ]
    assert metadata["curie_map"]["orcid"] == "https://orcid.org/"
    assert metadata["mapping_set_source"] == ["https://example.org/sets/1"]
    assert metadata["mapping_set_description"] == "Pots, jugs; and more"
    assert set(read_file(tmp_path / "out/o.ttl").graph.using(SKOS.exactMatch, SKOS.closeMatch)) == MAPPINGS


def test_a_row_is_part_of_a_release(tmp_path):
    folder = project_with(tmp_path)
    assert run("release", "1.0.0", "--project", folder).code == 0
    assert released(folder, "--remake")[1][1]["confidence"] == "0.9"
    project_with(tmp_path, METADATA + ROWS.replace("0.9", "0.7"))
    assert released(folder)[1][1]["confidence"] == "0.7"


def test_findings_give_the_line_of_the_row(tmp_path):
    body = f"{TERMS} :Jug skos:exactMatch up:Mug ."
    body += f"<{EX}> dct:license <https://creativecommons.org/publicdomain/zero/1.0/> ."
    folder = pinned_project(tmp_path, body, {"v.ttl": "up:Mug a owl:Class ."})
    (folder / "modules/m.sssom.tsv").write_text(METADATA + ROWS)
    found = run("check", "--project", folder, "--format", "json")
    for rule, line in {"mapping-target-missing": 10, "mapping-denied": 12, "licence-differs": 1}.items():
        assert [(each["file"][-11:], each["line"]) for each in found.findings(rule)] == [("m.sssom.tsv", line)]


@pytest.mark.parametrize(
    ("old", "new", "place", "words"),
    [
        ("up:Mug", "upp:Mug", ':12 (row 12, column "object_id")', "declare it under curie_map"),
        ("Not", "No", ':12 (row 12, column "predicate_modifier")', "is no predicate modifier"),
        ("0.9", "90", ':10 (row 10, column "confidence")', "not between 0 and 1"),
        ("ENVO:01000001", "", ':13 (row 13, column "object_id")', "the row has no object_id"),
        ("\tobject_id", "\tobject", ":9", 'no column "object_id"'),
        ("#license: ", "#license: [", ":8", "the metadata is not YAML"),
        (f"o: {EX}", "o: example", ":1", "not an absolute IRI"),
    ],
)
def test_a_fault_is_an_error_with_its_place(tmp_path, old, new, place, words):
    result = run("check", "--project", project_with(tmp_path, (METADATA + ROWS).replace(old, new)))
    assert (result.code, f"m.sssom.tsv{place}: error" in result.err, words in result.err) == (2, True, True), result.err


def test_a_set_reads_alike_as_programs_save_it(tmp_path):
    rows = [
        line.split("\t") for line in (METADATA + "".join(f"#k{n}: a, b, c\n" for n in range(80)) + ROWS).splitlines()
    ]
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "m.xlsx")
    with (tmp_path / "m.csv").open("w", newline="", encoding="utf-16") as file:
        csv.writer(file, delimiter=";").writerows([*row, *[""] * (8 - len(row))] for row in rows)
    (tmp_path / "m.txt").write_text("".join("\t".join(row) + "\n" for row in rows).replace("#", "# "))
    (tmp_path / "m.sssom.tsv").write_text(ROWS)
    (tmp_path / "m.sssom.yml").write_text(METADATA.replace("#", ""))
    for name in ("m.xlsx", "m.csv", "m.txt", "m.sssom.tsv"):
        assert set(read_file(tmp_path / name).graph) == MAPPINGS, name


def test_the_released_set_of_bffi_can_be_the_only_source_of_its_mappings(tmp_path):
    def products(folder):
        assert (
            run(
                "build",
                "--project",
                folder,
                "--out",
                folder / "out",
                "--no-docs",
                "--reasoner",
                "none",
                "--fail-on",
                "none",
            ).code
            == 0
        )
        return {
            name: each
            for name, each in snapshot(folder / "out").items()
            if name.startswith(("bffi", "context", "from-"))
        }

    before = products(folder := unreleased_bffi(tmp_path / "bffi"))
    mappings = {link.triple for link in load(open_project(folder)).mappings}
    for module in (folder / "modules").iterdir():
        document = read_file(module)
        graph = document.graph.without(mappings)
        module.write_bytes(serialize(graph, Prefixes(document.prefixes), [module.name])[module.name])
    assert not load(open_project(folder)).mappings
    shutil.copy(folder / "out/bffi.sssom.tsv", folder / "modules")
    settings = folder / "ontopress.toml"
    settings.write_text(settings.read_text("utf-8").replace("modules/*.ttl", "modules/*"), "utf-8")
    assert load(open_project(folder)).mapping_sets == ()
    after = products(folder)
    assert [name for name in before if before[name] != after[name]] == []
