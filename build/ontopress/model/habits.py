"""Which predicates mean label, definition, parent, mapping and so on, in the habits of each community.

The checks, the diff and the site all ask here, so that they cannot disagree. Each list is in order of preference.
"""

import re
from collections.abc import Iterable, Sequence
from enum import StrEnum

from ontopress.formats.graph import Graph, Literal, Node
from ontopress.formats.graph.names import DC, DCT, OBO, OWL, RDFS, SCHEMA, SCHEMA_HTTP, SKOS, VANN, Namespace
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.axioms import SWRL as SWRL
from ontopress.formats.owl.obo.identifiers import OBO_IN_OWL as OBO_IN_OWL
from ontopress.model.hierarchy import Hierarchy

CC = Namespace("http://creativecommons.org/ns#")
DCAT = Namespace("http://www.w3.org/ns/dcat#")
FOAF = Namespace("http://xmlns.com/foaf/0.1/")
ORG = Namespace("http://www.w3.org/ns/org#")
PAV = Namespace("http://purl.org/pav/")
PROV = Namespace("http://www.w3.org/ns/prov#")
SKOS_XL = Namespace("http://www.w3.org/2008/05/skos-xl#")
VCARD = Namespace("http://www.w3.org/2006/vcard/ns#")


def schema(*names: str) -> tuple[str, ...]:
    """schema.org is written with both schemes."""
    return tuple(namespace[name] for name in names for namespace in (SCHEMA, SCHEMA_HTTP))


LABELS = (RDFS.label, SKOS.prefLabel)
# OBO gives a primitive an "elucidation" (IAO_0000600) in place of a definition.
_TRUE_DEFINITIONS = (SKOS.definition, OBO.IAO_0000115, OBO.IAO_0000600, PROV.definition)
_REMARKS = (RDFS.comment, DCT.description, DC.description, *schema("description"))
DEFINITIONS = (*_TRUE_DEFINITIONS, *_REMARKS)
SYNONYMS = (
    SKOS.altLabel,
    *OBO_IN_OWL.all("hasExactSynonym hasNarrowSynonym hasBroadSynonym hasRelatedSynonym hasSynonym"),
    OBO.IAO_0000118,
    *schema("alternateName"),
)
CROSS_REFERENCES = (OBO_IN_OWL.hasDbXref,)
EXAMPLES = (SKOS.example, VANN.example, OBO.IAO_0000112)
# A property under one of these is a kind of name or note, and that is no mapping to SKOS.
SKOS_TEXTS = SKOS.all(
    "prefLabel altLabel hiddenLabel note changeNote definition editorialNote example historyNote scopeNote"
)
PARENTS = (RDFS.subClassOf, RDFS.subPropertyOf, SKOS.broader)
CHILDREN = (SKOS.narrower,)
SUPERSEDED_BY = schema("supersededBy")
REPLACEMENTS = (DCT.isReplacedBy, OBO.IAO_0100001, *SUPERSEDED_BY)
RETIRED_TYPES = OWL.all("DeprecatedClass DeprecatedProperty")
# Parents that only mark a term as deprecated.
OBSOLETE_PARENTS = OBO_IN_OWL.all("ObsoleteClass ObsoleteProperty")
TERM_STATUS = "http://www.w3.org/2003/06/sw-vocab-status/ns#term_status"

TITLES = (DCT.title, DC.title, *schema("name"), RDFS.label, SKOS.prefLabel, FOAF.name)
DESCRIPTIONS = (DCT.description, DC.description, *schema("description"), DCT.abstract, SKOS.definition, RDFS.comment)
LICENCES = (DCT.license, CC.license, *schema("license"))
RIGHTS = (DCT.rights, DC.rights)
CREATORS = (DCT.creator, DC.creator, *schema("creator", "author"), FOAF.maker, *PAV.all("authoredBy createdBy"))
CONTRIBUTORS = (DCT.contributor, DC.contributor, *schema("contributor"), PAV.contributedBy)
PUBLISHERS = (DCT.publisher, DC.publisher, *schema("publisher"))
VERSIONS = (OWL.versionInfo, *schema("version", "schemaVersion"), PAV.version, DCAT.version)

# Of a person or an organisation.
NAMES = (FOAF.name, *schema("name"), VCARD.fn, RDFS.label, SKOS.prefLabel, DCT.title)
AFFILIATIONS = (*schema("affiliation", "worksFor", "memberOf"), ORG.memberOf)

_OBO_ID = re.compile(r"([A-Za-z][A-Za-z0-9]*)[:_](\w+)")
_WEB_ADDRESS = re.compile(r"<?(https?://[^\s<>\"]+)>?")
# A sub-property of rdfs:comment is as often an editor's note as a definition.
_DEFINING_NAME = re.compile("defin|descri|gloss", re.IGNORECASE)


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


def iri_in(value: Node) -> str | None:
    """The IRI that a value is, or that its text spells out."""
    if isinstance(value, Literal):
        return match[1] if (match := _WEB_ADDRESS.fullmatch(value.text.strip())) else None
    return value if isinstance(value, str) else None


def term_in(value: Node) -> str | None:
    """Like `iri_in`, and also for an OBO id such as "GO:0005575"."""
    if isinstance(value, Literal) and (match := _OBO_ID.fullmatch(value.text.strip())):
        return OBO[f"{match[1]}_{match[2]}"]
    return iri_in(value)


def obo_id(iri: str) -> str | None:
    """The other way round: "GO:0005575" for that term's IRI."""
    match = _OBO_ID.fullmatch(iri.removeprefix(OBO.iri)) if iri in OBO else None
    return match and f"{match[1]}:{match[2]}"


class Habits:
    """The lists above, with the sub-properties that one graph gives them."""

    def __init__(self, graph: Graph) -> None:
        links = graph.using(RDFS.subPropertyOf)
        self._downwards = Hierarchy.of((o, s) for s, _, o in links if isinstance(s, str) and isinstance(o, str))

        def in_use(standard: tuple[str, ...], candidates: Iterable[str]) -> tuple[str, ...]:
            return tuple(dict.fromkeys(each for each in candidates if each in standard or any(graph.using(each))))

        self.synonyms = self.with_sub_properties(SYNONYMS)
        # SKOS puts its other labels under rdfs:label too.
        others = {*self.synonyms, *self.with_sub_properties([SKOS.hiddenLabel])}
        self.labels = in_use(LABELS, (each for each in self.with_sub_properties(LABELS) if each not in others))
        remarks = [each for each in self.with_sub_properties(_REMARKS) if _DEFINING_NAME.search(local_name(each))]
        self.definitions = in_use(DEFINITIONS, (*self.with_sub_properties(_TRUE_DEFINITIONS), *_REMARKS, *remarks))

    def with_sub_properties(self, predicates: Sequence[str]) -> tuple[str, ...]:
        below = (each for wider in predicates for level in self._downwards.generations(wider) for each in level)
        return tuple(dict.fromkeys([*predicates, *below]))


def habits_of(graph: Graph) -> Habits:
    return graph.view(Habits)
