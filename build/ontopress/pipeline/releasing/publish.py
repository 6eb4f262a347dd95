"""Writes the web root from the archive alone."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from msgspec import structs

from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place
from ontopress.model.history import ChangelogEntry
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.product_files import write_files
from ontopress.pipeline.building.site_content import archived_content, guarded_tables
from ontopress.pipeline.releasing.editions import archived_entries
from ontopress.project.project import Project
from ontopress.releases import versions
from ontopress.releases.archive.manifest import manifest_files
from ontopress.releases.archive.releases import ArchivedRelease, archive_folder, archived_releases, refuse_altered
from ontopress.releases.changelog import CHANGELOG, changelog_file, escaped
from ontopress.releases.stamp import VersionFolder, version_folders
from ontopress.releases.web.negotiation import APACHE_FILE, NGINX_FILE, TYPE_MAP, apache_rules, nginx_rules, type_map
from ontopress.saving.folders import draft_of
from ontopress.site.catalogue.term_index import published_version
from ontopress.site.content import WebRoot
from ontopress.site.render import render_site

_OBO_FOLDER = "obo/"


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
    newest_first = releases[::-1]
    # A preview is on top only as long as there is nothing else.
    latest = next((each for each in newest_first if not versions.is_preview(each.version)), releases[-1])
    folders = version_folders([each.manifest.edition for each in releases], project, latest.manifest.ontology)
    with draft_of(out) as draft:
        entries = archived_entries(releases, project)
        listed = [
            published_version(each.project, each.reopened().ontology, entry, folders[each.version].path)
            for each, entry in zip(newest_first, entries, strict=True)
        ]
        root = WebRoot(project, listed, latest.version)
        progress(f"Building the top of the web root from {latest.version}")
        # First, since MkDocs empties the folder that it is given.
        _write_top(latest, entries[newest_first.index(latest) :], root, draft, folders[latest.version])
        for index, release in enumerate(newest_first):
            progress(f"Building the site of {release.version}")
            place = folders[release.version]
            own = release.reopened()
            _write_version(own, entries[index:], root._replace(folder=place.path), draft / place.path, place)
        _write_obo_addresses(newest_first, latest, folders, draft)
        names = dict.fromkeys(each.manifest.name for each in newest_first)
        write_files({APACHE_FILE: apache_rules(names), NGINX_FILE: nginx_rules(names)}, draft)
    return Published(latest.version, {each.version: folders[each.version].path for each in newest_first})


def _write_top(
    latest: ArchivedRelease, changelog: Sequence[ChangelogEntry], root: WebRoot, folder: Path, place: VersionFolder
) -> None:
    """The top is no version's address, so its changelog may tell of the releases that were adopted since."""
    release = latest.reopened()
    _write_version(release, changelog, root, folder, place)
    archived = re.findall(r"(?m)^## (\S+)", release.content(CHANGELOG).decode())
    if any(escaped(each.edition.version) not in archived for each in changelog):
        current = changelog_file(release.ontology, changelog)
        checksums = release.manifest.files | {CHANGELOG: checksum(current[CHANGELOG])}
        write_files(current | manifest_files(release.manifest, checksums), folder)


def _write_obo_addresses(
    newest_first: Sequence[ArchivedRelease], latest: ArchivedRelease, folders: Mapping[str, VersionFolder], top: Path
) -> None:
    """OBO products are also where their own IRIs lead: at the top, and under the day of their release.

    Of two releases of one day, the first keeps the address. No copy takes the place of an archived file.
    """
    archived = {top / folders[each.version].path / name for each in newest_first for name in each.files}
    archived.update(top / name for name in latest.files)
    dated = [(each, top / "releases" / _obo_date(each)) for each in newest_first]
    for release, folder in (*dated, (latest, top)):
        for name in (each for each in release.files if each.startswith(_OBO_FOLDER)):
            if folder / (file := name.removeprefix(_OBO_FOLDER)) not in archived:
                write_files({file: release.content(name)}, folder)


def _obo_date(release: ArchivedRelease) -> str:
    return release.version if versions.day_of(release.version) == release.version else release.manifest.date


def _write_version(
    release: ArchivedRelease, changelog: Sequence[ChangelogEntry], root: WebRoot, folder: Path, place: VersionFolder
) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    if release.manifest.adopted:
        # Today's notice speaks of what the project itself has released.
        today = root.project.settings
        site = structs.replace(today.site, notice=None)
        root = root._replace(project=replace(root.project, settings=structs.replace(today, site=site)))
    render_site(replace(archived_content(release, changelog, root.project), web_root=root), folder)
    write_files(release.files, folder)
    # An earlier ontopress archived tables as they were.
    added = guarded_tables(release.files) | {TYPE_MAP: type_map(release.manifest.name)}
    if place.file and place.file not in release.files:
        added[place.file] = release.content(f"{release.manifest.name}.{place.ending}")
    write_files(added, folder)
