"""The merged ontology, as every stage sees it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ontopress.errors import Place
from ontopress.formats.graph import Graph, Literal, Node
from ontopress.formats.graph.names import DC, DCT, OWL, RDFS, SKOS, is_built_in
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.kinds import Kind, Roles, built_in_kind, declared_kinds
from ontopress.model.logic.axiom_reader import class_statements, read_axioms
from ontopress.model.logic.axiom_words import in_words
from ontopress.model.logic.expression_reader import ExpressionReader, NotOwlError
from ontopress.model.logic.expressions import Axiom, Expression, Part, Unread
from ontopress.model.mappings import CONVERSES, STANDARD_MAPPING_PREDICATES, Relation, TermMapping
from ontopress.model.terms import Term

TITLES = (DCT.title, DC.title, RDFS.label, SKOS.prefLabel)
DESCRIPTIONS = (DCT.description, DC.description, DCT.abstract, SKOS.definition, RDFS.comment)


class Translation(NamedTuple):
    language: str
    title: str
    description: str


class Module(NamedTuple):
    """A source file. Its title and description come from its header or its opening comment."""

    name: str
    title: str
    description: str
    terms: tuple[str, ...]
    translations: tuple[Translation, ...] = ()


class Source(NamedTuple):
    """A file that was read. `path` is relative to the project."""

    path: str
    sha256: str


@dataclass(frozen=True, eq=False)
class Ontology:
    """`namespaces` are those of the ontology's own terms, the main one first.

    `imported_files` are the files, as places name them, that only an import brought in.
    """

    graph: Graph
    iri: str = ""
    name: str = ""
    namespaces: tuple[str, ...] = ()
    languages: tuple[str, ...] = ("en",)
    prefixes: Prefixes = field(default_factory=Prefixes)
    modules: tuple[Module, ...] = ()
    sources: tuple[Source, ...] = ()
    mapping_predicates: Mapping[str, Relation] = field(default_factory=lambda: STANDARD_MAPPING_PREDICATES)
    imported_files: frozenset[str] = frozenset()

    def owns(self, node: object) -> bool:
        """Whether the node is an IRI in one of the ontology's namespaces, declared or not."""
        return isinstance(node, str) and node.startswith(self.namespaces) and node not in (self.iri, *self.namespaces)

    @cached_property
    def declared(self) -> Mapping[str, frozenset[Kind]]:
        """Every IRI that the graph gives a kind, the terms borrowed from other vocabularies included."""
        return {iri: kinds for iri, kinds in declared_kinds(self.graph).items() if iri != self.iri}

    @cached_property
    def terms(self) -> Mapping[str, Term]:
        """The ontology's own declared terms, sorted by IRI."""
        return {iri: Term(iri, kinds, self.graph) for iri, kinds in self.declared.items() if self.owns(iri)}

    def term(self, iri: str) -> Term:
        """A view of any IRI, own or not, declared or not."""
        built_in = built_in_kind(iri)
        return self.terms.get(iri) or Term(
            iri, frozenset({built_in}) if built_in else self.declared.get(iri, frozenset()), self.graph
        )

    @property
    def titles(self) -> list[Literal]:
        return next(filter(None, (self.graph.literals(self.iri, each) for each in TITLES)), [])

    @property
    def descriptions(self) -> list[Literal]:
        return next(filter(None, (self.graph.literals(self.iri, each) for each in DESCRIPTIONS)), [])

    @property
    def unresolved_imports(self) -> list[tuple[str, Place | None]]:
        """Merging drops the imports that it could resolve."""
        imports = self.graph.linked(self.iri, OWL.imports)
        return [(iri, self.graph.place((self.iri, OWL.imports, iri))) for iri in imports]

    @cached_property
    def mappings(self) -> Sequence[TermMapping]:
        """Whichever way round they were written."""
        found = []
        for triple in self.graph.using(*self.mapping_predicates):
            subject, predicate, value = triple
            if isinstance(subject, str) and isinstance(value, str):
                relation = self.mapping_predicates[predicate]
                if self.owns(subject) and self._is_outside(value):
                    found.append(TermMapping(subject, value, relation, triple))
                elif self.owns(value) and self._is_outside(subject):
                    found.append(TermMapping(value, subject, CONVERSES.get(relation, relation), triple))
        return sorted(found)

    def _is_outside(self, iri: str) -> bool:
        return not (iri.startswith(self.namespaces) or iri == self.iri or is_built_in(iri))

    @cached_property
    def roles(self) -> Roles:
        return Roles(self.graph, self.declared)

    @cached_property
    def _logic(self) -> tuple[list[Axiom], list[Unread]]:
        return read_axioms(self.graph, self.declared, self.roles)

    @property
    def axioms(self) -> Sequence[Axiom]:
        return self._logic[0]

    @cached_property
    def class_axioms(self) -> Sequence[Axiom]:
        """Those that relate classes. In a vocabulary of thousands of properties they are much quicker to read."""
        return read_axioms(self.graph, self.declared, self.roles, class_statements(self.graph))[0]

    @property
    def unread(self) -> Sequence[Unread]:
        return self._logic[1]

    def expression(self, node: Node) -> Expression | None:
        """The class expression or data range at a node; None if it is malformed. An IRI is itself."""
        if isinstance(node, str):
            return node
        reader = ExpressionReader(self.graph, self.roles)
        try:
            return reader.data_range(node) if self.roles.is_data_range(node) else reader.class_(node)
        except NotOwlError:
            return None

    def expressions(self, iri: str, predicate: str) -> list[Expression]:
        """The well-formed values of rdfs:domain, rdfs:range, rdfs:subClassOf and the like."""
        return [each for node in self.graph.objects(iri, predicate) if (each := self.expression(node))]

    @cached_property
    def _ancestors(self) -> dict[str, frozenset[str]]:
        return {}

    @cached_property
    def _directly_above(self) -> Mapping[str, list[str]]:
        above: dict[str, list[str]] = {}
        equivalences = (OWL.equivalentClass, OWL.equivalentProperty)
        for one, predicate, other in self.graph.using(RDFS.subClassOf, RDFS.subPropertyOf, *equivalences):
            if isinstance(one, str) and isinstance(other, str):
                above.setdefault(one, []).append(other)
                if predicate in equivalences:
                    above.setdefault(other, []).append(one)
        return above

    def ancestors(self, iri: str) -> frozenset[str]:
        """The IRI and all that stated sub-class, sub-property and equivalence links lead up to. No reasoner."""
        if iri not in self._ancestors:
            found, pending = {iri}, [iri]
            while pending:
                above = set(self._directly_above.get(pending.pop(), ())) - found
                found |= above
                pending += above
            self._ancestors[iri] = frozenset(found)
        return self._ancestors[iri]

    def curie(self, iri: str) -> str:
        return self.prefixes.curie(iri)

    def words(self, part: Part) -> str:
        """An IRI, literal, expression or axiom in English, with CURIEs for names."""
        return in_words(part, self.curie)
