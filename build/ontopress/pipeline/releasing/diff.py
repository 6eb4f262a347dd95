"""Compares two states of an ontology: their statements, what follows from them, their pins and their profiles."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

from msgspec import structs

from ontopress.errors import OntopressError
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.owl.axioms import Axiom, Expr
from ontopress.model.naming import opaque_label
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.pipeline import Progress, Waiting, silent
from ontopress.pipeline.releasing.sides import SOURCES, ComparedSide, is_path, side_named
from ontopress.profiles.crosswalk import crosswalk_cells
from ontopress.profiles.tables import table_cells
from ontopress.project.project import Project, open_project
from ontopress.project.settings import ReasonerChoice, Settings, UpstreamSettings
from ontopress.reasoning.asking import Inquiry
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.releases import versions
from ontopress.releases.archive.releases import ArchivedRelease
from ontopress.releases.diff.compare import Change, Diff, compare
from ontopress.releases.diff.edits import visible
from ontopress.releases.diff.implied import Reasoned, is_plain_link
from ontopress.releases.versions import Step

# The columns that name a row of an element table, of a DCTAP table and of a crosswalk.
_ROW_NAMES = ("element", "propertyid", "property")

_Tables = Mapping[str, Sequence[tuple[str, ...]]]


@dataclass(frozen=True)
class Comparison:
    old: ComparedSide
    new: ComparedSide
    diff: Diff

    @property
    def next_version(self) -> str | None:
        """The lowest that can carry the change, if there is one and the old side has a version to count from."""
        if self.diff.step and versions.is_releasable(self.old.version):
            return versions.next_version(self.old.version, self.diff.step)
        return None


def diff(
    old: str | None = None,
    new: str | None = None,
    *,
    folder: Path | None = None,
    base: str | None = None,
    reasoner: str | None = None,
    progress: Progress = silent,
) -> Comparison:
    """Each side is a file, an archived version, a folder or a git revision.

    `old` defaults to the last release, and `new` to the sources.
    """
    today = _project_for(old, new, folder, base, reasoner)
    with ExitStack() as copies:
        before = copies.enter_context(side_named(old, today))
        after = ComparedSide(SOURCES, today) if new is None else copies.enter_context(side_named(new, today))
        if before.is_loose and after.is_loose and _only_one_found_an_import(before.ontology, after.ontology):
            before, after = (
                replace(each, source=replace(each.project, reads_catalogs=False)) for each in (before, after)
            )
        with reasoner_process(today, progress) as process:
            return compare_sides(before, after, today, process)


def changes_since(project: Project, ontology: Ontology, last: ArchivedRelease, progress: Progress = silent) -> Diff:
    sources = ComparedSide(SOURCES, project, ontology)
    with reasoner_process(project, progress) as process:
        return compare_sides(ComparedSide(last.version, last), sources, project, process).diff


def reasoner_process(project: Project, progress: Progress = silent) -> ReasonerProcess:
    return ReasonerProcess(project.settings.checks.time_limit, lambda doing: progress(Waiting(doing)))


def compare_sides(old: ComparedSide, new: ComparedSide, today: Project, process: ReasonerProcess) -> Comparison:
    """`today` chooses the reasoner. None is needed where the axioms are the same, or are all plain links."""
    ontologies, names = (old.ontology, new.ontology), new.project.settings.mappings.value_vocabularies
    linking = {iri for name in names if (iri := new.ontology.prefixes.expand(name))}
    axioms = [{axiom.expr for axiom in each.axioms} for each in ontologies]
    links_only = structs.replace(
        today.settings, checks=structs.replace(today.settings.checks, reasoner=ReasonerChoice.NONE)
    )
    needs_reasoner = axioms[0] != axioms[1] and not all(map(is_plain_link, axioms[0] | axioms[1]))
    reasoned = used = [_reasoned(each, today.settings, process) for each in ontologies if needs_reasoner]
    # What one side proves and the other cannot would look like a change.
    if axioms[0] != axioms[1] and (not reasoned or any(each.consequences.failure for each in reasoned)):
        used = [_reasoned(each, links_only, process) for each in ontologies]
    found = compare(*ontologies, linking=linking, loose=old.is_loose and new.is_loose, reasoned=used)
    inputs = tuple(_input_changes(old, new)) if old.has_own_settings and new.has_own_settings else ()
    return Comparison(old, new, replace(found, inputs=inputs, unproved=_why_unproved((old, new), reasoned)))


def short_name(
    iri: str, *ontologies: Ontology, as_code: Callable[[str], str] = str, as_text: Callable[[str], str] = str
) -> str:
    """A term as a reason for a step names it. The first of the ontologies is the newest."""
    if iri == ontologies[0].iri:
        return "the ontology"
    curie = next((each for each in ontologies if each.prefixes.split(iri)), ontologies[0]).curie(iri)
    label = opaque_label(iri, *ontologies)
    return as_code(curie) + (as_text(f' "{visible(label)}"') if label else "")


def _project_for(
    old: str | None, new: str | None, folder: Path | None, base: str | None, reasoner: str | None
) -> Project:
    """Two files or folders need no project. Without one, a revision stands for the other side's file as it was."""
    paths = [Path(each) for each in (old, new) if each and is_path(each)]
    if folder is None and len(paths) == 2:
        return open_project(None, paths[-1:], base=base, reasoner=reasoner)
    try:
        return open_project(folder, base=base, reasoner=reasoner)
    except OntopressError as error:
        if folder or error.problems[0].place or not (paths and old and new):
            raise
        return open_project(None, paths, base=base, reasoner=reasoner)


