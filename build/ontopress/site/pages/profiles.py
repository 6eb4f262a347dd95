"""The pages of the element tables and DCTAP tables: their coverage, and each table."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

from ontopress.errors import OntopressError
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Literal
from ontopress.profiles.elements import Column, Coverage, Element, Profile, Requirement
from ontopress.profiles.tables import FOLDER, introduction_files
from ontopress.project.project import Project
from ontopress.site.addresses import safe_name
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.language_view import View, remembered
from ontopress.site.page_model import Content, Link, Menu, Note, Page, TableRow, joined, table_row
from ontopress.site.pages.long_lists import LongLists
from ontopress.site.pages.profile_elements import (
    SECTION,
    ElementRow,
    ElementRows,
    codes_of,
    element_anchors,
    element_names,
)

_INDEX = "profiles.html"
_MOST_OF_A_TERM = 40


class ProfileSummary(NamedTuple):
    """`counts` is empty for a table that states no coverage. With `is_model_labelled`, a model judged some of it."""

    name: str
    path: str
    title: Content
    introduction: Content
    total: int
    counts: Mapping[Coverage, int]
    is_model_labelled: bool


class ProfileTexts(NamedTuple):
    """What profiles/NAME.LANGUAGE.txt says. `headings` are by column or by element, in lower case."""

    title: Literal
    introduction: Literal
    headings: dict[str, Literal]


class PlacedElement(NamedTuple):
    """An element with its profile's name, and the address of its row."""

    element: Element
    profile: str
    address: str


