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
from ontopress.formats.graph import Blank, Graph, Literal, Triple
from ontopress.formats.graph.blank_nodes import anchors_of, canonical
from ontopress.formats.graph.document import triples_of

_LINES_AT_A_TIME = 10_000
# As pyoxigraph escapes, and apart from our writers, so that a fault of theirs is not made on both sides.
_ESCAPED = re.compile(r'["\\\x00-\x1f\x7f\ufffe\uffff]')
_SHORT_ESCAPES = dict(zip('"\\\b\t\n\f\r', '"\\btnfr', strict=True))
_LINES_OF_ONE_SUBJECT = re.compile(rb"(([^ ]*+).*+\n(?:\2 .*+\n)*+)")
_KEEP_LABELS = (ox.RdfFormat.N_TRIPLES, ox.RdfFormat.JSON_LD)


class Verifier:
    """The graph's blank nodes must have canonical names."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._anchors = {f"_:{node.label}".encode() for node in graph.view(anchors_of)}

    def extended(self, graph: Graph, additions: Graph) -> "Verifier":
        """For `graph`, which is this one's with the additions. Triples without blank nodes only add to the sums."""
        verifier = Verifier(graph)
        added = [triple for triple in additions.places if triple not in self._graph.places]
        if not any(type(subject) is Blank or type(value) is Blank for subject, _, value in added):
            (with_labels, without_labels), more = self._sums, _sum_of_lines(_ntriples(added))
            verifier._sums = (with_labels + more, None if without_labels is None else without_labels + more)
        return verifier

    def verify(self, content: bytes, syntax: ox.RdfFormat, name: str) -> None:
        if not self.sums_agree(content, syntax):
            self._compare(content, syntax, name)

    def sums_agree(self, content: bytes, syntax: ox.RdfFormat) -> bool:
        # Lenient, because a malformed IRI is the checks' business.
        streaming = ox.RdfFormat.STREAMING_JSON_LD if syntax == ox.RdfFormat.JSON_LD else syntax
        texts = _parsed_ntriples(ox.parse(content, streaming, lenient=True))
        try:
            if syntax in _KEEP_LABELS:
                return _sum_of_lines(texts) == self._sums[0]
            return self._sums[1] is not None and _ShapeSum(self._anchors).of(texts) == self._sums[1]
        except SyntaxError:
            return False

    @cached_property
    def _sums(self) -> tuple[int, int | None]:
        """With the labels of blank nodes, and without."""
        with_labels, shapes = 0, _ShapeSum(self._anchors)
        for text in _ntriples(self._graph.places):
            with_labels += _sum_of_lines([text])
            shapes.add(text)
        return with_labels, shapes.of([])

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


def _parsed_ntriples(quads: Iterator[ox.Quad]) -> Iterator[bytes]:
    while text := ox.serialize(islice(quads, _LINES_AT_A_TIME), format=ox.RdfFormat.N_QUADS):
        yield text


def _ntriples(triples: Iterable[Triple]) -> Iterator[bytes]:
    remaining = iter(triples)
    while some := list(islice(remaining, _LINES_AT_A_TIME)):
        lines = []
        for subject, predicate, value in some:
            if type(value) is Literal:
                text, language, datatype = value.text, value.language, value.datatype
                if not text.isprintable() or '"' in text or "\\" in text:
                    text = _ESCAPED.sub(_escape, text)
                end = f'"{text}"@{language}' if language else f'"{text}"^^<{datatype}>' if datatype else f'"{text}"'
            else:
                end = f"_:{value.label}" if type(value) is Blank else f"<{value}>"
            if type(subject) is Blank:
                lines.append(f"_:{subject.label} <{predicate}> {end} .\n")
            else:
                lines.append(f"<{subject}> <{predicate}> {end} .\n")
        yield "".join(lines).encode()


def _escape(match: re.Match[str]) -> str:
    return "\\" + _SHORT_ESCAPES.get(match[0], f"u{ord(match[0]):04X}")


def _sum_of_lines(texts: Iterable[bytes]) -> int:
    return sum(sum(map(hash, text.splitlines())) for text in texts)


class _ShapeSum:
    """A sum in which only the anchors' labels count. Any other blank node is known by what hangs below it."""

    def __init__(self, anchors: set[bytes]) -> None:
        self._anchors, self._sum, self._shared = anchors, 0, False
        self._below: dict[bytes, int] = {}
        self._parents: dict[bytes, tuple[bytes, bytes]] = {}

    def add(self, text: bytes) -> None:
        if b"_:" not in text:
            self._sum += _sum_of_lines([text])
            return
        for run, subject in _LINES_OF_ONE_SUBJECT.findall(text):
            is_inner = subject.startswith(b"_") and subject not in self._anchors
            lines = run[len(subject) : -1].split(b"\n" + subject) if is_inner else run.splitlines()
            if b"> _:" in run:
                lines = [line for line in lines if b"> _:" not in line or not self._is_link(subject, line)]
            if is_inner:
                self._below[subject] = self._below.get(subject, 0) + sum(map(hash, lines))
            else:
                self._sum += sum(map(hash, lines))

    def of(self, texts: Iterable[bytes]) -> int | None:
        """With these texts added. None unless the blank nodes between the anchors form trees."""
        for text in texts:
            self.add(text)
        below, parents = self._below, self._parents
        waiting = Counter(subject for subject, _ in parents.values() if subject in below)
        nodes = {*below, *parents}
        ready = [node for node in nodes if node not in waiting]
        for node in ready:
            subject, predicate = parents.get(node, (b"", b""))
            tree = b"%b %d" % (predicate, below.get(node, 0))
            if subject not in below:
                self._sum += hash(subject + tree)
                continue
            below[subject] += hash(tree)
            waiting[subject] -= 1
            if not waiting[subject]:
                ready.append(subject)
        return None if self._shared or len(ready) < len(nodes) else self._sum

    def _is_link(self, subject: bytes, line: bytes) -> bool:
        """Notes the line if it leads to a blank node that is no anchor."""
        _, predicate, value, *_ = line.split(b" ", 3)
        if not value.startswith(b"_") or value in self._anchors:
            return False
        self._shared |= value in self._parents
        self._parents[value] = (subject, predicate)
        return True
