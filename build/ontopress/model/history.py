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
    archived, and then nothing is known of what changed.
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
