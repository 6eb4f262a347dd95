"""All that a reviewer needs to know of a change: its meaning, its findings, the tests and the translations."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import msgspec

from ontopress.cache import checksum, recall, remember
from ontopress.checks.runner import rules_for
from ontopress.errors import OntopressError
from ontopress.formats.decoding import read_bytes
from ontopress.formats.graph import Blank, Graph, Literal, Node
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import NO_VERDICT, Finding, Skipped
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Judged
from ontopress.phrases import quoted
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.asking.test import TestRun, run_tests
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.building.new_findings import earlier_findings, key_of_result, only_in
from ontopress.pipeline.records.translate import trial_translations
from ontopress.pipeline.releasing.diff import Comparison, compare_sides, reasoner_process
from ontopress.pipeline.releasing.editions import translation_digest
from ontopress.pipeline.releasing.sides import SOURCES, ComparedSide, side_named
from ontopress.profiles.tables import table_cells
from ontopress.project.project import Project
from ontopress.releases.versions import Step
from ontopress.upstream.vocabularies import Upstream


class Retranslated(NamedTuple):
    """An example record that is translated otherwise. The statements are in words, and `left` counts the rest."""

    record: str
    to: str
    gained: tuple[str, ...]
    lost: tuple[str, ...]
    left: int
    left_before: int


class _Translated(NamedTuple):
    statements: list[str]
    left: int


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
    with side_named(base, project, from_branching=True) as before, reasoner_process(project, progress) as process:
        now = examine(project, progress, process)
        findings, earlier = now.report.findings, earlier_findings(now, before, progress, process)
        progress(f"Comparing with {before.title}")
        comparison = compare_sides(before, ComparedSide(SOURCES, project, now.ontology), project, process)
        tests = run_tests(project, now.ontology, now.upstream, progress, process)
        new = only_in(findings, (each for each in earlier if each.rule != NO_VERDICT))
        found = Review(comparison, _unwaived(new), _mended(now, before, earlier), now.report.skipped, tests)
        try:
            return replace(found, retranslated=tuple(_retranslated(now, comparison)))
        except OntopressError as error:
            return replace(found, untranslated=error.problems[0].cause)


def _unwaived(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(each for each in findings if not each.waived)


def _mended(now: Examination, before: ComparedSide, earlier: list[Finding]) -> tuple[Finding, ...]:
    """A finding that was not looked for is not mended, nor is one that comes of what a release did not archive."""
    unarchived = (Judged.WAIVERS,) if _is_known_whole(before) else (Judged.WAIVERS, Judged.PROJECT)
    unseen = {rule for each in now.report.skipped for rule in each.rules} | {each.id for each in rules_for(*unarchived)}
    return _unwaived(each for each in only_in(earlier, now.report.findings) if each.rule not in unseen)


def _is_known_whole(side: ComparedSide) -> bool:
    """An earlier ontopress archived neither the crosswalks nor the settings for translating."""
    return side.has_own_settings and (side.release is None or "translate" in side.release.record.settings)


def _retranslated(now: Examination, comparison: Comparison) -> Iterator[Retranslated]:
    """Today's examples go through both versions, so that only the ontology and the crosswalks make a difference."""
    today, before, diff = now.project, comparison.old, comparison.diff
    is_known = _is_known_whole(before)
    then = before.project if is_known else today
    is_only_reworded = (
        diff.step <= Step.PATCH and not diff.inputs and then.settings.translate == today.settings.translate
    )
    if is_only_reworded or not (paths := today.files(today.settings.site.examples, "site", "examples")):
        return
    prefixes = Prefixes(now.ontology.prefixes.namespaces, before.ontology.prefixes.namespaces)

    def translated(project: Project, ontology: Ontology, upstream: Upstream) -> dict[str, dict[str, _Translated]]:
        return {
            to: {name: _Translated(_in_words(output, prefixes), len(rest)) for name, (output, rest) in records.items()}
            for to, records in trial_translations(project, ontology, upstream, paths).items()
        }

    examples = [f"{path} {checksum(read_bytes(path))}" for path in paths]
    inputs = (*examples, repr(prefixes.namespaces), translation_digest(then), repr(table_cells(then)))
    key = key_of_result("translations", now, before, *inputs)
    if key and (known := recall(key)) is not None:
        was = msgspec.convert(known, dict[str, dict[str, _Translated]])
    else:
        upstream = before.upstream(today) if is_known else now.upstream
        was = translated(then, before.ontology, now.upstream if upstream.missing else upstream)
        if key:
            remember(key, was)
    current = translated(today, now.ontology, now.upstream)
    for to, record in sorted({(target, name) for each in (was, current) for target in each for name in each[target]}):
        old, new = (each.get(to, {}).get(record, _Translated([], 0)) for each in (was, current))
        if old != new:
            gained, lost = (tuple(Counter(a.statements) - Counter(b.statements)) for a, b in ((new, old), (old, new)))
            yield Retranslated(record, to, gained, lost, new.left, old.left)


def _in_words(graph: Graph, prefixes: Prefixes) -> list[str]:
    """Blank nodes are named by what is said of them, so with their names one change would look like many."""

    def word(node: Node) -> str:
        if isinstance(node, Literal):
            return quoted(node.text) + (
                f"^^{prefixes.curie(node.datatype)}" if node.datatype else node.language and f"@{node.language}"
            )
        return "[]" if isinstance(node, Blank) else "a" if node == RDF.type else prefixes.curie(node)

    return sorted(" ".join(map(word, triple)) for triple in graph)
