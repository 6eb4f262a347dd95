"""Puts Turtle modules in the standard layout."""

from pathlib import Path
from typing import NamedTuple

from ontopress.editing.file_changes import FileChanges
from ontopress.editing.protection import refuse_protected
from ontopress.errors import Place, for_each
from ontopress.formats.decoding import GZIP, decode
from ontopress.formats.reading import Syntax, read_file, syntax_of
from ontopress.formats.sheets.table import is_sheet
from ontopress.formats.turtle.tidy import tidy
from ontopress.project.project import Project

_MAY_HOLD_TURTLE = (".ttl", ".owl")


class Formatting(NamedTuple):
    """The Turtle sources, and those of them that were not in the layout."""

    sources: list[Path]
    changed: list[Path]


def fmt(project: Project, check: bool = False) -> Formatting:
    """All the files are changed, or none. With `check`, none is."""
    sources, changes = list[Path](), FileChanges()
    base = project.settings.ontology.base

    def lay_out(path: Path) -> None:
        ending, place = path.suffix.lower(), Place.of(path)
        if ending not in _MAY_HOLD_TURTLE or is_sheet(path, content := changes.read(path)):
            return
        if content.startswith(GZIP) or syntax_of(text := decode(content, place), ending, place) != Syntax.TURTLE:
            # It is left alone, but one that cannot be read is an error.
            read_file(path, base)
        else:
            sources.append(path)
            changes.put(path, tidy(text, place, base).encode())

    for_each(lay_out, project.sources)
    if not check:
        for path in changes.paths:
            refuse_protected(project, path)
        changes.apply(project.root)
    return Formatting(sources, changes.paths)
