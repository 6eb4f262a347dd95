"""RDF/XML (https://www.w3.org/TR/rdf-syntax-grammar/#section-Infoset-Grammar), with the line of every triple."""

import re
from collections import defaultdict
from enum import Enum, auto

from msgspec import Struct, field

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Spot, Triple
from ontopress.formats.graph.document import Document, fresh_blank
from ontopress.formats.graph.iris import base_needed, is_absolute, language_tag, resolve
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.rdfxml.xml_parser import XML, GuardedXml, XmlLiteral, split_name

_SYNTAX_NAMES = frozenset(RDF.all("RDF ID about parseType resource nodeID datatype aboutEach aboutEachPrefix bagID"))
NOT_A_NODE = _SYNTAX_NAMES | {RDF.li}
NOT_A_PROPERTY = _SYNTAX_NAMES | {RDF.Description}
_UNQUALIFIED = ("ID", "about", "resource", "parseType", "type")
_NCNAME = re.compile(r"[^\W\d][\w.\-\u00b7\u0300-\u036f]*")


class _Content(Enum):
    """What an element holds."""

    NODES = auto()
    PROPERTIES = auto()
    VALUE = auto()
    MEMBERS = auto()
    MARKUP = auto()
    NOTHING = auto()


class Means(Enum):
    """What in an element makes a triple."""

    ELEMENT_NAME = auto()
    ATTRIBUTE = auto()
    PROPERTY = auto()
    COLLECTION = auto()
    REIFICATION = auto()


class OpenElement(Struct):
    holds: _Content
    base: str | None
    language: str
    spot: Spot
    node: Resource = ""
    predicate: str = ""
    statement: str = ""
    datatype: str = ""
    text: str = ""
    items: int = 0
    children: list[Resource] = field(default_factory=list)


def read_rdfxml(text: str, place: Place, base: str | None) -> Document:
    return RdfXmlReader(text, place, base).read()


