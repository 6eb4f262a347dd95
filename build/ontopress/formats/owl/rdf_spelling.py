"""The RDF terms that stand for each OWL construct (https://www.w3.org/TR/owl2-mapping-to-rdf/), for both directions."""

from ontopress.formats.graph.names import OWL, RDF, RDFS, Namespace
from ontopress.formats.owl.constructs import CHARACTERISTICS

SWRL = Namespace("http://www.w3.org/2003/11/swrl#")

DECLARATIONS = {
    "Class": OWL.Class,
    "Datatype": RDFS.Datatype,
    "ObjectProperty": OWL.ObjectProperty,
    "DataProperty": OWL.DatatypeProperty,
    "AnnotationProperty": OWL.AnnotationProperty,
    "NamedIndividual": OWL.NamedIndividual,
}
PROPERTY_TYPES = {f"{name}ObjectProperty": OWL[f"{name}Property"] for name in CHARACTERISTICS} | {
    "FunctionalDataProperty": OWL.FunctionalProperty
}
# Axioms that are one triple for each part and the next.
LINKS = {
    "SubClassOf": RDFS.subClassOf,
    "EquivalentClasses": OWL.equivalentClass,
    "DisjointClasses": OWL.disjointWith,
    "DatatypeDefinition": OWL.equivalentClass,
    "InverseObjectProperties": OWL.inverseOf,
    "SameIndividual": OWL.sameAs,
    "DifferentIndividuals": OWL.differentFrom,
    **{f"Sub{kind}PropertyOf": RDFS.subPropertyOf for kind in ("Object", "Data", "Annotation")},
    **{f"{kind}PropertyDomain": RDFS.domain for kind in ("Object", "Data", "Annotation")},
    **{f"{kind}PropertyRange": RDFS.range for kind in ("Object", "Data", "Annotation")},
    **{f"Equivalent{kind}Properties": OWL.equivalentProperty for kind in ("Object", "Data")},
    **{f"Disjoint{kind}Properties": OWL.propertyDisjointWith for kind in ("Object", "Data")},
}
# The same with other than two parts: a node of this type with a list. The OWL API writes owl:distinctMembers.
GROUPS = {
    "DisjointClasses": (OWL.AllDisjointClasses, OWL.members),
    "DisjointObjectProperties": (OWL.AllDisjointProperties, OWL.members),
    "DisjointDataProperties": (OWL.AllDisjointProperties, OWL.members),
    "DifferentIndividuals": (OWL.AllDifferent, OWL.distinctMembers),
}
# Expressions that are a typed node with a list of their parts, or with their one part.
BOOLEANS = {
    "ObjectIntersectionOf": (OWL.Class, OWL.intersectionOf),
    "ObjectUnionOf": (OWL.Class, OWL.unionOf),
    "ObjectOneOf": (OWL.Class, OWL.oneOf),
    "ObjectComplementOf": (OWL.Class, OWL.complementOf),
    "DataIntersectionOf": (RDFS.Datatype, OWL.intersectionOf),
    "DataUnionOf": (RDFS.Datatype, OWL.unionOf),
    "DataOneOf": (RDFS.Datatype, OWL.oneOf),
    "DataComplementOf": (RDFS.Datatype, OWL.datatypeComplementOf),
}
# Restrictions, by their names without Object or Data.
FILLERS = {"SomeValuesFrom": OWL.someValuesFrom, "AllValuesFrom": OWL.allValuesFrom, "HasValue": OWL.hasValue}
COUNTS = {
    "MinCardinality": (OWL.minCardinality, OWL.minQualifiedCardinality),
    "MaxCardinality": (OWL.maxCardinality, OWL.maxQualifiedCardinality),
    "ExactCardinality": (OWL.cardinality, OWL.qualifiedCardinality),
}
# https://www.w3.org/submissions/SWRL/#5
ATOMS = {
    "ClassAtom": (SWRL.ClassAtom, SWRL.all("classPredicate argument1")),
    "DataRangeAtom": (SWRL.DataRangeAtom, SWRL.all("dataRange argument1")),
    "ObjectPropertyAtom": (SWRL.IndividualPropertyAtom, SWRL.all("propertyPredicate argument1 argument2")),
    "DataPropertyAtom": (SWRL.DatavaluedPropertyAtom, SWRL.all("propertyPredicate argument1 argument2")),
    "SameIndividualAtom": (SWRL.SameIndividualAtom, SWRL.all("argument1 argument2")),
    "DifferentIndividualsAtom": (SWRL.DifferentIndividualsAtom, SWRL.all("argument1 argument2")),
}
REIFICATION = OWL.all("annotatedSource annotatedProperty annotatedTarget")
LIST_LINKS = (RDF.first, RDF.rest)