class ElementUses:
    """The elements whose paths pass through each term. A class where they only begin is in too many to tell."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._by_term: defaultdict[str, list[PlacedElement]] = defaultdict(list)
        self._starts: Counter[str] = Counter()
        for placed in placed_elements(catalogue):
            self._starts.update({path.start for path in placed.element.paths})
            for iri in dict.fromkeys(iri for path in placed.element.paths for iri in path.terms[1:]):
                self._by_term[iri].append(placed)

    def of(self, view: View, iri: str, lists: LongLists) -> Content:
        if not (elements := self._by_term.get(iri)):
            return ""
        headings = view.profile_words["element"], view.profile_words["profile"]
        # A class that many paths begin from has enough on its page.
        longest = 0 if self._starts[iri] > _MOST_OF_A_TERM else _MOST_OF_A_TERM
        return lists.table("in_profiles", headings, [_element_row(view, each) for each in elements], longest)


@remembered
def _element_row(view: View, placed: PlacedElement) -> TableRow:
    """Each code leads to all the elements of the profile that have it."""
    texts, page = profile_texts(view, placed.profile), placed.address.partition("#")[0]
    codes = [
        (
            view.text(texts.headings.get(column.lower())) or column,
            " ",
            joined(", ", (Link(code, f"{page}?{urlencode({'q': code})}") for code in found)),
        )
        for column, found in codes_of(placed.element).items()
    ]
    name = view.text(element_names(view, placed.element, texts.headings)[0][1])
    return table_row(
        (Link(name, placed.address), Note(joined(" · ", codes)) if codes else ""),
        Link(view.text(texts.title), page),
    )


def placed_elements(catalogue: Catalogue) -> list[PlacedElement]:
    return [
        PlacedElement(element, profile.name, f"{profile_path(profile)}#{anchor}")
        for profile in catalogue.profiles
        for element, anchor in element_anchors(profile).items()
    ]


def profile_path(profile: Profile) -> str:
    return f"profile/{safe_name(profile.name)}.html"


def pages(view: View) -> Iterator[Page]:
    if not (profiles := view.catalogue.profiles):
        return
    words = view.profile_words
    summaries = [_summary(view, profile) for profile in profiles]
    values = {"words": words, "summaries": summaries}
    yield Page(_INDEX, "profiles.html", words["profiles"], values, menu=Menu.USE, count=len(profiles))
    for profile, summary in zip(profiles, summaries, strict=True):
        texts = profile_texts(view, profile.name)
        terms = {term for element in profile.elements for path in element.paths for term in path.terms}
        yield Page(
            summary.path,
            "profile.html",
            texts.title.text,
            partial(_values, view, profile, summary),
            parent=_INDEX,
            mentions=sorted(terms & view.ontology.terms.keys()),
            description=texts.introduction.text,
        )


def _summary(view: View, profile: Profile) -> ProfileSummary:
    counts, texts = Counter(element.coverage for element in profile.elements), profile_texts(view, profile.name)
    return ProfileSummary(
        profile.name,
        profile_path(profile),
        view.text(texts.title),
        view.text(texts.introduction),
        len(profile.elements),
        {} if profile.shapes else {each: counts[each] for each in Coverage},
        any(Column.COVERAGE in element.model_labelled for element in profile.elements),
    )


def _values(view: View, profile: Profile, summary: ProfileSummary) -> dict[str, object]:
    words, elements = view.profile_words, profile.elements
    rows = ElementRows(view, profile, profile_texts(view, profile.name).headings)
    needs = Counter(element.requirement for element in elements) if rows.has_requirements else Counter()
    missing = [each for each in elements if each.coverage is Coverage.NONE and rows.has_coverage]
    sections: defaultdict[Content, list[ElementRow]] = defaultdict(list)
    for element in elements:
        sections[_section(view, element)].append(rows.row(element))
    last = words["several"], words["other"]
    return {
        "words": words,
        "summary": summary,
        "has_requirements": rows.has_requirements,
        "has_coverage": rows.has_coverage,
        "needs": {each: needs[each] for each in Requirement if needs[each]},
        "missing": [
            rows.row(each) for each in sorted(missing, key=lambda each: list(Requirement).index(each.requirement))
        ],
        "is_model_labelled": any(element.model_labelled for element in elements),
        "sections": sorted(sections.items(), key=lambda section: section[0] in last),
        "choices": [
            ("coverage", words["coverage"], [(each, words[each]) for each, count in summary.counts.items() if count]),
            ("requirement", words["requirement"], [(each, words[each]) for each in Requirement if needs[each]]),
        ],
    }


def _section(view: View, element: Element) -> Content:
    """As the table says; else the entity that is described; else the class where the paths begin."""
    words = view.profile_words
    if stated := next((text for column, text in element.cells.items() if column.lower() == SECTION), ""):
        return view.untranslated(stated)
    if entity := element.cell(Column.ENTITY):
        # The ontology's class of that name has a label in the reader's language.
        names = (namespace + entity.title().replace(" ", "") for namespace in view.ontology.namespaces)
        same = next((iri for iri in names if iri in view.catalogue.paths), None)
        return words["several"] if "," in entity else view.title(same) if same else view.untranslated(entity)
    starts = list(dict.fromkeys(path.start for path in element.paths))
    return view.title(starts[0]) if len(starts) == 1 else words["several" if starts else "other"]


@remembered
def profile_texts(view: View, name: str) -> ProfileTexts:
    """A release that was archived without a title or headings takes those of today."""
    content, files = view.content, _files(view.content.project, name)
    naming = files
    if content.web_root and not any(each.title.text for each in files):
        with suppress(OntopressError):
            naming = [*files, *_files(content.project_today, name)]
    columns = {column for each in naming for column in each.headings}
    headings = {
        column: view.pick([each.headings[column] for each in naming if column in each.headings]) for column in columns
    }
    words = name.replace("_", " ").replace("-", " ")
    return ProfileTexts(
        view.pick([each.title for each in naming if each.title.text]) or Literal(words[0].upper() + words[1:]),
        view.pick([each.introduction for each in files if each.introduction.text]) or Literal(""),
        {column: heading for column, heading in headings.items() if heading},
    )


def _files(project: Project, name: str) -> list[ProfileTexts]:
    return [_read(file) for file in introduction_files(project.root / FOLDER / f"{name}.csv")]


def _read(file: Path) -> ProfileTexts:
    language, lines = file.suffixes[-2][1:].lower(), read_text(file).strip().splitlines()
    title = lines.pop(0)[2:].strip() if lines and lines[0].startswith("# ") else ""
    headings: dict[str, Literal] = {}
    sentences = []
    for line in lines:
        column, colon, heading = line.removeprefix("- ").partition(": ")
        if line.startswith("- ") and colon:
            # The colon of an element's name or of a heading is no separator, so the line is read both ways.
            for key, _, text in ((column, colon, heading), line.removeprefix("- ").rpartition(": ")):
                headings.setdefault(key.strip().lower(), Literal(text.strip(), language))
        else:
            sentences += line.split()
    return ProfileTexts(Literal(title, language), Literal(" ".join(sentences), language), headings)
