"""Links from the ontology's terms to their counterparts in other vocabularies."""

from enum import StrEnum
from typing import NamedTuple

from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL, RDFS, SKOS


class Relation(StrEnum):
    """How the target stands to the term: with BROAD, the target is the broader one."""

    EQUIVALENT = "equivalent"
    EXACT = "exact"
    CLOSE = "close"
    BROAD = "broad"
    NARROW = "narrow"
    RELATED = "related"


STANDARD_MAPPING_PREDICATES = {
    OWL.equivalentClass: Relation.EQUIVALENT,
    OWL.equivalentProperty: Relation.EQUIVALENT,
    OWL.sameAs: Relation.EQUIVALENT,
    RDFS.subClassOf: Relation.BROAD,
    RDFS.subPropertyOf: Relation.BROAD,
    SKOS.exactMatch: Relation.EXACT,
    SKOS.closeMatch: Relation.CLOSE,
    SKOS.broadMatch: Relation.BROAD,
    SKOS.narrowMatch: Relation.NARROW,
    SKOS.relatedMatch: Relation.RELATED,
}


SAME = (Relation.EQUIVALENT, Relation.EXACT)
CONVERSES = {Relation.BROAD: Relation.NARROW, Relation.NARROW: Relation.BROAD}


class TermMapping(NamedTuple):
    """`relation` is how the target stands to the own term, also where the triple has the target as its subject."""

    term: str
    target: str
    relation: Relation
    triple: Triple

    @property
    def predicate(self) -> str:
        return self.triple[1]
