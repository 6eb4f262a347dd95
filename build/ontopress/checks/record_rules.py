"""The Records rules, which `validate` runs on instance data."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ontopress.errors import Place, Problem
from ontopress.formats.graph import Blank, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import RDF, XSD
from ontopress.model.findings import Detail, Finding, Severity
from ontopress.model.lexical_forms import mend_for
from ontopress.model.rules import Family, Judged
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
from ontopress.profiles.elements import Profile, Requirement
from ontopress.profiles.vocabularies import Fault, Vocabularies
from ontopress.records.conformance import Breach, Broken, Scope, TemplateConformance
from ontopress.records.record import Record

FAMILY = Family("Records", 12, Judged.RECORDS)
_CLASSES_NAMED = 4
_LONGEST_QUOTE = 40
_MOST_REASONS = 5


@dataclass(frozen=True)
class MissingElement(Finding):
    """Keeps the names apart from the message, so that a report can list the elements under their resource."""

    resource: str = ""
    element: str = ""
    is_conditional: bool = False


@FAMILY.rule("unreadable-record", Severity.ERROR)
def unreadable_record(problems: Sequence[Problem]) -> Iterator[Finding]:
    """A file is missing or is not well-formed RDF, so nothing in it was checked. The other files are still checked,
    and the exit code is 2. Mend the file at the line that is named."""
    for problem in problems:
        yield Finding(None, problem.cause, problem.mend or "mend the file, or leave it out", problem.place)


@FAMILY.rule("unknown-term", Severity.ERROR)
def unknown_term(record: Record, vocabularies: Vocabularies) -> Iterator[Finding]:
    """A record uses a class or property that the ontology, or a pinned vocabulary, does not have, or uses a class as
    a property or the reverse. Programs will pass the statement by. Correct the name: the nearest one is suggested."""
    return _faults_of_terms(record, vocabularies.unknown)


@FAMILY.rule("wrong-domain", Severity.ERROR)
def wrong_domain(record: Record, vocabularies: Vocabularies) -> Iterator[Finding]:
    """A property is used on a resource that has none of the classes that the property is for. Move the statement to
    the right resource, or give this one the class. A resource without a known class is not judged."""
    for iri, schema, usage in _properties(record, vocabularies):
        for triple in record.graph.using(iri) if usage.domains else ():
            subject = triple[0]
            if choice := _unmet_choice(record, subject, usage.domains, schema, vocabularies):
                wanted, found = any_of([choice], record.prefixes), _classes_in_words(record, subject, choice, schema)
                message = f"{record.prefixes.curie(iri)} belongs on {wanted}, but {record.name(subject)} {found}"
                mend = f"move the statement to a resource of the class {wanted}, or correct the class of this one"
                yield _about_term(iri, Fault(message, mend, choice), record, triple)


@FAMILY.rule("wrong-range", Severity.ERROR)
def wrong_range(record: Record, vocabularies: Vocabularies) -> Iterator[Finding]:
    """A value is text where a resource belongs or the reverse, has the wrong datatype, or has none of the classes that
    the property takes. Correct the value. A link to a resource that the record gives no known class is no fault."""
    for iri, schema, usage in _properties(record, vocabularies):
        for triple in record.graph.using(iri):
            subject, _, value = triple
            if isinstance(value, Literal):
                fault = _literal_fault(record, value, usage)
            else:
                fault = _resource_fault(record, value, usage, schema, vocabularies)
            if fault:
                message = f"{record.prefixes.curie(iri)} of {record.name(subject)} {fault.message}"
                yield Finding(iri, message, fault.mend, record.place(triple), (*fault.related, *_named(subject)))


@FAMILY.rule("disjoint-types", Severity.ERROR)
def disjoint_types(record: Record, vocabularies: Vocabularies) -> Iterator[Finding]:
    """A resource has two classes that exclude each other, themselves or through their parents. Remove one, or
    describe two resources."""
    for resource in dict.fromkeys(triple[0] for _, triple in record.class_uses):
        types = record.types(resource)
        for clash in vocabularies.clashes(types):
            stated = [each for each in clash.values() if each in types]
            names = [_with_parent(record, each, parent) for parent, each in clash.items()]
            places = [record.place((resource, RDF.type, each)) for each in stated or types]
            term, *others = dict.fromkeys([*clash.values(), *clash])
            yield Finding(
                term,
                f"{record.name(resource)} has the classes {listed(names)}, which exclude each other",
                "keep one of the classes, or describe each as a resource of its own",
                max(places, key=lambda place: place.line or 0),
                (*others, *_named(resource)),
            )


@FAMILY.rule("deprecated-in-use", Severity.WARNING)
def deprecated_in_use(record: Record, vocabularies: Vocabularies) -> Iterator[Finding]:
    """A record uses a deprecated class or property. Use its replacement; migrate.ru does that for a whole store."""
    return _faults_of_terms(record, lambda iri, _: vocabularies.deprecation(iri))


@FAMILY.rule("missing-element", Severity.WARNING)
def element_missing(
    record: Record, profiles: Sequence[Profile], scopes: Sequence[Scope] = (), dctap: Sequence[TemplateConformance] = ()
) -> Iterator[Finding]:
    """A resource that the record describes lacks an element of a profile given with `--profile`. In an element table it
    is a warning where the element is required, and a note where that depends on the case. In DCTAP it has the row's
    severity, which is error unless one is given. Add the element."""
    for scope in scopes:
        for resource in scope.described:
            yield from _gaps(record, scope, resource)
    yield from _breach_findings(dctap, Broken.MANDATORY)


@FAMILY.rule("repeated-element", Severity.ERROR)
def repeated_element(dctap: Sequence[TemplateConformance]) -> Iterator[Finding]:
    """A resource has several values of a property that a DCTAP table does not make repeatable. It has the row's
    severity. Keep one value."""
    return _breach_findings(dctap, Broken.REPEATABLE)


@FAMILY.rule("wrong-value", Severity.ERROR)
def wrong_value(dctap: Sequence[TemplateConformance]) -> Iterator[Finding]:
    """A value does not have the node type, datatype or shape that a DCTAP table asks for, or does not meet its value
    constraint. It has the row's severity. Correct the value."""
    return _breach_findings(dctap, Broken.NODE_TYPE, Broken.DATATYPE, Broken.CONSTRAINT, Broken.VALUE_SHAPE)


