"""The values that the text of one cell stands for. Errors have no place yet."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ontopress.errors import OntopressError, Problem
from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import RDF
from ontopress.formats.sheets.cell_iris import TermNames
from ontopress.formats.sheets.cell_repairs import lexical_form
from ontopress.formats.sheets.files.rows import NOT_CALCULATED, fold
from ontopress.formats.sheets.headers import Field, Holds


class AnyOf(NamedTuple):
    members: tuple[str, ...]


Value = str | Literal | AnyOf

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
            raise _bad_union()
        else:
            try:
                iris = names.types(token) if field.predicate == RDF.type else (names.iri(token),)
            except OntopressError as error:
                problems += error.problems
                iris = (token,)
            (values if union is None else union).extend(iris)
    if union is not None:
        raise _bad_union()
    if problems:
        raise OntopressError.listing(problems)
    return values


def any_of(members: list[str]) -> str | AnyOf:
    distinct = tuple(dict.fromkeys(members))
    return AnyOf(distinct) if len(distinct) > 1 else distinct[0]


def _bad_union() -> OntopressError:
    return OntopressError("the square brackets do not enclose one union", mend="write it like [ex:A, ex:B]")
