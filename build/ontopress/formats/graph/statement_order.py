"""What the sorted writers share: the order of statements, which blank nodes go inline, and writing in pieces."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from ontopress.formats.graph import Blank, Description, Graph, Node, Resource
from ontopress.formats.graph.blank_nodes import anchors_of, links_between_blanks
from ontopress.formats.graph.names import DCT, OWL, RDF, RDFS, SKOS

# Deeper nodes get a name, since common parsers recurse.
MAX_INLINE_DEPTH = 20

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


def rank_of(predicate: str) -> int:
    return _RANKS.get(predicate, len(_FIRST))


class Layout:
    """The graph's blank nodes must have canonical names for the result to be stable."""

    def __init__(self, graph: Graph, literals_in_lists: bool = True) -> None:
        self.graph = graph
        self._orders: dict[tuple[str, ...], list[str]] = {}
        reaching, links = graph.leading_to_blanks, graph.view(links_between_blanks)
        self.unreferenced = {node for node in graph.descriptions if type(node) is Blank and node not in reaching}
        self.inline = reaching.keys() - graph.view(anchors_of)
        self.list_cells = self._list_cells(literals_in_lists)
        pending = [(node, 1) for node in links if node not in self.inline or type(reaching[node][0][0]) is not Blank]
        while pending:
            node, depth = pending.pop()
            if depth > MAX_INLINE_DEPTH:
                self.inline.discard(node)
                depth = 1
            for predicate, child in links.get(node, ()):
                if child in self.inline:
                    same_level = predicate == RDF.rest and node in self.list_cells and node in self.inline
                    pending.append((child, depth + (not same_level)))

    def _list_cells(self, with_literals: bool) -> set[Blank]:
        """The cells from which on a list says nothing but its members, so that list syntax loses nothing."""
        graph, cells = self.graph, set[Blank]()
        cell: Resource
        for cell in [node for node in self.inline if (node, RDF.rest, RDF.nil) in graph.places]:
            while isinstance(cell, Blank) and cell in self.inline and sum(map(len, graph.about(cell).values())) == 2:
                first = graph.value(cell, RDF.first)
                if first is None or not (with_literals or isinstance(first, str | Blank)):
                    break
                cells.add(cell)
                cell, predicate, _ = graph.leading_to_blanks[cell][0]
                if predicate != RDF.rest:
                    break
        return cells

    def named_subjects(self) -> list[Resource]:
        """The header, the other IRIs, and then the blank nodes that need a label."""
        labelled = [s for s in self.graph.descriptions if s not in self.inline and s not in self.unreferenced]
        return sorted(labelled, key=lambda subject: OWL.Ontology not in self.graph.objects(subject, RDF.type))

    def members(self, node: Node) -> list[Node] | None:
        return self.graph.members(node) if node in self.list_cells and node in self.inline else None

    def predicates(self, description: Description) -> list[str]:
        """In the standard order."""
        if (stated := tuple(description)) not in self._orders:
            self._orders[stated] = sorted(stated, key=rank_of)
        return self._orders[stated]


_BLOCKS_IN_A_PIECE = 500


class Remembered(dict[str, str]):
    """Spells each name when it is first asked for. A look-up costs less than a call of a cached function."""

    def __init__(self, spell: Callable[[str], str]) -> None:
        self._spell = spell

    def __missing__(self, name: str) -> str:
        self[name] = spelt = self._spell(name)
        return spelt


def joined_in_pieces(separator: str, blocks: Iterable[str]) -> Iterator[str]:
    """Pieces that add up to `separator.join(blocks)`, so that a large text is not held several times."""
    remaining, lead = iter(blocks), ""
    while some := list(islice(remaining, _BLOCKS_IN_A_PIECE)):
        yield lead + separator.join(some)
        lead = separator
