"""Plain headers: `label@fi`, `subClassOf`, `dct:issued^^xsd:date`, `ex:source^^iri`."""

import re
from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph.names import OWL, RDFS, XSD
from ontopress.formats.graph.standard_terms import NAMES
from ontopress.formats.sheets import keywords
from ontopress.formats.sheets.cell_iris import TermNames, shortened

LANGUAGE_TAG = r"[A-Za-z]{2,8}(?:[-_][A-Za-z0-9]{1,8})*"

# A number in brackets tells repeated columns apart.
_HEADER = re.compile(
    rf"(?P<name><[^>]*>|[^@^]*?)\s*(?:@\s*(?P<language>{LANGUAGE_TAG})|\^\^\s*(?P<datatype>\S+))?(?:\s+\(\d+\))?"
)
_PLAIN = {keywords.squeezed(name): iri for name, iri in keywords.PLAIN_HEADERS.items()}
# The predicates and datatypes whose spelling is known, so that a header in another case can be put right.
_STANDARD = [namespace + name for namespace, names in NAMES.items() for name in names if name[0].islower()]
_SPELLINGS = {iri.casefold(): iri for iri in (*_STANDARD, *keywords.TEXT_PREDICATES)}
_STATUS_HEADERS = ("status", "state")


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
    if predicate in keywords.LINK_PREDICATES:
        return Field(predicate, Holds.LINKS)
    return Field(predicate, Holds.TEXT if predicate in keywords.TEXT_PREDICATES else Holds.EITHER)


def is_header_row(cells: Iterable[str]) -> bool:
    """Whether the cells head a table of terms. A legend too may have columns like Type and Description."""
    found = {_PLAIN.get(keywords.squeezed(cell.partition("@")[0])) for cell in cells} - {None}
    return len(found) > 1 and not found.isdisjoint(RDFS.all("label subClassOf subPropertyOf domain range"))


def _predicate(name: str, names: TermNames) -> str:
    if ":" in name:
        return _iri(name, names)
    if predicate := _PLAIN.get(keywords.squeezed(name)):
        return predicate
    guess = nearest(name, keywords.PLAIN_HEADERS) or nearest(name.lower(), keywords.PLAIN_HEADERS)
    if spaced := re.fullmatch(r"(\w+?)[\W_]+([A-Za-z]{2})\W?", name):
        guess = f"{spaced[1]}@{spaced[2]}".lower() if keywords.squeezed(spaced[1]) in _PLAIN else guess
    raise OntopressError(
        f'"{shortened(name)}" is neither a plain header nor a predicate',
        mend=(f'did you mean "{guess}"? Otherwise, ' if guess else "") + _ways_out(shortened(name)),
    )


def _ways_out(name: str) -> str:
    """Only the maintainer knows whether such a column is private, so it is neither published nor dropped unasked."""
    unread = f'head it "# {name}" to leave it unread'
    if keywords.squeezed(name) in _STATUS_HEADERS:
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
