"""The pages of the element tables: their coverage, each table, and the element analysis."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from markupsafe import Markup, escape

from ontopress.profiles.elements import Column, Coverage, Element, ElementPath, Profile
from ontopress.profiles.tables import read_tables
from ontopress.site.addresses import safe_name
from ontopress.site.element_analysis import analysis_pages
from ontopress.site.interface import primary
from ontopress.site.page import Menu, Page
from ontopress.site.profile_words import WORDS
from ontopress.site.view import View

_INDEX = "profiles.html"
_MODEL_LABELLED = Markup('<sup class="modelled">*</sup>')


class _Summary(NamedTuple):
    name: str
    path: str
    introduction: Markup
    total: int
    counts: Mapping[Coverage, int]


def pages(view: View) -> Iterator[Page]:
    if not (profiles := read_tables(view.content.project, view.ontology.prefixes)):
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
    yield from analysis_pages(view, profiles, words)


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
        return _MODEL_LABELLED if column in self.element.model_labelled else Markup()

    def text(self, column: str) -> Markup:
        if not (text := self.element.cell(column)):
            return Markup()
        language = column.partition("@")[2] if _is_name(column) else ""
        language = language or self.view.ontology.languages[0]
        if language == self.view.interface_language:
            return escape(text) + self.mark(column)
        return Markup('<span lang="{}" dir="auto">{}</span>').format(language, text) + self.mark(column)

    @property
    def names(self) -> list[Markup]:
        """The name in the page's language comes first."""
        columns = [column for column, text in self.element.cells.items() if _is_name(column) and text]
        own = f"{Column.ELEMENT}@{primary(self.view.language)}"
        return [self.text(each) for each in sorted(columns, key=lambda each: (each != own, each != Column.ELEMENT))]

    @property
    def properties(self) -> Markup:
        return self._terms(self.element.properties, Column.PROPERTY)

    @property
    def paths(self) -> list[Markup]:
        return [self._path(path) + self.mark(Column.PATH) for path in self.element.paths]

    @property
    def upstream_paths(self) -> list[Markup]:
        return [self._path(path) + self.mark(Column.UPSTREAM_PATH) for path in self.element.upstream_paths]

    @property
    def details(self) -> list[tuple[str, Markup]]:
        element, kind = self.element, self.element.attribute_type
        known = {
            Column.ENTITY: self.text(Column.ENTITY),
            Column.PARENT: self._terms(element.parents, Column.PARENT),
            Column.REPLACES: self._terms(element.replaces, Column.REPLACES),
            Column.EXCEPT: self._terms(element.excepted, Column.EXCEPT),
            Column.ATTRIBUTE_TYPE: escape(self.words[kind]) + self.mark(Column.ATTRIBUTE_TYPE) if kind else Markup(),
        }
        details = [(self.words[column], html) for column, html in known.items()]
        further = (column for column in element.cells if column not in tuple(Column) and not _is_name(column))
        details += [(column, self.text(column)) for column in further]
        return [(heading, html) for heading, html in details if html]

    def _terms(self, iris: Iterable[str], column: Column) -> Markup:
        html = Markup(", ").join(map(self._term, iris))
        return html and html + self.mark(column)

    def _path(self, path: ElementPath) -> Markup:
        return Markup("&nbsp;› ").join(map(self._term, path.terms))

    def _term(self, iri: str) -> Markup:
        if page := self.view.catalogue.paths.get(iri):
            link = Markup('<a class="iri" href="{}" title="{}">{}</a>')
            return link.format(self.view.href(page), self.view.name(iri), self.view.curie(iri))
        return self.view.outward(iri)


def _is_name(column: str) -> bool:
    return column.partition("@")[0] == Column.ELEMENT
