"""The findings for the rows of a DCTAP table that a record breaks."""

from collections.abc import Iterator, Sequence

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Literal, Node
from ontopress.model.findings import Detail, Finding
from ontopress.model.lexical_forms import mend_for
from ontopress.phrases import listed, quoted
from ontopress.profiles.datatypes import datatype_of
from ontopress.profiles.dctap.statement_templates import NodeType
from ontopress.records.record import Record
from ontopress.records.template_conformance import Breach, Broken, TemplateConformance

_MOST_REASONS = 5


def breach_findings(tables: Sequence[TemplateConformance], *kinds: Broken) -> Iterator[Finding]:
    for table in tables:
        for breach in table.breaches:
            if breach.broken in kinds:
                term, *others = breach.template.properties
                message, mend = _in_words(table, breach)
                related = (*others, *([breach.node] if isinstance(breach.node, str) else []))
                place, details = _place(table.record, breach), _reasons(table, breach)
                yield Finding(term, message, mend, place, related, details, severity=breach.template.severity)


def _place(record: Record, breach: Breach) -> Place:
    if places := [record.place(statement) for statement in breach.statements]:
        return max(places, key=lambda place: place.line or 0)
    return (None if isinstance(breach.node, Literal) else record.graph.place_of(breach.node)) or record.file


def _reasons(table: TemplateConformance, breach: Breach) -> tuple[Detail, ...]:
    """Why the value does not fit its shape."""
    if breach.broken is not Broken.VALUE_SHAPE:
        return ()
    inner = [each for name in breach.template.value_shapes for each in table.breaches_of(breach.statements[0][2], name)]
    return tuple(Detail(_in_words(table, each)[0], _place(table.record, each)) for each in inner[:_MOST_REASONS])


def _in_words(table: TemplateConformance, breach: Breach) -> tuple[str, str]:
    record, template, profile = table.record, breach.template, table.profile.name
    resource, written = _name(record, breach.node), listed(map(record.prefixes.curie, template.properties), "or")
    if breach.broken is Broken.MANDATORY:
        return f"{resource} has no {template.name}, which {profile} requires", f"add {written}"
    if breach.broken is Broken.REPEATABLE:
        message = f"{resource} has {len(breach.statements)} values of {template.name}, and {profile} allows one"
        return message, f"keep one {written}"
    value = breach.statements[0][2]
    shown = "its value" if isinstance(value, Blank) else _name(record, value)
    wanted, fault, mend = _value_fault(table, breach, value)
    return f"{template.name} of {resource} takes {wanted} in {profile}, but {shown} {fault}", mend


def _value_fault(table: TemplateConformance, breach: Breach, value: Node) -> tuple[str, str, str]:
    """What is wanted, what the value is instead, and the mend."""
    template, prefixes = breach.template, table.record.prefixes
    if breach.broken is Broken.NODE_TYPE:
        wanted = listed((each.words for each in template.node_types), "or")
        return wanted, f"is {NodeType.of(value).words}", f"give {wanted} as the value"
    if breach.broken is Broken.DATATYPE:
        wanted = listed(map(prefixes.curie, template.datatypes), "or")
        if not isinstance(value, Literal):
            return wanted, "is a resource", "write the value as text, in quotation marks"
        if datatype_of(value) in template.datatypes:
            return wanted, "is not such a value", mend_for(value) or ""
        has = (
            f"has the language tag @{value.language}" if value.language else f"is {prefixes.curie(datatype_of(value))}"
        )
        return wanted, has, f"give the value the datatype {wanted}"
    if breach.broken is Broken.CONSTRAINT and template.constraint:
        return template.constraint.words(prefixes), "is not that", "correct the value"
    labels = listed((quoted(table.shapes[name].label) for name in template.value_shapes), "or")
    return f"the shape {labels}", "does not fit it", "mend the value as the lines above say"


def _name(record: Record, node: Node) -> str:
    return quoted(node.text) if isinstance(node, Literal) else record.name(node)
