"""How classes are joined by properties: by domain and range, and by restrictions."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.owl.axioms import Expr, Part
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.catalogue.usage import named_classes

# The overview diagram holds no more classes.
IN_OVERVIEW = 200
_CORE_SIZE = 5
# A property with more pairs of domain and range than this says little of any one pair.
_MAX_PAIRS = 36
_FEW_PAIRS = 4
_QUANTIFIERS = frozenset({"ObjectSomeValuesFrom", "ObjectAllValuesFrom"})
_COUNTS = frozenset(f"Object{name}Cardinality" for name in ("Min", "Exact", "Max"))


class Connection(NamedTuple):
    source: str
    property: str
    target: str


class Connections:
    """Each list has the most telling connection first."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._bounded = self._by_bounds()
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
        self.core = self._stated_core() or self._likely_core()

    def joining(self, source: str, target: str) -> Iterator[tuple[str, bool]]:
        """The properties that lead from one class to the other, the plainest first, and whether each is inherited."""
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
                        yield property_, (one, other) != (source, target)
        for each in (each for one in sources for each in self.leaving.get(one, ())):
            if each not in self._bounded and target in hierarchy.ancestors(each.target):
                yield each.property, True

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
        ontology = self._catalogue.ontology
        found: dict[Connection, int] = {}
        for source, _, node in ontology.graph.using(RDFS.subClassOf, OWL.equivalentClass):
            if isinstance(source, str) and isinstance(expression := ontology.expression(node), Expr):
                for property_, filler in _restrictions(expression):
                    targets = [each for each in named_classes(filler) if each != OWL.Thing]
                    # A count that names no class is of the property's range.
                    if not targets and (bound := self._catalogue.usage.range.bounds.get(property_)):
                        targets = bound.classes if filler == OWL.Thing else []
                    found |= {Connection(source, property_, target): len(targets) for target in targets}
        return found

    def _stated_core(self) -> list[str]:
        catalogue = self._catalogue
        return list(dict.fromkeys(catalogue.terms_named(catalogue.content.project.settings.site.core, "site", "core")))

    def _likely_core(self) -> list[str]:
        """The best connected class, and then always the best that is joined to those chosen."""
        weight = Counter({iri: self._weight(iri) for iri in self.classes})
        core = [iri for iri, _ in weight.most_common(1)]
        while 0 < len(core) < _CORE_SIZE:
            candidates = [
                (strength, weight[iri], iri, end)
                for end in (core[0], core[-1])
                for iri, strength in self._joined(end)
                if iri in weight and iri not in core and (strength or len(core) < _CORE_SIZE - 1)
            ]
            if not candidates:
                break
            _, _, iri, end = max(candidates)
            core = [*core, iri] if end == core[-1] else [iri, *core]
        return core

    def _weight(self, iri: str) -> int:
        leaving, reaching = (
            len({each.property for each in found}) + len({each.property for each in found if each in self._bounded})
            for found in (self.leaving[iri], self.reaching[iri])
        )
        children = len(self._catalogue.hierarchy.children.get(iri, ()))
        # What only receives, such as a class of plain text, is no part of the core.
        return 2 * leaving + min(reaching, 2 * leaving + 2) + min(children, _CORE_SIZE)

    def _joined(self, iri: str) -> list[tuple[str, int]]:
        """Each with the strength of the join: domain and range, then a restriction, then the hierarchy."""
        hierarchy = self._catalogue.hierarchy
        return [
            *((each.target, 1 + (each in self._bounded)) for each in self.leaving[iri]),
            *((each.source, 1 + (each in self._bounded)) for each in self.reaching[iri]),
            *((link.iri, 0) for link in hierarchy.parents[iri] or hierarchy.children.get(iri, [])),
        ]


def _restrictions(expression: Part) -> list[tuple[str, Part]]:
    if not isinstance(expression, Expr):
        return []
    if expression.op in ("ObjectIntersectionOf", "ObjectUnionOf"):
        return [each for member in expression.args for each in _restrictions(member)]
    if expression.op in _QUANTIFIERS:
        property_, filler = expression.args
    elif expression.op in _COUNTS:
        count, property_, filler = expression.args
        if expression.op != "ObjectMinCardinality" and str(count) == "0":
            return []
    else:
        return []
    return [(property_, filler)] if isinstance(property_, str) else []
