"""What the checks found, and what they could not look at."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Triple


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"

    @property
    def rank(self) -> int:
        """Lower is graver."""
        return list(Severity).index(self)


class Detail(NamedTuple):
    """A line of an explanation, such as one axiom."""

    text: str
    place: Place | None = None


@dataclass(frozen=True)
class Fix:
    """A mend as changes to statements. `extended` pairs the head of a list with a new last member.

    A fix that is `safe` cannot change what the ontology means, so `ontopress fix` makes it unasked.
    """

    replaced: tuple[tuple[Triple, Triple], ...] = ()
    removed: tuple[Triple, ...] = ()
    added: tuple[Triple, ...] = ()
    extended: tuple[tuple[Blank, str], ...] = ()
    safe: bool = False


@dataclass(frozen=True)
class Finding:
    """A rule leaves `rule` empty and `severity` unset, and they are filled in from its declaration."""

    term: str | None
    message: str
    mend: str
    place: Place | None
    related: tuple[str, ...] = ()
    details: tuple[Detail, ...] = ()
    witness: str = ""
    rule: str = ""
    severity: Severity | None = None
    waiver_reason: str = ""
    # Pairs of language and text, where the waiver gives its reason by language.
    waiver_reasons: tuple[tuple[str, str], ...] = ()
    # What tells apart a rule's findings on one term, such as a language. It never holds a line or a prefix.
    aspect: str = ""
    # How `ontopress fix` mends it, where it can.
    fix: Fix | None = None
    # Whether the release that the report is compared with lacks it.
    new: bool = False

    @property
    def waived(self) -> bool:
        return bool(self.waiver_reason)


class Skipped(NamedTuple):
    """Rules that could not run, why, and what enables them."""

    rules: tuple[str, ...]
    reason: str


@dataclass(frozen=True)
class Report:
    """`checked` are the ids of the rules that ran. `remarks` are lines for the summary that fail nothing."""

    findings: tuple[Finding, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    checked: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    # The OWL 2 profiles that the ontology is in. None where no ontology was checked.
    profiles: tuple[str, ...] | None = None
    # The release that the findings were compared with, if any.
    since: str = ""

    def count(self, severity: Severity) -> int:
        return sum(finding.severity is severity and not finding.waived for finding in self.findings)

    def count_waived(self) -> int:
        return sum(finding.waived for finding in self.findings)

    def fails(self, fail_on: str = "error", strict: bool = False) -> bool:
        """`fail_on` is "error", "warning" or "none". A lack of a verdict fails at any level, unless it is waived."""
        levels = [] if fail_on == "none" else [each for each in Severity if each.rank <= Severity(fail_on).rank]
        return (
            any(map(self.count, levels))
            or (strict and bool(self.skipped))
            or any(finding.rule == NO_VERDICT and not finding.waived for finding in self.findings)
        )


NO_VERDICT = "no-verdict"
