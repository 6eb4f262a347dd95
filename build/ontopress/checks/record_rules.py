"""The Records rules, which `validate` runs on instance data."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ontopress.errors import Problem
from ontopress.formats.graph import Literal, Node, Resource, Triple
from ontopress.formats.graph.names import RDF, XSD, is_built_in
from ontopress.model.findings import Finding, Severity
from ontopress.model.lexical_forms import mend_for
from ontopress.model.phrases import listed
from ontopress.model.rules import Family
from ontopress.profiles.constraints import Choice, Schema, Takes, Usage
from ontopress.profiles.datatypes import SIGNS, datatype_of, family_of, is_judged
from ontopress.profiles.element_phrases import any_of, missing_element
from ontopress.profiles.elements import Requirement
from ontopress.profiles.term_authority import Fault, Vocabularies
from ontopress.records.conformance import Conformance, Scope
from ontopress.records.record import Record

FAMILY = Family("Records")

_LONGEST_QUOTE = 40
_CLASSES_NAMED = 4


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
    for iri in record.graph.predicates:
        if fault := vocabularies.unknown(iri, as_class=False):
            yield from (_about_term(iri, fault, record, triple) for triple in record.graph.using(iri))
    for iri, triple in record.class_uses:
        if fault := vocabularies.unknown(iri, as_class=True):
            yield _about_term(iri, fault, record, triple)


@FAMILY.rule("wrong-domain", Severity.ERROR)
def wrong_domain(record: Record, vocabularies: Vocabularies) -> Iterator[Finding]:
    """A property is used on a resource that has none of the classes that the property is for. Move the statement to
    the right resource, or give this one the class. A resource without a known class is not judged."""
    for iri, schema, usage in _properties(record, vocabularies):
        for triple in record.graph.using(iri) if usage.domains else ():
            subject = triple[0]
            if choice := _unmet(record, subject, usage.domains, schema, vocabularies):
                wanted, found = any_of([choice], record.prefixes), _is(record, subject, choice, schema)
                yield Finding(
                    iri,
                    f"{record.prefixes.curie(iri)} belongs on {wanted}, but {record.name(subject)} {found}",
                    f"move the statement to a resource of the class {wanted}, or correct the class of this one",
                    record.place(triple),
                    (*choice, *_named(subject)),
                )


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
        for schema in dict.fromkeys([vocabularies.own_schema, *map(vocabularies.schema_of, types)]):
            for clash in schema.clashes(vocabularies.types_for(schema, types)):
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
    for iri in record.graph.predicates:
        if fault := vocabularies.deprecation(iri):
            yield from (_about_term(iri, fault, record, triple) for triple in record.graph.using(iri))
    for iri, triple in record.class_uses:
        if fault := vocabularies.deprecation(iri):
            yield _about_term(iri, fault, record, triple)


@FAMILY.rule("missing-element", Severity.WARNING)
def element_missing(record: Record, conformance: Conformance, scope: Scope) -> Iterator[Finding]:
    """A resource that the record describes lacks an element of the profile given with `--profile`. It is a warning
    where the element is required, and a note where that depends on the case. Add the element by one of its paths."""
    for resource in scope.described:
        name, place = record.name(resource), record.graph.place_of(resource) or record.file
        for _, element, paths in conformance.gaps(record, resource):
            is_conditional = element.requirement is Requirement.CONDITIONAL
            term, *others = dict.fromkeys([*element.properties, *(path.carrier for path in paths)])
            yield MissingElement(
                term,
                missing_element(conformance.profile, element, name),
                ("if so, add " if is_conditional else "add ")
                + ", or ".join(path.written(record.prefixes) for path in paths),
                place,
                (*others, *_named(resource)),
                severity=Severity.NOTE if is_conditional else None,
                resource=name,
                element=element.name,
                is_conditional=is_conditional,
            )


@FAMILY.rule("replaced-property", Severity.WARNING)
def replaced_property(record: Record, conformance: Conformance) -> Iterator[Finding]:
    """A record uses a property that the profile given with `--profile` replaces with another. Use that one."""
    curie = record.prefixes.curie
    for iri, elements in conformance.replacing.items():
        for triple in record.graph.using(iri):
            instead = listed(
                (f"{curie(each)} ({row.name})" for row in elements for each in row.properties), "or", whole=True
            )
            message = f"{conformance.profile.name} uses {instead} in place of {curie(iri)}"
            related = tuple(each for row in elements for each in row.properties)
            fault = Fault(message, f"write {listed(map(curie, related), 'or', whole=True)}", related)
            yield _about_term(iri, fault, record, triple)


@FAMILY.rule("nothing-to-check", Severity.WARNING)
def nothing_to_check(
    record: Record, vocabularies: Vocabularies, conformance: Conformance | None, scope: Scope | None
) -> Iterator[Finding]:
    """A file uses no term of the ontology or of a pinned vocabulary, or describes nothing that the profile has
    elements for, so silence would not mean that it is right. Check the file's namespaces and classes."""
    ontology = vocabularies.ontology
    is_judged = bool(scope and scope.described)
    if not is_judged and not any(
        ontology.owns(iri) or vocabularies.is_pinned(iri) or (iri in ontology.declared and not is_built_in(iri))
        for iri in record.terms
    ):
        mend = f"check that this is a record, and that its terms begin with {listed(ontology.namespaces, 'or')}"
        yield Finding(None, f"the file uses no term of {ontology.name}", mend, record.file)
    elif conformance and conformance.start_classes and not is_judged:
        message = f"the file describes nothing that {conformance.profile.name} has elements for"
        classes = listed(map(ontology.curie, conformance.start_classes[:_CLASSES_NAMED]), "or", whole=True)
        mend = f"give what it describes a class such as {classes}"
        yield Finding(None, message, mend, record.file)


