"""The axioms that HermiT can take, and a reason for each that it cannot."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD, is_built_in
from ontopress.formats.owl.axioms import Axiom, Expr, Unread, nested
from ontopress.formats.owl.kinds import Kind
from ontopress.model.ontology import Ontology
from ontopress.model.property_links import misuses
from ontopress.reasoning.signature import (
    CLASS,
    DATA_PROPERTY,
    DATA_RANGE,
    INDIVIDUAL,
    OBJECT_PROPERTY,
    assumed,
    entities,
)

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
    *((op, OWL.topObjectProperty) for op in ("SubObjectPropertyOf", "SubPropertyChainOf")),
    ("SubDataPropertyOf", OWL.topDataProperty),
}
_SORTS = {
    Kind.CLASS: CLASS,
    Kind.OBJECT_PROPERTY: OBJECT_PROPERTY,
    Kind.DATATYPE_PROPERTY: DATA_PROPERTY,
    Kind.INDIVIDUAL: INDIVIDUAL,
}
_TOP_IS_TRANSITIVE = assumed(Expr("TransitiveObjectProperty", (OWL.topObjectProperty,)))


class UsableAxioms(NamedTuple):
    axioms: tuple[Axiom, ...]
    left_out: tuple[Unread, ...]


def view_of(ontology: Ontology) -> UsableAxioms:
    left_out = {each.triple: each for each in (*ontology.unread, *unusable(ontology.axioms, ontology))}
    axioms = [
        axiom
        for axiom in ontology.axioms
        if axiom.triple not in left_out and (axiom.expr.op, axiom.expr.args[-1]) not in _ALWAYS_TRUE
    ]
    return UsableAxioms(tuple(axioms), tuple(left_out.values()))


def declared_terms(ontology: Ontology) -> tuple[tuple[str, str], ...]:
    """The sort and IRI of each. What is said of everything is said of them, even if no axiom names them."""
    kinds = ((kind, iri) for iri, kinds in ontology.declared.items() for kind in kinds if not is_built_in(iri))
    return tuple(sorted((_SORTS[kind], iri) for kind, iri in kinds if kind in _SORTS))


def unusable(axioms: Sequence[Axiom], ontology: Ontology) -> Iterator[Unread]:
    """Those that are outside OWL 2 DL when they are taken together. The ontology gives the words for the reasons."""
    for axiom, property_, cause in misuses([*axioms, _TOP_IS_TRANSITIVE]):
        reason = f"OWL 2 DL does not allow this on {ontology.curie(property_)}, since {ontology.words(cause.expr)}"
        yield Unread(axiom.triple, reason, "state it of a sub-property that is not transitive")
    usable = _usable_datatypes(axioms)
    for axiom in axioms:
        if foreign := next((each for each in _datatypes(axiom.expr) if each not in usable), None):
            yield Unread(
                axiom.triple,
                f"{ontology.curie(foreign)} is not among the datatypes that OWL 2 reasons with",
                "use one that is, such as xsd:dateTime or xsd:string, or waive this if the datatype is meant",
            )


def _usable_datatypes(axioms: Sequence[Axiom]) -> set[str]:
    """The built-in ones, and those defined from them without a circle."""
    usable = set(OWL_DATATYPES)
    definitions = [axiom.expr for axiom in axioms if axiom.expr.op == "DatatypeDefinition"]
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
