"""A term's uses outside the modules: the project file, tables, example records, custom rules and pages."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ontopress.editing.cell_grid import CellGrid
from ontopress.editing.draft import Draft, HandEdits
from ontopress.editing.file_changes import SourceText, UneditableError, lines_of
from ontopress.editing.statement_edits import StatementEdits
from ontopress.editing.term_names import name_pattern, with_new_name
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Literal
from ontopress.formats.graph.iris import is_absolute
from ontopress.formats.graph.names import SH
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.reading import ONTOLOGY_ENDINGS, plain_name
from ontopress.formats.sheets.rows import fold
from ontopress.formats.sheets.table import SHEET_ENDINGS
from ontopress.model.findings import Detail
from ontopress.profiles.tables import FOLDER
from ontopress.project.project import ARCHIVE_FOLDER
from ontopress.project.project_file import KeyPath, ProjectFileEdit
from ontopress.saving.swap import OUTPUT_INVENTORY

_TABLE_KEYS = ("element", "propertyid", "prefix")
_SPARQL_PREFIX = re.compile(r"(?i)\bPREFIX\s+([\w.-]*):\s*<([^<>]*)>")


class OtherUses:
    """Each method points one kind of file at `new`. With no `new`, it lists the uses as decisions."""

    def __init__(self, draft: Draft, old: str) -> None:
        self._draft, self._project, self._old = draft, draft.project, old
        self._prefixes = draft.ontology.prefixes.namespaces

    def project_file(self, new: str | None, waivers_too: bool) -> None:
        if (path := self._project.file) is None:
            return
        edit = ProjectFileEdit(self._draft.changes.read(path), Place.of(path))

        def rewritten(keys: KeyPath, text: str) -> str:
            follows = waivers_too or "waiver" not in keys[:1]
            return with_new_name(text, self._old, new, self._prefixes) if new and follows else text

        for keys, text, place in edit.texts():
            if name_pattern(self._old, self._prefixes).search(rewritten(keys, text)):
                self._decide(place)
        edit.rewrite_texts(rewritten)
        try:
            self._draft.put(path, edit.content())
        except OntopressError as error:
            self._by_hand(path, f"the new name would make it wrong ({error.problems[0].cause})", new)

    def tables(self, new: str | None) -> None:
        grids = dict(self._grids())
        for path, grid in grids.items():
            beside = (each for other, each in grids.items() if other.parent == path.parent)
            prefixes = {**self._prefixes, **{prefix: iri for each in beside for prefix, iri in _declared_in(each)}}
            pattern = name_pattern(self._old, prefixes)
            for row in grid.rows:
                for index, cell in enumerate(row.cells):
                    if new and pattern.search(cell):
                        grid.write(row, index, with_new_name(cell, self._old, new, prefixes))
                if not new and any(map(pattern.search, row.cells)):
                    self._decide(Place.of(path, row.number))
            try:
                self._draft.put(path, grid.content())
            except UneditableError as reason:
                self._by_hand(path, str(reason), new)

    def _grids(self) -> Iterator[tuple[Path, CellGrid]]:
        """The element tables, and the DCTAP tables anywhere in the project with their tables of prefixes."""
        root = self._project.root
        for parent, folders, names in os.walk(root) if self._project.file else ():
            if OUTPUT_INVENTORY in names and Path(parent) != root:
                folders.clear()
                continue
            folders[:] = sorted(
                each for each in folders if each[0] != "." and Path(parent, each) != root / ARCHIVE_FOLDER
            )
            for path in (Path(parent, name) for name in sorted(names) if name[0] not in ".~"):
                if path.suffix.lower() in SHEET_ENDINGS and path not in self._draft.modules:
                    # Any other table is none of ours, and need not be readable.
                    with suppress(OntopressError):
                        grid = CellGrid(self._draft.changes.read(path), Place.of(path), _TABLE_KEYS)
                        top = {fold(cell).replace(" ", "") for row in grid.rows[:10] for cell in row.cells}
                        if path.parent == root / FOLDER or "propertyid" in top or {"prefix", "namespace"} <= top:
                            yield path, grid

    def examples(self, new: str | None) -> None:
        for path in self._files(self._project.settings.site.examples):
            if plain_name(path).suffix.lower() in ONTOLOGY_ENDINGS:
                self._rdf_file(path, new)

    def rules(self, new: str | None) -> None:
        checks = self._project.settings.checks
        for path in self._files(checks.sparql):
            self._text_file(path, new)
        for path in self._files(checks.shacl):
            self._rdf_file(path, new)

    def pages(self, new: str | None) -> None:
        """The release notes are left alone, since they tell of the past."""
        for path in self._files((*self._project.settings.site.pages, f"{FOLDER}/*.*.txt")):
            if path.suffix.lower() in (".md", ".txt"):
                self._text_file(path, new)

    def texts_in_modules(self) -> None:
        """Only their author can tell whether a definition means the term, or tells its history."""
        ontology, pattern = self._draft.ontology, name_pattern(self._old, self._prefixes)
        # Only a name with a capital inside it can be told from an ordinary word.
        if re.search("[a-z][A-Z]", name := local_name(self._old)):
            pattern = re.compile(rf"{pattern.pattern}|(?<![\w:/#-]){re.escape(name)}\b")
        for triple, place in ontology.graph.places.items():
            if isinstance(triple[2], Literal) and pattern.search(triple[2].text) and not ontology.is_imported(triple):
                text = f"this {ontology.curie(triple[1])} mentions {ontology.curie(self._old)}"
                self._draft.decisions.append(Detail(text, place))

    def _files(self, patterns: tuple[str, ...]) -> Iterator[Path]:
        for pattern in patterns if self._project.file else ():
            # A pattern that matches nothing is for `check` and `build` to report.
            with suppress(OntopressError):
                yield from (path for path in self._project.files([pattern]) if path not in self._draft.modules)

    def _text_file(self, path: Path, new: str | None) -> None:
        source = SourceText(self._draft.changes.read(path), Place.of(path))
        prefixes = {**self._prefixes, **dict(_SPARQL_PREFIX.findall(source.text))}
        if new:
            self._draft.put(path, source.encode(with_new_name(source.text, self._old, new, prefixes)))
        else:
            pattern = name_pattern(self._old, prefixes)
            for number, line in enumerate(lines_of(source.text), 1):
                if pattern.search(line):
                    self._decide(Place.of(path, number))

    def _rdf_file(self, path: Path, new: str | None) -> None:
        source = self._draft.source(path)
        graph, edits = source.graph, StatementEdits({self._old: new or self._old})
        declared = {
            prefix.text: namespace.text
            for node, _, prefix in graph.using(SH.prefix)
            for namespace in graph.literals(node, SH.namespace)
            if isinstance(prefix, Literal)
        }
        for subject, predicate, query in graph.using(*SH.all("select ask construct")):
            if isinstance(query, Literal):
                prefixes = {**self._prefixes, **declared, **dict(_SPARQL_PREFIX.findall(query.text))}
                if name_pattern(self._old, prefixes).search(query.text):
                    text = with_new_name(query.text, self._old, new or self._old, prefixes)
                    edits.replaced[subject, predicate, query] = (subject, predicate, query._replace(text=text))
        if edits.touches(graph) and new:
            self._draft.edit(source, edits)
        elif edits.touches(graph):
            self._decide(graph.place_of(self._old) or source.place)

    def _decide(self, place: Place) -> None:
        self._draft.decisions.append(Detail(f"this names {self._draft.ontology.curie(self._old)}", place))

    def _by_hand(self, path: Path, reason: str, new: str | None) -> None:
        curie = self._draft.ontology.curie
        step = Detail(f"write {curie(new or self._old)} for {curie(self._old)} wherever it stands")
        self._draft.by_hand.append(HandEdits(Place.of(path), reason, (step,)))


def _declared_in(grid: CellGrid) -> Iterator[tuple[str, str]]:
    """The rows of a table with the columns "prefix" and "namespace"."""
    headers: list[str] = []
    for row in grid.rows:
        if {"prefix", "namespace"} <= set(folded := [fold(cell) for cell in row.cells]):
            headers = folded
        elif headers and is_absolute(namespace := row.cell(headers.index("namespace")).strip("<>")):
            yield row.cell(headers.index("prefix")).removesuffix(":"), namespace
