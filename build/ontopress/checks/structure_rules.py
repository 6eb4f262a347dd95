"""The Structure rules: whether the files are sound RDF and OWL."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from ontopress.checks.evidence import undeclared
from ontopress.checks.evidence.iri_faults import UNKNOWN_PREFIX, Spellings, fault_in
from ontopress.checks.evidence.kind_conflicts import KindConflict, kind_conflicts
from ontopress.checks.evidence.mentions import LOGICAL_PREDICATES, TO_WEB_PAGES, Mentions, in_order
from ontopress.checks.evidence.undeclared import is_unknown_standard, standard_meant_by
from ontopress.formats.graph import Literal, Triple
from ontopress.formats.graph.names import OBO, OWL, RDF, RDFS, XSD, is_built_in
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.kinds import DECLARATIONS, Kind, built_in_kind
from ontopress.formats.writing import unwritable
from ontopress.model import lexical_forms, property_links
from ontopress.model.findings import Detail, Finding, Severity, respelling
from ontopress.model.habits import CREATORS, DESCRIPTIONS, PUBLISHERS, TITLES
from ontopress.model.ontology import Ontology
from ontopress.model.property_links import misuses
from ontopress.model.rules import Family, Mend
from ontopress.phrases import listed, quoted
from ontopress.project.project import Project
from ontopress.upstream.vocabularies import Upstream

FAMILY = Family("Structure", 2)

# What a header should tell, the property to add, and the names under which any vocabulary tells it.
_HEADER = (
    ("title", "dct:title", {*map(local_name, TITLES), "name"}),
    ("description", "dct:description", set(map(local_name, DESCRIPTIONS))),
    ("licence", "dct:license", {"license", "licence", "rights"}),
    ("creator or publisher", "dct:creator", {"creator", "publisher", "author", "maker", "authoredBy", "createdBy"}),
    ("preferred prefix", "vann:preferredNamespacePrefix", {"preferredNamespacePrefix", "preferredPrefix"}),
)


@FAMILY.rule("malformed-iri", Severity.ERROR)
def malformed_iri(ontology: Ontology) -> Iterator[Finding]:
    """An IRI that other tools will refuse or misread: a prefixed name in angle brackets like `<ex:Work>`, a space or
    another forbidden character, a mistyped `http://`, or a `file:` address. Write the whole IRI, or the prefixed name
    without brackets. A citation like `<PMID:123>` in an annotation is a valid IRI, and only gets a warning."""
    mentions = ontology.graph.view(Mentions)
    for iri in sorted(ontology.graph.iris):
        if fault := fault_in(iri, ontology.prefixes):
            uses = mentions.of(iri)
            logical = {*LOGICAL_PREDICATES, *ontology.mapping_predicates}
            is_citation = all(subject != iri and each not in logical and value == iri for subject, each, value in uses)
            severity = Severity.WARNING if is_citation and fault[0] == UNKNOWN_PREFIX else None
            yield from (replace(each, severity=severity) for each in _for_each_user(ontology, mentions, iri, *fault))


def _for_each_user(
    ontology: Ontology, mentions: Mentions, iri: str, fault: str, mend: str, meant: str = ""
) -> Iterator[Finding]:
    """A faulty value is reported on each term that has it; a faulty subject, predicate or datatype once."""
    graph = ontology.graph
    if graph.about(iri) or not graph.pointing_to(iri):
        fix = respelling(mentions.of(iri), iri, meant) if meant else None
        yield Finding(iri, f"<{iri}> {fault}", mend, mentions.first_place(mentions.of(iri)), fix=fix)
        return
    for owner, triples in mentions.by_owner(mentions.of(iri)).items():
        where = "" if owner is None else " in the header" if owner == ontology.iri else f" on {ontology.curie(owner)}"
        fix = respelling(triples, iri, meant) if meant else None
        yield Finding(owner or iri, f"<{iri}>{where} {fault}", mend, mentions.first_place(triples), (iri,), fix=fix)


@FAMILY.rule("unwritable-statement", Severity.ERROR)
def unwritable_statement(ontology: Ontology) -> Iterator[Finding]:
    """A statement cannot be written in Turtle or in RDF/XML, so no release could be built. Examples are a control
    character in a text, and a predicate whose name is only a number. Change the text or the name."""
    for cause, place, mend in unwritable(ontology.graph, ontology.prefixes):
        yield Finding(None, cause, mend, place, aspect=cause)


@FAMILY.rule("undeclared-term", Severity.ERROR, Mend.SAFE)
def undeclared_term(ontology: Ontology, pins: Upstream) -> Iterator[Finding]:
    """A name is used, but nothing gives it a type. It is an error if it looks like a slip for a term of the ontology,
    of an import, or of RDF, RDFS, OWL, XML Schema, SKOS or Dublin Core, like `rdfs:subclassOf`: take the suggested
    name. So is a replacement that does not exist. Any other name in the ontology's own namespace gets a warning:
    declare it. A `dct:` name that is written with `dc:` gets a warning too."""
    mentions = ontology.graph.view(Mentions)
    yield from undeclared.undeclared_own_terms(ontology, mentions)
    yield from undeclared.misspelt_companion_terms(ontology, mentions)
    yield from undeclared.missing_imported_terms(ontology, mentions, pins)
    yield from undeclared.misspelt_standard_terms(ontology, mentions)


@FAMILY.shared
def conflicts(ontology: Ontology) -> list[KindConflict]:
    return kind_conflicts(ontology)


@FAMILY.rule("kind-mismatch", Severity.ERROR)
def kind_mismatch(conflicts: Sequence[KindConflict]) -> Iterator[Finding]:
    """A term is declared as one kind of thing and used as another: a datatype property under an object property, a
    property declared as both, an object property with a datatype for its range, a class where a property belongs.
    Correct the declaration or the use. One name for a class and an individual, or a class and a property, is legal
    punning if both are declared. It is a warning where an annotation property is also another kind of property, and
    where a plain RDFS term is mapped with the wrong one of `owl:equivalentClass` and `owl:equivalentProperty`."""
    return (conflict.finding for conflict in conflicts if conflict.is_grave)


@FAMILY.rule("invalid-literal", Severity.WARNING)
def invalid_literal(ontology: Ontology) -> Iterator[Finding]:
    """A literal's text is no value of its datatype, like `"2024-02-30"^^xsd:date`; or `owl:deprecated` is not a
    boolean. Queries pass such a value over, and reasoners may stop at it. Correct the text or the datatype."""
    mentions = ontology.graph.view(Mentions)
    for triple in in_order({*chain(*mentions.by_datatype.values()), *ontology.graph.using(OWL.deprecated)}):
        subject, predicate, value = triple
        if isinstance(value, Literal):
            if predicate == OWL.deprecated and value.datatype != XSD.boolean:
                datatype, mend = XSD.boolean, "write true or false, without quotes"
            elif correction := lexical_forms.mend_for(value):
                datatype, mend = value.datatype, f"{correction}, or change the datatype"
            else:
                continue
            owner = mentions.owner(subject)
            where = ontology.curie(predicate) + (f" of {ontology.curie(owner)}" if owner else "")
            message = f"{quoted(value.text)} in {where} is not a valid {ontology.curie(datatype)}"
            yield Finding(owner, message, mend, ontology.graph.place(triple), aspect=predicate)


@FAMILY.rule("near-miss-iri", Severity.WARNING, Mend.ON_REQUEST)
def near_miss_iri(project: Project, ontology: Ontology) -> Iterator[Finding]:
    """An IRI differs only by `www.`, `https`, or `/` for `#` from a namespace that the ontology uses, declares as a
    prefix or pins, or from a standard one. A browser shows the same page for both, but in RDF they are different
    things. Write the IRI as its vocabulary does, not as the address bar shows it. The values of
    `foaf:homepage` and its like are web pages, and are left alone."""
    spellings = Spellings(ontology, [each for pin in project.settings.upstream for each in pin.namespaces])
    mentions = ontology.graph.view(Mentions)
    for iri in sorted(ontology.graph.iris):
        meant = spellings.meant_by(iri)
        if meant and not all(local_name(triple[1]) in TO_WEB_PAGES for triple in mentions.of(iri)):
            fault = f"is nearly <{meant}>, but in RDF they are different things"
            yield from _for_each_user(ontology, mentions, iri, fault, f"write {ontology.curie(meant)}", meant)


@FAMILY.rule("not-owl-dl", Severity.WARNING)
def not_owl_dl(ontology: Ontology, conflicts: Sequence[KindConflict]) -> Iterator[Finding]:
    """A statement is sound RDF but outside OWL 2 DL, so reasoners and Protégé drop or refuse it: a logical property
    under an annotation property, a transitive property in a cardinality, a chain that depends on its own result, or a
    reserved name such as `rdf:List` in an axiom. Remove it, or waive it if only RDF tools matter to you.
    `rdfs:Resource` is taken for `owl:Thing`, and terms that are declared in plain RDFS are left alone."""
    mentions = ontology.graph.view(Mentions)
    yield from (conflict.finding for conflict in conflicts if not conflict.is_grave)
    yield from _non_simple_properties(ontology, mentions)
    yield from _irregular_chains(ontology)
    yield from _reserved_names(ontology, mentions)


# OWL 2 DL's limits on properties and on reserved names: https://www.w3.org/TR/owl2-syntax/, sections 11 and 5.
def _non_simple_properties(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    for axiom, property_, cause in misuses(ontology.axioms):
        name, owner = ontology.curie(property_), mentions.owner(axiom.triple[0])
        yield Finding(
            property_,
            f"{name} is transitive or follows from a chain, so OWL 2 DL does not allow this: "
            + ontology.words(axiom.expr),
            f"remove one of the two statements, or say it of a sub-property of {name} that is not transitive",
            ontology.graph.place(axiom.triple),
            (owner,) if owner and owner != property_ else (),
            (Detail(ontology.words(cause.expr), ontology.graph.place(cause.triple)),),
        )


def _irregular_chains(ontology: Ontology) -> Iterator[Finding]:
    for axiom, result, circular in property_links.irregular_chains(ontology.axioms):
        yield Finding(
            result,
            f"the chain depends on its own result through {ontology.curie(circular)}, "
            f"which OWL 2 DL does not allow: {ontology.words(axiom.expr)}",
            "remove the chain, or let its result appear only as its first or its last link",
            ontology.graph.place(axiom.triple),
            (circular,) if circular != result else (),
        )


def _reserved_names(ontology: Ontology, mentions: Mentions) -> Iterator[Finding]:
    reserved = sorted(filter(is_built_in, ontology.graph.iris))
    in_axioms = mentions.as_values(reserved, LOGICAL_PREDICATES - {RDF.type})
    for iri in reserved:
        name = ontology.curie(iri)
        if ontology.owns(iri):
            continue
        if is_unknown_standard(iri):
            if not standard_meant_by(iri):
                message = f"{name} is in a namespace that is reserved for the standard, which has no such name"
                mend = "remove it, or use a term from another namespace"
                yield Finding(iri, message, mend, mentions.first_place(mentions.of(iri)))
            continue
        if triples := [triple for triple in ontology.graph.statements(iri) if _redefines(triple)]:
            message = f"{name} is given a meaning of its own here, but OWL 2 DL reserves it"
            yield Finding(iri, message, "say it of a term of your own", mentions.first_place(triples))
        # Library vocabularies write rdfs:Resource for "anything", and the reasoner is given owl:Thing for it.
        if not built_in_kind(iri) and iri not in (RDFS.Resource, RDF.nil):
            for owner, triples in mentions.by_owner(in_axioms[iri]).items():
                if owner and ontology.owns(owner) and _is_owl_term(ontology, owner):
                    message = f"an axiom on {ontology.curie(owner)} uses {name}, which OWL 2 DL reserves"
                    mend = "use a class or property of your own in its place"
                    yield Finding(owner, message, mend, mentions.first_place(triples), (iri,))


def _redefines(triple: Triple) -> bool:
    iri, predicate, value = triple
    if predicate == RDF.type:
        kind = DECLARATIONS.get(value)
        is_owl = value in OWL and kind in (Kind.OBJECT_PROPERTY, Kind.DATATYPE_PROPERTY)
        return is_owl and kind is not built_in_kind(iri)
    return predicate in LOGICAL_PREDICATES and not built_in_kind(iri) and value != RDFS.Resource


def _is_owl_term(ontology: Ontology, iri: str) -> bool:
    """A plain RDFS vocabulary does not claim to be OWL, and an annotation property's range is free."""
    types = ontology.graph.objects(iri, RDF.type)
    return any(each in OWL for each in types) and OWL.AnnotationProperty not in types


