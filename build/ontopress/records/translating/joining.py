"""The way back from a split: the parts become one resource again."""

from collections import Counter
from collections.abc import Iterator

from ontopress.formats.graph import Blank, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import RDF
from ontopress.records.translating.compiled_rules import Split, SplitPart

# For each statement after a join, those of the record that it stands for.
Origins = dict[Triple, list[Triple]]


def joined(statements: Origins, split: Split) -> Origins:
    """Undoes a split. Only what one could have made is joined, since a part with an IRI of its own would lose it."""
    for part in split.parts[1:]:
        if roots := dict(_pairs(statements, split, part)):
            statements = _merged(statements, roots, split, part)
    return statements


def _pairs(statements: Origins, split: Split, part: SplitPart) -> Iterator[tuple[Resource, Resource]]:
    type_, unnamed = RDF.type, []
    for subject, predicate, value in statements:
        if predicate != part.link or isinstance(value, Literal):
            continue
        node, root = (value, subject) if part.is_inward else (subject, value)
        if isinstance(node, str) and isinstance(root, str):
            if node == part.iri(root):
                yield node, root
        elif (
            isinstance(node, Blank)
            and isinstance(root, Blank)
            and all(link in statements for link in part.links(node, root))
            and (node, type_, part.class_) in statements
            and (root, type_, part.class_) not in statements
            and any((root, type_, each) in statements for each in (split.parts[0].class_, split.whole))
        ):
            unnamed.append((node, root))
    uses = Counter(each for pair in unnamed for each in pair)
    yield from ((node, root) for node, root in unnamed if uses[node] == uses[root] == 1)


def _merged(statements: Origins, roots: dict[Resource, Resource], split: Split, part: SplitPart) -> Origins:
    dropped = {link for node, root in roots.items() for link in part.links(node, root)}
    classes = {
        (each, RDF.type, class_)
        for node, root in roots.items()
        for each, class_ in ((node, part.class_), (root, split.parts[0].class_))
    }
    renamed: dict[Node, Resource] = dict(roots.items())
    merged: Origins = {}
    for triple, origins in statements.items():
        if triple not in dropped:
            subject, predicate, value = triple
            value = split.whole if triple in classes else renamed.get(value, value)
            merged.setdefault((renamed.get(subject, subject), predicate, value), []).extend(origins)
    return merged
