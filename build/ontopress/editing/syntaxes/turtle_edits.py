"""Changes to Turtle and N-Triples, written in the manner of the text around them."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property

from ontopress.editing.source_text import Span, Splice, deletions, indent_before, line_end, line_start
from ontopress.editing.statement_edits import StatementEdits
from ontopress.editing.syntaxes.located import (
    LocatedText,
    in_standard_order,
    neighbours,
    respelt_namespace,
    roots,
    with_new_ending,
)
from ontopress.editing.syntaxes.turtle_positions import Item, Sentence, TurtlePositions, TurtleToken
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.graph.prefixes import Prefixes

_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r", '"': '\\"', "'": "\\'"}
_ONLY_A_COMMENT = re.compile(r"[ \t]*(?:#[^\r\n]*)?(?=[\r\n]|\Z)")


class TurtleText(LocatedText[TurtleToken]):
    """`prefixes` are the project's, which are declared where the file lacks one. N-Triples has none."""

    def __init__(self, text: str, base: str | None, prefixes: Mapping[str, str], is_ntriples: bool = False) -> None:
        self._positions, self._is_ntriples = TurtlePositions(text, base), is_ntriples
        super().__init__(text, self._positions.statements, prefixes)
        self._new_prefixes: dict[str, str] = {}
        self._tables: dict[int, Prefixes] = {}

    def rewriting(self, edits: StatementEdits) -> list[Splice]:
        changed: dict[TurtleToken, Node] = {}
        for token, new in self.substitutions(edits).items():
            if isinstance(new, Literal) and token.datatype and new.datatype not in ("", token.datatype.node):
                changed[token.datatype] = new.datatype
            else:
                changed[token] = new
        splices = list(self._mended_prefixes(changed))
        splices += [self._rewritten(token, new) for token, new in changed.items()]
        for first, members, prefixes in self._positions.lists if edits.extended else ():
            if isinstance(head := first.triple[0], Blank) and head in edits.extended:
                indent = indent_before(self.text, members[-1][0])
                gap = " " if indent is None else self.newline + indent
                names = "".join(gap + self._name(each, prefixes) for each in edits.extended[head])
                splices.append(Splice(members[-1][1], members[-1][1], names))
        for old, iri in edits.renamed.items():
            # Protégé heads each term with its IRI.
            headings = re.finditer(rf"(?m)^#+ +({re.escape(old)})[ \t]*\r?$", self.text)
            splices += [Splice(*each.span(1), iri) for each in headings]
        return [*self._declarations(), *splices]

    def _mended_prefixes(self, changed: dict[TurtleToken, Node]) -> Iterator[Splice]:
        """Takes the names that a corrected prefix mends out of `changed`."""
        written = {self.text[token.start : token.end].partition(":")[0] for token in changed}
        for prefix, _, namespace in (each for each in self._positions.declarations if each[0] in written):
            names = [
                token
                for token in self._positions.names
                if self.text.startswith(prefix + ":", token.start) and token.prefixes[prefix] == namespace.node
            ]
            if meant := respelt_namespace(str(namespace.node), [(t.node, changed.get(t, t.node)) for t in names]):
                yield Splice(namespace.start, namespace.end, f"<{meant}>")
                for token in names:
                    del changed[token]

    def _rewritten(self, token: TurtleToken, new: Node) -> Splice:
        old, written = token.node, self.text[token.start : token.end]
        if isinstance(new, Literal) and isinstance(old, Literal) and token.quoted and new[1:] == old[1:]:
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

    def adding(self, missing: Graph) -> list[Splice]:
        splices: list[Splice] = []
        for subject in missing.descriptions if self._is_ntriples else roots(missing):
            triples = in_standard_order(missing, subject)
            sentences = self._sentences.get(subject, []) if isinstance(subject, str) else []
            if not sentences:
                splices.append(self._new_sentence(subject, triples, missing))
                continue
            beside: dict[Item, tuple[Sentence, list[Triple]]] = {}
            longest = max(reversed(sentences), key=lambda each: len(each.items))
            for triple in triples:
                alike = [(s, item) for s in sentences for item in s.items if item.predicate.node == triple[1]]
                sentence, item = alike[-1] if alike else (longest, longest.items[-1])
                beside.setdefault(item, (sentence, []))[1].append(triple)
            for item, (sentence, new) in beside.items():
                splices += self._after(sentence, item, [self._pair(each, missing, sentence.prefixes) for each in new])
        return [*self._declarations(), *splices]

    @cached_property
    def _sentences(self) -> Mapping[Node, list[Sentence]]:
        found: dict[Node, list[Sentence]] = {}
        for sentence in self._positions.sentences:
            found.setdefault(sentence.subject, []).append(sentence)
        return found

    @cached_property
    def _usual_indent(self) -> str | None:
        """None in a file that has each statement on a line of its own."""
        sentences = self._positions.sentences
        indents = Counter(indent_before(self.text, each.items[-1].predicate.start) for each in sentences if each.items)
        return next((indent for indent, _ in indents.most_common() if indent is not None), None)

    def _after(self, sentence: Sentence, item: Item, pairs: list[str]) -> list[Splice]:
        text, end = self.text, item.value[1]
        indents = (indent_before(text, each.predicate.start) for each in (item, *reversed(sentence.items)))
        indent = next((each for each in indents if each is not None), None)
        if indent is None and len(sentence.items) == 1:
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
        before = max(beside, key=lambda each: len(each.items), default=next(reversed(self._positions.sentences), None))
        at, prefixes = (self._end_of(before), before.prefixes) if before else (len(self.text), self._positions.prefixes)
        name = self._name(subject, prefixes) if isinstance(subject, str) else f"_:{subject.label}"
        pairs = [self._pair(each, missing, prefixes) for each in triples]
        if self._is_ntriples:
            return Splice(at, at, "".join(f"{self.newline}{name} {pair} ." for pair in pairs))
        line = self.newline + (self._usual_indent or "    ")
        stands_alone = before and before.items and indent_before(self.text, before.items[0].predicate.start) is not None
        opening = (name if isinstance(subject, str) else "[]") + (line if stands_alone else " ")
        return Splice(at, at, f"{self.newline * 2}{opening}{f' ;{line}'.join(pairs)} .")

    def removing(self, surplus: Collection[Triple]) -> list[Splice]:
        spans: list[Span] = []
        splices = []
        for sentence in self._positions.sentences:
            kept = [item for item in sentence.items if item.stated.triple not in surplus]
            if len(kept) == len(sentence.items) and not any(each.triple in surplus for each in sentence.inner):
                continue
            for item in sentence.items:
                if item not in kept:
                    spans += [item.value, *((at, at + 1) for at in item.separators)]
                    if all(item.predicate is not each.predicate for each in kept):
                        spans.append((item.predicate.start, item.predicate.end))
            if not kept:
                spans += [sentence.opening, (sentence.stop, sentence.stop + 1)]
            for item, following in zip(kept, [*kept[1:], None], strict=False):
                mark = "," if following and following.predicate is item.predicate else ";"
                if following is None and item.separators and not sentence.items[-1].separators:
                    mark = "."
                    spans += [(at, at + 1) for at in (sentence.stop, *item.separators[1:])]
                if item.separators and self.text[item.separators[0]] != mark:
                    splices.append(Splice(item.separators[0], item.separators[0] + 1, mark))
        return [*splices, *deletions(self.text, spans)]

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
        plain = [each.tokens[2] for each in self.statements if each.triple[2][1:] == ("", "")]
        return 2 * sum(bool(token and token.datatype) for token in plain) > len(plain)

    def _written(self, node: Node, graph: Graph, prefixes: Mapping[str, str]) -> str:
        if isinstance(node, str):
            return self._name(node, prefixes)
        if isinstance(node, Literal):
            if node.datatype == XSD.boolean and node.text in ("true", "false") and not self._is_ntriples:
                return node.text
            if not (node.datatype or node.language) and self._types_strings:
                node = node._replace(datatype=XSD.string)
            tag = f"^^{self._name(node.datatype, prefixes)}" if node.datatype else node.language and f"@{node.language}"
            return _quoted(node.text, '"') + tag
        if self._is_ntriples:
            return f"_:{node.label}"
        if members := graph.members(node):
            return f"( {' '.join(self._written(each, graph, prefixes) for each in members)} )"
        triples = in_standard_order(graph, node)
        return f"[ {' ; '.join(self._pair(each, graph, prefixes) for each in triples)} ]"

    def _table(self, prefixes: Mapping[str, str]) -> Prefixes:
        if id(prefixes) not in self._tables:
            unused = {name: iri for name, iri in self.known_prefixes.items() if name not in self._positions.prefixes}
            self._tables[id(prefixes)] = Prefixes(prefixes, unused if self._positions.declarations else {})
        return self._tables[id(prefixes)]

    def _name(self, iri: str, prefixes: Mapping[str, str]) -> str:
        table = self._table(prefixes)
        if (parts := table.split(iri)) is None or not self._positions.declarations:
            return f"<{iri}>"
        namespace = table.namespaces[parts[0]]
        declared = next((each for each in (parts[0], *prefixes) if prefixes.get(each) == namespace), None)
        if declared is None and (parts[0] in self._positions.prefixes or not prefixes):
            return f"<{iri}>"
        if declared is None:
            self._new_prefixes[parts[0]] = namespace
        return f"{parts[0] if declared is None else declared}:{parts[1]}"

    def _declarations(self) -> Iterator[Splice]:
        """Each new prefix stands among the opening ones, in their order if they have one."""
        new, self._new_prefixes = self._new_prefixes, {}
        everything, sentences = self._positions.declarations, self._positions.sentences
        opening = [each for each in everything if not sentences or each[1][0] < sentences[0].opening[0]] or everything[
            :1
        ]
        names = [prefix for prefix, _, _ in opening]
        for prefix, namespace in sorted(new.items()):
            earlier = [span for name, span, _ in opening if name < prefix or names != sorted(names)]
            start, end = earlier[-1] if earlier else opening[0][1]
            line = (
                f"@prefix {prefix}: <{namespace}> ." if self.text[start] == "@" else f"PREFIX {prefix}: <{namespace}>"
            )
            if earlier:
                at = line_end(self.text, end) if _ONLY_A_COMMENT.match(self.text, end) else end
                yield Splice(at, at, self.newline + line)
            else:
                yield Splice(line_start(self.text, start), line_start(self.text, start), line + self.newline)


def _quoted(text: str, mark: str) -> str:
    """Between three marks, lines stay lines."""
    needs_escape = rf"\\|{mark[0]}(?={mark[0]}|\Z)" if len(mark) == 3 else rf"[\\\r\n{mark}]"
    return mark + re.sub(needs_escape, lambda match: _ESCAPES[match[0]], text) + mark
