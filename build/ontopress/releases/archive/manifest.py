"""manifest.json and SHA256SUMS: what a release is, what it was made from, and what was checked.

Archived manifests must open for ever. So a key is never renamed or given another meaning, a new key has a default,
and FORMAT_VERSION rises only when an older ontopress would misread the archive.
"""

import json
from collections.abc import Mapping
from typing import Annotated, TypeVar

import msgspec
from msgspec import Meta, Struct, field, structs

from ontopress import __version__
from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place
from ontopress.model.history import Edition

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
CHECKSUMS = "SHA256SUMS"

# A path that stays within its folder on every system.
_STEP = r"(?!\.\.?(?:/|\Z))[^/\\:\x00-\x1f]+"
INNER_PATH = rf"^{_STEP}(?:/{_STEP})*\Z"


class InputFile(Struct, frozen=True):
    path: str
    sha256: str


class UpstreamFile(Struct, frozen=True, omit_defaults=True):
    """`path` leads from the project's folder to a file that is kept there."""

    url: str
    sha256: str
    path: str = ""


class UpstreamPin(Struct, frozen=True):
    name: str
    version: str
    files: tuple[UpstreamFile, ...]
    credit: str = ""


class MergedImport(Struct, frozen=True):
    iri: str
    title: str
    version: str
    licence: str
    creators: tuple[str, ...]
    namespaces: tuple[str, ...]
    imported_as: str


class Inputs(Struct, frozen=True):
    sources: tuple[InputFile, ...]
    element_tables: tuple[InputFile, ...]
    upstream: tuple[UpstreamPin, ...]
    imports: tuple[MergedImport, ...] = ()


class EngineUsed(Struct, frozen=True):
    task: str
    name: str
    version: str


class SkippedRule(Struct, frozen=True):
    rule: str
    reason: str


class Override(Struct, frozen=True):
    """A refusal that the maintainer set aside."""

    rule: str
    reason: str
    terms: tuple[str, ...] = ()


class Manifest(Struct, frozen=True, kw_only=True):
    """What is unknown is an empty string. `prior_manifest` is the checksum of the prior release's manifest.

    `earlier_manifests` are those of the other earlier releases that no manifest vouched for yet. `adopted` names the
    file that was published elsewhere, in an adopted release. `not_reasoned` says why there is no reasoned file.
    """

    format: int = FORMAT_VERSION
    made_with: str = f"ontopress {__version__}"
    name: Annotated[str, Meta(pattern=r"^\w[\w.-]*\Z")]
    ontology: str
    version: str
    version_iri: str
    date: str
    prior_version: str
    prior_iri: str
    development: bool
    prior_manifest: str
    earlier_manifests: dict[str, str] = field(default_factory=dict)
    adopted: str = ""
    inputs: Inputs
    engines: tuple[EngineUsed, ...] = ()
    not_reasoned: str = ""
    checked: tuple[str, ...]
    skipped: tuple[SkippedRule, ...]
    findings: dict[str, int]
    overrides: tuple[Override, ...]
    files: dict[Annotated[str, Meta(pattern=INNER_PATH)], str] = field(default_factory=dict)

    @property
    def edition(self) -> Edition:
        return Edition(self.version, self.version_iri, self.date, self.prior_version, self.prior_iri, self.development)

    @property
    def vouched(self) -> dict[str, str]:
        """The checksums of earlier manifests, by version."""
        return self.earlier_manifests | ({self.prior_version: self.prior_manifest} if self.prior_manifest else {})


class UnreadableError(OntopressError):
    """The file is not what ontopress wrote."""


def manifest_files(manifest: Manifest, files: Mapping[str, str]) -> dict[str, bytes]:
    """`files` has the checksum of each other file."""
    checksums = dict(sorted(files.items()))
    content = encode(structs.replace(manifest, files=checksums))
    return {MANIFEST: content, CHECKSUMS: checksum_list(checksums | {MANIFEST: checksum(content)})}


def checksum_list(checksums: Mapping[str, str]) -> bytes:
    """As `sha256sum --check` reads it."""
    return "".join(f"{digest}  {name}\n" for name, digest in sorted(checksums.items())).encode()


def encode(value: object) -> bytes:
    return (json.dumps(msgspec.to_builtins(value), indent=2, ensure_ascii=False) + "\n").encode()


class _Versioned(Struct):
    format: int


_Decoded = TypeVar("_Decoded", bound=Struct)


def decode(content: bytes, kind: type[_Decoded], place: Place) -> _Decoded:
    try:
        if (version := msgspec.json.decode(content, type=_Versioned).format) > FORMAT_VERSION:
            raise OntopressError(
                f"this release is archived in format {version}, and this ontopress reads up to {FORMAT_VERSION}",
                place,
                "upgrade ontopress",
            )
        return msgspec.json.decode(content, type=kind)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise UnreadableError(f"the file cannot be read: {error}", place, "restore it from version control") from None
