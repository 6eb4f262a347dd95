"""Short names for IRIs."""

import re
from collections.abc import Iterable, Mapping

from ontopress.formats.graph import Literal, Node, Triple
from ontopress.formats.graph.names import STANDARD_PREFIXES

# Subsets of Turtle's PN_PREFIX and PN_LOCAL (https://www.w3.org/TR/turtle/#grammar-production-PN_LOCAL)
# that need no escapes and that every parser takes.
_LETTER = "A-Za-zÀ-ÖØ-öø-˿"
_PREFIX = re.compile(r"(?:[A-Za-z](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?)?")
_LOCAL = re.compile(rf"(?:[{_LETTER}0-9_](?:[{_LETTER}0-9_.-]*[{_LETTER}0-9_-])?)?")
_OBO_STYLE = re.compile(r"(.*/obo/[A-Za-z]+_)\d+")


def namespace_of(iri: str) -> str:
    """The IRI up to its last `#`, `/` or `:`; for an OBO term, up to its number."""
    if match := _OBO_STYLE.fullmatch(iri):
        return match[1]
    return iri[: iri.rfind("#") + 1 or max(iri.rfind("/"), iri.rfind(":")) + 1]


def local_name(iri: str) -> str:
    return iri[max(iri.rfind("#"), iri.rfind("/"), iri.rfind(":")) + 1 :] or iri


class Prefixes:
    """Earlier tables win over later ones, and all of them over the standard prefixes."""

    def __init__(self, *tables: Mapping[str, str]) -> None:
        self.namespaces: dict[str, str] = {}
        for table in (*tables, STANDARD_PREFIXES):
            for prefix, namespace in sorted(table.items()):
                if namespace and _PREFIX.fullmatch(prefix):
                    self.namespaces.setdefault(prefix, namespace)
        self._prefixes: dict[str, str] = {}
        # The empty prefix tells a reader least, so it is the last resort.
        for prefix in sorted(self.namespaces, key=lambda prefix: not prefix):
            self._prefixes.setdefault(self.namespaces[prefix], prefix)
        self._longest_first = sorted(self._prefixes, key=len, reverse=True)
        self._splits: dict[str, tuple[str, str] | None] = {}

    def prefix_of(self, namespace: str) -> str | None:
        return self._prefixes.get(namespace)

    def split(self, iri: str) -> tuple[str, str] | None:
        """The prefix and the local name, if the IRI can be written so."""
        if iri not in self._splits:
            self._splits[iri] = next(
                (
                    (self._prefixes[namespace], iri[len(namespace) :])
                    for namespace in self._longest_first
                    if iri.startswith(namespace) and _LOCAL.fullmatch(iri, len(namespace))
                ),
                None,
            )
        return self._splits[iri]

    def curie(self, iri: str) -> str:
        """`prefix:name`, else `<iri>`."""
        parts = self.split(iri)
        return f"{parts[0]}:{parts[1]}" if parts else f"<{iri}>"

    def sketch(self, triple: Triple) -> str:
        """Enough of a statement to know it by."""
        return " ".join(map(self._sketch, triple))

    def _sketch(self, node: Node) -> str:
        if isinstance(node, Literal):
            return repr(node.text if len(node.text) <= 40 else f"{node.text[:20]}...{node.text[-17:]}")
        return self.curie(node) if isinstance(node, str) else "[...]"

    def expand(self, name: str) -> str | None:
        """The IRI that a CURIE, `<iri>` or whole IRI stands for; None if its prefix is unknown."""
        if name.startswith("<") and name.endswith(">"):
            return name[1:-1]
        prefix, colon, local = name.partition(":")
        if not colon:
            return None
        if prefix in self.namespaces and not local.startswith("//"):
            return self.namespaces[prefix] + local
        return name if local.startswith("//") or prefix.lower() in ("urn", "mailto", "tag", "info") else None

    def used_by(self, iris: Iterable[str]) -> dict[str, str]:
        used = {parts[0] for iri in iris if (parts := self.split(iri))}
        return {prefix: self.namespaces[prefix] for prefix in sorted(used)}
