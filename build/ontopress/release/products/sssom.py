"""The mappings as SSSOM/TSV (https://mapping-commons.github.io/sssom/spec-formats-tsv/)."""

import csv
import io
import json
import re
import string
from collections.abc import Sequence
from urllib.parse import quote

from ontopress.formats.graph.names import OWL, RDF, RDFS, SKOS
from ontopress.formats.graph.prefixes import Prefixes, namespace_of
from ontopress.model import habits
from ontopress.model.history import Edition
from ontopress.model.mappings import STANDARD_MAPPING_PREDICATES, Relation
from ontopress.model.ontology import Ontology
from ontopress.model.terms import in_language
from ontopress.project.settings import UpstreamSettings
from ontopress.upstream.pins import pin_of

_COLUMNS = (
    "subject_id",
    "subject_label",
    "predicate_id",
    "object_id",
    "mapping_justification",
    "object_source_version",
)
_OPTIONAL = ("subject_label", "object_source_version")
# SSSOM reserves these.
_BUILT_IN = {
    "owl": OWL.iri,
    "rdf": RDF.iri,
    "rdfs": RDFS.iri,
    "semapv": "https://w3id.org/semapv/vocab/",
    "skos": SKOS.iri,
    "sssom": "https://w3id.org/sssom/",
}
# The sources do not tell whether a person or a program made a mapping.
_JUSTIFICATION = _BUILT_IN["semapv"] + "UnspecifiedMatching"
_NO_LICENCE = _BUILT_IN["sssom"] + "license/unspecified"
_SKOS_PREDICATES = {each: SKOS[f"{each}Match"] for each in Relation} | {Relation.EQUIVALENT: SKOS.exactMatch}
_URI_CHARACTERS = "%/:?#[]@!$&'()*+,;="
# SSSOM tools drop a row whose CURIE has any other, so the prefix takes those in and the IRI stays exact.
_CURIE_CHARACTERS = string.ascii_letters + string.digits + "%/:?#@!$&'()*+,;=-._~"
_WEB_ADDRESS = re.compile(r"https?://\S+")
_YAML_WORDS = ("y", "n", "yes", "no", "on", "off", "true", "false", "null")


def sssom_name(ontology: Ontology) -> str:
    return f"{ontology.name}.sssom.tsv"


def sssom_table(ontology: Ontology, edition: Edition, url: str | None, pins: Sequence[UpstreamSettings]) -> str:
    curies = _Curies(ontology)
    rows = set()
    for link in ontology.mappings:
        if ontology.is_imported(link.triple):
            continue
        stated = link.triple[1]
        subject, object_ = (link.term, link.target) if link.triple[0] == link.term else (link.target, link.term)
        relation = ontology.mapping_predicates[stated]
        predicate = stated if STANDARD_MAPPING_PREDICATES.get(stated) is relation else _SKOS_PREDICATES[relation]
        label = in_language(ontology.term(subject).labels, ontology.languages[0], ontology.languages)
        pin = pin_of(object_, pins)
        rows.add(
            (
                curies.of(subject),
                _cell(label.text if label else ""),
                curies.of(predicate),
                curies.of(object_),
                curies.of(_JUSTIFICATION),
                _cell(pin.version if pin else ""),
            )
        )
    # SSSOM has no column that is empty throughout.
    kept = [at for at, column in enumerate(_COLUMNS) if column not in _OPTIONAL or any(row[at] for row in rows)]
    table = io.StringIO()
    writer = csv.writer(table, delimiter="\t", lineterminator="\n")
    writer.writerows([row[at] for at in kept] for row in (_COLUMNS, *sorted(rows)))
    creators = _creators(ontology, curies)
    header = ["curie_map:", *(f"  {_key(prefix)}: {_scalar(iri)}" for prefix, iri in sorted(curies.used.items()))]
    header += [f"{key}: {_scalar(value)}" for key, value in _metadata(ontology, edition, url).items() if value]
    for key, values in creators.items():
        header += [f"{key}:", *(f"  - {_scalar(value)}" for value in values)] if values else []
    return "".join(f"#{line}\n" for line in header) + table.getvalue()


def _metadata(ontology: Ontology, edition: Edition, url: str | None) -> dict[str, str]:
    home = url or ontology.iri.rstrip("#")
    addresses = (each for each in ontology.licences if isinstance(each, str) and _WEB_ADDRESS.fullmatch(each))
    return {
        "mapping_set_id": _uri(home + ("" if home.endswith(("/", ":")) else "/") + sssom_name(ontology)),
        "mapping_set_title": f"Mappings of {ontology.name}",
        "mapping_set_version": edition.version,
        "license": _uri(next(addresses, _NO_LICENCE)),
        "publication_date": edition.date,
    }


def _creators(ontology: Ontology, curies: "_Curies") -> dict[str, list[str]]:
    """Each by IRI and by name, as far as the header has them."""
    stated = ontology.header.values(*habits.CREATORS)
    iris = list(dict.fromkeys(filter(None, map(habits.iri_in, stated))))
    names = [each for each in ontology.header.names(*habits.CREATORS) if each.strip("<>") not in iris]
    return {"creator_id": [curies.of(each) for each in iris], "creator_label": names}


def _uri(iri: str) -> str:
    return quote(iri, safe=_URI_CHARACTERS)


def _one_line(text: str) -> str:
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f\ufeff\ufffe\uffff]+", " ", text).strip()


def _cell(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text as a formula."""
    text = _one_line(text)
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def _scalar(text: str) -> str:
    return json.dumps(_one_line(text), ensure_ascii=False)


def _key(prefix: str) -> str:
    return _scalar(prefix) if prefix.lower() in _YAML_WORDS else prefix


class _Curies:
    """SSSOM takes no whole IRIs, so a namespace that has no prefix is given one."""

    def __init__(self, ontology: Ontology) -> None:
        own = {ontology.name: ontology.namespaces[0]} if ontology.namespaces else {}
        stated = {prefix: namespace for prefix, namespace in ontology.prefixes.namespaces.items() if prefix}
        self._known = Prefixes(_BUILT_IN, stated, own)
        self._invented: dict[str, str] = {}
        self.used = {prefix: _BUILT_IN[prefix] for prefix in ("semapv", "skos")}

    def of(self, iri: str) -> str:
        parts = self._known.split(iri)
        if parts and parts[1] and parts[1].isascii():
            prefix, namespace = parts[0], self._known.namespaces[parts[0]]
        else:
            namespace = max(namespace_of(iri.rstrip("/#:")), iri.rstrip(_CURIE_CHARACTERS), iri[:1], key=len)
            prefix = self._known.prefix_of(namespace) or self._invent(namespace)
        self.used[prefix] = namespace
        return f"{prefix}:{iri[len(namespace) :]}"

    def _invent(self, namespace: str) -> str:
        if namespace not in self._invented:
            number = len(self._invented) + 1
            while f"ns{number}" in self._known.namespaces or f"ns{number}" in self.used:
                number += 1
            self._invented[namespace] = f"ns{number}"
        return self._invented[namespace]
