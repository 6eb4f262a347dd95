"""Chooses a form of the ontology by the Accept header (RFC 9110, section 12.5.1)."""

import re
from collections.abc import Sequence
from typing import NamedTuple

# By file ending. The servers' own tables lack most of these, or differ from machine to machine.
MEDIA_TYPES = {
    "html": "text/html",
    "ttl": "text/turtle",
    "rdf": "application/rdf+xml",
    "owl": "application/rdf+xml",
    "jsonld": "application/ld+json",
    "nt": "application/n-triples",
    "ru": "application/sparql-update",
    "tsv": "text/tab-separated-values",
    "csv": "text/csv",
    "md": "text/markdown",
    "txt": "text/plain",
    "xml": "application/xml",
    "json": "application/json",
    "css": "text/css",
    "js": "text/javascript",
    "svg": "image/svg+xml",
    "png": "image/png",
    "jpg": "image/jpeg",
    "jpeg": "image/jpeg",
    "gif": "image/gif",
    "webp": "image/webp",
    "ico": "image/vnd.microsoft.icon",
    "woff2": "font/woff2",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
# The first wins where the client likes several equally.
FORMS = ("html", "ttl", "rdf", "jsonld", "nt")
PAGE = "index.html"

_QUALITY = re.compile(r";\s*q\s*=\s*([01](?:\.[0-9]*)?|\.[0-9]+)\s*(?:;|$)")


class Variant(NamedTuple):
    file: str
    media_type: str


def variants(name: str) -> list[Variant]:
    return [Variant(PAGE if form == "html" else f"{name}.{form}", MEDIA_TYPES[form]) for form in FORMS]


def content_type(media_type: str) -> str:
    return f"{media_type}; charset=utf-8" if media_type.startswith("text/") else media_type


def choose(accept: str, offered: Sequence[Variant]) -> Variant | None:
    """The highest quality wins, and then the first that is offered.

    Only where the header lowers no quality does a named type go before a wildcard. That is the rule of Apache's
    mod_negotiation, which cannot be given another, so all the servers follow it.
    """
    qualities: dict[str, float] = {}
    for entry in re.sub(r'"[^"]*"', "", accept.strip().lower() or "*/*").split(","):
        quality = _QUALITY.search(entry)
        qualities.setdefault(entry.partition(";")[0].strip(), min(float(quality[1]), 1) if quality else 1)

    is_weighted = any(quality < 1 for quality in qualities.values())

    def rank(variant: Variant) -> tuple[float, int]:
        ranges = (variant.media_type, variant.media_type.partition("/")[0] + "/*", "*/*")
        found = (
            (qualities[each], 0 if is_weighted else -index) for index, each in enumerate(ranges) if each in qualities
        )
        return next(found, (0, 0))

    return max((variant for variant in offered if rank(variant)[0]), key=rank, default=None)
