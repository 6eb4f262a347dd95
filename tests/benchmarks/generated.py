"""Inputs of a chosen size, made by copying bffi's terms under new names."""

from ontopress.formats.graph import Blank, Graph, Literal
from ontopress.formats.graph.names import OWL, RDFS, SKOS
from ontopress.formats.writing import serialize

_NAMESPACE = "https://example.org/generated/"
# Ten terms that are each equivalent to one outside term would all be one term.
_LOOSENED = dict.fromkeys((OWL.equivalentClass, OWL.equivalentProperty), SKOS.exactMatch)


def write_ontology(path, bffi, times, edited=False):
    """`edited` rewords every tenth label and drops every tenth domain, for a diff to find."""
    main = bffi.namespaces[0]
    triples = [(_NAMESPACE, predicate, value) for _, predicate, value in bffi.graph.statements(bffi.iri)]
    for copy in range(times):

        def renamed(node, copy=copy):
            if isinstance(node, Blank):
                return Blank(f"{node.label}-{copy}")
            return (
                f"{_NAMESPACE}{node.removeprefix(main)}{copy}"
                if isinstance(node, str) and node.startswith(main)
                else node
            )

        for number, (subject, predicate, value) in enumerate(bffi.graph):
            is_edited = edited and number % 10 == 0
            if subject == bffi.iri or (is_edited and predicate == RDFS.domain and isinstance(value, str)):
                continue
            if predicate == RDFS.label:
                value = Literal(f"{value.text} {copy}{'!' * is_edited}", value.language)
            triples.append((renamed(subject), _LOOSENED.get(predicate, predicate), renamed(value)))
    path.write_bytes(serialize(Graph(triples), bffi.prefixes, [path.name])[path.name])
    return path
