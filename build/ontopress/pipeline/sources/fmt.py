"""Puts Turtle modules in the standard layout."""

from collections.abc import Mapping
from pathlib import Path

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.decoding import GZIP, decode, read_bytes
from ontopress.formats.reading import Syntax, read_file, syntax_of
from ontopress.formats.sheets.table import is_sheet
from ontopress.formats.turtle.tidy import tidy
from ontopress.project.project import Project

_MAY_HOLD_TURTLE = (".ttl", ".owl")


def tidied_sources(project: Project) -> Mapping[Path, bytes | None]:
    """Each Turtle source with its new content, or None if it is in the layout. Nothing is written."""
    tidied: dict[Path, bytes | None] = {}
    problems: list[Problem] = []
    base = project.settings.ontology.base
    for path in project.sources:
        try:
            if path.suffix.lower() not in _MAY_HOLD_TURTLE or is_sheet(path, content := read_bytes(path)):
                continue
            place = Place.of(path)
            if (
                content.startswith(GZIP)
                or syntax_of(text := decode(content, place), path.suffix.lower(), place) != Syntax.TURTLE
            ):
                # It is left alone, but one that cannot be read is an error.
                read_file(path, base)
            else:
                new = tidy(text, place, base).encode()
                tidied[path] = None if new == content else new
        except OntopressError as error:
            problems += error.problems
    if problems:
        raise OntopressError.listing(problems)
    return tidied
