"""A comparison as text, Markdown or JSON."""

import json
from collections.abc import Callable, Iterator

from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.terms import in_language
from ontopress.pipeline.releasing.diff import Comparison
from ontopress.release import versions
from ontopress.release.changelog import changelog_entry, code, escaped, markdown_sections, sections
from ontopress.release.diff.edits import visible

_EXAMPLES = 3


def diff_report(comparison: Comparison, form: str) -> str:
    return {"text": _text, "markdown": _markdown, "json": _json}[form](comparison)


def _text(comparison: Comparison) -> str:
    if not comparison.diff.step:
        return _no_change(comparison)
    lines = [_title(comparison)]
    for heading, terms in sections(_entry(comparison)):
        lines += ["", heading]
        for term, texts in terms:
            lines += [f"  {_described(comparison, term, visible, visible)}", *(f"    {text}" for text in texts)]
    return "\n".join([*lines, "", _verdict(comparison), *(f"  {line}" for line in _reasons(comparison, visible))])


def _markdown(comparison: Comparison) -> str:
    title = f"## {escaped(_title(comparison))}"
    if not comparison.diff.step:
        return f"{title}\n\n{escaped(_no_change(comparison))}"
    reasons = "\n".join(f"- {line}" for line in _reasons(comparison, code))
    body = markdown_sections(_entry(comparison), lambda term: _described(comparison, term, code, escaped))
    return "\n\n".join([title, _verdict(comparison), reasons, *body])


def _json(comparison: Comparison) -> str:
    diff = comparison.diff
    changed = [
        {
            "term": term,
            "bump": str(max(change.step for change in changes)),
            "changes": [
                {
                    "text": change.text,
                    "aspect": change.aspect,
                    "predicate": change.predicate or None,
                    "now": change.now,
                    "was": change.was,
                    "bump": str(change.step),
                    "reason": change.reason,
                }
                for change in changes
            ],
        }
        for term, changes in diff.changed.items()
    ]
    report = {
        "bump": str(diff.step),
        "next_version": comparison.next_version,
        "reasons": [{"bump": str(each.step), "reason": each.text, "terms": each.terms} for each in diff.reasons],
        "added": diff.added,
        "removed": diff.removed,
        "deprecated": diff.deprecated,
        "changed": changed,
    }
    return json.dumps(report, indent=2, ensure_ascii=False)


def _entry(comparison: Comparison) -> ChangelogEntry:
    return changelog_entry(Edition(), {}, comparison.diff)


def _title(comparison: Comparison) -> str:
    return f"Changes from {comparison.old.title} to {comparison.new.title}"


def _no_change(comparison: Comparison) -> str:
    return f"No change in meaning from {comparison.old.title} to {comparison.new.title}."


def _verdict(comparison: Comparison) -> str:
    step, coming = comparison.diff.step, comparison.next_version
    if coming is None:
        return f"This is a {step} change."
    needed = versions.step_needed(step, comparison.old_version)
    allowance = f" Below 1.0.0 that needs a {needed} step." if needed != step else ""
    return f"This is a {step} change.{allowance} After {comparison.old_version}, the lowest version for it is {coming}."


def _reasons(comparison: Comparison, as_code: Callable[[str], str]) -> Iterator[str]:
    for reason in comparison.diff.reasons:
        names = ", ".join(_name(comparison, term, as_code) for term in reason.terms[:_EXAMPLES])
        more = len(reason.terms) - _EXAMPLES
        yield f"{reason.step}: {reason.text} ({names}{f' and {more:,} more' if more > 0 else ''})"


def _name(comparison: Comparison, iri: str, as_code: Callable[[str], str]) -> str:
    old, new = comparison.old.ontology, comparison.new.ontology
    return "the ontology" if iri == new.iri else as_code((new if new.prefixes.split(iri) else old).curie(iri))


def _described(comparison: Comparison, iri: str, as_code: Callable[[str], str], as_text: Callable[[str], str]) -> str:
    old, new = comparison.old.ontology, comparison.new.ontology
    if iri == new.iri:
        return "The ontology"
    ontology = new if iri in new.declared or iri in new.terms else old
    term = ontology.term(iri)
    label = in_language(term.labels, ontology.languages[0])
    words = f' "{visible(" ".join(label.text.split()))}"' if label else ""
    kind = "concept" if term.is_concept else term.kind
    return _name(comparison, iri, as_code) + as_text(words + (f" ({kind})" if kind else ""))
