"""The element analysis as a page and as CSV."""

from collections.abc import Iterable, Iterator
from functools import partial

from ontopress.formats.sheets.table import write_delimited
from ontopress.profiles.analysis import Analysis, Classification
from ontopress.profiles.constraints import Takes
from ontopress.site.language_view import View
from ontopress.site.page_model import Content, Menu, Page, joined

_CSV = "element-analysis.csv"
_SURROGATES = {Takes.LITERAL: "literal", Takes.RESOURCE: "non-literal", Takes.EITHER: "either"}
_HEADER = (
    "property",
    "label",
    "classification",
    "sub-type of",
    "sub-element of",
    "attribute type",
    "entity",
    "domain",
    "value surrogate",
    "value string",
    "syntax encoding scheme",
    "vocabulary encoding scheme",
    "model-labelled",
)


def pages(view: View) -> Iterator[Page]:
    if view.catalogue.profiles:
        title = view.profile_words["analysis"]
        yield Page("element-analysis.html", "element-analysis.html", title, partial(_values, view), Menu.USE)
        yield Page(_CSV, "verbatim.txt", title, partial(_table, view))


def _table(view: View) -> dict[str, object]:
    return {"text": write_delimited([_HEADER, *(_cells(view, each) for each in view.catalogue.analyses)], ",").decode()}


def _values(view: View) -> dict[str, object]:
    analyses, words = view.catalogue.analyses, view.profile_words
    surrogates = dict.fromkeys(_SURROGATES[takes] for takes in Takes if any(each.takes is takes for each in analyses))
    return {
        "words": words,
        "csv": _CSV,
        "rows": [
            (each, _SURROGATES[each.takes], _value_string(each), _links(view, each))
            for each in sorted(analyses, key=lambda each: view.sort_key(each.property))
        ],
        "choices": [
            ("classification", words["classification"], [(each, words[each]) for each in Classification]),
            ("value", words["value"], [(each, words[each]) for each in surrogates]),
        ],
    }


def _links(view: View, analysis: Analysis) -> dict[str, Content]:
    named = {
        "above": analysis.sub_type_of or analysis.sub_element_of,
        "entities": analysis.entities,
        "datatypes": analysis.datatypes,
        "vocabularies": analysis.vocabularies,
    }
    return {"property": view.entry(analysis.property)} | {
        key: joined(", ", view.links(iris)) for key, iris in named.items()
    }


def _value_string(analysis: Analysis) -> str:
    return "" if analysis.takes is not Takes.LITERAL else "typed" if analysis.datatypes else "plain"


def _cells(view: View, analysis: Analysis) -> tuple[str, ...]:
    """Only the label is in the page's language, so that a program can read the file of any language."""

    def names(iris: Iterable[str]) -> str:
        return " | ".join(map(view.curie, iris))

    return (
        view.curie(analysis.property),
        view.name(analysis.property),
        analysis.classification,
        names(analysis.sub_type_of),
        names(analysis.sub_element_of),
        " | ".join(analysis.attribute_types),
        names(analysis.entities),
        names(analysis.domain),
        _SURROGATES[analysis.takes],
        _value_string(analysis),
        names(analysis.datatypes),
        names(analysis.vocabularies),
        "attribute type" if analysis.is_model_labelled else "",
    )
