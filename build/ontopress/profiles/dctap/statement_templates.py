"""A DCTAP table as shapes, each with a statement template for each of its rows, and the kinds of valueConstraint."""

import re
import unicodedata
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal, InvalidOperation
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple, Protocol

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Literal, Node, Resource
from ontopress.formats.graph.names import SH, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import Severity
from ontopress.model.xsd_patterns import PatternError, in_common_dialect
from ontopress.phrases import listed, quoted
from ontopress.profiles.constraints import family_of
from ontopress.profiles.shape_graph import ShapeGraph, escaped

TYPES = ("picklist", "IRIstem", "pattern", "languageTag", "minLength", "maxLength", "minInclusive", "maxInclusive")

_NUMBERS = frozenset({*family_of(XSD.decimal), XSD.double, XSD.float})
_LANGUAGE = re.compile(r"[a-z]{1,8}(?:-[a-z0-9]{1,8})*|\*")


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


class UnusableError(ValueError):
    """Its arguments are the cause and the mend."""


class ValueConstraint(Protocol):
    """Each kind judges a value, says so in words, and is the same thing in SHACL."""

    def accepts(self, value: Node) -> bool: ...

    def words(self, prefixes: Prefixes) -> str:
        """What it takes: "one of a or b"."""

    def state(self, graph: ShapeGraph, shape: Resource) -> None: ...


def read_constraint(kind: str, text: str, iri_of: Callable[[str], str | None]) -> ValueConstraint:
    """`kind` is one of TYPES, or empty for one fixed value. `iri_of` gives None for an item that is plain text."""
    if kind in ("", "picklist"):
        items = [(item, iri_of(item)) for item in (_items(text) if kind else [text])]
        return OneOf(tuple(iri for _, iri in items if iri), tuple(item for item, iri in items if not iri))
    if kind == "IRIstem":
        return Stems(tuple(iri_of(item) or item for item in _items(text, r"[\s|]+|[,;]\s+|[,;](?=[\w-]+:)")))
    if kind == "pattern":
        written = text[1:-1] if len(text) > 2 and text[0] == text[-1] == "/" else text
        return TextPattern(written, _compiled(written))
    if kind == "languageTag":
        tags = tuple(item.removeprefix("@").lower() for item in _items(text, r"[\s|;,]+"))
        if not all(map(_LANGUAGE.fullmatch, tags)):
            raise UnusableError(f"{quoted(text)} is not a list of language tags", "write it like en fi sv-FI")
        return Languages(tags)
    if kind.endswith("Length"):
        if not re.fullmatch(r"[0-9]{1,9}", text := text.removesuffix(".0")):
            raise UnusableError(f"{quoted(text)} is not a length", "write a whole number")
        return Length(kind, int(text))
    return ValueBound(kind, _limit(text))


def _items(text: str, separator: str = "") -> list[str]:
    """DCTAP leaves the separator open. Spaces separate only where nothing else does."""
    separator = separator or next((re.escape(each) for each in "\n|;," if each in text), r"\s+")
    if not (items := [item for item in dict.fromkeys(map(str.strip, re.split(separator, text))) if item]):
        raise UnusableError(f"{quoted(text)} lists nothing", "list the values, with | between them")
    return items


def _compiled(pattern: str) -> re.Pattern[str]:
    try:
        with warnings.catch_warnings(action="ignore"):
            return re.compile(in_common_dialect(pattern))
    except (PatternError, re.error, OverflowError, RecursionError) as error:
        raise UnusableError(f"the pattern cannot be read: {error}", "correct the regular expression") from None


def _limit(text: str) -> Literal:
    for pattern, datatype in ((r"[+-]?\d+", XSD.integer), (r"[+-]?\d*\.\d+", XSD.decimal), (r"\d{4}-..-..", XSD.date)):
        if re.fullmatch(pattern, text, re.ASCII) and _magnitude(limit := Literal(text, "", datatype)) is not None:
            return limit
    raise UnusableError(f"{quoted(text)} is neither a number nor a date", "write it like 12, 0.5 or 2024-12-31")


def _magnitude(value: Node) -> Decimal | None:
    try:
        if isinstance(value, Literal) and value.datatype == XSD.date:
            return Decimal(date.fromisoformat(value.text[:10]).toordinal())
        if isinstance(value, Literal) and value.datatype in _NUMBERS and not Decimal(value.text).is_nan():
            return Decimal(value.text)
    except (InvalidOperation, ValueError):
        pass
    return None


