"""The edits of one command to a project, before any file is written."""

import difflib
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ontopress.editing.editable_file import EditableFile
from ontopress.editing.file_changes import FileChanges, SourceText, UneditableError, lines_of
from ontopress.editing.protection import refuse_protected
from ontopress.editing.sheets.cell_grid import workbook_as_text
from ontopress.editing.statement_edits import StatementEdits, Surroundings
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Node, Resource
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.sheets.table import ZIP
from ontopress.formats.turtle.writer import write_turtle
from ontopress.model.findings import Detail, Finding, Fix
from ontopress.model.habits import LABELS
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.project.project_file import ProjectFileEdit

# Every fix is proved by reading its file again, so a report with many of them in large files gets only the first.
MAX_PROVED_BYTES = 4 << 20


class HandEdits(NamedTuple):
    """A file that ontopress cannot edit, why not, and what has to be done in it."""

    place: Place
    reason: str
    steps: tuple[Detail, ...]


@dataclass
class Draft:
    """`done` says what the edits come to. `decisions` are the uses that are left for the maintainer."""

    project: Project
    ontology: Ontology
    changes: FileChanges = field(default_factory=FileChanges)
    by_hand: list[HandEdits] = field(default_factory=list)
    done: list[str] = field(default_factory=list)
    decisions: list[Detail] = field(default_factory=list)

    @cached_property
    def modules(self) -> dict[Path, EditableFile]:
        """The sources as they will be. An imported file is somebody else's, and is not among them."""
        paths = (Path(os.path.normpath(self.project.root / each.path)) for each in self.ontology.sources)
        return {path: self.source(path) for path in paths if Place.of(path).file not in self.ontology.imported_files}

    @cached_property
    def _around(self) -> Surroundings:
        return Surroundings(self.project, self.ontology.prefixes.namespaces, self.ontology.graph)

    def source(self, path: Path) -> EditableFile:
        settings = self.project.settings.ontology
        prefixes = self.ontology.prefixes.namespaces
        source = EditableFile(path, self.changes.read(path), settings.base, prefixes, around=self._around)
        if source.syntax:
            return source
        return replace(
            source, base=settings.base or next(iter(settings.namespaces), None), columns=self.project.column_map(path)
        )

    def shares(self, edits: StatementEdits, home: Path | None = None) -> Iterator[tuple[EditableFile, StatementEdits]]:
        """Each module that the edits touch, with its part of them. New statements go to `home`, or to their term's."""
        new = Graph(edits.added)
        homes = {subject: home or self._home(subject) for subject in new.descriptions if isinstance(subject, str)}
        # A template names terms by their labels, wherever those are stated.
        changes_names = bool(edits.renamed) or any(
            each[1] in LABELS for each in (*edits.replaced, *edits.removed, *edits.added)
        )
        for path, module in list(self.modules.items()):
            share = replace(edits, added=list(new.extract(each for each in homes if homes[each] == path)))
            share = self._in_own_header(share, module.graph)
            if share.touches(module.graph) or (module.is_template and changes_names):
                yield module, share

    def _in_own_header(self, edits: StatementEdits, graph: Graph) -> StatementEdits:
        """Merging moves what the modules' headers say to the one header."""
        replaced, removed = dict(edits.replaced), set(edits.removed)
        for header in graph.typed(OWL.Ontology):
            for triple in graph.statements(header):
                if (merged := (self.ontology.iri, *triple[1:])) in edits.replaced:
                    replaced[triple] = (header, *edits.replaced[merged][1:])
                elif merged in edits.removed:
                    removed.add(triple)
        return replace(edits, replaced=replaced, removed=removed)

    def can_reach(self, fix: Fix) -> bool:
        """False if all that it changes is in imported files."""
        graph = self.ontology.graph
        changed = [*(old for old, _ in fix.replaced), *fix.removed]
        changed += [triple for head, _ in fix.extended for triple in graph.statements(head)]
        return not changed or not all(map(self.ontology.is_imported, changed))

    def _home(self, subject: str) -> Path:
        """The module that declares the term; else one that describes it, or that mentions it."""

        def claim(path: Path) -> tuple[bool, bool, int, bool]:
            graph = self.modules[path].graph
            return (
                not self.modules[path].is_mapping_set,
                RDF.type in graph.about(subject),
                len(graph.about(subject)),
                subject in graph.iris,
            )

        return max(self.modules, key=claim)

    def edit_modules(self, edits: StatementEdits, home: Path | None = None) -> None:
        after = Surroundings(self.project, self.ontology.prefixes.namespaces, self.ontology.graph, edits)
        for module, share in self.shares(edits, home):
            self.modules[module.path] = self.edit(module, share, after)

    def edit(self, source: EditableFile, edits: StatementEdits, after: Surroundings | None = None) -> EditableFile:
        try:
            edited = source.edited(edits, after)
        except UneditableError as reason:
            self.by_hand.append(HandEdits(source.place, str(reason), tuple(self._steps(source, edits))))
            return source
        self.put(source.path, edited.content)
        return edited

    def put(self, path: Path, content: bytes) -> None:
        if content == self.changes.read(path):
            return
        refuse_protected(self.project, path)
        as_text, place = None, Place.of(path)
        if content.startswith(ZIP):
            as_text = (workbook_as_text(self.changes.read(path), place), workbook_as_text(content, place))
        self.changes.put(path, content, as_text)

    def remove_waivers(self, findings: Iterable[Finding]) -> None:
        """Takes out of the project file the waivers, and the terms in them, that the findings call unused."""
        project, unused = self.project, {(finding.term, finding.place) for finding in findings}
        if project.file is None:
            return
        edit = ProjectFileEdit(self.changes.read(project.file), Place.of(project.file))
        for index, waiver in reversed(list(enumerate(project.settings.waiver))):
            gone = [
                at
                for at, name in enumerate(waiver.terms)
                if (self.ontology.prefixes.expand(name), project.place("waiver", index, "terms", name)) in unused
            ]
            if len(gone) < len(waiver.terms):
                for at in reversed(gone):
                    edit.remove("waiver", index, "terms", at)
            elif waiver.terms or (None, project.place("waiver", index, "rule")) in unused:
                edit.remove("waiver", index)
        self.put(project.file, edit.content())

    def renaming_steps(self, renamed: Mapping[str, str]) -> list[Detail]:
        curie = self.ontology.curie
        return [Detail(f"write {curie(new)} for {curie(old)} wherever it stands") for old, new in renamed.items()]

    def _steps(self, source: EditableFile, edits: StatementEdits) -> Iterator[Detail]:
        graph, curie = source.graph, self.ontology.curie
        yield from self.renaming_steps({old: new for old, new in edits.renamed.items() if old in graph.iris})
        for triple in (each for each in graph if each in edits.replaced or each in edits.removed):
            before, after = edits.with_new_names(triple), edits.outcome(triple)
            if before and before != after and (after or isinstance(triple[0], str)):
                said = self.statement(graph, *before)
                step = f"change {said} to {self.statement(graph, *after)}" if after else f"remove {said}"
                yield Detail(step, graph.place(triple))
        for head, members in edits.extended.items():
            if graph.about(head):
                yield Detail(f"add {', '.join(map(curie, members))} to this union", graph.place_of(head))
        new_graph = Graph(edits.added)
        yield from (Detail(f"add {self.statement(new_graph, *each)}") for each in new_graph if isinstance(each[0], str))

    def statement(self, graph: Graph, subject: Resource, predicate: str, value: Node) -> str:
        """In Turtle, on one line."""
        below = graph.extract([value] if isinstance(value, Blank) else [])
        turtle = write_turtle(Graph([("", predicate, value), *below]), self.ontology.prefixes, declare_prefixes=False)
        pair = " ".join(line.strip() for line in turtle.splitlines()).removeprefix("<>").removesuffix(".").strip()
        return f"{self.ontology.curie(subject)} {pair}" if isinstance(subject, str) else f"[ {pair} ]"


