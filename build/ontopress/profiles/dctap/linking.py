"""Joins a DCTAP table to what is outside it: the shapes of other tables, and the classes of the ontology."""

from collections.abc import Sequence
from dataclasses import replace

from ontopress.errors import Problem, nearest
from ontopress.profiles.constraints import Schema
from ontopress.profiles.dctap.statement_templates import Shape, ShapeName, TapColumn, Template
from ontopress.profiles.elements import Profile


def linked(profile: Profile, at_hand: Sequence[Profile]) -> Profile:
    """A valueShape means one of its own table, or else of one that goes with it. If none has it, it is a loose end."""
    linker = _Linker([shape for each in at_hand for shape in each.shapes])
    found = {shape.name: linker.linked(shape) for shape in profile.shapes}
    loose_ends, pending = list(linker.loose_ends), list(found.values())
    for shape in pending:
        for name in _value_shapes(shape):
            if name not in found:
                found[name] = linker.linked(linker.shapes[name])
                pending.append(found[name])
    used = {name.id for shape in linker.shapes.values() for name in _value_shapes(shape) if name != shape.name}
    own = pending[: len(profile.shapes)]
    for shape in own:
        if shape.templates and not (shape.targets or shape.is_start or shape.name.id in used):
            cause = f"the shape {shape.name.id} has no target and is no row's valueShape, so it judges nothing"
            loose_ends.append(Problem(cause, shape.place, "give its class in the column target"))
    return replace(profile, shapes=tuple(own), borrowed=tuple(pending[len(own) :]), loose_ends=tuple(loose_ends))


def with_sub_classes(profile: Profile, schema: Schema) -> Profile:
    """A target of the project's own stands for its sub-classes too. A table on another vocabulary was tried with SHACL
    and without that vocabulary, so it lists the sub-classes that it means."""

    def widened(shape: Shape) -> Shape:
        if any(template.for_classes for template in shape.templates):
            return shape
        below = {each for iri in shape.targets if schema.ontology.owns(iri) for each in schema.own_below(iri)}
        return replace(shape, targets=(*shape.targets, *sorted(below.difference(shape.targets))))

    return replace(profile, shapes=tuple(map(widened, profile.shapes)))


def kinship(file: str, other: str) -> int:
    """Monograph_Prefixes.tsv goes with Monograph_Work.tsv before Serial_Prefixes.tsv does."""
    return next((at for at, (one, two) in enumerate(zip(file, other, strict=False)) if one != two), len(file))


def _value_shapes(shape: Shape) -> list[ShapeName]:
    return [name for template in shape.templates for name in template.value_shapes]


class _Linker:
    def __init__(self, shapes: Sequence[Shape]) -> None:
        self.shapes = {shape.name: shape for shape in shapes}
        self.loose_ends: list[Problem] = []

    def linked(self, shape: Shape) -> Shape:
        return replace(shape, templates=tuple(map(self._linked, shape.templates)))

    def _linked(self, template: Template) -> Template:
        names = [found for name in template.value_shapes if (found := self._meant(name, template))]
        # A value that fits none of the others may fit the one that is missing.
        return replace(template, value_shapes=tuple(names) if len(names) == len(template.value_shapes) else ())

    def _meant(self, name: ShapeName, template: Template) -> ShapeName | None:
        if name in self.shapes:
            return name
        others = {each: kinship(each.table, name.table) for each in self.shapes if each.id == name.id}
        closest = [each for each in others if others[each] == max(others.values())]
        if len(closest) == 1:
            return closest[0]
        if closest:
            cause, mend = f"several other tables have a shape {name.id}", "copy the right one into this table"
        else:
            guess = nearest(name.id, (each.id for each in self.shapes))
            cause = f"there is no shape {name.id}"
            mend = "add the shape, or the table that has it" + (f"; or did you mean {guess}?" if guess else "")
        place = template.place._replace(column=str(TapColumn.VALUE_SHAPE))
        self.loose_ends.append(Problem(f"{cause}, so the values of {template.name} are not judged by it", place, mend))
        return None