def _text(value: Node) -> str | None:
    return None if isinstance(value, Blank) else value.text if isinstance(value, Literal) else value


def _any_of(texts: Sequence[str]) -> str:
    return f"^({'|'.join(map(escaped, texts))})"


@dataclass(frozen=True)
class OneOf:
    """A text matches in any language and datatype, since a cell cannot say which it has."""

    iris: tuple[str, ...]
    texts: tuple[str, ...]

    def accepts(self, value: Node) -> bool:
        return value in self.iris or _text(value) in self._forms

    @cached_property
    def _forms(self) -> frozenset[str]:
        """Records that come from MARC have their accents as separate characters."""
        return frozenset({*self.texts, *(unicodedata.normalize("NFD", text) for text in self.texts)})

    def words(self, prefixes: Prefixes) -> str:
        return listed([*map(prefixes.curie, self.iris), *map(quoted, self.texts)], "or")

    def state(self, graph: ShapeGraph, shape: Resource) -> None:
        options = [graph.shape(in_=graph.list_of(self.iris))] if self.iris else []
        options += [graph.shape(pattern=Literal(_any_of(sorted(self._forms)) + "$"))] if self.texts else []
        graph.any_of(shape, options)


@dataclass(frozen=True)
class Stems:
    stems: tuple[str, ...]

    def accepts(self, value: Node) -> bool:
        return isinstance(value, str) and value.startswith(self.stems)

    def words(self, prefixes: Prefixes) -> str:
        return f"an IRI that begins with {listed(self.stems, 'or')}"

    def state(self, graph: ShapeGraph, shape: Resource) -> None:
        graph.any_of(shape, [graph.shape(nodeKind=SH.IRI, pattern=Literal(_any_of(self.stems)))])


@dataclass(frozen=True)
class TextPattern:
    written: str
    pattern: re.Pattern[str]

    def accepts(self, value: Node) -> bool:
        return (text := _text(value)) is not None and self.pattern.search(text) is not None

    def words(self, prefixes: Prefixes) -> str:
        return f"a value that matches {self.written}"

    def state(self, graph: ShapeGraph, shape: Resource) -> None:
        graph.say(shape, pattern=Literal(self.pattern.pattern))


@dataclass(frozen=True)
class Languages:
    tags: tuple[str, ...]

    def accepts(self, value: Node) -> bool:
        language = value.language if isinstance(value, Literal) else ""
        return bool(language) and any(tag == "*" or f"{language}-".startswith(f"{tag}-") for tag in self.tags)

    def words(self, prefixes: Prefixes) -> str:
        return f"text with the language tag {listed((f'@{tag}' for tag in self.tags), 'or')}"

    def state(self, graph: ShapeGraph, shape: Resource) -> None:
        graph.say(shape, languageIn=graph.list_of(map(Literal, self.tags)))


@dataclass(frozen=True)
class Length:
    kind: str
    limit: int

    def accepts(self, value: Node) -> bool:
        if (text := _text(value)) is None:
            return False
        return len(text) >= self.limit if self.kind == "minLength" else len(text) <= self.limit

    def words(self, prefixes: Prefixes) -> str:
        return f"{'at least' if self.kind == 'minLength' else 'at most'} {self.limit} characters"

    def state(self, graph: ShapeGraph, shape: Resource) -> None:
        graph.say(shape, **{self.kind: Literal(str(self.limit), "", XSD.integer)})


@dataclass(frozen=True)
class ValueBound:
    """As in SHACL, digits without a numeric datatype are no number."""

    kind: str
    limit: Literal

    def accepts(self, value: Node) -> bool:
        size, limit = _magnitude(value), _magnitude(self.limit)
        is_date = isinstance(value, Literal) and value.datatype == XSD.date
        if size is None or limit is None or is_date != (self.limit.datatype == XSD.date):
            return False
        return size >= limit if self.kind == "minInclusive" else size <= limit

    def words(self, prefixes: Prefixes) -> str:
        noun = "an xsd:date" if self.limit.datatype == XSD.date else "a number"
        return f"{noun} {'from' if self.kind == 'minInclusive' else 'up to'} {self.limit.text}"

    def state(self, graph: ShapeGraph, shape: Resource) -> None:
        graph.say(shape, **{self.kind: self.limit})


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
