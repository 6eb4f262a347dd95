"""The project's example records: each whole on a page, and the part of each that shows a term in use."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Literal, Resource, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import read_file
from ontopress.formats.turtle.writer import write_turtle
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.site.addresses import safe_name
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.language_view import View
from ontopress.site.page_model import Menu, Page, TurtleText

_INDEX = "examples.html"
_RECORDS_FOR_A_TERM = 2
_STATEMENTS_FOR_A_RESOURCE = 4
_STEPS_UP = 3


class ExampleRecord(NamedTuple):
    """`title` is the first line of the file's opening comment, or else its name."""

    name: str
    title: str
    graph: Graph
    prefixes: Prefixes

    @property
    def path(self) -> str:
        return f"example/{safe_name(self.name)}.html"

    def excerpt(self, use: Triple) -> str:
        """The statement with the way down to it, and a little of what it leads to."""
        subject, predicate, value = use
        described = subject if predicate == RDF.type else value
        triples = {use, *self._types(subject), *self._way_down(subject)}
        if described is subject or isinstance(described, Blank):
            triples.update(self._gist(described))
        return write_turtle(Graph(sorted(triples, key=repr)), self.prefixes, declare_prefixes=False)

    def _types(self, subject: Resource) -> list[Triple]:
        return [(subject, RDF.type, each) for each in self.graph.objects(subject, RDF.type)]

    def _way_down(self, subject: Resource) -> Iterator[Triple]:
        for _ in range(_STEPS_UP):
            if not (isinstance(subject, Blank) and (pointing := self.graph.pointing_to(subject))):
                return
            subject = pointing[0][0]
            yield from (pointing[0], *self._types(subject))

    def _gist(self, subject: Resource, is_nested: bool = False) -> list[Triple]:
        """Its types and first statements, texts before links."""
        others = [each for each in self.graph.statements(subject) if each[1] != RDF.type]
        others = [each for each in others if not (is_nested and isinstance(each[2], Blank))]
        others.sort(key=lambda each: (not isinstance(each[2], Literal), isinstance(each[2], Blank)))
        shown = others[:_STATEMENTS_FOR_A_RESOURCE]
        nested = [each for _, _, value in shown if isinstance(value, Blank) for each in self._gist(value, True)]
        return [*self._types(subject), *shown, *nested]


def pages(view: View) -> Iterator[Page]:
    if not (records := view.catalogue.derived(_records)):
        return
    cards = [(each.path, view.untranslated(each.title), "", len(_terms(view, each))) for each in records]
    yield Page(_INDEX, "cards.html", view.words["example_records"], {"cards": cards}, Menu.USE, len(records))
    for record in records:
        yield Page(record.path, "example.html", record.title, partial(_values, view, record), parent=_INDEX)


def _terms(view: View, record: ExampleRecord) -> list[str]:
    return [iri for iri in record.graph.iris if iri in view.catalogue.paths]


def _values(view: View, record: ExampleRecord) -> dict[str, object]:
    turtle = TurtleText(write_turtle(record.graph, record.prefixes))
    return {"heading": view.untranslated(record.title), "turtle": turtle, "terms": view.links(_terms(view, record))}


def _records(catalogue: Catalogue) -> list[ExampleRecord]:
    content, ontology, root = catalogue.content, catalogue.ontology, catalogue.content.web_root
    if content.project.settings.site.examples or root is None or root.latest != content.edition.version:
        return _read_all(content.project, ontology)
    # The latest release was archived without examples. Those of today serve, if they use no term that it lacks.
    try:
        records = _read_all(root.project, ontology)
    except OntopressError:
        # Publishing needs only the archive, and `build` reports the fault.
        return []
    return [each for each in records if all(iri in ontology.terms for iri in each.graph.iris if ontology.owns(iri))]


def uses_by_term(catalogue: Catalogue) -> Mapping[str, list[tuple[ExampleRecord, Triple]]]:
    """The first use in each of the first records that have one."""
    found: defaultdict[str, list[tuple[ExampleRecord, Triple]]] = defaultdict(list)
    for record in catalogue.derived(_records):
        firsts: dict[str, Triple] = {}
        for triple in record.graph:
            for node in triple[1:]:
                if isinstance(node, str):
                    firsts.setdefault(node, triple)
        for iri, triple in firsts.items():
            if len(found[iri]) < _RECORDS_FOR_A_TERM:
                found[iri].append((record, triple))
    return dict(found)


def _read_all(project: Project, ontology: Ontology) -> list[ExampleRecord]:
    files = project.files(project.settings.site.examples, "site", "examples")
    stems = [file.stem for file in files]
    names = [file.stem if stems.count(file.stem) == 1 else project.relative(file) for file in files]
    return [_read(file, name, ontology) for file, name in zip(files, names, strict=True)]


def _read(file: Path, name: str, ontology: Ontology) -> ExampleRecord:
    # A record often leaves its own IRIs relative.
    document = read_file(file, "https://example.org/", ontology.prefixes.namespaces)
    title = document.opening_comment.strip().partition("\n")[0] or name
    prefixes = Prefixes(document.prefixes, ontology.prefixes.namespaces)
    return ExampleRecord(name, title, canonical(document.graph), prefixes)
