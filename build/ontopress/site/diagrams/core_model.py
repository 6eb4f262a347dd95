"""The core classes in a column, with the property that best joins each pair."""

from itertools import combinations, pairwise
from typing import NamedTuple

from ontopress.site.diagrams.connections import Connections
from ontopress.site.diagrams.drawing import BOX_HEIGHT, Caption, Drawing, arrow_caption, caption
from ontopress.site.language_view import View
from ontopress.site.page_model import Content

_STEP, _WIDTH, _HALF = 96, 184, BOX_HEIGHT // 2
_LABEL_WIDTH, _LANE_X = 122, 164
_LANE_WIDTH = 26


class _Join(NamedTuple):
    """A dashed one is inherited, and a hollow one leads up the hierarchy."""

    label: Caption
    dashed: bool = False
    hollow: bool = False


def core_model(view: View) -> Content:
    """Empty unless there are two classes to draw."""
    connections = view.catalogue.derived(Connections)
    core = connections.core
    if len(core) < 2:
        return ""
    drawing = Drawing()
    for row, iri in enumerate(core):
        own = caption(view, iri)
        below = 0 if connections.is_core_named else len(connections.own_hierarchy.below(iri)) - 1
        note = view.words["terms_below"].format(below) if below else ""
        drawing.box(0, row * _STEP, _WIDTH, own._replace(style=f"{own.style} centre", note=note))
    groups = list(range(len(core)))
    for row, (upper, lower) in enumerate(pairwise(core)):
        top, bottom = row * _STEP + _HALF, (row + 1) * _STEP - _HALF
        down, up = _join(view, connections, upper, lower), _join(view, connections, lower, upper)
        for join, side, tip in ((down, -1, bottom), (up, 1, top)):
            if join:
                x = side * 9 if down and up else 0
                groups[row + 1] = groups[row]
                drawing.line(f"M{x} {top}V{bottom}", join.dashed)
                drawing.head(x, tip, "down" if side < 0 else "up", join.hollow)
                drawing.label(x + side * 9, top + 30, _LABEL_WIDTH, join.label, "end" if side < 0 else "start")
    _draw_shortcuts(view, connections, drawing, groups)
    drawing.include(-_LANE_X - 16, 0)
    drawing.include(_LANE_X + 16, 0)
    return drawing.diagram("core", view.words["core_model" if connections.is_core_named else "top_of_hierarchy"])


def _draw_shortcuts(view: View, connections: Connections, drawing: Drawing, groups: list[int]) -> None:
    """Joins that pass over a class: downwards on the left and upwards on the right.

    `groups` tells which rows hang together. A join that ties two groups gets a further lane if the first is taken.
    """
    core = connections.core
    taken: dict[tuple[int, int], set[int]] = {}
    for first, last in combinations(range(len(core)), 2):
        for side, source, target in ((-1, first, last), (1, last, first)) if last > first + 1 else ():
            rows = set(range(first, last + 1))
            lane = next(each for each in range(len(taken) + 1) if rows.isdisjoint(taken.get((side, each), ())))
            join, is_needed = _join(view, connections, core[source], core[target]), groups[first] != groups[last]
            if join and (is_needed or not (lane or join.dashed)):
                taken.setdefault((side, lane), set()).update(rows)
                groups[:] = [groups[first] if each == groups[last] else each for each in groups]
                edge, x = side * _WIDTH // 2, side * (_LANE_X + lane * _LANE_WIDTH)
                drawing.line(f"M{edge} {source * _STEP}H{x}V{target * _STEP}H{edge}", join.dashed)
                drawing.head(edge, target * _STEP, "right" if side < 0 else "left", join.hollow)
                middle, length = (first + last) * _STEP // 2, (last - first) * _STEP
                drawing.upright_label(x + (-6 if side < 0 else 14), middle, length, join.label)
                drawing.include(x + side * 16, 0)


def _join(view: View, connections: Connections, source: str, target: str) -> _Join | None:
    hierarchy = view.catalogue.hierarchy
    if target in hierarchy.ancestors(source):
        is_direct = any(link.iri == target for link in hierarchy.parents[source])
        return _Join(
            Caption(view.words["superproperty" if source in view.catalogue.usage.domain.bounds else "superclass"]),
            not is_direct,
            hollow=True,
        )
    connection, is_inherited = next(connections.joining(source, target), (None, False))
    if not connection or (is_inherited and source in hierarchy.ancestors(target)):
        return None
    return _Join(arrow_caption(view, connection.property, connections.qualifiers.get(connection, "")), is_inherited)
