"""The site's own words, and the alphabet of each language."""

import tomllib
import unicodedata
from collections.abc import Mapping, Sequence
from pathlib import Path

from ontopress.model.terms import primary

INTERFACE_LANGUAGES = ("en", "fi", "sv")

TABLES: Mapping[str, Mapping[str, Sequence[str]]] = tomllib.loads(
    Path(__file__).with_name("interface.toml").read_text(encoding="utf-8")
)

# These follow z, whatever Unicode's decomposition says.
_LAST_LETTERS = {"fi": "åäö", "sv": "åäö", "da": "æøå", "nb": "æøå", "nn": "æøå", "no": "æøå"}


def interface_language(language: str) -> str:
    return primary(language) if primary(language) in INTERFACE_LANGUAGES else INTERFACE_LANGUAGES[0]


def translated(table: str, language: str) -> dict[str, str]:
    """Each entry has its English, Finnish and Swedish, in that order."""
    column = INTERFACE_LANGUAGES.index(interface_language(language))
    return {key: texts[column] for key, texts in TABLES[table].items()}


def language_name(language: str) -> str:
    """The language's name for itself, or failing that its tag."""
    main, _, variant = language.partition("-")
    (name,) = TABLES["languages"].get(main, [main])
    return f"{name} ({variant.upper()})" if variant else name


def alphabetical(text: str, language: str) -> str:
    """A sort key that needs no locale of the machine."""
    text = text.casefold()
    if text.isascii():
        return text
    for rank, letter in enumerate(_LAST_LETTERS.get(primary(language), "")):
        text = text.replace(letter, chr(ord("z") + 1 + rank))
    return "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
