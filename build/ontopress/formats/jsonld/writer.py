"""Sorted, flattened JSON-LD with its context inside."""

import json

from ontopress.formats.graph import Blank, Graph, Node
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes

_string = json.JSONEncoder(ensure_ascii=False).encode


def write_jsonld(graph: Graph, prefixes: Prefixes) -> str:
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

    def name(node: str | Blank) -> str:
        return names[node] if isinstance(node, str) else f'"_:{node.label}"'

    def value(node: Node) -> str:
        if isinstance(node, str | Blank):
            return f'{{"@id": {name(node)}}}'
        if node.language:
            return f'{{"@value": {_string(node.text)}, "@language": "{node.language}"}}'
        if node.datatype:
            return f'{{"@value": {_string(node.text)}, "@type": {names[node.datatype]}}}'
        return _string(node.text)

    nodes = []
    for subject, description in graph.descriptions.items():
        entries = [f'"@id": {name(subject)}']
        for predicate, values in description.items():
            if predicate == RDF.type and all(isinstance(each, str) for each in values):
                entries.insert(1, f'"@type": {_one_or_many([names[str(each)] for each in values])}')
            else:
                entries.append(f"{names[predicate]}: {_one_or_many([value(each) for each in values])}")
        nodes.append("\n    {\n      " + ",\n      ".join(entries) + "\n    }")
    declared = ",".join(f"\n    {_string(prefix)}: {_string(namespace)}" for prefix, namespace in context.items())
    return f'{{\n  "@context": {{{declared}\n  }},\n  "@graph": [{",".join(nodes)}\n  ]\n}}\n'


def _one_or_many(items: list[str]) -> str:
    return items[0] if len(items) == 1 else "[\n        " + ",\n        ".join(items) + "\n      ]"
