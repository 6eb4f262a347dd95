"""The merged ontology, as every stage sees it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple, TypeVar, cast

from ontopress.errors import Place, Problem
from ontopress.formats.graph import Graph, Literal, Node, Triple
from ontopress.formats.graph.names import OWL, RDFS, is_built_in
from ontopress.formats.graph.prefixes import Prefixes, namespace_of
from ontopress.formats.owl.axiom_reader import class_statements, read_axioms
from ontopress.formats.owl.axioms import SWRL, Axiom, Expression, Part, Unread
from ontopress.formats.owl.expression_reader import ExpressionReader
from ontopress.formats.owl.kinds import Kind, Roles, built_in_kind, declared_kinds, implied_kinds
from ontopress.formats.sheets.sssom import MappingSet
from ontopress.model.axiom_words import SwrlRule, in_words
from ontopress.model.habits import (
    CONVERSES,
    OBSOLETE_PARENTS,
    SKOS_TEXTS,
    STANDARD_MAPPING_PREDICATES,
    Habits,
    Relation,
    habits_of,
)
from ontopress.model.header import Header
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.terms import Term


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


_View = TypeVar("_View")


class Source(NamedTuple):
    """A file that was read. `path` is relative to the project."""

    path: str
    sha256: str


class Import(NamedTuple):
    """Another body's ontology that is merged in, as its own header describes it.

    `namespaces` are those of its terms. `imported_as` is the IRI by which a module imports it, if one does.
    """

    iri: str
    title: str = ""
    version: str = ""
    licence: str = ""
    creators: tuple[str, ...] = ()
    namespaces: tuple[str, ...] = ()
    imported_as: str = ""


class TermMapping(NamedTuple):
    """`relation` is how the target stands to the own term, also where the triple has the target as its subject."""

    term: str
    target: str
    relation: Relation
    triple: Triple

    @property
    def predicate(self) -> str:
        return self.triple[1]


@dataclass(frozen=True, eq=False)
class Ontology:
    """`namespaces` are those of the ontology's own terms, the main one first.

    `imported_files` are the files, as places name them, of the `imports`. `foreign_terms` are those terms of theirs
    that lie within `namespaces`. `merged_ontologies` are the keys of the imports that the files meet.
    `header_file` gave the header. `warnings` arose in reading, each under a rule's id.
    `mapping_sets` have what SSSOM sources say beyond their triples.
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
    imports: tuple[Import, ...] = ()
    foreign_terms: frozenset[str] = frozenset()
    merged_ontologies: frozenset[str] = frozenset()
    header_file: str = ""
    warnings: tuple[tuple[str, Problem], ...] = ()
    mapping_sets: tuple[MappingSet, ...] = ()

    def view(self, make: Callable[["Ontology"], _View]) -> _View:
        """What `make` gives for this ontology, worked out once."""
        if make not in self._views:
            self._views[make] = make(self)
        return cast(_View, self._views[make])

    @cached_property
    def _views(self) -> dict[object, object]:
        return {}

    def owns(self, node: object) -> bool:
        """Whether the node is an IRI in one of the ontology's namespaces, declared or not."""
        return isinstance(node, str) and node.startswith(self.namespaces) and node not in self._not_own

    @cached_property
    def _not_own(self) -> frozenset[str]:
        return self.foreign_terms | {self.iri, *self.namespaces}

    @cached_property
    def declared(self) -> Mapping[str, frozenset[Kind]]:
        """Every IRI that the graph gives a kind, the terms borrowed from other vocabularies included."""
        return {iri: kinds for iri, kinds in self.graph.view(declared_kinds).items() if iri != self.iri}

    @cached_property
    def terms(self) -> Mapping[str, Term]:
        """The ontology's own terms, sorted by IRI: those that it declares, and those known only by their use."""
        kinds = {**self.declared, **self.implied}
        return {iri: Term(iri, kinds[iri], self.graph) for iri in sorted(kinds) if self.owns(iri)}

    @cached_property
    def implied(self) -> Mapping[str, frozenset[Kind]]:
        """The own terms that have no type, each with the kind that its use shows."""

        @cache
        def homes() -> set[str]:
            return {namespace_of(iri) for iri in self.declared if self.owns(iri)}

        def is_own(iri: str) -> bool:
            """A folder below the namespace is another vocabulary."""
            return self.owns(iri) and (namespace_of(iri) in self.namespaces or namespace_of(iri) in homes())

        return implied_kinds(self.graph, self.roles, is_own)

    def term(self, iri: str) -> Term:
        """A view of any IRI, own or not, declared or not."""
        built_in = None if self.owns(iri) else built_in_kind(iri)
        kinds = frozenset({built_in}) if built_in else self.declared.get(iri)
        return Term(iri, kinds or (self.implied.get(iri) if self.owns(iri) else None) or frozenset(), self.graph)

    @property
    def habits(self) -> Habits:
        return habits_of(self.graph)

    @cached_property
    def header(self) -> Header:
        return Header(self.graph, self.iri)

    @property
    def titles(self) -> list[Literal]:
        return self.header.titles

    @property
    def descriptions(self) -> list[Literal]:
        return self.header.descriptions

    @property
    def licences(self) -> list[Node]:
        return self.header.licences

    @property
    def version(self) -> str:
        return self.header.version

    def is_imported(self, triple: Triple) -> bool:
        """Whether only an import states it."""
        spot = self.graph.places.get(triple) if self.imported_files else None
        return spot is not None and spot[0] in self.imported_files

    @cached_property
    def base_graph(self) -> Graph | None:
        """The modules alone, with owl:imports in place of what is merged in. None if nothing is."""
        if not self.imported_files:
            return None
        own = self.graph.without(filter(self.is_imported, self.graph.places))
        return own | Graph((self.iri, OWL.imports, each.imported_as) for each in self.imports if each.imported_as)

    @cached_property
    def swrl_rules(self) -> Sequence[SwrlRule]:
        graph, atoms = self.graph, ExpressionReader(self.graph, self.roles).atoms
        return [
            SwrlRule(rule, tuple(graph.literals(rule, RDFS.label)), atoms(rule, SWRL.body), atoms(rule, SWRL.head))
            for rule in dict.fromkeys(subject for subject, _, _ in graph.using(SWRL.head, SWRL.body))
        ]

    @cached_property
    def swrl_variables(self) -> frozenset[str]:
        return frozenset(each for each in self.graph.typed(SWRL.Variable) if isinstance(each, str))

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
            if predicate == RDFS.subPropertyOf and value in SKOS_TEXTS:
                continue
            if isinstance(subject, str) and isinstance(value, str) and not self.is_imported(triple):
                relation = self.mapping_predicates[predicate]
                if self.owns(subject) and self._is_outside(value):
                    found.append(TermMapping(subject, value, relation, triple))
                elif self.owns(value) and self._is_outside(subject):
                    found.append(TermMapping(value, subject, CONVERSES.get(relation, relation), triple))
        return sorted(found)

    def _is_outside(self, iri: str) -> bool:
        is_inside = (iri.startswith(self.namespaces) and iri not in self.foreign_terms) or iri == self.iri
        return not (is_inside or is_built_in(iri) or iri in OBSOLETE_PARENTS)

    @cached_property
    def roles(self) -> Roles:
        return Roles(self.graph, self.declared)

    @cached_property
    def _logic(self) -> tuple[list[Axiom], list[Unread]]:
        return read_axioms(self.graph, self.roles, known=self.class_axioms)

    @property
    def axioms(self) -> Sequence[Axiom]:
        return self._logic[0]

    @cached_property
    def class_axioms(self) -> Sequence[Axiom]:
        """Those that relate classes. In a vocabulary of thousands of properties they are much quicker to read."""
        return read_axioms(self.graph, self.roles, class_statements(self.graph))[0]

    @property
    def unread(self) -> Sequence[Unread]:
        return self._logic[1]

    def expression(self, node: Node) -> Expression | None:
        """The class expression or data range at a node; None if it is malformed. An IRI is itself."""
        return node if isinstance(node, str) else ExpressionReader(self.graph, self.roles).expression(node)

    def expressions(self, iri: str, predicate: str) -> list[Expression]:
        """The well-formed values of rdfs:domain, rdfs:range, rdfs:subClassOf and the like."""
        return [each for node in self.graph.objects(iri, predicate) if (each := self.expression(node))]

    @cached_property
    def hierarchy(self) -> Hierarchy:
        """The stated sub-class, sub-property and equivalence links between names. No reasoner is asked."""
        same = list(self.graph.using(OWL.equivalentClass, OWL.equivalentProperty))
        links = [*self.graph.using(RDFS.subClassOf, RDFS.subPropertyOf), *same, *(each[::-1] for each in same)]
        return Hierarchy.of((one, other) for one, _, other in links if isinstance(one, str) and isinstance(other, str))

    def ancestors(self, iri: str) -> set[str]:
        """The IRI and all above it in the `hierarchy`."""
        return self.hierarchy.above(iri)

    def curie(self, iri: str) -> str:
        return self.prefixes.curie(iri)

    def words(self, part: Part) -> str:
        """An IRI, literal, expression or axiom in English, with CURIEs for names."""
        return in_words(part, self.curie)
