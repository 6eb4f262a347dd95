"""Puts Turtle modules in the standard layout."""

from collections.abc import Mapping
from pathlib import Path

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.decoding import decode, read_bytes
from ontopress.formats.reading import read_file
from ontopress.formats.turtle.reader import read_turtle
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
            content, place = read_bytes(path), Place.of(path)
            if path.suffix.lower() in _MAY_HOLD_TURTLE and _is_turtle(text := decode(content, place), path, base):
                new = tidy(text, place, base).encode()
                tidied[path] = None if new == content else new
        except OntopressError as error:
            problems += error.problems
    if problems:
        raise OntopressError.listing(problems)
    return tidied


def _is_turtle(text: str, path: Path, base: str | None) -> bool:
    """False for RDF in another syntax. A file that cannot be read at all is an error."""
    try:
        read_turtle(text, Place.of(path), base)
    except (OntopressError, ValueError):
        read_file(path, base)
        return False
    return True
