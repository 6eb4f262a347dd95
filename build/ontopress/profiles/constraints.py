"""What an ontology asks of instance data. The shapes, `validate` and the check of paths all read it from here."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from functools import cache, cached_property
from itertools import chain
from typing import NamedTuple

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD, is_built_in
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.axioms import Expr, Part, alternatives, conjuncts
from ontopress.formats.owl.kinds import Kind
from ontopress.model.hierarchy import reached
from ontopress.model.lexical_forms import mend_for
from ontopress.model.ontology import Ontology
from ontopress.model.subsumption import ANYTHING, Subsumption, inclusions
from ontopress.phrases import listed

# Classes or datatypes, any one of which will do.
Choice = tuple[str, ...]


class Takes(Enum):
    LITERAL = auto()
    RESOURCE = auto()
    EITHER = auto()


class Usage(NamedTuple):
    """How a property is used. Every choice must be met. The ranges of a literal are datatypes."""

    domains: tuple[Choice, ...] = ()
    ranges: tuple[Choice, ...] = ()
    takes: Takes = Takes.EITHER


class Schema:
    """Reads stated axioms only, so that it is the same with and without the reasoner and the upstream copies."""

    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology
        self._subsumption = Subsumption(ontology)
        # For a class defined by more than names, the named classes that its members are drawn from.
        self._drawn_from: dict[str, list[str]] = {}
        self._disjoint: set[Choice] = set()
        self.accepted, self.usage = cache(self._accepted), cache(self._usage)
        for axiom in ontology.class_axioms:
            self._learn(axiom.expr)

    @cached_property
    def classes(self) -> frozenset[str]:
        """The classes whose place is known: the own ones, and those stated to be equivalent to or under one.

        A deprecated class has often lost its parents, which says nothing against its members.
        """
        terms = (term for term in self.ontology.terms.values() if term.iri not in self.ontology.implied)
        return self.below(tuple(term.iri for term in terms if Kind.CLASS in term.kinds and not term.deprecated))

    @property
    def disjoint_groups(self) -> Sequence[Choice]:
        return sorted(self._disjoint)

    def below(self, choice: Choice) -> frozenset[str]:
        """The classes, with all their equivalents and sub-classes."""
        return self._subsumption.below(choice)

    def own_below(self, name: str) -> frozenset[str]:
        """Leaves out other vocabularies' equivalents, so that their records are not held to this ontology's rules."""
        return frozenset(each for each in self.below((name,)) if each == name or self.ontology.owns(each))

    def _accepted(self, choice: Choice) -> frozenset[str]:
        """The classes that fit the choice, and those of which the stated axioms cannot tell."""
        names = reached(choice, self._drawn_from)
        if OWL.Thing in names:
            names |= self.classes
        elif not all(self.ontology.owns(name) or name in self.classes for name in names):
            # The hierarchy of another vocabulary is unknown, so any of its classes may lie under the named one.
            parents = self._subsumption.hierarchy.children
            names |= {each for each in parents if not self.ontology.owns(each) and not is_built_in(each)}
        return self.below(tuple(sorted(names)))

    def fits(self, types: Iterable[str], choice: Choice) -> bool:
        """Only a resource with a class whose place is known can fail to fit."""
        return self.classes.isdisjoint(types) or not self.accepted(choice).isdisjoint(types)

    def clashes(self, types: Iterable[str]) -> list[dict[str, str]]:
        """For each group of disjoint classes that the types have several of, those classes with a type under each."""
        found: dict[Choice, dict[str, str]] = {}
        for each in types:
            for group, member in self._memberships.get(each, ()):
                found.setdefault(group, {}).setdefault(member, each)
        # Parents and children may both be declared disjoint, which is still one mistake.
        return list({frozenset(clash.values()): clash for clash in found.values() if len(clash) > 1}.values())

    @cached_property
    def _memberships(self) -> Mapping[str, Sequence[tuple[Choice, str]]]:
        found: defaultdict[str, list[tuple[Choice, str]]] = defaultdict(list)
        for group in self.disjoint_groups:
            for member in group:
                for each in self.own_below(member):
                    found[each].append((group, member))
        return found

    @cached_property
    def usages(self) -> Mapping[str, Usage]:
        """Every property of which something is asked, borrowed ones included."""
        stated = (subject for subject, _, _ in self.ontology.graph.using(RDFS.domain, RDFS.range))
        declared = (iri for iri, kinds in self.ontology.declared.items() if any(kind.is_property for kind in kinds))
        iris = sorted({iri for iri in (*stated, *declared) if isinstance(iri, str)})
        return {iri: usage for iri in iris if (usage := self.usage(iri)) != Usage()}

    def _usage(self, iri: str) -> Usage:
        if is_built_in(iri):
            return Usage()
        domains, ranges = self._stated(iri, RDFS.domain), self._stated(iri, RDFS.range)
        if any(self._is_slip(member) for range_ in ranges for member in alternatives(range_)):
            return Usage(self._choices(domains))
        takes = self._takes(iri, ranges)
        wanted = [each for each in ranges if self._is_datatype(each) == (takes is Takes.LITERAL)]
        return Usage(self._choices(domains), self._choices(wanted), takes)

    def _stated(self, iri: str, predicate: str) -> list[Part]:
        """The property's own domains or ranges; failing those, its inverse's, or its nearest parents'."""
        opposite = RDFS.range if predicate == RDFS.domain else RDFS.domain
        for level in chain([[iri]], self.ontology.hierarchy.generations(iri)):
            terms = [self.ontology.term(each) for each in level]
            found = [each for term in terms for each in self.ontology.expressions(term.iri, predicate)] or [
                each for term in terms for other in term.inverses for each in self.ontology.expressions(other, opposite)
            ]
            if found:
                return [part for each in found for part in conjuncts(each)]
        return []

    def _takes(self, iri: str, ranges: list[Part]) -> Takes:
        kinds = self.ontology.term(iri).kinds & {Kind.OBJECT_PROPERTY, Kind.DATATYPE_PROPERTY}
        literal = {kind is Kind.DATATYPE_PROPERTY for kind in kinds} or {
            self._is_datatype(member) for each in ranges for member in alternatives(each) if member != RDFS.Resource
        }
        if len(literal) != 1:
            return Takes.EITHER
        return Takes.LITERAL if True in literal else Takes.RESOURCE

    def _is_datatype(self, part: Part) -> bool:
        if isinstance(part, Expr):
            return part.op.startswith("Data") and not part.op.endswith(("From", "Value", "Cardinality"))
        return isinstance(part, str) and self.ontology.roles.is_data_range(part)

    def _is_slip(self, part: Part) -> bool:
        """A name that the vocabulary uses without declaring it is its own fault, and no record's."""
        return isinstance(part, str) and self.ontology.owns(part) and part not in self.ontology.declared

    def _choices(self, parts: Iterable[Part]) -> tuple[Choice, ...]:
        choices = (_names(alternatives(part)) for part in parts)
        usable = (each for each in choices if each and not any(n in ANYTHING or self._is_slip(n) for n in each))
        return tuple(sorted(set(usable)))

    def _learn(self, axiom: Expr) -> None:
        if axiom.op in ("DisjointClasses", "DisjointUnion"):
            self._learn_disjointness(axiom.args[1:] if axiom.op == "DisjointUnion" else axiom.args)
        for narrower, wider in inclusions(axiom):
            if axiom.op != "SubClassOf" and isinstance(narrower, str) and not _names(alternatives(wider)):
                named = [each for each in conjuncts(wider) if isinstance(each, str)]
                self._drawn_from.setdefault(narrower, []).extend(named or [OWL.Thing])
            for part in conjuncts(wider):
                if isinstance(part, Expr) and part.op == "ObjectComplementOf":
                    self._learn_disjointness((narrower, part.args[0]))

    def _learn_disjointness(self, parts: Sequence[Part]) -> None:
        if len(parts) == 2:
            groups = [(one, other) for one in alternatives(parts[0]) for other in alternatives(parts[1])]
            self._disjoint.update(names for group in groups if len(names := _names(group)) == 2)
        elif len(names := _names([part for part in parts if isinstance(part, str)])) > 1:
            self._disjoint.add(names)


