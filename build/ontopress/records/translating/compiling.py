"""From the mappings, the domains and ranges and `[translate]` to the rules of one direction."""

from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from itertools import product

from ontopress.formats.graph import Blank
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.axioms import Expr, Part
from ontopress.formats.owl.kinds import Kind
from ontopress.model.hierarchy import reached
from ontopress.model.mappings import SAME
from ontopress.phrases import listed
from ontopress.profiles.constraints import Choice, Takes, is_judged
from ontopress.records.translating.candidates import Candidates, Offer
from ontopress.records.translating.compiled_rules import (
    ClassRule,
    End,
    How,
    Option,
    Placed,
    PropertyRule,
    Rules,
    Split,
    Typing,
    against,
)
from ontopress.records.translating.directions import Direction


def compile_rules(direction: Direction) -> Rules:
    return _Compiler(direction).rules()


class _Compiler:
    def __init__(self, direction: Direction) -> None:
        self._direction, self._exclusions = direction, Exclusions(direction)
        self._classes, self._properties = Candidates(direction, True), Candidates(direction, False)
        self._curie = direction.vocabularies.ontology.curie
        self._options_of = cache(self._options)

    def rules(self) -> Rules:
        direction = self._direction
        is_source, target = direction.sources.has, direction.target
        declared = direction.declarations.splits
        splits = tuple(s for s in declared if is_source(s.whole) and direction.is_target(s.parts[0].class_))
        joins = tuple(s for s in declared if is_source(s.parts[0].class_) and direction.is_target(s.whole))
        properties = {
            iri: rule for iri in self._properties.terms if (rule := self._property_rule(iri)) != PropertyRule()
        }
        choices = {
            choice
            for rule in properties.values()
            for option in rule.options
            for choice in (*option.subject.choices, *option.value.choices)
        }
        known = frozenset(iri for iri in target.classes if not is_source(iri))
        marked = sorted(known | (direction.source.classes if direction.is_inward else frozenset()))
        return Rules(
            direction.name,
            direction.vocabularies.ontology.prefixes.namespaces,
            direction.sources,
            joins,
            splits,
            *self._split_triggers(splits, [iri for iri, rule in properties.items() if rule.options]),
            classes={None: self._class_rules(None)} | dict(enumerate(map(self._class_rules, splits))),
            properties=properties,
            values=dict(self._values()),
            known=known,
            accepted={
                each: frozenset(i for i in target.accepted(each) if not is_source(i)) for each in sorted(choices)
            },
            marks={iri: marks for iri in marked if (marks := self._exclusions.of_class(iri))},
            opposed=self._exclusions.opposed,
        )

    def _split_triggers(
        self, splits: tuple[Split, ...], properties: list[str]
    ) -> tuple[dict[str, int], dict[str, int], dict[str, int]]:
        source = self._direction.source
        by_class: dict[str, int] = {}
        by_subject: dict[str, int] = {}
        by_value: dict[str, int] = {}
        for number, split in enumerate(splits):
            below = set(filter(self._direction.sources.has, source.below((split.whole,))))
            for iri in sorted(below):
                by_class.setdefault(iri, number)
            # Working out a domain is slow, and a vocabulary may have thousands of properties with no part in this.
            graph = source.ontology.graph
            stating: set[object] = {
                s for s, _, o in graph.using(RDFS.domain, RDFS.range) if o in below or isinstance(o, Blank)
            }
            stating |= {end for s, _, o in graph.using(OWL.inverseOf) if {s, o} & stating for end in (s, o)}
            for iri in (each for each in properties if not stating.isdisjoint(source.ontology.ancestors(each))):
                usage = source.usage(iri)
                for table, choices in ((by_subject, usage.domains), (by_value, usage.ranges)):
                    if any(map(below.issuperset, choices)):
                        table.setdefault(iri, number)
        return by_class, by_subject, by_value

    def _class_rules(self, split: Split | None) -> dict[str, ClassRule]:
        rules = {iri: self._class_rule(iri, split) for iri in self._classes.terms}
        if split:
            rules[split.whole] = ClassRule(self._sure_classes(split.whole, split))
        return {iri: rule for iri, rule in sorted(rules.items()) if rule != ClassRule()}

    def _class_rule(self, iri: str, split: Split | None) -> ClassRule:
        offer = self._classes.offers.get(iri, Offer())
        if offer.sure:
            return ClassRule(self._sure_classes(iri, split), offer.sure[0][1])
        parents = [] if offer.is_named else self._classes.parents(iri, frozenset([split.whole] if split else []))
        inherited = tuple(sorted({each for parent in parents for each in self._sure_classes(parent, split)}))
        if offer.narrower:
            reason = f"its other classes do not single out one of the narrower {self._classes.names(offer.narrower)}"
        else:
            reason = offer.reason or (self._only_parent(parents) if parents else "")
        return ClassRule(
            (), How.NARROWED if offer.narrower else How.SAME, self._placed(offer.narrower, split), inherited, reason
        )

    def _sure_classes(self, iri: str, split: Split | None) -> tuple[Placed, ...]:
        if split and iri == split.whole:
            return tuple(enumerate(part.class_ for part in split.parts))
        offer = self._classes.offers[iri]
        return self._placed((each for each, how in offer.sure if offer.is_named or how is offer.sure[0][1]), split)

    def _placed(self, classes: Iterable[str], split: Split | None) -> tuple[Placed, ...]:
        return tuple((self._home(iri, split) if split else 0, iri) for iri in classes)

    def _home(self, iri: str, split: Split) -> int:
        """The part whose class is above the class; else the first in rank that can have it."""
        marks_of, target = self._exclusions.of_class, self._direction.target
        excluded = against(self._exclusions.opposed, marks_of(iri))
        claims = [
            (iri not in target.below((part.class_,)), not excluded.isdisjoint(marks_of(part.class_)), part.rank)
            for part in split.parts
        ]
        return claims.index(min(claims))

    def _only_parent(self, parents: list[str]) -> str:
        return f"it has no mapping, but stands under {self._classes.names(parents)}"

    def _property_rule(self, iri: str) -> PropertyRule:
        if offer := self._properties.offers.get(iri):
            return PropertyRule(self._options_of(iri), offer.reason)
        parents = self._properties.parents(iri)
        options = {(each.target, each.tier): each for parent in parents for each in self._options_of(parent)}
        return PropertyRule(tuple(options.values()), self._only_parent(parents) if parents else "")

    def _options(self, iri: str) -> tuple[Option, ...]:
        return tuple(self._make_options(self._properties.offers[iri]))

    def _make_options(self, offer: Offer) -> Iterator[Option]:
        """Where a domain is to choose among several, it needs a subject whose class is known."""
        for number, (target, how) in enumerate(offer.sure):
            if offer.is_named:
                tier, has_rivals = number, number + 1 < len(offer.sure)
            else:
                tier, has_rivals = int(how is not How.SAME), sum(each is how for _, each in offer.sure) > 1
            yield self._option(target, how, tier, False, Typing.KNOWN if has_rivals else Typing.LOST, Typing.LOST)
        for target in offer.narrower:
            yield self._option(target, How.NARROWED, 0, True, Typing.NONE, Typing.NONE)

    def _option(self, target: str, how: How, tier: int, alone: bool, subject: Typing, value: Typing) -> Option:
        usage, marks = self._direction.target.usage(target), self._exclusions.of_end
        datatypes = tuple(filter(is_judged, usage.ranges)) if usage.takes is Takes.LITERAL else ()
        classes = () if usage.takes is Takes.LITERAL else usage.ranges
        ends = (
            End(usage.domains, subject, marks(target, False), self._words(usage.domains)),
            End(classes, value, marks(target, True), self._words(datatypes or classes)),
        )
        ontology = self._direction.target.ontology
        functional = (
            up for up in ontology.ancestors(target) if (up, RDF.type, OWL.FunctionalProperty) in ontology.graph
        )
        return Option(target, how, tier, alone, *ends, usage.takes, datatypes, frozenset(functional))

    def _words(self, choices: tuple[Choice, ...]) -> str:
        return " and ".join(listed(map(self._curie, choice), "or") for choice in choices)

    def _values(self) -> Iterator[tuple[str, str]]:
        """Named individuals and concepts, such as the values of a controlled list, with their one counterpart."""
        own, named = self._direction.vocabularies.ontology, self._direction.declarations.terms
        for source, links in self._direction.links.items():
            same = [each for each in links if (each in named[source] if source in named else links[each] in SAME)]
            if len(same) == 1 and own.term(same[0] if self._direction.is_inward else source).kind is Kind.INDIVIDUAL:
                yield source, same[0]


