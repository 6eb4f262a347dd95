"""Changes to Turtle and N-Triples, written in the manner of the text around them."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property

from ontopress.editing.file_changes import SourceText, Splice, deletions, indent_before, line_end, line_start
from ontopress.editing.names_in_text import with_new_ending
from ontopress.editing.statement_edits import StatementEdits, Surroundings
from ontopress.editing.texts.text_editor import (
    RdfEditor,
    in_standard_order,
    neighbours,
    respelt_namespace,
    roots,
)
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.spans import Span
from ontopress.formats.turtle.spans import Pair, Sentence, TurtleSpans, TurtleToken

_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r", '"': '\\"', "'": "\\'"}
_ONLY_A_COMMENT = re.compile(r"[ \t]*(?:#[^\r\n]*)?(?=[\r\n]|\Z)")


class TurtleEditor(RdfEditor[TurtleToken]):
    def __init__(self, source: SourceText, base: str | None, prefixes: Mapping[str, str], is_ntriples: bool) -> None:
        self._spans, self._is_ntriples = TurtleSpans(source.text, base), is_ntriples
        super().__init__(source, self._spans.statements, prefixes)
        self._declared = [each for each in self._spans.directives if each.name.endswith(":")]

    def rewritten(self, edits: StatementEdits, after: Surroundings) -> bytes:
        changed: dict[TurtleToken, Node] = {}
        for token, new in self.substitutions(edits).items():
            if isinstance(new, Literal) and token.datatype and new.datatype not in ("", token.datatype.node):
                changed[token.datatype] = new.datatype
            else:
                changed[token] = new
        splices = list(self._mended_prefixes(changed))
        splices += [self._rewritten(token, new) for token, new in changed.items()]
        for first, (start, end), prefixes in self._spans.lists:
            if isinstance(head := first.triple[0], Blank) and head in edits.extended:
                indent = indent_before(self.text, start)
                gap = " " if indent is None else self.newline + indent
                names = "".join(gap + self._name(each, prefixes) for each in edits.extended[head])
                splices.append(Splice(end, end, names))
        for old, iri in edits.renamed.items():
            # Protégé heads each term with its IRI.
            headings = re.finditer(rf"(?m)^#+ +({re.escape(old)})[ \t]*\r?$", self.text)
            splices += [Splice(*each.span(1), iri) for each in headings]
        return self.saved(splices)

    def _mended_prefixes(self, changed: dict[TurtleToken, Node]) -> Iterator[Splice]:
        """Takes the names that a corrected prefix mends out of `changed`."""
        written = {self.text[token.start : token.end].partition(":")[0] + ":" for token in changed}
        for prefix, _, namespace in (each for each in self._declared if each.name in written):
            names = [
                token
                for token in self._spans.prefixed_names
                if self.text.startswith(prefix, token.start) and token.prefixes[prefix[:-1]] == namespace.node
            ]
            if meant := respelt_namespace(str(namespace.node), [(t.node, changed.get(t, t.node)) for t in names]):
                yield Splice(namespace.start, namespace.end, f"<{meant}>")
                for token in names:
                    del changed[token]

    def _rewritten(self, token: TurtleToken, new: Node) -> Splice:
        old, written = token.node, self.text[token.start : token.end]
        if isinstance(new, Literal) and isinstance(old, Literal) and token.quoted and new.kind == old.kind:
            mark = written[:3] if written[:3] in ('"""', "'''") else written[0]
            return Splice(token.start, token.quoted, _quoted(new.text, mark))
        if isinstance(new, str) and written.startswith("<"):
            relative = with_new_ending(written[1:-1], str(old), new)
            if relative or self._is_ntriples or self._table(token.prefixes).split(str(old)):
                return Splice(token.start, token.end, f"<{relative or new}>")
        if isinstance(new, str) and isinstance(old, str) and (prefix := written.partition(":")[0]) in token.prefixes:
            parts = Prefixes({prefix: token.prefixes[prefix]}).split(new)
            if parts and parts[0] == prefix:
                return Splice(token.start, token.end, ":".join(parts))
        return Splice(token.start, token.end, self._written(new, Graph(), token.prefixes))

    def with_added(self, missing: Graph) -> bytes:
        splices: list[Splice] = []
        for subject in missing.descriptions if self._is_ntriples else roots(missing):
            triples = in_standard_order(missing, subject)
            sentences = self._sentences.get(subject, []) if isinstance(subject, str) else []
            if not sentences:
                splices.append(self._new_sentence(subject, triples, missing))
                continue
            beside: dict[Pair, tuple[Sentence, list[Triple]]] = {}
            longest = max(reversed(sentences), key=lambda each: len(each.pairs))
            for triple in triples:
                alike = [(s, item) for s in sentences for item in s.pairs if item.predicate.node == triple[1]]
                sentence, item = alike[-1] if alike else (longest, longest.pairs[-1])
                beside.setdefault(item, (sentence, []))[1].append(triple)
            for item, (sentence, new) in beside.items():
                splices += self._after(sentence, item, [self._pair(each, missing, sentence.prefixes) for each in new])
        return self.saved(splices)

    @cached_property
    def _sentences(self) -> Mapping[Node, list[Sentence]]:
        found: dict[Node, list[Sentence]] = {}
        for sentence in self._spans.sentences:
            found.setdefault(sentence.subject, []).append(sentence)
        return found

    @cached_property
    def _usual_indent(self) -> str | None:
        """None in a file that has each statement on a line of its own."""
        sentences = self._spans.sentences
        indents = Counter(indent_before(self.text, each.pairs[-1].predicate.start) for each in sentences if each.pairs)
        return next((indent for indent, _ in indents.most_common() if indent is not None), None)

    def _after(self, sentence: Sentence, item: Pair, pairs: list[str]) -> list[Splice]:
        text, end = self.text, item.value[1]
        indents = (indent_before(text, each.predicate.start) for each in (item, *reversed(sentence.pairs)))
        indent = next((each for each in indents if each is not None), None)
        if indent is None and len(sentence.pairs) == 1:
            indent = self._usual_indent
            if indent is None:
                subject, at = text[slice(*sentence.opening)], self._end_of(sentence)
                return [Splice(at, at, "".join(f"{self.newline}{subject} {pair} ." for pair in pairs))]
        mark = item.separators[0] if item.separators else sentence.stop
        gap = " " if text[end:mark] else ""
        if indent is None:
            return [Splice(end, end, "".join(f"{gap}; {pair}" for pair in pairs))]
        lines = f"{gap};".join(self.newline + indent + pair for pair in pairs)
        rest = _ONLY_A_COMMENT.match(text, mark + 1)
        if rest is None or (text[end:mark].strip(" \t") and text[mark] == "."):
            return [Splice(end, end, f"{gap};{lines}")]
        # A comment at the end of the line stays with its statement.
        return [Splice(mark, rest.end(), f";{rest[0]}{lines}{gap}{text[mark]}")]

    def _end_of(self, sentence: Sentence) -> int:
        rest = _ONLY_A_COMMENT.match(self.text, sentence.stop + 1)
        return rest.end() if rest else sentence.stop + 1

    def _new_sentence(self, subject: Resource, triples: list[Triple], missing: Graph) -> Splice:
        beside = (sentence for each in neighbours(missing, subject) for sentence in self._sentences.get(each, ()))
        before = max(beside, key=lambda each: len(each.pairs), default=next(reversed(self._spans.sentences), None))
        at, prefixes = (self._end_of(before), before.prefixes) if before else (len(self.text), self._spans.prefixes)
        name = self._name(subject, prefixes) if isinstance(subject, str) else f"_:{subject.label}"
        pairs = [self._pair(each, missing, prefixes) for each in triples]
        if self._is_ntriples:
            return Splice(at, at, "".join(f"{self.newline}{name} {pair} ." for pair in pairs))
        line = self.newline + (self._usual_indent or "    ")
        stands_alone = before and before.pairs and indent_before(self.text, before.pairs[0].predicate.start) is not None
        opening = (name if isinstance(subject, str) else "[]") + (line if stands_alone else " ")
        return Splice(at, at, f"{self.newline * 2}{opening}{f' ;{line}'.join(pairs)} .")

    def without(self, surplus: Collection[Triple]) -> bytes:
        spans: list[Span] = []
        splices = []
        for sentence in self._spans.sentences:
            kept = [item for item in sentence.pairs if item.triple not in surplus]
            if len(kept) == len(sentence.pairs) and not any(each.triple in surplus for each in sentence.inner):
                continue
            for item in sentence.pairs:
                if item not in kept:
                    spans += [item.value, *((at, at + 1) for at in item.separators)]
                    if all(item.predicate is not each.predicate for each in kept):
                        spans.append((item.predicate.start, item.predicate.end))
            if not kept:
                spans += [sentence.opening, (sentence.stop, sentence.stop + 1)]
            for item, following in zip(kept, [*kept[1:], None], strict=False):
                mark = "," if following and following.predicate is item.predicate else ";"
                if following is None and item.separators and not sentence.pairs[-1].separators:
                    mark = "."
                    spans += [(at, at + 1) for at in (sentence.stop, *item.separators[1:])]
                if item.separators and self.text[item.separators[0]] != mark:
                    splices.append(Splice(item.separators[0], item.separators[0] + 1, mark))
        return self.saved([*splices, *deletions(self.text, spans)])

    def _pair(self, triple: Triple, graph: Graph, prefixes: Mapping[str, str]) -> str:
        verb = self._verb_for_type if triple[1] == RDF.type else None
        return f"{verb or self._name(triple[1], prefixes)} {self._written(triple[2], graph, prefixes)}"

    @cached_property
    def _verb_for_type(self) -> str | None:
        typed = (each.tokens[1] for each in self.statements if each.triple[1] == RDF.type)
        first = next(filter(None, typed), None)
        return None if self._is_ntriples or (first and self.text[first.start : first.end] != "a") else "a"

    @cached_property
    def _types_strings(self) -> bool:
        values = ((each.triple[2], each.tokens[2]) for each in self.statements)
        plain = [token for value, token in values if isinstance(value, Literal) and value.kind == ("", "")]
        return 2 * sum(bool(token and token.datatype) for token in plain) > len(plain)

    def _written(self, node: Node, graph: Graph, prefixes: Mapping[str, str]) -> str:
        if isinstance(node, str):
            return self._name(node, prefixes)
        if isinstance(node, Literal):
            if node.datatype == XSD.boolean and node.text in ("true", "false") and not self._is_ntriples:
                return node.text
            if not (node.datatype or node.language) and self._types_strings:
                node = node.with_datatype(XSD.string)
            tag = f"^^{self._name(node.datatype, prefixes)}" if node.datatype else node.language and f"@{node.language}"
            return _quoted(node.text, '"') + tag
        if self._is_ntriples:
            return f"_:{node.label}"
        if members := graph.members(node):
            return f"( {' '.join(self._written(each, graph, prefixes) for each in members)} )"
        triples = in_standard_order(graph, node)
        return f"[ {' ; '.join(self._pair(each, graph, prefixes) for each in triples)} ]"

    @cached_property
    def _uses_of_prefixes(self) -> Counter[str]:
        return Counter(self.text[each.start : each.end].partition(":")[0] for each in self._spans.prefixed_names)

    def _table(self, prefixes: Mapping[str, str]) -> Prefixes:
        unused = {name: iri for name, iri in self.known_prefixes.items() if name not in self._spans.prefixes}
        return Prefixes(prefixes, unused if self._declared else {})

    def _name(self, iri: str, prefixes: Mapping[str, str]) -> str:
        table = self._table(prefixes)
        if (parts := table.split(iri)) is None or not self._declared:
            return f"<{iri}>"
        namespace = table.namespaces[parts[0]]
        fitting = (each for each in (parts[0], *prefixes) if prefixes.get(each) == namespace)
        declared = max(fitting, key=self._uses_of_prefixes.__getitem__, default=None)
        if declared is None and (parts[0] in self._spans.prefixes or not prefixes):
            return f"<{iri}>"
        if declared is None:
            self.new_prefixes[parts[0]] = namespace
        return f"{parts[0] if declared is None else declared}:{parts[1]}"

    def declaration(self, prefix: str, namespace: str) -> Splice:
        """Among the opening ones, in their order if they have one."""
        body = next((each.opening[0] for each in self._spans.sentences), len(self.text))
        opening = [each for each in self._declared if each.span[0] < body] or self._declared[:1]
        names = [each.name[:-1] for each in opening]
        earlier = [each for each in opening if each.name[:-1] < prefix or names != sorted(names)]
        start, end = (earlier[-1] if earlier else opening[0]).span
        line = f"@prefix {prefix}: <{namespace}> ." if self.text[start] == "@" else f"PREFIX {prefix}: <{namespace}>"
        if not earlier:
            return Splice(line_start(self.text, start), line_start(self.text, start), line + self.newline)
        at = line_end(self.text, end) if _ONLY_A_COMMENT.match(self.text, end) else end
        return Splice(at, at, self.newline + line)


def _quoted(text: str, mark: str) -> str:
    """Between three marks, lines stay lines."""
    needs_escape = rf"\\|{mark[0]}(?={mark[0]}|\Z)" if len(mark) == 3 else rf"[\\\r\n{mark}]"
    return mark + re.sub(needs_escape, lambda match: _ESCAPES[match[0]], text) + mark
