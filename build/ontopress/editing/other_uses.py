"""The uses of terms outside the modules: the project file, tables, example records, rules, tests and pages."""

import glob
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from ontopress.editing.draft import Draft, HandEdits
from ontopress.editing.file_changes import SourceText, Splice, UneditableError, lines_of, spliced
from ontopress.editing.names_in_text import NameInText, names_in_prose, names_in_query, respelt
from ontopress.editing.protection import unnamed_sources
from ontopress.editing.sheets.cell_grid import CellGrid
from ontopress.editing.statement_edits import StatementEdits
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Literal
from ontopress.formats.graph.iris import is_absolute
from ontopress.formats.graph.names import SH
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.reading import ONTOLOGY_ENDINGS, plain_name
from ontopress.formats.sheets.rows import fold
from ontopress.formats.sheets.table import SHEET_ENDINGS
from ontopress.model.findings import Detail
from ontopress.model.habits import OBO_IN_OWL, REPLACEMENTS
from ontopress.profiles.crosswalk import CROSSWALK_FOLDER
from ontopress.profiles.tables import FOLDER
from ontopress.project.project import ARCHIVE_FOLDER
from ontopress.project.project_file import KeyPath, ProjectFileEdit
from ontopress.saving.swap import OUTPUT_INVENTORY

_TABLE_KEYS = ("element", "property", "propertyid", "prefix")
_QUERY_ENDINGS = (".rq", ".sparql")
# A rename changes these texts itself.
_HOLD_NAMES = (OBO_IN_OWL.id, *REPLACEMENTS)


