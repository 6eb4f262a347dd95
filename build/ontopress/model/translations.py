"""Which labels and definitions are originals, and which of their translations are missing or stale."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontopress.formats.graph import Literal, Triple
from ontopress.formats.graph.names import SKOS
from ontopress.model.ontology import Ontology
from ontopress.model.terms import Term, in_language

LABEL, DEFINITION = "label", "definition"


class Wording(NamedTuple):
    """A term's labels, or its definitions, in all languages. `field` says which."""

    term: Term
    field: str
    texts: Sequence[Literal]

    def written_in(self, language: str) -> list[Literal]:
        """A text in sv-FI is one in sv, but not the other way round."""
        return [text for text in self.texts if f"{text.language}-".startswith(f"{language}-")]

    def original(self, language: str, languages: Sequence[str]) -> Literal | None:
        """What to translate into `language`: the text in the first of the project's `languages` that has one."""
        others = [text for text in self.texts if text not in self.written_in(language)]
        return in_language(others, languages[0], languages[1:])

    def statement(self, text: Literal, predicates: Sequence[str]) -> Triple:
        """A label in SKOS-XL has no statement of its own, and is given SKOS's plain one."""
        triples = ((self.term.iri, predicate, text) for predicate in predicates)
        return next((each for each in triples if each in self.term.graph), (self.term.iri, SKOS.prefLabel, text))


def wordings_of(term: Term) -> tuple[Wording, Wording]:
    return Wording(term, LABEL, term.labels), Wording(term, DEFINITION, term.definitions)


def predicates_of(ontology: Ontology, field: str) -> tuple[str, ...]:
    return ontology.habits.labels if field == LABEL else ontology.habits.definitions


class StaleTranslation(NamedTuple):
    """`was` is the original as it stood in the earlier version."""

    wording: Wording
    translation: Literal
    was: Literal
    original: Literal


def stale_translations(ontology: Ontology, earlier: Ontology) -> Iterator[StaleTranslation]:
    """Those that are as they were, although their original is not. Only the first language has originals."""
    first = ontology.languages[0]
    for iri, term in ontology.terms.items():
        if iri not in earlier.terms or term.deprecated:
            continue
        for now, then in zip(wordings_of(term), wordings_of(earlier.terms[iri]), strict=True):
            originals, old_originals = (each.written_in(first) or each.written_in("") for each in (now, then))
            if not originals or not old_originals or _words(originals) == _words(old_originals):
                continue
            was = next((each for each in old_originals if each not in originals), old_originals[0])
            original = next((each for each in originals if each not in old_originals), originals[0])
            for language in sorted({text.language for text in now.texts if text not in originals} - {""}):
                new, old = ([text for text in each.texts if text.language == language] for each in (now, then))
                if _words(new) == _words(old):
                    yield StaleTranslation(now, new[0], was, original)


def _words(texts: Sequence[Literal]) -> set[tuple[str, ...]]:
    return {tuple(each.text.split()) for each in texts}
