"""OBO, by the standard mapping to OWL (https://owlcollab.github.io/oboformat/doc/obo-syntax.html#5)."""

import re
from collections.abc import Iterable

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import OBO, is_built_in
from ontopress.formats.owl.constructs import Construct, OwlOntology, Part
from ontopress.formats.owl.functional.reader import parse_functional
from ontopress.formats.owl.obo.annotations import SCOPES, Annotations
from ontopress.formats.owl.obo.identifiers import TAGS, Identifiers, ontology_iri, space_of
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
_CHARACTERISTICS = {
    f"is_{name}": name.title().replace("_", "") + "ObjectProperty"
    for name in ("transitive", "reflexive", "symmetric", "asymmetric", "functional", "inverse_functional")
}
_COUNTS = {"cardinality": "Exact", "minCardinality": "Min", "maxCardinality": "Max"}
_LOGICAL_QUALIFIERS = (*_COUNTS, "all_only", "all_some", "gci_relation", "gci_filler")
# relation(filler), as the OWL API wrote a restriction before version 3.5.
_RESTRICTION = re.compile(r"([^()]+)\(([^()]+:[^()]+)\)")


def read_obo(text: str, place: Place) -> Document:
    return _Reader(text, place).read()


class _Reader:
    def __init__(self, text: str, place: Place) -> None:
        self.header, self.stanzas = read_stanzas(text, place)
        self.ids = Identifiers(self.header, self.stanzas)
        self.notes = Annotations(self.ids, self.header)
        self.triples = Triples(place)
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

    def read(self) -> Document:
        if not self.header.clauses and not self.stanzas:
            return Document(Graph())
        ontology = self._header()
        self.triples.header(ontology)
        for (kind, name), stanza in self.stanzas.items():
            self._stanza(kind, name, stanza)
        # After the stanzas, so that a term is placed at its own.
        for axiom in ontology.axioms:
            self.triples.axiom(axiom)
        self._declare_borrowed()
        return Document(Graph(self.triples.places), self.ids.prefixes)

    def _declare_borrowed(self) -> None:
        """OBO has no way to declare what it only uses."""
        for iri, label in TAGS.values():
            if label and (place := self.notes.properties.get(iri)) and iri not in self.declared:
                self._assert(iri, self.notes.tagged("name", Literal(label), place))
        borrowed = {iri: ("AnnotationProperty", place) for iri, place in self.notes.properties.items()}
        for iri, (entity, place) in (borrowed | self.mentioned).items():
            if iri not in self.declared and not is_built_in(iri):
                self._declare(entity, iri, place)

    def _header(self) -> OwlOntology:
        named = self.header.all("ontology")
        ontology = OwlOntology(self.ids.ontology, line=(named[0].place.line if named else None) or 1)
        for clause in self.header.clauses:
            if clause.tag in ("data-version", "version"):
                ontology.version_iri = self.ids.version_iri(clause.text())
            elif clause.tag in ("import", "typeref"):
                ontology.imports.append(Construct("Import", (ontology_iri(clause.text()),), (), clause.place.line or 0))
            elif clause.tag in ("subsetdef", "synonymtypedef"):
                self._definition(clause)
            elif clause.tag == "owl-axioms":
                self._embedded(clause, ontology)
            elif clause.tag == "id":
                raise OntopressError("this id stands outside any stanza", clause.place, "put a line [Term] before it")
            elif clause.tag not in ("ontology", "idspace"):
                ontology.annotations.append(self.notes.of_clause(clause))
        return ontology

    def _definition(self, clause: Clause) -> None:
        name, *rest = clause.words(1, 2 + (clause.tag == "synonymtypedef"), 'a_name "What it is for"')
        iri, place, parent = self.ids.iri(name), clause.place, self.ids.of_tag(clause.tag)
        self._declare("AnnotationProperty", iri, place)
        self.notes.properties.setdefault(parent, place)
        self._axiom("SubAnnotationPropertyOf", (iri, parent), place, clause.qualifiers)
        for text in rest[:1]:
            self._assert(
                iri, self.notes.tagged("comment" if clause.tag == "subsetdef" else "name", Literal(text), place)
            )
        for scope in rest[1:]:
            if scope not in SCOPES:
                raise clause.malformed('UK "British spelling" EXACT')
            self._assert(iri, self.notes.tagged("scope", self.ids.of_tag(scope), place))

    def _embedded(self, clause: Clause, ontology: OwlOntology) -> None:
        """What OBO cannot say is kept in functional syntax, all on one line."""
        line = clause.place.line or 0
        try:
            embedded, _ = parse_functional(clause.text(), clause.place, None)
        except OntopressError as error:
            cause, _, mend = error.problems[0]
            raise OntopressError(f"in owl-axioms: {cause}", clause.place, mend) from None
        for construct in (*embedded.imports, *embedded.annotations, *embedded.axioms):
            construct.line = line
            ontology.add(construct, clause.place)

    def _stanza(self, kind: str, name: str, stanza: Stanza) -> None:
        iri, place = self.ids.iri(name), stanza.all("id")[0].place
        relation = "AnnotationProperty" if iri in self.metadata_tags else "ObjectProperty"
        entity = {"Term": "Class", "Instance": "NamedIndividual"}.get(kind, relation)
        self._declare(entity, iri, place)
        logical = {"Term": self._of_term, "Typedef": self._of_typedef, "Instance": self._of_instance}[kind]
        for clause in stanza.clauses:
            if not logical(iri, clause):
                self._assert(iri, self.notes.of_clause(clause))
            if clause.tag == "alt_id":
                self._merged(entity, self.ids.iri(clause.text()), iri, clause.place)
        if kind == "Typedef" and name in self.ids.shorthands:
            self._assert(iri, self.notes.tagged("shorthand", Literal(name), place))
        if not stanza.all("namespace") and (default := self.header.first("default-namespace")):
            self._assert(iri, self.notes.tagged("namespace", Literal(default), place))
        for tag, operator in (("intersection_of", "ObjectIntersectionOf"), ("union_of", "ObjectUnionOf")):
            if kind == "Term" and (clauses := stanza.all(tag)):
                whole = Construct(operator, tuple(self._operand(clause, 1) for clause in clauses))
                qualifiers = tuple(dict.fromkeys(each for clause in clauses for each in clause.qualifiers))
                self._axiom("EquivalentClasses", (iri, whole), clauses[0].place, qualifiers)

    def _merged(self, entity: str, old: str, iri: str, place: Place) -> None:
        """An alternative id is that of a term that was merged into this one."""
        if old not in self.with_stanzas:
            self._declare(entity, old, place)
            for tag, value in (("is_obsolete", TRUE), ("replaced_by", iri), ("IAO:0000231", OBO.IAO_0000227)):
                self._assert(old, self.notes.tagged(tag, value, place))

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
            subject = Construct("ObjectIntersectionOf", (iri, condition))
        self._axiom(axiom, (subject, other), clause.place, clause.qualifiers)
        return True

    def _of_typedef(self, iri: str, clause: Clause) -> bool:
        tag, place = clause.tag, clause.place
        parts: tuple[Part, ...]
        if tag == "is_a" and iri in self.metadata_tags:
            axiom, parts = "SubAnnotationPropertyOf", (iri, self.ids.iri(clause.word("seeAlso")))
        elif tag in _RELATION_LINKS:
            axiom, parts = _RELATION_LINKS[tag], (iri, self._relation(clause.word("part_of"), place))
        elif tag in _ENDS:
            axiom, parts = _ENDS[tag], (iri, self._class(clause.word(), place))
        elif tag in _CHARACTERISTICS and clause.truth():
            axiom, parts = _CHARACTERISTICS[tag], (iri,)
        elif tag in ("transitive_over", "holds_over_chain", "equivalent_to_chain"):
            own = [iri] if tag == "transitive_over" else []
            names = clause.words(1, 1, "part_of") if own else clause.words(2, 100, "part_of has_part")
            chain = Construct("ObjectPropertyChain", (*own, *(self._relation(name, place) for name in names)))
            axiom, parts = "SubObjectPropertyOf", (chain, iri)
            # OWL can say only one direction of this.
            if tag == "equivalent_to_chain":
                self._assert(iri, self.notes.tagged(tag, Literal(clause.text()), place))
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

    def _restriction(self, name: str, target: str, clause: Clause) -> Construct:
        relation, given = self._relation(name, clause.place), dict(clause.qualifiers)
        if relation in self.class_level and not given.keys() & _LOGICAL_QUALIFIERS:
            return Construct("ObjectHasValue", (relation, self.ids.iri(target)))
        filler = self._class(target, clause.place)
        counts = {key: given[key] for key in _COUNTS if key in given}
        if not all(count.isascii() and count.isdecimal() and len(count) < 100 for count in counts.values()):
            raise clause.malformed('has_part EX:1 {cardinality="2"}')
        if "0" in (counts.get("cardinality"), counts.get("maxCardinality")):
            return Construct("ObjectAllValuesFrom", (relation, Construct("ObjectComplementOf", (filler,))))
        said = [Construct(f"Object{_COUNTS[key]}Cardinality", (int(n), relation, filler)) for key, n in counts.items()]
        only = given.get("all_only") == "true"
        if given.get("all_some") == "true" or not (said or only):
            said.append(Construct("ObjectSomeValuesFrom", (relation, filler)))
        said += [Construct("ObjectAllValuesFrom", (relation, filler))] * only
        return said[0] if len(said) == 1 else Construct("ObjectIntersectionOf", tuple(said))

    def _class(self, name: str, place: Place) -> Part:
        if name.endswith(")") and (match := _RESTRICTION.fullmatch(name)):
            return Construct("ObjectSomeValuesFrom", (self._relation(match[1], place), self._class(match[2], place)))
        # An id of the file's own that has no stanza is left undeclared, for the checks to find.
        if space_of(name) not in self.ids.own_spaces:
            self.mentioned.setdefault(self.ids.iri(name), ("Class", place))
        return self.ids.iri(name)

    def _relation(self, name: str, place: Place) -> str:
        self.mentioned.setdefault(self.ids.iri(name), ("ObjectProperty", place))
        return self.ids.iri(name)

    def _declare(self, entity: str, iri: str, place: Place) -> None:
        self.declared.add(iri)
        self._axiom("Declaration", (Construct(entity, (iri,)),), place)

    def _assert(self, subject: str, annotation: Construct) -> None:
        predicate, value = annotation.parts
        parts = (predicate, subject, value)
        self.triples.axiom(Construct("AnnotationAssertion", parts, annotation.annotations, annotation.line))

    def _axiom(self, name: str, parts: Iterable[Part], place: Place, qualifiers: Qualifiers = ()) -> None:
        said = tuple(each for each in qualifiers if each[0] not in _LOGICAL_QUALIFIERS)
        self.triples.axiom(Construct(name, tuple(parts), tuple(self.notes.of_qualifiers(said, place)), place.line or 0))
