"""The names that RDF, RDFS, OWL, XML Schema, SKOS and Dublin Core define."""

from ontopress.formats.graph.names import DC, DCT, OWL, RDF, RDFS, SKOS, XSD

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
