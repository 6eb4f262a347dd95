"""The theme's templates. Compiling them takes as long as filling hundreds of pages, so a process does it once."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from ontopress.site.page import Fact

THEME = Path(__file__).with_name("theme")
# A template goes by its name alone, whichever of these holds it.
_FOLDERS = ("frame", "terms", "lists", "profiles", "about")
_OF_EVERY_SITE = "base bar copy crumbs footer head jumps menu notices side-tree term tree-filter"


def _lines(items: Iterable[Markup]) -> Markup:
    """Much quicker than `join`, which would escape each again."""
    return Markup("\n".join(items))


def facts_list(facts: Iterable[Fact]) -> Markup:
    """Every term has a list of facts, and a macro would take several times as long."""
    rows = ['<dl class="facts">']
    for heading, values, names in facts:
        style = ' class="names"' if names else ""
        shown = values[0] if len(values) == 1 else f"<ul{style}><li>{'</li><li>'.join(values)}</li></ul>"
        rows.append(f"<dt>{_escaped(heading)}</dt><dd>{shown}</dd>")
    return Markup("\n".join([*rows, "</dl>"]))


# Typed, since a Markup equals the plain text that it must not be taken for.
_escaped = lru_cache(maxsize=1024, typed=True)(escape)

ENVIRONMENT = Environment(
    loader=FileSystemLoader([THEME / folder for folder in _FOLDERS]),
    autoescape=True,
    auto_reload=False,
    optimized=False,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=StrictUndefined,
)
ENVIRONMENT.filters |= {"lines": _lines, "facts": facts_list}

# A build imports the site while it waits for the reasoner, and forks only later. Every core needs these.
for _name in _OF_EVERY_SITE.split():
    ENVIRONMENT.get_template(f"{_name}.html")
