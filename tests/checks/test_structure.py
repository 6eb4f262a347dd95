import pytest

from ontopress.project.project import open_project
from single_rule import findings, findings_in, messages
from support import EX, write_ontology

TERMS = """:Work a owl:Class . :Item a owl:Class . :part a owl:ObjectProperty . :whole a owl:ObjectProperty .
:title a owl:DatatypeProperty . :remark a owl:AnnotationProperty .
"""
PIN = f"""[[upstream]]
name = "Other"
namespaces = ["http://other.example/terms/"]
files = [{{ url = "https://files.example/other.ttl", sha256 = "{"0" * 64}" }}]
"""


def restricted(inside):
    return f":Work rdfs:subClassOf [ a owl:Restriction ; owl:onProperty {inside} ] ."


FAULTS = [
    ("malformed-iri", ":Work rdfs:subClassOf <skos:Concept> .", "write skos:Concept without < and >"),
    ("malformed-iri", ":Work skos:closeMatch <other:P1> .", "declare the prefix other:"),
    ("malformed-iri", ":Work rdfs:seeAlso <file:///notes.txt> .", "a file on one computer"),
    ("malformed-iri", ":Work rdfs:seeAlso <http:/example.com/a> .", "no host"),
    ("malformed-iri", ":Work rdfs:seeAlso <htp://example.com/a> .", "write http://example.com/a"),
    ("malformed-iri", ":Work rdfs:seeAlso <http://example.com/a\u00a0> .", "U+00A0"),
    ("malformed-iri", ":Work rdfs:seeAlso <http://example.com/100%> .", "not a valid IRI"),
    ("malformed-iri", ':Work :remark "1"^^<xsd:integer> .', "<xsd:integer> is a prefixed name"),
    ("undeclared-term", ":part rdfs:domain :Wrok .", "error: :Wrok is used but never declared; did you mean :Work?"),
    ("undeclared-term", ":part rdfs:domain [ owl:unionOf ( :Work :item ) ] .", "did you mean :Item?"),
    ("undeclared-term", ':Map rdfs:label "Map" .', "warning: :Map is described"),
    ("undeclared-term", ':Work :remrak "x" .', "did you mean :remark?"),
    ("undeclared-term", ":Work dct:isReplacedBy :Opus .", "error: :Opus"),
    ("undeclared-term", ":Work rdfs:seeAlso :Opus .", "warning: :Opus is linked to"),
    ("undeclared-term", ":p a rdf:Property ; rdfs:seeAlso :Opus .", "warning: :Opus is linked to"),
    ("undeclared-term", ":p a rdf:Property ; rdfs:seeAlso :Wrok .", "error: :Wrok is linked to"),
    ("undeclared-term", ":Item dct:relation :Wrk .", "error: :Wrk is linked to but never declared; did you mean :Work"),
    ("undeclared-term", ":Item owl:sameAs :Itemm .", "error: :Itemm"),
    ("undeclared-term", f"<{EX}> dct:subject :Wirk .", "error: :Wirk"),
    ("undeclared-term", ":title rdfs:range :string .", "did you mean xsd:string?"),
    ("undeclared-term", ":part rdfs:range rdfs:resource .", "error: there is no rdfs:resource; did you mean rdfs:Res"),
    ("undeclared-term", ':Item rdfs:resource "x" .', "warning: there is no rdfs:resource; did you mean rdf:resource"),
    ("undeclared-term", ':Item <http://purl.org/dc/elements/1.1/license> "x" .', "warning: there is no dc:license"),
    ("undeclared-term", f'<{EX}> dct:licence "x" .', "error: there is no dct:licence"),
    ("undeclared-term", f":part rdfs:range <{EX}#Work> .", "did you mean :Work?"),
    ("undeclared-term", f":part rdfs:range <{EX}skos:Concept> .", "did you mean skos:Concept?"),
    ("undeclared-term", ":Item rdfs:subclassOf :Work .", "error: there is no rdfs:subclassOf; did you mean rdfs:subC"),
    ("undeclared-term", ":Item owl:subClassOf :Work .", "did you mean rdfs:subClassOf?"),
    ("undeclared-term", ":title rdfs:range xsd:datetime .", "error: there is no xsd:datetime"),
    ("undeclared-term", ':Item skos:definiton "x" .', "error: there is no skos:definiton"),
    ("kind-mismatch", ":title rdfs:subPropertyOf :part .", "error: the datatype property :title is a sub-property"),
    ("kind-mismatch", ":title owl:equivalentProperty :part .", "is equivalent to the object property :part"),
    ("kind-mismatch", ":part a owl:DatatypeProperty .", "a datatype property and an object property at once"),
    ("kind-mismatch", ":title a owl:TransitiveProperty .", "owl:TransitiveProperty"),
    ("kind-mismatch", ":Work a rdfs:Datatype .", "a class and a datatype at once"),
    ("kind-mismatch", ":part rdfs:range xsd:string .", "has in its range the datatype xsd:string"),
    ("kind-mismatch", ":title rdfs:range [ owl:unionOf ( :Work :Item ) ] .", "has in its range the class :Item"),
    ("kind-mismatch", ":part rdfs:domain :whole .", "which must be a class"),
    ("kind-mismatch", ":part rdfs:subClassOf :Work .", "the object property :part is the subject of rdfs:subClassOf"),
    ("kind-mismatch", ":part rdfs:subPropertyOf :Work .", "which must be a property"),
    ("kind-mismatch", ":Work rdfs:subClassOf xsd:string .", "the datatype xsd:string"),
    ("kind-mismatch", ':Item :Work "x" .', "the class :Work is a predicate"),
    ("kind-mismatch", ":title owl:inverseOf :part .", "must be an object property"),
    ("kind-mismatch", ':Item rdfs:subClassOf "Work" .', 'the text "Work"'),
    ("kind-mismatch", "[] a owl:AllDisjointClasses ; owl:members ( :Work :part ) .", "the object property :part"),
    ("kind-mismatch", restricted(":title ; owl:someValuesFrom :Item"), "is restricted to the class :Item"),
    ("kind-mismatch", restricted(':part ; owl:hasValue "x"'), 'is given the text "x"'),
    ("kind-mismatch", ":a a :Work ; :title :a .", "which is not a literal"),
    ("kind-mismatch", ":p a rdf:Property ; owl:equivalentClass skos:Concept .", "warning: the property :p"),
    ("kind-mismatch", ":p a rdf:Property ; rdfs:domain :q . :q a rdf:Property .", "error: the property :q"),
    ("import-unresolved", f"<{EX}> owl:imports <https://other.example/o> .", "catalog-v001.xml"),
    ("invalid-literal", ':Work owl:deprecated "true" .', "without quotes"),
    ("near-miss-iri", ":Item rdfs:subClassOf <http://example.org/o/Work> .", "write :Work"),
    ("near-miss-iri", ":Item rdfs:subClassOf <https://example.org/o#Work> .", "write :Work"),
    ("near-miss-iri", ':Item <https://www.w3.org/2000/01/rdf-schema#label> "x" .', "write rdfs:label"),
    ("near-miss-iri", f"<{EX}> owl:imports <https://w3.org/2004/02/skos/core> .", "in the header"),
    (
        "near-miss-iri",
        "@prefix b: <http://b.example/list/one/> . :Item rdfs:seeAlso <https://www.b.example/list/two/> .",
        "write <http://b.example/list/two/>",
    ),
    (
        "near-miss-iri",
        ":Work skos:closeMatch <http://b.example/A> , <http://b.example/B> , <https://b.example/C> .",
        "<https://b.example/C> on :Work",
    ),
    ("not-owl-dl", ":title rdfs:subPropertyOf rdfs:label .", "the annotation property rdfs:label"),
    ("not-owl-dl", ":title a owl:InverseFunctionalProperty .", "owl:hasKey"),
    ("not-owl-dl", restricted(":remark ; owl:minCardinality 1"), "the annotation property :remark"),
    ("not-owl-dl", ":part a owl:TransitiveProperty . " + restricted(":part ; owl:maxCardinality 1"), ":part at most 1"),
    (
        "not-owl-dl",
        ":part a owl:TransitiveProperty ; rdfs:subPropertyOf :whole . :whole a owl:FunctionalProperty .",
        ":whole has at most one value",
    ),
    ("not-owl-dl", ":part owl:propertyChainAxiom ( :whole :part :whole ) .", "depends on its own result"),
    ("not-owl-dl", ":part owl:propertyChainAxiom ( :whole :whole ) ; rdfs:subPropertyOf :whole .", "through :whole"),
    ("not-owl-dl", ":part rdfs:range rdf:List .", "uses rdf:List"),
    ("not-owl-dl", "rdf:value a owl:DatatypeProperty .", "rdf:value is given a meaning"),
    ("not-owl-dl", ':Work owl:editor "x" .', "has no such name"),
    ("not-owl-dl", ":part rdfs:subPropertyOf dct:relation . :title rdfs:subPropertyOf dct:relation .", "elsewhere"),
    ("not-owl-dl", 'dct:creator a owl:ObjectProperty . :Work dct:creator "x" .', "dct:creator is given the text"),
    ("header-metadata", f'<{EX}> dct:title "T" ; dct:description " " .', "no description, no licence, no creator or"),
]

