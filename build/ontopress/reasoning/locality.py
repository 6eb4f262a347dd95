"""The part of an ontology that bears on given terms: its ⊥-module (Cuenca Grau, Horrocks, Kazakov and Sattler, 2008).

A module gives the same answers about its terms as the whole ontology, and is usually tiny.
"""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

from ontopress.formats.graph.names import OWL
from ontopress.formats.owl.axioms import Axiom, Expr, Part, iris_in, nested
from ontopress.reasoning.signature import INDIVIDUAL, entities, named

_NEVER_EMPTY = frozenset(OWL.all("Thing topObjectProperty topDataProperty"))
_LIMITING = ("ComplementOf", "AllValuesFrom", "MaxCardinality", "ExactCardinality")
_ABOUT_INDIVIDUALS = ("ClassAssertion", "SameIndividual", "DifferentIndividuals", "PropertyAssertion")
# In a signature, it stands for all individuals. Without it they are taken to be elsewhere, in a model of their own.
_INDIVIDUALS = "individuals"


def is_fact(axiom: Axiom) -> bool:
    return axiom.expr.op.endswith(_ABOUT_INDIVIDUALS)


class Modules:
    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self.axioms = axioms
        # Axioms go by their positions here, since hashing one takes as long as it is wide.
        self._entities = [entities(axiom.expr) for axiom in axioms]
        self._terms = list(map(_terms_in, self._entities))
        self._mentioning: defaultdict[str, list[int]] = defaultdict(list)
        for position, terms in enumerate(self._terms):
            for term in terms:
                self._mentioning[term].append(position)
        self._global = [position for position, axiom in enumerate(axioms) if not _is_idle(axiom.expr, ())]

    @cached_property
    def signature(self) -> list[tuple[str, str]]:
        return named(itertools.chain.from_iterable(self._entities))

    def around(self, terms: Iterable[str], facts: bool = True) -> list[Axiom]:
        """The module, with the axioms nearest to the terms first.

        Without `facts`, individuals come in only if the terms lead to one. If the ontology is consistent, such a
        module still gives its answers about classes and properties.
        """
        return [self.axioms[position] for position in self.positions_around(terms, facts)]

    def positions_around(self, terms: Iterable[str], facts: bool = True) -> list[int]:
        # Through the universal property, any fact can bear on any class.
        facts = facts or OWL.topObjectProperty in self._mentioning
        module: dict[int, None] = {}
        signature = set(pending := list(terms))
        rounds: list[tuple[Iterable[int], bool]] = [((), False), (self._global, False), ((), facts)]
        for candidates, with_individuals in rounds:
            if with_individuals and _INDIVIDUALS not in signature:
                signature.add(_INDIVIDUALS)
                pending.append(_INDIVIDUALS)
            while True:
                for position in candidates:
                    if position not in module and not _is_idle(self.axioms[position].expr, signature):
                        module[position] = None
                        new = [term for term in self._terms[position] if term not in signature]
                        signature.update(new)
                        pending += new
                if not pending:
                    break
                # The facts are many, so they wait until nothing nearer is left.
                nearer = [term for term in pending if term != _INDIVIDUALS]
                batch, pending = (
                    (nearer, [each for each in pending if each == _INDIVIDUALS]) if nearer else (pending, [])
                )
                candidates = dict.fromkeys(each for term in batch for each in self._mentioning.get(term, ()))
        return list(module)

    def leading_to_individuals(self) -> set[str]:
        """Every term whose module may need the facts; it errs towards too many."""
        found, pending, seen = {_INDIVIDUALS}, [_INDIVIDUALS], set()
        while pending:
            for position in self._mentioning.get(pending.pop(), ()):
                if position not in seen and not is_fact(self.axioms[position]):
                    seen.add(position)
                    new = [term for term in _guards(self.axioms[position].expr) if term not in found]
                    found.update(new)
                    pending += new
        is_everything = OWL.topObjectProperty in self._mentioning or not seen.isdisjoint(self._global)
        return set(self._mentioning) if is_everything else found

    def leading_to(self, axioms: Iterable[Axiom]) -> set[str]:
        """Every term whose use one of the axioms may bear on; it errs towards too many."""
        found: set[str] = set()
        pending = [axiom.expr for axiom in axioms if not is_fact(axiom)]
        if any(not _is_idle(expr, [_INDIVIDUALS]) for expr in pending):
            return set(self._mentioning)
        seen: set[int] = set()
        while pending:
            for iri in _triggers(pending.pop()):
                if iri not in found:
                    found.add(iri)
                    unseen = (each for each in self._mentioning.get(iri, ()) if each not in seen)
                    reaching = [each for each in unseen if _adds(self.axioms[each].expr, iri)]
                    seen.update(reaching)
                    pending += (self.axioms[each].expr for each in reaching)
        return found


def _terms_in(found: Sequence[tuple[str, str]]) -> list[str]:
    reaches = any(sort == INDIVIDUAL for sort, _ in found)
    return [*(iri for _, iri in found), *([_INDIVIDUALS] if reaches else [])]


def _guards(axiom: Expr) -> list[str]:
    """Terms without any of which the axiom is idle, or else is in every module."""
    is_one_way = axiom.op.startswith("Sub") or axiom.op.endswith(("Domain", "Range"))
    return iris_in(axiom.args[0] if is_one_way else axiom)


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
    if op == "ReflexiveObjectProperty":
        return False
    if op.endswith(_ABOUT_INDIVIDUALS):
        return _INDIVIDUALS not in signature or (op.startswith("Negative") and _is_empty(args[0], signature))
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
    if op in ("ObjectOneOf", "ObjectHasValue") and _INDIVIDUALS not in signature:
        return True
    if op in ("DataSomeValuesFrom", "ObjectHasValue", "DataHasValue", "ObjectHasSelf"):
        return _is_empty(args[0], signature)
    if op.endswith(("MinCardinality", "ExactCardinality")) and args[0] != 0:
        return any(_is_empty(each, signature) for each in args[1 : 3 if op.startswith("Object") else 2])
    return False
