"""Reads what a project declares about translating: the `[translate]` table, and the crosswalk."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ontopress.errors import Problem, nearest
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.profiles.constraints import Takes
from ontopress.profiles.crosswalk import CrosswalkRow, read_crosswalk
from ontopress.profiles.elements import Profile
from ontopress.profiles.routes import Crosswalk
from ontopress.profiles.tables import read_tables
from ontopress.profiles.vocabularies import Vocabularies
from ontopress.project.project import Project
from ontopress.project.settings import PartSettings, SplitSettings
from ontopress.records.translating.compiled_rules import Split, SplitPart
from ontopress.upstream.vocabularies import Upstream

_PATTERN = re.compile(r"\{iri\}(?=.)((?:[\w.~:/?=&-]*#)?[\w.~:/?=&-]*)", re.ASCII)
_Key = tuple[str | int, ...]


class Declarations(NamedTuple):
    """With whole IRIs, for every direction. An entry that has `problems` is left out."""

    together: tuple[tuple[str, ...], ...]
    terms: Mapping[str, tuple[str, ...]]
    splits: tuple[Split, ...]
    variants: tuple[str, ...]
    aliases: tuple[str, ...]
    stand_ins: Mapping[str, str]
    crosswalk: Crosswalk
    problems: Sequence[Problem]


class ProjectTables:
    """The checks, the products and the site all use these, so each is read once, when it is first asked for."""

    def __init__(self, project: Project, ontology: Ontology, upstream: Upstream) -> None:
        self._project, self._prefixes = project, ontology.prefixes
        self.vocabularies = Vocabularies(ontology, upstream)

    @cached_property
    def profiles(self) -> Sequence[Profile]:
        return read_tables(self._project, self._prefixes)

    @cached_property
    def crosswalk_rows(self) -> Sequence[CrosswalkRow]:
        return read_crosswalk(self._project, self._prefixes, self.profiles)

    @cached_property
    def declarations(self) -> Declarations:
        reader = _DeclarationReader(self._project, self.vocabularies)
        return Declarations(
            reader.together(),
            dict(reader.terms()),
            tuple(reader.splits()),
            tuple(reader.variants()),
            tuple(reader.aliases()),
            dict(reader.stand_ins()),
            Crosswalk(self.crosswalk_rows, self.vocabularies),
            reader.problems,
        )


class _DeclarationReader:
    def __init__(self, project: Project, vocabularies: Vocabularies) -> None:
        self._project, self._vocabularies = project, vocabularies
        self._settings, self._ontology = project.settings.translate, vocabularies.ontology
        self.problems: list[Problem] = []

    def _refuse(self, key: _Key, cause: str, mend: str) -> None:
        self.problems.append(Problem(f"translate.{key[0]}: {cause}", self._project.place("translate", *key), mend))

    def together(self) -> tuple[tuple[str, ...], ...]:
        pinned = [pin.name for pin in self._vocabularies.upstream.pins]
        for name in (name for group in self._settings.together for name in group if name not in pinned):
            guess = nearest(name, pinned)
            mend = f'did you mean "{guess}"?' if guess else "give the name of an [[upstream]] table"
            self._refuse(("together", name), f'no pinned vocabulary is called "{name}"', mend)
        return self._settings.together

    def terms(self) -> Iterator[tuple[str, tuple[str, ...]]]:
        mapped: dict[str, set[str]] = {}
        for link in self._ontology.mappings if self._settings.terms else ():
            mapped.setdefault(link.term, set()).add(link.target)
            mapped.setdefault(link.target, set()).add(link.term)
        for name, value in self._settings.terms.items():
            key, before = ("terms", name), len(self.problems)
            if (source := self._term(name, key)) is None:
                continue
            names = [value] if isinstance(value, str) else value
            targets = {each: iri for each in names if (iri := self._term(each, (*key, each)))}
            counterparts = sorted(map(self._ontology.curie, mapped.get(source, ())))
            for written in (each for each, iri in targets.items() if iri not in mapped.get(source, ())):
                mend = f"name {listed(counterparts, 'or')}, or add" if counterparts else "add"
                self._refuse((*key, written), f"no mapping links {name} with {written}", f"{mend} the mapping")
            if len(self.problems) == before:
                yield source, tuple(dict.fromkeys(targets.values()))

    def splits(self) -> Iterator[Split]:
        wholes: set[str] = set()
        for number, settings in enumerate(self._settings.split):
            if split := self._split(settings, ("split", number)):
                if split.whole in wholes:
                    self._refuse(("split", number, "class"), f"{settings.class_} is split twice", "keep one split")
                else:
                    wholes.add(split.whole)
                    yield split

    def variants(self) -> Iterator[str]:
        for text in self._settings.variants:
            if text and not FORBIDDEN_IN_IRI.search(text):
                yield text
            else:
                self._refuse(("variants", text), f'"{text}" cannot be a part of an IRI', 'write it like "datatype/"')

    def aliases(self) -> Iterator[str]:
        return filter(None, (self._expanded(name, ("aliases", name)) for name in self._settings.aliases))

    def stand_ins(self) -> Iterator[tuple[str, str]]:
        for number, settings in enumerate(self._settings.stand_in):
            class_ = self._term(settings.class_, ("stand-in", number, "class"), as_class=True)
            if (text := self._term(settings.text, ("stand-in", number, "text"), as_class=False)) and class_:
                yield text, class_

    def _split(self, settings: SplitSettings, key: _Key) -> Split | None:
        before = len(self.problems)
        whole = self._term(settings.class_, (*key, "class"), as_class=True) or ""
        written = [(settings.keeps, (*key, "keeps")), *((p.class_, (*key, "part", p.class_)) for p in settings.part)]
        classes = [self._term(name, place, as_class=True) or "" for name, place in written]
        default = self._term(settings.default or settings.keeps, (*key, "default"), True) if all(classes) else None
        if len(self.problems) > before:
            return None
        owns = self._ontology.owns
        for number, ((name, place), iri) in enumerate(zip(written, classes, strict=True)):
            if owns(iri) == owns(whole):
                cause = f"{name} and {settings.class_} are on the same side of the translation"
                self._refuse(place, cause, "split an upstream class into own ones, or an own class into upstream ones")
            elif iri in classes[:number]:
                self._refuse(place, f"two parts have the class {name}", "give each part a class of its own")
        if default not in classes:
            names = listed((name for name, _ in written), "or")
            self._refuse((*key, "default"), f"no part has the class {settings.default}", f"name {names}")
        ranks = [0 if iri == default else number + 1 for number, iri in enumerate(classes)]
        parts = [SplitPart(classes[0], ranks[0])]
        for each, iri, rank in zip(settings.part, classes[1:], ranks[1:], strict=True):
            parts.append(self._linked(SplitPart(iri, rank, self._suffix(each, parts, key)), each, parts, key))
        return None if len(self.problems) > before else Split(whole, tuple(parts))

    def _suffix(self, settings: PartSettings, earlier: list[SplitPart], key: _Key) -> str:
        place = (*key, "part", settings.iri)
        if (match := _PATTERN.fullmatch(settings.iri)) is None:
            self._refuse(place, f'"{settings.iri}" is no pattern of an IRI', 'write it like "{iri}#part"')
            return ""
        if any(part.suffix.replace("#", "-") == match[1].replace("#", "-") for part in earlier):
            self._refuse(place, f'two parts would get the IRI "{settings.iri}"', "give each part an ending of its own")
        return match[1]

    def _linked(self, part: SplitPart, settings: PartSettings, earlier: list[SplitPart], key: _Key) -> SplitPart:
        place = (*key, "part", settings.link)
        if (link := self._term(settings.link, place, as_class=False)) is None:
            return part
        schema = self._vocabularies.schema_of(link)
        usage, inverse = schema.usage(link), next(iter(schema.ontology.term(link).inverses), "")
        for is_inward in (False, True) if usage.takes is not Takes.LITERAL else ():
            for anchor, other in enumerate(earlier):
                subject, value = (other, part) if is_inward else (part, other)
                ends = ((subject, usage.domains), (value, usage.ranges))
                if all(schema.fits([end.class_], choice) for end, choices in ends for choice in choices):
                    return part._replace(anchor=anchor, link=link, inverse=inverse, is_inward=is_inward)
        others = listed((self._ontology.curie(each.class_) for each in earlier), "or")
        cause = f"by its domain and range, {settings.link} cannot link {settings.class_} with {others}"
        self._refuse(place, cause, "name a property that can")
        return part

    def _expanded(self, name: str, key: _Key) -> str | None:
        if (iri := self._ontology.prefixes.expand(name)) is None:
            cause = f'"{name}" is neither an IRI nor a name with a known prefix'
            self._refuse(key, cause, "write it as prefix:name, and declare the prefix under [prefixes]")
        return iri

    def _term(self, name: str, key: _Key, as_class: bool | None = None) -> str | None:
        """With no `as_class`, a term of any kind will do."""
        if (iri := self._expanded(name, key)) is None:
            return None
        if as_class is None:
            if self._vocabularies.term(iri).kinds:
                return iri
            faults = [self._vocabularies.unknown(iri, each) for each in (True, False)]
            fault = max(faults, key=lambda each: bool(each and each.related)) if all(faults) else None
        else:
            fault = self._vocabularies.unknown(iri, as_class)
        if fault:
            self._refuse(key, fault.message, fault.mend if fault.related else "correct the name")
        return None if fault else iri
