"""Changes to an SSSOM mapping set. A mapping is a row, and what else the row says of it goes with it."""

import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

from ontopress.editing.file_changes import SourceText, Splice, UneditableError, spliced
from ontopress.editing.names_in_text import names_in_prose, with_new_ending
from ontopress.editing.sheets.cell_grid import CellGrid
from ontopress.editing.statement_edits import Editor, StatementEdits, Surroundings
from ontopress.errors import Place
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.rows import Row, fold
from ontopress.formats.sheets.sssom import ENDS, RESERVED_PREFIXES, read_mapping_set
from ontopress.formats.sheets.table import ZIP
from ontopress.model.habits import obo_id
from ontopress.project.sheet_sources import own_predicates

_CURIE_MAP = re.compile(r"(?m)^#[ \t]*curie_map:[ \t]*(\r\n?|\n)(?=(#[ \t]+)\S)")


class SssomEditor(Editor):
    def __init__(self, grid: CellGrid, path: Path, around: Surroundings) -> None:
        self._grid, self._place, self._around = grid, Place.of(path), around
        # The project may state a predicate of its own in place of one in the rows.
        self._predicates = own_predicates(around.project, Prefixes(around.prefixes))
        document = read_mapping_set(grid.table, path, around.prefixes, self._predicates)
        self.graph = document.graph
        self._declared = {**document.mapping_set.prefixes, **RESERVED_PREFIXES}
        self._new_prefixes: dict[str, str] = {}

    def _mappings(self) -> Iterator[tuple[Row, dict[str, int], Triple]]:
        """Each row, with the columns by their slots, and its three ends. One that it lacks is empty."""
        columns: dict[str, int] = {}
        prefixes = {**self._around.prefixes, **self._declared}
        for row in self._grid.rows:
            slots = {re.sub("[ -]", "_", fold(cell)): at for at, cell in enumerate(row.cells)}
            if slots.keys() >= set(ENDS):
                columns = slots
            elif columns and not row.cell(0).startswith("# "):
                subject, predicate, object_ = (
                    next((name.iri for name in names_in_prose(row.cell(columns[end]), prefixes)), "") for end in ENDS
                )
                yield row, columns, (subject, self._predicates.get(predicate, predicate), object_)

    def rewritten(self, edits: StatementEdits, after: Surroundings) -> bytes:
        """A row that denies a mapping follows a new name, but not a replacement, of which it may be false."""
        as_written = {stated: written for written, stated in self._predicates.items()}
        for row, columns, triple in self._mappings():
            outcome = edits.with_new_names(triple) if _denies(row, columns) else edits.outcome(triple) or triple
            for end, old, new in zip(ENDS, map(str, triple), map(str, outcome), strict=True):
                if new != old:
                    name = self._name(row.cell(columns[end]), as_written.get(old, old), as_written.get(new, new))
                    self._grid.write(row, columns[end], name)
                label = columns.get(end.replace("_id", "_label"))
                if label is not None and row.cell(label):
                    self._grid.write(row, label, self._label(row.cell(label), old, new, edits, after))
        return self._with_new_prefixes(self._grid.content())

    def _label(self, text: str, old: str, new: str, edits: StatementEdits, after: Surroundings) -> str:
        if new != edits.renamed.get(old, old):
            return after.label(new) or ""
        return after.label(new) or text if old in edits.subjects and text == self._around.label(old) else text

    def _name(self, written: str, old: str, new: str) -> str:
        if written == old:
            return new
        if alike := with_new_ending(written, old, new):
            return alike
        numbered = obo_id(new)
        by_number = {numbered.partition(":")[0]: new.rpartition("_")[0] + "_"} if numbered else {}
        prefixes = Prefixes(self._declared, by_number, self._around.prefixes)
        if (parts := prefixes.split(new)) is None or not parts[0]:
            return new
        if parts[0] not in self._declared:
            self._new_prefixes[parts[0]] = prefixes.namespaces[parts[0]]
        return ":".join(parts)

    def _with_new_prefixes(self, content: bytes) -> bytes:
        """Other tools know only the prefixes of the set's own curie_map."""
        if not self._new_prefixes or content.startswith(ZIP):
            return content
        source = SourceText(content, self._place)
        splices = (
            Splice(found.end(), found.end(), f"{found[2]}{prefix}: {namespace}{found[1]}")
            for found in _CURIE_MAP.finditer(source.text)
            for prefix, namespace in sorted(self._new_prefixes.items())
        )
        return source.encode(spliced(source.text, splices))

    def with_added(self, missing: Graph) -> bytes:
        raise UneditableError("a mapping set holds only mappings, each with its justification")

    def without(self, surplus: Collection[Triple]) -> bytes:
        for row, columns, triple in self._mappings():
            if triple in surplus and not _denies(row, columns):
                self._grid.remove(row)
        return self._grid.content()


def _denies(row: Row, columns: Mapping[str, int]) -> bool:
    return "predicate_modifier" in columns and bool(row.cell(columns["predicate_modifier"]))
