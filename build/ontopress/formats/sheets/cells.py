"""The values that the text of one cell stands for. Errors have no place yet."""

import datetime
import re
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from ontopress.errors import OntopressError, Problem
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.sheets.headers import Field, Holds
from ontopress.formats.sheets.rows import NOT_CALCULATED, fold
from ontopress.formats.sheets.term_names import TermNames, shortened

# As Excel writes them in English, Finnish, Swedish and German, and as LibreOffice does.
_SPREADSHEET_ERROR = re.compile(
    r"#(?:N/A|NV|(?:REF|VALUE|NUM|NULL|SPILL|CALC|DIV/0|PUUTTUU|VIITTAUS|ARVO|LUKU|JAKO/0|SAKNAS|REFERENS|VÄRDEFEL"
    r"|BEZUG|WERT|ERROR)!|(?:NAME|NIMI|NAMN)\?)|Err:5\d\d"
)
_LIKE_A_NAME = re.compile(r"<?[^\W\d][\w+.-]*:\S+|:\w\S*")
# In a whole IRI a comma or semicolon is a character, unless a space or another prefixed name follows.
_TOKEN = re.compile(
    r"<[^<>]*>|[\[\]]|[A-Za-z][\w+.-]*://(?:[^\s|,;\[\]]|[,;](?![\s\]]|$|[\w-]*:))*(?![^\s|,;\[\]])"
    r"|[^\s|,;\[\]]*:[^\s|,;\[\]]*|[^\s|,;\[\]][^\n|,;\[\]]*"
)
_BAD_UNION, _UNION_FORM = "the square brackets do not enclose one union", "write it like [ex:A, ex:B]"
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


class AnyOf(NamedTuple):
    members: tuple[str, ...]


Value = str | Literal | AnyOf


def refuse_spreadsheet_error(text: str) -> None:
    if text == NOT_CALCULATED:
        raise OntopressError(
            "the cell is a formula, and the workbook holds no result for it",
            mend="open the workbook in a spreadsheet program and save it; if it is meant as text, put ' in front",
        )
    if text.startswith(("#", "Err:")) and _SPREADSHEET_ERROR.fullmatch(text):
        raise OntopressError(
            f"the cell shows the spreadsheet error {text}",
            mend="correct the formula, or list the text under `empty` in a column map",
        )


def cell_values(text: str, field: Field, names: TermNames, translations: Mapping[str, str]) -> list[Value]:
    """`translations` replace a whole text, or one name in a list. Their keys are folded."""
    if translations and fold(text) in translations:
        text, translations = translations[fold(text)], {}
    if not text:
        return []
    refuse_spreadsheet_error(text)
    if field.holds is Holds.TEXT or (field.holds is Holds.EITHER and not _names_terms(text, names)):
        return [Literal(lexical_form(text, field.datatype), field.language, field.datatype)]
    tokens = [token.strip() for token in _TOKEN.findall(text)]
    if translations:
        tokens = [part.strip() for each in tokens for part in _TOKEN.findall(translations.get(fold(each), each))]
    return _links(tokens, field, names)


def _names_terms(text: str, names: TermNames) -> bool:
    tokens = [token for token in _TOKEN.findall(text) if token not in ("[", "]")]
    if not tokens or not all(map(_LIKE_A_NAME.fullmatch, tokens)):
        return False
    for token in tokens:
        if names.prefixes.expand(token) is None:
            (problem,) = names.unknown_prefix(token).problems
            raise OntopressError(problem.cause, mend=f"{problem.mend}; for text, end the header with ^^xsd:string")
    return True


def _links(tokens: list[str], field: Field, names: TermNames) -> list[Value]:
    values: list[Value] = []
    union: list[str] | None = None
    problems: list[Problem] = []
    for token in tokens:
        if token == "[" and union is None:
            union = []
        elif token == "]" and union:
            values.append(any_of(union))
            union = None
        elif token in ("[", "]"):
            raise OntopressError(_BAD_UNION, mend=_UNION_FORM)
        else:
            try:
                iris = names.types(token) if field.predicate == RDF.type else (names.iri(token),)
            except OntopressError as error:
                problems += error.problems
                iris = (token,)
            (values if union is None else union).extend(iris)
    if union is not None:
        raise OntopressError(_BAD_UNION, mend=_UNION_FORM)
    if problems:
        raise OntopressError.listing(problems)
    return values


def any_of(members: list[str]) -> str | AnyOf:
    distinct = tuple(dict.fromkeys(members))
    return AnyOf(distinct) if len(distinct) > 1 else distinct[0]


def lexical_form(text: str, datatype: str) -> str:
    """Undoes what spreadsheet programs do to truth values, dates and numbers, where there is only one way."""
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