def _about_term(iri: str, fault: Fault, record: Record, triple: Triple) -> Finding:
    return Finding(iri, fault.message, fault.mend, record.place(triple), (*fault.related, *_named(triple[0])))


def _named(resource: Resource) -> list[str]:
    return [resource] if isinstance(resource, str) else []


def _properties(record: Record, vocabularies: Vocabularies) -> Iterator[tuple[str, Schema, Usage]]:
    for iri in record.graph.predicates:
        schema = vocabularies.schema_of(iri)
        yield iri, schema, schema.usage(iri)


def _unmet(
    record: Record, node: Node, choices: Sequence[Choice], schema: Schema, vocabularies: Vocabularies
) -> Choice | None:
    types = vocabularies.types_for(schema, record.types(node))
    return next((choice for choice in choices if not schema.fits(types, choice)), None)


def _is(record: Record, node: Node, choice: Choice, schema: Schema) -> str:
    types = [each for each in record.types(node) if each in schema.classes] or record.types(node)
    is_broader = all(not schema.below((each,)).isdisjoint(choice) for each in types)
    return f"is {'only given as ' * is_broader}{listed(map(record.prefixes.curie, types), 'and', whole=True)}"


def _with_parent(record: Record, iri: str, parent: str) -> str:
    curie = record.prefixes.curie
    return curie(iri) if iri == parent else f"{curie(iri)} (a kind of {curie(parent)})"


def _literal_fault(record: Record, value: Literal, usage: Usage) -> Fault | None:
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


def _resource_fault(
    record: Record, value: Resource, usage: Usage, schema: Schema, vocabularies: Vocabularies
) -> Fault | None:
    name = record.name(value) if isinstance(value, str) else "its value"
    if usage.takes is Takes.LITERAL:
        return Fault(f"takes text, but {name} is a resource", "write the value as text, in quotation marks")
    if choice := _unmet(record, value, usage.ranges, schema, vocabularies):
        wanted = any_of([choice], record.prefixes)
        message = f"takes {wanted}, but {name} {_is(record, value, choice, schema)}"
        return Fault(message, f"give the value the class {wanted} if it is one, or use another property", choice)
    return None
