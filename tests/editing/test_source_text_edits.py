"""Each case is a text, an edit and the very text that it must give."""

import random

import pytest

from ontopress.editing.editable_file import EditableFile
from ontopress.editing.file_changes import UneditableError
from ontopress.editing.statement_edits import StatementEdits
from ontopress.errors import OntopressError
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import DCT, OWL, RDF, RDFS, SKOS, STANDARD_PREFIXES, XSD
from support import EX, PREFIXES

A, B, C, P = (EX + name for name in "ABCp")
RENAME = {"renamed": {A: EX + "New"}}
LABEL = (A, RDFS.label, Literal("a", "en"))
XML = f"""<!DOCTYPE rdf:RDF [ <!-- it's <ours> --> <!ENTITY ex '{EX}'> ]>
<rdf:RDF xmlns:rdf="{RDF.iri}" xmlns:rdfs="{RDFS.iri}" xmlns:owl="{OWL.iri}" xmlns="{EX}" xml:base="{EX}">
"""


def edited(path, content, **edits):
    path.write_bytes(content)
    return EditableFile(path, content, None, STANDARD_PREFIXES).edited(StatementEdits(**edits)).content


TURTLE_CASES = {
    "names, not texts or comments": (
        f':A :p :A, :AB, ":A" . # :A\n<{A}> :p [ :p ( :A :B ) ], "1"^^:A.',
        RENAME,
        f':New :p :New, :AB, ":A" . # :A\n<{EX}New> :p [ :p ( :New :B ) ], "1"^^:New.',
    ),
    "relative names": (f"@base <{EX}> . <A> :p <B> .", RENAME, f"@base <{EX}> . <New> :p <B> ."),
    "a heading of Protégé's": (f"###  {A}\n:A :p :B .", RENAME, f"###  {EX}New\n:New :p :B ."),
    "the last of a block": (
        ':A :p :B ; # why\n   rdfs:label "a"@en .\n:B :p :C .',
        {"removed": {LABEL}},
        ":A :p :B . # why\n:B :p :C .",
    ),
    "the first of a line": (':A rdfs:label "a"@en; :p :B.', {"removed": {LABEL}}, ":A :p :B."),
    "one of several values": (":A :p :B , :C ; a :B .", {"removed": {(A, P, C)}}, ":A :p :B ; a :B ."),
    "before a full stop on its own line": (
        ':A\n  :p :B ;\n  rdfs:label "a"@en ;\n  .',
        {"removed": {LABEL}},
        ":A\n  :p :B ;\n  .",
    ),
    "a whole block": (
        ':B :p :C .\n\n:A rdfs:label "a"@en .\n\n:C :p :B .',
        {"removed": {LABEL}},
        ":B :p :C .\n\n:C :p :B .",
    ),
    "a comment stays on its line": (
        ":A a :B ;\n\t:p :C . # why",
        {"added": [LABEL]},
        ':A a :B ;\n\t:p :C ; # why\n\trdfs:label "a"@en .',
    ),
    "a line to a statement": (
        ":A a :B .\n:B a :C .",
        {"added": [LABEL]},
        ':A a :B .\n:A rdfs:label "a"@en .\n:B a :C .',
    ),
    "a predicate that two values share": (
        ":A owl:equivalentClass :B, :C ;\n  :p :C .",
        {"replaced": {(A, OWL.equivalentClass, B): (A, RDFS.subClassOf, B)}},
        ":A owl:equivalentClass :C ;\n  :p :C ;\n  rdfs:subClassOf :B .",
    ),
    "what is stated already": (":A :p :B, :C .", {"replaced": {(A, P, B): (A, P, C)}}, ":A :p :C ."),
    "a long text": (
        ":A rdfs:label '''b\n\"c\" '''@en .",
        {"replaced": {(A, RDFS.label, Literal('b\n"c" ', "en")): (A, RDFS.label, Literal('b\n"c"', "en"))}},
        ":A rdfs:label '''b\n\"c\"'''@en .",
    ),
    "a misspelt prefix": (
        f"@prefix s: <{SKOS.iri.replace('http:', 'https:')}> .\n:A s:related :B .",
        {"replaced": {(A, SKOS.related.replace("http:", "https:"), B): (A, SKOS.related, B)}},
        f"@prefix s: <{SKOS.iri}> .\n:A s:related :B .",
    ),
}
XML_CASES = {
    "every way to write a name": (
        '<A rdf:about="&ex;A"><p rdf:resource="A"/><A rdf:datatype="&ex;A">A</A></A>',
        RENAME,
        '<New rdf:about="&ex;New"><p rdf:resource="New"/><New rdf:datatype="&ex;New">A</New></New>',
    ),
    "rdf:ID": ("<B rdf:ID='A'/>", {"renamed": {EX + "#A": EX + "#C"}}, "<B rdf:ID='C'/>"),
    "rdf:ID that cannot stay": ('<B rdf:ID="A"/>', {"renamed": {EX + "#A": C}}, f'<B rdf:about="{C}"/>'),
    "a nested description stays": (
        '<C rdf:about="A">\n  <p><C rdf:about="B"/></p>\n</C>',
        {"removed": {(A, P, B)}},
        f'<C rdf:about="A">\n</C>\n\n<C rdf:about="{B}"/>',
    ),
    "an attribute": (
        '<C rdf:about="A" xml:lang="en" rdfs:label="a"/>',
        {"removed": {LABEL}},
        '<C rdf:about="A" xml:lang="en"/>',
    ),
    "the type in a name": (
        '<C rdf:about="A"><p>x</p></C>',
        {"removed": {(A, RDF.type, C)}},
        '<rdf:Description rdf:about="A"><p>x</p></rdf:Description>',
    ),
    "an empty element": (
        '  <C rdf:about="A" />',
        {"added": [LABEL]},
        '  <C rdf:about="A">\n      <rdfs:label xml:lang="en">a</rdfs:label>\n  </C>',
    ),
    "no language where one is in force": (
        '<C rdf:about="A" xml:lang="fi">\n\t<p>x</p> <!-- why -->\n</C>',
        {"added": [(A, RDFS.label, Literal("<&>"))]},
        '<C rdf:about="A" xml:lang="fi">\n\t<p>x</p> <!-- why -->\n'
        '\t<rdfs:label xml:lang="">&lt;&amp;&gt;</rdfs:label>\n</C>',
    ),
}


