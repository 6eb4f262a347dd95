"""The profiles of OWL 2 (https://www.w3.org/TR/owl2-profiles/), and what keeps an axiom out of each.

Only axioms are judged. A missing declaration is another rule's matter, and rdfs:Resource is read as owl:Thing.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ontopress.formats.graph import Blank, Literal, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD, is_built_in
from ontopress.formats.owl.axioms import Expr, Part
from ontopress.formats.owl.kinds import built_in_kind
from ontopress.model.ontology import Ontology
from ontopress.model.property_links import irregular_chains
from ontopress.reasoning.signature import (
    CLASS,
    INDIVIDUAL,
    PROPERTIES,
    chains_with_new_ranges,
    entities,
    sorted_arguments,
)
from ontopress.reasoning.usable_axioms import OWL_DATATYPES, view_of

PROFILES = ("EL", "QL", "RL", "DL")


class Violation(NamedTuple):
    """`axiom` is None for a statement that is no axiom at all."""

    triple: Triple
    axiom: Expr | None
    reason: str


class _Grammar(NamedTuple):
    """`classes` gives, for each place, the constructors that may stand there, with the place of their operands."""

    barred_axioms: frozenset[str]
    classes: Mapping[str, Mapping[str, str]]
    datatypes: frozenset[str]


def _allowing(**operands: str) -> dict[str, str]:
    return {op: place for place, ops in operands.items() for op in ops.split()}


_INFINITE_DATATYPES = frozenset(
    {
        *(RDFS.Literal, RDF.PlainLiteral, RDF.XMLLiteral, OWL.real, OWL.rational),
        *XSD.all("decimal integer nonNegativeInteger string normalizedString token Name NCName NMTOKEN"),
        *XSD.all("hexBinary base64Binary anyURI dateTime dateTimeStamp"),
    }
)
_EL_CLASSES = _allowing(
    sub="ObjectIntersectionOf ObjectSomeValuesFrom ObjectOneOf ObjectHasValue ObjectHasSelf DataSomeValuesFrom "
    "DataHasValue"
)
_FUNCTIONAL = "FunctionalObjectProperty InverseFunctionalObjectProperty"
_GRAMMARS = {
    "EL": _Grammar(
        frozenset(
            f"{_FUNCTIONAL} DisjointUnion DisjointObjectProperties DisjointDataProperties InverseObjectProperties "
            "IrreflexiveObjectProperty SymmetricObjectProperty AsymmetricObjectProperty".split()
        ),
        dict.fromkeys(("sub", "super", "both"), _EL_CLASSES),
        _INFINITE_DATATYPES,
    ),
    "QL": _Grammar(
        frozenset(
            f"{_FUNCTIONAL} DisjointUnion SubPropertyChainOf TransitiveObjectProperty FunctionalDataProperty HasKey "
            "SameIndividual NegativeObjectPropertyAssertion NegativeDataPropertyAssertion".split()
        ),
        {
            "sub": _allowing(thing="ObjectSomeValuesFrom DataSomeValuesFrom"),
            "super": _allowing(
                super="ObjectIntersectionOf", sub="ObjectComplementOf", named="ObjectSomeValuesFrom DataSomeValuesFrom"
            ),
        },
        _INFINITE_DATATYPES,
    ),
    "RL": _Grammar(
        frozenset({"DisjointUnion", "ReflexiveObjectProperty"}),
        {
            "sub": _allowing(
                sub="ObjectIntersectionOf ObjectUnionOf ObjectOneOf ObjectSomeValuesFrom ObjectHasValue "
                "DataSomeValuesFrom DataHasValue"
            ),
            "super": _allowing(
                super="ObjectIntersectionOf ObjectAllValuesFrom ObjectHasValue DataAllValuesFrom DataHasValue",
                sub="ObjectComplementOf ObjectMaxCardinality DataMaxCardinality",
            ),
            "both": _allowing(both="ObjectIntersectionOf ObjectHasValue DataHasValue"),
        },
        OWL_DATATYPES - {OWL.real, OWL.rational},
    ),
}
_TAKING_THING = ("ObjectSomeValuesFrom", "ObjectMaxCardinality")
_UNIVERSAL_OR_EMPTY = frozenset(OWL.all("topObjectProperty bottomObjectProperty topDataProperty bottomDataProperty"))


def profiles_of(ontology: Ontology) -> tuple[str, ...]:
    if ontology.unread or any(_outside_dl(ontology)):
        return ()
    return tuple(each for each in PROFILES if each == "DL" or not any(_outside_grammar(ontology, each)))


def violations(ontology: Ontology, profile: str) -> list[Violation]:
    """Each statement once."""
    found = [*_outside_dl(ontology), *(() if profile == "DL" else _outside_grammar(ontology, profile))]
    return list({each.triple: each for each in reversed(found)}.values())[::-1]


def _outside_dl(ontology: Ontology) -> Iterator[Violation]:
    left_out = ontology.view(view_of).left_out
    expressions = {axiom.triple: axiom.expr for axiom in ontology.axioms} if left_out else {}
    yield from (Violation(triple, expressions.get(triple), reason) for triple, reason, _ in left_out)
    for (expr, triple), _, link in irregular_chains(ontology.axioms):
        yield Violation(triple, expr, f"the chain depends on its own result through {ontology.curie(link)}")
    for expr, triple in ontology.axioms:
        for sort, iri in entities(expr):
            if sort in (CLASS, INDIVIDUAL, *PROPERTIES) and is_built_in(iri) and not built_in_kind(iri):
                yield Violation(triple, expr, f"{ontology.curie(iri)} is reserved")


def _outside_grammar(ontology: Ontology, profile: str) -> Iterator[Violation]:
    judge = _ProfileJudge(ontology, profile)
    for expr, triple in ontology.axioms:
        if what := judge.fault_in_axiom(expr):
            yield Violation(triple, expr, f"it does not allow {what}")
    if profile == "EL":
        for expr, triple in chains_with_new_ranges(ontology.axioms):
            yield Violation(triple, expr, "it does not allow a chain whose result has a range that its last link lacks")


class _ProfileJudge:
    """Its methods tell what the profile does not allow, or give an empty text."""

    def __init__(self, ontology: Ontology, profile: str) -> None:
        self.ontology, self.profile, self.grammar = ontology, profile, _GRAMMARS[profile]

    def fault_in_axiom(self, axiom: Expr) -> str:
        op, args = axiom
        if op in self.grammar.barred_axioms:
            return f"{op} axioms"
        if op == "SubClassOf":
            return self._class(args[0], "sub") or self._class(args[1], "super")
        if op == "EquivalentClasses":
            place = "sub" if self.profile == "QL" else "both"
        elif op == "ClassAssertion":
            place = "named" if self.profile == "QL" else "super"
        else:
            place = "super" if op.endswith(("Domain", "Range")) else "sub"
        # Every individual is a Thing, and saying so is a mere declaration.
        return "" if op == "ClassAssertion" and args[0] == OWL.Thing else self._operands(axiom, place)

    def _operands(self, expr: Expr, place: str) -> str:
        for sort, part in sorted_arguments(expr):
            if sort != CLASS:
                fault = self._other(sort, part)
            else:
                fault = "" if part == OWL.Thing and expr.op in _TAKING_THING else self._class(part, place)
            if fault:
                return fault
        return ""

    def _class(self, class_: Part, place: str) -> str:
        if not isinstance(class_, Expr):
            if class_ == OWL.Thing:
                return "owl:Thing here" if self.profile == "RL" else ""
            return "a restriction to a class on the narrower side" if place == "thing" else ""
        op, args = class_
        if op not in self.grammar.classes.get(place, ()):
            return f"{op} here" if any(op in allowed for allowed in self.grammar.classes.values()) else op
        if self.profile == "EL" and op == "ObjectOneOf" and len(args) > 1:
            return "a list of several individuals"
        if op.endswith("MaxCardinality") and args[0] not in (0, 1):
            return "a cardinality above 1"
        return self._operands(class_, self.grammar.classes[place][op])

    def _other(self, sort: str, part: Part) -> str:
        if isinstance(part, Blank):
            return "" if self.profile == "RL" else "an unnamed individual"
        if isinstance(part, Literal):
            return self._other("R", part.datatype) if part.datatype else ""
        if isinstance(part, str):
            is_barred = sort == "R" and part in OWL_DATATYPES and part not in self.grammar.datatypes
            return (
                self.ontology.curie(part) if is_barred or (self.profile == "RL" and part in _UNIVERSAL_OR_EMPTY) else ""
            )
        if not isinstance(part, Expr):
            return ""
        is_one_value = self.profile == "EL" and part.op == "DataOneOf" and len(part.args) == 1
        if (sort == "R" and part.op != "DataIntersectionOf" and not is_one_value) or (
            self.profile == "EL" and part.op == "ObjectInverseOf"
        ):
            return part.op
        return self._operands(part, "sub")
