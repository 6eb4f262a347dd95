"""The same axioms in other words, which an engine takes more quickly, or rightly.

The names that they bring in say nothing new about the old ones, so every answer stays the same.
"""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ontopress.formats.graph.names import OWL
from ontopress.formats.owl.axioms import Expr, Part
from ontopress.model.hierarchy import Hierarchy, reached
from ontopress.model.property_links import COMPOSING, chain_links, directed, flipped, stated_parents
from ontopress.reasoning.engines.messages import PROBE
from ontopress.reasoning.signature import OBJECT_PROPERTY, STRANGER, assumed, entities, replaced

# HermiT leaves the classes of this scheme out of its hierarchy.
_BRANCH, _REACHED = "internal:branch#", "internal:reached#"
_WIDE = 32
_BRANCHING = 8
_INCLUSIONS = {
    "DisjointClasses": "SubClassOf",
    "DisjointObjectProperties": "SubObjectPropertyOf",
    "DisjointDataProperties": "SubDataPropertyOf",
}
_HUB = f"{PROBE}hub"
_BUILT_IN = {
    OWL.bottomObjectProperty: [Expr("ObjectPropertyDomain", (OWL.bottomObjectProperty, OWL.Nothing))],
    OWL.bottomDataProperty: [Expr("DataPropertyDomain", (OWL.bottomDataProperty, OWL.Nothing))],
    # Everything leads to one hub, and back from there to everything.
    OWL.topObjectProperty: [
        Expr("SubClassOf", (OWL.Thing, Expr("ObjectHasValue", (_HUB, f"{STRANGER}hub")))),
        Expr(
            "SubPropertyChainOf",
            (Expr("ObjectPropertyChain", (_HUB, Expr("ObjectInverseOf", (_HUB,)))), OWL.topObjectProperty),
        ),
    ],
}
_EMPTIED_BY = {
    "DisjointClasses": "SubClassOf",
    "DisjointObjectProperties": "ObjectPropertyDomain",
    "DisjointDataProperties": "DataPropertyDomain",
    "DifferentIndividuals": "ClassAssertion",
}


def slimmed(axioms: Iterable[Expr]) -> list[Expr]:
    """Long lists as trees of short ones, since a reasoner's work on a list grows with its square."""
    slimming = _Slimming()
    found = [each for axiom in axioms for each in slimming.axioms(slimming.with_short_unions(axiom))]
    return [*found, *slimming.definitions]


class _Slimming:
    def __init__(self) -> None:
        self.definitions: list[Expr] = []
        self._names = (f"{_BRANCH}{number}" for number in itertools.count())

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


def with_plain_properties(axioms: list[Expr]) -> list[Expr]:
    """The universal and the empty property as ordinary ones that axioms make so. HermiT overlooks them in chains."""
    used = {iri for each in axioms for _, iri in entities(each)}
    names: dict[Part, Part] = {iri: f"{PROBE}{iri}" for iri in _BUILT_IN if iri in used}
    if not names:
        return axioms
    definitions = [each for iri in _BUILT_IN if iri in used for each in _BUILT_IN[iri]]
    return [replaced(each, names) for each in (*axioms, *definitions)]


def without_composition(axioms: Sequence[Expr]) -> Sequence[Expr]:
    """Chains and transitivity as axioms about classes (after Simančík, 2012), unless they depend on their own results.

    HermiT would do so itself, but with an automaton for each domain and range whose states it puts on every node of a
    model. Here a new class stands for "what a property leads to from a class", and only real paths reach it.
    """
    if not any(axiom.op in COMPOSING for axiom in axioms):
        return axioms
    unfolding = _Unfolding(axioms)
    if unfolding.is_circular():
        return axioms
    restated = [each for axiom in axioms if axiom.op not in COMPOSING for each in unfolding.restated(axiom)]
    return [*restated, *unfolding.definitions]


