"""The waived findings, grouped by the reason for waiving them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ontopress.checks.runner import RULES
from ontopress.formats.graph import Literal
from ontopress.model.findings import Finding
from ontopress.project.settings import Waiver
from ontopress.site.addresses import safe_name
from ontopress.site.catalogue.term_index import Catalogue
from ontopress.site.language_view import View, clipped
from ontopress.site.page_model import Content, Menu, Page

_PATH = "known-issues.html"
# One waiver may cover a finding on every term.
_MOST_SHOWN = 200


class KnownIssue(NamedTuple):
    """The findings come gravest first. `terms` are all that they concern."""

    reason: str
    findings: Sequence[Finding]
    terms: frozenset[str]
    translations: Sequence[Literal] = ()

    def told(self, view: View, length: int = 0) -> Content:
        """The reason. One that is not given by language counts as the project's first."""
        text = view.pick(self.translations) or Literal(self.reason, view.ontology.languages[0])
        return view.text(text.with_text(clipped(text.text, length)) if length else text)

    @property
    def anchor(self) -> str:
        return safe_name(f"{self.findings[0].rule} {self.reason}")

    @property
    def address(self) -> str:
        return f"{_PATH}#{self.anchor}"

    def title(self, view: View) -> str:
        return view.issue_titles.get(self.findings[0].rule, self.findings[0].rule)


class ToldIssue(NamedTuple):
    """`terms` has the link and the entry of each, and `findings` the term and the message of each."""

    anchor: str
    title: str
    severity: str
    reason: Content
    terms: list[tuple[Content, Content]]
    findings: list[tuple[Content, Content, Finding]]


def pages(view: View) -> Iterator[Page]:
    if issues := view.catalogue.derived(_issues):
        yield Page(
            _PATH,
            "known-issues.html",
            view.words["known_issues"],
            lambda: {"issues": [_told(view, each) for each in issues], "most": _MOST_SHOWN},
            Menu.ABOUT,
        )


def _told(view: View, issue: KnownIssue) -> ToldIssue:
    terms = [(view.link(iri), view.entry(iri)) for iri in view.sorted(issue.terms)]
    findings = [
        (
            view.entry(each.term) if each.term and each.term != view.ontology.iri else "",
            view.marked(each.message, "en"),
            each,
        )
        for each in issue.findings
    ]
    severity = issue.findings[0].severity or "note"
    return ToldIssue(issue.anchor, issue.title(view), severity, issue.told(view), terms, findings)


def by_term(catalogue: Catalogue) -> Mapping[str, Sequence[KnownIssue]]:
    found: defaultdict[str, list[KnownIssue]] = defaultdict(list)
    for issue in catalogue.derived(_issues):
        for iri in issue.terms:
            found[iri].append(issue)
    return found


def _issues(catalogue: Catalogue) -> list[KnownIssue]:
    """The gravest first, in an order that does not depend on where statements stand."""
    groups: defaultdict[str, list[Finding]] = defaultdict(list)
    for finding in sorted([*catalogue.content.known_issues, *_unchecked(catalogue)], key=_gravity):
        groups[finding.waiver_reason].append(finding)
    concerned = partial(_concerned, catalogue)
    return [
        KnownIssue(reason, group, frozenset().union(*map(concerned, group)), _translations(catalogue, group[0]))
        for reason, group in groups.items()
    ]


def _translations(catalogue: Catalogue, finding: Finding) -> list[Literal]:
    """A release may be archived with one language. Today's others are its translations if that one is unchanged."""
    for waiver in catalogue.content.project_today.settings.waiver:
        reasons = _reasons(waiver)
        if waiver.rule == finding.rule and finding.waiver_reason in reasons.values() and "" not in reasons:
            return [Literal(text, language) for language, text in (reasons | dict(finding.waiver_reasons)).items()]
    return [Literal(text, language) for language, text in finding.waiver_reasons]


def _reasons(waiver: Waiver) -> dict[str, str]:
    stated = {"": waiver.reason} if isinstance(waiver.reason, str) else waiver.reason
    return {language.lower(): " ".join(text.split()) for language, text in stated.items()}


def _unchecked(catalogue: Catalogue) -> Iterator[Finding]:
    """A fault that the maintainers know of is no less there because this build could not look for it."""
    project, missing = catalogue.content.project, catalogue.content.upstream.missing
    if not missing or project.given:
        return
    message = f"not checked in this build, which had no copy of {', '.join(pin.name for pin in missing)}"
    for index, waiver in enumerate(project.settings.waiver):
        if (rule := RULES.get(waiver.rule)) and "upstream" in rule.needs:
            reasons = _reasons(waiver)
            reason = reasons.get("en") or next(iter(reasons.values()))
            for name in waiver.terms or [""]:
                term = project.iri(name, catalogue.ontology.prefixes, "waiver", index, "terms") if name else None
                yield Finding(term, message, "", None, rule=rule.id, severity=rule.severity, waiver_reason=reason)


def _gravity(finding: Finding) -> tuple[int, str, str, str]:
    return finding.severity.rank if finding.severity else 0, finding.rule, finding.term or "", finding.message


def _concerned(catalogue: Catalogue, finding: Finding) -> set[str]:
    """A clash that data shows catches the equivalents of its terms too."""
    terms = {finding.term or "", *finding.related}
    if finding.witness:
        terms.update(each for iri in finding.related for each in catalogue.ontology.term(iri).equivalents)
    return terms & catalogue.terms.keys()
