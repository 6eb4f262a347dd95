"""The outcome of a comparison."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ontopress.release.versions import Step

_BRIEF = 100


class Change(NamedTuple):
    """`text` is the change in words. `now` and `was` are the values gained and lost, in full."""

    predicate: str
    aspect: str
    text: str
    now: tuple[str, ...]
    was: tuple[str, ...]
    step: Step
    reason: str

    @property
    def brief(self) -> str:
        """The words if they are few, else only what they are about."""
        return self.text if len(self.text) <= _BRIEF else self.aspect


class Reason(NamedTuple):
    step: Step
    text: str
    terms: tuple[str, ...]


@dataclass(frozen=True)
class Diff:
    """Changes to the header, and axioms that belong to no term, stand under the ontology's IRI."""

    added: tuple[str, ...]
    removed: tuple[str, ...]
    deprecated: tuple[str, ...]
    changed: Mapping[str, tuple[Change, ...]]
    removed_labels: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    @property
    def reasons(self) -> list[Reason]:
        """Why a step is needed, the gravest first."""
        terms: dict[tuple[Step, str], dict[str, None]] = {
            (Step.MAJOR, "a term is removed"): dict.fromkeys(self.removed),
            (Step.MINOR, "a term is added"): dict.fromkeys(self.added),
            (Step.MINOR, "a term is deprecated"): dict.fromkeys(self.deprecated),
        }
        for term, changes in self.changed.items():
            for change in changes:
                terms.setdefault((change.step, change.reason), {})[term] = None
        reasons = [Reason(step, text, tuple(found)) for (step, text), found in terms.items() if found]
        return sorted(reasons, key=lambda reason: -reason.step)

    @property
    def step(self) -> Step:
        return max((reason.step for reason in self.reasons), default=Step.NONE)