def _names(parts: Sequence[Part]) -> Choice:
    """Empty unless every part is a name."""
    names = [part for part in parts if isinstance(part, str)]
    return tuple(sorted(set(names))) if len(names) == len(parts) else ()


_INTEGERS = XSD.all(
    "integer long int short byte nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger "
    "unsignedLong unsignedInt unsignedShort unsignedByte"
)
_DECIMALS = (XSD.decimal, *_INTEGERS)
_STRINGS = XSD.all("string normalizedString token language Name NCName NMTOKEN")
# The datatypes of a family share their values: Turtle's bare 5 is an xsd:integer, and fits xsd:positiveInteger.
_FAMILIES = {
    **dict.fromkeys(_INTEGERS, _INTEGERS),
    **dict.fromkeys(_STRINGS, _STRINGS),
    **dict.fromkeys((XSD.decimal, OWL.rational, OWL.real), _DECIMALS),
    XSD.dateTime: (XSD.dateTime, XSD.dateTimeStamp),
    XSD.duration: XSD.all("duration dayTimeDuration yearMonthDuration"),
    RDF.PlainLiteral: (*_STRINGS, RDF.langString),
}
# The least and the greatest value.
SIGNS = {
    XSD.nonNegativeInteger: ("0", None),
    XSD.positiveInteger: ("1", None),
    XSD.nonPositiveInteger: (None, "0"),
    XSD.negativeInteger: (None, "-1"),
}


def is_judged(choice: Choice) -> bool:
    """Any literal will do for a datatype that the ontology defines itself."""
    return all(name in XSD or name in RDF or name in OWL for name in choice)


def family_of(datatype: str) -> list[str]:
    return sorted({datatype, *_FAMILIES.get(datatype, ())})


def datatype_of(literal: Literal) -> str:
    return literal.datatype or (RDF.langString if literal.language else XSD.string)


def is_akin(literal: Literal, choice: Choice) -> bool:
    return any(datatype_of(literal) in family_of(name) for name in choice)


def value_mend(literal: Literal, choice: Choice) -> str | None:
    """For a literal that is akin to the choice: how to mend it, if its text is no value of any of the datatypes."""
    akin = (name for name in choice if is_akin(literal, (name,)))
    mends = [
        mend_for(literal) or (mend_for(Literal(literal.text, "", name)) if name in SIGNS else None) for name in akin
    ]
    return mends[0] if all(mends) else None


def is_plain(datatype: str) -> bool:
    return datatype in (XSD.string, RDF.langString, RDF.PlainLiteral)


def any_of(choices: Iterable[Choice], prefixes: Prefixes) -> str:
    return ", and also ".join(listed(map(prefixes.curie, choice), "or", whole=True) for choice in choices)
