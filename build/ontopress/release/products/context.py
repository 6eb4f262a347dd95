"""A JSON-LD context, in which data can name the ontology's terms by their local names."""

import json
import re

from ontopress.formats.names import OWL, RDF, RDFS, XSD
from ontopress.model.kinds import Kind
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term

# A colon or a slash would make the key an IRI, and "@" a keyword (https://www.w3.org/TR/json-ld11/#terms).
_PLAIN_NAME = re.compile(r"[^@:/\s][^:/\s]*")
# Values of these are written as JSON strings, with or without a language.
_TEXT_TYPES = (XSD.string, RDFS.Literal, RDF.langString, RDF.PlainLiteral)
_COMMON_SCHEMES = ("http", "https", "urn", "mailto", "file")


def jsonld_context(ontology: Ontology) -> str:
    prefixes = _prefixes(ontology)
    context: dict[str, object] = dict(prefixes)
    for iri, term in ontology.terms.items():
        name = iri.removeprefix(ontology.namespaces[0])
        value_type = _value_type(ontology, term)
        if name != iri and _PLAIN_NAME.fullmatch(name) and name not in prefixes:
            context[name] = {"@id": iri, "@type": value_type} if value_type else iri
        if value_type:
            # A key is coerced only as it is spelled, so the prefixed form needs an entry of its own.
            parts = ontology.prefixes.split(iri)
            if parts and parts[0] in prefixes:
                context[":".join(parts)] = {"@type": value_type}
            elif name not in context or name in prefixes:
                context[iri] = {"@type": value_type}
    entries = ",\n".join(f"    {_json(key)}: {_json(value)}" for key, value in context.items())
    return f'{{\n  "@context": {{\n{entries}\n  }}\n}}\n'


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _prefixes(ontology: Ontology) -> dict[str, str]:
    """Those that JSON-LD takes as prefixes, and that cannot be mistaken for the scheme of an IRI."""
    iris = {*ontology.graph.iris, RDF.value, RDFS.label, XSD.date}
    schemes = {*_COMMON_SCHEMES, *(iri.partition(":")[0] for iri in iris)}
    return {
        prefix: namespace
        for prefix, namespace in ontology.prefixes.used_by(iris).items()
        if prefix and prefix not in schemes and namespace[-1] in "/#:"
    }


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
        return range_
    is_class = range_ == OWL.Thing or ontology.term(range_).kinds == {Kind.CLASS}
    return "@id" if is_class and Kind.DATATYPE_PROPERTY not in term.kinds else None
