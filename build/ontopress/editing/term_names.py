"""The names of terms where no RDF is: on a command line, and in a table, a query, a page or the project file."""

import re
from collections.abc import Mapping

from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph import Literal
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.graph.prefixes import Prefixes, local_name
from ontopress.model import habits
from ontopress.model.ontology import Ontology


def iri_named(ontology: Ontology, name: str, namespace: str = "") -> str:
    """A CURIE, an IRI or an OBO id. A bare name is one of the ontology's own, by default in `namespace`."""
    iri = ontology.prefixes.expand(name)
    if iri is None and ":" not in name and name:
        known = [each + name for each in ontology.namespaces if not namespace and each + name in ontology.graph.iris]
        iri = next(iter(known), (namespace or next(iter(ontology.namespaces), "")) + name)
    elif iri is None and ontology.owns(numbered := habits.term_in(Literal(name))):
        iri = numbered
    if iri is None:
        guess = nearest(name.partition(":")[0], ontology.prefixes.namespaces)
        mend = f'did you mean "{guess}:"? ' if guess else ""
        raise OntopressError(f'the prefix of "{name}" is not declared', mend=f"{mend}write prefix:name or a whole IRI")
    if FORBIDDEN_IN_IRI.search(iri) or not is_absolute(iri) or not iri.isprintable():
        raise OntopressError(f'"{name}" cannot be the name of a term', mend="write prefix:name, without spaces")
    return iri


def own_term(ontology: Ontology, name: str) -> str:
    """A name that the sources use, and that is the project's to change."""
    iri = iri_named(ontology, name)
    if not ontology.owns(iri):
        raise OntopressError(
            f"{ontology.curie(iri)} is not a term of {ontology.name}, and only its own vocabulary can change it",
            mend=f"name a term in {' or '.join(f'<{each}>' for each in ontology.namespaces[:3])}",
        )
    if iri not in ontology.graph.iris:
        raise no_such_term(ontology, iri)
    return iri


def no_such_term(ontology: Ontology, iri: str) -> OntopressError:
    by_name = {local_name(each): each for each in ontology.terms}
    guess = nearest(local_name(iri), by_name)
    mend = f"did you mean {ontology.curie(by_name[guess])}?" if guess else "declare it first, or correct the name"
    return OntopressError(f"{ontology.name} has no term {ontology.curie(iri)}", mend=mend)


def name_pattern(iri: str, prefixes: Mapping[str, str]) -> re.Pattern[str]:
    """The whole IRI, and each prefixed name for it. A full stop may end a sentence, but not begin a longer name."""
    names = [f"{prefix}:{iri.removeprefix(start)}" for prefix, start in prefixes.items() if iri.startswith(start)]
    prefixed = "".join(rf"|(?<![\w:.#-]){re.escape(name)}" for name in names)
    return re.compile(rf"(?:{re.escape(iri)}(?![/#]){prefixed})(?![\w-]|[.:]\w)")


def with_new_name(text: str, old: str, new: str, prefixes: Mapping[str, str]) -> str:
    """The new name is written as the old one was, if it can be."""

    def swapped(match: re.Match[str]) -> str:
        if match[0] == old:
            return new
        prefix = match[0].partition(":")[0]
        for table in ({prefix: prefixes[prefix]}, prefixes):
            if (parts := Prefixes(table).split(new)) and parts[0] in table:
                return ":".join(parts)
        return f"<{new}>"

    return name_pattern(old, prefixes).sub(swapped, text)
