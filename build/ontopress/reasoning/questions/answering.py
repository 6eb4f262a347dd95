"""Answers a task, step by step."""

from collections.abc import Iterator

from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL
from ontopress.model.logic.expressions import Axiom, Unread
from ontopress.reasoning.engines.hermit import RefusedError
from ontopress.reasoning.engines.messages import Answer, Cause, Task
from ontopress.reasoning.input.locality import Modules
from ontopress.reasoning.input.refusals import refused_axiom, unreadable_literals
from ontopress.reasoning.input.signature import CLASS, DATA_PROPERTY, OBJECT_PROPERTY
from ontopress.reasoning.questions.classification import Classification
from ontopress.reasoning.questions.comparison import Comparison
from ontopress.reasoning.questions.conflicts import find_conflicts
from ontopress.reasoning.questions.explanations import inconsistencies, root_causes, why_equivalent

_MAX_EXPLAINED_EQUIVALENCES = 20


def answers(task: Task) -> Iterator[Answer]:
    task, classification, comparison, left_out = _accepted(task)
    answer = Answer(classification.hermit.is_consistent(), left_out=tuple(left_out))
    if not answer.consistent:
        yield (answer := answer._replace(classified=True))
        for cause in inconsistencies(classification.axioms):
            yield (answer := answer._replace(causes=(*answer.causes, cause)))
    else:
        yield answer
        unsatisfiable = classification.unsatisfiable
        answer = answer._replace(
            classified=True,
            entailed=tuple(classification.entailed()),
            unsatisfiable=tuple(feature.term for feature in unsatisfiable),
        )
        if comparison:
            answer = answer._replace(
                conflicts=tuple(find_conflicts(comparison)), narrowings=tuple(comparison.narrowings())
            )
        else:
            answer = answer._replace(equivalences=tuple(_unstated_equivalences(task, classification, answer.entailed)))
        if unsatisfiable:
            yield answer
        for cause in root_causes(unsatisfiable, classification.axioms):
            yield (answer := answer._replace(causes=(*answer.causes, cause)))
    yield answer._replace(final=True)


def _accepted(task: Task) -> tuple[Task, Classification, Comparison | None, list[Unread]]:
    left_out = unreadable_literals([*task.axioms, *(task.upstream or ())])
    while True:
        gone = {each.triple for each in left_out}

        def kept(axioms: tuple[Axiom, ...], gone: set[Triple] = gone) -> tuple[Axiom, ...]:
            return tuple(axiom for axiom in axioms if axiom.triple not in gone)

        task = task._replace(axioms=kept(task.axioms), upstream=task.upstream and kept(task.upstream))
        try:
            comparison = None if task.upstream is None else Comparison(task)
            return task, comparison.together if comparison else Classification(task.axioms), comparison, left_out
        except RefusedError:
            left_out.append(refused_axiom([*(task.upstream or ()), *task.axioms]))


def _unstated_equivalences(task: Task, classification: Classification, entailed: tuple[Triple, ...]) -> Iterator[Cause]:
    """Each own term that is equivalent to another without stated equivalences that say so.

    Two own terms that are each stated to be one outside term count too, since that is seldom meant.
    """
    stated: dict[str, set[str]] = {}
    for one, other in (axiom.expr.args for axiom in task.axioms if axiom.expr.op.startswith("Equivalent")):
        if isinstance(one, str) and isinstance(other, str):
            stated.setdefault(one, set()).add(other)
            stated.setdefault(other, set()).add(one)
    pairs = [(str(s), str(o)) for s, p, o in entailed if p in (OWL.equivalentClass, OWL.equivalentProperty)]
    sorts = {iri: sort for sort, iri in classification.entities if sort in (CLASS, OBJECT_PROPERTY, DATA_PROPERTY)}
    modules = Modules(task.axioms) if pairs else Modules(())
    reported: set[str] = set()
    for one, other in pairs:
        if one.startswith(task.namespaces) and other not in reported:
            through = task.namespaces if other.startswith(task.namespaces) else ("",)
            if other not in _reachable(one, stated, through):
                explained = sorts[one] != DATA_PROPERTY and len(reported) < 2 * _MAX_EXPLAINED_EQUIVALENCES
                reported.update((one, other))
                yield Cause((one, other), why_equivalent(sorts[one], one, other, modules) if explained else ())


def _reachable(start: str, links: dict[str, set[str]], through: tuple[str, ...]) -> set[str]:
    found, pending = {start}, [start]
    while pending:
        new = links.get(pending.pop(), set()) - found
        found |= new
        pending += (each for each in new if each.startswith(through))
    return found
