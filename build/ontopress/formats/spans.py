"""Where terms and statements stand in a text. A reader gives these on request, and they are all that an edit needs."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from ontopress.formats.graph import Node, Triple

# The index of the first character, and of the one after the last.
Span = tuple[int, int]


@dataclass(eq=False)
class Token:
    """A name or a literal as it stands in the text. Several statements may share it."""

    start: int
    end: int
    node: Node


AnyToken = TypeVar("AnyToken", bound=Token)


@dataclass(eq=False)
class Stated(Generic[AnyToken]):
    """A triple with the tokens that it is written with. A blank node has none, nor has what the syntax implies."""

    triple: Triple
    tokens: tuple[AnyToken | None, AnyToken | None, AnyToken | None]
