"""A SPARQL update that moves data from deprecated terms to their replacements, where that is safe."""

import re
from collections.abc import Collection

from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.owl.kinds import Kind
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.model.subsumption import Subsumption
from ontopress.model.terms import Term

_VALUE_TESTS = {
    Kind.OBJECT_PROPERTY: ("!isLiteral(?value)", "a literal value stays, since {} takes resources"),
    Kind.DATATYPE_PROPERTY: ("isLiteral(?value)", "a resource value stays, since {} takes literals"),
}
# An update of comments alone is legal, but some engines fail on it.
_NOTHING = "INSERT DATA { }"


class _UnsafeError(Exception):
    """Why a term's data has to be moved by a person."""


def migration(ontology: Ontology, edition: Edition, by_hand: Collection[str] = ()) -> str:
    """`by_hand` are the terms whose data the maintainer does not want moved."""
    deprecated = [term for term in ontology.terms.values() if term.deprecated]
    operations, left, subsumption = [], [], Subsumption(ontology)
    for term in deprecated:
        try:
            successor = _successor(ontology, term, by_hand)
            _refuse_misfit(ontology, subsumption, term, successor)
            operations.append(_operation(ontology, term, successor))
        except _UnsafeError as reason:
            left.append(_comment(f"Left alone: {ontology.curie(term.iri)}, because {reason}."))
    title = f"{ontology.name} {edition.version}".strip()
    opening = [_comment(f"Moves data from the deprecated terms of {title} to their replacements (SPARQL 1.1 Update).")]
    if operations:
        opening.append(
            _comment("It changes the default graph. For a named graph, put WITH <graph> before each DELETE.")
        )
    else:
        opening.append(_comment("There is nothing that it can move." if deprecated else "No term is deprecated."))
    return (
        "\n\n".join(filter(None, ["\n".join(opening), "\n".join(left), " ;\n\n".join(operations) or _NOTHING])) + "\n"
    )


def _comment(text: str) -> str:
    # SPARQL reads \u000A as a line break even in a comment.
    return "# " + re.sub(r"[\s\\\x00-\x1f]+", " ", text)


def _successor(ontology: Ontology, term: Term, by_hand: Collection[str]) -> Term:
    """The current term at the end of the chain of replacements."""
    current, seen = term, {term.iri}
    while current.deprecated:
        whose = "it" if current is term else f"its replacement {ontology.curie(current.iri)} is deprecated too, and"
        replacements = sorted(set(current.successors))
        if not replacements:
            raise _UnsafeError(f"{whose} has no replacement")
        if len(replacements) > 1:
            raise _UnsafeError(f"{whose} has several replacements ({_listed(ontology, replacements)}) to choose from")
        following = replacements[0]
        if following in seen:
            raise _UnsafeError("its replacements go round in a circle")
        if current.iri in by_hand:
            raise _UnsafeError(_why_by_hand(ontology, current, following))
        seen.add(following)
        current = ontology.term(following)
    return current


def _why_by_hand(ontology: Ontology, term: Term, replacement: str) -> str:
    retired = (each for each in ontology.terms.values() if each.deprecated and each.iri != term.iri)
    rivals = [each.iri for each in retired if replacement in each.successors]
    if rivals and term.kind and term.kind.is_property:
        merged = f"{ontology.curie(replacement)} also replaces {_listed(ontology, rivals)}"
        return f"{merged}, and their values could no longer be told apart"
    return f"the data of {ontology.curie(term.iri)} is to be moved to {ontology.curie(replacement)} by hand"


def _listed(ontology: Ontology, iris: list[str]) -> str:
    return ", ".join(map(ontology.curie, dict.fromkeys(iris)))


def _operation(ontology: Ontology, old: Term, new: Term) -> str:
    name = ontology.curie(new.iri)
    notes, filters = [f"{ontology.curie(old.iri)} becomes {name}"], []
    if old.kind is Kind.CLASS:
        pattern = "?resource a <{}>"
    elif old.kind is Kind.INDIVIDUAL:
        pattern = "?resource ?property <{}>"
    else:
        pattern = "?resource <{}> ?value"
        if new.kind in _VALUE_TESTS and new.kind is not old.kind:
            test, note = _VALUE_TESTS[new.kind]
            filters.append(f" FILTER ({test})")
            notes.append(note.format(name))
        if (new.iri, RDF.type, OWL.FunctionalProperty) in ontology.graph:
            either = f"<{old.iri}>|<{new.iri}>"
            filters.append(f" FILTER NOT EXISTS {{ ?resource {either} ?other FILTER (?other != ?value) }}")
            notes.append(f"differing values stay, since {name} takes only one")
    before, after = pattern.format(old.iri), pattern.format(new.iri)
    lines = [f"DELETE {{ {before} }}", f"INSERT {{ {after} }}", f"WHERE {{ {before}{''.join(filters)} }}"]
    return "\n".join([_comment("; ".join(notes) + "."), *lines])


def _refuse_misfit(ontology: Ontology, subsumption: Subsumption, old: Term, new: Term) -> None:
    name = ontology.curie(new.iri)
    if FORBIDDEN_IN_IRI.search(old.iri + new.iri):
        raise _UnsafeError("its IRI or that of its replacement is malformed")
    if old.kind is None or old.kind is Kind.DATATYPE:
        raise _UnsafeError(f"its values may have to be rewritten for {name}")
    if new.kind is None and ontology.owns(new.iri):
        raise _UnsafeError(f"its replacement {name} is not declared")
    if new.kind and new.kind is not old.kind:
        both_properties = old.kind.is_property and new.kind.is_property
        if not both_properties or {old.kind, new.kind} == _VALUE_TESTS.keys():
            raise _UnsafeError(f"it is {old.kind.with_article} and its replacement {name} is {new.kind.with_article}")
    for predicate, word in ((RDFS.domain, "domain"), (RDFS.range, "range")):
        had = ontology.expressions(old.iri, predicate)
        for needed in ontology.expressions(new.iri, predicate) if had else ():
            if not any(subsumption.within(each, needed) for each in had):
                raise _UnsafeError(f"its replacement {name} has another {word}, {ontology.words(needed)}")
