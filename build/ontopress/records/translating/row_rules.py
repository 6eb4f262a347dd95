"""From the rows of the crosswalk to rules: options that write their paths, and patterns that find them again."""

from collections.abc import Iterator
from functools import cache, cached_property

from ontopress.formats.graph.names import RDF, RDFS
from ontopress.profiles.constraints import Takes
from ontopress.profiles.crosswalk import CrosswalkRow, RowCoverage
from ontopress.profiles.elements import PathStep
from ontopress.profiles.routes import Fixed, Route
from ontopress.records.translating.compiled_rules import End, How, NodeKind, NodeTest, Option, Pattern, PropertyRule
from ontopress.records.translating.directions import Direction
from ontopress.records.translating.options import Candidates, OptionMaker

# The tiers of term mappings start at 0. A property's own rows come before them, and its parents' rows after.
_AFTER_MAPPINGS = 1000
_OF_THE_ROW, _REMEMBERED = "urn:ontopress:row:{}", "urn:ontopress:row:remembered"
_KINDS = {Takes.LITERAL: NodeKind.TEXT, Takes.RESOURCE: NodeKind.LINK, Takes.EITHER: NodeKind.EITHER}


class InwardRows:
    def __init__(self, direction: Direction, classes: Candidates, maker: OptionMaker) -> None:
        self._direction, self._classes, self._maker = direction, classes, maker
        self._crosswalk = direction.declarations.crosswalk
        self.options, self._options_of = cache(self._options), cache(self._of_row)
        self.rows: dict[str, list[CrosswalkRow]] = {}
        # Each route has two tiers, in the order of the tables: the second is for a subject of a wider class.
        self._first_tiers: dict[CrosswalkRow, int] = {}
        self._tiers = 0
        for row, routes in self._crosswalk.routes.items() if direction.is_inward else ():
            for iri in (
                filter(direction.sources.has, row.properties) if row.coverage is not RowCoverage.NARROWER else ()
            ):
                self.rows.setdefault(iri, []).append(row)
            self._first_tiers[row], self._tiers = self._tiers, self._tiers + 2 * len(routes)

    def refusal(self, iri: str) -> str:
        """Why the crosswalk leaves the property, if it does."""
        for row in self.rows.get(iri, ()):
            if row.coverage is RowCoverage.NONE:
                return "the crosswalk leaves it untranslated" + (f": {' '.join(row.note.split())}" if row.note else "")
        return ""

    def _options(self, properties: tuple[str, ...], is_inherited: bool) -> tuple[Option, ...]:
        rows = dict.fromkeys(row for iri in properties for row in self.rows.get(iri, ()))
        has_one_start = len({path.start for row in rows for path in row.paths}) == 1
        return tuple(option for row in rows for option in self._options_of(row, is_inherited, has_one_start))

    def _of_row(self, row: CrosswalkRow, is_inherited: bool, may_narrow: bool) -> list[Option]:
        options = []
        how = How.BROADENED if is_inherited or row.coverage is RowCoverage.BROADER else How.SAME
        first = self._first_tiers[row] + (_AFTER_MAPPINGS if is_inherited else -self._tiers)
        for number, whole in enumerate(self._crosswalk.routes[row]):
            route, tier = whole.plain if how is How.SAME else whole, first + 2 * number
            types_value = row.coverage is RowCoverage.EXACT and self._maker.types_value(route)
            options.append(self._maker.of_route(route, how, tier, types_value))
            if may_narrow and (wider := self._wider(route.classes[0], row.properties[0])):
                narrowing = route._replace(fixed=(*route.fixed, Fixed(0, RDF.type, route.classes[0])))
                options.append(self._maker.of_route(narrowing, how, tier + 1, types_value, wider))
        return options

    def _wider(self, start: str, property_: str) -> tuple[str, ...]:
        """The classes above the start that the records of the property's vocabulary can get."""
        pin = self._direction.vocabularies.upstream.pin_for(property_)
        ancestors = self._direction.target.ontology.ancestors
        above = ancestors(start) & self._translations.get(pin.name if pin else "", set())
        return tuple(sorted(each for each in above if start not in ancestors(each)))

    @cached_property
    def _translations(self) -> dict[str, set[str]]:
        found: dict[str, set[str]] = {}
        for iri, offer in self._classes.offers.items():
            pin = self._direction.vocabularies.upstream.pin_for(iri)
            found.setdefault(pin.name if pin else "", set()).update(target for target, _ in offer.sure)
        return found


