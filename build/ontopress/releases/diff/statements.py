"""An ontology as statements about subjects, free of syntax, order, blank node names and the version stamp.

Blank nodes and rules get keys that are equal where these mean the same. Canonical names will not do here: they keep
the order of a union, and tell a shared expression from a repeated one.
"""

from collections import defaultdict
from collections.abc import Callable, Set
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from itertools import filterfalse
from typing import NamedTuple

from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple, node_order
from ontopress.formats.graph.blank_nodes import digest_of
from ontopress.formats.graph.names import OBO, OWL, RDF, RDFS, SKOS
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl.axioms import Atom, Variable
from ontopress.formats.owl.kinds import Kind
from ontopress.model import habits
from ontopress.model.axiom_words import SwrlRule
from ontopress.model.ontology import Ontology
from ontopress.model.subsumption import Subsumption
from ontopress.releases.stamp import DATES, is_generated_note

SYMMETRIC = frozenset(
    OWL.all("equivalentClass equivalentProperty disjointWith propertyDisjointWith inverseOf sameAs differentFrom")
)
# On a blank node these state an axiom about the expression, and are no part of it.
_AXIOM_PREDICATES = (SYMMETRIC - {OWL.inverseOf}) | {
    *RDFS.all("subClassOf subPropertyOf domain range"),
    *OWL.all("hasKey propertyChainAxiom"),
}
_ASSOCIATIVE = (OWL.unionOf, OWL.intersectionOf)
UNORDERED = frozenset(
    {*_ASSOCIATIVE, *OWL.all("oneOf members distinctMembers disjointUnionOf hasKey withRestrictions")}
)
_OPTIONAL_TYPES = frozenset({RDF.List, *RDFS.all("Class Datatype"), *OWL.all("Class Restriction DataRange")})


# The subject of the header's statements, whatever the ontology's IRI, and of blank nodes that stand alone.
HEADER = ""

# The predicate under which the header holds the rules.
RULE = habits.SWRL.Imp

_STAMP = frozenset({*OWL.all("versionIRI priorVersion"), *habits.VERSIONS, *DATES})
_RULE_PARTS = (RDF.type, *habits.SWRL.all("body head"))
# A link between concepts counts once, under the lower one, from whichever side it is stated.
_TURNED = {**dict.fromkeys(habits.CHILDREN, SKOS.broader), SKOS.hasTopConcept: SKOS.topConceptOf}
_EITHER_WAY = SYMMETRIC | {SKOS.related}
_GROUP_TYPES = {
    OWL.AllDisjointClasses: OWL.disjointWith,
    OWL.AllDisjointProperties: OWL.propertyDisjointWith,
    OWL.AllDifferent: OWL.differentFrom,
}
_LISTS = OWL.all("members distinctMembers")
_ANNOTATED = OWL.all("annotatedSource annotatedProperty annotatedTarget")

Link = tuple[str, Node]


class Aspect(NamedTuple):
    """What a subject's values are grouped by. `on` leads to the axiom that the values annotate, if they do."""

    predicate: str
    language: str = ""
    on: tuple[Link, ...] = ()


class LinkedGroup(NamedTuple):
    """The keys that a symmetric predicate links, each to each."""

    predicate: str
    members: frozenset[Node]


