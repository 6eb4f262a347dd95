"""The lines that end a release."""

import shlex
from pathlib import Path

from ontopress.errors import Place
from ontopress.pipeline.releasing.release import Outcome


def release_summary(outcome: Outcome, dry_run: bool) -> str:
    if outcome.release is None:
        return "\nThe release was refused, and nothing was changed."
    edition, diff = outcome.release.edition, outcome.diff
    title = f"{outcome.release.ontology.name} {edition.version}"
    rows = [("version IRI", edition.version_iri), ("date", edition.date)]
    if diff is not None:
        counts = {"added": diff.added, "deprecated": diff.deprecated, "removed": diff.removed, "changed": diff.changed}
        changes = ", ".join(f"{len(terms):,} {what}" for what, terms in counts.items() if terms)
        rows.append((f"since {edition.prior_version}", f"a {diff.step} change: {changes}" if changes else "no change"))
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
