"""The files `translate-to-NAME.ru`, for records that live in a triple store."""

import json
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from importlib.resources import files
from itertools import chain
from string import Template
from urllib.parse import quote

from ontopress.formats.graph import Literal
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.names import RDF, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.turtle.writer import quoted
from ontopress.phrases import listed
from ontopress.profiles.constraints import Choice, Takes, family_of
from ontopress.records.translating.compiled_rules import End, NodeTest, Option, Rules, Split, SplitPart
from ontopress.records.translating.compiling import compile_rules
from ontopress.records.translating.declarations import ProjectTables
from ontopress.records.translating.directions import Direction, directions

# The template declares these.
_OWN_PREFIXES = ("t", "rdf")
# SPARQL has no test for a well-formed value, so these stand in for the commonest of the command's.
_YEAR, _ZONE = "-?[0-9]{4,}", "(Z|[+-][0-9]{2}:[0-9]{2})?"
_MONTH = f"{_YEAR}-(0[1-9]|1[0-2])"
_DATE = f"{_MONTH}-(0[1-9]|[12][0-9]|3[01])"
_FORMS = {
    **dict.fromkeys(family_of(XSD.integer), "[+-]?[0-9]+"),
    XSD.boolean: "true|false|1|0",
    XSD.decimal: "[+-]?([0-9]+([.][0-9]*)?|[.][0-9]+)",
    XSD.gYear: _YEAR + _ZONE,
    XSD.gYearMonth: _MONTH + _ZONE,
    XSD.date: _DATE + _ZONE,
    XSD.dateTime: _DATE + "T[0-9]{2}:[0-9]{2}:[0-9]{2}([.][0-9]+)?" + _ZONE,
}
_SIGNED_FORMS = {
    XSD.nonNegativeInteger: "[+]?[0-9]+|-0+",
    XSD.positiveInteger: "[+]?0*[1-9][0-9]*",
    XSD.nonPositiveInteger: "-[0-9]+|[+]?0+",
    XSD.negativeInteger: "-0*[1-9][0-9]*",
}


def translations(tables: ProjectTables) -> list[list[Direction]]:
    """To the ontology, and to each pinned vocabulary that it maps to. Those in one list have the same rules."""
    by_file: dict[str, Direction] = {}
    for direction in directions(tables.vocabularies, tables.declarations):
        if direction.sources.namespaces or direction.sources.extra:
            by_file.setdefault(direction.file_name, direction)
    found: dict[tuple[object, ...], list[Direction]] = {}
    for direction in by_file.values():
        found.setdefault(direction.key, []).append(direction)
    return list(found.values())


def translation_updates(alike: Sequence[Direction]) -> Iterator[tuple[str, bytes]]:
    rules = compile_rules(alike[0])
    for direction in alike:
        opening = [f"Translates records to {direction.name}, as `ontopress translate` does (SPARQL 1.1 Update)."]
        if missing := listed(direction.missing):
            opening.append(
                f"It was made with no copy of {missing}, so their parents, domains and ranges are not in it."
            )
        text = _UpdateWriter(rules._replace(name=direction.name)).update(opening)
        yield f"translate-to-{direction.file_name}.ru", text.encode()


def _template(name: str) -> Template:
    return Template(files(__package__).joinpath(name).read_text("utf-8"))


