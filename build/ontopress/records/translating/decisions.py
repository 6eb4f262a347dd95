"""What becomes of a resource, given its classes, and of a statement, given its property and its two ends."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ontopress.formats.graph import Literal
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.phrases import listed
from ontopress.profiles.constraints import Takes, datatype_of, is_akin, value_mend
from ontopress.records.translating.compiled_rules import (
    ClassRule,
    End,
    How,
    Option,
    Placed,
    PropertyRule,
    Rules,
    Typing,
    against,
)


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
class Makeup:
    """The parts of a resource and the classes of each. Resources with the same classes share one."""

    split: int | None
    pieces: tuple[Piece, ...]
    written: dict[str, list[Placed]]
    fates: dict[str, Fate]


def unmapped(name: str) -> str:
    return f"it has no mapping to {name}"


def marks_of(rules: Rules, classes: Iterable[str]) -> frozenset[str]:
    return frozenset(mark for iri in classes for mark in rules.marks.get(iri, ()))


def meets(rules: Rules, piece: Piece, end: End) -> bool:
    """As in `validate`, only a resource with a class whose place is known can lack the class that is asked for."""
    if not end.choices:
        return True
    if piece.typing < Typing.KNOWN:
        return piece.typing >= end.least
    return not any(rules.accepted[choice].isdisjoint(piece.classes) for choice in end.choices)


def makeup_of(rules: Rules, types: frozenset[str], split: int | None) -> Makeup:
    sources = sorted(filter(rules.sources.has, types))
    passing = types.difference(sources)
    parts = () if split is None else rules.splits[split].parts
    if parts and not marks_of(rules, passing).isdisjoint(against(rules.opposed, marks_of(rules, [parts[0].class_]))):
        return makeup_of(rules, types, None)
    own = {iri: rules.classes[split].get(iri, ClassRule()) for iri in sources}
    given = {(number, part.class_) for number, part in enumerate(parts)}
    # What upstream says of its own classes holds for a resource that stays whole, translated or not.
    firm = given | {(0, iri) for iri in (passing if parts else types)}
    numbers = range(len(parts) or 1)

    def excluded(placed: Iterable[Placed], number: int) -> frozenset[str]:
        return against(rules.opposed, marks_of(rules, (iri for at, iri in placed if at == number)))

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
        pieces.append(Piece(parts[number].rank if parts else 0, classes, typing, marks, against(rules.opposed, marks)))
    by_source = {iri: [each for each in placed if each in written] for iri, placed in offered.items()}
    return Makeup(split, tuple(pieces), by_source, fates)


class Decision(NamedTuple):
    """`subject` and `value` number the parts that the statement goes to. The marks are those that it adds to them."""

    fate: Fate
    options: tuple[Option, ...] = ()
    subject: int = 0
    value: int = 0
    subject_marks: frozenset[str] = frozenset()
    value_marks: frozenset[str] = frozenset()
    functional: frozenset[str] = frozenset()


class _MisfitError(Exception):
    """Why a property cannot be used, in words that follow its name."""


def decide(rules: Rules, prefixes: Prefixes, predicate: str, subject: Makeup, value: Makeup | Literal) -> Decision:
    rule = rules.properties.get(predicate, PropertyRule())
    fitting: dict[tuple[int, int, int], list[tuple[Option, int, int]]] = {}
    misfits: dict[Option, str] = {}
    for option in rule.options:
        try:
            at = _part_for(rules, prefixes, subject, option.subject, "belongs on", "subject")
            to = _value_part(rules, prefixes, value, option)
        except _MisfitError as misfit:
            misfits[option] = f"{_path(prefixes, option)} {misfit}"
        else:
            rank = (option.tier, subject.pieces[at].rank, value.pieces[to].rank if isinstance(value, Makeup) else 0)
            fitting.setdefault(rank, []).append((option, at, to))
    if not fitting:
        reasons = filter(None, [rule.reason, _why_none_fits(prefixes, misfits, value)])
        return Decision(Fate(None, "; ".join(reasons) or unmapped(rules.name)))
    best = fitting[min(fitting)]
    options, (first, at, to) = [option for option, _, _ in best], best[0]
    if first.must_be_alone and len(options) > 1:
        return Decision(Fate(None, f"it could be {_names(prefixes, options, 'or')}, and [translate] names none"))
    subject_marks = frozenset(mark for option in options for mark in option.subject.marks)
    value_marks = frozenset(mark for option in options for mark in option.value.marks)
    return Decision(
        Fate(How.BROADENED if rule.reason else first.how, rule.reason),
        tuple(options),
        at,
        to,
        subject_marks - subject.pieces[at].marks,
        value_marks - value.pieces[to].marks if isinstance(value, Makeup) else frozenset(),
        # Two resources may be one under two names, but two texts are not.
        frozenset(each for option in options for each in option.functional if isinstance(value, Literal)),
    )


def _path(prefixes: Prefixes, option: Option) -> str:
    properties = option.route.properties if option.route else (option.target,)
    return " > ".join(map(prefixes.curie, properties[:-1] if option.route and option.route.is_labelled else properties))


def _why_none_fits(prefixes: Prefixes, misfits: dict[Option, str], value: Makeup | Literal) -> str:
    if by_rows := [option for option in misfits if option.route]:
        # A row has a route for each kind of value, and the one for the other kind tells nothing.
        other = Takes.RESOURCE if isinstance(value, Literal) else Takes.LITERAL
        return misfits[min(by_rows, key=lambda option: (option.tier >= 0, option.takes is other))]
    if len(misfits) > 1:
        return f"its subject and value fit none of {_names(prefixes, list(misfits), 'and')}"
    return "".join(misfits.values())


def _names(prefixes: Prefixes, options: list[Option], last: str) -> str:
    return listed((prefixes.curie(option.target) for option in options), last)


def _part_for(rules: Rules, prefixes: Prefixes, makeup: Makeup, end: End, verb: str, role: str) -> int:
    meeting = [(piece.rank, number) for number, piece in enumerate(makeup.pieces) if meets(rules, piece, end)]
    if not meeting:
        raise _MisfitError(f"{verb} {end.words}, but the {role} {_described(rules, prefixes, makeup.pieces)}")
    if possible := [each for each in meeting if end.marks.isdisjoint(makeup.pieces[each[1]].excluded)]:
        return min(possible)[1]
    implied = listed(map(prefixes.curie, sorted(end.marks & makeup.pieces[meeting[0][1]].excluded)))
    raise _MisfitError(f"would make the {role} {implied}, which its class excludes")


def _described(rules: Rules, prefixes: Prefixes, pieces: tuple[Piece, ...]) -> str:
    if classes := sorted(iri for piece in pieces for iri in piece.classes & rules.known):
        return f"is {listed(map(prefixes.curie, classes))}"
    return "has no class that translates" if pieces[0].typing is Typing.LOST else "has no class"


def _value_part(rules: Rules, prefixes: Prefixes, value: Makeup | Literal, option: Option) -> int:
    if isinstance(value, Makeup):
        if option.takes is Takes.LITERAL:
            raise _MisfitError("takes text, but the value is a resource")
        return _part_for(rules, prefixes, value, option.value, "takes", "value")
    if option.takes is Takes.RESOURCE:
        raise _MisfitError("takes a resource, but the value is text")
    for choice in option.datatypes:
        if not is_akin(value, choice):
            raise _MisfitError(f"takes {option.value.words}, but the value is {prefixes.curie(datatype_of(value))}")
        if value_mend(value, choice):
            raise _MisfitError(f"takes {option.value.words}, but the text is no such value")
    return 0
