"""Starts a project: a small sample, or one around existing files."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib.resources import files as package_files
from pathlib import Path
from string import Template
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.formats.file_paths import name_fault, path_from
from ontopress.formats.graph.names import OWL, STANDARD_PREFIXES
from ontopress.formats.reading import refuse_bad_base
from ontopress.formats.turtle.tidy import tidy
from ontopress.model.ontology import Ontology
from ontopress.project.merge import load
from ontopress.project.project import PROJECT_FILE, file_name, open_project, refuse_bad_name
from ontopress.project.project_file import read_settings, toml_item
from ontopress.release import versions
from ontopress.release.stamp import version_spellings
from ontopress.saving.files import replace_files

_FOR_GIT = {".gitignore": "gitignore", ".gitattributes": "gitattributes"}
_WORKFLOW = ".github/workflows/ontopress.yml"
_MODULE = "modules/core.ttl"
_FIRST_VERSION = "0.1.0"
# Sources may leave the place of the version for a release script to fill.
_PLACEHOLDER = re.compile(r"x\.[xy]\.[xz]", re.IGNORECASE)


@dataclass(frozen=True)
class Started:
    """`commands` are those to run next."""

    written: list[Path]
    notes: list[str]
    commands: list[str]


class _Start(NamedTuple):
    contents: dict[str, str]
    notes: list[str]
    has_unresolved_imports: bool = False


def init(folder: Path, files: Sequence[Path] = (), name: str | None = None, base: str | None = None) -> Started:
    _refuse_bad_start(folder, name, base)
    contents, notes, must_pin = _around(folder, files, name, base) if files else _sample(folder, name, base)
    read_settings(contents[PROJECT_FILE], Place.of(folder / PROJECT_FILE))
    for path, starter in _FOR_GIT.items():
        if not os.path.lexists(folder / path):
            contents[path] = _starter(starter)
        elif lacking := _lacking_lines(folder / path, _starter(starter)):
            notes.append(f"{folder / path} exists and is left as it is; add the lines {lacking}")
    if os.path.lexists(folder / _WORKFLOW):
        notes.append(f"{folder / _WORKFLOW} exists and is left as it is; see that it runs `ontopress check`")
    else:
        contents[_WORKFLOW] = _starter("workflow.yml")
        notes.append(f"before the workflow can run, set ONTOPRESS_SOURCE in {folder / _WORKFLOW}")
    for parent in (parent for path in contents for parent in (folder / path).parents if parent.is_file()):
        raise OntopressError("this is a file, and the project needs a folder of its name", Place.of(parent))
    folder.mkdir(parents=True, exist_ok=True)
    replace_files({folder / path: content.encode() for path, content in contents.items()}, folder)
    commands = ["ontopress check", "ontopress build"]
    return Started(
        [folder / path for path in contents], notes, ["ontopress pin --imports", *commands] if must_pin else commands
    )


def _lacking_lines(path: Path, wanted: str) -> str:
    present = path.read_text("utf-8", "replace").splitlines() if path.is_file() else []
    known = {" ".join(line.split()).strip("/") for line in present}
    return ", ".join(f"`{line}`" for line in wanted.splitlines() if line[0] != "#" and line.strip("/") not in known)


def _refuse_bad_start(folder: Path, name: str | None, base: str | None) -> None:
    if folder.exists() and not folder.is_dir():
        raise OntopressError("this is a file, not a folder", Place.of(folder), "to wrap it, put --from before it")
    for path in (folder / PROJECT_FILE, folder / "ontology" / PROJECT_FILE):
        if os.path.lexists(path):
            raise OntopressError("there is a project here already", Place.of(path), "edit it, or name another folder")
    if name is not None:
        refuse_bad_name(name, name_fault(name))
    refuse_bad_base(base)


def _sample(folder: Path, name: str | None, base: str | None) -> _Start:
    if os.path.lexists(folder / _MODULE) or any((folder / "modules").glob("[!.]*")):
        raise OntopressError(
            "there are modules here already", Place.of(folder / "modules"), "wrap them with --from FILE..."
        )
    name = name or _usable(file_name(folder.resolve().name))
    prefix = re.sub(r"^[^a-z]+|[^a-z0-9-]", "", name.lower())
    prefix = prefix if prefix and prefix not in STANDARD_PREFIXES else "ex"
    namespace = base or f"https://example.org/{prefix}/"
    namespace += "" if namespace.endswith(("/", "#", ":")) else "#"
    module = Template(_starter("module.ttl")).substitute(name=name, prefix=prefix, namespace=namespace)
    settings = _project_file(
        name, namespace, [namespace], ["en"], ["modules/*"], {prefix: namespace}, version_iri=_usual_pattern(namespace)
    )
    notes = [] if base else [f"the namespace {namespace} is a placeholder: replace it in {PROJECT_FILE} and {_MODULE}"]
    return _Start({PROJECT_FILE: settings, _MODULE: tidy(module, Place(_MODULE))}, notes)


def _around(folder: Path, files: Sequence[Path], name: str | None, base: str | None) -> _Start:
    """The files stay where they are. What would be guessed on each run is written down."""
    project = open_project(None, files, name=name, base=base)
    ontology = load(project)
    sources = [path_from(folder.resolve(), path.resolve()) for path in project.given]
    prefixes = {prefix: each for each in ontology.namespaces if (prefix := ontology.prefixes.prefix_of(each))}
    outside = [source for source in sources if source.startswith("../") or Path(source).is_absolute()]
    notes = []
    if outside:
        which = f"{outside[0]} is" if len(outside) == 1 else f"{outside[0]} and {len(outside) - 1} more are"
        notes.append(f"{which} outside the project's folder; the workflow needs every source in the repository")
    version, pattern = _own_version(ontology, notes)
    settings = _project_file(
        _usable(ontology.name),
        ontology.iri,
        ontology.namespaces,
        ontology.languages,
        sources,
        prefixes,
        base=base,
        version=version,
        version_iri=pattern,
    )
    return _Start({PROJECT_FILE: settings}, notes, bool(ontology.unresolved_imports))


def _usable(name: str) -> str:
    """A guessed name, made fit for every system."""
    return f"ontology-{name[:40].rstrip('.')}" if name_fault(name) else name


def _project_file(
    name: str,
    iri: str,
    namespaces: Sequence[str],
    languages: Sequence[str],
    sources: Sequence[str],
    prefixes: Mapping[str, str],
    *,
    base: str | None = None,
    version: str = _FIRST_VERSION,
    version_iri: str | None,
) -> str:
    values = {"name": name, "iri": iri, "namespaces": namespaces, "languages": languages, "sources": sources}
    keys = {prefix: prefix if re.fullmatch(r"[A-Za-z0-9_-]+", prefix) else _toml(prefix) for prefix in prefixes}
    return Template(_starter("ontopress.toml")).substitute(
        {key: _toml(value) for key, value in (values | {"version": version}).items()},
        version_iri=("" if version_iri else "# ") + f"version-iri = {_toml(version_iri or _usual_pattern(iri))}",
        base=f"base = {_toml(base)}\n" if base else "",
        prefixes="\n".join(f"{keys[prefix]} = {_toml(each)}" for prefix, each in prefixes.items()),
    )


def _toml(value: str | Sequence[str]) -> str:
    return str(toml_item(value).as_string())


def _starter(name: str) -> str:
    return (package_files(__package__) / "starter" / f"{name}.in").read_text(encoding="utf-8")


def _own_version(ontology: Ontology, notes: list[str]) -> tuple[str, str | None]:
    """The version and the pattern of its IRI. Without a pattern, the header's version IRI stays as it is."""
    version, stated = ontology.version, ontology.graph.linked(ontology.iri, OWL.versionIRI)
    if not versions.is_safe(version) or not re.search(r"\d", version):
        notes.append(f"the sources state no version number, so {PROJECT_FILE} begins at {_FIRST_VERSION}")
        blank = next((_PLACEHOLDER.sub("{version}", each) for each in stated if _PLACEHOLDER.search(each)), None)
        return _FIRST_VERSION, blank or _usual_pattern(ontology.iri)
    if not versions.is_releasable(version):
        notes.append(f"the version {version} can be built, but `release` takes a number like 2.1.0 or a date")
    if not stated:
        return version, _usual_pattern(ontology.iri)
    if (pattern := _pattern_of(stated[0], version)) is None:
        notes.append(f"{stated[0]} does not show the version {version}; set version-iri before the next release")
    return version, pattern


def _pattern_of(version_iri: str, version: str) -> str | None:
    host = re.match(r"(?:[^/]*//[^/]*)?", version_iri)
    start = host.end() if host else 0
    for slot, spelling in version_spellings(version).items():
        alone = re.compile(rf"(?<!\d)(?<!\d[.-]){re.escape(spelling)}(?![.-]?\d)")
        # A version like 3 may stand elsewhere in the IRI by chance, and one like 2025-03-01 does not.
        if found := list(alone.finditer(version_iri, start)):
            start = found[-1 if spelling.isdigit() and len(spelling) < 4 else 0].start()
            return version_iri[:start] + alone.sub(slot, version_iri[start:])
    return None


def _usual_pattern(iri: str) -> str:
    stem = iri.partition("#")[0]
    return stem.rstrip("/") + "/{version}/" if "//" in stem else stem.rstrip(":") + ":{version}"
