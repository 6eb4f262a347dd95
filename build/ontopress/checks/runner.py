"""Finds the rules, runs them, and applies the project's severities and waivers to what they find."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from dataclasses import replace
from importlib import import_module
from pkgutil import iter_modules

from ontopress import checks
from ontopress.checks.custom import custom_rules
from ontopress.checks.waiver_rules import Waivers
from ontopress.errors import OntopressError, Problem, nearest
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import NO_VERDICT, Detail, Finding, Report, Severity, Skipped
from ontopress.model.naming import with_labels
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family, Judged, Rule
from ontopress.project.project import Project
from ontopress.upstream.vocabularies import Upstream


def _families() -> list[Family]:
    """A file of this folder whose name ends in `_rules` holds one family."""
    names = [each.name for each in iter_modules(checks.__path__, f"{checks.__name__}.")]
    found = [import_module(name).FAMILY for name in names if name.endswith("_rules")]
    return sorted(found, key=lambda family: family.order)


FAMILIES = _families()
# Where two families share an id, the first one's rule stands for it.
RULES = {rule.id: rule for family in reversed(FAMILIES) for rule in family.rules}


def rules_for(*judged: Judged) -> list[Rule]:
    """In the order of the manual."""
    return [rule for family in FAMILIES if family.judges in judged for rule in family.rules]


def run_checks(
    project: Project,
    ontology: Ontology,
    upstream: Upstream,
    awaited: Mapping[str, Callable[[], object]],
    **shared: object,
) -> Report:
    """`awaited` is evidence that the reasoner is still working on; the rules that need it run last.

    A rule is skipped if any of its evidence is a `Skipped`. `shared` is what a family need not make for itself.
    """
    policy = _Policy(project, ontology.prefixes)
    rules = [*rules_for(Judged.ONTOLOGY, Judged.PROJECT), *policy.custom_rules]
    waiting = {rule for rule in rules if not awaited.keys().isdisjoint(rule.needs)}
    evidence = {"project": project, "ontology": ontology, "upstream": _if_whole(upstream), "pins": upstream}
    evidence |= shared
    found: dict[Rule, list[Finding]] = {}
    reasons: dict[Rule, str] = {}
    for rule in sorted(rules, key=waiting.__contains__):
        if lack := _gather(rule, evidence, awaited):
            reasons[rule] = lack.reason
        else:
            found[rule] = list(rule.run(evidence))
    findings = [each for rule in rules for each in found.get(rule, ()) if not _is_other_peoples(each, ontology)]
    unfinished = waiting if any(finding.rule == NO_VERDICT for finding in findings) else set()
    judged = {rule.id for rule in found.keys() - unfinished} - set(_ids(rules_for(Judged.RECORDS)))
    evidence |= {"waivers": policy.waivers, "findings": tuple(findings), "judged": judged}
    findings += [finding for rule in rules_for(Judged.WAIVERS) for finding in rule.run(evidence)]
    skipped = [
        Skipped(_ids(rule for rule in rules if reasons.get(rule) == reason), reason)
        for reason in dict.fromkeys(reasons.values())
    ]
    checked = _ids([*(rule for rule in rules if rule in found), *rules_for(Judged.WAIVERS)])
    findings = [_labelled(finding, ontology, upstream.ontology) for finding in findings]
    return Report(policy.applied_to(findings), tuple(skipped), checked, tuple(upstream.remarks(ontology)))


def needs_reasoner(rule: Rule) -> bool:
    """A waiver can be judged only by what all the other rules find."""
    return not {"verdict", "upstream_verdict", "findings"}.isdisjoint(rule.needs)


def grading(project: Project, prefixes: Prefixes) -> Callable[[Iterable[Finding]], tuple[Finding, ...]]:
    """Gives findings the project's severities and waivers, the gravest first."""
    return _Policy(project, prefixes).applied_to


def _is_other_peoples(finding: Finding, ontology: Ontology) -> bool:
    if finding.place is None or finding.place.file not in ontology.imported_files:
        return False
    return finding.severity is not Severity.ERROR and not (finding.rule in RULES and RULES[finding.rule].in_imports)


def _labelled(finding: Finding, *ontologies: Ontology) -> Finding:
    """With the label beside each opaque id. The mend repeats none, since it may be a statement to copy."""
    told: set[str] = set()
    message, details = with_labels(finding.message, told, *ontologies), []
    for text, place in finding.details:
        details.append(Detail(with_labels(text, in_this_line := set[str](), *ontologies), place))
        told |= in_this_line
    return replace(finding, message=message, details=tuple(details), mend=with_labels(finding.mend, told, *ontologies))


def _ids(rules: Iterable[Rule]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(rule.id for rule in rules))


def _if_whole(upstream: Upstream) -> object:
    if not upstream.missing:
        return upstream
    names = ", ".join(pin.name for pin in upstream.missing)
    if all(file.path for pin in upstream.missing for file in pin.files):
        return Skipped((), f"the project's copy of {names} is missing or altered; restore it from version control")
    return Skipped((), f"no copy of {names}; run `ontopress fetch`")


def _gather(rule: Rule, evidence: dict[str, object], awaited: Mapping[str, Callable[[], object]]) -> Skipped | None:
    """Adds what the rule needs to the evidence, and stops at the first thing that cannot be had."""
    for name in sorted(rule.needs, key=lambda name: name in awaited):
        if name not in evidence:
            evidence[name] = awaited[name]()
        if isinstance(lack := evidence[name], Skipped):
            return lack
    return None


class _Policy:
    """What the project file says of the rules."""

    def __init__(self, project: Project, prefixes: Prefixes) -> None:
        self.custom_rules = custom_rules(project, RULES.keys())
        if problems := list(_faults_in_settings(project, {*RULES, *(rule.id for rule in self.custom_rules)})):
            raise OntopressError.listing(problems)
        self.severities = project.settings.checks.severity
        self.waivers = Waivers(project, prefixes, RULES)

    def applied_to(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        graded = [
            replace(finding, severity=self.severities[finding.rule]) if finding.rule in self.severities else finding
            for finding in map(self.waivers.applied_to, findings)
        ]
        # Within a severity the order stays, since a rule may put causes before their effects.
        return tuple(finding for severity in Severity for finding in graded if finding.severity is severity)


def _faults_in_settings(project: Project, known: Set[str]) -> Iterator[Problem]:
    severities = project.settings.checks.severity
    mentions: list[tuple[str, tuple[str | int, ...], bool]] = [
        *((rule, ("checks", "severity", rule), level is not Severity.ERROR) for rule, level in severities.items()),
        *((waiver.rule, ("waiver", index, "rule"), False) for index, waiver in enumerate(project.settings.waiver)),
    ]
    for rule, key, softens in mentions:
        if rule not in known:
            guess = nearest(rule, known)
            mend = f'did you mean "{guess}"?' if guess else "use one of " + ", ".join(sorted(known))
            yield Problem(f'there is no rule "{rule}"', project.place(*key), mend)
        elif rule == NO_VERDICT and softens:
            yield Problem(
                f"{NO_VERDICT} cannot be lowered: it means that the ontology was not checked",
                project.place(*key),
                "remove this entry; raise time-limit under [checks], or waive the rule with a reason",
            )
