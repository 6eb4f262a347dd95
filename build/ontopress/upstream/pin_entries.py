"""Writes a pin into the text of the project file, and leaves every other line as it is."""

from typing import Any

import msgspec
import tomlkit
from msgspec import structs
from tomlkit.items import AoT, Table

from ontopress.errors import OntopressError
from ontopress.project.project import Project
from ontopress.project.settings import PinnedFile, UpstreamSettings
from ontopress.project.settings_file import read_settings

_KEYS = ("name", "version", "credit", "namespaces", "imports", "extracted-from")
_LONGEST_LINE = 100


def with_pins(project: Project, pins: list[UpstreamSettings]) -> bytes:
    """The project file with these pins. Each takes the place of the one of its name, or comes last."""
    text = project.text.replace("\r\n", "\n").replace("\r", "\n")
    by_name = {pin.name: pin for pin in pins}
    document = tomlkit.parse(text)
    tables: Any = document.get("upstream", [])
    for table, old in zip(tables, project.settings.upstream, strict=True):
        if old.name in by_name:
            _update(table, old, by_name[old.name])
    text = tomlkit.dumps(document)
    added = [pin for pin in pins if pin.name not in (each.name for each in project.settings.upstream)]
    for pin in added:
        text = f"{text.rstrip()}\n\n{_entry(pin)}".lstrip()
    _prove(text, project, [*(by_name.get(pin.name, pin) for pin in project.settings.upstream), *added])
    mark = "\ufeff" if project.file and project.file.read_bytes().startswith("\ufeff".encode()) else ""
    return (mark + (text.replace("\n", "\r\n") if "\r\n" in project.text else text)).encode()


def _values(pin: UpstreamSettings) -> dict[str, Any]:
    values = msgspec.to_builtins(pin)
    return {key: _item(values[key]) for key in _KEYS if values[key]}


def _item(value: Any) -> Any:
    is_long_list = not isinstance(value, str) and len(str(value)) > _LONGEST_LINE
    return tomlkit.item(list(value)).multiline(True) if is_long_list else value


def _file_values(file: PinnedFile) -> dict[str, str]:
    return {**({"path": file.path} if file.path else {"url": file.url}), "sha256": file.sha256}


def _entry(pin: UpstreamSettings) -> str:
    files = [f"\n[[upstream.files]]\n{tomlkit.dumps(_file_values(file))}" for file in pin.files]
    return f"[[upstream]]\n{tomlkit.dumps(_values(pin))}{''.join(files)}"


def _update(table: Any, old: UpstreamSettings, new: UpstreamSettings) -> None:
    was, now = _values(old), _values(new)
    for key in _KEYS:
        if key not in now:
            table.pop(key, None)
        elif was.get(key) != now[key]:
            table[key] = now[key]
    files = table["files"]
    if old.files == new.files:
        return
    if not isinstance(files, AoT):
        files.clear()
        files.extend(tomlkit.inline_table().add(*first).add(*second) for first, second in _pairs(new))
        return
    # The blank lines and comments below a table belong to it, so the last table is always kept.
    while len(files) > len(new.files):
        del files[0]
    while len(files) < len(new.files):
        files.insert(0, tomlkit.table().add("url", "").add("sha256", "").add(tomlkit.nl()))
    for entry, ((key, address), (_, digest)) in zip(files, _pairs(new), strict=True):
        _set_address(entry, key, address)
        entry["sha256"] = digest


def _pairs(pin: UpstreamSettings) -> list[list[tuple[str, str]]]:
    return [list(_file_values(file).items()) for file in pin.files]


def _set_address(entry: Table, key: str, address: str) -> None:
    if key not in entry:
        for other in ("url", "path", "sha256"):
            entry.pop(other, None)
    entry[key] = address


def _prove(text: str, project: Project, wanted: list[UpstreamSettings]) -> None:
    place = project.place("upstream")
    assert place is not None
    try:
        is_right = read_settings(text, place) == structs.replace(
            read_settings(project.text, place), upstream=tuple(wanted)
        )
    except OntopressError:
        is_right = False
    if not is_right:
        raise OntopressError(
            "the pins are written in a form that cannot be edited", place, "write each as an [[upstream]] table"
        )
