"""A file on its way to being pinned: where it comes from, and what it says of itself."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from urllib.parse import urldefrag

from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_bytes, read_content
from ontopress.formats.graph.names import OWL
from ontopress.formats.sheets.recognition import is_sheet
from ontopress.model.habits import CREATORS, PUBLISHERS, iri_in
from ontopress.model.ontology import Ontology
from ontopress.phrases import listed
from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.project.settings import PinnedFile
from ontopress.upstream.download import DownloadError, download
from ontopress.upstream.pins import Copy

_CREATIVE_COMMONS = re.compile(r"creativecommons\.org/(?:licenses/([a-z-]+)/(\d\.\d)|publicdomain/zero)")
_MOST_NAMES = 3


@dataclass(frozen=True)
class Newcomer:
    """`url` is empty for a local file. `path` is where it can be read."""

    url: str
    path: Path
    content: bytes

    @property
    def pinned_file(self) -> PinnedFile:
        return PinnedFile(checksum(self.content), self.url, "" if self.url else str(self.path))

    @property
    def is_sheet(self) -> bool:
        return is_sheet(self.path, read_content(self.path))

    @cached_property
    def ontology(self) -> Ontology:
        try:
            return load(replace(open_project(None, [self.path], base=self.url or None), reads_catalogs=False))
        except OntopressError as error:
            raise OntopressError.listing(
                each._replace(place=each.place._replace(file=self.url)) if self.url and each.place else each
                for each in error.problems
            ) from None

    @property
    def names(self) -> list[str]:
        """The IRIs by which it may be imported."""
        ontology = self.ontology
        return [ontology.iri, *ontology.graph.linked(ontology.iri, OWL.versionIRI)] if ontology.header_file else []

    @property
    def credit(self) -> str:
        header = self.ontology.header
        people = header.names(*PUBLISHERS) or header.names(*CREATORS)
        who = listed([*people[:_MOST_NAMES], *["others"] * (len(people) > _MOST_NAMES)])
        licences = [_short_licence(iri) for each in header.licences if (iri := iri_in(each))]
        return ", ".join(filter(None, [who, *licences]))


def _short_licence(address: str) -> str:
    if match := _CREATIVE_COMMONS.search(address):
        return f"CC {match[1].upper()} {match[2]}" if match[1] else "CC0"
    return address


def is_address(target: str) -> bool:
    """One letter before the colon is a Windows drive."""
    return bool(re.match(r"[A-Za-z][A-Za-z0-9+.-]+:", target)) and not Path(target[:200]).exists()


def obtain(
    target: str, scratch: Path, timeout: float, progress: Callable[[str], None], as_sheet: bool = False
) -> Newcomer:
    """Downloads an address into `scratch`, or reads a file."""
    if not is_address(target):
        return Newcomer("", Path(target).absolute(), read_bytes(Path(target)))
    url = urldefrag(target).url
    progress(f"Downloading {url}")
    try:
        content = download(url, timeout, lambda news: progress(f"  {news}"))
    except DownloadError as error:
        raise OntopressError(
            f"cannot download {url}: {error}", mend="get the file another way, and name it in place of the address"
        ) from None
    copy = Copy.of(PinnedFile(checksum(content), url), as_sheet)
    path = scratch / copy.sha256 / copy.name
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content)
    return Newcomer(url, path, content)


def refuse_sheets(newcomers: Sequence[Newcomer]) -> None:
    for each in newcomers:
        if each.is_sheet:
            raise OntopressError(
                "a sheet does not say which vocabulary it is",
                Place(each.url) if each.url else Place.of(each.path),
                "write its [[upstream]] entry with a column map, as the manual's page on other vocabularies shows",
            )
