"""A DCTAP table as shapes, each with a statement template for each of its rows."""

import re
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Literal, Node
from ontopress.model.findings import Severity
from ontopress.profiles.dctap.value_constraints import ValueConstraint


class TapColumn(StrEnum):
    """DCMI's twelve, and the two that the BIBFRAME Interoperability Group adds."""

    SHAPE = "shapeID"
    SHAPE_LABEL = "shapeLabel"
    TARGET = "target"
    PROPERTY = "propertyID"
    LABEL = "propertyLabel"
    MANDATORY = "mandatory"
    REPEATABLE = "repeatable"
    SEVERITY = "severity"
    NODE_TYPE = "valueNodeType"
    DATATYPE = "valueDataType"
    VALUE_SHAPE = "valueShape"
    CONSTRAINT = "valueConstraint"
    CONSTRAINT_TYPE = "valueConstraintType"
    NOTE = "note"


class NodeType(StrEnum):
    IRI = "IRI"
    BNODE = "bnode"
    LITERAL = "literal"

    @classmethod
    def of(cls, node: Node) -> "NodeType":
        return cls.LITERAL if isinstance(node, Literal) else cls.BNODE if isinstance(node, Blank) else cls.IRI

    @property
    def words(self) -> str:
        return {"IRI": "an IRI", "bnode": "an unnamed resource", "literal": "text"}[self]


def shape_ids(cell: str) -> list[str]:
    return list(dict.fromkeys(filter(None, map(str.strip, re.split(r"[,;|\n]", cell)))))


class ShapeName(NamedTuple):
    """`table` is the file, since two tables may each have their own shape of one id."""

    table: str
    id: str


@dataclass(frozen=True, eq=False)
class Template:
    """Of several properties, node types, datatypes or shapes, any will do. `constraint` is for each value; where it
    is `for_classes`, one of the values must meet it, since a resource may have further classes."""

    name: str
    place: Place
    properties: tuple[str, ...]
    is_mandatory: bool
    is_repeatable: bool
    severity: Severity
    node_types: tuple[NodeType, ...]
    datatypes: tuple[str, ...]
    value_shapes: tuple[ShapeName, ...]
    constraint: ValueConstraint | None
    for_classes: bool


@dataclass(frozen=True, eq=False)
class Shape:
    """It judges the members of its `targets`. Where no shape has any, the first `is_start`: it judges whatever has one
    of its properties and is not itself a value of one of the table's."""

    name: ShapeName
    label: str
    place: Place
    targets: tuple[str, ...]
    templates: tuple[Template, ...]
    is_start: bool = False

    @property
    def properties(self) -> list[str]:
        return sorted({each for template in self.templates for each in template.properties})
