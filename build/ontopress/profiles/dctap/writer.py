"""An element table as DCTAP. The result never asks more of a resource than the table does, and may ask less."""

from collections.abc import Callable, Iterator, Sequence, Set
from enum import StrEnum
from typing import NamedTuple

from ontopress.formats.graph.prefixes import Prefixes
from ontopress.profiles.dctap.statement_templates import TapColumn
from ontopress.profiles.elements import Column, Element, ElementPath, Profile, Requirement

_WRITTEN = (
    *(TapColumn.SHAPE, TapColumn.SHAPE_LABEL, TapColumn.TARGET, TapColumn.PROPERTY, TapColumn.LABEL),
    *(TapColumn.MANDATORY, TapColumn.REPEATABLE, TapColumn.SEVERITY, TapColumn.VALUE_SHAPE),
    TapColumn.NOTE,
)
_HELD = (Column.ELEMENT, Column.REFERENCE, Column.REQUIREMENT, Column.CONDITION, Column.PATH, Column.UPSTREAM_PATH)


class Loss(StrEnum):
    NO_PATH = "DCTAP has no row without a property, so elements with no path are left out"
    LATER_STEPS = (
        "DCTAP cannot ask that one of several values goes on in a certain way, so only the first step is mandatory"
    )
    ALTERNATIVES = "DCTAP cannot ask for one property or another, so each is optional"
    CONDITION = "DCTAP has no conditions, so conditional elements are optional, with the condition in the note"
    EXCEPTION = "DCTAP cannot except classes"
    REPLACEMENT = "DCTAP cannot say that a property replaces another"


class Dctap(NamedTuple):
    """`rows` and `prefixes` begin with their headers."""

    rows: list[Sequence[str]]
    prefixes: list[Sequence[str]]
    losses: dict[Loss, list[Element]]
    columns_left_out: list[str]


def as_dctap(profile: Profile, prefixes: Prefixes, below: Callable[[str], Set[str]]) -> Dctap:
    """`below` gives a class with its sub-classes, which a target does not include by itself."""
    table = _Table(prefixes, below)
    losses: dict[Loss, list[Element]] = {loss: [] for loss in Loss}
    for element in profile.elements:
        for loss in dict.fromkeys(table.add(element)):
            losses[loss].append(element)
    told = (*_HELD, Column.NOTE, Column.EXCEPT, Column.REPLACES)
    filled = [each for each in profile.columns if each not in told and any(row.cell(each) for row in profile.elements)]
    rows = [[row.get(column, "") for column in _WRITTEN] for shape in table.shapes.values() for row in shape]
    used = [(f"{prefix}:", namespace) for prefix, namespace in prefixes.used_by(table.terms).items()]
    losses = {loss: elements for loss, elements in losses.items() if elements}
    return Dctap([_WRITTEN, *rows], [("prefix", "namespace"), *used], losses, filled)


class _Table:
    def __init__(self, prefixes: Prefixes, below: Callable[[str], Set[str]]) -> None:
        self._prefixes, self._below = prefixes, below
        self.shapes: dict[str, list[dict[TapColumn, str]]] = {}
        self.terms: set[str] = set()

    def add(self, element: Element) -> Iterator[Loss]:
        if not (paths := (*element.paths, *element.upstream_paths)):
            yield Loss.NO_PATH
        for path in paths:
            rivals = (each for each in paths if not self._below(each.start).isdisjoint(self._below(path.start)))
            is_alone = all(each.properties[0] == path.properties[0] for each in rivals)
            is_required = element.requirement is Requirement.REQUIRED
            self._add_path(element, path, is_mandatory=is_required and is_alone)
            if is_required and not is_alone:
                yield Loss.ALTERNATIVES
            elif is_required and len(path.terms) > 2:
                yield Loss.LATER_STEPS
        if paths and element.requirement is Requirement.CONDITIONAL:
            yield Loss.CONDITION
        if paths and element.excepted:
            yield Loss.EXCEPTION
        if element.replaces:
            yield Loss.REPLACEMENT

    def _add_path(self, element: Element, path: ElementPath, is_mandatory: bool) -> None:
        condition = element.cell(Column.CONDITION)
        notes = [f"Required if {condition.removesuffix('.')}." if condition else "", element.cell(Column.NOTE)]
        for number, (before, step) in enumerate(zip(path.classes, path.steps, strict=False)):
            is_first, goes_on = number == 0, number + 1 < len(path.steps)
            targets = [before, *sorted(self._below(before) - {before})] if is_first else []
            shape = self._name(before) if is_first else self._value_shape(before)
            row = {
                TapColumn.SHAPE: shape,
                TapColumn.SHAPE_LABEL: shape,
                TapColumn.TARGET: " ; ".join(map(self._name, targets)),
                TapColumn.PROPERTY: self._name(step.property),
                TapColumn.LABEL: element.title,
                TapColumn.MANDATORY: "true" if is_mandatory and is_first else "false",
                TapColumn.REPEATABLE: "true",
                TapColumn.SEVERITY: "Warning",
                TapColumn.VALUE_SHAPE: self._value_shape(step.value_class) if goes_on and step.value_class else "",
                TapColumn.NOTE: " ".join(filter(None, notes)) if is_first else "",
            }
            if row not in (rows := self.shapes.setdefault(shape, [])):
                rows.append(row)

    def _value_shape(self, class_: str) -> str:
        """Another shape than the one for described resources of the class: a value may be a mere reference."""
        return f"{self._name(class_)}_value"

    def _name(self, iri: str) -> str:
        self.terms.add(iri)
        return self._prefixes.curie(iri).strip("<>")
