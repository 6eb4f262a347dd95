"""Writes the web root from the archive alone."""

import shutil
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.pipeline.building.document import document_archived
from ontopress.pipeline.output import draft_of
from ontopress.pipeline.progress import Progress, silent
from ontopress.project.project import Project
from ontopress.release import versions
from ontopress.release.archive.releases import ArchivedRelease, archive_folder, archived_releases, refuse_altered
from ontopress.release.web import server_rules
from ontopress.release.web.version_folders import VersionFolder, version_folders


class Published(NamedTuple):
    """`folders` has the path of each version within the web root, the newest first."""

    latest: str
    folders: dict[str, str]


def publish(project: Project, out: Path, progress: Progress = silent) -> Published:
    archive, releases = archive_folder(project), archived_releases(project)
    if not releases:
        raise OntopressError("no release is archived yet", Place.of(archive), "run `ontopress release VERSION` first")
    if out.resolve().is_relative_to(archive.resolve()):
        raise OntopressError("this folder is in the archive", Place.of(out), "name another folder with --out")
    refuse_altered(releases)
    # A preview is on top only as long as there is nothing else.
    latest = next((each for each in reversed(releases) if not versions.is_preview(each.version)), releases[-1])
    folders = version_folders([each.manifest.edition for each in releases], project, latest.manifest.ontology)
    with draft_of(out) as draft:
        for index, release in enumerate(releases):
            progress(f"Building the site of {release.version}")
            folder = draft / folders[release.version].path
            folder.mkdir(parents=True)
            # An object of its own, so that each version's graph is let go before the next is read.
            document_archived(ArchivedRelease(release.folder), releases[:index], folder)
            _copy_files(release, folder, folders[release.version])
        shutil.copytree(draft / folders[latest.version].path, draft, dirs_exist_ok=True)
        names = dict.fromkeys(each.manifest.name for each in reversed(releases))
        (draft / server_rules.APACHE_FILE).write_bytes(server_rules.apache_rules(names))
        (draft / server_rules.NGINX_FILE).write_bytes(server_rules.nginx_rules(names))
    return Published(latest.version, {each.version: folders[each.version].path for each in reversed(releases)})


def _copy_files(release: ArchivedRelease, folder: Path, place: VersionFolder) -> None:
    files = release.files | {server_rules.TYPE_MAP: server_rules.type_map(release.manifest.name)}
    if place.file:
        files.setdefault(place.file, files[f"{release.manifest.name}.{place.ending}"])
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
