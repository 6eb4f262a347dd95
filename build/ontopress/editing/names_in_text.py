"""Finds and changes a term's name in text that is not RDF: a table, a query, a page or the project file."""

import re
from collections.abc import Mapping

from ontopress.formats.graph.prefixes import Prefixes


def name_pattern(iri: str, prefixes: Mapping[str, str]) -> re.Pattern[str]:
    """The whole IRI, and each prefixed name for it. A full stop may end a sentence, but not begin a longer name."""
    names = [f"{prefix}:{iri.removeprefix(start)}" for prefix, start in prefixes.items() if iri.startswith(start)]
    prefixed = "".join(rf"|(?<![\w:.#-]){re.escape(name)}" for name in names)
    return re.compile(rf"(?:{re.escape(iri)}(?![/#]){prefixed})(?![\w-]|[.:]\w)")


def with_new_name(text: str, old: str, new: str, prefixes: Mapping[str, str]) -> str:
    """The new name is written as the old one was, if it can be."""

    def swapped(match: re.Match[str]) -> str:
        if match[0] == old:
            return new
        prefix = match[0].partition(":")[0]
        for table in ({prefix: prefixes[prefix]}, prefixes):
            if (parts := Prefixes(table).split(new)) and parts[0] in table:
                return ":".join(parts)
        return f"<{new}>"

    return name_pattern(old, prefixes).sub(swapped, text)


def lines_naming(text: str, iri: str, prefixes: Mapping[str, str]) -> list[int]:
    pattern = name_pattern(iri, prefixes)
    return [number for number, line in enumerate(re.split(r"\r\n?|\n", text), 1) if pattern.search(line)]
