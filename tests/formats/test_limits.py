import zipfile

import pytest

from ontopress.formats import limits
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, RDF
from sheet_samples import problems, read, triples, workbook
from support import EX, ROOT, run, write_ontology


def rdfxml(body, entities=""):
    return (
        f'<!DOCTYPE rdf:RDF [{entities}]>\n<rdf:RDF xmlns:rdf="{RDF.iri}" xmlns="{EX}">'
        f'<rdf:Description rdf:about="{EX}A">{body}</rdf:Description></rdf:RDF>'
    )


NESTED = {
    "brackets.ttl": lambda depth: "<a> <p> " + "[ <p> " * depth + "1" + " ]" * depth + " .",
    "lists.ttl": lambda depth: "<a> <p> " + "( " * depth + "1" + " )" * depth + " .",
    "o.rdf": lambda depth: rdfxml("<p><rdf:Description>" * depth + "</rdf:Description></p>" * depth),
    "o.jsonld": lambda depth: f'{{"@id": "a", "{EX}p": ' + f'{{"{EX}p": ' * depth + "1" + "}" * (depth + 1),
}


@pytest.mark.parametrize("name", NESTED)
def test_nesting_is_read_and_written_up_to_the_limit(tmp_path, name):
    graph = read(tmp_path / name, NESTED[name](limits.MAX_NESTING))
    assert run("convert", tmp_path / name, tmp_path / "out.rdf", "--base", EX).code == 0
    assert run("fmt", tmp_path / name, "--base", EX).code == 0
    assert triples(read(tmp_path / "out.rdf")) == triples(read(tmp_path / name)) == triples(graph)


@pytest.mark.parametrize("depth", [limits.MAX_NESTING + 1, 20_000])
@pytest.mark.parametrize("name", NESTED)
def test_deeper_nesting_is_refused(tmp_path, name, depth):
    assert f"limit of {limits.MAX_NESTING} levels" in problems(tmp_path / name, NESTED[name](depth))[0].cause


@pytest.mark.parametrize("ending", [".ttl", ".rdf", ".jsonld", ".csv"])
def test_a_list_of_10_000_members_is_ordinary(tmp_path, ending):
    members = [f"{EX}m{number}" for number in range(10_000)]
    source = write_ontology(tmp_path / "in.ttl", f":A owl:oneOf ({' '.join(f'<{each}>' for each in members)}) .")
    assert run("convert", source, tmp_path / f"out{ending}").code == 0
    graph = read(tmp_path / f"out{ending}")
    assert graph.members(graph.value(EX + "A", OWL.oneOf)) == members


@pytest.mark.parametrize("name", ["o.ttl", "t.csv", "t.xlsx"])
def test_a_file_past_the_size_limit_is_refused(tmp_path, name):
    with (tmp_path / name).open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    assert "larger than the limit" in problems(tmp_path / name)[0].cause


def test_entities_that_name_other_entities_are_read(tmp_path):
    graph = read(tmp_path / "o.rdf", rdfxml("<p>&b;</p>", "<!ENTITY a 'x'><!ENTITY b '&a;&a;'>"))
    assert graph.objects(EX + "A", EX + "p") == [Literal("xx")]


DOUBLING = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "&e{n};&e{n};">' for n in range(40))


@pytest.mark.parametrize(
    ("body", "entities"),
    [
        ("<p>&e40;</p>", DOUBLING),
        ('<p rdf:resource="&e40;"/>', DOUBLING),
        ("<p>" + "&e;" * 2000 + "</p>", f'<!ENTITY e "{"x" * 60_000}">'),
        ("<p>&e;</p>", '<!ENTITY e "&e;">'),
    ],
    ids=["in text", "in an attribute", "used often", "circular"],
)
def test_entity_expansion_is_bounded(tmp_path, body, entities):
    assert "past the limit" in problems(tmp_path / "o.rdf", rdfxml(body, entities))[0].cause


def test_an_external_entity_is_never_read(tmp_path):
    (tmp_path / "other.txt").write_text("private")
    (tmp_path / "other.dtd").write_text('<!ENTITY e "private">')
    for entities in ('<!ENTITY e SYSTEM "other.txt">', f'<!ENTITY % d SYSTEM "{tmp_path / "other.dtd"}"> %d;'):
        (problem,) = problems(tmp_path / "o.rdf", rdfxml("<p>&e;</p>", entities))
        assert "&e;" in problem.cause
        assert "private" not in problem.cause


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "t.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for number in range((limits.MAX_UNPACKED_BYTES >> 20) + 1):
            archive.writestr(f"xl/part{number}.xml", bytes(1 << 20))
    assert "unpacks past the limit" in problems(tmp_path / "t.xlsx")[0].cause


def test_a_workbook_with_entities_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "t.xlsx", "w") as archive:
        archive.writestr("xl/sharedStrings.xml", f"<!DOCTYPE sst [{DOUBLING}]><sst>&e40;</sst>".encode("utf-16"))
    assert "entities" in problems(tmp_path / "t.xlsx")[0].cause


def test_a_worksheet_that_spans_too_much_is_refused(tmp_path):
    book = workbook(terms=[["id", "type"]])
    for row in range(2, limits.MAX_WORKSHEET_CELLS // 16_384 + 4):
        book["terms"].cell(row, 16_384, "x")
    assert "spans more than" in problems(tmp_path / "t.xlsx", book)[0].cause


def test_the_manual_states_each_limit():
    manual = (ROOT / "docs/reference/limits.md").read_text("utf-8")
    for name, value in vars(limits).items():
        if name.startswith("MAX_"):
            assert (f"{value >> 20} MiB" if name.endswith("BYTES") else f"{value:,}") in manual, name
