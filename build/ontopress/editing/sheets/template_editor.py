"""Changes to a ROBOT template, as changes to its cells.

What a cell says depends on its column and on the rest of its row. So a change is tried on the row first, and is made
if the template's reader then gives what was meant.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property

from ontopress.editing.file_changes import Splice, UneditableError, spliced
from ontopress.editing.names_in_text import with_new_ending
from ontopress.editing.sheets.cell_grid import CellGrid
from ontopress.editing.statement_edits import Editor, StatementEdits, Surroundings
from ontopress.editing.texts.text_editor import in_standard_order, neighbours, roots
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.document_reader import document_of
from ontopress.formats.owl.manchester_writer import ManchesterWording
from ontopress.formats.sheets.rows import Row
from ontopress.formats.sheets.template_cells import NameInCell, mentions
from ontopress.formats.sheets.template_columns import RobotTemplate, TemplateColumn, find_templates
from ontopress.formats.sheets.template_reader import read_template
from ontopress.model.habits import obo_id

_STRINGS = {
    RDF.type: "TI %",
    RDFS.subClassOf: "SC %",
    OWL.equivalentClass: "EC %",
    RDFS.subPropertyOf: "SP %",
    RDFS.domain: "DOMAIN",
    RDFS.range: "RANGE",
}


class TemplateEditor(Editor):
    def __init__(self, grid: CellGrid, place: Place, around: Surroundings) -> None:
        self._grid, self._place, self._around = grid, place, around
        self._used: set[tuple[str, int]] = set()
        self._templates = find_templates(grid.rows, place)[0]
        self.graph = canonical(read_template(grid.rows, place, around.template_names).graph)
        # A term that no source declares is declared by the first row that uses it.
        self.implied = {
            each for each in self.graph.using(RDF.type) if isinstance(each[0], str) and each[0] not in self._rows
        }

    @cached_property
    def _mentions(self) -> list[tuple[RobotTemplate, NameInCell]]:
        return [(each, mention) for each in self._templates for mention in mentions(each, self._around.template_names)]

    @cached_property
    def _rows(self) -> dict[Node, list[tuple[RobotTemplate, Row]]]:
        """By their term, which is named by its label in a row without an id."""
        found: dict[Node, list[tuple[RobotTemplate, Row]]] = {}
        for template, mention in self._mentions:
            if _is_key(template, mention):
                found.setdefault(mention.iri, []).append((template, mention.row))
        return found

    def rewritten(self, edits: StatementEdits, after: Surroundings) -> bytes:
        """A term that is named by its label gets its new label, whichever file that is in."""
        by_line: dict[int | None, list[Triple]] = {}
        for triple, place in self.graph.placed():
            by_line.setdefault(place and place.line, []).append(triple)
        splices: dict[tuple[Row, int], list[Splice]] = {}
        for old, new in edits.replaced.items():
            if isinstance(old[2], Literal) and isinstance(new[2], Literal) and (place := self.graph.place(old)):
                for row, index, start in self._cells_with(old[2].text, place):
                    splices.setdefault((row, index), []).append(Splice(start, start + len(old[2].text), new[2].text))
        for template, mention in self._mentions:
            row, index, start, end, iri = mention
            stated = [each for each in by_line.get(row.number, ()) if iri in each]
            in_cell = [each for each in stated if self.graph.place(each) == template.place(row, index)]
            target = self._target(iri, stated if _is_key(template, mention) else in_cell or stated, edits)
            written = row.cell(index)[start:end]
            if target != iri or not _names(after, written, iri):
                name = self._respelt(written, iri, target, after, is_alone=written == row.cell(index))
                splices.setdefault((row, index), []).append(Splice(start, end, name))
        for (row, index), changes in splices.items():
            self._grid.write(row, index, spliced(row.cell(index), changes))
        return self._grid.content()

    def _cells_with(self, text: str, place: Place) -> Iterator[tuple[Row, int, int]]:
        """What annotates an axiom is placed at the axiom's cell, and stands further right."""
        for template in self._templates:
            for row in (each for each in template.rows if each.number == place.line):
                for column in (each for each in template.columns if template.place(row, each.index) == place):
                    found = (
                        (each, at)
                        for each in (column, *column.notes)
                        for piece, at in each.pieces(row.cell(each.index))
                        if piece == text
                    )
                    yield from [(row, each.index, at) for each, at in found][:1]

    def _target(self, iri: str, stated: list[Triple], edits: StatementEdits) -> str:
        """A name follows most of its statements. The others are then mended by adding and removing."""
        votes = Counter[Node]()
        for triple in stated:
            new = edits.outcome(triple)
            if new and (new == triple or new not in self.graph):
                votes.update(now for was, now in zip(triple, new, strict=True) if was == iri)
        winner = max(votes, key=votes.__getitem__, default=iri if stated else edits.renamed.get(iri, iri))
        return winner if isinstance(winner, str) else iri

    def _respelt(self, written: str, old: str, new: str, after: Surroundings, is_alone: bool) -> str:
        if _names(after, written, new):
            return written
        if not _is_id(written):
            return _by_label(new, after, is_quoted=written.endswith("'") or not is_alone)
        alike = with_new_ending(written.strip("<>'"), old, new)
        return written.replace(written.strip("<>'"), alike) if alike else _by_id(new, after)

    def without(self, surplus: Collection[Triple]) -> bytes:
        lines = {place.line for triple in surplus if (place := self.graph.place(triple))}
        for template in self._templates:
            for row in (each for each in template.rows if each.number in lines):
                unwanted = set(surplus)
                for column in (each for each in template.columns if each.kind != "ID"):
                    self._take_out(template, row, column, unwanted)
        return self._grid.content()

    def _take_out(self, template: RobotTemplate, row: Row, column: TemplateColumn, unwanted: set[Triple]) -> None:
        """What is left of an intersection that has lost a part is unwanted too."""
        for piece, start in reversed(list(column.pieces(row.cell(column.index)))):
            text, mark = self._grid.cell(row, column.index), re.escape(column.split or "")
            before, rest = text[:start], re.sub(rf"^\s*{mark}\s*", "", text[start + len(piece) :])
            cells = {column.index: before + rest if rest else re.sub(rf"\s*{mark}\s*$", "", before)}
            cells |= {each.index: "" for each in column.notes if not cells[column.index]}
            was, now = self._read(template, row, {}), self._read(template, row, cells)
            if now and was - now and was - now <= unwanted:
                unwanted |= now - was
                self._write(row, cells)

    def with_added(self, missing: Graph) -> bytes:
        for subject in roots(missing):
            if not isinstance(subject, str):
                raise UneditableError("no cell of a template can be given such an axiom")
            if subject not in self._rows:
                like = [home for each in neighbours(missing, subject) for home in self._rows.get(each, ())]
                self._new_row(subject, *(like or [(self._templates[0], Row(0, ()))])[0])
            for triple in in_standard_order(missing, subject):
                self._add(
                    triple, Graph([triple]) | missing.extract([triple[2]] if isinstance(triple[2], Blank) else [])
                )
        return self._grid.content()

    def _add(self, triple: Triple, axiom: Graph) -> None:
        """In a cell of the term's rows; failing that in a further row, or in a new column if none is for this."""
        template, first = self._rows[triple[0]][0]
        if any(self._put(*home, triple, axiom) for home in self._rows[triple[0]]):
            return
        spare = Row(-1, (), first.worksheet)
        key = self._key_cells(str(triple[0]), template, first)
        if any(
            self._says(template, spare, key, {at: text}, axiom)
            for at, text in self._trials(template, spare, triple, axiom)
        ):
            row = self._new_row(str(triple[0]), template, first)
        else:
            row = first
            self._new_column(template, triple)
        if not self._put(template, row, triple, axiom):
            raise UneditableError(f"its rows cannot be given {_by_id(triple[1], self._around)}")

    def _put(self, template: RobotTemplate, row: Row, triple: Triple, axiom: Graph) -> bool:
        if triple in self._read(template, row, {}):
            return True
        # A translator's sheet brings hundreds of values for one column.
        trials = self._trials(template, row, triple, axiom)
        for index, text in sorted(trials, key=lambda each: (triple[1], each[0]) not in self._used):
            if self._says(template, row, {}, {index: text}, axiom):
                self._used.add((triple[1], index))
                self._write(row, {index: text})
                return True
        return False

    def _says(
        self, template: RobotTemplate, row: Row, before: Mapping[int, str], cells: Mapping[int, str], axiom: Graph
    ) -> bool:
        """Whether the cells add the axiom to the row, and nothing else."""
        was, now = self._read(template, row, before), self._read(template, row, {**before, **cells})
        return was <= now and now - was == axiom.places.keys()

    def _trials(self, template: RobotTemplate, row: Row, triple: Triple, axiom: Graph) -> Iterator[tuple[int, str]]:
        """Each cell that has room, with the value added to it as the column's other cells name theirs."""
        value = triple[2]
        for column in (each for each in template.columns if each.kind != "ID"):
            present = self._grid.cell(row, column.index)
            samples = (text for each in template.rows for text, _ in column.pieces(each.cell(column.index)))
            if isinstance(value, Literal):
                text = value.text
            elif isinstance(value, str):
                is_id = _is_id(next(samples, "" if column.kind != "AI" else "a:b"))
                text = _by_id(value, self._around) if is_id else _by_label(value, self._around, is_quoted=False)
            else:
                text = self._expression(axiom)
            if not present or column.split:
                yield column.index, f"{present}{column.split}{text}" if present else text

    def _expression(self, axiom: Graph) -> str:
        for stated in document_of(axiom, self._around.roles)[0].axioms:
            wording = ManchesterWording(lambda iri: _by_label(iri, self._around, is_quoted=True))
            return f"({wording.of(stated.expr.args[-1])})"
        raise UneditableError("a cell cannot hold such a class expression")

    def _key_cells(self, iri: str, template: RobotTemplate, like: Row) -> dict[int, str]:
        if (ids := template.first("ID")) is None:
            raise UneditableError("it has no ID column for a new row")
        types = template.first("TYPE")
        return {ids.index: _by_id(iri, self._around), **({types.index: like.cell(types.index)} if types else {})}

    def _new_row(self, iri: str, template: RobotTemplate, like: Row) -> Row:
        row = self._grid.new_row(template.strings.worksheet)
        self._write(row, self._key_cells(iri, template, like))
        self._rows.setdefault(iri, []).append((template, row))
        return row

    def _new_column(self, template: RobotTemplate, triple: Triple) -> None:
        _, predicate, value = triple
        name = _by_id(predicate, self._around)
        if not isinstance(value, Literal):
            string = _STRINGS.get(predicate, f"AI {name}")
        elif value.datatype:
            string = f"AT {name}^^{_by_id(value.datatype, self._around)}"
        else:
            string = f"AL {name}@{value.language}" if value.language else f"A {name}"
        *titles, strings = self._top(template)
        index = max(len(self._grid.current(row).cells) for row in (*titles[-1:], strings, *template.rows))
        language = f" ({value.language})" if isinstance(value, Literal) and value.language else ""
        for header in titles[-1:]:
            self._grid.write(header, index, (self._around.label(predicate) or local_name(predicate)) + language)
        self._grid.write(strings, index, string)
        template.columns.append(TemplateColumn(index, string.split()[0]))

    def _top(self, template: RobotTemplate) -> list[Row]:
        """The rows down to the template strings."""
        worksheet = template.strings.worksheet
        return [
            row for row in self._grid.rows[: self._grid.rows.index(template.strings) + 1] if row.worksheet == worksheet
        ]

    def _read(self, template: RobotTemplate, row: Row, cells: Mapping[int, str]) -> set[Triple]:
        """What the row would say of its term with these cells. Empty if it would be wrong."""
        current = self._grid.current(row)
        texts = tuple(cells.get(at, current.cell(at)) for at in range(max([len(current.cells) - 1, *cells]) + 1))
        rows = [*map(self._grid.current, self._top(template)), row._replace(cells=texts)]
        try:
            graph = canonical(read_template(rows, self._place, self._around.template_names).graph)
        except OntopressError:
            return set()
        return {each for each in graph.places if isinstance(each[0], Blank) or each[0] in self._rows}

    def _write(self, row: Row, cells: Mapping[int, str]) -> None:
        for index, text in cells.items():
            self._grid.write(row, index, text)


def _is_key(template: RobotTemplate, mention: NameInCell) -> bool:
    kinds = {column.index: column.kind for column in template.columns}
    return mention.row is not template.strings and kinds.get(mention.column) in ("ID", "LABEL", "A", "AL", "AT")


def _is_id(written: str) -> bool:
    return bool(re.fullmatch(r"\S*:\S+", written))


def _names(around: Surroundings, written: str, iri: str) -> bool:
    names = around.template_names
    try:
        return names.find(written, names.kinds(iri)) == iri
    except OntopressError:
        return False


def _by_id(iri: str, around: Surroundings) -> str:
    return obo_id(iri) or around.template_names.curies.prefixes.curie(iri)


def _by_label(iri: str, around: Surroundings, is_quoted: bool) -> str:
    """By its id if it has no label of its own."""
    label = around.label(iri) or ""
    written = "'" + label.replace("\\", "\\\\").replace("'", "\\'") + "'" if is_quoted else label
    return written if label and "|" not in label and _names(around, written, iri) else _by_id(iri, around)
