"""Undoes what spreadsheet programs do to truth values, dates and numbers, where there is only one way."""

import datetime
import re
from contextlib import suppress
from decimal import Decimal

from ontopress.errors import OntopressError
from ontopress.formats.graph.names import XSD
from ontopress.formats.sheets.cell_iris import shortened
from ontopress.formats.sheets.files.rows import fold

_TRUTHS = {
    **dict.fromkeys(("true", "yes", "y", "x", "tosi", "kyllä", "sant", "ja", "wahr", "vrai"), "true"),
    **dict.fromkeys(("false", "no", "n", "epätosi", "ei", "falskt", "nej", "falsch", "nein", "faux"), "false"),
    "1": "1",
    "0": "0",
}
_DECIMAL = r"[+-]?(?:\d+\.?\d*|\.\d+)"
# https://www.w3.org/TR/xmlschema11-2/#built-in-datatypes
_NUMBERS = {
    **dict.fromkeys(XSD.all("integer int long nonNegativeInteger positiveInteger"), re.compile(r"[+-]?[0-9]+")),
    XSD.decimal: re.compile(_DECIMAL, re.ASCII),
    **dict.fromkeys(XSD.all("double float"), re.compile(rf"{_DECIMAL}(?:[eE][+-]?\d+)?|[+-]?INF|NaN", re.ASCII)),
}
_ISO_DATE = re.compile(r"-?\d{4,}-\d\d-\d\d(?:Z|[+-]\d\d:\d\d)?", re.ASCII)
# With slashes or hyphens and the year last, the day may come first or second. Such a date counts if only one way fits.
_OTHER_DATES = (
    *("%d.%m.%Y", "%Y/%m/%d", "%Y-%m-%d %H:%M:%S", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y", "%m-%d-%Y"),
    *("%d %B %Y", "%d %b %Y", "%d-%b-%Y", "%B %d, %Y", "%b %d, %Y"),
)
# A point or comma marks thousands if it comes again, or if the other one follows.
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<mark>[ '’]|([.,])(?=\d{3}[.,]))\d{3}(?:(?P=mark)\d{3})*(?:(?!(?P=mark))[.,]\d+)?", re.ASCII
)
# Excel saves a number of twelve digits or more as 1.23457E+11, and the other digits are lost.
_WITH_EXPONENT = re.compile(rf"{_DECIMAL}[eE](?:-\d\d?|\+?(?:0?\d|10))", re.ASCII)


def lexical_form(text: str, datatype: str) -> str:
    if datatype == XSD.boolean:
        if fold(text) not in _TRUTHS:
            raise OntopressError(f'"{shortened(text)}" is neither true nor false', mend="write true or false")
        return _TRUTHS[fold(text)]
    if datatype == XSD.date and not _ISO_DATE.fullmatch(text):
        return _date(text)
    if datatype == XSD.dateTime and re.fullmatch(r"\d{4}-\d\d-\d\d(?: \d\d:\d\d:\d\d)?", text):
        return text.replace(" ", "T") if " " in text else text + "T00:00:00"
    if datatype in _NUMBERS and not _NUMBERS[datatype].fullmatch(text):
        return _number(text, datatype)
    return text


def _date(text: str) -> str:
    days = set()
    for form in _OTHER_DATES:
        with suppress(ValueError):
            if (moment := datetime.datetime.strptime(text, form)).time() == datetime.time():
                days.add(moment.date().isoformat())
    if len(days) == 1:
        return days.pop()
    raise OntopressError(
        f'"{shortened(text)}" is not a date whose day and month can be told', mend="write it like 2024-09-16"
    )


def _number(text: str, datatype: str) -> str:
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        raise OntopressError(
            f'the comma in "{text}" may mark decimals or thousands',
            mend=f"write {text.replace(',', '.')} or {text.replace(',', '')}",
        )
    plain = text.replace("\u2212", "-")
    if grouped := _GROUPED.fullmatch(plain):
        plain = plain.replace(grouped["mark"], "")
    plain = plain.replace(",", ".")
    if not _NUMBERS[datatype].fullmatch(plain) and _WITH_EXPONENT.fullmatch(plain):
        plain = f"{Decimal(plain):f}"
    if not _NUMBERS[datatype].fullmatch(plain):
        # A column that shows 12.0 or 12.00. With three zeros the point may mark thousands.
        plain = re.sub(r"\.0{1,2}\Z", "", plain)
    if not _NUMBERS[datatype].fullmatch(plain):
        raise OntopressError(
            f'"{shortened(text)}" is not an xsd:{datatype.removeprefix(XSD.iri)}',
            mend="write plain digits, with no mark between thousands",
        )
    return plain
