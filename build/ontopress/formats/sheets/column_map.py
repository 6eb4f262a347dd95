"""How the columns of a sheet become statements: `[columns.NAME]` in the project file."""

from typing import Annotated

from msgspec import Meta, Struct, field

# For each header, the values that its cell may have. A row must meet all of them.
Condition = dict[str, str | tuple[str, ...]]


class _Table(Struct, frozen=True, rename="kebab", forbid_unknown_fields=True):
    pass


class ColumnRule(_Table, frozen=True):
    """`predicate` is written as a plain header is. A `default` may be a table by the term's type."""

    predicate: str | None = None
    predicate_from: str | None = None
    separator: Annotated[str, Meta(min_length=1)] | None = None
    values: dict[str, str] = field(default_factory=dict)
    default: str | dict[str, str] = ""
    union: bool = False
    both_ways: bool = False
    when: Condition = field(default_factory=dict)
    optional: bool = False

    def __post_init__(self) -> None:
        if self.predicate_from and (self.predicate or self.default):
            raise ValueError("predicate-from goes with neither predicate nor default")


class Deprecation(_Table, frozen=True):
    """Without `keep`, a deprecated term keeps all its statements."""

    when: Annotated[Condition, Meta(min_length=1)]
    keep: tuple[str, ...] | None = None
    retype: bool = False


class ColumnMap(_Table, frozen=True):
    """Without `headers`, the sheet's own headers are read as plain ones."""

    files: tuple[str, ...] = ()
    worksheets: tuple[str, ...] = ()
    id: str | None = None
    empty: tuple[str, ...] = ()
    keep: Condition = field(default_factory=dict)
    deprecated: Deprecation | None = None
    headers: dict[str, str | ColumnRule] = field(default_factory=dict)
