"""The keys of `[translate]` in the project file."""

from msgspec import Struct


class TranslateSettings(Struct, frozen=True, rename="kebab", forbid_unknown_fields=True):
    pass
