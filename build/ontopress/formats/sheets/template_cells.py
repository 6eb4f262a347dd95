"""What one value in a ROBOT template stands for, and where a cell names terms. Errors have no place yet."""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Literal
from ontopress.formats.graph.iris import language_tag
from ontopress.formats.graph.names import RDFS, XSD
from ontopress.formats.owl.axioms import Expr, Part
from ontopress.formats.owl.kinds import Kind
from ontopress.formats.owl.manchester_snippets import Resolver, parse_class_expression, parse_property_expression
from ontopress.formats.sheets.cells import lexical_form
from ontopress.formats.sheets.rows import Row
from ontopress.formats.sheets.template_columns import ANNOTATING, RobotTemplate, TemplateColumn
from ontopress.formats.sheets.template_names import (
    ANNOTATION_PROPERTIES,
    CLASSES,
    INDIVIDUALS,
    PROPERTIES,
    TemplateNames,
    has_operators,
    words_in,
)
from ontopress.formats.sheets.term_names import shortened

_PLAIN_LITERAL = re.compile(r"[+-]?[\d.]+(?:[eE][+-]?\d+)?[fF]?|true|false")
_DATA_VALUE = re.compile(
    r'(?s)"(?P<tagged>.*)"@(?P<language>[\w-]+)|(?P<quote>"?)(?P<typed>.*?)(?P=quote)\s*\^\^(?P<datatype>[^^]+)'
)
_STEERING = ("CLASS_TYPE", "PROPERTY_TYPE", "INDIVIDUAL_TYPE", "CHARACTERISTIC")


class TemplateStringError(OntopressError):
    """The fault is in the column's template string. As in ROBOT, it counts only once a row uses the column."""


class NameInCell(NamedTuple):
    """The characters from `start` up to `end` of a cell name the term, by its label or its id, with any quotes."""

    row: Row
    column: int
    start: int
    end: int
    iri: str


def columns_of(predicate: str, template: RobotTemplate, names: TemplateNames) -> list[TemplateColumn]:
    """Those that give the row's term a text for this annotation property."""
    found = [column for column in template.columns if column.kind == "LABEL" and predicate == RDFS.label]
    for column in (column for column in template.columns if column.kind in ("A", "AL", "AT")):
        with suppress(OntopressError):
            if names.find(column.property_and_ending[0], ANNOTATION_PROPERTIES) == predicate:
                found.append(column)
    return found


def annotation(column: TemplateColumn, text: str, names: TemplateNames, place: Place) -> tuple[str, str | Literal]:
    if column.kind == "LABEL":
        return RDFS.label, Literal(text)
    predicate, ending = _property(column, names), column.property_and_ending[1]
    if column.kind in ("A", "AI"):
        return predicate, Literal(text) if column.kind == "A" else names.iri(text)
    if not ending:
        lack, example = ("language", "@en") if column.kind == "AL" else ("datatype", "^^xsd:date")
        raise TemplateStringError(f"an {column.kind} column needs a {lack}", mend=f"end it like {example}, or use A")
    try:
        if column.kind == "AL":
            return predicate, Literal(text, language_tag(ending, place))
        datatype = names.iri(ending, [Kind.DATATYPE])
    except OntopressError as error:
        raise TemplateStringError.listing(error.problems) from None
    return predicate, _typed(text, datatype)


def assertion(column: TemplateColumn, subject: str, text: str, names: TemplateNames) -> Expr:
    """A property that no source declares links individuals, unless the cell holds a typed value."""
    if column.rest == "%":
        raise OntopressError('"I %" needs the INDIVIDUAL_TYPE same or different', mend="or name a property after the I")
    predicate, value = _property(column, names), _DATA_VALUE.fullmatch(text)
    kinds = names.kinds(predicate)
    if Kind.ANNOTATION_PROPERTY in kinds and PROPERTIES.isdisjoint(kinds):
        raise TemplateStringError(f'"{column.rest}" is an annotation property', mend="write A or AI in place of I")
    if Kind.OBJECT_PROPERTY in kinds or not (Kind.DATATYPE_PROPERTY in kinds or value):
        return Expr("ObjectPropertyAssertion", (predicate, subject, names.iri(text, INDIVIDUALS)))
    if value and value["datatype"]:
        literal = _typed(value["typed"], names.iri(value["datatype"].strip(), [Kind.DATATYPE]))
    else:
        literal = Literal(value["tagged"], value["language"].lower()) if value else Literal(text)
    return Expr("DataPropertyAssertion", (predicate, subject, literal))


def class_expression(column: TemplateColumn, text: str, names: TemplateNames, is_data: bool) -> Part:
    """A data range if `is_data`."""
    expression = _filled(column.rest, text, names, CLASSES)
    fitting = {word.text: word.fitting for word in words_in(expression)}

    def resolve(name: str) -> tuple[str, Collection[Kind]]:
        iri = names.iri(name, fitting.get(name, CLASSES))
        return iri, names.kinds(iri) or ([Kind.DATATYPE] if is_data else [])

    return _parsed(parse_class_expression, expression, resolve, column, text)


