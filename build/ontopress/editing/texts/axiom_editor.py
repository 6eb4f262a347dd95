"""Changes to the syntaxes that state OWL's axioms, and to the two of them that state one after another.

A name or a literal is changed where it stands. Any other change takes a whole axiom out, or puts one in.
"""

import re
from abc import abstractmethod
from bisect import bisect_left
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from html import escape

from ontopress.editing.file_changes import SourceText, Splice, UneditableError, deletions, indent_before, line_end
from ontopress.editing.names_in_text import respelt, with_new_ending
from ontopress.editing.statement_edits import StatementEdits, Surroundings
from ontopress.editing.texts.text_editor import TextEditor, neighbours
from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple
from ontopress.formats.graph.prefixes import Prefixes, namespace_of
from ontopress.formats.owl.axioms import AnnotatedAxiom, OwlDocument
from ontopress.formats.owl.document_reader import document_of
from ontopress.formats.owl.functional_syntax import functional_text, parse_functional
from ontopress.formats.owl.owl_xml import owlxml_text, parse_owlxml
from ontopress.formats.owl.to_triples import REIFICATION, Triples
from ontopress.formats.owl.tokens import BUILT_IN_PREFIXES, literal_text
from ontopress.formats.spans import Span, Stated, Token

# Protégé heads the axioms of each term with its kind, its name and its label.
_HEADING = re.compile(r"(?m)^# [A-Za-z ]+: (?P<name>\S+) \((?P<label>.*)\)\r?$")


@dataclass(eq=False)
class Repeated(Token):
    """A name or a literal with all its occurrences in one axiom, which change together."""

    spans: list[Span]


@dataclass(eq=False)
class Passage:
    """Where an axiom is stated. `head` is where its subject is named for several axioms, if it is."""

    axiom: AnnotatedAxiom
    span: Span
    head: Span = (0, 0)
    statements: list[Stated[Repeated]] = field(default_factory=list)

    @property
    def subject(self) -> str | None:
        return subject_of([each.triple for each in self.statements])

    def states_any(self, triples: Collection[Triple]) -> bool:
        return any(each.triple in triples for each in self.statements)


