"""OWL/XML (https://www.w3.org/TR/owl2-xml-serialization/), with the SWRL rules that the OWL API adds to it."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Literal
from ontopress.formats.graph.document import Document, fresh_blank
from ontopress.formats.graph.iris import base_needed, is_absolute, language_tag, resolve
from ontopress.formats.graph.names import OWL, RDF, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl.axioms import AnnotatedAxiom, Annotation, Expr, OwlDocument, Part
from ontopress.formats.owl.grammar import (
    ENTITIES,
    SHAPES,
    as_axiom,
    as_written,
    checked,
    is_count,
    kinds_of,
    typed_literal,
)
from ontopress.formats.owl.to_triples import as_triples
from ontopress.formats.owl.tokens import BUILT_IN_PREFIXES
from ontopress.formats.rdfxml.xml_parser import SEPARATOR, XML, GuardedXml, TagSpans, escape_attribute, escape_text
from ontopress.formats.spans import Span, Token

_INDENT = "    "
_BASE, _LANGUAGE = f"{XML}{SEPARATOR}base", f"{XML}{SEPARATOR}lang"
_WITH_TEXT = ("Literal", "IRI", "AbbreviatedIRI", "Import")
_WITH_IRI = (*SHAPES["entity"], "Variable", "BuiltInAtom")
_ATTRIBUTES = {
    "Ontology": ("ontologyIRI", "versionIRI"),
    "Prefix": ("name", "IRI"),
    "Literal": ("datatypeIRI",),
    "AnonymousIndividual": ("nodeID",),
    "FacetRestriction": ("facet",),
    **dict.fromkeys(_WITH_IRI, ("IRI", "abbreviatedIRI")),
    **{name: ("cardinality",) for name in SHAPES["class"] if name.endswith("Cardinality")},
}

_Abbreviator = Callable[[str], str | None]


@dataclass(slots=True)
class _Element:
    name: str
    attributes: dict[str, str]
    place: Place
    base: str | None
    language: str = ""
    opening: Span = (0, 0)
    text: str = ""
    parts: list[Part] = field(default_factory=list)

    def required(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise OntopressError(f"<{self.name}> lacks its attribute {attribute}", self.place)
        return self.attributes[attribute]


def read_owlxml(text: str, place: Place, base: str | None) -> Document:
    return as_triples(parse_owlxml(text, place, base), place)


def parse_owlxml(text: str, place: Place, base: str | None, written: list[Token] | None = None) -> OwlDocument:
    """`written` gathers the IRIs and literals. Only with it do the axioms get their spans."""
    return _OwlXmlReader(text, place, base, written).read()


class _OwlXmlReader:
    def __init__(self, text: str, place: Place, base: str | None, written: list[Token] | None) -> None:
        self.xml = GuardedXml(text, place)
        self.tags, self.written = None if written is None else TagSpans(text), written
        self.open = [_Element("", {}, place, base)]
        self.header = OwlDocument(None, None, ())
        self.axioms: list[AnnotatedAxiom] = []
        self.prefixes: dict[str, str] = {}
        self.blanks: defaultdict[str, Blank] = defaultdict(fresh_blank)

    def read(self) -> OwlDocument:
        expat = self.xml.expat
        expat.StartElementHandler, expat.EndElementHandler = self._start, self._end
        expat.CharacterDataHandler = self._text
        self.xml.parse()
        return replace(self.header, axioms=self.axioms, prefixes=self.prefixes)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        namespace, _, name = tag.rpartition(SEPARATOR)
        parent, place = self.open[-1], self.xml.here()
        if namespace != OWL.iri:
            raise OntopressError(f"the element <{name}> is not in OWL's namespace", place)
        if len(self.open) > MAX_NESTING + 2:
            raise OntopressError(f"elements nest deeper than the limit of {MAX_NESTING} levels", place)
        if parent.name in (*_WITH_TEXT, "Prefix", "AnonymousIndividual"):
            raise OntopressError(f"<{parent.name}> cannot hold an element", place, "write < in a text as &lt;")
        element = _Element(name, attributes, place, parent.base, parent.language)
        for key, value in attributes.items():
            if key == _BASE:
                element.base = _resolved(value, element)
            elif key == _LANGUAGE:
                element.language = value and language_tag(value, place)
            elif SEPARATOR not in key and key not in _ATTRIBUTES.get(name, ()):
                raise OntopressError(f"<{name}> has no attribute {key}", place)
        if self.tags:
            element.opening = self.tags.opening(name)
        if len(self.open) == 1:
            iri, version_iri = (
                _resolved(attributes[key], element) if key in attributes else None for key in _ATTRIBUTES["Ontology"]
            )
            self.header = OwlDocument(iri, version_iri, (), line=place.line or 1)
        self.open.append(element)

    def _text(self, text: str) -> None:
        if self.open[-1].name in _WITH_TEXT:
            self.open[-1].text += text
        elif not text.isspace():
            raise OntopressError(f'the text "{text.strip()[:40]}" stands outside any <Literal>', self.xml.here())

    def _end(self, _tag: str) -> None:
        element = self.open.pop()
        closing = self.tags.closing(element.opening) if self.tags else (0, 0)
        if element.name == "Prefix":
            self.prefixes[element.required("name").removesuffix(":")] = _resolved(element.required("IRI"), element)
        elif len(self.open) > 1:
            part = self._part(element)
            self._note(element, closing, part)
            if len(self.open) > 2:
                self.open[-1].parts.append(part)
            else:
                whole = part if isinstance(part, Expr) else Expr(element.name, ())
                self.axioms.append(as_axiom(whole, element.place, (element.opening[0], closing[1])))

    def _note(self, element: _Element, closing: Span, part: Part) -> None:
        if self.tags is None or self.written is None or element.name not in (*_WITH_TEXT, *_WITH_IRI):
            return
        span = (element.opening[1], closing[0])
        if element.name in _WITH_IRI:
            key = "abbreviatedIRI" if element.attributes.get("abbreviatedIRI") else "IRI"
            span = self.tags.attributes(element.opening, [key])[key][1]
        if isinstance(node := part.args[0] if isinstance(part, Expr) else part, str | Literal):
            self.written.append(Token(*span, node))

    def _part(self, element: _Element) -> Part:
        name, parts, attributes = element.name, element.parts, element.attributes
        match name:
            case "Literal":
                return _literal(element)
            case "IRI":
                return _resolved(element.text, element)
            case "AbbreviatedIRI":
                return self._expanded(element.text, element)
            case "AnonymousIndividual":
                return self.blanks[element.required("nodeID")]
            case "Import":
                parts = [_resolved(element.text, element)]
            case "FacetRestriction":
                name, parts = "Facet", [_resolved(element.required("facet"), element), *parts]
            case "HasKey":
                parts = _with_keys(parts, element.place)
        if name in _WITH_IRI:
            short = attributes.get("abbreviatedIRI")
            parts = [self._expanded(short, element) if short else _resolved(element.required("IRI"), element), *parts]
        elif _ATTRIBUTES.get(name) == ("cardinality",):
            count = element.required("cardinality").strip()
            if not is_count(count):
                raise OntopressError(f'the cardinality "{count[:40]}" is not a whole number', element.place)
            parts = [int(count), *parts]
        return checked(name, parts, element.place)

    def _expanded(self, name: str, element: _Element) -> str:
        prefix, _, local = name.strip().partition(":") if ":" in name else ("", "", name.strip())
        if (namespace := self.prefixes.get(prefix) or BUILT_IN_PREFIXES.get(prefix)) is None:
            mend = f'add <Prefix name="{prefix}" IRI="https://..."/> at the top'
            raise OntopressError(f"the prefix {prefix}: of {name} is not declared", element.place, mend)
        return namespace + local


def _resolved(reference: str, element: _Element) -> str:
    if is_absolute(reference := reference.strip()):
        return reference
    if element.base is None:
        raise base_needed(element.place, reference)
    # The OWL API shortens an IRI by cutting the base off its front, whatever is left.
    if element.base.endswith("#") or (reference.startswith("/") and not reference.startswith("//")):
        return element.base + reference.removeprefix("#")
    return resolve(reference, element.base)


def _literal(element: _Element) -> Literal:
    given = element.attributes.get("datatypeIRI")
    datatype = _resolved(given, element) if given else RDF.PlainLiteral
    if datatype in (RDF.PlainLiteral, RDF.langString) or (datatype == XSD.string and _LANGUAGE in element.attributes):
        return Literal(element.text, element.language)
    return typed_literal(element.text, datatype)


def _with_keys(parts: list[Part], place: Place) -> list[Part]:
    names = [part.op if isinstance(part, Expr) else "" for part in parts]
    start = names.count("Annotation") + 1
    keys = zip(parts[start:], names[start:], strict=True)
    return [
        *parts[:start],
        *(checked("DataKey" if op == "DataProperty" else "ObjectKey", [k], place) for k, op in keys),
    ]


def write_owlxml(document: OwlDocument, prefixes: Prefixes) -> str:
    """Laid out as Protégé does it."""

    def abbreviated(iri: str) -> str | None:
        """Not under the empty prefix, which parsers read in different ways."""
        parts = prefixes.split(iri)
        return ":".join(parts) if parts and all(parts) else None

    names = {"ontologyIRI": document.iri, "versionIRI": document.version_iri}
    opening = "".join(f'\n{_INDENT}{key}="{escape_attribute(iri)}"' for key, iri in names.items() if iri)
    lines = ['<?xml version="1.0" encoding="utf-8"?>\n', f'<Ontology xmlns="{OWL.iri}"{opening}>\n']
    for prefix, namespace in document.prefixes.items():
        lines.append(f'{_INDENT}<Prefix name="{prefix}" IRI="{escape_attribute(namespace)}"/>\n')
    lines += [f"{_INDENT}<Import>{escape_text(iri)}</Import>\n" for iri in document.imports]
    lines += [owlxml_text(each, abbreviated) for each in (*document.annotations, *document.body)]
    return "".join([*lines, "</Ontology>\n"])


def owlxml_text(axiom: AnnotatedAxiom, abbreviated: _Abbreviator, margin: str = _INDENT) -> str:
    """Whole lines. `abbreviated` gives an IRI's short name, if it is to have one."""
    return _element(axiom.expr, axiom.annotations, margin, abbreviated)


