"""Every mapping of an ontology, whichever way round it was written."""

from typing import NamedTuple

from ontopress.formats.graph import Triple
from ontopress.formats.names import is_built_in
from ontopress.model.mappings import Relation
from ontopress.model.ontology import Ontology

SAME = (Relation.EQUIVALENT, Relation.EXACT)
_CONVERSES = {Relation.BROAD: Relation.NARROW, Relation.NARROW: Relation.BROAD}


class Link(NamedTuple):
    """`relation` is how the target stands to the own term, also where the triple has the target as its subject."""

    term: str
    target: str
    relation: Relation
    triple: Triple


def links(ontology: Ontology) -> list[Link]:
    found = [Link(each.term, each.target, each.relation, each.triple) for each in ontology.mappings]
    for triple in ontology.graph.using(*ontology.mapping_predicates):
        target, predicate, term = triple
        if isinstance(target, str) and isinstance(term, str) and ontology.owns(term):
            is_outside = not target.startswith(ontology.namespaces) and target != ontology.iri
            if is_outside and not is_built_in(target):
                relation = ontology.mapping_predicates[predicate]
                found.append(Link(term, target, _CONVERSES.get(relation, relation), triple))
    return sorted(found)
