"""Load, reason and check: all that `check` does, and the first half of `build`."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ontopress.checks.runner import run_checks
from ontopress.formats.graph import Graph
from ontopress.model.findings import Report, Skipped
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.pipeline import Progress, Waiting, silent
from ontopress.project.merge import load
from ontopress.project.project import Project
from ontopress.project.settings import ReasonerChoice
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.reasoning.owl_profiles import profiles_of, violations
from ontopress.reasoning.reasoner import Reasoner
from ontopress.reasoning.upstream_extract import full_graph
from ontopress.reasoning.verdict import SWITCHED_OFF, Verdict
from ontopress.records.translating.declarations import ProjectTables
from ontopress.upstream.vocabularies import Upstream, cached_upstream


@dataclass(frozen=True)
class Examination:
    project: Project
    ontology: Ontology
    upstream: Upstream
    tables: ProjectTables
    verdict: Verdict
    upstream_verdict: Verdict | None
    report: Report

    @property
    def full(self) -> Graph | None:
        """What NAME-full holds besides the ontology; None where upstream was not reasoned with."""
        if self.upstream_verdict is None or self.upstream_verdict.why_no_hierarchy:
            return None
        return full_graph(self.ontology, self.upstream, self.verdict.inferred | self.upstream_verdict.inferred)


def examine(project: Project, progress: Progress = silent, process: ReasonerProcess | None = None) -> Examination:
    progress("Reading the sources")
    ontology = load(project)
    return examine_loaded(project, ontology, cached_upstream(project, ontology.prefixes), progress, process)


def examine_loaded(
    project: Project,
    ontology: Ontology,
    upstream: Upstream,
    progress: Progress = silent,
    process: ReasonerProcess | None = None,
) -> Examination:
    """The rules that need no verdict run while the reasoner works. A `process` that is given is left running."""
    is_reasoned = project.settings.checks.reasoner is not ReasonerChoice.NONE
    progress("Reasoning and checking" if is_reasoned else "Checking")
    with ReasonerProcess(project.settings.checks.time_limit, lambda doing: progress(Waiting(doing))) as own:
        reasoner = Reasoner(ontology, upstream, project.settings, process or own)
        profiles, tables = profiles_of(ontology), ProjectTables(project, ontology, upstream)
        report = run_checks(project, ontology, upstream, _verdicts(reasoner, upstream, is_reasoned), tables=tables)
        report = replace(report, profiles=profiles, remarks=(*report.remarks, _remark_on(profiles, ontology)))
        return Examination(project, ontology, upstream, tables, reasoner.alone, reasoner.with_upstream, report)


def _verdicts(reasoner: Reasoner, upstream: Upstream, is_reasoned: bool) -> dict[str, Callable[[], object]]:
    """What the rules may wait for, or why it cannot be had."""

    def upstream_verdict() -> Verdict | Skipped | None:
        if upstream.pins and reasoner.with_upstream is None:
            return Skipped((), "the ontology alone was not found consistent")
        return reasoner.with_upstream

    if not is_reasoned:
        return dict.fromkeys(("verdict", "upstream_verdict"), lambda: Skipped((), SWITCHED_OFF))
    return {"verdict": lambda: reasoner.alone, "upstream_verdict": upstream_verdict}


def _remark_on(profiles: tuple[str, ...], ontology: Ontology) -> str:
    if profiles:
        return f"the axioms are within OWL 2 {listed(profiles)}"
    (triple, _, reason), *others = violations(ontology, "DL")
    where = f" at {place}" if (place := ontology.graph.place(triple)) else ""
    more = f", and {len(others):,} more" if others else ""
    return f"the axioms are within none of OWL 2 EL, QL, RL and DL, because of the statement{where} ({reason}){more}"
