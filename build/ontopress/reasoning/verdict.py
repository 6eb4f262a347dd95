"""What the reasoner made of an ontology."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ontopress.errors import Place
from ontopress.formats.graph import Graph, Triple
from ontopress.model.ontology import Ontology
from ontopress.project.settings import Inferred
from ontopress.reasoning.closure import with_indirect_links
from ontopress.reasoning.engines.messages import HERMIT, Answer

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
    extent: Inferred = Inferred.ALL

    @property
    def engines(self) -> tuple[Engine, ...]:
        """Those whose work is in the verdict. The axioms choose them, so they are the same on every machine."""
        deciding = [] if self.answer.consistent is None else [Engine("consistency", *HERMIT)]
        return (*deciding, *(Engine("classification", *each) for each in self.answer.classifiers))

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
        """What follows and is not stated. Refused if there is too much of it."""
        stated = self.ontology.graph.places
        triples = with_indirect_links(self.answer.entailed) if self.extent is Inferred.ALL else self.answer.entailed
        return Graph(triple for triple in triples if triple not in stated)

    def place(self, triple: Triple) -> Place | None:
        """Where an axiom stands, in the sources or upstream."""
        return self.ontology.graph.place(triple) or dict(self.answer.upstream_places).get(triple)
