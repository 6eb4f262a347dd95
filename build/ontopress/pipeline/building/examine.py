"""Load, reason and check: all that `check` does, and the first half of `build`."""

from collections.abc import Callable
from dataclasses import dataclass

from ontopress.checks.runner import run_checks
from ontopress.formats.graph import Graph
from ontopress.model.findings import Report, Skipped
from ontopress.model.ontology import Ontology
from ontopress.pipeline.progress import Progress, silent
from ontopress.project.merge import load
from ontopress.project.project import Project
from ontopress.project.settings import ReasonerChoice
from ontopress.reasoning.engines.messages import Answer
from ontopress.reasoning.input.upstream_extract import full_graph
from ontopress.reasoning.reasoner import Reasoner
from ontopress.reasoning.verdict import SWITCHED_OFF, Verdict
from ontopress.upstream.vocabularies import Upstream, cached_upstream


@dataclass(frozen=True)
class Examination:
    project: Project
    ontology: Ontology
    upstream: Upstream
    verdict: Verdict
    upstream_verdict: Verdict | None
    report: Report

    @property
    def full(self) -> Graph | None:
        """What NAME-full holds besides the ontology; None where upstream was not reasoned with."""
        if self.upstream_verdict is None or self.upstream_verdict.why_no_hierarchy:
            return None
        return full_graph(self.ontology, self.upstream, self.verdict.inferred | self.upstream_verdict.inferred)


def examine(
    project: Project, progress: Progress = silent, meanwhile: Callable[[], object] = lambda: None
) -> Examination:
    """`meanwhile` is work for the time in which the rules would only wait for the reasoner."""
    progress("Reading the sources")
    ontology = load(project)
    return examine_loaded(project, ontology, cached_upstream(project, ontology.prefixes), progress, meanwhile)


def examine_loaded(
    project: Project,
    ontology: Ontology,
    upstream: Upstream,
    progress: Progress = silent,
    meanwhile: Callable[[], object] = lambda: None,
) -> Examination:
    if project.settings.checks.reasoner is ReasonerChoice.NONE:
        progress("Checking")
        skipped = dict.fromkeys(("verdict", "upstream_verdict"), lambda: Skipped((), SWITCHED_OFF))
        report = run_checks(project, ontology, upstream, skipped)
        return Examination(project, ontology, upstream, Verdict(ontology, Answer(failure=SWITCHED_OFF)), None, report)
    progress("Reasoning and checking")
    with Reasoner(ontology, upstream, project.settings) as reasoner:

        def verdict() -> Verdict:
            meanwhile()
            return reasoner.alone

        def upstream_verdict() -> Verdict | Skipped | None:
            if upstream.pins and reasoner.with_upstream is None:
                return Skipped((), "the ontology alone was not found consistent")
            return reasoner.with_upstream

        awaited = {"verdict": verdict, "upstream_verdict": upstream_verdict}
        report = run_checks(project, ontology, upstream, awaited)
        return Examination(project, ontology, upstream, reasoner.alone, reasoner.with_upstream, report)
