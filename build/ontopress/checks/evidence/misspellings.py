"""Which known term an unknown name is a slip for: one of the standard vocabularies', or one of the ontology's."""

import re
from collections.abc import Collection, Sequence
from difflib import SequenceMatcher, get_close_matches
from functools import cache, cached_property

from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES
from ontopress.errors import nearest
from ontopress.formats.graph.names import DC, DCT, NAMES, OWL, RDF, RDFS
from ontopress.formats.graph.prefixes import local_name, namespace_of
from ontopress.model.ontology import Ontology

# Vocabularies whose names people take for one another's.
_SIBLINGS = ((RDFS.iri, OWL.iri, RDF.iri), (DC.iri, DCT.iri))
_LIST_POSITION = re.compile(r"_[1-9][0-9]*")
# Shorter names are one letter away from too many real words.
_SHORTEST = 4
_LONGEST = 100
_DIGITS = re.compile(r"\d")
# How many names are compared for all suggestions together: each search reads every known name.
_COMPARISONS = 300_000
_PLAINLY_ALIKE, _SOMEWHAT_ALIKE = 0.85, 0.75
# Below this length many real words are one letter apart: Part and Party, Bird and Bard.
_LONG_NAME = 7
_WORD = re.compile(r"[A-Z]?[^\W\d_A-Z]+|[A-Z]")
_OPPOSITES = OWL.all("inverseOf disjointWith propertyDisjointWith")


def is_standard(iri: str) -> bool:
    namespace = namespace_of(iri)
    name = iri[len(namespace) :]
    return name in NAMES.get(namespace, ()) or (namespace == RDF.iri and bool(_LIST_POSITION.fullmatch(name)))


def is_unknown_standard(iri: str) -> bool:
    """Whether the IRI is in a standard namespace that has no such name."""
    return namespace_of(iri) in NAMES and iri not in NAMES and not is_standard(iri)


def standard_meant_by(iri: str) -> str | None:
    """The standard term that an unknown one is plainly a slip for."""
    namespace = namespace_of(iri)
    name = iri[len(namespace) :]
    siblings = [each for group in _SIBLINGS if namespace in group for each in group]
    for each in (namespace, *siblings):
        if same := [known for known in sorted(NAMES[each]) if known.casefold() == name.casefold()]:
            return each + same[0]
    guess = nearest(name, NAMES[namespace])
    return namespace + guess if guess and SequenceMatcher(None, name, guess).ratio() >= 0.8 else None


class Slips:
    """Finds names one keystroke away. A look-up takes the same time however many names are known."""

    def __init__(self, known: Collection[str]) -> None:
        self._known = known

    @cached_property
    def _by_remainder(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name in self._known:
            for remainder in _remainders(name):
                found.setdefault(remainder, []).append(name)
        return found

    def meant_by(self, name: str) -> str | None:
        """The known name that differs by case, or by a letter more, less, changed or moved, but not by a number."""
        alike = {each for remainder in _remainders(name) for each in self._by_remainder.get(remainder, ())}
        return nearest(name, [each for each in alike if _DIGITS.findall(each) == _DIGITS.findall(name)])


def _remainders(name: str) -> set[str]:
    """Two names that are a slip apart have one of these in common."""
    cuts = range(len(name)) if _SHORTEST <= len(name) <= _LONGEST else ()
    return {name, name.casefold(), *(name[:at] + name[at + 1 :] for at in cuts if not name[at].isdigit())}


class Guesser:
    """Finds the known term that an undeclared name may stand for. No term of another kind is ever offered."""

    def __init__(self, ontology: Ontology, known: Sequence[str]) -> None:
        self._ontology, self._graph, self._known = ontology, ontology.graph, known
        self._searches_left = _COMPARISONS // (len(known) + 1)
        self._names_of_kind = cache(self._names)

    def meant_by(self, iri: str) -> str | None:
        """The term for which the name is plainly a slip."""
        about = self._graph.about(iri)
        has_axioms = any(each in LOGICAL_PREDICATES for each in about)
        # Whoever gives a term a label and axioms of its own has only forgotten its type.
        if has_axioms and self._ontology.term(iri).labels:
            return None
        name, (by_name, slips) = local_name(iri), self._pool(iri)
        other = slips.meant_by(name) or ("" if about else self._with_the_same_words(iri))
        if not (meant := self._unless_opposite(iri, by_name.get(other))) or name == other:
            return meant
        if namespace_of(meant) != namespace_of(iri) or name[0].lower() != other[0].lower():
            return meant if sorted(name) == sorted(other) and namespace_of(meant) == namespace_of(iri) else None
        if has_axioms and len(name) < _LONG_NAME and set(name.lower()) != set(other.lower()):
            return None
        # Where no use shows its kind, `audience` may well be the property beside the class `Audience`.
        is_sibling = name[0] != other[0] or name.removesuffix("s") == other.removesuffix("s")
        return None if is_sibling and not about and self._is_property(iri) is None else meant

    def hint_for(self, iri: str) -> str | None:
        """A term that is only somewhat like it."""
        return self._unless_opposite(iri, self._pool(iri)[0].get(self._alike(iri, _SOMEWHAT_ALIKE)))

    def _with_the_same_words(self, iri: str) -> str:
        """hasSubPart is no slip for hasPart, nor Republication for Publication."""
        found = self._alike(iri, _PLAINLY_ALIKE)
        ours, theirs = ([word[0].lower() for word in _WORD.findall(each)] for each in (local_name(iri), found))
        return found if ours == theirs else ""

    def _alike(self, iri: str, likeness: float) -> str:
        name = local_name(iri)
        # A number that is nearly the same is no hint at the same meaning.
        if self._searches_left <= 0 or any(map(str.isdigit, name)):
            return ""
        self._searches_left -= 1
        return next(iter(get_close_matches(name, self._pool(iri)[0], 1, likeness)), "")

    def _unless_opposite(self, iri: str, guess: str | None) -> str | None:
        """Nobody means to make a term its own inverse, or disjoint with itself."""
        pairs = ((iri, guess), (guess, iri))
        return None if any((one, each, other) in self._graph for each in _OPPOSITES for one, other in pairs) else guess

    def _is_property(self, iri: str) -> bool | None:
        """None where no use shows."""
        if any(self._graph.using(iri)):
            return True
        if kind := self._ontology.term(iri).kind:
            return kind.is_property
        is_logical = any(predicate in LOGICAL_PREDICATES for _, predicate, _ in self._graph.pointing_to(iri))
        return bool(self._ontology.roles.of(iri)) if is_logical else None

    def _names(self, is_property: bool | None) -> tuple[dict[str, str], Slips]:
        declared = self._ontology.declared
        by_name = {
            local_name(each): each
            for each in reversed(self._known)
            if is_property is None or any(kind.is_property == is_property for kind in declared[each])
        }
        return by_name, Slips(by_name)

    def _pool(self, iri: str) -> tuple[dict[str, str], Slips]:
        return self._names_of_kind(self._is_property(iri))
