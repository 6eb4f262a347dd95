"""Reads well-formed RDF/XML for where each statement stands (https://www.w3.org/TR/rdf-syntax-grammar/, 7.2)."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from xml.parsers import expat

from ontopress.editing.source_text import Span, UneditableError
from ontopress.editing.syntaxes.located import Stated, Token
from ontopress.formats.graph import Blank, Literal, Node, Resource
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.iris import is_absolute, resolve
from ontopress.formats.graph.names import RDF, XSD

_QUOTED = r"""(?:"[^"]*"|'[^']*')"""
_MARKUP = re.compile(
    rf"""<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<![A-Z](?:[^"'>\[]|{_QUOTED})*+[>\[]"""
    rf"""|(?P<tag><(?:[^"'>]|{_QUOTED})*+>)""",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(rf"""([^\s=<"']+)\s*=\s*({_QUOTED})""")
_SYNTAX_NAMES = ("about", "ID", "nodeID", "resource", "datatype", "parseType")
_SYNTAX_ATTRIBUTES = frozenset(RDF[name] for name in _SYNTAX_NAMES)


@dataclass(eq=False)
class Element:
    """`closing` is empty for <a/>. `namespaces`, `base` and `language` are those in force."""

    name: str
    attributes: Mapping[str, str]
    opening: Span
    namespaces: Mapping[str, str]
    base: str
    language: str
    closing: Span = (0, 0)
    children: list["Element"] = field(default_factory=list)
    text: str = ""

    def expanded(self, name: str) -> str:
        prefix, _, local = name.rpartition(":")
        return self.namespaces.get(prefix, "") + local

    @property
    def meanings(self) -> dict[str, str]:
        """The names of the attributes that say something, by their IRIs."""
        return {
            RDF[name] if name in (*_SYNTAX_NAMES, "type") else self.expanded(name): name
            for name in self.attributes
            if not name.lower().startswith("xml") and (":" in name or name in (*_SYNTAX_NAMES, "type"))
        }

    def attribute_spans(self, text: str, name: str) -> tuple[Span, Span]:
        """Where the attribute's name stands, and its value within the quotation marks."""
        for match in _ATTRIBUTE.finditer(text, *self.opening):
            if match[1] == name:
                return match.span(1), (match.start(2) + 1, match.end(2) - 1)
        raise UneditableError("its DOCTYPE supplies attributes")


class Written(Enum):
    ELEMENT_NAME = auto()
    ATTRIBUTE_NAME = auto()
    REFERENCE = auto()
    ID = auto()
    ATTRIBUTE_TEXT = auto()
    CONTENT = auto()


@dataclass(eq=False)
class XmlToken(Token):
    how: Written
    element: Element


@dataclass(eq=False)
class XmlStated(Stated[XmlToken]):
    """`carrier` is the text that makes the statement. There is none for the type in an element's name."""

    element: Element
    carrier: Span | None


class RdfXmlPositions:
    def __init__(self, text: str, base: str | None) -> None:
        self._text = text
        self.entities: dict[str, str] = {}
        self.statements: list[XmlStated] = []
        self.descriptions: dict[Node, list[Element]] = {}
        # Each outermost description with all the statements in it, and each list with its first statement.
        self.outermost: dict[Element, list[XmlStated]] = {}
        self.lists: list[tuple[XmlStated, Element]] = []
        self._blanks: dict[str, Blank] = {}
        self.root = self._elements(base or "")
        self.has_wrapper = self.root.expanded(self.root.name) == RDF.RDF
        for element in self.root.children if self.has_wrapper else [self.root]:
            first = len(self.statements)
            self._description(element)
            self.outermost[element] = self.statements[first:]

    def _elements(self, base: str) -> Element:
        """Expat gives the values, with entities expanded, and a scan for tags gives their places."""
        tags: Iterator[Span] = (match.span() for match in _MARKUP.finditer(self._text) if match["tag"])
        stack = [Element("", {}, (0, 0), {}, base, "")]

        def start(name: str, attributes: dict[str, str]) -> None:
            outer, span = stack[-1], next(tags, (0, 0))
            if not self._text.startswith(f"<{name}", span[0]):
                raise UneditableError("its entities hold elements")
            declared = {key[6:]: iri for key, iri in attributes.items() if key.partition(":")[0] == "xmlns"}
            namespaces = {**outer.namespaces, **declared} if declared else outer.namespaces
            own_base = _resolved(attributes["xml:base"], outer.base) if "xml:base" in attributes else outer.base
            language = attributes.get("xml:lang", outer.language).lower()
            stack.append(Element(name, attributes, span, namespaces, own_base, language))
            outer.children.append(stack[-1])

        def end(_name: str) -> None:
            element = stack.pop()
            at = element.opening[1]
            element.closing = (at, at) if self._text[at - 2] == "/" else next(tags, (0, 0))

        def characters(text: str) -> None:
            stack[-1].text += "" if stack[-1].children else text

        def entity(name: str, _is_parameter: bool, value: str | None, *_source: str | None) -> None:
            if value and is_absolute(value) and "&" not in value:
                self.entities.setdefault(name, value)

        # The file has been read once already, with its entities measured.
        parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.EntityDeclHandler, parser.buffer_text = characters, entity, True
        try:
            parser.Parse(self._text.lstrip().encode(), True)
        except expat.ExpatError as error:
            raise UneditableError(f"its XML would not be well formed: {error}") from None
        return stack[0].children[0]

    def _named(self, element: Element, naming: str) -> tuple[Resource, XmlToken | None]:
        """The resource that the attribute `naming`, or else rdf:nodeID, names."""
        meanings = element.meanings
        if name := meanings.get(naming):
            value = element.attributes[name]
            iri = _resolved(f"#{value}" if naming == RDF.ID else value, element.base)
            how = Written.ID if naming == RDF.ID else Written.REFERENCE
            return iri, XmlToken(*element.attribute_spans(self._text, name)[1], iri, how, element)
        label = element.attributes[meanings[RDF.nodeID]] if RDF.nodeID in meanings else None
        return fresh_blank() if label is None else self._blanks.setdefault(label, fresh_blank()), None

    def _name_token(self, element: Element) -> XmlToken:
        start = element.opening[0] + 1
        iri = element.expanded(element.name)
        return XmlToken(start, start + len(element.name), iri, Written.ELEMENT_NAME, element)

    def _description(self, element: Element) -> tuple[Resource, XmlToken | None]:
        subject, token = self._named(element, RDF.ID if RDF.ID in element.meanings else RDF.about)
        self.descriptions.setdefault(subject, []).append(element)
        if (kind := self._name_token(element)).node != RDF.Description:
            self.statements.append(XmlStated((subject, RDF.type, kind.node), (token, None, kind), element, None))
        self._attributes(element, subject, token)
        self._properties(element, subject, token)
        return subject, token

    def _attributes(self, element: Element, subject: Resource, token: XmlToken | None) -> None:
        for iri, name in element.meanings.items():
            if iri not in _SYNTAX_ATTRIBUTES:
                name_span, span = element.attribute_spans(self._text, name)
                text = element.attributes[name]
                if iri == RDF.type:
                    value = XmlToken(*span, _resolved(text, element.base), Written.REFERENCE, element)
                else:
                    value = XmlToken(*span, Literal(text, element.language), Written.ATTRIBUTE_TEXT, element)
                tokens = (token, XmlToken(*name_span, iri, Written.ATTRIBUTE_NAME, element), value)
                self.statements.append(
                    XmlStated((subject, iri, value.node), tokens, element, (name_span[0], span[1] + 1))
                )

    def _properties(self, element: Element, subject: Resource, token: XmlToken | None) -> None:
        number = 0
        for child in element.children:
            name = self._name_token(child)
            if name.node == RDF.li:
                number += 1
                name.node = RDF[f"_{number}"]
            value, value_token = self._value(child)
            triple, span = (subject, str(name.node), value), (child.opening[0], child.closing[1])
            self.statements.append(XmlStated(triple, (token, name, value_token), child, span))
            if RDF.ID in child.meanings:
                self._reification(self.statements[-1])

    def _reification(self, stated: XmlStated) -> None:
        name, token = self._named(stated.element, RDF.ID)
        (start, _), (_, end) = stated.element.attribute_spans(self._text, stated.element.meanings[RDF.ID])
        parts = zip(
            RDF.all("type subject predicate object"),
            (RDF.Statement, *stated.triple),
            (None, *stated.tokens),
            strict=True,
        )
        for predicate, value, value_token in parts:
            self.statements.append(
                XmlStated((name, predicate, value), (token, None, value_token), stated.element, (start, end + 1))
            )

    def _value(self, element: Element) -> tuple[Node, XmlToken | None]:
        meanings = element.meanings
        parse_type = element.attributes[meanings[RDF.parseType]] if RDF.parseType in meanings else None
        if parse_type == "Resource":
            self._properties(element, node := fresh_blank(), None)
            return node, None
        if parse_type == "Collection":
            return self._list(element), None
        if parse_type:
            return Literal(self._text[element.opening[1] : element.closing[0]], "", RDF.XMLLiteral), None
        if element.children:
            return self._description(element.children[0])
        if meanings.keys() - {RDF.ID, RDF.datatype}:
            resource, token = self._named(element, RDF.resource)
            self._attributes(element, resource, token)
            return resource, token
        datatype = (
            _resolved(element.attributes[meanings[RDF.datatype]], element.base) if RDF.datatype in meanings else ""
        )
        value = Literal(element.text, "" if datatype else element.language, "" if datatype == XSD.string else datatype)
        return value, XmlToken(element.opening[1], element.closing[0], value, Written.CONTENT, element)

    def _list(self, element: Element) -> Resource:
        head: Resource = RDF.nil
        for value, token in reversed([self._description(child) for child in element.children]):
            cell, span = fresh_blank(), (element.opening[0], element.closing[1])
            self.statements.append(XmlStated((cell, RDF.rest, head), (None, None, None), element, span))
            self.statements.append(XmlStated((cell, RDF.first, value), (None, None, token), element, span))
            head = cell
        if element.children:
            self.lists.append((self.statements[-1], element))
        return head


def _resolved(reference: str, base: str) -> str:
    return reference if is_absolute(reference) else resolve(reference, base)
