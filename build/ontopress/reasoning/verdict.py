"""What the reasoner made of an ontology."""

from dataclasses import dataclass
from functools import cached_property

from ontopress.errors import Place
from ontopress.formats.graph import Graph, Triple
from ontopress.model.ontology import Ontology
from ontopress.reasoning.engines.messages import Answer


@dataclass(frozen=True)
class Verdict:
    ontology: Ontology
    answer: Answer

    @cached_property
    def inferred(self) -> Graph:
        """What follows and is not stated."""
        return Graph(triple for triple in self.answer.entailed if triple not in self.ontology.graph)

    def place(self, triple: Triple) -> Place | None:
        """Where an axiom stands, in the sources or upstream."""
        return self.ontology.graph.place(triple) or dict(self.answer.upstream_places).get(triple)
