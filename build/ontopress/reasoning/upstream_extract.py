"""The parts of the upstream vocabularies that an ontology draws on."""

from collections.abc import Iterable
from dataclasses import replace

from ontopress.formats.graph import Graph
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.owl.axioms import iris_in
from ontopress.model.ontology import Ontology
from ontopress.project.xml_catalogs import import_key
from ontopress.upstream.vocabularies import Upstream, Vocabulary


def used_terms(ontology: Ontology, upstream: Upstream) -> list[str]:
    namespaces = upstream.namespaces
    return sorted(iri for iri in ontology.graph.iris if iri.startswith(namespaces) and iri not in namespaces)


def beside_upstream(ontology: Ontology, upstream: Upstream) -> Ontology:
    """Read as one, since each side may settle what kind of property the other's terms are."""
    graphs = [ontology.graph, connected_graph(ontology, upstream), borrowed_graph(ontology, upstream)]
    return replace(ontology, graph=Graph.union(graphs))


def borrowed_graph(ontology: Ontology, upstream: Upstream) -> Graph:
    """What upstream says of the terms that the ontology uses, and of those that they lead to."""
    graph = upstream.ontology.graph
    parts, seen = [], set(pending := used_terms(ontology, upstream))
    while pending:
        parts.append(graph.extract(iri for iri in pending if (iri, RDF.type, OWL.Ontology) not in graph))
        pending = sorted(parts[-1].iris - seen)
        seen.update(pending)
    return Graph.union(parts)


def full_graph(ontology: Ontology, upstream: Upstream, inferred: Graph) -> Graph:
    """What the ontology needs besides itself to stand alone: upstream's terms, and what follows with them."""
    borrowed = borrowed_graph(ontology, upstream)
    known = ontology.graph.iris | borrowed.iris | {OWL.Nothing, OWL.SymmetricProperty}
    return borrowed | Graph(triple for triple in inferred.places if triple[0] in known and triple[2] in known)


def connected_graph(ontology: Ontology, upstream: Upstream) -> Graph:
    """The whole of each vocabulary that the ontology imports or that axioms tie to it, and of each that such a one
    imports or is tied to in either direction.

    A mere annotation on the ontology's side ties none.
    """
    mentioned = {iri for axiom in ontology.axioms for iri in iris_in(axiom.expr)}
    mentioned.update(node for each in ontology.unread for node in each.triple if isinstance(node, str))
    imports = _imports(ontology.graph)
    tied: list[Vocabulary] = []
    namespaces: tuple[str, ...] = ()

    def is_tied(vocabulary: Vocabulary) -> bool:
        return (
            _any_in(mentioned, vocabulary.pin.namespaces)
            or (bool(imports) and not imports.isdisjoint(Upstream((vocabulary,)).imports_met))
            or (bool(namespaces) and _any_in(vocabulary.graph.iris, namespaces))
        )

    while more := [each for each in upstream.vocabularies if each not in tied and is_tied(each)]:
        tied += more
        namespaces += tuple(namespace for each in more for namespace in each.pin.namespaces)
        mentioned.update(*(each.graph.iris for each in more))
        imports.update(*(_imports(each.graph) for each in more))
    return Graph.union(each.graph for each in tied)


def _imports(graph: Graph) -> set[str]:
    return {import_key(iri) for _, _, iri in graph.using(OWL.imports) if isinstance(iri, str)}


def _any_in(iris: Iterable[str], namespaces: tuple[str, ...]) -> bool:
    return any(iri.startswith(namespaces) for iri in iris)