def _element(expr: Expr, annotations: Sequence[Annotation], margin: str, abbreviated: _Abbreviator) -> str:
    tag, args = as_written(expr)
    children = list(zip(args, kinds_of(expr.op, len(args)) or (), strict=True))
    if tag in SHAPES["key"]:
        return _child(*children[0], margin, abbreviated)
    opening, deeper = tag, margin + _INDENT
    # Where a constructor has an attribute, that is its first part.
    if tag in _ATTRIBUTES:
        attribute, value = _ATTRIBUTES[tag][0], str(children.pop(0)[0])
        if tag in SHAPES["entity"] and (short := abbreviated(value)):
            attribute, value = "abbreviatedIRI", short
        opening += f' {attribute}="{escape_attribute(value)}"'
    inner = [_element(Expr("Annotation", each[:2]), each.annotations, deeper, abbreviated) for each in annotations]
    inner += [_child(*child, deeper, abbreviated) for child in children]
    return f"{margin}<{opening}>\n{''.join(inner)}{margin}</{tag}>\n" if inner else f"{margin}<{opening}/>\n"


def _child(part: Part, kind: str, margin: str, abbreviated: _Abbreviator) -> str:
    if isinstance(part, Literal):
        said = f' datatypeIRI="{escape_attribute(part.datatype)}"' if part.datatype else ""
        said = f' xml:lang="{part.language}"' if part.language else said
        return f"{margin}<Literal{said}>{escape_text(part.text)}</Literal>\n"
    if isinstance(part, Blank):
        return f'{margin}<AnonymousIndividual nodeID="{part.label}"/>\n'
    if isinstance(part, Expr) or kind in ENTITIES:
        return _element(part if isinstance(part, Expr) else Expr(ENTITIES[kind], (part,)), (), margin, abbreviated)
    tag, name = ("AbbreviatedIRI", short) if (short := abbreviated(str(part))) else ("IRI", str(part))
    return f"{margin}<{tag}>{escape_text(name)}</{tag}>\n"