@FAMILY.rule("replaced-property", Severity.WARNING)
def replaced_property(record: Record, scopes: Sequence[Scope]) -> Iterator[Finding]:
    """A record uses a property that an element table given with `--profile` replaces with another. Use that one."""
    for conformance in (scope.conformance for scope in scopes):
        for iri, elements in conformance.replacing.items():
            for triple in record.graph.using(iri):
                curie = record.prefixes.curie
                names = (f"{curie(each)} ({row.name})" for row in elements for each in row.properties)
                message = f"{conformance.profile.name} uses {listed(names, 'or', whole=True)} in place of {curie(iri)}"
                related = tuple(each for row in elements for each in row.properties)
                fault = Fault(message, f"write {listed(map(curie, related), 'or', whole=True)}", related)
                yield _about_term(iri, fault, record, triple)


@FAMILY.rule("nothing-to-check", Severity.WARNING)
def nothing_to_check(
    record: Record,
    vocabularies: Vocabularies | None = None,
    scopes: Sequence[Scope] = (),
    dctap: Sequence[TemplateConformance] = (),
) -> Iterator[Finding]:
    """A file uses no term of the ontology or of a pinned vocabulary, or describes nothing that the profile has
    elements for, so silence would not mean that it is right. Check the file's namespaces and classes."""
    if any(scope.described for scope in scopes) or any(table.resources for table in dctap):
        return
    asked = {each.conformance.profile.name: each.conformance.start_classes for each in scopes}
    asked = {name: classes for name, classes in asked.items() if classes}
    asked |= {each.profile.name: [iri for shape in each.profile.shapes for iri in shape.targets] for each in dctap}
    if vocabularies and not any(map(vocabularies.has_say_on, record.terms)):
        ontology = vocabularies.ontology
        mend = f"check that this is a record, and that its terms begin with {listed(ontology.namespaces, 'or')}"
        yield Finding(None, f"the file uses no term of {ontology.name}", mend, record.file)
    elif asked:
        message = f"the file describes nothing that {listed(asked, 'or')} has elements for"
        classes = list(dict.fromkeys(iri for each in asked.values() for iri in each))[:_CLASSES_NAMED]
        mend = f"give what it describes a class such as {listed(map(record.prefixes.curie, classes), 'or')}"
        yield Finding(None, message, mend if classes else "check the namespaces of its properties", record.file)


