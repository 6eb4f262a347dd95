"""SPARQL queries on a graph, in Oxigraph. A query only reads that graph: it changes nothing and opens no connection."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise
from typing import Any, NamedTuple, cast

import pyoxigraph as ox

from ontopress.errors import OntopressError, Place, nearest
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple, node_order
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.iris import is_well_formed
from ontopress.formats.graph.names import XSD
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.turtle.writer import ntriples_pieces
from ontopress.phrases import listed

FORMS = ("SELECT", "ASK", "CONSTRUCT", "DESCRIBE")
UPDATES = ("INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "COPY", "MOVE", "ADD", "WITH")
_ELSEWHERE = ("SERVICE", "FROM")
# After https://www.w3.org/TR/sparql11-query/#grammar, as far as is needed to tell keywords from names and texts.
_TOKEN = re.compile(
    r"""(?P<text>(?P<three>'''|\"\"\")(?:\\.|(?!(?P=three))[^\\])*+(?P=three)|'(?:\\.|[^'\\\n])*+'|"(?:\\.|[^"\\\n])*+")
    |(?P<iri><[^<>"{}|^`\\\s]*+>)
    |(?P<comment>\#[^\n]*)
    |(?P<variable>[?$]\w+)
    |(?P<name>(?:\w[\w.-]{0,200}+)?:(?:[\w:%-]|\\.|\.(?=[\w:%-]))*+)
    |(?P<word>@?\w+)
    |(?P<mark>\S)""",
    re.VERBOSE | re.DOTALL,
)
# Oxigraph reads the arguments of these twice, so each level doubles its time.
_READ_TWICE, _MOST_READ_TWICE = ("REGEX", "REPLACE", "SUBSTR"), 14
# It follows a chain of these by recursion, and would overflow its stack.
_CHAINING, _LONGEST_CHAINS = frozenset("+-*/|&{"), 2000
# Oxigraph takes a pattern that it cannot compile for one that matches nothing.
_BEYOND_ITS_PATTERNS = re.compile(r"\(\?<?[=!]|\(\?P=|\\\\[1-9Z]")
_SYNTAX_ERROR = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)
_PARTS = ("STR", "DATATYPE")
_AS_WRITTEN = "urn:ontopress:as-written:"


class QueryToken(NamedTuple):
    kind: str
    text: str
    start: int

    @property
    def keyword(self) -> str:
        return self.text.upper() if self.kind == "word" else ""


class Rows(NamedTuple):
    """The answer to a SELECT query. A variable that a row leaves unbound is None."""

    variables: tuple[str, ...]
    rows: tuple[tuple[Node | None, ...], ...]


def cell_text(node: Node | None) -> str:
    """As a table has it: https://www.w3.org/TR/sparql11-results-csv-tsv/#csv-terms."""
    if isinstance(node, Blank):
        return f"_:{node.label}"
    return node.text if isinstance(node, Literal) else node or ""


@dataclass(frozen=True)
class SparqlQuery:
    """`prefixes` need no PREFIX line in the text."""

    text: str
    place: Place
    prefixes: Mapping[str, str]

    @cached_property
    def tokens(self) -> list[QueryToken]:
        found = (QueryToken(str(each.lastgroup), each[0], each.start()) for each in _TOKEN.finditer(self.text))
        return [each for each in found if each.kind != "comment"]

    @property
    def form(self) -> str:
        """The keyword that tells what kind of query or update it is."""
        return next((each.keyword for each in self.tokens if each.keyword in (*FORMS, *UPDATES)), "")

    @property
    def variables(self) -> list[str]:
        """In the order of the text."""
        return list(dict.fromkeys(each.text[1:] for each in self.tokens if each.kind == "variable"))

    @cached_property
    def namespaces(self) -> dict[str, str]:
        lines = zip(self.tokens, self.tokens[1:], self.tokens[2:], strict=False)
        own = {name.text[:-1]: iri.text[1:-1] for first, name, iri in lines if first.keyword == "PREFIX"}
        return {**self.prefixes, **own}

    def iris(self) -> Iterator[tuple[str, Place]]:
        """Those that the query names, each with its line."""
        for token in self.tokens:
            prefix, _, name = token.text.partition(":")
            if token.kind == "iri":
                yield token.text[1:-1], self._place_of(token)
            elif token.kind == "name" and prefix in self.namespaces:
                yield self.namespaces[prefix] + name.replace("\\", ""), self._place_of(token)

    @property
    def is_ordered(self) -> bool:
        return any(each.keyword == "ORDER" for each in self.tokens)

    def verify(self) -> None:
        """Raises unless it is a well-formed query that reads nothing but the graph."""
        self._refuse_excess()
        # Oxigraph's own parser must vouch for it. With the two words misspelt, a query parses only if they are no
        # keywords in it, and no query can connect.
        prefixes = {_misspelt(prefix): namespace for prefix, namespace in _usable(self.prefixes).items()}
        try:
            ox.Store().query(_misspelt(self.text), prefixes=prefixes)
        except SyntaxError as error:
            raise self._why_unreadable(str(error)) from None
        except (RuntimeError, ValueError) as error:
            raise OntopressError(f"the query cannot run: {error}", self.place, "keep to SPARQL 1.1") from None
        if any(each.keyword in ("REGEX", "REPLACE") for each in self.tokens):
            for token in (each for each in self.tokens if each.kind == "text"):
                if beyond := _BEYOND_ITS_PATTERNS.search(token.text):
                    cause = f"a regular expression cannot use {beyond[0]} here"
                    raise OntopressError(cause, self._place_of(token), "join several plain ones with && and !")

    def _refuse_excess(self) -> None:
        opened: list[str] = []
        for before, token in pairwise(self.tokens):
            if token.text in ("{", "(", "["):
                opened.append(before.keyword)
                if len(opened) > MAX_NESTING or sum(each in _READ_TWICE for each in opened) > _MOST_READ_TWICE:
                    limits = f"{MAX_NESTING} brackets, or {_MOST_READ_TWICE} calls of {listed(_READ_TWICE, 'or')}"
                    raise OntopressError(f"the query nests deeper than the limit of {limits}", self._place_of(token))
            elif token.text in ("}", ")", "]"):
                del opened[-1:]
        if sum(each.text in _CHAINING for each in self.tokens) > _LONGEST_CHAINS:
            cause = f"the query has more than the limit of {_LONGEST_CHAINS:,} operators and groups"
            raise OntopressError(cause, self.place, "list the alternatives after VALUES")

    def _why_unreadable(self, complaint: str) -> OntopressError:
        for token in self.tokens:
            place, prefix = self._place_of(token), token.text.partition(":")[0]
            if token.keyword in _ELSEWHERE:
                cause = f"a query may not use {token.keyword}, since it reads nothing but the ontology"
                return OntopressError(cause, place, "remove it")
            if token.keyword == self.form and self.form in UPDATES:
                cause = f"{token.keyword} is an update, and a query only reads"
                return OntopressError(cause, place, "use SELECT, ASK or CONSTRUCT; to make a change, edit the sources")
            if token.kind == "name" and prefix != "_" and prefix not in self.namespaces:
                guess = nearest(prefix, self.namespaces)
                mend = f"did you mean {guess}:?" if guess else f"add the line PREFIX {prefix}: <...>"
                return OntopressError(f'the prefix "{prefix}:" is not known', place, mend)
        if not (told := _SYNTAX_ERROR.match(complaint)):
            return OntopressError(f"SPARQL syntax: {complaint}", self.place)
        line, column, place = int(told[1]), int(told[2]), self.place.at(int(told[1]))
        if "unbound" in told[3]:
            cause = "SPARQL syntax: a selected variable is neither grouped nor counted"
            return OntopressError(cause, place, "name it after GROUP BY")
        before = self.text.split("\n")[line - 1][:column].strip()[-40:]
        cause = f'SPARQL syntax: the query cannot be read beyond column {column}, at "{before}"'
        return OntopressError(cause, place, "look there and just before it for a missing name, bracket or full stop")

    def _place_of(self, token: QueryToken) -> Place:
        return self.place.at(self.text.count("\n", 0, token.start) + 1)


def _misspelt(text: str) -> str:
    return re.sub("|".join(_ELSEWHERE), lambda word: f"{word[0][:-1]}z", text, flags=re.IGNORECASE)


def _usable(prefixes: Mapping[str, str]) -> dict[str, str]:
    """Oxigraph would refuse every query for one malformed namespace."""
    return {prefix: namespace for prefix, namespace in prefixes.items() if is_well_formed(namespace)}


class SparqlStore:
    """A graph, loaded once for any number of queries.

    Oxigraph keeps a number or a date as its value: "007" becomes "7". Answers, STR and DATATYPE give back what was
    written, unless the graph writes one value in several ways.
    """

    def __init__(self, graph: Graph) -> None:
        self._store = _loaded(graph)
        typed = list({value for _, _, value in graph.places if isinstance(value, Literal) and value.datatype})
        self._written: dict[Node, set[Literal]] = {}
        for quad in _loaded(Graph((f"n:{number}", "n:is", value) for number, value in enumerate(typed))):
            number = int(str(_node(quad.subject)).removeprefix("n:"))
            self._written.setdefault(_node(quad.object), set()).add(typed[number])
        self._written = {kept: written for kept, written in self._written.items() if written != {kept}}

    def answer(self, query: SparqlQuery, exact: bool = False) -> Rows | bool | Graph:
        """With `exact`, it raises where STR or DATATYPE met a value that is written in several ways."""
        query.verify()
        doubts: set[Literal] = set()
        functions: dict[ox.NamedNode, Callable[..., Any]]
        functions = {ox.NamedNode(_AS_WRITTEN + each): partial(self._part, each, doubts) for each in _PARTS}
        found = self._store.query(self._text_of(query), prefixes=_usable(query.prefixes), custom_functions=functions)
        if isinstance(found, ox.QueryBoolean):
            answer: Rows | bool | Graph = bool(found)
        elif isinstance(found, ox.QueryTriples):
            answer = canonical(Graph((s, p, self._restored(value)) for s, p, value in map(_triple, found)))
        else:
            answer = self._rows(found, query)
        if exact and doubts:
            raise OntopressError(f'the value "{min(doubts).text}" is written in several ways', query.place)
        return answer

    def _text_of(self, query: SparqlQuery) -> str:
        text = query.text
        for token in reversed(query.tokens) if self._written else ():
            if token.keyword in _PARTS:
                text = f"{text[: token.start]}<{_AS_WRITTEN}{token.keyword}>{text[token.start + len(token.text) :]}"
        return text

    def _part(self, function: str, doubts: set[Literal], term: object) -> ox.Literal | ox.NamedNode | None:
        """STR or DATATYPE, of the literal as it was written."""
        if not isinstance(term, ox.Literal):
            return ox.Literal(term.value) if function == "STR" and isinstance(term, ox.NamedNode) else None
        kept = Literal(term.value, "", term.datatype.value)
        written = self._written.get(kept, {kept})
        parts = {each.text if function == "STR" else each.datatype for each in written}
        if len(parts) > 1:
            doubts.add(kept)
            parts = {kept.text if function == "STR" else kept.datatype}
        return ox.Literal(parts.pop()) if function == "STR" else ox.NamedNode(parts.pop())

    def _restored(self, node: Node) -> Node:
        written = self._written.get(node, ())
        return next(iter(written)) if len(written) == 1 else node

    def _rows(self, found: ox.QuerySolutions, query: SparqlQuery) -> Rows:
        names = [each.value for each in found.variables]
        # Oxigraph lists the variables of SELECT * by the alphabet.
        names = [name for name in query.variables if name in names]
        computed = {second.text[1:] for first, second in pairwise(query.tokens) if first.keyword == "AS"}

        def cell(name: str, term: object) -> Node | None:
            return None if term is None else _node(term) if name in computed else self._restored(_node(term))

        rows = [tuple(cell(name, solution[name]) for name in names) for solution in found]
        if not query.is_ordered:
            rows.sort(key=lambda row: [() if each is None else node_order(each) for each in row])
        return Rows(tuple(names), tuple(rows))


def _loaded(graph: Graph) -> ox.Store:
    """Leniently, since a malformed IRI is a finding of its own. `Store.load` would rename the blank nodes."""
    store = ox.Store()
    store.bulk_extend(ox.parse("".join(ntriples_pieces(graph)), ox.RdfFormat.N_TRIPLES, lenient=True))
    return store


def _triple(triple: ox.Triple) -> Triple:
    return cast(Resource, _node(triple.subject)), triple.predicate.value, _node(triple.object)


def _node(term: object) -> Node:
    if isinstance(term, ox.Literal):
        is_string = term.language or term.datatype.value == XSD.string
        return Literal(term.value, term.language or "", "" if is_string else term.datatype.value)
    if isinstance(term, ox.BlankNode):
        return Blank(term.value)
    if isinstance(term, ox.NamedNode):
        return term.value
    raise OntopressError("the query makes a quoted triple, which is RDF 1.2", mend="keep to SPARQL 1.1")
