"""Sorted RDF/XML with one statement a line."""

import re
from xml.parsers import expat

from ontopress.errors import OntopressError, Problem
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.graph.statement_order import Layout
from ontopress.formats.rdfxml.reader import NOT_A_NODE, NOT_A_PROPERTY
from ontopress.formats.rdfxml.xml_literal import escape_attribute, escape_text

_INDENT = "  "
_NAME_TAIL = re.compile(r"[\w.\-]*\Z")
# What https://www.w3.org/TR/xml/#NT-Char leaves out.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_RESERVED = NOT_A_NODE | NOT_A_PROPERTY


def write_rdfxml(graph: Graph, prefixes: Prefixes) -> str:
    writer = _Writer(graph, prefixes)
    blocks = [writer.node(subject, 1) for subject in writer.layout.named_subjects()]
    blocks += sorted(writer.node(subject, 1) for subject in writer.layout.unreferenced)
    declared = sorted((prefix, namespace) for namespace, prefix in writer.declared.items())
    namespaces = "".join(f'\n{_INDENT * 2}xmlns:{prefix}="{escape_attribute(iri)}"' for prefix, iri in declared)
    text = f'<?xml version="1.0" encoding="utf-8"?>\n<rdf:RDF{namespaces}>\n\n' + "\n".join(blocks) + "\n</rdf:RDF>\n"
    if _NOT_XML.search(text):
        raise OntopressError.listing(_control_characters(graph, prefixes))
    return text


def _control_characters(graph: Graph, prefixes: Prefixes) -> list[Problem]:
    return [
        Problem(
            f"RDF/XML cannot hold the control character U+{ord(found[0]):04X} in this {prefixes.curie(triple[1])}",
            graph.place(triple),
            "delete the character",
        )
        for triple in graph
        if (found := _NOT_XML.search("".join("".join(node) for node in triple)))
    ]


def _is_xml_name(name: str) -> bool:
    if name.isascii():
        return name[:1].isalpha() or name[:1] == "_"
    # Parsers follow an older edition of XML, whose letters are fewer than Unicode's.
    try:
        expat.ParserCreate().Parse(f"<{name}/>", True)
    except expat.ExpatError:
        return False
    return True


class _Writer:
    def __init__(self, graph: Graph, prefixes: Prefixes) -> None:
        self.graph, self.prefixes = graph, prefixes
        self.layout = Layout(graph, literals_in_lists=False)
        self.declared = {RDF.iri: "rdf"}
        self.tags = {predicate: tag for predicate in graph.predicates if (tag := self._tag(predicate))}
        if unwritable := [predicate for predicate in graph.predicates if predicate not in self.tags]:
            raise OntopressError.listing(
                Problem(
                    f"RDF/XML cannot express the predicate <{predicate}>, which does not end in a usable XML name",
                    graph.place(next(graph.using(predicate))),
                    "rename it so that its last part begins with a letter",
                )
                for predicate in unwritable
            )
        # A class is made an element name only under a prefix that the ontology has for it.
        for kind in sorted({kind for _, _, kind in graph.using(RDF.type) if isinstance(kind, str)}):
            if (parts := prefixes.split(kind)) and _is_xml_name(parts[1]) and (tag := self._tag(kind)):
                self.tags[kind] = tag

    def _tag(self, iri: str) -> str | None:
        tail = match[0] if (match := _NAME_TAIL.search(iri)) else ""
        parts = self.prefixes.split(iri)
        endings = [*(parts[1:] if parts else ()), *(tail[start:] for start in range(len(tail)))]
        local = next(filter(_is_xml_name, endings), None)
        if local is None or iri in _RESERVED:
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
        margin = _INDENT * depth
        kind = next((each for each in self.graph.linked(subject, RDF.type) if describe and each in self.tags), None)
        tag = self.tags[kind] if kind else "rdf:Description"
        if isinstance(subject, str):
            name = f' rdf:about="{escape_attribute(subject)}"'
        else:
            anonymous = subject in self.layout.inline or subject in self.layout.unreferenced
            name = "" if anonymous else f' rdf:nodeID="{subject.label}"'
        lines: list[str] = []
        for predicate, values in self.layout.predicates(subject) if describe else ():
            nested: list[str] = []
            for value in values:
                if predicate != RDF.type or value != kind:
                    written = self._property(self.tags[predicate], value, depth + 1)
                    (nested if isinstance(value, Blank) else lines).append(written)
            lines += sorted(nested)
        return f"{margin}<{tag}{name}>\n{''.join(lines)}{margin}</{tag}>\n" if lines else f"{margin}<{tag}{name}/>\n"

    def _property(self, tag: str, value: Node, depth: int) -> str:
        margin = _INDENT * depth
        if isinstance(value, str):
            return f'{margin}<{tag} rdf:resource="{escape_attribute(value)}"/>\n'
        if isinstance(value, Literal):
            kind = f' xml:lang="{value.language}"' if value.language else ""
            if value.datatype:
                kind = f' rdf:datatype="{escape_attribute(value.datatype)}"'
            return f"{margin}<{tag}{kind}>{escape_text(value.text)}</{tag}>\n"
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
