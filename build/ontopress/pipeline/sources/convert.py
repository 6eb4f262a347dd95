"""Converts a file, or a whole project, to another syntax or to a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import plain_name
from ontopress.formats.sheets.table import SHEET_ENDINGS
from ontopress.formats.sheets.writer import EXPORT_ENDINGS, export_sheet
from ontopress.formats.writing import OWL_ENDINGS, SYNTAXES, ending_of, refused_iris, serialize, write_owl
from ontopress.project.merge import load
from ontopress.project.project import PROJECT_FILE, Project, open_project
from ontopress.project.sources import read_source
from ontopress.saving.files import replace_file

_ENDINGS = (*SYNTAXES, *OWL_ENDINGS, *EXPORT_ENDINGS)


@dataclass(frozen=True)
class Conversion:
    """`terms` is set for a sheet. `changes` say in words what else the format could not keep as it was."""

    graph: Graph
    prefixes: Prefixes
    warnings: tuple[tuple[str, Problem], ...] = ()
    respelt: list[Triple] = field(default_factory=list)
    terms: int | None = None
    left_out: list[Triple] = field(default_factory=list)
    tidied: list[Triple] = field(default_factory=list)
    changes: tuple[str, ...] = ()

    def sketch(self, triple: Triple) -> str:
        """Enough of a statement to know it by."""
        return self.prefixes.sketch(triple)


def convert(
    source: Path, target: Path, folder: Path | None = None, base: str | None = None, with_files: Sequence[Path] = ()
) -> Conversion:
    """`folder` is a project whose prefixes and column maps apply to the source.

    A template may name the terms of `with_files` by their labels.
    """
    ending = ending_of(target.name)
    if ending not in _ENDINGS:
        raise OntopressError(
            "the ending names no format that can be written",
            Place.of(target),
            "end the name with one of " + ", ".join(_ENDINGS),
        )
    if source.name == PROJECT_FILE or source.is_dir():
        project = replace(open_project(source, base=base), label_files=tuple(map(Path.absolute, with_files)))
        ontology = load(project)
        graph, prefixes, warnings = ontology.graph, ontology.prefixes, ontology.warnings
    else:
        project = open_project(folder, [source], base=base)
        document, prefixes = _read(project, with_files)
        graph, warnings = document.graph, document.warnings
    if target.exists() and any(map(target.samefile, [*project.sources, *filter(Path.exists, with_files)])):
        raise OntopressError("the result would replace its own source", Place.of(target), "give it another name")
    if ending in SYNTAXES:
        if problems := refused_iris(graph, target.name):
            raise OntopressError.listing(problems)
        replace_file(target, serialize(graph, prefixes, [target.name])[target.name])
        return Conversion(graph, prefixes, warnings)
    graph = canonical(graph)
    if ending in OWL_ENDINGS:
        content, respelt, left_out, changes = write_owl(graph, prefixes, target.name, ending)
        replace_file(target, content)
        return Conversion(graph, prefixes, warnings, list(respelt), left_out=list(left_out), changes=tuple(changes))
    sheet = export_sheet(graph, prefixes, ending)
    replace_file(target, sheet.content)
    return Conversion(graph, prefixes, warnings, [], sheet.terms, sheet.left_out, sheet.tidied)


def _read(project: Project, with_files: Sequence[Path]) -> tuple[Document, Prefixes]:
    (path,), settings = project.given, project.settings
    document = read_source(project, path, with_files=with_files)
    base = settings.ontology.base or next(iter(settings.ontology.namespaces), "")
    bare_names = {"": base} if plain_name(path).suffix.lower() in SHEET_ENDINGS else {}
    return document, Prefixes(settings.prefixes, document.prefixes, bare_names)
