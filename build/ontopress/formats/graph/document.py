"""What one file holds."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass, field

from ontopress.errors import Problem
from ontopress.formats.graph import Blank, Graph

_serials = itertools.count()


@dataclass(frozen=True)
class Document:
    """`warnings` are what the reader has to say about a file that it could read, each with its rule id."""

    graph: Graph
    prefixes: Mapping[str, str] = field(default_factory=dict)
    opening_comment: str = ""
    warnings: tuple[tuple[str, Problem], ...] = ()
    assumed_base: str | None = None


def fresh_blank() -> Blank:
    """A blank node that no other document has, so that graphs can be united as they are."""
    return Blank(f"n{next(_serials)}")
