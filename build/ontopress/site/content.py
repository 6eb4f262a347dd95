"""All that the site is made from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ontopress.formats.graph import Graph
from ontopress.model.findings import Finding
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.upstream.vocabularies import Upstream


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
