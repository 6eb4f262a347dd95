"""Whether axioms contradict each other, and the minimal sets behind an inconsistency, an empty term or a claim."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from ontopress.formats.owl.axioms import Axiom, Expr, Expression, Part, iris_in
from ontopress.reasoning.engines.hermit import Hermit, TooHardError
from ontopress.reasoning.engines.messages import PROBE, Cause, Denial, Feature
from ontopress.reasoning.engines.saturation import proved_consistency
from ontopress.reasoning.locality import Modules
from ontopress.reasoning.questions.probes import having, impossible
from ontopress.reasoning.signature import CLASS, INDIVIDUAL, STRANGER, assumed, sorted_arguments

_MANY_FACTS = 200
_MAX_SUSPECTS = 3
_SAMPLE_SIZE = 200
_Item = TypeVar("_Item")


def _definitions(axioms: Sequence[Axiom]) -> list[Axiom]:
    """HermiT refuses a datatype without its definition, so these stay in every trial."""
    return [axiom for axiom in axioms if axiom.expr.op == "DatatypeDefinition"]


def contradicts(axioms: Sequence[Axiom], denial: Denial = (), effort: int | None = 1) -> bool | None:
    """None if HermiT gives up, and the fast engine cannot tell."""
    try:
        return not Hermit(axioms, *denial, effort=effort).is_consistent()
    except TooHardError:
        is_consistent = proved_consistency([*axioms, *map(assumed, denial)])
        return None if is_consistent is None else not is_consistent


def is_impossible(expression: Expression, axioms: Sequence[Axiom]) -> bool:
    return bool(contradicts(axioms, _member_of(expression)))


def _member_of(expression: Expression) -> Denial:
    return (Expr("ClassAssertion", (expression, f"{STRANGER}member")),)


def why_impossible(expression: Expression, modules: Modules) -> tuple[Axiom, ...]:
    return why_refuted([_member_of(expression)], modules.around(iris_in(expression), facts=False))


def why_refuted(denials: Sequence[Denial], module: Sequence[Axiom]) -> tuple[Axiom, ...]:
    """An axiom stays in if no engine can tell what becomes of the denials without it."""
    definitions = _definitions(module)

    def refutes(trial: list[Axiom]) -> bool:
        return all(contradicts([*trial, *definitions], each) for each in denials)

    used = {iri for denial in denials for each in denial for iri in iris_in(each)}
    needed = [] if refutes([]) else minimal_subset(module, refutes)
    return _with_definitions([*needed, *(each for each in definitions if each.expr.args[0] in used)], definitions)


def _with_definitions(axioms: list[Axiom], definitions: list[Axiom]) -> tuple[Axiom, ...]:
    for axiom in axioms:
        axioms += [each for each in definitions if each.expr.args[0] in iris_in(axiom.expr) and each not in axioms]
    return tuple(axioms)


def inconsistencies(modules: Modules) -> Iterator[Cause]:
    """After each, its first axiom is set aside to see whether another remains."""
    remaining = modules.around([])
    definitions = _definitions(remaining)

    def is_inconsistent(trial: list[Axiom]) -> bool:
        return bool(contradicts([*trial, *definitions]))

    while True:
        found = sorted(minimal_subset(_suspects(remaining, is_inconsistent), is_inconsistent), key=remaining.index)
        yield Cause((), _with_definitions(found, definitions))
        remaining.remove(found[0])
        if not is_inconsistent(remaining):
            return


def _suspects(axioms: list[Axiom], is_inconsistent: Callable[[list[Axiom]], bool]) -> list[Axiom]:
    """Where there is much data, each trial is slow. So one guilty fact is found first, and its neighbours go next."""
    facts = {
        axiom: individuals
        for axiom in axioms
        if (individuals := [each for sort, each in sorted_arguments(axiom.expr) if sort == INDIVIDUAL])
    }
    if len(facts) < _MANY_FACTS:
        return axioms
    schema = [axiom for axiom in axioms if axiom not in facts]
    ordered = list(facts)
    count = bisect_left(range(len(ordered)), True, key=lambda size: is_inconsistent([*schema, *ordered[:size]]))
    about: defaultdict[Part, list[Axiom]] = defaultdict(list)
    for fact in ordered[:count]:
        for individual in facts[fact]:
            about[individual].append(fact)
    near = ordered[count - 1 : count] if count else []
    for fact in near:
        near += [each for individual in facts[fact] for each in about.pop(individual, ())]
    return list(dict.fromkeys([*schema, *near, *ordered[:count]]))


def root_causes(unsatisfiable: Sequence[Feature], whole: Modules) -> Iterator[Cause]:
    """Explains a term that fails on its own account, mends it on trial, and sees what else that mends."""
    remaining = list(unsatisfiable)
    modules = Modules(whole.around((feature.term for feature in remaining), facts=False))
    # A term that fails because of another has that one's module within its own.
    remaining.sort(key=lambda feature: len(modules.positions_around([feature.term], facts=False)))
    while remaining:
        root, found = _root(remaining[0], remaining, modules)
        before, cause = modules, found
        set_aside: list[Axiom] = []
        while True:
            set_aside.append(_likeliest_slip(root, cause, remaining, modules))
            modules = _without(set_aside[-1], modules)
            if not is_impossible(having(root), modules.around([root.term], facts=False)):
                break
            cause = why_impossible(having(root), modules)
        bears_on_all = not set(set_aside).isdisjoint(before.around([]))
        affected = {feature.term for feature in remaining} if bears_on_all else before.leading_to(set_aside)
        suspects = [feature for feature in remaining if feature != root and feature.term in affected]
        still_failing = set(impossible(suspects, modules))
        mended = dict.fromkeys(sorted(feature for feature in suspects if feature not in still_failing))
        failing = {feature.term for feature in (root, *mended)}
        yield Cause((root.term,), found, tuple((each.term, _link(each.term, failing, before)) for each in mended))
        remaining = [feature for feature in remaining if feature != root and feature not in mended]


def _without(axiom: Axiom, modules: Modules) -> Modules:
    return Modules([each for each in modules.axioms if each != axiom])


def _likeliest_slip(root: Feature, cause: Sequence[Axiom], failing: Sequence[Feature], modules: Modules) -> Axiom:
    """Of what the cause says of the root, the axiom without which the fewest terms fail."""
    suspects = [each for each in cause if root.term in iris_in(each.expr.args[0])][:_MAX_SUSPECTS] or [cause[0]]
    if len(suspects) == 1 or len(failing) == 1:
        return suspects[0]
    sample = failing[:: 1 + len(failing) // _SAMPLE_SIZE]
    near = Modules(modules.around((each.term for each in sample), facts=False))
    return min(suspects, key=lambda axiom: len(impossible(sample, _without(axiom, near))))


def _root(feature: Feature, unsatisfiable: Sequence[Feature], modules: Modules) -> tuple[Feature, tuple[Axiom, ...]]:
    found = why_impossible(having(feature), modules)
    mentioned = {iri for axiom in found for iri in iris_in(axiom.expr)}
    for other in reversed(unsatisfiable):
        if other != feature and other.term in mentioned and is_impossible(having(other), found):
            within = Modules(found)
            if len(why_impossible(having(other), within)) < len(found):
                return _root(other, unsatisfiable, within)
    return feature, found


def _link(term: str, failing: set[str], modules: Modules) -> Axiom:
    """The axiom nearest to the term that leads to another failing one."""
    module = modules.around([term], facts=False)
    return next((each for each in module if not failing.isdisjoint(set(iris_in(each.expr)) - {term})), module[0])


def why_equivalent(sort: str, one: str, other: str, modules: Modules) -> tuple[Axiom, ...]:
    """For classes and object properties."""
    sides: list[Expression] = [
        term if sort == CLASS else Expr("ObjectSomeValuesFrom", (term, f"{PROBE}value")) for term in (one, other)
    ]
    only = [Expr("ObjectIntersectionOf", (a, Expr("ObjectComplementOf", (b,)))) for a, b in (sides, sides[::-1])]
    return why_impossible(Expr("ObjectUnionOf", tuple(only)), modules)


def minimal_subset(items: Sequence[_Item], has_fault: Callable[[list[_Item]], bool]) -> list[_Item]:
    """QuickXplain (Junker, 2004). All the items together must have the fault. Earlier ones are preferred."""

    def needed(kept: list[_Item], grew: bool, candidates: list[_Item]) -> list[_Item]:
        if not candidates or (grew and has_fault(kept)):
            return []
        if len(candidates) == 1:
            return candidates
        early, late = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
        from_late = needed(kept + early, True, late)
        return needed(kept + from_late, bool(from_late), early) + from_late

    # The culprits usually stand near the front, and a trial with few items is a quick one.
    size = 8
    while size < len(items) and not has_fault(list(items[:size])):
        size *= 4
    return needed([], False, list(items[:size]))
