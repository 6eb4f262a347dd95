"""Changes to OBO, where a line is a clause, and a stanza holds the clauses about one term."""

import re
from bisect import bisect
from collections.abc import Collection, Iterator
from itertools import accumulate, groupby
from operator import itemgetter

from ontopress.editing.file_changes import SourceText, Splice, UneditableError, deletions, line_end, lines_of
from ontopress.editing.names_in_text import with_new_ending
from ontopress.editing.statement_edits import StatementEdits, Surroundings
from ontopress.editing.texts.axiom_editor import AxiomEditor, FunctionalEditor, Passage
from ontopress.editing.texts.text_editor import neighbours
from ontopress.formats.graph import Graph, Literal, Triple
from ontopress.formats.owl.axioms import AnnotatedAxiom, Annotation, Expr, iris_in
from ontopress.formats.owl.obo.clause_writer import TAG_ORDER, ClauseWriter, WrittenClause, escaped, in_quotes
from ontopress.formats.owl.obo.identifiers import OBO_IN_OWL, TAGS, Identifiers
from ontopress.formats.owl.obo.reader import parse_obo
from ontopress.formats.owl.obo.stanzas import Clause, Stanza, read_stanzas
from ontopress.formats.owl.tokens import STRING
from ontopress.formats.spans import Span, Token

_NOWHERE = (0, 0)
_EMBEDDED = "owl-axioms"
_UNQUOTED = ("name", "comment", "remark")
_STANZA_KINDS = {"Class": "Term", "ObjectProperty": "Typedef", "NamedIndividual": "Instance"}
_OF_TAGS = {iri for iri, _ in TAGS.values()}
_STANZA = re.compile(r"(?<=[\r\n])(?=\[\w+\])")
_WORD = re.compile(r"[^\W_]+")
_HIDDEN = "! stanzas that ontopress has put aside: "
_QUOTED = re.compile(STRING)
_ID = re.compile(r'[^\s,"=(){}\[\]]+')


class OboExcerpt:
    """The stanzas that an edit may concern, since working on all of the Gene Ontology would take many minutes.

    In `text`, a comment stands for each run of the others. `graph` is that of the whole text.
    """

    def __init__(self, text: str, graph: Graph, edits: StatementEdits) -> None:
        changed = [
            *edits.replaced,
            *edits.removed,
            *(each for head in edits.extended for each in graph.statements(head)),
        ]
        lines = {place.line for triple in changed if (place := graph.place(triple))}
        named = [*edits.renamed, *edits.subjects, *(value for _, _, value in edits.added)]
        # An id and its IRI end alike.
        endings = {word for iri in named if isinstance(iri, str) for word in _WORD.findall(iri)[-1:]}
        self._hidden: list[str] = []
        pieces, first_line = [], 1
        for stanza in _STANZA.split(text):
            own = range(first_line, first_line := first_line + len(lines_of(stanza)))
            is_other = stanza.startswith("[Term]") and lines.isdisjoint(own)
            pieces.append((is_other and endings.isdisjoint(_WORD.findall(stanza)), stanza))
        runs = ((is_hidden, "".join(stanza for _, stanza in run)) for is_hidden, run in groupby(pieces, itemgetter(0)))
        self.text = "".join(self._hide(run) if is_hidden else run for is_hidden, run in runs)

    def _hide(self, run: str) -> str:
        self._hidden.append(body := run.rstrip())
        return f"{_HIDDEN}{len(self._hidden) - 1}{run[len(body) :]}"

    def whole(self, edited: str) -> str:
        return re.sub(rf"{_HIDDEN}(\d+)", lambda match: self._hidden[int(match[1])], edited)


