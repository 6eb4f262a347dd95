"""The keys of `[translate]` in the project file."""

from typing import Annotated

from msgspec import Meta, field

from ontopress.formats.sheets.column_map import SettingsTable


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
