"""The mappings: on a term's page, and as a table to be read from either side."""

from collections.abc import Iterable, Iterator

from markupsafe import Markup, escape

from ontopress.formats.graph.prefixes import namespace_of
from ontopress.model.mappings import CONVERSES, Relation, TermMapping
from ontopress.project.settings import UpstreamSettings
from ontopress.site.language_view import View
from ontopress.site.page import Menu, Page

FROM_OWN, TO_OWN = "crosswalk.html", "crosswalk-reverse.html"


def pages(view: View) -> Iterator[Page]:
    # One link may be stated with two predicates.
    links = {(each.term, each.relation, each.target) for each in view.ontology.mappings}
    if not links:
        return
    rank = {relation: rank for rank, relation in enumerate(Relation)}
    targets = sorted({target for _, _, target in links})
    vocabularies = {target: _vocabulary(view, target) for target in targets}
    cells = {target: _target(view, target) for target in targets}
    own = sorted(links, key=lambda link: (view.sort_key(link[0]), rank[link[1]], link[2]))
    outside = sorted(links, key=lambda link: (view.sort_key(link[2]), rank[link[1]], view.sort_key(link[0])))
    tables = {
        FROM_OWN: [(view.entry(term), relation, cells[target], target) for term, relation, target in own],
        TO_OWN: [(cells[target], CONVERSES.get(rel, rel), view.entry(term), target) for term, rel, target in outside],
    }
    for path, table in tables.items():
        rows = [(left, relation, right, vocabularies[target]) for left, relation, right, target in table]
        present = {relation for _, relation, _, _ in rows}
        values = {
            "rows": rows,
            "directions": {FROM_OWN: "from_own", TO_OWN: "to_own"},
            "is_reversed": path == TO_OWN,
            "credits": credits(view, targets),
            "choices": [
                ("vocabulary", view.words["vocabulary"], [(each, each) for each in sorted(set(vocabularies.values()))]),
                (
                    "relation",
                    view.words["relation"],
                    [(each, view.relations[each]) for each in rank if each in present],
                ),
            ],
        }
        if path == FROM_OWN:
            yield Page(path, "crosswalk.html", view.words["crosswalk"], values, Menu.USE, len(rows))
        else:
            yield Page(path, "crosswalk.html", view.words["crosswalk"], values, parent=FROM_OWN)


def mapping_row(view: View, mapping: TermMapping) -> Markup:
    relation = f'<span class="relation {mapping.relation}">{escape(view.relations[mapping.relation])}</span>'
    pin = view.content.upstream.pin_for(mapping.target)
    vocabulary = f' <span class="tag">{escape(pin.name)}</span>' if pin else ""
    definition = view.text(view.definition(mapping.target))
    predicate = ("" if mapping.triple[0] == mapping.term else "← ") + view.curie(mapping.predicate)
    meaning = f"<p>{definition}</p>" if definition else ""
    return Markup(
        f"<tr><td>{relation} <code>{escape(predicate)}</code><td>{_target(view, mapping.target)}{vocabulary}{meaning}"
    )


def credits(view: View, iris: Iterable[str]) -> list[str]:
    """The upstream vocabularies whose words are shown for the IRIs."""
    pins = [view.content.upstream.pin_for(iri) for iri in iris if view.is_cached(iri)]
    return sorted({credit(pin) for pin in pins if pin})


def credit(pin: UpstreamSettings) -> str:
    return f"{pin.name} {pin.version}".strip() + (f" ({pin.credit})" if pin.credit else "")


def _target(view: View, iri: str) -> Markup:
    label = view.link(iri) if iri in view.catalogue.paths and view.label(iri) else view.text(view.label(iri))
    mark = f' <span class="tag warning">{view.say("deprecated")}</span>' if view.term(iri).deprecated else ""
    name = f"<b>{label}</b> " if label else ""
    return Markup(f"{name}{view.outward(iri)}{mark}")


def _vocabulary(view: View, iri: str) -> str:
    if pin := view.content.upstream.pin_for(iri):
        return pin.name
    parts = view.ontology.prefixes.split(iri)
    return parts[0] if parts and parts[0] else namespace_of(iri)
