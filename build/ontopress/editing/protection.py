"""What a project's releases protect from edits, also when a file is named on the command line without its project."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.project.project import ARCHIVE_FOLDER, PROJECT_FILE, Project, open_project
from ontopress.releases.archive.releases import archived_releases


def released_terms(project: Project) -> dict[str, str]:
    """Each term in use in a release, with the last such version, of the project and of those that hold its files."""
    releases = (release for owner in _owners(project) for release in archived_releases(owner))
    return {iri: release.version for release in releases for iri in release.record.terms_in_use}


def unnamed_sources(project: Project) -> list[Path]:
    """The sources that were not named, of a project whose files were."""
    named, found = {path.resolve() for path in project.given}, []
    for owner in _owners(project) if named else ():
        with suppress(OntopressError):
            sources = replace(owner, given=()).sources if owner.file else []
            if not named.isdisjoint(path.resolve() for path in sources):
                found += [path for path in sources if path.resolve() not in named]
    return found


def refuse_protected(project: Project, path: Path) -> None:
    """An archived file and a pinned one each have a checksum to keep."""
    target = path.resolve()
    for folder in dict.fromkeys([*([project.root.resolve()] if project.file else []), *_project_folders(path)]):
        if target.is_relative_to((folder / ARCHIVE_FOLDER).resolve()):
            cause = "the file is in the archive, which never changes, so nothing was changed"
            raise OntopressError(cause, Place.of(path), "edit the project's sources, and make a new release")
        if target in _pinned_files(folder):
            cause = "the file is a pinned copy of another vocabulary, so nothing was changed"
            raise OntopressError(cause, Place.of(path), "edit its original, and run `ontopress upgrade`")


def _owners(project: Project) -> list[Project]:
    others = dict.fromkeys(folder for path in project.given for folder in _project_folders(path)[:1])
    return [project, *(open_project(each) for each in others if not project.file or each != project.root.resolve())]


def _project_folders(path: Path) -> list[Path]:
    """The nearest first, by the path as it is given and then by where its links lead."""
    folders = dict.fromkeys(each.resolve() for each in (*path.absolute().parents, *path.resolve().parents))
    return [folder for folder in folders if (folder / PROJECT_FILE).is_file()]


def _pinned_files(folder: Path) -> list[Path]:
    # A project file that cannot be read is for that project's own commands to report.
    with suppress(OntopressError):
        pins = open_project(folder).settings.upstream
        return [(folder / file.path).resolve() for pin in pins for file in pin.files if file.path]
    return []
