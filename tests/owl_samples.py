"""Every construct of OWL 2 in functional syntax, in Manchester syntax where it has one, and as the triples it maps to."""
# ruff: noqa: E501

from pathlib import Path

from ontopress.formats.graph import Blank
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import read_document
from ontopress.formats.turtle.writer import write_turtle
from support import EX, PREFIXES

FUNCTIONAL = f"Prefix(:=<{EX}>)\nOntology(\n{{}}\n)"
MANCHESTER = f"Prefix: : <{EX}>\nOntology:\n{{}}"
SWRL = "@prefix swrl: <http://www.w3.org/2003/11/swrl#> . "


def restriction(on, said):
    return f"[ a owl:Restriction ; owl:onProperty {on} ; {said} ]"


def count(predicate, number):
    return f'owl:{predicate} "{number}"^^xsd:nonNegativeInteger'


def reified(kind, source, predicate, target):
    return f"a owl:{kind} ; owl:annotatedSource {source} ; owl:annotatedProperty {predicate} ; owl:annotatedTarget {target}"


def atoms(*members):
    first, *rest = members
    return f"[ a swrl:AtomList ; rdf:first [ {first} ] ; rdf:rest {atoms(*rest) if rest else 'rdf:nil'} ]"


SOME = restriction(":r", "owl:someValuesFrom :B")
# Each is what :A is a sub-class of.
EXPRESSIONS = [
    ("ObjectSomeValuesFrom(:r :B)", "r some B", SOME),
    (
        "ObjectAllValuesFrom(ObjectInverseOf(:r) :B)",
        "inverse (r) only B",
        restriction("[ owl:inverseOf :r ]", "owl:allValuesFrom :B"),
    ),
    ("ObjectHasValue(:r :i)", "r value i", restriction(":r", "owl:hasValue :i")),
    ("ObjectHasSelf(:r)", "r Self", restriction(":r", "owl:hasSelf true")),
    ("ObjectMinCardinality(0 :r)", "r min 0", restriction(":r", count("minCardinality", 0))),
    (
        "ObjectMaxCardinality(2 :r :B)",
        "r max 2 B",
        restriction(":r", count("maxQualifiedCardinality", 2) + " ; owl:onClass :B"),
    ),
    ("ObjectExactCardinality(1 :r)", "r exactly 1 owl:Thing", restriction(":r", count("cardinality", 1))),
    ("ObjectOneOf(:j :i)", "{j, i}", "[ a owl:Class ; owl:oneOf ( :j :i ) ]"),
    (
        "ObjectUnionOf(ObjectIntersectionOf(:C ObjectSomeValuesFrom(:r :B)) ObjectComplementOf(:D))",
        "C that r some B or not D",
        f"[ a owl:Class ; owl:unionOf ( [ a owl:Class ; owl:intersectionOf ( :C {SOME} ) ] [ a owl:Class ; owl:complementOf :D ] ) ]",
    ),
    ('DataHasValue(:d "007"^^xsd:integer)', "d value 007", restriction(":d", "owl:hasValue 007")),
    (
        "DataExactCardinality(1 :d xsd:string)",
        "d exactly 1 string",
        restriction(":d", count("qualifiedCardinality", 1) + " ; owl:onDataRange xsd:string"),
    ),
    (
        'DataSomeValuesFrom(:d DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:integer xsd:maxExclusive "2.50"^^xsd:decimal))',
        "d some xsd:int[>=1, <2.50]",
        restriction(
            ":d",
            "owl:someValuesFrom [ a rdfs:Datatype ; owl:onDatatype xsd:int ; "
            "owl:withRestrictions ( [ xsd:minInclusive 1 ] [ xsd:maxExclusive 2.50 ] ) ]",
        ),
    ),
    (
        'DataAllValuesFrom(:d DataUnionOf(DataOneOf("a"@en "1.0"^^xsd:float) DataComplementOf(xsd:date)))',
        'd only ({"a"@en, 1.0f} or not xsd:date)',
        restriction(
            ":d",
            'owl:allValuesFrom [ a rdfs:Datatype ; owl:unionOf ( [ a rdfs:Datatype ; owl:oneOf ( "a"@en "1.0"^^xsd:float ) ] '
            "[ a rdfs:Datatype ; owl:datatypeComplementOf xsd:date ] ) ]",
        ),
    ),
]
A, R = (
    ("Declaration(Class(:A)) ", ":A a owl:Class . "),
    ("Declaration(ObjectProperty(:r)) ", ":r a owl:ObjectProperty . "),
)
D = ("Declaration(DataProperty(:d)) ", ":d a owl:DatatypeProperty . ")
AXIOMS = [
    *((f"{A[0]}SubClassOf(:A {ofn})", f"Class: A SubClassOf: {omn}", f"{A[1]}:A rdfs:subClassOf {ttl} .") for ofn, omn, ttl in EXPRESSIONS),
    ("EquivalentClasses(:A :B :C)", "EquivalentClasses: A, B, C", ":A owl:equivalentClass :B . :B owl:equivalentClass :C ."),
    ("DisjointClasses(:A :B)", "DisjointClasses: A, B", ":A owl:disjointWith :B ."),
    (
        'DisjointClasses(Annotation(:p "x") :C :A :B)',
        'DisjointClasses: Annotations: p "x" C, A, B',
        '[] a owl:AllDisjointClasses ; owl:members ( :C :A :B ) ; :p "x" .',
    ),
    (f"{A[0]}DisjointUnion(:A :B :C)", "Class: A DisjointUnionOf: B, C", f"{A[1]}:A owl:disjointUnionOf ( :B :C ) ."),
    (f"{A[0]}{D[0]}HasKey(:A (:r) (:d))", "Class: A HasKey: d r DataProperty: d", f"{A[1]}{D[1]}:A owl:hasKey ( :r :d ) ."),
    ("SubClassOf(ObjectSomeValuesFrom(:r :B) :A)", "Class: r some B SubClassOf: A", f"{SOME} rdfs:subClassOf :A ."),
    (
        f"{R[0]}SubObjectPropertyOf(ObjectPropertyChain(:s :t) :r) SubObjectPropertyOf(:r :s) InverseObjectProperties(:r :t) "
        "ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B) TransitiveObjectProperty(:r) InverseFunctionalObjectProperty(:r)",
        "ObjectProperty: r SubPropertyChain: s o t SubPropertyOf: s InverseOf: t Domain: A Range: B "
        "Characteristics: Transitive, InverseFunctional",
        f"{R[1]}:r owl:propertyChainAxiom ( :s :t ) ; rdfs:subPropertyOf :s ; owl:inverseOf :t ; rdfs:domain :A ; "
        "rdfs:range :B ; a owl:TransitiveProperty, owl:InverseFunctionalProperty .",
    ),
    (
        f"{D[0]}FunctionalDataProperty(:d) DataPropertyRange(:d xsd:date) EquivalentDataProperties(:d :e) DisjointDataProperties(:d :f :g)",
        "DataProperty: d Characteristics: Functional Range: xsd:date EquivalentTo: e DisjointProperties: d, f, g",
        f"{D[1]}:d a owl:FunctionalProperty ; rdfs:range xsd:date ; owl:equivalentProperty :e . "
        "[] a owl:AllDisjointProperties ; owl:members ( :d :f :g ) .",
    ),
    (
        "Declaration(Datatype(:T)) DatatypeDefinition(:T xsd:int)",
        "Datatype: T EquivalentTo: xsd:int Datatype: xsd:int",
        ":T a rdfs:Datatype ; owl:equivalentClass xsd:int .",
    ),
    (
        "Declaration(AnnotationProperty(:p)) SubAnnotationPropertyOf(:p rdfs:label) AnnotationPropertyRange(:p :A)",
        "AnnotationProperty: p SubPropertyOf: rdfs:label Range: A",
        ":p a owl:AnnotationProperty ; rdfs:subPropertyOf rdfs:label ; rdfs:range :A .",
    ),
    (
        'Declaration(NamedIndividual(:i)) ClassAssertion(:A :i) ObjectPropertyAssertion(:r :i _:x) DataPropertyAssertion(:d _:x "1") '
        'NegativeDataPropertyAssertion(:d :i "2") SameIndividual(:i :j) DifferentIndividuals(:i :k :l)',
        'Individual: i Types: A Facts: r _:x, not d "2" SameAs: j Individual: _:x Facts: d "1" DifferentIndividuals: i, k, l',
        ':i a owl:NamedIndividual, :A ; :r [ :d "1" ] ; owl:sameAs :j . [] a owl:AllDifferent ; owl:distinctMembers ( :i :k :l ) . '
        '[] a owl:NegativePropertyAssertion ; owl:assertionProperty :d ; owl:sourceIndividual :i ; owl:targetValue "2" .',
    ),
    (
        f'{A[0]}SubClassOf(Annotation(Annotation(:q "inner") :p "outer") :A ObjectSomeValuesFrom(:r :B))',
        'Class: A SubClassOf: Annotations: Annotations: q "inner" p "outer" r some B',
        f'{A[1]}:A rdfs:subClassOf _:r . _:r {SOME[1:-1]} . _:x {reified("Axiom", ":A", "rdfs:subClassOf", "_:r")} ; :p "outer" . '
        f"""[] {reified("Annotation", "_:x", ":p", '"outer"')} ; :q "inner" .""",
    ),
    (
        f'{A[0]}AnnotationAssertion(:p :A " a \\"b\\" \\\\ # c\n"@sv-FI) AnnotationAssertion(:p :A "x@fi"^^rdf:PlainLiteral)',
        'Class: A Annotations: p " a \\"b\\" \\\\ # c\n"@sv-FI, p "x"@fi  # a comment',
        f'{A[1]}:A :p " a \\"b\\" \\\\ # c\\n"@sv-fi, "x"@fi .',
    ),
    (
        f'<{EX}> <{EX}1> Import(<http://127.0.0.1:9/o>) Annotation(Annotation(:q :A) :p "x")',
        f'<{EX}> <{EX}1> Import: <http://127.0.0.1:9/o> Annotations: Annotations: q A p "x"',
        f'<{EX}> a owl:Ontology ; owl:versionIRI <{EX}1> ; owl:imports <http://127.0.0.1:9/o> ; :p "x" . '
        f"""[] {reified("Annotation", f"<{EX}>", ":p", '"x"')} ; :q :A .""",
    ),
    (
        'DLSafeRule(Annotation(:p "x") Body(ClassAtom(:A Variable(:x)) BuiltInAtom(<http://www.w3.org/2003/11/swrlb#equal> '
        'Variable(:x) "1")) Head(ObjectPropertyAtom(:r Variable(:x) :i)))',
        'Rule: Annotations: p "x" A(?:x), <http://www.w3.org/2003/11/swrlb#equal>(?:x, "1") -> r(?:x, i)',
        f'{SWRL}:x a swrl:Variable . [] a swrl:Imp ; :p "x" ; swrl:body '
        + atoms(
            "a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :x",
            'a swrl:BuiltinAtom ; swrl:builtin <http://www.w3.org/2003/11/swrlb#equal> ; swrl:arguments ( :x "1" )',
        )
        + f" ; swrl:head {atoms('a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :r ; swrl:argument1 :x ; swrl:argument2 :i')} .",
    ),
]  # fmt: skip


def graph_in(text, name="o.owl"):
    return canonical(read_document(text if isinstance(text, bytes) else text.encode(), Path(name)).graph)


def turtle(statements):
    return graph_in(PREFIXES + statements)


def shown(graph):
    """So that a failing comparison can be read."""
    return write_turtle(graph, Prefixes({"": EX}))


def outline_of(graph):
    """Each statement, with a blank node replaced by all that it says. Shared nodes and the order of sets do not count."""

    def described(node, above=()):
        if not isinstance(node, Blank) or node in above:
            return None if node in above else node
        said = set()
        for _, predicate, value in graph.statements(node):
            members = graph.members(value) if predicate in (OWL.intersectionOf, OWL.unionOf) else [value]
            said.add((predicate, frozenset(described(each, (*above, node)) for each in members)))
        return frozenset(said)

    return {
        (described(subject), predicate, described(value))
        for subject, predicate, value in graph
        if predicate not in (RDF.first, RDF.rest)
    }
