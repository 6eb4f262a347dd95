"""Upstream's terms, classified with upstream alone and with the ontology beside it."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property

from ontopress.formats.graph.names import OWL
from ontopress.formats.owl.axioms import Axiom, Expr, Part, conjuncts, iris_in, nested
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.property_links import inverses, unfolded_size
from ontopress.reasoning.engines.hermit import Hermit, TooHardError
from ontopress.reasoning.engines.messages import PROBE, Feature, Narrowing, Task
from ontopress.reasoning.locality import Modules
from ontopress.reasoning.questions.classification import Classifier, effort_of, terms_of
from ontopress.reasoning.questions.probes import feature_of, has_many_nominals, is_chain, probe, probe_axiom
from ontopress.reasoning.signature import CLASS, OBJECT_PROPERTY, PROPERTIES, denies, entities, signature

_BOUNDING = ("SubClassOf", "ObjectPropertyDomain", "ObjectPropertyRange", "DataPropertyDomain")
_DISJOINT = ("DisjointClasses", "DisjointUnion")
_FEW_AXIOMS = 100
_ASPECTS = {"type": "super-class", "subject": "domain", "object": "range"}
# Up to so many are compared without more ado, unless chains make even a few slow.
_FEW_TERMS = 100
# The most that are compared: terms, and the size of their unfolded chains.
_MOST_TERMS = 1_500
_MOST_LINKS = 1_000
_LIMITING, _MOST_LIMITING_BOUNDS = ("AllValuesFrom", "MaxCardinality", "ExactCardinality"), 30


class Probed:
    """Axioms and probes that HermiT has classified, and can be asked more about."""

    def __init__(self, axioms: Sequence[Axiom], probes: Sequence[Expr], engine: str) -> None:
        self.hermit = Hermit(axioms, *probes, effort=effort_of(engine))
        self.links = self.hermit.classify()
        self.empty_classes = self.links.empty
        hierarchy = Hierarchy(self.links.parents)
        self.above = cache(lambda name: hierarchy.above(name) | hierarchy.above(OWL.Thing))


class UpstreamComparison:
    """For axioms that are consistent together. `facts` is HermiT with their individuals.

    If it `is_too_hard`, no terms are compared, and the axioms that might change some are obstacles.
    """

    def __init__(self, task: Task, whole: Modules, facts: Hermit | None, is_too_hard: bool = False) -> None:
        self.own, self.namespaces, self._engine = task.axioms, task.namespaces, task.engine
        own_terms = {iri for axiom in self.own for _, iri in entities(axiom.expr)}
        concerned, obstacles = (set(), _reaching_upstream(task, whole)) if is_too_hard else _compared_terms(task, whole)
        self.modules = Modules(whole.around(sorted({*own_terms, *concerned, *task.terms})))
        own = set(self.own)
        self.upstream_modules = Modules([axiom for axiom in self.modules.axioms if axiom not in own])
        terms = [each for each in self.modules.signature if each[0] in (CLASS, *PROPERTIES)]
        self.features = [feature_of(*each) for each in terms if each[1] in concerned]
        self.features += [Feature(iri, "object") for sort, iri in terms if sort == OBJECT_PROPERTY and iri in concerned]
        # Where the ontology has much else, that is left to the classification, which takes it in portions.
        near = self.modules.around(sorted(concerned), facts=False)
        is_apart = len(self.modules.axioms) - len(near) > max(len(near), _FEW_AXIOMS)
        self._compared = near if is_apart else self.modules.axioms
        bounds = dict.fromkeys(self._unnamed_bounds() if concerned else ())
        if concerned and task.engine != "hermit" and _is_beyond_hermit(self._compared, bounds):
            raise TooHardError
        self._names = {each: f"{PROBE}bound:{number}" for number, each in enumerate(bounds)}
        self._extra = [Expr("EquivalentClasses", (name, each)) for each, name in self._names.items()]
        self._extra += map(probe_axiom, self.features)
        known = None
        if concerned and is_apart:
            self.together = Probed(near, self._extra, task.engine)
        elif concerned:
            own_probes = [probe_axiom(feature_of(*each)) for each in terms if each[1] in own_terms]
            self.together = Probed(self.modules.axioms, [*self._extra, *own_probes], task.engine)
            known = self.together.links
        # Only HermiT can tell what clashes, so once it has classified, the fast engine has nothing to add.
        engine = "auto" if known is not None and task.engine == "fast" else task.engine
        self.classification = Classifier(
            self.modules, facts, engine, terms_of(self.modules, task), own_terms | concerned, known
        )
        self.classification.obstacles |= dict.fromkeys(obstacles)

    @cached_property
    def alone(self) -> Probed:
        return Probed(self.upstream_modules.around(each.term for each in self.features), self._extra, self._engine)

    def _new_inverses(self, term: str) -> list[str]:
        found = [each for each in inverses(self.classification.properties, term) if each.startswith(self.namespaces)]
        return [each for each in found if each not in inverses(self._upstream_classification.properties, term)]

    @cached_property
    def _upstream_classification(self) -> Classifier:
        properties = [each for each in self.upstream_modules.signature if each[0] in PROPERTIES]
        engine = "auto" if self._engine == "fast" else self._engine
        return Classifier(self.upstream_modules, self.alone.hermit, engine, properties, set(), self.alone.links)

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
        return self._pairs(self._compared)

    def classes_of(self, feature: Feature) -> set[str]:
        return self.together.above(probe(feature))

    def disjoint_upstream(self, one: Feature, other: Feature) -> bool:
        """Whether a disjointness that upstream itself states keeps the two apart."""
        left, right = (self.alone.above(probe(each)) for each in (one, other))
        return any((a in left and b in right) or (b in left and a in right) for a, b in self._upstream_pairs)

    def narrowings(self) -> Iterator[Narrowing]:
        expressions = {name: each for each, name in self._names.items()}
        for feature in self.features:
            if probe(feature) in self.together.empty_classes:
                continue
            if gained := self._gained(feature):
                bounds = tuple(expressions.get(name, name) for name in gained)
                yield Narrowing(feature.term, _ASPECTS[feature.role], bounds, self._way_in(feature.term))
            if feature.role == "object" and (theirs := tuple(self._new_inverses(feature.term))):
                yield Narrowing(feature.term, "inverse", theirs, self._way_in(feature.term))

    def _gained(self, feature: Feature) -> list[str]:
        """The narrowest new bounds. What a named old bound now implies is reported on that one, and not again here."""
        name, above = probe(feature), self.together.above
        old = self.alone.above(name)
        wider = [each for each in old if not each.startswith(PROBE) and name not in self.alone.above(each)]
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
        for op, args in (axiom.expr for axiom in self._compared):
            bounds = args[1:] if op in (*_BOUNDING, "DisjointUnion") else args if op == "DisjointClasses" else ()
            yield from (each for each in bounds if isinstance(each, Expr))

    @cached_property
    def _upstream_pairs(self) -> list[tuple[str, str]]:
        own = set(self.own)
        return self._pairs([axiom for axiom in self._compared if axiom not in own])

    def _pairs(self, axioms: Sequence[Axiom]) -> list[tuple[str, str]]:
        def name(part: Part) -> str:
            return self._names[part] if isinstance(part, Expr) else str(part)

        lists = [args[op == "DisjointUnion" :] for op, args in (each.expr for each in axioms) if op in _DISJOINT]
        inhabited = {name for feature in self.features for name in self.classes_of(feature)}
        kept = (sorted(each for each in map(name, members) if each in inhabited) for members in lists)
        return sorted({pair for members in kept for pair in itertools.combinations(members, 2)})


def _is_beyond_hermit(axioms: Sequence[Axiom], bounds: Iterable[Expr]) -> bool:
    """To test for a bound that limits values, HermiT has to guess at every node whether it holds."""
    limiting = [each for each in bounds if any(isinstance(x, Expr) and x.op.endswith(_LIMITING) for x in nested(each))]
    return len(limiting) > _MOST_LIMITING_BOUNDS or has_many_nominals(axioms, len(signature(axioms)))


def _compared_terms(task: Task, whole: Modules) -> tuple[set[str], list[Axiom]]:
    """The terms, and where they are fewer than they should be, the ontology's axioms that reach the rest.

    Only a term that leads to an axiom of the ontology can change, and it can clash only with one that leads to a
    denial.
    """
    denials = [each for each in task.upstream or () if denies(each) and each.expr.op != "DataPropertyRange"]
    concerned = {iri for iri in whole.leading_to([*task.axioms, *denials]) if iri.startswith(task.namespaces)}
    near = whole.around(concerned) if len(concerned) <= _MOST_TERMS else []
    is_light = len(concerned) <= _MOST_TERMS and unfolded_size(near) <= _MOST_LINKS
    if len(concerned) <= _FEW_TERMS and is_light and not any(map(is_chain, near)):
        return concerned, []
    if not (reaching := _reaching_upstream(task, whole)):
        return set(), []
    return (concerned, []) if is_light or task.engine == "hermit" else (concerned.intersection(task.terms), reaching)


def _reaching_upstream(task: Task, whole: Modules) -> list[Axiom]:
    """The ontology's axioms that may say something new of upstream's terms.

    Sub-classes and sub-properties say nothing, and neither does a definition of a class of which nothing more is said.
    """
    theirs = {iri for _, iri in signature(task.upstream or ())} | set(task.terms)
    own = set(task.axioms)
    near = [axiom for axiom in whole.around(sorted(theirs), facts=False) if axiom in own]
    definitions: dict[Part, Expr] = {
        args[0]: args[1]
        for op, args in (axiom.expr for axiom in near)
        if op == "EquivalentClasses" and isinstance(args[1], Expr) and isinstance(args[0], str)
        if args[0] not in theirs and args[0] not in iris_in(args[1])
    }
    near = [axiom for axiom in near if not _repeats_definition(axiom.expr, definitions)]
    uses = Counter(iri for axiom in near for iri in iris_in(axiom.expr))
    return [axiom for axiom in near if axiom.expr.args[0] not in definitions or uses[str(axiom.expr.args[0])] > 1]


def _repeats_definition(axiom: Expr, definitions: dict[Part, Expr]) -> bool:
    op, args = axiom
    return op == "SubClassOf" and args[0] in definitions and args[1] in conjuncts(definitions[args[0]])
