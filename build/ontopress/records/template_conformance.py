"""Where a record breaks the rows of a DCTAP table. The verdicts are those of SHACL on the table's shapes."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from ontopress.formats.graph import Literal, Node, Resource, Triple
from ontopress.formats.graph.names import RDFS
from ontopress.model.lexical_forms import mend_for
from ontopress.profiles.datatypes import datatype_of
from ontopress.profiles.dctap.statement_templates import NodeType, Shape, ShapeName, Template
from ontopress.profiles.elements import Profile
from ontopress.records.record import Record

_Pair = tuple[Node, ShapeName]


class Broken(Enum):
    MANDATORY = auto()
    REPEATABLE = auto()
    NODE_TYPE = auto()
    DATATYPE = auto()
    CONSTRAINT = auto()
    VALUE_SHAPE = auto()


class Breach(NamedTuple):
    """`statements` are those at fault: none where the element is missing, and all where there are too many."""

    broken: Broken
    node: Node
    template: Template
    statements: Sequence[Triple] = ()


class TemplateConformance:
    """One record under one table."""

    def __init__(self, profile: Profile, record: Record) -> None:
        self.profile, self.record = profile, record
        self.shapes = {shape.name: shape for shape in (*profile.shapes, *profile.borrowed)}
        judged = [(node, shape.name) for shape in profile.shapes for node in self._judged_by(shape)]
        self.resources = {node for node, _ in judged}
        self._own: dict[_Pair, list[Breach]] = {}
        self._unfit = self._find_unfit(judged)
        self.breaches = [breach for pair in judged for breach in self.breaches_of(*pair)]

    def breaches_of(self, node: Node, shape: ShapeName) -> list[Breach]:
        found = list(self._own[node, shape])
        for template, statement in self._with_value_shapes(node, shape) if (node, shape) in self._unfit else ():
            if all((statement[2], each) in self._unfit for each in template.value_shapes):
                found.append(Breach(Broken.VALUE_SHAPE, node, template, [statement]))
        return found

    def _judged_by(self, shape: Shape) -> list[Resource]:
        graph = self.record.graph
        if shape.is_start:
            linking = {each for any_shape in self.profile.shapes for each in any_shape.properties}
            having = dict.fromkeys(subject for subject, _, _ in graph.using(*shape.properties))
            return [each for each in having if linking.isdisjoint(link for _, link, _ in graph.pointing_to(each))]
        # As in SHACL, only the sub-classes that the record itself states count.
        classes: list[Resource] = list(shape.targets)
        if stated := list(graph.using(RDFS.subClassOf)):
            for each in classes:
                classes += dict.fromkeys(
                    child for child, _, parent in stated if parent == each and child not in classes
                )
        return list(dict.fromkeys(member for each in classes for member in self.record.members(each)))

    def _find_unfit(self, judged: Sequence[_Pair]) -> set[_Pair]:
        """Without recursion, since shapes may lead round in a ring. A ring with no fault on it fits."""
        leaning: dict[_Pair, list[tuple[_Pair, Template]]] = {}
        pending = list(judged)
        while pending:
            if (pair := pending.pop()) not in self._own:
                node, shape = pair
                self._own[pair] = [fault for each in self.shapes[shape].templates for fault in self._faults(node, each)]
                for template, (_, _, value) in self._with_value_shapes(node, shape):
                    for name in template.value_shapes:
                        leaning.setdefault((value, name), []).append((pair, template))
                        pending.append((value, name))
        pending = [pair for pair, faults in self._own.items() if faults]
        unfit = set(pending)
        for value, name in pending:
            for pair, template in leaning.get((value, name), ()):
                if pair not in unfit and all((value, each) in unfit for each in template.value_shapes):
                    unfit.add(pair)
                    pending.append(pair)
        return unfit

    def _with_value_shapes(self, node: Node, shape: ShapeName) -> Iterator[tuple[Template, Triple]]:
        for template in self.shapes[shape].templates:
            if template.value_shapes:
                yield from ((template, statement) for statement in self._statements(node, template))

    def _statements(self, node: Node, template: Template) -> list[Triple]:
        """A value that two of the row's properties have is one value."""
        if isinstance(node, Literal):
            return []
        said = self.record.graph.about(node)
        return list(
            {value: (node, each, value) for each in template.properties for value in said.get(each, ())}.values()
        )

    def _faults(self, node: Node, template: Template) -> Iterator[Breach]:
        if not (statements := self._statements(node, template)):
            yield from [Breach(Broken.MANDATORY, node, template)] * template.is_mandatory
            return
        if len(statements) > 1 and not template.is_repeatable:
            yield Breach(Broken.REPEATABLE, node, template, statements)
        for statement in statements:
            if broken := self._broken_by(statement[2], template):
                yield Breach(broken, node, template, [statement])
        constraint = template.constraint
        if constraint and template.for_classes and not any(constraint.accepts(value) for _, _, value in statements):
            yield Breach(Broken.CONSTRAINT, node, template, statements[:1])

    def _broken_by(self, value: Node, template: Template) -> Broken | None:
        if template.node_types and NodeType.of(value) not in template.node_types:
            return Broken.NODE_TYPE
        if template.datatypes and not (
            isinstance(value, Literal) and datatype_of(value) in template.datatypes and not mend_for(value)
        ):
            return Broken.DATATYPE
        if template.constraint and not template.for_classes and not template.constraint.accepts(value):
            return Broken.CONSTRAINT
        return None
