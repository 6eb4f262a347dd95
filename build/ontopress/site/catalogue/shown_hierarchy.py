"""The stated hierarchy, and the fewest inferred links that complete it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ontopress.formats.graph import Graph
from ontopress.formats.graph.names import OWL, RDF, RDFS, SKOS
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term

TOP = frozenset({OWL.Thing, RDFS.Resource, OWL.topObjectProperty, OWL.topDataProperty})
_BOTTOM = frozenset({OWL.Nothing, OWL.bottomObjectProperty, OWL.bottomDataProperty})


class Kin(NamedTuple):
    iri: str
    inferred: bool = False


class ShownHierarchy:
    """Inferred links are kept only between `terms`: those to other vocabularies repeat the mappings."""

    def __init__(self, ontology: Ontology, inferred: Graph, terms: Mapping[str, Term]) -> None:
        self._ontology, self._inferred, self._terms = ontology, inferred, terms
        self._above: dict[str, set[str]] = {}
        self._inverses: dict[str, list[Kin]] = {}
        self.unsatisfiable = {iri for iri in terms if not _BOTTOM.isdisjoint(self._concluded(iri).parents)}
        self.parents = {iri: self._parents(term) for iri, term in terms.items()}
        self.equivalents = {
            iri: self._links(iri, t.equivalents, self._concluded(iri).equivalents) for iri, t in terms.items()
        }
        self.types = {iri: self._types(iri) for iri in terms}
        self.children = _reversed(self.parents)
        self.members = _reversed(self.types)
        self._links_up = Hierarchy(
            {iri: [each.iri for each in (*self.equivalents[iri], *self.parents[iri])] for iri in terms}
        )

    def inverses(self, iri: str) -> list[Kin]:
        if iri not in self._inverses:
            self._inverses[iri] = self._links(iri, self._terms[iri].inverses, self._concluded(iri).inverses)
        return self._inverses[iri]

    def ancestors(self, iri: str) -> list[str]:
        """All that is above the term or equivalent to it, nearest first."""
        return self._links_up.ancestors(iri)

    def lineage(self, iri: str, length: int) -> list[str]:
        """One way down to the term, through at most `length` terms with pages, own ones by preference."""
        line = [iri]
        while len(line) <= length:
            above = [link.iri for link in self.parents[line[-1]] if link.iri in self._terms and link.iri not in line]
            if not above:
                break
            line.append(next(filter(self._ontology.owns, above), above[0]))
        return line[:0:-1]

    def _concluded(self, iri: str) -> Term:
        return Term(iri, frozenset(), self._inferred)

    def _links(self, iri: str, stated: Sequence[str], concluded: Sequence[str]) -> list[Kin]:
        new = [each for each in concluded if each != iri and each not in stated and self._is_shown(iri, each)]
        return [*map(Kin, stated), *(Kin(each, True) for each in new)]

    def _is_shown(self, iri: str, other: str) -> bool:
        # Anything at all follows from a contradiction.
        return other in self._terms and iri not in self.unsatisfiable and other not in self.unsatisfiable

    def _parents(self, term: Term) -> list[Kin]:
        stated = [parent for parent in term.parents if parent not in TOP]
        concluded = [each for each in self._concluded(term.iri).parents if term.iri not in self._all_above(each)]
        return self._links(term.iri, stated, self._lowest_new(term.iri, stated, concluded))

    def _types(self, iri: str) -> list[Kin]:
        stated = [each for each in self._ontology.graph.linked(iri, RDF.type) if each not in OWL and each not in RDFS]
        stated = [each for each in stated if each not in (RDF.Property, SKOS.Concept)]
        return self._links(iri, stated, self._lowest_new(iri, stated, self._inferred.linked(iri, RDF.type)))

    def _lowest_new(self, iri: str, stated: Sequence[str], concluded: Sequence[str]) -> list[str]:
        """The concluded terms that neither the stated ones nor each other lead up to."""
        if not concluded:
            return []
        given = set(stated).union(*map(self._all_above, stated))
        new = [each for each in concluded if each not in given and self._is_shown(iri, each)]
        return [
            each
            for each in new
            if not any(each in self._all_above(other) and other not in self._all_above(each) for other in new)
        ]

    def _all_above(self, iri: str) -> set[str]:
        if iri not in self._above:
            concluded = self._concluded(iri)
            self._above[iri] = self._ontology.ancestors(iri).union(concluded.parents, concluded.equivalents)
        return self._above[iri]


def _reversed(links: Mapping[str, Sequence[Kin]]) -> dict[str, list[Kin]]:
    found: defaultdict[str, list[Kin]] = defaultdict(list)
    for iri, targets in links.items():
        for target in targets:
            found[target.iri].append(Kin(iri, target.inferred))
    return dict(found)
