"""What a header says of an ontology, in whichever vocabulary it says it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ontopress.formats.graph import Graph, Literal, Node, Resource
from ontopress.formats.graph.names import OWL, RDF, SKOS
from ontopress.formats.graph.prefixes import local_name
from ontopress.model import habits

_NUMBER = r"\d+(?:[.-]\d+)*(?:[-+]?[A-Za-z][\w.]*)?"
# "2.1", "v2.1", "Version 2.1 (draft)", "Recommendation version 2013-04-30"; not a sentence with a number in it.
_VERSION_TEXT = re.compile(
    rf"(?:\$?(?:\w+ ){{0,3}}?(?:version|release|revision|ver|rev|v)[.:]? ?)?({_NUMBER})\.?(?: ?[$(,;:–-].*| \w+)?",
    re.IGNORECASE,
)
_VERSION_IN_IRI = re.compile(r"(?<![\d.])(\d{4}-\d\d-\d\d|20\d{6}|\d+(?:\.\d+)+|\d+-\d+-\d+)(?!\.?\d)")
_TIME_OF_DAY = re.compile(r"(?<=\d{4}-\d\d-\d\d)[T ]\d\d:\d\d.*")
_LONGEST_VERSION_TEXT = 60


@dataclass(frozen=True, eq=False)
class Header:
    graph: Graph
    subject: Resource

    @property
    def titles(self) -> list[Literal]:
        return self._texts(habits.TITLES)

    @property
    def descriptions(self) -> list[Literal]:
        return self._texts(habits.DESCRIPTIONS)

    @property
    def licences(self) -> list[Node]:
        """An address written as text is given as an IRI. Many vocabularies have a `license` of their own."""
        stated = (each for subject in self._subjects for each in self.graph.about(subject))
        own = [each for each in stated if local_name(each).lower() in ("license", "licence", "haslicense")]
        found = [habits.iri_in(each) or each for each in self.values(*habits.LICENCES, *own)]
        rights = [iri for each in self.values(*habits.RIGHTS) if (iri := habits.iri_in(each))]
        return list(dict.fromkeys(found or rights))

    @property
    def version(self) -> str:
        """A number, a date or a word; never a remark. Failing that, what the version IRI shows."""
        for predicate in habits.VERSIONS:
            texts = sorted((" ".join(each.text.split()) for each in self._texts([predicate])), key=len)
            texts = [_TIME_OF_DAY.sub("", text) for text in texts]
            short = [text for text in texts if 0 < len(text) <= _LONGEST_VERSION_TEXT]
            numbers = [match[1] for text in short if (match := _VERSION_TEXT.fullmatch(text))]
            if found := numbers or [text for text in short if re.fullmatch(r"[\w.+-]+", text)]:
                return found[0].rstrip(".")
        for iri in self.graph.linked(self.subject, OWL.versionIRI):
            path = iri.partition("//")[2].partition("/")[2]
            if shown := [each for each in _VERSION_IN_IRI.findall(path) if each not in str(self.subject)]:
                return str(shown[-1] if re.match(r"\d{4}-", shown[-1]) else shown[-1].replace("-", "."))
        return ""

    def values(self, *predicates: str) -> list[Node]:
        """Those of the predicates and of their sub-properties."""
        predicates = habits.habits_of(self.graph).with_sub_properties(predicates)
        for subject in self._subjects:
            found = [value for each in predicates for value in self.graph.objects(subject, each)]
            if found := [each for each in found if not isinstance(each, Literal) or each.text.strip()]:
                return list(dict.fromkeys(found))
        return []

    def names(self, *predicates: str) -> list[str]:
        """The people or bodies under the predicates, each by name if the graph has one, else by IRI."""
        found = []
        for value in self.values(*predicates):
            named = [value] if isinstance(value, Literal) else self.graph.literals(value, *habits.NAMES)
            found.append(" ".join(named[0].text.split()) if named else value if isinstance(value, str) else "")
        return list(dict.fromkeys(filter(None, found)))

    def _texts(self, predicates: Sequence[str]) -> list[Literal]:
        stated = (self.graph.literals(subject, each) for subject in self._subjects for each in predicates)
        return next((texts for texts in stated if any(each.text.strip() for each in texts)), [])

    @cached_property
    def _subjects(self) -> list[Resource]:
        """An editor gives a thesaurus a bare owl:Ontology, and the concept scheme has the rest."""
        is_titled = any(each in self.graph.about(self.subject) for each in habits.TITLES)
        scheme = None if is_titled else main_scheme(self.graph)
        return [self.subject, *([scheme] if scheme else [])]


def main_scheme(graph: Graph) -> str | None:
    """The concept scheme with most concepts, where the graph is more a thesaurus than an ontology with code lists."""
    schemes = [each for each in graph.typed(SKOS.ConceptScheme) if isinstance(each, str)]
    if not schemes:
        return None
    members = [scheme for _, _, scheme in graph.using(SKOS.inScheme, SKOS.topConceptOf)]
    concepts = max(len(members), len(graph.typed(SKOS.Concept)))
    others = sum(
        isinstance(kind, str) and kind.endswith(("#Class", "Property")) and len(graph.about(each)) > 1
        for each, _, kind in graph.using(RDF.type)
    )
    return max(schemes, key=members.count) if concepts >= others else None
