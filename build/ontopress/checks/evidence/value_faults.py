"""Why a resource or a text in a record does not fit a domain or a range."""

from collections.abc import Sequence

from ontopress.formats.graph import Literal, Node, Resource
from ontopress.formats.graph.names import RDF, XSD
from ontopress.model.lexical_forms import mend_for
from ontopress.phrases import listed
from ontopress.profiles.constraints import Choice, Schema, Takes, Usage
from ontopress.profiles.datatypes import SIGNS, datatype_of, family_of, is_judged
from ontopress.profiles.element_phrases import any_of
from ontopress.profiles.term_authority import Fault, Vocabularies
from ontopress.records.record import Record

_LONGEST_QUOTE = 40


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
    return f"is {'only given as ' * is_broader}{listed(map(record.prefixes.curie, types), 'and', whole=True)}"


def literal_fault(record: Record, value: Literal, usage: Usage) -> Fault | None:
    quoted = f'"{value.text[:_LONGEST_QUOTE]}{"..." * (len(value.text) > _LONGEST_QUOTE)}"'
    if usage.takes is Takes.RESOURCE:
        wanted = any_of(usage.ranges, record.prefixes)
        message = f"takes a resource{f' of the class {wanted}' * bool(wanted)}, but has the text {quoted}"
        return Fault(message, "link to the resource by its IRI, or describe it in place with the text as its label")
    datatype = datatype_of(value)
    for choice in filter(is_judged, usage.ranges) if usage.takes is Takes.LITERAL else ():
        takes = f"takes {any_of([choice], record.prefixes)}, but {quoted}"
        if not (akin := [name for name in choice if datatype in family_of(name)]):
            has = (
                f"has the language tag @{value.language}" if value.language else f"is {record.prefixes.curie(datatype)}"
            )
            return Fault(f"{takes} {has}", _datatype_mend(record, choice), choice)
        mends = [
            mend_for(value) or (mend_for(Literal(value.text, "", name)) if name in SIGNS else None) for name in akin
        ]
        if all(mends):
            return Fault(f"{takes} is not such a value", mends[0] or "", choice)
    return None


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
            f"takes text, but {_name(record, value)} is a resource", "write the value as text, in quotation marks"
        )
    if choice := unmet_choice(record, value, usage.ranges, schema, vocabularies):
        wanted = any_of([choice], record.prefixes)
        message = f"takes {wanted}, but {_name(record, value)} {classes_in_words(record, value, choice, schema)}"
        return Fault(message, f"give the value the class {wanted} if it is one, or use another property", choice)
    return None


def _name(record: Record, value: Resource) -> str:
    return record.name(value) if isinstance(value, str) else "its value"