class _UpdateWriter:
    """Writes the rules as data in a graph of their own, with the fixed steps that apply them."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._prefixes = Prefixes(
            {prefix: each for prefix, each in rules.prefixes.items() if prefix not in _OWN_PREFIXES}
        )
        self._used: set[str] = set()
        self._name = cache(self._spelt)
        self._things: dict[str, str] = {}
        self._choices = {choice: f"t:choice{number}" for number, choice in enumerate(rules.accepted)}

    def update(self, opening: Iterable[str]) -> str:
        """`opening` are the lines of the first comment."""
        rules = self._rules
        lines = (*self._other_names(), *self._parts(), *self._classes(), *self._properties(), *self._patterns())
        lines += tuple(f"{name} {facts}" for facts, name in self._things.items())
        depths = range(max((len(each.tests) for each in rules.patterns), default=0))
        steps = "".join(_template("fold_step.ru.in").substitute(depth=depth) for depth in depths)
        texts = {
            "rules": "\n".join(f"  {line} ." for line in lines),
            "folds": _template("fold.ru.in").substitute(steps=steps) if steps else "",
            "joins": "".join(self._join(split, part) for split in rules.joins for part in split.parts[1:]),
            "is_source": self._is_source(),
        }
        declared = {name: iri for name, iri in self._prefixes.used_by(self._used).items() if name not in _OWN_PREFIXES}
        return _template("translate.ru.in").substitute(
            texts,
            # SPARQL reads \u000A as a line break even in a comment.
            opening="\n".join("# " + " ".join(line.replace("\\", " ").split()) for line in opening),
            rest=f"urn:ontopress:rest:{quote(rules.name, safe='')}",
            prefixes="".join(f"PREFIX {prefix}: <{namespace}>\n" for prefix, namespace in declared.items()),
        )

    def _spelt(self, iri: str) -> str:
        if FORBIDDEN_IN_IRI.search(iri):
            return f"<{FORBIDDEN_IN_IRI.sub(lambda match: quote(match[0]), iri)}>"
        self._used.add(iri)
        return self._prefixes.curie(iri)

    def _names(self, iris: Iterable[str]) -> str:
        return ", ".join(map(self._name, sorted(iris)))

    def _is_source(self) -> str:
        sources = self._rules.sources

        def within(namespaces: tuple[str, ...]) -> str:
            return " || ".join(f"STRSTARTS(STR(?term), {json.dumps(each)})" for each in namespaces) or "false"

        test = f"({within(sources.namespaces)})"
        if sources.exempt_namespaces:
            test += f" && !({within(sources.exempt_namespaces)})"
        if sources.exempt:
            test += f" && ?term NOT IN ({self._names(sources.exempt)})"
        return f"{test} || ?term IN ({self._names(sources.extra)})" if sources.extra else test

    def _join(self, split: Split, part: SplitPart) -> str:
        links = [f"{s} {self._name(p)} {o}" for s, p, o in part.links("?part", "?root")]
        classes = {"class": part.class_, "kept": split.parts[0].class_, "whole": split.whole}
        return _template("join.ru.in").substitute(
            {key: self._name(iri) for key, iri in classes.items()},
            link=links[0],
            links=" . ".join(links),
            suffix=_suffixes(part)[0],
            suffix_after_hash=_suffixes(part)[1],
        )

    def _thing(self, facts: str) -> str:
        """A name for what has these facts, which are written once, however many rules have them."""
        return self._things.setdefault(facts, f"t:x{len(self._things)}")

    def _value(self, value: str | Literal) -> str:
        if isinstance(value, str):
            return self._name(value)
        text, language, datatype = value.parts
        return quoted(text) + (f"@{language}" if language else datatype and f"^^{self._name(datatype)}")

    def _other_names(self) -> Iterator[str]:
        rules = self._rules
        for start, namespace in rules.sources.variants:
            yield f"[] t:start {json.dumps(start)} ; t:namespace {json.dumps(namespace)}"
        known = {
            *rules.properties,
            *(iri for table in rules.classes.values() for iri in table),
            *rules.stand_ins.values(),
        }
        for alias, iri in rules.sources.aliases.items():
            if iri in known:
                yield f"{self._name(iri)} t:alias {self._name(alias)}"
        yield from (f"{self._name(text)} t:givesTextOf {self._name(iri)}" for text, iri in rules.stand_ins.items())

    def _parts(self) -> Iterator[str]:
        rules = self._rules
        yield "t:whole t:rank 0"
        for split_number, split in enumerate(rules.splits):
            for number, part in enumerate(split.parts):
                role = _role(split_number, number)
                yield f"{role} t:of {split_number} ; t:number {number} ; t:rank {part.rank}"
                yield f"{role} t:class {self._name(part.class_)}"
                if number:
                    suffix, after_hash = _suffixes(part)
                    yield f"{role} t:suffix {suffix} ; t:suffixAfterHash {after_hash}"
                    yield f"{role} t:anchor {_role(split_number, part.anchor)}"
                    links = part.links("t:up", "t:down")
                    yield from (f"{role} {way} {self._name(link)}" for way, link, _ in links)
        tables = {
            "splits": rules.split_by_class,
            "splitsSubject": rules.split_by_subject,
            "splitsValue": rules.split_by_value,
        }
        for name, table in tables.items():
            yield from (f"{self._name(iri)} t:{name} {number}" for iri, number in table.items())

    def _classes(self) -> Iterator[str]:
        rules = self._rules
        for split, table in rules.classes.items():
            for iri, rule in table.items():
                for kind, placed in (("sure", rule.sure), ("narrower", rule.narrower), ("inherited", rule.inherited)):
                    for number, target in placed:
                        facts = f"t:to {self._name(target)} ; t:in {_role(split, number)} ; t:as t:{kind}"
                        yield f"{self._name(iri)} t:becomes [ {facts} ]"
        yield from (f"{self._name(iri)} a t:Known" for iri in sorted(rules.known))
        for choice, name in self._choices.items():
            yield from (f"{self._name(iri)} t:meets {name}" for iri in sorted(rules.accepted[choice]))
        yield from (f"{self._name(iri)} t:mark {self._names(marks)}" for iri, marks in rules.marks.items())
        yield from (f"{self._name(iri)} t:opposes {self._names(marks)}" for iri, marks in rules.opposed.items())
        yield from (f"{self._name(iri)} t:sameAs {self._name(target)}" for iri, target in rules.values.items())

    def _properties(self) -> Iterator[str]:
        alike: dict[tuple[tuple[Option, ...], bool], list[str]] = {}
        for iri, rule in self._rules.properties.items():
            if rule.options:
                alike.setdefault((rule.options, bool(rule.reason)), []).append(iri)
        names = {
            option: self._thing(" ; ".join(self._option(option)))
            for option in dict.fromkeys(chain.from_iterable(each for each, _ in alike))
        }
        for (options, is_kept), iris in alike.items():
            facts = [f"t:for {self._names(iris)}", f"t:option {', '.join(map(names.__getitem__, options))}"]
            kinds = {"a t:Kept": is_kept, "a t:Bound": any(option.has_domain for option in options)}
            yield f"[] {' ; '.join([*facts, *filter(kinds.__getitem__, kinds)])}"

    def _option(self, option: Option) -> Iterator[str]:
        yield f"t:tier {option.tier}"
        yield from self._writing(option)
        if option.must_be_alone:
            yield "a t:Alone"
        if option.takes is not Takes.EITHER:
            yield f"t:takesText {json.dumps(option.takes is Takes.LITERAL)}"
        if option.functional:
            yield f"t:functional {self._names(option.functional)}"
        yield from (*self._end("subject", option.subject), *self._end("value", option.value))
        yield from (f"t:datatypes [ t:allows {', '.join(self._forms(choice))} ]" for choice in option.datatypes)

    def _writing(self, option: Option) -> Iterator[str]:
        if (route := option.route) is None:
            yield from [f"t:to {self._name(option.target)}"] if option.target else ()
            return
        made = range(1, len(route.properties))
        nodes = ["t:node0", *(f"t:node{at}" for at in made), "t:lastNode"]
        steps = [(at, property_, f"t:at {nodes[at + 1]}") for at, property_ in enumerate(route.properties)]
        for at, property_, value in (*((at, RDF.type, route.classes[at]) for at in made), *route.fixed):
            steps.append((at, property_, "t:at t:term" if value is None else f"t:fixed {self._value(value)}"))
        said = (f"t:from {nodes[at]} ; t:p {self._name(property_)} ; {value}" for at, property_, value in steps)
        yield f"t:says {', '.join(map(self._thing, said))}"
        for at in made:
            shared = route.shared_as(at)
            kind = (
                f"t:sharedAs {self._thing(f't:name {quoted(shared)}')}"
                if shared
                else f"t:holds {json.dumps(at == made[-1])}"
            )
            yield f"t:makes {self._thing(f't:at {nodes[at]} ; {kind}')}"
        if option.types_value:
            yield f"t:typesValue {self._name(route.classes[-1])}"

    def _patterns(self) -> Iterator[str]:
        """Paths that begin alike share their first steps."""
        steps: dict[tuple[str, str, NodeTest], str] = {}
        for pattern in self._rules.patterns:
            step = ""
            for depth, (link, test) in enumerate(zip(("", *pattern.properties), pattern.tests, strict=True)):
                if (key := (step, link, test)) not in steps:
                    steps[key] = f"t:step{len(steps)}"
                    after = f" ; t:after {step} ; t:link {self._name(link)}" if depth else ""
                    yield f"{steps[key]} t:depth {depth}{after}"
                step = steps[key]
            facts = [f"t:rank {pattern.rank}", f"t:key {self._name(pattern.key)}"]
            if pattern.elements:
                facts.append(f"t:elements {self._thing(f't:has {self._names(pattern.elements)}')}")
            yield f"{step} t:ends [ {' ; '.join(facts)} ]"
        tests = {
            test: self._thing(" ; ".join(self._test(test))) for test in dict.fromkeys(test for _, _, test in steps)
        }
        yield from (f"{step} t:test {tests[test]}" for (_, _, test), step in steps.items())
        yield from (f"{self._name(iri)} a t:Translatable" for iri in sorted(self._rules.translatable) if steps)

    def _test(self, test: NodeTest) -> Iterator[str]:
        yield f't:kind "{test.kind}" ; t:strict {json.dumps(test.is_strict)}'
        for name, classes in (("member", test.members), ("excepts", test.excepted), ("absorbs", test.absorbed)):
            if classes:
                yield f"t:{name} {self._names(classes)}"
        for property_, value in test.fixed:
            name = self._name(property_)
            yield f"t:names {name}" if value is None else f"t:needs [ t:p {name} ; t:fixed {self._value(value)} ]"

    def _end(self, side: str, end: End) -> Iterator[str]:
        facts = [f"t:choice {self._choices[choice]}" for choice in end.choices]
        if end.marks:
            facts.append(f"t:mark {self._names(end.marks)}")
        if facts:
            yield "t:asks " + self._thing(f"t:side t:{side} ; t:least {end.least:d} ; {' ; '.join(facts)}")

    def _forms(self, choice: Choice) -> Iterator[str]:
        for name in choice:
            for datatype in family_of(name):
                form = _SIGNED_FORMS.get(name) or _FORMS.get(datatype)
                yield f"[ t:datatype {self._name(datatype)} ; t:pattern {json.dumps(f'^({form})$' if form else '^')} ]"


def _role(split: int | None, part: int) -> str:
    return "t:whole" if split is None else f"t:split{split}part{part}"


def _suffixes(part: SplitPart) -> tuple[str, str]:
    """Quoted: for an IRI without a #, and for one with it."""
    return json.dumps(part.iri("")), json.dumps(part.iri("#")[1:])