SOUND = [
    ("kind-mismatch", ":title rdfs:range [ owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:length 4 ] ) ] ."),
    ("malformed-iri", ":Work rdfs:seeAlso <urn:isbn:1> , <mailto:a@example.org> , <http://example.com/ä%20b#c> ."),
    ("malformed-iri", ":Work rdfs:seeAlso <doi:10.1000/1> , <ftp://example.com/a> , <http://a.example/http://b> ."),
    ("undeclared-term", ":Work rdfs:subClassOf <https://other.example/Thing> , skos:Concept ; rdf:_2 :Item ."),
    ("undeclared-term", f":Work rdfs:isDefinedBy :core ; rdfs:seeAlso <{EX}docs/work> , <{EX}work.png> ."),
    ("undeclared-term", f'<{EX}> owl:versionIRI <{EX}2> ; dct:hasPart :maps . :maps dct:title "Maps" .'),
    ("undeclared-term", ":Work <http://xmlns.com/foaf/0.1/page> :work . :P101 a owl:Class ; dct:source :P102 ."),
    ("undeclared-term", ":Work dct:alternative :workAlias . :opus owl:sameAs :Work ."),
    ("kind-mismatch", ":Work a owl:NamedIndividual , :Item . :part a owl:Class ; rdfs:subClassOf :Work ."),
    ("kind-mismatch", ":title rdfs:range rdfs:Resource . :part rdfs:range rdfs:Resource . :remark rdfs:range :Work ."),
    ("kind-mismatch", ":title rdfs:subPropertyOf rdfs:label ."),
    ("kind-mismatch", ":Code a rdfs:Class ; rdfs:subClassOf xsd:string . :title rdfs:range :Code ."),
    (
        "kind-mismatch",
        ":Genre rdfs:subClassOf owl:Class ; a owl:Class . :Poem a :Genre . :Item rdfs:subClassOf :Poem .",
    ),
    ("kind-mismatch", 'dct:creator a owl:ObjectProperty . :Work dct:creator "x" .'),
    ("import-unresolved", f"<{EX}> owl:imports <{EX}maps> . <{EX}maps> a owl:Ontology ; dct:title 'Maps' ."),
    ("invalid-literal", ':Work owl:deprecated true ; :remark "anything"^^:Work .'),
    ("near-miss-iri", ":Work rdfs:seeAlso <https://www.w3.org/TR/owl2-syntax/> , <https://www.example.org/about> ."),
    ("near-miss-iri", ":Work rdfs:seeAlso <http://wiki.example/page/A> , <https://wiki.example/page/B> ."),
    ("near-miss-iri", ":Work rdfs:subClassOf <http://schema.org/Book> , <https://www.w3.org/ns/new#Thing> ."),
    ("near-miss-iri", f"<{EX}> <http://xmlns.com/foaf/0.1/homepage> <https://www.example.org/o/> ."),
    ("not-owl-dl", ":remark rdfs:subPropertyOf rdfs:label ; rdfs:range rdf:List . :part rdfs:domain rdfs:Resource ."),
    ("not-owl-dl", ":whole a owl:TransitiveProperty . :part rdfs:subPropertyOf :whole ; a owl:FunctionalProperty ."),
    ("not-owl-dl", ":part owl:propertyChainAxiom ( :whole :part ) , ( :part :whole ) , ( :part :part ) ."),
    ("not-owl-dl", ":p a rdf:Property ; rdfs:subPropertyOf rdfs:label ; rdfs:range rdf:List ."),
    ("not-owl-dl", "rdfs:label a owl:AnnotationProperty . xsd:date a rdfs:Datatype ."),
    (
        "header-metadata",
        f'<{EX}> rdfs:label "T" ; rdfs:comment "D" ; <http://creativecommons.org/ns#license> <https://l.example/> ; '
        'dct:publisher "P" ; <http://purl.org/vocab/vann/preferredNamespacePrefix> "o" .',
    ),
]


