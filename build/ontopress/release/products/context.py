"""A JSON-LD context, in which data can name the ontology's terms by their local names."""

import json
import re

from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.model.kinds import Kind
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term

# A colon or a slash would make the key an IRI, and "@" a keyword (https://www.w3.org/TR/json-ld11/#terms).
_PLAIN_NAME = re.compile(r"[^@:/\s][^:/\s]*")
# Values of these are written as JSON strings, with or without a language.
_TEXT_TYPES = (XSD.string, RDFS.Literal, RDF.langString, RDF.PlainLiteral)
# A JSON number with a fraction is written as a double, 1.5E0, whatever type it is given, and that is no decimal
# (https://www.w3.org/TR/json-ld11-api/#data-round-tripping). The others are no type that a value can have.
_NOT_COERCED = XSD.all("decimal anyType anySimpleType anyAtomicType")
_COMMON_SCHEMES = ("http", "https", "urn", "mailto", "file")


def jsonld_context(ontology: Ontology) -> str:
    iris = {*ontology.graph.iris, RDF.value, RDFS.label, XSD.date}
    # A key that is also the scheme of an IRI would change that IRI; and a prefix must end in a delimiter.
    schemes = {*_COMMON_SCHEMES, *(iri.partition(":")[0] for iri in iris)}
    prefixes = {
        prefix: namespace
        for prefix, namespace in ontology.prefixes.used_by(iris).items()
        if prefix and prefix not in schemes and namespace[-1] in "/#:"
    }
    context: dict[str, object] = dict(prefixes)
    for iri, term in ontology.terms.items():
        name, value_type = iri.removeprefix(ontology.namespaces[0]), _value_type(ontology, term)
        is_plain = _PLAIN_NAME.fullmatch(name) and name not in prefixes and name not in schemes
        if is_plain:
            context[name] = {"@id": iri, "@type": value_type} if value_type else iri
        # A key is coerced only as it is spelled, so the prefixed form needs an entry of its own.
        parts = ontology.prefixes.split(iri)
        if value_type and parts and parts[0] in prefixes:
            context[":".join(parts)] = {"@type": value_type}
        elif value_type and not is_plain:
            context[iri] = {"@type": value_type}
    entries = ",\n".join(f"    {_json(key)}: {_json(value)}" for key, value in context.items())
    return f'{{\n  "@context": {{\n{entries}\n  }}\n}}\n'


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _value_type(ontology: Ontology, term: Term) -> str | None:
    """How a plain string under the property is to be read: as an IRI, as a datatype's value, or as text."""
    if not any(kind.is_property for kind in term.kinds):
        return None
    if Kind.OBJECT_PROPERTY in term.kinds:
        return "@id"
    ranges = ontology.graph.objects(term.iri, RDFS.range)
    if len(ranges) != 1 or not isinstance(range_ := ranges[0], str) or range_ in _TEXT_TYPES:
        return None
    if range_ in XSD:
        return None if range_ in _NOT_COERCED else range_
    is_class = range_ == OWL.Thing or ontology.term(range_).kinds == {Kind.CLASS}
    return "@id" if is_class and Kind.DATATYPE_PROPERTY not in term.kinds else None