class _Unfolding:
    """Equivalent properties go by the name of one of them."""

    def __init__(self, axioms: Sequence[Expr]) -> None:
        parents = stated_parents(map(assumed, axioms))
        self._leaders = {name: min(group) for group in Hierarchy(parents).groups() for name in group}
        self._chains: defaultdict[str, list[list[str]]] = defaultdict(list)
        for axiom in axioms:
            if axiom.op in COMPOSING:
                links = list(map(directed, chain_links(axiom) if len(axiom.args) > 1 else axiom.args * 2))
                result = directed(axiom.args[-1])
                for name, chain in ((result, links), (flipped(result), [flipped(each) for each in reversed(links)])):
                    if (leaders := list(map(self._leader, chain))) not in self._chains[self._leader(name)]:
                        self._chains[self._leader(name)].append(leaders)
        self._composite = set(map(self._leader, reached(self._chains, parents)))
        for child, above in parents.items():
            for parent in above:
                if self._leader(child) in self._composite and self._leader(child) != self._leader(parent):
                    self._chains[self._leader(parent)].append([self._leader(child)])
        self.definitions: list[Expr] = []
        self._images: dict[tuple[Part, str], str] = {}
        self._names = (f"{_REACHED}{number}" for number in itertools.count())

    def _leader(self, name: str) -> str:
        return self._leaders.get(name, name)

    def is_circular(self) -> bool:
        needs = {
            name: [link for chain in chains for link in _other_links(chain, name)]
            for name, chains in self._chains.items()
        }
        return any(Hierarchy(needs).cycles())

    def _is_composite(self, property_: Part) -> bool:
        return self._leader(directed(property_)) in self._composite

    def restated(self, axiom: Expr) -> Iterator[Expr]:
        op, args = axiom
        if not any(sort == OBJECT_PROPERTY and self._is_composite(iri) for sort, iri in entities(axiom)):
            yield axiom
        elif op in ("SubClassOf", "EquivalentClasses"):
            for below, above in (args,) if op == "SubClassOf" else (args, args[::-1]):
                yield Expr("SubClassOf", (self._class(below, False), self._class(above, True)))
        elif op == "DisjointClasses":
            yield Expr(op, tuple(self._class(each, False) for each in args))
        elif op in ("ObjectPropertyDomain", "ObjectPropertyRange") and self._is_composite(args[0]):
            name = directed(args[0]) if op.endswith("Range") else flipped(directed(args[0]))
            yield Expr("SubClassOf", (self._image(OWL.Thing, name), self._class(args[1], True)))
        elif op.endswith(("PropertyDomain", "ObjectPropertyRange")):
            yield Expr(op, (args[0], self._class(args[1], True)))
        elif op in ("ClassAssertion", "HasKey"):
            yield Expr(op, (self._class(args[0], op == "ClassAssertion"), *args[1:]))
        elif op == "NegativeObjectPropertyAssertion":
            start = next(self._names)
            yield Expr("ClassAssertion", (start, args[1]))
            yield Expr(
                "ClassAssertion", (Expr("ObjectComplementOf", (self._image(start, directed(args[0])),)), args[2])
            )
        else:
            yield axiom

    def _class(self, class_: Part, is_claimed: bool) -> Part:
        """`is_claimed` tells a class that something is said to be in from one that it is tested for."""
        if not isinstance(class_, Expr):
            return class_
        op, args = class_
        if op in ("ObjectUnionOf", "ObjectIntersectionOf", "ObjectComplementOf"):
            return Expr(op, tuple(self._class(each, is_claimed != (op == "ObjectComplementOf")) for each in args))
        if op == "ObjectExactCardinality":
            bounds = (Expr(f"Object{bound}Cardinality", args) for bound in ("Min", "Max"))
            return self._class(Expr("ObjectIntersectionOf", tuple(bounds)), is_claimed)
        if op in ("ObjectMinCardinality", "ObjectMaxCardinality"):
            return Expr(op, (*args[:2], self._class(args[2], is_claimed == (op == "ObjectMinCardinality"))))
        if op == "ObjectHasValue" and not is_claimed and self._is_composite(args[0]):
            self.definitions.append(Expr("ClassAssertion", (value := next(self._names), args[1])))
            return self._image(value, flipped(directed(args[0])))
        if op not in ("ObjectSomeValuesFrom", "ObjectAllValuesFrom"):
            return class_
        filler = self._class(args[1], is_claimed)
        if not self._is_composite(args[0]) or is_claimed != (op == "ObjectAllValuesFrom"):
            return Expr(op, (args[0], filler))
        if is_claimed:
            start = next(self._names)
            self._include(self._image(start, directed(args[0])), filler)
            return start
        return self._image(filler, flipped(directed(args[0])))

    def _include(self, below: Part, above: Part) -> None:
        if above != OWL.Thing:
            self.definitions.append(Expr("SubClassOf", (below, above)))

    def _image(self, source: Part, name: str) -> str:
        """A class that holds all that the property leads to from the source."""
        name = self._leader(name)
        if (source, name) in self._images:
            return self._images[source, name]
        image = self._images[source, name] = next(self._names)
        chains = self._chains.get(name, [])
        start = source
        if isinstance(source, Expr) or (source != OWL.Thing and any(chain[-1] == name for chain in chains)):
            self._include(source, start := next(self._names))
        property_ = Expr("ObjectInverseOf", (name[1:],)) if name[0] == "^" else name
        self._include(start, Expr("ObjectAllValuesFrom", (property_, image)))
        for chain in chains:
            # A chain that begins with its result goes on from the image; one that ends with it leads to a new start.
            origin, goal = (image if chain[0] == name else start), (start if chain[-1] == name else image)
            if goal != OWL.Thing:
                for link in _other_links(chain, name):
                    origin = self._image(origin, link)
                self._include(origin, goal)
        return image


def _other_links(chain: list[str], result: str) -> list[str]:
    """Without the result where it may stand: first, last, or alone in both places."""
    if chain == [result, result]:
        return []
    return chain[1:] if chain[0] == result else chain[:-1] if chain[-1] == result else chain
