"""The properties that apply to a class and those that point to it, its own and the inherited."""

from collections.abc import Iterator
from functools import partial

from ontopress.formats.graph.names import RDFS
from ontopress.formats.owl.kinds import Kind
from ontopress.site.language_view import View, remembered
from ontopress.site.page_model import (
    Code,
    Content,
    DataFile,
    DataTable,
    Folded,
    Link,
    Note,
    Paragraph,
    TableRow,
    data_script,
    table_row,
    words_of,
)
from ontopress.site.pages.long_lists import LONGEST, LongLists, link_to_all, list_path
from ontopress.site.pages.term_facts import bound_in_words
from ontopress.site.pages.term_lists import GENERAL_PROPERTIES
from ontopress.site.text.prose import summary

# Beyond so many inherited properties, a page links to the ancestors instead.
_MOST_INHERITED = 200
# Inherited tables stand open until the page has so many rows.
_SHOWN_OPEN = 25
_GENERAL_DATA = "assets/general-properties-{}.js"


class PropertyTables:
    """`key` is "applies" or "points". A row is made once, however many classes show it."""

    def __init__(self, view: View, key: str) -> None:
        usage = view.catalogue.usage
        self._view, self._key = view, key
        self._side, self._other = (usage.domain, usage.range) if key == "applies" else (usage.range, usage.domain)
        self._headings = view.words["property"], view.words["range" if key == "applies" else "domain"]
        self.sorted = {iri: view.sorted(properties) for iri, properties in self._side.properties.items()}
        self._rows: dict[str, TableRow] = {}

    def of(self, iri: str, lists: LongLists) -> Content:
        """Empty if there is nothing to say."""
        view, own = self._view, self.sorted.get(iri, [])
        parts = [lists.table(self._key, self._headings, [*map(self._row, own)])] if own else []
        shown = len(own)
        for ancestor, count, content in self._inherited(iri, set(own)) if self.sorted else ():
            is_open = self._key == "applies" and (not shown or shown + count <= _SHOWN_OPEN)
            shown += count
            parts.append(Folded(view.say("inherited_from", view.title(ancestor)), count, content, is_open))
        if self._key == "applies" and general_data(view, iri):
            parts.append(Paragraph(Link(view.words["general_properties"], GENERAL_PROPERTIES, "more")))
        return tuple(parts)

    def _inherited(self, iri: str, seen: set[str]) -> Iterator[tuple[str, int, Content]]:
        view, room = self._view, _MOST_INHERITED
        for ancestor in view.catalogue.hierarchy.ancestors(iri):
            properties = self.sorted.get(ancestor, ())
            if ancestor in view.catalogue.paths and len(properties) > min(room, LONGEST):
                yield ancestor, len(properties), Note(self._link_to_list(ancestor, len(properties)))
            elif new := [each for each in properties if each not in seen]:
                seen.update(new)
                room = max(room - len(new), 0)
                yield ancestor, len(new), DataTable(self._headings, [*map(self._row, new)], self._key)

    def _link_to_list(self, ancestor: str, count: int) -> Content:
        view = self._view
        if count > LONGEST:
            return link_to_all(view, list_path(view, ancestor, self._key), count)
        return link_to_all(view, f"{view.catalogue.paths[ancestor]}#{self._key}", count)

    def _row(self, iri: str) -> TableRow:
        if iri not in self._rows:
            view, bound = self._view, self._other.bounds[iri]
            name = view.entry(iri), view.inferred_mark if self._side.bounds[iri].source else ""
            other = Code("rdfs:Literal") if list(bound.required) == [RDFS.Literal] else bound_in_words(view, bound)
            self._rows[iri] = table_row((name, Note(meaning) if (meaning := summary(view, iri)) else ""), other)
        return self._rows[iri]


@remembered
def property_tables(view: View, key: str) -> PropertyTables:
    return PropertyTables(view, key)


def general_data(view: View, iri: str) -> str:
    """For a class, the way to the properties that no domain limits. filters.js adds them to its table on request."""
    has_general = view.catalogue.kinds[iri] is Kind.CLASS and view.catalogue.usage.general
    return view.file(_GENERAL_DATA.format(view.language)) if has_general else ""


def files(view: View) -> Iterator[DataFile]:
    if view.catalogue.usage.general:
        yield DataFile(_GENERAL_DATA.format(view.language), partial(_general, view))


def _general(view: View) -> str:
    catalogue, words = view.catalogue, view.words
    rows = [
        (
            catalogue.paths[iri],
            view.name(iri),
            view.curie(iri),
            *map(words_of, (summary(view, iri), bound_in_words(view, catalogue.usage.range.bounds[iri]))),
        )
        for iri in view.sorted(catalogue.usage.general)
    ]
    return data_script(
        {"heading": words["general_properties"], "columns": [words["property"], words["range"]], "rows": rows}
    )