@pytest.mark.parametrize("case", TURTLE_CASES)
def test_turtle(tmp_path, case):
    before, edits, after = TURTLE_CASES[case]
    assert edited(tmp_path / "o.ttl", f"{PREFIXES}{before}\n".encode(), **edits).decode() == f"{PREFIXES}{after}\n"


@pytest.mark.parametrize("case", XML_CASES)
def test_rdfxml(tmp_path, case):
    before, edits, after = XML_CASES[case]
    assert (
        edited(tmp_path / "o.rdf", f"{XML}{before}\n</rdf:RDF>".encode(), **edits).decode()
        == f"{XML}{after}\n</rdf:RDF>"
    )


def test_n_triples_stay_n_triples(tmp_path):
    line = f"<{A}> <{P}> <{B}> .\n"
    added = [(A, OWL.deprecated, Literal("true", "", XSD.boolean))]
    flag = f'<{A}> <{OWL.deprecated}> "true"^^<{XSD.boolean}> .\n'
    assert edited(tmp_path / "o.nt", line.encode(), added=added).decode() == line + flag


def test_a_prefix_that_the_file_lacks_is_declared(tmp_path):
    before = f"PREFIX a: <{EX}>\nPREFIX z: <urn:z:>\n\na:A a:p z:z .\n"
    after = f"PREFIX a: <{EX}>\nPREFIX dct: <{DCT.iri}>\nPREFIX z: <urn:z:>\n\na:A a:p z:z .\na:A dct:source a:B .\n"
    assert edited(tmp_path / "o.ttl", before.encode(), added=[(A, DCT.source, B)]).decode() == after


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encoding_and_line_ends_stay(tmp_path, encoding, newline):
    def saved(body):
        return (PREFIXES + body).replace("\n", newline).encode(encoding)

    before = saved(':A :p "päivä" ;\n  a :B ;\n  :p :C .')
    after = saved(':A :p "päivä" ;\n  :p :C ;\n  rdfs:label "a"@en .')
    assert edited(tmp_path / "o.ttl", before, added=[LABEL], removed={(A, RDF.type, B)}) == after


@pytest.mark.parametrize(("suite", "ending", "least"), [("rdf-turtle", "ttl", 600), ("rdf-xml", "rdf", 330)])
def test_random_edits_to_the_w3c_suites(shared, suite, ending, least):
    """`edited` proves its result with the package's reader, and raises if it is not the intended graph."""
    chance, done, refused = random.Random(1), 0, []
    for path in sorted((shared / "data/w3c" / suite).rglob(f"*.{ending}")):
        source = EditableFile(path, path.read_bytes(), "https://example.org/base/file", STANDARD_PREFIXES)
        try:
            triples = list(source.graph) if path.stem != "manifest" else []
        except OntopressError:
            continue
        named = [triple for triple in triples if isinstance(triple[0], str)]
        names = sorted(each for each in source.graph.iris if each not in RDF and each not in XSD)
        choices = [StatementEdits({chance.choice(names): EX + "new"})] if names and triples else []
        for triple in chance.sample(named, min(len(named), 1)):
            choices += [StatementEdits(removed={triple}), StatementEdits(added=[(triple[0], P, Literal("x", "fi"))])]
        for edits in choices:
            edits.carry_dependants(source.graph)
            try:
                done += source.edited(edits).content != source.content
            except UneditableError as reason:
                # The manual names this as beyond the editor.
                if RDF.Statement in source.graph.iris:
                    continue
                refused.append(f"{path.parent.name}/{path.name}: {reason}: {edits}")
    assert not refused, "\n".join(refused)
    assert done >= least


@pytest.mark.parametrize(
    ("name", "text", "wanted"),
    [
        ("a.ttl", f'@prefix a: <{DCT.iri}> . @prefix z: <{DCT.iri}> .\n<{A}> z:title "t" .\n', b"z:source"),
        (
            "a.rdf",
            f'<rdf:RDF xmlns:rdf="{RDF.iri}" xmlns:a="{DCT.iri}" xmlns:z="{DCT.iri}">\n'
            f'<rdf:Description rdf:about="{A}">\n<z:title>t</z:title>\n</rdf:Description>\n</rdf:RDF>\n',
            b"<z:source",
        ),
    ],
)
def test_of_two_prefixes_for_a_namespace_the_one_in_use_is_written(tmp_path, name, text, wanted):
    assert wanted in edited(tmp_path / name, text.encode(), added=[(A, DCT.source, B)])
