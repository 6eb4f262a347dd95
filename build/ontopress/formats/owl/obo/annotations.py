"""The clauses of an OBO file that become annotations (https://owlcollab.github.io/oboformat/doc/obo-syntax.html#5.6)."""

from collections.abc import Iterable

from ontopress.errors import Place
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import XSD
from ontopress.formats.owl.axioms import Annotation
from ontopress.formats.owl.grammar import typed_literal
from ontopress.formats.owl.obo.identifiers import Identifiers
from ontopress.formats.owl.obo.stanzas import Clause, Qualifiers, Stanza, Xref

SCOPES = ("EXACT", "NARROW", "BROAD", "RELATED")

_OLD_TAGS = {"xref_analog": "xref", "xref_unknown": "xref", "xref_unk": "xref", "use_term": "consider"}
_SYNONYM_TAGS = {"synonym": ""} | {f"{scope.lower()}_synonym": scope for scope in SCOPES}
_FLAGS = """is_obsolete is_anonymous builtin is_cyclic is_class_level is_metadata_tag is_anti_symmetric is_transitive
    is_reflexive is_symmetric is_asymmetric is_functional is_inverse_functional"""
_RECURRING = frozenset(["namespace", "subset", "created_by", "is_obsolete"])
TRUE_OR_FALSE = frozenset(_FLAGS.split())


class ClauseAnnotations:
    """`properties` are those used so far, each with its first place."""

    def __init__(self, ids: Identifiers, header: Stanza) -> None:
        self.properties: dict[str, Place] = {}
        self._ids = ids
        # Most sources, namespaces and subsets recur many times.
        self._sources: dict[str, list[Annotation]] = {}
        self._recurring: dict[tuple[str, str, Qualifiers], Annotation] = {}
        kinds = (clause.words(1, 3, 'UK "British spelling" EXACT') for clause in header.all("synonymtypedef"))
        self._scopes = {words[0]: words[2] for words in kinds if words[2:] and words[2] in SCOPES}

    def tagged(self, tag: str, value: str | Literal, place: Place, inner: Iterable[Annotation] = ()) -> Annotation:
        iri = self._ids.of_tag(tag)
        self.properties.setdefault(iri, place)
        return Annotation(iri, value, tuple(inner))

    def of_qualifiers(self, qualifiers: Qualifiers, place: Place) -> list[Annotation]:
        return [self.tagged(key, Literal(value), place) for key, value in qualifiers]

    def of_clause(self, clause: Clause) -> Annotation:
        if clause.tag not in _RECURRING:
            return self._read(clause)
        return self._recurring.get(clause[:3]) or self._recurring.setdefault(clause[:3], self._read(clause))

    def _read(self, clause: Clause) -> Annotation:
        tag, place = _OLD_TAGS.get(clause.tag, clause.tag), clause.place
        inner = self.of_qualifiers(clause.qualifiers, place) if clause.qualifiers else []
        value: str | Literal
        if tag in _SYNONYM_TAGS:
            return self._synonym(clause, inner)
        if tag == "xref":
            return self._xref(clause.xref(), place, inner)
        if tag in ("property_value", "relationship"):
            return self._property_value(clause, inner)
        if tag in ("def", "expand_expression_to", "expand_assertion_to"):
            text, words, xrefs = clause.text_with_xrefs()
            if words:
                raise clause.malformed('"The text." [PMID:1]')
            value, inner = Literal(text), inner + self._listed(xrefs, clause)
        elif tag in ("subset", "replaced_by"):
            value = self._ids.iri(clause.word("an_id"))
        elif tag in TRUE_OR_FALSE:
            value = Literal(str(clause.truth()).lower(), "", XSD.boolean)
        else:
            value = Literal(clause.text())
        return self.tagged(tag, value, place, inner)

    def _listed(self, xrefs: str, clause: Clause) -> list[Annotation]:
        if xrefs not in self._sources:
            self._sources[xrefs] = [self._xref(xref, clause.place) for xref in clause.xrefs(xrefs)]
        return self._sources[xrefs]

    def _xref(self, xref: Xref, place: Place, inner: Iterable[Annotation] = ()) -> Annotation:
        if xref.description or xref.qualifiers:
            described = (("name", xref.description),) if xref.description else ()
            inner = [*inner, *self.of_qualifiers(described + xref.qualifiers, place)]
        return self.tagged("xref", Literal(xref.name), place, inner)

    def _synonym(self, clause: Clause, inner: list[Annotation]) -> Annotation:
        text, words, xrefs = clause.text_with_xrefs()
        scope = words.pop(0).upper() if words and words[0].upper() in SCOPES else _SYNONYM_TAGS[clause.tag]
        if len(words) > 1:
            raise clause.malformed('"the text" EXACT [], with EXACT, NARROW, BROAD or RELATED')
        for kind in words:
            scope = scope or self._scopes.get(kind, "")
            inner.append(self.tagged("has_synonym_type", self._ids.iri(kind), clause.place))
        inner += self._listed(xrefs, clause)
        return self.tagged(scope or "RELATED", Literal(text), clause.place, inner)

    def _property_value(self, clause: Clause, inner: list[Annotation]) -> Annotation:
        name, word, *datatype = clause.words(2, 3, 'IAO:0000117 "Ann Author" xsd:string')
        value: str | Literal
        if datatype:
            if ":" not in datatype[0]:
                raise clause.malformed(f'{name} "the text in quotes" xsd:string')
            value = typed_literal(word, self._ids.iri(datatype[0]))
        else:
            value = Literal(word) if clause.value.endswith('"') else self._ids.iri(word)
        self.properties.setdefault(self._ids.iri(name), clause.place)
        return Annotation(self._ids.iri(name), value, tuple(inner))
