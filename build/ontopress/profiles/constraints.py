"""What an ontology asks of instance data. The shapes, `validate` and the check of paths all read it from here."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from ontopress.formats.graph.names import OWL, RDFS, is_built_in
from ontopress.model.kinds import Kind
from ontopress.model.logic.expressions import Expr, Part, alternatives, conjuncts
from ontopress.model.ontology import Ontology

# Classes or datatypes, any one of which will do.
Choice = tuple[str, ...]

_ANYTHING = (OWL.Thing, RDFS.Resource, RDFS.Literal)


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
        self._children: defaultdict[str, list[str]] = defaultdict(list)
        # For each member of a union, the classes that the union covers.
        self._covers: defaultdict[str, list[tuple[str, frozenset[str]]]] = defaultdict(list)
        # For a class defined by more than names, the named classes that its members are drawn from.
        self._drawn_from: dict[str, list[str]] = {}
        self._disjoint: set[Choice] = set()
        self._below: dict[Choice, frozenset[str]] = {}
        self._accepted: dict[Choice, frozenset[str]] = {}
        self._usages: dict[str, Usage] = {}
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
        if choice not in self._below:
            found, pending = set(choice), list(choice)
            while pending:
                current = pending.pop()
                if current not in self._children and current not in self._covers:
                    continue
                covered = [whole for whole, parts in self._covers.get(current, ()) if parts <= found]
                new = {*self._children.get(current, ()), *covered} - found
                found |= new
                pending += new
            self._below[choice] = frozenset(found)
        return self._below[choice]

    def own_below(self, name: str) -> frozenset[str]:
        """Leaves out other vocabularies' equivalents, so that their records are not held to this ontology's rules."""
        return frozenset(each for each in self.below((name,)) if each == name or self.ontology.owns(each))

    def accepted(self, choice: Choice) -> frozenset[str]:
        """The classes that fit the choice, and those of which the stated axioms cannot tell."""
        if choice not in self._accepted:
            names = list(choice)
            for name in names:
                wider = self._drawn_from.get(name, [])
                names += [each for each in wider if each not in names]
            if OWL.Thing in names:
                names += self.classes
            elif not all(self.ontology.owns(name) or name in self.classes for name in names):
                # The hierarchy of another vocabulary is unknown, so any of its classes may lie under the named one.
                names += [each for each in self._children if not self.ontology.owns(each) and not is_built_in(each)]
            self._accepted[choice] = self.below(tuple(names))
        return self._accepted[choice]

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

    def usage(self, iri: str) -> Usage:
        if iri not in self._usages:
            self._usages[iri] = Usage() if is_built_in(iri) else self._usage(iri)
        return self._usages[iri]

    @cached_property
    def usages(self) -> Mapping[str, Usage]:
        """Every property of which something is asked, borrowed ones included."""
        stated = (subject for subject, _, _ in self.ontology.graph.using(RDFS.domain, RDFS.range))
        declared = (iri for iri, kinds in self.ontology.declared.items() if any(kind.is_property for kind in kinds))
        iris = sorted({iri for iri in (*stated, *declared) if isinstance(iri, str)})
        return {iri: usage for iri in iris if (usage := self.usage(iri)) != Usage()}

    def _usage(self, iri: str) -> Usage:
        domains, ranges = self._stated(iri, RDFS.domain), self._stated(iri, RDFS.range)
        if any(self._is_slip(member) for range_ in ranges for member in alternatives(range_)):
            return Usage(self._choices(domains))
        takes = self._takes(iri, ranges)
        wanted = [each for each in ranges if self._is_datatype(each) == (takes is Takes.LITERAL)]
        return Usage(self._choices(domains), self._choices(wanted), takes)

    def _stated(self, iri: str, predicate: str) -> list[Part]:
        """The property's own domains or ranges; failing those, its inverse's, or its nearest parents'."""
        opposite = RDFS.range if predicate == RDFS.domain else RDFS.domain
        level, seen = [iri], {iri}
        while level:
            terms = [self.ontology.term(each) for each in level]
            found = [each for term in terms for each in self.ontology.expressions(term.iri, predicate)] or [
                each for term in terms for other in term.inverses for each in self.ontology.expressions(other, opposite)
            ]
            if found:
                return [part for each in found for part in conjuncts(each)]
            level = sorted({each for term in terms for each in (*term.parents, *term.equivalents)} - seen)
            seen.update(level)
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
        usable = (each for each in choices if each and not any(n in _ANYTHING or self._is_slip(n) for n in each))
        return tuple(sorted(set(usable)))

    def _learn(self, axiom: Expr) -> None:
        if axiom.op == "SubClassOf":
            self._learn_inclusion(*axiom.args)
        elif axiom.op == "EquivalentClasses":
            self._learn_equivalence(*axiom.args)
        elif axiom.op == "DisjointUnion":
            self._learn_equivalence(axiom.args[0], Expr("ObjectUnionOf", axiom.args[1:]))
            self._learn_disjointness(axiom.args[1:])
        elif axiom.op == "DisjointClasses":
            self._learn_disjointness(axiom.args)

    def _learn_equivalence(self, one: Part, other: Part) -> None:
        for name, definition in ((one, other), (other, one)):
            self._learn_inclusion(name, definition)
            if isinstance(name, str) and not _names(alternatives(definition)):
                named = [each for each in conjuncts(definition) if isinstance(each, str)]
                self._drawn_from.setdefault(name, []).extend(named or [OWL.Thing])

    def _learn_inclusion(self, narrower: Part, broader: Part) -> None:
        for child in (each for each in alternatives(narrower) if isinstance(each, str)):
            for parent in conjuncts(broader):
                if isinstance(parent, str):
                    self._children[parent].append(child)
                elif isinstance(parent, Expr) and parent.op == "ObjectComplementOf":
                    self._learn_disjointness((child, parent.args[0]))
                else:
                    for member in (union := frozenset(_names(alternatives(parent)))):
                        self._covers[member].append((child, union))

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
