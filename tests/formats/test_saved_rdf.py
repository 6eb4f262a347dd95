"""RDF files as editors save them."""

import pytest

from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.names import RDF, RDFS
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.writing import serialize, unwritable
from sheet_samples import problems, read
from support import EX, run

LABEL = "Ääni’s\u00a0€"
TEXTS = {
    ".ttl": f'# Ä\n<{EX}A>\n  <{RDFS.label}> "{LABEL}" .\n',
    ".nt": f'# Ä\n\n<{EX}A> <{RDFS.label}> "{LABEL}" .\n',
    ".rdf": f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:Description xmlns:rdf="{RDF.iri}" rdf:about="{EX}A">\n'
    f'<label xmlns="{RDFS.iri}">{LABEL}</label></rdf:Description>\n',
    ".jsonld": f'{{\n"{RDFS.label}": "{LABEL}",\n"@id": "{EX}A"}}\n',
}
TRIPLE = (EX + "A", RDFS.label, Literal(LABEL))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", TEXTS)
def test_encodings_and_line_ends(tmp_path, ending, encoding, line_end):
    graph = read(tmp_path / f"o{ending}", TEXTS[ending].replace("\n", line_end).encode(encoding))
    assert list(graph) == [TRIPLE]
    assert graph.place(TRIPLE).line == 3 or (ending, line_end) == (".jsonld", "\r")


@pytest.mark.parametrize("name", ["o.owl", "o.xml", "O.OWL"])
@pytest.mark.parametrize("ending", TEXTS)
def test_an_owl_file_is_read_by_what_it_holds(tmp_path, name, ending):
    assert list(read(tmp_path / name, TEXTS[ending])) == [TRIPLE]


def test_a_literal_is_never_normalised(tmp_path):
    text = " a\u0308\r\n\u00a0"
    assert list(read(tmp_path / "o.ttl", f'<{EX}A> <{EX}p> """{text}""" .')) == [(EX + "A", EX + "p", Literal(text))]


def test_a_declared_xml_encoding_is_followed(tmp_path):
    text = TEXTS[".rdf"].replace("UTF-8", "KOI8-R").replace(LABEL, "книга")
    assert read(tmp_path / "o.rdf", text.encode("koi8-r")).objects(EX + "A", RDFS.label) == [Literal("книга")]


def test_mixed_encodings_are_refused_at_their_line(tmp_path):
    (problem,) = problems(tmp_path / "o.ttl", "# ä\n".encode() + "# ä\n# end\n".encode("cp1252"))
    assert (problem.place.line, "mixes encodings" in problem.cause) == (2, True)


@pytest.mark.parametrize(
    ("members", "cause", "mend"),
    [
        ('"urn:p": {"urn:p": "{"},\n"urn:p": "b"', 'the key "urn:p" stands twice', "one list"),
        ('"urn:p":\n{"@value": "a", "@language": "en_US"}', '"en_US" is not a language tag', 'write "en-US"'),
        ('"urn:p":\n{"@value": "a", "@language": "ar", "@direction": "rtl"}', "@direction cannot be kept", "U+200F"),
        ('"urn:p": "a",\n"remarks": "b"', 'the key "remarks" is not in the @context', "null"),
    ],
)
def test_json_that_would_lose_a_value_is_refused_at_its_line(tmp_path, members, cause, mend):
    (problem,) = problems(tmp_path / "o.jsonld", f'{{"@id": "urn:a", {members}}}')
    assert (problem.place.line, cause in problem.cause, mend in problem.mend) == (2, True, True)


@pytest.mark.parametrize(
    ("predicate", "value", "cause"),
    [
        (EX + "p", Literal("a\x01"), "U+0001"),
        (EX + "1", EX, "usable XML name"),
        (RDF.li, EX, "usable XML name"),
        (EX + "p", Literal("a", "abcdefghi"), "language tag"),
        (EX + "p", Literal("a", "", RDF.langString), "no language"),
    ],
)
def test_what_a_release_could_not_hold_is_known_before_it_is_written(predicate, value, cause):
    sound = [(EX, "http://www.w3.org/2000/xmlns/near", Literal("a\t\x85", "x-private"))]
    (problem,) = unwritable(Graph([*sound, (EX, predicate, value)]), Prefixes())
    assert cause in problem.cause
    assert serialize(Graph(sound), Prefixes(), ["o.rdf"])


@pytest.mark.parametrize(
    ("context", "value", "lines"),
    [
        ("{}", '{"@value": "a", "@direction": "rtl"}', [2]),
        ('{"@direction": "rtl"}', '"a"', [1]),
        ('{"dir": "@direction"}', '{"@value": "a", "dir": "rtl"}', [1]),
        ('{"@direction": null}', '"a"', []),
    ],
)
def test_a_text_direction_is_not_dropped_in_silence(tmp_path, context, value, lines):
    source = tmp_path / "o.jsonld"
    source.write_text(f'{{"@context": {context}, "@id": "{EX}A",\n"{RDFS.label}": {value}}}', encoding="utf-8")
    found = run("check", source, "--reasoner", "none", "--format", "json").findings("direction-not-kept")
    assert [each["line"] for each in found] == lines
    assert ("direction-not-kept" in run("convert", source, tmp_path / "o.ttl").err) == bool(lines)
