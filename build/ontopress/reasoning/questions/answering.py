"""Answers a task, step by step, without the axioms that HermiT will not take."""

import itertools
from collections.abc import Iterator, Sequence

from ontopress.formats.graph import Literal, Triple
from ontopress.formats.graph.names import OWL, XSD
from ontopress.formats.owl.axioms import Axiom, Expr, Unread, iris_in, nested
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.lexical_forms import mend_for
from ontopress.model.property_links import irregular_chains
from ontopress.model.xsd_patterns import BEYOND_PATTERNS, PatternError, in_automaton_dialect
from ontopress.reasoning.engines.datatypes import Spelling
from ontopress.reasoning.engines.hermit import Hermit, RefusedError, TooHardError
from ontopress.reasoning.engines.messages import GAVE_UP, HERMIT, Answer, Cause, Denial, Goal, Ruling, Task
from ontopress.reasoning.engines.owlapi import can_read
from ontopress.reasoning.engines.saturation import proved_consistency
from ontopress.reasoning.locality import Modules, is_fact
from ontopress.reasoning.questions.classification import Classifier, effort_of, terms_of
from ontopress.reasoning.questions.comparison import UpstreamComparison
from ontopress.reasoning.questions.conflicts import find_conflicts
from ontopress.reasoning.questions.explanations import (
    contradicts,
    inconsistencies,
    minimal_subset,
    root_causes,
    why_equivalent,
    why_refuted,
)
from ontopress.reasoning.signature import CLASS, INDIVIDUAL, OBJECT_PROPERTY, STRANGER, assumed, entities

_INCONSISTENCIES_EXPLAINED = {Goal.CONSISTENCY: 1, Goal.HIERARCHY: 0, Goal.EXPLANATIONS: 20}
_MAX_EXPLAINED_EQUIVALENCES = 20
# Nothing makes up for a missing verdict, so HermiT is given more steps for one.
_EFFORT_FOR_A_VERDICT = 10


class _Premises:
    """Axioms that have been tested for consistency. `facts` is HermiT with their individuals, unless it gave up."""

    def __init__(self, axioms: Sequence[Axiom], engine: str) -> None:
        self.modules, self.engine = Modules(axioms), engine
        if doubtful := doubtful_axioms(self.modules):
            Hermit(doubtful)
        self.facts: Hermit | None = Hermit(self.modules.around([]), effort=effort_of(engine, _EFFORT_FOR_A_VERDICT))
        try:
            self.consistent: bool | None = self.facts.is_consistent()
        except TooHardError:
            self.facts, self.consistent = None, proved_consistency(self.modules.around([]))


class Answering:
    """It keeps the last task's axioms at hand, since the next is often about the same."""

    def __init__(self) -> None:
        self._last: _Premises | None = None

    def answers(self, task: Task) -> Iterator[Answer]:
        left_out = unreadable_literals([*task.axioms, *(task.upstream or ())])
        while True:
            gone = {each.triple for each in left_out}
            task = task._replace(
                axioms=_without(task.axioms, gone), upstream=task.upstream and _without(task.upstream, gone)
            )
            try:
                yield from _answers(task, self._premises(task), Answer(left_out=tuple(left_out)))
                return
            except RefusedError as refusal:
                left_out.append(refused_axiom(refusal.axioms))

    def _premises(self, task: Task) -> _Premises:
        axioms = [*task.axioms, *(task.upstream or ())]
        if self._last is None or (self._last.engine, self._last.modules.axioms) != (task.engine, axioms):
            self._last = _Premises(axioms, task.engine)
        return self._last


def _without(axioms: tuple[Axiom, ...], gone: set[Triple]) -> tuple[Axiom, ...]:
    return tuple(axiom for axiom in axioms if axiom.triple not in gone)


def _answers(task: Task, premises: _Premises, answer: Answer) -> Iterator[Answer]:
    yield (answer := answer._replace(consistent=premises.consistent, classified=premises.consistent is False))
    if premises.consistent is False:
        most = 0 if task.claims else _INCONSISTENCIES_EXPLAINED[task.goal]
        for cause in itertools.islice(inconsistencies(premises.modules), most):
            yield (answer := answer._replace(causes=(*answer.causes, cause)))
    elif task.goal is Goal.CONSISTENCY:
        for denials in task.claims if premises.consistent else ():
            yield answer._replace(rulings=(_ruling(denials, premises, task.explains_claims),))
    else:
        answer, classifier = _classified(task, premises, answer)
        if task.goal is Goal.EXPLANATIONS and (answer.unsatisfiable or answer.equivalences):
            yield answer
            for cause in root_causes(classifier.unsatisfiable, classifier.modules):
                yield (answer := answer._replace(causes=(*answer.causes, cause)))
            for equivalences in _explained(answer.equivalences, classifier):
                yield (answer := answer._replace(equivalences=equivalences))
    yield answer._replace(final=True, failure=GAVE_UP if premises.consistent is None else "")


