"""OWL/XML (https://www.w3.org/TR/owl2-xml-serialization/), with the SWRL rules that the OWL API adds to it."""

from collections import defaultdict
from dataclasses import dataclass, field

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Literal
from ontopress.formats.graph.document import Document, fresh_blank
from ontopress.formats.graph.iris import base_needed, is_absolute, language_tag, resolve
from ontopress.formats.graph.names import OWL, RDF, XSD
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl.constructs import SHAPES, Construct, OwlOntology, Part, checked, typed_literal
from ontopress.formats.owl.to_triples import graph_of
from ontopress.formats.owl.tokens import BUILT_IN_PREFIXES
from ontopress.formats.rdfxml.xml_parser import SEPARATOR, XML, GuardedXml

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


@dataclass(slots=True)
class _Element:
    name: str
    attributes: dict[str, str]
    place: Place
    base: str | None
    language: str = ""
    text: str = ""
    parts: list[Part] = field(default_factory=list)

    def required(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise OntopressError(f"<{self.name}> lacks its attribute {attribute}", self.place)
        return self.attributes[attribute]


def read_owlxml(text: str, place: Place, base: str | None) -> Document:
    reader = _Reader(text, place, base)
    return Document(graph_of(reader.read(), place), reader.prefixes)


class _Reader:
    def __init__(self, text: str, place: Place, base: str | None) -> None:
        self.xml = GuardedXml(text, place)
        self.open = [_Element("", {}, place, base)]
        self.ontology = OwlOntology()
        self.prefixes: dict[str, str] = {}
        self.blanks: defaultdict[str, Blank] = defaultdict(fresh_blank)

    def read(self) -> OwlOntology:
        expat = self.xml.expat
        expat.StartElementHandler, expat.EndElementHandler = self._start, self._end
        expat.CharacterDataHandler = self._text
        self.xml.parse()
        return self.ontology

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
        if len(self.open) == 1:
            iri, version = (
                _resolved(attributes[key], element) if key in attributes else None for key in _ATTRIBUTES[name]
            )
            self.ontology = OwlOntology(iri, version, line=place.line or 1)
        self.open.append(element)

    def _text(self, text: str) -> None:
        if self.open[-1].name in _WITH_TEXT:
            self.open[-1].text += text
        elif not text.isspace():
            raise OntopressError(f'the text "{text.strip()[:40]}" stands outside any <Literal>', self.xml.here())

    def _end(self, _tag: str) -> None:
        element = self.open.pop()
        if element.name == "Prefix":
            self.prefixes[element.required("name").removesuffix(":")] = _resolved(element.required("IRI"), element)
        elif len(self.open) > 2:
            self.open[-1].parts.append(self._part(element))
        elif len(self.open) == 2:
            part = self._part(element)
            line = element.place.line or 0
            self.ontology.add(
                part if isinstance(part, Construct) else Construct(element.name, (), (), line), element.place
            )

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
                parts = [_resolved(element.required("facet"), element), *parts]
            case "HasKey":
                parts = _with_keys(parts, element.place)
        if name in _WITH_IRI:
            short = attributes.get("abbreviatedIRI")
            parts = [self._expanded(short, element) if short else _resolved(element.required("IRI"), element), *parts]
        elif _ATTRIBUTES.get(name) == ("cardinality",):
            count = element.required("cardinality").strip()
            if not (count.isascii() and count.isdecimal() and len(count) < 100):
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
    names = [part.name if isinstance(part, Construct) else "" for part in parts]
    start = names.count("Annotation") + 1
    data = [part for part, name in zip(parts[start:], names[start:], strict=True) if name == "DataProperty"]
    objects = [part for part in parts[start:] if part not in data]
    return [*parts[:start], checked("ObjectKeys", objects, place), checked("DataKeys", data, place)]
