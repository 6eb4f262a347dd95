"""What an axiom is able to bring about, as far as its constructors show."""

from ontopress.formats.graph.names import OWL
from ontopress.model.logic.expressions import Axiom, Expr, nested

_ENTANGLING = ("Cardinality", "OneOf", "HasValue", "HasSelf", "ChainOf", "DatatypeRestriction", "DataComplementOf")
_ENTANGLING_AXIOMS = ("Functional", "InverseFunctional", "Reflexive", "HasKey")
_DATA_RESTRICTIONS = ("DataMin", "DataMax", "DataExact", "DataSome", "DataAll", "DataHas")
_DENYING = (
    *("Disjoint", "Different", "Negative", "Irreflexive", "Asymmetric", "ObjectComplementOf", "DataPropertyRange"),
    *("ObjectMin", "ObjectMax", "ObjectExact", "FunctionalData", *_DATA_RESTRICTIONS),
)
_EMPTY = frozenset(OWL.all("Nothing bottomObjectProperty bottomDataProperty"))


def denies(axiom: Axiom) -> bool:
    """Whether it can take part in a contradiction other than by passing it on."""
    return any(
        part.op.startswith(_DENYING) if isinstance(part, Expr) else part in _EMPTY for part in nested(axiom.expr)
    )


def entangles(axiom: Axiom) -> bool:
    """Without such axioms, an ontology has models shaped like trees.

    Then one satisfiable property includes another only where the stated hierarchy says so.
    """
    return axiom.expr.op.startswith(_ENTANGLING_AXIOMS) or any(
        part.op.endswith(_ENTANGLING) if isinstance(part, Expr) else part == OWL.topObjectProperty
        for part in nested(axiom.expr)
    )


def has_data_values(axiom: Axiom) -> bool:
    """Whether it can give a datatype property a value, without which none includes another unless so stated."""
    return axiom.expr.op == "DataPropertyAssertion" or any(
        isinstance(part, Expr) and part.op.startswith(_DATA_RESTRICTIONS) for part in nested(axiom.expr)
    )
