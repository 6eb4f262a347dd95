"""What the reasoner made of an ontology."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.model.hierarchy import Hierarchy, reached
from ontopress.model.ontology import Ontology
from ontopress.project.settings import Inferred
from ontopress.reasoning.engines.messages import GAVE_UP, HERMIT, Answer
from ontopress.upstream.vocabularies import Upstream

SWITCHED_OFF = 'the reasoner is switched off (reasoner = "none")'
INCONSISTENT = "the ontology is inconsistent"
MAX_INDIRECT_LINKS = 1_000_000


@dataclass(frozen=True)
class Verdict:
    ontology: Ontology
    answer: Answer
    extent: Inferred = Inferred.ALL
    upstream: Upstream | None = None

    @property
    def engines(self) -> list[tuple[str, str, str]]:
        """The task, name and version of each whose work is in the verdict. They are the same on every machine."""
        deciding = [] if self.answer.consistent is None else [("consistency", *HERMIT)]
        return [*deciding, *(("classification", *each) for each in self.answer.classifiers)]

    @property
    def why_no_hierarchy(self) -> str:
        """Empty where there are inferences to release, as the fast engine's are when HermiT gave up."""
        if self.answer.consistent is False:
            return INCONSISTENT
        if self.answer.classified or self.answer.failure == GAVE_UP:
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
        if self.upstream is None or triple in self.ontology.graph:
            return self.ontology.graph.place(triple)
        return self.upstream.ontology.graph.place(triple)


def with_indirect_links(direct: Sequence[Triple]) -> list[Triple]:
    """From the direct links of the hierarchies to all of them.

    A link to one of several equivalent terms must come with links to the others.
    """
    classes, properties = (
        Hierarchy.of((str(child), str(parent)) for child, link, parent in direct if link == wanted)
        for wanted in (RDFS.subClassOf, RDFS.subPropertyOf)
    )
    types = Hierarchy.of((str(s), str(o)) for s, p, o in direct if p == RDF.type and o != OWL.SymmetricProperty)
    found: list[Triple] = []
    for link, first, further in (
        (RDFS.subClassOf, classes, classes),
        (RDFS.subPropertyOf, properties, properties),
        (RDF.type, types, classes),
    ):
        for term, parents in first.parents.items():
            found += ((term, link, other) for other in sorted(reached(parents, further.parents)))
            if len(found) > MAX_INDIRECT_LINKS:
                raise OntopressError(
                    f"with every indirect super-class, super-property and type, the inferences would be more than "
                    f"{MAX_INDIRECT_LINKS:,} statements",
                    mend='write inferred = "direct" under [release] in the project file',
                )
    return [*direct, *found]
