"""Holds products that were made anew against those in the archive."""

from collections import Counter
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.reading import read_file
from ontopress.pipeline.building.product_files import SYNTAXES
from ontopress.release.archive.manifest import CHECKSUMS, MANIFEST
from ontopress.release.archive.releases import ArchivedRelease


class Difference(NamedTuple):
    """`gained` and `lost` are triples."""

    name: str
    how: str
    gained: tuple[Triple, ...] = ()
    lost: tuple[Triple, ...] = ()
    is_error: bool = False


class Remade(NamedTuple):
    """`same` are the products that came out byte for byte as archived."""

    version: str
    same: tuple[str, ...]
    differences: tuple[Difference, ...]

    @property
    def fails(self) -> bool:
        return any(each.is_error for each in self.differences)


def compare_products(archived: ArchivedRelease, folder: Path, made: Collection[str]) -> Remade:
    kept = archived.products
    names = sorted({*made, *kept} - {MANIFEST, CHECKSUMS})
    same = [name for name in names if name in made and name in kept and kept[name] == (folder / name).read_bytes()]
    differences = [each for name in names if name not in same for each in _difference(archived, folder, name, made)]
    return Remade(archived.version, tuple(same), tuple(differences))


def _difference(archived: ArchivedRelease, folder: Path, name: str, made: Collection[str]) -> Iterator[Difference]:
    stem = archived.manifest.name
    is_graph = name.startswith((f"{stem}.", f"{stem}-")) and name.rpartition(".")[2] in SYNTAXES
    if name not in archived.manifest.files:
        # NAME-full is never archived.
        if not name.startswith(f"{stem}-full."):
            yield Difference(name, "new; the archive does not have it")
    elif name not in made:
        if not archived.manifest.adopted:
            yield Difference(name, "archived, but no longer made", is_error=is_graph)
    elif is_graph:
        yield _of_triples(name, archived.graph(name), canonical(read_file(folder / name).graph))
    else:
        yield Difference(name, _of_lines(archived.content(name), (folder / name).read_bytes()))


def _of_triples(name: str, was: Graph, now: Graph) -> Difference:
    gained, lost = (tuple(one.without(other.places)) for one, other in ((now, was), (was, now)))
    if not gained and not lost:
        return Difference(name, "the same triples, written otherwise")
    return Difference(name, f"other triples: {len(gained):,} added, {len(lost):,} removed", gained, lost, True)


def _of_lines(was: bytes, now: bytes) -> str:
    before, after = was.splitlines(), now.splitlines()
    pairs = enumerate(zip(before, after, strict=False), 1)
    first = next((number for number, (one, other) in pairs if one != other), min(len(before), len(after)) + 1)
    added, removed = (Counter(after) - Counter(before)).total(), (Counter(before) - Counter(after)).total()
    return f"other text from line {first:,}: {added:,} lines added, {removed:,} removed"
