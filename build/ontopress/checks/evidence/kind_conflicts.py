"""Terms that are declared as one kind of thing and used as another."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ontopress.checks.evidence.mentions import Mentions
from ontopress.checks.evidence.undeclared import is_standard
from ontopress.formats.graph import Literal, Node, Triple
from ontopress.formats.graph.names import FACETS, OWL, RDF, RDFS, is_built_in
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.kinds import DECLARATIONS, OWL_PROPERTY_KINDS, Kind, built_in_kind
from ontopress.model.findings import Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed, quoted

_OBJECT, _DATA, _ANNOTATION = Kind.OBJECT_PROPERTY, Kind.DATATYPE_PROPERTY, Kind.ANNOTATION_PROPERTY


class _Slot(NamedTuple):
    """A position in a statement: the kinds that fit it, and what to call them."""

    kinds: frozenset[Kind]
    name: str


_CLASS = _Slot(frozenset({Kind.CLASS}), "a class")
_DATATYPE = _Slot(frozenset({Kind.DATATYPE}), "a datatype")
_CLASS_OR_DATATYPE = _Slot(_CLASS.kinds | _DATATYPE.kinds, "a class or a datatype")
_PROPERTY = _Slot(OWL_PROPERTY_KINDS | {Kind.PROPERTY}, "a property")
_LOGICAL_PROPERTY = _Slot(_PROPERTY.kinds - {_ANNOTATION}, "an object or a datatype property")
_OBJECT_PROPERTY = _Slot(frozenset({_OBJECT, Kind.PROPERTY}), "an object property")

_FILLERS = OWL.all("someValuesFrom allValuesFrom onClass onDataRange")
# What the subject and the value of each predicate must be.
_SLOTS: dict[str, tuple[_Slot | None, _Slot]] = {
    RDF.type: (None, _CLASS),
    RDFS.subClassOf: (_CLASS_OR_DATATYPE, _CLASS_OR_DATATYPE),
    OWL.equivalentClass: (_CLASS_OR_DATATYPE, _CLASS_OR_DATATYPE),
    OWL.disjointWith: (_CLASS, _CLASS),
    OWL.complementOf: (_CLASS_OR_DATATYPE, _CLASS_OR_DATATYPE),
    RDFS.subPropertyOf: (_PROPERTY, _PROPERTY),
    OWL.equivalentProperty: (_PROPERTY, _PROPERTY),
    OWL.propertyDisjointWith: (_LOGICAL_PROPERTY, _LOGICAL_PROPERTY),
    OWL.inverseOf: (_OBJECT_PROPERTY, _OBJECT_PROPERTY),
    RDFS.domain: (_PROPERTY, _CLASS),
    RDFS.range: (_PROPERTY, _CLASS_OR_DATATYPE),
    OWL.onProperty: (None, _LOGICAL_PROPERTY),
    OWL.onDatatype: (None, _DATATYPE),
    **dict.fromkeys(_FILLERS, (None, _CLASS_OR_DATATYPE)),
}
# The same, where the value is a list.
_LIST_SLOTS: dict[str, tuple[_Slot, _Slot]] = {
    **dict.fromkeys(OWL.all("unionOf intersectionOf"), (_CLASS_OR_DATATYPE, _CLASS_OR_DATATYPE)),
    OWL.disjointUnionOf: (_CLASS, _CLASS),
    OWL.hasKey: (_CLASS, _LOGICAL_PROPERTY),
    OWL.propertyChainAxiom: (_OBJECT_PROPERTY, _OBJECT_PROPERTY),
}
_MEMBER_SLOTS = {OWL.AllDisjointClasses: _CLASS, OWL.AllDisjointProperties: _LOGICAL_PROPERTY}
_LINKS = {
    RDFS.subPropertyOf: "a sub-property of",
    OWL.equivalentProperty: "equivalent to",
    OWL.propertyDisjointWith: "disjoint with",
}
_EQUIVALENCES = OWL.all("equivalentClass equivalentProperty")


class KindConflict(NamedTuple):
    """A grave one is a mistake of the ontology's own. The others are sound RDF, or borrowed, but outside OWL 2 DL."""

    finding: Finding
    is_grave: bool

    def softened(self) -> "KindConflict":
        return self._replace(finding=replace(self.finding, severity=Severity.WARNING))


