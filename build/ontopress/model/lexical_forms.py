"""Whether a literal's text is a value of its datatype (https://www.w3.org/TR/xmlschema11-2/, section 3)."""

import calendar
import re
from decimal import Decimal

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import OWL, RDF, XSD

_YEAR = r"(?P<year>-?(?:[1-9]\d{3,17}|0\d{3}))"
_MONTH = r"(?P<month>0[1-9]|1[0-2])"
_DAY = r"(?P<day>0[1-9]|[12]\d|3[01])"
_DATE = f"{_YEAR}-{_MONTH}-{_DAY}"
_TIME = r"(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?)"
_ZONE = r"(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))"
_DECIMAL = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)"
_FLOAT = rf"{_DECIMAL}(?:[eE][+-]?\d+)?|[+-]?INF|NaN"
_MONTHS = r"(?:\d+Y)?(?:\d+M)?"
_SECONDS = r"(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?"
LANGUAGE_TAG = r"[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*"
_BASE64 = r"[A-Za-z0-9+/]\s*"
# https://www.w3.org/TR/xml/#NT-NameStartChar, without the colon.
_NAME_START = (
    r"A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f\u2c00-\u2fef"
    r"\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_IN_NAME = rf"{_NAME_START}\-.0-9\xb7\u0300-\u036f\u203f\u2040"

# Each datatype's pattern, and an example for the mend.
_FORMS = {
    XSD.boolean: ("true|false|1|0", "true"),
    XSD.decimal: (_DECIMAL, "3.14"),
    XSD.float: (_FLOAT, "3.14"),
    XSD.double: (_FLOAT, "3.14"),
    OWL.rational: (r"[+-]?\d+/0*[1-9]\d*", "1/3"),
    XSD.date: (f"{_DATE}{_ZONE}?", "2024-09-16"),
    XSD.dateTime: (f"{_DATE}T{_TIME}{_ZONE}?", "2024-09-16T12:00:00"),
    XSD.dateTimeStamp: (f"{_DATE}T{_TIME}{_ZONE}", "2024-09-16T12:00:00Z"),
    XSD.time: (f"{_TIME}{_ZONE}?", "12:00:00"),
    XSD.gYear: (f"{_YEAR}{_ZONE}?", "2024"),
    XSD.gYearMonth: (f"{_YEAR}-{_MONTH}{_ZONE}?", "2024-09"),
    XSD.gMonth: (f"--{_MONTH}{_ZONE}?", "--09"),
    XSD.gMonthDay: (f"--{_MONTH}-{_DAY}{_ZONE}?", "--09-16"),
    XSD.gDay: (f"---{_DAY}{_ZONE}?", "---16"),
    XSD.duration: (f"-?P(?=.){_MONTHS}{_SECONDS}", "P1Y2M3DT4H"),
    XSD.yearMonthDuration: (f"-?P(?=.){_MONTHS}", "P1Y2M"),
    XSD.dayTimeDuration: (f"-?P(?=.){_SECONDS}", "P3DT4H"),
    XSD.hexBinary: ("(?:[0-9A-Fa-f]{2})*", "0FB7"),
    XSD.base64Binary: (rf"(?:(?:{_BASE64}){{4}})*(?:(?:{_BASE64}){{3}}=|(?:{_BASE64}){{2}}= ?=)?", "b250bw=="),
    XSD.language: (LANGUAGE_TAG, "en-GB"),
    XSD.normalizedString: (r"[^\t\n\r]*", "one line"),
    XSD.token: (r"(?:[^ \t\n\r]+(?: [^ \t\n\r]+)*)?", "single spaces"),
    XSD.NMTOKEN: (f"[:{_IN_NAME}]+", "1st-edition"),
    XSD.Name: (f"[:{_NAME_START}][:{_IN_NAME}]*", "dc:title"),
    XSD.NCName: (f"[{_NAME_START}][{_IN_NAME}]*", "title"),
}
_WHOLE_NUMBERS: dict[str, tuple[int | None, int | None]] = {
    XSD.integer: (None, None),
    XSD.nonNegativeInteger: (0, None),
    XSD.positiveInteger: (1, None),
    XSD.nonPositiveInteger: (None, 0),
    XSD.negativeInteger: (None, -1),
}
for _name, _bits in (("Byte", 8), ("Short", 16), ("Int", 32), ("Long", 64)):
    _WHOLE_NUMBERS[XSD[_name.lower()]] = (-(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1)
    _WHOLE_NUMBERS[XSD[f"unsigned{_name}"]] = (0, 2**_bits - 1)


def mend_for(literal: Literal) -> str | None:
    """None if the literal is valid, or of a datatype whose values are not known here."""
    text, _, datatype = literal.parts
    if datatype in _WHOLE_NUMBERS:
        low, high = _WHOLE_NUMBERS[datatype]
        # int() refuses very long numbers.
        number = Decimal(text) if re.fullmatch(r"[+-]?[0-9]+", text) else None
        if number is not None and (low is None or number >= low) and (high is None or number <= high):
            return None
        limits = (f"{word} {limit}" for word, limit in (("from", low), ("up to", high)) if limit is not None)
        return " ".join(["write a whole number", *limits])
    if datatype in _FORMS:
        pattern, example = _FORMS[datatype]
        match = re.fullmatch(pattern, text, re.ASCII)
        if match is None:
            return f'write it like "{example}"'
        return None if _is_in_calendar(match.groupdict()) else "write a day that the month has"
    return 'write it with a language tag, like "text"@en' if datatype == RDF.langString else None


def _is_in_calendar(parts: dict[str, str]) -> bool:
    if "day" not in parts or "month" not in parts:
        return True
    # The calendar repeats every 400 years, and a day with no year may be a leap day.
    return int(parts["day"]) <= calendar.monthrange(2000 + int(parts.get("year", 0)) % 400, int(parts["month"]))[1]
