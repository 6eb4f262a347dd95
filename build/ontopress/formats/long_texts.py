"""Writing a text of a hundred megabytes without holding it several times, or spelling a name twice."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

_BLOCKS_IN_A_PIECE = 500


class Remembered(dict[str, str]):
    """Spells each name when it is first asked for. A look-up costs less than a call of a cached function."""

    def __init__(self, spell: Callable[[str], str]) -> None:
        self._spell = spell

    def __missing__(self, name: str) -> str:
        self[name] = spelt = self._spell(name)
        return spelt


def joined_in_pieces(separator: str, blocks: Iterable[str]) -> Iterator[str]:
    """Pieces that add up to `separator.join(blocks)`."""
    remaining, lead = iter(blocks), ""
    while some := list(islice(remaining, _BLOCKS_IN_A_PIECE)):
        yield lead + separator.join(some)
        lead = separator
