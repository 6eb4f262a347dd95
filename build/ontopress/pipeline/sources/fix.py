"""Makes the mends that findings carry."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from msgspec import structs

from ontopress.checks.runner import RULES, needs_reasoner, rules_for
from ontopress.checks.waiver_rules import UNUSED_WAIVER
from ontopress.editing.draft import Draft
from ontopress.editing.statement_edits import StatementEdits
from ontopress.errors import OntopressError, nearest
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.model.findings import Detail, Finding, Fix, Report
from ontopress.model.rules import Judged, Mend
from ontopress.phrases import counted
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.examine import examine, examine_loaded
from ontopress.pipeline.building.new_findings import only_in
from ontopress.project.project import Project
from ontopress.project.settings import ReasonerChoice

# One mend may bring to light another of its kind, as a conflict that the first one hid.
_MOST_ROUNDS = 20


def fix(project: Project, rules: Sequence[str] = (), progress: Progress = silent) -> Draft:
    """With no rules, the safe mends of findings that are not waived. Nothing is written."""
    _refuse_rules(rules)
    if not any(needs_reasoner(RULES[each]) for each in rules):
        checks = structs.replace(project.settings.checks, reasoner=ReasonerChoice.NONE)
        project = replace(project, settings=structs.replace(project.settings, checks=checks))
    first = examination = examine(project, progress)
    _refuse_skipped(rules, first.report)
    draft, tried, mended = Draft(project, first.ontology), set[Fix](), Counter[str]()
    for _ in range(_MOST_ROUNDS):
        graph = draft.ontology.graph
        chosen = {
            each.fix: each.rule
            for each in examination.report.findings
            if each.fix and each.fix not in tried and _is_chosen(each, rules) and draft.can_reach(each.fix)
        }
        if not chosen or draft.by_hand:
            break
        edits = StatementEdits.of_fixes(chosen, graph)
        draft.edit_modules(edits)
        made = [each for each in chosen if edits.holds(each)]
        tried.update(made)
        mended.update(chosen[each] for each in made)
        draft.ontology = replace(draft.ontology, graph=canonical(edits.applied_to(graph)))
        examination = examine_loaded(project, draft.ontology, first.upstream)
    _conclude(draft, rules, mended, first.report, examination.report)
    return draft


def _conclude(draft: Draft, rules: Sequence[str], mended: Counter[str], before: Report, after: Report) -> None:
    unused = [each for each in after.findings if each.rule == UNUSED_WAIVER]
    if UNUSED_WAIVER in rules:
        draft.remove_waivers(unused)
        mended[UNUSED_WAIVER] = len(unused)
    draft.done += [f"Mended {counted(count, f'{rule} finding')}." for rule, count in (+mended).items()]
    if UNUSED_WAIVER not in rules and only_in(unused, before.findings):
        draft.done.append(f"A waiver is no longer needed: `ontopress fix {UNUSED_WAIVER}` removes it.")
    left = [each for each in after.findings if each.rule in rules and each.rule != UNUSED_WAIVER]
    draft.decisions += [Detail(f"{each.message}; {each.mend}", each.place) for each in left]
    others = dict.fromkeys(each.rule for each in after.findings if each.fix and not each.waived and not rules)
    if others:
        draft.done.append(f"`ontopress fix {' '.join(others)}` makes further mends, which change the meaning.")


def _is_chosen(finding: Finding, rules: Sequence[str]) -> bool:
    return finding.rule in rules if rules else bool(finding.fix and finding.fix.safe and not finding.waived)


def _refuse_rules(rules: Sequence[str]) -> None:
    fixable = [rule.id for rule in rules_for(*Judged) if rule.mend is not Mend.BY_HAND]
    for rule in (each for each in rules if each not in fixable):
        choices = f"use one of {', '.join(fixable)}"
        if rule in RULES:
            raise OntopressError(f"the findings of {rule} have to be mended by hand", mend=choices)
        guess = nearest(rule, fixable)
        raise OntopressError(f'there is no rule "{rule}" to fix', mend=f'did you mean "{guess}"?' if guess else choices)


def _refuse_skipped(rules: Sequence[str], report: Report) -> None:
    for skipped in report.skipped:
        for rule in (each for each in rules if each in skipped.rules):
            raise OntopressError(f"{rule} could not be checked, so nothing was mended: {skipped.reason}")
