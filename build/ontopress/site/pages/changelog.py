"""What changed in each version, and the terms' own change notes by date."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from markupsafe import Markup

from ontopress.formats.graph import Literal
from ontopress.model.history import ChangelogEntry
from ontopress.site.addresses import version_anchor
from ontopress.site.language_view import View
from ontopress.site.page import Menu, Page
from ontopress.site.pages.terms.facts import CHANGE_NOTES, change_note
from ontopress.site.statement_rows import for_this_page
from ontopress.site.text.markdown_text import notes_in_html

PATH = "changelog.html"
# CHANGELOG.md has them all.
_MOST_IN_A_GROUP = 500
_MOST_DAYS = 200


def pages(view: View) -> Iterator[Page]:
    graph = view.ontology.graph
    noted = {str(subject) for subject, _, _ in graph.using(*CHANGE_NOTES) if subject in view.catalogue.terms}
    if view.content.changelog or noted:
        yield Page(PATH, "changelog.html", view.words["changelog"], partial(_values, view, noted), Menu.ABOUT)


def _values(view: View, noted: set[str]) -> dict[str, object]:
    entries = [(entry, _notes(view, entry), _groups(view, entry)) for entry in view.content.changelog]
    return {
        "entries": entries,
        "days": _days(view, view.sorted(noted)),
        "most": _MOST_IN_A_GROUP,
        "anchor": version_anchor,
    }


def _groups(view: View, entry: ChangelogEntry) -> list[tuple[str, int, list[tuple[Markup, tuple[str, ...]]]]]:
    """Each with its heading, its size, and its first terms with their changes."""

    def name(iri: str) -> Markup:
        if iri == view.ontology.iri:
            return view.say("whole_ontology")
        former = view.pick([Literal(text, language) for language, text in entry.removed_labels.get(iri, {}).items()])
        if iri in view.catalogue.paths or not (former or view.ontology.owns(iri)):
            return view.entry(iri)
        return Markup("{} <code>{}</code>").format(view.text(former), view.curie(iri))

    return [
        (
            view.words["deprecated_terms" if key == "deprecated" else key],
            len(terms),
            [(name(iri), entry.changed.get(iri, ())) for iri in view.sorted(terms)[:_MOST_IN_A_GROUP]],
        )
        for key, terms in entry.groups.items()
        if terms
    ]


def _notes(view: View, entry: ChangelogEntry) -> tuple[Markup, str]:
    """The maintainer's notes, and their language."""
    notes = view.pick([Literal(text, language) for language, text in sorted(entry.notes.items())])
    return (notes_in_html(view, notes.text), notes.language) if notes else (Markup(), "")


def _days(view: View, terms: list[str]) -> list[tuple[str, list[tuple[Markup, list[str]]]]]:
    """Newest first: each day's notes, with the terms that share them."""
    days: defaultdict[str, defaultdict[Markup, list[str]]] = defaultdict(lambda: defaultdict(list))
    for iri in terms:
        notes = [note for predicate in CHANGE_NOTES for note in view.ontology.graph.objects(iri, predicate)]
        for note in for_this_page(view, notes):
            date, text = change_note(view, note)
            days[date][text].append(iri)
    days_shown = sorted(days, reverse=True)[:_MOST_DAYS]
    return [(date, sorted(days[date].items(), key=lambda note: (-len(note[1]), note[0]))) for date in days_shown]
