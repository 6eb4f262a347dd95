"""Makes changes to statements in one file, whatever its syntax, and proves the result by reading it again."""

import re
import tempfile
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

from ontopress.editing.source_text import SourceText, Splice, UneditableError, spliced
from ontopress.editing.statement_edits import StatementEdits
from ontopress.editing.syntaxes.located import LocatedText
from ontopress.editing.syntaxes.rdfxml_edits import RdfXmlText
from ontopress.editing.syntaxes.turtle_edits import TurtleText
from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import unpacked
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.reading import read_file
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.formats.sheets.recognition import is_sheet
from ontopress.formats.turtle.reader import read_turtle
from ontopress.formats.turtle.tidy import tidy

# Taking out a nested description may take with it what has to stay, which the next round puts back.
_ROUNDS = 3
_XML = re.compile(r"\s*<(?:[?!]|[\w.:-]+\s)")
_OTHER_SYNTAX = "ontopress edits only Turtle, N-Triples, RDF/XML, CSV, TSV and xlsx"


class _Editor(Protocol):
    """Each method gives the file's new content."""

    graph: Graph

    def intended(self, edits: StatementEdits) -> Graph: ...
    def rewritten(self, edits: StatementEdits) -> bytes: ...
    def with_added(self, missing: Graph) -> bytes: ...
    def without(self, surplus: Collection[Triple]) -> bytes: ...


class _TextEditor:
    def __init__(self, source: SourceText, located: LocatedText[Any]) -> None:
        self._source, self._located, self.graph = source, located, located.graph

    def intended(self, edits: StatementEdits) -> Graph:
        return edits.applied_to(self.graph)

    def rewritten(self, edits: StatementEdits) -> bytes:
        return self._content(self._located.rewriting(edits))

    def with_added(self, missing: Graph) -> bytes:
        return self._content(self._located.adding(missing))

    def without(self, surplus: Collection[Triple]) -> bytes:
        return self._content(self._located.removing(surplus))

    def _content(self, splices: list[Splice]) -> bytes:
        return self._source.encode(spliced(self._source.text, splices))


@dataclass(frozen=True)
class EditableFile:
    """`prefixes` are the project's. `base` and `columns` are those that the file is read with."""

    path: Path
    content: bytes
    base: str | None
    prefixes: Mapping[str, str]
    columns: ColumnMap | None = None

    @property
    def place(self) -> Place:
        return Place.of(self.path)

    @cached_property
    def is_sheet(self) -> bool:
        return is_sheet(self.path, unpacked(self.content, self.place))

    @cached_property
    def graph(self) -> Graph:
        return self._read(self.content)

    def _read(self, content: bytes) -> Graph:
        if content == self.path.read_bytes():
            return canonical(read_file(self.path, self.base, self.prefixes, self.columns).graph)
        with tempfile.TemporaryDirectory() as folder:
            (draft := Path(folder, self.path.name)).write_bytes(content)
            return canonical(read_file(draft, self.base, self.prefixes, self.columns).graph)

    def edited(self, edits: StatementEdits) -> bytes:
        """Names are changed where they stand. Then what is missing is added, and what is left over is removed."""
        if unpacked(self.content, self.place) != self.content:
            raise UneditableError("it is compressed")
        content = self.content
        editor = self._editor(content) if self.is_sheet else self._first_editor
        intended = canonical(editor.intended(edits))
        steps: list[Callable[[_Editor], bytes | None]] = [lambda editor: editor.rewritten(edits)]
        steps += _ROUNDS * [lambda editor: _completed(editor, intended), lambda editor: _pruned(editor, intended)]
        try:
            for step in steps:
                if (new := step(editor)) not in (None, content):
                    content, editor = new, self._editor(new)
            if self.is_sheet:
                read = editor.graph
            else:
                content = tidy(content.decode(), self.place, self.base).encode() if self._is_tidy else content
                read, intended = self._read(content), canonical(edits.applied_to(self.graph))
        except OntopressError as error:
            raise UneditableError(error.problems[0].cause) from None
        if read.places.keys() != intended.places.keys():
            raise UneditableError("the way in which these statements are written is beyond ontopress")
        return content

    @cached_property
    def _first_editor(self) -> _Editor:
        return self._editor(self.content)

    def _editor(self, content: bytes) -> _Editor:
        if self.is_sheet:
            from ontopress.editing.sheets.sheet_edits import SheetEditor
            from ontopress.editing.sheets.term_sheet import TermSheet

            return SheetEditor(TermSheet(content, self.place, self.base, self.prefixes, self.columns or ColumnMap()))
        source = SourceText(content, self.place)
        return _TextEditor(source, self._located(source.text))

    def _located(self, text: str) -> LocatedText[Any]:
        # A file with no base of its own is read with its ontology's IRI for one.
        headers = (subject for subject, _, kind in self.graph.using(RDF.type) if kind == OWL.Ontology)
        base = self.base or next((each for each in headers if isinstance(each, str)), None)
        if self._syntax == "Turtle":
            return TurtleText(text, base, self.prefixes, is_ntriples=self.path.suffix.lower() == ".nt")
        if self._syntax == "RDF/XML":
            return RdfXmlText(text, base, self.prefixes)
        raise UneditableError(_OTHER_SYNTAX)

    @cached_property
    def _syntax(self) -> str | None:
        text = SourceText(self.content, self.place).text
        if _XML.match(text):
            return None if re.search(rf"""<Ontology\s[^>]*xmlns=["']{OWL.iri}""", text) else "RDF/XML"
        try:
            read_turtle(text, self.place, self.base or "https://example.org/")
        except OntopressError:
            return None
        return "Turtle"

    @cached_property
    def _is_tidy(self) -> bool:
        """A file that is in the standard layout stays in it."""
        if self._syntax != "Turtle" or self.path.suffix.lower() == ".nt":
            return False
        try:
            return tidy(SourceText(self.content, self.place).text, self.place, self.base).encode() == self.content
        except OntopressError:
            return False


def _completed(editor: _Editor, intended: Graph) -> bytes | None:
    missing = intended.places.keys() - editor.graph.places.keys()
    return editor.with_added(Graph(missing)) if missing else None


def _pruned(editor: _Editor, intended: Graph) -> bytes | None:
    surplus = editor.graph.places.keys() - intended.places.keys()
    return editor.without(surplus) if surplus else None
