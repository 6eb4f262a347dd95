"""Changes to statements, apart from the files and syntaxes in which they stand."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.document import Document, fresh_blank
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.owl.kinds import Roles
from ontopress.formats.owl.to_triples import REIFICATION
from ontopress.formats.sheets.template_names import TemplateNames
from ontopress.model.findings import Fix
from ontopress.model.terms import Term, in_language
from ontopress.project.project import Project
from ontopress.project.sheet_sources import template_names
from ontopress.project.sources import label_lenders


@dataclass
class StatementEdits:
    """Blank nodes have their canonical labels, which are the same in a module as in the merged ontology.

    `renamed` holds for every statement that is neither `replaced` nor `removed`. What is `added` is taken as it is.
    """

    renamed: dict[str, str] = field(default_factory=dict)
    replaced: dict[Triple, Triple] = field(default_factory=dict)
    removed: set[Triple] = field(default_factory=set)
    added: list[Triple] = field(default_factory=list)
    # The new last members of lists, by their heads.
    extended: dict[Blank, list[str]] = field(default_factory=dict)

    @classmethod
    def of_fixes(cls, fixes: Iterable[Fix], graph: Graph) -> "StatementEdits":
        """Of two fixes that change one statement differently, the second is left for another round."""
        edits = cls()
        for fix in fixes:
            wanted: dict[Triple, Triple | None] = {**dict(fix.replaced), **dict.fromkeys(fix.removed)}
            is_free = all(edits.outcome(old) in (old, new) for old, new in wanted.items())
            if is_free and edits.removed.isdisjoint(fix.removed):
                edits.replaced |= fix.replaced
                edits.removed.update(fix.removed)
                edits.added += fix.added
                for head, member in fix.extended:
                    edits.extended[head] = list(dict.fromkeys([*edits.extended.get(head, ()), member]))
        edits.carry_dependants(graph)
        return edits

    @cached_property
    def subjects(self) -> set[Resource]:
        """Those whose statements are changed by more than a new name."""
        return {triple[0] for triple in (*self.replaced, *self.removed, *self.added)}

    def holds(self, fix: Fix) -> bool:
        return (
            all(self.outcome(old) == new for old, new in fix.replaced)
            and self.removed.issuperset(fix.removed)
            and all(triple in self.added for triple in fix.added)
        )

    def outcome(self, triple: Triple) -> Triple | None:
        if triple in self.removed:
            return None
        return self.replaced.get(triple) or self.with_new_names(triple)

    def with_new_names(self, triple: Triple) -> Triple:
        if not self.renamed:
            return triple
        subject, predicate, value = triple
        if isinstance(value, Literal) and value.datatype in self.renamed:
            value = value.with_datatype(self.renamed[value.datatype])
        return (
            self.renamed.get(subject, subject) if isinstance(subject, str) else subject,
            self.renamed.get(predicate, predicate),
            self.renamed.get(value, value) if isinstance(value, str) else value,
        )

    def touches(self, graph: Graph) -> bool:
        return (
            bool(self.added)
            or any(triple in graph for triple in (*self.replaced, *self.removed))
            or any(graph.about(head) for head in self.extended)
            or (bool(self.renamed) and not graph.iris.isdisjoint(self.renamed))
        )

    def applied_to(self, graph: Graph) -> Graph:
        places = {new: place for old, place in graph.places.items() if (new := self.outcome(old))}
        for head, members in self.extended.items():
            if graph.about(head):
                last: Blank = head
                while isinstance(rest := graph.value(last, RDF.rest), Blank):
                    last = rest
                place = places.pop((last, RDF.rest, RDF.nil), None)
                for member in members:
                    cell = fresh_blank()
                    places[last, RDF.rest, cell] = places[cell, RDF.first, member] = place
                    last = cell
                places[last, RDF.rest, RDF.nil] = place
        return Graph(dict.fromkeys(self.added) | places)

    def carry_dependants(self, graph: Graph) -> None:
        """An axiom's annotations follow it, and what hangs from a removed statement goes with it."""
        for old, new in list(self.replaced.items()):
            for axiom in annotations_of(graph, old):
                for link, before, after in zip(REIFICATION, old, new, strict=True):
                    if before != after:
                        self.replaced.setdefault((axiom, link, before), (axiom, link, after))
        pending = [each for triple in self.removed for each in annotations_of(graph, triple)]
        pending += [value for _, _, value in self.removed if isinstance(value, Blank)]
        for node in (each for each in pending if self.removed.isdisjoint(graph.statements(each))):
            if self.removed.issuperset(graph.pointing_to(node)):
                self.removed.update(graph.statements(node))
                pending += [value for _, _, value in graph.statements(node) if isinstance(value, Blank)]


class Surroundings:
    """The whole ontology, for a file that needs the kinds or the labels of terms that other files describe.

    With `edits`, it is the ontology as they leave it, which is worked out only if it is asked for.
    """

    def __init__(
        self, project: Project, prefixes: Mapping[str, str], graph: Graph, edits: StatementEdits | None = None
    ) -> None:
        self.project, self.prefixes, self._graph, self._edits = project, prefixes, graph, edits

    def after(self, edits: StatementEdits) -> "Surroundings":
        return Surroundings(self.project, self.prefixes, self.graph, edits)

    @cached_property
    def template_names(self) -> TemplateNames:
        return template_names(self.project, [Document(self.graph, self.prefixes)], label_lenders(self.project))

    @cached_property
    def graph(self) -> Graph:
        return self._edits.applied_to(self._graph) if self._edits else self._graph

    @cached_property
    def roles(self) -> Roles:
        return Roles(self.graph)

    def label(self, iri: str) -> str | None:
        label = in_language(Term(iri, frozenset(), self.graph).labels, "en")
        return " ".join(label.text.split()) if label else None


class Editor(Protocol):
    """Works out changes on a file as it stands, and gives its new content. A blank node comes and goes whole.

    `implied` are statements that the syntax makes by itself, which no edit adds or removes.
    """

    graph: Graph
    implied: Set[Triple] = frozenset()

    def intended(self, edits: StatementEdits) -> Graph:
        return edits.applied_to(self.graph)

    def rewritten(self, edits: StatementEdits, after: Surroundings) -> bytes: ...
    def with_added(self, missing: Graph) -> bytes: ...
    def without(self, surplus: Collection[Triple]) -> bytes: ...


def annotations_of(graph: Graph, triple: Triple) -> Iterator[Blank]:
    """The owl:Axiom nodes that annotate the statement."""
    subject, predicate, value = triple
    for axiom in graph.subjects(OWL.annotatedSource, subject):
        if isinstance(axiom, Blank) and (axiom, OWL.annotatedProperty, predicate) in graph:
            targets = graph.objects(axiom, OWL.annotatedTarget)
            if any(structure_of(graph, target) == structure_of(graph, value) for target in targets):
                yield axiom


def structure_of(graph: Graph, node: Node) -> object:
    """Equal for two copies of one class expression."""
    if not isinstance(node, Blank):
        return node
    parts = ((predicate, "" if isinstance(value, Blank) else value) for _, predicate, value in graph.extract([node]))
    return sorted(map(repr, parts))
