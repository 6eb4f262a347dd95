import pytest

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph.names import OWL, RDFS, XSD
from ontopress.formats.owl.axioms import Expr
from ontopress.formats.owl.functional_syntax import parse_functional
from ontopress.formats.owl.kinds import Kind
from ontopress.formats.owl.manchester_snippets import parse_axiom, parse_class_expression, parse_property_expression
from owl_samples import EXPRESSIONS, FUNCTIONAL
from support import EX

CELL = Place("t.tsv", 3, "parent")
KINDS = {
    **dict.fromkeys("ABCD", Kind.CLASS),
    **dict.fromkeys("rst", Kind.OBJECT_PROPERTY),
    **dict.fromkeys("de", Kind.DATATYPE_PROPERTY),
    **dict.fromkeys("ij", Kind.INDIVIDUAL),
    "p": Kind.ANNOTATION_PROPERTY,
}
LABELS = {"'made of'": "r", "'5'-end (cap)'": "B", "'and'": "C"}


def resolve(token):
    prefix, _, name = LABELS.get(token, token).rpartition(":")
    if prefix:
        return {"xsd": XSD, "owl": OWL}[prefix][name], ()
    if name not in KINDS:
        raise OntopressError(f"{token} is unknown", mend="look it up")
    return EX + name, {KINDS[name]}


def functional(axiom):
    return parse_functional(FUNCTIONAL.format(axiom), Place("o.ofn"), None).axioms[0].expr


@pytest.mark.parametrize(("expression", "text"), [each[:2] for each in EXPRESSIONS])
def test_each_class_expression_is_that_of_functional_syntax(expression, text):
    expected = functional(f"SubClassOf(:A {expression})").args[1]
    assert parse_class_expression(text, resolve, CELL, as_written=True) == expected


@pytest.mark.parametrize(
    ("text", "axiom"),
    [
        ("A SubClassOf 'made of' some '5'-end (cap)'", "SubClassOf(:A ObjectSomeValuesFrom(:r :B))"),
        ("r min 1 SubClassOf: ('and')", "SubClassOf(ObjectMinCardinality(1 :r owl:Thing) :C)"),
        ("A SubClassOf d max 1", "SubClassOf(:A DataMaxCardinality(1 :d rdfs:Literal))"),
        ("A EquivalentTo B or C", "EquivalentClasses(:A ObjectUnionOf(:B :C))"),
        ("r EquivalentTo inverse s", "EquivalentObjectProperties(:r ObjectInverseOf(:s))"),
        ("d DisjointWith e", "DisjointDataProperties(:d :e)"),
        ("A DisjointWith B", "DisjointClasses(:A :B)"),
        ("DisjointClasses: A, B, C", "DisjointClasses(:A :B :C)"),
        ("r o s SubPropertyOf t", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)"),
        ("d SubPropertyOf e", "SubDataPropertyOf(:d :e)"),
        ("r InverseOf s", "InverseObjectProperties(:r :s)"),
        ("r Domain A", "ObjectPropertyDomain(:r :A)"),
        ("d Range integer", "DataPropertyRange(:d xsd:integer)"),
        ("Transitive r", "TransitiveObjectProperty(:r)"),
        ("Functional: d", "FunctionalDataProperty(:d)"),
        ("i Type not A", "ClassAssertion(ObjectComplementOf(:A) :i)"),
        ("i r j", "ObjectPropertyAssertion(:r :i :j)"),
        ("i not r j", "NegativeObjectPropertyAssertion(:r :i :j)"),
        ("i d 5", 'DataPropertyAssertion(:d :i "5"^^xsd:integer)'),
        ('A p "x"@en', 'AnnotationAssertion(:p :A "x"@en)'),
        ("i SameAs j", "SameIndividual(:i :j)"),
    ],
)
def test_each_axiom_is_that_of_functional_syntax(text, axiom):
    assert parse_axiom(text, resolve, CELL) == functional(axiom)


def test_property_expressions():
    parsed = [parse_property_expression(text, resolve, CELL) for text in ("r", "r o inverse (s)")]
    assert parsed == [EX + "r", Expr("ObjectPropertyChain", (EX + "r", Expr("ObjectInverseOf", (EX + "s",))))]
    assert parse_class_expression("d exactly 1", resolve, CELL).args[2] == RDFS.Literal


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (parse_class_expression, "A and Z", "at column 7: Z is unknown"),
        (parse_class_expression, "A and\n  r some", "at line 2, column 9: the text ends where a name should follow"),
        (parse_class_expression, "(A or B", "at column 8: the text ends where ) should follow"),
        (parse_class_expression, "A B", "at column 3: expected the end, but found B"),
        (parse_class_expression, "A and r", "at column 7: r is an object property, but a class is expected"),
        (parse_class_expression, "A some B", "at column 1: A is a class, but an object property is expected"),
        (parse_class_expression, "r", "at column 1: r is an object property, but a class is expected"),
        (parse_class_expression, "r some 'made", "at column 8: this label has no closing quote"),
        (parse_class_expression, "", "at column 1: the text ends where a name should follow"),
        (parse_class_expression, "(" * 5000, "nest deeper than the limit"),
        (parse_axiom, "A subclassof B", "at column 3: expected a keyword such as SubClassOf, or a property"),
        (parse_axiom, "A", "at column 2: the text ends where a keyword"),
    ],
    ids=lambda each: str(each)[:20] if isinstance(each, str) else "",
)
def test_an_error_has_its_place_and_column(parse, text, cause):
    with pytest.raises(OntopressError) as raised:
        parse(text, resolve, CELL)
    (problem,) = raised.value.problems
    assert (problem.place, cause in problem.cause) == (CELL, True), problem.cause
