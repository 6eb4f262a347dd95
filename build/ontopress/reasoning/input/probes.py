"""Classes that stand for a use of a property, so that classifying the classes also answers for properties."""

from ontopress.formats.graph.names import OWL, RDFS
from ontopress.model.logic.expressions import Expr, Expression
from ontopress.reasoning.engines.messages import Feature
from ontopress.reasoning.input.signature import CLASS, DATA_PROPERTY

PROBE = "urn:ontopress:"


def feature_of(sort: str, iri: str) -> Feature:
    """What is impossible if the class or property is unsatisfiable."""
    return Feature(iri, "type") if sort == CLASS else Feature(iri, "subject", sort == DATA_PROPERTY)


def having(feature: Feature) -> Expression:
    if feature.role == "type":
        return feature.term
    if feature.is_data:
        return Expr("DataSomeValuesFrom", (feature.term, RDFS.Literal))
    property_ = feature.term if feature.role == "subject" else Expr("ObjectInverseOf", (feature.term,))
    return Expr("ObjectSomeValuesFrom", (property_, OWL.Thing))


def probe(feature: Feature) -> str:
    return feature.term if feature.role == "type" else f"{PROBE}{feature.role}:{feature.is_data:d}:{feature.term}"


def probe_axiom(feature: Feature) -> Expr:
    """For a class it says nothing, but makes the class known to the reasoner."""
    return Expr("SubClassOf", (probe(feature), OWL.Thing if feature.role == "type" else having(feature)))
