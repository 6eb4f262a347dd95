"""Lays out boxes, arrows and labels. theme/terms/diagram-values.html draws them as SVG."""

import unicodedata
from typing import NamedTuple

from ontopress.site.language_view import View, remembered
from ontopress.site.page_model import PageValue, Phrase

BOX_HEIGHT = 38
# As in diagrams.css.
_BOX_FONT, _LABEL_FONT = 13, 12
_HEADS = {"right": "l-8-4v8z", "left": "l8-4v8z", "up": "l-4 8h8z", "down": "l-4-8h8z"}
_HOLLOW_HEADS = {"right": "l-10-6v12z", "left": "l10-6v12z", "up": "l-6 10h12z", "down": "l-6-10h12z"}


class Caption(NamedTuple):
    """`style` is the class of a box, and `note` a line under its text."""

    text: str
    target: str = ""
    style: str = ""
    note: str = ""


@remembered
def caption(view: View, iri: str) -> Caption:
    path = view.catalogue.paths.get(iri)
    label = view.label(iri)
    if path is None:
        return Caption(label.text, "", "outside", view.curie(iri)) if label else Caption(view.curie(iri), "", "outside")
    mark = f" ({label.language})" if label and view.is_foreign(label.language) else ""
    return Caption(view.name(iri) + mark, path, path.partition("/")[0])


def arrow_caption(view: View, property_: str, qualifier: str) -> Caption:
    return caption(view, property_)._replace(note=f"({view.words[qualifier]})" if qualifier else "")


class Inscription(Phrase, frozen=True):
    """A "box" is centred on the point. A "label" has the base of its first line there, and an "upright" one is turned.

    Kindred terms have many neighbours in the same places, so the text is fitted only when it is drawn.
    """

    form: str
    caption: Caption
    x: int
    y: int
    width: int
    style: str = ""
    lines_apart: int = 14

    def lines(self) -> list[tuple[int, str]]:
        """Each with the height of its base."""
        text, note, top = self.caption.text, self.caption.note, self.y
        if self.form == "box":
            # The text of a filled box is bold.
            room = (self.width - 14) / _BOX_FONT * (0.86 if "centre" in self.style else 1)
            lines = (fitted(text, room), fitted(note, room)) if note else _lines(text, room, 2)
            top += 11 - 7 * len(lines)
        elif self.form == "upright":
            after = f" {note}" if note else ""
            lines = (fitted(text, self.width / _LABEL_FONT - len(after) / 2) + after,)
        else:
            room = self.width / _LABEL_FONT
            lines = (fitted(text, room), note) if note else _lines(text, room, 2)
        return [(top + self.lines_apart * row, line) for row, line in enumerate(lines)]


class Diagram(PageValue, frozen=True):
    """`bounds` are its left, top, width and height, and `paths` are by style."""

    style: str
    name: str
    bounds: tuple[int, int, int, int]
    paths: dict[str, str]
    inscriptions: tuple[Inscription, ...]


class Drawing:
    def __init__(self) -> None:
        self._lines: dict[str, list[str]] = {"line": [], "line dashed": [], "head": [], "head hollow": []}
        self._inscriptions: list[Inscription] = []
        self._corners: list[tuple[int, int]] = []

    def box(self, x: int, y: int, width: int, caption: Caption) -> None:
        left, top = x - width // 2, y - BOX_HEIGHT // 2
        self._corners += (left, top), (left + width, top + BOX_HEIGHT)
        self._inscriptions.append(Inscription("box", caption, x, y, width, caption.style))

    def label(self, x: int, y: int, width: int, caption: Caption, style: str = "", lines_apart: int = 14) -> None:
        self._inscriptions.append(Inscription("label", caption, x, y, width, style, lines_apart))

    def upright_label(self, x: int, y: int, length: int, caption: Caption) -> None:
        self._inscriptions.append(Inscription("upright", caption, x, y, length))

    def line(self, path: str, dashed: bool = False) -> None:
        self._lines["line dashed" if dashed else "line"].append(path)

    def head(self, x: int, y: int, direction: str, hollow: bool = False) -> None:
        """An arrowhead with its tip at the point. A hollow one points up a hierarchy."""
        shape = (_HOLLOW_HEADS if hollow else _HEADS)[direction]
        self._lines["head hollow" if hollow else "head"].append(f"M{x} {y}{shape}")

    def include(self, x: int, y: int) -> None:
        self._corners.append((x, y))

    def diagram(self, style: str, name: str) -> Diagram:
        xs, ys = zip(*self._corners, strict=True)
        bounds = min(xs) - 2, min(ys) - 2, max(xs) - min(xs) + 4, max(ys) - min(ys) + 4
        paths = {kind: "".join(each) for kind, each in self._lines.items() if each}
        return Diagram(style, name, bounds, paths, tuple(self._inscriptions))


def fitted(text: str, width: float) -> str:
    """On one line of the width, in em."""
    return _lines(text, width, 1)[0]


def _lines(text: str, width: float, most: int) -> tuple[str, ...]:
    """At most so many lines of the width, in em. What does not fit ends in an ellipsis."""
    rest = " ".join(text.split())
    lines: list[str] = []
    while (fitting := _fitting(rest, width)) < len(rest):
        if len(lines) == most - 1:
            return (*lines, rest[: max(fitting - 1, 1)].rstrip() + "…")
        cut = _break_before(rest, fitting)
        lines.append(rest[:cut].rstrip() if cut else rest[: fitting - 1] + "-")
        rest = rest[cut or fitting - 1 :].lstrip()
    return (*lines, rest)


def _break_before(text: str, end: int) -> int:
    """After a space or a separator; else inside a camel-case name; else 0."""
    after = max(text.rfind(" ", 0, end + 1), *(text.rfind(each, 0, end) for each in "-:/_")) + 1
    humps = (at for at in range(end, 0, -1) if text[at].isupper() and text[at - 1].islower())
    return after or next(humps, 0)


def _fitting(text: str, width: float) -> int:
    """How many characters fit, by the widths of a common sans-serif, rounded up."""
    if len(text) <= width:
        return len(text)
    for count, letter in enumerate(text):
        if letter in "fijlrtI .,:;()-/'":
            width -= 0.31
        elif letter in "mwMW":
            width -= 0.86
        elif not letter.isascii() and unicodedata.east_asian_width(letter) in "WF":
            width -= 1
        else:
            width -= 0.72 if letter.isupper() else 0.57
        if width < 0:
            return count
    return len(text)
