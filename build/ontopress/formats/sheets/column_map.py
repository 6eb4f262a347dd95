"""How the columns of a sheet become statements."""

from msgspec import Struct


class ColumnMap(Struct, frozen=True, rename="kebab", forbid_unknown_fields=True):
    files: tuple[str, ...] = ()
