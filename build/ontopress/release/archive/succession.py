"""Which version and date may come next in the archive."""

from collections.abc import Sequence

from ontopress.errors import OntopressError, Place
from ontopress.project.project import Project
from ontopress.release import versions
from ontopress.release.archive.releases import ArchivedRelease, archive_folder

VERSION_FORMS = "a number like 1.2.0, 2.1 or 3, a preview like 1.2.0-rc.1, or a date like 2025-03-01"


def refuse_taken(project: Project, version: str, releases: Sequence[ArchivedRelease], mend: str) -> None:
    for each in releases:
        if versions.order(each.version) == versions.order(version):
            cause = f"the release {each.version} already exists, and a release never changes"
            raise OntopressError(cause, Place.of(each.folder), mend)
    if (folder := archive_folder(project) / version).exists():
        cause = f"the release {version} belongs here, but ontopress did not make this"
        raise OntopressError(cause, Place.of(folder), "move it out of the archive")


def refuse_version(project: Project, version: str, releases: Sequence[ArchivedRelease]) -> None:
    if not versions.is_releasable(version):
        raise OntopressError(f'"{version}" is not a version that can be released', mend=f"write it as {VERSION_FORMS}")
    last = releases[-1].version if releases else versions.plain(project.settings.release.prior_version or "")
    refuse_taken(
        project, version, releases, f"choose a version above {last}; `ontopress diff` names the lowest that will do"
    )
    if not versions.is_releasable(last):
        return
    place = Place.of(releases[-1].folder) if releases else project.place("release", "prior-version")
    is_on_calendar = versions.is_on_calendar(version)
    if is_on_calendar == versions.is_on_calendar(last):
        if versions.order(version) <= versions.order(last):
            cause = f"{version} is {'lower than' if version != last else 'already'} the last release, {last}"
            raise OntopressError(cause, place, f"choose a version above {last}")
    elif any(versions.is_on_calendar(each.version) == is_on_calendar for each in releases):
        cause = f"the versions have gone over to {'numbers' if is_on_calendar else 'dates'}, and cannot go back"
        raise OntopressError(cause, place, f"choose a version above {last}")


def refuse_date(date: str, releases: Sequence[ArchivedRelease]) -> None:
    if releases and date < (last := releases[-1].manifest.date):
        raise OntopressError(
            f"the date {date} is before that of the last release, {releases[-1].version} of {last}",
            Place.of(releases[-1].folder),
            f"give --date {last} or a later one",
        )
