"""What an ontology says of one IRI."""

from collections.abc import Sequence
from dataclasses import dataclass

from ontopress.errors import Place
from ontopress.formats.graph import Graph, Literal, Node
from ontopress.formats.graph.names import OWL, RDF, SKOS
from ontopress.formats.graph.prefixes import namespace_of
from ontopress.formats.owl.kinds import Kind
from ontopress.model import habits
from ontopress.model.habits import SKOS_XL, habits_of

_SAME = OWL.all("equivalentClass equivalentProperty")
_MARKING = frozenset({RDF.type, OWL.deprecated, habits.TERM_STATUS, *habits.PARENTS, *habits.SUPERSEDED_BY})
_KINDS = tuple(Kind)


@dataclass(frozen=True, slots=True)
class Term:
    iri: str
    kinds: frozenset[Kind]
    graph: Graph

    @property
    def kind(self) -> Kind | None:
        """None if the IRI is not declared."""
        return next((kind for kind in _KINDS if kind in self.kinds), None)

    @property
    def place(self) -> Place | None:
        return self.graph.place_of(self.iri)

    @property
    def labels(self) -> list[Literal]:
        if found := self._preferred(habits_of(self.graph).labels):
            return found
        nodes = self.graph.objects(self.iri, SKOS_XL.prefLabel)
        return [text for node in nodes for text in self.graph.literals(node, SKOS_XL.literalForm)]

    @property
    def definitions(self) -> list[Literal]:
        return self._preferred(habits_of(self.graph).definitions)

    @property
    def synonyms(self) -> list[Literal]:
        return list(dict.fromkeys(self.graph.literals(self.iri, *habits_of(self.graph).synonyms)))

    @property
    def cross_references(self) -> list[str]:
        """As written, like "MeSH:D001", or as IRIs."""
        texts = [each.text for each in self.graph.literals(self.iri, *habits.CROSS_REFERENCES)]
        return [*texts, *self.graph.linked(self.iri, *habits.CROSS_REFERENCES)]

    @property
    def is_concept(self) -> bool:
        """Whether it is a SKOS concept: by its type, or by its place in a scheme."""
        about = self.graph.about(self.iri)
        types = about.get(RDF.type, ())
        if SKOS.Concept in types or self.kind is not Kind.INDIVIDUAL:
            return SKOS.Concept in types
        is_placed = any(each in about for each in (SKOS.inScheme, SKOS.topConceptOf)) and SKOS.Collection not in types
        return is_placed or bool(self._either_way(SKOS.broader, SKOS.narrower))

    @property
    def deprecated(self) -> bool:
        about = self.graph.about(self.iri)
        return any(
            _is_mark_of_deprecation(predicate, value)
            for predicate in _MARKING.intersection(about)
            for value in about[predicate]
        )

    @property
    def replacements(self) -> list[str]:
        values = (value for each in habits.REPLACEMENTS for value in self.graph.objects(self.iri, each))
        return list(dict.fromkeys(filter(None, map(habits.term_in, values))))

    @property
    def successors(self) -> list[str]:
        """Its replacements; failing those, the current terms of its own vocabulary that are stated to be the same."""
        if replacements := self.replacements:
            return replacements
        own = (each for each in self.equivalents if namespace_of(each) == namespace_of(self.iri))
        return [each for each in own if not Term(each, self.kinds, self.graph).deprecated]

    @property
    def parents(self) -> list[str]:
        """The named super-classes, super-properties or broader concepts that are stated."""
        found = self.graph.linked(self.iri, *habits.PARENTS)
        if any(self.graph.using(*habits.CHILDREN)):
            found += self._pointing(*habits.CHILDREN)
        return [each for each in dict.fromkeys(found) if each not in habits.OBSOLETE_PARENTS]

    @property
    def children(self) -> list[str]:
        return list(dict.fromkeys([*self._pointing(*habits.PARENTS), *self.graph.linked(self.iri, *habits.CHILDREN)]))

    @property
    def equivalents(self) -> list[str]:
        return self._either_way(*_SAME)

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
        about = self.graph.about(self.iri)
        for predicate in predicates:
            if predicate in about:
                covered = {text.language for text in found}
                found += [text for text in self.graph.literals(self.iri, predicate) if text.language not in covered]
        return found


def _is_mark_of_deprecation(predicate: str, value: Node) -> bool:
    if isinstance(value, Literal):
        flags = {OWL.deprecated: ("true", "1"), habits.TERM_STATUS: ("deprecated",)}
        return value.text.strip().lower() in flags.get(predicate, ())
    if predicate == RDF.type:
        return value in habits.RETIRED_TYPES
    return predicate in habits.SUPERSEDED_BY or value in habits.OBSOLETE_PARENTS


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
