"""Lists the kinds of page. To add one, write a file in this folder, name it below, and give it a template.

A maker of pages is called once for each language. It must give the same paths in every language, so that the language
switch stays on the page:

    def pages(view: View) -> Iterator[Page]:
        yield Page("tables.html", "tables.html", view.words["tables"], {"links": ...}, menu=Menu.USE)

Its values are those of page_model.py, which `view` makes from terms and texts; its words are in text/interface.toml.
The template goes in a folder of theme/, begins with `{% extends "base.html" %}` and fills `{% block content %}`, where
`{{ value }}` draws any value. With a template of the same name in theme/markdown/, the MkDocs plugin has the page too.
The page of each term comes from term_page.py.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from ontopress.site.frame import Frame
from ontopress.site.language_view import View
from ontopress.site.page_model import DataFile, Page
from ontopress.site.pages import (
    changelog,
    crosswalk,
    diagram,
    element_analysis,
    examples,
    feed,
    front_page,
    known_issues,
    profiles,
    property_tables,
    search_index,
    specification,
    term_lists,
    trees,
)

# In the order of the navigation.
_MAKERS = (
    front_page.pages,
    specification.pages,
    term_lists.pages,
    diagram.pages,
    crosswalk.pages,
    profiles.pages,
    element_analysis.pages,
    examples.pages,
    changelog.pages,
    known_issues.pages,
)


def generated_pages(view: View) -> list[Page]:
    return [page for maker in _MAKERS for page in maker(view)]


def data_makers(frames: Sequence[Frame]) -> list[Callable[[], Iterable[DataFile]]]:
    """Each gives files that are no pages."""
    in_each_language = (trees.files, property_tables.files, feed.files)
    return [
        *(partial(maker, frame.view) for maker in in_each_language for frame in frames),
        partial(search_index.files, frames),
    ]
