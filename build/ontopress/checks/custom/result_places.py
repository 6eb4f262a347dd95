"""Where in the sources a custom rule's result belongs."""

from ontopress.checks.evidence.mentions import Mentions
from ontopress.errors import Place
from ontopress.formats.graph import Literal, Node


def term_and_place(
    mentions: Mentions, focus: Node | None, predicate: Node | None, value: Node | None
) -> tuple[str | None, Place | None]:
    """The statement that the result names, if there is one; else where its subject is declared."""
    if focus is None or isinstance(focus, Literal):
        return None, None
    statements = mentions.graph.statements(focus) if predicate or value else []
    named = [each for each in statements if predicate in (None, each[1]) and value in (None, each[2])]
    return mentions.owner(focus), mentions.first_place(named) or mentions.graph.place_of(focus)
