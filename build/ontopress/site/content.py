"""All that the site is made from."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import quote

from ontopress.formats.graph import Graph
from ontopress.model.findings import Finding
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.records.translating.declarations import ProjectTables
from ontopress.upstream.vocabularies import Upstream


class PublishedVersion(NamedTuple):
    """`folder` is its path in the web root, and `pages` has the path of each term's page. See `published_version`."""

    entry: ChangelogEntry
    folder: str
    languages: Sequence[str]
    pages: Mapping[str, str]

    @property
    def version(self) -> str:
        return self.entry.edition.version


class WebRoot(NamedTuple):
    """Where a site stands among those of the other releases.

    `project` is the project as it is today, and `versions` are newest first. `folder` is that of the site that is being
    made; it is empty for the top of the web root, which shows the `latest` version once more.
    """

    project: Project
    versions: Sequence[PublishedVersion]
    latest: str
    folder: str = ""

    @property
    def way_up(self) -> str:
        """From the site's folder to the top."""
        return "../" * len(self.folder.split("/")) if self.folder else ""


@dataclass(frozen=True)
class SiteContent:
    """`downloads` has the size of each file that stands beside the site. The changelog is newest first."""

    project: Project
    ontology: Ontology
    edition: Edition
    inferred: Graph = field(default_factory=Graph)
    upstream: Upstream = field(default_factory=Upstream)
    known_issues: Sequence[Finding] = ()
    downloads: Mapping[str, int] = field(default_factory=dict)
    changelog: Sequence[ChangelogEntry] = ()
    web_root: WebRoot | None = None
    # If they have been read already.
    tables: ProjectTables | None = None

    @property
    def project_today(self) -> Project:
        """What holds for every release, such as the notice and the address, is not taken from the archive."""
        return self.web_root.project if self.web_root else self.project

    @property
    def root_address(self) -> str:
        """Where the web root is published, with a closing slash. Empty if the project does not say."""
        url = self.project_today.settings.release.url or ""
        if self.edition.development or not url.startswith(("http://", "https://")):
            return ""
        return url.rstrip("#").removesuffix("index.html").rstrip("/") + "/"

    @property
    def address(self) -> str:
        """The canonical address of this site. That of the latest version is the web root's own."""
        root = self.web_root
        if self.root_address and root and root.latest != self.edition.version:
            return f"{self.root_address}{quote(root.folder)}/"
        return self.root_address

    @property
    def history(self) -> Sequence[ChangelogEntry]:
        """Newest first. In a web root it has the later releases too."""
        return [each.entry for each in self.web_root.versions] if self.web_root else self.changelog

    @property
    def dated_releases(self) -> list[ChangelogEntry]:
        """A feed wants a date for each entry, and a build has no clock."""
        dated = (each for each in self.history if re.match(r"\d{4}-\d\d-\d\d", each.edition.date))
        return [each for each in dated if not each.edition.development]
