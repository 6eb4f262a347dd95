"""From the bytes of a record to those of its translation, on any worker."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple
from urllib.parse import quote

from ontopress.errors import Place, Problem
from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple
from ontopress.formats.graph.blank_nodes import BlankLinks, canonical_names
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_well_formed
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.turtle.writer import NoTreeError, write_record
from ontopress.phrases import quoted
from ontopress.records.bulk.raw_record import STAND_IN_BASE, RawRecord, read_plain, read_record
from ontopress.records.record import RecordPrefixes
from ontopress.records.translating.compiled_rules import Rules
from ontopress.records.translating.decisions import Fate
from ontopress.records.translating.translator import Translator, TwoStepTranslator

# Opens every file that is written. Only a file that has it is ever replaced.
MARK = b"# Written by ontopress translate"

_LABEL = re.compile(rb"(?<!\S)_:(r[0-9a-f]{16})\b")
_HAS_LABEL = "urn:ontopress:label"
_NOT_IN_IRI = re.compile(rf"{FORBIDDEN_IN_IRI.pattern}|[\x7f-\x9f\ufff0-\uffff]|%(?![0-9A-Fa-f]{{2}})")


class Example(NamedTuple):
    line: int | None
    statement: str


class RecordResult(NamedTuple):
    """`rest` is empty if nothing is left. A warning has its rule id."""

    output: bytes
    rest: bytes
    fates: Counter[tuple[str, Fate]]
    passed: int
    warnings: tuple[tuple[str, Problem], ...]


class TranslateJob:
    """`steps` are the rules of one direction, or of two that follow each other."""

    def __init__(self, steps: Sequence[Rules], base: str | None) -> None:
        self._steps, self._rules, self._base = steps, steps[-1], base
        self._prefixes = RecordPrefixes(self._rules.prefixes)
        self._translator = Translator(*steps) if len(steps) == 1 else TwoStepTranslator(*steps)

    def __reduce__(self) -> tuple[object, ...]:
        return TranslateJob, (self._steps, self._base)

    def __call__(self, record: RawRecord) -> RecordResult:
        labelled = _with_labels_stated(record)
        document = read_plain(labelled) or self._read_with_lines(labelled)
        statements, kept = (
            _without_labels(document.graph.places) if labelled is not record else (document.graph.places, {})
        )
        translated = self._translator.translate(statements)
        output, rest = _as_turtle(translated.output, translated.rest, self._prefixes.with_own(document.prefixes), kept)
        name = " ".join(self._rules.name.split())
        return RecordResult(
            MARK + f": a record in {name}.\n\n{output}".encode(),
            MARK + f": what a record says that {name} does not.\n\n{rest}".encode() if rest else b"",
            Counter(translated.fates.values()),
            len(statements) - len(translated.fates),
            document.warnings,
        )

    def examples(self, record: RawRecord) -> dict[tuple[str, str], Example]:
        """For each term and reason in the rest, its first statement. Few records are asked, since lines take time."""
        document = self._read_with_lines(record)
        prefixes, examples = self._prefixes.with_own(document.prefixes), {}
        for triple, (term, fate) in self._translator.translate(document.graph.places).fates.items():
            if fate.reason and (term, fate.reason) not in examples:
                place = document.graph.place(triple)
                examples[term, fate.reason] = Example(place.line if place else None, _in_words(triple, prefixes))
        return examples

    def _read_with_lines(self, record: RawRecord) -> Document:
        """With its malformed IRIs mended, so that strict parsers can read the translation."""
        document = read_record(record, self._base, self._rules.prefixes)
        statements, iris = document.graph.places, document.graph.iris
        warnings = [*document.warnings, *([] if self._base else _relative(iris, record))]
        if mended := {iri: _mended(iri) for iri in iris if not is_well_formed(iri)}:
            warnings += _about_mended(document.graph, mended)
            statements = {_renamed(triple, mended): place for triple, place in statements.items()}
        return Document(Graph(statements), document.prefixes, warnings=tuple(warnings))


def _without_labels(statements: Collection[Triple]) -> tuple[list[Triple], dict[Blank, str]]:
    labels = ((s, o) for s, p, o in statements if p == _HAS_LABEL)
    kept = {s: o.text for s, o in labels if isinstance(s, Blank) and isinstance(o, Literal)}
    return [triple for triple in statements if triple[1] != _HAS_LABEL], kept


def _as_turtle(
    output: Collection[Triple], rest: Collection[Triple], prefixes: Prefixes, kept: Mapping[Blank, str]
) -> tuple[str, str]:
    """Two texts that agree on the labels of their blank nodes. `kept` are labels that the record came with."""
    blanks = [
        {node for subject, _, value in triples for node in (subject, value) if type(node) is Blank}
        for triples in (output, rest)
    ]
    uses = Counter(value for _, _, value in chain(output, rest) if type(value) is Blank)

    def written(labelled: set[Blank]) -> tuple[str, str]:
        labels = _labels([*output, *rest], labelled - kept.keys()) | dict(kept)
        return write_record(output, prefixes, labels), write_record(rest, prefixes, labels)

    try:
        return written((blanks[0] & blanks[1]) | {node for node, count in uses.items() if count > 1})
    except NoTreeError:
        return written(blanks[0] | blanks[1])


def _labels(triples: list[Triple], wanted: set[Blank]) -> dict[Blank, str]:
    """They depend on what is said, so those of different records differ. Only the groups that need any are named."""
    if not wanted:
        return {}
    links = BlankLinks(dict.fromkeys(triples))
    groups = [group for group in links.groups() if not wanted.isdisjoint(group)]
    reaching = Graph(triple for group in groups for node in group for triple in links.reaching[node])
    names = canonical_names(reaching, links, groups)
    return {node: "r" + names[node].label[1:] for node in wanted}


def _with_labels_stated(record: RawRecord) -> RawRecord:
    """A translation keeps its labels when it is translated again, so that its rest still fits it.
    The reader forgets labels, so they are handed to it as statements."""
    labels = set(_LABEL.findall(record.content)) if record.content.startswith(MARK) else ()
    stated = b"".join(b'\n_:%s <%s> "%s" .' % (label, _HAS_LABEL.encode(), label) for label in sorted(labels))
    return record._replace(content=record.content + stated) if stated else record


def _relative(iris: Iterable[str], record: RawRecord) -> Iterator[tuple[str, Problem]]:
    made_up = [iri for iri in iris if iri.startswith(STAND_IN_BASE)]
    if made_up and STAND_IN_BASE.encode() not in record.content:
        cause = f"the record has relative IRIs and no base, so they are written like <{min(made_up)}>"
        yield "relative-iri", Problem(cause, record.place, "give the base with --base")


def _mended(iri: str) -> str:
    """With as little percent-encoding as makes strict parsers take it."""
    light = _NOT_IN_IRI.sub(lambda match: quote(match[0], safe="", errors="surrogatepass"), iri)
    head, mark, fragment = light.partition("#")
    firmer = (head + mark + fragment.replace("#", "%23")).replace("[", "%5B").replace("]", "%5D")
    scheme, _, tail = firmer.partition(":")
    trials = (light, firmer, f"{scheme}:{quote(tail, safe='/%')}")
    return next((each for each in trials if is_well_formed(each)), f"urn:ontopress:iri:{quote(light, safe='')}")


def _renamed(triple: Triple, names: Mapping[str, str]) -> Triple:
    subject, predicate, value = triple
    if isinstance(value, Literal):
        value = value.with_datatype(names.get(value.datatype, value.datatype))
    elif isinstance(value, str):
        value = names.get(value, value)
    return names.get(subject, subject) if isinstance(subject, str) else subject, names.get(predicate, predicate), value


def _about_mended(graph: Graph, mended: Mapping[str, str]) -> list[tuple[str, Problem]]:
    places: dict[str, Place | None] = {}
    for triple, place in graph.placed():
        for node in triple:
            if (iri := node.datatype if isinstance(node, Literal) else node) in mended:
                places.setdefault(str(iri), place)
    mend = "correct the IRI in the record"
    return [
        ("malformed-iri", Problem(f"<{iri}> is no valid IRI, so it is written as <{mended[iri]}>", place, mend))
        for iri, place in places.items()
    ]


def _in_words(triple: Triple, prefixes: Prefixes) -> str:
    def words(node: Node) -> str:
        return f"<{node}>" if isinstance(node, str) else quoted(node.text) if isinstance(node, Literal) else "[]"

    subject, predicate, value = triple
    if predicate == RDF.type and isinstance(value, str):
        return f"{words(subject)} a {prefixes.curie(value)}"
    return f"{words(subject)} {prefixes.curie(predicate)} {words(value)}"
