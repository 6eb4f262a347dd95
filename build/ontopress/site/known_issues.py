"""The waived findings, grouped by the reason for waiving them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from ontopress.model.findings import Finding
from ontopress.site.addresses import safe_name
from ontopress.site.catalogue import Catalogue
from ontopress.site.page import Menu, Page
from ontopress.site.view import View

_PATH = "known-issues.html"


def pages(view: View) -> Iterator[Page]:
    if findings := view.content.known_issues:
        values = {"issues": _issues(findings), "others": partial(_others, view.catalogue)}
        yield Page(_PATH, "known-issues.html", view.words["known_issues"], values, Menu.ABOUT)


def by_term(catalogue: Catalogue) -> Mapping[str, Sequence[tuple[str, str, Sequence[str]]]]:
    """For each term, the issues that concern it: the address, the reason and the rules."""
    found: defaultdict[str, list[tuple[str, str, Sequence[str]]]] = defaultdict(list)
    for anchor, reason, rules, group in _issues(catalogue.content.known_issues):
        for iri in {iri for finding in group for iri in (finding.term, *_others(catalogue, finding)) if iri}:
            found[iri].append((f"{_PATH}#{anchor}", reason, rules))
    return found


def _others(catalogue: Catalogue, finding: Finding) -> set[str]:
    """The further terms that a finding concerns. A clash that data shows catches their equivalents too."""
    related = set(finding.related)
    if finding.witness:
        related.update(each for iri in finding.related for each in catalogue.ontology.term(iri).equivalents)
    return (related & catalogue.terms.keys()) - {finding.term}


def _issues(findings: Sequence[Finding]) -> list[tuple[str, str, list[str], list[Finding]]]:
    """The gravest first, in an order that does not depend on where statements stand."""
    groups: defaultdict[str, list[Finding]] = defaultdict(list)
    for each in sorted(findings, key=lambda f: (f.severity.rank if f.severity else 0, f.rule, f.term or "", f.message)):
        groups[each.waiver_reason].append(each)
    return [
        (safe_name(f"{group[0].rule} {reason}"), reason, list(dict.fromkeys(each.rule for each in group)), group)
        for reason, group in groups.items()
    ]
