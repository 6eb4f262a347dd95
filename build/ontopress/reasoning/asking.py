"""Questions to an ontology: what follows from it, why, and what would contradict it.

No question raises for want of a verdict. Each result has a `failure`, which is empty or says why there is none.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple

from ontopress.cache import recall
from ontopress.errors import Place
from ontopress.formats.graph import Blank, Triple
from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.owl.axioms import Axiom, Expr, Expression, Part, Unread, iris_in, nested
from ontopress.model.ontology import Ontology
from ontopress.project.settings import ReasonerChoice, Settings
from ontopress.reasoning.consequences import Consequences
from ontopress.reasoning.denials import UntestableError, claims, denials_of
from ontopress.reasoning.engines.messages import PROBE, Answer, Denial, Goal, Ruling, Task, unpack
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.reasoning.reasoner import key_of, remembered, task_for
from ontopress.reasoning.signature import assumed, replaced
from ontopress.reasoning.upstream_extract import beside_upstream
from ontopress.reasoning.usable_axioms import unusable, view_of
from ontopress.reasoning.verdict import INCONSISTENT, SWITCHED_OFF, Verdict
from ontopress.upstream.vocabularies import Upstream

_ASKED = f"{PROBE}asked"


class Entailment(NamedTuple):
    """Whether the `axioms` follow. `why` is a minimal set of the ontology's from which they do, if it was asked for."""

    axioms: tuple[Axiom, ...]
    holds: bool | None
    why: tuple[Axiom, ...] = ()
    failure: str = ""


class Consistency(NamedTuple):
    """`why` is a minimal set of axioms that contradict each other. `left_out` is what the new axioms keep from use."""

    holds: bool | None
    why: tuple[Axiom, ...] = ()
    failure: str = ""
    left_out: tuple[Unread, ...] = ()


class Relatives(NamedTuple):
    """All of them, and not only the nearest. A class that can have no member is nobody's subclass."""

    equivalent: tuple[str, ...] = ()
    superclasses: tuple[str, ...] = ()
    subclasses: tuple[str, ...] = ()
    instances: tuple[str, ...] = ()
    is_satisfiable: bool = True
    is_complete: bool = False
    failure: str = ""


@contextmanager
def asking(
    ontology: Ontology,
    settings: Settings,
    upstream: Upstream | None = None,
    on_wait: Callable[[str], None] = lambda _doing: None,
    process: ReasonerProcess | None = None,
) -> Iterator["Inquiry"]:
    """With `upstream`, what its vocabularies say counts too. A `process` that is given is left running."""
    with ReasonerProcess(settings.checks.time_limit, on_wait) as own:
        yield Inquiry(ontology, settings, process or own, upstream)


