"""Chooses a form of the ontology by the Accept header (RFC 9110, section 12.5.1), here and in Apache and nginx.

The servers' rules name no path, so they work under any. Apache's mod_negotiation weighs qualities by itself. nginx and
mod_rewrite cannot compare numbers, so patterns do that, by the first decimal.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from urllib.parse import quote

from ontopress.releases.archive.manifest import CHECKSUMS

# By file ending. The servers' own tables lack most of these, or differ from machine to machine.
MEDIA_TYPES = {
    "html": "text/html",
    "ttl": "text/turtle",
    "rdf": "application/rdf+xml",
    "owl": "application/rdf+xml",
    "jsonld": "application/ld+json",
    "nt": "application/n-triples",
    "obo": "text/obo",
    "omn": "text/owl-manchester",
    "ofn": "text/owl-functional",
    "owx": "application/owl+xml",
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


APACHE_FILE = ".htaccess"
NGINX_FILE = "nginx.conf"
TYPE_MAP = "index.var"

# An Accept header that lowers some quality. `choose` says what follows from that.
_WEIGHTED = r";\s*q=[0.]"
_TEXT_TYPES = sorted({each for each in MEDIA_TYPES.values() if each.startswith("text/")} - {"text/html"})


def type_map(name: str) -> bytes:
    """Apache multiplies the client's quality by qs, which here is just enough to break a tie."""
    return "\n".join(
        f"URI: {quote(variant.file)}\nContent-Type: {content_type(variant.media_type)}; qs={1 - index / 1000:.3f}\n"
        for index, variant in enumerate(variants(name))
    ).encode()


def apache_rules(names: Iterable[str]) -> bytes:
    """`names` are those that the ontology's files have had."""
    offers = "\n".join(
        f'    RewriteCond %{{HTTP:Accept}} "{_offer(form)}" [NC]\n'
        f"    RewriteRule ^(.*/|)$ - [E=ONTOPRESS_OFFERS:%{{ENV:ONTOPRESS_OFFERS}}{form}:%1:%2;]"
        for form in FORMS
    )
    choices = "\n".join(
        f'    RewriteCond %{{ENV:ONTOPRESS_OFFERS}} "{_best_offer()}"\n'
        f"    RewriteCond %{{REQUEST_FILENAME}}{name}.%1 -f\n"
        f"    RewriteRule ^(.*/|)$ $1{name}.%1 [L]"
        for name in names
    )
    endings = " ".join(f".{ending}" for ending in MEDIA_TYPES)
    texts = " ".join(f".{ending}" for ending, media_type in MEDIA_TYPES.items() if media_type.startswith("text/"))
    types = "\n".join(f"AddType {media_type} .{ending}" for ending, media_type in MEDIA_TYPES.items())
    return f"""\
# Written by ontopress publish. Needs "AllowOverride FileInfo Indexes", mod_dir and mod_mime, and either
# mod_negotiation, or mod_rewrite with mod_headers.

<IfModule mod_negotiation.c>
    DirectoryIndex {TYPE_MAP} {PAGE}
    <Files "{TYPE_MAP}">
        SetHandler type-map
    </Files>
</IfModule>

<IfModule !mod_negotiation.c>
    DirectoryIndex {PAGE}
    Header merge Vary Accept "expr=%{{THE_REQUEST}} =~ m#^[^?]*/[? ]#"
    RewriteEngine On
    RewriteCond %{{HTTP:Accept}} "{_WEIGHTED}" [NC]
    RewriteRule ^(.*/|)$ - [E=ONTOPRESS_OFFERS:weighted;]
{offers}
{choices}
</IfModule>

# Apache would take .ru for Russian.
RemoveLanguage {endings}
{types}
AddCharset utf-8 {texts}
<Files "{CHECKSUMS}">
    ForceType text/plain
</Files>

<IfModule mod_headers.c>
    Header set Access-Control-Allow-Origin "*"
</IfModule>
""".encode()


def nginx_rules(names: Iterable[str]) -> bytes:
    types = "\n".join(f"    {media_type} {ending};" for ending, media_type in MEDIA_TYPES.items())
    offers = "\n".join(
        f'if ($http_accept ~* "{_offer(form)}") {{\n    set $ontopress_offers "${{ontopress_offers}}{form}:$1:$2;";\n}}'
        for form in FORMS
    )
    files = " ".join(f'"{name}.$ontopress_form"' for name in names)
    return f"""\
# Written by ontopress publish. Include it in the server or location block that serves this folder.

types {{
{types}
}}
default_type text/plain;
charset utf-8;
charset_types {" ".join(_TEXT_TYPES)};
absolute_redirect off;

# For each form, the most specific range of the Accept header that covers it, and the quality of that.
set $ontopress_offers "";
if ($http_accept ~* "{_WEIGHTED}") {{
    set $ontopress_offers "weighted;";
}}
{offers}

# The highest quality by its first decimal. Where no quality is lowered, a named type before a wildcard.
set $ontopress_form html;
if ($ontopress_offers ~ "{_best_offer()}") {{
    set $ontopress_form $1;
}}
index "{PAGE.removesuffix("html")}$ontopress_form" {files} {PAGE};

set $ontopress_vary "";
if ($request_uri ~ "^[^?]*/(?:[?]|$)") {{
    set $ontopress_vary Accept;
}}
add_header Vary $ontopress_vary;
add_header Access-Control-Allow-Origin "*";
""".encode()


def _offer(form: str) -> str:
    """Finds the most specific range of an Accept header that covers the form, and the quality of that."""
    media_type = MEDIA_TYPES[form]
    ranges = (media_type, media_type.partition("/")[0] + "/*", "*/*")
    found = "|".join(rf"(?:.*?,)?\s*({re.escape(each)})\s*(?=[;,]|$)" for each in ranges)
    return rf"^(?|{found})(?:[^,]*?;\s*q=([0-9.]+))?"


def _best_offer() -> str:
    """Of offers written as "form:range:quality;", finds the form of the highest quality."""
    qualities = [r"(?:1[.0]*)?", *(rf"0?\.{digit}\d*" for digit in "987654321"), r"0?\.0+[1-9]\d*"]
    most_specific = [rf"(?!weighted).*?(\w+):{kind}:" for kind in ("[^*:]+", r"\w+/\*")]
    best = "|".join([*most_specific, *(rf".*?(\w+):[^:]+:{quality};" for quality in qualities)])
    return f"^(?|{best})"
