"""What becomes of a resource, given its classes: its parts, and the classes of each."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ontopress.records.translating.compiled_rules import ClassRule, End, How, Placed, Rules, Typing


class Fate(NamedTuple):
    """What becomes of a statement. One with a `reason` goes to the rest; it may be translated as well."""

    how: How | None
    reason: str = ""


class Piece(NamedTuple):
    """A part of a resource, or the whole of one that is not split. `classes` include those that pass through."""

    rank: int
    classes: frozenset[str]
    typing: Typing
    marks: frozenset[str]
    excluded: frozenset[str]


@dataclass(frozen=True, eq=False, slots=True)
class Shape:
    """Resources with the same classes share one, so the work is done once."""

    split: int | None
    pieces: tuple[Piece, ...]
    written: tuple[Placed, ...]
    fates: dict[str, Fate]


def unmapped(name: str) -> str:
    return f"it has no mapping to {name}"


def marks_of(rules: Rules, classes: Iterable[str]) -> frozenset[str]:
    return frozenset(mark for iri in classes for mark in rules.marks.get(iri, ()))


def against(rules: Rules, marks: Iterable[str]) -> frozenset[str]:
    return frozenset(each for mark in marks for each in rules.opposed[mark])


def meets(rules: Rules, piece: Piece, end: End) -> bool:
    """As in `validate`, only a resource with a class whose place is known can lack the class that is asked for."""
    if not end.choices:
        return True
    if piece.typing < Typing.KNOWN:
        return piece.typing >= end.least
    return not any(rules.accepted[choice].isdisjoint(piece.classes) for choice in end.choices)


def shape_of(rules: Rules, types: frozenset[str], split: int | None) -> Shape:
    sources = sorted(filter(rules.sources.has, types))
    passing = types.difference(sources)
    parts = () if split is None else rules.splits[split].parts
    if parts and not marks_of(rules, passing).isdisjoint(against(rules, marks_of(rules, [parts[0].class_]))):
        return shape_of(rules, types, None)
    own = {iri: rules.classes[split].get(iri, ClassRule()) for iri in sources}
    given = {(number, part.class_) for number, part in enumerate(parts)}
    # What upstream says of its own classes holds for a resource that stays whole, translated or not.
    firm = given | {(0, iri) for iri in (passing if parts else types)}
    numbers = range(len(parts) or 1)

    def excluded(placed: Iterable[Placed], number: int) -> frozenset[str]:
        return against(rules, marks_of(rules, (iri for at, iri in placed if at == number)))

    def possible(placed: Iterable[Placed], beside: set[Placed]) -> list[Placed]:
        return [(at, iri) for at, iri in placed if marks_of(rules, [iri]).isdisjoint(excluded(beside, at))]

    sure = firm | {each for rule in own.values() for each in rule.sure}
    offered: dict[str, Iterable[Placed]] = {}
    fates: dict[str, Fate] = {}
    for iri, rule in own.items():
        narrower = possible(rule.narrower, sure)
        alone = [each for each in narrower if sum(at == each[0] for at, _ in narrower) == 1]
        offered[iri] = rule.sure or alone or rule.inherited
        if rule.sure or alone:
            fates[iri] = Fate(rule.how)
        else:
            fates[iri] = Fate(How.BROADENED if rule.inherited else None, rule.reason or unmapped(rules.name))
    wanted = {each for placed in offered.values() for each in placed}
    written = given | set(possible(wanted, firm | wanted))
    for iri, placed in offered.items():
        if not written.issuperset(placed):
            fates[iri] = Fate(None, "its translation is disjoint with another class of the resource")
    pieces = []
    for number in numbers:
        classes = frozenset(iri for at, iri in written if at == number) | (frozenset() if number else passing)
        unknown = Typing.LOST if sources else Typing.NONE
        marks = marks_of(rules, (iri for at, iri in firm | written if at == number))
        typing = unknown if rules.known.isdisjoint(classes) else Typing.KNOWN
        pieces.append(Piece(parts[number].rank if parts else 0, classes, typing, marks, against(rules, marks)))
    return Shape(split, tuple(pieces), tuple(sorted(written)), fates)
