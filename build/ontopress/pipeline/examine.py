"""Load, reason and check: all that `check` does, and the first half of `build`."""

from dataclasses import dataclass

from ontopress.checks.runner import run_checks
from ontopress.model.findings import Report
from ontopress.model.ontology import Ontology
from ontopress.pipeline.progress import Progress, silent
from ontopress.project.merge import load
from ontopress.project.project import Project
from ontopress.reasoning.verdict import Verdict
from ontopress.upstream.vocabularies import Upstream, cached_upstream


@dataclass(frozen=True)
class Examination:
    project: Project
    ontology: Ontology
    upstream: Upstream
    verdict: Verdict
    report: Report


def examine(project: Project, progress: Progress = silent) -> Examination:
    progress("Reading the sources")
    ontology = load(project)
    upstream = cached_upstream(project, ontology.prefixes)
    progress("Reasoning and checking")
    verdict = Verdict()
    report = run_checks(project, ontology, upstream, {"verdict": lambda: verdict})
    return Examination(project, ontology, upstream, verdict, report)
