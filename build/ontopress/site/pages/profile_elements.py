"""An element as a row of its profile's page: the gist in a line, and the rest folded under it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import is_built_in
from ontopress.model.terms import primary
from ontopress.profiles.dctap.statement_templates import TapColumn, shape_ids
from ontopress.profiles.elements import Column, Element, ElementPath, Profile
from ontopress.site.addresses import safe_name
from ontopress.site.language_view import View
from ontopress.site.page_model import Content, Fact, FactList, InLanguage, LineBreak, ModelMark, Steps, joined

SECTION = "section"
_COLUMNS = frozenset({*Column, SECTION})
# Such as a MARC field with or without a subfield, or the number of an instruction.
_CODE = re.compile(r"[^\s,;|]*\d[^\s,;|]*(?: [$‡]\w\b)?")


def element_anchors(profile: Profile) -> dict[Element, str]:
    """A DCTAP table may have one name in several shapes."""
    found: dict[str, Element] = {}
    for number, element in enumerate(profile.elements, 1):
        name = safe_name("-".join(element.title.lower().split()))
        found[f"{name}_{number}" if name in found else name] = element
    return {element: name for name, element in found.items()}


def element_names(view: View, element: Element, given: Mapping[str, Literal]) -> list[tuple[str, Literal]]:
    """With their columns. The name in the reader's language comes first, and then that in the table's own.

    `given` has the headings of the profile's text file, where a line may also translate an element's name.
    """
    names = [
        (column, Literal(text, column.partition("@")[2] or view.ontology.languages[0]))
        for column, text in element.cells.items()
        if is_name(column) and text
    ]
    translated = given.get(element.name.lower()) if element.name.lower() not in map(str.lower, element.cells) else None
    if translated and not view.is_foreign(translated.language):
        names.append((f"@{translated.language}", translated))
    return sorted(names, key=lambda each: (primary(each[1].language) != primary(view.language), "@" in each[0]))


def further_cells(element: Element) -> dict[str, str]:
    return {
        column: text
        for column, text in element.cells.items()
        if text and column.lower() not in _COLUMNS and not is_name(column)
    }


def codes_of(element: Element) -> dict[str, list[str]]:
    """By column: the reference, and whatever the further columns have with a digit in it."""
    cells = {str(Column.REFERENCE): element.cell(Column.REFERENCE)} | further_cells(element)
    return {column: codes for column, text in cells.items() if (codes := _CODE.findall(text))}


def path_in_words(view: View, paths: Iterable[ElementPath]) -> Content:
    """A line for each. Those that differ only in their first class share one."""
    starts: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
    for path in paths:
        starts[path.terms[1:]].append(path.start)

    def step(iri: str) -> Content:
        return view.link(iri) if iri in view.catalogue.paths else view.step(iri)

    return joined(
        LineBreak(), (Steps((joined(", ", map(step, firsts)), *map(step, rest))) for rest, firsts in starts.items())
    )


def is_name(column: str) -> bool:
    return column.partition("@")[0] == Column.ELEMENT


class ElementRow(NamedTuple):
    """`marks` follow the requirement and the coverage."""

    element: Element
    anchor: str
    name: Content
    reference: str
    path: Content
    marks: tuple[Content, Content]
    details: FactList


class ElementRows:
    """A table is taken to be in the project's first language. `headings` are by column, in lower case."""

    def __init__(self, view: View, profile: Profile, headings: Mapping[str, Literal]) -> None:
        self._view, self._words, self._headings = view, view.profile_words, headings
        self._shape_labels = {each.name.id: each.label for each in (*profile.borrowed, *profile.shapes) if each.label}
        self._anchors = element_anchors(profile)
        self.has_requirements = Column.REQUIREMENT in profile.columns or bool(profile.shapes)
        # A DCTAP table states none.
        self.has_coverage = not profile.shapes

    def row(self, element: Element) -> ElementRow:
        name, reference = (
            self._view.text(element_names(self._view, element, self._headings)[0][1]),
            element.cell(Column.REFERENCE),
        )
        marks = _mark(element, Column.REQUIREMENT), _mark(element, Column.COVERAGE)
        path = path_in_words(self._view, element.paths or (() if self.has_coverage else element.upstream_paths))
        details = FactList(list(self._details(element)))
        return ElementRow(element, self._anchors[element], name, reference, path, marks, details)

    def _details(self, element: Element) -> Iterator[Fact]:
        view, words = self._view, self._words

        def fact(column: str, values: Iterable[Content], heading: str = "") -> Fact:
            return Fact(self._heading(column, heading), [(each, _mark(element, column)) for each in values])

        if element.cell(Column.CONDITION):
            yield fact(Column.CONDITION, [view.untranslated(element.cell(Column.CONDITION))])
        if element.paths:
            yield fact(Column.PATH, map(self._path, element.paths), words["path_in"].format(view.ontology.name))
        if element.upstream_paths:
            yield fact(Column.UPSTREAM_PATH, map(self._path, element.upstream_paths), self._upstream_heading(element))
        if element.cell(Column.NOTE):
            yield fact(Column.NOTE, [view.untranslated(element.cell(Column.NOTE))])
        for column, iris, heading in (
            (Column.EXCEPT, element.excepted, ""),
            (Column.PROPERTY, element.properties, words["rules_property"]),
            (Column.PARENT, element.parents, ""),
            (Column.REPLACES, element.replaces, ""),
        ):
            if iris:
                yield fact(column, [joined(", ", map(view.link, iris))], heading)
        if element.attribute_type:
            yield fact(Column.ATTRIBUTE_TYPE, [words[element.attribute_type]])
        codes = {str(column): element.cell(column) for column in (Column.REFERENCE, Column.ENTITY)}
        cells = codes | further_cells(element)
        if shapes := shape_ids(cells.get(TapColumn.VALUE_SHAPE, "")):
            # By the labels that head their sections.
            cells[TapColumn.VALUE_SHAPE] = ", ".join(self._shape_labels.get(each, each) for each in shapes)
        yield from (fact(column, [self._keyword(text)]) for column, text in cells.items() if text)
        if others := element_names(view, element, self._headings)[1:]:
            yield Fact(
                words["other_names"], [(view.text(name), _mark(element, column)) for column, name in others], True
            )

    def _heading(self, column: str, usual: str) -> Content:
        return (
            self._view.text(self._headings.get(column.lower()))
            or usual
            or self._words.get(column)
            or self._keyword(column[:1].upper() + column[1:])
        )

    def _keyword(self, text: str) -> Content:
        """For a number or a keyword, which a language's tag would only clutter."""
        language = self._view.ontology.languages[0]
        if text in ("yes", "no"):
            return self._words[text]
        return InLanguage(text, language, False) if text and language != self._view.interface_language else text

    def _upstream_heading(self, element: Element) -> str:
        """Names the vocabulary where the paths begin, if that is one."""
        starts = (next((iri for iri in path.terms if not is_built_in(iri)), "") for path in element.upstream_paths)
        names = set(map(self._view.pin_name, starts))
        name = names.pop() if len(names) == 1 else ""
        return self._words["path_in"].format(name) if name else self._words[Column.UPSTREAM_PATH]

    def _path(self, path: ElementPath) -> Content:
        return Steps(tuple(map(self._view.step, path.terms)))


def _mark(element: Element, column: str) -> Content:
    return ModelMark() if column in element.model_labelled else ""
