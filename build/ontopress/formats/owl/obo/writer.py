"""Writes OBO 1.4 (https://owlcollab.github.io/oboformat/doc/obo-syntax.html).

The stanzas are written first and read again. Whatever did not come back goes to the header's `owl-axioms`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Literal, Node
from ontopress.formats.graph.names import OBO, OWL, RDFS, is_built_in
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.axioms import AnnotatedAxiom, Annotation, Expr, OwlDocument, Part, essence
from ontopress.formats.owl.functional_syntax import write_functional
from ontopress.formats.owl.grammar import entities_in
from ontopress.formats.owl.obo.annotations import SCOPES
from ontopress.formats.owl.obo.clause_writer import TAG_ORDER, ClauseWriter, WrittenClause, escaped, in_quotes
from ontopress.formats.owl.obo.identifiers import OBO_IN_OWL, TAGS, Identifiers
from ontopress.formats.owl.obo.reader import read_axioms
from ontopress.formats.owl.to_triples import TRUE

# A stanza may have each of these once. Several lines of intersection_of or union_of make one axiom.
_SINGLE_TAGS = """name def comment namespace created_by creation_date is_obsolete is_anonymous builtin intersection_of
    union_of domain range inverse_of date saved-by auto-generated-by default-namespace"""
_SINGLE = frozenset(_SINGLE_TAGS.split())
_STANZA_KINDS = {"Class": "Term", "ObjectProperty": "Typedef"}
_SCOPE_OF: dict[Node, str] = {TAGS[scope][0]: scope for scope in SCOPES}
# The ids and the first line of the file stand for these.
_IMPLIED = (OBO_IN_OWL.id, OBO_IN_OWL.shorthand, OBO_IN_OWL.hasOBOFormatVersion)
_OF_A_MERGED_TERM = {OWL.deprecated, OBO.IAO_0100001, OBO.IAO_0000231}
# What reading any OBO file adds, and what says nothing logical.
_HARMLESS = ("Declaration", "Annotation", "AnnotationAssertion", "SubAnnotationPropertyOf")


def write_obo(document: OwlDocument, prefixes: Prefixes, place: Place) -> tuple[str, list[str]]:
    """The text, and in words what it has differently from the document."""
    writer = _OboWriter(document, prefixes)
    stanzas = writer.stanzas()
    header = writer.header()
    missing = {essence(writer.untagged.get(each, each)): each for each in document.axioms}
    logic = {key[0] for key, axiom in missing.items() if axiom.expr.op not in _HARMLESS}

    def tick_off(expr: Expr, _: Place, annotations: tuple[Annotation, ...]) -> None:
        key = essence(AnnotatedAxiom(expr, annotations))
        if missing.pop(key, None) is None and expr.op not in _HARMLESS and key[0] not in logic:
            raise OntopressError(f"it would state an axiom {expr.op} that the source does not", place)

    read_axioms(_block("header", header) + stanzas, place, tick_off)
    embedded = [each for each in missing.values() if each.expr.args[0] != OBO_IN_OWL.hasOBOFormatVersion]
    if embedded:
        text = write_functional(OwlDocument(None, None, embedded), None)
        header.append(WrittenClause("owl-axioms", escaped(text.strip())))
        missing = {essence(each): each for each in embedded}
        read_axioms(header[-1].line(), place, tick_off)
        if missing:
            raise OntopressError("its owl-axioms would change", place)
    changes = {
        "OBO has no languages; texts written without theirs": writer.untagged.keys() - {*embedded},
        "OBO's stanzas cannot hold every axiom; those kept in owl-axioms, which many tools skip": embedded,
    }
    return _block("header", header) + stanzas, [f"{what}: {len(each):,}" for what, each in changes.items() if each]


def main_language(axioms: Iterable[AnnotatedAxiom]) -> str:
    """For the formats that have no languages: English, unless the labels are only in others."""
    labels = (args[2] for (op, args), *_ in axioms if op == "AnnotationAssertion" and args[0] == RDFS.label)
    counts = Counter(_language(label) for label in labels)
    return "en" if counts["en"] or counts[""] else min(counts, key=lambda each: (-counts[each], each), default="en")


def by_language(notes: Iterable[Annotation], main: str) -> list[Annotation]:
    """The texts without a language or in the main one first, and of those the annotated ones."""
    return sorted(notes, key=lambda note: (_language(note.value) not in ("", main), not note.annotations))


def _language(value: Part) -> str:
    return value.language.partition("-")[0] if isinstance(value, Literal) else ""


def _block(kind: str, clauses: Iterable[WrittenClause], names: dict[str, str] | None = None) -> str:
    def order(clause: WrittenClause) -> tuple[object, ...]:
        return TAG_ORDER[kind].index(clause.tag), len(clause.cited), clause.value.lower(), clause

    lines = [
        clause.line(" ".join(names[iri] for iri in clause.cited if iri in names) if names else "")
        for clause in sorted(set(clauses), key=order)
    ]
    return "\n".join(lines if kind == "header" else [f"\n[{kind}]", *lines]) + "\n"


class _OboWriter:
    """`untagged` has the axioms that are written without their language, each as it will be read."""

    def __init__(self, document: OwlDocument, prefixes: Prefixes) -> None:
        self._document, self._language = document, main_language(document.axioms)
        self.untagged: dict[AnnotatedAxiom, AnnotatedAxiom] = {}
        self._notes: defaultdict[Part | None, list[Annotation]] = defaultdict(list)
        self._logical: list[AnnotatedAxiom] = []
        for axiom in document.axioms:
            op, args = axiom.expr
            if op in ("AnnotationAssertion", "Annotation"):
                subject = args[1] if op == "AnnotationAssertion" else None
                self._notes[subject].append(Annotation(str(args[0]), args[-1], axiom.annotations))  # type: ignore[arg-type]
            else:
                self._logical.append(axiom)
        self._kinds = self._stanza_kinds()
        defaults = self._texts(None, OBO_IN_OWL["default-namespace"])
        self._by_default = [Annotation(OBO_IN_OWL.hasOBONamespace, Literal(each)) for each in defaults[:1]]
        typedefs = [iri for iri, kinds in self._kinds.items() if "Typedef" in kinds]
        cited = {
            iri: (self._texts(iri, OBO_IN_OWL.shorthand), self._texts(iri, OBO_IN_OWL.hasDbXref)) for iri in typedefs
        }
        self._ids = Identifiers.for_writing(document.iri, prefixes.namespaces, cited)
        self._clauses = ClauseWriter(self._ids, {iri for iri in typedefs if self._is(iri, OBO_IN_OWL.is_class_level)})
        # The subsets and the types of synonym that the stanzas use.
        self._defined: dict[str, set[str]] = {"subsetdef": set(), "synonymtypedef": set()}

    def stanzas(self) -> str:
        said: dict[tuple[str, str], list[WrittenClause]] = {}
        merged = self._merged_terms()
        for iri, kinds in self._kinds.items():
            for kind in kinds if iri not in merged and (name := self._ids.id_of(iri)) else ():
                notes = self._annotations(kind, iri) if kind == kinds[0] else []
                said[kind, iri] = [WrittenClause("id", name or ""), *notes]
        for axiom in self._logical:
            kind, iri, clauses = self._clauses.logical(axiom) or ("", "", [])
            if (stanza := said.get((kind, iri))) and self._fits(axiom, iri, clauses, stanza):
                stanza += clauses
        names = {iri: each.value for (_, iri), clauses in said.items() for each in clauses if each.tag == "name"}
        order = sorted(said, key=lambda key: (list(TAG_ORDER).index(key[0]), said[key][0].value))
        return "".join(_block(kind, said[kind, iri], names) for kind, iri in order)

    def header(self) -> list[WrittenClause]:
        """After the stanzas, whose id spaces and subsets it declares."""
        document, ids = self._document, self._ids
        clauses = [WrittenClause("format-version", "1.4"), *self._annotations("header", None), *self._definitions()]
        if document.iri:
            clauses.append(WrittenClause("ontology", escaped(ids.ontology_id)))
        if document.version_iri:
            clauses.append(WrittenClause("data-version", escaped(ids.data_version(document.version_iri))))
        clauses += [WrittenClause("import", escaped(iri)) for iri in document.imports]
        return clauses + [WrittenClause("idspace", f"{space} {iri}") for space, iri in ids.used_spaces.items()]

    def _stanza_kinds(self) -> dict[str, list[str]]:
        """Only an individual or an annotation property that came from OBO gets a stanza, as with the OWL API."""
        found: defaultdict[str, set[str]] = defaultdict(set)
        for axiom in self._logical:
            for entity, iri in entities_in(axiom.expr):
                if entity in _STANZA_KINDS:
                    found[iri].add(_STANZA_KINDS[entity])
                elif entity == "AnnotationProperty" and self._is(iri, OBO_IN_OWL.is_metadata_tag):
                    found[iri].add("Typedef")
                elif entity == "NamedIndividual" and self._texts(iri, OBO_IN_OWL.id):
                    found[iri].add("Instance")
        return {iri: sorted(kinds, key=list(TAG_ORDER).index) for iri, kinds in found.items() if not is_built_in(iri)}

    def _merged_terms(self) -> set[str]:
        """Those of which an alt_id says all."""
        old = (self._ids.iri(name) for iri in self._kinds for name in self._texts(iri, OBO_IN_OWL.hasAlternativeId))
        return {iri for iri in old if {note.predicate for note in self._notes.get(iri, ())} == _OF_A_MERGED_TERM}

    def _annotations(self, kind: str, subject: str | None) -> list[WrittenClause]:
        clauses: list[WrittenClause] = []
        taken: set[str] = set()
        notes = by_language(self._notes.get(subject, ()), self._language)
        translated = {note.predicate for note in notes if _language(note.value) not in ("", self._language)}
        for note in notes:
            if note.predicate in _IMPLIED or (kind == "Typedef" and note in self._by_default):
                continue
            clause = self._clauses.annotation(kind, note, taken)
            is_main = _language(note.value) in ("", self._language)
            # A name or a definition in another language is better than none.
            if clause is None or not (is_main or clause.tag in ("name", "def")):
                continue
            clauses.append(clause)
            if clause.tag in _SINGLE:
                taken.add(clause.tag)
            if isinstance(note.value, Literal) and note.value.language and note.predicate not in translated:
                self._untag(subject, note, Literal(note.value.text))
            if clause.tag == "subset":
                self._defined["subsetdef"].add(str(note.value))
            elif clause.tag == "synonym":
                kinds = (each.value for each in note.annotations if each.predicate == OBO_IN_OWL.hasSynonymType)
                self._defined["synonymtypedef"].update(each for each in kinds if isinstance(each, str))
        return clauses

    def _untag(self, subject: str | None, note: Annotation, plain: Literal) -> None:
        op, about = ("Annotation", ()) if subject is None else ("AnnotationAssertion", (subject,))
        stated, written = (Expr(op, (note.predicate, *about, value)) for value in (note.value, plain))
        self.untagged[AnnotatedAxiom(stated, note.annotations)] = AnnotatedAxiom(written, note.annotations)

    def _fits(self, axiom: AnnotatedAxiom, iri: str, new: Sequence[WrittenClause], stanza: list[WrittenClause]) -> bool:
        tag = new[0].tag
        # The reader tells from this flag which kind of property a Typedef is about.
        if self._is(iri, OBO_IN_OWL.is_metadata_tag) != (axiom.expr.op == "SubAnnotationPropertyOf"):
            return False
        if tag in ("intersection_of", "union_of") and len({each.value for each in new}) < 2:
            return False
        if tag == "holds_over_chain":
            return ("equivalent_to_chain", new[0].value) not in (each[:2] for each in stanza)
        return tag not in _SINGLE or all(each.tag != tag for each in stanza)

    def _definitions(self) -> Iterator[WrittenClause]:
        for tag, iris in self._defined.items():
            stated = (args for (op, args), *_ in self._logical if op == "SubAnnotationPropertyOf")
            for iri in iris | {str(child) for child, parent in stated if parent == TAGS[tag][0]}:
                notes = by_language(self._notes.get(iri, ()), self._language)
                predicate = RDFS.comment if tag == "subsetdef" else RDFS.label
                texts = [each for each in notes if each.predicate == predicate and isinstance(each.value, Literal)]
                text = texts[0].value.text if texts and isinstance(texts[0].value, Literal) else ""
                if texts and _language(texts[0].value) == self._language:
                    self._untag(iri, texts[0], Literal(text))
                scopes = [_SCOPE_OF[each.value] for each in notes if each.value in _SCOPE_OF and tag != "subsetdef"]
                if name := self._ids.id_of(iri):
                    yield WrittenClause(tag, " ".join([name, in_quotes(text), *scopes[:1]]))

    def _texts(self, iri: str | None, predicate: str) -> list[str]:
        values = (each.value for each in self._notes.get(iri, ()) if each.predicate == predicate)
        return [value.text for value in values if isinstance(value, Literal)]

    def _is(self, iri: str, flag: str) -> bool:
        return any(each[:2] == (flag, TRUE) for each in self._notes.get(iri, ()))
