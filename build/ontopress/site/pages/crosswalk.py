"""The mappings between terms and the crosswalk's rows of paths: on a term's page, and as one table from either side."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ontopress.formats.graph.prefixes import namespace_of
from ontopress.model.habits import CONVERSES, Relation
from ontopress.model.ontology import TermMapping
from ontopress.profiles.crosswalk import CrosswalkRow, RowCoverage
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.frame import credit_note
from ontopress.site.language_view import View, clipped, remembered
from ontopress.site.page_model import (
    Code,
    Content,
    DataTable,
    Menu,
    ModelMark,
    Note,
    Page,
    Paragraph,
    Strong,
    Styled,
    TableCell,
    TableRow,
    joined,
    table_row,
)
from ontopress.site.pages.long_lists import LongLists, is_long, paged
from ontopress.site.pages.profile_elements import path_in_words

FROM_OWN, TO_OWN = "crosswalk.html", "crosswalk-reverse.html"
_NOT_TRANSLATED = "untranslated"
_RANKS = {str(relation): rank for rank, relation in enumerate((*Relation, _NOT_TRANSLATED))}
# What the outside property is to the path. A row's coverage says what the path is to the property.
_OF_COVERAGE = {
    RowCoverage.EXACT: Relation.EXACT,
    RowCoverage.BROADER: Relation.NARROW,
    RowCoverage.NARROWER: Relation.BROAD,
    RowCoverage.NONE: _NOT_TRANSLATED,
}
# A row of paths is long, so a term's page holds few.
_FEW_ROWS, _MOST_ROWS_OF_A_TERM = 5, 20


class _Counterparts(NamedTuple):
    """A mapping; or a `row`, which goes by the property that carries its value."""

    term: str
    relation: str
    target: str
    row: CrosswalkRow | None = None

    @classmethod
    def of(cls, row: CrosswalkRow) -> "_Counterparts":
        return cls(row.paths[0].carrier if row.paths else "", _OF_COVERAGE[row.coverage], row.properties[0], row)


class PathRows:
    """The rows of the crosswalk that name each term."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._by_term: defaultdict[str, list[CrosswalkRow]] = defaultdict(list)
        for row in catalogue.crosswalk:
            for iri in row.terms:
                self._by_term[iri].append(row)

    def of(self, view: View, iri: str, lists: LongLists) -> Content:
        if not (rows := self._by_term.get(iri)):
            return ""
        headings = view.profile_words["path"], view.words["relation"], view.words["outside_term"]
        # A class that many paths begin from has enough on its page.
        is_shown = sum(path.start == iri for row in rows for path in row.paths) <= _FEW_ROWS
        made = [_term_row(view, row) for row in rows]
        table = lists.table("crosswalk_rows", headings, made, _MOST_ROWS_OF_A_TERM if is_shown else 0)
        return table, _model_note(view, rows) if is_shown else ""


def pages(view: View) -> Iterator[Page]:
    # One link may be stated with two predicates.
    pairs = [*{_Counterparts(each.term, each.relation, each.target): None for each in view.ontology.mappings}]
    pairs += map(_Counterparts.of, view.catalogue.crosswalk)
    if not pairs:
        return
    title = view.words["crosswalk"]
    for page in (
        Page(FROM_OWN, "crosswalk.html", title, {}, Menu.USE, len(pairs)),
        Page(TO_OWN, "crosswalk.html", title, parent=FROM_OWN),
    ):
        is_reversed = page.path == TO_OWN
        ordered = _ordered(view, pairs, is_reversed) if is_long(pairs) else pairs
        yield from paged(page, ordered, partial(_values, view, is_reversed), partial(_name, view, is_reversed))


def _name(view: View, is_reversed: bool, pair: _Counterparts) -> str:
    return clipped(view.name(pair.target if is_reversed else pair.term), 18)


def _ordered(view: View, pairs: Iterable[_Counterparts], is_reversed: bool) -> list[_Counterparts]:
    def order(pair: _Counterparts) -> tuple[object, ...]:
        first, second = (pair.target, pair.term) if is_reversed else (pair.term, pair.target)
        return not first, view.sort_key(first), pair.row is not None, _RANKS[pair.relation], view.sort_key(second)

    return sorted(pairs, key=order)