def _only_one_found_an_import(one: Ontology, other: Ontology) -> bool:
    """A copy of a file that has been taken away from its catalog has not lost the terms that it imports."""
    unresolved = [{iri for iri, _ in each.unresolved_imports} for each in (one, other)]
    return len(one.sources) != len(other.sources) and unresolved[0] != unresolved[1]


def _reasoned(ontology: Ontology, settings: Settings, process: ReasonerProcess) -> Reasoned:
    ask = Inquiry(ontology, settings, process)

    def proves(axioms: Sequence[Expr]) -> set[Expr]:
        answers = ask.follows([Axiom(each, (ontology.iri, RDF.type, OWL.Ontology)) for each in axioms])
        return {axiom.expr for answer in answers if answer.holds for axiom in answer.axioms}

    return Reasoned(ask.consequences(), proves)


def _why_unproved(sides: Sequence[ComparedSide], reasoned: Sequence[Reasoned]) -> str:
    found = [(side.title, each.consequences) for side, each in zip(sides, reasoned, strict=False)]
    for title, consequences in reversed(found):
        if consequences.failure:
            return f"only stated links were followed, since there is no verdict on {title}: {consequences.failure}"
    partial = [title for title, consequences in found if not consequences.is_complete]
    return f"more may follow from {listed(partial)} than the reasoner could prove" if partial else ""


def _input_changes(old: ComparedSide, new: ComparedSide) -> Iterator[Change]:
    yield from _pin_changes(old.project, new.project)
    yield from _table_changes("profile", table_cells(old.project), table_cells(new.project))
    # A release from before there were translations is built with today's.
    if all(side.release is None or side.release.record.translation for side in (old, new)):
        yield from _table_changes("crosswalk", crosswalk_cells(old.project), crosswalk_cells(new.project))


def _pin_changes(old: Project, new: Project) -> Iterator[Change]:
    def version(pin: UpstreamSettings, other: UpstreamSettings | None) -> str:
        if pin.version and (other is None or other.version != pin.version):
            return pin.version
        return f"{pin.version} with the checksum {listed(file.sha256[:8].lower() for file in pin.files)}".strip()

    before, after = ({pin.name: pin for pin in each.settings.upstream} for each in (old, new))
    for name in sorted(before.keys() | after.keys()):
        was, now = before.get(name), after.get(name)
        if was and now:
            if {file.sha256.lower() for file in was.files} != {file.sha256.lower() for file in now.files}:
                yield _input_change("pin", name, f"moved to {version(now, was)}, was {version(was, now)}")
        elif pin := was or now:
            yield _input_change("pin", name, f"{'added' if now else 'removed'} {pin.version}".strip())


def _table_changes(kind: str, before: _Tables, after: _Tables) -> Iterator[Change]:
    for name in sorted(before.keys() | after.keys()):
        if name not in before or name not in after:
            yield _input_change(kind, name, "added" if name in after else "removed")
        elif before[name] != after[name]:
            was, now = _rows_by_name(before[name]), _rows_by_name(after[name])
            rows = {
                "added": [row for row in now if row not in was],
                "changed": [row for row in now if row in was and was[row] != now[row]],
                "removed": [row for row in was if row not in now],
            }
            words = "; ".join(f"{how} {listed(names)}" for how, names in rows.items() if names)
            yield _input_change(kind, name, words or "its rows or columns are arranged otherwise")


def _rows_by_name(cells: Sequence[tuple[str, ...]]) -> dict[str, list[dict[str, str]]]:
    header = [cell.casefold() for cell in cells[0]] if cells else []
    found: dict[str, list[dict[str, str]]] = {}
    for row in cells[1:]:
        if filled := {column: cell for column, cell in zip(header, row, strict=False) if cell}:
            name = next((filled[column] for column in _ROW_NAMES if column in filled), next(iter(filled.values())))
            found.setdefault(name, []).append(filled)
    return found


def _input_change(kind: str, name: str, how: str) -> Change:
    return Change("", kind, visible(f"{kind} {name}: {how}"), (), (), Step.PATCH, f"a {kind} changed")
