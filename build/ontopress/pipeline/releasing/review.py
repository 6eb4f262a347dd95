"""All that a reviewer needs to know of a change: its meaning, its findings, the tests and the translations."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from msgspec import structs

from ontopress.checks.runner import rules_for
from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Literal, Node
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import NO_VERDICT, Finding, Skipped
from ontopress.model.rules import Judged
from ontopress.phrases import quoted
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.asking.test import TestRun, run_tests
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.building.new_findings import earlier_findings, only_in
from ontopress.pipeline.records.translate import trial_translations
from ontopress.pipeline.releasing.diff import Comparison, compare_sides
from ontopress.pipeline.releasing.sides import SOURCES, ComparedSide, side_named
from ontopress.project.project import Project


class Retranslated(NamedTuple):
    """An example record that is translated otherwise. The statements are in words, and `left` counts the rest."""

    record: str
    to: str
    gained: tuple[str, ...]
    lost: tuple[str, ...]
    left: int
    left_before: int


@dataclass(frozen=True)
class Review:
    """Waived findings are neither `new` nor `mended`. `untranslated` says why translations could not be compared."""

    comparison: Comparison
    new: tuple[Finding, ...]
    mended: tuple[Finding, ...]
    skipped: tuple[Skipped, ...]
    tests: TestRun
    retranslated: tuple[Retranslated, ...] = ()
    untranslated: str = ""


def review(project: Project, base: str | None = None, progress: Progress = silent) -> Review:
    """`base` is a git revision, a version or a folder; by default the last release."""
    with side_named(base, project, from_branching=True) as before:
        now = examine(project, progress)
        findings, earlier = now.report.findings, earlier_findings(now, before, progress)
        progress(f"Comparing with {before.title}")
        comparison = compare_sides(before, ComparedSide(SOURCES, project, now.ontology), project, progress)
        tests = run_tests(project, now.ontology, now.upstream, progress)
        new = only_in(findings, (each for each in earlier if each.rule != NO_VERDICT))
        found = Review(comparison, _unwaived(new), _mended(now, earlier), now.report.skipped, tests)
        try:
            return replace(found, retranslated=_retranslated(now, before))
        except OntopressError as error:
            return replace(found, untranslated=error.problems[0].cause)


def _unwaived(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(each for each in findings if not each.waived)


def _mended(now: Examination, earlier: list[Finding]) -> tuple[Finding, ...]:
    """A finding that was not looked for is not mended, nor is one about today's waivers."""
    unseen = {rule for each in now.report.skipped for rule in each.rules} | {
        each.id for each in rules_for(Judged.WAIVERS)
    }
    return _unwaived(each for each in only_in(earlier, now.report.findings) if each.rule not in unseen)


def _retranslated(now: Examination, before: ComparedSide) -> tuple[Retranslated, ...]:
    """Today's examples go through both versions, so that only the ontology and the crosswalks make a difference."""
    today = now.project
    if not (paths := today.files(today.settings.site.examples, "site", "examples")):
        return ()
    then, upstream = before.project, before.upstream(today)
    if before.release and "translate" not in before.release.record.settings:
        # An earlier ontopress did not archive these settings.
        then = replace(then, settings=structs.replace(then.settings, translate=today.settings.translate))
    was = trial_translations(then, before.ontology, now.upstream if upstream.missing else upstream, paths)
    translated = trial_translations(today, now.ontology, now.upstream, paths)
    prefixes = Prefixes(now.ontology.prefixes.namespaces, before.ontology.prefixes.namespaces)
    found = []
    for to, record in sorted({(key, name) for each in (was, translated) for key in each for name in each[key]}):
        sides = (each.get(to, {}).get(record, (Graph(), Graph())) for each in (was, translated))
        (old, old_rest), (new, new_rest) = ((_in_words(output, prefixes), len(rest)) for output, rest in sides)
        if old != new or old_rest != new_rest:
            found.append(
                Retranslated(record, to, tuple(sorted(new - old)), tuple(sorted(old - new)), new_rest, old_rest)
            )
    return tuple(found)


def _in_words(graph: Graph, prefixes: Prefixes) -> Counter[str]:
    """Blank nodes are named by what is said of them, so with their names one change would look like many."""

    def word(node: Node) -> str:
        if isinstance(node, Literal):
            return quoted(node.text) + (
                f"^^{prefixes.curie(node.datatype)}" if node.datatype else node.language and f"@{node.language}"
            )
        return "[]" if isinstance(node, Blank) else "a" if node == RDF.type else prefixes.curie(node)

    return Counter(" ".join(map(word, triple)) for triple in graph)