def _classified(task: Task, premises: _Premises, answer: Answer) -> tuple[Answer, Classifier]:
    modules, facts = premises.modules, premises.facts
    if task.upstream is None:
        modules = Modules(modules.around(task.focus)) if task.focus else modules
        classifier = Classifier(modules, facts, task.engine, terms_of(modules, task))
    else:
        try:
            comparison = UpstreamComparison(task, modules, facts, is_too_hard=facts is None)
            conflicts, narrowings = tuple(find_conflicts(comparison)), tuple(comparison.narrowings())
            answer = answer._replace(conflicts=conflicts, narrowings=narrowings)
        except TooHardError:
            comparison = UpstreamComparison(task, modules, facts, is_too_hard=True)
        classifier = comparison.classification
    entailed = tuple(sorted(classifier.entailed()))
    return answer._replace(
        classified=premises.consistent is not None,
        entailed=entailed,
        classifiers=tuple(sorted(classifier.classifiers)) or (HERMIT,),
        obstacles=tuple(classifier.obstacles),
        unsatisfiable=tuple(feature.term for feature in classifier.unsatisfiable),
        equivalences=tuple(_unstated_equivalences(task, entailed)) if task.upstream is None else (),
    ), classifier


def _ruling(denials: Sequence[Denial], premises: _Premises, explains: bool) -> Ruling:
    def module(*some: Denial) -> list[Axiom]:
        said = [assumed(each) for denial in some for each in denial]
        terms = [entity for each in said for entity in entities(each.expr)]
        # What is said of strangers alone is as far from the ontology's facts as a class is.
        needs_facts = any(each.expr.op == "SubClassOf" for each in said) or any(
            iri == OWL.topObjectProperty or (sort == INDIVIDUAL and not iri.startswith(STRANGER)) for sort, iri in terms
        )
        return premises.modules.around((iri for _, iri in terms), facts=needs_facts)

    outcomes = []
    for denial in denials:
        axioms = module(denial)
        if unreadable := unreadable_literals([*axioms, *map(assumed, denial)]):
            return Ruling(None, failure=unreadable[0].reason)
        try:
            outcomes.append(contradicts(axioms, denial, effort_of(premises.engine, _EFFORT_FOR_A_VERDICT)))
        except RefusedError as refusal:
            return Ruling(None, failure=str(refusal))
        if outcomes[-1] is False:
            return Ruling(False)
    if None in outcomes:
        return Ruling(None, failure=GAVE_UP)
    return Ruling(True, why_refuted(denials, module(*denials)) if explains else ())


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


_DOUBTFUL = ("DatatypeRestriction", "DatatypeDefinition", OWL.topDataProperty)
_TEXT_FACETS = frozenset(XSD.all("pattern length minLength maxLength"))


def unreadable_literals(axioms: Sequence[Axiom]) -> list[Unread]:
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
    spelling = Spelling([axiom.expr for axiom in axioms])
    for axiom, part in parts:
        if not isinstance(part, Literal):
            continue
        if not can_read(spelling.of(part)):
            if mend_for(part):
                reason, mend = f'"{part.text[:60]}" is not a value of its datatype', "correct the value or its datatype"
            else:
                reason, mend = f'HermiT cannot read the value "{part.text[:60]}"', "waive this if the value is meant"
            found.append(Unread(axiom.triple, reason, mend))
        elif measures_text and (odd := BEYOND_PATTERNS.search(part.text)):
            reason = f"HermiT cannot test a text with the character U+{ord(odd[0]):04X} against patterns or lengths"
            found.append(Unread(axiom.triple, reason, "waive this if the character is meant"))
    return found


def doubtful_axioms(modules: Modules) -> list[Axiom]:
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


def refused_axiom(axioms: Sequence[Axiom]) -> Unread:
    """One axiom of a smallest set that HermiT refuses."""
    if (refusal := _refusal([])) or not _refusal(axioms):
        raise RuntimeError(refusal or "it refused the questions about the axioms")
    # Definitions first, since a datatype is refused without its own.
    ordered = sorted(axioms, key=lambda axiom: axiom.expr.op != "DatatypeDefinition")
    culprits = minimal_subset(ordered, lambda trial: bool(_refusal(trial)))
    chains = [axiom for axiom in culprits if axiom.expr.op == "SubPropertyChainOf"]
    mend = "restate it within OWL 2 DL, or waive this if it is meant for other tools"
    return Unread((chains or culprits)[-1].triple, _refusal(culprits), mend)


def _refusal(axioms: Sequence[Axiom]) -> str:
    try:
        Hermit(axioms)
    except RefusedError as error:
        return str(error)
    return ""
