"""Answers a task, step by step. The axioms that HermiT will not take are set aside, so that it can judge the rest."""

import re
from collections.abc import Iterator, Sequence

from ontopress.formats.graph import Literal, Triple
from ontopress.formats.graph.names import OWL, XSD
from ontopress.formats.owl.axioms import Axiom, Expr, Unread, iris_in, nested
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.property_links import irregular_chains
from ontopress.model.xsd_patterns import BEYOND_PATTERNS, PatternError, in_automaton_dialect
from ontopress.reasoning.engines.hermit import Hermit, RefusedError, literal_fault
from ontopress.reasoning.engines.messages import HERMIT, Answer, Cause, Task
from ontopress.reasoning.locality import Modules, is_fact
from ontopress.reasoning.questions.classification import Classifier
from ontopress.reasoning.questions.comparison import UpstreamComparison
from ontopress.reasoning.questions.conflicts import find_conflicts
from ontopress.reasoning.questions.explanations import inconsistencies, minimal_subset, root_causes, why_equivalent
from ontopress.reasoning.signature import CLASS, OBJECT_PROPERTY

_MAX_EXPLAINED_EQUIVALENCES = 20
_DOUBTFUL = ("DatatypeRestriction", "DatatypeDefinition", OWL.topDataProperty)
_TEXT_FACETS = frozenset(XSD.all("pattern length minLength maxLength"))


def answers(task: Task) -> Iterator[Answer]:
    left_out = _unreadable_literals([*task.axioms, *(task.upstream or ())])
    while True:
        gone = {each.triple for each in left_out}
        task = task._replace(
            axioms=_without(task.axioms, gone), upstream=task.upstream and _without(task.upstream, gone)
        )
        try:
            yield from _answers(task, Answer(left_out=tuple(left_out)))
            return
        except RefusedError as refusal:
            left_out.append(_refused_axiom(refusal.axioms))


def _without(axioms: tuple[Axiom, ...], gone: set[Triple]) -> tuple[Axiom, ...]:
    return tuple(axiom for axiom in axioms if axiom.triple not in gone)


def _answers(task: Task, answer: Answer) -> Iterator[Answer]:
    modules = Modules([*task.axioms, *(task.upstream or ())])
    if doubtful := _doubtful_axioms(modules):
        Hermit(doubtful)
    facts = Hermit(modules.around([]))
    if not facts.is_consistent():
        yield (answer := answer._replace(consistent=False, classified=True))
        for cause in inconsistencies(modules):
            yield (answer := answer._replace(causes=(*answer.causes, cause)))
    else:
        yield (answer := answer._replace(consistent=True))
        comparison = None if task.upstream is None else UpstreamComparison(task, modules, facts)
        classification = comparison.classification if comparison else Classifier(modules, facts, task.engine)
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
    equivalences = (axiom.expr.args for axiom in task.axioms if axiom.expr.op.startswith("Equivalent"))
    stated = [
        (a, b) for pair in equivalences for a, b in (pair, pair[::-1]) if isinstance(a, str) and isinstance(b, str)
    ]
    through_any = Hierarchy.of(stated)
    through_own = Hierarchy.of(pair for pair in stated if pair[0].startswith(task.namespaces))
    pairs = [(str(s), str(o)) for s, p, o in entailed if p in (OWL.equivalentClass, OWL.equivalentProperty)]
    reported: set[str] = set()
    for one, other in pairs:
        said = through_own if other.startswith(task.namespaces) else through_any
        if one.startswith(task.namespaces) and other not in reported and other not in said.above(one):
            reported.update((one, other))
            yield Cause((one, other), ())


def _explained(equivalences: tuple[Cause, ...], classification: Classifier) -> Iterator[tuple[Cause, ...]]:
    """With one more of them explained each time."""
    sorts = {iri: sort for sort, iri in classification.entities if sort in (CLASS, OBJECT_PROPERTY)}
    found = list(equivalences)
    for number, ((one, other), _, _) in enumerate(equivalences[:_MAX_EXPLAINED_EQUIVALENCES]):
        if one in sorts:
            found[number] = Cause((one, other), why_equivalent(sorts[one], one, other, classification.modules))
            yield tuple(found)


def _unreadable_literals(axioms: Sequence[Axiom]) -> list[Unread]:
    parts = [(axiom, part) for axiom in axioms for part in nested(axiom.expr) if not isinstance(part, str)]
    facets = [
        (axiom, part.args[0], part.args[1]) for axiom, part in parts if isinstance(part, Expr) and part.op == "Facet"
    ]
    measures_text = any(facet in _TEXT_FACETS for _, facet, _ in facets)
    found = []
    for axiom, facet, value in facets:
        try:
            if facet == XSD.pattern and isinstance(value, Literal):
                in_automaton_dialect(value.text)
        except PatternError as fault:
            found.append(Unread(axiom.triple, f"its pattern cannot be used: {fault}", "write it as an XSD pattern"))
    for axiom, part in parts:
        if isinstance(part, Literal) and (reason := literal_fault(part)):
            found.append(Unread(axiom.triple, reason, "correct the value or its datatype"))
        elif isinstance(part, Literal) and measures_text and (odd := BEYOND_PATTERNS.search(part.text)):
            reason = f"HermiT cannot test a text with the character U+{ord(odd[0]):04X} against patterns or lengths"
            found.append(Unread(axiom.triple, reason, "waive this if the character is meant"))
    return found


def _doubtful_axioms(modules: Modules) -> list[Axiom]:
    """Those that HermiT may refuse. No question may ever need them, and they must be reported all the same."""
    circular = [iri for axiom, _, _ in irregular_chains(modules.axioms) for iri in iris_in(axiom.expr)]
    return [
        *(each for each in modules.around(circular, facts=False) if circular and not is_fact(each)),
        *(
            axiom
            for axiom in modules.axioms
            if any((part.op if isinstance(part, Expr) else part) in _DOUBTFUL for part in nested(axiom.expr))
        ),
    ]


def _refused_axiom(axioms: Sequence[Axiom]) -> Unread:
    """One axiom of a smallest set that HermiT refuses."""
    if (reason := _refusal([])) or not _refusal(axioms):
        raise RuntimeError(reason or "it refused the questions about the axioms")
    # Definitions first, since a datatype is refused without its own.
    ordered = sorted(axioms, key=lambda axiom: axiom.expr.op != "DatatypeDefinition")
    culprits = minimal_subset(ordered, lambda trial: _refusal(trial) is not None)
    chains = [axiom for axiom in culprits if axiom.expr.op == "SubPropertyChainOf"]
    reason = re.split(r"(?<=\.)\s|\n", (_refusal(culprits) or "").strip())[0].rstrip(".")
    return Unread(
        (chains or culprits)[-1].triple,
        f"HermiT refuses it ({reason})" if reason else "HermiT refuses it",
        "restate it within OWL 2 DL, or waive this if it is meant for other tools",
    )


def _refusal(axioms: Sequence[Axiom]) -> str | None:
    try:
        Hermit(axioms)
    except RefusedError as error:
        return str(error)
    return None
