"""Upstream's terms, classified with upstream alone and with the ontology beside it."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from ontopress.model.logic.expressions import Axiom, Expr, Part
from ontopress.reasoning.engines.messages import Feature, Narrowing, Task
from ontopress.reasoning.input.locality import Modules
from ontopress.reasoning.input.probes import PROBE, feature_of, probe, probe_axiom
from ontopress.reasoning.input.signature import CLASS, DATA_PROPERTY, OBJECT_PROPERTY, entities
from ontopress.reasoning.questions.classification import Classification, denies

_BOUNDING = ("SubClassOf", "ObjectPropertyDomain", "ObjectPropertyRange", "DataPropertyDomain")
_DISJOINT = ("DisjointClasses", "DisjointUnion")
_ASPECTS = {"type": "super-class", "subject": "domain", "object": "range"}


class Comparison:
    def __init__(self, task: Task) -> None:
        self.own, upstream = task.axioms, task.upstream or ()
        self.namespaces = task.namespaces
        whole = Modules([*self.own, *upstream])
        own_terms = {iri for axiom in self.own for _, iri in entities(axiom.expr)}
        # Only a term that leads to an axiom of the ontology can change, and it can clash only with one that leads
        # to a denial.
        concerned = whole.leading_to([*self.own, *(each for each in upstream if _denies_of_classes(each))])
        concerned = {iri for iri in concerned if iri.startswith(self.namespaces)}
        self.modules = Modules(whole.around(sorted({*own_terms, *concerned, *task.terms})))
        own = set(self.own)
        self.upstream_modules = Modules([axiom for axiom in self.modules.axioms if axiom not in own])
        known = sorted({each for axiom in self.modules.axioms for each in entities(axiom.expr) if each[1] in concerned})
        self.features = [feature_of(*each) for each in known if each[0] in (CLASS, OBJECT_PROPERTY, DATA_PROPERTY)]
        self.features += [Feature(iri, "object") for sort, iri in known if sort == OBJECT_PROPERTY]
        self._names = {
            each: f"{PROBE}bound:{number}" for number, each in enumerate(dict.fromkeys(self._unnamed_bounds()))
        }
        self._extra = [Expr("EquivalentClasses", (name, each)) for each, name in self._names.items()]
        self._extra += map(probe_axiom, self.features)
        self.together = Classification(self.modules.axioms, own_terms | concerned, self._extra)

    @cached_property
    def alone(self) -> Classification:
        return Classification(self.upstream_modules.around(each.term for each in self.features), set(), self._extra)

    @cached_property
    def equivalences(self) -> dict[str, list[Axiom]]:
        """The ontology's equivalences between a term of its own and an upstream term, by the upstream term."""
        found: defaultdict[str, list[Axiom]] = defaultdict(list)
        for axiom in self.own:
            theirs = [each for each in axiom.expr.args if isinstance(each, str) and each.startswith(self.namespaces)]
            if axiom.expr.op.startswith("Equivalent") and len(theirs) == 1:
                found[theirs[0]].append(axiom)
        return dict(found)

    @cached_property
    def disjoint_pairs(self) -> list[tuple[str, str]]:
        return self._pairs(self.modules.axioms)

    def classes_of(self, feature: Feature) -> set[str]:
        return self.together.above(CLASS, probe(feature))

    def disjoint_upstream(self, one: Feature, other: Feature) -> bool:
        """Whether a disjointness that upstream itself states keeps the two apart."""
        left, right = (self.alone.above(CLASS, probe(each)) for each in (one, other))
        return any((a in left and b in right) or (b in left and a in right) for a, b in self._upstream_pairs)

    def narrowings(self) -> Iterator[Narrowing]:
        expressions = {name: each for each, name in self._names.items()}
        for feature in self.features:
            if probe(feature) in self.together.empty_classes:
                continue
            if gained := self._gained(feature):
                bounds = tuple(expressions.get(name, name) for name in gained)
                yield Narrowing(feature.term, _ASPECTS[feature.role], bounds, self._way_in(feature.term))
            if feature.role == "object":
                inverses = set(self.together.inverses(feature.term)) - set(self.alone.inverses(feature.term))
                if theirs := tuple(sorted(each for each in inverses if each.startswith(self.namespaces))):
                    yield Narrowing(feature.term, "inverse", theirs, self._way_in(feature.term))

    def _gained(self, feature: Feature) -> list[str]:
        """The narrowest new bounds. What a named old bound now implies is reported on that one, and not again here."""

        def above(name: str) -> set[str]:
            return self.together.above(CLASS, name)

        name = probe(feature)
        old = self.alone.above(CLASS, name)
        wider = [each for each in old if not each.startswith(PROBE) and name not in self.alone.above(CLASS, each)]
        implied = {each for bound in wider for each in above(bound)}
        # A class that is only given another name is not narrowed, unless that name is upstream's too.
        new = {
            each for each in above(name) - old - implied if name not in above(each) or each.startswith(self.namespaces)
        }
        narrowest: list[str] = []
        for each in sorted(new, key=lambda bound: (-len(above(bound)), bound.startswith(PROBE), bound)):
            if not any(each in above(kept) for kept in narrowest):
                narrowest.append(each)
        return narrowest

    def _way_in(self, term: str) -> Axiom | None:
        if term in self.equivalences:
            return self.equivalences[term][0]
        own = set(self.own)
        return next((axiom for axiom in self.modules.around([term]) if axiom in own), None)

    def _unnamed_bounds(self) -> Iterator[Expr]:
        for op, args in (axiom.expr for axiom in self.modules.axioms):
            bounds = args[1:] if op in (*_BOUNDING, "DisjointUnion") else args if op == "DisjointClasses" else ()
            yield from (each for each in bounds if isinstance(each, Expr))

    @cached_property
    def _upstream_pairs(self) -> list[tuple[str, str]]:
        return self._pairs(self.upstream_modules.axioms)

    def _pairs(self, axioms: Sequence[Axiom]) -> list[tuple[str, str]]:
        def name(part: Part) -> str:
            return self._names[part] if isinstance(part, Expr) else str(part)

        lists = [args[op == "DisjointUnion" :] for op, args in (each.expr for each in axioms) if op in _DISJOINT]
        return sorted({pair for members in lists for pair in itertools.combinations(sorted(map(name, members)), 2)})


def _denies_of_classes(axiom: Axiom) -> bool:
    return denies(axiom) and axiom.expr.op != "DataPropertyRange"
