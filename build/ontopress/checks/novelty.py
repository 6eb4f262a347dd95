"""Which findings are new. Findings are matched by what they are about, since lines move and wording changes."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ontopress.model.findings import Finding

# The rule, the term, the other terms and the aspect, as one text that can be kept in the cache.
Topic = str

# What these relate is only the evidence, which may change while the fault stays.
_ABOUT_THE_TERM_ALONE = frozenset({"inconsistent", "unsatisfiable", "upstream-narrowed", "multiple-domains"})
# These are about a group, and any member may be the one that is named.
_ABOUT_A_GROUP = frozenset({"duplicate-label", "hierarchy-cycle", "inverse-mismatch"})


def topic(finding: Finding) -> Topic:
    term, related = finding.term or "", () if finding.rule in _ABOUT_THE_TERM_ALONE else finding.related
    if finding.rule in _ABOUT_A_GROUP:
        term, related = "", (term, *related)
    return " ".join((finding.rule, term, *sorted(set(related)), finding.aspect))


def are_new(findings: Sequence[Finding], earlier: Iterable[Topic]) -> list[bool]:
    """An earlier finding accounts for one of today's, so a second fault of the same kind in a term is new."""
    left = Counter(earlier)
    new = []
    for each in map(topic, findings):
        new.append(left[each] < 1)
        left[each] -= 1
    return new


def only_in(findings: Sequence[Finding], others: Iterable[Finding]) -> list[Finding]:
    """`only_in(after, before)` are the findings that come, and `only_in(before, after)` those that go."""
    return [each for each, is_new in zip(findings, are_new(findings, map(topic, others)), strict=True) if is_new]
