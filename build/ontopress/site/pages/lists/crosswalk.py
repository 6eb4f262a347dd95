"""The mappings: on a term's page, and as a table to be read from either side."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from markupsafe import Markup, escape

from ontopress.formats.graph.prefixes import namespace_of
from ontopress.model.mappings import CONVERSES, Relation, TermMapping
from ontopress.site.language_view import View, clipped, remembered
from ontopress.site.page import Menu, Page
from ontopress.site.pages.front.credits import credit_note
from ontopress.site.pages.lists.paging import is_long, paged

FROM_OWN, TO_OWN = "crosswalk.html", "crosswalk-reverse.html"
_RANKS = {relation: rank for rank, relation in enumerate(Relation)}

_Link = tuple[str, Relation, str]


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


def _name(view: View, side: int, link: _Link) -> str:
    return clipped(view.name(link[side]), 18)


def _ordered(view: View, links: Iterable[_Link], side: int) -> list[_Link]:
    """`side` is the place in a link of the term that comes first."""
    return sorted(links, key=lambda link: (view.sort_key(link[side]), _RANKS[link[1]], view.sort_key(link[2 - side])))


def _values(view: View, side: int, links: Sequence[_Link]) -> dict[str, object]:
    rows, relations = [], set()
    for term, stated, target in _ordered(view, links, side):
        cells = view.entry(term), _target(view, target)
        left, right = cells[::-1] if side else cells
        relations.add(relation := CONVERSES.get(stated, stated) if side else stated)
        rows.append(
            f'<tr data-vocabulary="{escape(_vocabulary(view, target))}" data-relation="{relation}">'
            f'<td class="name">{left}<td>{_relation(view, relation)}<td class="name">{right}'
        )
    targets = {target for _, _, target in links}
    vocabularies = sorted({_vocabulary(view, target) for target in targets})
    return {
        "rows": rows,
        "directions": {FROM_OWN: "from_own", TO_OWN: "to_own"},
        "direction": TO_OWN if side else FROM_OWN,
        "is_reversed": bool(side),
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


@remembered
def _relation(view: View, relation: str) -> str:
    return f'<span class="relation {relation}">{escape(view.relations[relation])}</span>'


def mapping_row(view: View, mapping: TermMapping) -> Markup:
    relation = _relation(view, mapping.relation)
    pin = view.content.upstream.pin_for(mapping.target)
    vocabulary = f' <span class="tag">{escape(pin.name)}</span>' if pin else ""
    definition = view.text(view.definition(mapping.target))
    predicate = ("" if mapping.triple[0] == mapping.term else "← ") + view.curie(mapping.predicate)
    meaning = f"<p>{definition}</p>" if definition else ""
    return Markup(
        f"<tr><td>{relation} <code>{escape(predicate)}</code><td>{_target(view, mapping.target)}{vocabulary}{meaning}"
    )


@remembered
def _target(view: View, iri: str) -> Markup:
    label = view.link(iri) if iri in view.catalogue.paths and view.label(iri) else view.text(view.label(iri))
    mark = f' <span class="tag warning">{view.say("deprecated")}</span>' if view.term(iri).deprecated else ""
    name = f"<b>{label}</b> " if label else ""
    return Markup(f"{name}{view.outward(iri)}{mark}")


@remembered
def _vocabulary(view: View, iri: str) -> str:
    if pin := view.content.upstream.pin_for(iri):
        return pin.name
    parts = view.ontology.prefixes.split(iri)
    return parts[0] if parts and parts[0] else namespace_of(iri)
