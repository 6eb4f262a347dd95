"""Holds what a reasoner says of an ontology to the three judges."""

from collections import Counter
from typing import NamedTuple

from judges import konclude
from judges.el_saturation import Saturation
from judges.random_ontologies import NOTHING, THING, parts
from judges.small_models import Models

CONTRADICTION = ("SubClassOf", THING, NOTHING)
_SMALL, _LARGER = (3, 1, 2), (4, 6)


class Doubt(NamedTuple):
    """Where `is_wrong` is false, the judges differ among themselves, or none of them can tell."""

    axiom: tuple
    is_wrong: bool
    reason: str


class Panel:
    """`decided` counts the questions by the judge that settled them."""

    def __init__(self, ontology, questions):
        self.ontology, self.questions = ontology, list(questions)
        self.decided = Counter()
        self._proved = {}
        saturation = Saturation(ontology)
        for question in self.questions:
            if (follows := saturation.follows(question)) is not None:
                self._settle(question, follows, "EL saturation")
        self._search(_SMALL)
        self._konclude = konclude.consequences(ontology, self._open())
        if not all(self._konclude.values()):
            self._search(_LARGER)
        self.decided.update("Konclude" if each in self._konclude else "no small model" for each in self._open())

    def _open(self):
        return [each for each in self.questions if each not in self._proved]

    def _settle(self, question, follows, judge):
        self._proved[question] = follows, judge
        self.decided[judge] += 1

    def _search(self, sizes):
        for size in sizes:
            if questions := self._open():
                models = Models(self.ontology, size, questions)
                for question in filter(models.refutes, questions if models.exist() else ()):
                    self._settle(question, False, "a model")

    def doubt(self, question, is_said_to_follow):
        """None if the judges agree."""
        if question not in self._proved and not is_said_to_follow:
            self._search(_LARGER)
        said = "is said to follow" if is_said_to_follow else "is not found"
        if question in self._proved:
            follows, judge = self._proved[question]
            return None if follows == is_said_to_follow else Doubt(question, True, f"{said}, against {judge}")
        follows = self._konclude.get(question)
        if is_said_to_follow:
            return Doubt(question, False, f"{said}; Konclude differs, but no model does") if follows is False else None
        # Where only data values are related, the sample values are enough for a model.
        is_of_data = any(type(each) is tuple and "Data" in each[0] for axiom in self.ontology for each in parts(axiom))
        if follows or is_of_data:
            return Doubt(question, True, f"{said}, though no model refutes it and no judge denies it")
        return Doubt(question, False, f"{said}, and no model refutes it") if follows is None else None
