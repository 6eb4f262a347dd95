"""A SELECT query as a rule: each row is a finding."""

import re
from collections.abc import Mapping
from pathlib import Path

from rdflib.plugins.sparql import prepareQuery

from ontopress.checks.custom.engine import refuse_connections, rule_graph, running
from ontopress.checks.custom.result_places import term_and_place
from ontopress.checks.evidence.mentions import Mentions
from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Literal, Node
from ontopress.formats.graph.rdflib_graphs import as_node
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology

_SETTING = re.compile(r"^[ \t]*#[ \t]*(severity|message|mend):[ \t]*(.*\S)", re.MULTILINE | re.IGNORECASE)
_COMMENT = re.compile(r"^[ \t]*#.*", re.MULTILINE)
_VARIABLE = re.compile(r"[?$](\w+)")
_PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")
# Ours, ROBOT's and SHACL's names for the thing at fault.
_FOCUS = ("term", "entity", "this")


def findings_of(path: Path, ontology: Ontology) -> list[Finding]:
    text, place = read_text(path), Place.of(path)
    settings = {key.lower(): value for key, value in _SETTING.findall(text)}
    severity = settings.get("severity", "error").lower()
    if severity not in list(Severity):
        raise OntopressError(f'the severity cannot be "{severity}"', place, "use error, warning or note")
    refuse_connections(text, place)
    with running(place):
        query = prepareQuery(text, ontology.prefixes.namespaces)
        if query.algebra.name != "SelectQuery":
            raise OntopressError("a rule must be a SELECT query", place, "select the terms that break the rule")
        result = rule_graph(ontology.graph).query(query)
        names = [str(each) for each in result.vars or ()]
        rows = [
            {str(name): node for name in row if (node := as_node(row[name])) is not None} for row in result.bindings
        ]
    # rdflib lists the variables of SELECT * in hash order.
    names = [name for name in dict.fromkeys(_VARIABLE.findall(_COMMENT.sub("", text))) if name in names]
    focus = next((name for name in (*_FOCUS, *names) if name in names), "")
    mentions = Mentions(ontology.graph)
    found = set()
    for row in filter(None, rows):
        term, spot = term_and_place(mentions, row.get(focus), row.get("property"), row.get("value"))
        others = [name for name in names if name in row and name not in (focus, "message", "mend")]
        plain = (ontology.curie(term) if term else "the ontology") + " breaks this rule"
        plain += "".join(f"; {name} {ontology.words(row[name])}" for name in others)
        message = _text("message", row, settings, ontology) or plain
        mend = _text("mend", row, settings, ontology) or f"see the rule in {path.name}"
        related = tuple(node for name in others if isinstance(node := row[name], str))
        found.add(Finding(term, message, mend, spot or place, related, severity=Severity(severity)))
    return sorted(found, key=lambda each: (each.term or "", each.message, each.related, each.mend, str(each.place)))


def _text(name: str, row: Mapping[str, Node], settings: Mapping[str, str], ontology: Ontology) -> str:
    """The row's own ?message or ?mend, else the comment's with the row's values filled in."""
    if isinstance(own := row.get(name), Literal):
        return own.text
    return _PLACEHOLDER.sub(
        lambda match: ontology.words(row[match[1]]) if match[1] in row else match[0], settings.get(name, "")
    )
