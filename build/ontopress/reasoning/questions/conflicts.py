"""Upstream terms that upstream allows on one resource, but that contradict each other beside the ontology."""

import itertools
from collections.abc import Iterator, Sequence

from ontopress.formats.graph import Literal, Node, Triple
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.owl.axioms import Axiom, Expr, Expression
from ontopress.reasoning.engines.hermit import Hermit
from ontopress.reasoning.engines.messages import WITNESS_NAMESPACE, Feature, UpstreamConflict
from ontopress.reasoning.questions.comparison import UpstreamComparison
from ontopress.reasoning.questions.explanations import minimal_subset, why_impossible
from ontopress.reasoning.questions.probes import having, probe

_Sides = tuple[tuple[Feature, ...], ...]

_RESOURCE = f"{WITNESS_NAMESPACE}resource"
_VALUES = (
    Literal("text"),
    Literal("1", "", XSD.integer),
    Literal("true", "", XSD.boolean),
    Literal("1", "", XSD.double),
    Literal("2000-01-01T00:00:00Z", "", XSD.dateTime),
    Literal("https://example.org/", "", XSD.anyURI),
)
_ROLE_ORDER = ("subject", "type", "object")


def find_conflicts(comparison: UpstreamComparison) -> Iterator[UpstreamConflict]:
    if not comparison.features:
        return
    search = _Search(comparison)
    for sides, example in search.causes():
        expression = _all_of([having(feature) for feature in example])
        caught = {feature.term for side in sides for feature in side}
        yield UpstreamConflict(
            sides,
            example,
            why_impossible(expression, comparison.modules),
            _witness(example, comparison),
            tuple(axiom for term in sorted(caught) for axiom in comparison.equivalences.get(term, ())),
        )


def _all_of(classes: Sequence[Expression]) -> Expression:
    return classes[0] if len(classes) == 1 else Expr("ObjectIntersectionOf", tuple(classes))


def _allows(hermit: Hermit, features: Sequence[Feature], *also: Expression) -> bool:
    return hermit.is_satisfiable(_all_of([*map(probe, features), *also]))


class _Search:
    """Trying every pair would take minutes. The stated disjointnesses give most causes from one classification;
    then whole groups of terms are tried at once, which shows either that nothing else clashes, or what does.
    """

    def __init__(self, comparison: UpstreamComparison) -> None:
        self.comparison = comparison
        self.together, self.alone = comparison.together.hermit, comparison.alone.hermit
        possible = [each for each in comparison.features if probe(each) not in comparison.alone.empty_classes]
        # Terms that the ontology maps to make the plainest examples.
        possible.sort(key=lambda each: (each.term not in comparison.equivalences, _ROLE_ORDER.index(each.role)))
        self.emptied = [each for each in possible if probe(each) in comparison.together.empty_classes]
        self.features = [each for each in possible if probe(each) not in comparison.together.empty_classes]
        self.opposed: list[tuple[set[Feature], set[Feature]]] = []

    def causes(self) -> Iterator[tuple[_Sides, tuple[Feature, ...]]]:
        yield from self._emptied()
        for left, right in self._stated_sides():
            yield from self._oppose(left, right)
        cleared: list[set[Feature]] = []
        while clash := self._next_clash(cleared):
            if len(clash) == 2:
                yield from self._oppose(*self._widened(*clash))
            else:
                self.features.remove(clash[-1])
                if _allows(self.alone, clash):
                    yield (tuple(clash),), tuple(clash)

    def _emptied(self) -> Iterator[tuple[_Sides, tuple[Feature, ...]]]:
        for feature in {each.term: each for each in reversed(self.emptied)}.values():
            yield ((feature,),), (feature,)

    def _stated_sides(self) -> list[tuple[list[Feature], list[Feature]]]:
        below = {
            name: [each for each in self.features if name in self.comparison.classes_of(each)]
            for pair in self.comparison.disjoint_pairs
            for name in pair
        }
        sides = [(below[one], below[other]) for one, other in self.comparison.disjoint_pairs]
        return sorted(sides, key=lambda pair: -len(pair[0]) * len(pair[1]))

    def _is_opposed(self, one: Feature, other: Feature) -> bool:
        return any((one in a and other in b) or (one in b and other in a) for a, b in self.opposed)

    def _oppose(self, left: list[Feature], right: list[Feature]) -> Iterator[tuple[_Sides, tuple[Feature, ...]]]:
        """Reports what is new in a clash: neither part of an earlier cause, nor upstream's own."""
        if left and right:
            all_allowed = _allows(self.alone, [*left, *right])
            pairs = [
                pair
                for pair in itertools.product(left, right)
                if not self._is_opposed(*pair)
                if all_allowed or (not self.comparison.disjoint_upstream(*pair) and _allows(self.alone, pair))
            ]
            self.opposed.append((set(left), set(right)))
            if pairs:
                yield tuple(tuple(sorted(set(side))) for side in zip(*pairs, strict=True)), pairs[0]

    def _next_clash(self, cleared: list[set[Feature]]) -> list[Feature]:
        groups: dict[tuple[bool, ...], list[Feature]] = {}
        for feature in self.features:
            groups.setdefault(tuple(feature in side for pair in self.opposed for side in pair), []).append(feature)
        for one, other in itertools.combinations_with_replacement(groups.values(), 2):
            trial = list(dict.fromkeys([*one, *other]))
            if not self._is_opposed(one[0], other[0]) and not any(each.issuperset(trial) for each in cleared):
                if not _allows(self.together, trial):
                    return minimal_subset(trial, lambda subset: bool(subset) and not _allows(self.together, subset))
                cleared.append(set(trial))
        return []

    def _widened(self, one: Feature, other: Feature) -> tuple[list[Feature], list[Feature]]:
        """All that clashes with the one, and all that clashes with each of those."""
        right = [
            each
            for each in self.features
            if each == other or (not self._is_opposed(one, each) and not _allows(self.together, [one, each]))
        ]
        any_right = Expr("ObjectUnionOf", tuple(map(probe, right))) if len(right) > 1 else probe(other)
        return [each for each in self.features if not _allows(self.together, [each], any_right)], right


def _witness(example: Sequence[Feature], comparison: UpstreamComparison) -> tuple[Triple, ...]:
    """A record that HermiT finds consistent with upstream alone and inconsistent beside the ontology."""
    alone = comparison.upstream_modules.around(feature.term for feature in example)
    together = comparison.modules.around(feature.term for feature in example)
    record: list[Axiom] = []
    for number, feature in enumerate(example, 1):
        values: Sequence[Node] = _VALUES if feature.is_data else [f"{WITNESS_NAMESPACE}other{number}"]
        statements = (_statement(feature, value) for value in values)
        if fitting := next((each for each in statements if Hermit([*alone, *record, each]).is_consistent()), None):
            record.append(fitting)
    confirmed = len(record) == len(example) and not Hermit([*together, *record]).is_consistent()
    return tuple(axiom.triple for axiom in record) if confirmed else ()


def _statement(feature: Feature, value: Node) -> Axiom:
    if feature.role == "type":
        return Axiom(Expr("ClassAssertion", (feature.term, _RESOURCE)), (_RESOURCE, RDF.type, feature.term))
    subject, object_ = (_RESOURCE, value) if feature.role == "subject" else (str(value), _RESOURCE)
    op = "DataPropertyAssertion" if feature.is_data else "ObjectPropertyAssertion"
    return Axiom(Expr(op, (feature.term, subject, object_)), (subject, feature.term, object_))
