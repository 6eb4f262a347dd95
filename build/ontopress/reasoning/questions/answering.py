"""Answers a task, step by step."""

from collections.abc import Iterator

from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL
from ontopress.model.logic.expressions import Axiom
from ontopress.reasoning.engines.hermit import Hermit, RefusedError
from ontopress.reasoning.engines.messages import HERMIT, Answer, Cause, Task
from ontopress.reasoning.input.locality import Modules
from ontopress.reasoning.input.refusals import doubtful_axioms, refused_axiom, unreadable_literals
from ontopress.reasoning.input.signature import CLASS, OBJECT_PROPERTY
from ontopress.reasoning.questions.classification import Classification
from ontopress.reasoning.questions.comparison import Comparison
from ontopress.reasoning.questions.conflicts import find_conflicts
from ontopress.reasoning.questions.explanations import inconsistencies, root_causes, why_equivalent

_MAX_EXPLAINED_EQUIVALENCES = 20


def answers(task: Task) -> Iterator[Answer]:
    left_out = unreadable_literals([*task.axioms, *(task.upstream or ())])
    while True:
        gone = {each.triple for each in left_out}
        task = task._replace(
            axioms=_without(task.axioms, gone), upstream=task.upstream and _without(task.upstream, gone)
        )
        try:
            yield from _answers(task, Answer(left_out=tuple(left_out)))
            return
        except RefusedError as refusal:
            left_out.append(refused_axiom(refusal.axioms))


def _without(axioms: tuple[Axiom, ...], gone: set[Triple]) -> tuple[Axiom, ...]:
    return tuple(axiom for axiom in axioms if axiom.triple not in gone)


def _answers(task: Task, answer: Answer) -> Iterator[Answer]:
    modules = Modules([*task.axioms, *(task.upstream or ())])
    if doubtful := doubtful_axioms(modules):
        Hermit(doubtful)
    facts = Hermit(modules.around([]))
    if not facts.is_consistent():
        yield (answer := answer._replace(consistent=False, classified=True))
        for cause in inconsistencies(modules):
            yield (answer := answer._replace(causes=(*answer.causes, cause)))
    else:
        yield (answer := answer._replace(consistent=True))
        comparison = None if task.upstream is None else Comparison(task, modules, facts)
        classification = comparison.classification if comparison else Classification(modules, facts, task.engine)
        unsatisfiable = classification.unsatisfiable
        answer = answer._replace(
            classified=True,
            entailed=tuple(sorted(classification.entailed())),
            classifiers=tuple(sorted(classification.classifiers)) or (HERMIT,),
            obstacles=tuple(classification.obstacles),
            unsatisfiable=tuple(feature.term for feature in unsatisfiable),
        )
        if comparison:
            answer = answer._replace(
                conflicts=tuple(find_conflicts(comparison)), narrowings=tuple(comparison.narrowings())
            )
        else:
            answer = answer._replace(equivalences=tuple(_unstated_equivalences(task, answer.entailed)))
        if unsatisfiable or answer.equivalences:
            yield answer
        for cause in root_causes(unsatisfiable, classification.modules):
            yield (answer := answer._replace(causes=(*answer.causes, cause)))
        for equivalences in _explained(answer.equivalences, classification):
            yield (answer := answer._replace(equivalences=equivalences))
    yield answer._replace(final=True)


def _unstated_equivalences(task: Task, entailed: tuple[Triple, ...]) -> Iterator[Cause]:
    """Each own term that is equivalent to another without stated equivalences that say so.

    Two own terms that are each stated to be one outside term count too, since that is seldom meant.
    """
    stated: dict[str, set[str]] = {}
    for one, other in (axiom.expr.args for axiom in task.axioms if axiom.expr.op.startswith("Equivalent")):
        if isinstance(one, str) and isinstance(other, str):
            stated.setdefault(one, set()).add(other)
            stated.setdefault(other, set()).add(one)
    pairs = [(str(s), str(o)) for s, p, o in entailed if p in (OWL.equivalentClass, OWL.equivalentProperty)]
    reported: set[str] = set()
    for one, other in pairs:
        if one.startswith(task.namespaces) and other not in reported:
            through = task.namespaces if other.startswith(task.namespaces) else ("",)
            if other not in _reachable(one, stated, through):
                reported.update((one, other))
                yield Cause((one, other), ())


def _explained(equivalences: tuple[Cause, ...], classification: Classification) -> Iterator[tuple[Cause, ...]]:
    """With one more of them explained each time."""
    sorts = {iri: sort for sort, iri in classification.entities if sort in (CLASS, OBJECT_PROPERTY)}
    found = list(equivalences)
    for number, ((one, other), _, _) in enumerate(equivalences[:_MAX_EXPLAINED_EQUIVALENCES]):
        if one in sorts:
            found[number] = Cause((one, other), why_equivalent(sorts[one], one, other, classification.modules))
            yield tuple(found)


def _reachable(start: str, links: dict[str, set[str]], through: tuple[str, ...]) -> set[str]:
    found, pending = {start}, [start]
    while pending:
        new = links.get(pending.pop(), set()) - found
        found |= new
        pending += (each for each in new if each.startswith(through))
    return found
