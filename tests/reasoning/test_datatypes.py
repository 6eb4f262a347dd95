"""Every spelling of every sample value means to the reasoner what XSD says of it."""

import pytest

from judges.data_values import SPACES, is_in
from judges.random_ontologies import PREFIXES
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.owl.axioms import Expr
from ontopress.reasoning.signature import assumed

ONE_OF_EACH_SPACE = [min(values[0].datatypes) for values in SPACES.values()]


def iri(name):
    prefix, local = name.split(":")
    return PREFIXES[prefix] + local


def literal(text, kind):
    if kind.startswith("@"):
        return Literal(text, kind[1:].lower())
    return Literal(text, "", "" if iri(kind) == XSD.string else iri(kind))


def implies(spelling, data_range):
    """That having the value is having one in the range."""
    has_it = Expr("DataHasValue", ("urn:d", literal(*spelling)))
    return assumed(Expr("SubClassOf", (has_it, Expr("DataSomeValuesFrom", ("urn:d", data_range)))))


@pytest.mark.parametrize("space", SPACES)
def test_a_value_is_in_its_datatypes_and_the_same_in_every_spelling(inquiry_into, space):
    values = [each for each in SPACES[space] if each.spellings]
    names = sorted({name for each in values for name in each.datatypes})
    expected = {(values[0].spellings[0], name): (iri(name), is_in(values[0], name)) for name in ONE_OF_EACH_SPACE}
    for value, other in zip(values, [*values[1:], values[0]], strict=True):
        first, *more = value.spellings
        expected |= {(first, name): (iri(name), is_in(value, name)) for name in names}
        for spelling in (*more, other.spellings[0]):
            expected[first, spelling] = (Expr("DataOneOf", (literal(*spelling),)), spelling in more)
    answers = inquiry_into("").follows([implies(first, range_) for (first, _), (range_, _) in expected.items()])
    found = {key: answer.failure or answer.holds for key, answer in zip(expected, answers, strict=True)}
    assert [(key, found[key]) for key, (_, is_so) in expected.items() if found[key] != is_so] == []


def lengths(datatype, facet, length):
    return Expr("DatatypeRestriction", (datatype, Expr("Facet", (XSD[facet], Literal(str(length), "", XSD.integer)))))


@pytest.mark.parametrize(
    ("datatype", "others"),
    [
        (RDF.PlainLiteral, [XSD.NCName]),
        (RDF.PlainLiteral, [XSD.token]),
        (XSD.string, [lengths(XSD.string, "length", 1), XSD.token]),
        (XSD.anyURI, [lengths(XSD.anyURI, "minLength", 1)]),
    ],
)
def test_a_datatype_has_values_outside_its_parts(inquiry_into, datatype, others):
    ranges = (datatype, Expr("DataUnionOf", (*others, XSD.boolean)))
    claim = Expr("SubClassOf", tuple(Expr("DataSomeValuesFrom", ("urn:d", each)) for each in ranges))
    assert [each.holds for each in inquiry_into("").follows([assumed(claim)])] == [False]
