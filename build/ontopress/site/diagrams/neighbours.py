"""A term among its neighbours: drawn as a cross for wide screens, and along a spine for narrow ones."""

from collections.abc import Sequence
from typing import NamedTuple

from ontopress.site.addresses import anchor
from ontopress.site.catalogue.shown_hierarchy import Kin
from ontopress.site.diagrams.connections import Connection, Connections
from ontopress.site.diagrams.drawing import BOX_HEIGHT, Caption, Diagram, Drawing, arrow_caption, caption
from ontopress.site.language_view import View
from ontopress.site.page_model import Content, Link, PageValue

_IN_A_ROW, _ON_A_SIDE, _ON_THE_SPINE = 4, 4, 2
_MOST_LISTED = 60
_HALF = BOX_HEIGHT // 2
_ROW = 48
_CENTRE_WIDTH, _BOX_WIDTH, _SIDE_X = 172, 148, 326


class _Edge(NamedTuple):
    """A dashed edge is inferred, or leads to another vocabulary."""

    iri: str
    label: Caption
    dashed: bool = False


class _Neighbourhood(NamedTuple):
    above: list[_Edge]
    incoming: list[_Edge]
    outgoing: list[_Edge]
    below: list[_Edge]


class Neighbours(PageValue, frozen=True):
    """`further` shows when "+ N more" is followed: by side, the neighbours that are not drawn."""

    wide: Diagram
    narrow: Diagram
    further: dict[str, list[Content]]
    onward: Content


def neighbours(view: View, iri: str) -> Content:
    """Empty for a term that has none."""
    connections = view.catalogue.derived(Connections)
    around = _neighbourhood(view, connections, iri)
    if not any(around):
        return ""
    own = caption(view, iri)
    centre, name = Caption(own.text, "", f"{own.style} centre"), view.words["neighbours"]
    further = {side: _rest(view, edges) for side, edges in around._asdict().items() if len(edges) > _ON_THE_SPINE}
    is_in_overview = connections.has_overview and iri in connections.in_overview
    onward = Link(view.words["explore"], f"diagram.html#{anchor(iri, view.ontology)}", "more") if is_in_overview else ""
    wide, narrow = _cross(view, centre, around), _spine(view, centre, around)
    return Neighbours(wide.diagram("wide", name), narrow.diagram("narrow", name), further, onward)


def _rest(view: View, edges: Sequence[_Edge]) -> list[Content]:
    """The style sheet hides those that the wide drawing has room for."""
    links, left_out = [view.link(edge.iri) for edge in edges[_ON_THE_SPINE:_MOST_LISTED]], len(edges) - _MOST_LISTED
    return [*links, view.words["more"].format(left_out)] if left_out > 0 else links


def _neighbourhood(view: View, connections: Connections, iri: str) -> _Neighbourhood:
    hierarchy, usage, words = view.catalogue.hierarchy, view.catalogue.usage, view.words

    def edges(links: Sequence[Kin], key: str) -> list[_Edge]:
        if not links:
            return []
        label = Caption(words[key].lower())
        # Only the first few are drawn.
        ordered = sorted(links, key=lambda each: (each.iri not in connections.core, view.sort_key(each.iri)))
        return [_Edge(link.iri, label, link.inferred) for link in ordered]

    if iri in usage.domain.bounds:
        family = "property"
        incoming = edges([*map(Kin, usage.domain.bounds[iri].classes)], "domain")
        outgoing = edges([*map(Kin, usage.range.bounds[iri].classes)], "range")
        outgoing += edges(hierarchy.inverses(iri), "inverse")
    else:
        family = "concept" if view.catalogue.kind_keys[iri] == "concept" else "class"
        incoming = _most_telling(view, connections, [(each.source, each) for each in connections.reaching[iri]])
        outgoing = _most_telling(view, connections, [(each.target, each) for each in connections.leaving[iri]])
    above = edges(hierarchy.parents[iri], f"super{family}") + edges(hierarchy.types[iri], "type")
    below = edges(hierarchy.children.get(iri, ()), f"sub{family}") or edges(hierarchy.members.get(iri, ()), "member")
    drawn = {edge.iri for edge in above}
    mappings = [each for each in view.catalogue.mappings.get(iri, ()) if each.target not in drawn]
    outgoing += [
        _Edge(each.target, Caption(view.relations[each.relation].lower()), True)
        for each in mappings[: max(_ON_A_SIDE - len(outgoing), 0)]
    ]
    return _Neighbourhood(above, incoming, outgoing, below)


