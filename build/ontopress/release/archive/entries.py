"""The changelog entries of the archived releases, each against the release that now stands before it."""

from collections.abc import Sequence
from itertools import pairwise

import msgspec

from ontopress.cache import recall, remember, result_key
from ontopress.model.history import ChangelogEntry
from ontopress.release.archive.releases import ArchivedRelease
from ontopress.release.archive.site_inputs import Changes
from ontopress.release.changelog import changelog_entry
from ontopress.release.diff.compare import compare


def archived_entries(releases: Sequence[ArchivedRelease]) -> list[ChangelogEntry]:
    """The newest first. An archived entry cannot know of a release that was adopted beneath it later."""
    entries = [releases[0].entry] if releases else []
    for before, release in pairwise(releases):
        entry = release.entry
        entries.append(entry if entry.since == before.version else _compared_anew(before, release))
    return entries[::-1]


def _compared_anew(before: ArchivedRelease, release: ArchivedRelease) -> ChangelogEntry:
    key = result_key("changes", before.manifest_checksum, release.manifest_checksum)
    if (known := recall(key)) is not None:
        return msgspec.convert(known, Changes).entry(release.manifest.edition)
    # Objects of their own, so that the graphs are let go afterwards.
    old, new = (ArchivedRelease(each.folder).ontology for each in (before, release))
    names = release.record.settings["mappings"]["value-vocabularies"]
    diff = compare(old, new, linking={iri for name in names if (iri := new.prefixes.expand(name))})
    entry = changelog_entry(release.manifest.edition, release.entry.notes, diff, before.version)
    remember(key, msgspec.to_builtins(Changes.of(entry)))
    return entry
