"""Makes changes to statements in one file, whatever its syntax, and proves the result by reading it again."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Protocol

from ontopress.editing.file_changes import SourceText, UneditableError
from ontopress.editing.sheets.sheet_editor import SheetEditor, TermSheet
from ontopress.editing.statement_edits import StatementEdits, Surroundings
from ontopress.editing.texts.axiom_editor import FunctionalEditor, OwlXmlEditor
from ontopress.editing.texts.rdfxml_editor import RdfXmlEditor
from ontopress.editing.texts.turtle_editor import TurtleEditor
from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import GZIP, decode, unpacked
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.document import Document
from ontopress.formats.reading import Syntax, read_document, syntax_of
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.formats.sheets.table import is_sheet
from ontopress.formats.turtle.tidy import tidy

# Taking out a nested description may take with it what has to stay, which the next round puts back.
_ROUNDS = 3


class Editor(Protocol):
    """Works out changes on a file as it stands, and gives its new content. A blank node comes and goes whole."""

    graph: Graph
    implied: set[Triple]

    def intended(self, edits: StatementEdits) -> Graph: ...
    def rewritten(self, edits: StatementEdits, after: Surroundings) -> bytes: ...
    def with_added(self, missing: Graph) -> bytes: ...
    def without(self, surplus: Collection[Triple]) -> bytes: ...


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
    def graph(self) -> Graph:
        return canonical(self._document.graph)

    def edited(self, edits: StatementEdits, after: Surroundings | None = None) -> "EditableFile":
        """Names are changed where they stand. Then what is missing is added, and what is left over is removed.

        `after` is the whole ontology as the edits leave it, if the file is not all of it.
        """
        if self.content.startswith(GZIP):
            raise UneditableError("it is compressed")
        try:
            first, after = self._editor, after or Surroundings(self.graph, edits)
            intended = canonical(first.intended(edits)).places.keys()
            wanted = intended - set(map(edits.outcome, first.implied))
            file = replace(self, content=first.rewritten(edits, after), around=after)
            for _ in range(_ROUNDS):
                if missing := wanted - file._editor.graph.places.keys():
                    file = replace(file, content=file._editor.with_added(Graph(missing)))
                if surplus := file._editor.graph.places.keys() - intended - file._editor.implied:
                    file = replace(file, content=file._editor.without(surplus))
            implied = file._editor.implied
            if self._is_tidy:
                file = replace(file, content=tidy(file.content.decode(), self.place, self.base).encode())
            read = (file.graph if self.syntax else file._editor.graph).places.keys()
        except OntopressError as error:
            raise UneditableError(error.problems[0].cause) from None
        if wanted - read or read - intended - implied:
            raise UneditableError("the way in which these statements are written is beyond ontopress")
        return file

    @cached_property
    def _editor(self) -> Editor:
        if self.syntax is None:
            columns = self.columns or ColumnMap()
            return SheetEditor(TermSheet(self.content, self.place, self.base, self.prefixes, columns))
        source = SourceText(self.content, self.place, self.syntax in (Syntax.FUNCTIONAL, Syntax.MANCHESTER))
        base, around = self._document.assumed_base or self.base, self.around or Surroundings(self.graph)
        match self.syntax:
            case Syntax.TURTLE | Syntax.N_TRIPLES:
                return TurtleEditor(source, base, self.prefixes, is_ntriples=self.syntax is Syntax.N_TRIPLES)
            case Syntax.RDF_XML:
                return RdfXmlEditor(source, base, self.prefixes)
            case Syntax.FUNCTIONAL:
                return FunctionalEditor(source, base, around)
            case Syntax.OWL_XML:
                return OwlXmlEditor(source, base, around)
        raise UneditableError(f"ontopress does not edit {self.syntax.value}")

    @cached_property
    def _is_tidy(self) -> bool:
        """A file that is in the standard layout stays in it."""
        try:
            text = decode(self.content, self.place) if self.syntax is Syntax.TURTLE else ""
            return bool(text) and tidy(text, self.place, self.base).encode() == self.content
        except OntopressError:
            return False
