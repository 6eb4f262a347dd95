"""Starting a project, and editing its sources."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ontopress.api import AnyPath, paths_of, project_of
from ontopress.editing.draft import Draft
from ontopress.errors import OntopressError, Problem
from ontopress.model.findings import Detail
from ontopress.phrases import counted
from ontopress.pipeline.sources import deprecate as deprecating
from ontopress.pipeline.sources import fix as fixing
from ontopress.pipeline.sources import fmt as formatting
from ontopress.pipeline.sources import init as starting
from ontopress.pipeline.sources import localize as localizing
from ontopress.pipeline.sources import rename as renaming

_Files = AnyPath | Iterable[AnyPath]


@dataclass(frozen=True)
class Edited:
    """`files` changed, or would in a dry run, as `diff` shows. `decisions` are the uses that are left to a person."""

    files: tuple[Path, ...]
    diff: str = ""
    done: tuple[str, ...] = ()
    decisions: tuple[Detail, ...] = ()


def init(
    folder: AnyPath = ".", *, files: _Files = (), name: str | None = None, base: str | None = None
) -> starting.Started:
    """Starts a project, or makes one around the existing `files`."""
    return starting.init(Path(folder), paths_of(files), name, base)


def fmt(
    *files: AnyPath, project: AnyPath | None = None, base: str | None = None, check: bool = False
) -> formatting.Formatting:
    """Puts Turtle modules in the standard layout. With `check`, it only tells which are not."""
    return formatting.fmt(project_of(project, files, base=base), check)


def rename(
    old: str | None = None,
    new: str | None = None,
    *files: AnyPath,
    table: AnyPath | None = None,
    project: AnyPath | None = None,
    base: str | None = None,
    keep_old: bool = False,
    dry_run: bool = False,
) -> Edited:
    """Renames one term, or all those of a `table`."""
    opened = project_of(project, files, base=base)
    if old and new and table is None:
        return _carried_out(renaming.rename(opened, old, new, keep_old), dry_run)
    if old or new or table is None:
        raise OntopressError("give either the old and the new name, or a table")
    return _carried_out(renaming.rename_from(opened, Path(table), keep_old), dry_run)


def deprecate(
    term: str | None = None,
    *files: AnyPath,
    replaced_by: str | None = None,
    table: AnyPath | None = None,
    project: AnyPath | None = None,
    base: str | None = None,
    dry_run: bool = False,
) -> Edited:
    """Retires one term, or all those of a `table`."""
    opened = project_of(project, files, base=base)
    if term and table is None:
        return _carried_out(deprecating.deprecate(opened, term, replaced_by), dry_run)
    if term or replaced_by or table is None:
        raise OntopressError("give either a term or a table")
    return _carried_out(deprecating.deprecate_from(opened, Path(table)), dry_run)


def fix(
    *rules: str, files: _Files = (), project: AnyPath | None = None, base: str | None = None, dry_run: bool = False
) -> Edited:
    """Mends the findings of these rules; with none, it makes the safe mends."""
    return _carried_out(fixing.fix(project_of(project, files, base=base), rules), dry_run)


def localize(
    language: str,
    *files: AnyPath,
    out: AnyPath | None = None,
    table: AnyPath | None = None,
    project: AnyPath | None = None,
    base: str | None = None,
    dry_run: bool = False,
) -> Edited:
    """Writes a translator's sheet to `out`, or puts the filled cells of `table` into the sources."""
    opened = project_of(project, files, base=base)
    if table is not None and out is None:
        return _carried_out(localizing.localize_from(opened, language, Path(table)), dry_run)
    if table is not None or out is None or dry_run:
        raise OntopressError("give either out, or a table and perhaps dry_run")
    sheet = localizing.localize_out(opened, language, Path(out))
    return Edited((sheet.path,), done=(f"{counted(sheet.missing, 'text')} missing, and {sheet.stale:,} stale",))


def _carried_out(draft: Draft, dry_run: bool) -> Edited:
    if draft.by_hand:
        raise OntopressError.listing(
            Problem(f"edit this file by hand, since {reason}", place, "; ".join(step.text for step in steps))
            for place, reason, steps in draft.by_hand
        )
    changes = draft.changes
    edited = Edited(
        tuple(changes.paths), changes.unified_diff(), tuple(draft.done), tuple(dict.fromkeys(draft.decisions))
    )
    if not dry_run:
        changes.apply(draft.project.root)
    return edited
