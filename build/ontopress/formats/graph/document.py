"""What one file holds."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass, field

from ontopress.formats.graph import Blank, Graph

_serials = itertools.count()


@dataclass(frozen=True)
class Document:
    graph: Graph
    prefixes: Mapping[str, str] = field(default_factory=dict)
    opening_comment: str = ""


def fresh_blank() -> Blank:
    """A blank node that no other document has, so that graphs can be united as they are."""
    return Blank(f"n{next(_serials)}")
