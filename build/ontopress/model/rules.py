"""How a rule is declared."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from ontopress.model.findings import Finding, Severity

_Judge = TypeVar("_Judge", bound=Callable[..., Iterable[Finding]])


@dataclass(frozen=True)
class Rule:
    """The function's parameters name the evidence that it needs, and its docstring is its entry in the manual."""

    id: str
    severity: Severity
    judge: Callable[..., Iterable[Finding]]

    @property
    def description(self) -> str:
        return " ".join((self.judge.__doc__ or "").split())

    @cached_property
    def needs(self) -> tuple[str, ...]:
        return tuple(inspect.signature(self.judge).parameters)

    def run(self, evidence: Mapping[str, object]) -> Iterator[Finding]:
        for finding in self.judge(*(evidence[name] for name in self.needs)):
            yield replace(finding, rule=finding.rule or self.id, severity=finding.severity or self.severity)


@dataclass(frozen=True)
class Family:
    name: str
    rules: list[Rule] = field(default_factory=list)

    def rule(self, rule_id: str, severity: Severity) -> Callable[[_Judge], _Judge]:
        def declare(judge: _Judge) -> _Judge:
            self.rules.append(Rule(rule_id, severity, judge))
            return judge

        return declare
