"""The mappings: on a term's page, and as a table to be read from either side."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from ontopress.formats.graph.prefixes import namespace_of
from ontopress.model.mappings import CONVERSES, Relation, TermMapping
from ontopress.site.language_view import View, clipped, remembered
from ontopress.site.page_model import (
    Code,
    Content,
    DataTable,
    Menu,
    Note,
    Page,
    Strong,
    Styled,
    TableCell,
    TableRow,
    table_row,
)
from ontopress.site.pages.long_lists import is_long, paged
from ontopress.site.text.notices import credit_note

FROM_OWN, TO_OWN = "crosswalk.html", "crosswalk-reverse.html"
_RANKS = {relation: rank for rank, relation in enumerate(Relation)}

_Pair = tuple[str, Relation, str]


def pages(view: View) -> Iterator[Page]:
    # One link may be stated with two predicates.
    links = list({(each.term, each.relation, each.target) for each in view.ontology.mappings})
    if not links:
        return
    title = view.words["crosswalk"]
    for page in (
        Page(FROM_OWN, "crosswalk.html", title, {}, Menu.USE, len(links)),
        Page(TO_OWN, "crosswalk.html", title, parent=FROM_OWN),
    ):
        side = 2 if page.path == TO_OWN else 0
        ordered = _ordered(view, links, side) if is_long(links) else links
        yield from paged(page, ordered, partial(_values, view, side), partial(_name, view, side))


def _name(view: View, side: int, link: _Pair) -> str:
    return clipped(view.name(link[side]), 18)


def _ordered(view: View, links: Iterable[_Pair], side: int) -> list[_Pair]:
    """`side` is the place in a link of the term that comes first."""
    return sorted(links, key=lambda link: (view.sort_key(link[side]), _RANKS[link[1]], view.sort_key(link[2 - side])))


def _values(view: View, side: int, links: Sequence[_Pair]) -> dict[str, object]:
    rows, relations = [], set()
    for term, stated, target in _ordered(view, links, side):
        cells = TableCell(view.entry(term), "name"), TableCell(_target(view, target), "name")
        left, right = cells[::-1] if side else cells
        relations.add(relation := CONVERSES.get(stated, stated) if side else stated)
        choices = ("vocabulary", _vocabulary(view, target)), ("relation", relation)
        rows.append(TableRow((left, TableCell(_relation(view, relation)), right), choices))
    headings = [view.ontology.name, view.words["relation"], view.words["outside_term"]]
    targets = {target for _, _, target in links}
    vocabularies = sorted({_vocabulary(view, target) for target in targets})
    return {
        "table": DataTable(headings[::-1] if side else headings, rows, "crosswalk"),
        "directions": {FROM_OWN: "from_own", TO_OWN: "to_own"},
        "direction": TO_OWN if side else FROM_OWN,
        "credits": credit_note(view, targets),
        "choices": [
            ("vocabulary", view.words["vocabulary"], [(each, each) for each in vocabularies]),
            (
                "relation",
                view.words["relation"],
                [(each, view.relations[each]) for each in Relation if each in relations],
            ),
        ],
    }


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
