"""What changed in each version, and the terms' own change notes by date."""

from collections import defaultdict
from collections.abc import Iterator

from markupsafe import Markup

from ontopress.formats.graph import Literal
from ontopress.model.history import ChangelogEntry
from ontopress.site.language_view import View
from ontopress.site.page import Menu, Page
from ontopress.site.pages.terms.facts import CHANGE_NOTES, change_note
from ontopress.site.statement_rows import for_this_page
from ontopress.site.text.markdown_text import notes_in_html


def pages(view: View) -> Iterator[Page]:
    entries = [(entry, _notes(view, entry)) for entry in view.content.changelog]
    graph = view.ontology.graph
    noted = {subject for subject, _, _ in graph.using(*CHANGE_NOTES) if subject in view.catalogue.terms}
    if entries or noted:
        values = {"entries": entries, "days": _days(view, view.sorted(map(str, noted)))}
        yield Page("changelog.html", "changelog.html", view.words["changelog"], values, Menu.ABOUT)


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
    return [
        (date, sorted(days[date].items(), key=lambda note: (-len(note[1]), note[0])))
        for date in sorted(days, reverse=True)
    ]
