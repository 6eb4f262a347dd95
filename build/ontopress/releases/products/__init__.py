"""The files that a release offers to downstream tools: which they are, and the small ones among them."""

import json
import re
from html import escape
from urllib.parse import quote

from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.owl.kinds import Kind
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term
from ontopress.project.project import CATALOG_FILE, Project
from ontopress.releases.products.migration import migration
from ontopress.releases.products.sssom import sssom_name, sssom_table


def products(project: Project, ontology: Ontology, edition: Edition) -> dict[str, bytes]:
    """Each file's content by name. None of them depends on what the cache holds."""
    url = project.settings.release.url
    names = project.settings.release.migrate_by_hand
    by_hand = {project.iri(name, ontology.prefixes, "release", "migrate-by-hand") for name in names}
    texts = {
        sssom_name(ontology): sssom_table(ontology, edition, url, project.settings.upstream),
        "context.jsonld": jsonld_context(ontology),
        CATALOG_FILE: import_catalog(ontology, edition, url),
        "urn-mapping.xml": urn_table(ontology, url),
        "migrate.ru": migration(ontology, edition, by_hand),
    }
    return {name: text.encode() for name, text in texts.items() if text is not None}


def import_catalog(ontology: Ontology, edition: Edition, url: str | None) -> str:
    """An OASIS XML catalog, with which Protégé, ROBOT and ontopress resolve an import without the network."""
    # A development build must not answer for the release that its sources still name.
    stated = [] if edition.development else ontology.graph.linked(ontology.iri, OWL.versionIRI)
    versions = [edition.version_iri] if edition.version_iri else stated
    file = quote(f"{ontology.name}.ttl")
    entries = [
        f'  <uri name="{escape(iri)}" uri="{file}"/>\n' for iri in dict.fromkeys([*versions, ontology.iri, url]) if iri
    ]
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">\n'
        f"{''.join(entries)}</catalog>\n"
    )


# A colon or a slash would make the key an IRI, and "@" a keyword (https://www.w3.org/TR/json-ld11/#terms).
_PLAIN_NAME = re.compile(r"[^@:/\s][^:/\s]*")
# Values of these are written as JSON strings, with or without a language.
_TEXT_TYPES = (XSD.string, RDFS.Literal, RDF.langString, RDF.PlainLiteral)
# A JSON number with a fraction is written as a double, 1.5E0, whatever type it is given, and that is no decimal
# (https://www.w3.org/TR/json-ld11-api/#data-round-tripping). The others are no type that a value can have.
_NOT_COERCED = XSD.all("decimal anyType anySimpleType anyAtomicType")
_COMMON_SCHEMES = ("http", "https", "urn", "mailto", "file")


def jsonld_context(ontology: Ontology) -> str:
    """A JSON-LD context, in which data can name the ontology's terms by their local names."""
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
    entries = ",\n".join(f"    {json.dumps({key: value}, ensure_ascii=False)[1:-1]}" for key, value in context.items())
    return f'{{\n  "@context": {{\n{entries}\n  }}\n}}\n'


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


_URN_SCHEMA = "urn:nbn:se:uu:ub:epc-schema:rs-location-mapping"
_URN_OPENING = f"""\
<?xml version='1.0' encoding='UTF-8'?>
<records xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns="{_URN_SCHEMA}" \
xsi:schemaLocation="{_URN_SCHEMA} http://urn.kb.se/resolve?urn={_URN_SCHEMA}&amp;godirectly">
  <protocol-version>3.0</protocol-version>
"""
_URN_RECORD = """\
  <record>
    <header>
      <identifier>{}</identifier>
      <destinations>
        <destination status="activated">
          <url>{}</url>
        </destination>
      </destinations>
    </header>
  </record>
"""
# A URN (RFC 8141), alone or after a resolver's address. A fragment never reaches the resolver.
_URN = re.compile(r"(?:https?://[^#]*?[/?=])?(urn:[a-z0-9][a-z0-9-]+:[^#]+)", re.IGNORECASE)


def urn_table(ontology: Ontology, url: str | None) -> str | None:
    """From which a URN resolver learns the page of each URN (EPC location mapping, 3.0). None if there is no URN."""
    urns = {iri: match[1] for iri in sorted({ontology.iri, *ontology.terms}) if (match := _URN.fullmatch(iri))}
    if not urns:
        return None
    if not url:
        body = "  <!-- No records: the project file gives no [release] url for the URNs to lead to. -->\n"
    else:
        body = "".join(
            _URN_RECORD.format(escape(urn), escape(_address(ontology, iri, url))) for iri, urn in urns.items()
        )
    return f"{_URN_OPENING}{body}</records>\n"


def _address(ontology: Ontology, iri: str, url: str) -> str:
    if iri == ontology.iri:
        return url
    namespace = max((each for each in ontology.namespaces if iri.startswith(each)), key=len)
    anchor = iri.removeprefix(namespace) if namespace == ontology.namespaces[0] else ontology.curie(iri).strip("<>")
    return f"{url.partition('#')[0]}#{quote(anchor, safe=':/%')}"
