"""The keys of the project file. The manual's page on it is made from their descriptions."""

import datetime
from enum import StrEnum
from typing import Annotated

from msgspec import Meta, field

from ontopress.formats.sheets.column_map import ColumnMap, SettingsTable, about
from ontopress.model.findings import Severity
from ontopress.model.habits import Relation


class PartSettings(SettingsTable, frozen=True):
    class_: Annotated[str, Meta(description="The class of the new resource.")] = field(name="class")
    iri: Annotated[
        str, Meta(description="The pattern of its IRI: `{iri}` and an ending, such as `{iri}#expression`.")
    ] = field()
    link: Annotated[
        str, Meta(description="The property that links it with an earlier part. Its inverse is written too.")
    ] = field()


class SplitSettings(SettingsTable, frozen=True):
    class_: Annotated[
        str, Meta(description="A resource of this class, or of a class under it, becomes several resources.")
    ] = field(name="class")
    keeps: Annotated[str, Meta(description="The class of the part that keeps the IRI.")] = field()
    part: Annotated[tuple[PartSettings, ...], Meta(min_length=1, description="The other parts.")] = field()
    default: Annotated[
        str | None,
        Meta(description="The class of the part that takes a statement that fits several. Default: `keeps`."),
    ] = None


class StandInSettings(SettingsTable, frozen=True):
    class_: Annotated[str, Meta(description="The class of a resource that stands for a text.")] = field(name="class")
    text: Annotated[str, Meta(description="The property that gives its text.")] = field()


class TranslateSettings(SettingsTable, frozen=True):
    together: Annotated[
        tuple[tuple[str, ...], ...],
        Meta(description="Lists of pinned vocabularies that records use as one. `--to` any of them writes them all."),
    ] = ()
    terms: Annotated[
        dict[str, str | tuple[str, ...]],
        Meta(
            description="For a term, the mapped term that it becomes. Of a list of properties, the first that fits is "
            "taken. An empty list leaves the term untranslated."
        ),
    ] = field(default_factory=dict)
    split: Annotated[tuple[SplitSettings, ...], Meta(description="The classes that become several.")] = ()
    variants: Annotated[
        tuple[str, ...],
        Meta(description="Texts such as `datatype/`. A pinned term with one before its name counts as that term."),
    ] = ()
    aliases: Annotated[
        tuple[str, ...],
        Meta(description="Properties by which a pinned vocabulary gives a term another IRI, which counts as the term."),
    ] = ()
    stand_in: Annotated[
        tuple[StandInSettings, ...], Meta(description="The resources that are translated as the text they carry.")
    ] = ()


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


class ProductFormat(StrEnum):
    TURTLE = "ttl"
    RDF_XML = "rdf"
    JSON_LD = "jsonld"
    N_TRIPLES = "nt"
    OWL_XML = "owx"
    FUNCTIONAL = "ofn"
    MANCHESTER = "omn"
    OBO = "obo"
    OBO_GRAPHS = "obographs"


class Style(StrEnum):
    PLAIN = "plain"
    OBO = "obo"


class OntologySettings(SettingsTable, frozen=True):
    name: Annotated[_Name | None, about("The name of the output files. Default: the ontology's prefix.")] = None
    iri: Annotated[_Iri | None, about("The ontology's IRI. Default: that of the header.")] = None
    namespaces: Annotated[
        tuple[_Iri, ...], about("The namespaces of its own terms, the main one first. Default: read from the sources.")
    ] = ()
    languages: Annotated[
        tuple[_Language, ...],
        about(
            "The languages of the labels, the definitions and the site, the main one first. Default: read from "
            "the sources."
        ),
    ] = ()
    sources: Annotated[
        tuple[_Text, ...],
        about("Files and patterns. `*` and `**` take ontology files and sheets, in the order of their names."),
    ] = ("modules/*",)
    base: Annotated[
        _Iri | None,
        about(
            "The base for relative IRIs, and for bare names in sheets. For sheets the default is the main namespace."
        ),
    ] = None


class ReleaseSettings(SettingsTable, frozen=True):
    version: Annotated[_Text | None, about("The version of builds until a release is archived.")] = None
    date: Annotated[datetime.date | None, about("The date of that version.")] = None
    prior_version: Annotated[
        _Text | None, about("The version before the first archived one, if it was released by other means.")
    ] = None
    version_iri: Annotated[
        _Iri | None,
        about(
            "The pattern of version IRIs, with `{version}`, `{dashed}` (1-2-0) or `{compact}` (20250301) in it. "
            "Default: `url`, or the ontology's IRI, followed by the version."
        ),
    ] = None
    url: Annotated[_Iri | None, about("The address at which the web root is published.")] = None
    change_notes: Annotated[
        bool, about("Whether a release gives each new, changed or deprecated term a dated note.")
    ] = False
    inferred: Annotated[
        Inferred,
        about("Whether NAME-reasoned links a term to everything above it, or only to what is directly above it."),
    ] = Inferred.ALL
    formats: Annotated[
        tuple[ProductFormat, ...],
        about("More syntaxes to release the ontology in. The first four of these are always written."),
    ] = ()
    style: Annotated[
        Style, about('With "obo", the folder obo/ also gets the full, base and simple products of an OBO project.')
    ] = Style.PLAIN
    migrate_by_hand: Annotated[
        tuple[_Text, ...],
        about("Deprecated terms whose data `migrate.ru` leaves alone, although they have a replacement."),
    ] = ()


class MappingSettings(SettingsTable, frozen=True):
    predicates: Annotated[dict[str, Relation], about("Your own mapping predicates, each with its relation.")] = field(
        default_factory=dict
    )
    value_vocabularies: Annotated[
        tuple[str, ...],
        about(
            "Predicates that point from a term to a list of its values. The site shows these links. They are not "
            "mappings."
        ),
    ] = ()