@pytest.mark.parametrize(("rule", "body", "said"), FAULTS)
def test_a_fault_is_found(tmp_path, rule, body, said):
    assert said in messages(rule, tmp_path, TERMS + body)


@pytest.mark.parametrize(("rule", "body"), SOUND)
def test_a_near_miss_passes(tmp_path, rule, body):
    assert messages(rule, tmp_path, TERMS + body) == ""


@pytest.mark.parametrize(
    ("datatype", "valid", "invalid"),
    [
        ("date", ["2024-02-29", "2000-02-29Z", "-0044-03-15"], ["2023-02-29", "1900-02-29", "2024-9-1", " 2024-09-01"]),
        ("dateTime", ["2024-05-01T24:00:00", "2024-05-01T10:00:00.5+02:00"], ["2024-05-01", "2024-05-01T10:00"]),
        ("integer", ["007", "-1", "9" * 5000], ["1.0", "", "١"]),
        ("nonNegativeInteger", ["0", "+1"], ["-1"]),
        ("unsignedByte", ["255"], ["256"]),
        ("decimal", ["7", ".5"], ["1e3", "1,5"]),
        ("double", ["1e3", "-INF", "NaN"], ["inf"]),
        ("boolean", ["1", "false"], ["True"]),
        ("duration", ["P1Y", "PT1.5S"], ["P", "P1YT", "1Y"]),
        ("gMonthDay", ["--02-29"], ["--02-30"]),
        ("base64Binary", ["b250bw==", ""], ["b25"]),
    ],
)
def test_lexical_forms(tmp_path, datatype, valid, invalid):
    lines = [f':Work :remark "{text}"^^xsd:{datatype} .' for text in [*invalid, *valid]]
    found = findings("invalid-literal", tmp_path, "\n".join(lines))
    assert sorted(each.place.line for each in found) == list(range(3, 3 + len(invalid)))