def _gaps(record: Record, scope: Scope, resource: Resource) -> Iterator[Finding]:
    name, place = record.name(resource), record.graph.place_of(resource) or record.file
    for element, paths in scope.conformance.gaps(record, resource):
        is_conditional = element.requirement is Requirement.CONDITIONAL
        term, *others = dict.fromkeys([*element.properties, *(path.carrier for path in paths)])
        yield MissingElement(
            term,
            scope.conformance.profile.lack_in_words(element, name),
            ("if so, add " if is_conditional else "add ")
            + ", or ".join(path.written(record.prefixes) for path in paths),
            place,
            (*others, *_named(resource)),
            severity=Severity.NOTE if is_conditional else None,
            resource=name,
            element=element.name,
            is_conditional=is_conditional,
        )


def _faults_of_terms(record: Record, fault_of: Callable[[str, bool], Fault | None]) -> Iterator[Finding]:
    """`fault_of` is told whether the term is used as a class."""
    for iri in record.graph.predicates:
        if fault := fault_of(iri, False):
            yield from (_about_term(iri, fault, record, triple) for triple in record.graph.using(iri))
    for iri, triple in record.class_uses:
        if fault := fault_of(iri, True):
            yield _about_term(iri, fault, record, triple)


def _about_term(iri: str, fault: Fault, record: Record, triple: Triple) -> Finding:
    return Finding(iri, fault.message, fault.mend, record.place(triple), (*fault.related, *_named(triple[0])))


def _named(resource: Resource) -> list[str]:
    return [resource] if isinstance(resource, str) else []


def _properties(record: Record, vocabularies: Vocabularies) -> Iterator[tuple[str, Schema, Usage]]:
    for iri in record.graph.predicates:
        schema = vocabularies.schema_of(iri)
        yield iri, schema, schema.usage(iri)


def _with_parent(record: Record, iri: str, parent: str) -> str:
    curie = record.prefixes.curie
    return curie(iri) if iri == parent else f"{curie(iri)} (a kind of {curie(parent)})"


def _unmet_choice(
    record: Record, node: Node, choices: Sequence[Choice], schema: Schema, vocabularies: Vocabularies
) -> Choice | None:
    if choices and (stated := record.types(node)):
        types = vocabularies.types_for(schema, stated)
        for choice in choices:
            if not schema.fits(types, choice):
                return choice
    return None


def _classes_in_words(record: Record, node: Node, choice: Choice, schema: Schema) -> str:
    types = [each for each in record.types(node) if each in schema.classes] or record.types(node)
    is_broader = all(not schema.below((each,)).isdisjoint(choice) for each in types)
    names = listed(map(record.prefixes.curie, types), "and", whole=True)
    return f"is only given as {names}" if is_broader else f"is {names}"


def _literal_fault(record: Record, value: Literal, usage: Usage) -> Fault | None:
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


def _resource_fault(
    record: Record, value: Resource, usage: Usage, schema: Schema, vocabularies: Vocabularies
) -> Fault | None:
    if usage.takes is Takes.LITERAL:
        return Fault(
            f"takes text, but {_value_name(record, value)} is a resource", "write the value as text, in quotation marks"
        )
    if choice := _unmet_choice(record, value, usage.ranges, schema, vocabularies):
        wanted = any_of([choice], record.prefixes)
        message = f"takes {wanted}, but {_value_name(record, value)} {_classes_in_words(record, value, choice, schema)}"
        return Fault(message, f"give the value the class {wanted} if it is one, or use another property", choice)
    return None


def _value_name(record: Record, value: Resource) -> str:
    return record.name(value) if isinstance(value, str) else "its value"


def _breach_findings(tables: Sequence[TemplateConformance], *kinds: Broken) -> Iterator[Finding]:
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
