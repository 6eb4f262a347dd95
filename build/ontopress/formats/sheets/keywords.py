"""The words that a sheet may use without a prefix, and what the cells of the standard predicates hold."""

import re

from ontopress.formats.graph.names import DC, DCT, OWL, RDF, RDFS, SKOS, VANN

ID_HEADERS = ("id", "iri", "uri", "curie")
# A row of this type declares the prefix in its id cell, for the IRI in this column.
PREFIX_TYPE = "prefix"
NAMESPACE_HEADER = "namespace"


def _named(namespace: str, names: str) -> dict[str, str]:
    return {name: namespace + name for name in names.split()}


_TEXT_HEADERS = {
    **_named(RDFS.iri, "label comment"),
    **_named(SKOS.iri, "definition prefLabel altLabel scopeNote example"),
    **_named(DCT.iri, "title description"),
}
_LINK_HEADERS = {
    "type": RDF.type,
    **_named(RDFS.iri, "subClassOf subPropertyOf domain range seeAlso isDefinedBy"),
    **_named(OWL.iri, "inverseOf disjointWith equivalentClass equivalentProperty"),
    **_named(SKOS.iri, "exactMatch closeMatch broadMatch narrowMatch relatedMatch"),
    "replacedBy": DCT.isReplacedBy,
}
PLAIN_HEADERS = _TEXT_HEADERS | _LINK_HEADERS | {"deprecated": OWL.deprecated}

LIST_PREDICATES = frozenset(OWL.all("unionOf intersectionOf oneOf disjointUnionOf propertyChainAxiom hasKey"))
LINK_PREDICATES = LIST_PREDICATES.union(
    _LINK_HEADERS.values(),
    OWL.all("imports versionIRI priorVersion sameAs differentFrom complementOf propertyDisjointWith"),
    SKOS.all("broader narrower related inScheme topConceptOf hasTopConcept"),
)
TEXT_PREDICATES = frozenset(_TEXT_HEADERS.values()).union(
    SKOS.all("hiddenLabel notation note changeNote editorialNote historyNote"),
    DCT.all("abstract alternative identifier created issued modified date bibliographicCitation"),
    DC.all("title description identifier date"),
    VANN.all("preferredNamespacePrefix preferredNamespaceUri"),
    [OWL.versionInfo],
)

_CHARACTERISTICS = ("symmetric", "asymmetric", "transitive", "reflexive", "irreflexive", "inverse functional")
TYPE_WORDS: dict[str, tuple[str, ...]] = {
    "class": (OWL.Class,),
    "object property": (OWL.ObjectProperty,),
    "datatype property": (OWL.DatatypeProperty,),
    "data property": (OWL.DatatypeProperty,),
    "annotation property": (OWL.AnnotationProperty,),
    "property": (RDF.Property,),
    "functional property": (OWL.FunctionalProperty,),
    "individual": (OWL.NamedIndividual,),
    "named individual": (OWL.NamedIndividual,),
    "datatype": (RDFS.Datatype,),
    "ontology": (OWL.Ontology,),
    **{
        f"{word} property": (OWL.ObjectProperty, OWL[word.title().replace(" ", "") + "Property"])
        for word in _CHARACTERISTICS
    },
}


def squeezed(word: str) -> str:
    """The same for subClassOf, Subclass of and SUB_CLASS_OF."""
    return re.sub(r"[\s_-]", "", word).casefold()
