"""An element as a row of its profile's page: the gist in a line, and the rest folded under it."""

from collections.abc import Iterable, Iterator, Mapping

from markupsafe import Markup, escape

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import is_built_in
from ontopress.model.terms import primary
from ontopress.profiles.dctap.statement_templates import TapColumn, shape_ids
from ontopress.profiles.elements import Column, Element, ElementPath, Profile
from ontopress.site.addresses import safe_name
from ontopress.site.language_view import View
from ontopress.site.page import Fact
from ontopress.site.pages.profiles.profile_texts import profile_texts
from ontopress.site.templates import facts_list

SECTION = "section"
COVERAGE_STYLES = {"exact": "good", "broader": "warning", "none": "bad"}
_MODEL_LABELLED = '<sup class="modelled">*</sup>'
_COLUMNS = frozenset({*Column, SECTION})


def element_anchors(profile: Profile) -> dict[Element, str]:
    """A DCTAP table may have one name in several shapes."""
    found: dict[str, Element] = {}
    for number, element in enumerate(profile.elements, 1):
        name = safe_name("-".join(element.title.lower().split()))
        found[f"{name}_{number}" if name in found else name] = element
    return {element: name for name, element in found.items()}


def element_names(view: View, element: Element) -> list[tuple[str, Literal]]:
    """With their columns. The name in the reader's language comes first, and then that in the table's own."""
    names = [
        (column, Literal(text, column.partition("@")[2] or view.ontology.languages[0]))
        for column, text in element.cells.items()
        if is_name(column) and text
    ]
    return sorted(names, key=lambda each: (primary(each[1].language) != primary(view.language), "@" in each[0]))


def further_cells(element: Element) -> dict[str, str]:
    return {
        column: text
        for column, text in element.cells.items()
        if text and column.lower() not in _COLUMNS and not is_name(column)
    }


def is_name(column: str) -> bool:
    return column.partition("@")[0] == Column.ELEMENT


class ElementRows:
    """A table is taken to be in the project's first language."""

    def __init__(self, view: View, words: Mapping[str, str], profile: Profile) -> None:
        self._view, self._words = view, words
        self._shape_labels = {each.name.id: each.label for each in (*profile.borrowed, *profile.shapes) if each.label}
        self._headings = {
            column: view.text(text) for column, text in profile_texts(view, profile.name).headings.items()
        }
        self.anchors = element_anchors(profile)
        self.has_requirements = Column.REQUIREMENT in profile.columns or bool(profile.shapes)
        # A DCTAP table states none.
        self.has_coverage = not profile.shapes

    def name(self, element: Element) -> Markup:
        return self._view.text(element_names(self._view, element)[0][1])

    def row(self, element: Element) -> Markup:
        words, coverage, need = self._words, element.coverage, element.requirement
        reference = f' <span class="muted">{escape(element.cell(Column.REFERENCE))}</span>'
        cells = [f"<td><b>{self.name(element)}</b>{reference}", f"<td>{self._carriers(element)}"]
        if self.has_requirements:
            cells.append(f'<td class="{need}">{words[need]}{_mark(element, Column.REQUIREMENT)}')
        if self.has_coverage:
            tag = f'<span class="tag {COVERAGE_STYLES[coverage]}">{words[coverage]}</span>'
            cells.append(f"<td>{tag}{_mark(element, Column.COVERAGE)}")
        details = facts_list(self._details(element))
        label = escape(f"{words['details']}: {element.title}")
        return Markup(
            f'<tr id="{self.anchors[element]}" data-coverage="{coverage}" data-requirement="{need}">{"".join(cells)}'
            f'<td class="folded"><details><summary aria-label="{label}"></summary>{details}</details>'
        )

    def _carriers(self, element: Element) -> str:
        paths = element.paths or (() if self.has_coverage else element.upstream_paths)
        view = self._view
        links = (
            view.link(iri) if iri in view.catalogue.paths else view.step(iri)
            for iri in dict.fromkeys(path.carrier for path in paths)
        )
        return ", ".join(links)

    def _details(self, element: Element) -> Iterator[Fact]:
        view, words = self._view, self._words

        def fact(column: str, values: Iterable[str], heading: str = "") -> Fact:
            mark = _mark(element, column)
            return Fact(self._heading(column, heading), [f"{each}{mark}" for each in values])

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
                yield fact(column, [", ".join(map(view.link, iris))], heading)
        if element.attribute_type:
            yield fact(Column.ATTRIBUTE_TYPE, [words[element.attribute_type]])
        codes = {str(column): element.cell(column) for column in (Column.REFERENCE, Column.ENTITY)}
        cells = codes | further_cells(element)
        if shapes := shape_ids(cells.get(TapColumn.VALUE_SHAPE, "")):
            # By the labels that head their sections.
            cells[TapColumn.VALUE_SHAPE] = ", ".join(self._shape_labels.get(each, each) for each in shapes)
        yield from (fact(column, [self._keyword(text)]) for column, text in cells.items() if text)
        if others := element_names(view, element)[1:]:
            yield Fact(
                words["other_names"], [f"{view.text(name)}{_mark(element, column)}" for column, name in others], True
            )

    def _heading(self, column: str, usual: str) -> str:
        return (
            self._headings.get(column.lower())
            or usual
            or self._words.get(column)
            or self._keyword(column[:1].upper() + column[1:])
        )

    def _keyword(self, text: str) -> Markup:
        """For a number or a keyword, which a language's tag would only clutter."""
        language = self._view.ontology.languages[0]
        if text in ("yes", "no"):
            return escape(self._words[text])
        if not text or language == self._view.interface_language:
            return escape(text)
        return Markup(f'<span lang="{escape(language)}" dir="auto">{escape(text)}</span>')

    def _upstream_heading(self, element: Element) -> str:
        """Names the vocabulary where the paths begin, if that is one."""
        starts = (next((iri for iri in path.terms if not is_built_in(iri)), "") for path in element.upstream_paths)
        names = {pin.name if (pin := self._view.content.upstream.pin_for(iri)) else "" for iri in starts}
        name = names.pop() if len(names) == 1 else ""
        return self._words["path_in"].format(name) if name else self._words[Column.UPSTREAM_PATH]

    def _path(self, path: ElementPath) -> str:
        return "&nbsp;› ".join(map(self._view.step, path.terms))


def _mark(element: Element, column: str) -> str:
    return _MODEL_LABELLED if column in element.model_labelled else ""
