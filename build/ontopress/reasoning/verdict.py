"""What the reasoner made of an ontology."""

from dataclasses import dataclass, field

from ontopress.formats.graph import Graph


@dataclass(frozen=True)
class Verdict:
    inferred: Graph = field(default_factory=Graph)
