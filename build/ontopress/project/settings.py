"""The keys of the project file. docs/reference/project-file.md explains each."""

import datetime
from enum import StrEnum
from typing import Annotated

from msgspec import Meta, Struct, field

from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.model.findings import Severity
from ontopress.model.mappings import Relation
from ontopress.project.translate_settings import TranslateSettings

FORMAT_VERSION = 1

NAME_PATTERN = r"^\w[\w.-]*\Z"
_Name = Annotated[str, Meta(pattern=NAME_PATTERN)]
_Language = Annotated[str, Meta(pattern=r"^[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*\Z")]
_Iri = Annotated[str, Meta(pattern=r'^[A-Za-z][A-Za-z0-9+.-]*:[^\s<>"]*\Z')]
_Text = Annotated[str, Meta(pattern=r"\S")]


class ReasonerChoice(StrEnum):
    AUTO = "auto"
    HERMIT = "hermit"
    FAST = "fast"
    NONE = "none"


class OwlProfile(StrEnum):
    EL = "EL"
    QL = "QL"
    RL = "RL"
    DL = "DL"


class Inferred(StrEnum):
    ALL = "all"
    DIRECT = "direct"


class Table(Struct, frozen=True, rename="kebab", forbid_unknown_fields=True):
    pass


class OntologySettings(Table, frozen=True):
    name: _Name | None = None
    iri: _Iri | None = None
    namespaces: tuple[_Iri, ...] = ()
    languages: tuple[_Language, ...] = ()
    sources: tuple[_Text, ...] = ("modules/*",)
    base: _Iri | None = None


class ReleaseSettings(Table, frozen=True):
    version: _Text | None = None
    date: datetime.date | None = None
    prior_version: _Text | None = None
    version_iri: _Iri | None = None
    url: _Iri | None = None
    change_notes: bool = False
    inferred: Inferred = Inferred.ALL


class MappingSettings(Table, frozen=True):
    predicates: dict[str, Relation] = field(default_factory=dict)
    value_vocabularies: tuple[str, ...] = ()


class PinnedFile(Table, frozen=True):
    sha256: Annotated[str, Meta(pattern=r"^[0-9A-Fa-f]{64}\Z")]
    url: Annotated[str, Meta(pattern=r'^([A-Za-z][A-Za-z0-9+.-]*:[^\s<>"]*)?\Z')] = ""
    path: str = ""


class UpstreamSettings(Table, frozen=True):
    name: _Text
    namespaces: Annotated[tuple[_Iri, ...], Meta(min_length=1)]
    files: Annotated[tuple[PinnedFile, ...], Meta(min_length=1)]
    version: str = ""
    credit: str = ""
    columns: str | None = None
    imports: tuple[_Iri, ...] = ()
    extracted_from: str = ""


class CheckSettings(Table, frozen=True):
    severity: dict[str, Severity] = field(default_factory=dict)
    sparql: tuple[_Text, ...] = ()
    shacl: tuple[_Text, ...] = ()
    time_limit: Annotated[float, Meta(gt=0, le=86_400)] = 120
    reasoner: ReasonerChoice = ReasonerChoice.AUTO
    profile: OwlProfile | None = None


class Waiver(Table, frozen=True):
    rule: _Text
    reason: _Text | Annotated[dict[_Language, _Text], Meta(min_length=1)]
    terms: tuple[_Text, ...] = ()


class SiteSettings(Table, frozen=True):
    logo: str | None = None
    pages: tuple[_Text, ...] = ()
    core: tuple[_Text, ...] = ()
    names: dict[_Iri, dict[_Language, _Text]] = field(default_factory=dict)
    notice: _Text | dict[_Language, _Text] | None = None
    examples: tuple[_Text, ...] = ()
    markdown: bool = False


class Settings(Table, frozen=True):
    format: Annotated[int, Meta(ge=1)] = FORMAT_VERSION
    ontology: OntologySettings = OntologySettings()
    prefixes: dict[str, _Iri] = field(default_factory=dict)
    release: ReleaseSettings = ReleaseSettings()
    mappings: MappingSettings = field(default_factory=MappingSettings)
    upstream: tuple[UpstreamSettings, ...] = ()
    columns: dict[str, ColumnMap] = field(default_factory=dict)
    checks: CheckSettings = field(default_factory=CheckSettings)
    waiver: tuple[Waiver, ...] = ()
    site: SiteSettings = field(default_factory=SiteSettings)
    translate: TranslateSettings = field(default_factory=TranslateSettings)
