"""From the mappings, the crosswalk and `[translate]` to the rules of one direction."""

from collections.abc import Iterable, Iterator
from functools import cache

from ontopress.formats.graph import Blank
from ontopress.formats.graph.names import OWL, RDFS
from ontopress.formats.owl.kinds import Kind
from ontopress.model.habits import SAME
from ontopress.profiles.constraints import Takes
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
from ontopress.records.translating.options import Candidates, Offer, OptionMaker, lowest
from ontopress.records.translating.row_rules import InwardRows, OutwardRows


def compile_rules(direction: Direction) -> Rules:
    return _Compiler(direction).rules()


class _Compiler:
    def __init__(self, direction: Direction) -> None:
        self._direction, self._maker = direction, OptionMaker(direction)
        self._exclusions = self._maker.exclusions
        self._classes, self._properties = Candidates(direction, True), Candidates(direction, False)
        self._rows = InwardRows(direction, self._classes, self._maker)
        self._options_of = cache(lambda iri: tuple(self._options(self._properties.offers[iri])))

    def rules(self) -> Rules:
        direction = self._direction
        is_source, target = direction.sources.has, direction.target
        declared = direction.declarations.splits
        splits = tuple(s for s in declared if is_source(s.whole) and direction.is_target(s.parts[0].class_))
        joins = tuple(s for s in declared if is_source(s.parts[0].class_) and direction.is_target(s.whole))
        classes = {None: self._class_rules(None)} | dict(enumerate(map(self._class_rules, splits)))
        translatable = frozenset(
            iri for iri, rule in classes[None].items() if rule.sure or rule.narrower or rule.inherited
        )
        outward = OutwardRows(direction, self._maker, translatable)
        terms = sorted({*self._properties.terms, *self._rows.rows})
        properties = {iri: rule for iri in terms if (rule := self._property_rule(iri)) != PropertyRule()}
        stand_ins = {text: class_ for text, class_ in direction.declarations.stand_ins.items() if is_source(text)}
        as_label = PropertyRule((Option(RDFS.label, How.SAME, 0, False, End(), End(), Takes.LITERAL),))
        properties |= dict.fromkeys(stand_ins, as_label) | outward.rules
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
            classes=classes,
            properties=properties,
            values=dict(self._values()),
            stand_ins=stand_ins,
            patterns=outward.patterns,
            translatable=translatable,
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
            reason = offer.reason or self._only_parent(parents)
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
        return f"it has no mapping, but stands under {self._classes.names(parents)}" if parents else ""

    def _property_rule(self, iri: str) -> PropertyRule:
        """Its rows are tried first, then its mappings, then the rows of its nearest parents."""
        if reason := self._rows.refusal(iri):
            return PropertyRule(reason=reason)
        offer = self._properties.offers.get(iri)
        own = self._rows.options((iri,), False) if iri in self._rows.rows else ()
        if offer and offer.is_named and not offer.sure:
            return PropertyRule(own, "" if own else offer.reason)
        parents = self._properties.parents(iri, self._rows.rows)
        with_rows = [each for each in parents if each in self._rows.rows]
        inherited = self._rows.options(tuple(lowest(with_rows, self._direction.source)), True)
        mapped = self._options_of(iri) if offer else ()
        if offer or own or inherited:
            return PropertyRule((*own, *mapped, *inherited), offer.reason if offer and not (own or inherited) else "")
        parents = [each for each in parents if each not in self._rows.rows]
        options = {(each.target, each.tier): each for parent in parents for each in self._options_of(parent)}
        return PropertyRule(tuple(options.values()), self._only_parent(parents))

    def _options(self, offer: Offer) -> Iterator[Option]:
        """Where a domain is to choose among several, it needs a subject whose class is known."""
        for number, (target, how) in enumerate(offer.sure):
            if offer.is_named:
                tier, has_rivals = number, number + 1 < len(offer.sure)
            else:
                tier, has_rivals = int(how is not How.SAME), sum(each is how for _, each in offer.sure) > 1
            yield self._maker.of_term(target, how, tier, Typing.KNOWN if has_rivals else Typing.LOST)
        for target in offer.narrower:
            yield self._maker.of_term(target, How.NARROWED, 0, Typing.NONE, Typing.NONE)._replace(must_be_alone=True)

    def _values(self) -> Iterator[tuple[str, str]]:
        """Named individuals and concepts, such as the values of a controlled list, with their one counterpart."""
        own, named = self._direction.vocabularies.ontology, self._direction.declarations.terms
        for source, links in self._direction.links.items():
            same = [each for each in links if (each in named[source] if source in named else links[each] in SAME)]
            if len(same) == 1 and own.term(same[0] if self._direction.is_inward else source).kind is Kind.INDIVIDUAL:
                yield source, same[0]
