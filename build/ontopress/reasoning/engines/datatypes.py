"""Datatypes and their values, restated where HermiT would refuse or mistake them. Every answer stays what XSD says."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from fractions import Fraction
from functools import cached_property
from urllib.parse import quote

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.owl.axioms import Expr, Part, nested
from ontopress.model.lexical_forms import LANGUAGE_TAG, mend_for
from ontopress.reasoning.engines.messages import PROBE
from ontopress.reasoning.signature import DATA_RANGE, SHAPES

# HermiT's own patterns for these differ from XSD's.
_PATTERNS = {
    XSD.language: LANGUAGE_TAG,
    XSD.NMTOKEN: r"\c+",
    XSD.Name: r"\i\c*",
    XSD.NCName: r"[\i-[:]][\c-[:]]*",
}
_TEXTS = frozenset({XSD.string, XSD.normalizedString, XSD.token, RDF.PlainLiteral, *_PATTERNS})
# The characters that HermiT takes for none of a text, and the two that begin their escapes: one may stand in a name.
_ODD_CHARACTER = re.compile("(?P<of_names>[\uf900\U00010000-\U000effff])|[\ue000\x80-\x9f\U000f0000-\U0010ffff]")
_COMPOUND = ("DataUnionOf", "DataIntersectionOf")
_BOTH_BOUNDS = (XSD.minLength, XSD.maxLength)
_LONGEST_RATIONAL = 1000
_INSTANTS = (XSD.dateTime, XSD.dateTimeStamp)
_INSTANT = re.compile(
    r"(?P<day>.+)T(?P<time>\d\d:\d\d:\d\d)(?:\.(?P<fraction>\d*?)0*)?(?P<zone>Z|(?P<offset>[+-]\d\d:\d\d))?", re.ASCII
)
# An instant is compared with one in no time zone as if that were 14 hours off. Two hours divide both that and a day.
_SECONDS_OF_A_ROUND = 2 * 3600

_Facet = tuple[str, Part]


class Spelling:
    """How the datatypes and values of some axioms are put to HermiT."""

    def __init__(self, axioms: Sequence[Expr]) -> None:
        self._axioms = axioms
        self._names: dict[Part, str] = {}

    def restated(self, expr: Expr) -> Expr:
        """An axiom or a class expression, with the data ranges that are its own arguments restated."""
        op, args = expr
        if op == "NegativeDataPropertyAssertion":
            # In that form it would compare spellings, and not values.
            lacking = Expr("ObjectComplementOf", (Expr("DataHasValue", (args[0], args[2])),))
            return Expr("ClassAssertion", (lacking, args[1]))
        if not op.startswith("Data") or not SHAPES[op].endswith(DATA_RANGE):
            return expr
        range_ = self._range(args[-1])
        if op.endswith("Cardinality") and any(type(each) is Expr and each.op in _COMPOUND for each in nested(range_)):
            # It would count the values outside such a range, unless the range has a name.
            range_ = self._names.setdefault(args[-1], f"{PROBE}datatype:{len(self._names)}")
        return Expr(op, (*args[:-1], range_))

    def _range(self, range_: Part) -> Part:
        if isinstance(range_, Expr) and range_.op == "DataOneOf":
            return range_
        if isinstance(range_, Expr) and range_.op != "DatatypeRestriction":
            return Expr(range_.op, tuple(map(self._range, range_.args)))
        datatype, *others = range_.args if isinstance(range_, Expr) else (range_,)
        facets = [(str(each.args[0]), each.args[1]) for each in others if isinstance(each, Expr)]
        if datatype in (XSD.float, XSD.double):
            return _floats(str(datatype), facets)
        if datatype in _TEXTS:
            return _texts(str(datatype), facets)
        if datatype == XSD.anyURI and XSD.anyURI in self._restricted and all(map(_allows_no_characters, facets)):
            # It can overlook the empty URI.
            return Expr("DataUnionOf", (range_, Expr("DataOneOf", (Literal("", "", XSD.anyURI),))))
        return range_

    def definitions(self) -> list[Expr]:
        """Of the names that restating has brought in."""
        return [Expr("DatatypeDefinition", (name, range_)) for range_, name in self._names.items()]

    def of(self, literal: Literal) -> Literal:
        """For a value that it cannot read, one that the axioms cannot tell from it."""
        text, language, datatype = literal.parts
        if mend_for(literal):
            return literal
        if datatype in _TEXTS or not datatype:
            datatype = datatype if datatype == RDF.PlainLiteral else ""
            if _ODD_CHARACTER.search(text) and self._restricted.isdisjoint(_TEXTS):
                text = _ODD_CHARACTER.sub(_escape, text)
        elif datatype == XSD.anyURI and XSD.anyURI not in self._restricted:
            # Any text is a URI to XSD, but only ASCII to HermiT.
            text = quote(text, safe="", errors="surrogatepass")
        elif datatype in _INSTANTS and (instant := _INSTANT.fullmatch(text)):
            text = self._in_milliseconds(instant)
        elif datatype in (XSD.float, XSD.double):
            text = text.removeprefix("+")
        elif datatype == XSD.base64Binary:
            text = "".join(text.split())
        elif datatype == OWL.rational and len(text) < _LONGEST_RATIONAL and Fraction(text).denominator == 1:
            text, datatype = str(Fraction(text)), XSD.integer
        return Literal(text, language, datatype)

    def _parts(self) -> Iterator[Part]:
        return (part for axiom in self._axioms for part in nested(axiom))

    @cached_property
    def _restricted(self) -> set[Part]:
        return {each.args[0] for each in self._parts() if isinstance(each, Expr) and each.op == "DatatypeRestriction"}

    @cached_property
    def _fractions(self) -> dict[int, list[str]]:
        """In order, those of the instants that may have to be compared within one second."""
        found: dict[int, set[str]] = {}
        for each in self._parts():
            if isinstance(each, Literal) and each.datatype in _INSTANTS and (instant := _INSTANT.fullmatch(each.text)):
                found.setdefault(_second_of(instant), {""}).add(instant["fraction"] or "")
        return {second: sorted(fractions) for second, fractions in found.items()}

    def _in_milliseconds(self, instant: re.Match[str]) -> str:
        """Only the order of instants can matter, so the part of a second is replaced by its rank."""
        day, time = instant["day"], instant["time"]
        if time == "24:00:00" and "0001" <= day < "9999" and len(day) == len("2024-09-16"):
            day, time = str(date.fromisoformat(day) + timedelta(days=1)), "00:00:00"
        rank = self._fractions[_second_of(instant)].index(instant["fraction"] or "")
        return f"{day}T{time}.{rank:03}{instant['zone'] or ''}"


def _restriction(datatype: str, *facets: _Facet) -> Part:
    return Expr("DatatypeRestriction", (datatype, *(Expr("Facet", each) for each in facets))) if facets else datatype


def _floats(datatype: str, facets: list[_Facet]) -> Part:
    """To HermiT, any value at all is a float, though it is right about intervals. Nothing lies past an infinity."""
    if not facets:
        numbers = _restriction(datatype, (XSD.minInclusive, Literal("-INF", "", datatype)))
        return Expr("DataUnionOf", (numbers, Expr("DataOneOf", (Literal("NaN", "", datatype),))))
    bounds = {(name, _text_of(value).lstrip("+")) for name, value in facets}
    if bounds & {(XSD.minExclusive, "INF"), (XSD.maxExclusive, "-INF")} or any(text == "NaN" for _, text in bounds):
        return Expr("DataComplementOf", (RDFS.Literal,))
    return _restriction(datatype, *facets)


def _texts(datatype: str, facets: list[_Facet]) -> Part:
    """HermiT loses every text when it takes a pattern out of two spans: of lengths, or with and without a language.

    So each bound stands alone, and so does "has no language".
    """
    if datatype in _PATTERNS:
        datatype, facets = XSD.string, [(XSD.pattern, Literal(_PATTERNS[datatype])), *facets]
    base = RDF.PlainLiteral if datatype == RDF.PlainLiteral else XSD.string
    parts: list[Part] = list(dict.fromkeys([base, datatype]))
    for name, value in facets:
        parts += (_restriction(base, (each, value)) for each in (_BOTH_BOUNDS if name == XSD.length else (name,)))
    return Expr("DataIntersectionOf", tuple(parts)) if len(parts) > 1 else base


def _allows_no_characters(facet: _Facet) -> bool:
    name, value = facet
    return name == XSD.maxLength or (name in (XSD.length, XSD.minLength) and not _text_of(value).strip("+0"))


def _text_of(value: Part) -> str:
    return value.text if isinstance(value, Literal) else ""


def _second_of(instant: re.Match[str]) -> int:
    hours, minutes, seconds = map(int, instant["time"].split(":"))
    offset = instant["offset"] or "+00:00"
    ahead = int(offset[:3]) * 60 + int(offset[0] + offset[4:])
    return ((hours * 60 + minutes - ahead) * 60 + seconds) % _SECONDS_OF_A_ROUND


def _escape(character: re.Match[str]) -> str:
    return ("\uf900" if character["of_names"] else "\ue000") + f"{ord(character[0]):06X}"
