"""What SSSOM sources say beyond their triples, less what the ontology and its pins say already."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ontopress.errors import Place, Problem
from ontopress.formats.sheets.sssom import ENDS, SEMAPV, SSSOM, MappingDocument, MappingSet, Slots, ends_of
from ontopress.model.habits import CREATORS, STANDARD_MAPPING_PREDICATES, iri_in
from ontopress.model.ontology import Ontology
from ontopress.project.one_header import LICENCE_DIFFERS, licence_key
from ontopress.project.pins import pin_of
from ontopress.project.settings import UpstreamSettings
from ontopress.project.sheet_sources import SKOS_MATCHES
from ontopress.project.sources import SourceFile

MAPPING_DENIED = "mapping-denied"
NO_LICENCE = SSSOM["license/unspecified"]
# What the released set takes over from the metadata of its sources.
_KEPT_METADATA = ("mapping_set_source", "mapping_set_description", "issue_tracker", "see_also", "comment")


def with_mapping_sets(ontology: Ontology, files: Sequence[SourceFile], pins: Sequence[UpstreamSettings]) -> Ontology:
    """A set that says no more than the ontology does leaves no trace, so a released set can serve as a source."""
    documents = {file.path: file.document for file in files if isinstance(file.document, MappingDocument)}
    if not documents:
        return ontology
    sets = (_what_is_new(each.mapping_set, ontology, pins) for each in documents.values())
    warnings = (each for path, document in documents.items() for each in _warnings(document, Place.of(path), ontology))
    return replace(
        ontology,
        mapping_sets=tuple(each for each in sets if each.rows or each.metadata),
        warnings=(*ontology.warnings, *warnings),
    )


def mapping_ends(ontology: Ontology) -> list[tuple[str, str, str]]:
    """The ontology's mappings as SSSOM has them. A predicate of its own becomes the SKOS match of its relation."""
    found = []
    for link in ontology.mappings:
        subject, stated, object_ = link.triple
        relation = ontology.mapping_predicates[stated]
        predicate = stated if STANDARD_MAPPING_PREDICATES.get(stated) is relation else SKOS_MATCHES[relation]
        found.append((str(subject), predicate, str(object_)))
    return found


def _what_is_new(stated: MappingSet, ontology: Ontology, pins: Sequence[UpstreamSettings]) -> MappingSet:
    header, mappings = ontology.header, set(mapping_ends(ontology))
    known = {
        "mapping_justification": {SEMAPV.UnspecifiedMatching},
        "license": {NO_LICENCE, *filter(None, map(iri_in, ontology.licences))},
        "creator_id": set(filter(None, map(iri_in, header.values(*CREATORS)))),
        "creator_label": set(header.names(*CREATORS)),
    }

    def is_known(row: Slots, slot: str) -> bool:
        if slot == "subject_label":
            return any(ontology.term(iri).labels for iri in row.get("subject_id", ()))
        if slot == "object_source_version":
            return any((pin := pin_of(iri, pins)) and (pin.version,) == row[slot] for iri in row.get("object_id", ()))
        return slot in known and known[slot].issuperset(row[slot])

    rows = ({slot: values for slot, values in row.items() if not is_known(row, slot)} for row in stated.rows)
    metadata = {slot: stated.metadata[slot] for slot in _KEPT_METADATA if slot in stated.metadata}
    for iri in stated.metadata.get("mapping_set_id", ()):
        if not iri.endswith(tuple(f"{mark}{ontology.name}.sssom.tsv" for mark in "/:")):
            metadata["mapping_set_source"] = (iri, *metadata.get("mapping_set_source", ()))
    telling = [row for row in rows if row.keys() - ENDS or ends_of(row) not in mappings]
    return MappingSet(stated.prefixes, metadata, tuple(sorted(telling, key=lambda row: sorted(row.items()))))


def _warnings(document: MappingDocument, place: Place, ontology: Ontology) -> Iterator[tuple[str, Problem]]:
    for triple, denied_at in document.denied.items():
        if triple in ontology.graph:
            cause = f"this row says Not of {ontology.prefixes.sketch(triple)}, which a source states"
            yield MAPPING_DENIED, Problem(cause, denied_at, f"remove this row, or {ontology.graph.place(triple)}")
    released = [iri for each in ontology.licences if (iri := iri_in(each))]
    for licence in document.mapping_set.metadata.get("license", ()):
        if released and licence != NO_LICENCE and licence_key(licence) not in map(licence_key, released):
            cause = f"this mapping set has the licence <{licence}>, but the release has <{released[0]}>"
            yield LICENCE_DIFFERS, Problem(cause, place.at(1), "give both the same licence")
