"""The mappings as SSSOM/TSV (https://mapping-commons.github.io/sssom/spec-formats-tsv/)."""

import csv
import io
import json
import re
import string
from collections.abc import Iterable, Sequence
from urllib.parse import quote

from ontopress.formats.graph.prefixes import Prefixes, namespace_of
from ontopress.formats.sheets.sssom import ENDS, NAMING_SLOTS, RESERVED_PREFIXES, SEMAPV, SLOTS, Slots, ends_of
from ontopress.model import habits
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.model.terms import in_language
from ontopress.project.mapping_sets import NO_LICENCE, mapping_ends
from ontopress.project.pins import pin_of
from ontopress.project.settings import UpstreamSettings

_URI_CHARACTERS = "%/:?#[]@!$&'()*+,;="
# SSSOM tools drop a row whose CURIE has any other, so the prefix takes those in and the IRI stays exact.
_CURIE_CHARACTERS = string.ascii_letters + string.digits + "%/:?#@!$&'()*+,;=-._~"
_WEB_ADDRESS = re.compile(r"https?://\S+")
_YAML_WORDS = ("y", "n", "yes", "no", "on", "off", "true", "false", "null")
_ALWAYS = (*ENDS, "mapping_justification")
# A spreadsheet program takes these for formulas. It can run none that is only a sign and words, like "-ism".
_LIKE_A_FORMULA = ("=", "+", "-", "@")
_HARMLESS = re.compile(r"[+@-][^\W\d][\w -]*|[+-]?[\d.]+")


def sssom_name(ontology: Ontology) -> str:
    return f"{ontology.name}.sssom.tsv"


def sssom_table(ontology: Ontology, edition: Edition, url: str | None, pins: Sequence[UpstreamSettings]) -> str:
    curies = _Curies(ontology)
    stated = [row for each in ontology.mapping_sets for row in each.rows]
    affirmed = {ends_of(row) for row in stated if "predicate_modifier" not in row}
    plain: Iterable[Slots] = (
        {slot: (end,) for slot, end in zip(ENDS, ends, strict=True)}
        for ends in mapping_ends(ontology)
        if ends not in affirmed
    )
    rows = {_cells(_completed(row, ontology, pins), curies) for row in (*plain, *stated)}
    # SSSOM has no column that is empty throughout.
    kept = [at for at, slot in enumerate(SLOTS) if slot in _ALWAYS or any(row[at] for row in rows)]
    table = io.StringIO()
    writer = csv.writer(table, delimiter="\t", lineterminator="\n")
    writer.writerows([row[at] for at in kept] for row in (SLOTS, *sorted(rows)))
    lists = _creators(ontology, curies) | {
        slot: _from_sources(ontology, slot) for slot in ("mapping_set_source", "see_also")
    }
    header = ["curie_map:", *(f"  {_key(prefix)}: {_scalar(iri)}" for prefix, iri in sorted(curies.used.items()))]
    header += [f"{key}: {_scalar(value)}" for key, value in _metadata(ontology, edition, url).items() if value]
    for key, values in lists.items():
        header += [f"{key}:", *(f"  - {_scalar(value)}" for value in values)] if values else []
    return "".join(f"#{line}\n" for line in header) + table.getvalue()


def _completed(row: Slots, ontology: Ontology, pins: Sequence[UpstreamSettings]) -> Slots:
    """With what the ontology and its pins tell. Only a row of an SSSOM source says how its mapping was made."""
    subject, object_ = (row.get(slot, ("",))[0] for slot in ("subject_id", "object_id"))
    label = in_language(ontology.term(subject).labels, ontology.languages[0], ontology.languages)
    pin = pin_of(object_, pins)
    return {
        "subject_label": (label.text if label else "",),
        "mapping_justification": (SEMAPV.UnspecifiedMatching,),
        "object_source_version": (pin.version if pin else "",),
    } | row


def _cells(row: Slots, curies: "_Curies") -> tuple[str, ...]:
    return tuple(
        "|".join(map(curies.of, row.get(slot, ())))
        if slot in NAMING_SLOTS
        else _cell(slot, "|".join(row.get(slot, ())))
        for slot in SLOTS
    )


def _from_sources(ontology: Ontology, slot: str) -> list[str]:
    return sorted({value for each in ontology.mapping_sets for value in each.metadata.get(slot, ())})


def _metadata(ontology: Ontology, edition: Edition, url: str | None) -> dict[str, str]:
    home = url or ontology.iri.rstrip("#")
    addresses = (each for each in ontology.licences if isinstance(each, str) and _WEB_ADDRESS.fullmatch(each))
    return {
        "mapping_set_id": _uri(home + ("" if home.endswith(("/", ":")) else "/") + sssom_name(ontology)),
        "mapping_set_title": f"Mappings of {ontology.name}",
        "mapping_set_version": edition.version,
        "license": _uri(next(addresses, NO_LICENCE)),
        "publication_date": edition.date,
        "issue_tracker": next(iter(_from_sources(ontology, "issue_tracker")), ""),
        **{slot: " ".join(_from_sources(ontology, slot)) for slot in ("mapping_set_description", "comment")},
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


def _cell(slot: str, text: str) -> str:
    """SSSOM has no escape for a formula, and its tools would take an apostrophe for a part of the text. So a term's
    label that a spreadsheet could run is left out. Any other such text gets the apostrophe, rather than be lost."""
    text = _one_line(text)
    if not text.startswith(_LIKE_A_FORMULA) or _HARMLESS.fullmatch(text):
        return text
    return "" if slot in ("subject_label", "predicate_label", "object_label") else f"'{text}"


def _scalar(text: str) -> str:
    return json.dumps(_one_line(text), ensure_ascii=False)


def _key(prefix: str) -> str:
    return _scalar(prefix) if prefix.lower() in _YAML_WORDS else prefix


class _Curies:
    """SSSOM takes no whole IRIs, so a namespace that has no prefix is given one."""

    def __init__(self, ontology: Ontology) -> None:
        own = {ontology.name: ontology.namespaces[0]} if ontology.namespaces else {}
        stated = {prefix: namespace for prefix, namespace in ontology.prefixes.namespaces.items() if prefix}
        self._known = Prefixes(RESERVED_PREFIXES, stated, own, *(each.prefixes for each in ontology.mapping_sets))
        self._invented: dict[str, str] = {}
        self.used = {prefix: RESERVED_PREFIXES[prefix] for prefix in ("semapv", "skos")}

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
