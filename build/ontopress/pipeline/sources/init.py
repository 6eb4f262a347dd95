"""Starts a project: a small sample, or one around existing files."""

import json
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.resources import files as package_files
from pathlib import Path
from string import Template

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.graph.names import OWL, STANDARD_PREFIXES
from ontopress.formats.turtle.tidy import tidy
from ontopress.project.guesses import file_name
from ontopress.project.merge import load
from ontopress.project.project import ARCHIVE_FOLDER, PROJECT_FILE, open_project
from ontopress.project.settings import NAME_PATTERN
from ontopress.project.settings_file import read_settings

_KEEP_BYTES = f"{ARCHIVE_FOLDER}/** -text"
_WORKFLOW = ".github/workflows/ontopress.yml"
_MODULE = "modules/core.ttl"
_FIRST_VERSION = "0.1.0"


@dataclass(frozen=True)
class Started:
    written: list[Path]
    notes: list[str]


def init(folder: Path, files: Sequence[Path] = (), name: str | None = None, base: str | None = None) -> Started:
    _refuse_bad_start(folder, name, base)
    contents, notes = _around(folder, files, name, base) if files else _sample(folder, name, base)
    read_settings(contents[PROJECT_FILE], Place.of(folder / PROJECT_FILE))
    optional = {
        ".gitignore": ("/out/\n", "see that it lists out/"),
        # Git on Windows would otherwise change the line ends that the checksums cover.
        ".gitattributes": (f"{_KEEP_BYTES}\n", f"see that it has the line `{_KEEP_BYTES}`"),
        _WORKFLOW: (_starter("workflow.yml"), "see that it runs `ontopress check --format github`"),
    }
    for path, (content, advice) in optional.items():
        if os.path.lexists(folder / path):
            notes.append(f"{folder / path} exists and is left as it is; {advice}")
        else:
            contents[path] = content
    if _WORKFLOW in contents:
        notes.append(f"before the workflow can run, set ONTOPRESS_SOURCE in {folder / _WORKFLOW}")
    return Started(_create({folder / path: content for path, content in contents.items()}), notes)


def _refuse_bad_start(folder: Path, name: str | None, base: str | None) -> None:
    if folder.exists() and not folder.is_dir():
        raise OntopressError("this is a file, not a folder", Place.of(folder), "to wrap it, put --from before it")
    for path in (folder / PROJECT_FILE, folder / "ontology" / PROJECT_FILE):
        if os.path.lexists(path):
            raise OntopressError("there is a project here already", Place.of(path), "edit it, or name another folder")
    if name is not None and not re.match(NAME_PATTERN, name):
        raise OntopressError(f'"{name}" cannot be a file name', mend="use letters, digits, dots and hyphens")
    if base is not None and (not is_absolute(base) or FORBIDDEN_IN_IRI.search(base)):
        raise OntopressError(f'the base "{base}" is not an absolute IRI', mend="write it like https://example.org/o/")


def _sample(folder: Path, name: str | None, base: str | None) -> tuple[dict[str, str], list[str]]:
    if os.path.lexists(folder / _MODULE) or any((folder / "modules").glob("[!.]*")):
        raise OntopressError(
            "there are modules here already", Place.of(folder / "modules"), "wrap them with --from FILE..."
        )
    name = name or file_name(folder.resolve().name)
    prefix = re.sub(r"^[^a-z]+|[^a-z0-9-]", "", name.lower())
    prefix = prefix if prefix and prefix not in STANDARD_PREFIXES else "ex"
    namespace = base or f"https://example.org/{prefix}/"
    namespace += "" if namespace.endswith(("/", "#", ":")) else "#"
    module = Template(_starter("module.ttl")).substitute(name=name, prefix=prefix, namespace=namespace)
    settings = _project_file(name, namespace, [namespace], ["en"], ["modules/*"], {prefix: namespace})
    notes = [f"the namespace {namespace} is a placeholder: replace it in {PROJECT_FILE} and {_MODULE}"] * (not base)
    return {PROJECT_FILE: settings, _MODULE: tidy(module, Place(_MODULE))}, notes


def _around(
    folder: Path, files: Sequence[Path], name: str | None, base: str | None
) -> tuple[dict[str, str], list[str]]:
    """The files stay where they are. What would be guessed on each run is written down."""
    project = open_project(None, files, name=name, base=base)
    ontology = load(project)
    sources = [Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix() for path in project.given]
    stated = [each.text.strip() for each in ontology.graph.literals(ontology.iri, OWL.versionInfo)]
    version = next((each for each in stated if re.fullmatch(r"\d+(?:[.-]\d+)*", each)), _FIRST_VERSION)
    prefixes = {prefix: each for each in ontology.namespaces if (prefix := ontology.prefixes.prefix_of(each))}
    # The pattern that the ontology's own version IRI follows, if it shows one.
    patterns = [
        iri.replace(form, slot)
        for iri in ontology.graph.linked(ontology.iri, OWL.versionIRI)
        for form, slot in ((version, "{version}"), (version.replace(".", "-"), "{dashed}"))
        if iri.count(form) == 1
    ]
    settings = _project_file(
        ontology.name,
        ontology.iri,
        ontology.namespaces,
        ontology.languages,
        sources,
        prefixes,
        base=base,
        version=version,
        version_iri=next(iter(patterns), None),
    )
    outside = [source for source in sources if source.startswith("../")]
    notes = [f"{each} is outside the project's folder; the workflow needs it in the repository" for each in outside]
    if version not in stated:
        notes.append(f"the sources state no version number, so {PROJECT_FILE} begins at {version}")
    return {PROJECT_FILE: settings}, notes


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
    version_iri: str | None = None,
) -> str:
    values = {"name": name, "iri": iri, "namespaces": namespaces, "languages": languages, "sources": sources}
    values |= {"version": version, "version_iri": version_iri or iri.rstrip("#/:") + "/{version}/"}
    return Template(_starter("ontopress.toml")).substitute(
        {key: _toml(value) for key, value in values.items()},
        base=f"base = {_toml(base)}\n" if base else "",
        prefixes="\n".join(f"{_toml(key) if '.' in key else key} = {_toml(each)}" for key, each in prefixes.items()),
    )


def _toml(value: str | Sequence[str]) -> str:
    """Strings and lists of them are written alike in JSON and TOML."""
    return json.dumps(value, ensure_ascii=False)


def _starter(name: str) -> str:
    return (package_files(__package__) / "starter" / f"{name}.in").read_text(encoding="utf-8")


def _create(contents: Mapping[Path, str]) -> list[Path]:
    """Makes all the files or none, and never opens one that exists."""
    made: list[Path] = []
    try:
        for path, content in contents.items():
            for parent in reversed(path.parents):
                if not parent.exists():
                    parent.mkdir()
                    made.append(parent)
            with path.open("xb") as file:
                made.append(path)
                file.write(content.encode())
    except BaseException:
        for path in reversed(made):
            with suppress(OSError):
                (path.rmdir if path.is_dir() else path.unlink)()
        raise
    return list(contents)
