"""Phrases that the shapes and the findings share."""

from collections.abc import Iterable

from ontopress.formats.graph.prefixes import Prefixes
from ontopress.phrases import listed
from ontopress.profiles.constraints import Choice
from ontopress.profiles.elements import Column, Element, Profile, Requirement


def any_of(choices: Iterable[Choice], prefixes: Prefixes) -> str:
    return ", and also ".join(listed(map(prefixes.curie, choice), "or", whole=True) for choice in choices)


def missing_element(profile: Profile, element: Element, resource: str) -> str:
    return f"{resource} has no {element.title}, which {profile.name} {demand(element)}"


def demand(element: Element) -> str:
    if element.requirement is Requirement.REQUIRED:
        return "requires"
    return f"asks for {condition(element)}"


def condition(element: Element) -> str:
    stated = element.cell(Column.CONDITION)
    return f"if {stated}" if stated else "in some cases"
