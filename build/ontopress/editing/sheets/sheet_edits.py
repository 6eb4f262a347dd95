"""Changes to the statements of a sheet, as changes to its cells."""

import re
from collections.abc import Collection

from ontopress.editing.sheets.new_cells import NewCells
from ontopress.editing.sheets.term_sheet import Cell, TermSheet, union_members
from ontopress.editing.statement_edits import StatementEdits
from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.sheets.cells import AnyOf, Value
from ontopress.formats.sheets.headers import Holds, parse_header
from ontopress.formats.sheets.keywords import LIST_PREDICATES

_SEPARATOR_AFTER = re.compile(r"\s*[|,;]?\s*")


class SheetEditor:
    def __init__(self, sheet: TermSheet) -> None:
        self._sheet, self._grid, self.graph = sheet, sheet.grid, sheet.graph

    def intended(self, edits: StatementEdits) -> Graph:
        """A column map may say what becomes of a deprecated term, and then that holds."""
        graph, rule = edits.applied_to(self.graph), self._sheet.map.deprecated
        if rule is None:
            return graph
        settled = StatementEdits()
        kept = {
            RDF.type,
            OWL.deprecated,
            *(parse_header(each, self._sheet.names).predicate for each in rule.keep or ()),
        }
        for term in (triple[0] for triple in edits.added if triple[1] == OWL.deprecated):
            for triple in graph.statements(term):
                if rule.keep is not None and triple[1] not in kept:
                    settled.removed.add(triple)
                elif rule.retype and triple[1] == RDF.type and (triple[2] in OWL or triple[2] in RDF):
                    kind = OWL.DeprecatedClass if str(triple[2]).endswith("Class") else OWL.DeprecatedProperty
                    if str(triple[2]).endswith(("Class", "Property")):
                        settled.replaced[triple] = (term, RDF.type, kind)
        settled.carry_dependants(graph)
        return settled.applied_to(graph)

    def rewritten(self, edits: StatementEdits) -> bytes:
        if edits.renamed:
            self._rename(edits)
        for old, new in edits.replaced.items():
            for cell in self._sheet.cells_making(old) if old != new and new not in self.graph else ():
                self._replace(cell, old, new)
        for head, members in edits.extended.items():
            for cell in (
                each for triple in self.graph.statements(head)[:1] for each in self._sheet.cells_making(triple)
            ):
                text = self._sheet.text(cell)
                at = text.rfind("]") if "]" in text else len(text)
                more = "".join(f", {self._sheet.name(each)}" for each in members)
                self._grid.write(cell.row, cell.column.index, text[:at].rstrip() + more + text[at:])
        return self._grid.content()

    def _rename(self, edits: StatementEdits) -> None:
        """Rows that a column map passes over are renamed too, so that they are right when their time comes."""
        texts = {place for triple, place in self.graph.places.items() if isinstance(triple[2], Literal)}
        for sheet, columns in self._sheet.columns.items():
            for index, header in enumerate(() if sheet.map.headers else sheet.header.cells):
                self._grid.write(sheet.header, index, self._sheet.with_names(header, edits.renamed, bare=False))
            links = {each.index for each in columns if not each.field or each.field.holds is not Holds.TEXT}
            links |= {each.predicate_index for each in columns if not each.field}
            for row in sheet.rows:
                for index in (sheet.id_index, *links):
                    if row.cell(index) and (index == sheet.id_index or sheet.place(row, index) not in texts):
                        self._grid.write(row, index, self._sheet.with_names(row.cell(index), edits.renamed))

    def _replace(self, cell: Cell, old: Triple, new: Triple) -> None:
        text, before, after = self._sheet.text(cell), old[2], new[2]
        if isinstance(before, Literal) and isinstance(after, Literal):
            self._grid.write(cell.row, cell.column.index, text.replace(before.text, after.text))
        elif isinstance(before, str) and isinstance(after, str) and before != after:
            self._grid.write(cell.row, cell.column.index, self._sheet.with_names(text, {before: after}))
        if old[1] != new[1] and not cell.column.field and len(list(self._sheet.pieces(cell))) == 1:
            self._grid.write(cell.row, cell.column.predicate_index, self._sheet.name(new[1]))

    def with_added(self, missing: Graph) -> bytes:
        NewCells(self._sheet, missing).write()
        return self._grid.content()

    def without(self, surplus: Collection[Triple]) -> bytes:
        for subject, predicate, value in (triple for triple in surplus if isinstance(triple[0], str)):
            backwards = [cell for cell in self._sheet.cells_of(value) if cell.column.rule.both_ways]
            for cells, node in ((self._sheet.cells_of(subject), value), (backwards, subject)):
                for cell in cells:
                    if (field := self._sheet.field(cell)) and field.predicate == predicate:
                        self._take_out(cell, node, predicate in LIST_PREDICATES)
        return self._grid.content()

    def _take_out(self, cell: Cell, node: Node, is_list: bool) -> None:
        text = before = self._sheet.text(cell)
        for match, values in reversed(list(self._sheet.pieces(cell))):
            if is_list or any(self._is(value, node) for value in values):
                following = _SEPARATOR_AFTER.match(text, match.end())
                rest = text[following.end() if following else match.end() :]
                text = text[: match.start()] + rest if rest else text[: match.start()].rstrip(" \n|,;")
        if text != before:
            self._grid.write(cell.row, cell.column.index, text)
            if not text and not cell.column.field:
                self._grid.write(cell.row, cell.column.predicate_index, "")

    def _is(self, value: Value, node: Node) -> bool:
        if isinstance(value, AnyOf):
            return isinstance(node, Blank) and set(value.members) == set(union_members(self.graph, node))
        return value == node
