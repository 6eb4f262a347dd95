"""An SSSOM mapping set as a source (https://mapping-commons.github.io/sssom/spec-formats-tsv/)."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby, islice
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.graph.names import OWL, RDF, RDFS, SKOS, XSD, Namespace
from ontopress.formats.sheets.cells import lexical_form, refuse_spreadsheet_error
from ontopress.formats.sheets.rows import MOST_TITLE_ROWS, Block, Row, fold, split_at_headers, without_totals
from ontopress.formats.sheets.table import TableFile
from ontopress.formats.sheets.term_names import TermNames, obo_iri, shortened

SSSOM, SEMAPV = Namespace("https://w3id.org/sssom/"), Namespace("https://w3id.org/semapv/vocab/")
RESERVED_PREFIXES = {
    "owl": OWL.iri,
    "rdf": RDF.iri,
    "rdfs": RDFS.iri,
    "semapv": SEMAPV.iri,
    "skos": SKOS.iri,
    "sssom": SSSOM.iri,
}
ENDS = ("subject_id", "predicate_id", "object_id")

# The slots of a mapping, in the standard's order. > marks one that names things, + one that has several values,
# and * one that a set may state once for all its rows.
_MARKED = """
    record_id> subject_id> subject_label subject_category predicate_id> predicate_label predicate_modifier object_id>
    object_label object_category mapping_justification> author_id>+ author_label+ reviewer_id>+ reviewer_label+
    creator_id>+* creator_label+* license* subject_type* subject_source>* subject_source_version* object_type*
    object_source>* object_source_version* predicate_type* mapping_provider* mapping_source> mapping_cardinality
    cardinality_scope+* mapping_tool* mapping_tool_id>* mapping_tool_version* mapping_date* publication_date
    review_date confidence reviewer_agreement curation_rule>+* curation_rule_text+* subject_match_field>+*
    object_match_field>+* match_string+ subject_preprocessing>+* object_preprocessing>+* similarity_score
    similarity_measure* see_also+ issue_tracker_item> other comment
"""
SLOTS = tuple(re.findall(r"\w+", _MARKED))
NAMING_SLOTS, _SEVERAL, _INHERITED = (frozenset(re.findall(rf"(\w+)[>+]*?[{mark}]", _MARKED)) for mark in ">+*")
_BEFORE_1_0 = {"semantic_similarity_score": "similarity_score", "semantic_similarity_measure": "similarity_measure"}
_LOWEST = {"confidence": 0, "similarity_score": 0, "reviewer_agreement": -1}
_PEOPLE = {"orcid": "https://orcid.org/", "ORCID": "https://orcid.org/"}

Slots = dict[str, tuple[str, ...]]


class MappingSet(NamedTuple):
    """Names are whole IRIs, and `prefixes` is the set's curie_map. Each row has what the set says for all of them."""

    prefixes: dict[str, str]
    metadata: Slots
    rows: tuple[Slots, ...]


@dataclass(frozen=True)
class MappingDocument(Document):
    """The graph has a triple for each row that affirms a mapping. `denied` are those of the rows marked Not."""

    mapping_set: MappingSet = field(default_factory=lambda: MappingSet({}, {}, ()))
    denied: Mapping[Triple, Place] = field(default_factory=dict)


def is_mapping_set(rows: Sequence[Row]) -> bool:
    top = islice((row for row in rows if not row.cell(0).startswith("#")), MOST_TITLE_ROWS + 1)
    return any(
        ENDS[0] in slots and len(slots.intersection(ENDS)) > 1 and "id" not in slots for slots in map(_slots, top)
    )


