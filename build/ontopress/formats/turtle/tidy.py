"""Turtle in the standard layout, with its comments and prefixes kept."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise
from operator import itemgetter

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.blank_nodes import refuse_deep_nesting, same_graph
from ontopress.formats.graph.document import read_with_base
from ontopress.formats.graph.names import is_built_in
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.turtle.reader import read_turtle
from ontopress.formats.turtle.spans import TurtleSpans
from ontopress.formats.turtle.writer import INDENT, TurtleWriter, quoted

# Comments that change places may need a second pass to settle.
_MAX_PASSES = 4
# Between triple quotes, a tab needs no escape, nor does a quote unless it is the last or two more follow.
_SPARE_ESCAPE = re.compile(r'\\\\|\\t|\\"(?!\\"\\"|\Z)')


@dataclass(slots=True)
class _Notes:
    """Comments on lines of their own before and after something, and at the end of its line."""

    above: list[str] = field(default_factory=list)
    beside: list[str] = field(default_factory=list)
    below: list[str] = field(default_factory=list)


@dataclass
class _TurtleSection:
    """What follows a comment that stands alone. In `heading`, an empty string is an empty line."""

    heading: list[str] = field(default_factory=list)
    directives: list[str] = field(default_factory=list)
    subjects: list[Resource] = field(default_factory=list)


def tidy(text: str, place: Place, base: str | None = None) -> str:
    """The result is parsed again, and is refused unless it has the same triples, prefixes and comments.

    A file whose lines all end in CRLF, as git checks them out on Windows, keeps them.
    """
    before = read_with_base(partial(read_turtle, text, place), base)
    base = before.assumed_base or base
    refuse_deep_nesting(before.graph)
    line_end = "\r\n" if 0 < text.count("\r\n") == text.count("\n") else "\n"
    typed = spans = TurtleSpans(text, base)
    for _ in range(_MAX_PASSES):
        if (tidied := _TidyFile(spans, line_end).text().replace("\n", line_end)) == spans.text:
            break
        spans = TurtleSpans(tidied, base)
    if tidied != text:
        after = read_turtle(tidied, place, base)
        same_comments = sorted(each.text for each in typed.comments) == sorted(each.text for each in spans.comments)
        same_prefixes = before.prefixes.items() <= after.prefixes.items()
        if not (same_comments and same_prefixes and same_graph(before.graph, after.graph)):
            cause = "the file would not say the same in the standard layout, so it is left as it is"
            raise OntopressError(cause, place, "this is a fault of ontopress: please report it, with the file")
    return tidied


class _CommentHomes:
    """The statement, term, directive or section that each comment belongs to."""

    def __init__(self, spans: TurtleSpans) -> None:
        self.notes: defaultdict[Triple | Resource, _Notes] = defaultdict(_Notes)
        self.beside_directives: dict[str, list[str]] = {each.name: [] for each in spans.directives}
        self.sections = [_TurtleSection()]
        self._within_statements(spans)
        self._between_statements(spans)

    def _within_statements(self, spans: TurtleSpans) -> None:
        """A comment at the end of a line goes with the value before it, and any other with what comes next."""
        ended = {each.opening[1]: self.notes[each.subject].below for each in spans.sentences if not each.pairs}
        ended |= {end: self.notes[stated.triple].beside for (_, end), stated in spans.values}
        ended |= {each.value.end: self.beside_directives[each.name] for each in spans.directives}
        coming = [(at, self.notes[stated.triple].above) for span, stated in spans.values for at in span]
        coming += [(at, self.notes[node].below) for at, node in spans.closings]
        coming += [(each.span[1], self.beside_directives[each.name]) for each in spans.directives]
        # Those on the lines between two statements are dropped here.
        starts = [*(each.span[0] for each in spans.directives), *(each.opening[0] for each in spans.sentences)]
        coming += [(start, []) for start in (*starts, len(spans.text))]
        coming.sort(key=itemgetter(0))
        for start, text, follows in spans.comments:
            home = ended[follows] if follows in ended else coming[bisect(coming, start, key=itemgetter(0))][1]
            home.append(text)

    def _between_statements(self, spans: TurtleSpans) -> None:
        statements: list[tuple[int, int, str | None, Resource | None]] = [(len(spans.text), 0, None, None)]
        statements += [(*each.span, each.name, None) for each in spans.directives]
        statements += [(each.opening[0], each.stop + 1, None, each.subject) for each in spans.sentences]
        statements.sort(key=itemgetter(0))
        for (_, end, _, previous), (start, _, directive, subject) in pairwise([(0, 0, None, None), *statements]):
            is_last = start == len(spans.text)
            gap = ("" if end else "\n") + spans.text[end:start] + ("\n\n" if is_last else "")
            lines = [line.strip(" \t") for line in re.split(r"\r\n?|\n", gap)[1:-1]]
            # Comments that touch the statement before and not the next one are the former's.
            if previous and "" in lines:
                self.notes[previous].below += lines[: lines.index("")]
                lines = lines[lines.index("") :]
            apart = len(lines) - [*reversed(lines), ""].index("") if subject and end else len(lines)
            if heading := _paragraphs(lines[:apart]):
                self.sections.append(_TurtleSection(heading))
            if subject:
                self.sections[-1].subjects.append(subject)
                self.notes[subject].above += lines[apart:]
            elif directive and not any(directive in each.directives for each in self.sections):
                self.sections[-1].directives.append(directive)


class _OwnPrefixes(Prefixes):
    """Adds only rdf:, rdfs:, owl: and xsd:. Any other new prefix could change what a sheet's names mean."""

    def __init__(self, declared: Mapping[str, str]) -> None:
        super().__init__(declared)
        self._declared = declared

    def split(self, iri: str) -> tuple[str, str] | None:
        parts = super().split(iri)
        if parts is None or parts[0] in self._declared:
            return parts
        if self._declared.get("") == self.namespaces[parts[0]]:
            return "", parts[1]
        return parts if is_built_in(iri) else None


