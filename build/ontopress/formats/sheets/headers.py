"""Plain headers: `label@fi`, `subClassOf`, `dct:issued^^xsd:date`, `ex:source^^iri`."""

import re
from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph.names import NAMES, OWL, RDFS, STANDARD_PREFIXES, XSD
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
