"""Reasons over an ontology, alone and beside upstream, while the caller goes on with other work."""

from functools import cached_property
from importlib.metadata import version

from ontopress.cache import as_json, recall, remember, result_key
from ontopress.errors import OntopressError
from ontopress.formats.graph import Literal
from ontopress.formats.owl.axioms import Axiom, Unread
from ontopress.model.ontology import Ontology
from ontopress.project.settings import ReasonerChoice, Settings
from ontopress.reasoning.engines import saturation
from ontopress.reasoning.engines.messages import Answer, Task, pack, unpack
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.reasoning.upstream_extract import beside_upstream, used_terms
from ontopress.reasoning.usable_axioms import declared_terms, view_of
from ontopress.reasoning.verdict import SWITCHED_OFF, Verdict
from ontopress.upstream.vocabularies import Upstream


def task_for(ontology: Ontology, axioms: tuple[Axiom, ...], settings: Settings) -> Task:
    """To classify the axioms, which are the ontology's, and to explain what is wrong with them."""
    choice = settings.checks.reasoner
    if choice is ReasonerChoice.FAST and not saturation.is_installed():
        raise OntopressError(
            "the fast reasoner, rustdl, is not installed; it has no wheels for some systems",
            mend="use --reasoner auto, or install it with `pip install rustdl`",
        )
    engine = str(choice) if saturation.is_installed() else "hermit"
    return Task(axioms, namespaces=ontology.namespaces, engine=engine, declared=declared_terms(ontology))


def key_of(task: Task) -> str:
    """Answers are remembered by the axioms alone, so editing a label does not start Java."""
    return result_key(version("rustdl") if saturation.is_installed() else "", as_json(task))


def remembered(key: str, answer: Answer) -> Answer:
    """One that the clock cut short is not kept."""
    if answer.final:
        remember(key, pack(answer))
    return answer


class Reasoner:
    def __init__(self, ontology: Ontology, upstream: Upstream, settings: Settings, process: ReasonerProcess) -> None:
        self._ontology, self._upstream, self._process = ontology, upstream, process
        self._extent = settings.release.inferred
        self._has_upstream = bool(upstream.vocabularies) and not upstream.missing
        self._is_on = settings.checks.reasoner is not ReasonerChoice.NONE
        if self._is_on:
            self._view = ontology.view(view_of)
            self._begin(task_for(ontology, self._view.axioms, settings))

    def _begin(self, task: Task) -> None:
        ontology = self._ontology
        self._key = key_of(task)
        self._known = unpack(recall(self._key))
        if self._known is None:
            self._process.give(task)
        if self._has_upstream:
            used = used_terms(ontology, self._upstream)
            # What is a mere annotation to the ontology alone may be an axiom once upstream declares its terms.
            theirs = self._upstream.namespaces
            links = [each for each in ontology.graph if not isinstance(each[2], Literal) or each[1].startswith(theirs)]
            logic = (ontology.axioms, ontology.unread, links, used)
            self._upstream_key = result_key(self._key, self._upstream.digest, as_json(logic))
            self._known_with_upstream = unpack(recall(self._upstream_key))
            if self._known_with_upstream is None:
                self._process.start()
                self._process.give(self._with_upstream(task, used))

    def _with_upstream(self, task: Task, used: list[str]) -> Task:
        own, view = self._ontology.graph, view_of(beside_upstream(self._ontology, self._upstream))
        self._left_out_with_upstream = view.left_out
        return task._replace(
            axioms=tuple(axiom for axiom in view.axioms if axiom.triple in own),
            upstream=tuple(axiom for axiom in view.axioms if axiom.triple not in own),
            namespaces=self._upstream.namespaces,
            terms=tuple(used),
        )

    @cached_property
    def alone(self) -> Verdict:
        if not self._is_on:
            return Verdict(self._ontology, Answer(failure=SWITCHED_OFF))
        answer = self._known or remembered(self._key, self._process.collect())
        return Verdict(self._ontology, answer._replace(left_out=(*self._view.left_out, *answer.left_out)), self._extent)

    @cached_property
    def with_upstream(self) -> Verdict | None:
        """None unless all upstream is at hand and the ontology is consistent. `left_out` is only what is new."""
        if not self._has_upstream:
            return None
        if not (self.alone.answer.consistent and self.alone.answer.classified):
            self._process.cancel()
            return None
        already = {each.triple for each in self.alone.answer.left_out}
        answer = self._known_with_upstream
        if answer is None:
            answer = self._process.collect()
            own = self._ontology.graph
            left_out: tuple[Unread, ...] = (*self._left_out_with_upstream, *answer.left_out)
            news = tuple(each for each in left_out if each.triple in own and each.triple not in already)
            answer = remembered(self._upstream_key, answer._replace(left_out=news))
        return Verdict(self._ontology, answer, self._extent, self._upstream)
