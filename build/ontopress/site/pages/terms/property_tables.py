"""The properties that apply to a class and those that point to it, its own and the inherited."""

from typing import NamedTuple

from markupsafe import Markup

from ontopress.model.kinds import Kind
from ontopress.site.language_view import View
from ontopress.site.pages.lists.index_pages import GENERAL_PROPERTIES
from ontopress.site.pages.terms.facts import bound_in_words
from ontopress.site.pages.terms.long_lists import LONGEST, LongLists, Table, link_to_all, list_path

# Beyond so many inherited names, a page links to the ancestors instead.
_MOST_INHERITED = 200


class Inherited(NamedTuple):
    heading: Markup
    size: int
    items: Markup


class PropertyList(NamedTuple):
    """`general` is the path of the list of properties for any resource, where it belongs."""

    key: str
    own: Table
    inherited: list[Inherited]
    general: str


class PropertyLists:
    """`key` is "applies" or "points". A row is made once, however many classes show it."""

    def __init__(self, view: View, key: str) -> None:
        usage = view.catalogue.usage
        self._view, self._key = view, key
        self._side, self._other = (usage.domain, usage.range) if key == "applies" else (usage.range, usage.domain)
        self._headings = view.words["property"], view.words["range" if key == "applies" else "domain"]
        self._sorted = {iri: view.sorted(properties) for iri, properties in self._side.properties.items()}
        self._rows: dict[str, Markup] = {}

    def of(self, iri: str, lists: LongLists) -> PropertyList | None:
        view, own = self._view, self._sorted.get(iri, [])
        table = lists.table(self._key, view.words[self._key], Table(self._headings, [self._row(each) for each in own]))
        inherited = self._inherited(iri, set(own))
        has_general = self._key == "applies" and view.catalogue.kinds[iri] is Kind.CLASS
        general = GENERAL_PROPERTIES if has_general and view.catalogue.usage.general else ""
        return PropertyList(self._key, table, inherited, general) if own or inherited or general else None

    def _inherited(self, iri: str, seen: set[str]) -> list[Inherited]:
        view, found, room = self._view, [], _MOST_INHERITED
        for ancestor in view.catalogue.hierarchy.ancestors(iri):
            properties = self._sorted.get(ancestor, ())
            path = view.catalogue.paths.get(ancestor)
            if path and len(properties) > min(room, LONGEST):
                count, links = len(properties), [self._link_to_list(ancestor, len(properties))]
            else:
                new = [each for each in properties if each not in seen]
                seen.update(new)
                room = max(room - len(new), 0)
                count, links = len(new), [view.link(each) for each in new]
            if count:
                found.append(
                    Inherited(
                        view.say("inherited_from", view.title(ancestor)), count, Markup(f"<li>{'<li>'.join(links)}")
                    )
                )
        return found

    def _link_to_list(self, ancestor: str, count: int) -> Markup:
        view = self._view
        if count > LONGEST:
            return link_to_all(view, list_path(view, ancestor, self._key), count)
        return link_to_all(view, f"{view.catalogue.paths[ancestor]}#{self._key}", count)

    def _row(self, iri: str) -> Markup:
        if iri not in self._rows:
            view = self._view
            mark = view.inferred_mark if self._side.bounds[iri].source else ""
            other = bound_in_words(view, self._other.bounds[iri])
            self._rows[iri] = Markup(f"<tr><td>{view.entry(iri)}{mark}<td>{other}")
        return self._rows[iri]