class Exclusions:
    """The disjointness of the target, as sets that can be compared without a reasoner.

    A *mark* is a class that is disjoint with some other. No resource may get two marks that are opposed.
    """

    def __init__(self, direction: Direction) -> None:
        self._direction, self._target = direction, direction.target.ontology

    @cached_property
    def opposed(self) -> dict[str, frozenset[str]]:
        """An own class lies under upstream ones, so their disjointness holds for it too; the reverse is not so."""
        direction = self._direction
        found: dict[str, set[str]] = {}
        for schema in (direction.target, direction.source) if direction.is_inward else (direction.target,):
            for group in schema.disjoint_groups:
                for member in group:
                    found.setdefault(member, set()).update(set(group) - {member})
        return {mark: frozenset(found[mark]) for mark in sorted(found)}

    def of_class(self, iri: str) -> frozenset[str]:
        direction = self._direction
        if not self.opposed:
            return frozenset()
        above = set() if direction.sources.has(iri) else set(self._target.ancestors(iri))
        if direction.is_inward:
            above = {up for each in above or {iri} for up in direction.source.ontology.ancestors(each)}
        return frozenset(above & self.opposed.keys())

    def of_end(self, property_: str, is_value: bool) -> frozenset[str]:
        """The marks that a statement gives its subject or value, also through parents, inverses and symmetry."""
        ends = reached([(property_, is_value)], self._implied_ends) if self.opposed else ()
        stated = (self._target.expressions(iri, RDFS.range if at_value else RDFS.domain) for iri, at_value in ends)
        return frozenset(mark for each in stated for expression in each for mark in self._of_expression(expression))

    @cached_property
    def _implied_ends(self) -> dict[tuple[str, bool], list[tuple[str, bool]]]:
        """For the subject and the value of each property, those of the properties that a statement implies."""
        graph, parents = self._target.graph, self._target.hierarchy.parents
        mirrors = [(one, other) for one, _, other in graph.using(OWL.inverseOf)]
        mirrors += [(each, each) for each in graph.subjects(RDF.type, OWL.SymmetricProperty)]
        found = {(iri, end): [(up, end) for up in parents[iri]] for iri in parents for end in (False, True)}
        for pair, end in product(mirrors, (False, True)):
            for one, other in (pair, pair[::-1]):
                if isinstance(one, str) and isinstance(other, str):
                    found.setdefault((one, end), []).append((other, not end))
        return found

    def _of_expression(self, expression: Part) -> frozenset[str]:
        if isinstance(expression, str):
            # A domain may name an upstream class, which the ontology's own axioms then place.
            above = self._target.ancestors(expression)
            return frozenset(mark for each in above for mark in self.of_class(each)) | (above & self.opposed.keys())
        if isinstance(expression, Expr) and expression.args:
            if expression.op == "ObjectUnionOf":
                return frozenset.intersection(*map(self._of_expression, expression.args))
            if expression.op == "ObjectIntersectionOf":
                return frozenset().union(*map(self._of_expression, expression.args))
        return frozenset()