class PinnedFile(SettingsTable, frozen=True):
    sha256: Annotated[str, Meta(pattern=r"^[0-9A-Fa-f]{64}\Z"), about("The file's SHA-256 checksum.")]
    url: Annotated[
        str,
        Meta(pattern=r'^([A-Za-z][A-Za-z0-9+.-]*:[^\s<>"]*)?\Z'),
        about("Where `fetch` gets the file. Give this or `path`."),
    ] = ""
    path: Annotated[str, about("Where the project keeps the file, usually in `imports/`.")] = ""


class UpstreamSettings(SettingsTable, frozen=True):
    name: Annotated[_Text, about("What messages, the site and the commands call the vocabulary.")]
    namespaces: Annotated[
        tuple[_Iri, ...],
        Meta(min_length=1),
        about("A term that begins with one of these is looked for in the pinned files."),
    ]
    files: Annotated[tuple[PinnedFile, ...], Meta(min_length=1), about("One table for each file of the vocabulary.")]
    version: Annotated[str, about("Shown in messages, and written to the manifest and the SSSOM file.")] = ""
    credit: Annotated[str, about("The owner and the licence, shown where the vocabulary is used.")] = ""
    columns: Annotated[str | None, about("The name of a `[columns.NAME]` table. The files are then sheets.")] = None
    imports: Annotated[
        tuple[_Iri, ...], about("The `owl:imports` that this pin meets. No catalog is asked for these.")
    ] = ()
    extracted_from: Annotated[str, about("The address or the file that `pin --extract` cut the pinned file from.")] = ""


class CheckSettings(SettingsTable, frozen=True):
    severity: Annotated[dict[str, Severity], about("For a rule's id, the severity of all its findings.")] = field(
        default_factory=dict
    )
    sparql: Annotated[tuple[_Text, ...], about("Files or patterns of your own SPARQL rules.")] = ()
    shacl: Annotated[tuple[_Text, ...], about("Files or patterns of your own SHACL rules.")] = ()
    tests: Annotated[
        str, about("The folder of the ontology's tests, which `test` and `release` run. Empty for none.")
    ] = "tests"
    time_limit: Annotated[
        float,
        Meta(gt=0, le=86_400),
        about("The seconds after which the reasoner is stopped. With auto it ends by a count of steps long before."),
    ] = 600
    reasoner: Annotated[ReasonerChoice, about("The engine that classifies.")] = ReasonerChoice.AUTO
    profile: Annotated[OwlProfile | None, about("The OWL 2 profile that the ontology must keep to.")] = None


class Waiver(SettingsTable, frozen=True):
    rule: Annotated[_Text, about("The rule's id.")]
    reason: Annotated[
        _Text | Annotated[dict[_Language, _Text], Meta(min_length=1)],
        about("Why the findings are accepted: a text, or a table of texts by language."),
    ]
    terms: Annotated[tuple[_Text, ...], about("The terms whose findings are accepted. Default: every term.")] = ()


class SiteSettings(SettingsTable, frozen=True):
    logo: Annotated[str | None, about("An SVG, PNG, JPEG, GIF or WebP file for the top bar and the browser's tab.")] = (
        None
    )
    pages: Annotated[tuple[_Text, ...], about("Markdown files or patterns, in the order of the menu.")] = ()
    core: Annotated[
        tuple[_Text, ...],
        about("The classes in the front page's picture. Default: the top of the own hierarchy."),
    ] = ()
    names: Annotated[
        dict[_Iri, dict[_Language, _Text]],
        about("Names by language for what the ontology only links to, such as its publisher."),
    ] = field(default_factory=dict)
    notice: Annotated[
        _Text | dict[_Language, _Text] | None,
        about("A text for the top of every page, or a table of texts by language."),
    ] = None
    examples: Annotated[
        tuple[_Text, ...], about("Files or patterns of example records. A term's page shows its use in them.")
    ] = ()
    markdown: Annotated[bool, about("Whether definitions and descriptions are Markdown.")] = False


class Settings(SettingsTable, frozen=True):
    format: Annotated[
        int, Meta(ge=1), about("The version of this file's format. A newer one than ontopress knows is refused.")
    ] = FORMAT_VERSION
    ontology: Annotated[OntologySettings, about("What the ontology is, and where its sources are.")] = (
        OntologySettings()
    )
    prefixes: Annotated[
        dict[str, _Iri],
        about(
            "A table of prefixes for sheets, reports, output files and this file. They win over those of the sources."
        ),
    ] = field(default_factory=dict)
    release: Annotated[ReleaseSettings, about("Versions and their addresses.")] = ReleaseSettings()
    mappings: Annotated[
        MappingSettings, about("What counts as a mapping, besides the OWL, RDFS and SKOS predicates.")
    ] = field(default_factory=MappingSettings)
    upstream: Annotated[tuple[UpstreamSettings, ...], about("A pinned vocabulary. `ontopress pin` writes these.")] = ()
    columns: Annotated[dict[str, ColumnMap], about("How the columns of a sheet become statements.")] = field(
        default_factory=dict
    )
    checks: Annotated[CheckSettings, about("The rules and the reasoner.")] = field(default_factory=CheckSettings)
    waiver: Annotated[tuple[Waiver, ...], about("Findings that you accept.")] = ()
    site: Annotated[SiteSettings, about("The documentation site.")] = field(default_factory=SiteSettings)
    translate: Annotated[TranslateSettings, about("What `ontopress translate` cannot tell from the mappings.")] = field(
        default_factory=TranslateSettings
    )
