"""What the editors of texts share: which tokens an edit changes, and where new statements belong."""

import re
from abc import abstractmethod
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Generic

from ontopress.editing.file_changes import SourceText, Splice, UneditableError, newline_of, spliced
from ontopress.editing.statement_edits import Editor, StatementEdits
from ontopress.errors import Place
from ontopress.formats.graph import Blank, Graph, Node, Resource, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OWL
from ontopress.formats.graph.statement_order import rank_of
from ontopress.formats.spans import AnyToken, Stated
from ontopress.model.habits import PARENTS, REPLACEMENTS

_SPELLING = re.compile(r"^https?://(?:www\.)?|[#/]$")


class TextEditor(Editor, Generic[AnyToken]):
    def __init__(self, source: SourceText, statements: Sequence[Stated[AnyToken]]) -> None:
        self.source, self.statements = source, statements
        self.text, self.newline = source.text, newline_of(source.text)
        # The places only carry each statement's number through the relabelling.
        numbers: dict[Triple, Place | None] = {each.triple: Place("", at) for at, each in enumerate(statements)}
        self.graph = canonical(Graph(numbers))
        relabelled = {place: triple for triple, place in self.graph.places.items()}
        for each in statements:
            each.triple = relabelled[numbers[each.triple]]

    @cached_property
    def _users(self) -> Mapping[AnyToken, list[tuple[Triple, int]]]:
        users: dict[AnyToken, list[tuple[Triple, int]]] = {}
        for each in self.statements:
            for position, token in enumerate(each.tokens):
                if token:
                    users.setdefault(token, []).append((each.triple, position))
        return users

    def substitutions(self, edits: StatementEdits) -> dict[AnyToken, Node]:
        """A token follows most of its statements. The others are then mended by adding and removing."""
        changed = (each for each in self.statements if edits.outcome(each.triple) != each.triple)
        found: dict[AnyToken, Node] = {}
        for token in dict.fromkeys(token for each in changed for token in each.tokens if token):
            votes = Counter({token.node: 0})
            for triple, position in self._users[token]:
                new = edits.outcome(triple)
                # What is stated already is not written a second time.
                if new and (new == triple or new not in self.graph or edits.outcome(new) != new):
                    votes[new[position]] += 1
            if (winner := max(votes, key=votes.__getitem__)) != token.node and not isinstance(winner, Blank):
                found[token] = winner
        return found

    def saved(self, splices: Iterable[Splice]) -> bytes:
        return self.source.encode(spliced(self.text, splices))


class RdfEditor(TextEditor[AnyToken]):
    """`prefixes` are the project's, which are declared where the file lacks one."""

    def __init__(self, source: SourceText, statements: Sequence[Stated[AnyToken]], prefixes: Mapping[str, str]) -> None:
        super().__init__(source, statements)
        self.known_prefixes, self.new_prefixes = prefixes, dict[str, str]()

    def saved(self, splices: Iterable[Splice]) -> bytes:
        """With the prefixes that the changes need."""
        splices = list(splices)
        new, self.new_prefixes = self.new_prefixes, {}
        return super().saved([*(self.declaration(*each) for each in sorted(new.items())), *splices])

    @abstractmethod
    def declaration(self, prefix: str, namespace: str) -> Splice: ...


def roots(missing: Graph) -> Iterator[Resource]:
    """The subjects that are not written inside another's statement."""
    for subject in missing.descriptions:
        users = 0 if isinstance(subject, str) else len(missing.pointing_to(subject))
        if users > 1:
            raise UneditableError("several statements share a blank node")
        if not users:
            yield subject


def in_standard_order(graph: Graph, subject: Resource) -> list[Triple]:
    return sorted(graph.statements(subject), key=lambda triple: rank_of(triple[1]))


def neighbours(missing: Graph, subject: Resource) -> list[str]:
    """The terms that a new description is best put after: its replacement, or the term that it annotates."""
    return missing.linked(subject, *REPLACEMENTS, OWL.annotatedSource, *PARENTS)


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