def _values(view: View, is_reversed: bool, pairs: Sequence[_Counterparts]) -> dict[str, object]:
    words, rows = view.words, []
    converses: dict[str, str] = {str(one): other for one, other in CONVERSES.items()} if is_reversed else {}
    for pair in _ordered(view, pairs, is_reversed):
        own, outside = _sides(view, pair)
        relation = converses.get(pair.relation, pair.relation)
        cells = own, TableCell(_relation(view, relation)), outside
        choices = {
            "vocabulary": _vocabulary(view, pair.target),
            "relation": relation,
            "kind": "paths" if pair.row else "terms",
        }
        rows.append(TableRow(cells[::-1] if is_reversed else cells, tuple(choices.items())))
    headings = [view.ontology.name, words["relation"], words["outside_term"]]
    chosen = {choice for row in rows for choice in row.choices}
    options = {
        "vocabulary": {value: value for name, value in sorted(chosen) if name == "vocabulary"},
        "relation": view.relations,
        "kind": {"terms": words["between_terms"], "paths": words["with_paths"]},
    }
    return {
        "has_paths": any(each.row for each in pairs),
        "table": DataTable(headings[::-1] if is_reversed else headings, rows, "crosswalk"),
        "directions": {FROM_OWN: "from_own", TO_OWN: "to_own"},
        "direction": TO_OWN if is_reversed else FROM_OWN,
        "notes": (
            _model_note(view, [each.row for each in pairs if each.row]),
            credit_note(view, {each.target for each in pairs}),
        ),
        "choices": [
            (name, words[name], [(value, text) for value, text in texts.items() if (name, value) in chosen])
            for name, texts in options.items()
        ],
    }


@remembered
def _term_row(view: View, row: CrosswalkRow) -> TableRow:
    own, outside = _sides(view, pair := _Counterparts.of(row))
    return TableRow((own, TableCell(_relation(view, pair.relation)), TableCell(outside.content)))


@remembered
def _sides(view: View, pair: _Counterparts) -> tuple[TableCell, TableCell]:
    """The ontology's own, and the outside one."""
    if (row := pair.row) is None:
        return TableCell(view.entry(pair.term), "name"), TableCell(_target(view, pair.target), "name")
    details: list[Content] = [Code(each.written(row.prefixes)) for each in row.fixed]
    if row.node:
        details.append(view.words["shared_node"].format(row.node))
    if row.excepted:
        details.append(view.say("but_not", joined(", ", map(view.step, row.excepted))))
    if row.note:
        details.append(view.untranslated(row.note))
    own = path_in_words(view, row.paths), ModelMark() if row.is_model_labelled else ""
    first = (
        _target(view, pair.target)
        if view.label(pair.target) or not row.name
        else (Strong(view.untranslated(row.name)), " ", view.step(pair.target))
    )
    outside = joined(" ", (first, *map(view.step, row.properties[1:])))
    return TableCell((own, Note(joined(" · ", details)) if details else "")), TableCell(outside, "name")


def _model_note(view: View, rows: Iterable[CrosswalkRow]) -> Content:
    is_labelled = any(row.is_model_labelled for row in rows)
    return Paragraph(f"* {view.words['row_model_labelled']}", "muted") if is_labelled else ""


@remembered
def _relation(view: View, relation: str) -> Content:
    return Styled(view.relations[relation], f"relation {relation}")


def mapping_row(view: View, mapping: TermMapping) -> TableRow:
    pin = view.pin_name(mapping.target)
    definition = view.text(view.definition(mapping.target))
    predicate = ("" if mapping.triple[0] == mapping.term else "← ") + view.curie(mapping.predicate)
    return table_row(
        (_relation(view, mapping.relation), " ", Code(predicate)),
        (_target(view, mapping.target), (" ", Styled(pin, "tag")) if pin else "", definition and Note(definition)),
    )


@remembered
def _target(view: View, iri: str) -> Content:
    label = view.link(iri) if iri in view.catalogue.paths and view.label(iri) else view.text(view.label(iri))
    mark = (" ", Styled(view.words["deprecated"], "tag warning")) if view.term(iri).deprecated else ""
    return label and (Strong(label), " "), view.outward(iri), mark


def _vocabulary(view: View, iri: str) -> str:
    return view.pin_name(iri) or (view.ontology.prefixes.split(iri) or [""])[0] or namespace_of(iri)
