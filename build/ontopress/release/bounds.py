"""Whether one domain or range lies within another, as far as stated links show."""

from collections.abc import Iterable

from ontopress.formats.graph.names import OWL, RDFS
from ontopress.model.logic.expressions import Part, alternatives
from ontopress.model.ontology import Ontology

EVERYTHING = frozenset({OWL.Thing, RDFS.Resource, RDFS.Literal, OWL.topObjectProperty, OWL.topDataProperty})


def is_within(ontology: Ontology, bounds: Iterable[Part], outer: Part) -> bool:
    """Several `bounds` hold at once, so it is enough that one of them lies within."""
    allowed = set(alternatives(outer))

    def is_allowed(part: Part) -> bool:
        return not allowed.isdisjoint(ontology.ancestors(part) if isinstance(part, str) else [part])

    return not allowed.isdisjoint(EVERYTHING) or any(all(map(is_allowed, alternatives(each))) for each in bounds)