class LineEdit(NamedTuple):
    """The text that takes the place of the lines from `first` up to, and without, `end`."""

    file: str
    first: int
    end: int
    text: str


def line_edits(draft: Draft, fixes: Iterable[Fix]) -> dict[Fix, list[LineEdit]]:
    """Each fix as changes to lines, for the editors and code scanners that apply one at a time."""
    found: dict[Fix, list[LineEdit]] = {}
    proved = 0
    for fix in dict.fromkeys(fixes):
        if proved > MAX_PROVED_BYTES:
            break
        shares = list(draft.shares(StatementEdits.of_fixes([fix], draft.ontology.graph)))
        proved += sum(len(module.content) for module, _ in shares)
        with suppress(UneditableError, OntopressError):
            if edits := [each for module, share in shares for each in _changed_lines(module, share)]:
                found[fix] = edits
    return found


def _changed_lines(module: EditableFile, edits: StatementEdits) -> Iterator[LineEdit]:
    if module.content.startswith(ZIP):
        raise UneditableError("a workbook has no lines")
    old, new = (
        lines_of(SourceText(each, module.place).text) for each in (module.content, module.edited(edits).content)
    )
    for change, first, end, new_first, new_end in difflib.SequenceMatcher(None, old, new).get_opcodes():
        if change != "equal":
            yield LineEdit(module.place.file, first + 1, end + 1, "".join(new[new_first:new_end]))