class SideStatements:
    """Subjects and values are keys, and `node` gives a node of the graph for one. `added` are the new terms.

    `other` is the side that it is compared with. `rules` are by their keys.
    """

    def __init__(
        self, ontology: Ontology, other: Ontology, owns: Callable[[Node], bool], added: Set[str] = frozenset()
    ) -> None:
        self.ontology, self.subsumption = ontology, Subsumption(ontology)
        self.values: defaultdict[Node, dict[Aspect, dict[Node, Triple]]] = defaultdict(dict)
        self.groups: set[LinkedGroup] = set()
        self.groups_of: defaultdict[Node, list[LinkedGroup]] = defaultdict(list)
        self._graph, self._owns = ontology.graph, owns
        self._keys = BlankKeys(ontology.graph)
        self._nodes: dict[Node, Node] = {}
        linked = {value for _, _, value in ontology.graph.places if isinstance(value, Blank)}
        self._is_left_out = left_out(ontology, other)
        self.rules: dict[Node, SwrlRule] = {}
        rules = {rule.node: rule for rule in ontology.swrl_rules}
        for triple in merged_imports(ontology, other):
            self._add(HEADER, triple)
        for subject in ontology.graph.descriptions:
            if subject in rules:
                self._read_rule(rules[subject])
            elif isinstance(subject, str):
                for triple in filterfalse(self._is_left_out, self._graph.statements(subject)):
                    self._add(self._subject(subject), triple)
            else:
                self._read_blank(subject, subject in linked)
        # A new term's own axioms are not judged, but this one sets other terms apart.
        for whole, _, parts in ontology.graph.using(OWL.disjointUnionOf):
            if whole in added:
                self.groups.add(
                    LinkedGroup(OWL.disjointWith, frozenset(map(self._key, self._graph.members(parts) or ())))
                )
        for group in self.groups:
            for member in group.members:
                self.groups_of[member].append(group)

    def node(self, key: Node) -> Node:
        return self._nodes.get(key, key)

    def triple(self, subject: Node, aspect: Aspect, key: Node) -> Triple | None:
        """None for a link that holds either way."""
        return self.values.get(subject, {}).get(aspect, {}).get(key)

    def _key(self, node: Node, predicate: str = "") -> Node:
        key = self._keys.key(node, predicate)
        if isinstance(key, Blank):
            self._nodes.setdefault(key, node)
        return key

    def _subject(self, node: Node) -> Node:
        return HEADER if node == self.ontology.iri else self._key(node)

    def _add(self, subject: Node, triple: Triple, on: tuple[Link, ...] = ()) -> None:
        _, predicate, value = triple
        if predicate in _TURNED and not on and isinstance(value, str):
            subject, predicate, value = self._subject(value), _TURNED[predicate], triple[0]
        elif predicate in habits.REPLACEMENTS:
            value = habits.term_in(value) or value
        if predicate in _EITHER_WAY and not on and not isinstance(value, Literal) and self._key(value) != subject:
            self.groups.add(LinkedGroup(predicate, frozenset({subject, self._key(value)})))
        else:
            aspect = Aspect(predicate, value.language if isinstance(value, Literal) else "", on)
            self.values[subject].setdefault(aspect, {})[self._key(value, predicate)] = triple

    def _read_rule(self, rule: SwrlRule) -> None:
        key, triples = rule_key(rule), self._graph.statements(rule.node)
        if all(map(self._is_left_out, triples)):
            return
        self.rules[key] = rule
        self.values[HEADER].setdefault(Aspect(RULE), {})[key] = triples[0]
        for triple in triples:
            if triple[1] not in _RULE_PARTS:
                self._add(HEADER, triple, ((RULE, key),))

    def _read_blank(self, node: Blank, is_linked: bool) -> None:
        triples = self._graph.statements(node)
        if self._is_left_out(triples[0]):
            return
        if node in self._keys.tangled:
            stated = triples
        elif annotated := self._annotated(node) or self._group(node):
            for triple in triples:
                if triple[1] not in (RDF.type, *_ANNOTATED, *_LISTS):
                    self._add(annotated[0], triple, annotated[1])
            return
        else:
            stated = [triple for triple in triples if triple[1] in _AXIOM_PREDICATES]
        for triple in stated:
            self._add(self._key(node), triple)
        if not stated and not is_linked:
            self._add(HEADER, (node, "", node))

    def _annotated(self, node: Node, depth: int = 0) -> tuple[Node, tuple[Link, ...]] | None:
        """The subject of the axiom that the node annotates, and the way from there to the axiom."""
        found = [self._graph.objects(node, each) for each in _ANNOTATED]
        if any(len(values) != 1 for values in found) or depth > MAX_NESTING or not isinstance(node, Blank):
            return None
        source, predicate, target = (values[0] for values in found)
        if not isinstance(predicate, str):
            return None
        subject, value = self._subject(source), self._key(target, predicate)
        if outer := self._annotated(source, depth + 1):
            return outer[0], (*outer[1], (predicate, value))
        if predicate in SYMMETRIC:
            subject, value = self._own_first([subject, value])
        return subject, ((predicate, value),)

    def _group(self, node: Resource) -> tuple[Node, tuple[Link, ...]] | None:
        """Records an n-ary axiom, and tells where its annotations belong."""
        kinds = [each for each in _GROUP_TYPES if each in self._graph.objects(node, RDF.type)]
        heads = [head for each in _LISTS for head in self._graph.objects(node, each)]
        if len(kinds) != 1 or len(heads) != 1 or not (members := self._graph.members(heads[0])):
            return None
        first, *others = self._own_first(list(set(map(self._key, members))))
        if not others:
            return None
        predicate = _GROUP_TYPES[kinds[0]]
        self.groups.add(LinkedGroup(predicate, frozenset({first, *others})))
        value = others[0] if len(others) == 1 else digest(*others)
        if len(others) > 1:
            self._nodes.setdefault(value, heads[0])
        return first, ((predicate, value),)

    def _own_first(self, keys: list[Node]) -> list[Node]:
        return sorted(keys, key=lambda key: (not isinstance(key, str), not self._owns(key), node_order(key)))


