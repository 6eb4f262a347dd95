"""What `pin` and `upgrade` print."""

import json
from collections.abc import Iterator, Sequence

from ontopress.cli.reports.check import as_json
from ontopress.cli.reports.report_words import explanation, json_text, printable, skipped_line
from ontopress.model.findings import Finding, Report, Severity
from ontopress.phrases import counted, listed
from ontopress.pipeline.pinning.pin import PinOutcome
from ontopress.pipeline.pinning.upgrade import Upgrade
from ontopress.project.pins import title

_MOST_FINDINGS = 20


def pin_summary(outcome: PinOutcome, dry_run: bool) -> str:
    lines = [outcome.changes.unified_diff()] if dry_run and outcome.changes.paths else []
    for pin, terms, is_new in outcome.pinned:
        verb = "Already pinned:" if not is_new else "Would pin" if dry_run else "Pinned"
        where = pin.files[0].path or pin.files[0].url
        lines.append(printable(f"{verb} {title(pin)}, {counted(terms, 'term')}: {where}"))
    lines += _deletions(outcome.deleted, dry_run)
    return "\n".join(lines) or "Nothing to pin: every import has a copy."


def _deletions(paths: Sequence[str], dry_run: bool) -> list[str]:
    verb = "Would delete" if dry_run else "Deleted"
    return [printable(f"{verb} {path}, which is no longer pinned.") for path in paths]


def upgrade_as_json(found: Upgrade) -> str:
    changed, unused = (
        [{"term": iri, "changes": [change.text for change in changes]} for iri, changes in terms.items()]
        for terms in (found.changed, found.changed_unused)
    )
    return json_text(
        {
            "name": found.new.name,
            "old_version": found.old.version,
            "new_version": found.new.version,
            "removed": found.removed,
            "deprecated": list(found.deprecated),
            "changed": [each | {"used_by": found.users[str(each["term"])]} for each in changed],
            "changed_unused": unused,
            "unmapped": found.unmapped,
            "reworded": found.reworded,
            "deleted_files": found.deleted,
            "findings": {"new": _as_data(found.new_findings), "gone": _as_data(found.gone_findings)},
            "skipped": [rule for each in found.skipped for rule in each.rules],
        }
    )


def _as_data(findings: Sequence[Finding]) -> object:
    return json.loads(as_json(Report(tuple(findings))))["findings"]


def upgrade_as_text(found: Upgrade, dry_run: bool) -> str:
    curie = found.prefixes.curie

    def line(iri: str, *news: str) -> str:
        users = f" (used by {listed(map(curie, found.users[iri]))})" if found.users.get(iri) else ""
        return "\n    ".join(map(printable, [curie(iri) + users, *news]))

    sections = {
        "Terms in use that are gone": [line(iri) for iri in found.removed],
        "Terms in use that are deprecated": [
            line(iri, *(f"replaced by {curie(each)}" for each in others)) for iri, others in found.deprecated.items()
        ],
        "Terms in use whose meaning changes": [
            line(iri, *(change.text for change in changes)) for iri, changes in found.changed.items()
        ],
        "Terms whose meaning changes, but that this project does not use": [
            line(iri, *(change.text for change in changes)) for iri, changes in found.changed_unused.items()
        ],
        "New terms with no mapping": [printable(curie(iri)) for iri in found.unmapped],
        "New findings": list(_finding_lines(found.new_findings, with_mends=True)),
        "Findings that are gone": list(_finding_lines(found.gone_findings, with_mends=False)),
    }
    blocks = ["\n  ".join([f"{heading}:", *lines]) for heading, lines in sections.items() if lines]
    ending = (
        []
        if found.removed or found.deprecated or found.changed
        else ["Nothing that this project uses changes in meaning."]
    )
    if found.reworded:
        ending.append(f"Only the wording changes in {counted(found.reworded, 'term')}.")
    ending += map(skipped_line, found.skipped)
    is_named = found.new.version and found.new.version != found.old.version
    move = printable(f"{title(found.old)} to {found.new.version if is_named else 'the new files'}")
    if not found.changes.paths:
        ending.append(printable(f"{title(found.old)} is pinned to these files already."))
    else:
        ending.append(f"Would move {move}; nothing was changed." if dry_run else f"Moved {move}.")
    ending += _deletions(found.deleted, dry_run)
    diff = [found.changes.unified_diff().rstrip("\n")] if dry_run and found.changes.paths else []
    return "\n\n".join([*blocks, *diff, "\n".join(ending)])


def _finding_lines(findings: Sequence[Finding], with_mends: bool) -> Iterator[str]:
    for finding in findings[:_MOST_FINDINGS]:
        where = f"{finding.place}: " if finding.place and with_mends else ""
        severity = f"waived {finding.severity}" if finding.waived else finding.severity
        yield printable(f"{where}{severity}[{finding.rule}] {finding.message}")
        if with_mends and not finding.waived and finding.severity is not Severity.NOTE:
            yield from (f"  {line}" for line in explanation(finding))
    if len(findings) > _MOST_FINDINGS:
        yield f"... and {len(findings) - _MOST_FINDINGS:,} more; --format json lists them"
