"""Finds and reads the tables of profiles: element tables, DCTAP tables, and the prefix tables that go with them."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.recognition import SHEET_ENDINGS
from ontopress.phrases import listed
from ontopress.profiles.dctap.linking import kinship, linked
from ontopress.profiles.elements import Profile
from ontopress.profiles.reading.dctap_table import read_dctap
from ontopress.profiles.reading.element_table import read_element_table
from ontopress.profiles.table_file import NoProfileError, ProfileFile, read_profile_file
from ontopress.project.project import Project
from ontopress.project.settings import NAME_PATTERN

FOLDER = "profiles"

_OF_PREFIXES = re.compile("prefix|namespace", re.IGNORECASE)
_Item = TypeVar("_Item")
_Read = TypeVar("_Read")


def read_tables(project: Project, prefixes: Prefixes) -> list[Profile]:
    """Every profile of the project, by name. One error lists the bad cells of them all."""
    files = _project_files(project)
    return _profiles(files, files, prefixes, project)


def table_files(project: Project) -> list[Path]:
    """The files that the project's profiles are read from."""
    return [file.path for file in _project_files(project)]


def table_cells(project: Project) -> dict[str, list[tuple[str, ...]]]:
    """What those files hold, however they are saved."""
    return {file.name: file.cells for file in _project_files(project)}


def chosen_profiles(project: Project | None, prefixes: Prefixes, choices: Sequence[str | Path]) -> list[Profile]:
    """A choice is the name of one of the project's profiles, or else a file."""
    own = {path.stem: path for path in _project_paths(project)}
    paths = list(dict.fromkeys(_chosen_path(choice, own) for choice in choices))
    chosen = _each(read_profile_file, paths)
    if not any(file.has_rows for file in chosen):
        mend = "also give the table that has the column propertyID or element"
        raise OntopressError("this table has only prefixes", Place.of(paths[0]), mend)
    others = [*own.values()] if any(path in own.values() for path in paths) else []
    others += [each for path in paths for each in _tables_in(path.parent) if _OF_PREFIXES.search(each.stem)]
    beside = [file for path in dict.fromkeys(others) if path not in paths and (file := _if_readable(path))]
    return _profiles(chosen, [*chosen, *beside], prefixes, project)


def introduction_files(table: Path) -> list[Path]:
    """NAME.en.txt, NAME.fi.txt ... beside the table."""
    files = (path for path in table.parent.glob("*.*.txt") if Path(path.stem).stem == table.stem)
    return sorted(files, key=lambda path: path.name)


def _chosen_path(choice: str | Path, own: dict[str, Path]) -> Path:
    name = str(choice)
    if isinstance(choice, str) and name in own:
        return own[name]
    path = Path(os.path.normpath(Path(choice).absolute()))
    if os.path.isfile(path) or path.suffix.lower() in SHEET_ENDINGS or Path(choice).name != name:  # noqa: PTH113
        return path
    if guess := nearest(name, own):
        mend = f'did you mean "{guess}"? The project has {listed(own)}'
    else:
        mend = f"use {listed(own, 'or')}" if own else f"write its table as {FOLDER}/{name}.csv, or give a file"
    raise OntopressError(f'the project has no profile "{name}"', mend=mend)


def _tables_in(folder: Path) -> list[Path]:
    """Of the files of one name the CSV counts, since the others are likely to be working copies."""
    try:
        # Spreadsheet programs leave hidden and ~$ files beside an open one.
        paths = [path for path in folder.iterdir() if path.suffix.lower() in SHEET_ENDINGS and path.name[0] not in ".~"]
    except OSError:
        return []
    found: dict[str, Path] = {}
    for path in sorted(paths, key=lambda path: (path.stem, SHEET_ENDINGS.index(path.suffix.lower()), path.name)):
        found.setdefault(path.stem, path)
    return list(found.values())


def _project_paths(project: Project | None) -> list[Path]:
    return [] if project is None or project.file is None else _tables_in(project.root / FOLDER)


def _project_files(project: Project) -> list[ProfileFile]:
    return [file for file in _each(_project_file, _project_paths(project)) if file]


def _project_file(path: Path) -> ProfileFile | None:
    try:
        file = read_profile_file(path)
    except NoProfileError:
        # A workbook of notes may lie beside the tables.
        if path.suffix.lower() == ".csv":
            raise
        return None
    if file.has_rows and not re.match(NAME_PATTERN, file.name):
        cause = f'"{file.name}" cannot name a profile'
        raise OntopressError(cause, Place.of(path), "use letters, digits, dots and hyphens")
    return file


def _if_readable(path: Path) -> ProfileFile | None:
    """A table that was not asked for stops nothing. If a prefix or a shape of it is missed, that is reported."""
    try:
        return read_profile_file(path)
    except OntopressError:
        return None


def _profiles(
    wanted: Sequence[ProfileFile], at_hand: Sequence[ProfileFile], prefixes: Prefixes, project: Project | None
) -> list[Profile]:
    def read(file: ProfileFile) -> Profile:
        tables = [each.prefixes for each in sorted(at_hand, key=lambda each: -kinship(str(file.path), str(each.path)))]
        place = Place.of(file.path)
        if file.dctap:
            pins = project.settings.upstream if project else ()
            pinned = tuple(namespace for pin in pins for namespace in pin.namespaces)
            return read_dctap(file.name, file.dctap, place, Prefixes(*tables, prefixes.namespaces), pinned)
        return read_element_table(file.name, file.elements, place, Prefixes(prefixes.namespaces, *tables))

    wanted = [file for file in wanted if file.has_rows]
    profiles = dict(zip(wanted, _each(read, wanted), strict=True))
    lenders = dict(profiles)
    for file in at_hand if any(file.dctap for file in wanted) else ():
        if file.dctap and file not in lenders:
            with suppress(OntopressError):
                lenders[file] = read(file)
    return [linked(each, list(lenders.values())) if each.shapes else each for each in profiles.values()]


def _each(read: Callable[[_Item], _Read], items: Iterable[_Item]) -> list[_Read]:
    """One error lists the problems of them all."""
    results: list[_Read] = []
    problems: list[Problem] = []
    for item in items:
        try:
            results.append(read(item))
        except OntopressError as error:
            problems += error.problems
    if problems:
        raise OntopressError.listing(problems)
    return results
