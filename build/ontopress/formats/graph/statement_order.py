"""What the sorted writers agree on: the order of statements, and which blank nodes go inline."""

from collections.abc import Iterator

from ontopress.formats.graph import Blank, Graph, Node, Resource
from ontopress.formats.graph.blank_nodes import BlankLinks
from ontopress.formats.graph.names import DCT, OWL, RDF, RDFS, SKOS

# Deeper nodes get a name, since common parsers recurse.
_MAX_INLINE_DEPTH = 20

_FIRST = (
    RDF.type,
    *OWL.all("versionIRI versionInfo priorVersion imports"),
    *OWL.all("annotatedSource annotatedProperty annotatedTarget onProperty onDatatype"),
    *DCT.all("title description"),
    RDFS.label,
    *SKOS.all("prefLabel altLabel definition"),
    RDFS.comment,
    OWL.deprecated,
    DCT.isReplacedBy,
    *RDFS.all("subClassOf subPropertyOf domain range"),
    *OWL.all("inverseOf disjointWith equivalentClass equivalentProperty"),
)
_RANKS = {predicate: rank for rank, predicate in enumerate(_FIRST)} | {DCT.modified: len(_FIRST) + 1}


class Layout:
    """The graph's blank nodes must have canonical names for the result to be stable."""

    def __init__(self, graph: Graph, literals_in_lists: bool = True) -> None:
        self.graph = graph
        links = BlankLinks(graph.places)
        anchors = links.anchors()
        self.unreferenced = {node for node in links.nodes if not links.reaching[node]}
        self.inline = set(links.nodes) - anchors - self.unreferenced
        self.list_cells = self._list_cells(links, literals_in_lists)
        pending = [(node, 1) for node in links.nodes if node not in self.inline or not links.parents(node)]
        while pending:
            node, depth = pending.pop()
            if depth > _MAX_INLINE_DEPTH:
                self.inline.discard(node)
                depth = 1
            for _, predicate, child in links.leaving[node]:
                if isinstance(child, Blank) and child in self.inline:
                    same_level = predicate == RDF.rest and node in self.list_cells and node in self.inline
                    pending.append((child, depth + (not same_level)))

    def _list_cells(self, links: BlankLinks, with_literals: bool) -> set[Blank]:
        """The cells from which on a list says nothing but its members, so that list syntax loses nothing."""
        cells: set[Blank] = set()
        for cell, _, rest in self.graph.using(RDF.rest):
            while rest == RDF.nil and isinstance(cell, Blank) and cell in self.inline and len(links.leaving[cell]) == 2:
                first = self.graph.value(cell, RDF.first)
                if first is None or not (with_literals or isinstance(first, str | Blank)):
                    break
                cells.add(cell)
                cell, predicate, _ = links.reaching[cell][0]
                if predicate != RDF.rest:
                    break
        return cells

    def named_subjects(self) -> list[Resource]:
        """The header, the other IRIs, and then the blank nodes that need a label."""
        labelled = [s for s in self.graph.descriptions if s not in self.inline and s not in self.unreferenced]
        return sorted(labelled, key=lambda subject: OWL.Ontology not in self.graph.objects(subject, RDF.type))

    def members(self, node: Node) -> list[Node] | None:
        return self.graph.members(node) if node in self.list_cells and node in self.inline else None

    def predicates(self, subject: Resource) -> Iterator[tuple[str, list[Node]]]:
        description = self.graph.about(subject)
        for predicate in sorted(description, key=lambda predicate: _RANKS.get(predicate, len(_FIRST))):
            yield predicate, list(description[predicate])
