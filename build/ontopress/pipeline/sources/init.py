"""Starts a project: a small sample, or one around existing files, with the settings that they suggest."""

import datetime
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib.resources import files as package_files
from pathlib import Path
from string import Template

import tomlkit

from ontopress.errors import OntopressError, Place
from ontopress.formats.file_paths import name_fault, path_from
from ontopress.formats.graph.names import OBO, OWL, STANDARD_PREFIXES
from ontopress.formats.reading import ONTOLOGY_ENDINGS, refuse_bad_base
from ontopress.formats.sheets.table import SHEET_ENDINGS, read_table
from ontopress.formats.sheets.template_columns import is_template
from ontopress.formats.turtle.tidy import tidy
from ontopress.model.ontology import Ontology
from ontopress.phrases import counted, listed
from ontopress.project.merge import load
from ontopress.project.ownership import extracts_among
from ontopress.project.project import PROJECT_FILE, Project, file_name, open_project, refuse_bad_name
from ontopress.project.project_file import read_settings, toml_item
from ontopress.project.sources import read_sources
from ontopress.releases import versions
from ontopress.releases.stamp import version_spellings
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


@dataclass(frozen=True)
class Proposal:
    """Without `version_iri`, the header's own stays as it is. `must_pin` is set if an import has no copy."""

    name: str
    iri: str
    namespaces: Sequence[str]
    languages: Sequence[str]
    sources: Sequence[str]
    prefixes: Mapping[str, str]
    version: str
    version_iri: str | None
    base: str | None = None
    is_obo: bool = False
    must_pin: bool = False
    notes: Sequence[str] = ()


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


FIRST_VERSION = "0.1.0"
# Sources may leave the place of the version for a release script to fill.
_PLACEHOLDER = re.compile(r"x\.[xy]\.[xz]", re.IGNORECASE)
_OBO_NAMESPACE = re.compile(rf"{re.escape(OBO.iri)}([A-Za-z][A-Za-z0-9]*)_")
# Where the Ontology Development Kit and its forerunners keep things, from the top of a project and from its edit file.
_EDIT_FOLDERS = (".", "src/ontology", "ontology", "src")
_TEMPLATE_FOLDERS = ("templates", "../templates")


def proposal_for(folder: Path, files: Sequence[Path], name: str | None, base: str | None) -> Proposal:
    """The files stay where they are."""
    notes: list[str] = []
    files = [_edit_file_in(path) if path.is_dir() else path for path in files]
    templates = [each for path in files if _is_edit_file(path) for each in _templates_near(path)]
    project = replace(open_project(None, [*files, *templates], name=name, base=base), skips_unknown_labels=True)
    project = _without_extracts(project, notes)
    if templates:
        notes.append(
            f"{counted(len(templates), 'ROBOT template')} found; each takes the place of the module of its name"
        )
    ontology = load(project)
    obo = _OBO_NAMESPACE.fullmatch(next(iter(ontology.namespaces), ""))
    name, iri = usable_name(ontology.name), ontology.iri
    if obo and any(map(_is_edit_file, files)):
        # An edit file has an IRI of its own, which is not the one that is released.
        iri = OBO[f"{obo[1].lower()}.owl"]
    if obo and not ontology.version:
        version, pattern = datetime.date.today().isoformat(), None
        notes.append(f"the sources state no version, so {PROJECT_FILE} begins at today's date")
    else:
        version, pattern = _own_version(ontology, notes)
    if obo and not ontology.graph.linked(ontology.iri, OWL.versionIRI):
        pattern = OBO[f"{obo[1].lower()}/releases/{{version}}/{obo[1].lower()}.owl"]
    prefixes = {prefix: each for each in ontology.namespaces if (prefix := ontology.prefixes.prefix_of(each))}
    return Proposal(
        name,
        iri,
        ontology.namespaces,
        ontology.languages,
        [path_from(folder.resolve(), path.resolve()) for path in project.given],
        {obo[1]: obo[0]} | {key: each for key, each in prefixes.items() if each != obo[0]} if obo else prefixes,
        version,
        pattern,
        base,
        bool(obo),
        bool(ontology.unresolved_imports),
        notes,
    )


def _is_edit_file(path: Path) -> bool:
    return path.stem.endswith(("-edit", "_edit")) and path.suffix.lower() in ONTOLOGY_ENDINGS and path.is_file()


def _edit_file_in(folder: Path) -> Path:
    for each in _EDIT_FOLDERS:
        if len(found := sorted(filter(_is_edit_file, (folder / each).glob("[!.]*")))) > 1:
            cause = f"there are several edit files: {listed(path.name for path in found)}"
            raise OntopressError(cause, Place.of(folder / each), "name the one that you edit")
        if found:
            return found[0]
    raise OntopressError("this folder has no edit file like NAME-edit.owl", Place.of(folder), "name the files in it")


def _templates_near(edit_file: Path) -> list[Path]:
    found = []
    for path in (path for each in _TEMPLATE_FOLDERS for path in sorted((edit_file.parent / each).glob("[!.~]*"))):
        # Any other table there is none of ours, and need not be readable.
        with suppress(OntopressError):
            if path.suffix.lower() in SHEET_ENDINGS and is_template(read_table(path, ("id", "label"))):
                found.append(path)
    return found


def _without_extracts(project: Project, notes: list[str]) -> Project:
    """A wildcard takes the copies of other people's ontologies too. Where a catalog leads to them, they are imports."""
    extracts = {file.path for file in extracts_among(read_sources(project))} if len(project.given) > 1 else set()
    own = tuple(path for path in project.given if path not in extracts)
    if not own or own == project.given:
        return project
    imported = [file.path for file in read_sources(replace(project, given=own)).files if file.imported_as]
    if left_out := [path for path in project.given if any(map(path.samefile, imported))]:
        notes.append(f"the catalog leads to {listed(path.name for path in left_out)}, so `sources` does not list them")
    return replace(project, given=tuple(path for path in project.given if path not in left_out))


def usable_name(name: str) -> str:
    """A guessed name, made fit for every system."""
    return f"ontology-{name[:40].rstrip('.')}" if name_fault(name) else name


def _own_version(ontology: Ontology, notes: list[str]) -> tuple[str, str | None]:
    """The version and the pattern of its IRI. Without a pattern, the header's version IRI stays as it is."""
    version, stated = ontology.version, ontology.graph.linked(ontology.iri, OWL.versionIRI)
    if not versions.is_safe(version) or not re.search(r"\d", version):
        notes.append(f"the sources state no version number, so {PROJECT_FILE} begins at {FIRST_VERSION}")
        blank = next((_PLACEHOLDER.sub("{version}", each) for each in stated if _PLACEHOLDER.search(each)), None)
        return FIRST_VERSION, blank or usual_pattern(ontology.iri)
    if not versions.is_releasable(version):
        notes.append(f"the version {version} can be built, but `release` takes a number like 2.1.0 or a date")
    if not stated:
        return version, usual_pattern(ontology.iri)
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


def usual_pattern(iri: str) -> str:
    stem = iri.partition("#")[0]
    return stem.rstrip("/") + "/{version}/" if "//" in stem else stem.rstrip(":") + ":{version}"
