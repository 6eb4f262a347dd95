import pytest

from ontopress.errors import OntopressError
from sheet_samples import problems, read, triples, turtle

CASES = {
    "rows to keep, and what is empty": (
        'keep = { status = ["ok", "new"] }\nempty = ["?", "#N/A"]\nheaders = { name = "label@en" }',
        "id,status,name,notes\nA,OK,a,x y\nA,new,#N/A\nB,draft,b\nbad id,,?",
        ':A rdfs:label "a"@en .',
    ),
    "plain headers under a map": (
        'id = "term"\nkeep = { status = "ok" }',
        "term,status,type\nA,ok,class\nB,no,class",
        ":A a owl:Class .",
    ),
    "separators": (
        'headers.also = { predicate = "altLabel@en", separator = "//" }\nheaders.domain = { separator = "+" }',
        'id,also,domain\nA,"a, b // c //",B + C',
        ':A skos:altLabel "a, b"@en, "c"@en ; rdfs:domain :B, :C .',
    ),
    "a separator inside a union": (
        'headers.domain = { separator = "," }',
        'id,domain\np,"[A, B], C"',
        ":p rdfs:domain :C, [ a owl:Class ; owl:unionOf (:A :B) ] .",
    ),
    "a list as a union": (
        "headers.domain = { union = true }",
        'id,domain\np,"A, B"\nq,A',
        ":p rdfs:domain [ a owl:Class ; owl:unionOf (:A :B) ] . :q rdfs:domain :A .",
    ),
    "a default": (
        'headers.range = { default = "A" }',
        "id,range\np,\nq,\nq,B",
        ":p rdfs:range :A . :q rdfs:range :B .",
    ),
    "a default by type": (
        'headers.type = {}\nheaders.range.default = { "datatype property" = "rdfs:Literal" }',
        "id,type,range\np,,\np,owl:DatatypeProperty,\nA,class,",
        ":p a owl:DatatypeProperty ; rdfs:range rdfs:Literal . :A a owl:Class .",
    ),
    "a predicate from another column": (
        'headers.target = { predicate-from = "link", values = { same = "skos:exactMatch" } }',
        "id,link,target\nA,Same,B|C\nA,ex:near,D\nA,,E\nA,ex:near,",
        ":A skos:exactMatch :B, :C ; :near :D .",
    ),
    "translated values": (
        'headers.kind = { predicate = "type", values = { luokka = "class", sym = "owl:SymmetricProperty, property" } }',
        'id,kind\nA,Luokka\np,"sym, owl:ObjectProperty"',
        ":A a owl:Class . :p a owl:SymmetricProperty, rdf:Property, owl:ObjectProperty .",
    ),
    "both ways": (
        "headers.inverseOf.both-ways = true",
        "id,inverseOf\np,q",
        ":p owl:inverseOf :q . :q owl:inverseOf :p .",
    ),
    "a column for some rows": (
        'headers.type = {}\nheaders.parent = { predicate = "subClassOf", when = { type = "class" } }',
        "id,type,parent\nA,class,B\np,property,q",
        ":A a owl:Class ; rdfs:subClassOf :B . :p a rdf:Property .",
    ),
    "wildcards and optional columns": (
        'id = "*uri"\n[columns.m.headers]\n"*name[{n}]_{lang}" = "label@{lang}"\nrange = { optional = true }',
        "*uri,*name[0]_en,*name[10]_sv-FI,name\nA,a,b,c",
        ':A rdfs:label "a"@en, "b"@sv-fi .',
    ),
    "deprecation": (
        'deprecated.when = { status = "old" }',
        "id,status,type,subClassOf\nA,old,class,B",
        ":A a owl:Class ; rdfs:subClassOf :B ; owl:deprecated true .",
    ),
    "deprecation that strips and retypes": (
        'deprecated = { when = { status = "old" }, keep = ["label"], retype = true }',
        "id,status,type,label,domain\np,old,symmetric property,p,A\np,,,,B\nA,old,class",
        ':p a owl:DeprecatedProperty ; rdfs:label "p" ; owl:deprecated true . '
        ":A a owl:DeprecatedClass ; owl:deprecated true .",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_a_map_reads(tmp_path, case):
    columns, sheet, expected = CASES[case]
    assert triples(read(tmp_path / "t.csv", sheet, columns)) == turtle(expected)


def test_every_missing_column_is_reported_with_a_guess(tmp_path):
    found = problems(tmp_path / "t.csv", "id,status,name\nA,ok,a", 'keep = { state = "ok" }\nheaders.nmae = "label"')
    assert [problem.mend for problem in found] == ['did you mean "status"?', 'did you mean "name"?']


def test_a_bad_predicate_is_reported_in_its_own_cell(tmp_path):
    (problem,) = problems(tmp_path / "t.csv", "id,link,to\nA,no:p,B\nA,ex:p,B", 'headers.to.predicate-from = "link"')
    assert problem.place[1:] == (2, "link")


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ('headers.a = { seperator = "|" }', 'did you mean "separator"'),
        ('headers.a = { predicate = "label", predicate-from = "b" }', "neither predicate nor default"),
    ],
)
def test_a_bad_map_is_refused(tmp_path, columns, words):
    with pytest.raises(OntopressError, match=words):
        read(tmp_path / "t.csv", "id,a,b", columns)