class Inquiry:
    """Java starts only for an answer that is not remembered."""

    def __init__(
        self, ontology: Ontology, settings: Settings, process: ReasonerProcess, upstream: Upstream | None = None
    ) -> None:
        self._settings, self._process = settings, process
        has_upstream = upstream is not None and bool(upstream.vocabularies)
        self._ontology = beside_upstream(ontology, upstream) if upstream and has_upstream else ontology
        self._view = self._ontology.view(view_of)
        self._task = task_for(ontology, self._view.axioms, settings)
        if has_upstream:
            # Of upstream's terms, only those that bear on the ontology are placed.
            self._task = self._task._replace(goal=Goal.HIERARCHY, focus=tuple(sorted(ontology.graph.iris)))

    def _answer(self, task: Task) -> Answer:
        if self._settings.checks.reasoner is ReasonerChoice.NONE:
            return Answer(failure=SWITCHED_OFF)
        known: Answer | None = unpack(recall(key := key_of(task)))
        if known is not None:
            return known
        self._process.give(task)
        return remembered(key, self._process.collect())

    def place(self, triple: Triple) -> Place | None:
        """Where an axiom stands, in the sources or upstream."""
        return self._ontology.graph.place(triple)

    @cached_property
    def verdict(self) -> Verdict:
        """Without upstream, it is the one that `check` and `build` get."""
        answer = self._answer(self._task)
        answer = answer._replace(left_out=(*self._view.left_out, *answer.left_out))
        return Verdict(self._ontology, answer, self._settings.release.inferred)

    @cached_property
    def left_out(self) -> tuple[Unread, ...]:
        """What the reasoner cannot use of the ontology. More may follow with it than the answers say."""
        return *self._view.left_out, *self._answer(self._task._replace(goal=Goal.CONSISTENCY)).left_out

    def follows(self, axioms: Sequence[Axiom], explain: bool = False) -> list[Entailment]:
        """One for each axiom, but one for all that share an unnamed individual: they say that there is such a one."""
        groups = claims(axioms)
        testable, rulings = self._denials(groups)
        task = self._task._replace(goal=Goal.CONSISTENCY, claims=tuple(testable.values()), explains_claims=explain)
        answer = self._answer(task) if groups else Answer()
        rulings |= zip(testable, answer.rulings, strict=False)
        unanswered = Ruling(None, failure=_failure(answer))
        stated = {axiom.expr: axiom for axiom in reversed(self._ontology.axioms)}
        found = []
        for number, group in enumerate(groups):
            ruling = rulings.get(number, unanswered) if answer.consistent else unanswered
            if answer.consistent and not ruling.holds and all(each.expr in stated for each in group):
                ruling = Ruling(True, tuple(stated[each.expr] for each in group))
            found.append(Entailment(group, *ruling))
        return found

    def _denials(self, groups: Sequence[Sequence[Axiom]]) -> tuple[dict[int, tuple[Denial, ...]], dict[int, Ruling]]:
        """Of the claims, by their numbers, those that can be tested, and why the others cannot."""
        testable, refused = {}, {}
        for number, group in enumerate(groups):
            try:
                testable[number] = denials_of(group)
            except UntestableError as error:
                refused[number] = Ruling(None, failure=str(error))
        said = [
            Axiom(each, (_ASKED, str(number), ""))
            for number, denials in testable.items()
            for denial in denials
            for each in denial
        ]
        for (_, label, _), reason, _ in unusable([*self._view.axioms, *said], self._ontology):
            testable.pop(int(label), None)
            refused[int(label)] = Ruling(None, failure=reason)
        return testable, refused

    def consistent_with(self, axioms: Sequence[Axiom] = ()) -> Consistency:
        """The unnamed individuals of the new axioms are not the ontology's."""
        blanks = {each for axiom in axioms for each in nested(axiom.expr) if isinstance(each, Blank)}
        apart: dict[Part, Part] = {each: Blank(f"new:{each.label}") for each in blanks}
        as_given = {Axiom(replaced(axiom.expr, apart), axiom.triple): axiom for axiom in axioms}
        together = [*self._view.axioms, *as_given]
        left_out = {each.triple: each for each in unusable(together, self._ontology)}
        usable = tuple(each for each in together if each.triple not in left_out)
        answer = self._answer(self._task._replace(axioms=usable, goal=Goal.CONSISTENCY))
        news = (each for each in answer.left_out if each not in self.left_out)
        return Consistency(
            answer.consistent,
            tuple(as_given.get(each, each) for cause in answer.causes for each in cause.axioms),
            answer.failure if answer.consistent is None else "",
            (*left_out.values(), *news),
        )

    def relatives(self, expression: Expression) -> Relatives:
        definition = assumed(Expr("EquivalentClasses", (_ASKED, expression)))
        if fault := next(unusable([*self._view.axioms, definition], self._ontology), None):
            return Relatives(failure=fault.reason)
        if isinstance(expression, str) and expression not in OWL:
            name, answer = expression, self.verdict.answer
        else:
            focus = self._task.focus and (*self._task.focus, *iris_in(definition.expr))
            task = self._task._replace(axioms=(*self._view.axioms, definition), goal=Goal.HIERARCHY, focus=focus)
            name, answer = _ASKED, self._answer(task)
        # The expression may be unusable itself, or keep a statement from use that would bear on the answer.
        faults = [each.reason for each in answer.left_out if each not in self.left_out]
        if failure := faults[0] if faults else _failure(answer, needs_hierarchy=True):
            return Relatives(failure=failure)
        found = Consequences(self._ontology, answer)

        def listed(names: set[str]) -> tuple[str, ...]:
            return tuple(sorted(names - {_ASKED, OWL.Thing, OWL.Nothing}))

        if name in found.unsatisfiable:
            empty = {str(each[0]) for each in answer.entailed if each[1:] == (RDFS.subClassOf, OWL.Nothing)}
            return Relatives(listed(empty), is_satisfiable=False, is_complete=found.is_complete)
        above, below = found.classes.above(name), found.classes.below(name)
        instances = {each for each in found.individuals if name in found.types(each)}
        return Relatives(
            listed(above & below),
            listed(above - below),
            listed(below - above),
            listed(instances),
            True,
            found.is_complete,
        )

    def consequences(self) -> Consequences:
        return Consequences(self._ontology, self.verdict.answer, _failure(self.verdict.answer, True), self._placed)

    def _placed(self, classes: dict[str, Expr]) -> Answer:
        """Where new classes stand, each of which is only said to be under an expression."""
        axioms = (*self._view.axioms, *(assumed(Expr("SubClassOf", each)) for each in classes.items()))
        return self._answer(self._task._replace(axioms=axioms, goal=Goal.HIERARCHY, focus=tuple(classes), declared=()))


def _failure(answer: Answer, needs_hierarchy: bool = False) -> str:
    if answer.consistent is False:
        return INCONSISTENT
    return "" if needs_hierarchy and answer.consistent and answer.classified else answer.failure