def property_expression(column: TemplateColumn, text: str, names: TemplateNames, kind: Kind) -> Part:
    def resolve(name: str) -> tuple[str, Collection[Kind]]:
        iri = names.iri(name, [kind])
        if (kinds := names.kinds(iri)) and {kind, Kind.PROPERTY}.isdisjoint(kinds):
            cause = f"{names.curies.prefixes.curie(iri)} is {min(kinds).with_article}, not {kind.with_article}"
            raise OntopressError(cause, mend="name another property, or correct the row's TYPE")
        return iri, [kind]

    expression = _filled(column.rest, text, names, [kind], encloses=False)
    found = _parsed(parse_property_expression, expression, resolve, column, text)
    if isinstance(found, Expr) and (found.op != "ObjectInverseOf" or kind is not Kind.OBJECT_PROPERTY):
        raise OntopressError(f'"{shortened(text)}" is not {kind.with_article}', mend="name one property")
    return found


def mentions(template: RobotTemplate, names: TemplateNames) -> Iterator[NameInCell]:
    """Each known name in the template strings and the cells. A LABEL names a term only in a row that has no id."""
    ids, labels = template.first("ID"), columns_of(RDFS.label, template, names)
    for column in template.all_columns():
        is_text = column.kind in ("A", "AT", "AL", "LABEL", *_STEERING)
        if column.kind in (*ANNOTATING, "I"):
            name, ending = column.property_and_ending
            spans = [*_spans(name, 0, names, PROPERTIES if column.kind == "I" else ANNOTATION_PROPERTIES)]
            spans += _spans(ending, column.rest.rfind(ending), names, CLASSES) if column.kind == "AT" else ()
            is_text |= column.kind == "I" and any(Kind.DATATYPE_PROPERTY in names.kinds(iri) for *_, iri in spans)
        else:
            spans = [*_spans(column.rest, 0, names, CLASSES)]
        for start, end, iri in spans:
            yield NameInCell(template.strings, column.index, column.start + start, column.start + end, iri)
        fitting = PROPERTIES | ANNOTATION_PROPERTIES if column.kind[-1] == "P" else _fitting(column.rest, CLASSES)
        for row in template.rows:
            if not is_text or (column in labels and not (ids and row.cell(ids.index))):
                for text, start in column.pieces(row.cell(column.index)):
                    yield from (NameInCell(row, column.index, *span) for span in _spans(text, start, names, fitting))


def _spans(text: str, start: int, names: TemplateNames, fitting: Collection[Kind]) -> Iterator[tuple[int, int, str]]:
    with suppress(OntopressError):
        if iri := names.find(text, fitting):
            yield start, start + len(text), iri
            return
    for word in words_in(text) if has_operators(text) else ():
        with suppress(OntopressError):
            if iri := names.find(word.text, word.fitting):
                yield start + word.start, start + word.start + len(word.text), iri


def _parsed(parse: Callable[..., Part], expression: str, resolve: Resolver, column: TemplateColumn, text: str) -> Part:
    """A name that only the pattern has is the fault of the template string, and not of each row."""
    unresolved = []

    def noting(name: str) -> tuple[str, Collection[Kind]]:
        unresolved.append(name)
        found = resolve(name)
        unresolved.clear()
        return found

    try:
        return parse(expression, noting, None, as_written=True)
    except OntopressError as error:
        cause, _, mend = error.problems[0]
        # The parser counts columns in the filled pattern, which the user has never seen.
        cause = re.sub(r"^at [\w, ]+: ", "", cause)
        cause = re.sub(r"^<[^<>]+>", lambda iri: iri[0] if iri[0] in text + column.rest else f'"{text}"', cause)
        is_in_pattern = any(name in column.rest and name not in text for name in unresolved)
        raise (TemplateStringError if is_in_pattern else OntopressError)(cause, mend=mend) from None


def _property(column: TemplateColumn, names: TemplateNames) -> str:
    try:
        return names.iri(column.property_and_ending[0], PROPERTIES if column.kind == "I" else ANNOTATION_PROPERTIES)
    except OntopressError as error:
        raise TemplateStringError.listing(error.problems) from None


def _typed(text: str, datatype: str) -> Literal:
    return Literal(text) if datatype == XSD.string else Literal(lexical_form(text, datatype), "", datatype)


def _fitting(pattern: str, alone: Collection[Kind]) -> Collection[Kind]:
    """The kinds of term that fit where the pattern has its %."""
    found = next((word.fitting for word in words_in(pattern) if word.text == "%"), CLASSES)
    return alone if found == CLASSES else found


def _filled(pattern: str, text: str, names: TemplateNames, alone: Collection[Kind], encloses: bool = True) -> str:
    """The pattern with the value in place of each %. Inside a longer word or a text, % takes the value as it is."""
    words = [word for word in words_in(pattern) if word.text == "%"]
    if not words:
        return pattern.replace("%", text)
    fitting = _fitting(pattern, alone)
    iri = names.find(text, fitting)
    # After `value`, double quotes hold a text, unless it is the label of an individual.
    if iri and not (text.startswith('"') and fitting == INDIVIDUALS and Kind.INDIVIDUAL not in names.kinds(iri)):
        filler = f"<{iri}>"
    elif _PLAIN_LITERAL.fullmatch(text) or (has_operators(text) and (fitting != CLASSES or not encloses)):
        filler = text
    elif has_operators(text):
        # ROBOT adds no brackets to a value that begins and ends with one, or with a quoted label.
        filler = text if pattern == "%" or text[0] + text[-1] in ("()", "''") else f"({text})"
    else:
        filler = f"<{names.iri(text, fitting)}>"
    for word in reversed(words):
        pattern = pattern[: word.start] + filler + pattern[word.start + 1 :]
    return pattern
