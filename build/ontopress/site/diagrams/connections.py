"""How classes are joined by properties: by domain and range, and by restrictions."""

from collections import Counter, defaultdict
from typing import NamedTuple

from ontopress.formats.graph.names import OWL, RDFS
from ontopress.model.logic.expressions import Expr, Part, alternatives
from ontopress.site.catalogue.term_index import Catalogue

_CORE_SIZE = 5
# A property with more pairs of domain and range than this says little of any one pair.
_MAX_PAIRS = 36
_FEW_PAIRS = 4
_TO_FILLER = frozenset(
    f"Object{name}" for name in ("SomeValuesFrom", "AllValuesFrom", "MinCardinality", "ExactCardinality")
)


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
        self.core = self._stated_core() or self._likely_core()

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
                    targets = [each for each in alternatives(filler) if isinstance(each, str) and each != OWL.Thing]
                    found |= {Connection(source, property_, target): len(targets) for target in targets}
        return found

    def _stated_core(self) -> list[str]:
        catalogue = self._catalogue
        return list(dict.fromkeys(catalogue.terms_named(catalogue.content.project.settings.site.core, "site", "core")))

    def _likely_core(self) -> list[str]:
        """The best connected class, and then always the best that is joined to those chosen."""
        catalogue = self._catalogue
        classes = [iri for iri, path in catalogue.paths.items() if path.startswith("class/")]
        classes = [iri for iri in classes if catalogue.ontology.owns(iri) and iri not in catalogue.deprecated]
        weight = Counter({iri: self._weight(iri) for iri in classes})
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
    if expression.op == "ObjectIntersectionOf":
        return [each for member in expression.args for each in _restrictions(member)]
    if expression.op in _TO_FILLER and isinstance(property_ := expression.args[-2], str):
        return [(property_, expression.args[-1])]
    return []
