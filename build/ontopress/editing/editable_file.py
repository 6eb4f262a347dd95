"""Makes changes to statements in one file, whatever its syntax, and proves the result by reading it again."""

from collections.abc import Mapping, Set
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from ontopress.editing.file_changes import SourceText, UneditableError
from ontopress.editing.sheets.cell_grid import CellGrid
from ontopress.editing.sheets.sheet_editor import SheetEditor, TermSheet
from ontopress.editing.sheets.sssom_editor import SssomEditor
from ontopress.editing.sheets.template_editor import TemplateEditor
from ontopress.editing.statement_edits import Editor, StatementEdits, Surroundings
from ontopress.editing.texts.axiom_editor import FunctionalEditor, OwlXmlEditor
from ontopress.editing.texts.manchester_editor import ManchesterEditor
from ontopress.editing.texts.obo_editor import OboEditor, OboExcerpt
from ontopress.editing.texts.rdfxml_editor import RdfXmlEditor
from ontopress.editing.texts.turtle_editor import TurtleEditor
from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import GZIP, decode, unpacked
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.document import Document
from ontopress.formats.reading import Syntax, open_sheet, read_document, syntax_of
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.formats.sheets.rows import Row, fold
from ontopress.formats.sheets.sssom import ENDS, is_mapping_set
from ontopress.formats.sheets.table import is_sheet
from ontopress.formats.sheets.template_columns import is_template
from ontopress.formats.turtle.tidy import tidy
from ontopress.project.project import Project
from ontopress.project.settings import Settings

# Taking out a nested description may take with it what has to stay, which the next round puts back.
_ROUNDS = 3
_BEYOND = "the way in which these statements are written is beyond ontopress"


@dataclass(frozen=True)
class EditableFile:
    """`prefixes` are the project's. `base` and `columns` are those that the file is read with."""

    path: Path
    content: bytes
    base: str | None
    prefixes: Mapping[str, str]
    columns: ColumnMap | None = None
    around: Surroundings | None = None

    @property
    def place(self) -> Place:
        return Place.of(self.path)

    @cached_property
    def syntax(self) -> Syntax | None:
        """None for a sheet."""
        content = unpacked(self.content, self.place)
        if is_sheet(self.path, content):
            return None
        return syntax_of(decode(content, self.place), self.path.suffix.lower(), self.place)

    @cached_property
    def _document(self) -> Document:
        return read_document(unpacked(self.content, self.place), self.path, self.base, self.prefixes, self.columns)

    @cached_property
    def _rows(self) -> list[Row]:
        return [] if self.syntax else open_sheet(unpacked(self.content, self.place), self.place, self.columns).rows

    @cached_property
    def is_template(self) -> bool:
        return is_template(self._rows)

    @cached_property
    def is_mapping_set(self) -> bool:
        return is_mapping_set(self._rows) and not (self.columns and fold(self.columns.id or "") == ENDS[0])

    @cached_property
    def graph(self) -> Graph:
        """A template and a mapping set are read with what the rest of the project tells."""
        takes_project = self.around and (self.is_template or self.is_mapping_set)
        return self._editor.graph if takes_project else canonical(self._document.graph)

    @cached_property
    def _around(self) -> Surroundings:
        return self.around or Surroundings(Project(self.path.parent, Settings()), self.prefixes, self.graph)

    def edited(self, edits: StatementEdits, after: Surroundings | None = None) -> "EditableFile":
        """Names are changed where they stand. Then what is missing is added, and what is left over is removed.

        `after` is the whole ontology as the edits leave it, if the file is not all of it.
        """
        if self.content.startswith(GZIP):
            raise UneditableError("it is compressed")
        after = after or self._around.after(edits)
        if self.syntax is not Syntax.OBO:
            return self._edited(edits, after)
        source = SourceText(self.content, self.place)
        excerpt = OboExcerpt(source.text, self.graph, edits)
        part = replace(self, content=source.encode(excerpt.text), around=self._around)
        if any(edits.outcome(triple) != triple for triple in self.graph.places.keys() - part.graph.places.keys()):
            raise UneditableError(_BEYOND)
        text = decode(part._edited(edits, after).content, self.place)
        return replace(self, content=source.encode(excerpt.whole(text)), around=after)

    def _edited(self, edits: StatementEdits, after: Surroundings) -> "EditableFile":
        try:
            first = self._editor
            file = replace(self, content=first.rewritten(edits, after), around=after)
            if file.content == self.content and not edits.touches(first.graph):
                return file
            intended = canonical(first.intended(edits)).places.keys()
            wanted = intended - set(map(edits.outcome, first.implied))
            if self.is_template:
                # A cell that is emptied first has room for what takes the place of its value.
                file = file._without_surplus(intended)
            for _ in range(_ROUNDS):
                if missing := wanted - file._editor.graph.places.keys():
                    file = replace(file, content=file._editor.with_added(Graph(missing)))
                file = file._without_surplus(intended)
            implied = file._editor.implied
            if self._is_tidy:
                file = replace(file, content=tidy(file.content.decode(), self.place, self.base).encode())
            read = (file.graph if self.syntax else file._editor.graph).places.keys()
        except OntopressError as error:
            raise UneditableError(error.problems[0].cause) from None
        if wanted - read or read - intended - implied:
            raise UneditableError(_BEYOND)
        return file

    def _without_surplus(self, intended: Set[Triple]) -> "EditableFile":
        surplus = self._editor.graph.places.keys() - intended - self._editor.implied
        return replace(self, content=self._editor.without(surplus)) if surplus else self

    @cached_property
    def _editor(self) -> Editor:
        return self._text_editor(self.syntax) if self.syntax else self._sheet_editor()

    def _sheet_editor(self) -> Editor:
        content, place, around = unpacked(self.content, self.place), self.place, self._around
        if self.is_template:
            return TemplateEditor(CellGrid(content, place, ("id", "label"), pads=False), place, around)
        if self.is_mapping_set:
            return SssomEditor(CellGrid(content, place, ENDS), self.path, around)
        return SheetEditor(TermSheet(content, place, self.base, self.prefixes, self.columns or ColumnMap()))

    def _text_editor(self, syntax: Syntax) -> Editor:
        source = SourceText(self.content, self.place, line_feeds=syntax in (Syntax.FUNCTIONAL, Syntax.MANCHESTER))
        if syntax is Syntax.OBO:
            return OboEditor(source, self._around)
        base = self._document.assumed_base or self.base
        match syntax:
            case Syntax.TURTLE | Syntax.N_TRIPLES:
                return TurtleEditor(source, base, self.prefixes, is_ntriples=syntax is Syntax.N_TRIPLES)
            case Syntax.RDF_XML:
                return RdfXmlEditor(source, base, self.prefixes)
            case Syntax.FUNCTIONAL:
                return FunctionalEditor(source, base, self._around)
            case Syntax.OWL_XML:
                return OwlXmlEditor(source, base, self._around)
            case Syntax.MANCHESTER:
                return ManchesterEditor(source, base, self._around)
        raise UneditableError(f"ontopress does not edit {syntax.value}")

    @cached_property
    def _is_tidy(self) -> bool:
        """A file that is in the standard layout stays in it."""
        try:
            text = decode(self.content, self.place) if self.syntax is Syntax.TURTLE else ""
            return bool(text) and tidy(text, self.place, self.base).encode() == self.content
        except OntopressError:
            return False