class RdfXmlReader:
    def __init__(self, text: str, place: Place, base: str | None) -> None:
        self.xml = GuardedXml(text, place)
        self.open = [OpenElement(_Content.NODES, base, "", place)]
        self.places: dict[Triple, Spot | None] = {}
        self.prefixes: dict[str, str] = {}
        self.blanks: defaultdict[str, Blank] = defaultdict(fresh_blank)
        self.ids: set[str] = set()
        self.names: dict[str, str] = {}
        self.markup: XmlLiteral | None = None
        self.attribute_names: dict[str, str] = {}
        self.iris: dict[str, str] = {}

    def read(self) -> Document:
        expat = self.xml.expat
        expat.namespace_prefixes = True
        expat.StartNamespaceDeclHandler = self._declare
        expat.StartElementHandler = self._start
        expat.EndElementHandler = self._end
        expat.CharacterDataHandler = self._text
        expat.CommentHandler = self._comment
        self.xml.parse()
        return Document(Graph(self.places), self.prefixes)

    def _declare(self, prefix: str | None, iri: str | None) -> None:
        self.prefixes.setdefault(prefix or "", iri or "")

    def _add(self, triple: Triple, element: OpenElement, means: Means) -> None:
        self.places.setdefault(triple, element.spot)

    def _start(self, name: str, raw: dict[str, str]) -> None:
        # A level of blank nodes takes two elements.
        if len(self.open) + len(self.markup.open if self.markup else ()) > 2 * MAX_NESTING + 4:
            raise self._error(f"elements nest deeper than the limit of {MAX_NESTING} levels")
        if self.markup:
            self.markup.start(name, raw)
            return
        parent = self.open[-1]
        element = OpenElement(_Content.NODES, parent.base, parent.language, self.xml.spot())
        attributes = self._attributes(raw, element) if raw else {}
        iri = self.names.get(name) or self._element_name(name)
        if parent.holds == _Content.PROPERTIES:
            self._start_property(iri, attributes, element, parent)
        elif len(self.open) > 1 or iri != RDF.RDF:
            self._start_node(iri, attributes, element, parent)
        self.open.append(element)

    def _element_name(self, name: str) -> str:
        namespace, local, _ = split_name(name)
        if not is_absolute(namespace):
            raise self._error(f"the element <{local}> has no absolute namespace, so this is not RDF/XML")
        self.names[name] = namespace + local
        return namespace + local

    def _attributes(self, raw: dict[str, str], element: OpenElement) -> dict[str, str]:
        attributes = {}
        for name, value in raw.items():
            iri = self.attribute_names.get(name) or self._attribute_name(name)
            if iri == "xml:lang":
                element.language = value and language_tag(value, Place(*element.spot))
            elif iri == "xml:base":
                element.base = self._resolve(value, element)
            elif iri:
                attributes[iri] = value
        return attributes

    def _attribute_name(self, name: str) -> str:
        """Empty for one that says nothing in RDF."""
        namespace, local, _ = split_name(name)
        if namespace == XML:
            iri = f"xml:{local}" if local in ("lang", "base") else ""
        elif namespace or local in _UNQUALIFIED:
            iri = (namespace or RDF.iri) + local
        elif len(self.open) > 1 and not local.lower().startswith("xml"):
            raise self._error(f"the attribute {local} has no namespace", "give it a prefix")
        else:
            iri = ""
        self.attribute_names[name] = iri
        return iri

    def _start_node(self, iri: str, attributes: dict[str, str], element: OpenElement, parent: OpenElement) -> None:
        if iri in NOT_A_NODE:
            raise self._error(f"{_rdf_name(iri)} cannot describe a resource")
        if parent.holds == _Content.NOTHING or (
            parent.holds == _Content.VALUE and (parent.children or parent.datatype)
        ):
            raise self._error("this property already has its value", "repeat the property element for each value")
        if len(attributes) > 1 and len(attributes.keys() & {RDF.about, RDF.ID, RDF.nodeID}) > 1:
            raise self._error("only one of rdf:about, rdf:ID and rdf:nodeID may name a resource")
        if RDF.about in attributes:
            element.node = self._resolve(attributes.pop(RDF.about), element)
        elif RDF.ID in attributes:
            element.node = self._new_id(attributes.pop(RDF.ID), element)
        else:
            element.node = self._blank(attributes.pop(RDF.nodeID, None))
        element.holds = _Content.PROPERTIES
        parent.children.append(element.node)
        if iri != RDF.Description:
            self._add((element.node, RDF.type, iri), element, Means.ELEMENT_NAME)
        self._describe(element.node, attributes, element)

    def _start_property(self, iri: str, attributes: dict[str, str], element: OpenElement, parent: OpenElement) -> None:
        if iri in NOT_A_PROPERTY:
            raise self._error(f"{_rdf_name(iri)} cannot be a property")
        if iri == RDF.li:
            parent.items += 1
            iri = RDF[f"_{parent.items}"]
        element.predicate, element.holds = iri, _Content.VALUE
        if not attributes:
            return
        if RDF.ID in attributes:
            element.statement = self._new_id(attributes.pop(RDF.ID), element)
        if RDF.parseType in attributes:
            self._start_parse_type(attributes, element, parent)
        elif attributes.keys() == {RDF.datatype}:
            element.datatype = self._resolve(attributes[RDF.datatype], element)
        elif attributes:
            if RDF.resource in attributes:
                element.node = self._resolve(attributes.pop(RDF.resource), element)
            else:
                element.node = self._blank(attributes.pop(RDF.nodeID, None))
            element.holds = _Content.NOTHING
            self._state(parent.node, element, element.node)
            self._describe(element.node, attributes, element)

    def _start_parse_type(self, attributes: dict[str, str], element: OpenElement, parent: OpenElement) -> None:
        if len(attributes) > 1:
            raise self._error("rdf:parseType allows no other attribute than rdf:ID")
        if attributes[RDF.parseType] == "Resource":
            element.holds, element.node = _Content.PROPERTIES, fresh_blank()
            self._state(parent.node, element, element.node)
        elif attributes[RDF.parseType] == "Collection":
            element.holds = _Content.MEMBERS
        else:
            element.holds, self.markup = _Content.MARKUP, XmlLiteral()

    def _describe(self, node: Resource, attributes: dict[str, str], element: OpenElement) -> None:
        for predicate, text in attributes.items():
            if predicate in NOT_A_NODE or predicate in NOT_A_PROPERTY:
                raise self._error(f"{_rdf_name(predicate)} is not allowed here")
            value = self._resolve(text, element) if predicate == RDF.type else Literal(text, element.language)
            self._add((node, predicate, value), element, Means.ATTRIBUTE)

    def _text(self, text: str) -> None:
        if self.markup:
            self.markup.text(text)
        elif self.open[-1].holds == _Content.VALUE:
            self.open[-1].text += text
        elif text.strip():
            raise self._error(f'the text "{text.strip()[:40]}" is not the value of any property')

    def _comment(self, text: str) -> None:
        if self.markup:
            self.markup.pieces.append(f"<!--{text}-->")

    def _end(self, _name: str) -> None:
        if self.markup and self.markup.open:
            self.markup.end()
            return
        element = self.open.pop()
        subject = self.open[-1].node
        if element.holds == _Content.VALUE:
            self._state(subject, element, self._value(element))
        elif element.holds == _Content.MEMBERS:
            head: Resource = RDF.nil
            for member in reversed(element.children):
                cell = fresh_blank()
                for triple in ((cell, RDF.first, member), (cell, RDF.rest, head)):
                    self._add(triple, element, Means.COLLECTION)
                head = cell
            self._state(subject, element, head)
        elif self.markup:
            self._state(subject, element, Literal("".join(self.markup.pieces), "", RDF.XMLLiteral))
            self.markup = None

    def _value(self, element: OpenElement) -> Node:
        if element.children:
            if element.text.strip():
                raise self._error(
                    "a property holds both text and an element", 'for markup, use rdf:parseType="Literal"'
                )
            return element.children[0]
        if element.datatype:
            return Literal(element.text, "", "" if element.datatype == XSD.string else element.datatype)
        return Literal(element.text, element.language)

    def _state(self, subject: Resource, element: OpenElement, value: Node) -> None:
        self._add((subject, element.predicate, value), element, Means.PROPERTY)
        if element.statement:
            parts = (RDF.Statement, subject, element.predicate, value)
            for predicate, part in zip(RDF.all("type subject predicate object"), parts, strict=True):
                self._add((element.statement, predicate, part), element, Means.REIFICATION)

    def _resolve(self, reference: str, element: OpenElement) -> str:
        # One copy is kept of each IRI.
        if reference in self.iris or is_absolute(reference):
            return self.iris.setdefault(reference, reference)
        if element.base is None:
            raise base_needed(Place(*element.spot), reference)
        return resolve(reference, element.base)

    def _new_id(self, name: str, element: OpenElement) -> str:
        iri = self._resolve("#" + self._ncname(name), element)
        if iri in self.ids:
            raise self._error(f'rdf:ID="{name}" is used twice', f'write rdf:about="#{name}" the second time')
        self.ids.add(iri)
        return iri

    def _blank(self, name: str | None) -> Blank:
        return fresh_blank() if name is None else self.blanks[self._ncname(name)]

    def _ncname(self, name: str) -> str:
        if not _NCNAME.fullmatch(name):
            raise self._error(f'"{name}" is not an XML name', "begin it with a letter, and leave out : / and spaces")
        return name

    def _error(self, cause: str, mend: str = "") -> OntopressError:
        return OntopressError(cause, self.xml.here(), mend)


def _rdf_name(iri: str) -> str:
    return "rdf:" + iri.removeprefix(RDF.iri)
