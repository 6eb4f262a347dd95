"""A project's own rules: SPARQL SELECT files and SHACL shapes. A file is a rule, and its name is the rule's id."""

import re
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from functools import partial
from pathlib import Path

from ontopress.checks.evidence.mentions import Mentions
from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Literal, Node
from ontopress.formats.sparql import Rows, SparqlQuery, SparqlStore
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family, Rule
from ontopress.project.project import Project

_SETTING = re.compile(r"^[ \t]*#[ \t]*(severity|message|mend):[ \t]*(.*\S)", re.MULTILINE | re.IGNORECASE)
_PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")
# Ours, ROBOT's and SHACL's names for the thing at fault.
_FOCUS = ("term", "entity", "this")


def custom_rules(project: Project, taken: Set[str]) -> list[Rule]:
    family, checks = Family("Custom"), project.settings.checks

    @family.shared
    def store(ontology: Ontology) -> SparqlStore:
        return SparqlStore(ontology.graph)

    for key, patterns, judge in (("sparql", checks.sparql, _sparql), ("shacl", checks.shacl, _shacl)):
        for path in project.files(patterns, "checks", key):
            if path.stem in taken or any(rule.id == path.stem for rule in family.rules):
                raise OntopressError(
                    f'{project.relative(path)} would be a second rule with the id "{path.stem}"',
                    project.place("checks", key),
                    "rename the file",
                )
            family.rule(path.stem, Severity.ERROR)(partial(judge, path))
    return family.rules


def _shacl(path: Path, ontology: Ontology) -> list[Finding]:
    # rdflib and pySHACL take longer to import than a whole check without them.
    from ontopress.checks.custom_in_rdflib import shacl_findings

    return _in_order(set(shacl_findings(path, ontology)))


def _sparql(path: Path, ontology: Ontology, store: SparqlStore) -> list[Finding]:
    """Each row is a finding."""
    text, place = read_text(path), Place.of(path)
    settings = {key.lower(): value for key, value in _SETTING.findall(text)}
    severity = settings.get("severity", "error").lower()
    if severity not in list(Severity):
        raise OntopressError(f'the severity cannot be "{severity}"', place, "use error, warning or note")
    names, table = _rows(SparqlQuery(text, place, ontology.prefixes.namespaces), ontology, store)
    rows = ({name: node for name, node in zip(names, row, strict=True) if node is not None} for row in table)
    focus = next((name for name in (*_FOCUS, *names) if name in names), "")
    mentions = ontology.graph.view(Mentions)
    found = set()
    for row in filter(None, rows):
        term, spot = mentions.term_and_place(row.get(focus), row.get("property"), row.get("value"))
        others = [name for name in names if name in row and name not in (focus, "message", "mend")]
        plain = (ontology.curie(term) if term else "the ontology") + " breaks this rule"
        plain += "".join(f"; {name} {ontology.words(row[name])}" for name in others)
        message = _text("message", row, settings, ontology) or plain
        mend = _text("mend", row, settings, ontology) or f"see the rule in {path.name}"
        related = tuple(node for name in others if isinstance(node := row[name], str))
        found.add(Finding(term, message, mend, spot or place, related, severity=Severity(severity)))
    return _in_order(found)


def _in_order(found: Iterable[Finding]) -> list[Finding]:
    return sorted(found, key=lambda each: (each.term or "", each.message, each.related, each.mend, str(each.place)))


def _rows(query: SparqlQuery, ontology: Ontology, store: SparqlStore) -> Rows:
    """rdflib is far slower, but takes some queries that are not quite SPARQL, and keeps each literal as written."""
    with suppress(OntopressError):
        if isinstance(rows := store.answer(query, exact=True), Rows):
            return rows
    from ontopress.checks.custom_in_rdflib import rows_of

    return rows_of(query, ontology.graph)


def _text(name: str, row: Mapping[str, Node], settings: Mapping[str, str], ontology: Ontology) -> str:
    """The row's own ?message or ?mend, else the comment's with the row's values filled in."""
    if isinstance(own := row.get(name), Literal):
        return own.text
    return _PLACEHOLDER.sub(
        lambda match: ontology.words(row[match[1]]) if match[1] in row else match[0], settings.get(name, "")
    )