class _TidyFile:
    """Terms are sorted within each section, so a comment that heads a section still heads its terms."""

    def __init__(self, spans: TurtleSpans, line_end: str) -> None:
        self.spans, self.declared, self.homes = spans, spans.prefixes, _CommentHomes(spans)
        self.writer = _CommentWriter(spans, self.homes.notes, line_end)
        self.layout = self.writer.layout

    def text(self) -> str:
        sections = self.homes.sections
        home = {subject: at for at in reversed(range(len(sections))) for subject in sections[at].subjects}
        named = [(subject, self.writer.block(subject)) for subject in self.layout.named_subjects()]
        unnamed = sorted(
            ((node, self.writer.block(node)) for node in self.layout.unreferenced), key=lambda each: each[1]
        )
        last = max(home.values(), default=0)
        blocks: list[list[str]] = [[] for _ in sections]
        for subject, block in (*named, *unnamed):
            blocks[home.get(subject, last)].append(block)
        return "\n".join(filter(None, self._paragraphs(sections, blocks)))

    def _paragraphs(self, sections: list[_TurtleSection], blocks: list[list[str]]) -> list[str]:
        """Every directive is moved up to the first section that has terms, or before it."""
        first = next((at for at, each in enumerate(blocks) if each), len(sections) - 1)
        last = max((at for at in range(first + 1) if sections[at].directives), default=first)
        added = [f"{prefix}:" for prefix in self.writer.used_prefixes - self.declared.keys()]
        late = [name for section in sections[first + 1 :] for name in section.directives]
        paragraphs: list[str] = []
        for at, section in enumerate(sections):
            names = [*section.directives, *added, *late] if at == last else section.directives if at < last else []
            heading, directives = _lines(section.heading), "".join(map(self._directive, sorted(names, key=_by_name)))
            opens_file = not any(paragraphs)
            paragraphs += [heading, directives] if opens_file or not directives else [heading + directives]
            paragraphs += blocks[at]
        return paragraphs

    def _directive(self, name: str) -> str:
        if name == "@base":
            line = f"@base <{self.spans.base}> ."
        elif name == "@version":
            version = next(each.value for each in reversed(self.spans.directives) if each.name == name)
            line = f"VERSION {self.spans.text[version.start : version.end]}"
        else:
            line = f"@prefix {name} <{self.declared.get(name[:-1]) or self.writer.prefixes.namespaces[name[:-1]]}> ."
        beside = self.homes.beside_directives.get(name, [])
        return _lines([" ".join([line, *beside[:1]]), *beside[1:]])


