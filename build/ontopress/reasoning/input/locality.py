"""The part of an ontology that bears on given terms: its ⊥-module (Cuenca Grau, Horrocks, Kazakov and Sattler, 2008).

A module gives the same answers about its terms as the whole ontology, and is usually tiny.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from ontopress.formats.graph.names import OWL
from ontopress.model.logic.expressions import Axiom, Expr, Part, iris_in, nested
from ontopress.reasoning.input.signature import entities

_NEVER_EMPTY = frozenset(OWL.all("Thing topObjectProperty topDataProperty"))
_LIMITING = ("ComplementOf", "AllValuesFrom", "MaxCardinality", "ExactCardinality")
_ABOUT_INDIVIDUALS = ("ClassAssertion", "SameIndividual", "DifferentIndividuals", "PropertyAssertion")


class Modules:
    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self.axioms = axioms
        self._mentioning: defaultdict[str, list[Axiom]] = defaultdict(list)
        for axiom in axioms:
            for _, iri in entities(axiom.expr):
                self._mentioning[iri].append(axiom)
        self._global = [axiom for axiom in axioms if not _is_idle(axiom.expr, ())]

    def around(self, terms: Iterable[str]) -> list[Axiom]:
        """The module, with the axioms nearest to the terms first."""
        module: dict[Axiom, None] = {}
        signature = set(pending := list(terms))
        for start in ((), self._global):
            candidates: Sequence[Axiom] = start
            while True:
                for axiom in candidates:
                    if axiom not in module and not _is_idle(axiom.expr, signature):
                        module[axiom] = None
                        new = [iri for _, iri in entities(axiom.expr) if iri not in signature]
                        signature.update(new)
                        pending += new
                if not pending:
                    break
                candidates = [axiom for iri in pending for axiom in self._mentioning.get(iri, ())]
                pending = []
        return list(module)

    def leading_to(self, axioms: Iterable[Axiom]) -> set[str]:
        """Every term whose use one of the axioms may bear on; it errs towards too many."""
        found: set[str] = set()
        pending = [axiom for axiom in axioms if not axiom.expr.op.endswith(_ABOUT_INDIVIDUALS)]
        if any(not _is_idle(axiom.expr, ()) for axiom in pending):
            return set(self._mentioning)
        seen = set(pending)
        while pending:
            for iri in _triggers(pending.pop().expr):
                if iri not in found:
                    found.add(iri)
                    reaching = [each for each in self._mentioning[iri] if each not in seen and _adds(each.expr, iri)]
                    seen.update(reaching)
                    pending += reaching
        return found


def _triggers(axiom: Expr) -> list[str]:
    """The terms whose use the axiom bears on: what it is about, and what it forbids or limits."""
    if not (axiom.op.startswith("Sub") or axiom.op.endswith(("Domain", "Range"))):
        return iris_in(axiom)
    limits = (each for each in nested(axiom.args[1]) if isinstance(each, Expr) and each.op.endswith(_LIMITING))
    return [iri for part in (axiom.args[0], *limits) for iri in iris_in(part)]


def _adds(axiom: Expr, iri: str) -> bool:
    return not axiom.op.endswith(_ABOUT_INDIVIDUALS) and (axiom.args[0] != iri or len(_triggers(axiom)) > 1)


def _is_idle(axiom: Expr, signature: Collection[str]) -> bool:
    """Whether the axiom holds anyway once every term outside the signature is taken to be empty."""
    op, args = axiom
    if op == "DatatypeDefinition":
        return args[0] not in signature
    if op == "SubClassOf":
        return _is_empty(args[0], signature) or args[1] == OWL.Thing
    if op.startswith("Equivalent") or op in ("InverseObjectProperties", "DisjointUnion"):
        return all(_is_empty(each, signature) for each in args)
    if op.startswith("Disjoint"):
        return sum(not _is_empty(each, signature) for each in args) < 2
    if op == "ReflexiveObjectProperty" or (op.endswith(_ABOUT_INDIVIDUALS) and not op.startswith("Negative")):
        return False
    return _is_empty(args[0], signature)


def _is_empty(part: Part, signature: Collection[str]) -> bool:
    if isinstance(part, str):
        return part == OWL.Nothing or (part not in signature and part not in _NEVER_EMPTY)
    if not isinstance(part, Expr):
        return False
    op, args = part
    if op == "ObjectUnionOf":
        return all(_is_empty(each, signature) for each in args)
    if op in ("ObjectIntersectionOf", "ObjectPropertyChain", "ObjectSomeValuesFrom", "ObjectInverseOf"):
        return any(_is_empty(each, signature) for each in args)
    if op in ("DataSomeValuesFrom", "ObjectHasValue", "DataHasValue", "ObjectHasSelf"):
        return _is_empty(args[0], signature)
    if op.endswith(("MinCardinality", "ExactCardinality")) and args[0] != 0:
        return any(_is_empty(each, signature) for each in args[1 : 3 if op.startswith("Object") else 2])
    return False
