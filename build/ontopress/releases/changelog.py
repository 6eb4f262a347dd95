"""The changelog and the dated notes on terms: generated from the diff, with room for the maintainer's own notes."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence

from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import DCT
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Ontology
from ontopress.model.terms import in_language
from ontopress.project.project import Project
from ontopress.releases.diff.compare import Diff
from ontopress.releases.versions import Step, is_safe

CHANGELOG = "CHANGELOG.md"
NOTES_FOLDER = "release-notes"

_HEADINGS = {"lost": "No longer follows", "gained": "Now follows", "inputs": "Pins and profiles"}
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


def changelog_entry(edition: Edition, notes: Mapping[str, str], diff: Diff | None, since: str = "") -> ChangelogEntry:
    if diff is None:
        return ChangelogEntry(edition, notes, compared=False)
    changed = {term: tuple(change.text for change in changes) for term, changes in diff.changed.items()}
    reworded = tuple(term for term, changes in diff.changed.items() if all(each.step is Step.PATCH for each in changes))
    # What the old name lost has only moved to the new one.
    changed |= {each.old: (f"renamed to {each.new_name}",) for each in diff.renamed}
    return ChangelogEntry(
        edition,
        notes,
        diff.added,
        diff.removed,
        diff.deprecated,
        changed,
        reworded=reworded,
        since=since,
        removed_labels=diff.removed_labels,
        renamed={each.new: (f"renamed from {each.old_name}",) for each in diff.renamed},
        lost=diff.lost.words,
        gained=diff.gained.words,
        inputs={diff.iri: tuple(each.text for each in diff.inputs)} if diff.inputs else {},
    )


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
        blocks.append(f"## {escaped(edition.version)}" + (f" ({when})" if when not in ("", edition.version) else ""))
        for language, text in entry.notes.items():
            blocks += [f"### Notes ({language})", text] if len(entry.notes) > 1 else [text]
        if entry.compared:
            blocks += list(markdown_sections(entry, name)) or [f"No change in meaning since {entry.since}."]
        else:
            blocks.append("No earlier release is archived to compare this version with.")
    if not entries:
        blocks.append("The ontology has no version yet.")
    return {CHANGELOG: ("\n\n".join(blocks) + "\n").encode()}


def heading(section: str, terms: Mapping[str, Sequence[str]]) -> str:
    count = sum(map(len, terms.values())) if section == "inputs" else len(terms)
    return f"{_HEADINGS.get(section, section.capitalize())} ({count:,})"


def markdown_sections(entry: ChangelogEntry, name: Callable[[str], str]) -> Iterator[str]:
    """`name` gives Markdown for a term."""
    for section, terms in entry.sections.items():
        yield f"### {heading(section, terms)}"
        yield "\n".join(
            "\n".join([f"- {name(term)}", *(f"    - {escaped(text)}" for text in texts)])
            for term, texts in terms.items()
        )


def escaped(text: str) -> str:
    plain = re.sub(r"[\\`*\[\]{}]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", " ".join(text.splitlines()))
    return plain.translate(_ENTITIES)


def code(text: str) -> str:
    return f"`{text}`" if "`" not in text and text.isprintable() else escaped(text)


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
