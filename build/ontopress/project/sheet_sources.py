"""Reads a sheet among the sources, with the prefixes, labels and predicates that the rest of the project gives it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ontopress.cache import recall, remember, result_key
from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Graph
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import SKOS
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import open_sheet, read_file, read_sheet, refuse_bad_base
from ontopress.formats.sheets.rows import Row
from ontopress.formats.sheets.template_columns import is_template
from ontopress.formats.sheets.template_names import ROBOT_PREFIXES, KnownTerm, TemplateNames, known_terms
from ontopress.formats.sheets.template_reader import read_template, template_terms
from ontopress.model.habits import STANDARD_MAPPING_PREDICATES, Relation
from ontopress.project.pins import Copy, copies
from ontopress.project.project import Project

SKOS_MATCHES = {each: SKOS[f"{each}Match"] for each in Relation} | {Relation.EQUIVALENT: SKOS.exactMatch}


@dataclass(frozen=True)
class UnreadTemplate(Document):
    """A ROBOT template, which has to wait for the labels in the other sources and in their imports."""

    rows: Sequence[Row] = ()


def read_sheet_source(project: Project, path: Path, content: bytes, others: Sequence[Document]) -> Document:
    """The sheet may use the prefixes of the `others`. A ROBOT template comes back as an UnreadTemplate."""
    settings, columns = project.settings.ontology, project.column_map(path)
    refuse_bad_base(settings.base)
    table, declared = open_sheet(content, Place.of(path), columns), _declared_in(others)
    if is_template(table.rows):
        return UnreadTemplate(Graph(), rows=table.rows)
    known, base = Prefixes(project.settings.prefixes, declared), settings.base or next(iter(settings.namespaces), None)
    sheet = read_sheet(table, path, base, known.namespaces, columns, own_predicates(project, known))
    return replace(sheet, prefixes={**declared, **sheet.prefixes})


def read_templates(project: Project, templates: Mapping[Path, Sequence[Row]], names: TemplateNames) -> list[Document]:
    """They are read together, since each may name the terms of the others."""
    for rows in templates.values():
        names.add(template_terms(rows, names), are_beside=len(templates) > 1)
    documents: list[Document] = []
    problems: list[Problem] = []
    for path, rows in templates.items():
        try:
            documents.append(read_template(rows, Place.of(path), names, project.skips_unknown_labels))
        except OntopressError as error:
            problems += error.problems
    if problems:
        raise OntopressError.listing(problems)
    return documents


def template_names(project: Project, beside: Sequence[Document], given: Sequence[Document] = ()) -> TemplateNames:
    """The terms of the documents that are released `beside` the templates, of the `given` ones, and of the pins."""
    pinned = [(copy, pin) for pin in project.settings.upstream if not pin.columns for copy in copies(pin, project.root)]
    cached = [(copy, copy.url or pin.namespaces[0]) for copy, pin in pinned if copy.is_cached()]
    if len(cached) < len(pinned):
        advice = "run `ontopress fetch`, since a pinned vocabulary that may have it is not in the cache"
    elif beside:
        advice = "write the term's id; if the label is in an import that has no copy, run `ontopress pin --imports`"
    else:
        advice = "name the ontology that has it: for `convert`, with --with FILE"
    return TemplateNames(
        {**_declared_in([*beside, *given]), **ROBOT_PREFIXES, **project.settings.prefixes},
        (term for each in beside for term in known_terms(each.graph)),
        (term for each in given for term in known_terms(each.graph)),
        (term for copy, base in cached for term in _pinned_terms(copy, base)),
        advice,
    )


def _declared_in(documents: Sequence[Document]) -> dict[str, str]:
    return {prefix: iri for each in reversed(documents) for prefix, iri in each.prefixes.items()}


def own_predicates(project: Project, prefixes: Prefixes) -> dict[str, str]:
    """The released SSSOM has a SKOS match for each predicate of the project's own. Reading goes the same way back."""
    by_match: dict[str, list[str]] = {}
    for name, relation in project.settings.mappings.predicates.items():
        if (iri := prefixes.expand(name)) and iri not in STANDARD_MAPPING_PREDICATES:
            by_match.setdefault(SKOS_MATCHES[relation], []).append(iri)
    return {match: own[0] for match, own in by_match.items() if len(own) == 1}


def _pinned_terms(copy: Copy, base: str) -> list[KnownTerm]:
    key = result_key("labels", copy.sha256, base)
    if (terms := recall(key)) is None:
        terms = []
        # What is wrong with a pinned file is reported where the pins are read.
        with suppress(OntopressError):
            remember(key, terms := known_terms(read_file(copy.path, base).graph))
    return [KnownTerm(*each) for each in terms]
