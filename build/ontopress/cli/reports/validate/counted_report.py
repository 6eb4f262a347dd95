"""What the forms of the report have in common."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Protocol

from ontopress.model.findings import Finding, Report, Severity


@dataclass(frozen=True)
class CountedReport(Report):
    """Its findings are elsewhere. The waived ones are counted under None."""

    counts: Counter[Severity | None] = field(default_factory=Counter)

    def count(self, severity: Severity) -> int:
        return self.counts[severity]

    def count_waived(self) -> int:
        return self.counts[None]


class Gathering(Protocol):
    def add(self, findings: list[Finding]) -> None:
        """Takes those of one record."""

    def lines(self, report: Report) -> Iterator[str]:
        """The whole report, some lines at a time."""

    def close(self) -> None: ...
