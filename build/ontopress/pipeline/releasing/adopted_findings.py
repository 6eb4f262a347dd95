"""What the checks find in a release that was published elsewhere. It is recorded, and refuses nothing."""

import json
from dataclasses import replace
from pathlib import Path

from ontopress.checks import profile_rules, release_rules, waivers
from ontopress.errors import Place
from ontopress.model.findings import Finding, Report
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.releasing.published_file import PublishedFile
from ontopress.project.project import Project

FINDINGS = "findings.json"

# These judge today's archive, element tables and waivers.
_OF_TODAY = frozenset(rule.id for each in (profile_rules, release_rules, waivers) for rule in each.FAMILY.rules)


def examined(file: PublishedFile, archived: Path) -> Examination:
    """The file is named by its place in the archive, and not by where it lay on this machine."""
    examination = examine(file.project)
    was, now = Place.of(file.path.absolute()).file, Place.of(archived).file
    inner = file.project.relative(archived)

    def moved(place: Place | None) -> Place | None:
        return place._replace(file=now) if place and place.file == was else place

    def told_anew(finding: Finding) -> Finding:
        details = tuple(
            each._replace(text=each.text.replace(was, inner), place=moved(each.place)) for each in finding.details
        )
        message, mend = finding.message.replace(was, inner), finding.mend.replace(was, inner)
        return replace(finding, message=message, mend=mend, place=moved(finding.place), details=details)

    report, ontology = examination.report, examination.ontology
    skipped = (each._replace(rules=tuple(r for r in each.rules if r not in _OF_TODAY)) for each in report.skipped)
    report = replace(
        report,
        findings=tuple(told_anew(each) for each in report.findings if each.rule not in _OF_TODAY),
        skipped=tuple(each for each in skipped if each.rules),
        checked=tuple(rule for rule in report.checked if rule not in _OF_TODAY),
    )
    sources = tuple(each._replace(path=inner) for each in ontology.sources)
    modules = tuple(
        each._replace(name=ontology.name, title=ontology.name if each.title in file.path.name else each.title)
        for each in ontology.modules
    )
    warnings = tuple((rule, each._replace(cause=each.cause.replace(was, inner))) for rule, each in ontology.warnings)
    ontology = replace(ontology, sources=sources, modules=modules, warnings=warnings)
    return replace(examination, report=report, ontology=ontology)


def findings_file(project: Project, report: Report) -> bytes:
    findings = [
        {
            "rule": each.rule,
            "severity": each.severity,
            "term": each.term,
            "message": each.message,
            "file": project.relative(each.place.file) if each.place else None,
            "line": each.place.line if each.place else None,
            "waived": each.waived,
        }
        for each in report.findings
    ]
    return (json.dumps({"findings": findings}, indent=2, ensure_ascii=False) + "\n").encode()
