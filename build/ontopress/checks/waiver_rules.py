"""Findings that the project file accepts, each with a reason, and the rule that judges those waivers."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import replace

from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import Finding, Severity
from ontopress.model.rules import Family, Judged, Mend, Rule
from ontopress.project.project import Project

FAMILY = Family("Project", 11, Judged.WAIVERS)

UNUSED_WAIVER = "unused-waiver"


class Waivers:
    def __init__(self, project: Project, prefixes: Prefixes, rules: Mapping[str, Rule]) -> None:
        self.project, self._rules = project, rules
        self._reasons: dict[tuple[str, str | None], dict[str, str]] = {}
        # Each waiver's position in the file, with each of its terms as typed and as an IRI; None is any term.
        self.entries: list[tuple[int, str, str | None]] = []
        for index, waiver in enumerate(project.settings.waiver):
            terms: list[tuple[str, str | None]] = [
                (name, project.iri(name, prefixes, "waiver", index, "terms")) for name in waiver.terms
            ]
            stated = {"": waiver.reason} if isinstance(waiver.reason, str) else waiver.reason
            reasons = {language.lower(): " ".join(text.split()) for language, text in stated.items()}
            for name, iri in terms or [("", None)]:
                self._reasons.setdefault((waiver.rule, iri), reasons)
                self.entries.append((index, name, iri))

    def applied_to(self, finding: Finding) -> Finding:
        reasons = next((self._reasons[key] for key in self.covering(finding) if key in self._reasons), None)
        if reasons is None:
            return finding
        # Reports are in English.
        reason = reasons.get("en") or next(iter(reasons.values()))
        return replace(finding, waiver_reason=reason, waiver_reasons=() if "" in reasons else tuple(reasons.items()))

    def covering(self, finding: Finding) -> list[tuple[str, str | None]]:
        """The rule and term of each waiver that would cover the finding, the closest first."""
        rule = self._rules.get(finding.rule)
        related = finding.related if rule and rule.waived_by_related else ()
        return [(finding.rule, term) for term in (finding.term, *related, None)]


@FAMILY.rule(UNUSED_WAIVER, Severity.WARNING, Mend.ON_REQUEST)
def unused_waiver(waivers: Waivers, findings: Sequence[Finding], judged: Set[str]) -> Iterator[Finding]:
    """A waiver, or one of its terms, matches no finding: the fault is mended, or the name is mistyped. Left in place,
    it would hide the fault's return. Remove or correct it. Waivers for skipped rules and for Records rules are not
    judged."""
    matched = {key for finding in findings for key in waivers.covering(finding)}
    project = waivers.project
    for index, name, iri in waivers.entries:
        rule = project.settings.waiver[index].rule
        if rule not in judged or (rule, iri) in matched:
            continue
        if iri is None:
            message, mend = f"the waiver for {rule} matches no finding", "remove the waiver"
            yield Finding(None, message, mend, project.place("waiver", index, "rule"))
        else:
            message = f"the waiver for {rule} names {name}, which has no such finding"
            mend = f"remove {name} from the waiver, or correct the name"
            yield Finding(iri, message, mend, project.place("waiver", index, "terms", name))
