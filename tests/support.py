"""What many tests share: where things are, small ontologies, and the command line."""

import contextlib
import io
import json
import shutil
from pathlib import Path
from typing import NamedTuple

from ontopress.cli import app
from ontopress.project.merge import load
from ontopress.project.project import open_project

ROOT = Path(__file__).parent.parent
BFFI = ROOT / "ontology"
SHARED = ROOT.parent / "shared"

EX = "https://example.org/o/"
# One line each, so the body of a small ontology starts on line 3.
PREFIXES = (
    f"@prefix : <{EX}> . @prefix owl: <http://www.w3.org/2002/07/owl#> . "
    "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . "
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . "
    "@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix dct: <http://purl.org/dc/terms/> .\n"
)
HEADER = f"<{EX}> a owl:Ontology .\n"


class Result(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    def findings(self, rule):
        return [finding for finding in self.json["findings"] if finding["rule"] == rule]


def run(*arguments):
    """Runs the command line in this process."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        code = app.run([str(argument) for argument in arguments])
    return Result(code, out.getvalue(), err.getvalue())


def write_ontology(path, body, header=HEADER):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(PREFIXES + header + body + "\n", encoding="utf-8")
    return path


def write_project(folder, body, settings=""):
    """A project with one module, modules/o.ttl."""
    write_ontology(folder / "modules/o.ttl", body)
    (folder / "ontopress.toml").write_text(settings, encoding="utf-8")
    return folder


def unreleased_bffi(folder):
    """A copy without the archive, whose products a build would copy instead of making them."""
    return shutil.copytree(BFFI, folder, ignore=shutil.ignore_patterns("releases"))


def load_files(*paths):
    return load(open_project(files=paths))


def snapshot(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
