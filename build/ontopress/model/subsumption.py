"""Whether one class expression or data range lies within another, as far as the stated axioms show. No reasoner."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.owl.axioms import Expr, Part, alternatives, conjuncts
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.ontology import Ontology

ANYTHING = (OWL.Thing, RDFS.Resource, RDFS.Literal)
_DEEPEST = 40


class Subsumption:
    """With `doubt`, what only a reasoner or another vocabulary could settle counts as within."""

    def __init__(self, ontology: Ontology, doubt: bool = False) -> None:
        self._ontology, self._doubt = ontology, doubt
        self._answers: dict[tuple[Part, Part], bool] = {}
        self._below: dict[tuple[str, ...], frozenset[str]] = {}

    def within(self, specific: Part, general: Part, depth: int = 0) -> bool:
        if general in ANYTHING or specific in (general, OWL.Nothing):
            return True
        if depth > _DEEPEST:
            return self._doubt
        if (specific, general) not in self._answers:
            # Definitions may run in a circle.
            self._answers[specific, general] = False
            self._answers[specific, general] = self._decide(specific, general, depth + 1)
        return self._answers[specific, general]

    def outside(self, specific: Part, general: Part) -> list[Part]:
        """The alternatives of `specific` that do not lie within `general`."""
        return [
            each
            for each in alternatives(specific)
            if not self.within(each, general)
            if not self._doubt or any(isinstance(part, str) for part in conjuncts(each))
        ]

    def below(self, names: tuple[str, ...]) -> frozenset[str]:
        """The named classes that lie within the union of these, themselves included. Doubt has no part in it."""
        if names not in self._below:
            found, pending = set(names), list(names)
            while pending:
                current = pending.pop()
                covered = [whole for whole, parts in self._covers.get(current, ()) if parts <= found]
                new = {*self.hierarchy.children.get(current, ()), *covered} - found
                found |= new
                pending += new
            self._below[names] = frozenset(found)
        return self._below[names]

    @cached_property
    def hierarchy(self) -> Hierarchy:
        """The links between named classes, also those that a union or an intersection states."""
        return Hierarchy({name: _names(parts) for name, parts in self._wider.items()})

    def _decide(self, specific: Part, general: Part, depth: int) -> bool:
        if len(options := alternatives(specific)) > 1:
            return all(self.within(each, general, depth) for each in options)
        if len(parts := conjuncts(general)) > 1:
            return all(self.within(specific, each, depth) for each in parts)
        if isinstance(general, str):
            if isinstance(specific, str) and self._is_under(specific, general):
                return True
            names = (general, *self._ontology.term(general).equivalents)
            narrower = [each for name in names for each in self._definitions.get(name, ())]
        elif len(narrower := alternatives(general)) == 1 and self._doubt:
            return True
        if any(self.within(specific, each, depth) for each in narrower if each != general):
            return True
        return any(self.within(each, general, depth) for each in self._expressions_above(specific))

    def _is_under(self, specific: str, general: str) -> bool:
        ontology = self._ontology
        if general in ontology.ancestors(specific) or general in self.hierarchy.above(specific):
            return True
        if not self._doubt:
            return False
        # Two borrowed classes may be linked in their own vocabulary.
        above = ontology.ancestors(specific) | self.hierarchy.above(specific)
        if ontology.owns(general):
            return not ontology.owns(specific) and not all(map(ontology.owns, ontology.term(general).equivalents))
        return any(not ontology.owns(each) and each not in ANYTHING for each in above)

    def _expressions_above(self, specific: Part) -> list[Part]:
        if not isinstance(specific, str):
            return [each for each in conjuncts(specific) if each != specific]
        names = sorted(self.hierarchy.above(specific))
        return [each for name in names for each in self._wider.get(name, ()) if not isinstance(each, str)]

    @cached_property
    def _wider(self) -> Mapping[str, list[Part]]:
        """What each named class is stated to lie within, with intersections taken apart."""
        found: dict[str, list[Part]] = {}
        for axiom in self._ontology.class_axioms:
            for narrower, wider in inclusions(axiom.expr):
                for name in _names(alternatives(narrower)):
                    found.setdefault(name, []).extend(conjuncts(wider))
        return found

    @cached_property
    def _definitions(self) -> Mapping[str, list[Part]]:
        """The expressions that are stated to lie within each named class."""
        found: dict[str, list[Part]] = {}
        for axiom in self._ontology.class_axioms:
            for narrower, wider in inclusions(axiom.expr):
                if isinstance(wider, str) and not isinstance(narrower, str):
                    found.setdefault(wider, []).append(narrower)
        return found

    @cached_property
    def _covers(self) -> Mapping[str, list[tuple[str, frozenset[str]]]]:
        """For each member of a union of names, the classes that the union covers, each with the union."""
        found: dict[str, list[tuple[str, frozenset[str]]]] = {}
        for whole, parts in self._wider.items():
            for options in map(alternatives, parts):
                if len(_names(options)) == len(options) > 1:
                    for member in (union := frozenset(_names(options))):
                        found.setdefault(member, []).append((whole, union))
        return found


def inclusions(axiom: Expr) -> Iterator[tuple[Part, Part]]:
    """What an axiom says of classes, as pairs of a narrower and a wider one."""
    if axiom.op == "SubClassOf":
        yield axiom.args[0], axiom.args[1]
    elif axiom.op in ("EquivalentClasses", "DisjointUnion"):
        first, *others = axiom.args
        for other in [Expr("ObjectUnionOf", tuple(others))] if axiom.op == "DisjointUnion" else others:
            yield from ((first, other), (other, first))


def _names(parts: list[Part]) -> list[str]:
    return [each for each in parts if isinstance(each, str)]
