"""Fills the manual's pages of commands, settings and rules from the code. With --check it only compares.

Each page keeps its own opening, and everything below its MARK is replaced.
"""

import inspect
import json
import re
import sys
import textwrap
from collections.abc import Iterator
from enum import Enum
from pathlib import Path

import click
from msgspec import NODEFAULT
from msgspec import inspect as types

from ontopress.checks.runner import FAMILIES
from ontopress.cli import app
from ontopress.model.rules import Mend
from ontopress.project.settings import Settings

FOLDER = Path(__file__).parents[1] / "docs/reference"
MARK = "<!-- What follows is made from the code by `nox -s reference`. -->"


def _paragraph(text: str) -> str:
    return textwrap.fill(" ".join(text.split()), 120, break_long_words=False, break_on_hyphens=False)


def _table(*rows: tuple[str, ...]) -> str:
    lines = ["| " + " | ".join(re.sub(r"\|", "&#124;", cell) for cell in row) + " |" for row in rows]
    return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])


def commands() -> Iterator[str]:
    root = click.Context(app.commands, info_name="ontopress")
    found = {name: each for name in app.commands.list_commands(root) if (each := app.commands.get_command(root, name))}
    jobs = ((f"[`{name}`](#{name})", command.get_short_help_str(200)) for name, command in found.items())
    yield _table(("Command", "Job"), *jobs)
    for name, command in found.items():
        context = click.Context(command, root, info_name=name)
        yield f"## {name}"
        yield f"```text\nontopress {name} {' '.join(command.collect_usage_pieces(context))}\n```"
        yield from map(_paragraph, inspect.cleandoc(command.help or "").split("\n\n"))
        options = [each for each in command.params if isinstance(each, click.Option) and not each.hidden]
        yield _table(("Option", "Meaning"), *map(_option, options))


def _option(option: click.Option) -> tuple[str, str]:
    choices = option.type.choices if isinstance(option.type, click.Choice) else ()
    value = "" if option.is_flag else f" {option.metavar or ('CHOICE' if choices else 'VALUE')}"
    meaning = [option.help or ""]
    meaning += [f"One of {', '.join(f'`{each}`' for each in choices)}."] * bool(choices)
    meaning += [f"Default: `{option.default}`."] * (option.show_default is True)
    return f"`{option.opts[0]}{value}`", " ".join(meaning)


def settings() -> Iterator[str]:
    top = types.type_info(Settings)
    assert isinstance(top, types.StructType)
    yield from _keys(top, "", "At the top", "")


def _keys(table: types.StructType, path: str, heading: str, about: str) -> Iterator[str]:
    rows, inner = [], []
    for field in table.fields:
        name, description = f"{path}{field.encode_name}", _description(field.type)
        if not description:
            raise SystemExit(f"the setting {name} has no description")
        if nested := _nested(field.type, name):
            inner.append((*nested, description))
            if isinstance(kind := _plain(field.type), types.DictType) and not _nested(kind.value_type, name, True):
                rows.append((f"`{field.encode_name}`", description))
        else:
            rows.append((f"`{field.encode_name}`", " ".join([description, *_choices(field.type), *_default(field)])))
    yield from (f"## {heading}", *filter(None, [_paragraph(about)]), _table(("Key", "Meaning"), *rows))
    for each, name, title, description in inner:
        yield from _keys(each, f"{name}.", f"`{title}`", description)


def _plain(kind: types.Type) -> types.Type:
    return _plain(kind.type) if isinstance(kind, types.Metadata) else kind


def _description(kind: types.Type) -> str:
    return (kind.extra_json_schema or {}).get("description", "") if isinstance(kind, types.Metadata) else ""


def _nested(kind: types.Type, name: str, only_table: bool = False) -> tuple[types.StructType, str, str] | None:
    """The table that a key leads to, its path, and its heading in TOML."""
    match _plain(kind):
        case types.StructType() as table:
            return table, name, f"[{name}]"
        case _ if only_table:
            return None
        case types.VarTupleType(item_type=types.StructType() as table):
            return table, name, f"[[{name}]]"
        case types.DictType(value_type=value):
            return _nested(value, f"{name}.NAME")
        case types.UnionType(types=options):
            return next(filter(None, (_nested(each, name) for each in options)), None)
    return None


def _choices(kind: types.Type) -> list[str]:
    match _plain(kind):
        case types.EnumType(cls=choices):
            return [f"One of {', '.join(f'`{json.dumps(each.value)}`' for each in choices)}."]
        case types.DictType(value_type=value):
            return _choices(value)
        case types.UnionType(types=options):
            return [text for each in options for text in _choices(each)]
    return []


def _default(field: types.Field) -> list[str]:
    if field.required:
        return ["Required."]
    value = field.default.value if isinstance(field.default, Enum) else field.default
    return [] if value in (NODEFAULT, None, "", ()) else [f"Default: `{json.dumps(value)}`."]


def rules() -> Iterator[str]:
    rows, seen = [], set()
    for family in FAMILIES:
        for rule in family.rules:
            # MkDocs numbers a heading that it has seen before.
            rows.append((family.name, f"[`{rule.id}`](#{rule.id}{'_1' * (rule.id in seen)})", rule.severity.value))
            seen.add(rule.id)
    yield _table(("Family", "Rule", "Default"), *rows)
    for family in FAMILIES:
        yield f"## {family.name}"
        for rule in family.rules:
            needs = " Skipped without the pinned copies that `ontopress fetch` gets." * ("upstream" in rule.needs)
            mends = {
                Mend.SAFE: f" `ontopress fix` makes the safe mends, and `ontopress fix {rule.id}` all.",
                Mend.ON_REQUEST: f" `ontopress fix {rule.id}` mends it.",
            }
            mend = mends.get(rule.mend, "")
            yield from (f"### {rule.id}", _paragraph(f"**{rule.severity.title()}.** {rule.description}{needs}{mend}"))


def main(only_check: bool) -> int:
    stale = []
    for name, blocks in (("commands.md", commands), ("project-file.md", settings), ("rules.md", rules)):
        text = (FOLDER / name).read_text("utf-8")
        if (made := "\n\n".join([text.partition(MARK)[0] + MARK, *blocks()]) + "\n") != text:
            stale.append(name)
            if not only_check:
                (FOLDER / name).write_bytes(made.encode())
    if stale and only_check:
        print(f"{', '.join(stale)}: not as the code has it; run `nox -s reference`")
    return int(bool(stale) and only_check)


if __name__ == "__main__":
    sys.exit(main("--check" in sys.argv))
