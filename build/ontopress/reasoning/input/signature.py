"""What sort of thing each argument of a constructor is."""

import itertools
from collections.abc import Iterator
from functools import cache

from ontopress.formats.graph import Blank
from ontopress.model.logic.expressions import Expr, Part

CLASS, OBJECT_PROPERTY, DATA_PROPERTY, INDIVIDUAL = "C", "P", "D", "I"

# C class, P object property, D data property, R data range, I individual, V literal or number, F facet.
# After a * the last sort repeats, and those arguments form a set.
SHAPES = {
    **dict.fromkeys(("ObjectUnionOf", "ObjectIntersectionOf", "EquivalentClasses", "DisjointClasses"), "*C"),
    **dict.fromkeys(
        ("ObjectSomeValuesFrom", "ObjectAllValuesFrom", "ObjectPropertyDomain", "ObjectPropertyRange"), "PC"
    ),
    **dict.fromkeys(("DataSomeValuesFrom", "DataAllValuesFrom", "DataPropertyRange"), "DR"),
    **{f"Object{bound}Cardinality": "VPC" for bound in ("Min", "Max", "Exact")},
    **{f"Data{bound}Cardinality": "VDR" for bound in ("Min", "Max", "Exact")},
    **{
        f"{name}ObjectProperty": "P"
        for name in (
            "Functional",
            "InverseFunctional",
            "Transitive",
            "Symmetric",
            "Asymmetric",
            "Reflexive",
            "Irreflexive",
        )
    },
    **dict.fromkeys(("ObjectHasSelf", "ObjectInverseOf", "ObjectKey"), "P"),
    **dict.fromkeys(("FunctionalDataProperty", "DataKey"), "D"),
    **dict.fromkeys(("ObjectOneOf", "SameIndividual", "DifferentIndividuals"), "*I"),
    **dict.fromkeys(("DataUnionOf", "DataIntersectionOf"), "*R"),
    **dict.fromkeys(("SubObjectPropertyOf", "InverseObjectProperties", "SubPropertyChainOf"), "PP"),
    **dict.fromkeys(("EquivalentObjectProperties", "DisjointObjectProperties", "ObjectPropertyChain"), "*P"),
    **dict.fromkeys(("EquivalentDataProperties", "DisjointDataProperties"), "*D"),
    **dict.fromkeys(("ObjectPropertyAssertion", "NegativeObjectPropertyAssertion"), "PII"),
    **dict.fromkeys(("DataPropertyAssertion", "NegativeDataPropertyAssertion"), "DIV"),
    "ObjectComplementOf": "C",
    "ObjectHasValue": "PI",
    "DataHasValue": "DV",
    "DataComplementOf": "R",
    "DataOneOf": "*V",
    "DatatypeRestriction": "R*V",
    "Facet": "FV",
    "SubClassOf": "CC",
    "DisjointUnion": "C*C",
    "SubDataPropertyOf": "DD",
    "DataPropertyDomain": "DC",
    "DatatypeDefinition": "RR",
    "HasKey": "C*P",
    "ClassAssertion": "CI",
}


def sorted_arguments(expr: Expr) -> Iterator[tuple[str, Part]]:
    sorts = SHAPES[expr.op].replace("*", "")
    return zip(itertools.chain(sorts, itertools.repeat(sorts[-1])), expr.args, strict=False)


@cache
def entities(expr: Expr) -> tuple[tuple[str, str], ...]:
    """The sort and IRI of each named thing in the expression."""
    found: list[tuple[str, str]] = []
    for sort, part in sorted_arguments(expr):
        if isinstance(part, Expr):
            found += entities(part)
        elif isinstance(part, str):
            found.append((sort, part))
    return tuple(dict.fromkeys(found))


def skolem(blank: Blank) -> str:
    """A name for an unnamed individual. It changes no verdict, and lifts OWL's limits on where it may stand."""
    return f"urn:ontopress:unnamed:{blank.label}"
