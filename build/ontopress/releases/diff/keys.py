"""Keys for blank nodes and rules that are equal where these mean the same.

Canonical names will not do here: they keep the order of a union, and tell a shared expression from a repeated one.
"""

from contextlib import suppress
from graphlib import CycleError, TopologicalSorter

from ontopress.formats.graph import Blank, Graph, Literal, Node, node_order
from ontopress.formats.graph.blank_nodes import digest_of
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.axioms import Atom, Variable
from ontopress.model.axiom_words import SwrlRule

SYMMETRIC = frozenset(
    OWL.all("equivalentClass equivalentProperty disjointWith propertyDisjointWith inverseOf sameAs differentFrom")
)
# On a blank node these state an axiom about the expression, and are no part of it.
AXIOM_PREDICATES = (SYMMETRIC - {OWL.inverseOf}) | {
    *RDFS.all("subClassOf subPropertyOf domain range"),
    *OWL.all("hasKey propertyChainAxiom"),
}
_ASSOCIATIVE = (OWL.unionOf, OWL.intersectionOf)
UNORDERED = frozenset(
    {*_ASSOCIATIVE, *OWL.all("oneOf members distinctMembers disjointUnionOf hasKey withRestrictions")}
)
OPTIONAL_TYPES = frozenset({RDF.List, *RDFS.all("Class Datatype"), *OWL.all("Class Restriction DataRange")})


class BlankKeys:
    """`tangled` are the nodes that lie on a cycle or lead to one. They keep their canonical names."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._keys: dict[Blank, Node] = {}
        self._operands: dict[tuple[str, Node], frozenset[Node]] = {}
        nodes = {node for node in graph.descriptions if isinstance(node, Blank)}
        order = TopologicalSorter({node: nodes.intersection(value for _, value in self.parts(node)) for node in nodes})
        # A cycle still leaves the other nodes to be sorted.
        with suppress(CycleError):
            order.prepare()
        while ready := order.get_ready():
            self._keys.update((node, self._shape(node)) for node in ready)
            order.done(*ready)
        self.tangled = nodes - self._keys.keys()

    def parts(self, node: Node) -> list[tuple[str, Node]]:
        return [
            (predicate, value)
            for predicate, values in self._graph.about(node).items()
            if predicate not in AXIOM_PREDICATES
            for value in values
            if predicate != RDF.type or value not in OPTIONAL_TYPES
        ]

    def key(self, node: Node, predicate: str = "") -> Node:
        """The key of the node, as the value of the predicate."""
        if isinstance(node, Literal):
            is_count = predicate in OWL and predicate.endswith("ardinality")
            return Literal(node.text.strip().lstrip("+0")) if is_count else node
        if predicate in UNORDERED and (members := self._members(node, predicate)) is not None:
            return digest(*sorted(members, key=node_order))
        if isinstance(node, str):
            return node
        return self._keys.get(node, node) if node in self._graph.descriptions else digest()

    def _members(self, head: Node, predicate: str) -> frozenset[Node] | None:
        if (members := self._graph.members(head)) is None:
            return None
        keys = map(self.key, members)
        return frozenset(each for key in keys for each in self._operands.get((predicate, key), (key,)))

    def _shape(self, node: Blank) -> Node:
        parts = self.parts(node)
        shape = digest(*sorted({(predicate, *node_order(self.key(value, predicate))) for predicate, value in parts}))
        if len(parts) == 1 and parts[0][0] in _ASSOCIATIVE and (members := self._members(parts[0][1], parts[0][0])):
            if len(members) == 1:
                return next(iter(members))
            self._operands[parts[0][0], shape] = members
        return shape


def digest(*parts: object) -> Blank:
    return Blank(digest_of(*parts))


def rule_key(rule: SwrlRule) -> Blank:
    """The same whatever the order of the atoms and the names of the variables."""
    atoms = [(side, atom) for side, each in enumerate((rule.body, rule.head)) for atom in each]
    # A variable is known by the places where it stands, and then by those of the variables that it stands with.
    names = {each: "" for _, atom in atoms for each in atom.arguments if isinstance(each, Variable)}

    def shape(side: int, atom: Atom) -> str:
        arguments = [names[each] if isinstance(each, Variable) else each for each in atom.arguments]
        return digest(side, atom.kind, atom.predicate, arguments).label

    for _ in range(len(names)):
        places = [(each, shape(side, atom), at) for side, atom in atoms for at, each in enumerate(atom.arguments)]
        names = {name: digest(sorted(place[1:] for place in places if place[0] == name)).label for name in names}
    return digest(sorted(shape(*each) for each in atoms))
