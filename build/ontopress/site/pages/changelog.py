"""What changed in each version: on a page of its own, with the terms' change notes by date, and for each term."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ontopress.formats.graph import Literal
from ontopress.model.history import ChangelogEntry
from ontopress.site.addresses import version_anchor
from ontopress.site.content import SiteContent
from ontopress.site.frame import page_in
from ontopress.site.language_view import View
from ontopress.site.page_model import Code, Content, InLanguage, Link, Menu, Page, PageValue, words_of
from ontopress.site.pages.term_facts import CHANGE_NOTES, change_note
from ontopress.site.text.prose import release_notes, with_term_links
from ontopress.site.text.statement_rows import for_this_page

PATH = "changelog.html"
# CHANGELOG.md has them all.
_MOST_IN_A_GROUP = 500
_MOST_DAYS = 200


class ChangeGroup(NamedTuple):
    """`terms` are the first of `size`, each with its changes."""

    heading: str
    size: int
    terms: list[tuple[Content, list[Content]]]


class ReleaseNotes(NamedTuple):
    entry: ChangelogEntry
    anchor: str
    address: Content
    notes: Content
    language: str
    is_foreign: bool
    groups: list[ChangeGroup]


class TermEvent(NamedTuple):
    version: Link
    date: str
    outcome: str
    changes: list[Content]


class TermEvents(PageValue, frozen=True):
    """Newest first."""

    events: list[TermEvent]


def pages(view: View) -> Iterator[Page]:
    graph = view.ontology.graph
    noted = {str(subject) for subject, _, _ in graph.using(*CHANGE_NOTES) if subject in view.catalogue.terms}
    if view.content.changelog or noted:
        yield Page(PATH, "changelog.html", view.words["changelog"], partial(_values, view, noted), Menu.ABOUT)


def _values(view: View, noted: set[str]) -> dict[str, object]:
    releases = [_release(view, entry) for entry in view.content.changelog]
    return {"releases": releases, "days": _days(view, view.sorted(noted)), "most": _MOST_IN_A_GROUP}


def _release(view: View, entry: ChangelogEntry) -> ReleaseNotes:
    published = {each.version: each for each in view.content.web_root.versions} if view.content.web_root else {}

    def name(iri: str) -> Content:
        if iri == view.ontology.iri:
            return view.words["whole_ontology"]
        former = view.pick([Literal(text, language) for language, text in entry.removed_labels.get(iri, {}).items()])
        if iri in view.catalogue.paths or not (former or view.ontology.owns(iri)):
            return view.entry(iri)
        content = view.text(former), " ", Code(view.curie(iri))
        last = next((each for each in published.values() if iri in each.pages), None)
        return Link(content, page_in(view, last, last.pages[iri])) if last else content

    groups = [
        ChangeGroup(
            group_heading(view, key),
            len(terms),
            [(name(iri), _linked(view, terms[iri])) for iri in view.sorted(terms)[:_MOST_IN_A_GROUP]],
        )
        for key, terms in entry.sections.items()
    ]
    edition, notes = entry.edition, notes_of(view, entry) or Literal("")
    address = view.outward(edition.version_iri, edition.version_iri) if edition.version_iri else ""
    # A version IRI may lead to someone else's pages, or to none yet.
    if edition.version == view.content.edition.version or edition.version in published:
        other = None if edition.version == view.content.edition.version else published[edition.version]
        pages = Link(view.words["pages_of_version"], page_in(view, other, "index.html") if other else "index.html")
        address = (pages, " · ", Code(edition.version_iri)) if edition.version_iri else pages
    told, language = notes.text.strip() and release_notes(view, notes.text), notes.language
    return ReleaseNotes(
        entry, version_anchor(edition.version), address, told, language, view.is_foreign(language), groups
    )


def group_heading(view: View, key: str) -> str:
    return view.words["deprecated_terms" if key == "deprecated" else key]


def notes_of(view: View, entry: ChangelogEntry) -> Literal | None:
    return view.pick([Literal(text, language) for language, text in sorted(entry.notes.items())])


def _linked(view: View, changes: Sequence[str]) -> list[Content]:
    return [with_term_links(view, Literal(each, "en")) for each in changes]


def _days(view: View, terms: list[str]) -> list[tuple[str, list[tuple[Content, list[Content]]]]]:
    """Newest first: each day's notes, with the terms that share them."""
    days: defaultdict[str, defaultdict[Content, list[Content]]] = defaultdict(lambda: defaultdict(list))
    for iri in terms:
        notes = [note for predicate in CHANGE_NOTES for note in view.ontology.graph.objects(iri, predicate)]
        for note in for_this_page(view, notes):
            date, text = change_note(view, note)
            days[date][text].append(view.link(iri))
    days_shown = sorted(days, reverse=True)[:_MOST_DAYS]

    def order(note: tuple[Content, list[Content]]) -> tuple[bool, int, str]:
        return isinstance(note[0], InLanguage) and note[0].is_foreign, -len(note[1]), words_of(note[0])

    return [(date, sorted(days[date].items(), key=order)) for date in days_shown]


class TermHistory:
    def __init__(self, content: SiteContent) -> None:
        self._published = {each.version: each for each in content.web_root.versions} if content.web_root else {}
        self._events: defaultdict[str, list[tuple[ChangelogEntry, str]]] = defaultdict(list)
        for entry in content.history:
            for group, terms in entry.groups.items():
                for iri in terms:
                    self._events[iri].append((entry, group))
        # One version alone, outside a web root, is no history.
        is_history = len(content.history) > 1 or content.web_root
        self._oldest = content.history[-1] if is_history and content.history else None

    def of(self, view: View, iri: str) -> Content:
        events = list(self._events.get(iri, ()))
        if self._oldest and view.ontology.owns(iri) and self._was_in(self._oldest, iri, events):
            events.append((self._oldest, "earliest"))
        return TermEvents([self._event(view, iri, *each) for each in events]) if events else ""

    def _was_in(self, oldest: ChangelogEntry, iri: str, events: list[tuple[ChangelogEntry, str]]) -> bool:
        if events and (events[-1][0] is oldest or events[-1][1] == "added"):
            return False
        published = self._published.get(oldest.edition.version)
        return published is None or iri in published.pages

    def _event(self, view: View, iri: str, entry: ChangelogEntry, group: str) -> TermEvent:
        edition = entry.edition
        published = self._published.get(edition.version)
        if published and edition.version != view.content.edition.version:
            target = page_in(view, published, published.pages.get(iri, PATH))
        else:
            target = f"{PATH}#{version_anchor(edition.version)}"
        version = Link(view.words["unreleased"] if edition.development else edition.version, target)
        return TermEvent(
            version, edition.date, view.words[f"history_{group}"], _linked(view, entry.changed.get(iri, ()))
        )
