"""What the reasoner made of an ontology."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ontopress.errors import Place
from ontopress.formats.graph import Graph, Triple
from ontopress.model.ontology import Ontology
from ontopress.reasoning.engines.messages import Answer

SWITCHED_OFF = 'the reasoner is switched off (reasoner = "none")'


class Engine(NamedTuple):
    """`task` is "consistency" or "classification"."""

    task: str
    name: str
    version: str


@dataclass(frozen=True)
class Verdict:
    ontology: Ontology
    answer: Answer

    @property
    def engines(self) -> tuple[Engine, ...]:
        """Those whose work is in the verdict. The axioms choose them, so they are the same on every machine."""
        done = {"consistency": self.answer.consistent is not None, "classification": not self.why_no_hierarchy}
        return tuple(Engine(task, "HermiT", "1.3.8") for task in done if done[task])

    @property
    def why_no_hierarchy(self) -> str:
        """Empty where there are inferences to release."""
        if self.answer.consistent is False:
            return "the ontology is inconsistent"
        if self.answer.classified:
            return ""
        return SWITCHED_OFF if self.answer.failure == SWITCHED_OFF else "the reasoner gave no verdict"

    @cached_property
    def inferred(self) -> Graph:
        """What follows and is not stated."""
        return Graph(triple for triple in self.answer.entailed if triple not in self.ontology.graph)

    def place(self, triple: Triple) -> Place | None:
        """Where an axiom stands, in the sources or upstream."""
        return self.ontology.graph.place(triple) or dict(self.answer.upstream_places).get(triple)
