"""What the checks found, how it can be mended, and what they could not look at."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Literal, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.kinds import Kind

NO_VERDICT = "no-verdict"
_TYPES = {
    Kind.CLASS: OWL.Class,
    Kind.OBJECT_PROPERTY: OWL.ObjectProperty,
    Kind.DATATYPE_PROPERTY: OWL.DatatypeProperty,
    Kind.ANNOTATION_PROPERTY: OWL.AnnotationProperty,
    Kind.PROPERTY: RDF.Property,
    Kind.DATATYPE: RDFS.Datatype,
}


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

    A fix that is `safe` cannot change what the ontology means. Only a rule whose mend is safe may give one.
    """

    replaced: tuple[tuple[Triple, Triple], ...] = ()
    removed: tuple[Triple, ...] = ()
    added: tuple[Triple, ...] = ()
    extended: tuple[tuple[Blank, str], ...] = ()
    safe: bool = False

    def __or__(self, other: "Fix") -> "Fix":
        return Fix(
            self.replaced + other.replaced,
            self.removed + other.removed,
            self.added + other.added,
            self.extended + other.extended,
        )


def with_iri(triple: Triple, old: str, new: str) -> Triple:
    subject, predicate, value = triple
    if isinstance(value, Literal) and value.datatype == old:
        value = value.with_datatype(new)
    return (new if subject == old else subject, new if predicate == old else predicate, new if value == old else value)


def respelling(triples: Iterable[Triple], old: str, new: str) -> Fix:
    """Writes `new` for `old` in the statements."""
    return Fix(tuple((triple, with_iri(triple, old, new)) for triple in triples))


def declaring(iri: str, kinds: Iterable[Kind]) -> Fix | None:
    """Declares a term as what its use shows it to be."""
    types = [_TYPES.get(kind) for kind in kinds]
    return Fix(added=((iri, RDF.type, types[0]),), safe=True) if len(types) == 1 and types[0] else None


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

    def count(self, severity: Severity | str) -> int:
        """How many are not waived. Raises ValueError unless it is "error", "warning" or "note"."""
        wanted = Severity(severity)
        return sum(finding.severity is wanted and not finding.waived for finding in self.findings)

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
