"""Content negotiation for Apache and nginx. The rules name no path, so they work under any.

Apache's mod_negotiation weighs qualities by itself. nginx and mod_rewrite cannot compare numbers, so patterns do that,
by the first decimal. `names` are those that the ontology's files have had.
"""

import re
from collections.abc import Iterable
from urllib.parse import quote

from ontopress.release.archive.manifest import CHECKSUMS
from ontopress.release.web.negotiation import FORMS, MEDIA_TYPES, PAGE, content_type, variants

APACHE_FILE = ".htaccess"
NGINX_FILE = "nginx.conf"
TYPE_MAP = "index.var"

# An Accept header that lowers some quality. `negotiation.choose` says what follows from that.
_WEIGHTED = r";\s*q=[0.]"
_TEXT_TYPES = sorted({each for each in MEDIA_TYPES.values() if each.startswith("text/")} - {"text/html"})


def type_map(name: str) -> bytes:
    """Apache multiplies the client's quality by qs, which here is just enough to break a tie."""
    return "\n".join(
        f"URI: {quote(variant.file)}\nContent-Type: {content_type(variant.media_type)}; qs={1 - index / 1000:.3f}\n"
        for index, variant in enumerate(variants(name))
    ).encode()


def apache_rules(names: Iterable[str]) -> bytes:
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