@FAMILY.rule("header-metadata", Severity.WARNING)
def header_metadata(ontology: Ontology) -> Iterator[Finding]:
    """The ontology's header lacks a title, a description, a licence, a creator or publisher, or a preferred prefix.
    Catalogues and the site show these, and without a licence nobody may reuse the work. Add `dct:title`,
    `dct:description`, `dct:license`, `dct:creator` or `dct:publisher`, and `vann:preferredNamespacePrefix`."""
    stated = {
        local_name(predicate)
        for _, predicate, value in ontology.graph.statements(ontology.iri)
        if not isinstance(value, Literal) or value.text.strip()
    }
    header = ontology.header
    known = {"title": header.titles, "description": header.descriptions, "license": header.licences}
    stated.update(filter(known.get, known), ["creator"] if header.values(*CREATORS, *PUBLISHERS) else [])
    # An OBO ontology's prefix is part of every IRI.
    if ontology.namespaces and ontology.namespaces[0] in OBO:
        stated.add("preferredPrefix")
    if lacking := {what: predicate for what, predicate, names in _HEADER if stated.isdisjoint(names)}:
        yield Finding(
            ontology.iri,
            "the header has " + listed(f"no {what}" for what in lacking),
            f"add {listed(lacking.values())} to <{ontology.iri}>",
            ontology.graph.place((ontology.iri, RDF.type, OWL.Ontology)),
        )
