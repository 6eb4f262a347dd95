"""Proves that a written file says what the graph says, by parsing it with another program: pyoxigraph.

Turning a million parsed triples into Python objects is slow. So pyoxigraph spells them as N-Triples, and the hashes of
those lines are summed and compared with the graph's. Only if the sums differ are the graphs compared triple by triple.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice

import pyoxigraph as ox

from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Literal
from ontopress.formats.graph.blank_nodes import anchors_of, canonical
from ontopress.formats.graph.oxigraph import triples_of

_LINES_AT_A_TIME = 10_000
# As pyoxigraph escapes, and apart from our writers, so that a fault of theirs is not made on both sides.
_ESCAPED = re.compile(r'["\\\x00-\x1f\x7f\ufffe\uffff]')
_SHORT_ESCAPES = dict(zip('"\\\b\t\n\f\r', '"\\btnfr', strict=True))
_KEEP_LABELS = (ox.RdfFormat.N_TRIPLES, ox.RdfFormat.JSON_LD)


class Verifier:
    """The graph's blank nodes must have canonical names."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._anchors = {f"_:{node.label}".encode() for node in anchors_of(graph)}

    def verify(self, content: bytes, syntax: ox.RdfFormat, name: str) -> None:
        if not self.sums_agree(content, syntax):
            self._compare(content, syntax, name)

    def sums_agree(self, content: bytes, syntax: ox.RdfFormat) -> bool:
        # Lenient, because a malformed IRI is the checks' business.
        streaming = ox.RdfFormat.STREAMING_JSON_LD if syntax == ox.RdfFormat.JSON_LD else syntax
        lines = _parsed_lines(ox.parse(content, streaming, lenient=True))
        try:
            if syntax in _KEEP_LABELS:
                return sum(sum(map(hash, some)) for some in lines) == self._sums[0]
            return self._sums[1] is not None and _sums(lines, self._anchors)[1] == self._sums[1]
        except SyntaxError:
            return False

    @cached_property
    def _sums(self) -> tuple[int, int | None]:
        return _sums(_lines(self._graph), self._anchors)

    def _compare(self, content: bytes, syntax: ox.RdfFormat, name: str) -> None:
        try:
            parsed = canonical(Graph(triples_of(ox.parse(content, syntax, lenient=True))))
        except SyntaxError as error:
            raise OntopressError(f"{name} would not parse, so it was not written: {error.msg}") from None
        require_same(self._graph, parsed, name)


def require_same(graph: Graph, parsed: Graph, name: str) -> None:
    if parsed.places.keys() != graph.places.keys():
        lost = next((triple for triple in graph if triple not in parsed), None)
        what = f"this statement with <{lost[1]}>" if lost else "the graph"
        raise OntopressError(
            f"{name} would not give back {what} unchanged, so it was not written", graph.place(lost) if lost else None
        )


def _parsed_lines(quads: Iterator[ox.Quad]) -> Iterator[list[bytes]]:
    while text := ox.serialize(islice(quads, _LINES_AT_A_TIME), format=ox.RdfFormat.N_QUADS):
        yield text[:-3].split(b" .\n")


def _lines(graph: Graph) -> Iterator[list[bytes]]:
    triples = iter(graph.places)
    while some := list(islice(triples, _LINES_AT_A_TIME)):
        lines = []
        for subject, predicate, value in some:
            if type(value) is Literal:
                text, language, datatype = value
                if not text.isprintable() or '"' in text or "\\" in text:
                    text = _ESCAPED.sub(_escape, text)
                end = f'"{text}"@{language}' if language else f'"{text}"^^<{datatype}>' if datatype else f'"{text}"'
            else:
                end = f"_:{value[0]}" if type(value) is Blank else f"<{value}>"
            line = (
                f"_:{subject[0]} <{predicate}> {end}" if type(subject) is Blank else f"<{subject}> <{predicate}> {end}"
            )
            lines.append(line.encode())
        yield lines


def _escape(match: re.Match[str]) -> str:
    return "\\" + _SHORT_ESCAPES.get(match[0], f"u{ord(match[0]):04X}")


def _sums(batches: Iterable[list[bytes]], anchors: set[bytes]) -> tuple[int, int | None]:
    """The sum of the lines' hashes, and a sum in which only the anchors' labels count.

    The second is None unless all other blank nodes form trees, where a node is known by what hangs below it.
    """
    with_labels = without_labels = 0
    below: dict[bytes, int] = {}
    parents: dict[bytes, tuple[bytes, bytes]] = {}
    shared = False
    for lines in batches:
        with_labels += (whole := sum(map(hash, lines)))
        blank = [line for line in lines if line[0] == 95 or line.find(b"> _:") > 0]  # 95 is "_"
        without_labels += whole - sum(map(hash, blank))
        for line in blank:
            subject, _, said = line.partition(b" ")
            predicate, _, value = said.partition(b" ")
            if value[0] == 95 and value not in anchors:
                shared |= value in parents
                parents[value] = (subject, predicate)
            elif subject[0] == 95 and subject not in anchors:
                below[subject] = below.get(subject, 0) + hash(said)
            else:
                without_labels += hash(line)
    waiting = Counter(subject for subject, _ in parents.values() if subject[0] == 95 and subject not in anchors)
    nodes = {*below, *parents, *waiting}
    ready = [node for node in nodes if node not in waiting]
    for node in ready:
        subject, predicate = parents.get(node, (b"", b""))
        tree = b"%b %d" % (predicate, below.get(node, 0))
        if subject not in waiting:
            without_labels += hash(subject + tree)
            continue
        below[subject] = below.get(subject, 0) + hash(tree)
        waiting[subject] -= 1
        if not waiting[subject]:
            ready.append(subject)
    return with_labels, None if shared or len(ready) < len(nodes) else without_labels
