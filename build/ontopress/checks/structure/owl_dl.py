"""OWL 2 DL's limits on reserved names and on properties (https://www.w3.org/TR/owl2-syntax/, sections 5 and 11)."""

from collections.abc import Iterator

from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES, Mentions
from ontopress.checks.structure import standard_names
from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS, is_built_in
from ontopress.model.findings import Detail, Finding
from ontopress.model.kinds import DECLARATIONS, Kind, built_in_kind
from ontopress.model.logic import property_links
from ontopress.model.logic.expressions import Axiom
from ontopress.model.logic.simple_properties import misuses
from ontopress.model.ontology import Ontology


def non_simple_properties(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    for axiom, property_, cause in misuses(ontology.axioms):
        name, owner = ontology.curie(property_), mentions.owner(axiom.triple[0])
        yield Finding(
            property_,
            f"{name} is transitive or follows from a chain, so OWL 2 DL does not allow this: "
            + ontology.words(axiom.expr),
            f"remove one of the two statements, or say it of a sub-property of {name} that is not transitive",
            ontology.graph.place(axiom.triple),
            (owner,) if owner and owner != property_ else (),
            (_detail(ontology, cause),),
        )


def _detail(ontology: Ontology, axiom: Axiom) -> Detail:
    return Detail(ontology.words(axiom.expr), ontology.graph.place(axiom.triple))


def irregular_chains(ontology: Ontology) -> Iterator[Finding]:
    for axiom, result, circular in property_links.irregular_chains(ontology.axioms):
        yield Finding(
            result,
            f"the chain depends on its own result through {ontology.curie(circular)}, "
            f"which OWL 2 DL does not allow: {ontology.words(axiom.expr)}",
            "remove the chain, or let its result appear only as its first or its last link",
            ontology.graph.place(axiom.triple),
            (circular,) if circular != result else (),
        )


def reserved_names(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    for iri in sorted(filter(is_built_in, ontology.graph.iris)):
        name = ontology.curie(iri)
        if ontology.owns(iri):
            continue
        if standard_names.is_unknown(iri):
            if not standard_names.meant_by(iri):
                message = f"{name} is in a namespace that is reserved for the standard, which has no such name"
                mend = "remove it, or use a term from another namespace"
                yield Finding(iri, message, mend, mentions.first_place(mentions.of(iri)))
            continue
        if triples := [triple for triple in ontology.graph.statements(iri) if _redefines(triple)]:
            message = f"{name} is given a meaning of its own here, but OWL 2 DL reserves it"
            yield Finding(iri, message, "say it of a term of your own", mentions.first_place(triples))
        # Library vocabularies write rdfs:Resource for "anything", and the reasoner is given owl:Thing for it.
        if not built_in_kind(iri) and iri not in (RDFS.Resource, RDF.nil):
            uses = [t for t in ontology.graph.pointing_to(iri) if t[1] in LOGICAL_PREDICATES and t[1] != RDF.type]
            for owner, triples in mentions.by_owner(uses).items():
                if owner and ontology.owns(owner) and _is_owl_term(ontology, owner):
                    message = f"an axiom on {ontology.curie(owner)} uses {name}, which OWL 2 DL reserves"
                    mend = "use a class or property of your own in its place"
                    yield Finding(owner, message, mend, mentions.first_place(triples), (iri,))


def _redefines(triple: Triple) -> bool:
    iri, predicate, value = triple
    if predicate == RDF.type:
        kind = DECLARATIONS.get(value)
        is_owl = value in OWL and kind in (Kind.OBJECT_PROPERTY, Kind.DATATYPE_PROPERTY)
        return is_owl and kind is not built_in_kind(iri)
    return predicate in LOGICAL_PREDICATES and not built_in_kind(iri) and value != RDFS.Resource


def _is_owl_term(ontology: Ontology, iri: str) -> bool:
    """A plain RDFS vocabulary does not claim to be OWL, and an annotation property's range is free."""
    types = ontology.graph.objects(iri, RDF.type)
    return any(each in OWL for each in types) and OWL.AnnotationProperty not in types