def read_mapping_set(
    table: TableFile, path: Path, prefixes: Mapping[str, str], predicates: Mapping[str, str]
) -> MappingDocument:
    """`prefixes` serve where the set's own do not. `predicates` are what to state in place of some in the rows."""
    blocks = [
        block
        for _, rows in groupby(table.rows, lambda row: row.worksheet)
        for block in split_at_headers(list(rows), ("subject_id", "subject id"), lambda cell: _slot(cell) in SLOTS)
    ]
    if not blocks:
        raise OntopressError('no row has the header "subject_id"', Place.of(path))
    reading = _SetReading(Place.of(path), *_metadata(blocks[0].titles, table.delimiter, path), prefixes)
    for block in blocks:
        reading.read(block)
    if reading.problems:
        raise OntopressError.listing(dict.fromkeys(reading.problems))
    affirmed: dict[Triple, Place | None] = {}
    denied: dict[Triple, Place] = {}
    for row, place in reading.rows:
        if ends := ends_of(row):
            triple = (ends[0], predicates.get(ends[1], ends[1]), ends[2])
            (denied if "predicate_modifier" in row else affirmed).setdefault(triple, place)
    graph, own = Graph(affirmed), reading.curie_map
    # ns1 and its like are made up by the tool that wrote the set, and tell a reader nothing.
    telling = {prefix: own[prefix] for prefix in reading.names.prefixes.used_by(graph.iris) if prefix in own}
    return MappingDocument(
        graph,
        {prefix: namespace for prefix, namespace in telling.items() if not re.fullmatch(r"ns\d+", prefix)},
        warnings=tuple(reading.warnings),
        mapping_set=MappingSet(own, reading.metadata, tuple(row for row, _ in reading.rows)),
        denied=denied,
    )


def ends_of(row: Slots) -> tuple[str, str, str] | None:
    """None for a row that maps a mere text, or says that no term was found."""
    subject, predicate, object_ = (row.get(slot, (SSSOM.NoTermFound,))[0] for slot in ENDS)
    return None if SSSOM.NoTermFound in (subject, object_) else (subject, predicate, object_)


def _slot(header: str) -> str:
    slot = re.sub(r"[ -]", "_", fold(header))
    return _BEFORE_1_0.get(slot, slot)


def _slots(row: Row) -> set[str]:
    return {_slot(cell) for cell in row.cells if len(cell) < 20}


def _metadata(titles: Sequence[Row], delimiter: str, path: Path) -> tuple[dict[str, Any], Place]:
    """The YAML in the lines that begin with #; failing that, in NAME.sssom.yml beside the set."""
    # A spreadsheet program has cut such a line at each delimiter.
    joint = delimiter if delimiter == "\t" else f"{delimiter} "
    lines = {row.number: joint.join(filter(None, row.cells))[1:] for row in titles if row.cell(0).startswith("#")}
    text = textwrap.dedent("\n".join(lines.get(number, "") for number in range(1, max(lines, default=0) + 1)))
    beside = (path.with_suffix(ending) for ending in (".yml", ".yaml", ".sssom.yml"))
    if not lines and (external := next(filter(Path.is_file, beside), None)):
        path, text = external, read_text(external)
    try:
        # This loader builds only texts, lists and tables, so the version 1.10 does not become 1.1.
        found = yaml.load(text, yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError) as error:
        mark, fault = getattr(error, "problem_mark", None), getattr(error, "problem", "it cannot be read")
        mend = 'write each line like #license: "https://example.org/licence", and begin a remark with ##'
        raise OntopressError(
            f"the metadata is not YAML: {fault}", Place.of(path, mark and mark.line + 1), mend
        ) from None
    return found if isinstance(found, dict) else {}, Place.of(path, min(lines, default=1))