class OutwardRows:
    """A pattern's matches become statements with its key for a property, which are then translated like any other."""

    def __init__(self, direction: Direction, maker: OptionMaker, translatable: frozenset[str]) -> None:
        self._direction, self._maker, self._translatable = direction, maker, translatable
        self._crosswalk, self._own = direction.declarations.crosswalk, direction.vocabularies.own_schema
        self._is_target = cache(direction.is_target)
        self.rules: dict[str, PropertyRule] = {}
        found = [] if direction.is_inward else list(self._patterns())
        ranks = {rank: number for number, rank in enumerate(sorted({rank for rank, _ in found}))}
        self.patterns = tuple(pattern._replace(rank=ranks[rank]) for rank, pattern in found)

    def _patterns(self) -> Iterator[tuple[tuple[int, ...], Pattern]]:
        for number, (row, routes) in enumerate(self._crosswalk.routes.items()):
            if not (targets := list(filter(self._is_target, row.properties))):
                continue
            key, how = _OF_THE_ROW.format(number), How.SAME if row.coverage is RowCoverage.EXACT else How.BROADENED
            for route in (route for route in routes if self._crosswalk.is_read_back(row, route)):
                self.rules[key] = PropertyRule(
                    tuple(self._maker.of_term(iri, how, at) for at, iri in enumerate(targets))
                )
                yield from self._with_each_label(row, route.plain, key, frozenset())
            if remembering := [route for route in routes if route != route.plain]:
                self.rules[_REMEMBERED] = PropertyRule((Option("", How.SAME, 0, False, End(), End()),))
                below = (each for iri in targets for each in self._direction.target.ontology.hierarchy.below(iri))
                elements = frozenset(filter(self._is_target, below))
                for route in remembering:
                    yield from self._with_each_label(row, route, _REMEMBERED, elements)

    def _with_each_label(
        self, row: CrosswalkRow, route: Route, key: str, elements: frozenset[str]
    ) -> Iterator[tuple[tuple[int, ...], Pattern]]:
        """With its rank: most steps, then most fixed values, then the narrowest classes."""
        ontology = self._own.ontology
        depth = sum(ontology.owns(above) for iri in route.classes if iri for above in ontology.ancestors(iri))
        rank = (len(route.properties), len(route.fixed), bool(row.excepted), depth)
        tests = tuple(self._test(row, route, at, bool(elements)) for at in range(len(route.classes)))
        lasts = [route.properties[-1]]
        if route.is_labelled:
            labels = filter(ontology.owns, sorted(ontology.hierarchy.below(RDFS.label)))
            faults = self._direction.vocabularies.step_faults
            lasts += [iri for iri in labels if not any(faults(route.classes[-2], PathStep(iri, None)))]
        yield from ((rank, Pattern(key, 0, (*route.properties[:-1], last), tests, elements)) for last in lasts)

    def _test(self, row: CrosswalkRow, route: Route, at: int, is_remembered: bool) -> NodeTest:
        vocabularies, class_, last = self._direction.vocabularies, route.classes[at], len(route.properties)
        is_strict = self._crosswalk.needs_class(route, at)
        kind, absorbed = NodeKind.RESOURCE, set[str]()
        if at == 0:
            # Any resource may have a label, or a property of another vocabulary.
            is_strict |= not self._direction.sources.has(route.properties[0])
        elif at < last:
            kind = NodeKind.LABELLED if route.is_labelled and at == last - 1 else kind
            absorbed = self._own.ontology.ancestors(class_)
        else:
            kind, is_strict = _KINDS[route.takes], is_strict and not is_remembered
            absorbed = {class_} - self._translatable if self._maker.types_value(route) else absorbed
        return NodeTest(
            kind,
            self._own.below((class_,)) if class_ else frozenset(),
            is_strict,
            frozenset(each for iri in row.excepted if at for each in vocabularies.schema_of(iri).below((iri,))),
            frozenset(absorbed),
            tuple((each.property, each.value) for each in route.fixed if each.at == at),
        )
