import json

import pyoxigraph as ox
import pytest
import rdflib

from support import EX, PREFIXES


def assert_reads_as(context, node, turtle):
    document = json.dumps(json.loads(context) | {"@id": EX + "x"} | node)
    expected = set(rdflib.Graph().parse(data=PREFIXES + turtle, format="turtle"))
    assert set(rdflib.Graph().parse(data=document, format="json-ld")) == expected
    strict = ox.serialize(ox.parse(document, ox.RdfFormat.JSON_LD), format=ox.RdfFormat.N_QUADS)
    assert set(rdflib.Graph().parse(data=strict, format="turtle")) == expected


def test_a_bffi_record_can_use_plain_names(bffi_products):
    assert_reads_as(
        bffi_products["context.jsonld"],
        {"@type": "Work", "hasExpression": EX + "e", "bffi:genreForm": "mts:m1", "aap": "Kalevala"},
        "@prefix bffi: <http://urn.fi/URN:NBN:fi:schema:bffi:> . :x a bffi:Work ; bffi:hasExpression :e ;"
        'bffi:genreForm <http://urn.fi/URN:NBN:fi:au:mts:m1> ; bffi:aap "Kalevala" .',
    )


def test_values_take_the_type_of_their_range(make):
    body = """:A a owl:Class . :born a owl:DatatypeProperty ; rdfs:range xsd:date . :any a rdf:Property .
        :name a owl:DatatypeProperty ; rdfs:range xsd:string . :knows a rdf:Property ; rdfs:range :A ."""
    assert_reads_as(
        make(body)["context.jsonld"],
        {"born": "1835-02-28", "name": "a", "knows": EX + "y", "any": EX + "z"},
        f':x :born "1835-02-28"^^xsd:date ; :name "a" ; :knows :y ; :any "{EX}z" .',
    )


def test_names_that_json_ld_would_misread_do_no_harm(make):
    body = f"""@prefix urn: <https://urn.example/> . :rdfs a owl:ObjectProperty ; rdfs:seeAlso urn:a .
        <{EX}a/b> a owl:ObjectProperty . <{EX}@type> a owl:ObjectProperty . :https a owl:ObjectProperty ."""
    assert_reads_as(
        make(body, f'[ontology]\nnamespaces = ["{EX}"]')["context.jsonld"],
        {"@type": EX + "A", "rdfs:label": "a", EX + "rdfs": "urn:isbn:1", EX + "a/b": EX + "y"},
        f':x a :A ; rdfs:label "a" ; :rdfs <urn:isbn:1> ; <{EX}a/b> :y .',
    )


@pytest.mark.parametrize(
    ("datatype", "value", "expected"),
    [
        ("decimal", 1.5, ("1.5E0", "double")),
        ("decimal", 2, ("2", "integer")),
        ("decimal", {"@value": "1.5", "@type": "xsd:decimal"}, ("1.5", "decimal")),
        ("decimal", "1.5", ("1.5", "string")),
        ("gYear", "1984", ("1984", "gYear")),
        ("gYear", {"@value": "0800", "@type": "xsd:gYear"}, ("0800", "gYear")),
        ("anySimpleType", True, ("true", "boolean")),
        ("float", 1.5, ("1.5E0", "float")),
        ("positiveInteger", 2, ("2", "positiveInteger")),
        ("boolean", True, ("true", "boolean")),
    ],
)
def test_a_json_number_or_boolean_never_becomes_an_ill_typed_literal(make, datatype, value, expected):
    context = json.loads(make(f":size a owl:DatatypeProperty ; rdfs:range xsd:{datatype} .")["context.jsonld"])
    [quad] = ox.parse(json.dumps(context | {"@id": EX + "x", "size": value}), ox.RdfFormat.JSON_LD)
    assert (quad.object.value, quad.object.datatype.value.partition("#")[2]) == expected
