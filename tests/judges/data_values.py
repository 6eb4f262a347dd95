"""Sample values of every datatype of OWL 2 (https://www.w3.org/TR/owl2-syntax/#Datatype_Maps).

Some have spellings, from which ontologies are made. The others lie between and around those, for models to use.
"""

import base64
import itertools
import math
import operator
import re
from datetime import datetime, timedelta
from fractions import Fraction
from typing import NamedTuple


class Value(NamedTuple):
    """Values are the same if their `space` and `identity` are. Facets compare `rank`, or measure `length`."""

    space: str
    identity: object
    datatypes: frozenset
    spellings: tuple = ()
    rank: object = None
    length: int | None = None


_INTEGERS = {
    "integer": (-math.inf, math.inf),
    "nonNegativeInteger": (0, math.inf),
    "positiveInteger": (1, math.inf),
    "nonPositiveInteger": (-math.inf, 0),
    "negativeInteger": (-math.inf, -1),
    **{name: (-(2**bits), 2**bits - 1) for name, bits in (("byte", 7), ("short", 15), ("int", 31), ("long", 63))},
    **{f"unsigned{name}": (0, 2**bits - 1) for name, bits in (("Byte", 8), ("Short", 16), ("Int", 32), ("Long", 64))},
}
_TEXTS = {
    "string": r"(?s).*",
    "normalizedString": r"[^\t\n\r]*",
    "token": r"([^ \t\n\r]+( [^ \t\n\r]+)*)?",
    "NMTOKEN": r"[\w:.🏺-]+",
    "Name": r"(?![\d.-])[\w:.🏺-]+",
    "NCName": r"(?![\d.-])[\w.🏺-]+",
    "language": r"[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
}
_ORDERS = {"minInclusive": operator.ge, "minExclusive": operator.gt}
_ORDERS |= {"maxInclusive": operator.le, "maxExclusive": operator.lt}
_LENGTHS = {"length": operator.eq, "minLength": operator.ge, "maxLength": operator.le}


def _numbers():
    large = [sign * (2**bits + more) for sign in (1, -1) for bits in (7, 8, 15, 16, 31, 32, 63, 64) for more in (1, 2)]
    for number in (*range(-3, 6), *large):
        names = [f"xsd:{name}" for name, (low, high) in _INTEGERS.items() if low <= number <= high]
        spellings = [(str(number), name) for name in names]
        spellings += [(f"{number:+03}", "xsd:integer"), (f"{number}.0", "xsd:decimal"), (f"{number}.", "xsd:decimal")]
        spellings += [(f"{2 * number}/2", "owl:rational")]
        is_spelled = number in (0, 1, 2, -1, 129, 2**31 + 1, 2**64 + 1)
        datatypes = frozenset({*names, "xsd:decimal", "owl:rational", "owl:real"})
        yield Value("number", number, datatypes, tuple(spellings) if is_spelled else (), number)
    spelled = {Fraction(1, 2): ((".5", "xsd:decimal"), ("0.50", "xsd:decimal"), ("1/2", "owl:rational"))}
    for whole, eighths in itertools.product((-2, -1, 0, 1, 2), (1, 2, 4, 5, 6)):
        number = whole + Fraction(eighths, 8)
        datatypes = frozenset({"xsd:decimal", "owl:rational", "owl:real"})
        yield Value("number", number, datatypes, spelled.get(number, ()), number)
        if eighths != 4:
            yield Value("number", number + Fraction(1, 99), datatypes - {"xsd:decimal"}, (), number)
            yield Value("number", ("irrational, near", number), frozenset({"owl:real"}), (), number)


def _floats():
    spelled = {"-inf": ["-INF"], "-0.0": ["-0", "-0.0"], "0.0": ["0", "+0.0"], "1.0": ["1", "10E-1", "1."]}
    spelled |= {"inf": ["INF", "+INF"], "nan": ["NaN"]}
    between = [str(start + eighths / 8) for start in (-1, 0, 1) for eighths in range(1, 6)]
    for name, number in itertools.product(("xsd:float", "xsd:double"), (*spelled, *between)):
        spellings = tuple((text, name) for text in spelled.get(number, ()))
        yield Value(name, number, frozenset({name}), spellings, float(number))


def _texts():
    spelled = ("", "a", "ab", "a b", " a", "a\nb", "a\rb", "ä", "1a", "a:b", "🏺", "en-GB", "a\x85")
    others = (start + rest for start in "bc12_å:!?\n\t " for rest in ("", "b", "bb", "bbb"))
    for text in (*spelled, *others):
        names = [f"xsd:{name}" for name, pattern in _TEXTS.items() if re.fullmatch(pattern, text)]
        spellings = (*((text, name) for name in names), (f"{text}@", "rdf:PlainLiteral")) if text in spelled else ()
        yield Value("text", text, frozenset({*names, "rdf:PlainLiteral"}), spellings, length=len(text))
    for text, tag in itertools.product(("", "a", "bb", "bbb"), ("en", "fi", "sv", "de")):
        spellings = ((text, f"@{tag}"), (text, f"@{tag.upper()}"), (f"{text}@{tag}", "rdf:PlainLiteral"))
        spellings = spellings if text == "a" and tag in ("en", "fi") else ()
        yield Value("text", (text, tag), frozenset({"rdf:PlainLiteral"}), spellings, length=len(text))


