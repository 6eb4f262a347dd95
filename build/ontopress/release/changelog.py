"""The changelog: generated from the diff, with room for the maintainer's own notes."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence

from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Literal
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Ontology
from ontopress.model.terms import in_language
from ontopress.project.project import Project
from ontopress.release.diff.changes import Diff
from ontopress.release.versions import Step, is_safe

CHANGELOG = "CHANGELOG.md"
NOTES_FOLDER = "release-notes"

_LANGUAGE = r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*"
# Entities, since Markdown dialects differ in which characters a backslash escapes.
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "~": "&#126;", "|": "&#124;", "$": "&#36;"}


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
        blocks.append(f"## {escaped(edition.version)}" + f" ({when})" * bool(when))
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
    return "".join(_ENTITIES.get(character, character) for character in plain)


def code(text: str) -> str:
    return f"`{text}`" if "`" not in text and text.isprintable() else escaped(text)
