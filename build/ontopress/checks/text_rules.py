"""The Text rules: the names, labels and definitions of the ontology's own terms. Deprecated terms are left alone."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from ontopress.checks.evidence.mentions import in_reading_order
from ontopress.errors import Place
from ontopress.formats.graph import Literal, Triple
from ontopress.formats.graph.names import DC, DCT, OWL, RDF, SH, SKOS
from ontopress.formats.graph.prefixes import local_name, namespace_of
from ontopress.formats.owl.kinds import Kind
from ontopress.model.findings import Detail, Finding, Fix, Severity
from ontopress.model.habits import DESCRIPTIONS, EXAMPLES, LABELS, SKOS_TEXTS, TITLES, habits_of
from ontopress.model.ontology import Ontology
from ontopress.model.rules import About, Family, Mend
from ontopress.model.terms import Term, primary
from ontopress.phrases import listed, quoted
from ontopress.project.project import Project

FAMILY = Family("Text", 3)

_ANY_LANGUAGE = frozenset({"mul", "zxx"})
_ONE_LINE = frozenset({*LABELS, SKOS.altLabel, SKOS.hiddenLabel, DCT.title, DC.title})
_NUMBERED = re.compile(r"[A-Za-z]*+[_-]?[A-Z]*+\d{3}|[A-Za-z]{1,3}\d")
# Zero-width spaces, byte order marks and control characters; not the joiners, which some scripts need.
_UNSEEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u200b\u2060\ufeff]")
# Thai, Khmer and other scripts without spaces mark with these where a word ends, or where it does not.
_BETWEEN_WORDS = re.compile("[\u0e00-\u1cff\u2e80-\ud7ff][\u200b\u2060]|[\u200b\u2060][\u0e00-\u1cff\u2e80-\ud7ff]")
# These are mostly letters of another code page, which only the author can restore.
_MISREAD = re.compile("[\x80-\x9f]")


@FAMILY.shared
def current_terms(ontology: Ontology) -> list[Term]:
    """A SHACL shape in the namespace is machinery, and a term with no type has a finding of its own."""
    return [
        term
        for term in ontology.terms.values()
        if term.iri in ontology.declared and not term.deprecated
        if term.kind is not Kind.INDIVIDUAL or not any(each in SH for each in term.graph.objects(term.iri, RDF.type))
    ]


def _place_of(term: Term, label: Literal) -> Place | None:
    places = (term.graph.place((term.iri, each, label)) for each in habits_of(term.graph).labels)
    return next(filter(None, places), None)


@FAMILY.rule("missing-label", Severity.WARNING, about=About.EACH_LANGUAGE)
def missing_label(project: Project, ontology: Ontology, current_terms: Sequence[Term]) -> Iterator[Finding]:
    """A term has no `rdfs:label` or `skos:prefLabel` in one of the project's languages, so its readers see another
    language or a bare name. Add the label. If the project names no languages, those count in which nearly all terms
    have a label. A label without a language counts for the first one."""
    covered = {term: _languages(term.labels, ontology) for term in current_terms}
    found = _missing("label", ontology.habits.labels, covered, project, ontology)
    return (finding for term, finding in found if not _is_named_individual(term))


def _missing(
    noun: str, predicates: Sequence[str], covered: Mapping[Term, set[str]], project: Project, ontology: Ontology
) -> Iterator[tuple[Term, Finding]]:
    """`covered` has the languages in which each term has such a text."""
    wanted = _expected_languages(project, ontology, covered)
    mends: dict[str, str] = {}
    for term, languages in covered.items():
        lacking = tuple(each for each in wanted if primary(each) not in languages)
        if lacking or not languages:
            if (aspect := " ".join(lacking)) not in mends:
                mends[aspect] = _adding(ontology, predicates, lacking)
            where = f" in {listed(lacking, 'or')}" if languages else ""
            message = f"{ontology.curie(term.iri)} has no {noun}{where}"
            yield term, Finding(term.iri, message, mends[aspect], term.place, aspect=aspect)


def _languages(texts: Sequence[Literal], ontology: Ontology) -> set[str]:
    found = {primary(each.language or ontology.languages[0]) for each in texts if each.text.strip()}
    return found | set(map(primary, ontology.languages)) if found & _ANY_LANGUAGE else found


def _expected_languages(project: Project, ontology: Ontology, covered: Mapping[Term, set[str]]) -> Sequence[str]:
    if project.settings.ontology.languages:
        return ontology.languages
    counts = Counter(language for languages in covered.values() for language in languages)
    having = sum(map(bool, covered.values()))
    # A translation that is far from whole is known to be so.
    gaps = min(having / 2, max(5, having / 10))
    return [each for each in ontology.languages if having - counts[primary(each)] <= gaps]


def _adding(ontology: Ontology, predicates: Sequence[str], languages: tuple[str, ...]) -> str:
    """The mend, in the ontology's own habit: its commonest predicate, and a language only if it writes them."""
    stated = [triple for triple in ontology.graph.using(*predicates) if ontology.owns(triple[0])]
    counts = Counter(predicate for _, predicate, _ in stated)
    is_tagged = not stated or any(isinstance(text, Literal) and text.language for _, _, text in stated)
    wanted = languages or ontology.languages[:1]
    values = [f'"..."@{each}' for each in wanted] if is_tagged or wanted != ontology.languages[:1] else ['"..."']
    return f"add {ontology.curie(max(predicates, key=counts.__getitem__))} {', '.join(values)}"


