"""The lines that end a release or an adoption."""

import shlex
from collections.abc import Sequence
from pathlib import Path

from ontopress.cli.reports.report_words import printable, skipped_line, tally
from ontopress.errors import Place
from ontopress.model.history import ChangelogEntry
from ontopress.pipeline.releasing.adopt import FINDINGS, Adopted
from ontopress.pipeline.releasing.release import ReleaseOutcome


def release_summary(outcome: ReleaseOutcome, dry_run: bool) -> str:
    if outcome.release is None:
        return "\nThe release was refused, and nothing was changed."
    edition, diff = outcome.release.edition, outcome.diff
    title = f"{outcome.release.ontology.name} {edition.version}"
    rows = [("version IRI", edition.version_iri), ("date", edition.date)]
    if diff is not None:
        changes = _counts(outcome.release.changelog[0])
        rows.append(
            (
                f"since {edition.prior_version}",
                f"a {diff.step} change: {changes or diff.reasons[0].text}" if diff.step else "no change",
            )
        )
    if outcome.not_reasoned:
        rows.append(
            ("not reasoned", f"{outcome.not_reasoned}, so there is no {outcome.release.ontology.name}-reasoned")
        )
    rows += [(name, printable(note)) for name, notes in outcome.release.notes.items() for note in notes]
    rows += [("overridden", f"{each.rule}: {each.reason}") for each in outcome.overrides]
    rows.append(("archive", f"{Place.of(outcome.folder)}, {len(outcome.release.files)} files"))
    lines = [f"  {key:<13} {text}" for key, text in rows]
    if dry_run:
        return "\n".join([f"\nDry run: {title} can be released. Nothing was changed.", *lines])
    project, tag = Place.of(outcome.folder.parent.parent).file, f"v{edition.version}"
    git = ["git", "-C", project] if Path(project).is_absolute() else ["git"]
    commands = [
        ["add", "--", project],
        ["commit", "-m", f"Release {title}"],
        ["tag", "-a", tag, "-m", title],
        ["push", "--follow-tags"],
    ]
    lines += ["", "To record it, run:", *(f"  {shlex.join([*git, *command])}" for command in commands)]
    return "\n".join([f"\nReleased {title}", *lines])


def adoption_summary(adopted: Sequence[Adopted]) -> str:
    lines = []
    for file, kept_as, entry, report in adopted:
        rows = [("version IRI", entry.edition.version_iri), ("date", entry.edition.date)]
        if entry.compared:
            rows.append((f"since {entry.since}", _counts(entry) or "no change"))
        rows += [("findings", f"{tally(report)}; see {Place.of(kept_as.with_name(FINDINGS))}")]
        rows += [("kept as", str(Place.of(kept_as)))]
        lines += ["", f"Adopted {Place.of(file)} as {entry.edition.version}"]
        lines += [f"  {key:<13} {printable(text)}" for key, text in rows]
        lines += [f"  {skipped_line(each)}" for each in report.skipped]
    return "\n".join([*lines, "", "Commit the new folders. `ontopress publish` puts them in the web root."])


def _counts(entry: ChangelogEntry) -> str:
    shown = {section: terms for section, terms in entry.sections.items() if section in (*entry.groups, "renamed")}
    return ", ".join(f"{len(terms):,} {section}" for section, terms in shown.items())
