"""Classes that stand for a use of a property, so that classifying the classes also answers for properties."""

from collections.abc import Iterable

from ontopress.formats.graph.names import OWL, RDFS
from ontopress.model.logic.expressions import Expr, Expression
from ontopress.reasoning.engines.messages import Feature
from ontopress.reasoning.input.signature import CLASS, DATA_PROPERTY

PROBE = "urn:ontopress:"
_MARK = f"{PROBE}mark"
_MARKED_BY = f"{PROBE}marked-by:"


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


def marking_probe(property_: str) -> Expr:
    """The probe of an object property, with its value marked. Any property that then leads to a mark includes it."""
    return Expr("SubClassOf", (probe(Feature(property_, "subject")), Expr("ObjectSomeValuesFrom", (property_, _MARK))))


def mark_detectors(property_: str) -> list[Expr]:
    """Classes for what leads to a mark through the property, and through its inverse."""
    ways: dict[str, Expression] = {property_: property_, f"^{property_}": Expr("ObjectInverseOf", (property_,))}
    return [
        Expr("SubClassOf", (Expr("ObjectSomeValuesFrom", (way, _MARK)), _MARKED_BY + name))
        for name, way in ways.items()
    ]


def detected(classes: Iterable[str]) -> list[str]:
    """The properties whose detectors are among the classes."""
    return [each.removeprefix(_MARKED_BY) for each in classes if each.startswith(_MARKED_BY)]
