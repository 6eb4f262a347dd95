"""Lists, counts and quotations, as messages word them."""

from collections.abc import Iterable

_LONGEST_QUOTE = 60
_LONGEST_LIST = 8


def listed(words: Iterable[str], last: str = "and", whole: bool = False) -> str:
    """Like "a, b and c". Unless it is to be whole, a long list ends with a count of the rest."""
    *most, final = list(words) or [""]
    if len(most) > _LONGEST_LIST and not whole:
        most, final = most[:_LONGEST_LIST], f"{len(most) + 1 - _LONGEST_LIST:,} more"
    return f"{', '.join(most)} {last} {final}" if most else final


def quoted(text: str) -> str:
    """The text in quotes, with what cannot be seen spelled out. A long one loses its middle."""
    if len(text) > _LONGEST_QUOTE:
        text = f"{text[: _LONGEST_QUOTE // 2]}…{text[-_LONGEST_QUOTE // 2 :]}"
    return '"' + "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text) + '"'


def counted(count: int, noun: str) -> str:
    plural = noun[:-1] + "ies" if noun.endswith("y") else noun + ("es" if noun.endswith("s") else "s")
    return f"{count:,} {noun if count == 1 else plural}"
