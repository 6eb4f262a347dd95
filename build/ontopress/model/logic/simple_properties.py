"""OWL 2 DL's rule that only simple properties may be counted (https://www.w3.org/TR/owl2-syntax/#The_Restrictions_on_the_Axiom_Closure)."""

from collections import defaultdict
from collections.abc import Sequence

from ontopress.model.logic.expressions import Axiom, Expr, iris_in, nested

_NEED_SIMPLE = frozenset(
    {
        *(f"Object{bound}Cardinality" for bound in ("Min", "Max", "Exact")),
        *(f"{name}ObjectProperty" for name in ("Functional", "InverseFunctional", "Irreflexive", "Asymmetric")),
        "ObjectHasSelf",
        "DisjointObjectProperties",
    }
)


def misuses(axioms: Sequence[Axiom]) -> list[tuple[Axiom, str, Axiom]]:
    """Each axiom that needs a simple property, the property that is not one, and the axiom that makes it so."""
    causes = _non_simple(axioms)
    found: dict[tuple[Axiom, str], Axiom] = {}
    for axiom in axioms if causes else ():
        for part in nested(axiom.expr):
            if isinstance(part, Expr) and part.op in _NEED_SIMPLE:
                properties = part.args[1:2] if part.op.endswith("Cardinality") else part.args
                found |= {(axiom, iri): causes[iri] for each in properties for iri in iris_in(each) if iri in causes}
    return [(axiom, iri, cause) for (axiom, iri), cause in found.items()]


def composed_keys(axioms: Sequence[Axiom]) -> list[tuple[Axiom, str, Axiom]]:
    """The same for keys. OWL 2 DL allows any property in one, but HermiT compares no values that are composed."""
    keys = [axiom for axiom in axioms if axiom.expr.op == "HasKey"]
    causes = _non_simple(axioms) if keys else {}
    return [
        (key, iri, causes[iri]) for key in keys for each in key.expr.args[1:] for iri in iris_in(each) if iri in causes
    ]


def _non_simple(axioms: Sequence[Axiom]) -> dict[str, Axiom]:
    causes: dict[str, Axiom] = {}
    above: defaultdict[str, list[str]] = defaultdict(list)
    for axiom in axioms:
        op, args = axiom.expr
        if op in ("TransitiveObjectProperty", "SubPropertyChainOf"):
            causes.setdefault(iris_in(args[-1])[0], axiom)
        elif op in ("SubObjectPropertyOf", "EquivalentObjectProperties", "InverseObjectProperties"):
            one, other = (iris_in(each)[0] for each in args)
            above[one].append(other)
            if op != "SubObjectPropertyOf":
                above[other].append(one)
    pending = list(causes)
    for iri in pending:
        for parent in above[iri]:
            if parent not in causes:
                causes[parent] = causes[iri]
                pending.append(parent)
    return causes