def _is_named_individual(term: Term) -> bool:
    """People and documents have a foaf:name or a dct:title instead."""
    about = term.graph.about(term.iri)
    return term.kind is Kind.INDIVIDUAL and any(local_name(each) in ("name", "title") for each in about)


@FAMILY.rule("multiple-labels", Severity.WARNING)
def multiple_labels(ontology: Ontology, current_terms: Sequence[Term]) -> Iterator[Finding]:
    """A term has several labels in one language, so tools pick one at random. Keep one, and give the others as
    `skos:altLabel`. Labels in different languages, or in variants like `en-GB` and `en-US`, are fine."""
    for term in current_terms:
        for predicate in LABELS:
            by_language: dict[str, list[Literal]] = {}
            for label in term.graph.literals(term.iri, predicate):
                by_language.setdefault(label.language, []).append(label)
            for language, labels in by_language.items():
                if len(labels) > 1:
                    where = f"in {language}" if language else "without a language"
                    details = in_reading_order(
                        Detail(quoted(label.text), term.graph.place((term.iri, predicate, label))) for label in labels
                    )
                    yield Finding(
                        term.iri,
                        f"{ontology.curie(term.iri)} has {len(labels)} labels {where}: "
                        + listed(quoted(label.text) for label in labels),
                        "keep one, and make the others skos:altLabel or tag them with their own language",
                        details[-1].place,
                        details=details,
                        aspect=language,
                    )


@FAMILY.rule("duplicate-label", Severity.WARNING, about=About.THE_GROUP, waived_by_related=True)
def duplicate_label(ontology: Ontology, current_terms: Sequence[Term]) -> Iterator[Finding]:
    """Two classes, two properties or two individuals of one type have the same label in the same language, so a reader
    cannot tell them apart in a list or a form. Reword one. A class and a property may share a label, and so may terms
    that are equivalent or in different namespaces."""
    bearers: dict[tuple[object, ...], dict[Term, Literal]] = {}
    for term in current_terms:
        group = namespace_of(term.iri), _peers(term)
        for label in term.labels:
            if text := unicodedata.normalize("NFC", " ".join(label.text.split())).casefold():
                bearers.setdefault((group, label.language, text), {}).setdefault(term, label)
    shared: dict[tuple[Term, ...], list[dict[Term, Literal]]] = {}
    for labels in bearers.values():
        if len(labels) > 1:
            first, *others = labels
            same = {*first.equivalents, *first.graph.linked(first.iri, OWL.sameAs)}
            if rivals := [other for other in others if other.iri not in same]:
                shared.setdefault((first, *rivals), []).append(labels)
    for terms, clashes in shared.items():
        texts = [labels[terms[0]] for labels in clashes]
        yield Finding(
            terms[0].iri,
            f"{listed(ontology.curie(term.iri) for term in terms)} have the same label "
            + listed(quoted(label.text.strip()) + (f"@{label.language}" if label.language else "") for label in texts),
            "reword the labels so that they tell the terms apart",
            _place_of(terms[0], texts[0]),
            tuple(term.iri for term in terms[1:]),
            tuple(
                Detail(f"the label of {ontology.curie(term.iri)}", _place_of(term, clashes[0][term]))
                for term in terms[1:6]
            ),
        )


def _peers(term: Term) -> object:
    """Equal for terms that would stand in one list."""
    if term.kind is Kind.INDIVIDUAL:
        return frozenset(term.graph.objects(term.iri, RDF.type)) - {OWL.NamedIndividual}
    return bool(term.kind and term.kind.is_property)


