"""Why a statement in a record does not fit a domain, a range or a row of a DCTAP table, in words."""

from collections.abc import Iterator, Sequence

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Literal, Node, Resource
from ontopress.formats.graph.names import RDF, XSD
from ontopress.model.findings import Detail, Finding
from ontopress.model.lexical_forms import mend_for
from ontopress.phrases import listed, quoted
from ontopress.profiles.constraints import (
    Choice,
    Schema,
    Takes,
    Usage,
    any_of,
    datatype_of,
    is_akin,
    is_judged,
    value_mend,
)
from ontopress.profiles.dctap.statement_templates import NodeType
from ontopress.profiles.vocabularies import Fault, Vocabularies
from ontopress.records.conformance import Breach, Broken, TemplateConformance
from ontopress.records.record import Record

_LONGEST_QUOTE = 40
_MOST_REASONS = 5


def unmet_choice(
    record: Record, node: Node, choices: Sequence[Choice], schema: Schema, vocabularies: Vocabularies
) -> Choice | None:
    if choices and (stated := record.types(node)):
        types = vocabularies.types_for(schema, stated)
        for choice in choices:
            if not schema.fits(types, choice):
                return choice
    return None


def classes_in_words(record: Record, node: Node, choice: Choice, schema: Schema) -> str:
    types = [each for each in record.types(node) if each in schema.classes] or record.types(node)
    is_broader = all(not schema.below((each,)).isdisjoint(choice) for each in types)
    names = listed(map(record.prefixes.curie, types), "and", whole=True)
    return f"is only given as {names}" if is_broader else f"is {names}"


def literal_fault(record: Record, value: Literal, usage: Usage) -> Fault | None:
    text = f'"{value.text[:_LONGEST_QUOTE]}..."' if len(value.text) > _LONGEST_QUOTE else f'"{value.text}"'
    if usage.takes is Takes.RESOURCE:
        wanted = any_of(usage.ranges, record.prefixes)
        kind = f"a resource of the class {wanted}" if wanted else "a resource"
        message = f"takes {kind}, but has the text {text}"
        return Fault(message, "link to the resource by its IRI, or describe it in place with the text as its label")
    for choice in filter(is_judged, usage.ranges) if usage.takes is Takes.LITERAL else ():
        takes = f"takes {any_of([choice], record.prefixes)}, but {text}"
        if not is_akin(value, choice):
            return Fault(f"{takes} {_kind_of_text(record, value)}", _datatype_mend(record, choice), choice)
        if mend := value_mend(value, choice):
            return Fault(f"{takes} is not such a value", mend, choice)
    return None


def _kind_of_text(record: Record, value: Literal) -> str:
    if value.language:
        return f"has the language tag @{value.language}"
    return f"is {record.prefixes.curie(datatype_of(value))}"


def _datatype_mend(record: Record, choice: Choice) -> str:
    if XSD.string in choice:
        return "write it as plain text, with no language tag or datatype"
    if RDF.langString in choice:
        return "give the text a language tag, such as @en"
    return f"give the value the datatype {any_of([choice], record.prefixes)}"


def resource_fault(
    record: Record, value: Resource, usage: Usage, schema: Schema, vocabularies: Vocabularies
) -> Fault | None:
    if usage.takes is Takes.LITERAL:
        return Fault(
            f"takes text, but {_value_name(record, value)} is a resource", "write the value as text, in quotation marks"
        )
    if choice := unmet_choice(record, value, usage.ranges, schema, vocabularies):
        wanted = any_of([choice], record.prefixes)
        message = f"takes {wanted}, but {_value_name(record, value)} {classes_in_words(record, value, choice, schema)}"
        return Fault(message, f"give the value the class {wanted} if it is one, or use another property", choice)
    return None


def _value_name(record: Record, value: Resource) -> str:
    return record.name(value) if isinstance(value, str) else "its value"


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
        return wanted, _kind_of_text(table.record, value), f"give the value the datatype {wanted}"
    if breach.broken is Broken.CONSTRAINT and template.constraint:
        return template.constraint.words(prefixes), "is not that", "correct the value"
    labels = listed((quoted(table.shapes[name].label) for name in template.value_shapes), "or")
    return f"the shape {labels}", "does not fit it", "mend the value as the lines above say"


def _name(record: Record, node: Node) -> str:
    return quoted(node.text) if isinstance(node, Literal) else record.name(node)
