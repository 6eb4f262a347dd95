"""The whole ontology as a ring of classes, in the order of the hierarchy, with the properties as chords."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

from markupsafe import Markup, escape

from ontopress.site.addresses import anchor
from ontopress.site.diagrams.connections import Connections
from ontopress.site.diagrams.drawing import fitted
from ontopress.site.language_view import View

# The picture carries its style, so that it looks the same when it is saved.
STYLE = Path(__file__).with_name("overview.css").read_text(encoding="utf-8")
_PITCH, _LEAST_RADIUS, _LABEL_WIDTH, _FONT = 15, 230, 170, 12
# Leaves room for a wider font than the labels were fitted for.
_MARGIN, _NAME_WIDTH = 200, 130
# With so few, the names stand level, and the chords are named too.
_FEW_CLASSES, _FEW_CHORDS = 16, 14

_Point = tuple[float, float]


class Overview:
    """`links` has the properties from one class to another, and `steps` each class with a parent."""

    def __init__(self, view: View, connections: Connections) -> None:
        self._view = view
        shown = set(connections.in_overview)
        hierarchy = view.catalogue.hierarchy
        self.steps = [
            (iri, link.iri)
            for iri in view.sorted(shown)
            for link in hierarchy.parents[iri]
            if link.iri in shown and link.iri != iri
        ]
        self.links: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for iri in view.sorted(shown):
            for source, property_, target in connections.leaving[iri]:
                if target in shown:
                    self.links[source, target].append(property_)
        self._slots = list(self._in_order(shown))
        self.classes = [iri for iri in self._slots if iri]

    def _in_order(self, shown: set[str]) -> Iterator[str]:
        """Each class is followed by those under it. An empty text is a gap between two families."""
        below: defaultdict[str, list[str]] = defaultdict(list)
        for child, parent in self.steps:
            below[parent].append(child)
        lower, seen = {child for child, _ in self.steps}, set()
        for start in sorted(self._view.sorted(shown), key=lambda iri: (iri in lower, iri not in below)):
            pending, is_family = [start], start in below and start not in seen
            while pending:
                if (iri := pending.pop()) not in seen:
                    seen.add(iri)
                    yield iri
                    pending += reversed(below.get(iri, ()))
            if is_family and len(shown) > _FEW_CLASSES:
                yield ""

    def svg(self) -> Markup:
        view, count = self._view, len(self._slots)
        radius = max(count * _PITCH / math.tau, _LEAST_RADIUS)
        angles = {iri: math.tau * (at + 0.5) / count - math.pi / 2 for at, iri in enumerate(self._slots) if iri}
        points = {iri: (radius * math.cos(angle), radius * math.sin(angle)) for iri, angle in angles.items()}
        is_level = count <= _FEW_CLASSES
        width, height = round(radius + _MARGIN), round(radius + (40 if is_level else _MARGIN))
        shapes = [
            *self._chords(points, radius),
            *(self._node(iri, angles[iri], radius, is_level) for iri in self.classes),
        ]
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" class="overview" role="group"'
            f' aria-label="{escape(view.words["diagram"])}"'
            f' width="{2 * width}" height="{2 * height}" viewBox="{-width} {-height} {2 * width} {2 * height}">'
            f"<style>{STYLE}</style>\n" + "\n".join(shapes) + "</svg>"
        )

    def _chords(self, points: Mapping[str, _Point], radius: float) -> Iterator[str]:
        view, numbers = self._view, {iri: at for at, iri in enumerate(self.classes)}
        pairs: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for (source, target), properties in self.links.items():
            if source != target:
                pairs[min(source, target), max(source, target)] += properties
        is_named = len(pairs) <= _FEW_CHORDS
        named: list[_Point] = []
        for ends, properties in (*pairs.items(), *((step, []) for step in self.steps)):
            (x1, y1), (x2, y2) = points[ends[0]], points[ends[1]]
            # A short chord keeps to the rim, and a long one passes the centre.
            pull = max(0.92 - math.dist((x1, y1), (x2, y2)) / radius * (0.2 if is_named else 0.55), 0) / 2
            x, y = (x1 + x2) * pull, (y1 + y2) * pull
            names = ", ".join(map(view.name, dict.fromkeys(properties)))
            yield (
                f'<path class="{"link" if properties else "step"}" data-ends="{numbers[ends[0]]} {numbers[ends[1]]}"'
                f' d="M{x1:.0f} {y1:.0f}Q{x:.0f} {y:.0f} {x2:.0f} {y2:.0f}">'
                + (f"<title>{escape(names)}</title></path>" if names else "</path>")
            )
            curve = (x1, y1), (x, y), (x2, y2)
            if names and is_named and (spot := _free_spot(curve, named)):
                named.append(spot)
                name = fitted(names, _NAME_WIDTH / _FONT)
                yield f'<text class="name" x="{spot[0]:.0f}" y="{spot[1]:.0f}">{name}</text>'

    def _node(self, iri: str, angle: float, radius: float, is_level: bool) -> str:
        view, degrees, is_left = self._view, math.degrees(angle), math.cos(angle) < -0.01
        turn = 0 if is_level else degrees + 180 * is_left
        x, y = radius * math.cos(angle), radius * math.sin(angle)
        offset, rise = -9 if is_left else 9, 4 + (10 * math.sin(angle) if is_level else 0)
        return (
            f'<a id="{escape(anchor(iri, view.ontology))}" class="node{" left" * is_left}"'
            f' href="{view.href(view.catalogue.paths[iri])}"'
            f' transform="translate({x:.1f} {y:.1f})rotate({turn:.1f})"><circle r="4"/>'
            f'<text x="{offset}" y="{rise:.0f}">{fitted(view.name(iri), _LABEL_WIDTH / _FONT)}</text></a>'
        )


def _free_spot(curve: tuple[_Point, _Point, _Point], taken: list[_Point]) -> _Point | None:
    """The point nearest the middle of a chord where its name covers no other."""
    for way in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8):
        x, y = (
            (1 - way) ** 2 * start + 2 * way * (1 - way) * bend + way**2 * end
            for start, bend, end in zip(*curve, strict=True)
        )
        if all(abs(x - other_x) > _NAME_WIDTH or abs(y - other_y) > _PITCH for other_x, other_y in taken):
            return x, y
    return None
