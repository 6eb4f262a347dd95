"""How classes are joined by properties: by domain and range, and by restrictions."""

import heapq
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.owl.axioms import Expr, Part
from ontopress.formats.owl.kinds import Kind
from ontopress.model.hierarchy import Hierarchy
from ontopress.site.catalogue.shown_hierarchy import TOP
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.catalogue.usage import named_classes

# The overview diagram holds no more classes.
IN_OVERVIEW = 200
_CORE_SIZE = 5
# So many times more properties than classes make it an ontology of properties.
_MOSTLY = 10
# A property with more pairs of domain and range than this says little of any one pair.
_MAX_PAIRS = 36
_FEW_PAIRS = 4
_COUNTS = frozenset(f"Object{name}Cardinality" for name in ("Min", "Exact", "Max"))


class Connection(NamedTuple):
    source: str
    property: str
    target: str


class Connections:
    """Each list has the most telling connection first.

    `qualifiers` has the interface's key for a connection that need not hold: "only" or "optional".
    """

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._bounded = self._by_bounds()
        self.qualifiers: dict[Connection, str] = {}
        self._pairs = pairs = self._by_restrictions() | self._bounded
        self.leaving: defaultdict[str, list[Connection]] = defaultdict(list)
        self.reaching: defaultdict[str, list[Connection]] = defaultdict(list)
        ranked = sorted(pairs, key=lambda each: (pairs[each], self._plainness(each.property), each))
        for connection in ranked:
            if catalogue.deprecated.isdisjoint(connection):
                self.leaving[connection.source].append(connection)
                self.reaching[connection.target].append(connection)
        own = (
            iri for iri, path in catalogue.paths.items() if path.startswith("class/") and catalogue.ontology.owns(iri)
        )
        self.classes = [iri for iri in own if iri not in catalogue.deprecated]
        named = catalogue.terms_named(catalogue.content.project.settings.site.core, "site", "core")
        self.core, self.is_core_named = list(dict.fromkeys(named)) or self._top(), bool(named)

    def joining(self, source: str, target: str) -> Iterator[tuple[Connection, bool]]:
        """The connections that lead from one class to the other, the plainest first, and whether each is inherited."""
        hierarchy, usage = self._catalogue.hierarchy, self._catalogue.usage
        sources, targets = ([iri, *hierarchy.ancestors(iri)] for iri in (source, target))
        for one in sources:
            for other in targets:
                stated = (each.property for each in self.leaving.get(one, ()) if each.target == other)
                # Also those with too many pairs to be among the connections.
                wide = (
                    each for each in usage.domain.properties.get(one, ()) if other in usage.range.bounds[each].classes
                )
                for property_ in (*stated, *wide):
                    if property_ not in self._catalogue.deprecated:
                        yield Connection(one, property_, other), (one, other) != (source, target)
        for each in (each for one in sources for each in self.leaving.get(one, ())):
            if each not in self._bounded and target in hierarchy.ancestors(each.target):
                yield each, True

    @cached_property
    def has_overview(self) -> bool:
        return any(self._around(iri) - {iri} for iri in self.classes)

    @cached_property
    def in_overview(self) -> frozenset[str]:
        """All classes; or the core, and from there always the best connected class that is joined to those chosen."""
        if len(self.classes) <= IN_OVERVIEW:
            return self._own
        weights = {iri: len(self._around(iri)) for iri in self.classes}
        chosen = {iri for iri in self.core if iri in weights}
        starts = iter(sorted(self.classes, key=lambda iri: -weights[iri]))
        pending = sorted((-weights[other], other) for iri in chosen for other in self._around(iri))
        while len(chosen) < IN_OVERVIEW:
            if (iri := heapq.heappop(pending)[1] if pending else next(starts)) not in chosen:
                chosen.add(iri)
                for other in self._around(iri):
                    heapq.heappush(pending, (-weights[other], other))
        return frozenset(chosen)

    @cached_property
    def _own(self) -> frozenset[str]:
        return frozenset(self.classes)

    def _around(self, iri: str) -> set[str]:
        hierarchy = self._catalogue.hierarchy
        kin = (link.iri for link in (*hierarchy.parents[iri], *hierarchy.children.get(iri, ())))
        joined = (*(each.target for each in self.leaving[iri]), *(each.source for each in self.reaching[iri]))
        return {*kin, *joined} & self._own

    def is_specific(self, connection: Connection) -> bool:
        """Whether the property joins these two classes and few others."""
        return self._pairs[connection] <= _FEW_PAIRS

    def _plainness(self, property_: str) -> tuple[bool, bool, int]:
        hierarchy = self._catalogue.hierarchy
        has_inverse = property_ in self._catalogue.terms and bool(hierarchy.inverses(property_))
        return not has_inverse, property_ not in hierarchy.children, len(property_)

    def _by_bounds(self) -> dict[Connection, int]:
        usage = self._catalogue.usage
        found: dict[Connection, int] = {}
        for iri, domain in usage.domain.bounds.items():
            sources, targets = domain.classes, usage.range.bounds[iri].classes
            if (pairs := len(sources) * len(targets)) <= _MAX_PAIRS:
                found |= {Connection(source, iri, target): pairs for source in sources for target in targets}
        return found

    def _by_restrictions(self) -> dict[Connection, int]:
        ontology, ranges = self._catalogue.ontology, self._catalogue.usage.range.bounds
        found: dict[Connection, int] = {}
        plain = set(self._bounded)
        for source, _, node in ontology.graph.using(RDFS.subClassOf, OWL.equivalentClass):
            if isinstance(source, str) and isinstance(expression := ontology.expression(node), Expr):
                for property_, filler, qualifier in _restrictions(expression):
                    # One that names no class is of the property's range, but not of what that merely includes.
                    fillers = ranges[property_].required if filler == OWL.Thing and property_ in ranges else [filler]
                    targets = [iri for each in fillers for iri in named_classes(each) if iri not in TOP]
                    for connection in (Connection(source, property_, target) for target in targets):
                        found[connection] = len(targets)
                        if qualifier:
                            self.qualifiers[connection] = min(qualifier, self.qualifiers.get(connection, qualifier))
                        else:
                            plain.add(connection)
        for connection in plain:
            self.qualifiers.pop(connection, None)
        return found

    @cached_property
    def own_hierarchy(self) -> Hierarchy:
        """That of the classes; or of the properties, in an ontology that has little else."""
        catalogue = self._catalogue
        current = (iri for iri in catalogue.terms if catalogue.ontology.owns(iri) and iri not in catalogue.deprecated)
        properties = [iri for iri in current if catalogue.kinds[iri] is Kind.OBJECT_PROPERTY]
        members = dict.fromkeys(properties if len(properties) > _MOSTLY * len(self.classes) else self.classes)
        parents = {
            iri: [each.iri for each in catalogue.hierarchy.parents[iri] if each.iri in members] for iri in members
        }
        # An own term may stand under another by way of borrowed ones.
        for iri in members:
            if not parents[iri]:
                above = (each for each in catalogue.hierarchy.ancestors(iri) if each in members)
                parents[iri] = [each for each in above if iri not in catalogue.hierarchy.ancestors(each)][:1]
        return Hierarchy(parents)

    def _top(self) -> list[str]:
        """Level by level those with the most terms below them, and then the best connected of the other tops."""
        tree = self.own_hierarchy
        level = tops = [iri for iri, parents in tree.parents.items() if not parents]
        chosen: list[str] = []
        while level and len(chosen) < _CORE_SIZE:
            level = sorted((iri for iri in level if iri in tree.children), key=lambda iri: (-len(tree.below(iri)), iri))
            chosen += level
            level = sorted({child for iri in level for child in tree.children[iri]}.difference(chosen))
        alone = sorted(
            set(tops).difference(chosen), key=lambda iri: (-len(self.leaving[iri]) - len(self.reaching[iri]), iri)
        )
        return [*chosen, *alone][:_CORE_SIZE]


def _restrictions(expression: Part, qualifier: str = "") -> list[tuple[str, Part, str]]:
    """The property and the class of each, and its qualifier if it does not say that there is such a value."""
    if not isinstance(expression, Expr):
        return []
    if expression.op in ("ObjectIntersectionOf", "ObjectUnionOf"):
        inner = "optional" if expression.op == "ObjectUnionOf" else qualifier
        return [each for member in expression.args for each in _restrictions(member, inner)]
    if expression.op in ("ObjectSomeValuesFrom", "ObjectAllValuesFrom"):
        property_, filler = expression.args
        qualifier = qualifier or ("only" if expression.op == "ObjectAllValuesFrom" else "")
    elif expression.op in _COUNTS:
        count, property_, filler = expression.args
        if expression.op != "ObjectMinCardinality" and str(count) == "0":
            return []
        qualifier = "optional" if expression.op == "ObjectMaxCardinality" or str(count) == "0" else qualifier
    else:
        return []
    return [(property_, filler, qualifier)] if isinstance(property_, str) else []
