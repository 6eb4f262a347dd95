"""Resolving IRI references (RFC 3986, section 5), and what an IRI or a language tag may hold."""

import re

import pyoxigraph as ox

from ontopress.errors import OntopressError, Place

_ABSOLUTE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
# RFC 3986, appendix B. urllib's urljoin drops an empty fragment and will not resolve against a URN.
_PARTS = re.compile(r"([^:/?#]+:)?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?", re.DOTALL)
# What Turtle's IRIREF excludes.
FORBIDDEN_IN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\]')
_LANGUAGE = re.compile(r"[A-Za-z]+(?:-[A-Za-z0-9]+)*")


def language_tag(text: str, place: Place) -> str:
    """The tag in lower case, if every syntax can write it."""
    if not _LANGUAGE.fullmatch(text):
        meant = re.sub(r"[_\s]+", "-", text.strip())
        mend = f'write "{meant}"' if _LANGUAGE.fullmatch(meant) else 'write it like "en" or "sv-FI"'
        raise OntopressError(f'"{text}" is not a language tag', place, mend)
    return text.lower()


def is_absolute(reference: str) -> bool:
    return _ABSOLUTE.match(reference) is not None


class RelativeIriError(OntopressError):
    reference = ""


def base_needed(place: Place, reference: str) -> RelativeIriError:
    error = RelativeIriError(
        f"the relative IRI <{reference}> has no base to resolve against",
        place,
        "write the IRI in full, declare a base in the file (@base or xml:base), or give one with --base",
    )
    error.reference = reference
    return error


def resolve(reference: str, base: str) -> str:
    scheme, authority, path, query, _ = _split(base)
    _, own_authority, own_path, own_query, fragment = _split(reference)
    if own_authority:
        authority, path, query = own_authority, _without_dots(own_path), own_query
    elif own_path:
        folder = path[: path.rfind("/") + 1] or ("/" if authority else "")
        path, query = _without_dots(own_path if own_path.startswith("/") else folder + own_path), own_query
    else:
        query = own_query or query
    return scheme + authority + path + query + fragment


def _split(reference: str) -> tuple[str, ...]:
    match = _PARTS.fullmatch(reference)
    assert match is not None  # every part of the pattern is optional
    return match.groups("")


def _without_dots(path: str) -> str:
    kept: list[str] = []
    for segment in (segments := path.split("/")):
        if segment == ".." and kept not in ([], [""]):
            kept.pop()
        elif segment not in (".", ".."):
            kept.append(segment)
    return "/".join([*kept, ""] if segments[-1] in (".", "..") else kept)


def is_well_formed(iri: str) -> bool:
    """As strict parsers judge it."""
    try:
        ox.NamedNode(iri)
    except ValueError:
        return False
    return True
