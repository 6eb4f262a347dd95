"""OBO, by the standard mapping to OWL (https://owlcollab.github.io/oboformat/doc/obo-syntax.html#5)."""

import re
from collections.abc import Callable, Iterable

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import OBO, is_built_in
from ontopress.formats.owl.axioms import AnnotatedAxiom, Annotation, Expr, OwlDocument, Part
from ontopress.formats.owl.functional_syntax import parse_functional
from ontopress.formats.owl.grammar import is_count
from ontopress.formats.owl.obo.annotations import SCOPES, ClauseAnnotations
from ontopress.formats.owl.obo.identifiers import TAGS, Identifiers, import_iri, space_of
from ontopress.formats.owl.obo.stanzas import Clause, Qualifiers, Stanza, read_stanzas
from ontopress.formats.owl.to_triples import TRUE, Triples

_CLASS_LINKS = {"is_a": "SubClassOf", "equivalent_to": "EquivalentClasses", "disjoint_from": "DisjointClasses"}
_RELATION_LINKS = {
    "is_a": "SubObjectPropertyOf",
    "equivalent_to": "EquivalentObjectProperties",
    "disjoint_from": "DisjointObjectProperties",
    "inverse_of": "InverseObjectProperties",
    "inverse": "InverseObjectProperties",
}
_ENDS = {"domain": "ObjectPropertyDomain", "range": "ObjectPropertyRange"}
CHARACTERISTIC_TAGS = {
    f"is_{name}": name.title().replace("_", "") + "ObjectProperty"
    for name in ("transitive", "reflexive", "symmetric", "asymmetric", "functional", "inverse_functional")
}
COUNT_QUALIFIERS = {"cardinality": "Exact", "minCardinality": "Min", "maxCardinality": "Max"}
LOGICAL_QUALIFIERS = (*COUNT_QUALIFIERS, "all_only", "all_some", "gci_relation", "gci_filler")
# relation(filler), as the OWL API wrote a restriction before version 3.5.
_RESTRICTION = re.compile(r"([^()]+)\(([^()]+:[^()]+)\)")
_XREF_MACROS = {
    "treat-xrefs-as-is_a": "CL",
    "treat-xrefs-as-has-subclass": "CL",
    "treat-xrefs-as-equivalent": "CL",
    "treat-xrefs-as-relationship": "CL part_of",
    "treat-xrefs-as-genus-differentia": "CL part_of NCBITaxon:7955",
    "treat-xrefs-as-reverse-genus-differentia": "CL part_of NCBITaxon:7955",
}

_Add = Callable[[Expr, Place, tuple[Annotation, ...]], None]


def read_obo(text: str, place: Place) -> Document:
    triples = Triples()
    reader = _OboReader(text, place, triples.axiom)
    if not reader.header.clauses and not reader.stanzas:
        return Document(Graph())
    triples.header(reader.ids.ontology, reader.version_iri, place.at(reader.line))
    reader.read()
    return Document(Graph(triples.places), reader.ids.prefixes)


def parse_obo(text: str, place: Place) -> OwlDocument:
    """Each axiom as often as it is stated, with the line of its clause."""
    axioms: list[AnnotatedAxiom] = []
    reader = _OboReader(text, place, lambda expr, at, notes: axioms.append(AnnotatedAxiom(expr, notes, at.line or 0)))
    reader.read()
    return OwlDocument(reader.ids.ontology, reader.version_iri, axioms, reader.ids.prefixes, reader.line)


def read_axioms(text: str, place: Place, add: _Add) -> None:
    """Calls `add` with each axiom, its place and its annotations."""
    _OboReader(text, place, add).read()