class OtherUses:
    """Each method points one kind of file at the terms' `successors`. The uses of a term with none are listed."""

    def __init__(self, draft: Draft, successors: Mapping[str, str | None]) -> None:
        self._draft, self._project, self._successors = draft, draft.project, successors
        self._renamed = {old: new for old, new in successors.items() if new}
        self._prefixes = draft.ontology.prefixes.namespaces

    def project_file(self, waivers_too: bool) -> None:
        if (path := self._project.file) is None:
            return
        edit = ProjectFileEdit(self._draft.changes.read(path), Place.of(path))

        def names(keys: KeyPath, text: str) -> list[NameInText]:
            stays = not waivers_too and "waiver" in keys[:1]
            return [name._replace(quoted=stays) for name in names_in_prose(text, self._prefixes)]

        for keys, text, place in edit.texts():
            for name in names(keys, text):
                self._decide(name, place)
        edit.rewrite_texts(lambda keys, text: self._rewritten(text, names(keys, text)))
        try:
            self._draft.put(path, edit.content())
        except OntopressError as error:
            self._by_hand(path, f"the new name would make it wrong ({error.problems[0].cause})")

    def tables(self) -> None:
        grids = dict(self._grids())
        for path, grid in grids.items():
            beside = (each for other, each in grids.items() if other.parent == path.parent)
            self._table(
                path, grid, {**self._prefixes, **{name: iri for each in beside for name, iri in _declared_in(each)}}
            )

    def examples(self) -> None:
        for path in self._files(*self._project.settings.site.examples):
            if plain_name(path).suffix.lower() in ONTOLOGY_ENDINGS:
                self._rdf_file(path)

    def rules(self) -> None:
        checks = self._project.settings.checks
        for path in self._files(*checks.sparql):
            self._text_file(path, is_query=True)
        for path in self._files(*checks.shacl):
            self._rdf_file(path)

    def tests(self) -> None:
        folder = self._project.settings.checks.tests
        for path in self._files(f"{glob.escape(folder)}/**/*") if folder else ():
            ending = plain_name(path).suffix.lower()
            if ending in _QUERY_ENDINGS:
                self._text_file(path, is_query=True)
            elif ending in ONTOLOGY_ENDINGS:
                self._rdf_file(path)
            elif ending in SHEET_ENDINGS:
                query = next(filter(Path.is_file, map(path.with_suffix, _QUERY_ENDINGS)), None)
                if query:
                    self._expected_rows(path, query)
                else:
                    self._rdf_file(path)

    def pages(self) -> None:
        """The release notes are left alone, since they tell of the past."""
        for path in self._files(*self._project.settings.site.pages, f"{FOLDER}/*.*.txt"):
            if path.suffix.lower() in (".md", ".txt"):
                self._text_file(path, is_query=False)

    def unnamed_sources(self) -> None:
        """Only the files that were named are edited, and that may be half of the work."""
        for path in unnamed_sources(self._project):
            with suppress(OntopressError):
                graph = self._draft.source(path).graph
                for iri in sorted(graph.iris.intersection(self._successors)):
                    text = f"this file was not named, and still uses {self._draft.ontology.curie(iri)}"
                    self._draft.decisions.append(Detail(text, graph.place_of(iri)))

    def texts_in_modules(self) -> None:
        """Only their author can tell whether a definition means the term, or tells its history."""
        ontology = self._draft.ontology
        # Only a name with a capital inside it can be told from an ordinary word.
        bare = {local_name(old): old for old in self._successors if re.search("[a-z][A-Z]", local_name(old))}
        for triple, place in ontology.graph.placed():
            if isinstance(value := triple[2], Literal) and not ontology.is_imported(triple):
                named = [name.iri for name in names_in_prose(value.text, self._prefixes)] if ":" in value.text else []
                named += [bare[word] for word in re.findall(r"(?<![\w:/#-])\w+", value.text) if word in bare]
                for old in (each for each in named if each in self._successors and triple[1] not in _HOLD_NAMES):
                    text = f"this {ontology.curie(triple[1])} mentions {ontology.curie(old)}"
                    self._draft.decisions.append(Detail(text, place))

    def _grids(self) -> Iterator[tuple[Path, CellGrid]]:
        """The element and crosswalk tables, and the DCTAP tables anywhere in the project with those of prefixes."""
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
                        is_ours = path.parent in (root / FOLDER, root / CROSSWALK_FOLDER)
                        if is_ours or "propertyid" in top or {"prefix", "namespace"} <= top:
                            yield path, grid

    def _table(self, path: Path, grid: CellGrid, prefixes: Mapping[str, str], whole_cells: bool = False) -> None:
        for row in grid.rows:
            for index, cell in enumerate(row.cells):
                names = list(names_in_prose(cell, prefixes))
                if whole_cells:
                    names = [name._replace(quoted=cell[name.start : name.end] != cell.strip("<>")) for name in names]
                grid.write(row, index, self._rewritten(cell, names))
                for name in names:
                    self._decide(name, Place.of(path, row.number))
        try:
            self._draft.put(path, grid.content())
        except UneditableError as reason:
            self._by_hand(path, str(reason))

    def _expected_rows(self, path: Path, query: Path) -> None:
        """A cell that has more than a name is a text."""
        names = names_in_query(SourceText(self._draft.changes.read(query), Place.of(query)).text, self._prefixes)
        prefixes = {**self._prefixes, **{prefix: iri for name in names for prefix, iri in name.prefixes.items()}}
        self._table(path, CellGrid(self._draft.changes.read(path), Place.of(path), ()), prefixes, whole_cells=True)

    def _files(self, *patterns: str) -> Iterator[Path]:
        for pattern in patterns if self._project.file else ():
            # A pattern that matches nothing is for `check` and `build` to report.
            with suppress(OntopressError):
                yield from (path for path in self._project.files([pattern]) if path not in self._draft.modules)

    def _text_file(self, path: Path, is_query: bool) -> None:
        source = SourceText(self._draft.changes.read(path), Place.of(path))
        found = (names_in_query if is_query else names_in_prose)(source.text, self._prefixes)
        names = [name for name in found if name.iri in self._successors]
        self._draft.put(path, source.encode(self._rewritten(source.text, names)))
        for name in names:
            self._decide(name, Place.of(path, len(lines_of(source.text[: name.end]))))

    def _rdf_file(self, path: Path) -> None:
        source = self._draft.source(path)
        graph, edits = source.graph, StatementEdits(dict(self._renamed))
        declared = {
            prefix.text: namespace.text
            for node, _, prefix in graph.using(SH.prefix)
            for namespace in graph.literals(node, SH.namespace)
            if isinstance(prefix, Literal)
        }
        for triple in graph.using(*SH.all("select ask construct")):
            if isinstance(query := triple[2], Literal):
                names = list(names_in_query(query.text, {**self._prefixes, **declared}))
                if (text := self._rewritten(query.text, names)) != query.text:
                    edits.replaced[triple] = edits.with_new_names((*triple[:2], query.with_text(text)))
                for name in names:
                    self._decide(name, graph.place(triple) or source.place)
        for iri in graph.iris.intersection(self._successors):
            self._decide(NameInText(0, 0, iri, {}), graph.place_of(iri) or source.place)
        if edits.touches(graph):
            self._draft.edit(source, edits)

    def _rewritten(self, text: str, names: Iterable[NameInText]) -> str:
        splices = (
            Splice(start, end, respelt(text[start:end], iri, self._renamed[iri], prefixes))
            for start, end, iri, prefixes, quoted in names
            if iri in self._renamed and not quoted
        )
        return spliced(text, splices)

    def _decide(self, name: NameInText, place: Place) -> None:
        """Lists the name if it is one of the terms' and stays as it is."""
        if name.iri in self._successors and (name.quoted or name.iri not in self._renamed):
            self._draft.decisions.append(Detail(f"this names {self._draft.ontology.curie(name.iri)}", place))

    def _by_hand(self, path: Path, reason: str) -> None:
        steps = self._draft.renaming_steps(self._renamed)
        self._draft.by_hand.append(HandEdits(Place.of(path), reason, tuple(steps)))


def _declared_in(grid: CellGrid) -> Iterator[tuple[str, str]]:
    """The rows of a table with the columns "prefix" and "namespace"."""
    headers: list[str] = []
    for row in grid.rows:
        if {"prefix", "namespace"} <= set(folded := [fold(cell) for cell in row.cells]):
            headers = folded
        elif headers and is_absolute(namespace := row.cell(headers.index("namespace")).strip("<>")):
            yield row.cell(headers.index("prefix")).removesuffix(":"), namespace
