"""Versions, and what changed between them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Edition(NamedTuple):
    """What is stamped on a build. Any part may be unknown, and is then empty."""

    version: str = ""
    version_iri: str = ""
    date: str = ""
    prior_version: str = ""
    prior_iri: str = ""
    development: bool = False


@dataclass(frozen=True)
class ChangelogEntry:
    """`notes` is the maintainer's Markdown by language. `changed` has each term's changes as plain English text.

    Changes that belong to no term stand under the ontology's IRI. `compared` is false if no earlier release is
    archived, and then nothing is known of what changed. `since` is the archived version that it was compared with.
    """

    edition: Edition
    notes: Mapping[str, str] = field(default_factory=dict)
    added: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    deprecated: tuple[str, ...] = ()
    changed: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    compared: bool = True
    # The terms of `changed` whose meaning is as it was.
    reworded: tuple[str, ...] = ()
    since: str = ""
    # By language. No later version can tell what these terms were called.
    removed_labels: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # These have texts by term, as `changed` has. A renamed term stands under its new name, and the changes to pins and
    # profiles under the ontology's IRI.
    renamed: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    lost: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    gained: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    inputs: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def sections(self) -> dict[str, Mapping[str, tuple[str, ...]]]:
        """All that a changelog shows, in its order: the terms of each section that has any, with their texts."""
        groups = {
            group: {term: self.changed.get(term, ()) for term in terms if term not in self.renamed}
            for group, terms in self.groups.items()
        }
        reworded = groups.pop("reworded")
        found = {"added": groups.pop("added"), "renamed": self.renamed, **groups}
        found |= {"lost": self.lost, "gained": self.gained, "reworded": reworded, "inputs": self.inputs}
        return {section: terms for section, terms in found.items() if terms}

    @property
    def groups(self) -> dict[str, tuple[str, ...]]:
        """The terms by what became of them, each in one group. Every count of changes comes from here."""
        retired, reworded = {*self.deprecated, *self.removed}, set(self.reworded)
        return {
            "added": self.added,
            "deprecated": self.deprecated,
            "removed": self.removed,
            "changed": tuple(term for term in self.changed if term not in retired and term not in reworded),
            "reworded": tuple(term for term in self.reworded if term not in retired),
        }
