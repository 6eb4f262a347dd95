"""Where vocabularies shape a record differently: paths are unfolded and folded, and split resources joined."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from ontopress.formats.graph import Blank, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import RDF
from ontopress.profiles.routes import Route
from ontopress.records.translating.compiled_rules import NodeKind, NodeTest, Pattern, Rules, Split, SplitPart

_TYPE = RDF.type
_About = Mapping[Node, Mapping[str, Sequence[Node]]]
# For each statement after a join, those of the record that it stands for.
Origins = dict[Triple, list[Triple]]


def unfolded(route: Route, subject: Resource, term: str, value: Node, stand_in: Resource | None) -> list[Triple]:
    """`stand_in` carried the text in the record. It does so here too, unless the last node is shared."""
    nodes: list[Resource] = [subject]
    for at in range(1, len(route.properties)):
        if at <= route.shared:
            nodes.append(Blank(f"{subject} {route.shared_as(at)}"))
        elif stand_in is not None and at == len(route.properties) - 1:
            nodes.append(stand_in)
        else:
            nodes.append(Blank(f"{subject} {term} {value} {stand_in} {at}"))
    made: list[Triple] = list(zip(nodes, route.properties, [*nodes[1:], value], strict=True))
    made += [(nodes[at], _TYPE, route.classes[at]) for at in range(1, len(nodes))]
    if not isinstance(value, Literal):
        nodes.append(value)
    return made + [(nodes[at], property_, term if fixed is None else fixed) for at, property_, fixed in route.fixed]


class FoundPath(NamedTuple):
    """A path that was found, and the statement that it stands for.

    `opened` are the blank nodes on the way, which the statement does without. `frame` has their classes and the links
    to them, and `content` the other statements that the path takes up.
    """

    statement: Triple
    pattern: Pattern
    path: list[Triple]
    opened: list[Blank]
    frame: list[Triple]
    content: list[Triple]


class PathFinder:
    def __init__(self, rules: Rules, is_source: Callable[[str], object]) -> None:
        self._translatable, self._is_source = rules.translatable, is_source
        # By the first property, and by a fixed value of the node that it leads to: there may be one for each role.
        self._patterns: dict[str, dict[tuple[str, Node] | None, list[Pattern]]] = {}
        for pattern in rules.patterns:
            fixed = next(((name, value) for name, value in pattern.tests[1].fixed if value is not None), None)
            self._patterns.setdefault(pattern.properties[0], {}).setdefault(fixed, []).append(pattern)

    def paths(self, statements: Collection[Triple]) -> list[FoundPath]:
        """Of the paths that have the same first link, one gives way to a more specific one that takes in its last."""
        about: dict[Node, dict[str, list[Node]]] = {}
        for subject, predicate, value in statements:
            about.setdefault(subject, {}).setdefault(predicate, []).append(value)
        found = [each for triple in statements if triple[1] in self._patterns for each in self._from(triple, about)]
        best: dict[tuple[Triple, Triple], int] = {}
        for each in found:
            for link in each.path:
                best[each.path[0], link] = max(each.pattern.rank, best.get((each.path[0], link), 0))
        found = [each for each in found if each.pattern.rank == best[each.path[0], each.path[-1]]]
        opened = {node for each in found for node in each.opened}
        return [each for each in found if each.statement[0] not in opened]

    def _from(self, first: Triple, about: _About) -> Iterator[FoundPath]:
        subject, predicate, value = first
        said = [(name, each) for name, values in about.get(value, {}).items() for each in values]
        for pattern in (each for fixed in (None, *said) for each in self._patterns[predicate].get(fixed, ())):
            if self._meets(subject, pattern.tests[0], about) and self._meets(value, pattern.tests[1], about):
                paths = [[first]]
                for property_, test in zip(pattern.properties[1:], pattern.tests[2:], strict=True):
                    paths = [
                        [*path, (node, property_, each)]
                        for path in paths
                        if not isinstance(node := path[-1][2], Literal)
                        for each in about.get(node, {}).get(property_, ())
                        if self._meets(each, test, about)
                    ]
                yield from (each for path in paths for each in _folded(pattern, path, about))

    def _meets(self, node: Node, test: NodeTest, about: _About) -> bool:
        if isinstance(node, Literal):
            return test.kind in (NodeKind.TEXT, NodeKind.EITHER)
        said = about.get(node, {})
        if test.kind is NodeKind.TEXT or any(each and each not in said.get(name, ()) for name, each in test.fixed):
            return False
        classes = [each for each in said.get(_TYPE, ()) if isinstance(each, str)]
        is_typed = any(map(self._is_source, classes))
        if test.members and test.members.isdisjoint(classes) and (test.is_strict or is_typed):
            return False
        if not test.excepted.isdisjoint(classes):
            return False
        # A blank node stays a resource only if the other vocabulary has a class for it.
        can_stay = not self._translatable.isdisjoint(classes)
        if test.kind is NodeKind.LABELLED:
            return isinstance(node, Blank) and not (can_stay and any(map(self._is_source, said)))
        return test.kind is NodeKind.RESOURCE or isinstance(node, str) or can_stay or not is_typed


def _folded(pattern: Pattern, path: list[Triple], about: _About) -> Iterator[FoundPath]:
    """One statement; or, if the path names its property, one for each that it names."""
    subject, value = path[0][0], path[-1][2]
    opened = [node for node, _, _ in path[1:] if isinstance(node, Blank)]
    frame = [link for link in path[:-1] if isinstance(link[2], Blank)]
    content = [path[-1]]
    named: list[Triple] = []
    for at, (node, test) in enumerate(zip([subject, *(link[2] for link in path)], pattern.tests, strict=True)):
        if isinstance(node, Literal):
            continue
        said = about.get(node, {})
        classes: list[Triple] = [(node, _TYPE, each) for each in said.get(_TYPE, ()) if each in test.absorbed]
        if at == len(path):
            content += classes
        elif isinstance(node, Blank):
            frame += classes
        for property_, fixed in test.fixed:
            if fixed is None:
                named += [(node, property_, each) for each in said.get(property_, ()) if each in pattern.elements]
            else:
                content.append((node, property_, fixed))
    if not pattern.elements:
        yield FoundPath((subject, pattern.key, value), pattern, path, opened, frame, content)
    for name in named:
        yield FoundPath((subject, str(name[2]), value), pattern, path, opened, frame, [*content, name])


def joined(statements: Origins, split: Split) -> Origins:
    """Undoes a split. Only what one could have made is joined, since a part with an IRI of its own would lose it."""
    for part in split.parts[1:]:
        if roots := dict(_pairs(statements, split, part)):
            statements = _merged(statements, roots, split, part)
    return statements


def _pairs(statements: Origins, split: Split, part: SplitPart) -> Iterator[tuple[Resource, Resource]]:
    unnamed = []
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
            and (node, _TYPE, part.class_) in statements
            and (root, _TYPE, part.class_) not in statements
            and any((root, _TYPE, each) in statements for each in (split.parts[0].class_, split.whole))
        ):
            unnamed.append((node, root))
    uses = Counter(each for pair in unnamed for each in pair)
    yield from ((node, root) for node, root in unnamed if uses[node] == uses[root] == 1)


def _merged(statements: Origins, roots: dict[Resource, Resource], split: Split, part: SplitPart) -> Origins:
    dropped = {link for node, root in roots.items() for link in part.links(node, root)}
    classes = {
        (each, _TYPE, class_)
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
