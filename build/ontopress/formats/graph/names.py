"""The standard vocabularies: their IRIs, as `RDFS.label` or `OWL["real"]`, and the names that each defines."""


class Namespace:
    def __init__(self, iri: str) -> None:
        self.iri = iri

    def __getattr__(self, name: str) -> str:
        if name.startswith("__"):
            raise AttributeError(name)
        # Stored, so that the next look-up is a plain attribute.
        self.__dict__[name] = iri = self.iri + name
        return iri

    def __getitem__(self, name: str) -> str:
        return self.iri + name

    def __contains__(self, node: object) -> bool:
        return isinstance(node, str) and node.startswith(self.iri)

    def all(self, names: str) -> tuple[str, ...]:
        """The IRIs of the space-separated names."""
        return tuple(self.iri + name for name in names.split())


RDF = Namespace("http://www.w3.org/1999/02/22-rdf-syntax-ns#")
RDFS = Namespace("http://www.w3.org/2000/01/rdf-schema#")
OWL = Namespace("http://www.w3.org/2002/07/owl#")
XSD = Namespace("http://www.w3.org/2001/XMLSchema#")
SKOS = Namespace("http://www.w3.org/2004/02/skos/core#")
DCT = Namespace("http://purl.org/dc/terms/")
DC = Namespace("http://purl.org/dc/elements/1.1/")
VANN = Namespace("http://purl.org/vocab/vann/")
SH = Namespace("http://www.w3.org/ns/shacl#")
SCHEMA = Namespace("https://schema.org/")
SCHEMA_HTTP = Namespace("http://schema.org/")
OBO = Namespace("http://purl.obolibrary.org/obo/")

STANDARD_PREFIXES = {
    "cc": "http://creativecommons.org/ns#",
    "dc": DC.iri,
    "dct": DCT.iri,
    "foaf": "http://xmlns.com/foaf/0.1/",
    "obo": OBO.iri,
    "owl": OWL.iri,
    "prov": "http://www.w3.org/ns/prov#",
    "rdf": RDF.iri,
    "rdfs": RDFS.iri,
    "schema": SCHEMA.iri,
    "sh": SH.iri,
    "skos": SKOS.iri,
    "vann": VANN.iri,
    "xsd": XSD.iri,
}

_BUILT_IN = (RDF.iri, RDFS.iri, OWL.iri, XSD.iri)


def is_built_in(node: object) -> bool:
    """Whether the node belongs to RDF, RDFS, OWL or XML Schema themselves."""
    return isinstance(node, str) and node.startswith(_BUILT_IN)


_DUBLIN_CORE = """contributor coverage creator date description format identifier language publisher relation rights
    source subject title type"""
_FACETS = """enumeration explicitTimezone fractionDigits length maxExclusive maxInclusive maxLength minExclusive
    minInclusive minLength pattern totalDigits whiteSpace"""
FACETS = XSD.all(_FACETS)
_NAMES = {
    RDF.iri: """Alt Bag CompoundLiteral HTML JSON List PlainLiteral Property Seq Statement XMLLiteral direction first
        langRange langString language nil object predicate rest subject type value""",
    RDFS.iri: """Class Container ContainerMembershipProperty Datatype Literal Resource comment domain isDefinedBy label
        member range seeAlso subClassOf subPropertyOf""",
    OWL.iri: """AllDifferent AllDisjointClasses AllDisjointProperties Annotation AnnotationProperty AsymmetricProperty
        Axiom Class DataRange DatatypeProperty DeprecatedClass DeprecatedProperty FunctionalProperty
        InverseFunctionalProperty IrreflexiveProperty NamedIndividual NegativePropertyAssertion Nothing ObjectProperty
        Ontology OntologyProperty ReflexiveProperty Restriction SymmetricProperty Thing TransitiveProperty
        allValuesFrom annotatedProperty annotatedSource annotatedTarget assertionProperty backwardCompatibleWith
        bottomDataProperty bottomObjectProperty cardinality complementOf datatypeComplementOf deprecated differentFrom
        disjointUnionOf disjointWith distinctMembers equivalentClass equivalentProperty hasKey hasSelf hasValue imports
        incompatibleWith intersectionOf inverseOf maxCardinality maxQualifiedCardinality members minCardinality
        minQualifiedCardinality onClass onDataRange onDatatype onProperties onProperty oneOf priorVersion
        propertyChainAxiom propertyDisjointWith qualifiedCardinality rational real sameAs someValuesFrom
        sourceIndividual targetIndividual targetValue topDataProperty topObjectProperty unionOf versionIRI versionInfo
        withRestrictions""",
    XSD.iri: f"""{_FACETS} ENTITIES ENTITY ID IDREF IDREFS NCName NMTOKEN NMTOKENS NOTATION Name QName anyAtomicType
        anySimpleType anyType anyURI base64Binary boolean byte date dateTime dateTimeStamp dayTimeDuration decimal
        double duration float gDay gMonth gMonthDay gYear gYearMonth hexBinary int integer language long negativeInteger
        nonNegativeInteger nonPositiveInteger normalizedString positiveInteger short string time token unsignedByte
        unsignedInt unsignedLong unsignedShort yearMonthDuration""",
    SKOS.iri: """Collection Concept ConceptScheme OrderedCollection altLabel broadMatch broader broaderTransitive
        changeNote closeMatch definition editorialNote exactMatch example hasTopConcept hiddenLabel historyNote inScheme
        mappingRelation member memberList narrowMatch narrower narrowerTransitive notation note prefLabel related
        relatedMatch scopeNote semanticRelation topConceptOf""",
    DC.iri: _DUBLIN_CORE,
    DCT.iri: f"""{_DUBLIN_CORE} Agent AgentClass BibliographicResource Box DCMIType DDC FileFormat Frequency IMT ISO3166
        ISO639-2 ISO639-3 Jurisdiction LCC LCSH LicenseDocument LinguisticSystem Location LocationPeriodOrJurisdiction
        MESH MediaType MediaTypeOrExtent MethodOfAccrual MethodOfInstruction NLM Period PeriodOfTime PhysicalMedium
        PhysicalResource Point Policy ProvenanceStatement RFC1766 RFC3066 RFC4646 RFC5646 RightsStatement SizeOrDuration
        Standard TGN UDC URI W3CDTF abstract accessRights accrualMethod accrualPeriodicity accrualPolicy alternative
        audience available bibliographicCitation conformsTo created dateAccepted dateCopyrighted dateSubmitted
        educationLevel extent hasFormat hasPart hasVersion instructionalMethod isFormatOf isPartOf isReferencedBy
        isReplacedBy isRequiredBy isVersionOf issued license mediator medium modified provenance references replaces
        requires rightsHolder spatial tableOfContents temporal valid""",
}
NAMES = {namespace: frozenset(names.split()) for namespace, names in _NAMES.items()}
