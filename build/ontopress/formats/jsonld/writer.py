"""Sorted, flattened JSON-LD with its context inside."""

from collections.abc import Iterator
from itertools import starmap
from json.encoder import encode_basestring as _string

from ontopress.formats.graph import Blank, Description, Graph, Node, Resource
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.graph.statement_order import joined_in_pieces


def jsonld_pieces(graph: Graph, prefixes: Prefixes) -> Iterator[str]:
    # A prefix that is also some IRI's scheme would change that IRI; and only a namespace that ends in
    # a delimiter may be a prefix (https://www.w3.org/TR/json-ld11/#compact-iris).
    schemes = {iri.partition(":")[0] for iri in graph.iris}
    context = {
        prefix: namespace
        for prefix, namespace in prefixes.used_by(graph.iris).items()
        if prefix and prefix not in schemes and namespace[-1] in "/#:"
    }
    names = {
        iri: _string(":".join(parts) if (parts := prefixes.split(iri)) and parts[0] in context and parts[1] else iri)
        for iri in graph.iris
    }

    def value(node: Node) -> str:
        if isinstance(node, str):
            return f'{{"@id": {names[node]}}}'
        if isinstance(node, Blank):
            return f'{{"@id": "_:{node.label}"}}'
        text, language, datatype = node
        if language:
            return f'{{"@value": {_string(text)}, "@language": "{language}"}}'
        return f'{{"@value": {_string(text)}, "@type": {names[datatype]}}}' if datatype else _string(text)

    def block(subject: Resource, description: Description) -> str:
        entries = [value(subject)[1:-1]]
        for predicate, values in description.items():
            if predicate == RDF.type and isinstance(values[-1], str):
                entries.insert(1, f'"@type": {_one_or_many([names[str(each)] for each in values])}')
            else:
                written = value(values[0]) if len(values) == 1 else _one_or_many(list(map(value, values)))
                entries.append(f"{names[predicate]}: {written}")
        return "\n    {\n      " + ",\n      ".join(entries) + "\n    }"

    declared = ",".join(f"\n    {_string(prefix)}: {_string(namespace)}" for prefix, namespace in context.items())
    yield f'{{\n  "@context": {{{declared}\n  }},\n  "@graph": ['
    yield from joined_in_pieces(",", starmap(block, graph.descriptions.items()))
    yield "\n  ]\n}\n"


def _one_or_many(items: list[str]) -> str:
    return items[0] if len(items) == 1 else "[\n        " + ",\n        ".join(items) + "\n      ]"
