"""A small project for the tests of releases, and what its maintainer does with it."""

import json
import shutil

import rdflib
import tomlkit

from ontopress.releases.archive.releases import ArchivedRelease
from support import BFFI, EX, run, write_ontology

# The published facts are those of this release. The sources move on.
BFFI_0_7_0 = BFFI / "releases/0.7.0"
URL = "https://example.org/o/"
SETTINGS = f"""\
[ontology]
name = "o"
languages = ["en", "fi"]

[prefixes]
o = "{EX}"

[release]
version = "1.0.0"
date = 2024-01-01
version-iri = "{URL}{{dashed}}/"
url = "{URL}"
change-notes = true
"""

CLASSES = ':Book a owl:Class ; rdfs:label "Book"@en . :Work a owl:Class . :Book rdfs:subClassOf :Work .\n'
CURRENT = ":author a owl:ObjectProperty . :coordinates a owl:DatatypeProperty .\n"
OUTDATED = (
    ":writer a owl:ObjectProperty ; rdfs:domain :Book . "
    ":latitude a owl:DatatypeProperty . :longitude a owl:DatatypeProperty .\n"
)
DEPRECATED = (
    ":writer a owl:ObjectProperty ; owl:deprecated true ; dct:isReplacedBy :author . "
    ":latitude a owl:DatatypeProperty ; owl:deprecated true ; dct:isReplacedBy :coordinates . "
    ":longitude a owl:DatatypeProperty ; owl:deprecated true ; dct:isReplacedBy :coordinates .\n"
)
MAP = ":Map a owl:Class ; rdfs:subClassOf :Book .\n"
FIRST = CLASSES + CURRENT + OUTDATED
LATER = (
    ("1.1.0", "2024-02-02", FIRST + MAP),
    ("1.2.0", "2024-03-03", CLASSES + CURRENT + DEPRECATED + MAP),
    ("2.0.0", "2024-04-04", CLASSES + CURRENT + MAP),
)


class Maintainer:
    def __init__(self, root):
        self.root, self.archive = root, root / "releases"
        if not root.exists():
            self.edit(FIRST)
            self.write("ontopress.toml", SETTINGS)

    def copy(self, root):
        return Maintainer(shutil.copytree(self.root, root))

    def edit(self, body):
        write_ontology(self.root / "modules/o.ttl", body)

    def write(self, name, text):
        (self.root / name).parent.mkdir(exist_ok=True)
        (self.root / name).write_text(text, encoding="utf-8")

    def run(self, *arguments):
        return run(*arguments, "--project", self.root)

    def released(self, version, date="2024-06-06", *options):
        result = self.run("release", version, "--date", date, *options)
        assert result.code == 0, result.out + result.err
        return self.archive / version

    def built(self, out, *options):
        result = self.run("build", "--no-docs", "--out", out, *options)
        assert result.code == 0, result.out + result.err
        return out


def bffi_as_released(folder):
    """A project whose one module is the archived 0.7.0, with the pins of that time and no waivers."""

    def stated(value):
        if isinstance(value, dict):
            return {key: stated(each) for key, each in value.items() if each is not None}
        return list(map(stated, value)) if isinstance(value, list) else value

    settings = stated(ArchivedRelease(BFFI_0_7_0).record.settings)
    del settings["release"]["date"]
    (folder / "modules").mkdir(parents=True)
    shutil.copyfile(BFFI_0_7_0 / "bffi.ttl", folder / "modules/bffi.ttl")
    (folder / "ontopress.toml").write_text(tomlkit.dumps(settings), encoding="utf-8")
    return folder


def manifest(folder):
    return json.loads((folder / "manifest.json").read_text(encoding="utf-8"))


def values(file, subject, predicate):
    """Read with another parser than that of the package."""
    return sorted(map(str, rdflib.Graph().parse(file).objects(rdflib.URIRef(subject), rdflib.URIRef(predicate))))
