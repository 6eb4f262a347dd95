"""The changelog and the dated notes on terms: generated from the diff, with room for the maintainer's own notes."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise

import msgspec

from ontopress.cache import recall, remember, result_key
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import DCT
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Ontology
from ontopress.model.terms import in_language
from ontopress.project.project import Project
from ontopress.release.archive.releases import ArchivedRelease
from ontopress.release.archive.site_inputs import ArchivedChanges
from ontopress.release.diff.compare import Diff, compare
from ontopress.release.versions import Step, is_safe

CHANGELOG = "CHANGELOG.md"
NOTES_FOLDER = "release-notes"

_LANGUAGE = r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*"
# Entities, since Markdown dialects differ in which characters a backslash escapes.
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "~": "&#126;", "|": "&#124;", "$": "&#36;"})


def maintainer_notes(project: Project, ontology: Ontology, version: str) -> dict[str, str]:
    """release-notes/VERSION.LANGUAGE.md by language. VERSION.md is in the first language."""
    folder = project.root / NOTES_FOLDER
    if project.file is None or not is_safe(version) or not folder.is_dir():
        return {}
    name = re.compile(rf"{re.escape(version)}(?:\.({_LANGUAGE}))?\.md")
    notes: dict[str, list[str]] = {language: [] for language in ontology.languages}
    for path in sorted(folder.iterdir(), key=lambda path: path.name):
        if (match := name.fullmatch(path.name)) and (text := "\n".join(read_text(path).splitlines()).strip()):
            notes.setdefault((match[1] or ontology.languages[0]).lower(), []).append(text)
    return {language: "\n\n".join(texts) for language, texts in notes.items() if texts}


def changes_since(project: Project, ontology: Ontology, last: ArchivedRelease) -> Diff:
    return compare(last.ontology, ontology, linking=linking_predicates(project, ontology))


def linking_predicates(project: Project, ontology: Ontology) -> set[str]:
    names = project.settings.mappings.value_vocabularies
    return {iri for name in names if (iri := ontology.prefixes.expand(name))}


def changelog_entry(edition: Edition, notes: Mapping[str, str], diff: Diff | None, since: str = "") -> ChangelogEntry:
    if diff is None:
        return ChangelogEntry(edition, notes, compared=False)
    changed = {term: tuple(change.text for change in changes) for term, changes in diff.changed.items()}
    reworded = tuple(term for term, changes in diff.changed.items() if all(each.step is Step.PATCH for each in changes))
    terms = (diff.added, diff.removed, diff.deprecated, changed)
    return ChangelogEntry(edition, notes, *terms, reworded=reworded, since=since, removed_labels=diff.removed_labels)


def changelog_file(ontology: Ontology, entries: Sequence[ChangelogEntry]) -> dict[str, bytes]:
    former = {iri: labels for entry in reversed(entries) for iri, labels in entry.removed_labels.items()}

    def name(iri: str) -> str:
        if iri == ontology.iri:
            return "The ontology"
        labels = ontology.term(iri).labels or [Literal(text, tag) for tag, text in former.get(iri, {}).items()]
        label = in_language(labels, ontology.languages[0], ontology.languages)
        return code(ontology.curie(iri)) + (f' "{escaped(" ".join(label.text.split()))}"' if label else "")

    blocks = [f"# Changelog of {escaped(ontology.name)}"]
    for entry in entries:
        edition = entry.edition
        when = "in development" if edition.development else edition.date
        blocks.append(f"## {escaped(edition.version)}" + (f" ({when})" if when else ""))
        for language, text in entry.notes.items():
            blocks += [f"### Notes ({language})", text] if len(entry.notes) > 1 else [text]
        if entry.compared:
            blocks += list(markdown_sections(entry, name)) or [f"No change in meaning since {entry.since}."]
        else:
            blocks.append("No earlier release is archived to compare this version with.")
    if not entries:
        blocks.append("The ontology has no version yet.")
    return {CHANGELOG: ("\n\n".join(blocks) + "\n").encode()}


def sections(entry: ChangelogEntry) -> Iterator[tuple[str, list[tuple[str, tuple[str, ...]]]]]:
    """Each heading with its terms and their changes. What a term loses as it is deprecated is told there."""
    for group, terms in entry.groups.items():
        if terms:
            yield f"{group.capitalize()} ({len(terms):,})", [(term, entry.changed.get(term, ())) for term in terms]


def markdown_sections(entry: ChangelogEntry, name: Callable[[str], str]) -> Iterator[str]:
    """`name` gives Markdown for a term."""
    for heading, terms in sections(entry):
        yield f"### {heading}"
        yield "\n".join(
            "\n".join([f"- {name(term)}", *(f"    - {escaped(text)}" for text in texts)]) for term, texts in terms
        )


def escaped(text: str) -> str:
    plain = re.sub(r"[\\`*\[\]{}]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", " ".join(text.splitlines()))
    return plain.translate(_ENTITIES)


def code(text: str) -> str:
    return f"`{text}`" if "`" not in text and text.isprintable() else escaped(text)


def archived_entries(releases: Sequence[ArchivedRelease]) -> list[ChangelogEntry]:
    """The entries of archived releases, each against the release that now stands before it, the newest first.

    An archived entry cannot know of a release that was adopted beneath it later.
    """
    entries = [releases[0].entry] if releases else []
    for before, release in pairwise(releases):
        entry = release.entry
        entries.append(entry if entry.since == before.version else _compared_anew(before, release))
    return entries[::-1]


def _compared_anew(before: ArchivedRelease, release: ArchivedRelease) -> ChangelogEntry:
    key = result_key("changes", before.manifest_checksum, release.manifest_checksum)
    if (known := recall(key)) is not None:
        return msgspec.convert(known, ArchivedChanges).entry(release.manifest.edition)
    diff = changes_since(release.project, release.reopened().ontology, before.reopened())
    entry = changelog_entry(release.manifest.edition, release.entry.notes, diff, before.version)
    remember(key, msgspec.to_builtins(ArchivedChanges.of(entry)))
    return entry


def new_notes(ontology: Ontology, diff: Diff, date: str) -> dict[str, str]:
    """A note for each own term that the diff names, unless the maintainer has written one of that date."""
    summaries = {
        term: "Changed: " + "; ".join(dict.fromkeys(change.brief for change in changes))
        for term, changes in diff.changed.items()
    }
    summaries |= dict.fromkeys(diff.deprecated, "Deprecated") | dict.fromkeys(diff.added, "New")
    return {
        term: f"{date} ({what})"
        for term, what in sorted(summaries.items())
        if term in ontology.terms
        if not any(note.text.startswith(date) for note in ontology.graph.literals(term, DCT.modified))
    }
