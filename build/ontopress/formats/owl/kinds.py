"""What kind of thing each IRI is: as declared, as its use shows, and as a reasoner has to take it."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from enum import StrEnum
from functools import cache
from itertools import pairwise

from ontopress.formats.graph import Blank, Graph, Literal, Node
from ontopress.formats.graph.names import FACETS, OWL, RDF, RDFS, SKOS, XSD, is_built_in
from ontopress.formats.owl.axioms import SWRL
from ontopress.formats.owl.grammar import CHARACTERISTICS


class Kind(StrEnum):
    """In order of precedence, for an IRI that is declared as several."""

    CLASS = "class"
    OBJECT_PROPERTY = "object property"
    DATATYPE_PROPERTY = "datatype property"
    ANNOTATION_PROPERTY = "annotation property"
    PROPERTY = "property"
    DATATYPE = "datatype"
    INDIVIDUAL = "individual"

    @property
    def is_property(self) -> bool:
        return self.endswith("property")

    @property
    def with_article(self) -> str:
        return f"an {self}" if self[0] in "aeiou" else f"a {self}"


OWL_PROPERTY_KINDS = frozenset({Kind.OBJECT_PROPERTY, Kind.DATATYPE_PROPERTY, Kind.ANNOTATION_PROPERTY})

DECLARATIONS: Mapping[Node, Kind] = {
    **dict.fromkeys((OWL.Class, RDFS.Class, OWL.DeprecatedClass), Kind.CLASS),
    **dict.fromkeys(
        (OWL.ObjectProperty, *(OWL[f"{name}Property"] for name in CHARACTERISTICS[1:])), Kind.OBJECT_PROPERTY
    ),
    OWL.DatatypeProperty: Kind.DATATYPE_PROPERTY,
    **dict.fromkeys((OWL.AnnotationProperty, OWL.OntologyProperty), Kind.ANNOTATION_PROPERTY),
    **dict.fromkeys((RDF.Property, OWL.DeprecatedProperty, OWL.FunctionalProperty), Kind.PROPERTY),
    **dict.fromkeys((RDFS.Datatype, OWL.DataRange), Kind.DATATYPE),
    **dict.fromkeys((OWL.NamedIndividual, OWL.Thing, OWL.Nothing), Kind.INDIVIDUAL),
}

BUILT_IN_KINDS: Mapping[str, Kind] = {
    **dict.fromkeys((OWL.Thing, OWL.Nothing), Kind.CLASS),
    **dict.fromkeys(OWL.all("topObjectProperty bottomObjectProperty"), Kind.OBJECT_PROPERTY),
    **dict.fromkeys(OWL.all("topDataProperty bottomDataProperty"), Kind.DATATYPE_PROPERTY),
    **dict.fromkeys(RDFS.all("label comment seeAlso isDefinedBy"), Kind.ANNOTATION_PROPERTY),
    **dict.fromkeys(
        OWL.all("deprecated versionInfo priorVersion backwardCompatibleWith incompatibleWith"), Kind.ANNOTATION_PROPERTY
    ),
    **dict.fromkeys(
        (RDFS.Literal, OWL.real, OWL.rational, *RDF.all("PlainLiteral XMLLiteral langString HTML JSON")), Kind.DATATYPE
    ),
}

_PROPERTY_LINKS = (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.propertyDisjointWith)
_LISTING = OWL.all("unionOf intersectionOf oneOf")
FILLERS = OWL.all("someValuesFrom allValuesFrom onClass onDataRange")


def built_in_kind(iri: Node) -> Kind | None:
    if not isinstance(iri, str) or iri in FACETS:
        return None
    return Kind.DATATYPE if iri in XSD else BUILT_IN_KINDS.get(iri)


def declared_kinds(graph: Graph) -> dict[str, frozenset[Kind]]:
    """A thing typed with an ordinary class counts as an individual only if it is nothing else."""
    kinds_of = cache(_kinds_of)
    described = ((subject, said) for subject, said in graph.descriptions.items() if RDF.type in said)
    return {iri: kinds for iri, said in described if isinstance(iri, str) and (kinds := kinds_of(said[RDF.type]))}


def _kinds_of(types: tuple[Node, ...]) -> frozenset[Kind]:
    kinds = {DECLARATIONS[each] for each in types if each in DECLARATIONS}
    if kinds & OWL_PROPERTY_KINDS:
        kinds.discard(Kind.PROPERTY)
    if Kind.DATATYPE in kinds and OWL.Class not in types:
        kinds.discard(Kind.CLASS)
    is_machinery = OWL.Ontology in types or any(each in SWRL for each in types)
    if not kinds and not is_machinery and not all(map(is_built_in, types)):
        kinds.add(Kind.INDIVIDUAL)
    return frozenset(kinds)


class Roles:
    """Settles what RDFS and undeclared terms leave open, so that their axioms need not be skipped."""

    def __init__(self, graph: Graph, declared: Mapping[str, frozenset[Kind]] | None = None) -> None:
        self._graph, self.declared = graph, declared_kinds(graph) if declared is None else declared
        self._roles = {iri: frozenset({kind}) for iri, kind in BUILT_IN_KINDS.items() if kind.is_property}
        self._roles |= {iri: roles for iri, kinds in self.declared.items() if (roles := kinds & OWL_PROPERTY_KINDS)}
        self._is_spread = False
        self._datatypes = {iri for iri, kind in BUILT_IN_KINDS.items() if kind is Kind.DATATYPE}
        self._datatypes.update(iri for iri, kinds in self.declared.items() if Kind.DATATYPE in kinds)

    def of(self, property_: Node) -> frozenset[Kind]:
        """Empty for a predicate of which nothing logical is said; several for an illegal pun."""
        if isinstance(property_, Blank):
            return frozenset({Kind.OBJECT_PROPERTY})
        if not self._is_spread:
            self._is_spread = True
            self._spread()
        return self._roles.get(property_, frozenset()) if isinstance(property_, str) else frozenset()

    def is_data_range(self, node: Node, depth: int = 0) -> bool:
        if isinstance(node, str):
            return node in self._datatypes or (node.startswith(XSD.iri) and node not in FACETS)
        if isinstance(node, Literal):
            return True
        description = self._graph.about(node)
        if OWL.onDatatype in description or OWL.datatypeComplementOf in description:
            return True
        if any(DECLARATIONS.get(each) is Kind.DATATYPE for each in description.get(RDF.type, ())):
            return True
        lists = [head for each in _LISTING for head in description.get(each, ())]
        first = self._graph.value(lists[0], RDF.first) if lists else None
        return first is not None and depth < 5 and self.is_data_range(first, depth + 1)

    def _spread(self) -> None:
        graph = self._graph
        neighbours: defaultdict[str, list[str]] = defaultdict(list)
        links: list[tuple[Node, Node]] = [(one, other) for one, _, other in graph.using(*_PROPERTY_LINKS)]
        for group, _, members in graph.using(OWL.members):
            if (group, RDF.type, OWL.AllDisjointProperties) in graph:
                links += pairwise(graph.members(members) or ())
        for one, other in links:
            if isinstance(one, str) and isinstance(other, str):
                neighbours[one].append(other)
                neighbours[other].append(one)
        evidence = self._evidence()
        logical = [iri for iri, roles in self._roles.items() if roles != {Kind.ANNOTATION_PROPERTY}]
        # A declared neighbour outweighs use, and use outweighs a link to an annotation property.
        self._inherit(logical, neighbours)
        shown = {iri: role for iri, role in evidence.items() if role and iri not in self._roles}
        self._roles |= {iri: frozenset({role}) for iri, role in shown.items()}
        self._inherit(list(shown), neighbours)
        self._inherit(list(self._roles), neighbours)
        for iri in sorted({*neighbours, *evidence}):
            if iri not in self._roles:
                has_text = any(isinstance(value, Literal) for _, _, value in graph.using(iri))
                self._roles[iri] = frozenset({Kind.DATATYPE_PROPERTY if has_text else Kind.OBJECT_PROPERTY})
                self._inherit([iri], neighbours)

    def _inherit(self, known: list[str], neighbours: Mapping[str, list[str]]) -> None:
        for iri in known:
            for neighbour in neighbours.get(iri, ()):
                if neighbour not in self._roles and len(self._roles[iri]) == 1:
                    self._roles[neighbour] = self._roles[iri]
                    known.append(neighbour)

    def _evidence(self) -> dict[str, Kind | None]:
        """Every property in a logical axiom, with the role that its use shows, if any."""
        graph = self._graph
        uses: list[tuple[Node | None, Kind | None]] = []
        for subject, _, value in graph.using(RDFS.range):
            uses.append((subject, self._role_for(value)))
        for restriction, _, property_ in graph.using(OWL.onProperty):
            fillers = [value for each in (*FILLERS, OWL.hasValue) for value in graph.objects(restriction, each)]
            uses.append((property_, self._role_for(fillers[0]) if fillers else None))
        for subject, predicate, value in graph.using(OWL.inverseOf, OWL.propertyChainAxiom):
            others = [value] if predicate == OWL.inverseOf else graph.members(value) or []
            uses += [(each, Kind.OBJECT_PROPERTY) for each in (subject, *others)]
        uses += [(subject, None) for subject, _, _ in graph.using(RDFS.domain)]
        uses += [(value, None) for _, _, value in graph.using(OWL.assertionProperty)]
        uses += [(key, None) for _, _, keys in graph.using(OWL.hasKey) for key in graph.members(keys) or ()]
        uses += [(subject, None) for subject in graph.typed(OWL.FunctionalProperty)]
        for subject in graph.typed(OWL.AllDisjointProperties):
            uses += [(each, None) for each in graph.members(graph.value(subject, OWL.members)) or ()]
        evidence: dict[str, Kind | None] = {}
        for node, role in uses:
            if isinstance(node, str):
                evidence[node] = evidence.get(node) or role
        return evidence

    def _role_for(self, value: Node) -> Kind | None:
        if value == RDFS.Resource:
            return None
        return Kind.DATATYPE_PROPERTY if self.is_data_range(value) else Kind.OBJECT_PROPERTY


_CLASS, _PROPERTY, _CONCEPT = Kind.CLASS, Kind.PROPERTY, Kind.INDIVIDUAL
# What the subject and the value of each predicate are.
_SIDES: dict[str, tuple[Kind | None, Kind | None]] = {
    **dict.fromkeys((RDFS.subClassOf, *OWL.all("equivalentClass disjointWith complementOf")), (_CLASS, _CLASS)),
    **dict.fromkeys(
        (RDFS.subPropertyOf, *OWL.all("equivalentProperty propertyDisjointWith inverseOf")), (_PROPERTY, _PROPERTY)
    ),
    **dict.fromkeys((RDFS.domain, RDFS.range), (_PROPERTY, _CLASS)),
    **dict.fromkeys((RDF.type, *OWL.all("someValuesFrom allValuesFrom onClass")), (None, _CLASS)),
    **dict.fromkeys(SKOS.all("broader narrower related"), (_CONCEPT, _CONCEPT)),
    **dict.fromkeys(SKOS.all("inScheme topConceptOf"), (_CONCEPT, None)),
    SKOS.hasTopConcept: (None, _CONCEPT),
    OWL.onProperty: (None, _PROPERTY),
}
# The same, where the value is a list.
_LIST_SIDES = {
    **dict.fromkeys(OWL.all("unionOf intersectionOf disjointUnionOf"), (_CLASS, _CLASS)),
    OWL.propertyChainAxiom: (_PROPERTY, _PROPERTY),
    OWL.hasKey: (_CLASS, _PROPERTY),
}


def implied_kinds(graph: Graph, roles: Roles, is_own: Callable[[str], bool]) -> dict[str, frozenset[Kind]]:
    """Of the terms that have no type, but whose use in an axiom shows what they are."""
    used = ((iri, kind) for iri, kind in graph.view(_kinds_by_use).items() if is_own(iri))
    return {iri: (roles.of(iri) if kind is _PROPERTY else None) or frozenset({kind}) for iri, kind in used}


def _kinds_by_use(graph: Graph) -> dict[str, Kind]:
    found: dict[str, Kind] = {}
    typed = {subject for subject, description in graph.descriptions.items() if RDF.type in description}
    for predicate, (of_subject, of_value) in (_SIDES | _LIST_SIDES).items():
        for subject, _, value in graph.using(predicate):
            if of_subject and type(subject) is str and subject not in typed:
                found.setdefault(subject, of_subject)
            for each in graph.members(value) or () if predicate in _LIST_SIDES else (value,):
                if of_value and type(each) is str and each not in typed:
                    found.setdefault(each, of_value)
    return found
