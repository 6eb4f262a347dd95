"""Runs the rules, and applies the project's severities and waivers to what they find."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from dataclasses import replace

from ontopress.checks import record_rules, waivers
from ontopress.checks.all_rules import ONTOLOGY_FAMILIES, RULES
from ontopress.checks.custom import custom_rules
from ontopress.checks.evidence.remembered_findings import RememberedFindings
from ontopress.errors import OntopressError, Problem, nearest
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import NO_VERDICT, Finding, Report, Severity, Skipped
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Rule
from ontopress.project.project import Project
from ontopress.project.translate_settings import TranslateSettings
from ontopress.upstream.vocabularies import Upstream

_GAPS = ("axiom-not-reasoned", "import-unresolved", "relative-iri")


def run_checks(
    project: Project, ontology: Ontology, upstream: Upstream, awaited: Mapping[str, Callable[[], object]]
) -> Report:
    """`awaited` is evidence that the reasoner is still working on; the rules that need it run last.

    A rule is skipped if any of its evidence is a `Skipped`.
    """
    policy = _Policy(project, ontology.prefixes)
    memory = RememberedFindings(project, ontology, upstream)
    if (known := memory.recall()) is None:
        _refuse_wrong_translation(project, ontology, upstream)
    rules = [*(rule for family in ONTOLOGY_FAMILIES for rule in family.rules), *policy.custom_rules]
    evidence = {"project": project, "ontology": ontology, "upstream": _if_whole(upstream), "pins": upstream}
    found: dict[Rule, list[Finding]] = {}
    reasons: dict[Rule, str] = {}
    for rule in sorted(rules, key=lambda rule: not awaited.keys().isdisjoint(rule.needs)):
        if lack := _gather(rule, evidence, awaited):
            reasons[rule] = lack.reason
        elif known is not None and _needs_only_pins(rule):
            found[rule] = known[rule.id]
        else:
            found[rule] = list(rule.run(evidence))
    if known is None:
        memory.keep({rule.id: findings for rule, findings in found.items() if _needs_only_pins(rule)})
    everything = [finding for rule in rules for finding in found.get(rule, ())]
    findings = [finding for finding in everything if not _is_other_peoples(finding, ontology)]
    unfinished = {rule.id for rule in reasons}
    if any(finding.rule == NO_VERDICT for finding in findings):
        unfinished |= {rule.id for rule in found if not awaited.keys().isdisjoint(rule.needs)}
    judged = {rule.id for rule in found} - unfinished - {rule.id for rule in record_rules.FAMILY.rules}
    about_waivers = {"waivers": policy.waivers, "findings": tuple(findings), "judged": judged}
    findings += [finding for rule in waivers.FAMILY.rules for finding in rule.run(about_waivers)]
    skipped = [
        Skipped(_ids(rule for rule in rules if reasons.get(rule) == reason), reason)
        for reason in dict.fromkeys(reasons.values())
    ]
    checked = _ids([*(rule for rule in rules if rule in found), *waivers.FAMILY.rules])
    return Report(policy.applied_to(findings), tuple(skipped), checked, tuple(upstream.remarks(ontology)))


def _needs_only_pins(rule: Rule) -> bool:
    others = set(rule.needs) - {"project", "ontology"}
    return bool(others) and others <= {"upstream", "pins"}


def grading(project: Project, prefixes: Prefixes) -> Callable[[Iterable[Finding]], tuple[Finding, ...]]:
    """Gives findings the project's severities and waivers, the gravest first."""
    return _Policy(project, prefixes).applied_to


def _refuse_wrong_translation(project: Project, ontology: Ontology, upstream: Upstream) -> None:
    """What `check` passes must build, and a build writes the translation."""
    if project.settings.translate != TranslateSettings():
        from ontopress.records.translating.declarations import read_declarations

        read_declarations(project, ontology, upstream)


def _is_other_peoples(finding: Finding, ontology: Ontology) -> bool:
    """A maintainer cannot mend the style of an imported file, but must know what was not read or reasoned with."""
    is_imported = finding.place is not None and finding.place.file in ontology.imported_files
    return is_imported and finding.severity is not Severity.ERROR and finding.rule not in _GAPS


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
        self.waivers = waivers.Waivers(project, prefixes)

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
