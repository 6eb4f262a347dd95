"""What is wrong with an IRI as such."""

import re
import unicodedata

import pyoxigraph as ox

from ontopress.errors import nearest
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.prefixes import Prefixes

# Schemes in common use that have no "//", so that their IRIs look like prefixed names.
_OPAQUE_SCHEME = re.compile(
    "about|acct|ark|blob|cid|data|did|dns|doi|geo|hdl|info|isbn|issn|jar|javascript|lsid|magnet|mailto|mid|news|ni|oai"
    "|oid|pkg|sips?|sms|swh|tag|tel|urn|uuid|xmpp"
)
_PREFIXED_NAME = re.compile(r"([A-Za-z][\w.+-]*):((?!//)[\w./%#-]*)")
_LOCAL_FILE = re.compile(r"file:|[a-z]:[/\\]", re.IGNORECASE)
_WEB = re.compile(r"https?:", re.IGNORECASE)
_WEB_WITH_HOST = re.compile(r"https?://(?!https?:?//)[^/?#]", re.IGNORECASE)
# Persian and Indic words need the two joiners.
_JOINERS = "\u200c\u200d"
UNKNOWN_PREFIX = "looks like a prefixed name written as a whole IRI"


def fault_in(iri: str, prefixes: Prefixes) -> tuple[str, str] | None:
    """What is wrong, as words that follow the IRI, and the mend."""
    if _LOCAL_FILE.match(iri):
        return "names a file on one computer", "write the address at which it is published"
    if character := _forbidden_character(iri):
        name = "a space" if character == " " else f"the character U+{ord(character):04X}"
        escaped = "".join(f"%{byte:02X}" for byte in character.encode(errors="replace"))
        return f"holds {name}, which an IRI cannot", f"remove it, or write it as {escaped}"
    if _WEB.match(iri):
        if not _WEB_WITH_HOST.match(iri):
            return "has no host after its scheme", "begin it with http:// or https:// and the host, once"
    elif fault := _fault_in_scheme(iri, prefixes):
        return fault
    try:
        ox.NamedNode(iri)
    except ValueError as error:
        return f"is not a valid IRI: {error}", "correct it; a literal %, [, ] or second # is written %25, %5B, %5D, %23"
    return None


def _forbidden_character(iri: str) -> str | None:
    if match := FORBIDDEN_IN_IRI.search(iri):
        return match[0]
    unseen = (each for each in iri if each.isspace() or unicodedata.category(each) in ("Cc", "Cf"))
    return None if iri.isascii() else next((each for each in unseen if each not in _JOINERS), None)


def _fault_in_scheme(iri: str, prefixes: Prefixes) -> tuple[str, str] | None:
    scheme, _, rest = iri.partition(":")
    if rest.startswith("//"):
        guess = nearest(scheme, ("http", "https")) if scheme not in ("shttp", "ftps") else None
        return (f'has the unknown scheme "{scheme}"', f"write {guess}:{rest}") if guess else None
    if not _PREFIXED_NAME.fullmatch(iri):
        return None
    namespace = prefixes.namespaces.get(scheme)
    if namespace and not namespace.startswith(f"{scheme}:"):
        return "is a prefixed name written as a whole IRI", f"write {iri} without < and >, or <{namespace}{rest}>"
    if namespace or _OPAQUE_SCHEME.fullmatch(scheme.lower()):
        return None
    return (
        UNKNOWN_PREFIX,
        f"write the IRI in full, or declare the prefix {scheme}: and write {iri} without < and >",
    )