def left_out(ontology: Ontology, other: Ontology) -> Callable[[Triple], bool]:
    """What is not compared: the statements of its imports, and its version stamp. `other` is the other side."""
    is_imported = _imported_as_in(other) if _hides_imports(ontology, other) else ontology.is_imported
    schemes = ontology.graph.typed(SKOS.ConceptScheme)
    headers = {ontology.iri, *schemes}
    unjudged = ontology.swrl_variables | {iri for iri in ontology.declared if _belongs_to_the_obo_format(ontology, iri)}

    def is_left_out(triple: Triple) -> bool:
        subject, predicate, value = triple
        if subject in headers:
            return predicate in _STAMP or (predicate, value) == (RDF.type, OWL.Ontology) or is_imported(triple)
        return subject in unjudged or is_generated_note(triple) or is_imported(triple)

    return is_left_out


def _belongs_to_the_obo_format(ontology: Ontology, iri: str) -> bool:
    """Such an annotation property is declared and labelled whenever a file uses it, and else is not."""
    return (
        iri.startswith((habits.OBO_IN_OWL[""], OBO.IAO_))
        and ontology.declared[iri] == {Kind.ANNOTATION_PROPERTY}
        and ontology.graph.about(iri).keys() <= {RDF.type, RDFS.label}
    )


def merged_imports(ontology: Ontology, other: Ontology) -> list[Triple]:
    """The owl:imports that merging took out of the header."""
    if _hides_imports(other, ontology):
        return []
    return [(ontology.iri, OWL.imports, each.imported_as) for each in ontology.imports if each.imported_as]


def _hides_imports(ontology: Ontology, other: Ontology) -> bool:
    """A released file has its imports merged in with nothing to mark them, and so has an early archive."""
    if ontology.imported_files or not other.imported_files:
        return False
    if {each.imported_as for each in other.imports} & set(ontology.graph.linked(ontology.iri, OWL.imports)):
        return False
    imported = [triple in ontology.graph for triple in other.graph.places if other.is_imported(triple)]
    return sum(imported) * 2 > len(imported)


def _imported_as_in(other: Ontology) -> Callable[[Triple], bool]:
    """By subject too, since the import may have changed in between."""
    own = {triple[0] for triple in other.graph.places if not other.is_imported(triple)}
    subjects = other.graph.descriptions.keys() - own
    return lambda triple: triple[0] in subjects or other.is_imported(triple)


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
            if predicate not in _AXIOM_PREDICATES
            for value in values
            if predicate != RDF.type or value not in _OPTIONAL_TYPES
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
