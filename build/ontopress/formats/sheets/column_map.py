"""How the columns of a sheet become statements: `[columns.NAME]` in the project file."""

from typing import Annotated

from msgspec import Meta, Struct

# For each header, the values that its cell may have. A row must meet all of them.
Condition = dict[str, str | tuple[str, ...]]


class SettingsTable(Struct, frozen=True, rename="kebab", forbid_unknown_fields=True):
    """A table of the project file."""


def about(description: str) -> Meta:
    """What the manual says of a key."""
    return Meta(description=description)


class ColumnRule(SettingsTable, frozen=True):
    """`predicate` is written as a plain header is. A `default` may be a table by the term's type."""

    predicate: Annotated[
        str | None,
        about("The predicate, written as a plain header with its ending. By default it is the header itself."),
    ] = None
    predicate_from: Annotated[str | None, about("The header of a column that names the predicate in each row.")] = None
    separator: Annotated[
        Annotated[str, Meta(min_length=1)] | None, about("The text that splits a cell into several values.")
    ] = None
    values: Annotated[
        dict[str, str], about("Replacements for the text of a cell, or for one name in it; an empty one drops it.")
    ] = {}
    default: Annotated[
        str | dict[str, str],
        about("The text for a term that has no value in any row, or a table of such texts by the term's type."),
    ] = ""
    union: Annotated[bool, about("Whether several names in a cell are one union, without brackets.")] = False
    both_ways: Annotated[bool, about("Whether the statement is also made from the value to the term.")] = False
    when: Annotated[
        Condition, about("The values that a row must have, by header, for this column to be read in it.")
    ] = {}
    optional: Annotated[bool, about("Whether the sheet may lack the column.")] = False

    def __post_init__(self) -> None:
        if self.predicate_from and (self.predicate or self.default):
            raise ValueError("predicate-from goes with neither predicate nor default")


class Deprecation(SettingsTable, frozen=True):
    """Without `keep`, a deprecated term keeps all its statements."""

    when: Annotated[
        Condition, Meta(min_length=1, description="The values, by header, of the rows whose terms are deprecated.")
    ]
    keep: Annotated[
        tuple[str, ...] | None,
        about("The predicates that a deprecated term keeps beside its type. By default it keeps all."),
    ] = None
    retype: Annotated[bool, about("Whether its type becomes owl:DeprecatedClass or owl:DeprecatedProperty.")] = False


class ColumnMap(SettingsTable, frozen=True):
    """Without `headers`, the sheet's own headers are read as plain ones."""

    files: Annotated[
        tuple[str, ...], about("Patterns of the sheets that the map is for. They must also be among the sources.")
    ] = ()
    worksheets: Annotated[
        tuple[str, ...], about("The worksheets to read. By default it is each visible one with the id column.")
    ] = ()
    id: Annotated[
        str | None, about("The header of the column that names the terms. By default it is id, iri, uri or curie.")
    ] = None
    empty: Annotated[tuple[str, ...], about("The texts that count as an empty cell.")] = ()
    keep: Annotated[Condition, about("The values that a row must have, by header, to be read.")] = {}
    deprecated: Annotated[Deprecation | None, about("Which rows deprecate their terms, and what becomes of those.")] = (
        None
    )
    headers: Annotated[
        dict[str, str | ColumnRule],
        about("A predicate or a rule for each header to read. Without it, all headers are read as plain ones."),
    ] = {}
