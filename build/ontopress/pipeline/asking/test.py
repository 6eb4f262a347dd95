"""Runs a project's tests of its ontology. Each file is one test."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.formats.reading import ONTOLOGY_ENDINGS, plain_name
from ontopress.formats.sheets.table import SHEET_ENDINGS
from ontopress.model.findings import Detail
from ontopress.model.ontology import Ontology
from ontopress.phrases import counted, listed
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.asking.asked_ontology import AskedOntology, opened_for_asking
from ontopress.pipeline.asking.expectations import axiom_failures, query_failures, rows_file
from ontopress.pipeline.asking.query import SPARQL_ENDINGS
from ontopress.project.project import CATALOG_FILE, Project
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.upstream.vocabularies import Upstream

_ENDINGS = (*SPARQL_ENDINGS, *ONTOLOGY_ENDINGS, *SHEET_ENDINGS)
_FAULTS_TOLD = 20


@dataclass(frozen=True)
class TestOutcome:
    """How one test went. A failure's `reason` says which axiom or row is at fault, and `details` say why."""

    file: str
    passed: bool
    reason: str = ""
    place: Place | None = None
    details: tuple[Detail, ...] = ()
    is_unreadable: bool = False


@dataclass(frozen=True)
class TestRun:
    """`remarks` say what the reasoner never saw."""

    outcomes: tuple[TestOutcome, ...] = ()
    remarks: tuple[str, ...] = ()

    @property
    def failed(self) -> tuple[TestOutcome, ...]:
        return tuple(each for each in self.outcomes if not each.passed)


def test(project: Project, named: Sequence[Path] = (), progress: Progress = silent) -> TestRun:
    """The files and folders that are named; by default the project's tests/."""
    files = [each for path in named for each in _tests_at(path)] if named else _own_tests(project)
    if not files:
        where = listed(Place.of(each).file for each in named or [project.root / project.settings.checks.tests])
        raise OntopressError(f"there are no tests in {where}", mend="put there a file of axioms that must follow")
    with opened_for_asking(project, progress) as asked:
        return _run(project, list(dict.fromkeys(files)), asked)


def run_tests(
    project: Project,
    ontology: Ontology,
    upstream: Upstream,
    progress: Progress = silent,
    process: ReasonerProcess | None = None,
) -> TestRun:
    """The project's own tests, if it has any, on sources that are read already."""
    if not (files := _own_tests(project)):
        return TestRun()
    progress("Testing")
    with opened_for_asking(project, progress, ontology, upstream, process) as asked:
        return _run(project, files, asked)


def _own_tests(project: Project) -> list[Path]:
    folder = project.settings.checks.tests
    return _tests_at(project.root / folder) if project.file and folder and (project.root / folder).is_dir() else []


def _tests_at(path: Path) -> list[Path]:
    """In a folder, a query's expected rows are no test, nor are notes and hidden files."""
    if not path.exists():
        raise OntopressError("there is no such file or folder", Place.of(path), "correct the name")
    if not path.is_dir():
        queries = (each for each in map(path.with_suffix, SPARQL_ENDINGS) if rows_file(each) == path)
        return [next(filter(Path.is_file, queries), path)]
    files = [
        each
        for each in sorted(path.rglob("*"), key=Path.as_posix)
        if each.is_file() and _ending(each) in _ENDINGS and each.name != CATALOG_FILE
        if not any(part.startswith((".", "~$")) for part in each.relative_to(path).parts)
    ]
    expected = {rows_file(each) for each in files if _ending(each) in SPARQL_ENDINGS}
    return [each for each in files if each not in expected]


def _ending(path: Path) -> str:
    return plain_name(path).suffix.lower()


def _run(project: Project, files: Sequence[Path], asked: AskedOntology) -> TestRun:
    return TestRun(tuple(_outcome(project, path, asked) for path in files), asked.gaps())


def _outcome(project: Project, path: Path, asked: AskedOntology) -> TestOutcome:
    here = Place.of(path)
    try:
        if any(path.resolve() == (project.root / each.path).resolve() for each in asked.sources.sources):
            raise OntopressError("the test is also a source, so it would prove itself", here, "narrow `sources`")
        failures = list((query_failures if _ending(path) in SPARQL_ENDINGS else axiom_failures)(path, asked))
    except OntopressError as error:
        cause, place, mend = error.problems[0]
        advice = (Detail(f"mend: {mend}"),) if mend else ()
        return TestOutcome(here.file, False, cause, place or here, advice, is_unreadable=True)
    if not failures:
        return TestOutcome(here.file, True)
    first, *others = failures[:_FAULTS_TOLD]
    details = (*first.details, *(line for each in others for line in (Detail(each.text, each.place), *each.details)))
    more = f", and {counted(len(failures) - 1, 'more failure')}" if others else ""
    return TestOutcome(here.file, False, first.text + more, first.place or here, details)
