"""The values that each subject gained and lost."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ontopress.formats.graph import Node, node_order
from ontopress.release.diff.subjects import Aspect, Group, Statements

# A list of n disjoint classes stands for n squared links, so each member names only so many, those it knew first.
_MAX_LISTED = 20


class Edit(NamedTuple):
    """Values are keys. `kept` says whether the subject has other values of the aspect, before and after."""

    subject: Node
    aspect: Aspect
    gained: tuple[Node, ...]
    lost: tuple[Node, ...]
    kept: bool
    is_cut: bool = False


def edits(old: Statements, new: Statements, owns: Callable[[Node], bool]) -> list[Edit]:
    found = [*_of_values(old, new), *_of_groups(old, new, owns)]
    return sorted(found, key=lambda edit: (node_order(edit.subject), len(edit.aspect.on), ascii(edit.aspect)))


def _of_values(old: Statements, new: Statements) -> Iterator[Edit]:
    for subject in old.values.keys() | new.values.keys():
        before, after = old.values.get(subject, {}), new.values.get(subject, {})
        for aspect in before.keys() | after.keys():
            was, now = before.get(aspect, {}).keys(), after.get(aspect, {}).keys()
            if was != now:
                yield Edit(subject, aspect, _sorted(now - was), _sorted(was - now), not was.isdisjoint(now))


def _of_groups(old: Statements, new: Statements, owns: Callable[[Node], bool]) -> Iterator[Edit]:
    """A link counts once, whether it is stated from either side, from both, or in a list of many."""

    def rank(key: Node) -> int:
        return isinstance(key, str) + owns(key)

    # The members of a long list share one answer, so that it is not worked out once for each.
    @cache
    def difference(was: frozenset[Group], now: frozenset[Group], own_rank: int) -> tuple[list[Node], list[Node], int]:
        before, after = ({member for group in groups for member in group.members} for groups in (was, now))
        # A link is told under the ontology's own terms; failing that, under its named ends.
        gained, lost = (
            sorted((key for key in keys if rank(key) <= own_rank), key=lambda k: (k not in old.values, node_order(k)))
            for keys in (after - before, before - after)
        )
        return gained, lost, len(before & after)

    touched = {(member, group.predicate) for group in old.groups ^ new.groups for member in group.members}
    before, after = _memberships(old.groups, touched), _memberships(new.groups, touched)
    for subject, predicate in touched:
        was, now = frozenset(before[subject, predicate]), frozenset(after[subject, predicate])
        all_gained, all_lost, kept = difference(was, now, rank(subject))
        gained, lost = (tuple(key for key in keys[:_MAX_LISTED] if key != subject) for keys in (all_gained, all_lost))
        if gained or lost:
            is_cut = max(len(all_gained), len(all_lost)) > _MAX_LISTED
            yield Edit(subject, Aspect(predicate), gained, lost, kept > 1, is_cut)


def _memberships(groups: set[Group], wanted: set[tuple[Node, str]]) -> defaultdict[tuple[Node, str], list[Group]]:
    found: defaultdict[tuple[Node, str], list[Group]] = defaultdict(list)
    for group in groups:
        for member in group.members:
            if (member, group.predicate) in wanted:
                found[member, group.predicate].append(group)
    return found


def _sorted(keys: Iterable[Node]) -> tuple[Node, ...]:
    return tuple(sorted(keys, key=node_order))
