"""What became of a term in each release."""

from collections import defaultdict
from typing import NamedTuple

from markupsafe import Markup, escape

from ontopress.model.history import ChangelogEntry
from ontopress.site.addresses import version_anchor
from ontopress.site.content import SiteContent
from ontopress.site.language_view import View
from ontopress.site.version_links import page_in


class _Event(NamedTuple):
    entry: ChangelogEntry
    group: str


class TermHistory:
    def __init__(self, content: SiteContent) -> None:
        self._published = {each.version: each for each in content.web_root.versions} if content.web_root else {}
        self._events: defaultdict[str, list[_Event]] = defaultdict(list)
        for entry in content.history:
            for group, terms in entry.groups.items():
                for iri in terms:
                    self._events[iri].append(_Event(entry, group))
        # One version alone, outside a web root, is no history.
        is_history = len(content.history) > 1 or content.web_root
        self._oldest = content.history[-1] if is_history and content.history else None

    def rows(self, view: View, iri: str) -> list[Markup]:
        """Newest first."""
        events = list(self._events.get(iri, ()))
        if self._oldest and view.ontology.owns(iri) and self._was_in(self._oldest, iri, events):
            events.append(_Event(self._oldest, "earliest"))
        return [self._row(view, iri, event) for event in events]

    def _was_in(self, oldest: ChangelogEntry, iri: str, events: list[_Event]) -> bool:
        if events and (events[-1].entry is oldest or events[-1].group == "added"):
            return False
        published = self._published.get(oldest.edition.version)
        return published is None or iri in published.pages

    def _row(self, view: View, iri: str, event: _Event) -> Markup:
        edition = event.entry.edition
        name = escape(view.words["unreleased"] if edition.development else edition.version)
        published = self._published.get(edition.version)
        if published and edition.version != view.content.edition.version:
            path = published.pages.get(iri, "changelog.html")
            href = page_in(view, published, path)
        else:
            href = view.href(f"changelog.html#{version_anchor(edition.version)}")
        date = f"<time>{escape(edition.date)}</time>" if edition.date else ""
        changes = "".join(f"<li>{view.marked(escape(each), 'en')}</li>" for each in event.entry.changed.get(iri, ()))
        what = escape(view.words[f"history_{event.group}"])
        listed = f"<ul>{changes}</ul>" if changes else ""
        return Markup(f'<dt><a href="{href}">{name}</a> {date}</dt><dd>{what}{listed}</dd>')