@FAMILY.rule("text-whitespace", Severity.WARNING, Mend.SAFE)
def text_whitespace(ontology: Ontology, current_terms: Sequence[Term]) -> Iterator[Finding]:
    """An annotation is empty, begins or ends with a space, or holds an invisible character; or a label holds a line
    break, a tab or two spaces in a row. Such text looks right but fails searches and comparisons. Remove the extra
    characters. The line breaks and indentation around a long text are left alone."""
    habits = ontology.habits
    wording = {*habits.labels, *habits.definitions, *habits.synonyms, *TITLES, *DESCRIPTIONS, *SKOS_TEXTS} - {*EXAMPLES}
    for iri in (ontology.iri, *(term.iri for term in current_terms)):
        for triple in ontology.graph.statements(iri):
            _, predicate, value = triple
            if not isinstance(value, Literal) or value.datatype:
                continue
            fault = _whitespace_fault(value.text, predicate in _ONE_LINE)
            if fault and Kind.DATATYPE_PROPERTY not in ontology.declared.get(predicate, ()):
                name = "the header" if iri == ontology.iri else ontology.curie(iri)
                yield Finding(
                    iri,
                    f"the {ontology.curie(predicate)} of {name} {fault}: {quoted(value.text)}",
                    "remove the extra characters" if value.text.strip() else "write the text, or remove the statement",
                    ontology.graph.place(triple),
                    aspect=f"{predicate} {value.language}",
                    fix=_trimming(triple, value, predicate in wording),
                )


def _whitespace_fault(text: str, is_one_line: bool) -> str | None:
    if not (trimmed := text.strip()):
        return "is empty"
    if unseen := not text.isprintable() and _UNSEEN.search(text):
        return f"holds the invisible character U+{ord(unseen[0]):04X}"
    if trimmed != text and (is_one_line or "\n" not in text):
        return f"{'begins' if text[0].isspace() else 'ends'} with white space"
    if is_one_line and (gap := re.search(r"[\t\r\n]|\s\s", text)):
        return "holds a line break or a tab" if len(gap[0]) == 1 else "has two spaces in a row"
    return None


def _trimming(triple: Triple, value: Literal, is_wording: bool) -> Fix | None:
    """Safe only in words for people. In a notation, a separator or an example, a space may be part of the value."""
    if _MISREAD.search(value.text):
        return None
    text = _UNSEEN.sub("", re.sub("[\x0b\x0c]", " ", value.text))
    if triple[1] in _ONE_LINE:
        text = re.sub(r"\s{2,}|[\t\r\n]", " ", text).strip()
    elif "\n" not in text:
        text = text.strip()
    if not text.strip():
        # An empty text may be a reminder to write one.
        return Fix(removed=(triple,))
    is_safe = is_wording and any(map(str.isalnum, text)) and not _BETWEEN_WORDS.search(value.text)
    return Fix(((triple, (*triple[:2], value.with_text(text))),), safe=is_safe) if text != value.text else None


@FAMILY.rule("missing-definition", Severity.NOTE, about=About.EACH_LANGUAGE)
def missing_definition(project: Project, ontology: Ontology, current_terms: Sequence[Term]) -> Iterator[Finding]:
    """A class, property or datatype has no definition in one of the project's languages, so its users must guess from
    the label or read another language. Add a `skos:definition`; `rdfs:comment`, `dct:description`, OBO's definition
    and your own sub-properties of these count too. The languages are counted as for `missing-label`."""
    terms = (term for term in current_terms if term.kind is not Kind.INDIVIDUAL)
    covered = {term: _languages(term.definitions, ontology) for term in terms}
    return (finding for _, finding in _missing("definition", ontology.habits.definitions, covered, project, ontology))


@FAMILY.rule("naming-case", Severity.NOTE)
def naming_case(ontology: Ontology, current_terms: Sequence[Term]) -> Iterator[Finding]:
    """By custom a class's name begins with a capital letter and a property's with a small one. Rename the term before
    its first release; after that, keep the name and waive this. Numbered names like `P10061` are left alone."""
    for term in current_terms:
        name = local_name(term.iri)
        is_class, is_property = Kind.CLASS in term.kinds, any(kind.is_property for kind in term.kinds)
        if (
            is_class != is_property
            and not _NUMBERED.match(name)
            and (name[0].islower() if is_class else name[0].isupper())
        ):
            better = name.lower() if name.isupper() else name[0].swapcase() + name[1:]
            yield Finding(
                term.iri,
                f"the {term.kind} {ontology.curie(term.iri)} begins with a {'small' if is_class else 'capital'} letter",
                f"name it {better}, unless it is already released",
                term.place,
            )
