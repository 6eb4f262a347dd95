"""Compares a class of the ontology with an upstream class, through the ontology's own class mappings."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from ontopress.formats.names import RDFS
from ontopress.model.expressions import Expression, Part, alternatives
from ontopress.model.mappings import Relation
from ontopress.model.ontology import Ontology
from ontopress.upstream.links import Link, links
from ontopress.upstream.vocabularies import Upstream


def domains(ontology: Ontology, property_: str) -> list[Expression]:
    """Those that are stated; failing that, those of the properties above it."""
    above = sorted(ontology.ancestors(property_))
    stated = ontology.expressions(property_, RDFS.domain)
    return stated or [domain for each in above for domain in ontology.expressions(each, RDFS.domain)]


class Counterparts:
    def __init__(self, ontology: Ontology, upstream: Upstream) -> None:
        self._ontology, self._upstream = ontology, upstream
        self._from: defaultdict[str, list[Link]] = defaultdict(list)
        self._to: defaultdict[str, list[Link]] = defaultdict(list)
        for link in links(ontology):
            if link.relation is not Relation.RELATED:
                self._from[link.term].append(link)
                self._to[link.target].append(link)
        self._verdicts: dict[tuple[str, str], bool] = {}

    def are_apart(self, own: Expression, theirs: Expression) -> bool:
        """Whether the mappings show that no alternative of the one is an alternative of the other."""
        return all(
            isinstance(one, str) and isinstance(other, str) and self._classes_are_apart(one, other)
            for one in alternatives(own)
            for other in alternatives(theirs)
        )

    def own_classes(self, theirs: str) -> list[str]:
        """The own classes that stand for an upstream class, without those that are under another of them."""
        mapped = self._to.get(theirs, [])
        same = [link for link in mapped if link.relation in (Relation.EQUIVALENT, Relation.EXACT)]
        terms = {link.term for link in same or mapped}
        return sorted(term for term in terms if not any(_is_under(self._ontology, term, other) for other in terms))

    def _classes_are_apart(self, own: str, theirs: str) -> bool:
        if (own, theirs) not in self._verdicts:
            self._verdicts[own, theirs] = self._judge(own, theirs)
        return self._verdicts[own, theirs]

    def _judge(self, own: str, theirs: str) -> bool:
        """A class with no counterpart in that vocabulary may be a part of anything, unless it is declared disjoint."""
        vocabulary = self._upstream.ontology
        if counterparts := self._covering(own, theirs) or self._covered(own, theirs):
            above = vocabulary.ancestors(theirs)
            return not any(each in above or theirs in vocabulary.ancestors(each) for each in counterparts)
        carried = self.own_classes(theirs)
        return bool(carried) and all(self._are_disjoint(own, each) for each in carried)

    def _covering(self, own: str, like: str) -> set[str]:
        """The narrowest classes in the vocabulary of `like` that the own class lies within."""
        vocabulary = self._upstream.ontology
        above = self._ontology.ancestors(own)
        mapped = {
            link.target for each in above for link in self._from.get(each, ()) if link.relation is not Relation.NARROW
        }
        found = self._beside(like, (each for start in above | mapped for each in vocabulary.ancestors(start)))
        return {each for each in found if not any(_is_under(vocabulary, other, each) for other in found)}

    def _covered(self, own: str, like: str) -> set[str]:
        """The classes in the vocabulary of `like` that the own class, or one under it, is mapped to."""
        below = [term for term in self._from if own in self._ontology.ancestors(term)]
        return self._beside(like, (link.target for term in below for link in self._from[term]))

    def _beside(self, like: str, iris: Iterable[str]) -> set[str]:
        pin, declared = self._upstream.pin_for(like), self._upstream.ontology.declared
        return {iri for iri in set(iris) if pin and iri in declared and self._upstream.pin_for(iri) is pin}

    def _are_disjoint(self, one: str, other: str) -> bool:
        above_one, above_other = self._ontology.ancestors(one), self._ontology.ancestors(other)
        return any(
            not above_one.isdisjoint(classes) and not (above_other - above_one).isdisjoint(classes)
            for classes in self._disjoint_sets
        )

    @cached_property
    def _disjoint_sets(self) -> list[tuple[Part, ...]]:
        return [
            expr.args[expr.op == "DisjointUnion" :]
            for expr, _ in self._ontology.axioms
            if expr.op in ("DisjointClasses", "DisjointUnion")
        ]


def _is_under(ontology: Ontology, one: str, other: str) -> bool:
    return other in ontology.ancestors(one) and one not in ontology.ancestors(other)
