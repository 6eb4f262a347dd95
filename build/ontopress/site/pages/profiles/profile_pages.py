"""The pages of the element tables and DCTAP tables: their coverage, each table, and the element analysis."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

from markupsafe import Markup

from ontopress.profiles.elements import Column, Coverage, Element, Profile, Requirement
from ontopress.site.addresses import safe_name
from ontopress.site.language_view import View
from ontopress.site.page import Menu, Page
from ontopress.site.pages.profiles.element_analysis import analysis_pages
from ontopress.site.pages.profiles.element_rows import COVERAGE_STYLES, SECTION, ElementRows
from ontopress.site.pages.profiles.profile_texts import profile_texts
from ontopress.site.text.profile_words import WORDS

_INDEX = "profiles.html"


class _Summary(NamedTuple):
    """`counts` is empty for a table that states no coverage."""

    name: str
    path: str
    title: Markup
    introduction: Markup
    total: int
    counts: Mapping[Coverage, int]


def profile_path(profile: Profile) -> str:
    return f"profile/{safe_name(profile.name)}.html"


def pages(view: View) -> Iterator[Page]:
    if not (profiles := view.catalogue.profiles):
        return
    words = view.translate(WORDS)
    summaries = [_summary(view, profile) for profile in profiles]
    values = {"words": words, "summaries": summaries, "styles": COVERAGE_STYLES}
    yield Page(_INDEX, "profiles.html", words["profiles"], values, menu=Menu.USE, count=len(profiles))
    for profile, summary in zip(profiles, summaries, strict=True):
        texts = profile_texts(view, profile.name)
        terms = {term for element in profile.elements for path in element.paths for term in path.terms}
        yield Page(
            summary.path,
            "profile.html",
            texts.title.text,
            partial(_values, view, words, profile, summary),
            parent=_INDEX,
            mentions=sorted(terms & view.ontology.terms.keys()),
            description=texts.introduction.text if texts.introduction else "",
        )
    yield from analysis_pages(view, words)


def _summary(view: View, profile: Profile) -> _Summary:
    counts, texts = Counter(element.coverage for element in profile.elements), profile_texts(view, profile.name)
    return _Summary(
        profile.name,
        profile_path(profile),
        view.text(texts.title),
        view.text(texts.introduction),
        len(profile.elements),
        {} if profile.shapes else {each: counts[each] for each in Coverage},
    )


def _values(view: View, words: Mapping[str, str], profile: Profile, summary: _Summary) -> dict[str, object]:
    rows, elements = ElementRows(view, words, profile), profile.elements
    needs = Counter(element.requirement for element in elements) if rows.has_requirements else Counter()
    missing = [each for each in elements if each.coverage is Coverage.NONE and rows.has_coverage]
    sections: defaultdict[Markup, list[Element]] = defaultdict(list)
    for element in elements:
        sections[_section(view, words, element)].append(element)
    last = words["several"], words["other"]
    return {
        "words": words,
        "styles": COVERAGE_STYLES,
        "summary": summary,
        "rows": rows,
        "needs": {each: needs[each] for each in Requirement if needs[each]},
        "missing": sorted(missing, key=lambda each: list(Requirement).index(each.requirement)),
        "is_model_labelled": any(element.model_labelled for element in elements),
        "sections": sorted(sections.items(), key=lambda section: section[0] in last),
        "choices": [
            ("coverage", words["coverage"], [(each, words[each]) for each, count in summary.counts.items() if count]),
            ("requirement", words["requirement"], [(each, words[each]) for each in Requirement if needs[each]]),
        ],
    }


def _section(view: View, words: Mapping[str, str], element: Element) -> Markup:
    """As the table says; else the entity that is described; else the class where the paths begin."""
    if stated := next((text for column, text in element.cells.items() if column.lower() == SECTION), ""):
        return view.untranslated(stated)
    if entity := element.cell(Column.ENTITY):
        # The ontology's class of that name has a label in the reader's language.
        names = (namespace + entity.title().replace(" ", "") for namespace in view.ontology.namespaces)
        same = next((iri for iri in names if iri in view.catalogue.paths), None)
        return Markup(words["several"]) if "," in entity else view.title(same) if same else view.untranslated(entity)
    starts = list(dict.fromkeys(path.start for path in element.paths))
    return view.title(starts[0]) if len(starts) == 1 else Markup(words["several" if starts else "other"])
