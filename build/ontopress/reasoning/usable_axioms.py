"""The axioms that HermiT can take, and a reason for each that it cannot."""

from typing import NamedTuple

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.owl.axioms import Axiom, Expr, Unread, nested
from ontopress.model.ontology import Ontology
from ontopress.model.property_links import misuses
from ontopress.reasoning.signature import DATA_RANGE, entities

# https://www.w3.org/TR/owl2-syntax/#Datatype_Maps
OWL_DATATYPES = frozenset(
    {
        *(RDFS.Literal, OWL.real, OWL.rational, RDF.PlainLiteral, RDF.XMLLiteral),
        *XSD.all("decimal integer long int short byte unsignedLong unsignedInt unsignedShort unsignedByte"),
        *XSD.all("nonNegativeInteger nonPositiveInteger positiveInteger negativeInteger double float"),
        *XSD.all("string normalizedString token language Name NCName NMTOKEN"),
        *XSD.all("boolean hexBinary base64Binary anyURI dateTime dateTimeStamp"),
    }
)
_ALWAYS_TRUE = {
    *((op, OWL.Thing) for op in ("SubClassOf", "ObjectPropertyDomain", "ObjectPropertyRange", "DataPropertyDomain")),
    ("DataPropertyRange", RDFS.Literal),
    ("SubObjectPropertyOf", OWL.topObjectProperty),
    ("SubDataPropertyOf", OWL.topDataProperty),
}


class UsableAxioms(NamedTuple):
    axioms: tuple[Axiom, ...]
    left_out: tuple[Unread, ...]


def view_of(ontology: Ontology) -> UsableAxioms:
    left_out = {each.triple: each for each in ontology.unread}
    for axiom, property_, cause in misuses(ontology.axioms):
        reason = f"OWL 2 DL does not allow this on {ontology.curie(property_)}, since {ontology.words(cause.expr)}"
        left_out[axiom.triple] = Unread(axiom.triple, reason, "state it of a sub-property that is not transitive")
    usable = _usable_datatypes(ontology)
    for axiom in ontology.axioms:
        if foreign := next((each for each in _datatypes(axiom.expr) if each not in usable), None):
            left_out[axiom.triple] = Unread(
                axiom.triple,
                f"{ontology.curie(foreign)} is not among the datatypes that OWL 2 reasons with",
                "use one that is, such as xsd:dateTime or xsd:string, or waive this if the datatype is meant",
            )
    axioms = [
        axiom
        for axiom in ontology.axioms
        if axiom.triple not in left_out and (axiom.expr.op, axiom.expr.args[-1]) not in _ALWAYS_TRUE
    ]
    return UsableAxioms(tuple(axioms), tuple(left_out.values()))


def _usable_datatypes(ontology: Ontology) -> set[str]:
    """The built-in ones, and those defined from them without a circle."""
    usable = set(OWL_DATATYPES)
    definitions = [axiom.expr for axiom in ontology.axioms if axiom.expr.op == "DatatypeDefinition"]
    while defined := {str(each.args[0]) for each in definitions if usable.issuperset(_datatypes(each))} - usable:
        usable |= defined
    return usable


def _datatypes(expr: Expr) -> list[str]:
    """Those that the axiom uses, which the one that it defines is not."""
    if not expr.op.startswith("Data") and all(isinstance(each, str) for each in expr.args):
        return []
    if expr.op == "DatatypeDefinition":
        expr = Expr(expr.op, expr.args[1:])
    of_values = (each.datatype for each in nested(expr) if isinstance(each, Literal) and each.datatype)
    return [*(iri for sort, iri in entities(expr) if sort == DATA_RANGE), *of_values]
