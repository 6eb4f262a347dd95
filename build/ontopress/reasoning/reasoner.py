"""Reasons over an ontology, alone and beside upstream, while the caller goes on with other work."""

from dataclasses import replace
from functools import cached_property
from importlib.metadata import version

from ontopress.cache import recall, remember, result_key
from ontopress.errors import OntopressError
from ontopress.formats.graph import Graph, Literal
from ontopress.formats.owl.axioms import Unread
from ontopress.model.ontology import Ontology
from ontopress.project.settings import ReasonerChoice, Settings
from ontopress.reasoning.engines import saturation
from ontopress.reasoning.engines.messages import Answer, Task, pack, unpack
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.reasoning.upstream_extract import borrowed_graph, connected_graph, used_terms
from ontopress.reasoning.usable_axioms import view_of
from ontopress.reasoning.verdict import SWITCHED_OFF, Verdict
from ontopress.upstream.vocabularies import Upstream


class Reasoner:
    """Answers are remembered by the axioms alone, so editing a label does not start Java."""

    def __init__(self, ontology: Ontology, upstream: Upstream, settings: Settings, process: ReasonerProcess) -> None:
        self._ontology, self._upstream, self._process = ontology, upstream, process
        self._engine, self._extent = str(settings.checks.reasoner), settings.release.inferred
        if settings.checks.reasoner is ReasonerChoice.FAST and not saturation.is_installed():
            raise OntopressError(
                "the fast reasoner, rustdl, is not installed; it has no wheels for some systems",
                mend="use --reasoner auto, or install it with `pip install rustdl`",
            )
        self._has_upstream = bool(upstream.vocabularies) and not upstream.missing
        self._is_on = settings.checks.reasoner is not ReasonerChoice.NONE
        if self._is_on:
            self._begin()

    def _begin(self) -> None:
        ontology = self._ontology
        self._view = view_of(ontology)
        engines = repr((self._engine, version("owlready2"), saturation.is_installed() and version("rustdl")))
        self._key = result_key("alone", engines, repr((self._view.axioms, ontology.namespaces)))
        self._known = unpack(recall(self._key))
        if self._known is None:
            self._process.give(Task(self._view.axioms, namespaces=ontology.namespaces, engine=self._engine))
        if self._has_upstream:
            used = used_terms(ontology, self._upstream)
            # What is a mere annotation to the ontology alone may be an axiom once upstream declares its terms.
            theirs = self._upstream.namespaces
            links = [each for each in ontology.graph if not isinstance(each[2], Literal) or each[1].startswith(theirs)]
            logic = (ontology.axioms, ontology.unread, links, used)
            self._upstream_key = result_key(self._key, self._upstream.digest, repr(logic))
            self._known_with_upstream = unpack(recall(self._upstream_key))
            if self._known_with_upstream is None:
                self._process.start()
                self._process.give(self._task_with_upstream(used))

    def _task_with_upstream(self, used: list[str]) -> Task:
        own = self._ontology.graph
        # Read as one, since each side may settle what kind of property the other's terms are.
        both = Graph.union([own, *(part(self._ontology, self._upstream) for part in (connected_graph, borrowed_graph))])
        view = view_of(replace(self._ontology, graph=both))
        self._left_out_with_upstream = view.left_out
        return Task(
            tuple(axiom for axiom in view.axioms if axiom.triple in own),
            tuple(axiom for axiom in view.axioms if axiom.triple not in own),
            self._upstream.namespaces,
            tuple(used),
            self._engine,
        )

    @cached_property
    def alone(self) -> Verdict:
        if not self._is_on:
            return Verdict(self._ontology, Answer(failure=SWITCHED_OFF))
        answer = self._known or self._remembered(self._key, self._process.collect())
        return Verdict(self._ontology, answer._replace(left_out=(*self._view.left_out, *answer.left_out)), self._extent)

    @cached_property
    def with_upstream(self) -> Verdict | None:
        """None unless all upstream is at hand and the ontology is consistent. `left_out` is only what is new."""
        if not (self._has_upstream and self.alone.answer.consistent and self.alone.answer.classified):
            return None
        already = {each.triple for each in self.alone.answer.left_out}
        answer = self._known_with_upstream
        if answer is None:
            answer = self._process.collect()
            own = self._ontology.graph
            left_out: tuple[Unread, ...] = (*self._left_out_with_upstream, *answer.left_out)
            news = tuple(each for each in left_out if each.triple in own and each.triple not in already)
            answer = self._remembered(self._upstream_key, answer._replace(left_out=news))
        return Verdict(self._ontology, answer, self._extent, self._upstream)

    @staticmethod
    def _remembered(key: str, answer: Answer) -> Answer:
        if answer.final:
            remember(key, pack(answer))
        return answer