class _CommentWriter(TurtleWriter):
    def __init__(self, spans: TurtleSpans, notes: Mapping[Triple | Resource, _Notes], line_end: str) -> None:
        super().__init__(Graph(each.triple for each in spans.statements), _OwnPrefixes(spans.prefixes))
        self._notes, self._line_end = notes, line_end
        values = filter(None, (each.tokens[2] for each in spans.statements))
        self._several_lines = {
            each.node for each in values if re.search("[\r\n]", spans.text[each.start : each.quoted])
        }

    def block(self, subject: Resource) -> str:
        notes, opening = self._notes[subject], self.opening(subject)
        lines = self._statement_lines(subject, 1, " .")
        if lines[0].startswith("#"):
            opening = f"{opening.rstrip()}\n{INDENT}"
        return _lines([*notes.above, opening + f"\n{INDENT}".join(lines), *notes.below])

    def _value(self, node: Node, depth: int) -> str:
        """A bracket that holds a comment has one item to a line."""
        if not isinstance(node, Blank) or not self._holds_comments(node):
            return super()._value(node, depth)
        if self.layout.members(node) is None:
            notes, opening, closing = self._notes[node], "[", "]"
            lines = [*notes.above, *self._statement_lines(node, depth + 1, ""), *notes.below]
        else:
            lines, opening, closing = self._member_lines(node, depth + 1), "(", ")"
        return opening + "".join(f"\n{INDENT * (depth + 1)}{line}" for line in lines) + f"\n{INDENT * depth}{closing}"

    def _literal(self, literal: Literal) -> str:
        """A text that was typed on several lines stays so. One typed on one line is safe from git's line ends."""
        written = super()._literal(literal)
        if literal not in self._several_lines or self._line_end not in literal.text:
            return written
        text = "\n".join(quoted(line)[1:-1] for line in literal.text.split(self._line_end))
        return '"""' + _SPARE_ESCAPE.sub(_unescaped, text) + '"""' + written[len(quoted(literal.text)) :]

    def _holds_comments(self, node: Blank) -> bool:
        pending = [node]
        for each in pending:
            if each in self.layout.inline:
                triples = self.layout.graph.statements(each)
                if self._notes[each] != _Notes() or any(self._notes[triple] != _Notes() for triple in triples):
                    return True
                pending += [value for _, _, value in triples if isinstance(value, Blank)]
        return False

    def _statement_lines(self, subject: Resource, depth: int, end: str) -> list[str]:
        description, statements = self.layout.graph.about(subject), []
        for predicate in self.layout.predicates(description):
            named = [(self.term(each), each) for each in description[predicate] if not isinstance(each, Blank)]
            for text, value in (*named, *self._blanks(description[predicate], depth)):
                statements.append(((subject, predicate, value), f"{self._verbs[predicate]} {text}"))
        return [
            line
            for number, (triple, text) in enumerate(statements, 1)
            for line in _noted(text + (end if number == len(statements) else " ;"), self._notes[triple])
        ]

    def _member_lines(self, cell: Node, depth: int) -> list[str]:
        lines = []
        while isinstance(cell, Blank):
            first, rest = self.layout.graph.statements(cell)
            own, link = self._notes[cell], self._notes[rest]
            text = self._value(first[2], depth)
            lines += [*own.above, *_noted(text, self._notes[first]), *link.above, *link.beside, *own.below]
            cell = rest[2]
        return lines


def _unescaped(match: re.Match[str]) -> str:
    return {"\\t": "\t", '\\"': '"'}.get(match[0], match[0])


def _noted(text: str, notes: _Notes) -> list[str]:
    return [*notes.above, *notes.beside[:-1], " ".join([text, *notes.beside[-1:]])]


def _paragraphs(lines: list[str]) -> list[str]:
    """With one empty line between paragraphs, and none around them."""
    kept = [line for before, line in pairwise(["", *lines]) if line or before]
    return kept[:-1] if kept and not kept[-1] else kept


def _by_name(directive: str) -> tuple[bool, bool, str]:
    return directive != "@version", directive != "@base", directive.removesuffix(":")


def _lines(lines: list[str]) -> str:
    return "".join(f"{line}\n" for line in lines)
