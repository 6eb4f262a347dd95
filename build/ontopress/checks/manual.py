"""The page of rules, made from the rules themselves."""

import sys
import textwrap
from collections.abc import Iterator

from ontopress.checks.all_rules import FAMILIES
from ontopress.model.rules import Family

_OPENING = """\
<!-- Made from the rules' docstrings: python -m ontopress.checks.manual > docs/reference/rules.md -->

# Rules

`check`, `build` and `release` run every family but Records, which is for `validate`. An error means that the release
would be wrong; a warning or a note is for you to judge. [Checking](checking.md) shows how to change a severity, waive a
finding and add a rule.
"""


def rules_page() -> str:
    families = [family for family in FAMILIES if family.rules]
    rows = [
        f"| {family.name} | [`{rule.id}`](#{anchor}) | {rule.severity} |"
        for family, anchors in zip(families, _anchors(families), strict=True)
        for rule, anchor in zip(family.rules, anchors, strict=True)
    ]
    blocks = [_OPENING.rstrip(), "\n".join(["| Family | Rule | Default |", "|---|---|---|", *rows])]
    for family in families:
        blocks.append(f"## {family.name}")
        for rule in family.rules:
            needs = " Skipped without the pinned copies that `ontopress fetch` gets." * ("upstream" in rule.needs)
            text = f"**{rule.severity.title()}.** {rule.description}{needs}"
            blocks += [f"### {rule.id}", textwrap.fill(text, 120, break_long_words=False, break_on_hyphens=False)]
    return "\n\n".join(blocks) + "\n"


def _anchors(families: list[Family]) -> Iterator[list[str]]:
    """MkDocs numbers a heading that it has seen before."""
    seen: set[str] = set()
    for family in families:
        yield [f"{rule.id}_1" if rule.id in seen else rule.id for rule in family.rules]
        seen.update(rule.id for rule in family.rules)


if __name__ == "__main__":
    sys.stdout.buffer.write(rules_page().encode())
