"""The properties that apply to a class and those that point to it, its own and the inherited."""

from collections.abc import Iterator

from ontopress.formats.graph.names import RDFS
from ontopress.model.kinds import Kind
from ontopress.site.language_view import View
from ontopress.site.pages.lists.index_pages import GENERAL_PROPERTIES
from ontopress.site.pages.terms.facts import bound_in_words
from ontopress.site.pages.terms.long_lists import LONGEST, LongLists, Table, link_to_all, list_path
from ontopress.site.text.prose import summary

# Beyond so many inherited properties, a page links to the ancestors instead.
_MOST_INHERITED = 200
# Inherited tables stand open until the page has so many rows.
_SHOWN_OPEN = 25


class PropertyTables:
    """`key` is "applies" or "points". A row is made once, however many classes show it."""

    def __init__(self, view: View, key: str) -> None:
        usage = view.catalogue.usage
        self._view, self._key = view, key
        self._side, self._other = (usage.domain, usage.range) if key == "applies" else (usage.range, usage.domain)
        self._headings = "property", "range" if key == "applies" else "domain"
        self.sorted = {iri: view.sorted(properties) for iri, properties in self._side.properties.items()}
        self._rows: dict[str, str] = {}

    def of(self, iri: str, lists: LongLists) -> str:
        """Empty if there is nothing to say."""
        view, own = self._view, self.sorted.get(iri, [])
        parts = [lists.table(self._key, self._table(own))] if own else []
        shown = len(own)
        for ancestor, count, html in self._inherited(iri, set(own)) if self.sorted else ():
            state = " open" if self._key == "applies" and (not shown or shown + count <= _SHOWN_OPEN) else ""
            shown += count
            heading = f'{view.say("inherited_from", view.title(ancestor))} <span class="count">{count}</span>'
            parts.append(f'<details class="group"{state}><summary>{heading}</summary>{html}</details>\n')
        if self._key == "applies" and view.catalogue.kinds[iri] is Kind.CLASS and view.catalogue.usage.general:
            parts.append(
                f'<p><a class="more" href="{view.href(GENERAL_PROPERTIES)}">{view.say("general_properties")}</a></p>\n'
            )
        return "".join(parts)

    def _inherited(self, iri: str, seen: set[str]) -> Iterator[tuple[str, int, str]]:
        view, room = self._view, _MOST_INHERITED
        for ancestor in view.catalogue.hierarchy.ancestors(iri):
            properties = self.sorted.get(ancestor, ())
            if ancestor in view.catalogue.paths and len(properties) > min(room, LONGEST):
                yield ancestor, len(properties), f"<p>{self._link_to_list(ancestor, len(properties))}</p>"
            elif new := [each for each in properties if each not in seen]:
                seen.update(new)
                room = max(room - len(new), 0)
                yield ancestor, len(new), self._table(new).html(view, self._key)

    def _link_to_list(self, ancestor: str, count: int) -> str:
        view = self._view
        if count > LONGEST:
            return link_to_all(view, list_path(view, ancestor, self._key), count)
        return link_to_all(view, f"{view.catalogue.paths[ancestor]}#{self._key}", count)

    def _table(self, properties: list[str]) -> Table:
        return Table(self._headings, [self._row(each) for each in properties])

    def _row(self, iri: str) -> str:
        if iri not in self._rows:
            view = self._view
            mark = view.inferred_mark if self._side.bounds[iri].source else ""
            meaning = f"<p>{definition}" if (definition := summary(view, iri)) else ""
            bound = self._other.bounds[iri]
            other = (
                "<code>rdfs:Literal</code>" if list(bound.required) == [RDFS.Literal] else bound_in_words(view, bound)
            )
            self._rows[iri] = f"<tr><td>{view.entry(iri)}{mark}{meaning}<td>{other}"
        return self._rows[iri]
