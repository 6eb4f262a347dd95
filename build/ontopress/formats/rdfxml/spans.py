"""The reader of RDF/XML, made to note the elements and tokens that each statement is written with, for edits."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Node, Triple
from ontopress.formats.graph.names import RDF
from ontopress.formats.rdfxml.reader import Means, OpenElement, RdfXmlReader
from ontopress.formats.rdfxml.xml_parser import TagSpans, written_name
from ontopress.formats.spans import Span, Stated, Token


@dataclass(eq=False)
class XmlElement:
    """`namespaces` and `language` are those in force. `closing` is empty for <a/>.

    `attributes` has the spans of each name and value: by its IRI, or as written for a declaration of a namespace.
    `naming` is the attribute's value that names the element's resource.
    """

    name: str = ""
    iri: str = ""
    opening: Span = (0, 0)
    closing: Span = (0, 0)
    namespaces: Mapping[str, str] = field(default_factory=dict)
    language: str = ""
    attributes: dict[str, tuple[Span, Span]] = field(default_factory=dict)
    naming: "XmlToken | None" = None
    children: list["XmlElement"] = field(default_factory=list)
    triples: list[tuple[Triple, Means]] = field(default_factory=list)
    # Those of the elements in it too.
    statements: list["XmlStated"] = field(default_factory=list)


class XmlPart(Enum):
    ELEMENT_NAME = auto()
    ATTRIBUTE_NAME = auto()
    REFERENCE = auto()
    ID = auto()
    ATTRIBUTE_TEXT = auto()
    CONTENT = auto()


@dataclass(eq=False)
class XmlToken(Token):
    how: XmlPart
    element: XmlElement


@dataclass(eq=False)
class XmlStated(Stated[XmlToken]):
    """`carrier` is the text that makes the statement. There is none for the type in an element's name."""

    element: XmlElement
    carrier: Span | None


class RdfXmlSpans(RdfXmlReader):
    def __init__(self, text: str, place: Place, base: str | None) -> None:
        super().__init__(text, place, base)
        self.descriptions: dict[Node, list[XmlElement]] = {}
        # The first statement of each list, and the element of the list.
        self.lists: list[tuple[XmlStated, XmlElement]] = []
        self._tags, self._elements = TagSpans(text), [XmlElement()]
        self._declared: dict[str, str] = {}
        self.read()
        self.root, self.statements = self._elements[0].children[0], self._elements[0].statements

    def _declare(self, prefix: str | None, iri: str | None) -> None:
        self._declared[prefix or ""] = iri or ""

    def _start(self, name: str, raw: dict[str, str]) -> None:
        parent, written, is_markup = self._elements[-1], written_name(name), bool(self.markup)
        namespaces = {**parent.namespaces, **self._declared} if self._declared else parent.namespaces
        self._declared = {}
        element = XmlElement(written, opening=self._tags.opening(written), namespaces=namespaces)
        self._elements.append(element)
        super()._start(name, raw)
        if is_markup:
            return
        parent.children.append(element)
        opened = self.open[-1]
        element.iri, element.language = opened.predicate or self.names[name], opened.language
        meanings = {written_name(key): self.attribute_names[key] for key in raw}
        spans = self._tags.attributes(element.opening, required=meanings)
        element.attributes = {meanings.get(key) or key: span for key, span in spans.items()}
        for key in (RDF.resource,) if opened.predicate else (RDF.about, RDF.ID):
            if key in element.attributes and not isinstance(opened.node, Blank):
                how = XmlPart.ID if key == RDF.ID else XmlPart.REFERENCE
                element.naming = XmlToken(*element.attributes[key][1], opened.node, how, element)
        if not opened.predicate:
            self.descriptions.setdefault(opened.node, []).append(element)

    def _add(self, triple: Triple, element: OpenElement, means: Means) -> None:
        self._elements[-1].triples.append((triple, means))

    def _end(self, name: str) -> None:
        element, parent = self._elements[-1], self._elements[-2]
        element.closing = self._tags.closing(element.opening)
        super()._end(name)
        own = list(self._stated(self._elements.pop(), parent))
        element.statements += own
        parent.statements += element.statements
        if firsts := [each for each in own if each.triple[1] == RDF.first and not each.tokens[1]]:
            self.lists.append((firsts[-1], element))

    def _stated(self, element: XmlElement, parent: XmlElement) -> Iterator[XmlStated]:
        start, members = element.opening[0] + 1, reversed(element.children)
        name = XmlToken(start, start + len(element.name), element.iri, XmlPart.ELEMENT_NAME, element)
        whole = (element.opening[0], element.closing[1])
        for triple, means in element.triples:
            _, predicate, value = triple
            if means is Means.ELEMENT_NAME:
                yield XmlStated(triple, (element.naming, None, name), element, None)
            elif means is Means.PROPERTY:
                yield XmlStated(triple, (parent.naming, name, _value_token(element, value)), element, whole)
            elif means is Means.COLLECTION:
                member = next(members).naming if predicate == RDF.first else None
                yield XmlStated(triple, (None, None, member), element, whole)
            elif means is Means.REIFICATION:
                key, text = element.attributes[RDF.ID]
                yield XmlStated(triple, (None, None, None), element, (key[0], text[1] + 1))
            else:
                key, text = element.attributes[predicate]
                how = XmlPart.REFERENCE if predicate == RDF.type else XmlPart.ATTRIBUTE_TEXT
                verb = XmlToken(*key, predicate, XmlPart.ATTRIBUTE_NAME, element)
                tokens = (element.naming, verb, XmlToken(*text, value, how, element))
                yield XmlStated(triple, tokens, element, (key[0], text[1] + 1))


def _value_token(element: XmlElement, value: Node) -> XmlToken | None:
    if isinstance(value, Blank) or RDF.parseType in element.attributes:
        return None
    if isinstance(value, str):
        return (element.children or [element])[0].naming
    return XmlToken(element.opening[1], element.closing[0], value, XmlPart.CONTENT, element)
