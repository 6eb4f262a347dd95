"""Starts a project: a small sample, or one around existing files."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files as package_files
from pathlib import Path
from string import Template

import tomlkit

from ontopress.errors import OntopressError, Place
from ontopress.formats.file_paths import name_fault, path_from
from ontopress.formats.graph.names import STANDARD_PREFIXES
from ontopress.formats.reading import refuse_bad_base
from ontopress.formats.turtle.tidy import tidy
from ontopress.phrases import listed
from ontopress.pipeline.sources.existing_sources import (
    FIRST_VERSION,
    Proposal,
    proposal_for,
    usable_name,
    usual_pattern,
)
from ontopress.project.project import PROJECT_FILE, file_name, refuse_bad_name
from ontopress.project.project_file import read_settings, toml_item
from ontopress.saving.files import replace_files

_FOR_GIT = {".gitignore": "gitignore", ".gitattributes": "gitattributes"}
_WORKFLOW = ".github/workflows/ontopress.yml"
_MODULE = "modules/core.ttl"
_TEST = "tests/a-book-is-no-person.ttl"
_OBO_STYLE = '# The full, base and simple editions, each as OWL, OBO and JSON.\nstyle = "obo"\n'


@dataclass(frozen=True)
class Started:
    """`commands` are those to run next."""

    written: list[Path]
    notes: list[str]
    commands: list[str]


def init(folder: Path, files: Sequence[Path] = (), name: str | None = None, base: str | None = None) -> Started:
    """`files` are existing sources, or the folder of an OBO project."""
    _refuse_bad_start(folder, name, base)
    proposal, samples = (proposal_for(folder, files, name, base), {}) if files else _sample(folder, name, base)
    contents = {folder / PROJECT_FILE: _project_file(proposal), **samples}
    read_settings(contents[folder / PROJECT_FILE], Place.of(folder / PROJECT_FILE))
    notes = list(proposal.notes)
    contents |= _files_for_git(folder, proposal.sources, notes)
    for parent in (parent for path in contents for parent in path.parents if parent.is_file()):
        raise OntopressError("this is a file, and the project needs a folder of its name", Place.of(parent))
    folder.mkdir(parents=True, exist_ok=True)
    replace_files({path: content.encode() for path, content in contents.items()}, folder)
    commands = ["ontopress check", "ontopress build"]
    return Started(list(contents), notes, ["ontopress pin --imports", *commands] if proposal.must_pin else commands)


def _files_for_git(folder: Path, sources: Sequence[str], notes: list[str]) -> dict[Path, str]:
    """Those that are not there yet. GitHub runs only the workflows at the root of a repository."""
    contents, whole = {}, folder.resolve()
    for name, starter in _FOR_GIT.items():
        if not os.path.lexists(folder / name):
            contents[folder / name] = _starter(starter)
        elif lacking := _lacking_lines(folder / name, _starter(starter)):
            notes.append(f"{folder / name} exists and is left as it is; add the lines {lacking}")
    root = next((each for each in (whole, *whole.parents) if (each / ".git").exists()), whole)
    workflow = (folder if root == whole else Path(path_from(Path.cwd(), root))) / _WORKFLOW
    if os.path.lexists(workflow):
        notes.append(f"{workflow} exists and is left as it is; see that it runs `ontopress check`")
    else:
        project = whole.relative_to(root)
        places = {"@PROJECT@": project, "@SITE@": project / "www"}
        contents[workflow] = re.sub(
            r"@[A-Z]+@", lambda mark: _toml(places[mark[0]].as_posix()), _starter("workflow.yml")
        )
        notes.append(f"before the workflow can run, set ONTOPRESS_SOURCE in {workflow} to where pip finds ontopress")
    if outside := [each for each in sources if not Path(os.path.normpath(whole / each)).is_relative_to(root)]:
        which = f"{outside[0]} is" if len(outside) == 1 else f"{outside[0]} and {len(outside) - 1} more are"
        notes.append(f"{which} outside the project's folder; the workflow needs every source in the repository")
    return contents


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


def _sample(folder: Path, name: str | None, base: str | None) -> tuple[Proposal, dict[Path, str]]:
    if os.path.lexists(folder / _MODULE) or any((folder / "modules").glob("[!.]*")):
        mend = "wrap them with --from FILE..."
        raise OntopressError("there are modules here already", Place.of(folder / "modules"), mend)
    name = name or usable_name(file_name(folder.resolve().name))
    prefix = re.sub(r"^[^a-z]+|[^a-z0-9-]", "", name.lower())
    prefix = prefix if prefix and prefix not in STANDARD_PREFIXES else "ex"
    namespace = base or f"https://example.org/{prefix}/"
    namespace += "" if namespace.endswith(("/", "#", ":")) else "#"
    starters = {_MODULE: "module.ttl"} | ({} if os.path.lexists(folder / "tests") else {_TEST: "test.ttl"})
    samples = {
        folder / path: tidy(
            Template(_starter(starter)).substitute(name=name, prefix=prefix, namespace=namespace), Place(path)
        )
        for path, starter in starters.items()
    }
    where = listed([PROJECT_FILE, *starters])
    notes = [] if base else [f"the namespace {namespace} is a placeholder: replace it in {where}"]
    values = (name, namespace, [namespace], ["en"], ["modules/*"], {prefix: namespace})
    return Proposal(*values, FIRST_VERSION, usual_pattern(namespace), notes=notes), samples


def _project_file(proposal: Proposal) -> str:
    keys = ("name", "iri", "namespaces", "languages", "sources", "version")
    version_iri = f"version-iri = {_toml(proposal.version_iri or usual_pattern(proposal.iri))}"
    return Template(_starter("ontopress.toml")).substitute(
        {key: _toml(getattr(proposal, key)) for key in keys},
        version_iri=version_iri if proposal.version_iri else f"# {version_iri}",
        base=f"base = {_toml(proposal.base)}\n" if proposal.base else "",
        style=_OBO_STYLE if proposal.is_obo else "",
        prefixes=tomlkit.dumps(proposal.prefixes).rstrip(),
    )


def _toml(value: str | Sequence[str]) -> str:
    return str(toml_item(value).as_string())


def _starter(name: str) -> str:
    return (package_files(__package__) / "starter" / f"{name}.in").read_text(encoding="utf-8")