class OboEditor(AxiomEditor):
    """What OBO cannot say is in the header's owl-axioms, which is edited as the functional syntax that it is."""

    def __init__(self, source: SourceText, around: Surroundings) -> None:
        self.text, document = source.text, parse_obo(source.text, source.place)
        self._header, stanzas = read_stanzas(source.text, source.place)
        self._ids = Identifiers(self._header, stanzas)
        named = [(self._ids.iri(name), stanza) for (_, name), stanza in stanzas.items()]
        self._stanzas = dict(named)
        self._starts = [0, *accumulate(map(len, lines_of(source.text)))]
        clauses = {
            clause.place.line: (iri, stanza, clause)
            for iri, stanza in (("", self._header), *named)
            for clause in stanza.clauses
        }
        passages, implied, written = [], [], list[Token]()
        for axiom in document.axioms:
            iri, stanza, clause = clauses[axiom.line]
            passages.append(passage := Passage(axiom, _NOWHERE))
            if _is_implied(axiom.expr, iri, clause.tag):
                implied.append(passage)
            elif clause.tag != _EMBEDDED:
                # The lines of an intersection or a union make one axiom.
                lines = stanza.all(clause.tag) if clause.tag in ("intersection_of", "union_of") else [clause]
                passage.span = (self._line(lines[0])[0], self._line(lines[-1])[1])
                passage.head = self._line(stanza.all("id")[0]) if iri else _NOWHERE
                written += [token for each in lines for token in self._tokens(each, axiom.expr)]
        super().__init__(source, document, passages, written, around)
        self.implied = {stated.triple for each in implied for stated in each.statements}
        self.implied -= {stated.triple for each in passages if each.span != _NOWHERE for stated in each.statements}

    def _line(self, clause: Clause) -> Span:
        """With the lines that a backslash joins to it."""
        start = self._starts[(clause.place.line or 1) - 1]
        end = line_end(self.text, start)
        while re.search(r"(?<!\\)(?:\\\\)*\\$", self.text[start:end]) and end < len(self.text):
            end = line_end(self.text, end + (2 if self.text.startswith("\r\n", end) else 1))
        return start, end

    def _value(self, clause: Clause) -> Span | None:
        """None for one that runs over several lines."""
        start, end = self._line(clause)
        at = self.text.find(clause.value, self.text.index(":", start) + 1, end)
        return None if at < 0 else (at, at + len(clause.value))

    def _tokens(self, clause: Clause, axiom: Expr) -> Iterator[Token]:
        if (value := self._value(clause)) is None:
            return
        start, end = value
        if isinstance(text := axiom.args[-1], Literal):
            quoted = _QUOTED.search(self.text, start, end)
            if clause.tag in _UNQUOTED or (quoted and clause.tag != "xref"):
                yield Token(*(quoted.span() if quoted and clause.tag not in _UNQUOTED else value), text)
            if clause.tag != "property_value":
                return
            end = quoted.start() if quoted else end
        elif clause.qualifiers:
            end = self.text.rindex("}", end, self._line(clause)[1])
        named = iris_in(axiom)
        for word in _ID.finditer(self.text, start, end):
            if (iri := self._ids.iri(word[0])) in named:
                yield Token(*word.span(), iri)

    def renamed(self, span: Span, old: str, new: str, after: Surroundings) -> Iterator[Splice]:
        """The remark at the end of the line gives the term's name."""
        name = with_new_ending(self.text[slice(*span)], old, new) or self.name(new)
        yield Splice(*span, name)
        was, now, end = self.around.label(old), after.label(new), line_end(self.text, span[1])
        remark = self.text.find(" ! ", span[1], end)
        if was and was != now and remark >= 0 and (at := self.text.rfind(was, remark, end)) >= 0:
            yield Splice(at, at + len(was), now) if now else Splice(remark, end, "")

    def name(self, iri: str) -> str:
        if (name := self._ids.id_of(iri)) is None:
            raise UneditableError(f"OBO has no id for <{iri}>")
        return name

    def quoted(self, span: Span, text: str) -> str:
        tag = self.text[self._starts[bisect(self._starts, span[0]) - 1] : span[0]].partition(":")[0].strip()
        return escaped(text) if tag in _UNQUOTED else in_quotes(text)

    def besides(self, edits: StatementEdits, after: Surroundings) -> Iterator[Splice]:
        for clause in self._header.all(_EMBEDDED):
            if edits.touches((embedded := self._embedded(clause)).graph):
                yield from self._with_embedded(clause, embedded.rewritten(edits, after))

    def without(self, surplus: Collection[Triple]) -> bytes:
        gone = {each for each in self.passages if each.span != _NOWHERE and each.states_any(surplus)}
        staying = {each.head for each in self.passages if each not in gone and each.span != each.head}
        spans = [each.span for each in gone if each.span != each.head]
        for declaration in (each for each in gone if each.span == each.head and each.head not in staying):
            spans.append((self.text.rindex("[", 0, declaration.span[0]), declaration.span[1]))
        embedded = (
            splice
            for clause in self._header.all(_EMBEDDED)
            for splice in self._with_embedded(clause, self._embedded(clause).without(surplus))
        )
        return self.saved([*deletions(self.text, spans), *embedded])

    def with_added(self, missing: Graph) -> bytes:
        axioms = self.new_axioms(missing)
        kinds = {iri: stanza.kind for iri, stanza in self._stanzas.items()}
        for (op, (entity, *_)), subject in ((axiom.expr, subject) for axiom, subject in axioms):
            if op == "Declaration" and isinstance(entity, Expr) and subject and entity.op in _STANZA_KINDS:
                kinds.setdefault(subject, _STANZA_KINDS[entity.op])
        new: dict[str, list[WrittenClause]] = {}
        unsaid = []
        for axiom, subject in axioms:
            if subject in kinds and (clauses := self._clauses(axiom, kinds[subject], subject)) is not None:
                new.setdefault(subject, []).extend(clauses)
            else:
                unsaid.append((axiom, subject))
        splices = [each for iri, clauses in new.items() for each in self._in_stanza(iri, kinds[iri], clauses, missing)]
        clause = next(iter(self._header.all(_EMBEDDED)), None)
        if unsaid:
            splices += self._with_embedded(clause, self._embedded(clause).with_axioms(unsaid, missing))
        return self.saved(splices)

    def _clauses(self, axiom: AnnotatedAxiom, kind: str, subject: str) -> list[WrittenClause] | None:
        """None if no clause in the subject's stanza says all of the axiom, and empty if the stanza itself does."""
        (op, args), writer = axiom.expr, ClauseWriter(self._ids)
        if op == "Declaration":
            return [] if isinstance(args[0], Expr) and _STANZA_KINDS.get(args[0].op) == kind else None
        if op != "AnnotationAssertion":
            logical = writer.logical(axiom)
            return logical[2] if logical and logical[:2] == (kind, subject) else None
        predicate, _, value = args
        default = (OBO_IN_OWL.hasOBONamespace, Literal(self._header.first("default-namespace")))
        if predicate == OBO_IN_OWL.id or ((predicate, value) == default and subject not in self._stanzas):
            return []
        if not isinstance(value, str | Literal) or (isinstance(value, Literal) and value.language):
            return None
        clause = writer.annotation(kind, Annotation(str(predicate), value, axiom.annotations))
        return None if clause is None else [clause._replace(cited=(value,) if isinstance(value, str) else ())]

    def _in_stanza(self, iri: str, kind: str, clauses: list[WrittenClause], missing: Graph) -> Iterator[Splice]:
        """Each clause goes after the last one that the standard order puts before it."""
        rank = {tag: at for at, tag in enumerate(TAG_ORDER[kind])}
        lines = [
            (rank[each.tag], self.newline + each.line(self._remark(each)))
            for each in sorted(clauses, key=lambda each: rank[each.tag])
        ]
        if stanza := self._stanzas.get(iri):
            for own, line in lines:
                at = max(self._line(each)[1] for each in stanza.clauses if rank.get(each.tag, len(rank)) <= own)
                yield Splice(at, at, line)
            return
        near = [self._stanzas[each] for each in neighbours(missing, iri) if each in self._stanzas]
        at = self._end_of(near[0]) if near else len(self.text.rstrip())
        opening = self.newline.join(["", "", f"[{kind}]", f"id: {self.name(iri)}"])
        yield Splice(at, at, opening + "".join(line for _, line in lines))

    def _remark(self, clause: WrittenClause) -> str:
        labels = [self.around.label(iri) or "" for iri in clause.cited]
        return " ".join(labels) if all(labels) else ""

    def _end_of(self, stanza: Stanza) -> int:
        return self._line(stanza.clauses[-1])[1]

    def _embedded(self, clause: Clause | None) -> FunctionalEditor:
        text = clause.text() if clause else "Ontology()"
        text = text if "Ontology(" in text else f"Ontology({text})"
        return FunctionalEditor(SourceText(text.encode(), self.source.place), None, self.around)

    def _with_embedded(self, clause: Clause | None, content: bytes) -> Iterator[Splice]:
        line = f"{_EMBEDDED}: {escaped(content.decode())}"
        if clause is None:
            at = self._end_of(self._header) if self._header.clauses else 0
            yield Splice(at, at, self.newline + line if at else line + self.newline * 2)
        elif content.decode() not in (clause.text(), f"Ontology({clause.text()})"):
            yield Splice(*self._line(clause), line)


def _is_implied(axiom: Expr, subject: str, tag: str) -> bool:
    """Whether reading adds the axiom for a clause that is about something else. `subject` is empty in the header."""
    op, args = axiom
    about = iris_in(args[1] if op == "AnnotationAssertion" else args[0])[:1]
    if op not in ("Declaration", "AnnotationAssertion") or tag == _EMBEDDED:
        return op == "Declaration"
    if not subject:
        return tag not in ("subsetdef", "synonymtypedef") or about[0] in _OF_TAGS
    return about != [subject] or (tag == "id") != (op == "Declaration")