def _binaries():
    for data in (b"", b"\1", b"\xfe", b"\1\2", b"\xfb\xff", b"\1\2\3", b"\xfb\xff\xfe", b"four"):
        in_base64 = base64.b64encode(data).decode()
        for name, texts in (
            ("xsd:hexBinary", (data.hex(), data.hex().upper())),
            ("xsd:base64Binary", (in_base64, " ".join(in_base64))),
        ):
            yield Value(name, data, frozenset({name}), tuple((text, name) for text in texts), length=len(data))


def _unspelled():
    """Enough of each length and kind for any count that an ontology asks for."""
    for number, length in itertools.product(range(5), (1, 2, 3)):
        for name in ("xsd:hexBinary", "xsd:base64Binary", "xsd:anyURI"):
            yield Value(name, (number, length), frozenset({name}), length=length)
        yield Value("rdf:XMLLiteral", (number, length), frozenset({"rdf:XMLLiteral"}))


def _instants():
    """The same instant in two time zones is two values that rank alike."""
    spelled = [
        ["2024-05-01T10:15:30Z", "2024-05-01T10:15:30.000000+00:00"],
        ["2024-05-01T10:15:30.123456Z", "2024-05-01T10:15:30.1234560Z"],
        ["2024-05-01T12:15:30.123456+02:00"],
        ["2024-05-01T10:15:30.123458Z"],
        ["2024-05-01T10:15:30.5Z", "2024-05-01T10:15:30.500Z"],
        ["2024-05-01T10:15:30.123456"],
        ["2024-05-02T00:15:30.123457"],
        ["2024-03-01T00:00:00Z", "2024-02-29T24:00:00Z"],
    ]
    between = ("2024-05-01T10:15:30.1", "2024-05-01T10:15:30.123457", "2024-05-01T10:15:30.2", "2024-05-01T20:00:00")
    around = ("1999-01-01T00:00:00", "2024-04-01T00:00:00", "2024-04-02T00:00:00", "1998-01-01T00:00:00")
    around += ("2024-05-02T05:00:00", "2024-05-02T06:00:00", "2030-01-01T00:00:00", "2031-01-01T00:00:00")
    others = [text + zone for text in (*between, *around) for zone in ("", "Z", "-00:01", "-00:02")]
    others += ["2024-05-01T11:15:30.123457+01:00", "2024-05-01T11:15:30.1+01:00", "2024-05-01T11:15:30.2+01:00"]
    for text, spellings in (*((texts[0], texts) for texts in spelled), *((text, ()) for text in others)):
        instant = datetime.fromisoformat(text)
        names = ("xsd:dateTime", "xsd:dateTimeStamp") if instant.tzinfo else ("xsd:dateTime",)
        yield Value("instant", text, frozenset(names), tuple(itertools.product(spellings, names)), instant)


def _others():
    for truth, texts in ((True, ("true", "1")), (False, ("false", "0"))):
        yield Value("boolean", truth, frozenset({"xsd:boolean"}), tuple((text, "xsd:boolean") for text in texts))
    for text in ("", "a", "b", "ab", "ac", "https://example.org/sävy", "https://example.org/s%C3%A4vy", "a b"):
        yield Value("xsd:anyURI", text, frozenset({"xsd:anyURI"}), ((text, "xsd:anyURI"),), length=len(text))
    for text in ("<b>a</b>", "a", "<i></i>"):
        yield Value("rdf:XMLLiteral", text, frozenset({"rdf:XMLLiteral"}), ((text, "rdf:XMLLiteral"),))


VALUES = (*_numbers(), *_floats(), *_texts(), *_binaries(), *_instants(), *_others(), *_unspelled())
SPACES = {space: [each for each in VALUES if each.space == space] for space in sorted({each.space for each in VALUES})}
SPELLED = {spelling: value for value in VALUES for spelling in value.spellings}


def value_of(literal):
    return SPELLED[literal[1:]]


def is_in(value, data_range):
    if isinstance(data_range, str):
        return data_range == "rdfs:Literal" or data_range in value.datatypes
    op, *args = data_range
    if op == "DataOneOf":
        return any(value is value_of(each) for each in args)
    if op == "DataComplementOf":
        return not is_in(value, args[0])
    if op == "DatatypeRestriction":
        return is_in(value, args[0]) and all(_meets(value, *facet[1:]) for facet in args[1:])
    return {"DataUnionOf": any, "DataIntersectionOf": all}[op](is_in(value, each) for each in args)


def _meets(value, facet, literal):
    if (name := facet.removeprefix("xsd:")) in _LENGTHS:
        return _LENGTHS[name](value.length, int(literal[1]))
    rank, bound = value.rank, value_of(literal).rank
    if value.space == "instant" and (rank.tzinfo is None) != (bound.tzinfo is None):
        # One without a time zone is before or after another only if it is so in every zone.
        rank, bound = (each.replace(tzinfo=None) - (each.utcoffset() or timedelta()) for each in (rank, bound))
        if abs(rank - bound) <= timedelta(hours=14):
            return False
    return _ORDERS[name](rank, bound)
