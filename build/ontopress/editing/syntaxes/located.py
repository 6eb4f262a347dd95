"""What the editors of Turtle and RDF/XML share: statements with the tokens that they are written with."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from operator import eq
from typing import Generic, TypeVar

from ontopress.editing.source_text import Splice, UneditableError, newline_of
from ontopress.editing.statement_edits import StatementEdits
from ontopress.errors import Place
from ontopress.formats.graph import Blank, Graph, Node, Resource, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OWL
from ontopress.formats.graph.statement_order import Layout
from ontopress.model.habits import PARENTS, REPLACEMENTS

_SPELLING = re.compile(r"^https?://(?:www\.)?|[#/]$")


@dataclass(eq=False)
class Token:
    """A name or a literal in the text. Several statements may share it."""

    start: int
    end: int
    node: Node


_Token = TypeVar("_Token", bound=Token)


@dataclass(eq=False)
class Stated(Generic[_Token]):
    """A part has no token where the syntax implies it, or where it is a blank node."""

    triple: Triple
    tokens: tuple[_Token | None, _Token | None, _Token | None]


class LocatedText(ABC, Generic[_Token]):
    """Each of the three kinds of change is worked out on the text as it stands."""

    def __init__(self, text: str, statements: Sequence[Stated[_Token]], prefixes: Mapping[str, str]) -> None:
        self.text, self.statements, self.known_prefixes = text, statements, prefixes
        self.newline = newline_of(text)
        # The places only carry each statement's number through the relabelling.
        numbers: dict[Triple, Place | None] = {each.triple: Place("", at) for at, each in enumerate(statements)}
        self.graph = canonical(Graph(numbers))
        relabelled = {place: triple for triple, place in self.graph.places.items()}
        for each in statements:
            each.triple = relabelled[numbers[each.triple]]

    @cached_property
    def _users(self) -> Mapping[_Token, list[tuple[Triple, int]]]:
        users: dict[_Token, list[tuple[Triple, int]]] = {}
        for each in self.statements:
            for position, token in enumerate(each.tokens):
                if token:
                    users.setdefault(token, []).append((each.triple, position))
        return users

    @cached_property
    def _tokens(self) -> Mapping[Triple, list[_Token]]:
        tokens: dict[Triple, list[_Token]] = {}
        for each in self.statements:
            tokens.setdefault(each.triple, []).extend(filter(None, each.tokens))
        return tokens

    def substitutions(self, edits: StatementEdits) -> dict[_Token, Node]:
        """A token follows most of its statements. The others are then mended by adding and removing."""
        affected = self._users if edits.renamed else [t for old in edits.replaced for t in self._tokens.get(old, ())]
        found: dict[_Token, Node] = {}
        for token in affected:
            votes = Counter({token.node: 0})
            for triple, position in self._users[token]:
                new = edits.outcome(triple)
                # What is stated already is not written a second time.
                if new and (new == triple or new not in self.graph or edits.outcome(new) != new):
                    votes[new[position]] += 1
            if (winner := max(votes, key=votes.__getitem__)) != token.node and not isinstance(winner, Blank):
                found[token] = winner
        return found

    @abstractmethod
    def rewriting(self, edits: StatementEdits) -> list[Splice]:
        """Changes names and literals where they stand, and extends lists."""

    @abstractmethod
    def adding(self, missing: Graph) -> list[Splice]:
        """A blank node comes with all that is said of it."""

    @abstractmethod
    def removing(self, surplus: Collection[Triple]) -> list[Splice]:
        """A blank node goes with all that is said of it."""


def roots(missing: Graph) -> Iterator[Resource]:
    """The subjects that are not written inside another's statement."""
    for subject in missing.descriptions:
        users = 0 if isinstance(subject, str) else len(missing.pointing_to(subject))
        if users > 1:
            raise UneditableError("several statements share a blank node")
        if not users:
            yield subject


def in_standard_order(graph: Graph, subject: Resource) -> list[Triple]:
    return [
        (subject, predicate, each)
        for predicate, values in Layout(graph.extract([subject])).predicates(subject)
        for each in values
    ]


def neighbours(missing: Graph, subject: Resource) -> list[str]:
    """The terms that a new description is best put after: its replacement, or the term that it annotates."""
    return missing.linked(subject, *REPLACEMENTS, OWL.annotatedSource, *PARENTS)


def with_new_ending(written: str, old: str, new: str) -> str | None:
    """`new` in the way that `old` is written, such as #Name or &ex;Name, if they differ only in a plain ending."""
    shared = len(list(takewhile(bool, map(eq, old, new))))
    before, after = old[shared:], new[shared:]
    if written.endswith(before) and re.fullmatch(r"[\w.-]*", before + after) and written[-1:] not in ("", ";"):
        return written[: len(written) - len(before)] + after
    return None


def respelt_namespace(namespace: str, names: Collection[tuple[Node, Node]]) -> str | None:
    """The one namespace to which all the names move, if it is only another spelling. Then the prefix is at fault."""
    moved = set()
    for old, new in names:
        local = str(old)[len(namespace) :]
        if not isinstance(new, str) or not new.endswith(local) or new == old:
            return None
        moved.add(new[: len(new) - len(local)])
    is_respelt = len(moved) == 1 and _SPELLING.sub("", next(iter(moved))) == _SPELLING.sub("", namespace)
    return moved.pop() if is_respelt else None
