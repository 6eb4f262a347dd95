"""From the direct links of the hierarchies to all of them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ontopress.errors import OntopressError
from ontopress.formats.graph import Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.model.hierarchy import Hierarchy

MAX_INDIRECT_LINKS = 1_000_000


def with_indirect_links(direct: Sequence[Triple]) -> Iterator[Triple]:
    """A link to one of several equivalent terms must come with links to the others."""
    above = {link: _ancestors(direct, link) for link in (RDFS.subClassOf, RDFS.subPropertyOf)}
    types: defaultdict[str, set[str]] = defaultdict(set)
    for individual, link, class_ in direct:
        if link == RDF.type and class_ != OWL.SymmetricProperty:
            types[str(individual)].update(above[RDFS.subClassOf].get(str(class_), ()))
    above[RDF.type] = types
    _refuse_past_limit(sum(len(others) for terms in above.values() for others in terms.values()))
    yield from direct
    for link, terms in above.items():
        yield from ((term, link, other) for term, others in terms.items() for other in sorted(others))


def _ancestors(direct: Sequence[Triple], link: str) -> dict[str, set[str]]:
    parents: dict[str, list[str]] = {}
    for child, predicate, parent in direct:
        if predicate == link:
            parents.setdefault(str(child), []).append(str(parent))
    found: dict[str, set[str]] = {}
    count = 0
    for (term,) in Hierarchy(parents).groups():
        found[term] = {each for parent in parents.get(term, ()) for each in (parent, *found[parent])}
        _refuse_past_limit(count := count + len(found[term]))
    return found


def _refuse_past_limit(count: int) -> None:
    if count > MAX_INDIRECT_LINKS:
        raise OntopressError(
            f"with every indirect super-class, super-property and type, the inferences would be more than "
            f"{MAX_INDIRECT_LINKS:,} statements",
            mend='write inferred = "direct" under [release] in the project file',
        )