class AxiomEditor(TextEditor[Repeated]):
    """`written` are the text's names and literals. Axioms with one `identity` are one axiom, stated twice."""

    def __init__(
        self,
        source: SourceText,
        document: OwlDocument,
        passages: list[Passage],
        written: Sequence[Token],
        around: Surroundings,
        identity: Callable[[AnnotatedAxiom], Hashable] = id,
    ) -> None:
        self.document, self.passages, self.around = document, passages, around
        self.written = sorted(written, key=lambda token: token.start)
        self._repeated: dict[Span, dict[Node, Repeated]] = {}
        triples, firsts = Triples(), dict[Hashable, list[Triple]]()
        if document.iri or document.imports or document.annotations:
            triples.header(document.iri, document.version_iri, source.place)
        statements = [Stated[Repeated](triple, (None, None, None)) for triple in triples.places]
        for passage in passages:
            if (key := identity(passage.axiom)) not in firsts:
                triples.places = {}
                triples.axiom(passage.axiom.expr, None, passage.axiom.annotations)
                firsts[key] = list(triples.places)
            token = {**self._tokens_in(passage.head), **self._tokens_in(passage.span)}.get
            passage.statements = [
                Stated(each, (token(each[0]), token(each[1]), token(each[2]))) for each in firsts[key]
            ]
            statements += passage.statements
        super().__init__(source, statements)

    def _tokens_in(self, span: Span) -> dict[Node, Repeated]:
        if span not in self._repeated:
            found = self._repeated[span] = {}
            first, last = (bisect_left(self.written, at, key=lambda token: token.start) for at in span)
            for each in self.written[first:last]:
                found.setdefault(each.node, Repeated(each.start, each.end, each.node, [])).spans.append(
                    (each.start, each.end)
                )
        return self._repeated[span]

    def rewritten(self, edits: StatementEdits, after: Surroundings) -> bytes:
        changed = {span: (token.node, new) for token, new in self.substitutions(edits).items() for span in token.spans}
        # The name of a literal's datatype is no part of any statement.
        stated = {token for each in self.statements for token in each.tokens}
        for token in (each for tokens in self._repeated.values() for each in tokens.values() if each not in stated):
            if isinstance(token.node, str) and token.node in edits.renamed:
                changed |= dict.fromkeys(token.spans, (token.node, edits.renamed[token.node]))
        splices: list[Splice] = []
        for span, (old, new) in changed.items():
            if isinstance(old, str) and isinstance(new, str):
                splices += self.renamed(span, old, new, after)
            elif isinstance(old, Literal) and isinstance(new, Literal) and old.text != new.text:
                splices.append(Splice(*span, self.quoted(span, new.text)))
        return self.saved([*splices, *self.besides(edits, after)])

    def renamed(self, span: Span, old: str, new: str, after: Surroundings) -> Iterator[Splice]:
        written = self.text[slice(*span)]
        yield Splice(
            *span,
            respelt(written, old, new, {})
            if written[0] == "<"
            else with_new_ending(written, old, new) or self.name(new),
        )

    def quoted(self, span: Span, text: str) -> str:
        return literal_text(Literal(text), self.name)

    def besides(self, edits: StatementEdits, after: Surroundings) -> Iterator[Splice]:
        """The changes that go with those to names and literals, as in the comments that a program has written."""
        return iter(())

    @cached_property
    def _spellings(self) -> Mapping[str, Token]:
        """The first name in each namespace."""
        return {namespace_of(token.node): token for token in reversed(self.written) if isinstance(token.node, str)}

    def name(self, iri: str) -> str:
        """As the text writes the other names of its namespace."""
        like = self._spellings.get(namespace_of(iri))
        written = self.text[like.start : like.end] if like else ""
        if like and not written.startswith("<") and (alike := with_new_ending(written, str(like.node), iri)):
            return alike
        return (not written.startswith("<") and self.abbreviated(iri)) or f"<{iri}>"

    def abbreviated(self, iri: str) -> str | None:
        declared = {**BUILT_IN_PREFIXES, **self.document.prefixes}
        parts = Prefixes(declared).split(iri)
        return ":".join(parts) if parts and parts[0] in declared and parts[1] else None

    def new_axioms(self, missing: Graph) -> list[tuple[AnnotatedAxiom, str | None]]:
        """Each with the term that it is about. An annotation of an axiom brings that axiom along."""
        annotated = (
            [missing.value(node, each) for each in REIFICATION] for node, _, _ in missing.using(REIFICATION[0])
        )
        main = [
            (s, p, o)
            for s, p, o in annotated
            if isinstance(s, str) and isinstance(p, str) and o and not isinstance(o, Blank)
        ]
        document, left_out = document_of(missing | Graph(main), self.around.roles)
        if left_out:
            raise UneditableError("OWL has no axiom for one of the new statements")
        found = []
        for axiom in (*document.annotations, *document.body):
            (triples := Triples()).axiom(axiom.expr, None)
            found.append((axiom, subject_of(list(triples.places))))
        return found

    @cached_property
    def passages_about(self) -> Mapping[str | None, list[Passage]]:
        found: dict[str | None, list[Passage]] = {}
        for passage in self.passages:
            found.setdefault(passage.subject, []).append(passage)
        return found


class _AxiomListEditor(AxiomEditor):
    def with_added(self, missing: Graph) -> bytes:
        return self.with_axioms(self.new_axioms(missing), missing)

    def with_axioms(self, axioms: Iterable[tuple[AnnotatedAxiom, str | None]], missing: Graph) -> bytes:
        return self.saved(self.inserted(axiom, self._neighbour(axiom, subject, missing)) for axiom, subject in axioms)

    def without(self, surplus: Collection[Triple]) -> bytes:
        return self.saved(deletions(self.text, [each.span for each in self.passages if each.states_any(surplus)]))

    def _neighbour(self, axiom: AnnotatedAxiom, subject: str | None, missing: Graph) -> Passage | None:
        """The axiom to put a new one after: one of its kind about its term if there is one, or else the next best."""
        op, own = axiom.expr.op, self.passages_about.get(subject, [])
        near = [
            each
            for term in (neighbours(missing, subject) if subject else ())
            for each in self.passages_about.get(term, ())
        ]
        # Declarations stand apart, before all else.
        is_declaration = op == "Declaration"
        choices = (
            [each for each in own if each.axiom.expr.op == op],
            *(
                [each for each in some if (each.axiom.expr.op == "Declaration") == is_declaration]
                for some in (own, near)
            ),
        )
        alike = (each for each in reversed(self.passages) if each.axiom.expr.op == op)
        return (
            next((each[-1] for each in choices if each), None)
            or next(alike, None)
            or next(reversed(self.passages), None)
        )

    @abstractmethod
    def inserted(self, axiom: AnnotatedAxiom, neighbour: Passage | None) -> Splice: ...

    def _after(self, neighbour: Passage, lines: str, comment: str) -> Splice:
        """A comment at the end of the neighbour's line stays there."""
        start, end = neighbour.span
        indent, rest = indent_before(self.text, start), self.text[end : line_end(self.text, end)]
        at = end + len(rest) if rest.lstrip().startswith(comment) and "<!--" not in rest.rpartition("-->")[2] else end
        return Splice(at, at, " " + lines if indent is None else self.newline + indent + lines)


