"""The OBO clauses that say an axiom, where there are any (https://owlcollab.github.io/oboformat/doc/obo-syntax.html#5)."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from ontopress.formats.graph import Blank, Literal, Node
from ontopress.formats.graph.names import OBO, RDFS, XSD, is_built_in
from ontopress.formats.owl.axioms import AnnotatedAxiom, Annotation, Expr, Part
from ontopress.formats.owl.obo.annotations import SCOPES, TRUE_OR_FALSE
from ontopress.formats.owl.obo.identifiers import OBO_IN_OWL, TAGS, Identifiers
from ontopress.formats.owl.obo.reader import CHARACTERISTIC_TAGS, COUNT_QUALIFIERS, LOGICAL_QUALIFIERS

# The tags of each kind of stanza, in the order of the OWL API.
_OPENING = "id is_anonymous name namespace alt_id def comment subset synonym xref"
_CLOSING = "is_obsolete replaced_by consider created_by creation_date"
_TAG_ORDER = {
    "header": """format-version data-version date saved-by auto-generated-by subsetdef synonymtypedef default-namespace
        namespace-id-rule idspace remark import ontology property_value owl-axioms""",
    "Term": f"""{_OPENING} builtin is_a intersection_of union_of equivalent_to disjoint_from relationship property_value
        {_CLOSING}""",
    "Typedef": f"""{_OPENING} property_value domain range builtin holds_over_chain is_anti_symmetric is_cyclic
        is_reflexive is_symmetric is_asymmetric is_transitive is_functional is_inverse_functional is_a equivalent_to
        disjoint_from inverse_of transitive_over equivalent_to_chain disjoint_over {_CLOSING} expand_assertion_to
        expand_expression_to is_metadata_tag is_class_level""",
    # An instance may have a relationship too, but fastobo fails on it.
    "Instance": f"{_OPENING} instance_of property_value {_CLOSING}",
}
TAG_ORDER = {kind: tags.split() for kind, tags in _TAG_ORDER.items()}

_TAG_OF = {iri: tag for tag, (iri, _) in TAGS.items() if tag != "remark"}
_LINKS = {
    "EquivalentClasses": ("Term", "equivalent_to"),
    "DisjointClasses": ("Term", "disjoint_from"),
    "SubObjectPropertyOf": ("Typedef", "is_a"),
    "SubAnnotationPropertyOf": ("Typedef", "is_a"),
    "EquivalentObjectProperties": ("Typedef", "equivalent_to"),
    "DisjointObjectProperties": ("Typedef", "disjoint_from"),
    "InverseObjectProperties": ("Typedef", "inverse_of"),
    "ObjectPropertyDomain": ("Typedef", "domain"),
    "ObjectPropertyRange": ("Typedef", "range"),
}
_FLAGS = {op: tag for tag, op in CHARACTERISTIC_TAGS.items()}
_COUNTS = {f"Object{bound}Cardinality": key for key, bound in COUNT_QUALIFIERS.items()}
_ID = r'[^\s!{}"\\]+'
_DAY = r"\d{4}-(?:0[1-9]|1[012])-(?:0[1-9]|[12]\d|3[01])"
# The tags whose value is a text without quotes, and the form that strict parsers want it in.
_TEXT_FORMS = {
    **dict.fromkeys(("name", "comment", "remark", "created_by", "saved-by", "auto-generated-by"), r"(?s)\s*\S.*"),
    **dict.fromkeys(("namespace", "default-namespace", "alt_id", "consider", "disjoint_over"), _ID),
    "namespace-id-rule": rf"{_ID}(?: {_ID})*",
    "equivalent_to_chain": f"{_ID} {_ID}",
    "date": r"\d\d:\d\d:\d{4} \d\d:\d\d",
    "creation_date": rf"{_DAY}(?:T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?)?",
}
_WEB_ADDRESS = re.compile(r"[a-z][a-z0-9+.-]*://[\w.-]+(?::\d+)?(?:[/?](?:[\w/?.~$&'()*+;=:@-]|%[0-9A-F]{2})*)?", re.A)
_ESCAPES = {"\n": "\\n", "\r": "\\r", "\t": "\\t", "\f": "\\f"}


class WrittenClause(NamedTuple):
    """`cited` are the terms whose names may follow as a remark."""

    tag: str
    value: str
    qualifiers: str = ""
    cited: tuple[str, ...] = ()

    def line(self, remark: str = "") -> str:
        return f"{self.tag}: {self.value}{self.qualifiers}" + (f" ! {remark}" if remark else "")


class _NoIdError(Exception):
    """A part of the axiom has no form in OBO."""


def escaped(text: str, special: str = "!{") -> str:
    return re.sub(rf"[\\\n\r\t\f{re.escape(special)}]", lambda match: _ESCAPES.get(match[0], f"\\{match[0]}"), text)


def in_quotes(text: str) -> str:
    # fastobo takes the quote after an escaped backslash for an escaped quote.
    return '"' + escaped(text, '"') + (' "' if text.endswith("\\") else '"')


class ClauseWriter:
    """A clause has no languages, and its qualifiers are plain texts, so it may say a little less than its axiom.

    `class_level` are the relations whose plain `relationship` has the term itself as its value.
    """

    def __init__(self, ids: Identifiers, class_level: Collection[str] = ()) -> None:
        self._ids, self._class_level = ids, class_level

    def logical(self, axiom: AnnotatedAxiom) -> tuple[str, str, list[WrittenClause]] | None:
        """The kind of stanza, the IRI that it is about, and the clauses."""
        try:
            kind, subject, clauses, given = self._logical(*axiom.expr)
            self._id(subject)
        except _NoIdError:
            return None
        notes = [*given, *self._qualifiers(axiom.annotations)]
        written = [
            WrittenClause(tag, " ".join(ids), _braces([*own, *notes]), cited) for tag, ids, own, cited in clauses
        ]
        return kind, str(subject), written

    def annotation(self, kind: str, note: Annotation, taken: Collection[str] = ()) -> WrittenClause | None:
        """In a stanza of this kind, or in the "header". It is a `property_value` if its own tag is `taken`."""
        tag = self._tag(note.predicate)
        tag = "remark" if (kind, tag) == ("header", "comment") else tag
        fits = ("synonym" if tag in SCOPES else tag) in TAG_ORDER[kind] and tag not in taken
        return (self._tagged(tag, note) if fits else None) or self._property_value(note)

    def _logical(
        self, op: str, args: tuple[Part, ...]
    ) -> tuple[str, Part, list["_ClauseParts"], list[tuple[str, str]]]:
        if op in _FLAGS:
            return "Typedef", args[0], [_ClauseParts(_FLAGS[op], ["true"])], []
        if len(args) != 2:
            raise _NoIdError
        one, other = args[::-1] if op == "EquivalentClasses" and isinstance(args[0], Expr) else args
        match op, one, other:
            case "ClassAssertion", _, _:
                return "Instance", other, [self._line("instance_of", one)], []
            case "SubPropertyChainOf", Expr(_, (first, second)), _:
                links = ("transitive_over", second) if first == other else ("holds_over_chain", first, second)
                return "Typedef", other, [self._line(*links)], []
            case "SubClassOf", Expr("ObjectIntersectionOf", (term, Expr("ObjectSomeValuesFrom", (by, filler)))), _:
                given = [("gci_filler", self._id(filler)), ("gci_relation", self._id(by))]
                return "Term", term, [self._parent(other)], given
            case "SubClassOf", _, _:
                return "Term", one, [self._parent(other)], []
            case "EquivalentClasses", _, Expr("ObjectIntersectionOf", operands):
                return "Term", one, [self._operand("intersection_of", each) for each in operands], []
            case "EquivalentClasses", _, Expr("ObjectUnionOf", operands):
                return "Term", one, [self._line("union_of", each) for each in operands], []
        if op not in _LINKS:
            raise _NoIdError
        kind, tag = _LINKS[op]
        return kind, one, [self._line(tag, other)], []

    def _parent(self, parent: Part) -> "_ClauseParts":
        return self._operand("is_a" if isinstance(parent, str) else "relationship", parent)

    def _operand(self, tag: str, part: Part) -> "_ClauseParts":
        match part:
            case Expr("ObjectSomeValuesFrom", (by, filler)):
                own = [("all_some", "true")] if by in self._class_level else []
            case Expr("ObjectHasValue", (by, filler)) if by in self._class_level:
                own = []
            case Expr("ObjectAllValuesFrom", (by, filler)):
                own = [("all_only", "true")]
            case Expr(op, (count, by, filler)) if op in _COUNTS and count != 0:
                own = [(_COUNTS[op], str(count))]
            case Expr("ObjectIntersectionOf", operands):
                return self._combined([self._operand(tag, each) for each in operands])
            case _:
                return self._line(tag, part)
        return self._line(tag, by, filler)._replace(qualifiers=own)

    def _combined(self, lines: list["_ClauseParts"]) -> "_ClauseParts":
        """Restrictions on one relation and one term are one clause with several qualifiers."""
        qualifiers = sorted(each for line in lines for each in line.qualifiers or [("all_some", "true")])
        if any(len(line.ids) < 2 or line.ids != lines[0].ids for line in lines) or len(dict(qualifiers)) != len(lines):
            raise _NoIdError
        return lines[0]._replace(qualifiers=qualifiers)

    def _line(self, tag: str, *terms: Part) -> "_ClauseParts":
        return _ClauseParts(tag, [self._id(term) for term in terms], (), tuple(map(str, terms)))

    def _id(self, part: Part) -> str:
        if not isinstance(part, str) or is_built_in(part) or (name := self._ids.id_of(part)) is None:
            raise _NoIdError
        return name

    def _tag(self, predicate: str) -> str:
        return _TAG_OF.get(predicate) or (predicate.removeprefix(OBO_IN_OWL.iri) if predicate in OBO_IN_OWL else "")

    def _tagged(self, tag: str, note: Annotation) -> WrittenClause | None:
        value, others = note.value, note.annotations
        text: str | None
        if tag == "xref" and _text_of(value).strip():
            cited = self._ids.id_of(value) if isinstance(value, str) and value in OBO else None
            text, others = _xref(note._replace(value=cited or value))
        elif isinstance(value, str):
            text = self._ids.id_of(value) if tag in ("subset", "replaced_by", "consider") else None
        elif isinstance(value, Blank):
            text = None
        elif tag in TRUE_OR_FALSE:
            is_flag = value.datatype == XSD.boolean and value.text in ("true", "false")
            text = value.text if is_flag and (value.text == "false" or tag not in CHARACTERISTIC_TAGS) else None
        elif value.datatype:
            text = None
        elif tag in (*SCOPES, "def", "expand_expression_to", "expand_assertion_to"):
            return self._with_sources(tag, value.text, others)
        else:
            form = _ID if tag == "replaced_by" else _TEXT_FORMS.get(tag)
            text = escaped(value.text.strip()) if form and re.fullmatch(form, value.text) else None
        return WrittenClause(tag, text, _braces(self._qualifiers(others))) if text else None

    def _with_sources(self, tag: str, text: str, annotations: Sequence[Annotation]) -> WrittenClause:
        """A definition or a synonym."""
        words, sources, others = [in_quotes(text), tag] if tag in SCOPES else [in_quotes(text)], [], []
        for note in annotations:
            kind = note.predicate == OBO_IN_OWL.hasSynonymType and len(words) == 2 and isinstance(note.value, str)
            if kind and (name := self._ids.id_of(str(note.value))):
                words.append(name)
            elif note.predicate == OBO_IN_OWL.hasDbXref and _text_of(note.value).strip():
                sources.append(_xref(note)[0])
            else:
                others.append(note)
        value = f"{' '.join(words)} [{', '.join(sorted(sources))}]"
        return WrittenClause("synonym" if tag in SCOPES else tag, value, _braces(self._qualifiers(others)))

    def _property_value(self, note: Annotation) -> WrittenClause | None:
        predicate, value, others = note
        name = self._ids.id_of(predicate)
        last = None if isinstance(value, Blank) else value if isinstance(value, str) else value.datatype or XSD.string
        if not name or not last or not (ending := self._ids.id_of(last)):
            return None
        words = [name, in_quotes(value.text), ending] if isinstance(value, Literal) else [name, ending]
        return WrittenClause("property_value", " ".join(words), _braces(self._qualifiers(others)))

    def _qualifiers(self, annotations: Iterable[Annotation]) -> list[tuple[str, str]]:
        found = []
        for predicate, value, _ in annotations:
            key = self._tag(predicate) or self._ids.id_of(predicate) or ""
            is_usable = re.fullmatch(r'[^\s=,{}"!\\]+', key) and key not in LOGICAL_QUALIFIERS
            if is_usable and self._ids.of_tag(key) == predicate and not isinstance(value, Blank):
                found.append((key, _text_of(value)))
        return sorted(found)


class _ClauseParts(NamedTuple):
    tag: str
    ids: list[str]
    qualifiers: Sequence[tuple[str, str]] = ()
    cited: tuple[str, ...] = ()


def _braces(qualifiers: Sequence[tuple[str, str]]) -> str:
    return " {" + ", ".join(f"{key}={in_quotes(text)}" for key, text in qualifiers) + "}" if qualifiers else ""


def _text_of(value: Node) -> str:
    return value.text if isinstance(value, Literal) else value if isinstance(value, str) else ""


def _xref(note: Annotation) -> tuple[str, tuple[Annotation, ...]]:
    """With its description; and its other annotations."""
    name = _text_of(note.value).strip()
    if not _WEB_ADDRESS.fullmatch(name.replace("#", "/", 1)):
        name = escaped(name, ' "!{,]')
        # Strict parsers take what begins like a web address for one, and want something on both sides of a colon.
        name = re.sub(r"^:|:(?=//)|:$", r"\\:", name)
    labels = [each for each in note.annotations if each.predicate == RDFS.label and _text_of(each.value)][:1]
    others = tuple(each for each in note.annotations if each not in labels)
    return " ".join([name, *(in_quotes(_text_of(each.value)) for each in labels)]), others
