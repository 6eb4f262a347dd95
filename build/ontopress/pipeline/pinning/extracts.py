"""Cuts vocabularies down to the ⊥-module of the terms in use, with what is said of each term in words."""

from collections.abc import Iterable, Sequence, Set

from ontopress.formats.graph import Blank, Graph, Triple
from ontopress.formats.graph.names import OWL, is_built_in
from ontopress.formats.owl.axioms import Axiom, iris_in
from ontopress.model.ontology import Ontology
from ontopress.project.sources import imports_in
from ontopress.project.xml_catalogs import import_key
from ontopress.reasoning.locality import Modules
from ontopress.upstream.vocabularies import Vocabulary


def terms_in_use(ontology: Ontology, staying: Iterable[Vocabulary], names: Set[str]) -> set[str]:
    """Those of the sources, and those of each pin that imports a vocabulary by one of the import keys in `names`."""
    importers = (each.graph for each in staying if not names.isdisjoint(map(import_key, imports_in(each.graph))))
    return set(ontology.graph.iris).union(*(graph.iris for graph in importers))


def extracts(vocabularies: Sequence[Ontology], used: Set[str]) -> list[Graph]:
    """They are cut together, since an axiom of one may lead to the terms of another."""
    axioms = [axiom for each in vocabularies for axiom in each.axioms]
    modules = Modules([axiom for axiom in axioms if not _is_about_individuals(axiom)])
    facts = [axiom for axiom in axioms if _is_about_individuals(axiom)]
    terms = set(used)
    while True:
        # Every fact is in every ⊥-module, which would keep a whole thesaurus for the sake of one concept.
        kept = [*modules.around(sorted(terms)), *(axiom for axiom in facts if _concerns(axiom, terms))]
        reached = {iri for axiom in kept for iri in iris_in(axiom.expr)}
        graphs = [_cut(each, terms | reached, {axiom.triple for axiom in kept}) for each in vocabularies]
        reached.update(predicate for graph in graphs for predicate in graph.predicates)
        if reached <= terms:
            return graphs
        terms |= reached


def _is_about_individuals(axiom: Axiom) -> bool:
    return axiom.expr.op.endswith(("Assertion", "Individual", "Individuals"))


def _concerns(fact: Axiom, terms: Set[str]) -> bool:
    subject = fact.triple[0]
    return subject in terms if isinstance(subject, str) else not terms.isdisjoint(iris_in(fact.expr)[-2:])


def _cut(vocabulary: Ontology, terms: Set[str], kept: Set[Triple]) -> Graph:
    graph = vocabulary.graph
    logical = {axiom.triple for axiom in vocabulary.axioms}
    subjects = [vocabulary.iri, *(iri for iri in terms if not is_built_in(iri))]
    triples = {each for subject in subjects for each in graph.statements(subject) if each not in logical}
    triples.update(logical & kept)
    notes = [
        note
        for note, _, source in graph.using(OWL.annotatedSource)
        if (source, graph.value(note, OWL.annotatedProperty), graph.value(note, OWL.annotatedTarget)) in triples
    ]
    unnamed = [node for triple in triples for node in triple if isinstance(node, Blank)]
    return Graph(triples) | graph.extract([*unnamed, *notes])
