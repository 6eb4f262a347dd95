"""The table from which a URN resolver learns the page of each URN, in the EPC location mapping format, 3.0."""

import re
from html import escape
from urllib.parse import quote

from ontopress.model.ontology import Ontology

_SCHEMA = "urn:nbn:se:uu:ub:epc-schema:rs-location-mapping"
_OPENING = f"""\
<?xml version='1.0' encoding='UTF-8'?>
<records xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns="{_SCHEMA}" \
xsi:schemaLocation="{_SCHEMA} http://urn.kb.se/resolve?urn={_SCHEMA}&amp;godirectly">
  <protocol-version>3.0</protocol-version>
"""
_RECORD = """\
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
    """None where no IRI of the ontology is a URN."""
    urns = {iri: match[1] for iri in sorted({ontology.iri, *ontology.terms}) if (match := _URN.fullmatch(iri))}
    if not urns:
        return None
    if not url:
        body = "  <!-- No records: the project file gives no [release] url for the URNs to lead to. -->\n"
    else:
        body = "".join(_RECORD.format(escape(urn), escape(_address(ontology, iri, url))) for iri, urn in urns.items())
    return f"{_OPENING}{body}</records>\n"


def _address(ontology: Ontology, iri: str, url: str) -> str:
    if iri == ontology.iri:
        return url
    namespace = max((each for each in ontology.namespaces if iri.startswith(each)), key=len)
    anchor = iri.removeprefix(namespace) if namespace == ontology.namespaces[0] else ontology.curie(iri).strip("<>")
    return f"{url.partition('#')[0]}#{quote(anchor, safe=':/%')}"