class _OboReader:
    """Hands each axiom to `add` at once, since those of a large file would fill the memory."""

    def __init__(self, text: str, place: Place, add: _Add) -> None:
        self.header, self.stanzas = read_stanzas(text, place)
        self.ids = Identifiers(self.header, self.stanzas)
        self.notes = ClauseAnnotations(self.ids, self.header)
        self.add = add
        self.macros: dict[str, list[tuple[str, list[str]]]] = {}
        for clause in self.header.clauses:
            if example := _XREF_MACROS.get(clause.tag):
                space, *words = clause.words(len(example.split()), len(example.split()), example)
                self.macros.setdefault(space, []).append((clause.tag.removeprefix("treat-xrefs-as-"), words))
        self.line = next((clause.place.line for clause in self.header.all("ontology")), None) or 1
        versions = [clause.text() for clause in self.header.clauses if clause.tag in ("data-version", "version")]
        self.version_iri = self.ids.version_iri(versions[-1]) if versions else None
        self.declared: set[str] = set()
        self.with_stanzas = {self.ids.iri(name) for _, name in self.stanzas}
        self.mentioned: dict[str, tuple[str, Place]] = {}
        self.metadata_tags, self.class_level = (
            {
                self.ids.iri(name)
                for (kind, name), stanza in self.stanzas.items()
                if kind == "Typedef" and any(clause.truth() for clause in stanza.all(flag))
            }
            for flag in ("is_metadata_tag", "is_class_level")
        )

    def read(self) -> None:
        for clause in self.header.clauses:
            self._of_header(clause)
        # Each is let go once it is read, which makes room for its triples.
        for kind, name in list(self.stanzas):
            self._stanza(kind, name, self.stanzas.pop((kind, name)))
        # After the stanzas, so that a term is placed at its own.
        for clause in self.header.all("owl-axioms"):
            self._embedded(clause)
        self._declare_borrowed()

    def _declare_borrowed(self) -> None:
        """OBO has no way to declare what it only uses."""
        for iri, label in TAGS.values():
            if label and (place := self.notes.properties.get(iri)) and iri not in self.declared:
                self._tag(iri, "name", Literal(label), place)
        borrowed = {iri: ("AnnotationProperty", place) for iri, place in self.notes.properties.items()}
        for iri, (entity, place) in (borrowed | self.mentioned).items():
            if iri not in self.declared and not is_built_in(iri):
                self._declare(entity, iri, place)

    def _of_header(self, clause: Clause) -> None:
        if clause.tag in ("import", "typeref"):
            self._axiom("Import", [import_iri(clause.text())], clause.place)
        elif clause.tag in ("subsetdef", "synonymtypedef"):
            self._definition(clause)
        elif clause.tag == "id":
            raise OntopressError("this id stands outside any stanza", clause.place, "put a line [Term] before it")
        elif clause.tag not in ("ontology", "idspace", "data-version", "version", "owl-axioms"):
            note = self.notes.of_clause(clause)
            self.add(Expr("Annotation", note[:2]), clause.place, note.annotations)

    def _definition(self, clause: Clause) -> None:
        name, *rest = clause.words(1, 2 + (clause.tag == "synonymtypedef"), 'a_name "What it is for"')
        iri, place, parent = self.ids.iri(name), clause.place, self.ids.of_tag(clause.tag)
        self._declare("AnnotationProperty", iri, place)
        self.notes.properties.setdefault(parent, place)
        self._axiom("SubAnnotationPropertyOf", (iri, parent), place, clause.qualifiers)
        for text in filter(None, rest[:1]):
            self._tag(iri, "comment" if clause.tag == "subsetdef" else "name", Literal(text), place)
        for scope in rest[1:]:
            if scope not in SCOPES:
                raise clause.malformed('UK "British spelling" EXACT')
            self._tag(iri, "scope", self.ids.of_tag(scope), place)

    def _embedded(self, clause: Clause) -> None:
        """What OBO cannot say is kept in functional syntax, all on one line: a whole file, or only axioms."""
        try:
            text = clause.text()
            is_whole = re.match(r"\s*(?:Prefix|Ontology)\s*\(", text)
            embedded = parse_functional(text if is_whole else f"Ontology({text}\n)", clause.place, None)
        except OntopressError as error:
            cause, _, mend = error.problems[0]
            raise OntopressError(f"in owl-axioms: {cause}", clause.place, mend) from None
        for axiom in embedded.axioms:
            self.add(axiom.expr, clause.place, axiom.annotations)

    def _stanza(self, kind: str, name: str, stanza: Stanza) -> None:
        iri, place = self.ids.iri(name), stanza.all("id")[0].place
        relation = "AnnotationProperty" if iri in self.metadata_tags else "ObjectProperty"
        entity = {"Term": "Class", "Instance": "NamedIndividual"}.get(kind, relation)
        self._declare(entity, iri, place)
        logical = {"Term": self._of_term, "Typedef": self._of_typedef, "Instance": self._of_instance}[kind]
        tags = {clause.tag for clause in stanza.clauses}
        for clause in stanza.clauses:
            if not logical(iri, clause):
                self._assert(iri, self.notes.of_clause(clause), clause.place)
            if clause.tag == "alt_id":
                self._merged(entity, self.ids.iri(clause.text()), iri, clause.place)
            elif self.macros and clause.tag == "xref" and kind != "Instance":
                self._expand_xref(kind, iri, clause.xref().name, clause.place)
        if kind == "Typedef" and name in self.ids.shorthands:
            self._tag(iri, "shorthand", Literal(name), place)
        if "namespace" not in tags and (default := self.header.first("default-namespace")):
            self._tag(iri, "namespace", Literal(default), place)
        for tag, operator in (("intersection_of", "ObjectIntersectionOf"), ("union_of", "ObjectUnionOf")):
            if kind == "Term" and tag in tags:
                clauses = stanza.all(tag)
                whole = Expr(operator, tuple(self._operand(clause, 1) for clause in clauses))
                qualifiers = tuple(dict.fromkeys(each for clause in clauses for each in clause.qualifiers))
                self._axiom("EquivalentClasses", (iri, whole), clauses[0].place, qualifiers)

    def _expand_xref(self, kind: str, iri: str, name: str, place: Place) -> None:
        """As the header's treat-xrefs-as lines ask (https://owlcollab.github.io/oboformat/doc/obo-syntax.html#4.4.2)."""
        links = _CLASS_LINKS if kind == "Term" else _RELATION_LINKS
        for macro, words in self.macros.get(space_of(name), ()):
            if self.ids.iri(name) == iri or (words and kind != "Term"):
                continue
            other = self._class(name, place) if kind == "Term" else self._relation(name, place)
            one, other = (other, iri) if macro in ("has-subclass", "reverse-genus-differentia") else (iri, other)
            if words:
                filler = other if macro == "relationship" else self._class(words[1], place)
                some = Expr("ObjectSomeValuesFrom", (self._relation(words[0], place), filler))
                other = some if macro == "relationship" else Expr("ObjectIntersectionOf", (other, some))
            is_equivalence = macro.endswith(("equivalent", "differentia"))
            self._axiom(links["equivalent_to" if is_equivalence else "is_a"], (one, other), place)

    def _merged(self, entity: str, old: str, iri: str, place: Place) -> None:
        """An alternative id is that of a term that was merged into this one."""
        if old not in self.with_stanzas:
            self._declare(entity, old, place)
            for tag, value in (("is_obsolete", TRUE), ("replaced_by", iri), ("IAO:0000231", OBO.IAO_0000227)):
                self._tag(old, tag, value, place)

    def _of_term(self, iri: str, clause: Clause) -> bool:
        if clause.tag in _CLASS_LINKS:
            axiom, other = _CLASS_LINKS[clause.tag], self._class(clause.word(), clause.place)
        elif clause.tag == "relationship" and not self._is_annotation(clause):
            axiom, other = "SubClassOf", self._operand(clause, 2)
        else:
            return clause.tag in ("intersection_of", "union_of")
        subject: Part = iri
        if clause.qualifiers and {"gci_relation", "gci_filler"} & (given := dict(clause.qualifiers)).keys():
            if not (given.get("gci_relation") and given.get("gci_filler")):
                raise clause.malformed('EX:1 {gci_relation="part_of", gci_filler="EX:2"}')
            condition = self._restriction(given["gci_relation"], given["gci_filler"], clause._replace(qualifiers=()))
            subject = Expr("ObjectIntersectionOf", (iri, condition))
        self._axiom(axiom, (subject, other), clause.place, clause.qualifiers)
        return True

    def _of_typedef(self, iri: str, clause: Clause) -> bool:
        tag, place = clause.tag, clause.place
        parts: tuple[Part, ...]
        if tag == "is_a" and iri in self.metadata_tags:
            axiom, parts = "SubAnnotationPropertyOf", (iri, self.ids.iri(clause.word("seeAlso")))
        elif tag in _RELATION_LINKS:
            axiom, parts = _RELATION_LINKS[tag], (iri, self._relation(clause.word("part_of"), place))
        elif tag in ("intersection_of", "union_of"):
            other = self._relation(clause.word("part_of"), place)
            axiom, parts = "SubObjectPropertyOf", (iri, other) if tag == "intersection_of" else (other, iri)
            # OWL can say only one direction of this.
            self._tag(iri, tag, Literal(clause.text()), place)
        elif tag in _ENDS:
            axiom, parts = _ENDS[tag], (iri, self._class(clause.word(), place))
        elif tag in CHARACTERISTIC_TAGS and clause.truth():
            axiom, parts = CHARACTERISTIC_TAGS[tag], (iri,)
        elif tag in ("transitive_over", "holds_over_chain", "equivalent_to_chain"):
            own = [iri] if tag == "transitive_over" else []
            names = clause.words(1, 1, "part_of") if own else clause.words(2, 100, "part_of has_part")
            chain = Expr("ObjectPropertyChain", (*own, *(self._relation(name, place) for name in names)))
            axiom, parts = "SubPropertyChainOf", (chain, iri)
            # OWL can say only one direction of this.
            if tag == "equivalent_to_chain":
                self._tag(iri, tag, Literal(clause.text()), place)
        else:
            return False
        self._axiom(axiom, parts, place, clause.qualifiers)
        return True

    def _of_instance(self, iri: str, clause: Clause) -> bool:
        parts: tuple[Part, ...]
        if clause.tag == "instance_of":
            axiom, parts = "ClassAssertion", (self._class(clause.word(), clause.place), iri)
        elif clause.tag == "relationship" and not self._is_annotation(clause):
            relation, other = clause.words(2, 2, "part_of EX:0000001")
            axiom, parts = "ObjectPropertyAssertion", (self._relation(relation, clause.place), iri, self.ids.iri(other))
        else:
            return False
        self._axiom(axiom, parts, clause.place, clause.qualifiers)
        return True

    def _is_annotation(self, relationship: Clause) -> bool:
        return self.ids.iri(relationship.words(2, 3, "part_of EX:0000001")[0]) in self.metadata_tags

    def _operand(self, clause: Clause, least: int) -> Part:
        *relation, filler = clause.words(least, 2, "part_of EX:0000001")
        return self._restriction(relation[0], filler, clause) if relation else self._class(filler, clause.place)

    def _restriction(self, name: str, target: str, clause: Clause) -> Expr:
        relation, given = self._relation(name, clause.place), dict(clause.qualifiers)
        if relation in self.class_level and not given.keys() & LOGICAL_QUALIFIERS:
            return Expr("ObjectHasValue", (relation, self.ids.iri(target)))
        filler = self._class(target, clause.place)
        counts = {key: given[key] for key in COUNT_QUALIFIERS if key in given}
        if not all(map(is_count, counts.values())):
            raise clause.malformed('has_part EX:1 {cardinality="2"}')
        if "0" in (counts.get("cardinality"), counts.get("maxCardinality")):
            return Expr("ObjectAllValuesFrom", (relation, Expr("ObjectComplementOf", (filler,))))
        said = [
            Expr(f"Object{COUNT_QUALIFIERS[key]}Cardinality", (int(n), relation, filler)) for key, n in counts.items()
        ]
        only = given.get("all_only") == "true"
        if given.get("all_some") == "true" or not (said or only):
            said.append(Expr("ObjectSomeValuesFrom", (relation, filler)))
        if only:
            said.append(Expr("ObjectAllValuesFrom", (relation, filler)))
        return said[0] if len(said) == 1 else Expr("ObjectIntersectionOf", tuple(said))

    def _class(self, name: str, place: Place) -> Part:
        if name.endswith(")") and (match := _RESTRICTION.fullmatch(name)):
            return Expr("ObjectSomeValuesFrom", (self._relation(match[1], place), self._class(match[2], place)))
        # An id of the file's own that has no stanza is left undeclared, for the checks to find.
        if space_of(name) not in self.ids.own_spaces:
            self.mentioned.setdefault(self.ids.iri(name), ("Class", place))
        return self.ids.iri(name)

    def _relation(self, name: str, place: Place) -> str:
        self.mentioned.setdefault(self.ids.iri(name), ("ObjectProperty", place))
        return self.ids.iri(name)

    def _declare(self, entity: str, iri: str, place: Place) -> None:
        self.declared.add(iri)
        self._axiom("Declaration", (Expr(entity, (iri,)),), place)

    def _assert(self, subject: str, note: Annotation, place: Place) -> None:
        self.add(Expr("AnnotationAssertion", (note.predicate, subject, note.value)), place, note.annotations)

    def _tag(self, subject: str, tag: str, value: str | Literal, place: Place) -> None:
        self._assert(subject, self.notes.tagged(tag, value, place), place)

    def _axiom(self, name: str, parts: Iterable[Part], place: Place, qualifiers: Qualifiers = ()) -> None:
        notes = [
            self.notes.tagged(key, Literal(text), place) for key, text in qualifiers if key not in LOGICAL_QUALIFIERS
        ]
        self.add(Expr(name, tuple(parts)), place, tuple(notes))
