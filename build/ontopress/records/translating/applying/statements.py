"""What becomes of a statement, given its property and the shapes of its subject and value."""

from typing import NamedTuple

from ontopress.formats.graph import Literal
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.lexical_forms import mend_for
from ontopress.phrases import listed
from ontopress.profiles.constraints import Takes
from ontopress.profiles.datatypes import SIGNS, datatype_of, family_of
from ontopress.records.translating.applying.resources import Fate, Piece, Shape, meets, unmapped
from ontopress.records.translating.compiled_rules import End, How, Option, PropertyRule, Rules, Typing


class Decision(NamedTuple):
    """`subject` and `value` number the parts that the statement goes to. The marks are those that it adds to them."""

    fate: Fate
    targets: tuple[str, ...] = ()
    subject: int = 0
    value: int = 0
    subject_marks: frozenset[str] = frozenset()
    value_marks: frozenset[str] = frozenset()
    functional: frozenset[str] = frozenset()


class _MisfitError(Exception):
    """Why a property cannot be used, in words that follow its name."""


def decide(rules: Rules, prefixes: Prefixes, predicate: str, subject: Shape, value: Shape | Literal) -> Decision:
    rule = rules.properties.get(predicate, PropertyRule())
    fitting: dict[tuple[int, int, int], list[tuple[Option, int, int]]] = {}
    misfits = []
    for option in rule.options:
        try:
            at = _part_for(rules, prefixes, subject, option.subject, "belongs on", "subject")
            to = _value_part(rules, prefixes, value, option)
        except _MisfitError as misfit:
            misfits.append(f"{prefixes.curie(option.target)} {misfit}")
        else:
            rank = (option.tier, subject.pieces[at].rank, value.pieces[to].rank if isinstance(value, Shape) else 0)
            fitting.setdefault(rank, []).append((option, at, to))
    if not fitting:
        if len(misfits) > 1:
            misfits = [f"its subject and value fit none of {_names(prefixes, list(rule.options), 'and')}"]
        return Decision(Fate(None, "; ".join(filter(None, [rule.reason, *misfits])) or unmapped(rules.name)))
    best = fitting[min(fitting)]
    options, (first, at, to) = [option for option, _, _ in best], best[0]
    if first.must_be_alone and len(options) > 1:
        return Decision(Fate(None, f"it could be {_names(prefixes, options, 'or')}, and [translate] names none"))
    subject_marks = frozenset(mark for option in options for mark in option.subject.marks)
    value_marks = frozenset(mark for option in options for mark in option.value.marks)
    return Decision(
        Fate(How.BROADENED if rule.reason else first.how, rule.reason),
        tuple(option.target for option in options),
        at,
        to,
        subject_marks - subject.pieces[at].marks,
        value_marks - value.pieces[to].marks if isinstance(value, Shape) else frozenset(),
        # Two resources may be one under two names, but two texts are not.
        frozenset(each for option in options for each in option.functional if isinstance(value, Literal)),
    )


def _names(prefixes: Prefixes, options: list[Option], last: str) -> str:
    return listed((prefixes.curie(option.target) for option in options), last)


def _part_for(rules: Rules, prefixes: Prefixes, shape: Shape, end: End, verb: str, role: str) -> int:
    meeting = [(piece.rank, number) for number, piece in enumerate(shape.pieces) if meets(rules, piece, end)]
    if not meeting:
        raise _MisfitError(f"{verb} {end.words}, but the {role} {_described(rules, prefixes, shape.pieces)}")
    if possible := [each for each in meeting if end.marks.isdisjoint(shape.pieces[each[1]].excluded)]:
        return min(possible)[1]
    implied = listed(map(prefixes.curie, sorted(end.marks & shape.pieces[meeting[0][1]].excluded)))
    raise _MisfitError(f"would make the {role} {implied}, which its class excludes")


def _described(rules: Rules, prefixes: Prefixes, pieces: tuple[Piece, ...]) -> str:
    if classes := sorted(iri for piece in pieces for iri in piece.classes & rules.known):
        return f"is {listed(map(prefixes.curie, classes))}"
    return "has no class" + " that translates" * (pieces[0].typing is Typing.LOST)


def _value_part(rules: Rules, prefixes: Prefixes, value: Shape | Literal, option: Option) -> int:
    if isinstance(value, Shape):
        if option.takes is Takes.LITERAL:
            raise _MisfitError("takes text, but the value is a resource")
        return _part_for(rules, prefixes, value, option.value, "takes", "value")
    if option.takes is Takes.RESOURCE:
        raise _MisfitError("takes a resource, but the value is text")
    datatype = datatype_of(value)
    for choice in option.datatypes:
        if not (akin := [name for name in choice if datatype in family_of(name)]):
            raise _MisfitError(f"takes {option.value.words}, but the value is {prefixes.curie(datatype)}")
        if mend_for(value) or all(name in SIGNS and mend_for(Literal(value.text, "", name)) for name in akin):
            raise _MisfitError(f"takes {option.value.words}, but the text is no such value")
    return 0
