"""What a page is made of: plain values, with no markup. A theme has a macro for each class here, by its name.

A `str` is always text, and a tuple stands for its members one after another. A target or a path starts from the
language's folder, unless it is a whole address or begins with `#`. pages/all_pages.py tells how to add a page.
"""

import json
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from markupsafe import Markup
from msgspec import Struct

# In the HTML of `Prose`, a link to a page of the site begins with this. Escaped text can never hold it.
UP = "<up>"


class PageValue(Struct, frozen=True, gc=False):
    """It is made from its parts and never changes, so it cannot be part of a cycle."""


class Phrase(PageValue, frozen=True, cache_hash=True):
    """A value that may recur on many pages. It holds no list, so that a theme can remember how it drew it."""


Content: TypeAlias = "str | PageValue | tuple[Content, ...]"


class Menu(StrEnum):
    """The groups of the navigation, in order."""

    START = "start"
    TERMS = "terms"
    USE = "use"
    ABOUT = "about"


@dataclass(frozen=True)
class Page:
    """`values` may be a function that gives them, so that the work waits for the core that makes the page.

    With `menu`, the page is an entry of the navigation; `count` shows beside it. `parent` is the path of the entry
    that a page without one belongs under. The page of each term in `mentions` links back to this one.
    `term` is the term that the page is about, and `description` is for search engines.
    """

    path: str
    template: str
    title: str
    values: Mapping[str, object] | Callable[[], Mapping[str, object]] = field(default_factory=dict)
    menu: Menu | None = None
    count: int | None = None
    parent: str = ""
    mentions: Collection[str] = ()
    term: str = ""
    description: str = ""

    def all_values(self) -> Mapping[str, object]:
        return self.values() if callable(self.values) else self.values


class DataFile(NamedTuple):
    """A generated file that is no page. `path` starts from the site's root."""

    path: str
    make: Callable[[], str]


class Fact(NamedTuple):
    """Values that are `names` run on in a line; others get a line each."""

    heading: Content
    values: Sequence[Content]
    names: bool = False


class Link(Phrase, frozen=True):
    """`style` is "iri", "more" or "tag", and `title` shows on hovering."""

    content: Content
    target: str
    style: str = ""
    title: str = ""
    is_deprecated: bool = False
    is_current: bool = False


class InLanguage(Phrase, frozen=True):
    """Words in another language than the interface. The language of foreign ones is shown."""

    content: Content
    language: str
    is_foreign: bool


class Styled(Phrase, frozen=True):
    """theme/frame/parts.html lists the styles."""

    content: Content
    style: str


class Strong(Phrase, frozen=True):
    content: Content


class Code(Phrase, frozen=True):
    content: Content


class Unlabelled(Phrase, frozen=True):
    """The English words in the name of a predicate that nobody has labelled."""

    content: str
    curie: str


class Steps(Phrase, frozen=True):
    """The classes and properties along a path."""

    content: tuple[Content, ...]


class Note(Phrase, frozen=True):
    """A line of its own within a cell."""

    content: Content


class Dated(Phrase, frozen=True):
    """A passage that stands apart, after its date if it has one."""

    content: Content
    date: str = ""


class Prose(Phrase, frozen=True):
    """What Markdown made of a text. With `is_block` it has paragraphs, and says its own language."""

    html: str
    is_block: bool = False
    language: str = ""
    is_foreign: bool = False


class TurtleText(Phrase, frozen=True):
    content: str


class Logo(Phrase, frozen=True):
    content: str
    source: str


class LineBreak(Phrase, frozen=True):
    content: str = " "


class ModelMark(Phrase, frozen=True):
    """Follows what a language model has judged."""

    content: str = "*"


class NestedFacts(Phrase, frozen=True):
    """What is said of a resource that has no name."""

    facts: tuple[Fact, ...]


class TableCell(Phrase, frozen=True):
    content: Content
    style: str = ""


class TableRow(Phrase, frozen=True):
    """`choices` are the row's answers to the filters of its page, by their names."""

    cells: tuple[TableCell, ...]
    choices: tuple[tuple[str, str], ...] = ()


class DataTable(PageValue, frozen=True):
    headings: Sequence[str]
    rows: Sequence[TableRow]
    style: str = ""


class FactList(PageValue, frozen=True):
    facts: Sequence[Fact]


class Paragraph(PageValue, frozen=True):
    content: Content
    style: str = ""


class Lead(PageValue, frozen=True):
    """What a page opens with, such as a definition."""

    content: Content


class Bullets(PageValue, frozen=True):
    items: Sequence[Content]
    style: str


class CodeBlock(PageValue, frozen=True):
    content: Content
    language: str = ""


class Folded(PageValue, frozen=True):
    heading: Content
    count: int
    content: Content
    is_open: bool = False


def joined(separator: Content, items: Iterable[Content]) -> tuple[Content, ...]:
    return tuple([piece for item in items for piece in (separator, item)][1:])


def table_row(*cells: Content) -> TableRow:
    return TableRow(tuple(map(TableCell, cells)))


def words_of(content: Content) -> str:
    """The text alone."""
    if isinstance(content, str):
        return content
    if isinstance(content, tuple):
        return "".join(map(words_of, content))
    if isinstance(content, Prose):
        return Markup(content.html).striptags()
    if isinstance(content, NestedFacts):
        return words_of(tuple((" ", each.heading, " ", joined(" ", each.values)) for each in content.facts))
    return words_of(getattr(content, "content", ""))


def data_script(data: object) -> str:
    """Data as a script, since a page opened from disk may not fetch any. `loadData` in page.js awaits it."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return f'document.currentScript.dispatchEvent(new CustomEvent("data", {{detail: {text}}}));\n'