def _most_telling(view: View, connections: Connections, found: list[tuple[str, Connection]]) -> list[_Edge]:
    """One edge to each other class, those of the core first."""
    best: dict[str, Connection] = {}
    for other, connection in found:
        if connection.source != connection.target:
            best.setdefault(other, connection)
    others = sorted(
        best,
        key=lambda other: (
            other not in view.catalogue.paths,
            not connections.is_specific(best[other]),
            other not in connections.core,
        ),
    )
    return [
        _Edge(other, arrow_caption(view, best[other].property, connections.qualifiers.get(best[other], "")))
        for other in others
    ]


def _cross(view: View, centre: Caption, around: _Neighbourhood) -> Drawing:
    drawing = Drawing()
    drawing.box(0, 0, _CENTRE_WIDTH, centre)
    rows = min(max(len(around.incoming), len(around.outgoing), 1), _ON_A_SIDE)
    reach = (rows - 1) * _ROW // 2 + 84
    for sign, side, edges in ((-1, "incoming", around.incoming), (1, "outgoing", around.outgoing)):
        shown = edges[:_ON_A_SIDE]
        for row, edge in enumerate(shown):
            y = row * _ROW - (len(shown) - 1) * _ROW // 2
            near, far = sign * _CENTRE_WIDTH // 2, sign * (_SIDE_X - _BOX_WIDTH // 2)
            drawing.box(sign * _SIDE_X, y, _BOX_WIDTH, caption(view, edge.iri))
            drawing.line(f"M{near} 0h{sign * 9}c{sign * 20} 0 {sign * 8} {y} {sign * 28} {y}H{far}", edge.dashed)
            drawing.label(far - sign * 67, y - 5, 120, edge.label, lines_apart=18)
            if sign > 0 or row == 0:
                drawing.head(*((far, y) if sign > 0 else (near, 0)), "right")
        _note_more(view, drawing, side, sign * _SIDE_X, (len(shown) + 1) * _ROW // 2 - 11, len(edges) - len(shown))
    for sign, side, edges in ((-1, "above", around.above), (1, "below", around.below)):
        shown = edges[:_IN_A_ROW]
        y, fork = sign * reach, sign * (reach - _HALF - 20)
        for column, edge in enumerate(shown):
            x = column * (_BOX_WIDTH + 12) - (len(shown) - 1) * (_BOX_WIDTH + 12) // 2
            drawing.box(x, y, _BOX_WIDTH, caption(view, edge.iri))
            drawing.line(f"M0 {sign * _HALF}V{fork}H{x}V{y - sign * _HALF}", edge.dashed)
            if sign < 0 or column == 0:
                drawing.head(*((x, y + _HALF) if sign < 0 else (0, _HALF)), "up", hollow=True)
        if shown:
            drawing.label(10, fork + (16 if sign < 0 else -7), 100, shown[0].label, "start")
            drawing.include(110, fork)
        _note_more(view, drawing, side, 0, y + (-_HALF - 8 if sign < 0 else _HALF + 18), len(edges) - len(shown))
    return drawing


def _spine(view: View, centre: Caption, around: _Neighbourhood) -> Drawing:
    drawing = Drawing()
    drawing.box(_CENTRE_WIDTH // 2, 0, _CENTRE_WIDTH, centre)
    spine, edge_x = 14, 156
    for sign, links, steps in ((-1, "incoming", "above"), (1, "outgoing", "below")):
        y = 0
        for side in (links, steps):
            edges, is_step = getattr(around, side), side == steps
            for edge in edges[:_ON_THE_SPINE]:
                y += sign * _ROW
                drawing.box(edge_x + _BOX_WIDTH // 2, y, _BOX_WIDTH, caption(view, edge.iri))
                drawing.line(f"M{spine} {sign * _HALF}V{y}H{edge_x}", edge.dashed)
                drawing.label(88, y - 5, 112, edge.label, lines_apart=18)
                if (sign > 0) != is_step:
                    drawing.head(edge_x, y, "right", is_step)
                else:
                    drawing.head(spine + 3, y, "left", is_step)
            if (hidden := len(edges) - _ON_THE_SPINE) > 0:
                _note_more(
                    view, drawing, side, edge_x + _BOX_WIDTH // 2, y + (-_HALF - 7 if sign < 0 else _HALF + 15), hidden
                )
                y += sign * 18
    return drawing


def _note_more(view: View, drawing: Drawing, side: str, x: int, y: int, hidden: int) -> None:
    if hidden:
        drawing.label(x, y, _BOX_WIDTH, Caption(view.words["more"].format(hidden), f"#more-{side}"), "opens")
        drawing.include(x, y - 12)
        drawing.include(x, y + 4)
