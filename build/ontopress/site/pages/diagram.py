"""The overview diagram: a ring of classes in the order of the hierarchy, with the properties as chords.

It is a page and a file. diagram.js lets a reader walk in it from class to class.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

from ontopress.model.hierarchy import depth_first
from ontopress.site.addresses import anchor
from ontopress.site.diagrams.connections import IN_OVERVIEW, Connections
from ontopress.site.diagrams.drawing import fitted
from ontopress.site.language_view import View
from ontopress.site.page_model import Menu, Page

_FILE = "diagram.svg"
_PITCH, _LEAST_RADIUS, _LABEL_WIDTH, _FONT = 15, 230, 170, 12
# Leaves room for a wider font than the labels were fitted for.
_MARGIN, _NAME_WIDTH = 200, 130
# With so few, the names stand level, and the chords are named too.
_FEW_CLASSES, _FEW_CHORDS = 16, 14

_Point = tuple[float, float]


class Chord(NamedTuple):
    """`ends` are numbers of classes, and `curve` has its start, bend and end. With a `spot`, its `names` show there."""

    style: str
    ends: tuple[int, int]
    curve: tuple[_Point, _Point, _Point]
    names: str
    spot: _Point | None
    label: str


class RingNode(NamedTuple):
    """`turn` is in degrees, and `rise` lowers the name."""

    anchor: str
    path: str
    name: str
    point: _Point
    turn: float
    rise: float
    is_left: bool


class Ring(NamedTuple):
    """`width` and `height` are from the centre."""

    width: int
    height: int
    chords: list[Chord]
    nodes: list[RingNode]


def pages(view: View) -> Iterator[Page]:
    if view.catalogue.derived(Connections).has_overview:
        yield Page("diagram.html", "diagram.html", view.words["diagram"], partial(_values, view), Menu.TERMS)
        yield Page(_FILE, "overview.svg", view.words["diagram"], lambda: {"ring": Overview(view).ring()})


def _values(view: View) -> dict[str, object]:
    overview, paths = Overview(view), view.catalogue.paths
    numbers = {iri: at for at, iri in enumerate(overview.classes)}
    data = {
        "classes": [(anchor(iri, view.ontology), view.name(iri), paths[iri]) for iri in overview.classes],
        "steps": [(numbers[child], numbers[parent]) for child, parent in overview.steps],
        "links": [
            (numbers[source], numbers[target], properties) for (source, target), properties in overview.links.items()
        ],
        "words": {key: view.words[key] for key in ("superclass", "subclass")},
    }
    total = len(view.catalogue.derived(Connections).classes)
    return {
        "ring": overview.ring(),
        "file": _FILE,
        "class_kind": view.kinds["class"],
        "data": data,
        "classes": [(anchor(iri, view.ontology), view.name(iri)) for iri in view.sorted(overview.classes)],
        "limit": view.words["diagram_limit"].format(IN_OVERVIEW, total) if total > IN_OVERVIEW else "",
    }


class Overview:
    """`links` has the name and path of each property from one class to another; `steps` has each parent."""

    def __init__(self, view: View) -> None:
        self._view, connections = view, view.catalogue.derived(Connections)
        shown = set(connections.in_overview)
        hierarchy = view.catalogue.hierarchy
        self.steps = [
            (iri, link.iri)
            for iri in view.sorted(shown)
            for link in hierarchy.parents[iri]
            if link.iri in shown and link.iri != iri
        ]
        self.links: defaultdict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
        for each in (each for iri in view.sorted(shown) for each in connections.leaving[iri] if each.target in shown):
            qualifier = f" ({view.words[connections.qualifiers[each]]})" if each in connections.qualifiers else ""
            name = view.name(each.property) + qualifier
            self.links[each.source, each.target].append((name, view.catalogue.paths.get(each.property, "")))
        self._slots = list(self._in_order(shown))
        self.classes = [iri for iri in self._slots if iri]

    def _in_order(self, shown: set[str]) -> Iterator[str]:
        """Each class is followed by those under it. An empty text is a gap between two families."""
        below: defaultdict[str, list[str]] = defaultdict(list)
        for child, parent in self.steps:
            below[parent].append(child)
        lower, seen = {child for child, _ in self.steps}, set[str]()
        for start in sorted(self._view.sorted(shown), key=lambda iri: (iri in lower, iri not in below)):
            is_family = start in below and start not in seen
            yield from depth_first(start, below, seen)
            if is_family and len(shown) > _FEW_CLASSES:
                yield ""

    def ring(self) -> Ring:
        count = len(self._slots)
        radius = max(count * _PITCH / math.tau, _LEAST_RADIUS)
        angles = {iri: math.tau * (at + 0.5) / count - math.pi / 2 for at, iri in enumerate(self._slots) if iri}
        points = {iri: (radius * math.cos(angle), radius * math.sin(angle)) for iri, angle in angles.items()}
        is_level = count <= _FEW_CLASSES
        width, height = round(radius + _MARGIN), round(radius + (40 if is_level else _MARGIN))
        nodes = [self._node(iri, angles[iri], points[iri], is_level) for iri in self.classes]
        return Ring(width, height, list(self._chords(points, radius)), nodes)

    def _chords(self, points: Mapping[str, _Point], radius: float) -> Iterator[Chord]:
        numbers = {iri: at for at, iri in enumerate(self.classes)}
        pairs: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for (source, target), links in self.links.items():
            if source != target:
                pairs[min(source, target), max(source, target)] += [name for name, _ in links]
        is_named = len(pairs) <= _FEW_CHORDS
        named: list[_Point] = []
        for ends, properties in (*pairs.items(), *((step, []) for step in self.steps)):
            (x1, y1), (x2, y2) = points[ends[0]], points[ends[1]]
            # A short chord keeps to the rim, and a long one passes the centre.
            pull = max(0.92 - math.dist((x1, y1), (x2, y2)) / radius * (0.2 if is_named else 0.55), 0) / 2
            x, y = (x1 + x2) * pull, (y1 + y2) * pull
            names = ", ".join(dict.fromkeys(properties))
            curve = (x1, y1), (x, y), (x2, y2)
            if spot := _free_spot(curve, named) if names and is_named else None:
                named.append(spot)
            style, label = "link" if properties else "step", fitted(names, _NAME_WIDTH / _FONT)
            yield Chord(style, (numbers[ends[0]], numbers[ends[1]]), curve, names, spot, label)

    def _node(self, iri: str, angle: float, point: _Point, is_level: bool) -> RingNode:
        view, is_left = self._view, math.cos(angle) < -0.01
        turn = 0 if is_level else math.degrees(angle) + (180 if is_left else 0)
        name, rise = fitted(view.name(iri), _LABEL_WIDTH / _FONT), 4 + (10 * math.sin(angle) if is_level else 0)
        return RingNode(anchor(iri, view.ontology), view.catalogue.paths[iri], name, point, turn, rise, is_left)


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
