"""Where pages live. A path depends on its own term alone, so that adding a term never moves another."""

import hashlib
import re
import unicodedata

from ontopress.formats.graph.names import OBO
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.kinds import Kind
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term

# No page lists every term of an ontology that has more.
LISTED_WHOLE = 5000
_MAX_LENGTH = 60
_PLAIN = re.compile(r"[a-z0-9]+(-[a-z0-9]+)*")
# https://learn.microsoft.com/windows/win32/fileio/naming-a-file; a server takes "index" for the folder's own page.
_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d|index")
_CODE = re.compile(r"[a-z]\d+")
_LINKABLE = re.compile(r"(?:https?://|urn:|mailto:)[^\s\x00-\x1f]+", re.IGNORECASE)


def is_linkable(iri: str) -> bool:
    return _LINKABLE.fullmatch(iri) is not None


def is_web_address(iri: str) -> bool:
    return iri.lower().startswith(("http://", "https://")) and is_linkable(iri)


def safe_name(text: str) -> str:
    """A file name or anchor that no other text gets, even where letter case is ignored."""
    return text if _is_plain(text) else _with_digest(_slug(text), text)


def term_path(term: Term, ontology: Ontology) -> str:
    """`class/access-policy.html`. A digest is added unless the IRI can be read back from the path."""
    kind = term.kind
    folder = "resource" if kind is None else "property" if kind.is_property else kind.value
    if (name := _in_main_namespace(term.iri, ontology)) is not None:
        prefix = None
    else:
        prefix, name = ontology.prefixes.split(term.iri) or ("", local_name(term.iri))
    slug = _slug(name)
    stem = f"{_slug(prefix)}_{slug}" if prefix else slug
    readable = _is_plain(slug) and _camel_case(slug, kind) == name and (prefix is None or _is_plain(prefix))
    return f"{folder}/{stem if readable else _with_digest(stem, term.iri)}.html"


def anchor(iri: str, ontology: Ontology) -> str:
    """What follows `index.html#`: the local name in the main namespace, the CURIE in any other."""
    name = _in_main_namespace(iri, ontology)
    if name is None:
        return ontology.curie(iri).strip("<>")
    # An OBO namespace ends inside the local name.
    return local_name(iri) if ontology.namespaces[0] in OBO else name


def version_anchor(version: str) -> str:
    """A version's place in the changelog."""
    return "v" + re.sub(r"[^A-Za-z0-9.-]", "-", version)


def _in_main_namespace(iri: str, ontology: Ontology) -> str | None:
    namespace = max((each for each in ontology.namespaces if iri.startswith(each)), key=len, default=None)
    return iri[len(namespace) :] if namespace and namespace == ontology.namespaces[0] else None


def _is_plain(name: str) -> bool:
    return len(name) <= _MAX_LENGTH and bool(_PLAIN.fullmatch(name)) and not _RESERVED.fullmatch(name)


def _slug(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "-", letters).lower()
    return re.sub(r"[^a-z0-9]+", "-", words)[:_MAX_LENGTH].strip("-")


def _camel_case(slug: str, kind: Kind | None) -> str:
    first, *rest = slug.split("-")
    is_lower = kind is not None and kind.is_property and not _CODE.fullmatch(first)
    return (first if is_lower else first.capitalize()) + "".join(word.capitalize() for word in rest)


def _with_digest(stem: str, text: str) -> str:
    return f"{stem or 'x'}--{hashlib.sha256(text.encode()).hexdigest()[:10]}"
