"""A profile: the elements that a set of rules asks for, and the paths that carry them."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ontopress.errors import Place, Problem
from ontopress.formats.graph.names import is_built_in
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.profiles.dctap.statement_templates import Shape


class Column(StrEnum):
    ELEMENT = "element"
    REFERENCE = "reference"
    ENTITY = "entity"
    PROPERTY = "property"
    PARENT = "sub-property of"
    REPLACES = "replaces"
    REQUIREMENT = "requirement"
    CONDITION = "condition"
    PATH = "path"
    UPSTREAM_PATH = "upstream path"
    EXCEPT = "except"
    COVERAGE = "coverage"
    ATTRIBUTE_TYPE = "attribute type"
    MODEL_LABELLED = "model-labelled"
    NOTE = "note"


class Requirement(StrEnum):
    REQUIRED = "required"
    CONDITIONAL = "conditional"
    OPTIONAL = "optional"
    NOT_VALIDATED = "not-validated"


class Coverage(StrEnum):
    EXACT = "exact"
    BROADER = "broader"
    NONE = "none"


class AttributeType(StrEnum):
    LABEL = "label"
    QUANTITY = "quantity"
    QUALITY = "quality"
    TYPE = "type"
    ROLE = "role"


class PathStep(NamedTuple):
    """`value_class` is None where the path ends with the property."""

    property: str
    value_class: str | None


class ElementPath(NamedTuple):
    """Classes and properties in turn, from the class of the described resource."""

    terms: tuple[str, ...]

    @property
    def start(self) -> str:
        return self.terms[0]

    @property
    def classes(self) -> tuple[str, ...]:
        return self.terms[::2]

    @property
    def properties(self) -> tuple[str, ...]:
        return self.terms[1::2]

    @property
    def steps(self) -> tuple[PathStep, ...]:
        return tuple(map(PathStep, self.properties, (*self.classes[1:], None)))

    @property
    def carrier(self) -> str:
        """The property that holds the element: the last, but for a closing rdfs:label or rdf:value."""
        return next((each for each in reversed(self.properties) if not is_built_in(each)), self.properties[-1])

    def written(self, prefixes: Prefixes) -> str:
        return " > ".join(map(prefixes.curie, self.terms))


@dataclass(frozen=True, eq=False)
class Element:
    """A row. `cells` has the text of every column, the further ones included."""

    cells: Mapping[str, str]
    place: Place
    requirement: Requirement
    coverage: Coverage
    properties: tuple[str, ...] = ()
    parents: tuple[str, ...] = ()
    replaces: tuple[str, ...] = ()
    paths: tuple[ElementPath, ...] = ()
    upstream_paths: tuple[ElementPath, ...] = ()
    excepted: tuple[str, ...] = ()
    attribute_type: AttributeType | None = None
    model_labelled: tuple[str, ...] = ()

    def cell(self, column: str) -> str:
        return self.cells.get(column, "")

    @property
    def name(self) -> str:
        return self.cell(Column.ELEMENT)

    @property
    def title(self) -> str:
        """The name and the reference, which together tell the row from the others."""
        reference = self.cell(Column.REFERENCE)
        return f"{self.name} ({reference})" if reference else self.name

    @property
    def is_asked_for(self) -> bool:
        return self.requirement in (Requirement.REQUIRED, Requirement.CONDITIONAL)

    def place_of(self, column: Column) -> Place:
        """A row of DCTAP has its columns under other names."""
        return self.place if self.place.column else self.place._replace(column=column.value)


@dataclass(frozen=True, eq=False)
class Profile:
    """`prefixes` are those that its terms were read with.

    A DCTAP table has `shapes`, which judge records; its `elements` are the same rows, to show and to verify. `borrowed`
    are the shapes of other tables that its own refer to. `loose_ends` are what it states but cannot be applied.
    """

    name: str
    columns: tuple[str, ...]
    elements: tuple[Element, ...]
    prefixes: Mapping[str, str]
    shapes: tuple[Shape, ...] = ()
    borrowed: tuple[Shape, ...] = ()
    loose_ends: tuple[Problem, ...] = ()

    def lack_in_words(self, element: Element, resource: str) -> str:
        stated = element.cell(Column.CONDITION)
        condition = f"if {stated}" if stated else "in some cases"
        demand = "requires" if element.requirement is Requirement.REQUIRED else f"asks for {condition}"
        return f"{resource} has no {element.title}, which {self.name} {demand}"
