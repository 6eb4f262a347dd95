"""The compiled rules of one direction: plain tables, which travel to the workers and are written out as SPARQL."""

from collections.abc import Iterable, Mapping
from enum import IntEnum, StrEnum
from typing import NamedTuple

from ontopress.formats.graph import Literal, Resource, Triple
from ontopress.profiles.constraints import Choice, Takes
from ontopress.profiles.routes import Route


class How(StrEnum):
    """How a term's translation stands to the term."""

    SAME = "same"
    BROADENED = "broadened"
    NARROWED = "narrowed"
    APPROXIMATED = "approximated"


class Typing(IntEnum):
    """What the translated classes tell of a resource."""

    # It has classes of the source vocabulary, and none could be translated.
    LOST = 0
    NONE = 1
    KNOWN = 2


class SplitPart(NamedTuple):
    """One of the resources that a split makes. The first keeps the IRI, and has no suffix or links.

    `link` leads to the earlier part `anchor`, or from it if `is_inward`; `inverse` runs the other way. The part with
    the lowest `rank` takes a statement that fits several.
    """

    class_: str
    rank: int
    suffix: str = ""
    anchor: int = 0
    link: str = ""
    inverse: str = ""
    is_inward: bool = False

    def iri(self, original: str) -> str:
        """An IRI has room for one #."""
        return original + (self.suffix.replace("#", "-") if "#" in original else self.suffix)

    def links(self, node: Resource, anchor: Resource) -> list[Triple]:
        """The declared link comes first."""
        subject, value = (anchor, node) if self.is_inward else (node, anchor)
        declared = (subject, self.link, value)
        return [declared, (value, self.inverse, subject)] if self.inverse else [declared]


class Split(NamedTuple):
    whole: str
    parts: tuple[SplitPart, ...]


# A class, and the number of the part that gets it.
Placed = tuple[int, str]


class ClassRule(NamedTuple):
    """Without `sure` classes, a part gets the only one of the `narrower` that it can have. Failing that, the resource
    gets the `inherited` ones, and the statement is left for the `reason`."""

    sure: tuple[Placed, ...] = ()
    how: How = How.SAME
    narrower: tuple[Placed, ...] = ()
    inherited: tuple[Placed, ...] = ()
    reason: str = ""


class End(NamedTuple):
    """What a property asks of its subject or value, and the classes that may exclude others which it implies there."""

    choices: tuple[Choice, ...] = ()
    least: Typing = Typing.LOST
    marks: frozenset[str] = frozenset()
    words: str = ""


class Option(NamedTuple):
    """A property to translate to. Of those that fit, the lowest tier is taken: all of it, or nothing if it has
    several that `must_be_alone`. `functional` are the properties at or above it that take one value.

    With a `route`, a whole path is written, and its class is given to a linked value if the option `types_value`.
    An empty `target` leaves the statement the property that it has.
    """

    target: str
    how: How
    tier: int
    must_be_alone: bool
    subject: End
    value: End
    takes: Takes = Takes.EITHER
    datatypes: tuple[Choice, ...] = ()
    functional: frozenset[str] = frozenset()
    has_domain: bool = False
    route: Route | None = None
    types_value: bool = False


class PropertyRule(NamedTuple):
    """A rule with a `reason` leaves the statement, also where an option, which is then the parent's, translates it."""

    options: tuple[Option, ...] = ()
    reason: str = ""


class NodeKind(StrEnum):
    """What a node of a path must be: any resource, one that is only its label, or a value at the end."""

    RESOURCE = "Resource"
    LABELLED = "Labelled"
    TEXT = "Text"
    LINK = "Link"
    EITHER = "Either"


class NodeTest(NamedTuple):
    """A node must have one of the classes `members`, or none at all unless the test `is_strict`. The `absorbed`
    classes say nothing that the translation does not. A `fixed` value of None names the property to write."""

    kind: NodeKind
    members: frozenset[str]
    is_strict: bool
    excepted: frozenset[str]
    absorbed: frozenset[str]
    fixed: tuple[tuple[str, str | Literal | None], ...]


class Pattern(NamedTuple):
    """A path to look for, with a test for each node. `key` names its rule, and it may name one of the `elements`."""

    key: str
    rank: int
    properties: tuple[str, ...]
    tests: tuple[NodeTest, ...]
    elements: frozenset[str]


class Sources(NamedTuple):
    """Tells the terms to be translated from those that pass through."""

    namespaces: tuple[str, ...]
    exempt_namespaces: tuple[str, ...]
    exempt: frozenset[str]
    extra: frozenset[str]
    # For a namespace with a variant's text after it, the namespace; and for an alias, its term.
    variants: tuple[tuple[str, str], ...] = ()
    aliases: Mapping[str, str] = {}

    def term(self, iri: str) -> str:
        """The term that an IRI counts as. Empty for one that passes through."""
        if not self.has(iri):
            return ""
        plain = (namespace + iri.removeprefix(start) for start, namespace in self.variants if iri.startswith(start))
        iri = next(plain, iri)
        return self.aliases.get(iri, iri)

    def has(self, iri: str) -> bool:
        return iri in self.extra or (
            iri.startswith(self.namespaces) and not iri.startswith(self.exempt_namespaces) and iri not in self.exempt
        )


def against(opposed: Mapping[str, frozenset[str]], marks: Iterable[str]) -> frozenset[str]:
    return frozenset(each for mark in marks for each in opposed[mark])


class Rules(NamedTuple):
    name: str
    prefixes: Mapping[str, str]
    sources: Sources
    joins: tuple[Split, ...]
    splits: tuple[Split, ...]
    # The number of the split that a class calls for, or that a property does on an untyped subject or value.
    split_by_class: Mapping[str, int]
    split_by_subject: Mapping[str, int]
    split_by_value: Mapping[str, int]
    # By the number of the split; None for a resource that stays whole.
    classes: Mapping[int | None, Mapping[str, ClassRule]]
    properties: Mapping[str, PropertyRule]
    values: Mapping[str, str]
    # For the property that gives the text of a stand-in, the stand-in's class.
    stand_ins: Mapping[str, str]
    patterns: tuple[Pattern, ...]
    # The source classes that have some translation.
    translatable: frozenset[str]
    # The classes whose place in the target is known, and those that meet each domain or range.
    known: frozenset[str]
    accepted: Mapping[Choice, frozenset[str]]
    # A class's marks are the classes above it that are disjoint with some other, which `opposed` gives.
    marks: Mapping[str, frozenset[str]]
    opposed: Mapping[str, frozenset[str]]
