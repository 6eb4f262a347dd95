"""Sorted RDF/XML with one statement a line."""

import re
from collections.abc import Iterator
from itertools import chain
from xml.parsers import expat

from ontopress.errors import OntopressError, Problem
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.graph.statement_order import Layout, Remembered, joined_in_pieces
from ontopress.formats.rdfxml.reader import NOT_A_NODE, NOT_A_PROPERTY
from ontopress.formats.rdfxml.xml_parser import XML, escape_attribute, escape_text

_INDENT = "  "
_NAME_TAIL = re.compile(r"[\w.\-]*\Z")
# What https://www.w3.org/TR/xml/#NT-Char leaves out.
_NOT_XML = frozenset(map(chr, [*range(0x20), 0xFFFE, 0xFFFF])) - set("\t\n\r")
_XML_ITSELF = (XML, "http://www.w3.org/2000/xmlns/")
_RESERVED = NOT_A_NODE | NOT_A_PROPERTY


def rdfxml_pieces(graph: Graph, prefixes: Prefixes) -> Iterator[str]:
    writer = _RdfXmlWriter(graph, prefixes)
    declared = sorted((prefix, namespace) for namespace, prefix in writer.declared.items())
    namespaces = "".join(f'\n{_INDENT * 2}xmlns:{prefix}="{escape_attribute(iri)}"' for prefix, iri in declared)
    opening = f'<?xml version="1.0" encoding="utf-8"?>\n<rdf:RDF{namespaces}>\n\n'
    named = (writer.node(subject, 1) for subject in writer.layout.named_subjects())
    blocks = chain(named, sorted(writer.node(subject, 1) for subject in writer.layout.unreferenced))
    for piece in chain([opening], joined_in_pieces("\n", blocks), ["\n</rdf:RDF>\n"]):
        if any(character in piece for character in _NOT_XML):
            raise OntopressError.listing(control_characters(graph, prefixes))
        yield piece


def control_characters(graph: Graph, prefixes: Prefixes, syntax: str = "RDF/XML") -> list[Problem]:
    texts = "".join([value.text for _, _, value in graph.places if type(value) is Literal] + list(graph.iris))
    if not any(character in texts for character in _NOT_XML):
        return []
    return [
        Problem(
            f"{syntax} cannot hold the control character U+{ord(min(found)):04X} in this {prefixes.curie(triple[1])}",
            graph.place(triple),
            "delete the character",
        )
        for triple in graph
        if (found := _NOT_XML.intersection(chain.from_iterable(map(_characters, triple))))
    ]


def _characters(node: Node) -> str:
    return node if isinstance(node, str) else "".join(node.parts) if isinstance(node, Literal) else ""


def nameless_predicates(graph: Graph, prefixes: Prefixes) -> list[Problem]:
    return [
        Problem(
            f"RDF/XML cannot express the predicate <{predicate}>, which does not end in a usable XML name",
            graph.place(next(graph.using(predicate))),
            "rename it so that its last part begins with a letter",
        )
        for predicate in graph.predicates
        if _local_name(predicate, prefixes) is None
    ]


def _local_name(iri: str, prefixes: Prefixes) -> str | None:
    tail = match[0] if (match := _NAME_TAIL.search(iri)) else ""
    parts = prefixes.split(iri)
    endings = [*(parts[1:] if parts else ()), *(tail[start:] for start in range(len(tail)))]
    usable = (ending for ending in endings if _is_xml_name(ending) and iri[: -len(ending)] not in _XML_ITSELF)
    return None if iri in _RESERVED else next(usable, None)


def _is_xml_name(name: str) -> bool:
    if name.isascii():
        return name[:1].isalpha() or name[:1] == "_"
    # Parsers follow an older edition of XML, whose letters are fewer than Unicode's.
    try:
        expat.ParserCreate().Parse(f"<{name}/>", True)
    except expat.ExpatError:
        return False
    return True


class _RdfXmlWriter:
    def __init__(self, graph: Graph, prefixes: Prefixes) -> None:
        self.graph, self.prefixes = graph, prefixes
        self.layout = Layout(graph, literals_in_lists=False)
        self.declared = {RDF.iri: "rdf"}
        self._escaped = Remembered(escape_attribute)
        self.tags = {predicate: tag for predicate in graph.predicates if (tag := self._tag(predicate))}
        if len(self.tags) < len(graph.predicates):
            raise OntopressError.listing(nameless_predicates(graph, prefixes))
        # A class is made an element name only under a prefix that the ontology has for it.
        for kind in sorted(kind for kind in graph.instances if isinstance(kind, str)):
            if (parts := prefixes.split(kind)) and _is_xml_name(parts[1]) and (tag := self._tag(kind)):
                self.tags[kind] = tag

    def _tag(self, iri: str) -> str | None:
        if (local := _local_name(iri, self.prefixes)) is None:
            return None
        namespace = iri[: -len(local)]
        if namespace not in self.declared:
            prefix = self.prefixes.prefix_of(namespace)
            serial = 0
            while not prefix or prefix.lower().startswith("xml") or prefix in self.declared.values():
                serial += 1
                prefix = None if f"ns{serial}" in self.prefixes.namespaces else f"ns{serial}"
            self.declared[namespace] = prefix
        return f"{self.declared[namespace]}:{local}"

    def node(self, subject: Resource, depth: int, describe: bool = True) -> str:
        margin, tags, escaped = _INDENT * depth, self.tags, self._escaped
        description = self.graph.about(subject) if describe else {}
        kind, tag = None, "rdf:Description"
        for each in description.get(RDF.type, ()):
            if isinstance(each, str) and each in tags:
                kind, tag = each, tags[each]
                break
        if isinstance(subject, str):
            name = f' rdf:about="{escaped[subject]}"'
        else:
            anonymous = subject in self.layout.unreferenced or subject in self.layout.inline
            name = "" if anonymous else f' rdf:nodeID="{subject.label}"'
        lines: list[str] = []
        inner = margin + _INDENT
        for predicate in self.layout.predicates(description):
            verb, values = tags[predicate], description[predicate]
            for value in values:
                if type(value) is str:
                    if value is not kind or predicate != RDF.type:
                        lines.append(f'{inner}<{verb} rdf:resource="{escaped[value]}"/>\n')
                elif type(value) is Literal:
                    language, datatype = value.language, value.datatype
                    said = (
                        f' rdf:datatype="{escaped[datatype]}"' if datatype else language and f' xml:lang="{language}"'
                    )
                    lines.append(f"{inner}<{verb}{said}>{escape_text(value.text)}</{verb}>\n")
                else:
                    # Blank nodes come last, and are ordered by what is written for them.
                    lines += sorted([self._blank(verb, each, depth + 1) for each in values if type(each) is Blank])
                    break
        return f"{margin}<{tag}{name}>\n{''.join(lines)}{margin}</{tag}>\n" if lines else f"{margin}<{tag}{name}/>\n"

    def _blank(self, tag: str, value: Blank, depth: int) -> str:
        margin = _INDENT * depth
        if value not in self.layout.inline:
            return f'{margin}<{tag} rdf:nodeID="{value.label}"/>\n'
        if (members := self.layout.members(value)) is None:
            return f"{margin}<{tag}>\n{self.node(value, depth + 1)}{margin}</{tag}>\n"
        items = "".join(
            self.node(member, depth + 1, describe=member in self.layout.inline)
            for member in members
            if not isinstance(member, Literal)
        )
        return f'{margin}<{tag} rdf:parseType="Collection">\n{items}{margin}</{tag}>\n'