class _SetReading:
    """An error lists every bad cell."""

    def __init__(self, place: Place, stated: dict[str, Any], stated_at: Place, prefixes: Mapping[str, str]) -> None:
        self.place, self.curie_map = place, _curie_map(stated.pop("curie_map", None) or {}, stated_at)
        self.names = TermNames(None, RESERVED_PREFIXES, self.curie_map, prefixes, _PEOPLE)
        self.problems: list[Problem] = []
        self.warnings: list[tuple[str, Problem]] = []
        self.rows: list[tuple[Slots, Place]] = []
        self.metadata: Slots = {}
        for slot, value in stated.items():
            texts = [each for each in (value if isinstance(value, list) else [value]) if each and isinstance(each, str)]
            if values := tuple(each for text in texts for each in self._values(slot, text, stated_at)):
                self.metadata[slot] = values

    def read(self, block: Block) -> None:
        header, slots = block.header, [_slot(cell) for cell in block.header.cells]
        if missing := [slot for slot in ENDS if slot not in slots]:
            guess = nearest(missing[0], [cell for cell in header.cells if _slot(cell) not in SLOTS])
            mend = f'is it "{guess}"?' if guess else "a mapping set needs subject_id, predicate_id and object_id"
            raise OntopressError(f'the table has no column "{missing[0]}"', self.place.at(header.number), mend)
        rows = without_totals([row for row in block.rows if not row.cell(0).startswith("# ")], block.key_index)
        for index, cell in enumerate(header.cells):
            if slots[index] not in SLOTS and cell[:1] not in ("", "#") and any(row.cell(index) for row in rows):
                guess = nearest(slots[index], SLOTS)
                mend = f'did you mean "{guess}"?' if guess else f'head it "# {shortened(cell)}" to leave it unread'
                cause, place = f'"{shortened(cell)}" is no column of SSSOM', Place(self.place.file, header.number, cell)
                self.warnings.append(("column-not-read", Problem(f"{cause}, and is not read", place, mend)))
        inherited = {slot: values for slot, values in self.metadata.items() if slot in _INHERITED}
        for row in rows:
            self.rows.append((self._row(row, header, slots, inherited), self.place.at(row.number)))

    def _row(self, row: Row, header: Row, slots: Sequence[str], inherited: Slots) -> Slots:
        found = dict(inherited)
        for index, text in enumerate(row.cells):
            if text and not header.cell(index):
                self.problems.append(Problem("this cell is under no header", self.place.at(row.number)))
            elif text and slots[index] in SLOTS:
                place = Place(self.place.file, row.number, header.cells[index])
                found[slots[index]] = self._values(slots[index], text, place) or ("",)
        for slot in ENDS:
            if slot not in found and found.get(slot.replace("_id", "_type")) != ("rdfs literal",):
                place = Place(self.place.file, row.number, header.cells[slots.index(slot)])
                mend = "fill it in; sssom:NoTermFound says that there is no counterpart"
                self.problems.append(Problem(f"the row has no {slot}", place, mend))
        return found

    def _values(self, slot: str, text: str, place: Place) -> tuple[str, ...]:
        pieces = filter(None, map(str.strip, text.split("|"))) if slot in _SEVERAL else [text]
        try:
            refuse_spreadsheet_error(text)
            return tuple(self._iri(each) if slot in NAMING_SLOTS else _text(slot, each) for each in pieces)
        except OntopressError as error:
            self.problems += (problem._replace(place=place) for problem in error.problems)
            return ()

    def _iri(self, name: str) -> str:
        if self.names.prefixes.expand(name) is not None:
            return self.names.iri(name)
        prefix, _, local = name.partition(":")
        if local and prefix in self.curie_map:  # one that Turtle could not have, like 3D
            return self.names.iri(f"<{self.curie_map[prefix]}{local}>")
        if iri := obo_iri(name):
            return iri
        if not local:
            raise OntopressError(f'"{shortened(name)}" is not the name of a term', mend="write it as prefix:name")
        raise self.names.unknown_prefix(name, "under curie_map, in the lines above the header")


def _curie_map(stated: object, place: Place) -> dict[str, str]:
    if not isinstance(stated, dict):
        raise OntopressError("curie_map is not a table", place, 'write lines like #  ex: "https://example.org/"')
    for prefix, namespace in stated.items():
        if not isinstance(namespace, str) or not is_absolute(namespace) or FORBIDDEN_IN_IRI.search(namespace):
            raise OntopressError(f'in curie_map, the namespace of "{shortened(prefix)}" is not an absolute IRI', place)
        if RESERVED_PREFIXES.get(prefix, namespace) != namespace:
            raise OntopressError(f"SSSOM reserves the prefix {prefix}: for {RESERVED_PREFIXES[prefix]}", place)
    return stated


def _text(slot: str, text: str) -> str:
    if slot == "predicate_modifier":
        if fold(text) != "not":
            raise OntopressError(f'"{shortened(text)}" is no predicate modifier', mend='write "Not", or empty the cell')
        return "Not"
    if slot in _LOWEST:
        text = lexical_form(text, XSD.double)
        if not _LOWEST[slot] <= float(text) <= 1:
            raise OntopressError(f"the {slot} {text} is not between {_LOWEST[slot]} and 1", mend="write it like 0.8")
    return lexical_form(text, XSD.date) if slot.endswith("_date") else text
