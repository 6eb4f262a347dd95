"""Terms by their names: the label beside an id that says nothing, and the term that a typed name stands for."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cached_property

from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph.names import OWL, RDFS, XSD, is_built_in
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.axioms import iris_in
from ontopress.formats.owl.kinds import built_in_kind
from ontopress.model.ontology import Ontology
from ontopress.model.terms import in_language
from ontopress.phrases import listed

_DIGIT = re.compile(r"\d")
_NUMBERED_WORD = re.compile(r"[A-Z]?[a-z]{3}[A-Za-z_-]*\d\d?")
# A quotation, which is left as it is, or an IRI or prefixed name that no label follows yet.
_NAME_IN_TEXT = re.compile(r'"[^"]*"|(?<![\w:/#-])((?><[^<>\s]+>|[\w.-]*:[\w.-]*[\w-]))(?! \(")')
_BARE = (OWL.Thing, OWL.Nothing, RDFS.Literal, *XSD.all("string boolean integer decimal float double dateTime anyURI"))


def named(iri: str, ontology: Ontology, *others: Ontology) -> str:
    """The short name, and beside an opaque id its label: `obo:OBI_0000070 ("assay")`. `others` may know the label."""
    return ontology.curie(iri) + _aside(iri, ontology, *others)


def with_labels(text: str, told: set[str], ontology: Ontology, *others: Ontology) -> str:
    """Words each opaque id in a message as `named` does, unless it is in `told`, to which it is then added."""

    def labelled(match: re.Match[str]) -> str:
        if match[1] is None or (iri := ontology.prefixes.expand(match[1])) is None or iri in told:
            return match[0]
        told.add(iri)
        return match[0] + _aside(iri, ontology, *others)

    return _NAME_IN_TEXT.sub(labelled, text) if _DIGIT.search(text) else text


def _aside(iri: str, *ontologies: Ontology) -> str:
    return f' ("{label}")' if (label := opaque_label(iri, *ontologies)) else ""


def opaque_label(iri: str, *ontologies: Ontology) -> str:
    """The label of a term that is known by a number. Empty for `Work`, `Level2` or `E21_Person`, which need none."""
    if not _DIGIT.search(name := local_name(iri)) or _NUMBERED_WORD.fullmatch(name):
        return ""
    label = next(filter(None, (in_language(each.term(iri).labels, "en") for each in ontologies)), None)
    text = " ".join(label.text.split()) if label else ""
    return "" if _letters(text) in _letters(name) else text


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


class TermFinder:
    """Finds the term that a user means by a prefixed name, a local name, an IRI or a label in quotes."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology

    def knows(self, iri: str) -> bool:
        return iri in self._terms or built_in_kind(iri) is not None

    def find(self, typed: str) -> str:
        if typed[:1] in ("'", '"'):
            found = self.labelled(typed[1:-1]) or self._by_name.get(typed[1:-1], [])
        elif (iri := self._ontology.prefixes.expand(typed)) is not None:
            found = [iri] if self.knows(iri) else []
        else:
            found = self._by_name.get(self._as_local(typed)) or self.labelled(typed)
        # The ontology's own `Work` is meant before another vocabulary's, and a current term before a deprecated one.
        for is_likelier in (self._ontology.owns, lambda each: not self._ontology.term(each).deprecated):
            found = list(filter(is_likelier, found)) or found
        if len(found) > 1:
            names = listed((named(each, self._ontology) for each in found), "or")
            raise OntopressError(f"{typed} may be {names}", mend="write the one that you mean with its prefix")
        if not found:
            raise OntopressError(f"the ontology has no term {typed}", mend=self.mend_for(typed))
        return found[0]

    def mend_for(self, typed: str) -> str:
        """What to do about a name that is not known."""
        is_label = typed[:1] in ("'", '"')
        name = typed[1:-1] if is_label else local_name(self._ontology.prefixes.expand(typed) or typed)
        # A number that is nearly the same is no hint at the same meaning.
        is_numbered = not is_label and re.search(r"\d{3}", name) and name not in self._by_name
        if not is_label and not is_numbered and (guess := nearest(name, self._by_name)):
            return f"did you mean {named(max(self._by_name[guess], key=self._ontology.owns), self._ontology)}?"
        if not is_numbered and (guess := nearest(_folded(name), self._by_label)):
            iri, label = next(iter(self._by_label[guess].items()))
            return f"did you mean '{label}', which is {self._ontology.curie(iri)}?"
        return (
            "correct the name" if is_label or ":" in typed else "correct it; a label with spaces goes in single quotes"
        )

    def _as_local(self, typed: str) -> str:
        """OBO's `GO:0005575` stands for the local name `GO_0005575`."""
        prefix, colon, number = typed.partition(":")
        return f"{prefix}_{number}" if prefix and colon else number or typed

    def labelled(self, text: str) -> list[str]:
        found = self._by_label.get(_folded(text), {})
        return [iri for iri, label in found.items() if label == text] or list(found)

    @cached_property
    def _terms(self) -> frozenset[str]:
        """Also what the axioms only borrow. A name that is merely linked to is no term."""
        ontology = self._ontology
        used = (iri for axiom in ontology.axioms for iri in iris_in(axiom.expr) if not is_built_in(iri))
        return frozenset((*ontology.declared, *ontology.terms, *used))

    @cached_property
    def _by_name(self) -> Mapping[str, list[str]]:
        found: dict[str, list[str]] = {}
        for iri in sorted(self._terms):
            found.setdefault(local_name(iri), []).append(iri)
        return {local_name(iri): [iri] for iri in _BARE} | found

    @cached_property
    def _by_label(self) -> Mapping[str, dict[str, str]]:
        found: dict[str, dict[str, str]] = {}
        for iri in sorted(self._terms):
            for label in self._ontology.term(iri).labels:
                found.setdefault(_folded(label.text), {})[iri] = label.text
        return found


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.split())).casefold()
