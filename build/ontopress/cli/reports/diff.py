"""A comparison as text, Markdown or JSON."""

from collections.abc import Callable, Iterator

from ontopress.cli.reports.report_words import json_text
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.terms import in_language
from ontopress.pipeline.releasing.diff import Comparison, short_name
from ontopress.releases import versions
from ontopress.releases.changelog import changelog_entry, code, escaped, heading, markdown_sections
from ontopress.releases.diff.edits import visible

_EXAMPLES = 3


def diff_report(comparison: Comparison, form: str) -> str:
    if form == "json":
        return json_text(as_values(comparison))
    return _markdown(comparison) if form == "markdown" else _text(comparison)


def _text(comparison: Comparison) -> str:
    if not comparison.diff.step:
        return "\n".join([_no_change(comparison), *map(visible, unproved(comparison))])
    lines = [_title(comparison)]
    for section, terms in as_entry(comparison).sections.items():
        lines += ["", heading(section, terms)]
        for term, texts in terms.items():
            lines += [f"  {described(comparison, term, visible, visible)}", *(f"    {text}" for text in texts)]
    lines += ["", verdict(comparison), *(f"  {line}" for line in reasons(comparison, visible, visible))]
    return "\n".join([*lines, *map(visible, unproved(comparison))])


def _markdown(comparison: Comparison) -> str:
    title = f"## {escaped(_title(comparison))}"
    if not comparison.diff.step:
        return "\n\n".join([title, *map(escaped, [_no_change(comparison), *unproved(comparison)])])
    why = "\n".join(f"- {line}" for line in reasons(comparison, code, escaped))
    body = markdown_sections(as_entry(comparison), lambda term: described(comparison, term, code, escaped))
    return "\n\n".join([title, verdict(comparison), why, *map(escaped, unproved(comparison)), *body])


def as_values(comparison: Comparison) -> dict[str, object]:
    """What the JSON holds."""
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
    return {
        "bump": str(diff.step),
        "next_version": comparison.next_version,
        "reasons": [{"bump": str(each.step), "reason": each.text, "terms": each.terms} for each in diff.reasons],
        "added": diff.added,
        "removed": diff.removed,
        "deprecated": diff.deprecated,
        "changed": changed,
        "renamed": [{"from": each.old, "to": each.new} for each in diff.renamed],
        "implied": {
            "lost": [each._asdict() for each in diff.lost.statements],
            "gained": [each._asdict() for each in diff.gained.statements],
        },
        "unproved": diff.unproved or None,
        "inputs": [each.text for each in diff.inputs],
    }


def as_entry(comparison: Comparison) -> ChangelogEntry:
    return changelog_entry(Edition(), {}, comparison.diff)


def _title(comparison: Comparison) -> str:
    return f"Changes from {comparison.old.title} to {comparison.new.title}"


def _no_change(comparison: Comparison) -> str:
    return f"No change in meaning from {comparison.old.title} to {comparison.new.title}."


def verdict(comparison: Comparison) -> str:
    step, coming = comparison.diff.step, comparison.next_version
    if coming is None:
        return f"This is a {step} change."
    needed = versions.step_needed(step, comparison.old.version)
    allowance = f" Below 1.0.0 that needs a {needed} step." if needed != step else ""
    return f"This is a {step} change.{allowance} After {comparison.old.version}, the lowest version for it is {coming}."


def reasons(comparison: Comparison, as_code: Callable[[str], str], as_text: Callable[[str], str]) -> Iterator[str]:
    ontologies = (comparison.new.ontology, comparison.old.ontology)
    for reason in comparison.diff.reasons:
        names = [short_name(term, *ontologies, as_code=as_code, as_text=as_text) for term in reason.terms[:_EXAMPLES]]
        more = len(reason.terms) - _EXAMPLES
        yield f"{reason.step}: {reason.text} ({', '.join(names)}{f' and {more:,} more' if more > 0 else ''})"


def unproved(comparison: Comparison) -> list[str]:
    why = comparison.diff.unproved
    return [f"{why[0].upper()}{why[1:]}."] if why else []


def described(comparison: Comparison, iri: str, as_code: Callable[[str], str], as_text: Callable[[str], str]) -> str:
    old, new = comparison.old.ontology, comparison.new.ontology
    if iri == new.iri:
        return "The ontology"
    ontology = new if iri in new.declared or iri in new.terms else old
    term = ontology.term(iri)
    label = in_language(term.labels, ontology.languages[0])
    words = f' "{visible(" ".join(label.text.split()))}"' if label else ""
    kind = "concept" if term.is_concept else term.kind
    return as_code((new if new.prefixes.split(iri) else old).curie(iri)) + as_text(
        words + (f" ({kind})" if kind else "")
    )
