"""Where an IRI is used, and whose statement that is."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import cast

from ontopress.errors import Place
from ontopress.formats.graph import Graph, Literal, Node, Resource, Triple, node_order
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.model.findings import Detail
from ontopress.model.ontology import Ontology

# The predicates whose value is a class, a datatype or a property, or a member of a list of them.
LOGICAL_PREDICATES = frozenset(
    {
        *RDF.all("type first"),
        *RDFS.all("subClassOf subPropertyOf domain range"),
        *OWL.all("equivalentClass equivalentProperty disjointWith propertyDisjointWith inverseOf complementOf"),
        *OWL.all("onProperty onClass onDataRange onDatatype someValuesFrom allValuesFrom datatypeComplementOf"),
        OWL.assertionProperty,
    }
)
# The local names of predicates whose value is a web page.
TO_WEB_PAGES = frozenset({"homepage", "page", "landingPage", "url"})


class Mentions:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._owners: dict[Resource, str | None] = {}

    def of(self, iri: str) -> list[Triple]:
        """Every statement that has the IRI in it."""
        return list(self.one_by_one(iri))

    def one_by_one(self, iri: str) -> Iterator[Triple]:
        """For a search that ends early: a predicate may be in most of the graph's statements."""
        graph = self.graph
        return chain(graph.statements(iri), graph.pointing_to(iri), graph.using(iri), self.by_datatype.get(iri, ()))

    def as_values(self, iris: Iterable[str], predicates: Iterable[str]) -> dict[Node, list[Triple]]:
        """For each IRI, the statements that lead to it through the predicates. It needs no index of all values."""
        found: dict[Node, list[Triple]] = {iri: [] for iri in iris}
        for triple in self.graph.using(*predicates) if found else ():
            if triple[2] in found:
                found[triple[2]].append(triple)
        return {iri: in_order(triples) for iri, triples in found.items()}

    @cached_property
    def by_datatype(self) -> dict[str, list[Triple]]:
        found: dict[str, list[Triple]] = {}
        typed = [each for each in self.graph.places if isinstance(each[2], Literal) and each[2].datatype]
        for triple in in_order(typed):
            found.setdefault(cast(Literal, triple[2]).datatype, []).append(triple)
        return found

    def owner(self, subject: Resource) -> str | None:
        """The named resource that a blank node helps to describe. An IRI is its own owner."""
        path: dict[Resource, None] = {}
        node: Resource | None = subject
        while node is not None and not isinstance(node, str) and node not in path and node not in self._owners:
            path[node] = None
            leading = in_order(self.graph.leading_to_blanks.get(node, ()))
            above = [*self.graph.linked(node, OWL.annotatedSource), *(triple[0] for triple in leading)]
            node = above[0] if above else None
        found = node if node is None or isinstance(node, str) else self._owners.get(node)
        self._owners |= dict.fromkeys(path, found)
        return found

    def by_owner(self, triples: Iterable[Triple]) -> dict[str | None, list[Triple]]:
        grouped: dict[str | None, list[Triple]] = {}
        for triple in triples:
            grouped.setdefault(self.owner(triple[0]), []).append(triple)
        return grouped

    def first_place(self, triples: Iterable[Triple]) -> Place | None:
        places = filter(None, map(self.graph.place, triples))
        return min(places, key=_position, default=None)

    def term_and_place(
        self, focus: Node | None, predicate: Node | None, value: Node | None
    ) -> tuple[str | None, Place | None]:
        """Whose a result is, and the statement that it names; failing that, where its subject is declared."""
        if focus is None or isinstance(focus, Literal):
            return None, None
        statements = self.graph.statements(focus) if predicate or value else []
        named = [each for each in statements if predicate in (None, each[1]) and value in (None, each[2])]
        return self.owner(focus), self.first_place(named) or self.graph.place_of(focus)


def in_order(triples: Iterable[Triple]) -> list[Triple]:
    return sorted(triples, key=lambda triple: tuple(map(node_order, triple)))


def statement_detail(ontology: Ontology, triple: Triple) -> Detail:
    return Detail(" ".join(map(ontology.words, triple)), ontology.graph.place(triple))


def in_reading_order(details: Iterable[Detail]) -> tuple[Detail, ...]:
    """Of statements that cannot all stay, the last is the likeliest newcomer."""
    return tuple(sorted(details, key=lambda detail: _position(detail.place)))


def _position(place: Place | None) -> tuple[str, int]:
    return (place.file, place.line or 0) if place else ("", 0)
