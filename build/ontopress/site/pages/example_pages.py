"""The project's example records, each whole on a page."""

from collections.abc import Iterator
from functools import partial

from ontopress.formats.turtle.writer import write_turtle
from ontopress.site.catalogue.example_records import ExampleRecord
from ontopress.site.language_view import View
from ontopress.site.page import Menu, Page
from ontopress.site.pages.terms.turtle_excerpt import highlighted

_INDEX = "examples.html"


def pages(view: View) -> Iterator[Page]:
    if not (records := view.catalogue.examples):
        return
    cards = [(each.path, view.untranslated(each.title), "", len(_terms(view, each))) for each in records]
    yield Page(_INDEX, "cards.html", view.words["example_records"], {"cards": cards}, Menu.USE, len(records))
    for record in records:
        yield Page(record.path, "example.html", record.title, partial(_values, view, record), parent=_INDEX)


def _terms(view: View, record: ExampleRecord) -> list[str]:
    return [iri for iri in record.graph.iris if iri in view.catalogue.paths]


def _values(view: View, record: ExampleRecord) -> dict[str, object]:
    turtle = highlighted(write_turtle(record.graph, record.prefixes))
    return {"turtle": turtle, "terms": [view.link(iri) for iri in view.sorted(_terms(view, record))]}
