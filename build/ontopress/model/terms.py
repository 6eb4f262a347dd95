"""What an ontology says of one IRI."""

from collections.abc import Sequence
from dataclasses import dataclass

from ontopress.errors import Place
from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.names import DC, DCT, OBO, OWL, RDF, RDFS, SCHEMA, SCHEMA_HTTP, SKOS
from ontopress.model.kinds import Kind

LABELS = (RDFS.label, SKOS.prefLabel)
# In order of preference.
DEFINITIONS = (SKOS.definition, OBO.IAO_0000115, RDFS.comment, DCT.description, DC.description)
REPLACEMENTS = (DCT.isReplacedBy, OBO.IAO_0100001, SCHEMA.supersededBy, SCHEMA_HTTP.supersededBy)


@dataclass(frozen=True, slots=True, eq=False)
class Term:
    iri: str
    kinds: frozenset[Kind]
    graph: Graph

    @property
    def kind(self) -> Kind | None:
        """None if the IRI is not declared."""
        return next((kind for kind in Kind if kind in self.kinds), None)

    @property
    def place(self) -> Place | None:
        return self.graph.place_of(self.iri)

    @property
    def labels(self) -> list[Literal]:
        return self._preferred(LABELS)

    @property
    def definitions(self) -> list[Literal]:
        return self._preferred(DEFINITIONS)

    @property
    def deprecated(self) -> bool:
        types = self.graph.objects(self.iri, RDF.type)
        return (
            any(flag.text.strip().lower() in ("true", "1") for flag in self.graph.literals(self.iri, OWL.deprecated))
            or OWL.DeprecatedClass in types
            or OWL.DeprecatedProperty in types
            or bool(self.graph.linked(self.iri, SCHEMA.supersededBy, SCHEMA_HTTP.supersededBy))
        )

    @property
    def replacements(self) -> list[str]:
        return self.graph.linked(self.iri, *REPLACEMENTS)

    @property
    def parents(self) -> list[str]:
        """The named super-classes or super-properties that are stated."""
        return self.graph.linked(self.iri, RDFS.subClassOf, RDFS.subPropertyOf)

    @property
    def children(self) -> list[str]:
        return self._pointing(RDFS.subClassOf, RDFS.subPropertyOf)

    @property
    def equivalents(self) -> list[str]:
        return self._either_way(OWL.equivalentClass, OWL.equivalentProperty)

    @property
    def inverses(self) -> list[str]:
        return self._either_way(OWL.inverseOf)

    def _pointing(self, *predicates: str) -> list[str]:
        return [s for s, p, _ in self.graph.pointing_to(self.iri) if p in predicates and isinstance(s, str)]

    def _either_way(self, *predicates: str) -> list[str]:
        return sorted({*self.graph.linked(self.iri, *predicates), *self._pointing(*predicates)})

    def _preferred(self, predicates: Sequence[str]) -> list[Literal]:
        """For each language, the values of the first predicate that has any."""
        found: list[Literal] = []
        for predicate in predicates:
            covered = {text.language for text in found}
            found += [text for text in self.graph.literals(self.iri, predicate) if text.language not in covered]
        return found


def primary(language: str) -> str:
    """The tag without its region or script: "sv" for "sv-fi"."""
    return language.partition("-")[0]


def in_language(texts: Sequence[Literal], language: str, fallbacks: Sequence[str] = ()) -> Literal | None:
    """The text in the language or a variant of it; else in none, in a fallback, in English, or in any."""
    for wanted in (language, "", *fallbacks, "en"):
        matching = [text for text in texts if primary(text.language) == primary(wanted)]
        if matching:
            return next((text for text in matching if text.language == wanted), matching[0])
    return next(iter(texts), None)
