"""The names in a sheet's cells: CURIEs, IRIs, and the words that need no prefix."""

import re
from collections.abc import Iterable, Mapping

from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute, resolve
from ontopress.formats.graph.names import DC, DCT, OBO, OWL, RDF, RDFS, SKOS, VANN
from ontopress.formats.graph.prefixes import Prefixes, local_name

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


_BARE_NAME = re.compile(r"\w[\w.-]*")
_WHERE_PREFIXES_GO = "under [prefixes] in the project file, or in a row of the type prefix"
# Like GO:0008150, NCBITaxon:9606 and NCIT:C123. The prefixes that are ruled out look the same, and are not OBO's.
_OBO_ID = re.compile(
    r"(?!(?i:PMID|PMC|ISBN|DOI|ORCID|EFO|MESH|OMIM|HGNC|UMLS|Orphanet):)([A-Z][A-Za-z0-9_]*):([A-Za-z]*[0-9]\w*(?:-\d+)?)",
    re.ASCII,
)
TYPES_BY_WORD = {squeezed(word): types for word, types in TYPE_WORDS.items()}


class TermNames:
    """A name is a CURIE, a whole IRI, or a bare name in the base namespace. Errors have no place yet."""

    def __init__(self, base: str | None, *tables: Mapping[str, str]) -> None:
        self.base = base if base is None or base.endswith(("/", "#", ":", "_")) else base + "#"
        self.prefixes = Prefixes(*tables, {"": self.base or "", "dcterms": DCT.iri})
        self.own: set[str] = set()
        self._own_folded: dict[str, str] = {}

    def declare(self, ids: Iterable[str]) -> None:
        """Takes note of the sheet's own terms."""
        for name in ids:
            try:
                iri = self.iri(name)
            except OntopressError:
                continue  # reported with its row
            self.own.add(iri)
            # By custom a class has a capital, and the header ex:title does not mean ex:Title.
            if not local_name(iri)[0].isupper():
                self._own_folded.setdefault(iri.casefold(), iri)

    def own_spelling(self, iri: str) -> str | None:
        return iri if iri in self.own else self._own_folded.get(iri.casefold())

    def iri(self, name: str) -> str:
        iri = self.prefixes.expand(name)
        if forbidden := FORBIDDEN_IN_IRI.search(name if iri is None else iri):
            character = "a space" if forbidden[0].isspace() else f"the character {forbidden[0]!r}"
            raise OntopressError(
                f'"{shortened(name)}" is not the name of a term: it holds {character}',
                mend="write prefix:Name or a whole IRI, and put | between several",
            )
        if iri is not None and is_absolute(iri):
            return iri
        if iri is None and ":" in name[1:]:
            raise self.unknown_prefix(name)
        if iri is None and not _BARE_NAME.fullmatch(name.removeprefix(":")):
            raise OntopressError(
                f'"{shortened(name)}" is not the name of a term',
                mend="write prefix:Name or a whole IRI, or empty the cell",
            )
        if self.base is None:
            raise OntopressError(
                f'"{shortened(name)}" has no prefix, and there is no base namespace',
                mend="give --base IRI, set ontology.namespaces in the project file, or write prefix:Name",
            )
        return self.base + name if iri is None else resolve(iri, self.base)

    def types(self, name: str) -> tuple[str, ...]:
        """A bare name is a keyword, or a class of the sheet itself."""
        if ":" in name:
            return (self.iri(name),)
        if types := TYPES_BY_WORD.get(squeezed(name)):
            return types
        if self.base and self.base + name in self.own:
            return (self.base + name,)
        guess = nearest(name.lower(), TYPE_WORDS)
        raise OntopressError(
            f'"{shortened(name)}" is not a type',
            mend=f'did you mean "{guess}"?'
            if guess
            else "write class, object property, datatype property, annotation property, or a class as prefix:Name",
        )

    def unknown_prefix(self, name: str, where: str = _WHERE_PREFIXES_GO) -> OntopressError:
        prefix = name.partition(":")[0]
        guess = nearest(prefix, self.prefixes.namespaces)
        return OntopressError(
            f'the prefix of "{shortened(name)}" is not declared',
            mend=(f'did you mean "{guess}:"? Otherwise ' if guess else "") + f"declare it {where}",
        )


def obo_iri(name: str) -> str | None:
    """OBO's ids need no declared prefix."""
    return OBO[f"{match[1]}_{match[2]}"] if (match := _OBO_ID.fullmatch(name)) else None


def shortened(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= 80 else line[:77] + "..."
