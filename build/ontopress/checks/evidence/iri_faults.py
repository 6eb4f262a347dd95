"""What is wrong with an IRI: it is malformed, or it nearly misses a known namespace, as by `www.` or `https`."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable
from typing import NamedTuple

import pyoxigraph as ox

from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES, TO_WEB_PAGES
from ontopress.checks.evidence.undeclared import is_standard
from ontopress.errors import nearest
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.names import OBO, SCHEMA, STANDARD_PREFIXES
from ontopress.formats.graph.prefixes import Prefixes, local_name, namespace_of
from ontopress.model.ontology import Ontology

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
_ADDRESS = re.compile(r"(https?://(www\.)?([^/?#]+))(.*)", re.IGNORECASE | re.DOTALL)
_CITATIONS = TO_WEB_PAGES | {"seeAlso", "source", "references", "license", "creator", "contributor", "hasDbXref"}
_END_OF_NAMESPACE = re.compile(r"[/#:_]")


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


class _Address(NamedTuple):
    """`origin` is the scheme and the host as written. `host` is without `www.`, in lower case."""

    origin: str
    has_www: bool
    host: str
    path: str

    @property
    def top_folder(self) -> tuple[str, str]:
        return self.host, self.path[1:].partition("/")[0]


def _address(iri: str) -> _Address | None:
    match = _ADDRESS.fullmatch(iri)
    return _Address(match[1], bool(match[2]), match[3].lower(), match[4]) if match else None


class Spellings:
    """Of the variants of each namespace, the one that the ontology has the best reason to mean."""

    def __init__(self, ontology: Ontology, pinned: Collection[str]) -> None:
        self._ontology = ontology
        named = (*STANDARD_PREFIXES.values(), *ontology.prefixes.namespaces.values(), *pinned, *ontology.namespaces)
        self._disputed = _on_hosts_spelt_twice(ontology.graph.iris, named)
        uses = Counter(map(namespace_of, self._disputed))
        addresses = sorted(self._disputed.values())
        origins = Counter(address.origin for address in addresses)
        # schema.org is published under both schemes, so only mixing them is a fault.
        standard = set(STANDARD_PREFIXES.values()) - {SCHEMA.iri}
        declared = set(ontology.prefixes.namespaces.values()) - (set() if uses[SCHEMA.iri] else {SCHEMA.iri})
        trust = dict.fromkeys(_namespaces_of_terms(ontology, self._disputed), 0) | dict.fromkeys(declared, 1)
        trust |= dict.fromkeys(standard, 2) | dict.fromkeys(pinned, 3) | dict.fromkeys(ontology.namespaces, 3)
        trust |= dict.fromkeys(ontology.namespaces[:1], 4)
        known = {namespace: address for namespace in sorted(trust) if (address := _address(namespace))}

        def by_origin(namespace: str) -> tuple[int, int, bool]:
            return -trust[namespace], -origins[known[namespace].origin], known[namespace].has_www

        self._by_namespace: dict[tuple[str, str], _Address] = {}
        for each in sorted(known, key=lambda each: (-trust[each], -uses[each], by_origin(each))):
            self._by_namespace.setdefault((known[each].host, known[each].path), known[each])
        self._by_top_folder: dict[tuple[str, str], _Address] = {}
        for each in sorted(known, key=by_origin):
            self._by_top_folder.setdefault(known[each].top_folder, known[each])
        homes = {address.origin for address in self._by_top_folder.values()}
        for address in sorted(addresses, key=lambda address: -origins[address.origin]):
            if address.origin in homes:
                self._by_top_folder.setdefault(address.top_folder, address)
        self._settled = tuple(namespace for namespace in known if trust[namespace] > 1)

    def meant_by(self, iri: str) -> str | None:
        if (address := self._disputed.get(iri)) is None:
            return self._with_other_mark(iri) if _ADDRESS.match(iri) else None
        ends = [match.end() for match in _END_OF_NAMESPACE.finditer(address.path)]
        # An import or rdfs:isDefinedBy often names a vocabulary without its last mark.
        paths = [address.path + "#", address.path + "/"] if address.path else []
        paths += [address.path[:end] for end in reversed(ends)]
        best = next(filter(None, (self._by_namespace.get((address.host, path)) for path in paths)), address)
        # A registry's vocabularies sit side by side. Only `www.` counts there: old and new ones differ in scheme.
        neighbour = self._by_top_folder.get(address.top_folder)
        if neighbour and neighbour.has_www != best.has_www and address.top_folder[1]:
            best = best if (best.origin + address.path).startswith(self._settled) else neighbour
        return best.origin + address.path if best.origin != address.origin else self._with_other_mark(iri)

    def _with_other_mark(self, iri: str) -> str | None:
        if iri in self._ontology.declared or not (namespace := namespace_of(iri)).endswith(("/", "#")):
            return None
        other = namespace[:-1] + ("#" if namespace.endswith("/") else "/") + iri[len(namespace) :]
        return other if other in self._ontology.terms or is_standard(other) else None


def _on_hosts_spelt_twice(iris: Collection[str], namespaces: Iterable[str]) -> dict[str, _Address]:
    """Only these IRIs can miss a namespace by its scheme or its `www.`, and most ontologies have few of them."""
    origins = {match[1]: match[3].lower() for each in (*iris, *namespaces) if (match := _ADDRESS.match(each))}
    spellings = Counter(origins.values())
    starts = tuple(origin for origin, host in origins.items() if spellings[host] > 1)
    return {iri: address for iri in iris if iri.startswith(starts) and (address := _address(iri))}


def _namespaces_of_terms(ontology: Ontology, iris: Iterable[str]) -> set[str]:
    """The folder of a web page is none. Any other predicate may be the project's own way to map, if it is used so."""
    graph, found, linked = ontology.graph, set(), Counter[str]()
    logical = {*LOGICAL_PREDICATES, *ontology.mapping_predicates}
    others = {each for each in graph.predicates if local_name(each) not in _CITATIONS and not each.startswith(OBO.iri)}
    for iri in iris:
        predicates = {predicate for _, predicate, _ in graph.pointing_to(iri)}
        if iri in ontology.declared or any(graph.using(iri)) or predicates & logical:
            found.add(namespace_of(iri))
        elif predicates & others:
            linked[namespace_of(iri)] += 1
    return found | {namespace for namespace, count in linked.items() if count > 1}
