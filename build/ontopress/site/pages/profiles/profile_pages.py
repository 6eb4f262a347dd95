"""The pages of the element tables: their coverage, each table, and the element analysis."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from markupsafe import Markup, escape

from ontopress.formats.graph import Literal
from ontopress.model.terms import primary
from ontopress.profiles.elements import Column, Coverage, Element, ElementPath, Profile
from ontopress.site.addresses import safe_name
from ontopress.site.language_view import View
from ontopress.site.page import Menu, Page
from ontopress.site.pages.profiles.element_analysis import analysis_pages
from ontopress.site.text.profile_words import WORDS

_INDEX = "profiles.html"
_MODEL_LABELLED = Markup('<sup class="modelled">*</sup>')
_NOTHING = Markup()
_COLUMNS = frozenset(Column)


class _Summary(NamedTuple):
    name: str
    path: str
    introduction: Markup
    total: int
    counts: Mapping[Coverage, int]


def pages(view: View) -> Iterator[Page]:
    if not (profiles := view.catalogue.profiles):
        return
    words = view.translate(WORDS)
    summaries = [_summary(view, profile) for profile in profiles]
    values = {"words": words, "summaries": summaries}
    yield Page(_INDEX, "profiles.html", words["profiles"], values, menu=Menu.USE, count=len(profiles))
    for profile, summary in zip(profiles, summaries, strict=True):
        requirements = dict.fromkeys(element.requirement for element in profile.elements)
        choices = [
            ("coverage", words["coverage"], [(each, words[each]) for each in Coverage if summary.counts[each]]),
            ("requirement", words["requirement"], [(each, words[each]) for each in requirements]),
        ]
        rows = [_Row(view, words, element) for element in profile.elements]
        terms = {term for element in profile.elements for path in element.paths for term in path.terms}
        yield Page(
            summary.path,
            "profile.html",
            profile.name,
            {"words": words, "summary": summary, "profile": profile, "rows": rows, "choices": choices},
            parent=_INDEX,
            mentions=sorted(terms & view.ontology.terms.keys()),
        )
    yield from analysis_pages(view, words)


def _summary(view: View, profile: Profile) -> _Summary:
    counts = Counter(element.coverage for element in profile.elements)
    path = f"profile/{safe_name(profile.name)}.html"
    introduction = view.text(view.pick(profile.introductions))
    return _Summary(profile.name, path, introduction, len(profile.elements), {each: counts[each] for each in Coverage})


class _Row:
    """An element as its page shows it. A table is taken to be in the project's first language."""

    def __init__(self, view: View, words: Mapping[str, str], element: Element) -> None:
        self.view, self.words, self.element = view, words, element

    def mark(self, column: str) -> Markup:
        return _MODEL_LABELLED if column in self.element.model_labelled else _NOTHING

    def prose(self, column: str) -> Markup:
        """With a tag after it, if it is in another language than the page."""
        if not (text := self.element.cell(column)):
            return _NOTHING
        language = (column.partition("@")[2] if _is_name(column) else "") or self.view.ontology.languages[0]
        return self._marked(self.view.text(Literal(text, language)), column)

    def code(self, column: str) -> Markup:
        """For a number or a keyword, which a tag would only clutter."""
        text = self.element.cell(column)
        return self._marked(self._untagged(text), column) if text else _NOTHING

    @property
    def names(self) -> list[Markup]:
        """The name in the page's language comes first."""
        columns = [column for column, text in self.element.cells.items() if _is_name(column) and text]
        own = f"{Column.ELEMENT}@{primary(self.view.language)}"
        return [self.prose(each) for each in sorted(columns, key=lambda each: (each != own, each != Column.ELEMENT))]

    @property
    def properties(self) -> Markup:
        return self._terms(self.element.properties, Column.PROPERTY)

    @property
    def paths(self) -> list[Markup]:
        return [self._path(path, Column.PATH) for path in self.element.paths]

    @property
    def upstream_paths(self) -> list[Markup]:
        return [self._path(path, Column.UPSTREAM_PATH) for path in self.element.upstream_paths]

    @property
    def upstream_heading(self) -> str:
        """Names the vocabulary where the paths begin, if that is one."""
        pins = [self.view.content.upstream.pin_for(path.terms[0]) for path in self.element.upstream_paths]
        names = {pin.name if pin else "" for pin in pins}
        name = names.pop() if len(names) == 1 else ""
        return self.words["path_in"].format(name) if name else self.words[Column.UPSTREAM_PATH]

    @property
    def details(self) -> Markup:
        element, words, kind = self.element, self.words, self.element.attribute_type
        known = {
            Column.ENTITY: self.code(Column.ENTITY),
            Column.PARENT: self._terms(element.parents, Column.PARENT),
            Column.REPLACES: self._terms(element.replaces, Column.REPLACES),
            Column.EXCEPT: self._terms(element.excepted, Column.EXCEPT),
            Column.ATTRIBUTE_TYPE: self._marked(escape(words[kind]), Column.ATTRIBUTE_TYPE) if kind else _NOTHING,
        }
        details: list[tuple[str, Markup]] = [(escape(words[column]), html) for column, html in known.items() if html]
        further = (each for each, text in element.cells.items() if text and each not in _COLUMNS and not _is_name(each))
        details += [(self._untagged(column), self.code(column)) for column in further]
        return Markup("".join(f'<div><span class="muted">{heading}:</span> {html}</div>' for heading, html in details))

    def _untagged(self, text: str) -> str:
        language = self.view.ontology.languages[0]
        if language == self.view.interface_language:
            return escape(text)
        return f'<span lang="{escape(language)}" dir="auto">{escape(text)}</span>'

    def _terms(self, iris: Iterable[str], column: Column) -> Markup:
        return self._marked(", ".join(map(self.view.step, iris)), column)

    def _path(self, path: ElementPath, column: Column) -> Markup:
        return self._marked("&nbsp;› ".join(map(self.view.step, path.terms)), column)

    def _marked(self, html: str, column: str) -> Markup:
        return Markup(f"{html}{self.mark(column)}") if html else _NOTHING


def _is_name(column: str) -> bool:
    return column.partition("@")[0] == Column.ELEMENT
