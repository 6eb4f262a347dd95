"""Runs the rules."""

from collections.abc import Callable, Mapping

from ontopress.checks import mappings, modelling, profiles, reasoning, release, structure, text
from ontopress.checks import upstream as upstream_rules
from ontopress.model.findings import Finding, Report, Skipped
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.upstream.vocabularies import Upstream

FAMILIES = tuple(
    each.FAMILY for each in (structure, text, modelling, mappings, release, profiles, reasoning, upstream_rules)
)


def run_checks(
    project: Project, ontology: Ontology, upstream: Upstream, awaited: Mapping[str, Callable[[], object]]
) -> Report:
    """`awaited` is evidence that the reasoner is still working on; the rules that need it run last."""
    evidence: dict[str, object] = {"project": project, "ontology": ontology, "upstream": upstream}
    findings: list[Finding] = []
    checked, skipped = [], []
    for rule in (rule for family in FAMILIES for rule in family.rules):
        if upstream.missing and "upstream" in rule.needs:
            skipped.append(rule.id)
            continue
        evidence |= {name: awaited[name]() for name in rule.needs if name not in evidence}
        findings += rule.run(evidence)
        checked.append(rule.id)
    reason = "no copy of upstream; run `ontopress fetch`"
    return Report(tuple(findings), (Skipped(tuple(skipped), reason),) if skipped else (), tuple(checked))
