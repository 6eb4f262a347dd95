"""The IRIs that cells name."""

import re
from collections.abc import Iterable, Mapping

from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute, resolve
from ontopress.formats.graph.names import DCT
from ontopress.formats.graph.prefixes import Prefixes, local_name
from ontopress.formats.sheets.keywords import TYPE_WORDS, squeezed

_BARE_NAME = re.compile(r"\w[\w.-]*")
_TYPE_WORDS = {squeezed(word): types for word, types in TYPE_WORDS.items()}


class TermNames:
    """A name is a CURIE, a whole IRI, or a bare name in the base namespace. Errors have no place yet."""

    def __init__(self, base: str | None, *tables: Mapping[str, str]) -> None:
        self.base = base if base is None or base.endswith(("/", "#", ":", "_")) else base + "#"
        self.prefixes = Prefixes(*tables, {"": self.base or "", "dcterms": DCT.iri})
        self.own: set[str] = set()
        self._own_folded: dict[str, str] = {}

    def declare(self, ids: Iterable[str]) -> None:
        """Takes note of the sheet's own terms."""
        for name in ids:
            try:
                iri = self.iri(name)
            except OntopressError:
                continue  # reported with its row
            self.own.add(iri)
            # By custom a class has a capital, and the header ex:title does not mean ex:Title.
            if not local_name(iri)[0].isupper():
                self._own_folded.setdefault(iri.casefold(), iri)

    def own_spelling(self, iri: str) -> str | None:
        return iri if iri in self.own else self._own_folded.get(iri.casefold())

    def iri(self, name: str) -> str:
        iri = self.prefixes.expand(name)
        if forbidden := FORBIDDEN_IN_IRI.search(name if iri is None else iri):
            character = "a space" if forbidden[0].isspace() else f"the character {forbidden[0]!r}"
            raise OntopressError(
                f'"{shortened(name)}" is not the name of a term: it holds {character}',
                mend="write prefix:Name or a whole IRI, and put | between several",
            )
        if iri is not None and is_absolute(iri):
            return iri
        if iri is None and ":" in name[1:]:
            raise self.unknown_prefix(name)
        if iri is None and not _BARE_NAME.fullmatch(name.removeprefix(":")):
            raise OntopressError(
                f'"{shortened(name)}" is not the name of a term',
                mend="write prefix:Name or a whole IRI, or empty the cell",
            )
        if self.base is None:
            raise OntopressError(
                f'"{shortened(name)}" has no prefix, and there is no base namespace',
                mend="give --base IRI, set ontology.namespaces in the project file, or write prefix:Name",
            )
        return self.base + name if iri is None else resolve(iri, self.base)

    def types(self, name: str) -> tuple[str, ...]:
        """A bare name is a keyword, or a class of the sheet itself."""
        if ":" in name:
            return (self.iri(name),)
        if types := _TYPE_WORDS.get(squeezed(name)):
            return types
        if self.base and self.base + name in self.own:
            return (self.base + name,)
        guess = nearest(name.lower(), TYPE_WORDS)
        raise OntopressError(
            f'"{shortened(name)}" is not a type',
            mend=f'did you mean "{guess}"?'
            if guess
            else "write class, object property, datatype property, annotation property, or a class as prefix:Name",
        )

    def unknown_prefix(self, name: str) -> OntopressError:
        prefix = name.partition(":")[0]
        guess = nearest(prefix, self.prefixes.namespaces)
        return OntopressError(
            f'the prefix of "{shortened(name)}" is not declared',
            mend=(f'did you mean "{guess}:"? Otherwise ' if guess else "")
            + "declare it under [prefixes] in the project file, or in a row of the type prefix",
        )


def shortened(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= 80 else line[:77] + "..."
