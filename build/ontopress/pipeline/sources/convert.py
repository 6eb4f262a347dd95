"""Converts a file, or a whole project, to another RDF syntax or to a sheet."""

from dataclasses import dataclass, field
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Graph, Literal, Node, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import SHEET_ENDINGS
from ontopress.formats.sheets.writer import EXPORT_ENDINGS, export_sheet
from ontopress.formats.writing import SYNTAXES, replace_file, serialize
from ontopress.project.merge import load
from ontopress.project.project import PROJECT_FILE, Project, open_project
from ontopress.project.sources import read_source


@dataclass(frozen=True)
class Conversion:
    """`terms` is set for a sheet, the only form that may leave statements out or tidy their text."""

    graph: Graph
    prefixes: Prefixes
    terms: int | None = None
    left_out: list[Triple] = field(default_factory=list)
    tidied: list[Triple] = field(default_factory=list)

    def sketch(self, triple: Triple) -> str:
        """Enough of a statement to know it by."""
        return " ".join(map(self._sketch, triple))

    def _sketch(self, node: Node) -> str:
        if isinstance(node, Literal):
            return repr(node.text if len(node.text) <= 40 else f"{node.text[:20]}...{node.text[-17:]}")
        return self.prefixes.curie(node) if isinstance(node, str) else "[...]"


def convert(source: Path, target: Path, folder: Path | None = None, base: str | None = None) -> Conversion:
    """`folder` is a project whose prefixes and column maps apply to the source."""
    ending = target.suffix.lower()
    if ending not in (*SYNTAXES, *EXPORT_ENDINGS):
        raise OntopressError(
            "the ending names no format that can be written",
            Place.of(target),
            "end the name with one of " + ", ".join([*SYNTAXES, *EXPORT_ENDINGS]),
        )
    if source.name == PROJECT_FILE or source.is_dir():
        project = open_project(source, base=base)
        ontology = load(project)
        graph, prefixes = ontology.graph, ontology.prefixes
    else:
        project = open_project(folder, [source], base=base)
        graph, prefixes = _read(project)
    if target.exists() and any(map(target.samefile, project.sources)):
        raise OntopressError("the result would replace its own source", Place.of(target), "give it another name")
    if ending in SYNTAXES:
        replace_file(target, serialize(graph, prefixes, [target.name])[target.name])
        return Conversion(graph, prefixes)
    graph = canonical(graph)
    sheet = export_sheet(graph, prefixes, ending)
    replace_file(target, sheet.content)
    return Conversion(graph, prefixes, sheet.terms, sheet.left_out, sheet.tidied)


def _read(project: Project) -> tuple[Graph, Prefixes]:
    (path,), settings = project.given, project.settings
    document = read_source(project, path)
    base = settings.ontology.base or next(iter(settings.ontology.namespaces), "")
    bare_names = {"": base} if path.suffix.lower() in SHEET_ENDINGS else {}
    return document.graph, Prefixes(settings.prefixes, document.prefixes, bare_names)