def test_a_finding_in_a_blank_node_names_the_term_and_the_line(tmp_path):
    body = TERMS + ":Work rdfs:subClassOf [ owl:onProperty :part ;\n owl:someValuesFrom <other:Thing> ] ."
    [finding] = findings("malformed-iri", tmp_path, body)
    assert (finding.term, finding.related, finding.place.line) == (EX + "Work", ("other:Thing",), 6)


def test_a_space_in_an_rdfxml_iri(tmp_path):
    (tmp_path / "o.rdf").write_text(
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#">\n'
        f'<owl:Class rdf:about="{EX}Sheet music"/>\n</rdf:RDF>'
    )
    [finding] = findings_in("malformed-iri", open_project(files=[tmp_path / "o.rdf"]))
    assert "holds a space" in finding.message
    assert finding.place.line == 2


def test_pins_make_a_namespace_known_and_satisfy_an_import(tmp_path):
    body = TERMS + ":Work skos:closeMatch <https://www.other.example/terms/W> ."
    body += f"<{EX}> owl:imports <http://other.example/terms> ."
    assert "write <http://other.example/terms/W>" in messages("near-miss-iri", tmp_path, body, PIN)
    assert messages("import-unresolved", tmp_path, body, PIN) == ""


def test_an_extract_of_a_standard_vocabulary_need_not_be_whole(tmp_path):
    main = write_ontology(tmp_path / "o.ttl", ':Work a owl:Class ; dct:issued "2024" .')
    extract = write_ontology(tmp_path / "dct.ttl", "dct:hasPart a rdf:Property .", header="")
    assert findings_in("undeclared-term", open_project(files=[main, extract])) == []


def test_every_undeclared_name_is_reported_when_there_are_too_many_for_suggestions(tmp_path):
    body = "\n".join(f":Class{number} a owl:Class ; rdfs:subClassOf :x{number} ." for number in range(700))
    assert len(findings("undeclared-term", tmp_path, body)) == 700


def test_a_slip_in_a_companion_namespace_is_found_but_not_in_an_extract(tmp_path):
    body = """@prefix m: <https://example.org/o-meta/> . @prefix x: <https://other.example/> .
    m:status a owl:AnnotationProperty . x:actor a owl:AnnotationProperty .
    :Work m:staus "new" ; m:origin "here" ; x:actors "two" ."""
    found = findings("undeclared-term", tmp_path, TERMS + body, f'[ontology]\nnamespaces = ["{EX}"]')
    assert [each.message for each in found] == ["m:staus is used but never declared; did you mean m:status?"]
