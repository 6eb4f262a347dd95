"""Finds the local copy of an import through OASIS XML catalogs (https://www.oasis-open.org/standard/xmlcatalogs/)."""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, unquote, urljoin, urlsplit

from ontopress.errors import Place
from ontopress.formats.decoding import read_text
from ontopress.formats.rdfxml.xml_parser import SEPARATOR, GuardedXml

# For each kind of entry: what it does, the attribute that is matched, and the attribute that holds the address.
_ENTRIES = {
    "uri": ("whole", "name", "uri"),
    "system": ("whole", "systemId", "uri"),
    "rewriteURI": ("start", "uriStartString", "rewritePrefix"),
    "rewriteSystem": ("start", "systemIdStartString", "rewritePrefix"),
    "uriSuffix": ("end", "uriSuffix", "uri"),
    "systemSuffix": ("end", "systemIdSuffix", "uri"),
    "delegateURI": ("delegate", "uriStartString", "catalog"),
    "nextCatalog": ("next", "", "catalog"),
}
_DRIVE = re.compile(r"/?([A-Za-z]:/.*)")


def import_key(iri: str) -> str:
    """People import an ontology with and without the end of its namespace."""
    return iri.rstrip("#/")


class _CatalogEntry(NamedTuple):
    action: str
    match: str
    address: str


class Catalogs:
    """Each file is read once, and only from disk."""

    def __init__(self) -> None:
        self._entries: dict[Path, list[_CatalogEntry]] = {}
        self._file_at = cache(_file_at)

    def copy_of(self, iri: str, catalogs: Iterable[Path]) -> Path | None:
        return next(filter(None, map(self._file_at, self._leads(iri, catalogs))), None)

    def address_of(self, iri: str, catalogs: Iterable[Path]) -> str | None:
        """The local copy; failing that, where on the web the catalogs say that it is."""
        catalogs = list(catalogs)
        on_the_web = (each for each in self._leads(iri, catalogs) if each.startswith(("http://", "https://")))
        return str(path) if (path := self.copy_of(iri, catalogs)) else next(on_the_web, None)

    def local_files(self, catalogs: Iterable[Path]) -> list[Path]:
        """Every file on disk that the catalogs name, under whatever IRI."""
        addresses = dict.fromkeys(
            each.address for entries in self._asked("", catalogs) for each in entries if each.action == "whole"
        )
        return list(dict.fromkeys(filter(None, map(self._file_at, addresses))))

    def _leads(self, iri: str, catalogs: Iterable[Path]) -> Iterator[str]:
        return (address for entries in self._asked(iri, catalogs) for address in _addresses(iri, entries))

    def _asked(self, iri: str, catalogs: Iterable[Path]) -> Iterator[list[_CatalogEntry]]:
        """The entries of each catalog, and of those that it hands on to."""
        pending, seen = list(catalogs), set()
        while pending:
            if (catalog := pending.pop(0)) in seen or not os.path.isfile(catalog):  # noqa: PTH113
                continue
            seen.add(catalog)
            if catalog not in self._entries:
                self._entries[catalog] = _read(catalog)
            yield (entries := self._entries[catalog])
            delegates = [each for each in _longest_first(entries, "delegate") if iri.startswith(each.match)]
            further = [*delegates, *(each for each in entries if each.action == "next")]
            pending[:0] = filter(None, (_local_path(each.address) for each in further))


def _addresses(iri: str, entries: list[_CatalogEntry]) -> list[str]:
    """In the standard's order of precedence."""
    key = unquote(import_key(iri))
    rewrites = [each for each in _longest_first(entries, "start") if unquote(iri).startswith(unquote(each.match))]
    rests = [(each.address, unquote(iri).removeprefix(unquote(each.match))) for each in rewrites]
    return [
        *(each.address for each in entries if each.action == "whole" and unquote(import_key(each.match)) == key),
        *(address + quote(import_key(rest), "/:?=&+,;@") for address, rest in rests),
        *(each.address for each in _longest_first(entries, "end") if iri.endswith(each.match)),
    ]


def _longest_first(entries: list[_CatalogEntry], action: str) -> list[_CatalogEntry]:
    return sorted((each for each in entries if each.action == action), key=lambda each: -len(each.match))


def _read(path: Path) -> list[_CatalogEntry]:
    entries: list[_CatalogEntry] = []
    bases = [path.absolute().as_uri()]

    def start(name: str, attributes: dict[str, str]) -> None:
        values = {key.rpartition(SEPARATOR)[2]: value for key, value in attributes.items()}
        bases.append(_resolved(bases[-1], values.get("base", "")))
        action, matched, address = _ENTRIES.get(name.rpartition(SEPARATOR)[2], ("", "", ""))
        if address in values and (matched in values or not matched):
            target = (
                _start_of_address(bases[-1], values[address])
                if action == "start"
                else _resolved(bases[-1], values[address])
            )
            entries.append(_CatalogEntry(action, values.get(matched, ""), target))

    xml = GuardedXml(read_text(path), Place.of(path))
    xml.expat.StartElementHandler = start
    xml.expat.EndElementHandler = lambda _: bases.pop()
    xml.parse()
    return entries


def _resolved(base: str, address: str) -> str:
    """People also type paths as Windows shows them."""
    address = address.strip().replace("\\", "/")
    try:
        return urljoin(base, f"file:///{address.lstrip('/')}" if _DRIVE.match(address) else address)
    except ValueError:
        return ""


def _start_of_address(base: str, prefix: str) -> str:
    """What the rest of an IRI is joined to. An empty prefix is the catalog's own folder."""
    return _resolved(base, prefix.strip() or "./")


def _file_at(address: str) -> Path | None:
    # Path.is_file raises on a name that is too long.
    return path if (path := _local_path(address)) and os.path.isfile(path) else None  # noqa: PTH113


def _local_path(address: str) -> Path | None:
    parts = urlsplit(address)
    name, is_on_a_server = unquote(parts.path), parts.netloc.lower() not in ("", "localhost")
    if parts.scheme != "file" or (is_on_a_server and sys.platform != "win32"):
        return None
    if is_on_a_server:
        # A shared folder, which Windows shows as \\server\share. A drive may stand where the server should.
        name = f"{parts.netloc}{name}" if parts.netloc.endswith(":") else f"//{unquote(parts.netloc)}{name}"
    return Path(os.path.normpath(drive[1] if (drive := _DRIVE.match(name)) else name))
