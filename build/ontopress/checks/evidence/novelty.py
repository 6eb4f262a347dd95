"""Which findings are new. Findings are matched by what they are about, since lines move and wording changes."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations, compress

from ontopress.model.findings import Finding

# The rule, the term, another term and the aspect, as one text that can be kept in the cache.
Topic = str

# What these relate is only the evidence, which may change while the fault stays.
_ABOUT_THE_TERM_ALONE = frozenset({"inconsistent", "unsatisfiable", "upstream-narrowed", "multiple-domains"})
# These are about a group, and any member may be the one that is named.
_ABOUT_A_GROUP = frozenset({"duplicate-label", "hierarchy-cycle", "inverse-mismatch"})
_LARGEST_PAIRED = 20
_BY_LANGUAGE = frozenset({"missing-label", "missing-definition"})


def topics(finding: Finding) -> list[Topic]:
    """One for each part that could be mended by itself, so that a fault that has only shrunk is not new."""
    term, related = finding.term or "", () if finding.rule in _ABOUT_THE_TERM_ALONE else finding.related
    if finding.rule in _ABOUT_A_GROUP and related:
        members = sorted({term, *related})
        parts = [" ".join(each) for each in combinations(members, 2)] if len(members) <= _LARGEST_PAIRED else members
    else:
        parts = [f"{term} {each}" for each in sorted(set(related))] or [term]
    aspects = finding.aspect.split() if finding.rule in _BY_LANGUAGE else []
    return [f"{finding.rule} {part} {aspect}" for part in parts for aspect in aspects or [finding.aspect]]


def are_new(findings: Sequence[Finding], earlier: Iterable[Topic]) -> list[bool]:
    """An earlier finding accounts for one of today's, so a second fault of the same kind in a term is new."""
    left = Counter(earlier)
    new = []
    for finding in findings:
        parts = topics(finding)
        # A term that had no such text at all lacked it in every language.
        had_none = finding.rule in _BY_LANGUAGE and left[f"{finding.rule} {finding.term} "] > 0
        new.append(not had_none and any(left[each] < 1 for each in parts))
        left.subtract(parts)
    return new


def only_in(findings: Sequence[Finding], others: Iterable[Finding]) -> list[Finding]:
    """`only_in(after, before)` are the findings that come, and `only_in(before, after)` those that go."""
    return list(compress(findings, are_new(findings, (each for other in others for each in topics(other)))))
