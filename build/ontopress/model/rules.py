"""How a rule is declared: its id, severity, evidence, manual entry and mend all stand with its function."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping, MutableMapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from typing import Any, TypeVar

from ontopress.model.findings import Finding, Severity

_Function = TypeVar("_Function", bound=Callable[..., object])


class Judged(Enum):
    """What a family of rules looks at."""

    ONTOLOGY = auto()
    # The archive and the element tables as they are today, which a past release does not answer for.
    PROJECT = auto()
    WAIVERS = auto()
    RECORDS = auto()


class Mend(Enum):
    """Who mends a rule's findings."""

    BY_HAND = auto()
    # Plain `ontopress fix` makes the fixes that are marked safe, and `ontopress fix RULE` makes them all.
    SAFE = auto()
    # The fixes change the meaning, so only `ontopress fix RULE` makes them.
    ON_REQUEST = auto()


class About(Enum):
    """What a finding is about, by which it is known again in another version of the ontology."""

    EACH_RELATED_TERM = auto()
    # The related terms are only evidence, which may change while the fault stays.
    THE_TERM = auto()
    # Any member may be the one that is named.
    THE_GROUP = auto()
    # The finding's aspect lists the languages.
    EACH_LANGUAGE = auto()


@dataclass(frozen=True, eq=False)
class Rule:
    """The function's parameters name the evidence that it needs, and its docstring is its entry in the manual."""

    id: str
    severity: Severity
    judge: Callable[..., Iterable[Finding]]
    family: "Family"
    mend: Mend
    about: About
    # Style in an imported file is not the maintainer's to mend, but a gap in what was checked must be known.
    in_imports: bool
    # Whether a waiver may name any of a finding's terms, and not only the first.
    waived_by_related: bool

    @property
    def description(self) -> str:
        return " ".join((self.judge.__doc__ or "").split())

    @cached_property
    def parameters(self) -> Mapping[str, bool]:
        return _parameters(self.judge)

    @cached_property
    def needs(self) -> tuple[str, ...]:
        """The evidence that must be given, also for making what the family shares."""
        return tuple(dict.fromkeys(self.family.needs_of(self.parameters)))

    def run(self, evidence: MutableMapping[str, Any]) -> Iterator[Finding]:
        """What the family shares is added to the evidence, for its next rule."""
        for finding in self.judge(**self.family.arguments(self.parameters, evidence)):
            fix = finding.fix and replace(finding.fix, safe=finding.fix.safe and self.mend is Mend.SAFE)
            yield replace(finding, rule=finding.rule or self.id, severity=finding.severity or self.severity, fix=fix)


@dataclass(frozen=True, eq=False)
class Family:
    """The rules of one file. `order` is the family's place in the manual and in a report."""

    name: str
    order: int = 0
    judges: Judged = Judged.ONTOLOGY
    rules: list[Rule] = field(default_factory=list, repr=False)
    _shared: dict[str, Callable[..., object]] = field(default_factory=dict, repr=False)

    def rule(
        self,
        rule_id: str,
        severity: Severity,
        mend: Mend = Mend.BY_HAND,
        *,
        about: About = About.EACH_RELATED_TERM,
        in_imports: bool = False,
        waived_by_related: bool = False,
    ) -> Callable[[_Function], _Function]:
        def declare(judge: Any) -> Any:
            self.rules.append(Rule(rule_id, severity, judge, self, mend, about, in_imports, waived_by_related))
            return judge

        return declare

    def shared(self, make: _Function) -> _Function:
        """Declares evidence that is made once in a run, for the rules that have a parameter of the function's name."""
        self._shared[make.__name__] = make
        return make

    def needs_of(self, parameters: Mapping[str, bool]) -> Iterator[str]:
        for name, is_needed in parameters.items():
            if name in self._shared:
                yield from self.needs_of(_parameters(self._shared[name]))
            elif is_needed:
                yield name

    def arguments(self, parameters: Mapping[str, bool], evidence: MutableMapping[str, Any]) -> dict[str, Any]:
        for name in parameters:
            if name not in evidence and (make := self._shared.get(name)):
                evidence[name] = make(**self.arguments(_parameters(make), evidence))
        return {name: evidence[name] for name in parameters if name in evidence}


def _parameters(function: Callable[..., object]) -> dict[str, bool]:
    """Each name, and whether it is needed. One with a default is evidence that a rule can do without."""
    return {name: each.default is each.empty for name, each in inspect.signature(function).parameters.items()}
