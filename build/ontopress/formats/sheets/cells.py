"""What a plain header says of its column, as `label@fi` or `dct:issued^^xsd:date` do, and the values that the text
of a cell then stands for. Errors have no place yet."""

import datetime
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from ontopress.errors import OntopressError, Problem, nearest
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import NAMES, OWL, RDF, RDFS, STANDARD_PREFIXES, XSD
from ontopress.formats.sheets.rows import NOT_CALCULATED, fold
from ontopress.formats.sheets.term_names import (
    LINK_PREDICATES,
    PLAIN_HEADERS,
    TEXT_PREDICATES,
    TermNames,
    shortened,
    squeezed,
)

LANGUAGE_TAG = r"[A-Za-z]{2,8}(?:[-_][A-Za-z0-9]{1,8})*"

# A number in brackets tells repeated columns apart.
_HEADER = re.compile(
    rf"(?P<name><[^>]*>|[^@^]*?)\s*(?:@\s*(?P<language>{LANGUAGE_TAG})|\^\^\s*(?P<datatype>\S+))?(?:\s+\(\d+\))?"
)
_PLAIN = {squeezed(name): iri for name, iri in PLAIN_HEADERS.items()}
_PLAIN_NAMES = {squeezed(name): name for name in PLAIN_HEADERS}
_LABELS = ("label", "prefLabel", "altLabel", "definition")
_PROPERTY_NAME = re.compile(r"(?!xsd:)[A-Za-z][\w.-]*:[a-z]\w*")
# The predicates and datatypes whose spelling is known, so that a header in another case can be put right.
_STANDARD = [namespace + name for namespace, names in NAMES.items() for name in names if name[0].islower()]
_SPELLINGS = {iri.casefold(): iri for iri in (*_STANDARD, *TEXT_PREDICATES)}
_STATUS_HEADERS = ("status", "state")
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


class Holds(Enum):
    LINKS = auto()
    TEXT = auto()
    EITHER = auto()


class Field(NamedTuple):
    """What a header says of the cells under it."""

    predicate: str
    holds: Holds
    language: str = ""
    datatype: str = ""


def parse_header(header: str, names: TermNames) -> Field:
    match = _HEADER.fullmatch(" ".join(header.split()))
    if match is None:
        raise OntopressError(
            f'"{shortened(header)}" is not a header that ontopress knows',
            mend="write a language like label@fi, and a datatype like dct:issued^^xsd:date",
        )
    predicate = _predicate(match["name"], names)
    if match["language"]:
        return Field(predicate, Holds.TEXT, match["language"].lower().replace("_", "-"))
    if datatype := match["datatype"]:
        if datatype.lower() == "iri":
            return Field(predicate, Holds.LINKS)
        datatype = _iri(datatype if ":" in datatype else f"xsd:{datatype}", names)
        return Field(predicate, Holds.TEXT, "", "" if datatype == XSD.string else datatype)
    if predicate == OWL.deprecated:
        return Field(predicate, Holds.TEXT, "", XSD.boolean)
    if predicate in LINK_PREDICATES:
        return Field(predicate, Holds.LINKS)
    return Field(predicate, Holds.TEXT if predicate in TEXT_PREDICATES else Holds.EITHER)


def is_like_a_header(cell: str) -> bool:
    """A plain header, or the prefixed name of a property, with or without an ending."""
    match = _HEADER.fullmatch(" ".join(cell.split()))
    return bool(match and (squeezed(match["name"]) in _PLAIN or _PROPERTY_NAME.fullmatch(match["name"])))


def has_language(cell: str) -> bool:
    """Whether the cell is a header such as label@fi, which no term has as a value."""
    return "@" in cell and squeezed(cell.partition("@")[0]) in _PLAIN and is_like_a_header(cell)


def is_for_notes(header: str) -> bool:
    """Whether the header is neither one that ontopress reads, nor a slip for one."""
    if re.search(r"\S:\S|^[:<]|\^\^|\w\s*@\s*\w", header) or is_like_a_header(header):
        return False
    return _meant(" ".join(header.split())) is None


def is_header_row(cells: Iterable[str]) -> bool:
    """Whether the cells head a table of terms. A legend too may have columns like Type and Description."""
    found = {_PLAIN.get(squeezed(cell.partition("@")[0])) for cell in cells} - {None}
    return len(found) > 1 and not found.isdisjoint(RDFS.all("label subClassOf subPropertyOf domain range"))


def _predicate(name: str, names: TermNames) -> str:
    if ":" in name:
        return _iri(name, names)
    if predicate := _PLAIN.get(squeezed(name)):
        return predicate
    guess = _meant(name)
    raise OntopressError(
        f'"{shortened(name)}" is neither a plain header nor a predicate',
        mend=(f'did you mean "{guess}"? Otherwise, ' if guess else "") + ways_out(shortened(name)),
    )


def _meant(name: str) -> str | None:
    """The plain header that the name is a slip for: lable, label_fi, Label (English), rdfs label."""
    words = re.findall(r"[^\W_]+", name)
    if len(words) > 1 and (stem := _PLAIN_NAMES.get("".join(words[:-1]).casefold())):
        if len(words[-1]) == 2 and words[-1].isalpha():
            return f"{stem}@{words[-1].lower()}"
        if name.endswith((")", "]")) or words[-1].isdigit() or stem in _LABELS:
            return stem
    stem = _PLAIN_NAMES.get("".join(words[1:]).casefold())
    if stem and (stem in _LABELS or words[0].lower() in STANDARD_PREFIXES):
        return stem
    close = nearest(squeezed(name), _PLAIN_NAMES)
    return close and _PLAIN_NAMES[close]


def ways_out(name: str) -> str:
    """Only the maintainer knows whether such a column is private, so it is neither published nor dropped unsaid."""
    unread = f'head it "# {name}" to leave it unread'
    if squeezed(name) in _STATUS_HEADERS:
        return f"{unread}; to let it choose or deprecate rows, use `keep` or `deprecated` in a column map"
    return f"{unread}; to publish it, head it with a predicate such as comment@en or skos:editorialNote@en"


def _iri(name: str, names: TermNames) -> str:
    """Only <...> is taken letter for letter. A name in another case is put right where its spelling is known."""
    if name.startswith("<"):
        return names.iri(name)
    prefix, _, local = name.partition(":")
    recased = prefix not in names.prefixes.namespaces and prefix.lower() in names.prefixes.namespaces
    iri = names.iri(f"{prefix.lower()}:{local}" if recased else name)
    spelling = _SPELLINGS.get(iri.casefold()) or names.own_spelling(iri)
    if recased and not spelling:
        raise OntopressError(
            f'"{name}" is in another case than its prefix {prefix.lower()}:, so the spelling of the name is unknown',
            mend="write it as its vocabulary does",
        )
    return spelling or iri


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