class FunctionalEditor(_AxiomListEditor):
    def __init__(self, source: SourceText, base: str | None, around: Surroundings) -> None:
        written: list[Token] = []
        document = parse_functional(source.text, source.place, base, written)
        super().__init__(source, document, [Passage(each, each.span) for each in document.axioms], written, around)

    def inserted(self, axiom: AnnotatedAxiom, neighbour: Passage | None) -> Splice:
        text, end = functional_text(axiom, self.name), self.text.rindex(")")
        return self._after(neighbour, text, "#") if neighbour else Splice(end, end, f"\n{text}\n")

    def besides(self, edits: StatementEdits, after: Surroundings) -> Iterator[Splice]:
        iris = {self.text[each.start : each.end]: each.node for each in self.written if isinstance(each.node, str)}
        for heading in _HEADING.finditer(self.text):
            if old := iris.get(heading["name"]):
                new, label = edits.renamed.get(old, old), heading["label"]
                names = list(self.renamed(heading.span("name"), old, new, after)) if new != old else []
                yield from names
                if label == heading["name"]:
                    yield from (Splice(*heading.span("label"), each.text) for each in names)
                elif old in edits.subjects and label == self.around.label(old):
                    yield Splice(*heading.span("label"), after.label(new) or label)


class OwlXmlEditor(_AxiomListEditor):
    def __init__(self, source: SourceText, base: str | None, around: Surroundings) -> None:
        written: list[Token] = []
        document = parse_owlxml(source.text, source.place, base, written)
        super().__init__(source, document, [Passage(each, each.span) for each in document.axioms], written, around)

    def renamed(self, span: Span, old: str, new: str, after: Surroundings) -> Iterator[Splice]:
        """An abbreviation that the new name cannot have is left, and the axiom is then written anew."""
        is_abbreviated = re.search(r"(?i)abbreviatedIRI\s*(?:=\s*.|>)$", self.text[max(span[0] - 30, 0) : span[0]])
        alike = with_new_ending(self.text[slice(*span)], old, new)
        if name := alike or (self.abbreviated(new) if is_abbreviated else escape(new)):
            yield Splice(*span, name)

    def quoted(self, span: Span, text: str) -> str:
        return escape(text, quote=False).replace("\r", "&#13;").replace("\n", self.newline)

    def inserted(self, axiom: AnnotatedAxiom, neighbour: Passage | None) -> Splice:
        def abbreviated(iri: str) -> str | None:
            like = self._spellings.get(namespace_of(iri))
            is_whole = like and not re.fullmatch(r"[\w.-]+:[\w.-]+", self.text[like.start : like.end])
            return None if is_whole or (name := self.abbreviated(iri) or ":").startswith(":") else name

        margin = (indent_before(self.text, neighbour.span[0]) if neighbour else None) or ""
        lines = owlxml_text(axiom, abbreviated, margin).strip().replace("\n", self.newline)
        end = self.text.rindex("</")
        return self._after(neighbour, lines, "<!--") if neighbour else Splice(end, end, lines + self.newline)


def subject_of(triples: Sequence[Triple]) -> str | None:
    """The term that an axiom with these triples is about. A general axiom is about none."""
    return next((subject for subject, _, _ in triples if isinstance(subject, str)), None)
