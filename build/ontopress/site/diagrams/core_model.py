"""The core classes in a column, with the property that best joins each pair."""

from itertools import pairwise

from markupsafe import Markup

from ontopress.site.diagrams.connections import Connections
from ontopress.site.diagrams.drawing import BOX_HEIGHT, Caption, Drawing, caption
from ontopress.site.language_view import View

_STEP, _WIDTH, _HALF = 96, 168, BOX_HEIGHT // 2
_LABEL_WIDTH, _LANE_X = 122, 164


def core_model(view: View, connections: Connections) -> Markup:
    """Empty unless there are two classes to draw."""
    core = connections.core
    if len(core) < 2:
        return Markup()
    drawing = Drawing()
    for row, iri in enumerate(core):
        drawing.box(0, row * _STEP, _WIDTH, caption(view, iri))
    for row, (upper, lower) in enumerate(pairwise(core)):
        top, bottom = row * _STEP + _HALF, (row + 1) * _STEP - _HALF
        down, up = _join(view, connections, upper, lower), _join(view, connections, lower, upper)
        for join, side, tip in ((down, -1, bottom), (up, 1, top)):
            if join:
                x = side * 9 if down and up else 0
                drawing.line(f"M{x} {top}V{bottom}")
                drawing.head(x, tip, "down" if side < 0 else "up", hollow=not join.href)
                drawing.label(x + side * 9, top + 30, _LABEL_WIDTH, join, "end" if side < 0 else "start")
    _draw_shortcuts(view, connections, drawing)
    drawing.include(-_LANE_X - 16, 0)
    drawing.include(_LANE_X + 16, 0)
    return drawing.svg("core", view.words["core_model"])


def _draw_shortcuts(view: View, connections: Connections, drawing: Drawing) -> None:
    """Joins that pass over a class: downwards on the left and upwards on the right, where the lane is free."""
    core = connections.core
    for side in (-1, 1):
        free = 0
        for first in range(len(core)):
            for last in range(first + 2, len(core)):
                source, target = (first, last) if side < 0 else (last, first)
                if first >= free and (join := _join(view, connections, core[source], core[target])):
                    free = last + 1
                    edge, lane = side * _WIDTH // 2, side * _LANE_X
                    drawing.line(f"M{edge} {source * _STEP}H{lane}V{target * _STEP}H{edge}")
                    drawing.head(edge, target * _STEP, "right" if side < 0 else "left", hollow=not join.href)
                    middle, length = (first + last) * _STEP // 2, (last - first) * _STEP
                    drawing.upright_label(lane + (-6 if side < 0 else 14), middle, length, join)


def _join(view: View, connections: Connections, source: str, target: str) -> Caption | None:
    if any(link.iri == target for link in view.catalogue.hierarchy.parents[source]):
        return Caption(view.words["superclass"])
    joining = [each.property for each in connections.leaving[source] if each.target == target]
    return next((caption(view, iri) for iri in joining if iri in view.catalogue.paths), None)
