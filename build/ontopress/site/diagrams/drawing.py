"""Boxes, arrows and labels in SVG."""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup, escape

from ontopress.site.language_view import UP, View, remembered

BOX_HEIGHT = 38
# As in diagrams.css.
_BOX_FONT, _LABEL_FONT = 13, 12
_HEADS = {"right": "l-8-4v8z", "left": "l8-4v8z", "up": "l-4 8h8z", "down": "l-4-8h8z"}
_HOLLOW_HEADS = {"right": "l-10-6v12z", "left": "l10-6v12z", "up": "l-6 10h12z", "down": "l-6-10h12z"}


class Caption(NamedTuple):
    """`href` is escaped already. `style` is the class of a box, and `note` a line under its text."""

    text: str
    href: str = ""
    style: str = ""
    note: str = ""


@remembered
def caption(view: View, iri: str) -> Caption:
    path = view.catalogue.paths.get(iri)
    label = view.label(iri)
    if path is None:
        return Caption(label.text, "", "outside", view.curie(iri)) if label else Caption(view.curie(iri), "", "outside")
    mark = f" ({label.language})" if label and view.is_foreign(label.language) else ""
    return Caption(view.name(iri) + mark, UP + path, path.partition("/")[0])


class Drawing:
    def __init__(self) -> None:
        self._lines: dict[str, list[str]] = {"line": [], "line dashed": [], "head": [], "head hollow": []}
        self._shapes: list[str] = []
        self._corners: list[tuple[int, int]] = []

    def box(self, x: int, y: int, width: int, caption: Caption) -> None:
        """Centred on the point."""
        left, top = x - width // 2, y - BOX_HEIGHT // 2
        self._corners += (left, top), (left + width, top + BOX_HEIGHT)
        self._shapes.append(_box(x, y, width, caption))

    def label(self, x: int, y: int, width: int, caption: Caption, style: str = "", lines_apart: int = 14) -> None:
        """The first line's base is at `y`; a second follows below."""
        self._shapes.append(_label(x, y, width, caption, style, lines_apart))

    def upright_label(self, x: int, y: int, length: int, caption: Caption) -> None:
        text = f'<text transform="translate({x} {y})rotate(-90)">{fitted(caption.text, length / _LABEL_FONT)}</text>'
        self._shapes.append(_linked(caption, "label", text))

    def line(self, path: str, dashed: bool = False) -> None:
        self._lines["line dashed" if dashed else "line"].append(path)

    def head(self, x: int, y: int, direction: str, hollow: bool = False) -> None:
        """An arrowhead with its tip at the point. A hollow one points up a hierarchy."""
        shape = (_HOLLOW_HEADS if hollow else _HEADS)[direction]
        self._lines["head hollow" if hollow else "head"].append(f"M{x} {y}{shape}")

    def include(self, x: int, y: int) -> None:
        self._corners.append((x, y))

    def svg(self, style: str, name: str) -> Markup:
        xs, ys = zip(*self._corners, strict=True)
        width, height = max(xs) - min(xs) + 4, max(ys) - min(ys) + 4
        paths = "".join(f'<path class="{kind}" d="{"".join(each)}"/>' for kind, each in self._lines.items() if each)
        return Markup(
            f'<svg class="diagram {style}" role="group" aria-label="{escape(name)}" width="{width}" height="{height}"'
            f' viewBox="{min(xs) - 2} {min(ys) - 2} {width} {height}">{paths}{"".join(self._shapes)}</svg>'
        )


def fitted(text: str, width: float) -> str:
    """On one line of the width, in em, and escaped."""
    return _wrapped(text, width, 1)[0]


# Kindred terms have many neighbours in the same places.
@lru_cache(maxsize=4096)
def _box(x: int, y: int, width: int, caption: Caption) -> str:
    # The text of a filled box is bold.
    room = (width - 14) / _BOX_FONT * (0.86 if "centre" in caption.style else 1)
    lines = (fitted(caption.text, room), fitted(caption.note, room)) if caption.note else _wrapped(caption.text, room)
    rect = f'<rect x="{x - width // 2}" y="{y - BOX_HEIGHT // 2}" width="{width}" height="{BOX_HEIGHT}" rx="7"/>'
    return _linked(caption, f"box {caption.style}", rect + _text(x, y + 11 - 7 * len(lines), 14, lines))


@lru_cache(maxsize=4096)
def _label(x: int, y: int, width: int, caption: Caption, style: str, lines_apart: int) -> str:
    return _linked(caption, f"label {style}", _text(x, y, lines_apart, _wrapped(caption.text, width / _LABEL_FONT)))


def _linked(caption: Caption, style: str, shapes: str) -> str:
    if "…" in shapes:
        shapes = f"<title>{escape(f'{caption.text} {caption.note}'.strip())}</title>{shapes}"
    if caption.href:
        return f'<a class="{style.strip()}" href="{caption.href}">{shapes}</a>'
    return f'<g class="{style.strip()}">{shapes}</g>'


def _text(x: int, y: int, apart: int, lines: tuple[str, ...]) -> str:
    return "".join(f'<text x="{x}" y="{y + apart * row}">{line}</text>' for row, line in enumerate(lines))


@lru_cache(maxsize=4096)
def _wrapped(text: str, width: float, most: int = 2) -> tuple[str, ...]:
    return tuple(str(escape(line)) for line in _lines(text, width, most))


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
