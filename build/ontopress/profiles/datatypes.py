"""Which literals fit a datatype range."""

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, RDF, XSD
from ontopress.profiles.constraints import Choice

_INTEGERS = XSD.all(
    "integer long int short byte nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger "
    "unsignedLong unsignedInt unsignedShort unsignedByte"
)
_DECIMALS = (XSD.decimal, *_INTEGERS)
_STRINGS = XSD.all("string normalizedString token language Name NCName NMTOKEN")
# The datatypes of a family share their values: Turtle's bare 5 is an xsd:integer, and fits xsd:positiveInteger.
_FAMILIES = {
    **dict.fromkeys(_INTEGERS, _INTEGERS),
    **dict.fromkeys(_STRINGS, _STRINGS),
    **dict.fromkeys((XSD.decimal, OWL.rational, OWL.real), _DECIMALS),
    XSD.dateTime: (XSD.dateTime, XSD.dateTimeStamp),
    XSD.duration: XSD.all("duration dayTimeDuration yearMonthDuration"),
    RDF.PlainLiteral: (*_STRINGS, RDF.langString),
}
# The least and the greatest value.
SIGNS = {
    XSD.nonNegativeInteger: ("0", None),
    XSD.positiveInteger: ("1", None),
    XSD.nonPositiveInteger: (None, "0"),
    XSD.negativeInteger: (None, "-1"),
}


def is_judged(choice: Choice) -> bool:
    """Any literal will do for a datatype that the ontology defines itself."""
    return all(name in XSD or name in RDF or name in OWL for name in choice)


def family_of(datatype: str) -> list[str]:
    return sorted({datatype, *_FAMILIES.get(datatype, ())})


def datatype_of(literal: Literal) -> str:
    return literal.datatype or (RDF.langString if literal.language else XSD.string)


def is_plain(datatype: str) -> bool:
    return datatype in (XSD.string, RDF.langString, RDF.PlainLiteral)
