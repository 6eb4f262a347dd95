"""Changes to Manchester syntax, where a term's frame has sections, and each section a list of axioms."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from ontopress.editing.file_changes import SourceText, Splice, UneditableError, deletions, indent_before, line_end
from ontopress.editing.statement_edits import Surroundings
from ontopress.editing.texts.axiom_editor import AxiomEditor, Passage
from ontopress.editing.texts.text_editor import neighbours
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.names import RDF
from ontopress.formats.owl.manchester_reader import SECTIONS, either_way, parse_manchester
from ontopress.formats.owl.manchester_writer import ManchesterWording
from ontopress.formats.owl.to_triples import ENTITY_TYPES
from ontopress.formats.spans import Span, Token

# Between two axioms there are only comments, commas, keywords and the head of a frame.
_BETWEEN = re.compile(r"#.*|(<[^<>\s]*>|,|[^\s,#]+)")
_FRAMES = frozenset(f"{kind}:" for kind in SECTIONS)
_SECTION_WORDS = frozenset(["Annotations:", *(word for sections in SECTIONS.values() for word in sections)])


@dataclass(eq=False)
class _FrameSection:
    """`commas` has the one before each entry but the first."""

    keyword: str
    span: Span
    entries: list[Passage] = field(default_factory=list)
    commas: list[Span] = field(default_factory=list)


@dataclass(eq=False)
class _Frame:
    """A built-in name and a class expression may head a frame too, and are not declared by it."""

    head: Span
    declaration: Passage | None = None
    sections: list[_FrameSection] = field(default_factory=list)

    @property
    def subject(self) -> str | None:
        return self.declaration.subject if self.declaration else None

    @property
    def end(self) -> int:
        return self.sections[-1].entries[-1].span[1] if self.sections else self.head[1]


class ManchesterEditor(AxiomEditor):
    def __init__(self, source: SourceText, base: str | None, around: Surroundings) -> None:
        written: list[Token] = []
        document = parse_manchester(source.text, source.place, base, written)
        passages = [Passage(each, each.span) for each in document.axioms]
        self._frames, self._lone = [_Frame((0, 0))], list[Passage]()
        done = 0
        for passage in passages:
            self._place(passage, [each for each in _BETWEEN.finditer(source.text, done, passage.span[0]) if each[1]])
            done = passage.span[1]
        super().__init__(source, document, passages, written, around, either_way)
        # A frame for a term that another module declares says nothing new.
        declarations = (each.declaration for each in self._frames if each.declaration and each.sections)
        self.implied = {stated.triple for each in declarations for stated in each.statements}

    def _place(self, passage: Passage, before: list[re.Match[str]]) -> None:
        """Puts an axiom in its frame and section, which the tokens between it and the last one tell."""
        if passage.axiom.expr.op == "Declaration":
            self._frames.append(_Frame(passage.span, passage))
            return
        last = before[-1] if before else None
        if last is None or (last[1] != "," and last[1] not in _SECTION_WORDS):
            self._lone.append(passage)
            return
        for opening in [each for each in before if each[1] in _FRAMES][-1:]:
            self._frames.append(_Frame((opening.start(1), before[-2].end(1))))
        frame = self._frames[-1]
        if last[1] == ",":
            frame.sections[-1].commas.append(last.span(1))
        else:
            frame.sections.append(_FrameSection(last[1], last.span(1)))
        frame.sections[-1].entries.append(passage)
        passage.head = frame.head

    def without(self, surplus: Collection[Triple]) -> bytes:
        spans = [each.span for each in self._lone if each.states_any(surplus)]
        for frame in self._frames:
            stays = False
            for section in frame.sections:
                kept = [each for each in section.entries if not each.states_any(surplus)]
                spans += [each.span for each in section.entries if each not in kept]
                spans += [
                    comma for comma, each in zip(section.commas, section.entries, strict=False) if each not in kept[:-1]
                ]
                spans += [] if kept else [section.span]
                stays = stays or bool(kept)
            if frame.declaration and frame.declaration.states_any(surplus) and not stays:
                spans.append(frame.head)
        return self.saved(deletions(self.text, spans))

    def with_added(self, missing: Graph) -> bytes:
        """A name may have several frames, as a class that is an individual too. Annotations go to the first."""
        frames = {(self.text[slice(*each.head)].partition(":")[0], each.subject): each for each in self._frames}
        wording, end = ManchesterWording(self.name), len(self.text.rstrip())
        entries = [wording.entry(axiom) for axiom, _ in self.new_axioms(missing)]
        homes = [*frames, *((each.frame, each.subject) for each in entries if each.frame)]
        keywords = {subject: keyword for keyword, subject in reversed(homes)}
        splices, new = [], dict[tuple[str, str], dict[str, list[str]]]()
        for keyword, subject, section, text in entries:
            if isinstance(subject, str):
                sections = new.setdefault((keyword or keywords.get(subject) or self._keyword_for(subject), subject), {})
                if section:
                    sections.setdefault(section, []).append(text)
            elif keyword:
                splices.append(Splice(end, end, "\n\n" + wording.frame(keyword, subject, {section: [text]})))
            else:
                raise UneditableError("ontopress adds nothing to the header of Manchester syntax")
        for (keyword, subject), sections in new.items():
            if frame := frames.get((keyword, subject)):
                splices += self._extended(frame, sections)
                continue
            near = [frames[keyword, each].end for each in neighbours(missing, subject) if (keyword, each) in frames]
            at = self._after_comment(near[0]) if near else end
            body = "".join(map(self._section, sections.items()))
            splices.append(Splice(at, at, f"\n\n{keyword}: {self.name(subject)}{body}"))
        return self.saved(splices)

    def _keyword_for(self, iri: str) -> str:
        """Of the frame for a term that another module declares."""
        types = self.around.graph.objects(iri, RDF.type)
        return next((name for name, kind in ENTITY_TYPES.items() if kind in types), "Individual").removeprefix("Named")

    def _extended(self, frame: _Frame, sections: dict[str, list[str]]) -> Iterator[Splice]:
        present = {section.keyword: section for section in frame.sections}
        for keyword in sorted(sections, key=lambda each: each not in present):
            if keyword not in present:
                at = self._after_comment(frame.end)
                yield Splice(at, at, self._section((keyword, sections[keyword])))
                continue
            start, end = present[keyword].entries[-1].span
            indent, at = indent_before(self.text, start), self._after_comment(end)
            if indent is None:
                yield Splice(end, end, "".join(f", {text}" for text in sections[keyword]))
            else:
                yield Splice(end, end, ",")
                yield Splice(at, at, ",".join(f"\n{indent}{text}" for text in sections[keyword]))

    def _section(self, section: tuple[str, Sequence[str]]) -> str:
        """Laid out as the first one is that begins a line."""
        like = next(
            (s for frame in self._frames[1:] for s in frame.sections if indent_before(self.text, s.span[0])), None
        )
        outer = indent_before(self.text, like.span[0]) if like else "    "
        inner = indent_before(self.text, like.entries[0].span[0]) if like else None
        keyword, entries = section
        return f"\n{outer}{keyword}" + ",".join(f" {text}" if inner is None else f"\n{inner}{text}" for text in entries)

    def _after_comment(self, at: int) -> int:
        rest = self.text[at : line_end(self.text, at)]
        return at + len(rest) if rest.lstrip().startswith("#") else at
