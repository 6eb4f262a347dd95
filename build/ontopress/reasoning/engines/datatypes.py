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
_LONGEST_RATIONAL = 1000
_INSTANTS = (XSD.dateTime, XSD.dateTimeStamp)
_INSTANT = re.compile(
    r"(?P<day>.+)T(?P<time>\d\d:\d\d:\d\d)(?:\.(?P<fraction>\d*?)0*)?(?P<zone>Z|(?P<offset>[+-]\d\d:\d\d))?", re.ASCII
)
# An instant is compared with one in no time zone as if that were 14 hours off. Two hours divide both that and a day.
_SECONDS_OF_A_ROUND = 2 * 3600


def _restriction(datatype: str, facet: str, value: Literal) -> Expr:
    return Expr("DatatypeRestriction", (datatype, Expr("Facet", (facet, value))))


def _all_floats(datatype: str) -> Expr:
    """To HermiT, any value at all is in the whole of xsd:float or xsd:double. It is right about a part of them."""
    numbers = _restriction(datatype, XSD.minInclusive, Literal("-INF", "", datatype))
    return Expr("DataUnionOf", (numbers, Expr("DataOneOf", (Literal("NaN", "", datatype),))))


DEFINED_DATATYPES = {
    **{name: _restriction(XSD.string, XSD.pattern, Literal(pattern)) for name, pattern in _PATTERNS.items()},
    **{name: _all_floats(name) for name in (XSD.float, XSD.double)},
}


def _is_compound(range_: Part) -> bool:
    """As HermiT will get it."""
    if not isinstance(range_, Expr):
        return range_ in (XSD.float, XSD.double)
    return (
        _is_compound(range_.args[0])
        if range_.op == "DataComplementOf"
        else range_.op.endswith(("UnionOf", "IntersectionOf"))
    )


def _excludes_all_floats(facet: Part) -> bool:
    """HermiT takes the number past an infinity for that infinity."""
    if not (isinstance(facet, Expr) and isinstance(bound := facet.args[1], Literal)):
        return False
    ends = ((XSD.minExclusive, "INF"), (XSD.maxExclusive, "-INF"))
    return bound.datatype in (XSD.float, XSD.double) and (
        bound.text == "NaN" or (facet.args[0], bound.text.lstrip("+")) in ends
    )


class Spelling:
    """How the datatypes and values of some axioms are put to HermiT."""

    def __init__(self, axioms: Sequence[Expr]) -> None:
        self._axioms = axioms
        self._names: dict[Part, str] = {}

    def restated(self, expr: Expr) -> Expr:
        """Its parts are restated when their own turn comes."""
        op, args = expr
        if op == "DatatypeRestriction" and any(map(_excludes_all_floats, args[1:])):
            return Expr("DataComplementOf", (RDFS.Literal,))
        if op == "DatatypeRestriction" and args[0] in _PATTERNS:
            return Expr(op, (*DEFINED_DATATYPES[str(args[0])].args, *args[1:]))
        if op == "NegativeDataPropertyAssertion":
            # In that form it would compare spellings, and not values.
            lacking = Expr("ObjectComplementOf", (Expr("DataHasValue", (args[0], args[2])),))
            return Expr("ClassAssertion", (lacking, args[1]))
        if op.startswith("Data") and op.endswith("Cardinality") and _is_compound(args[2]):
            # It would count the values outside such a range, unless the range has a name.
            return Expr(op, (*args[:2], self._names.setdefault(args[2], f"{PROBE}datatype:{len(self._names)}")))
        return expr

    def definitions(self) -> list[Expr]:
        """Of the names that restating has brought in."""
        return [Expr("DatatypeDefinition", (name, range_)) for range_, name in self._names.items()]

    def of(self, literal: Literal) -> Literal:
        """For a value that it cannot read, one that the axioms cannot tell from it."""
        text, language, datatype = literal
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


def _second_of(instant: re.Match[str]) -> int:
    hours, minutes, seconds = map(int, instant["time"].split(":"))
    offset = instant["offset"] or "+00:00"
    ahead = int(offset[:3]) * 60 + int(offset[0] + offset[4:])
    return ((hours * 60 + minutes - ahead) * 60 + seconds) % _SECONDS_OF_A_ROUND


def _escape(character: re.Match[str]) -> str:
    return ("\uf900" if character["of_names"] else "\ue000") + f"{ord(character[0]):06X}"
