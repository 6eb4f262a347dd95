"""Compares a class of the ontology with an upstream class, through the ontology's own class mappings."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from ontopress.formats.graph.names import RDFS, is_built_in
from ontopress.formats.owl.axioms import Expression, Part, alternatives
from ontopress.model.habits import SAME, Relation
from ontopress.model.ontology import Ontology, TermMapping
from ontopress.upstream.vocabularies import Upstream


def domains(ontology: Ontology, property_: str) -> list[Expression]:
    """Those that are stated; failing that, those of the properties above it."""
    return ontology.expressions(property_, RDFS.domain) or [
        domain for each in sorted(ontology.ancestors(property_)) for domain in ontology.expressions(each, RDFS.domain)
    ]


class Counterparts:
    def __init__(self, ontology: Ontology, upstream: Upstream) -> None:
        self._ontology, self._upstream = ontology, upstream
        self._from: defaultdict[str, list[TermMapping]] = defaultdict(list)
        self._to: defaultdict[str, list[TermMapping]] = defaultdict(list)
        self._wider: defaultdict[str, list[str]] = defaultdict(list)
        for link in ontology.mappings:
            if link.relation in (*SAME, Relation.NARROW):
                self._wider[link.target].append(link.term)
            if link.relation is not Relation.RELATED:
                self._from[link.term].append(link)
                self._to[link.target].append(link)

    def are_apart(self, own: Expression, theirs: Expression, is_close: bool) -> bool:
        """Whether no alternative of the one can be an alternative of the other."""
        return all(
            isinstance(one, str)
            and isinstance(other, str)
            and (self._is_excluded(one, other) or self._lies_elsewhere(one, other, is_close))
            for one in alternatives(own)
            for other in alternatives(theirs)
        )

    def own_classes(self, theirs: str) -> list[str]:
        """The own classes that mean the same as an upstream class."""
        return sorted({each.term for each in self._to.get(theirs, ()) if each.relation in SAME})

    def _is_excluded(self, own: str, theirs: str) -> bool:
        """Whether the own class is disjoint with an own class that takes in the whole of the upstream one."""
        above = self._upstream.ontology.ancestors(theirs)
        if not any(self._are_disjoint(own, term) for each in above for term in self._wider.get(each, ())):
            return False
        # Own classes may divide an upstream class between them, each being mapped to the whole.
        ancestors = self._ontology.ancestors
        return not any(own in ancestors(link.term) or link.term in ancestors(own) for link in self._to.get(theirs, ()))

    def _lies_elsewhere(self, own: str, theirs: str, is_close: bool) -> bool:
        """A class with no counterpart in that vocabulary, such as a title, may carry the details of anything."""
        ancestors = self._upstream.ontology.ancestors
        counterparts = self._covering(own, theirs) or self._beside(theirs, (each.target for each in self._from[own]))
        if not counterparts or any(each in ancestors(theirs) or theirs in ancestors(each) for each in counterparts):
            return False
        if not is_close:
            return True
        # A close match may move a value between a thing and the node for its details, but not to a rival kind of thing.
        family = {each for each in ancestors(theirs) if not is_built_in(each)}
        return any(not family.isdisjoint(ancestors(each)) for each in counterparts) or any(
            self._are_disjoint(own, link.term) for link in self._to.get(theirs, ())
        )

    def _covering(self, own: str, like: str) -> set[str]:
        """The narrowest classes in the vocabulary of `like` that the own class lies within."""
        vocabulary = self._upstream.ontology
        above = self._ontology.ancestors(own)
        mapped = {
            link.target for each in above for link in self._from.get(each, ()) if link.relation is not Relation.NARROW
        }
        found = self._beside(like, (each for start in above | mapped for each in vocabulary.ancestors(start)))
        return {each for each in found if not any(_is_under(vocabulary, other, each) for other in found)}

    def _beside(self, like: str, iris: Iterable[str]) -> set[str]:
        pin, declared = self._upstream.pin_for(like), self._upstream.ontology.declared
        return {iri for iri in set(iris) if pin and iri in declared and self._upstream.pin_for(iri) is pin}

    def _are_disjoint(self, one: str, other: str) -> bool:
        above_one, above_other = self._ontology.ancestors(one), self._ontology.ancestors(other)
        axioms = {number for each in above_one - above_other for number in self._disjoint_in.get(each, ())}
        return any(not axioms.isdisjoint(self._disjoint_in.get(each, ())) for each in above_other - above_one)

    @cached_property
    def _disjoint_in(self) -> Mapping[Part, list[int]]:
        """For each class, the numbers of the disjointness axioms that it is in."""
        found: dict[Part, list[int]] = {}
        for number, (expr, _) in enumerate(self._ontology.axioms):
            if expr.op in ("DisjointClasses", "DisjointUnion"):
                for member in expr.args[1:] if expr.op == "DisjointUnion" else expr.args:
                    found.setdefault(member, []).append(number)
        return found


def _is_under(ontology: Ontology, one: str, other: str) -> bool:
    return other in ontology.ancestors(one) and one not in ontology.ancestors(other)