def kind_conflicts(ontology: Ontology) -> list[KindConflict]:
    judge = _KindJudge(ontology)
    found = [*judge.declarations(), *judge.positions(), *judge.links(), *judge.ranges(), *judge.values()]
    return list(dict.fromkeys(found))


class _KindJudge:
    def __init__(self, ontology: Ontology) -> None:
        self.ontology, self.graph, self.name = ontology, ontology.graph, ontology.curie
        self.mentions = ontology.graph.view(Mentions)
        self.kinds = cache(self._kinds)

    def _kinds(self, iri: Node) -> frozenset[Kind]:
        """Empty where the ontology does not tell."""
        if not isinstance(iri, str):
            return frozenset()
        if iri in FACETS:
            return frozenset({Kind.PROPERTY})
        if kind := built_in_kind(iri):
            return frozenset({kind})
        if is_built_in(iri):
            known = Kind.CLASS if local_name(iri)[0].isupper() else Kind.PROPERTY
            return frozenset({known} if is_standard(iri) and iri not in (RDF.nil, RDFS.Resource) else ())
        kinds, types = self.ontology.declared.get(iri, frozenset()), self.graph.linked(iri, RDF.type)
        if kinds == {Kind.INDIVIDUAL}:
            # The instances of a metaclass are classes or properties, and another vocabulary's class may be one.
            above = {each for type_ in types for each in self.ontology.ancestors(type_)}
            above -= {OWL.NamedIndividual, OWL.Thing, RDFS.Resource}
            return kinds if all(map(self.ontology.owns, above)) else frozenset()
        # In RDFS a datatype is a class under another datatype.
        above = set(self.ontology.ancestors(iri) if Kind.CLASS in kinds and OWL.Class not in types else ())
        return kinds | {Kind.DATATYPE} if any(map(self.ontology.roles.is_data_range, above)) else kinds

    def role(self, node: Node) -> Kind | None:
        """The one kind of OWL property that the node is declared as."""
        roles = self.kinds(node) & OWL_PROPERTY_KINDS
        return next(iter(roles)) if len(roles) == 1 else None

    def described(self, iri: str) -> str:
        return f"the {next(kind for kind in Kind if kind in self.kinds(iri))} {self.name(iri)}"

    def conflict(self, triple: Triple, about: list[Node], message: str, mend: str, grave: bool = True) -> KindConflict:
        names = list(dict.fromkeys(each for each in (self.mentions.owner(triple[0]), *about) if isinstance(each, str)))
        finding = Finding(next(iter(names), None), message, mend, self.graph.place(triple), tuple(names[1:]))
        return KindConflict(finding, grave and any(map(self.ontology.owns, names)))

    def declarations(self) -> Iterator[KindConflict]:
        for iri, kinds in self.ontology.declared.items():
            for rivals in (OWL_PROPERTY_KINDS, _CLASS_OR_DATATYPE.kinds):
                if len(kinds & rivals) > 1:
                    types = [each for each in self.graph.linked(iri, RDF.type) if DECLARATIONS.get(each) in rivals]
                    last = iri, RDF.type, types[-1]
                    message = f"{self.name(iri)} is declared as {listed(map(self.name, types))}, so it would be "
                    message += listed(kind.with_article for kind in sorted(kinds & rivals)) + " at once"
                    if set(types) == {OWL.DatatypeProperty, OWL.InverseFunctionalProperty}:
                        yield self.conflict(last, [], message, "make it a key of its class with owl:hasKey", False)
                    else:
                        conflict = self.conflict(last, [], message, "keep one kind, or make it two terms")
                        # OWL 1 allowed this, and PROV-O does it on purpose.
                        yield conflict.softened() if len(kinds & rivals - {_ANNOTATION}) == 1 else conflict

    def positions(self) -> Iterator[KindConflict]:
        for triple, node, slot, position in self._slots():
            if isinstance(node, Literal) or (isinstance(node, str) and self._misfits(node, slot)):
                yield from self._misfit(triple, node, slot, position)

    def _misfits(self, iri: str, slot: _Slot) -> bool:
        return bool(kinds := self.kinds(iri)) and kinds.isdisjoint(slot.kinds)

    def _slots(self) -> Iterator[tuple[Triple, Node, _Slot, str]]:
        """Each node that must be of some kind, with its statement, what fits there, and its position in words."""
        graph = self.graph
        for predicate, (for_subject, for_value) in (*_SLOTS.items(), *_LIST_SLOTS.items()):
            as_subject, as_value = f"the subject of {self.name(predicate)}", f"a value of {self.name(predicate)}"
            links_classes = predicate in (RDFS.subClassOf, OWL.equivalentClass)
            for triple in graph.using(predicate):
                subject, _, value = triple
                if for_subject:
                    yield triple, subject, for_subject, as_subject
                slot = _CLASS if links_classes and self.kinds(subject) == _CLASS.kinds else for_value
                for each in graph.members(value) or () if predicate in _LIST_SLOTS else (value,):
                    yield triple, each, slot, as_value
        for triple in graph.using(OWL.members):
            for type_ in filter(_MEMBER_SLOTS.__contains__, graph.linked(triple[0], RDF.type)):
                for member in graph.members(triple[2]) or ():
                    yield triple, member, _MEMBER_SLOTS[type_], f"in {self.name(type_)}"
        for predicate in graph.predicates:
            yield next(graph.using(predicate)), predicate, _PROPERTY, "a predicate"

    def _misfit(self, triple: Triple, node: str | Literal, slot: _Slot, position: str) -> Iterator[KindConflict]:
        kinds = self.kinds(node)
        owner = self.mentions.owner(triple[0])
        where = f"{position}{f' on {self.name(owner)}' if owner and owner != node else ''}, which must be {slot.name}"
        if isinstance(node, str):
            mend = f"name {slot.name} there, or declare {self.name(node)} as one"
            # An annotation property in an axiom, or an individual or datatype as a class, still means something in RDF.
            is_sound = (_ANNOTATION in kinds and Kind.PROPERTY in slot.kinds) or (
                kinds == {Kind.INDIVIDUAL} and OWL.NamedIndividual not in self.graph.objects(node, RDF.type)
            )
            is_sound |= triple[1] == RDF.type and Kind.DATATYPE in kinds
            conflict = self.conflict(triple, [node], f"{self.described(node)} is {where}", mend, not is_sound)
            if self._is_owl(owner) or self._is_owl(node):
                yield conflict
            elif not is_sound:
                # RDFS does not keep classes and properties apart, so its vocabularies map with either equivalence.
                is_mapping = triple[1] in _EQUIVALENCES and not all(map(self.ontology.owns, triple[::2]))
                yield conflict.softened() if is_mapping else conflict
        else:
            message = f"the text {quoted(node.text)} is {where}"
            yield self.conflict(triple, [], message, "write the term's IRI or prefixed name, without quotes")

    def _is_owl(self, iri: str | None) -> bool:
        return iri is None or any(each in OWL for each in self.graph.objects(iri, RDF.type))

    def links(self) -> Iterator[KindConflict]:
        for triple in self.graph.using(*_LINKS):
            one, predicate, other = triple
            if not isinstance(one, str) or not isinstance(other, str):
                continue
            roles, link = {self.role(one), self.role(other)}, _LINKS[predicate]
            if len(roles) == 2 and None not in roles:
                message = f"{self.described(one)} is {link} {self.described(other)}"
                mend = "declare both as the same kind of property, or remove the link"
                yield self.conflict(triple, [other], message, mend, _ANNOTATION not in roles)
            elif len(roles) == 2 and (self._is_owl(one) or self._is_owl(other)):
                declared, open_ = (one, other) if self.role(one) else (other, one)
                taken_as = self.ontology.roles.of(open_)
                if len(taken_as) == 1 and self.role(declared) not in taken_as and not self.kinds(open_) & _CLASS.kinds:
                    message = f"{self.name(one)} is {link} {self.name(other)}, but {self.name(declared)} is "
                    message += f"{min(self.ontology.roles.of(declared)).with_article} and {self.name(open_)} "
                    message += f"is used elsewhere as {min(taken_as).with_article}"
                    mend = f"link {self.name(open_)} to one kind of property only; skos:broadMatch suits the others"
                    yield self.conflict(triple, [other], message, mend, False)

    def ranges(self) -> Iterator[KindConflict]:
        """The classes or datatypes that a property's range or restriction names must suit its kind."""
        pairs = [(triple[0], triple) for triple in self.graph.using(RDFS.range)]
        for triple in self.graph.using(*_FILLERS):
            pairs += [(each, triple) for each in self.graph.linked(triple[0], OWL.onProperty)]
        for property_, triple in pairs:
            role = self.role(property_)
            if not isinstance(property_, str) or role not in (_OBJECT, _DATA):
                continue
            wrong, wanted, other = (Kind.DATATYPE, Kind.CLASS, _DATA)
            if role is _DATA:
                wrong, wanted, other = Kind.CLASS, Kind.DATATYPE, _OBJECT
            how = "has in its range" if triple[1] == RDFS.range else "is restricted to"
            mend = f"name {wanted.with_article} there, or declare {self.name(property_)} as {other.with_article}"
            for member in self.graph.members(self.graph.value(triple[2], OWL.unionOf)) or [triple[2]]:
                if self._is_only(member, wrong, wanted):
                    what = f"the {wrong} {self.name(member)}" if isinstance(member, str) else f"an unnamed {wrong}"
                    yield self.conflict(triple, [property_, member], f"{self.described(property_)} {how} {what}", mend)

    def _is_only(self, node: Node, kind: Kind, rival: Kind) -> bool:
        if isinstance(node, str):
            return kind in self.kinds(node) and rival not in self.kinds(node)
        if kind is Kind.CLASS:
            return OWL.onProperty in self.graph.about(node)
        return not isinstance(node, Literal) and self.ontology.roles.is_data_range(node)

    def values(self) -> Iterator[KindConflict]:
        """An object property's values are resources, and a datatype property's are literals."""
        logical = [each for each in self.graph.predicates if self.role(each) in (_OBJECT, _DATA)]
        pairs = [(triple[1], triple) for triple in self.graph.using(*logical)]
        for triple in self.graph.using(OWL.hasValue):
            pairs += [(each, triple) for each in self.graph.linked(triple[0], OWL.onProperty)]
        for property_, triple in pairs:
            value = triple[2]
            if self.role(property_) is not (_OBJECT if isinstance(value, Literal) else _DATA):
                continue
            owner, given = self.mentions.owner(triple[0]), f"{self.described(property_)} is given"
            on = f" on {self.name(owner)}" if owner else ""
            if isinstance(value, Literal):
                message, mend = f"{given} the text {quoted(value.text)}{on}", "write an IRI, or use a datatype property"
            else:
                message = f"{given} {self.ontology.words(value)}{on}, which is not a literal"
                mend = "write a literal in quotes, or use an object property"
            conflict = self.conflict(triple, [property_], message, mend, self.ontology.owns(property_))
            # Said of the ontology or of a class, it is read as an annotation, which may have any value.
            is_annotation = owner == self.ontology.iri or (
                triple[1] == property_ and self.kinds(triple[0]) - {Kind.INDIVIDUAL}
            )
            yield conflict.softened() if is_annotation else conflict
