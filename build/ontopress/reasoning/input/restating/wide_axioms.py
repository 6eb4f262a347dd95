"""Restates long lists as trees of short ones, since a reasoner's work on a list grows with its square.

The branches get new names, which say nothing new about the old ones.
"""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ontopress.formats.graph.names import OWL
from ontopress.model.logic.expressions import Expr, Part

# HermiT leaves the classes of this scheme out of its hierarchy.
BRANCH = "internal:branch#"
_WIDE = 32
_BRANCHING = 8
_INCLUSIONS = {
    "DisjointClasses": "SubClassOf",
    "DisjointObjectProperties": "SubObjectPropertyOf",
    "DisjointDataProperties": "SubDataPropertyOf",
}
_EMPTIED_BY = {
    "DisjointClasses": "SubClassOf",
    "DisjointObjectProperties": "ObjectPropertyDomain",
    "DisjointDataProperties": "DataPropertyDomain",
    "DifferentIndividuals": "ClassAssertion",
}


def slimmed(axioms: Iterable[Expr]) -> list[Expr]:
    slimming = _Slimming()
    found = [each for axiom in axioms for each in slimming.axioms(slimming.with_short_unions(axiom))]
    return [*found, *slimming.definitions]


class _Slimming:
    def __init__(self) -> None:
        self.definitions: list[Expr] = []
        self._names = (f"{BRANCH}{number}" for number in itertools.count())

    def with_short_unions(self, expr: Expr) -> Expr:
        if len(expr.args) <= _WIDE and Expr not in map(type, expr.args):
            return expr
        parts: list[Part] = [self.with_short_unions(each) if isinstance(each, Expr) else each for each in expr.args]
        while expr.op == "ObjectUnionOf" and len(expr.args) > _WIDE and len(parts) > _BRANCHING:
            branches = self._branches(parts)
            for name, members in branches.items():
                self.definitions.append(Expr("EquivalentClasses", (name, Expr(expr.op, (OWL.Nothing, *members)))))
            parts = list(branches)
        return Expr(expr.op, tuple(parts))

    def axioms(self, axiom: Expr) -> Iterator[Expr]:
        op, args = axiom
        if op == "DisjointUnion":
            union = self.with_short_unions(Expr("ObjectUnionOf", (OWL.Nothing, *args[1:])))
            yield Expr("EquivalentClasses", (args[0], union))
            yield from self.axioms(Expr("DisjointClasses", args[1:]))
        elif op in _EMPTIED_BY:
            # The OWL API keeps operands in a set, which would turn "A and A are disjoint" into nothing at all.
            counts = Counter(args)
            for part in (part for part, count in counts.items() if count > 1):
                yield Expr(_EMPTIED_BY[op], (OWL.Nothing, part) if op not in _INCLUSIONS else (part, OWL.Nothing))
            yield from self._apart(op, list(counts), len(counts) > _WIDE)
        else:
            yield axiom

    def _apart(self, op: str, parts: list[Part], is_wide: bool) -> Iterator[Expr]:
        if not is_wide or len(parts) <= _BRANCHING:
            yield from [Expr(op, tuple(parts))] if len(parts) > 1 else ()
            return
        branches = self._branches(parts)
        for name, members in branches.items():
            yield from self._apart(op, list(members), False)
            for member in members:
                yield (
                    Expr(_INCLUSIONS[op], (member, name))
                    if op in _INCLUSIONS
                    else Expr("ClassAssertion", (name, member))
                )
        yield from self._apart(op if op in _INCLUSIONS else "DisjointClasses", list(branches), True)

    def _branches(self, parts: Sequence[Part]) -> dict[str, Sequence[Part]]:
        return {next(self._names): parts[start : start + _BRANCHING] for start in range(0, len(parts), _BRANCHING)}
